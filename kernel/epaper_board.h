/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel as the firmware describes it */
#ifndef EPAPER_BOARD_H
#define EPAPER_BOARD_H

#include "epaper_inks.h"
#include "epaper_panel.h"
#include "epaper_waveform.h"

struct device;
struct spi_device;

/* A border is an ink number of the panel's, or this. */
#define EPAPER_BORDER_FLOATING	EPAPER_MAX_INKS

/**
 * struct epaper_board - a panel as one board has it
 * @name: its compatible, without the vendor
 * @panel: its row of the table, completed and overridden by properties and by
 *	the waveform file. &epaper_panel.modes includes full.
 * @unlisted: properties describe the glass
 * @border: the border until the user chooses one
 * @border_fixed: there is no known way to change it
 * @rotation: degrees by which it is mounted counter-clockwise
 * @reset_us: length of the reset pulse
 * @wake_us: length of a pulse that the controller's RAM is meant to survive
 * @harmless_us: the longest pulse that is sure not to cut the supply
 * @external_sensor: a sensor is on the controller's I2C pins
 * @thermal_zone: name of the zone that has the panel's temperature, or NULL
 * @waveforms: from the waveform file
 * @file: name of the waveform file
 * @file_named: a property names it, so it should exist
 * @file_awaited: it is to be looked for again
 * @optional_file_modes: EPAPER_HAS_* bits of its modes that are used only on request
 * @file_refusal: why it is not in use, or NULL
 *
 * Constant after probe, but for a waveform file that arrives late.
 */
struct epaper_board {
	const char *name;
	struct epaper_panel panel;
	bool unlisted;
	unsigned int border;
	bool border_fixed;
	u32 rotation;
	u32 reset_us;
	u32 wake_us;
	u32 harmless_us;
	bool external_sensor;
	const char *thermal_zone;
	struct epaper_waveforms waveforms;
	const char *file;
	bool file_named;
	bool file_awaited;
	unsigned int optional_file_modes;
	const char *file_refusal;
};

/* The modes that can be asked for */
static inline unsigned int epaper_board_modes(const struct epaper_board *board)
{
	return board->panel.modes | board->panel.optional_modes;
}

/* The same, with those that a late waveform file is expected to bring */
static inline unsigned int epaper_board_possible_modes(const struct epaper_board *board)
{
	return epaper_board_modes(board) | board->panel.file_modes;
}

/* The panel has no waveform of its own, and no usable file either. */
static inline bool epaper_board_lacks_file(const struct epaper_board *board)
{
	return board->panel.file_modes & ~board->waveforms.modes & EPAPER_HAS_FULL;
}

int epaper_board_init(struct epaper_board *board, struct spi_device *spi);
void epaper_board_load_late(struct epaper_board *board, struct device *dev);

#endif
