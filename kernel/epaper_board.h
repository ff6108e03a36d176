/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_BOARD_H
#define EPAPER_BOARD_H

#include "epaper_panel.h"
#include "epaper_waveform.h"

struct spi_device;

/**
 * struct epaper_board - a panel as one board has it; constant after probe
 * @name: its compatible, without the vendor
 * @panel: its row of the table, completed and overridden by properties and by
 *	the waveform file. &epaper_panel.modes includes full.
 * @unlisted: properties describe the glass
 * @rotation: degrees by which it is mounted counter-clockwise
 * @reset_us: length of the reset pulse
 * @external_sensor: a sensor is on the controller's I2C pins
 * @thermal_zone: name of the zone that has the panel's temperature, or NULL
 * @waveforms: from the waveform file
 * @waveform_status: "otp", the file's name, or "refused: " and the reason
 */
struct epaper_board {
	const char *name;
	struct epaper_panel panel;
	bool unlisted;
	u32 rotation;
	u32 reset_us;
	bool external_sensor;
	const char *thermal_zone;
	struct epaper_waveforms waveforms;
	const char *waveform_status;
};

/* The modes that can be asked for */
static inline unsigned int epaper_board_modes(const struct epaper_board *board)
{
	return board->panel.modes | board->panel.optional_modes;
}

int epaper_board_init(struct epaper_board *board, struct spi_device *spi);

#endif
