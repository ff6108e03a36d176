/* SPDX-License-Identifier: GPL-2.0-only */
/* Colour panels, and the others on a UC8159; panels.h explains the rows */

/* Spectra 6 */
EPAPER_PANEL("epd3in6e", "waveshare", spectra6, 400, 600, 51, 76, six, 20000,
	     EPAPER_LIST(epd3in6e), .pause_ms = { .reset = 250, .idle = 200 })
EPAPER_PANEL("epd4in0e", "waveshare", spectra6, 400, 600, 56, 85, six, 20000,
	     EPAPER_LIST(epd3in6e), .pause_ms = { .reset = 250, .idle = 200 })
EPAPER_PANEL("epd7in3e", "waveshare", spectra6, 800, 480, 159, 95, six, 30000,
	     EPAPER_LIST(epd7in3e), .pause_ms = { .reset = 50 }, .quickest_ms = 12900)
EPAPER_PANEL("epd13in3e", "waveshare", spectra6_dual, 1200, 1600, 203, 270, six, 30000,
	     EPAPER_LIST(epd13in3e),
	     EPAPER_TILES({ 0, 600, EPAPER_FIRST_CHIP }, { 600, 600, EPAPER_SECOND_CHIP }),
	     .pause_ms = { .supply = 30, .pulse = 30, .reset = 30 })
/*
 * Inky waits 300 ms before every command. On the same glass, ESPHome's T133A01
 * driver waits 10 ms, and Waveshare's epd7in3e and epd4in0e only where these do.
 */
EPAPER_PANEL("inky-21", "pimoroni", spectra6_dual, 1200, 1600, 203, 270, six, 30000,
	     EPAPER_LIST(inky_21),
	     EPAPER_TILES({ 0, 600, EPAPER_FIRST_CHIP }, { 600, 600, EPAPER_SECOND_CHIP }),
	     .pause_ms = { .pulse = 30, .reset = 330, .command = 10 })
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
/* With the pauses of Adafruit's CircuitPython library (2a9427f) */
EPAPER_PANEL("adafruit-352-jd79667", "adafruit", bwry, 180, 384, 38, 81, bwry, 22000,
	     EPAPER_LIST(adafruit_352_jd79667), .pause_ms = { .reset = 60, .sleep = 100 })
EPAPER_PANEL("epd1in54g", "waveshare", bwry, 200, 200, 28, 28, bwry, 22000,
	     EPAPER_LIST(epd1in54g), .optional_modes = EPAPER_HAS_FAST,
	     .pause_ms = { .supply = 200, .reset = 300, .sleep = 100 })
EPAPER_PANEL("epd1in64g", "waveshare", bwry, 168, 168, 29, 29, bwry, 20000,
	     EPAPER_LIST(epd1in64g), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd2in13g", "waveshare", bwry, 122, 250, 24, 49, bwry, 22000,
	     EPAPER_LIST(epd2in13g), .pause_ms = { .supply = 200, .reset = 300, .sleep = 100 })
EPAPER_PANEL("epd2in13g-v2", "waveshare", bwry, 122, 250, 24, 49, bwry, 22000,
	     EPAPER_LIST(epd2in13g_v2), .optional_modes = EPAPER_HAS_FAST,
	     .pause_ms = { .supply = 200, .reset = 300, .sleep = 100 })
EPAPER_PANEL("epd2in15g", "waveshare", bwry, 160, 296, 26, 48, bwry, 22000,
	     EPAPER_LIST(epd2in15g), .pause_ms = { .supply = 200, .reset = 300, .sleep = 100 })
EPAPER_PANEL("epd2in36g", "waveshare", bwry, 168, 296, 30, 52, bwry, 20000,
	     EPAPER_LIST(epd2in36g), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd2in66g", "waveshare", bwry, 184, 360, 31, 60, bwry, 26000,
	     EPAPER_LIST(epd2in66g), .pause_ms = { .supply = 200, .reset = 200, .sleep = 2000 })
EPAPER_PANEL("epd2in9g", "waveshare", bwry, 128, 296, 29, 67, bwry, 22000,
	     EPAPER_LIST(epd2in9g), .optional_modes = EPAPER_HAS_FAST,
	     .pause_ms = { .supply = 200, .reset = 300 })
EPAPER_PANEL("epd3in0g", "waveshare", bwry, 168, 400, 30, 70, bwry, 20000,
	     EPAPER_LIST(epd3in0g), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd3in5g", "waveshare", bwry, 184, 384, 38, 80, bwry, 22000,
	     EPAPER_LIST(epd3in5g), .optional_modes = EPAPER_HAS_FAST,
	     .pause_ms = { .supply = 200, .reset = 300, .sleep = 100 })
EPAPER_PANEL("epd3in7g", "waveshare", bwry, 240, 416, 47, 81, bwry, 22000,
	     EPAPER_LIST(epd3in7g), .optional_modes = EPAPER_HAS_FAST,
	     .pause_ms = { .supply = 200, .reset = 300, .sleep = 100 })
EPAPER_PANEL("epd3in97g", "waveshare", bwry, 800, 480, 86, 52, bwry, 22000,
	     EPAPER_LIST(epd3in97g), .optional_modes = EPAPER_HAS_FAST,
	     .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd4in2g", "waveshare", bwry, 400, 300, 85, 64, bwry, 28000,
	     EPAPER_LIST(epd4in2g), .pause_ms = { .supply = 200, .reset = 300, .sleep = 100 })
EPAPER_PANEL("epd4in37g", "waveshare", bwry, 512, 368, 90, 65, bwry, 20000,
	     EPAPER_LIST(epd4in37g), .pause_ms = { .supply = 200, .reset = 230 })
EPAPER_PANEL("epd5in79g", "waveshare", hx8717_dual, 792, 272, 139, 48, bwry, 22000,
	     EPAPER_LIST(epd5in79g),
	     EPAPER_TILES({ 0, 396, 0x02 }, { 396, 396, 0x01 }),
	     .pause_ms = { .supply = 200, .reset = 200, .idle = 200 })
EPAPER_PANEL("epd5in83g", "waveshare", bwry, 648, 480, 119, 88, bwry, 22000,
	     EPAPER_LIST(epd5in83g), .optional_modes = EPAPER_HAS_FAST,
	     .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd7in3g", "waveshare", bwry, 800, 480, 159, 95, bwry, 20000,
	     EPAPER_LIST(epd7in3g), .pause_ms = { .supply = 200, .reset = 230 })
EPAPER_PANEL("epd7in5h", "waveshare", bwry, 800, 480, 163, 98, bwry, 22000,
	     EPAPER_LIST(epd7in5h), .pause_ms = { .supply = 200, .reset = 300, .sleep = 100 })
EPAPER_PANEL("epd10in2g", "waveshare", bwry, 960, 640, 216, 144, bwry, 22000,
	     EPAPER_LIST(epd10in2g), .pause_ms = { .supply = 200, .reset = 300, .sleep = 100 })
EPAPER_PANEL("epd10in85g", "waveshare", bwry_dual, 1360, 480, 260, 92, bwry, 22000,
	     EPAPER_LIST(epd10in85g),
	     EPAPER_TILES({ 0, 680, EPAPER_FIRST_CHIP }, { 680, 680, EPAPER_SECOND_CHIP }),
	     .pause_ms = { .supply = 200, .reset = 300, .sleep = 100 })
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
