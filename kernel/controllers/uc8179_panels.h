/* SPDX-License-Identifier: GPL-2.0-only */
/* Panels on the UltraChip UC8179; panels.h explains the rows */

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
	     EPAPER_UC8179(.booster = 0x28), .optional_modes = EPAPER_HAS_FAST, .fast_slot = 0x5a,
	     .pause_ms = { .supply = 200 })

EPAPER_CONTROLLER("uc8179", "ultrachip", uc8179, EPAPER_UC8179())
