// SPDX-License-Identifier: GPL-2.0-only
/*
 * The speed of packing, beside that of drm_fb_xrgb8888_to_mono()
 *
 * Times are printed and never judged. The pictures are synthetic. All that is
 * compared takes turns, and each is given its best round.
 */

#include <kunit/test.h>

#include <linux/bitrev.h>
#include <linux/hash.h>
#include <linux/iosys-map.h>
#include <linux/prandom.h>
#include <linux/timekeeping.h>
#include <linux/vmalloc.h>

#include <drm/drm_device.h>
#include <drm/drm_format_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_rect.h>

#include "controllers/it8951_frame.h"
#include "epaper_frame.h"
#include "epaper_pack.h"
#include "epaper_palette.h"

#define WIDTH	800
#define HEIGHT	480
#define PLANE	(WIDTH / 8 * HEIGHT)
#define ROUNDS	30
#define TURNS	4

static const struct bench_path {
	const char *name;
	u32 format;
	const struct epaper_inks *inks;
	enum epaper_dither dither;
} paths[] = {
	{ "XRGB8888", DRM_FORMAT_XRGB8888, &epaper_inks_bw },
	{ "XRGB8888", DRM_FORMAT_XRGB8888, &epaper_inks_bwr },
	{ "XRGB8888", DRM_FORMAT_XRGB8888, &epaper_inks_bwy },
	{ "XRGB8888", DRM_FORMAT_XRGB8888, &epaper_inks_bwry },
	{ "XRGB8888", DRM_FORMAT_XRGB8888, &epaper_inks_six },
	{ "XRGB8888", DRM_FORMAT_XRGB8888, &epaper_inks_seven },
	{ "ordered", DRM_FORMAT_XRGB8888, &epaper_inks_bw, EPAPER_DITHER_ORDERED },
	{ "ordered", DRM_FORMAT_XRGB8888, &epaper_inks_bwr, EPAPER_DITHER_ORDERED },
	{ "ordered", DRM_FORMAT_XRGB8888, &epaper_inks_bwy, EPAPER_DITHER_ORDERED },
	{ "ordered", DRM_FORMAT_XRGB8888, &epaper_inks_bwry, EPAPER_DITHER_ORDERED },
	{ "ordered", DRM_FORMAT_XRGB8888, &epaper_inks_six, EPAPER_DITHER_ORDERED },
	{ "ordered", DRM_FORMAT_XRGB8888, &epaper_inks_seven, EPAPER_DITHER_ORDERED },
	{ "auto", DRM_FORMAT_XRGB8888, &epaper_inks_bw, EPAPER_DITHER_AUTO },
	{ "auto", DRM_FORMAT_XRGB8888, &epaper_inks_bwr, EPAPER_DITHER_AUTO },
	{ "auto", DRM_FORMAT_XRGB8888, &epaper_inks_bwy, EPAPER_DITHER_AUTO },
	{ "auto", DRM_FORMAT_XRGB8888, &epaper_inks_bwry, EPAPER_DITHER_AUTO },
	{ "auto", DRM_FORMAT_XRGB8888, &epaper_inks_six, EPAPER_DITHER_AUTO },
	{ "auto", DRM_FORMAT_XRGB8888, &epaper_inks_seven, EPAPER_DITHER_AUTO },
	{ "R1", DRM_FORMAT_R1, &epaper_inks_bw },
	{ "R1", DRM_FORMAT_R1, &epaper_inks_seven },
	{ "R2", DRM_FORMAT_R2, &epaper_inks_bw },
};

struct bench {
	__le32 pixels[HEIGHT][WIDTH];
	__le32 turned[WIDTH][HEIGHT];
	__le32 copy[HEIGHT][WIDTH];
	u8 ours[EPAPER_MAX_PLANES * PLANE];
	u8 theirs[PLANE];
	u64 best[ARRAY_SIZE(paths)][TURNS];
	struct epaper_palette palettes[ARRAY_SIZE(paths)];
	struct epaper_packer packer;
	struct epaper_frame frame;
	struct drm_device drm;
	struct drm_framebuffer fb;
	struct drm_format_conv_state state;
};

static const struct drm_rect whole = { .x2 = WIDTH, .y2 = HEIGHT };
static const struct drm_rect any_way_up = { .x2 = WIDTH, .y2 = WIDTH };

/* Slow waves of colour, with sensor noise */
static u32 photo_pixel(unsigned int x, unsigned int y, u32 noise)
{
	u32 r = abs((int)((x + y) % 448) - 224), g = abs((int)((x + 3 * y) / 2 % 448) - 224);
	u32 b = abs((int)(y % 448) - 224);

	return (r << 16 | g << 8 | b) + (noise & 0x1f1f1f);
}

/* Black on white: lines of words, in cells of 8x16 that are a third ink */
static u32 text_pixel(unsigned int x, unsigned int y, u32 noise)
{
	bool glyph = x % 8 < 6 && y % 16 < 11 && (x / 8 + y / 16 * 3) % 7;

	return glyph && noise % 3 == 0 ? 0x000000 : 0xffffff;
}

/* The same text, smoothed: each pixel of a glyph is 0 to 4 quarters ink. */
static u32 label_pixel(unsigned int x, unsigned int y, u32 noise, u32 ground, u32 ink)
{
	unsigned int quarters = text_pixel(x, y, 0) ? 0 : max((int)(noise % 8) - 3, 0);

	return quarters ? (ink >> 2 & 0x3f3f3f) * quarters +
			  (ground >> 2 & 0x3f3f3f) * (4 - quarters) : ground;
}

/* A title bar, a row of shaded buttons, a list with a selection, and a photo with a caption */
static u32 window_pixel(unsigned int x, unsigned int y, u32 noise)
{
	const u32 ground = 0xf6f5f4, outline = 0xcdc7c2, text = 0x2e3436, blue = 0x3584e4;
	u32 fill;

	if (y < 48)
		return x < 256 && y / 16 == 1 ? label_pixel(x, y, noise, blue, 0xffffff) : blue;

	if (y >= 70 && y <= 102 && x % 200 >= 16) {
		fill = ground - 0x010101 * ((y - 70) / 3);
		if (y == 70 || y == 102 || x % 200 == 16 || x % 200 == 199)
			return outline;
		if (y / 16 != 5 || x % 200 / 72 != 1)
			return fill;
		return label_pixel(x, y, noise, fill, text);
	}

	if (x >= 16 && x <= 520 && y >= 120 && y <= 464) {
		fill = (y - 120) / 32 == 2 ? blue : 0xffffff;
		if (x == 16 || x == 520 || y == 120 || y == 464)
			return outline;
		if (y / 16 % 2 || x < 24 || x > 400)
			return fill;
		return label_pixel(x, y, noise, fill, fill == blue ? 0xffffff : text);
	}

	if (x >= 540 && x < 780 && y >= 120 && y < 280)
		return photo_pixel(x, y, noise);

	return x >= 540 && y / 16 == 18 ? label_pixel(x, y, noise, ground, text) : ground;
}

static u32 noise_pixel(unsigned int x, unsigned int y, u32 noise)
{
	return noise;
}

static int bench_init(struct kunit *test)
{
	struct bench *b = vzalloc(sizeof(*b));

	KUNIT_ASSERT_NOT_NULL(test, b);
	epaper_frame_init(&b->frame, WIDTH, HEIGHT, &epaper_inks_bw, EPAPER_MAX_PLANES, b->ours);
	drm_format_conv_state_init(&b->state);
	b->fb.dev = &b->drm;
	b->fb.format = drm_format_info(DRM_FORMAT_XRGB8888);
	b->fb.pitches[0] = sizeof(b->pixels[0]);
	test->priv = b;

	return 0;
}

static void bench_exit(struct kunit *test)
{
	struct bench *b = test->priv;

	if (b)
		drm_format_conv_state_release(&b->state);
	vfree(b);
}

static void draw(struct bench *b, u32 (*pixel)(unsigned int x, unsigned int y, u32 noise))
{
	struct rnd_state rng;
	unsigned int x, y;

	prandom_seed_state(&rng, 1);
	for (y = 0; y < HEIGHT; y++)
		for (x = 0; x < WIDTH; x++)
			b->pixels[y][x] = cpu_to_le32(pixel(x, y, prandom_u32_state(&rng)));

	/* A tall picture has the wide one's left part, and below that its top right. */
	for (y = 0; y < WIDTH; y++)
		memcpy(b->turned[y], &b->pixels[y % HEIGHT][y < HEIGHT ? 0 : WIDTH - HEIGHT],
		       sizeof(b->turned[y]));
}

/* R1 and R2 read the start of the picture's memory. */
static u64 time_ours(struct bench *b, unsigned int path, unsigned int turns,
		     const struct drm_rect *damage)
{
	const struct bench_path *p = &paths[path];
	const struct epaper_source src = {
		.pixels = turns % 2 ? (u8 *)b->turned : (u8 *)b->pixels,
		.format = p->format, .rotation = 90 * turns,
		.pitch = drm_format_info_min_pitch(drm_format_info(p->format), 0,
						   turns % 2 ? HEIGHT : WIDTH),
		.inks = p->inks, .palette = &b->palettes[path], .dither = p->dither,
	};
	u64 start = ktime_get_ns();

	b->packer.pixels = 0;
	epaper_pack(&b->packer, &b->frame, &src, damage);

	return ktime_get_ns() - start;
}

static u64 time_copy(struct bench *b)
{
	u64 start = ktime_get_ns();

	memcpy(b->copy, b->pixels, sizeof(b->copy));

	return ktime_get_ns() - start;
}

static u64 time_theirs(struct bench *b)
{
	struct iosys_map src = IOSYS_MAP_INIT_VADDR(b->pixels);
	struct iosys_map dst = IOSYS_MAP_INIT_VADDR(b->theirs);
	u64 start = ktime_get_ns();

	drm_fb_xrgb8888_to_mono(&dst, NULL, &src, &b->fb, &whole, &b->state);

	return ktime_get_ns() - start;
}

static const struct picture_case {
	const char *name;
	u32 (*pixel)(unsigned int x, unsigned int y, u32 noise);
	unsigned int may_differ;
} picture_cases[] = {
	/* The two round the luma differently. */
	{ "photo", photo_pixel, WIDTH * HEIGHT / 50 },
	{ "window", window_pixel, WIDTH * HEIGHT / 20 },
	{ "noise", noise_pixel, WIDTH * HEIGHT / 50 },
	{ "text", text_pixel, 0 },
};

KUNIT_ARRAY_PARAM_DESC(picture, picture_cases, name);

static void bench_picture(struct kunit *test)
{
	const struct picture_case *c = test->param_value;
	u64 theirs = U64_MAX, copy = U64_MAX;
	unsigned int i, p, t, differ = 0;
	struct bench *b = test->priv;

	draw(b, c->pixel);
	for (p = 0; p < ARRAY_SIZE(paths); p++)
		epaper_palette_init(&b->palettes[p], paths[p].inks);

	memset(b->best, 0xff, sizeof(b->best));
	for (i = 0; i < ROUNDS; i++) {
		theirs = min(theirs, time_theirs(b));
		/* The second copy finds its target in the cache, as the others find theirs. */
		time_copy(b);
		copy = min(copy, time_copy(b));
		for (p = 0; p < ARRAY_SIZE(paths); p++)
			for (t = 0; t < TURNS; t++)
				b->best[p][t] = min(b->best[p][t], time_ours(b, p, t, &any_way_up));
		cond_resched();
	}

	/* The same work was timed; only the order of bits is opposite. */
	time_ours(b, 0, 0, &whole);
	for (i = 0; i < PLANE; i++)
		differ += hweight8(b->ours[i] ^ bitrev8(b->theirs[i]));
	KUNIT_EXPECT_LE(test, differ, c->may_differ);

	kunit_info(test, "timing limits %s %llu %llu\n", c->name, theirs, copy);
	for (p = 0; p < ARRAY_SIZE(paths); p++)
		kunit_info(test, "timing %s %s %llu %llu %llu %llu\n", paths[p].name,
			   paths[p].inks->name, b->best[p][0], b->best[p][1], b->best[p][2],
			   b->best[p][3]);
}

static const struct area_case {
	const char *name;
	struct drm_rect damage;
} area_cases[] = {
	{ "400x240", { 200, 120, 600, 360 } },
	{ "40x24", { 16, 72, 56, 96 } },
};

KUNIT_ARRAY_PARAM_DESC(area, area_cases, name);

static void bench_area(struct kunit *test)
{
	const struct area_case *c = test->param_value;
	struct bench *b = test->priv;
	unsigned int i, p;

	draw(b, photo_pixel);
	for (p = 0; p < ARRAY_SIZE(paths); p++) {
		u64 part = U64_MAX, all = U64_MAX;

		if (paths[p].format != DRM_FORMAT_XRGB8888 || paths[p].inks != &epaper_inks_bw)
			continue;

		for (i = 0; i < ROUNDS; i++) {
			all = min(all, time_ours(b, p, 0, &whole));
			part = min(part, time_ours(b, p, 0, &c->damage));
			cond_resched();
		}

		KUNIT_EXPECT_GE(test, b->packer.pixels,
				drm_rect_width(&c->damage) * drm_rect_height(&c->damage));
		kunit_info(test, "timing area %s %llu %llu %s\n", c->name, part, all,
			   paths[p].name);
	}
}

#define LARGE_WIDTH	1872
#define LARGE_HEIGHT	1404

/* The largest glass, whose columns are mirrored. Each round finds the frame black. */
static void bench_greys(struct kunit *test)
{
	const struct drm_rect all = { .x2 = LARGE_WIDTH, .y2 = LARGE_HEIGHT };
	const struct drm_rect any = { .x2 = LARGE_WIDTH, .y2 = LARGE_WIDTH };
	const size_t count = LARGE_WIDTH * LARGE_HEIGHT;
	u64 theirs = U64_MAX, ours[TURNS], start;
	__le32 *pixels = vmalloc(5 * count);
	struct epaper_greys frame = { (u8 *)(pixels + count), LARGE_WIDTH, LARGE_HEIGHT, true };
	struct iosys_map src = IOSYS_MAP_INIT_VADDR(pixels), dst = IOSYS_MAP_INIT_VADDR(frame.data);
	struct drm_rect changed = {};
	struct bench *b = test->priv;
	unsigned int i, t;

	KUNIT_ASSERT_NOT_NULL(test, pixels);
	for (i = 0; i < count; i++)
		pixels[i] = cpu_to_le32(photo_pixel(i % LARGE_WIDTH, i / LARGE_WIDTH,
						    __hash_32(i)));
	b->fb.pitches[0] = 4 * LARGE_WIDTH;
	memset(ours, 0xff, sizeof(ours));

	for (i = 0; i < ROUNDS; i++) {
		start = ktime_get_ns();
		drm_fb_xrgb8888_to_gray8(&dst, NULL, &src, &b->fb, &all, &b->state);
		theirs = min(theirs, ktime_get_ns() - start);

		for (t = 0; t < TURNS; t++) {
			const struct epaper_source source = {
				.pixels = (u8 *)pixels, .format = DRM_FORMAT_XRGB8888,
				.rotation = 90 * t,
				.pitch = 4 * (t % 2 ? LARGE_HEIGHT : LARGE_WIDTH),
			};

			memset(frame.data, 0, epaper_greys_size(&frame));
			start = ktime_get_ns();
			KUNIT_EXPECT_EQ(test, epaper_greys_pack(&frame, &source, &any, &changed),
					count);
			ours[t] = min(ours[t], ktime_get_ns() - start);
		}
		cond_resched();
	}

	kunit_info(test, "timing greys %llu %llu %llu\n", theirs, max(ours[0], ours[2]),
		   max(ours[1], ours[3]));
	vfree(pixels);
}

static struct kunit_case bench_tests[] = {
	KUNIT_CASE(bench_greys),
	KUNIT_CASE_PARAM(bench_picture, picture_gen_params),
	KUNIT_CASE_PARAM(bench_area, area_gen_params),
	{}
};

static struct kunit_suite bench_suite = {
	.name = "epaper_bench",
	.init = bench_init,
	.exit = bench_exit,
	.test_cases = bench_tests,
};

kunit_test_suite(bench_suite);
