/* SPDX-License-Identifier: GPL-2.0-only */
/* Panels on the UltraChip UC8179 and its relatives; panels.h explains the rows */

/* 4 s at room temperature, but this glass is rated for deep cold. */
EPAPER_PANEL("gdem075t41wt", "gooddisplay", uc8179, 800, 480, 163, 98, bw, 9000,
	     EPAPER_UC8179(.booster = 0x28), .min_celsius = -25,
	     .optional_modes = EPAPER_HAS_PARTIAL, .quickest_ms = 4000)
/* Earlier batches under this name and the 5.83's have only the full waveform, or lack partial. */
EPAPER_PANEL("gdey075t7", "gooddisplay", uc8179, 800, 480, 163, 98, bw, 4000,
	     EPAPER_UC8179(.booster = 0x28, .power_saving = 0x22),
	     .optional_modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL | EPAPER_HAS_GREY,
	     .fast_slot = 0x5a, .grey_slot = 0x5f)
EPAPER_PANEL("gdew0583t8", "gooddisplay", uc8179, 648, 480, 119, 88, bw, 4100,
	     EPAPER_UC8179(), .pause_ms = { .supply = 200 })
EPAPER_PANEL("gdeq0583t31", "gooddisplay", uc8179, 648, 480, 119, 88, bw, 4000,
	     EPAPER_UC8179(.otp_voltages = true),
	     .optional_modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL | EPAPER_HAS_GREY,
	     .fast_slot = 0x5a, .grey_slot = 0x5f, .pause_ms = { .supply = 200 })
EPAPER_PANEL("gdew0583z83", "gooddisplay", uc8179, 648, 480, 119, 88, bwr, 22100,
	     EPAPER_UC8179(), .pause_ms = { .supply = 200 })
EPAPER_PANEL("gdeq0583z31", "gooddisplay", uc8179, 648, 480, 119, 88, bwr, 28700,
	     EPAPER_UC8179(), .pause_ms = { .supply = 200 })
/* Dithered pictures fade without the booster of Waveshare's epd7in5_V2_old. */
EPAPER_PANEL("gdew075t7", "gooddisplay", uc8179, 800, 480, 163, 98, bw, 4100,
	     EPAPER_UC8179(.booster = 0x28))
EPAPER_PANEL("gdew075z08", "gooddisplay", uc8179, 800, 480, 163, 98, bwr, 17100,
	     EPAPER_UC8179(), .pause_ms = { .supply = 200 })
EPAPER_PANEL("gdey075z08", "gooddisplay", uc8179, 800, 480, 163, 98, bwr, 26300,
	     EPAPER_UC8179(.booster = 0x28), .optional_modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL,
	     .fast_slot = 0x5a, .partial_ms = 2000, .pause_ms = { .supply = 200 })

EPAPER_CONTROLLER("uc8179", "ultrachip", uc8179, EPAPER_UC8179())

/* The relatives */
EPAPER_PANEL("epd1in02", "waveshare", uc8175, 80, 128, 14, 22, bw, 3500,
	     EPAPER_RELATIVE(epd1in02, .options = 0x57, .partial_options = 0xf2),
	     .file_modes = EPAPER_HAS_FULL | EPAPER_HAS_PARTIAL, .pause_ms = { .supply = 200 })
/* GxEPD2 reports a red tint after some hundred partial refreshes of these two. */
EPAPER_PANEL("epd2in13b-v3", "waveshare", uc8151, 104, 212, 24, 49, bwr, 16800,
	     EPAPER_RELATIVE(epd2in13b_v3, .options = 0x77, .partial_options = 0xf7),
	     .file_modes = EPAPER_HAS_PARTIAL, .optional_modes = EPAPER_HAS_PARTIAL,
	     .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd2in9b-v3", "waveshare", uc8151, 128, 296, 29, 67, bwr, 17800,
	     EPAPER_RELATIVE(epd2in9b_v3, .options = 0x77, .partial_options = 0xf7,
			     .scans_window_only = true),
	     .file_modes = EPAPER_HAS_PARTIAL, .optional_modes = EPAPER_HAS_PARTIAL,
	     .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd2in13d", "waveshare", uc8151, 104, 212, 24, 49, bw, 2100,
	     EPAPER_RELATIVE(epd2in13d, .options = 0x97, .partial_options = 0x17,
			     .old_is_black = true),
	     .file_modes = EPAPER_HAS_FULL | EPAPER_HAS_PARTIAL, .pause_ms = { .supply = 200 })
EPAPER_PANEL("epd2in7", "waveshare", ek79652, 176, 264, 38, 57, bw, 2000,
	     EPAPER_RELATIVE(epd2in7, .options = 0x57, .partial_options = 0x17),
	     .file_modes = EPAPER_HAS_FULL | EPAPER_HAS_PARTIAL | EPAPER_HAS_GREY,
	     .pause_ms = { .supply = 200 })
EPAPER_PANEL("epd2in7b", "waveshare", ek79652, 176, 264, 38, 57, bwr, 15500,
	     EPAPER_RELATIVE(epd2in7b, .options = 0x87), .file_modes = EPAPER_HAS_FULL,
	     .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd2in9d", "waveshare", uc8151, 128, 296, 29, 67, bw, 3500,
	     EPAPER_RELATIVE(epd2in9d, .options = 0x97, .partial_options = 0x17,
			     .old_is_black = true),
	     .file_modes = EPAPER_HAS_PARTIAL, .pause_ms = { .reset = 20 })
EPAPER_PANEL("epd4in2", "waveshare", uc8176, 400, 300, 85, 64, bw, 2000,
	     EPAPER_RELATIVE(epd4in2, .options = 0x97, .partial_options = 0x17),
	     .file_modes = EPAPER_HAS_FULL | EPAPER_HAS_PARTIAL | EPAPER_HAS_GREY)
EPAPER_PANEL("epd10in85", "waveshare", jd79686_dual, 1360, 480, 260, 92, bw, 3500,
	     EPAPER_RELATIVE(epd10in85, .options = 0x97, .partial_options = 0x97),
	     EPAPER_TILES({ 0, 680, EPAPER_FIRST_CHIP }, { 680, 680, EPAPER_SECOND_CHIP }),
	     .modes = EPAPER_HAS_PARTIAL, .pause_ms = { .reset = 20 })
