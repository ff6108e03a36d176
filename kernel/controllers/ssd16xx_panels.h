/* SPDX-License-Identifier: GPL-2.0-only */
/* Panels on Solomon controllers; panels.h explains the rows */

/* SSD1680 */
EPAPER_PANEL("kd027qvfsn008", "startek", ssd1680, 152, 296, 31, 60, bwr, 17000,
	     EPAPER_SSD16XX(.source_offset = 8, .needs_2v5 = true), .pause_ms = { .supply = 200 })
EPAPER_PANEL("waa0290a2aaa8nxxx000", "winstar", ssd1680, 128, 296, 29, 67, bw, 3200,
	     EPAPER_SSD16XX(.source_offset = 8), .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL,
	     .fast_slot = 0x64)
EPAPER_PANEL("mde0213b1s-bw", "midas", ssd1680, 122, 250, 24, 49, bw, 4000,
	     EPAPER_SSD16XX(.source_offset = 8, .needs_2v5 = true))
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
	     EPAPER_SSD16XX(.source_offset = 8), .pause_ms = { .supply = 200 })
EPAPER_PANEL("gdey0266t90", "gooddisplay", ssd1680, 152, 296, 31, 60, bw, 4000,
	     EPAPER_SSD16XX(.source_offset = 8), .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL,
	     .fast_slot = 0x64)
EPAPER_PANEL("gdey0266z90", "gooddisplay", ssd1680, 152, 296, 31, 60, bwr, 17000,
	     EPAPER_SSD16XX(.source_offset = 8), .pause_ms = { .supply = 200 })
EPAPER_PANEL("gdey027t91", "gooddisplay", ssd1680, 176, 264, 38, 57, bw, 4000,
	     EPAPER_SSD16XX(), .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL, .fast_slot = 0x64,
	     .pause_ms = { .supply = 200 })
EPAPER_PANEL("gdem029t94", "gooddisplay", ssd1680, 128, 296, 29, 67, bw, 3200,
	     EPAPER_SSD16XX(.source_offset = 8), .modes = EPAPER_HAS_PARTIAL)
EPAPER_PANEL("gdey029t94", "gooddisplay", ssd1680, 128, 296, 29, 67, bw, 3200,
	     EPAPER_SSD16XX(.source_offset = 8), .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL,
	     .fast_slot = 0x64)
EPAPER_PANEL("depg0290bs", "dke", ssd1680, 128, 296, 29, 67, bw, 3800,
	     EPAPER_SSD16XX(.source_offset = 8))
EPAPER_PANEL("gdem029c90", "gooddisplay", ssd1680, 128, 296, 29, 67, bwr, 26100,
	     EPAPER_SSD16XX(.source_offset = 8))
EPAPER_PANEL("epd2in15b", "waveshare", ssd1680, 160, 296, 26, 48, bwr, 17000,
	     EPAPER_SSD16XX(), .pause_ms = { .reset = 30, .command = 10 })
EPAPER_PANEL("epd2in7b-v2", "waveshare", ssd1680, 176, 264, 38, 57, bwr, 17000,
	     EPAPER_SSD16XX(), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd2in9-v2", "waveshare", ssd1680, 128, 296, 29, 67, bw, 4000,
	     EPAPER_SSD16XX(.source_offset = 8), .pause_ms = { .supply = 50 })
EPAPER_PANEL("epd2in9b-v4", "waveshare", ssd1680, 128, 296, 29, 67, bwr, 20000,
	     EPAPER_SSD16XX(.source_offset = 8), .pause_ms = { .supply = 200, .reset = 200 },
	     .optional_modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL, .fast_slot = 0x5a,
	     .partial_ms = 1500)
EPAPER_PANEL("inky-10", "pimoroni", ssd1680, 122, 250, 24, 49, bw, 4000,
	     EPAPER_SSD16XX(.source_offset = 8, .soft_reset_ms = 1000),
	     .pause_ms = { .pulse = 500, .reset = 500 })
EPAPER_PANEL("inky-11", "pimoroni", ssd1680, 122, 250, 24, 49, bwr, 15000,
	     EPAPER_SSD16XX(.source_offset = 8, .soft_reset_ms = 1000),
	     .pause_ms = { .pulse = 500, .reset = 500 })
EPAPER_PANEL("inky-12", "pimoroni", ssd1680, 122, 250, 24, 49, bwy, 27000,
	     EPAPER_SSD16XX(.source_offset = 8, .soft_reset_ms = 1000),
	     .pause_ms = { .pulse = 500, .reset = 500 }, .quickest_ms = 14600)
EPAPER_PANEL("eink213-ssd1680-red", "adafruit", ssd1680, 122, 250, 24, 49, bwr, 15000,
	     EPAPER_SSD16XX(.old_plane = SSD16XX_OLD_EMPTY), .pause_ms = { .reset = 100 })
EPAPER_PANEL("eink290-ssd1680-red", "adafruit", ssd1680, 128, 296, 29, 67, bwr, 26100,
	     EPAPER_SSD16XX(.old_plane = SSD16XX_OLD_EMPTY), .pause_ms = { .reset = 100 },
	     .quickest_ms = 13000)

/* SSD1681 */
/* GxEPD2 uploads a table for partial refresh, but then has OTP's loaded over it. */
EPAPER_PANEL("depg0150bn", "dke", ssd1681, 200, 200, 27, 27, bw, 3800,
	     EPAPER_SSD16XX(), .optional_modes = EPAPER_HAS_PARTIAL)
EPAPER_PANEL("gdeh0154d67", "gooddisplay", ssd1681, 200, 200, 28, 28, bw, 2500,
	     EPAPER_SSD16XX(), .modes = EPAPER_HAS_PARTIAL, .pause_ms = { .supply = 200 })
EPAPER_PANEL("gdey0154d67", "gooddisplay", ssd1681, 200, 200, 28, 28, bw, 4000,
	     EPAPER_SSD16XX(), .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL, .fast_slot = 0x64)
EPAPER_PANEL("gdeh0154z90", "gooddisplay", ssd1681, 200, 200, 28, 28, bwr, 13600,
	     EPAPER_SSD16XX(), .pause_ms = { .supply = 200 })

/* SSD1683 */
EPAPER_PANEL("gdey042t81", "gooddisplay", ssd1683, 400, 300, 85, 64, bw, 4000,
	     EPAPER_SSD16XX(),
	     .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL, .fast_slot = 0x6e,
	     .pause_ms = { .supply = 100 })
EPAPER_PANEL("gdey042z98", "gooddisplay", ssd1683, 400, 300, 85, 64, bwr, 15100,
	     EPAPER_SSD16XX(), .optional_modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL,
	     .fast_slot = 0x5a, .partial_ms = 1500, .pause_ms = { .supply = 200 })
EPAPER_PANEL("inky-17", "pimoroni", ssd1683, 400, 300, 85, 64, bw, 4000,
	     EPAPER_SSD16XX(.soft_reset_ms = 1000), .pause_ms = { .pulse = 500, .reset = 500 })
EPAPER_PANEL("inky-18", "pimoroni", ssd1683, 400, 300, 85, 64, bwr, 16000,
	     EPAPER_SSD16XX(.soft_reset_ms = 1000), .pause_ms = { .pulse = 500, .reset = 500 })
EPAPER_PANEL("inky-19", "pimoroni", ssd1683, 400, 300, 85, 64, bwy, 27000,
	     EPAPER_SSD16XX(.soft_reset_ms = 1000), .pause_ms = { .pulse = 500, .reset = 500 },
	     .quickest_ms = 15100)

/* Two SSD1683, the same way up as with Waveshare */
EPAPER_PANEL("gdey0579t93", "gooddisplay", ssd1683_dual, 792, 272, 139, 48, bw, 4000,
	     EPAPER_SSD16XX(.y_reversed = true, .old_plane = SSD16XX_OLD_EMPTY),
	     .tiles = epaper_ssd16xx_cascade_792, .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL,
	     .file_modes = EPAPER_HAS_GREY, .fast_slot = 0x64, .pause_ms = { .supply = 200 })
EPAPER_PANEL("gdey0579z93", "gooddisplay", ssd1683_dual, 792, 272, 139, 48, bwr, 22800,
	     EPAPER_SSD16XX(.y_reversed = true, .old_plane = SSD16XX_OLD_EMPTY),
	     .tiles = epaper_ssd16xx_cascade_792, .pause_ms = { .supply = 200 })

/* SSD1677 */
EPAPER_PANEL("gdeq0426t82", "gooddisplay", ssd1677, 800, 480, 93, 56, bw, 4000,
	     EPAPER_SSD16XX(.y_reversed = true, .even_gates_first = true, .booster = 0x80),
	     .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL, .fast_slot = 0x5a)
EPAPER_PANEL("gdem0397t81", "gooddisplay", ssd1677, 800, 480, 86, 52, bw, 4300,
	     EPAPER_SSD16XX(.y_reversed = true, .even_gates_first = true, .booster = 0x80),
	     .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL | EPAPER_HAS_GREY, .fast_slot = 0x6a,
	     .grey_slot = 0x5a, .pause_ms = { .supply = 200 })
EPAPER_PANEL("gdeh075z90", "gooddisplay", ssd1677, 880, 528, 163, 98, bwr, 22800,
	     EPAPER_SSD16XX(.booster = 0x40), .pause_ms = { .supply = 200 })
/* The datasheet lists no booster level 0xff. It is from GxEPD2_1020_GDEM102T91. */
EPAPER_PANEL("gdem102t91", "gooddisplay", ssd1677, 960, 640, 216, 144, bw, 5300,
	     EPAPER_SSD16XX(.booster = 0xff, .soft_reset_ms = 15), .modes = EPAPER_HAS_PARTIAL)
EPAPER_PANEL("gdeh116t91", "gooddisplay", ssd1677, 960, 640, 245, 163, bw, 6200,
	     EPAPER_SSD16XX(.booster = 0x40))
EPAPER_PANEL("gdey116z91", "gooddisplay", ssd1677, 960, 640, 245, 163, bwr, 22800,
	     EPAPER_SSD16XX())
EPAPER_PANEL("gdem133t91", "gooddisplay", ssd1677, 960, 680, 276, 195, bw, 4100,
	     EPAPER_SSD16XX(.booster = 0x80, .soft_reset_ms = 15), .modes = EPAPER_HAS_PARTIAL)
EPAPER_PANEL("gdem133z91", "gooddisplay", ssd1677, 960, 680, 276, 195, bwr, 20500,
	     EPAPER_SSD16XX(.booster = 0x80), .optional_modes = EPAPER_HAS_PARTIAL,
	     .partial_ms = 1500)
EPAPER_PANEL("epd10in2b", "waveshare", ssd1677, 960, 640, 216, 144, bwr, 22800,
	     EPAPER_SSD16XX(.booster = 0x80),
	     .pause_ms = { .supply = 100, .reset = 220, .command = 20 })
EPAPER_PANEL("epd5in0", "waveshare", ssd1677, 960, 552, 110, 63, bw, 4300,
	     EPAPER_SSD16XX(.y_reversed = true, .even_gates_first = true, .booster = 0x80),
	     .modes = EPAPER_HAS_PARTIAL, .optional_modes = EPAPER_HAS_FAST, .fast_slot = 0x6a)
EPAPER_PANEL("epd7in5-hd", "waveshare", ssd1677, 880, 528, 163, 98, bw, 6200,
	     EPAPER_SSD16XX(.booster = 0x40),
	     .pause_ms = { .supply = 200, .reset = 400, .idle = 200 })
/* Its full refresh runs the table for greys, in which black and white need both planes. */
EPAPER_PANEL("ed037tc1", "eink", ssd1677, 280, 480, 47, 81, bw, 1600,
	     EPAPER_SSD16XX(.old_plane = SSD16XX_OLD_PICTURE, .booster = 0xc0),
	     .file_modes = EPAPER_HAS_FULL | EPAPER_HAS_PARTIAL | EPAPER_HAS_GREY,
	     .pause_ms = { .supply = 200 })

/* SSD1675A, SSD1675B and SSD1619A */
EPAPER_PANEL("gdeh0213b72", "gooddisplay", ssd1675a, 122, 250, 24, 49, bw, 1700,
	     EPAPER_SSD16XX(.old_plane = SSD16XX_OLD_PICTURE),
	     .file_modes = EPAPER_HAS_FULL | EPAPER_HAS_PARTIAL,
	     .pause_ms = { .supply = 200 })
EPAPER_PANEL("gdeh0213b73", "gooddisplay", ssd1675b, 122, 250, 24, 49, bw, 3900,
	     EPAPER_SSD16XX(.old_plane = SSD16XX_OLD_PICTURE),
	     .file_modes = EPAPER_HAS_FULL | EPAPER_HAS_PARTIAL)
EPAPER_PANEL("inky-0", "pimoroni", ssd1675a, 104, 212, 24, 49, bwr, 19300,
	     EPAPER_SSD16XX(.old_plane = SSD16XX_OLD_EMPTY), .file_modes = EPAPER_HAS_FULL,
	     .pause_ms = { .pulse = 100, .reset = 100 })
EPAPER_PANEL("inky-1", "pimoroni", ssd1675a, 104, 212, 24, 49, bwr, 12400,
	     EPAPER_SSD16XX(.old_plane = SSD16XX_OLD_EMPTY), .file_modes = EPAPER_HAS_FULL,
	     .pause_ms = { .pulse = 100, .reset = 100 })
EPAPER_PANEL("inky-4", "pimoroni", ssd1675a, 104, 212, 24, 49, bw, 4300,
	     EPAPER_SSD16XX(.old_plane = SSD16XX_OLD_EMPTY), .file_modes = EPAPER_HAS_FULL,
	     .pause_ms = { .pulse = 100, .reset = 100 })
EPAPER_PANEL("inky-5", "pimoroni", ssd1675a, 104, 212, 24, 49, bwy, 19900,
	     EPAPER_SSD16XX(.old_plane = SSD16XX_OLD_EMPTY), .file_modes = EPAPER_HAS_FULL,
	     .pause_ms = { .pulse = 100, .reset = 100 })
EPAPER_PANEL("inky-2", "pimoroni", ssd1619a, 400, 300, 85, 64, bwy, 27900,
	     EPAPER_SSD16XX(.old_plane = SSD16XX_OLD_EMPTY), .file_modes = EPAPER_HAS_FULL,
	     .pause_ms = { .pulse = 100, .reset = 100 })
EPAPER_PANEL("inky-3", "pimoroni", ssd1619a, 400, 300, 85, 64, bw, 6000,
	     EPAPER_SSD16XX(.old_plane = SSD16XX_OLD_EMPTY), .file_modes = EPAPER_HAS_FULL,
	     .pause_ms = { .pulse = 100, .reset = 100 })
EPAPER_PANEL("inky-6", "pimoroni", ssd1619a, 400, 300, 85, 64, bwr, 17300,
	     EPAPER_SSD16XX(.old_plane = SSD16XX_OLD_EMPTY), .file_modes = EPAPER_HAS_FULL,
	     .pause_ms = { .pulse = 100, .reset = 100 })
EPAPER_PANEL("inky-7", "pimoroni", ssd1619a, 400, 300, 85, 64, bwr, 27100,
	     EPAPER_SSD16XX(.old_plane = SSD16XX_OLD_EMPTY), .file_modes = EPAPER_HAS_FULL,
	     .pause_ms = { .pulse = 100, .reset = 100 })
EPAPER_PANEL("inky-8", "pimoroni", ssd1619a, 400, 300, 85, 64, bwr, 27100,
	     EPAPER_SSD16XX(.old_plane = SSD16XX_OLD_EMPTY), .file_modes = EPAPER_HAS_FULL,
	     .pause_ms = { .pulse = 100, .reset = 100 })

/* SSD1607, SSD1608 and SSD1673 */
EPAPER_PANEL("epd1in54", "waveshare", ssd1607, 200, 200, 28, 28, bw, 1200,
	     EPAPER_SSD16XX(.old_plane = SSD16XX_OLD_PICTURE),
	     .file_modes = EPAPER_HAS_FULL | EPAPER_HAS_PARTIAL,
	     .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("gdeh029a1", "gooddisplay", ssd1608, 128, 296, 29, 67, bw, 1600,
	     EPAPER_SSD16XX(.old_plane = SSD16XX_OLD_PICTURE),
	     .file_modes = EPAPER_HAS_FULL | EPAPER_HAS_PARTIAL,
	     .pause_ms = { .supply = 200 })
EPAPER_PANEL("gde0213b1", "gooddisplay", ssd1673, 122, 250, 24, 49, bw, 3900,
	     EPAPER_SSD16XX(.old_plane = SSD16XX_OLD_PICTURE),
	     .file_modes = EPAPER_HAS_FULL | EPAPER_HAS_PARTIAL,
	     .pause_ms = { .supply = 200 })

/* A controller alone stands for glass that the device tree describes. */
EPAPER_CONTROLLER("ssd1677", "solomon", ssd1677, EPAPER_SSD16XX(.booster = 0x80))
EPAPER_CONTROLLER("ssd1680", "solomon", ssd1680, EPAPER_SSD16XX())
EPAPER_CONTROLLER("ssd1681", "solomon", ssd1681, EPAPER_SSD16XX())
EPAPER_CONTROLLER("ssd1683", "solomon", ssd1683, EPAPER_SSD16XX())
