// SPDX-License-Identifier: GPL-2.0-only
/* Pixel packing. Framebuffers are built a byte at a time, to hold on any host. */

#include <kunit/test.h>

#include <linux/prandom.h>
#include <linux/sizes.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "../epaper_frame.h"
#include "../epaper_pack.h"

#define FB_SIZE		SZ_32K
#define PLANES_SIZE	256
#define WHITE		0xffffff
#define BLACK		0x000000

struct pack_fixture {
	struct epaper_frame frame;
	struct epaper_source src;
	u8 planes[PLANES_SIZE];
	u8 fb[FB_SIZE];
};

static const u32 formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_R1, DRM_FORMAT_R2 };
static const struct drm_rect everything = { .x2 = 1000, .y2 = 1000 };

static int pack_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct pack_fixture), GFP_KERNEL);

	return test->priv ? 0 : -ENOMEM;
}

static struct pack_fixture *prepare(struct kunit *test, unsigned int width, unsigned int height)
{
	struct pack_fixture *f = test->priv;

	KUNIT_ASSERT_LE(test, 2 * epaper_plane_size(width, height), PLANES_SIZE);
	epaper_frame_init(&f->frame, width, height, &epaper_inks_bw, 2, f->planes);
	f->src = (struct epaper_source){
		.pixels = f->fb, .format = DRM_FORMAT_XRGB8888, .pitch = 4 * width,
		.inks = &epaper_inks_bw,
	};

	return f;
}

/* R1 and R2 take the low bits of @value. */
static void put_pixel(struct pack_fixture *f, unsigned int x, unsigned int y, u32 value)
{
	u8 *line = f->fb + (f->src.pixels - f->fb) + (f->src.y + y) * f->src.pitch;
	unsigned int bits = f->src.format == DRM_FORMAT_R1 ? 1 : 2, shift, i;

	x += f->src.x;
	if (f->src.format == DRM_FORMAT_XRGB8888) {
		for (i = 0; i < 4; i++)
			line[4 * x + i] = value >> 8 * i;
		return;
	}

	shift = 8 - bits - x * bits % 8;
	line[x * bits / 8] &= ~((BIT(bits) - 1) << shift);
	line[x * bits / 8] |= (value & (BIT(bits) - 1)) << shift;
}

static void fill(struct pack_fixture *f, u32 value)
{
	unsigned int x, y;

	for (y = 0; y < f->frame.height; y++)
		for (x = 0; x < f->frame.width; x++)
			put_pixel(f, x, y, value);
}

static const struct color_case {
	const char *name;
	u32 xrgb;
	u8 white;
	bool red;
} color_cases[] = {
	{ "white", 0xffffff, 0xff },
	{ "black", 0x000000, 0x00 },
	{ "black, X set", 0xff000000, 0x00 },
	{ "darker half of grey", 0x7f7f7f, 0x00 },
	{ "lighter half of grey", 0x808080, 0xff },
	{ "green", 0x00ff00, 0xff },
	{ "blue", 0x0000ff, 0x00 },
	{ "yellow", 0xffff00, 0xff },
	{ "magenta", 0xff00ff, 0x00 },
	{ "warm white", 0xffe0c0, 0xff },
	{ "red", 0xff0000, 0x00, true },
	{ "darkest red", 0x800000, 0x00, true },
	{ "too dark for red", 0x7f0000, 0x00 },
	{ "palest red", 0xfe7f7f, 0xff, true },
	{ "too green for red", 0xff8000, 0xff },
	{ "too blue for red", 0xff0080, 0x00 },
};

KUNIT_ARRAY_PARAM_DESC(color, color_cases, name);

static void pack_color(struct kunit *test)
{
	const struct color_case *c = test->param_value;
	struct pack_fixture *f = prepare(test, 8, 1);

	fill(f, c->xrgb);
	epaper_pack(&f->frame, &f->src, &everything);
	KUNIT_EXPECT_EQ(test, f->frame.plane[0][0], c->white);

	f->src.inks = &epaper_inks_bwr;
	epaper_pack(&f->frame, &f->src, &everything);
	KUNIT_EXPECT_EQ(test, f->frame.plane[0][0], c->red ? 0 : c->white);
	KUNIT_EXPECT_EQ(test, f->frame.plane[1][0], c->red ? 0xff : 0);
}

static void pack_grey_is_never_red(struct kunit *test)
{
	struct pack_fixture *f = prepare(test, 256, 1);
	unsigned int x;

	for (x = 0; x < 256; x++)
		put_pixel(f, x, 0, x * 0x010101);
	f->src.inks = &epaper_inks_bwr;
	epaper_pack(&f->frame, &f->src, &everything);
	KUNIT_EXPECT_NULL(test, memchr_inv(f->frame.plane[1], 0, f->frame.pitch));
}

static const char art[3][11] = {
	"###.......",
	"#.........",
	"#.......##",
};

#define UPRIGHT { 0x1f, 0xff, 0x7f, 0xff, 0x7f, 0x3f }

static const struct layout_case {
	const char *name;
	u8 white[10];
	unsigned int rotation, pitch, x, y, misalign;
} layout_cases[] = {
	{ "upright", UPRIGHT },
	{ "odd pitch", UPRIGHT, .pitch = 43 },
	{ "source offset", UPRIGHT, .pitch = 64, .x = 3, .y = 2 },
	{ "unaligned buffer", UPRIGHT, .misalign = 1 },
	{ "90 degrees", { 0x1f, 0xdf, 0xdf, 0xff, 0xff, 0xff, 0xff, 0xff, 0x7f, 0x7f }, 90 },
	{ "180 degrees", { 0x3f, 0xbf, 0xff, 0xbf, 0xfe, 0x3f }, 180 },
	{ "270 degrees", { 0xdf, 0xdf, 0xff, 0xff, 0xff, 0xff, 0xff, 0x7f, 0x7f, 0x1f }, 270 },
	{ "180 degrees, source offset", { 0x3f, 0xbf, 0xff, 0xbf, 0xfe, 0x3f }, 180, 61, 5, 1 },
};

KUNIT_ARRAY_PARAM_DESC(layout, layout_cases, name);

static void pack_layout(struct kunit *test)
{
	const struct layout_case *c = test->param_value;
	unsigned int i, x, y;

	for (i = 0; i < ARRAY_SIZE(formats); i++) {
		struct pack_fixture *f = c->rotation % 180 ? prepare(test, 3, 10) :
							     prepare(test, 10, 3);

		f->src = (struct epaper_source){
			.pixels = f->fb + c->misalign, .format = formats[i],
			.pitch = c->pitch ?: 40, .x = c->x, .y = c->y, .rotation = c->rotation,
		};
		for (y = 0; y < 3; y++)
			for (x = 0; x < 10; x++)
				put_pixel(f, x, y, art[y][x] == '#' ? BLACK : WHITE);

		epaper_pack(&f->frame, &f->src, &everything);
		KUNIT_EXPECT_MEMEQ_MSG(test, f->frame.plane[0], c->white,
				       epaper_frame_plane_size(&f->frame), "%p4cc", &formats[i]);
	}
}

static void pack_122_pixels(struct kunit *test)
{
	static const u8 upright[16] = { [0] = 0x80, [15] = 0x3f };
	static const u8 turned[16] = { [15] = 0x7f };
	struct pack_fixture *f = prepare(test, 122, 1);

	put_pixel(f, 0, 0, WHITE);
	epaper_pack(&f->frame, &f->src, &everything);
	KUNIT_EXPECT_MEMEQ(test, f->frame.plane[0], upright, sizeof(upright));

	/* The six bits of padding stay at the end of the row. */
	f->src.rotation = 180;
	epaper_pack(&f->frame, &f->src, &everything);
	KUNIT_EXPECT_MEMEQ(test, f->frame.plane[0], turned, sizeof(turned));
}

static void pack_r1_and_r2(struct kunit *test)
{
	static const u8 pixels[] = { 0x1b, 0xe4, 0xf0, 0x05 };
	static const u8 r2[] = { 0x5a, 0xc3, 0x3c, 0xc0 }, r1[] = { 0x1b, 0xe4 };
	struct pack_fixture *f = prepare(test, 16, 1);

	f->src.pixels = pixels;
	f->src.format = DRM_FORMAT_R2;
	epaper_pack(&f->frame, &f->src, &everything);
	KUNIT_EXPECT_MEMEQ(test, f->planes, r2, sizeof(r2));
	KUNIT_EXPECT_TRUE(test, epaper_frame_is_grey(&f->frame));

	f->src.format = DRM_FORMAT_R1;
	epaper_pack(&f->frame, &f->src, &everything);
	KUNIT_EXPECT_MEMEQ(test, f->planes, r1, sizeof(r1));
	KUNIT_EXPECT_FALSE(test, epaper_frame_is_grey(&f->frame));
}

static const struct dither_case {
	const char *name;
	u32 xrgb;
	u8 white[4];
} dither_cases[] = {
	{ "black", 0x000000, { 0x00, 0x00, 0x00, 0x00 } },
	{ "a sixteenth", 0x101010, { 0x88, 0x00, 0x00, 0x00 } },
	{ "a quarter", 0x404040, { 0xaa, 0x00, 0xaa, 0x00 } },
	{ "a half", 0x808080, { 0xaa, 0x55, 0xaa, 0x55 } },
	{ "three quarters", 0xc0c0c0, { 0xff, 0x55, 0xff, 0x55 } },
	{ "white", 0xffffff, { 0xff, 0xff, 0xff, 0xff } },
};

KUNIT_ARRAY_PARAM_DESC(dither, dither_cases, name);

static void pack_dither(struct kunit *test)
{
	const struct drm_rect part = DRM_RECT_INIT(3, 1, 2, 2);
	const struct dither_case *c = test->param_value;
	struct pack_fixture *f = prepare(test, 8, 4);

	f->src.dither = true;
	fill(f, c->xrgb);
	epaper_pack(&f->frame, &f->src, &everything);
	KUNIT_EXPECT_MEMEQ(test, f->frame.plane[0], c->white, sizeof(c->white));

	/* Neither the damage nor the source offset moves the pattern. */
	f->src.x = 1;
	f->src.y = 1;
	fill(f, c->xrgb);
	epaper_pack(&f->frame, &f->src, &part);
	KUNIT_EXPECT_MEMEQ(test, f->frame.plane[0], c->white, sizeof(c->white));
}

#define UNTOUCHED { 0xff, 0xff, 0xff, 0xff, 0xff, 0xff }

/* A black picture on white glass of 20x2 */
static const struct damage_case {
	const char *name;
	struct drm_rect damage;
	unsigned int converted;
	u8 white[6];
} damage_cases[] = {
	{ "one pixel", { 9, 1, 10, 2 }, 8, { 0xff, 0xff, 0xff, 0xff, 0x00, 0xff } },
	{ "whole byte", { 8, 0, 16, 1 }, 8, { 0xff, 0x00, 0xff, 0xff, 0xff, 0xff } },
	{ "across bytes", { 7, 0, 9, 1 }, 16, { 0x00, 0x00, 0xff, 0xff, 0xff, 0xff } },
	{ "past top left", { -9, -9, 1, 1 }, 8, { 0x00, 0xff, 0xff, 0xff, 0xff, 0xff } },
	{ "past bottom right", { 19, 1, 99, 99 }, 8, { 0xff, 0xff, 0xff, 0xff, 0xff, 0x0f } },
	{ "outside", { 20, 0, 24, 2 }, 0, UNTOUCHED },
	{ "empty", { 3, 0, 3, 2 }, 0, UNTOUCHED },
	{ "inside out", { 12, 2, 4, 0 }, 0, UNTOUCHED },
};

KUNIT_ARRAY_PARAM_DESC(damage, damage_cases, name);

static void pack_damage(struct kunit *test)
{
	const struct damage_case *c = test->param_value;
	struct pack_fixture *f = prepare(test, 20, 2);

	KUNIT_EXPECT_EQ(test, epaper_pack(&f->frame, &f->src, &c->damage), c->converted);
	KUNIT_EXPECT_MEMEQ(test, f->frame.plane[0], c->white, sizeof(c->white));
}

/* Return: the ink of a pixel that lands on (@x, @y) of the glass. */
static unsigned int reference_ink(const struct epaper_source *src, u32 value, int x, int y)
{
	static const u8 bayer[2][2] = { { 0, 2 }, { 3, 1 } };
	unsigned int r = value >> 16 & 0xff, g = value >> 8 & 0xff, b = value & 0xff;
	unsigned int rank = 4 * bayer[y % 2][x % 2] + bayer[y / 2 % 2][x / 2 % 2];
	unsigned int brightness_32ths = (77 * r + 150 * g + 29 * b) / 2048;

	if (src->format == DRM_FORMAT_R1)
		return value % 2;
	if (src->format == DRM_FORMAT_R2)
		return value % 4;
	if (src->inks == &epaper_inks_bwr && r > 127 && g <= r / 2 && b <= r / 2)
		return 2;

	return brightness_32ths > (src->dither ? 2 * rank : 15);
}

/* Draws noise, and updates @expected wherever a byte holds a damaged pixel. */
static void reference_draw(struct pack_fixture *f, struct rnd_state *rng,
			   const struct drm_rect *damage, u8 *expected)
{
	size_t size = epaper_frame_plane_size(&f->frame), i;
	int w = f->frame.width, h = f->frame.height, x, y;
	bool turned = f->src.rotation % 180, grey = f->src.format == DRM_FORMAT_R2;
	bool touched[PLANES_SIZE / 2] = {};
	u8 planes[PLANES_SIZE] = {};

	/* Padding is white, or light grey. */
	memset(planes + (grey ? size : 0), 0xff, size);
	for (y = 0; y < (turned ? w : h); y++) {
		for (x = 0; x < (turned ? h : w); x++) {
			const int glass_x[] = { x, w - 1 - y, w - 1 - x, y };
			const int glass_y[] = { y, x, h - 1 - y, h - 1 - x };
			int gx = glass_x[f->src.rotation / 90], gy = glass_y[f->src.rotation / 90];
			u32 value = prandom_u32_state(rng);
			unsigned int ink = reference_ink(&f->src, value, gx, gy);

			put_pixel(f, x, y, value);
			i = gy * f->frame.pitch + gx / 8;
			ink ^= grey ? 2 : 1;
			planes[i] ^= ink & 1 ? 0x80 >> gx % 8 : 0;
			planes[size + i] ^= ink & 2 ? 0x80 >> gx % 8 : 0;
			if (x >= damage->x1 && x < damage->x2 && y >= damage->y1 && y < damage->y2)
				touched[i] = true;
		}
	}

	for (i = 0; i < (grey ? 2 : f->src.inks->planes) * size; i++)
		if (touched[i % size])
			expected[i] = planes[i];
}

static int pick(struct rnd_state *rng, int first, int last)
{
	return first + prandom_u32_state(rng) % (last - first + 1);
}

static void pack_random_frame(struct kunit *test, unsigned int seed)
{
	struct drm_rect damage = everything;
	u8 expected[PLANES_SIZE];
	struct pack_fixture *f;
	struct rnd_state rng;
	int width, pass;

	prandom_seed_state(&rng, seed);
	width = pick(&rng, 1, 48);
	f = prepare(test, width, pick(&rng, 1, 20));

	/* Every other seed is the plain case, which has a path of its own. */
	if (seed % 2) {
		f->src.format = formats[pick(&rng, 0, ARRAY_SIZE(formats) - 1)];
		f->src.rotation = 90 * pick(&rng, 0, 3);
		f->src.inks = pick(&rng, 0, 1) ? &epaper_inks_bwr : &epaper_inks_bw;
		f->src.dither = pick(&rng, 0, 1);
	}
	f->src.pixels += pick(&rng, 0, 7);
	f->src.x = pick(&rng, 0, 9);
	f->src.y = pick(&rng, 0, 3);
	f->src.pitch = 4 * (48 + 9) + pick(&rng, 0, 7);
	prandom_bytes_state(&rng, f->planes, sizeof(f->planes));
	memcpy(expected, f->planes, sizeof(expected));

	for (pass = 0; pass < 4; pass++) {
		reference_draw(f, &rng, &damage, expected);
		epaper_pack(&f->frame, &f->src, &damage);
		KUNIT_ASSERT_MEMEQ_MSG(test, f->planes, expected, sizeof(expected),
				       "seed %u, damage " DRM_RECT_FMT,
				       seed, DRM_RECT_ARG(&damage));

		damage.x1 = pick(&rng, -4, 24);
		damage.y1 = pick(&rng, -4, 12);
		damage.x2 = damage.x1 + pick(&rng, 1, 32);
		damage.y2 = damage.y1 + pick(&rng, 1, 16);
	}
}

static void pack_random(struct kunit *test)
{
	unsigned int seed;

	for (seed = 0; seed < 2000; seed++)
		pack_random_frame(test, seed);
}

static struct kunit_case pack_tests[] = {
	KUNIT_CASE_PARAM(pack_color, color_gen_params),
	KUNIT_CASE(pack_grey_is_never_red),
	KUNIT_CASE_PARAM(pack_layout, layout_gen_params),
	KUNIT_CASE(pack_122_pixels),
	KUNIT_CASE(pack_r1_and_r2),
	KUNIT_CASE_PARAM(pack_dither, dither_gen_params),
	KUNIT_CASE_PARAM(pack_damage, damage_gen_params),
	KUNIT_CASE(pack_random),
	{}
};

static struct kunit_suite pack_suite = {
	.name = "epaper_pack",
	.init = pack_init,
	.test_cases = pack_tests,
};

kunit_test_suite(pack_suite);
