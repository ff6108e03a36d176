// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the UC8179 is sent
 *
 * The register values are those of the datasheet, and those that GxEPD2 and
 * Waveshare's drivers send to the same glass. epaper_test_wire.h has the
 * notation.
 */

#include "epaper_policy.h"
#include "epaper_test_rig.h"

#define START		RESET "00:1f 61:032001e0 15:00 60:22 "
#define START_648	RESET "00:1f 61:028801e0 15:00 60:22 "
#define INIT		START "01:07073f3f 06:17172817 "
#define INIT_T7		INIT "e3:22 "
#define INIT_RED	RESET "00:0f 61:032001e0 15:00 60:22 01:07073f3f 06:17172817 "
#define MEASURE		"e0:00 05 wait 40 wait read 02 wait 70 read"

#define OLD_WHITE	"10:ff*48000 "
#define SMALL		"91 90:001000370048005f01 "
#define DRIVE		"04 wait 12 wait"
#define CYCLE		DRIVE " 02 wait"
#define LUTS		"00:3f 01:07063a39 82:26 30:08 " \
			"20:lut0 21:lut1 22:lut2 23:lut3 24:lut4 25:lut5 "

#define T7		{ "gdey075t7", .uc8179 = true }
#define T7_FULL		{ DO_FULL, INIT_T7 "50:2907 " OLD_WHITE "13:A " CYCLE }
#define T7_PARTIAL	{ DO_PARTIAL, "e0:02 e5:6e 50:a907 " SMALL "13:b 92 " DRIVE, PICTURE_B }

static const struct epaper_test_waveform waveform = {
	"01:07063a39 82:26 30:08 20:lut0 21:lut1 22:lut2 23:lut3 24:lut4 25:lut5",
	.grey_map = EPAPER_GREY_MAP(0, 1, 2, 3),
};

#define D_LUTS		"20:lut0 21:lut1 22:lut2 23:lut3 24:lut4"
#define D_SMALL		"91 90:10370048005f01 "

static const struct epaper_test_waveform small_waveform = { D_LUTS };

static const struct epaper_script scripts[] = {
	/* It may have kept or exchanged its planes, so both get the last window again. */
	{ "a relative with a partial refresh from a file", { "epd2in9d", .uc8179 = true }, {
		{ DO_FULL, RESET "00:1f 61:800128 50:97 10:00*4736 13:A " CYCLE },
		{ DO_PARTIAL, RESET "06:171717 00:bf 61:800128 50:17 " D_LUTS " 10:A 13:B " DRIVE,
		  PICTURE_B },
		{ DO_PARTIAL, D_SMALL "10:b 92 " D_SMALL "13:c 92 12 wait", PICTURE_C },
	}, EPAPER_HAS_PARTIAL, &small_waveform },
	{ "partial on three-colour glass keeps to its window", { "gdey075z08", .uc8179 = true }, {
		{ DO_FULL, INIT_RED "50:1107 10:A 13:00*48000 " CYCLE },
		{ DO_PARTIAL, "00:1f e0:02 e5:6e 50:a907 " SMALL "10:a 92 " SMALL "13:b 92 04 wait "
		  SMALL "12 wait 92", PICTURE_B },
		{ DO_FAST, "02 wait " INIT_RED "e0:02 e5:5a 50:1107 10:A 13:red " CYCLE,
		  PICTURE_R },
	} },
	{ "full, sleep, full", { "gdem075t41wt", .uc8179 = true }, {
		{ DO_FULL, INIT "50:2907 " OLD_WHITE "13:A " CYCLE },
		{ DO_POWER_OFF, "" },
		{ DO_SLEEP, "07:a5" },
		{ DO_FULL, INIT "50:2907 10:A 13:B " CYCLE, PICTURE_B },
	} },
	{ "sleep without a refresh", T7, {
		{ DO_SLEEP, RESET "07:a5" },
	} },
	{ "fast, then full by the sensor", T7, {
		T7_FULL,
		{ DO_FAST, "e0:02 e5:5a 50:2907 13:B " CYCLE, PICTURE_B },
		{ DO_FULL, INIT_T7 "50:2907 10:B 13:A " CYCLE },
	} },
	{ "a run of partial refreshes", T7, {
		T7_FULL,
		T7_PARTIAL,
		/* A window of one byte grows to two, inwards. */
		{ DO_PARTIAL, "91 90:0310031f01c801df01 13:?48 92 12 wait", PICTURE_D },
		/* The temperature is taken at power-on, so a new slot needs another. */
		{ DO_FAST, "02 wait e0:02 e5:5a 50:2907 13:A " CYCLE },
		T7_PARTIAL,
		{ DO_POWER_OFF, "02 wait" },
		{ DO_PARTIAL, SMALL "13:c 92 " DRIVE, PICTURE_C },
	} },
	{ "partial after sleep", T7, {
		T7_FULL,
		T7_PARTIAL,
		{ DO_SLEEP, "02 wait 07:a5" },
		{ DO_PARTIAL, INIT_T7 "e0:02 e5:6e 50:a907 10:B 13:C " DRIVE, PICTURE_C },
	} },
	{ "black and floating borders", T7, {
		{ DO_FULL, INIT_T7 "50:1907 " OLD_WHITE "13:A " CYCLE,
		  .border = BORDER_BLACK },
		{ DO_FAST, "e0:02 e5:5a 50:a907 13:A " CYCLE, .border = BORDER_FLOATING },
	} },
	{ "red, and its borders", { "gdey075z08", .uc8179 = true }, {
		{ DO_FULL, INIT_RED "50:1107 10:A 13:red " CYCLE, PICTURE_R },
		{ DO_FAST, "e0:02 e5:5a 50:2107 10:B 13:00*48000 " CYCLE, PICTURE_B,
		  BORDER_RED },
		{ DO_FAST, "50:0107 10:A 13:red " CYCLE, PICTURE_R, BORDER_BLACK },
	} },
	{ "grey and voltages from OTP", { "gdeq0583t31", .uc8179 = true }, {
		{ DO_GREY, START_648 "06:27271817 e0:02 e5:5f 50:a107 10:low 13:high " CYCLE,
		  PICTURE_G },
		{ DO_FULL, START_648 "50:1907 10:ff*38880 13:A " CYCLE, .border = BORDER_BLACK },
		/* Light grey is the nearest that a black border can get to white. */
		{ DO_GREY, START_648 "06:27271817 e0:02 e5:5f 50:2107 10:low 13:high " CYCLE,
		  PICTURE_G },
	} },
	{ "partial from a file", { "gdem075t41wt", .uc8179 = true }, {
		{ DO_FULL, INIT "50:2907 " OLD_WHITE "13:A " CYCLE },
		{ DO_PARTIAL, LUTS "50:a907 " SMALL "13:b 92 " DRIVE, PICTURE_B },
		{ DO_PARTIAL, SMALL "13:c 92 12 wait", PICTURE_C },
		{ DO_FULL, "02 wait " INIT "50:2907 10:C 13:A " CYCLE },
	}, EPAPER_HAS_PARTIAL, &waveform },
	{ "grey from a file", T7, {
		{ DO_GREY, INIT_T7 LUTS "50:3107 10:high 13:low " CYCLE, PICTURE_G },
	}, EPAPER_HAS_GREY, &waveform },
	{ "glass that is rated for the cold", { "gdem075t41wt", .uc8179 = true }, {
		{ DO_FULL, INIT "e0:02 e5:f1 50:2907 " OLD_WHITE "13:A " CYCLE,
		  .temperature = -15000 },
		{ DO_FULL, INIT "e0:02 e5:e7 50:2907 10:A 13:A " CYCLE, .temperature = -30000 },
	} },
	{ "temperature from a thermal zone", T7, {
		/* Below the rated 0 C there may be no waveform. */
		{ DO_FULL, INIT_T7 "e0:02 e5:00 50:2907 " OLD_WHITE "13:A " CYCLE,
		  .temperature = -15000 },
		/* Above the rated 50 C lie the ranges of the other waveforms. */
		{ DO_FULL, INIT_T7 "e0:02 e5:32 50:2907 10:A 13:A " CYCLE, .temperature = 90000 },
		{ DO_PARTIAL, "e0:02 e5:6e 50:a907 " SMALL "13:b 92 " DRIVE, PICTURE_B,
		  .temperature = 23000 },
	} },
	{ "measuring between fast refreshes", { "gdey075t7", .uc8179 = true, .mode = SPI_3WIRE }, {
		{ DO_FAST, INIT_T7 "e0:02 e5:5a 50:2907 " OLD_WHITE "13:A " CYCLE },
		{ DO_MEASURE, MEASURE, .answer = { 0xe7, 0xff }, .temperature = -25000 },
		{ DO_MEASURE, MEASURE, .answer = { 0xff, 0xff },
		  .temperature = EPAPER_NO_TEMPERATURE, .dead_line = true },
		{ DO_MEASURE, MEASURE, .temperature = EPAPER_NO_TEMPERATURE, .dead_line = true },
		{ DO_FAST, "e0:02 e5:5a 50:2907 13:B " CYCLE, PICTURE_B },
	} },
	{ "external sensor",
	  { "gdem075t41wt", { PROPERTY_ENTRY_BOOL("epaper-external-sensor") },
	    .uc8179 = true, .mode = SPI_3WIRE }, {
		{ DO_MEASURE, START "41:80 " MEASURE, .answer = { 0xfe, 0x3f },
		  .temperature = -1875 },
	} },
};

KUNIT_ARRAY_PARAM_DESC(script, scripts, name);

static void uc8179_sequence(struct kunit *test)
{
	epaper_rig_run_script(test, test->param_value);
}

static struct kunit_case uc8179_tests[] = {
	KUNIT_CASE_PARAM(uc8179_sequence, script_gen_params),
	{}
};

static struct kunit_suite uc8179_suite = {
	.name = "epaper_uc8179",
	.test_cases = uc8179_tests,
};

kunit_test_suite(uc8179_suite);
