// SPDX-License-Identifier: GPL-2.0-only
/* The small UltraChip controllers, run from OTP: UC8151, UC8176, UC8253, UC8276 and EK79686 */

#include <linux/bitfield.h>
#include <linux/units.h>

#include "command_list.h"
#include "epaper_chip.h"

#define UC8151_WRITE_FIRST	0x10
#define UC8151_WRITE_SECOND	0x13

/* The bits of EPAPER_LIST_BORDER */
#define UC8151_BORDER		GENMASK(7, 6)
#define UC8151_ZERO_IS_COLOUR	BIT(5)
#define UC8151_ONE_IS_WHITE	BIT(4)

#define UC8151_OFF_MS		3000

static void uc8151_write_picture(struct epaper_chip *chip, const struct epaper_frame *frame,
				 unsigned int row_pixels)
{
	const struct epaper_op *op = epaper_list_find(&chip->board->panel, EPAPER_LIST_BORDER);
	u8 options = op ? op->data[0] : UC8151_ONE_IS_WHITE;
	u8 white = EPAPER_PLANE_WHITE ^ (options & UC8151_ONE_IS_WHITE ? 0 : EPAPER_PLANE_ONES);
	u8 colour = EPAPER_PLANE_COLOUR ^ (options & UC8151_ZERO_IS_COLOUR ? EPAPER_PLANE_ONES : 0);
	struct epaper_window all = epaper_frame_window(frame);
	bool coloured = frame->inks->planes > 1;

	/* Without a colour the first plane is the old picture, which the seller gives as black. */
	epaper_chip_write_plane(chip, UC8151_WRITE_FIRST, frame, coloured ? white : 0, all);
	epaper_chip_write_plane(chip, UC8151_WRITE_SECOND, frame, coloured ? colour : white, all);
}

static u8 uc8151_border(const struct epaper_panel *panel, u8 listed, unsigned int border)
{
	u8 choice = FIELD_MAX(UC8151_BORDER);

	/* With a colour, the choices are in the order of the inks; without, they start at 1. */
	if (border != EPAPER_BORDER_FLOATING)
		choice = panel->inks->planes > 1 ? border : border + 1;
	if (!(listed & UC8151_ONE_IS_WHITE))
		choice ^= FIELD_MAX(UC8151_BORDER);

	return (listed & ~UC8151_BORDER) | FIELD_PREP(UC8151_BORDER, choice);
}

static const struct epaper_list_quirks uc8151_quirks = {
	.write_picture = uc8151_write_picture,
	.border = uc8151_border,
	.off_ms = UC8151_OFF_MS,
};

#define UC8151_CONTROLLER(chip, width, height, khz) {	\
	.name = (chip),					\
	.family = &epaper_list_family,			\
	.quirks = &uc8151_quirks,			\
	.max_width = (width),				\
	.max_height = (height),				\
	.write_hz = (khz) * HZ_PER_KHZ,			\
}

const struct epaper_controller epaper_ek79686 = UC8151_CONTROLLER("ek79686", 768, 264, 10000);
const struct epaper_controller epaper_uc8253 = UC8151_CONTROLLER("uc8253", 240, 480, 5800);
const struct epaper_controller epaper_uc8276 = UC8151_CONTROLLER("uc8276", 400, 300, 10000);

/* Glass on these two that takes a waveform file is in the UC8179's family. */
const struct epaper_controller epaper_uc8151_listed = UC8151_CONTROLLER("uc8151", 160, 296, 10000);
const struct epaper_controller epaper_uc8176_listed = UC8151_CONTROLLER("uc8176", 400, 300, 10000);
