/* SPDX-License-Identifier: GPL-2.0-only */
/* Panels on the small UltraChip controllers; panels.h explains the rows */

EPAPER_PANEL("epd1in54c", "waveshare", uc8151_listed, 152, 152, 28, 28, bwy, 27000,
	     EPAPER_LIST(epd1in54c), .quickest_ms = 14900)
EPAPER_PANEL("epd2in13bc", "waveshare", uc8151_listed, 104, 212, 24, 49, bwr, 15000,
	     EPAPER_LIST(epd2in13bc), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd2in13bc-yellow", "waveshare", uc8151_listed, 104, 212, 24, 49, bwy, 27000,
	     EPAPER_LIST(epd2in13bc), .pause_ms = { .supply = 200, .reset = 200 },
	     .quickest_ms = 14900)
EPAPER_PANEL("epd2in9bc", "waveshare", uc8151_listed, 128, 296, 29, 67, bwr, 15000,
	     EPAPER_LIST(epd2in9bc), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd2in9bc-yellow", "waveshare", uc8151_listed, 128, 296, 29, 67, bwy, 27000,
	     EPAPER_LIST(epd2in9bc), .pause_ms = { .supply = 200, .reset = 200 },
	     .quickest_ms = 14800)
EPAPER_PANEL("epd3in52b", "waveshare", uc8253, 240, 360, 50, 74, bwr, 18000,
	     EPAPER_LIST(epd3in52b), .pause_ms = { .supply = 200, .reset = 200, .idle = 200 })
EPAPER_PANEL("epd4in2bc", "waveshare", uc8176_listed, 400, 300, 85, 64, bwr, 15800,
	     EPAPER_LIST(epd4in2bc), .pause_ms = { .supply = 200, .reset = 200 })
EPAPER_PANEL("epd4in2bc-yellow", "waveshare", uc8176_listed, 400, 300, 85, 64, bwy, 27000,
	     EPAPER_LIST(epd4in2bc), .pause_ms = { .supply = 200, .reset = 200 },
	     .quickest_ms = 15800)
EPAPER_PANEL("epd4in2b-v2-uc8276", "waveshare", uc8276, 400, 300, 85, 64, bwr, 15200,
	     EPAPER_LIST(epd4in2b_v2_uc8276), .pause_ms = { .supply = 200, .reset = 300 })

/* Waveshare has only a C driver for these. */
EPAPER_PANEL("epd1in54-des", "waveshare", uc8151_listed, 152, 152, 28, 28, bw, 3700,
	     EPAPER_LIST(epd1in54_des), .pause_ms = { .supply = 100, .reset = 200, .idle = 50 })
EPAPER_PANEL("epd2in13-des", "waveshare", uc8151_listed, 104, 212, 24, 49, bw, 3500,
	     EPAPER_LIST(epd2in13_des), .pause_ms = { .supply = 100, .reset = 200, .idle = 50 })
EPAPER_PANEL("epd2in9-des", "waveshare", uc8151_listed, 128, 296, 29, 67, bw, 3600,
	     EPAPER_LIST(epd2in9_des), .pause_ms = { .supply = 100, .reset = 200, .idle = 50 })
EPAPER_PANEL("epd4in37b", "waveshare", uc8253, 176, 480, 38, 104, bwr, 18000,
	     EPAPER_LIST(epd4in37b),
	     .pause_ms = { .supply = 200, .reset = 200, .idle = 50, .sleep = 100 })
EPAPER_PANEL("epd5in84", "waveshare", ek79686, 768, 256, 141, 47, bw, 5000,
	     EPAPER_LIST(epd5in84), .pause_ms = { .supply = 200, .reset = 200 },
	     .quickest_ms = 2000)

/* With the pauses of Adafruit's CircuitPython library (2a9427f) */
EPAPER_PANEL("adafruit-154-il0373-red", "adafruit", uc8151_listed, 152, 152, 28, 28, bwr, 15000,
	     EPAPER_LIST(adafruit_154), .pause_ms = { .reset = 100, .command = 2 })
EPAPER_PANEL("adafruit-213-il0373-red", "adafruit", uc8151_listed, 104, 212, 24, 49, bwr, 15000,
	     EPAPER_LIST(adafruit_213), .pause_ms = { .reset = 100, .command = 2 })
EPAPER_PANEL("adafruit-290-il0373-red", "adafruit", uc8151_listed, 128, 296, 29, 67, bwr, 15000,
	     EPAPER_LIST(adafruit_290), .pause_ms = { .reset = 100, .command = 2 })
EPAPER_PANEL("adafruit-270-ek79686-red", "adafruit", ek79686, 176, 264, 38, 57, bwr, 18000,
	     EPAPER_LIST(adafruit_270), .pause_ms = { .reset = 300, .command = 2 })
EPAPER_PANEL("adafruit-370-uc8253", "adafruit", uc8253, 240, 416, 47, 82, bw, 3500,
	     EPAPER_LIST(adafruit_370), .pause_ms = { .reset = 100, .command = 2, .sleep = 1000 })
EPAPER_PANEL("adafruit-370-uc8253-red", "adafruit", uc8253, 240, 416, 47, 82, bwr, 18000,
	     EPAPER_LIST(adafruit_370_red),
	     .pause_ms = { .reset = 100, .command = 2, .sleep = 1000 })
