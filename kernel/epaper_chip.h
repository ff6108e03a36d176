/* SPDX-License-Identifier: GPL-2.0-only */
/* The life cycle of a controller that drives raw glass, and its families' helpers */
#ifndef EPAPER_CHIP_H
#define EPAPER_CHIP_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "epaper_board.h"
#include "epaper_bus.h"
#include "epaper_frame.h"
#include "epaper_refresh_mode.h"
#include "epaper_supply.h"

struct seq_file;

/**
 * struct epaper_job - one refresh
 * @mode: a mode that the panel has
 * @frame: what the glass is to show
 * @glass: what it shows now, or NULL if that is unknown or grey. A partial
 *	refresh needs it.
 * @area: windows that hold every pixel which is to move. A mode that drives
 *	all of them is given the whole frame.
 * @stay_on: the high voltage may stay on afterwards
 * @edits_follow: partial refreshes are likely to come next
 * @border: ink of the border; a partial refresh leaves it alone
 * @temperature: millidegrees Celsius to use in place of the controller's
 *	sensor, or %EPAPER_NO_TEMPERATURE
 */
struct epaper_job {
	enum epaper_mode mode;
	const struct epaper_frame *frame;
	const struct epaper_frame *glass;
	struct epaper_region area;
	bool stay_on;
	bool edits_follow;
	unsigned int border;
	int temperature;
};

/**
 * struct epaper_chip - what is known of a controller's state
 * @board: the panel
 * @bus: the wires
 * @supply: the optional regulator
 * @awake: it may be out of deep sleep
 * @configured: it has been reset and set up, and has not failed or slept since
 * @used: it has refreshed since it was reset
 * @exchanged: since then it has run a refresh that may exchange its planes
 * @only_edits: until its next reset it is fit only for partial refreshes
 * @high_voltage: the high voltage is on
 * @selected: the mode that its registers are set for, or %EPAPER_NONE
 * @custom: the mode whose waveform or settings only a reset undoes, or %EPAPER_NONE
 * @border: the ink that the border was last asked to take; at first the board's
 * @stale_new: where the new plane (black and white) may differ from the glass
 * @stale_old: the same for the old plane (which also holds a colour)
 * @state: the family's own; zeroed by each reset
 * @driving_ms: nominal time of the last refresh since the reset, or 0
 * @driving_since: when it was started
 * @driven_ms: how long the last refresh kept BUSY active, or was given by the
 *	clock. A loaded machine can only lengthen it.
 *
 * The caller serialises all calls. Once one has failed, the next must be
 * epaper_chip_recover().
 */
struct epaper_chip {
	const struct epaper_board *board;
	struct epaper_bus bus;
	struct epaper_supply supply;
	bool awake;
	bool configured;
	bool used;
	bool exchanged;
	bool only_edits;
	bool high_voltage;
	enum epaper_mode selected;
	enum epaper_mode custom;
	unsigned int border;
	struct epaper_region stale_new;
	struct epaper_region stale_old;
	void *state;
	unsigned int driving_ms;
	ktime_t driving_since;
	unsigned int driven_ms;
};

int epaper_chip_init(struct epaper_chip *chip, struct spi_device *spi,
		     const struct epaper_board *board);
int epaper_chip_refresh(struct epaper_chip *chip, const struct epaper_job *job);
int epaper_chip_temperature(struct epaper_chip *chip);
int epaper_chip_diagnose(struct epaper_chip *chip, struct seq_file *m);
int epaper_chip_power_off(struct epaper_chip *chip);
int epaper_chip_sleep(struct epaper_chip *chip);
void epaper_chip_recover(struct epaper_chip *chip);
void epaper_chip_forget_ram(struct epaper_chip *chip);
bool epaper_chip_sleep_loses_ram(const struct epaper_chip *chip);
bool epaper_chip_can_edit(const struct epaper_chip *chip);

/* For the families */

/* What to send as a plane: the set of ink numbers, out of four, whose pixels are 1 */
#define EPAPER_PLANE_ONES	0xf
#define EPAPER_PLANE_WHITE	(EPAPER_PLANE_ONES & ~BIT(EPAPER_BLACK))
#define EPAPER_PLANE_COLOUR	(EPAPER_PLANE_WHITE & ~BIT(EPAPER_WHITE))

/* Nominal times of everything but a refresh */
#define EPAPER_BRIEF_MS		100
#define EPAPER_POWER_MS		300

const struct epaper_waveform *epaper_chip_waveform(const struct epaper_chip *chip,
						   enum epaper_mode mode);
bool epaper_chip_forced_celsius(const struct epaper_chip *chip, const struct epaper_job *job,
				s8 *celsius);
u8 epaper_grey_plane(u8 grey_map, bool old);
void epaper_chip_send_plane(struct epaper_chip *chip, const struct epaper_frame *frame, u8 plane,
			    struct epaper_window window);
void epaper_chip_write_plane(struct epaper_chip *chip, u8 command,
			     const struct epaper_frame *frame, u8 plane,
			     struct epaper_window window);
void epaper_chip_drive(struct epaper_chip *chip, u8 command, const u8 *data, size_t len,
		       enum epaper_mode mode);
void epaper_chip_print_check(struct seq_file *m, const char *name, bool ok);

#endif
