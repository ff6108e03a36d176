/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The panels, a row each. epaper_panel.c includes this once for each ID table.
 *
 * EPAPER_PANEL(name, vendor, controller, width, height, width_mm, height_mm,
 *		inks, full_ms, the family's data, further fields of struct epaper_panel)
 */

/* SSD1680 */
EPAPER_PANEL("kd027qvfsn008", "startek", ssd1680, 152, 296, 31, 60, bwr, 17000,
	     EPAPER_SSD16XX(.source_offset = 8))
EPAPER_PANEL("waa0290a2aaa8nxxx000", "winstar", ssd1680, 128, 296, 29, 67, bw, 3200,
	     EPAPER_SSD16XX(.source_offset = 8), .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL,
	     .fast_slot = 0x64)
EPAPER_PANEL("mde0213b1s-bw", "midas", ssd1680, 122, 250, 24, 49, bw, 4000,
	     EPAPER_SSD16XX(.source_offset = 8))
EPAPER_PANEL("gdem0213b74", "gooddisplay", ssd1680, 122, 250, 24, 49, bw, 3500,
	     EPAPER_SSD16XX(.source_offset = 8), .modes = EPAPER_HAS_PARTIAL)
EPAPER_PANEL("gdey0213b74", "gooddisplay", ssd1680, 122, 250, 24, 49, bw, 4000,
	     EPAPER_SSD16XX(.source_offset = 8), .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL,
	     .fast_slot = 0x64)
EPAPER_PANEL("depg0213bn", "dke", ssd1680, 122, 250, 24, 49, bw, 4000,
	     EPAPER_SSD16XX(.source_offset = 8))
EPAPER_PANEL("gdey0213z98", "gooddisplay", ssd1680, 122, 250, 24, 49, bwr, 14600,
	     EPAPER_SSD16XX(.source_offset = 8))
EPAPER_PANEL("depg0266bn", "dke", ssd1680, 152, 296, 31, 60, bw, 3900,
	     EPAPER_SSD16XX(.source_offset = 8))
EPAPER_PANEL("gdey0266t90", "gooddisplay", ssd1680, 152, 296, 31, 60, bw, 4000,
	     EPAPER_SSD16XX(.source_offset = 8), .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL,
	     .fast_slot = 0x64)
EPAPER_PANEL("gdey0266z90", "gooddisplay", ssd1680, 152, 296, 31, 60, bwr, 17000,
	     EPAPER_SSD16XX(.source_offset = 8))
EPAPER_PANEL("gdey027t91", "gooddisplay", ssd1680, 176, 264, 38, 57, bw, 4000,
	     EPAPER_SSD16XX(), .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL, .fast_slot = 0x64)
EPAPER_PANEL("gdem029t94", "gooddisplay", ssd1680, 128, 296, 29, 67, bw, 3200,
	     EPAPER_SSD16XX(.source_offset = 8), .modes = EPAPER_HAS_PARTIAL)
EPAPER_PANEL("gdey029t94", "gooddisplay", ssd1680, 128, 296, 29, 67, bw, 3200,
	     EPAPER_SSD16XX(.source_offset = 8), .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL,
	     .fast_slot = 0x64)
EPAPER_PANEL("depg0290bs", "dke", ssd1680, 128, 296, 29, 67, bw, 3800,
	     EPAPER_SSD16XX(.source_offset = 8))
EPAPER_PANEL("gdem029c90", "gooddisplay", ssd1680, 128, 296, 29, 67, bwr, 26100,
	     EPAPER_SSD16XX(.source_offset = 8))

/* SSD1681 */
EPAPER_PANEL("depg0150bn", "dke", ssd1681, 200, 200, 27, 27, bw, 3800,
	     EPAPER_SSD16XX())
EPAPER_PANEL("gdeh0154d67", "gooddisplay", ssd1681, 200, 200, 28, 28, bw, 2500,
	     EPAPER_SSD16XX(), .modes = EPAPER_HAS_PARTIAL)
EPAPER_PANEL("gdey0154d67", "gooddisplay", ssd1681, 200, 200, 28, 28, bw, 4000,
	     EPAPER_SSD16XX(), .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL, .fast_slot = 0x64)
EPAPER_PANEL("gdeh0154z90", "gooddisplay", ssd1681, 200, 200, 28, 28, bwr, 13600,
	     EPAPER_SSD16XX())

/* SSD1683 */
EPAPER_PANEL("gdey042t81", "gooddisplay", ssd1683, 400, 300, 85, 64, bw, 4000,
	     EPAPER_SSD16XX(),
	     .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL, .fast_slot = 0x6e)
EPAPER_PANEL("gdey042z98", "gooddisplay", ssd1683, 400, 300, 85, 64, bwr, 15100,
	     EPAPER_SSD16XX(), .optional_modes = EPAPER_HAS_FAST, .fast_slot = 0x5a)

/* SSD1677 */
EPAPER_PANEL("gdeq0426t82", "gooddisplay", ssd1677, 800, 480, 93, 56, bw, 4000,
	     EPAPER_SSD16XX(.y_reversed = true, .even_gates_first = true, .booster = 0x80),
	     .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL, .fast_slot = 0x5a)
EPAPER_PANEL("gdem0397t81", "gooddisplay", ssd1677, 800, 480, 86, 52, bw, 4300,
	     EPAPER_SSD16XX(.y_reversed = true, .even_gates_first = true, .booster = 0x80),
	     .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL | EPAPER_HAS_GREY, .fast_slot = 0x6a,
	     .grey_slot = 0x5a)
EPAPER_PANEL("gdeh075z90", "gooddisplay", ssd1677, 880, 528, 163, 98, bwr, 22800,
	     EPAPER_SSD16XX(.booster = 0x40))
EPAPER_PANEL("gdem102t91", "gooddisplay", ssd1677, 960, 640, 216, 144, bw, 5300,
	     EPAPER_SSD16XX(.booster = 0xff), .modes = EPAPER_HAS_PARTIAL)
EPAPER_PANEL("gdeh116t91", "gooddisplay", ssd1677, 960, 640, 245, 163, bw, 6200,
	     EPAPER_SSD16XX(.booster = 0x40))
EPAPER_PANEL("gdey116z91", "gooddisplay", ssd1677, 960, 640, 245, 163, bwr, 22800,
	     EPAPER_SSD16XX())
EPAPER_PANEL("gdem133t91", "gooddisplay", ssd1677, 960, 680, 276, 195, bw, 4100,
	     EPAPER_SSD16XX(.booster = 0x80), .modes = EPAPER_HAS_PARTIAL)
EPAPER_PANEL("gdem133z91", "gooddisplay", ssd1677, 960, 680, 276, 195, bwr, 20500,
	     EPAPER_SSD16XX(.booster = 0x80))

/* UC8179 */
/* 4 s at room temperature, but this glass is rated for deep cold. */
EPAPER_PANEL("gdem075t41wt", "gooddisplay", uc8179, 800, 480, 163, 98, bw, 9000,
	     EPAPER_UC8179(.booster = 0x28), .min_celsius = -25,
	     .optional_modes = EPAPER_HAS_PARTIAL)
EPAPER_PANEL("gdey075t7", "gooddisplay", uc8179, 800, 480, 163, 98, bw, 4000,
	     EPAPER_UC8179(.booster = 0x28, .power_saving = 0x22),
	     .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL, .optional_modes = EPAPER_HAS_GREY,
	     .fast_slot = 0x5a, .grey_slot = 0x5f)
EPAPER_PANEL("gdew0583t8", "gooddisplay", uc8179, 648, 480, 119, 88, bw, 4100,
	     EPAPER_UC8179())
EPAPER_PANEL("gdeq0583t31", "gooddisplay", uc8179, 648, 480, 119, 88, bw, 4000,
	     EPAPER_UC8179(.otp_voltages = true), .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL,
	     .optional_modes = EPAPER_HAS_GREY, .fast_slot = 0x5a, .grey_slot = 0x5f)
EPAPER_PANEL("gdew0583z83", "gooddisplay", uc8179, 648, 480, 119, 88, bwr, 22100,
	     EPAPER_UC8179())
EPAPER_PANEL("gdeq0583z31", "gooddisplay", uc8179, 648, 480, 119, 88, bwr, 28700,
	     EPAPER_UC8179())
EPAPER_PANEL("gdew075t7", "gooddisplay", uc8179, 800, 480, 163, 98, bw, 4100,
	     EPAPER_UC8179())
EPAPER_PANEL("gdew075z08", "gooddisplay", uc8179, 800, 480, 163, 98, bwr, 17100,
	     EPAPER_UC8179())
EPAPER_PANEL("gdey075z08", "gooddisplay", uc8179, 800, 480, 163, 98, bwr, 26300,
	     EPAPER_UC8179(.booster = 0x28), .optional_modes = EPAPER_HAS_FAST, .fast_slot = 0x5a)

/* A controller alone stands for glass that the device tree describes. */
EPAPER_CONTROLLER("ssd1677", "solomon", ssd1677, EPAPER_SSD16XX(.booster = 0x80))
EPAPER_CONTROLLER("ssd1680", "solomon", ssd1680, EPAPER_SSD16XX())
EPAPER_CONTROLLER("ssd1681", "solomon", ssd1681, EPAPER_SSD16XX())
EPAPER_CONTROLLER("ssd1683", "solomon", ssd1683, EPAPER_SSD16XX())
EPAPER_CONTROLLER("uc8179", "ultrachip", uc8179, EPAPER_UC8179())
