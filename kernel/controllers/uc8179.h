/* SPDX-License-Identifier: GPL-2.0-only */
/* The UltraChip UC8179 and its relatives, and what a row says of glass on them */
#ifndef EPAPER_UC8179_H
#define EPAPER_UC8179_H

#include "command_list.h"
#include "epaper_controller.h"
#include "epaper_waveform.h"

#define UC8179_TABLES		6
#define UC8179_TABLE_SIZE	42

/**
 * struct epaper_uc8179_panel - what glass on a UC8179 needs
 * @booster: third soft-start byte; 0 leaves the booster at its defaults
 * @otp_voltages: OTP holds the voltages
 * @power_saving: power-saving setting; 0 leaves the default
 * @settings: on a relative, the seller's commands in place of the above
 * @options: there, the seller's one byte of border, polarity and interval
 * @partial_options: the same for a partial refresh
 * @old_is_black: there, the seller gives a full refresh black as the old
 *	picture, not white
 * @scans_window_only: a refresh in a window leaves the other gates alone
 */
struct epaper_uc8179_panel {
	u8 booster;
	bool otp_voltages;
	u8 power_saving;
	const struct epaper_op *settings;
	u8 options;
	u8 partial_options;
	bool old_is_black;
	bool scans_window_only;
};

#define EPAPER_UC8179(...)	.data = &(const struct epaper_uc8179_panel){ __VA_ARGS__ }
#define EPAPER_RELATIVE(name, ...) \
	EPAPER_UC8179(.settings = epaper_settings_##name, __VA_ARGS__)

/* Commands that a waveform file may carry */
#define UC8179_POWER			0x01
#define   UC8179_POWER_INTERNAL		GENMASK(2, 0)
#define   UC8179_GATE_20V		0x07
#define   UC8179_SOURCE_15V		0x3f
#define UC8179_LUT_FIRST		0x20
#define UC8179_PLL			0x30
#define UC8179_VCOM			0x82

extern const struct epaper_controller epaper_ek79652;
extern const struct epaper_controller epaper_jd79686_dual;
extern const struct epaper_controller epaper_uc8151;
extern const struct epaper_controller epaper_uc8175;
extern const struct epaper_controller epaper_uc8176;
extern const struct epaper_controller epaper_uc8179;

extern const struct epaper_lut_format epaper_ek79652_lut;
extern const struct epaper_lut_format epaper_uc8151_lut;
extern const struct epaper_lut_format epaper_uc8175_lut;
extern const struct epaper_lut_format epaper_uc8179_lut;

#endif
