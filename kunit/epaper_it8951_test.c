// SPDX-License-Identifier: GPL-2.0-only
/* The IT8951's frames of sixteen greys, against a reference that goes pixel by pixel */

#include <kunit/test.h>

#include <linux/prandom.h>

#include <drm/drm_fourcc.h>

#include "compat.h"
#include "controllers/it8951_frame.h"
#include "epaper_pack.h"

#define WIDTH	136
#define HEIGHT	301
#define SIZE	(WIDTH / 2 * HEIGHT)
/* Room for the picture at any rotation, with an offset */
#define FB_SIDE	(HEIGHT + 8)
#define PITCH	(FB_SIDE * 4 + 1)

static const struct drm_rect whole = { .x2 = WIDTH, .y2 = HEIGHT };
static const u8 codes[] = { 0, 9, 10, 11, 12, 1, 13, 14, 15, 16, 2, 17, 18, 19, 20, 3 };

static void *zeroes(struct kunit *test, size_t size)
{
	void *memory = kunit_kzalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);

	return memory;
}

static struct epaper_greys black_frame(struct kunit *test)
{
	return (struct epaper_greys){ zeroes(test, SIZE), WIDTH, HEIGHT };
}

static void set_level(struct epaper_greys *frame, unsigned int x, unsigned int y, u8 level)
{
	u8 *byte = epaper_greys_at(frame, x, y);

	*byte = x % 2 ? (*byte & 0xf0) | level : (*byte & 0x0f) | level << 4;
}

/* Draws the nearest that the format has to a level, and returns that. */
static u8 put_level(u8 *row, unsigned int x, unsigned int bpp, u8 level)
{
	unsigned int shift = 8 - bpp - x * bpp % 8, white = GENMASK(min(bpp, 4U) - 1, 0);

	if (bpp == 32) {
		put_unaligned_le32(0x5a000000 | level * 0x111111, row + 4 * x);
	} else if (bpp == 8) {
		row[x] = level * 0x11;
	} else {
		level &= white;
		row[x * bpp / 8] = (row[x * bpp / 8] & ~(white << shift)) | level << shift;
	}

	return level * (15 / white);
}

static u8 ink_of_picture(const struct epaper_greys *frame, unsigned int rotation, unsigned int x,
			 unsigned int y)
{
	switch (rotation) {
	case 90:
		return epaper_greys_ink(frame, WIDTH - 1 - y, x);
	case 180:
		return epaper_greys_ink(frame, WIDTH - 1 - x, HEIGHT - 1 - y);
	case 270:
		return epaper_greys_ink(frame, y, HEIGHT - 1 - x);
	default:
		return epaper_greys_ink(frame, x, y);
	}
}

static const struct format_case {
	const char *name;
	u32 format;
	unsigned int bpp;
} format_cases[] = {
	{ "XRGB8888", DRM_FORMAT_XRGB8888, 32 },
	{ "R1", DRM_FORMAT_R1, 1 },
	{ "R2", DRM_FORMAT_R2, 2 },
	{ "R4", DRM_FORMAT_R4, 4 },
	{ "R8", DRM_FORMAT_R8, 8 },
};

KUNIT_ARRAY_PARAM_DESC(format, format_cases, name);

/* The whole framebuffer changes each time, and the frame must follow only within the damage. */
static void greys_pack_the_damage_at_each_turn(struct kunit *test)
{
	u8 (*wanted)[HEIGHT] = zeroes(test, HEIGHT * HEIGHT);
	u8 *pixels = zeroes(test, FB_SIDE * PITCH);
	struct epaper_greys frame = black_frame(test), before = black_frame(test);
	const struct format_case *c = test->param_value;
	struct rnd_state rng;
	int round, x, y;

	prandom_seed_state(&rng, 1);
	for (round = 0; round < 8 * 4; round++) {
		const struct epaper_source src = {
			.pixels = pixels, .format = c->format, .pitch = PITCH, .x = 3, .y = 2,
			.rotation = round / 4 % 4 * 90, .dither = round % 3,
		};
		int width = src.rotation % 180 ? HEIGHT : WIDTH, height = WIDTH + HEIGHT - width;
		struct drm_rect damage = { -3, -3, HEIGHT + 3, HEIGHT + 3 }, changed = {};

		frame.mirrored = round >= 16;
		if (round % 4) {
			x = prandom_u32_state(&rng) % width;
			y = prandom_u32_state(&rng) % height;
			damage = DRM_RECT_INIT(x, y, 1 + prandom_u32_state(&rng) % 90, 1 + round);
		}

		for (y = 0; y < height; y++) {
			for (x = 0; x < width; x++) {
				struct drm_rect pixel = DRM_RECT_INIT(x, y, 1, 1);
				u8 level = put_level(pixels + (y + src.y) * PITCH, x + src.x,
						     c->bpp, prandom_u32_state(&rng) % 16);

				if (drm_rect_intersect(&pixel, &damage))
					wanted[y][x] = codes[level];
			}
		}
		epaper_greys_pack(&frame, &src, &damage, &changed);

		for (y = 0; y < height; y++)
			for (x = 0; x < width; x++)
				if (ink_of_picture(&frame, src.rotation, x, y) != wanted[y][x])
					KUNIT_ASSERT_TRUE_MSG(test, false, "round %d, at %d, %d",
							      round, x, y);

		epaper_greys_copy(&before, &frame, &changed);
		KUNIT_ASSERT_EQ(test, memcmp(before.data, frame.data, SIZE), 0);

		changed = (struct drm_rect){};
		epaper_greys_pack(&frame, &src, &damage, &changed);
		KUNIT_EXPECT_FALSE(test, drm_rect_visible(&changed));
	}
}

/* Return: the levels of 8x4 pixels of one colour, added up. */
static unsigned int sum_of(struct kunit *test, u32 colour, enum epaper_dither dither)
{
	struct epaper_greys frame = { zeroes(test, 8 / 2 * 4), 8, 4 };
	struct drm_rect changed = {};
	unsigned int i, sum = 0;
	__le32 row[8];
	const struct epaper_source src = {
		.pixels = (u8 *)row, .format = DRM_FORMAT_XRGB8888, .dither = dither,
	};

	for (i = 0; i < ARRAY_SIZE(row); i++)
		row[i] = cpu_to_le32(colour);
	epaper_greys_pack(&frame, &src, &whole, &changed);
	for (i = 0; i < epaper_greys_size(&frame); i++)
		sum += frame.data[i] / 16 + frame.data[i] % 16;

	return sum;
}

static void greys_take_the_nearest_level_or_mix_two(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, sum_of(test, 0xff0000, EPAPER_DITHER_AUTO), 32 * 4);
	KUNIT_EXPECT_EQ(test, sum_of(test, 0x00ff00, EPAPER_DITHER_AUTO), 32 * 9);
	KUNIT_EXPECT_EQ(test, sum_of(test, 0x0000ff, EPAPER_DITHER_NONE), 32 * 2);
	KUNIT_EXPECT_EQ(test, sum_of(test, 0xf8f8f8, EPAPER_DITHER_AUTO), 32 * 15);
	KUNIT_EXPECT_EQ(test, sum_of(test, 0x808080, EPAPER_DITHER_ORDERED), 16 * 7 + 16 * 8);
}

static void greys_differ_in_bands(struct kunit *test)
{
	static const struct drm_rect top = { 4, 10, 24, 13 }, bottom = { 132, 300, 136, 301 };
	struct epaper_greys old = black_frame(test), new = black_frame(test);
	struct epaper_greys_diff diff, undone;

	epaper_greys_compare(&new, &old, &whole, &diff);
	KUNIT_EXPECT_EQ(test, diff.pixels + diff.count, 0);

	set_level(&new, 5, 10, 15);
	set_level(&new, 6, 10, 15);
	set_level(&new, 20, 12, 15);
	set_level(&new, 135, 300, 15);
	/* A grey outside the bands does not matter. */
	set_level(&new, 24, 11, 7);
	set_level(&old, 24, 11, 7);
	epaper_greys_compare(&new, &old, &whole, &diff);
	KUNIT_EXPECT_EQ(test, diff.pixels, 4);
	KUNIT_EXPECT_EQ(test, diff.count, 2);
	KUNIT_EXPECT_TRUE(test, drm_rect_equals(&diff.band[0], &top));
	KUNIT_EXPECT_TRUE(test, drm_rect_equals(&diff.band[1], &bottom));
	KUNIT_EXPECT_EQ(test, diff.with_greys, 0);

	epaper_greys_compare(&old, &new, &whole, &undone);
	KUNIT_EXPECT_EQ(test, undone.digest, diff.digest);

	/* One inside does, even if it stays. */
	set_level(&new, 12, 11, 14);
	set_level(&old, 12, 11, 14);
	set_level(&new, 7, 10, 15);
	epaper_greys_compare(&new, &old, &whole, &diff);
	KUNIT_EXPECT_EQ(test, diff.with_greys, BIT(0));
	KUNIT_EXPECT_NE(test, undone.digest, diff.digest);
}

static struct kunit_case it8951_tests[] = {
	KUNIT_CASE_PARAM(greys_pack_the_damage_at_each_turn, format_gen_params),
	KUNIT_CASE(greys_take_the_nearest_level_or_mix_two),
	KUNIT_CASE(greys_differ_in_bands),
	{}
};

static struct kunit_suite it8951_suite = {
	.name = "epaper_it8951",
	.test_cases = it8951_tests,
};

kunit_test_suite(it8951_suite);
