// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controllers that run lists: pixel codes, borders and the course of a picture
 *
 * The lists themselves are compared with the sellers' traffic in tests/witness.
 */

#include "epaper_policy.h"
#include "epaper_test_rig.h"

#define COLOUR(name)	{ name, .uc8179 = true, .colour = true }
#define OLDER(name)	{ name, .uc8179 = true }

/* Return: a frame whose every eight pixels count through the panel's inks from black. */
static struct epaper_frame *count_inks(struct epaper_rig *rig)
{
	struct epaper_frame *frame = &rig->pictures[PICTURE_A];
	unsigned int p, x;

	for (p = 0; p < frame->inks->planes; p++) {
		u8 bits = 0;

		for (x = 0; x < BITS_PER_BYTE; x++)
			bits = bits << 1 | (x % frame->inks->count >> p & 1);
		memset(frame->plane[p], bits, epaper_frame_plane_size(frame));
	}

	return frame;
}

static const struct code_case {
	const char *name;
	struct epaper_host_config board;
	unsigned int row_bytes, period;
	u8 codes[4];
	/* The last two bytes of a row, where it is padded */
	u8 end[2];
} code_cases[] = {
	{ "spectra 6", COLOUR("epd4in0e"), 200, 4, { 0x01, 0x32, 0x65, 0x01 } },
	{ "acep", OLDER("epd5in65f"), 300, 4, { 0x01, 0x45, 0x23, 0x60 } },
	{ "four inks", COLOUR("epd1in64g"), 42, 2, { 0x1e, 0x1e } },
	{ "padded to 128", COLOUR("inky-23"), 32, 2, { 0x1e, 0x1e }, { 0x10, 0x00 } },
	{ "padded to 124", COLOUR("epd2in13g-v2"), 31, 2, { 0x1e, 0x1e }, { 0x1e, 0x10 } },
	{ "uc8159, two inks", OLDER("epd7in5"), 320, 1, { 0x03 } },
	{ "uc8159, three inks", OLDER("epd7in5bc"), 320, 4, { 0x03, 0x40, 0x34, 0x03 } },
};

KUNIT_ARRAY_PARAM_DESC(code, code_cases, name);

static void list_pixel_codes(struct kunit *test)
{
	const struct code_case *c = test->param_value;
	struct epaper_rig *rig = epaper_rig_create(test, &c->board);
	size_t size = c->row_bytes * count_inks(rig)->height, i;
	u8 *expected = kunit_kmalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, expected);
	for (i = 0; i < size; i++) {
		unsigned int x = i % c->row_bytes;

		expected[i] = c->end[0] && x + 2 >= c->row_bytes ? c->end[x + 2 - c->row_bytes] :
								   c->codes[x % c->period];
	}
	epaper_wire_name(&rig->host->wire, "codes", expected, size);

	KUNIT_ASSERT_EQ(test, epaper_rig_draw(rig, DO_FULL, PICTURE_A), 0);
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(rig->host), " 10:codes ");
}

#define OFF		"02 wait 07:a5"
#define BC(border)	RESET "06:171717 04 wait 00:8f 50:" border " 61:800128 10:A 13:~red " \
			"12 wait " OFF

static const struct epaper_script scripts[] = {
	{ "each picture goes from reset to deep sleep", OLDER("epd2in9bc"), {
		{ DO_FULL, BC("77"), PICTURE_R },
		{ DO_POWER_OFF, "" },
		{ DO_SLEEP, "" },
		{ DO_FULL, BC("37"), PICTURE_R, BORDER_BLACK },
		{ DO_FULL, BC("b7"), PICTURE_R, BORDER_RED },
		{ DO_FULL, BC("f7"), PICTURE_R, BORDER_FLOATING },
	} },
	{ "black and white", OLDER("epd2in9-des"), {
		{ DO_FULL, RESET "04 wait 00:1f 61:800128 50:57 10:00*4736 13:A 12 wait 50:f7 " OFF,
		  .border = BORDER_BLACK },
	} },
	{ "1 is black", OLDER("epd3in52b"), {
		{ DO_FULL, RESET "04 wait 00:030d 61:f00168 50:47 06:2f2f2e 10:~A 13:red 12 wait "
		  OFF, PICTURE_R, BORDER_RED },
	} },
	{ "sleep without a refresh", COLOUR("epd7in3e"), {
		{ DO_SLEEP, RESET "07:a5" },
	} },
};

KUNIT_ARRAY_PARAM_DESC(script, scripts, name);

static void list_sequence(struct kunit *test)
{
	epaper_rig_run_script(test, test->param_value);
}

static const struct silent_case {
	const char *name;
	struct epaper_host_config board;
	int result;
} silent_cases[] = {
	{ "is a fault", OLDER("epd4in01f"), -ENXIO },
	{ "is usual on the Inky Impression 5.7", OLDER("inky-14"), 0 },
	{ "is usual on the Inky Impression 4", OLDER("inky-15"), 0 },
	{ "can be allowed",
	  { "epd4in01f", { PROPERTY_ENTRY_BOOL("epaper-busy-unreliable") }, .uc8179 = true }, 0 },
};

KUNIT_ARRAY_PARAM_DESC(silent, silent_cases, name);

static void list_silent_busy(struct kunit *test)
{
	const struct silent_case *c = test->param_value;
	struct epaper_rig *rig = epaper_rig_create(test, &c->board);

	rig->host->busy_mode = EPAPER_HOST_ABSENT;
	rig->board.panel.full_ms = 100;
	KUNIT_EXPECT_EQ(test, epaper_rig_draw(rig, DO_FULL, PICTURE_A), c->result);
	KUNIT_EXPECT_EQ(test, !strstr(epaper_host_take(rig->host), " 12 02 07:a5"), !!c->result);
}

static struct kunit_case list_tests[] = {
	KUNIT_CASE_PARAM(list_pixel_codes, code_gen_params),
	KUNIT_CASE_PARAM(list_sequence, script_gen_params),
	KUNIT_CASE_PARAM_ATTR(list_silent_busy, silent_gen_params, { .speed = KUNIT_SPEED_SLOW }),
	{}
};

static struct kunit_suite list_suite = {
	.name = "epaper_list",
	.test_cases = list_tests,
};

kunit_test_suite(list_suite);
