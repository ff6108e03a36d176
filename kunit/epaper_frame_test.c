// SPDX-License-Identifier: GPL-2.0-only
/* Frames, their differences and windows */

#include <kunit/test.h>

#include <linux/prandom.h>

#include "epaper_frame.h"

/* Three bytes by four rows, with the second plane from byte 12 */
#define WIDTH	20
#define HEIGHT	4
#define SIZE	24

struct frame_fixture {
	struct epaper_frame a, b;
	u8 a_planes[SIZE], b_planes[SIZE];
};

static int frame_init(struct kunit *test)
{
	struct frame_fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, f);
	KUNIT_ASSERT_EQ(test, 2 * epaper_plane_size(WIDTH, HEIGHT), SIZE);
	memset(f, 0x5a, sizeof(*f));
	epaper_frame_init(&f->a, WIDTH, HEIGHT, &epaper_inks_bwr, 2, f->a_planes);
	epaper_frame_init(&f->b, WIDTH, HEIGHT, &epaper_inks_bwr, 2, f->b_planes);
	test->priv = f;

	return 0;
}

static void expect_window(struct kunit *test, struct epaper_window got, struct epaper_window want)
{
	KUNIT_EXPECT_EQ(test, got.x1, want.x1);
	KUNIT_EXPECT_EQ(test, got.y1, want.y1);
	KUNIT_EXPECT_EQ(test, got.x2, want.x2);
	KUNIT_EXPECT_EQ(test, got.y2, want.y2);
}

static void frame_starts_white(struct kunit *test)
{
	static const u8 white[SIZE] = { [0 ... 11] = 0xff };
	struct frame_fixture *f = test->priv;

	KUNIT_EXPECT_MEMEQ(test, f->a_planes, white, SIZE);
	KUNIT_EXPECT_FALSE(test, epaper_frame_is_grey(&f->a));
}

static const struct diff_case {
	const char *name;
	u8 flipped[SIZE];
	unsigned int pixels;
	struct epaper_window window;
} diff_cases[] = {
	{ "equal" },
	{ "first pixel", { [0] = 0x80 }, 1, { 0, 0, 1, 1 } },
	{ "last pixel", { [11] = 0x10 }, 1, { 2, 3, 3, 4 } },
	{ "ends of a row", { [3] = 0xc0, [5] = 0x10 }, 3, { 0, 1, 3, 2 } },
	{ "lower change further left", { [5] = 0x80, [10] = 0x0f }, 5, { 1, 1, 3, 4 } },
	{ "second plane alone", { [16] = 0x03 }, 2, { 1, 1, 2, 2 } },
	{ "both planes count once", { [4] = 0x03, [16] = 0x06 }, 3, { 1, 1, 2, 2 } },
};

KUNIT_ARRAY_PARAM_DESC(diff, diff_cases, name);

static void frame_diff(struct kunit *test)
{
	const struct diff_case *c = test->param_value;
	struct epaper_region changed = { 1, { { 1, 1, 9, 9 } } };
	struct frame_fixture *f = test->priv;
	unsigned int i;

	for (i = 0; i < SIZE; i++)
		f->b_planes[i] ^= c->flipped[i];

	KUNIT_EXPECT_EQ(test, epaper_frame_diff(&f->a, &f->b, &changed), c->pixels);
	KUNIT_EXPECT_EQ(test, changed.count, !!c->pixels);
	if (c->pixels)
		expect_window(test, changed.window[0], c->window);
}

static void frame_grey_differs_everywhere(struct kunit *test)
{
	struct frame_fixture *f = test->priv;
	struct epaper_region changed;

	f->b.inks = &epaper_inks_grey;
	KUNIT_EXPECT_EQ(test, epaper_frame_diff(&f->a, &f->b, &changed), WIDTH * HEIGHT);
	expect_window(test, changed.window[0], (struct epaper_window){ 0, 0, 3, 4 });
}

static void frame_copy(struct kunit *test)
{
	struct frame_fixture *f = test->priv;

	memset(f->a_planes, 0x3c, SIZE);
	f->a.inks = &epaper_inks_grey;
	epaper_frame_copy(&f->b, &f->a);
	KUNIT_EXPECT_MEMEQ(test, f->b_planes, f->a_planes, SIZE);
	KUNIT_EXPECT_TRUE(test, epaper_frame_is_grey(&f->b));
}

static const struct union_case {
	const char *name;
	struct epaper_window a, b, both;
} union_cases[] = {
	{ "empty", {}, { 2, 3, 4, 5 }, { 2, 3, 4, 5 } },
	{ "nested", { 1, 1, 9, 9 }, { 2, 3, 4, 5 }, { 1, 1, 9, 9 } },
	{ "apart", { 7, 1, 8, 2 }, { 2, 3, 4, 5 }, { 2, 1, 8, 5 } },
};

KUNIT_ARRAY_PARAM_DESC(union, union_cases, name);

static void window_union(struct kunit *test)
{
	const struct union_case *c = test->param_value;

	expect_window(test, epaper_window_union(c->a, c->b), c->both);
	expect_window(test, epaper_window_union(c->b, c->a), c->both);
}

#define LARGE_PITCH	100
#define LARGE_HEIGHT	120

static void start_large(struct kunit *test, struct epaper_frame *frame)
{
	u8 *memory = kunit_kmalloc(test, LARGE_PITCH * LARGE_HEIGHT, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);
	epaper_frame_init(frame, 8 * LARGE_PITCH, LARGE_HEIGHT, &epaper_inks_bw, 1, memory);
}

static void paint(struct epaper_frame *frame, struct epaper_window window, u8 byte)
{
	unsigned int y;

	for (y = window.y1; y < window.y2; y++)
		memset(frame->plane[0] + y * frame->pitch + window.x1, byte, window.x2 - window.x1);
}

static const struct windows_case {
	const char *name;
	struct epaper_window painted[2], sent[2];
} windows_cases[] = {
	{ "opposite corners", { { 0, 0, 5, 24 }, { 95, 96, 100, 120 } },
	  { { 0, 0, 5, 24 }, { 95, 96, 100, 120 } } },
	{ "side by side", { { 0, 8, 5, 32 }, { 7, 10, 12, 30 } },
	  { { 0, 8, 5, 32 }, { 7, 10, 12, 30 } } },
	{ "too near to be worth two", { { 0, 0, 5, 8 }, { 0, 11, 5, 19 } }, { { 0, 0, 5, 19 } } },
};

KUNIT_ARRAY_PARAM_DESC(windows, windows_cases, name);

static void frame_windows(struct kunit *test)
{
	const struct windows_case *c = test->param_value;
	struct epaper_region changed;
	struct epaper_frame a, b;
	unsigned int i;

	start_large(test, &a);
	start_large(test, &b);
	paint(&b, c->painted[0], 0);
	paint(&b, c->painted[1], 0);

	epaper_frame_diff(&a, &b, &changed);
	KUNIT_ASSERT_EQ(test, changed.count, epaper_window_size(c->sent[1]) ? 2 : 1);
	for (i = 0; i < changed.count; i++)
		expect_window(test, changed.window[i], c->sent[i]);
}

/* With more changes than a region has windows, too */
static void frame_windows_hold_every_change(struct kunit *test)
{
	struct epaper_region changed;
	struct epaper_frame a, b;
	struct rnd_state rng;
	unsigned int n, i;

	start_large(test, &a);
	start_large(test, &b);
	prandom_seed_state(&rng, 1);

	for (n = 1; n < 200; n++) {
		for (i = 0; i < n % 50; i++) {
			u32 dice = prandom_u32_state(&rng);
			u16 x = dice % (LARGE_PITCH - 3), y = dice / 256 % (LARGE_HEIGHT - 7);

			paint(&b, (struct epaper_window){ x, y, x + 1 + i % 4, y + 1 + i % 8 }, i);
		}

		epaper_frame_diff(&a, &b, &changed);
		for (i = 0; i < changed.count; i++)
			paint(&b, changed.window[i], 0xff);
		KUNIT_ASSERT_EQ_MSG(test, epaper_frame_diff(&a, &b, &changed), 0, "round %u", n);
	}
}

static struct kunit_case frame_tests[] = {
	KUNIT_CASE(frame_starts_white),
	KUNIT_CASE_PARAM(frame_diff, diff_gen_params),
	KUNIT_CASE(frame_grey_differs_everywhere),
	KUNIT_CASE(frame_copy),
	KUNIT_CASE_PARAM(frame_windows, windows_gen_params),
	KUNIT_CASE(frame_windows_hold_every_change),
	KUNIT_CASE_PARAM(window_union, union_gen_params),
	{}
};

static struct kunit_suite frame_suite = {
	.name = "epaper_frame",
	.init = frame_init,
	.test_cases = frame_tests,
};

kunit_test_suite(frame_suite);
