/* SPDX-License-Identifier: GPL-2.0-only */
/* Panels on the small UltraChip controllers; panels.h explains the rows */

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
