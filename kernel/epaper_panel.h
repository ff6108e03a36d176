/* SPDX-License-Identifier: GPL-2.0-only */
/* A row of the table of panels */
#ifndef EPAPER_PANEL_H
#define EPAPER_PANEL_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include "epaper_refresh_mode.h"
#include "epaper_tile.h"

struct epaper_controller;
struct epaper_inks;

/**
 * struct epaper_pauses - what a panel is given beyond BUSY, in milliseconds
 * @supply: from its supply coming on to the reset pulse
 * @pulse: the shortest reset pulse, where the panel is one with its board
 * @reset: from the end of that pulse to the first command
 * @command: from each command, or the end of its BUSY, to the next
 * @idle: from the end of each BUSY to the next command
 * @sleep: from the end of a list to deep sleep
 *
 * No datasheet explains these, so each is what a proven driver has there.
 * Pauses that fall in the same place overlap.
 */
struct epaper_pauses {
	u16 supply;
	u16 pulse;
	u16 reset;
	u16 command;
	u16 idle;
	u16 sleep;
};

/**
 * struct epaper_panel - a piece of glass on a controller
 * @controller: the controller
 * @inks: its inks
 * @data: what else the controller's family needs to know of it
 * @tiles: %EPAPER_MAX_TILES of them if chips share the glass; else NULL
 * @width: sources in use; 0 if the device tree describes the glass
 * @height: gates in use
 * @width_mm: width of the active area
 * @height_mm: height of the active area
 * @modes: EPAPER_HAS_* bits for the modes beside full that are proven on it
 * @optional_modes: the same for those that are used only on request
 * @file_modes: the same for those that only a waveform file gives it. With full
 *	among them it needs the file. One in @optional_modes too stays on request.
 * @full_ms: the longest time known for a full refresh at room temperature
 * @quickest_ms: the shortest such time, where that is under 60% of @full_ms
 * @fast_ms: the longest time known for a fast refresh; 0 if @full_ms bounds it
 * @grey_ms: the same for a grey one
 * @partial_ms: the same for a partial one; 0 if it is under 0.8 s
 * @fast_slot: temperature under which OTP holds the fast waveform
 * @grey_slot: the same for the grey waveform
 * @min_celsius: lowest rated temperature
 * @max_celsius: highest rated temperature; 0 for the usual one
 * @busy_unreliable: if BUSY does not answer, go by the clock
 * @pause_ms: its pauses; 0 for the usual ones
 */
struct epaper_panel {
	const struct epaper_controller *controller;
	const struct epaper_inks *inks;
	const void *data;
	const struct epaper_tile *tiles;
	u16 width;
	u16 height;
	u16 width_mm;
	u16 height_mm;
	u8 modes;
	u8 optional_modes;
	u8 file_modes;
	u16 full_ms;
	u16 quickest_ms;
	u16 fast_ms;
	u16 grey_ms;
	u16 partial_ms;
	u8 fast_slot;
	u8 grey_slot;
	s8 min_celsius;
	s8 max_celsius;
	bool busy_unreliable;
	struct epaper_pauses pause_ms;
};

/* Return: the time that the row gives for a mode beside full, or 0. */
static inline unsigned int epaper_panel_stated_ms(const struct epaper_panel *panel,
						  enum epaper_mode mode)
{
	switch (mode) {
	case EPAPER_FAST:
		return panel->fast_ms;
	case EPAPER_PARTIAL:
		return panel->partial_ms;
	case EPAPER_GREY:
		return panel->grey_ms;
	default:
		return 0;
	}
}

extern const struct of_device_id epaper_of_match[];
extern const struct spi_device_id epaper_spi_ids[];

const struct epaper_panel *epaper_panel_find(const char *name);
const char *epaper_panel_name(const struct epaper_panel *panel);

#endif
