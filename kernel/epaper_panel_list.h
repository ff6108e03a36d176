/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The panels, a row each. epaper_panel.c includes this once for each ID table.
 *
 * EPAPER_PANEL(name, vendor, controller, width, height, width_mm, height_mm,
 *		inks, full_ms, the family's data, further fields of struct epaper_panel)
 *
 * The pauses are those of Waveshare's module for the product (e-Paper 86aa993)
 * or of Pimoroni's (Inky 2.4.0), unless a comment names another source. Glass
 * that GxEPD2 drives has that library's pauses, but the seller's for the supply,
 * which GxEPD2 never switches.
 */

#if IS_ENABLED(CONFIG_DRM_EPAPER_SSD16XX)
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
	     EPAPER_SSD16XX(.source_offset = 8), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("inky-10", "pimoroni", ssd1680, 122, 250, 24, 49, bw, 4000,
	     EPAPER_SSD16XX(.source_offset = 8, .soft_reset_ms = 1000),
	     .pause_ms = { .pulse = 500, .reset = 500 })
EPAPER_PANEL("inky-11", "pimoroni", ssd1680, 122, 250, 24, 49, bwr, 15000,
	     EPAPER_SSD16XX(.source_offset = 8, .soft_reset_ms = 1000),
	     .pause_ms = { .pulse = 500, .reset = 500 })
EPAPER_PANEL("inky-12", "pimoroni", ssd1680, 122, 250, 24, 49, bwy, 27000,
	     EPAPER_SSD16XX(.source_offset = 8, .soft_reset_ms = 1000),
	     .pause_ms = { .pulse = 500, .reset = 500 }, .quickest_ms = 14600)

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
	     EPAPER_SSD16XX(), .optional_modes = EPAPER_HAS_FAST, .fast_slot = 0x5a,
	     .pause_ms = { .supply = 200 })
EPAPER_PANEL("inky-17", "pimoroni", ssd1683, 400, 300, 85, 64, bw, 4000,
	     EPAPER_SSD16XX(.soft_reset_ms = 1000), .pause_ms = { .pulse = 500, .reset = 500 })
EPAPER_PANEL("inky-18", "pimoroni", ssd1683, 400, 300, 85, 64, bwr, 16000,
	     EPAPER_SSD16XX(.soft_reset_ms = 1000), .pause_ms = { .pulse = 500, .reset = 500 })
EPAPER_PANEL("inky-19", "pimoroni", ssd1683, 400, 300, 85, 64, bwy, 27000,
	     EPAPER_SSD16XX(.soft_reset_ms = 1000), .pause_ms = { .pulse = 500, .reset = 500 },
	     .quickest_ms = 15100)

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
	     EPAPER_SSD16XX(.booster = 0x80))
EPAPER_PANEL("epd5in0", "waveshare", ssd1677, 960, 552, 110, 63, bw, 4300,
	     EPAPER_SSD16XX(.y_reversed = true, .even_gates_first = true, .booster = 0x80),
	     .modes = EPAPER_HAS_PARTIAL)
EPAPER_PANEL("epd7in5-hd", "waveshare", ssd1677, 880, 528, 163, 98, bw, 6200,
	     EPAPER_SSD16XX(.booster = 0x40),
	     .pause_ms = { .supply = 200, .reset = 400, .idle = 200 })

/* A controller alone stands for glass that the device tree describes. */
EPAPER_CONTROLLER("ssd1677", "solomon", ssd1677, EPAPER_SSD16XX(.booster = 0x80))
EPAPER_CONTROLLER("ssd1680", "solomon", ssd1680, EPAPER_SSD16XX())
EPAPER_CONTROLLER("ssd1681", "solomon", ssd1681, EPAPER_SSD16XX())
EPAPER_CONTROLLER("ssd1683", "solomon", ssd1683, EPAPER_SSD16XX())
#endif

#if IS_ENABLED(CONFIG_DRM_EPAPER_UC8179)
/* UC8179 */
/* 4 s at room temperature, but this glass is rated for deep cold. */
EPAPER_PANEL("gdem075t41wt", "gooddisplay", uc8179, 800, 480, 163, 98, bw, 9000,
	     EPAPER_UC8179(.booster = 0x28), .min_celsius = -25,
	     .optional_modes = EPAPER_HAS_PARTIAL, .quickest_ms = 4000)
EPAPER_PANEL("gdey075t7", "gooddisplay", uc8179, 800, 480, 163, 98, bw, 4000,
	     EPAPER_UC8179(.booster = 0x28, .power_saving = 0x22),
	     .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL, .optional_modes = EPAPER_HAS_GREY,
	     .fast_slot = 0x5a, .grey_slot = 0x5f)
EPAPER_PANEL("gdew0583t8", "gooddisplay", uc8179, 648, 480, 119, 88, bw, 4100,
	     EPAPER_UC8179(), .pause_ms = { .supply = 200 })
EPAPER_PANEL("gdeq0583t31", "gooddisplay", uc8179, 648, 480, 119, 88, bw, 4000,
	     EPAPER_UC8179(.otp_voltages = true), .modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL,
	     .optional_modes = EPAPER_HAS_GREY, .fast_slot = 0x5a, .grey_slot = 0x5f,
	     .pause_ms = { .supply = 200 })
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
#endif

#if IS_ENABLED(CONFIG_DRM_EPAPER_COLOUR)
/* Spectra 6 */
EPAPER_PANEL("epd3in6e", "waveshare", spectra6, 400, 600, 51, 76, six, 20000,
	     EPAPER_LIST(epd3in6e), .pause_ms = { .reset = 250, .idle = 200 })
EPAPER_PANEL("epd4in0e", "waveshare", spectra6, 400, 600, 56, 85, six, 20000,
	     EPAPER_LIST(epd3in6e), .pause_ms = { .reset = 250, .idle = 200 })
EPAPER_PANEL("epd7in3e", "waveshare", spectra6, 800, 480, 159, 95, six, 30000,
	     EPAPER_LIST(epd7in3e), .pause_ms = { .reset = 50 }, .quickest_ms = 12900)
EPAPER_PANEL("epd13in3e", "waveshare", spectra6_dual, 1200, 1600, 203, 270, six, 30000,
	     EPAPER_LIST(epd13in3e), .pause_ms = { .supply = 30, .pulse = 30, .reset = 30 })
/*
 * Inky waits 300 ms before every command. On the same glass, ESPHome's T133A01
 * driver waits 10 ms, and Waveshare's epd7in3e and epd4in0e only where these do.
 */
EPAPER_PANEL("inky-21", "pimoroni", spectra6_dual, 1200, 1600, 203, 270, six, 30000,
	     EPAPER_LIST(inky_21), .pause_ms = { .pulse = 30, .reset = 330, .command = 10 })
EPAPER_PANEL("inky-22", "pimoroni", spectra6, 800, 480, 159, 95, six, 30000,
	     EPAPER_LIST(inky_22), .pause_ms = { .pulse = 30, .reset = 50, .sleep = 300 },
	     .quickest_ms = 12900)
EPAPER_PANEL("inky-25", "pimoroni", spectra6, 400, 600, 56, 85, six, 20000,
	     EPAPER_LIST(inky_25), .pause_ms = { .pulse = 30, .reset = 250, .idle = 200 })

/* ACeP */
EPAPER_PANEL("epd4in01f", "waveshare", uc8159, 640, 400, 86, 54, seven, 33000,
	     EPAPER_LIST(epd4in01f), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd5in65f", "waveshare", uc8159, 600, 448, 115, 86, seven, 33000,
	     EPAPER_LIST(epd5in65f), .pause_ms = { .supply = 600, .reset = 200, .sleep = 1000 })
EPAPER_PANEL("epd7in3f", "waveshare", acep, 800, 480, 159, 95, seven, 41000,
	     EPAPER_LIST(epd7in3f), .pause_ms = { .reset = 50 })
/* Some boards of both sizes refresh without ever showing BUSY. */
EPAPER_PANEL("inky-14", "pimoroni", uc8159, 600, 448, 115, 86, seven, 33000,
	     EPAPER_LIST(inky_14), .busy_unreliable = true,
	     .pause_ms = { .pulse = 100, .reset = 100 })
EPAPER_PANEL("inky-15", "pimoroni", uc8159, 640, 400, 86, 54, seven, 33000,
	     EPAPER_LIST(inky_15), .busy_unreliable = true,
	     .pause_ms = { .pulse = 100, .reset = 100 })
EPAPER_PANEL("inky-20", "pimoroni", acep, 800, 480, 159, 95, seven, 41000,
	     EPAPER_LIST(inky_20), .pause_ms = { .pulse = 100, .reset = 100 })

/* Black, white, red and yellow */
EPAPER_PANEL("epd1in54g", "waveshare", bwry, 200, 200, 28, 28, bwry, 22000,
	     EPAPER_LIST(epd1in54g), .pause_ms = { .supply = 200, .reset = 300, .sleep = 100 })
EPAPER_PANEL("epd1in64g", "waveshare", bwry, 168, 168, 29, 29, bwry, 20000,
	     EPAPER_LIST(epd1in64g), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd2in13g", "waveshare", bwry, 122, 250, 24, 49, bwry, 22000,
	     EPAPER_LIST(epd2in13g), .pause_ms = { .supply = 200, .reset = 300, .sleep = 100 })
EPAPER_PANEL("epd2in13g-v2", "waveshare", bwry, 122, 250, 24, 49, bwry, 22000,
	     EPAPER_LIST(epd2in13g_v2), .pause_ms = { .supply = 200, .reset = 300, .sleep = 100 })
EPAPER_PANEL("epd2in15g", "waveshare", bwry, 160, 296, 26, 48, bwry, 22000,
	     EPAPER_LIST(epd2in15g), .pause_ms = { .supply = 200, .reset = 300, .sleep = 100 })
EPAPER_PANEL("epd2in36g", "waveshare", bwry, 168, 296, 30, 52, bwry, 20000,
	     EPAPER_LIST(epd2in36g), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd2in66g", "waveshare", bwry, 184, 360, 31, 60, bwry, 26000,
	     EPAPER_LIST(epd2in66g), .pause_ms = { .supply = 200, .reset = 200, .sleep = 2000 })
EPAPER_PANEL("epd2in9g", "waveshare", bwry, 128, 296, 29, 67, bwry, 22000,
	     EPAPER_LIST(epd2in9g), .pause_ms = { .supply = 200, .reset = 300 })
EPAPER_PANEL("epd3in0g", "waveshare", bwry, 168, 400, 30, 70, bwry, 20000,
	     EPAPER_LIST(epd3in0g), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd3in5g", "waveshare", bwry, 184, 384, 38, 80, bwry, 22000,
	     EPAPER_LIST(epd3in5g), .pause_ms = { .supply = 200, .reset = 300, .sleep = 100 })
EPAPER_PANEL("epd3in7g", "waveshare", bwry, 240, 416, 47, 81, bwry, 22000,
	     EPAPER_LIST(epd3in7g), .pause_ms = { .supply = 200, .reset = 300, .sleep = 100 })
EPAPER_PANEL("epd3in97g", "waveshare", bwry, 800, 480, 86, 52, bwry, 22000,
	     EPAPER_LIST(epd3in97g), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd4in2g", "waveshare", bwry, 400, 300, 85, 64, bwry, 28000,
	     EPAPER_LIST(epd4in2g), .pause_ms = { .supply = 200, .reset = 300, .sleep = 100 })
EPAPER_PANEL("epd4in37g", "waveshare", bwry, 512, 368, 90, 65, bwry, 20000,
	     EPAPER_LIST(epd4in37g), .pause_ms = { .supply = 200, .reset = 230 })
EPAPER_PANEL("epd5in83g", "waveshare", bwry, 648, 480, 119, 88, bwry, 22000,
	     EPAPER_LIST(epd5in83g), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd7in3g", "waveshare", bwry, 800, 480, 159, 95, bwry, 20000,
	     EPAPER_LIST(epd7in3g), .pause_ms = { .supply = 200, .reset = 230 })
EPAPER_PANEL("epd7in5h", "waveshare", bwry, 800, 480, 163, 98, bwry, 22000,
	     EPAPER_LIST(epd7in5h), .pause_ms = { .supply = 200, .reset = 300, .sleep = 100 })
EPAPER_PANEL("epd10in2g", "waveshare", bwry, 960, 640, 216, 144, bwry, 22000,
	     EPAPER_LIST(epd10in2g), .pause_ms = { .supply = 200, .reset = 300, .sleep = 100 })
/* Between commands, as Waveshare's epd2in13g and epd4in2g on the same controllers */
EPAPER_PANEL("inky-23", "pimoroni", bwry, 122, 250, 24, 49, bwry, 22000,
	     EPAPER_LIST(inky_23), .pause_ms = { .pulse = 30, .reset = 300, .sleep = 100 })
EPAPER_PANEL("inky-24", "pimoroni", bwry, 400, 300, 85, 64, bwry, 28000,
	     EPAPER_LIST(inky_24), .pause_ms = { .pulse = 30, .reset = 300, .sleep = 100 })
/* From Inky 2.5.0, the only driver known for the SSD2683 */
EPAPER_PANEL("inky-28", "pimoroni", bwry, 400, 300, 85, 64, bwry, 28000,
	     EPAPER_LIST(inky_28), .pause_ms = { .pulse = 30, .reset = 330, .command = 300 })

/* UC8159 with two or three inks */
EPAPER_PANEL("epd5in83", "waveshare", uc8159, 600, 448, 119, 89, bw, 14600,
	     EPAPER_LIST(epd5in83), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd5in83bc", "waveshare", uc8159, 600, 448, 119, 89, bwr, 30000,
	     EPAPER_LIST(epd5in83bc), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd5in83bc-yellow", "waveshare", uc8159, 600, 448, 119, 89, bwy, 30000,
	     EPAPER_LIST(epd5in83bc), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd7in5", "waveshare", uc8159, 640, 384, 163, 98, bw, 6000,
	     EPAPER_LIST(epd7in5), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd7in5bc", "waveshare", uc8159, 640, 384, 163, 98, bwr, 30000,
	     EPAPER_LIST(epd7in5bc), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd7in5bc-yellow", "waveshare", uc8159, 640, 384, 163, 98, bwy, 30000,
	     EPAPER_LIST(epd7in5bc), .pause_ms = { .supply = 200, .reset = 200 })
#endif

#if IS_ENABLED(CONFIG_DRM_EPAPER_UC8151)
/* Small UltraChip parts */
EPAPER_PANEL("epd1in54c", "waveshare", uc8151, 152, 152, 28, 28, bwy, 27000,
	     EPAPER_LIST(epd1in54c), .quickest_ms = 14900)
EPAPER_PANEL("epd2in13b-v3", "waveshare", uc8151, 104, 212, 24, 49, bwr, 16800,
	     EPAPER_LIST(epd2in13b_v3), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd2in13bc", "waveshare", uc8151, 104, 212, 24, 49, bwr, 15000,
	     EPAPER_LIST(epd2in13bc), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd2in13bc-yellow", "waveshare", uc8151, 104, 212, 24, 49, bwy, 27000,
	     EPAPER_LIST(epd2in13bc), .pause_ms = { .supply = 200, .reset = 200 },
	     .quickest_ms = 14900)
EPAPER_PANEL("epd2in9b-v3", "waveshare", uc8151, 128, 296, 29, 67, bwr, 17800,
	     EPAPER_LIST(epd2in9b_v3), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd2in9bc", "waveshare", uc8151, 128, 296, 29, 67, bwr, 15000,
	     EPAPER_LIST(epd2in9bc), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd2in9bc-yellow", "waveshare", uc8151, 128, 296, 29, 67, bwy, 27000,
	     EPAPER_LIST(epd2in9bc), .pause_ms = { .supply = 200, .reset = 200 },
	     .quickest_ms = 14800)
EPAPER_PANEL("epd2in9d", "waveshare", uc8151, 128, 296, 29, 67, bw, 3500,
	     EPAPER_LIST(epd2in9d), .pause_ms = { .command = 10 })
EPAPER_PANEL("epd3in52b", "waveshare", uc8253, 240, 360, 50, 74, bwr, 18000,
	     EPAPER_LIST(epd3in52b), .pause_ms = { .supply = 200, .reset = 200, .idle = 200 })
EPAPER_PANEL("epd4in2bc", "waveshare", uc8176, 400, 300, 85, 64, bwr, 15800,
	     EPAPER_LIST(epd4in2bc), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd4in2bc-yellow", "waveshare", uc8176, 400, 300, 85, 64, bwy, 27000,
	     EPAPER_LIST(epd4in2bc), .pause_ms = { .supply = 200, .reset = 200 },
	     .quickest_ms = 15800)
EPAPER_PANEL("epd4in2b-v2-uc8276", "waveshare", uc8276, 400, 300, 85, 64, bwr, 15200,
	     EPAPER_LIST(epd4in2b_v2_uc8276), .pause_ms = { .supply = 200, .reset = 300 })
#endif
