// SPDX-License-Identifier: GPL-2.0-only
/* Controllers that take one plane of pixel codes: Spectra 6, ACeP, four-colour, UC8159 */

#include <linux/bitfield.h>
#include <linux/minmax.h>
#include <linux/units.h>

#include "command_list.h"
#include "compat.h"
#include "epaper_chip.h"

#define COLOUR_WRITE_PIXELS	0x10
#define COLOUR_ADDRESS		0xa2
#define   COLOUR_ADDRESS_BOTH	0x00
#define COLOUR_BORDER_CODE	GENMASK(7, 5)

#define COLOUR_OFF_MS		3000
/* For those on which BUSY has been seen to rest active after power-off */
#define COLOUR_RESTING_OFF_MS	300

/**
 * struct colour_encoding - the pixel codes of a kind of glass
 * @bits: bits in a pixel
 * @floating: the border's code for no ink at all
 * @code: by ink number
 */
struct colour_encoding {
	u8 bits;
	u8 floating;
	u8 code[EPAPER_MAX_INKS];
};

/* By the number of inks, which tells the kinds apart */
static const struct colour_encoding colour_encodings[] = {
	[2] = { 4, 7, { 0, 3 } },
	[3] = { 4, 7, { 0, 3, 4 } },
	[4] = { 2, 4, { 0, 1, 3, 2 } },
	[6] = { 4, 7, { 0, 1, 3, 2, 6, 5 } },
	[7] = { 4, 7, { 0, 1, 4, 5, 2, 3, 6 } },
};

/* Return: the codes of eight pixels, leftmost first; those after the first @visible are black. */
static u32 colour_encode(const struct epaper_frame *frame, size_t offset, int visible)
{
	const struct colour_encoding *encoding = &colour_encodings[frame->inks->count];
	u32 planes = 0, codes = 0;
	unsigned int p;
	int i;

	for (p = 0; p < frame->inks->planes; p++)
		planes |= frame->plane[p][offset] << p * BITS_PER_BYTE;

	for (i = 0; i < min(visible, BITS_PER_BYTE); i++, planes <<= 1) {
		unsigned int ink = (planes >> 7 & 1) | (planes >> 14 & 2) | (planes >> 21 & 4);

		codes |= (u32)encoding->code[ink] << (32 - (i + 1) * encoding->bits);
	}

	return codes;
}

/* With @folded, the rows go from the top and the bottom in turn, inwards. */
static void colour_write_tile(struct epaper_bus *bus, const struct epaper_frame *frame,
			      unsigned int first, unsigned int pixels, bool folded)
{
	unsigned int bits = colour_encodings[frame->inks->count].bits;
	/* In bytes of codes, of which each byte of the frame gives @bits */
	unsigned int start = first * bits / BITS_PER_BYTE;
	unsigned int end = start + pixels * bits / BITS_PER_BYTE, at, len, row;
	u8 codes[sizeof(u32)];

	epaper_bus_begin(bus, COLOUR_WRITE_PIXELS, (end - start) * frame->height);

	for (row = 0; row < frame->height && !bus->err; row++) {
		unsigned int y = !folded ? row : row % 2 ? frame->height - 1 - row / 2 : row / 2;
		unsigned int x = start / bits, skip = start % bits;

		for (at = start; at < end; at += len, x++, skip = 0) {
			len = min(bits - skip, end - at);
			put_unaligned_be32(colour_encode(frame, y * frame->pitch + x,
							 frame->width - x * BITS_PER_BYTE), codes);
			epaper_bus_data(bus, codes + skip, len);
		}
	}
}

static void colour_write_picture(struct epaper_chip *chip, const struct epaper_frame *frame,
				 unsigned int row_pixels)
{
	const struct epaper_panel *panel = &chip->board->panel;
	struct epaper_bus *bus = &chip->bus;
	/* The one pair that shares a chip select is addressed by a command. */
	bool hx8717 = panel->tiles && !bus->controller->chip_selects;
	struct epaper_tile tile;

	epaper_for_each_tile(panel, tile) {
		if (hx8717)
			epaper_bus_command(bus, COLOUR_ADDRESS, tile.address);
		else
			bus->chips = tile.address;
		colour_write_tile(bus, frame, tile.x, row_pixels ?: tile.width, hx8717);
	}

	bus->chips = EPAPER_ALL_CHIPS;
	if (hx8717)
		epaper_bus_command(bus, COLOUR_ADDRESS, COLOUR_ADDRESS_BOTH);
}

static u8 colour_border(const struct epaper_panel *panel, u8 listed, unsigned int border)
{
	const struct colour_encoding *encoding = &colour_encodings[panel->inks->count];
	u8 code = border == EPAPER_BORDER_FLOATING ? encoding->floating : encoding->code[border];

	return (listed & ~COLOUR_BORDER_CODE) | FIELD_PREP(COLOUR_BORDER_CODE, code);
}

#define COLOUR_CONTROLLER(chip, width, height, mhz, off)	\
	.name = (chip),						\
	.family = &epaper_list_family,				\
	.max_width = (width),					\
	.max_height = (height),					\
	.write_hz = (mhz) * HZ_PER_MHZ,				\
	.quirks = &(const struct epaper_list_quirks){		\
		.write_picture = colour_write_picture,		\
		.border = colour_border,			\
		.off_ms = (off),				\
	}

/* Only the UC8159 has a published clock. The others get the highest that a seller uses. */
const struct epaper_controller epaper_acep = {
	COLOUR_CONTROLLER("acep", 800, 480, 10, COLOUR_OFF_MS),
};

const struct epaper_controller epaper_bwry = {
	COLOUR_CONTROLLER("bwry", 960, 680, 10, COLOUR_OFF_MS),
};

const struct epaper_controller epaper_bwry_dual = {
	COLOUR_CONTROLLER("bwry-dual", 1360, 480, 4, COLOUR_OFF_MS),
	.chip_selects = 2,
};

const struct epaper_controller epaper_hx8717_dual = {
	COLOUR_CONTROLLER("hx8717-dual", 792, 272, 10, COLOUR_OFF_MS),
};

const struct epaper_controller epaper_spectra6 = {
	COLOUR_CONTROLLER("spectra6", 800, 600, 10, COLOUR_OFF_MS),
};

const struct epaper_controller epaper_spectra6_dual = {
	COLOUR_CONTROLLER("spectra6-dual", 1200, 1600, 10, COLOUR_RESTING_OFF_MS),
	.chip_selects = 2,
};
EXPORT_SYMBOL_IF_KUNIT(epaper_spectra6_dual);

const struct epaper_controller epaper_uc8159 = {
	COLOUR_CONTROLLER("uc8159", 640, 480, 10, COLOUR_RESTING_OFF_MS),
};
