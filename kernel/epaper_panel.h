/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_PANEL_H
#define EPAPER_PANEL_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

struct epaper_controller;

/* The only source offset there is: SSD1680 glass that starts at S8 */
#define EPAPER_SOURCE_OFFSET	8

/**
 * struct epaper_panel - a piece of glass on a controller
 * @controller: the controller
 * @width: sources in use; 0 if the device tree describes the glass
 * @height: gates in use
 * @width_mm: width of the active area
 * @height_mm: height of the active area
 * @red: it shows red
 * @modes: EPAPER_HAS_* bits for the modes beside full that are proven on it
 * @optional_modes: the same for those that are used only on request
 * @full_ms: nominal time of a full refresh, and the bound for fast and grey
 * @fast_slot: temperature under which OTP holds the fast waveform
 * @grey_slot: the same for the grey waveform
 * @min_celsius: lowest rated temperature
 * @max_celsius: highest rated temperature; 0 for the usual one
 * @source_offset: SSD1680: first source, 0 or %EPAPER_SOURCE_OFFSET
 * @y_reversed: Solomon: the top row is the last in RAM
 * @interlaced: Solomon: even gates are scanned before odd ones
 * @border_vcom_at_red: Solomon: the border rests while red is driven
 * @booster: last soft-start byte on the SSD1677, third on the UC8179; 0 leaves
 *	the booster at its defaults
 * @otp_voltages: UC8179: OTP holds the voltages
 * @power_saving: UC8179: power-saving setting; 0 leaves the default
 */
struct epaper_panel {
	const struct epaper_controller *controller;
	u16 width;
	u16 height;
	u16 width_mm;
	u16 height_mm;
	bool red;
	u8 modes;
	u8 optional_modes;
	u16 full_ms;
	u8 fast_slot;
	u8 grey_slot;
	s8 min_celsius;
	s8 max_celsius;
	u8 source_offset;
	bool y_reversed;
	bool interlaced;
	bool border_vcom_at_red;
	u8 booster;
	bool otp_voltages;
	u8 power_saving;
};

extern const struct of_device_id epaper_of_match[];
extern const struct spi_device_id epaper_spi_ids[];

const struct epaper_panel *epaper_panel_find(const char *name);
const char *epaper_panel_name(const struct epaper_panel *panel);

#endif
