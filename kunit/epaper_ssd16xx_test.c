// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the Solomon controllers are sent
 *
 * The register values are those of the datasheets, and those that GxEPD2 and
 * Waveshare's drivers send to the same glass. epaper_test_wire.h has the
 * notation.
 */

#include "epaper_policy.h"
#include "epaper_test_rig.h"

#define START		RESET "12 wait "
#define RUN(sequence)	"22:" sequence " 20 wait"

/* Set-up, and the window of the whole glass, by size */
#define INIT_296	START "01:270100 11:03 18:80 "
#define ALL_128		"44:000f 45:00002701 4e:00 4f:0000 "
#define ALL_152		"44:0012 45:00002701 4e:00 4f:0000 "
#define INIT_250	START "01:f90000 11:03 18:80 "
#define ALL_122		"44:000f 45:0000f900 4e:00 4f:0000 "
#define INIT_200	START "01:c70000 11:03 18:80 "
#define ALL_200		"44:0018 45:0000c700 4e:00 4f:0000 "
#define INIT_300	START "01:2b0100 11:03 18:80 "
#define ALL_400		"44:0031 45:00002b01 4e:00 4f:0000 "
#define ALL_104		"44:000c 45:0000d300 4e:00 4f:0000 "
#define ALL_280		"44:00001701 45:0000df01 4e:0000 4f:0000 "
#define ALL_104_REVERSED "44:000c 45:d3000000 4e:00 4f:d300 "
#define HOME		"4e:00 4f:0000 "
#define HOME_250	"4e:00 4f:00 "
#define SMALL		"44:0206 45:48005f00 4e:02 4f:4800 "
#define SMALL_HOME	"4e:02 4f:4800 "
#define CORNER_128	"44:0f0f 45:10012701 4e:0f 4f:1001 "

/* The SSD1677 counts X in pixels, and this glass has its top row last. */
#define INIT_480	START "0c:aec7c3c080 01:df0102 11:01 18:80 "
#define ALL_800		"44:00001f03 45:df010000 4e:0000 4f:df01 "
#define HOME_800	"4e:0000 4f:df01 "
#define SMALL_800	"44:10003700 45:97018001 4e:1000 4f:9701 "
#define CORNER_800	"44:18031f03 45:17000000 4e:1803 4f:1700 "

#define INIT_640	START "0c:aec7c3c040 01:7f0200 11:03 18:80 "
#define ALL_640		"44:0000bf03 45:00007f02 4e:0000 4f:0000 "
#define INIT_680	START "0c:aec7c3c080 01:a70200 11:03 18:80 "
#define ALL_128_PIXELS	"44:00007f00 45:00007f00 "
#define HOME_960	"4e:0000 4f:0000 "

#define WINSTAR		"waa0290a2aaa8nxxx000"
#define WINSTAR_A	INIT_296 "21:4080 3c:05 " ALL_128 "24:A "
#define WINSTAR_FULL	{ DO_FULL, WINSTAR_A RUN("f7") }
#define WINSTAR_PARTIAL	{ DO_PARTIAL, "21:0080 3c:80 " HOME "26:A " SMALL "24:b " RUN("fc"), \
			  PICTURE_B }
#define MIDAS_FULL	{ DO_FULL, INIT_250 "21:4080 3c:05 " ALL_122 "24:A " RUN("f7") }

static const struct epaper_test_waveform with_voltages = {
	"32:lut 3f:22 03:17 04:41a832 2c:30", EPAPER_GREY_MAP(3, 2, 1, 0),
};

static const struct epaper_test_waveform no_end_option = { "32:lut 03:17 04:41a832 2c:30" };

static const struct epaper_test_waveform lut_alone = { "32:lut" };

static const struct epaper_test_waveform grey_in_mode_2 = {
	"32:lut 3f:07 03:17 04:41a832 2c:30", EPAPER_GREY_MAP(0, 1, 2, 3), .differential = true,
};

static const struct epaper_script scripts[] = {
	{ "ssd1680: full, fast, full, sleep", { WINSTAR }, {
		WINSTAR_FULL,
		{ DO_POWER_OFF, "" },
		{ DO_FAST, "21:4080 3c:05 " HOME "24:B 1a:64 " RUN("d7"), PICTURE_B },
		WINSTAR_FULL,
		{ DO_SLEEP, "10:01" },
		{ DO_SLEEP, "" },
		WINSTAR_FULL,
	} },
	{ "ssd1680: a run of partial refreshes", { WINSTAR }, {
		WINSTAR_FULL,
		WINSTAR_PARTIAL,
		{ DO_PARTIAL, SMALL_HOME "26:b " SMALL_HOME "24:c " RUN("fc"), PICTURE_C },
		{ DO_POWER_OFF, RUN("83") },
		{ DO_PARTIAL, SMALL_HOME "26:c " SMALL_HOME "24:b " RUN("fc"), PICTURE_B },
		{ DO_PARTIAL, SMALL_HOME "26:b " SMALL_HOME "24:b "
			      CORNER_128 "24:d " RUN("fc"), PICTURE_D },
		{ DO_FULL, RUN("83") " " WINSTAR_A RUN("f7") },
	} },
	{ "ssd1680: partial after a sleep that keeps RAM", { WINSTAR }, {
		WINSTAR_FULL,
		WINSTAR_PARTIAL,
		{ DO_SLEEP, RUN("83") " 10:01" },
		{ DO_PARTIAL, INIT_296 "21:0080 3c:80 " SMALL "26:b " SMALL_HOME "24:c " RUN("fc"),
		  PICTURE_C },
	} },
	{ "ssd1680: partial after power was lost in sleep", { WINSTAR }, {
		WINSTAR_FULL,
		WINSTAR_PARTIAL,
		{ DO_SLEEP, RUN("83") " 10:01" },
		{ DO_LOSE_POWER, "off on" },
		{ DO_PARTIAL, INIT_296 "21:0080 3c:80 " ALL_128 "26:B " HOME "24:C " RUN("fc"),
		  PICTURE_C },
	} },
	{ "ssd1680: fast after partial fills both planes, until a reset", { WINSTAR }, {
		WINSTAR_FULL,
		WINSTAR_PARTIAL,
		{ DO_FAST, RUN("83") " 21:4080 3c:05 " ALL_128 "24:C " HOME "26:C 1a:64 " RUN("d7"),
		  PICTURE_C },
		{ DO_FAST, "21:4080 3c:05 " HOME "24:B " HOME "26:B 1a:64 " RUN("d7"), PICTURE_B },
		{ DO_SLEEP, "10:01" },
		{ DO_FAST, WINSTAR_A "1a:64 " RUN("d7") },
	} },
	{ "ssd1680: sleep without a refresh", { WINSTAR }, {
		{ DO_SLEEP, RESET "10:01" },
	} },
	{ "ssd1680: red is sent only if there is some", { "kd027qvfsn008" }, {
		{ DO_FULL, INIT_296 "21:0080 3c:05 " ALL_152 "24:A " HOME "26:red " RUN("f7"),
		  PICTURE_R },
		{ DO_FULL, INIT_296 "21:4080 3c:06 " ALL_152 "24:A " RUN("f7"),
		  .border = BORDER_RED },
	} },
	{ "ssd1680: glass whose OTP keeps its RAM options", { "eink290-ssd1680-red" }, {
		{ DO_FULL, INIT_296 "3c:05 " ALL_128 "24:A " HOME "26:red " RUN("f7"), PICTURE_R },
	} },
	{ "ssd1683: the colour plane lent to partial refreshes, and taken back", { "gdey042z98" }, {
		{ DO_FULL, INIT_300 "21:4000 3c:01 " ALL_400 "24:A " RUN("f7") },
		{ DO_PARTIAL, "21:0000 3c:80 " HOME "26:A " SMALL "24:b " RUN("fc"), PICTURE_B },
		{ DO_FAST, RUN("83") " " INIT_300 "21:0000 3c:01 " ALL_400 "24:A " HOME
			   "26:red 1a:5a " RUN("d7"), PICTURE_R },
	} },
	{ "ssd1677: black and white in both planes, for a table of greys", { "ed037tc1" }, {
		{ DO_FULL, START "0c:aec7c3c0c0 01:df0100 11:03 18:80 32:lut 2c:44 3c:03 "
			   ALL_280 "24:A " HOME_960 "26:A " RUN("c7") },
	}, EPAPER_HAS_FULL, &(const struct epaper_test_waveform){ "32:lut 2c:44" } },
	{ "ssd1675a: a coloured border follows the last LUT", { "inky-1" }, {
		{ DO_FULL, START "74:54 7e:3b 01:d30000 11:03 32:lut 2c:44 3c:03 "
			   ALL_104 "24:A " HOME "26:red " RUN("c7"), PICTURE_R, BORDER_RED },
	}, EPAPER_HAS_FULL, &(const struct epaper_test_waveform){ "32:lut 2c:44" } },
	{ "ssd1673: one plane, and no reset before a partial refresh", { "gde0213b1" }, {
		{ DO_FULL, START "01:f900 11:03 32:lut 2c:44 3c:03 44:000f 45:00f9 "
			   HOME_250 "24:A " RUN("c7") },
		{ DO_PARTIAL, "32:lut 2c:44 3c:71 " HOME_250 "24:B " RUN("c4"), PICTURE_B },
		{ DO_PARTIAL, "44:0206 45:485f 4e:02 4f:48 24:c " RUN("c4"), PICTURE_C },
		{ DO_SLEEP, RUN("83") " 10:01" },
	}, EPAPER_HAS_FULL | EPAPER_HAS_PARTIAL,
	  &(const struct epaper_test_waveform){ "32:lut 2c:44" } },
	{ "ssd1680: black and floating borders", { WINSTAR }, {
		{ DO_FULL, INIT_296 "21:4080 3c:04 " ALL_128 "24:A " RUN("f7"),
		  .border = BORDER_BLACK },
		{ DO_FAST, "21:4080 3c:c0 " HOME "24:A 1a:64 " RUN("d7"),
		  .border = BORDER_FLOATING },
	} },
	{ "ssd1680: 176 pixels start at S0", { "gdey027t91" }, {
		{ DO_FULL, START "01:070100 11:03 18:80 21:4000 3c:05 44:0015 45:00000701 "
			   HOME "24:A " RUN("f7") },
	} },
	{ "ssd1680: source offset overridden",
	  { "mde0213b1s-bw", { PROPERTY_ENTRY_U32("epaper-source-offset", 0) } }, {
		{ DO_FULL, INIT_250 "21:4000 3c:05 " ALL_122 "24:A " RUN("f7") },
	} },
	{ "ssd1680: unlisted glass, Y reversed",
	  { "ssd1680", { PROPERTY_ENTRY_U32("epaper-width", 104),
			 PROPERTY_ENTRY_U32("epaper-height", 212),
			 PROPERTY_ENTRY_STRING("epaper-colors", "black-white"),
			 PROPERTY_ENTRY_BOOL("epaper-y-reversed") } }, {
		{ DO_FULL, START "01:d30000 11:01 18:80 21:4080 3c:05 "
			   ALL_104_REVERSED "24:A " RUN("f7") },
	} },
	{ "ssd1680: external sensor",
	  { WINSTAR, { PROPERTY_ENTRY_BOOL("epaper-external-sensor") } }, {
		{ DO_FULL, START "01:270100 11:03 18:48 21:4080 3c:05 " ALL_128 "24:A " RUN("f7") },
	} },
	{ "ssd1680: temperature from a thermal zone", { WINSTAR }, {
		{ DO_FULL, WINSTAR_A "1a:0700 " RUN("d7"), .temperature = 6600 },
		{ DO_FULL, WINSTAR_A "1a:0000 " RUN("d7"), .temperature = -200000 },
		/* Above the rated 50 C lie the ranges of the other waveforms. */
		{ DO_FULL, WINSTAR_A "1a:3200 " RUN("d7"), .temperature = 100000 },
		{ DO_FAST, "21:4080 3c:05 " HOME "24:A 1a:64 " RUN("d7"), .temperature = 23000 },
		{ DO_PARTIAL, "21:0080 3c:80 " HOME "26:A " SMALL "24:b 1a:1700 " RUN("dc"),
		  PICTURE_B, .temperature = 23000 },
	} },
	{ "ssd1680: measuring", { WINSTAR, .mode = SPI_3WIRE }, {
		{ DO_MEASURE, INIT_296 RUN("b1") " 1b read 2f read", .answer = { 0x19, 0x80 },
		  .temperature = 25500 },
		{ DO_MEASURE, RUN("b1") " 1b read 2f read", .answer = { 0xf5, 0xc0 },
		  .temperature = -10250 },
		/* The reset value, and a data line that is stuck high or low */
		{ DO_MEASURE, RUN("b1") " 1b read 2f read", .answer = { 0x7f, 0xf0 },
		  .temperature = EPAPER_NO_TEMPERATURE },
		{ DO_MEASURE, RUN("b1") " 1b read 2f read", .answer = { 0xff, 0xff },
		  .temperature = EPAPER_NO_TEMPERATURE, .dead_line = true },
		{ DO_MEASURE, RUN("b1") " 1b read 2f read", .temperature = EPAPER_NO_TEMPERATURE,
		  .dead_line = true },
		{ DO_FULL, "21:4080 3c:05 " ALL_128 "24:A " RUN("f7") },
	} },
	{ "ssd1680: partial from a file", { "mde0213b1s-bw", .mode = SPI_3WIRE }, {
		MIDAS_FULL,
		{ DO_PARTIAL, "32:lut 3f:22 03:17 04:41a832 2c:30 21:0080 3c:80 "
			      HOME "26:A " SMALL "24:b " RUN("cc"), PICTURE_B },
		{ DO_PARTIAL, SMALL_HOME "26:b " SMALL_HOME "24:c " RUN("cc"), PICTURE_C },
		/* Measuring loads a LUT from OTP, so ours is sent again. */
		{ DO_MEASURE, RUN("83") " " RUN("b1") " 1b read 2f read" },
		{ DO_PARTIAL, "32:lut 3f:22 03:17 04:41a832 2c:30 21:0080 3c:80 "
			      SMALL_HOME "26:c " SMALL_HOME "24:a " RUN("cc") },
		{ DO_POWER_OFF, RUN("83") },
		MIDAS_FULL,
	}, EPAPER_HAS_PARTIAL, &with_voltages },
	{ "ssd1680: a partial LUT that holds its last level", { "mde0213b1s-bw" }, {
		MIDAS_FULL,
		{ DO_PARTIAL, "32:lut 3f:07 03:17 04:41a832 2c:30 21:0080 3c:80 "
			      HOME "26:A " SMALL "24:b " RUN("cf"), PICTURE_B },
		{ DO_POWER_OFF, "" },
	}, EPAPER_HAS_PARTIAL, &grey_in_mode_2 },
	{ "ssd1680: a file's LUT with the voltages from OTP", { WINSTAR }, {
		{ DO_FULL, INIT_296 RUN("b1") " 32:lut 21:4080 3c:05 " ALL_128 "24:A " RUN("c7") },
		{ DO_FAST, WINSTAR_A "1a:64 " RUN("d7") },
	}, EPAPER_HAS_FULL, &lut_alone },
	{ "ssd1680: grey from a file", { WINSTAR }, {
		{ DO_GREY, INIT_296 "32:lut 3f:22 03:17 04:41a832 2c:30 21:0080 3c:00 "
			   ALL_128 "24:~low " HOME "26:~high " RUN("c7"), PICTURE_G },
		WINSTAR_FULL,
	}, EPAPER_HAS_GREY, &with_voltages },

	{ "ssd1681: every mode", { "gdey0154d67" }, {
		{ DO_FULL, INIT_200 "21:40 3c:05 " ALL_200 "24:A " RUN("f7") },
		{ DO_PARTIAL, "21:00 3c:80 " HOME "26:A " SMALL "24:b " RUN("fc"), PICTURE_B },
		{ DO_FAST, RUN("83") " 21:40 3c:05 " ALL_200 "24:C " HOME "26:C 1a:64 " RUN("d7"),
		  PICTURE_C },
		{ DO_SLEEP, "10:01" },
		{ DO_PARTIAL, INIT_200 "21:00 3c:80 " SMALL "24:a " RUN("fc") },
	} },
	{ "ssd1681: full from a file", { "depg0150bn" }, {
		{ DO_FULL, INIT_200 "32:lut 3f:22 03:17 04:41a832 2c:30 21:40 3c:05 "
			   ALL_200 "24:A " RUN("c7") },
	}, EPAPER_HAS_FULL, &with_voltages },

	{ "ssd1683: every mode", { "gdey042t81", .mode = SPI_3WIRE }, {
		{ DO_FULL, INIT_300 "21:4000 3c:01 " ALL_400 "24:A " RUN("f7") },
		{ DO_PARTIAL, "21:0000 3c:80 " HOME "26:A " SMALL "24:b " RUN("fc"), PICTURE_B },
		{ DO_FAST, RUN("83") " 21:4000 3c:01 " ALL_400 "24:C " HOME "26:C 1a:6e " RUN("d7"),
		  PICTURE_C },
		{ DO_MEASURE, RUN("b1") " 1b read 2f read", .answer = { 0xfb },
		  .temperature = -5000 },
		{ DO_MEASURE, RUN("b1") " 1b read 2f read", .answer = { 0xff },
		  .temperature = EPAPER_NO_TEMPERATURE, .dead_line = true },
		{ DO_SLEEP, "10:01" },
	} },
	{ "ssd1683: fast with red", { "gdey042z98" }, {
		{ DO_FAST, INIT_300 "21:0000 3c:01 " ALL_400 "24:A " HOME "26:red 1a:5a " RUN("d7"),
		  PICTURE_R },
	} },
	{ "ssd1683: grey from a file, in display mode 2", { "gdey042t81" }, {
		{ DO_GREY, INIT_300 "32:lut 3f:07 03:17 04:41a832 2c:30 21:0000 3c:03 "
			   ALL_400 "24:low " HOME "26:high " RUN("cf"), PICTURE_G },
	}, EPAPER_HAS_GREY, &grey_in_mode_2 },

	{ "ssd1683: fast from a file, in display mode 2", { "gdey042t81" }, {
		{ DO_FAST, INIT_300 "32:lut 3f:07 03:17 04:41a832 2c:30 21:0000 3c:01 "
			   ALL_400 "24:A " HOME "26:ff*15000 " RUN("cf") },
		{ DO_FAST, "21:0000 3c:01 " HOME "24:B " HOME "26:A " RUN("cf"), PICTURE_B },
	}, EPAPER_HAS_FAST, &grey_in_mode_2 },

	{ "ssd1677: short glass still has 300 gates scanned",
	  { "ssd1677", { PROPERTY_ENTRY_U32("epaper-width", 128),
			 PROPERTY_ENTRY_U32("epaper-height", 128),
			 PROPERTY_ENTRY_STRING("epaper-colors", "black-white") } }, {
		{ DO_FULL, START "0c:aec7c3c080 01:2b0100 11:03 18:80 21:40 3c:01 "
			   ALL_128_PIXELS HOME_960 "24:A " RUN("f7") },
	} },
	{ "ssd1677: every mode, Y reversed", { "gdeq0426t82", .mode = SPI_3WIRE }, {
		{ DO_FULL, INIT_480 "21:40 3c:01 " ALL_800 "24:A " RUN("f7") },
		{ DO_FAST, "21:40 3c:01 " HOME_800 "24:B 1a:5a " RUN("d7"), PICTURE_B },
		{ DO_PARTIAL, "21:00 3c:80 " HOME_800 "26:B "
			      CORNER_800 "24:d " RUN("fc"), PICTURE_D },
		{ DO_MEASURE, RUN("83") " " RUN("b1") " 1b read 2f read", .answer = { 0xe7, 0x00 },
		  .temperature = -25000 },
	} },
	{ "ssd1677: partial after a sleep that loses RAM", { "gdeq0426t82" }, {
		{ DO_FULL, INIT_480 "21:40 3c:01 " ALL_800 "24:A " RUN("f7") },
		{ DO_PARTIAL, "21:00 3c:80 " HOME_800 "26:A " SMALL_800 "24:b " RUN("fc"),
		  PICTURE_B },
		{ DO_SLEEP, RUN("83") " 10:03" },
		{ DO_PARTIAL, INIT_480 "21:00 3c:80 " ALL_800 "26:B " HOME_800 "24:C " RUN("fc"),
		  PICTURE_C },
	} },
	{ "ssd1677: grey from OTP", { "gdem0397t81" }, {
		{ DO_GREY, INIT_480 "21:00 3c:00 " ALL_800 "24:~low " HOME_800 "26:~high 1a:5a "
			   RUN("d7"), PICTURE_G },
		{ DO_FAST, "21:40 3c:00 " HOME_800 "24:A 1a:6a " RUN("d7"),
		  .border = BORDER_BLACK },
	} },
	{ "ssd1677: red", { "gdem133z91" }, {
		{ DO_FULL, INIT_680 "21:00 3c:02 44:0000bf03 45:0000a702 "
			   HOME_960 "24:A " HOME_960 "26:red " RUN("f7"),
		  PICTURE_R, BORDER_RED },
	} },
	{ "ssd1677: a file has no end option", { "gdeh116t91" }, {
		{ DO_FULL, INIT_640 "32:lut 03:17 04:41a832 2c:30 21:40 3c:01 "
			   ALL_640 "24:A " RUN("c7") },
	}, EPAPER_HAS_FULL, &no_end_option },
};

KUNIT_ARRAY_PARAM_DESC(script, scripts, name);

static void ssd16xx_sequence(struct kunit *test)
{
	epaper_rig_run_script(test, test->param_value);
}

static struct kunit_case ssd16xx_tests[] = {
	KUNIT_CASE_PARAM(ssd16xx_sequence, script_gen_params),
	{}
};

static struct kunit_suite ssd16xx_suite = {
	.name = "epaper_ssd16xx",
	.test_cases = ssd16xx_tests,
};

kunit_test_suite(ssd16xx_suite);
