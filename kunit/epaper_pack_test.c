// SPDX-License-Identifier: GPL-2.0-only
/* Pixel packing. Framebuffers are built a byte at a time, to hold on any host. */

#include <kunit/test.h>

#include <linux/prandom.h>
#include <linux/sizes.h>
#include <linux/vmalloc.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "epaper_frame.h"
#include "epaper_pack.h"
#include "epaper_palette.h"

#define FB_SIZE		SZ_128K
#define MAX_SIDE	150
#define PLANE_SIZE	(DIV_ROUND_UP(MAX_SIDE, 8) * MAX_SIDE)
#define PLANES_SIZE	(EPAPER_MAX_PLANES * PLANE_SIZE)
#define WHITE		0xffffff
#define BLACK		0x000000

struct pack_fixture {
	/* Followed by an unmapped page */
	u8 *fb;
	struct epaper_packer packer;
	struct epaper_frame frame;
	struct epaper_source src;
	u8 planes[PLANES_SIZE];
	u8 expected[PLANES_SIZE];
	u8 reference[PLANES_SIZE];
	bool touched[PLANE_SIZE];
	struct epaper_palette palette;
};

static const u32 formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_R1, DRM_FORMAT_R2 };
static const struct drm_rect everything = { .x2 = 1000, .y2 = 1000 };

static const struct epaper_inks * const ink_sets[] = {
	&epaper_inks_bw, &epaper_inks_bwr, &epaper_inks_bwy, &epaper_inks_bwry, &epaper_inks_six,
	&epaper_inks_seven,
};

static void inks_name(const struct epaper_inks * const *inks, char *desc)
{
	strscpy(desc, (*inks)->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(inks, ink_sets, inks_name);

static int pack_init(struct kunit *test)
{
	struct pack_fixture *f = vzalloc(sizeof(*f));

	KUNIT_ASSERT_NOT_NULL(test, f);
	test->priv = f;
	f->fb = vzalloc(FB_SIZE);

	return f->fb ? 0 : -ENOMEM;
}

static void pack_exit(struct kunit *test)
{
	struct pack_fixture *f = test->priv;

	if (f)
		vfree(f->fb);
	vfree(f);
}

/* Return: the number of pixels converted. */
static unsigned int pack(struct pack_fixture *f, const struct drm_rect *damage)
{
	f->packer.pixels = 0;
	f->packer.changed = false;
	epaper_pack(&f->packer, &f->frame, &f->src, damage);

	return f->packer.pixels;
}

static struct pack_fixture *prepare(struct kunit *test, unsigned int width, unsigned int height)
{
	struct pack_fixture *f = test->priv;

	KUNIT_ASSERT_LE(test, epaper_plane_size(width, height), PLANE_SIZE);
	epaper_frame_init(&f->frame, width, height, &epaper_inks_bw, EPAPER_MAX_PLANES, f->planes);
	f->src = (struct epaper_source){
		.pixels = f->fb, .format = DRM_FORMAT_XRGB8888, .pitch = 4 * width,
		.inks = &epaper_inks_bw, .palette = &f->palette,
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
	pack(f, &everything);
	KUNIT_EXPECT_EQ(test, f->frame.plane[0][0], c->white);

	f->src.inks = &epaper_inks_bwr;
	pack(f, &everything);
	KUNIT_EXPECT_EQ(test, f->frame.plane[0][0], c->red ? 0 : c->white);
	KUNIT_EXPECT_EQ(test, f->frame.plane[1][0], c->red ? 0xff : 0);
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
			.inks = &epaper_inks_bw,
		};
		for (y = 0; y < 3; y++)
			for (x = 0; x < 10; x++)
				put_pixel(f, x, y, art[y][x] == '#' ? BLACK : WHITE);

		pack(f, &everything);
		/* Of the greys, the high bit is the one that is white in the padding too. */
		KUNIT_EXPECT_MEMEQ_MSG(test, f->frame.plane[f->frame.inks->planes - 1], c->white,
				       epaper_frame_plane_size(&f->frame), "%p4cc", &formats[i]);
	}
}

static void pack_122_pixels(struct kunit *test)
{
	static const u8 upright[16] = { [0] = 0x80, [15] = 0x3f };
	static const u8 turned[16] = { [15] = 0x7f };
	struct pack_fixture *f = prepare(test, 122, 1);

	put_pixel(f, 0, 0, WHITE);
	pack(f, &everything);
	KUNIT_EXPECT_MEMEQ(test, f->frame.plane[0], upright, sizeof(upright));

	/* The six bits of padding stay at the end of the row. */
	f->src.rotation = 180;
	pack(f, &everything);
	KUNIT_EXPECT_MEMEQ(test, f->frame.plane[0], turned, sizeof(turned));
}

static void pack_r1_and_r2(struct kunit *test)
{
	static const u8 pixels[] = { 0x1b, 0xe4, 0xf0, 0x05 };
	static const u8 r2[] = { 0x5a, 0xc3, 0x3c, 0xc0 }, r1[] = { 0x1b, 0xe4 };
	struct pack_fixture *f = prepare(test, 16, 1);

	f->src.pixels = pixels;
	f->src.format = DRM_FORMAT_R2;
	pack(f, &everything);
	KUNIT_EXPECT_MEMEQ(test, f->planes, r2, sizeof(r2));
	KUNIT_EXPECT_TRUE(test, epaper_frame_is_grey(&f->frame));

	f->src.format = DRM_FORMAT_R1;
	pack(f, &everything);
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

	f->src.dither = EPAPER_DITHER_ORDERED;
	fill(f, c->xrgb);
	pack(f, &everything);
	KUNIT_EXPECT_MEMEQ(test, f->frame.plane[0], c->white, sizeof(c->white));

	/* Neither the damage nor the source offset moves the pattern. */
	f->src.x = 1;
	f->src.y = 1;
	fill(f, c->xrgb);
	pack(f, &part);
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

	KUNIT_EXPECT_EQ(test, pack(f, &c->damage), c->converted);
	KUNIT_EXPECT_MEMEQ(test, f->frame.plane[0], c->white, sizeof(c->white));
}

static unsigned int ink_at(const struct epaper_frame *frame, unsigned int x, unsigned int y)
{
	unsigned int ink = 0, p;

	for (p = 0; p < frame->inks->planes; p++)
		ink |= (frame->plane[p][y * frame->pitch + x / 8] >> (7 - x % 8) & 1) << p;

	return ink;
}

static const struct epaper_inks *use_inks(struct kunit *test)
{
	const struct epaper_inks * const *inks = test->param_value;
	struct pack_fixture *f = test->priv;

	epaper_palette_init(&f->palette, *inks);

	return *inks;
}

/* Sets @shares to how many of a dither pattern's 16 pixels each ink gets. */
static void shares_of(struct kunit *test, const struct epaper_inks *inks, u32 xrgb, bool dither,
		      u8 shares[8])
{
	struct pack_fixture *f = prepare(test, 4, 4);
	unsigned int i;

	f->src.inks = inks;
	f->src.dither = dither ? EPAPER_DITHER_ORDERED : EPAPER_DITHER_NONE;
	fill(f, xrgb);
	pack(f, &everything);
	memset(shares, 0, 8);
	for (i = 0; i < 16; i++)
		shares[ink_at(&f->frame, i % 4, i / 4)]++;
}

static void pack_nominal_inks_are_exact(struct kunit *test)
{
	const struct epaper_inks *inks = use_inks(test);
	unsigned int ink, dither;
	u8 shares[8];

	for (ink = 0; ink < inks->count; ink++) {
		for (dither = 0; dither < 2; dither++) {
			shares_of(test, inks, inks->ink[ink]->rgb, dither, shares);
			KUNIT_EXPECT_EQ_MSG(test, shares[ink], 16, "%s", inks->ink[ink]->name);
		}
	}
}

static void pack_greys_take_no_colour(struct kunit *test)
{
	const struct epaper_inks *inks = use_inks(test);
	u8 shares[8];
	int grey;

	for (grey = 0; grey < 256; grey++) {
		shares_of(test, inks, grey * 0x010101, false, shares);
		KUNIT_EXPECT_EQ(test, shares[grey < 128 ? EPAPER_BLACK : EPAPER_WHITE], 16);

		shares_of(test, inks, grey * 0x010101, true, shares);
		KUNIT_EXPECT_EQ(test, shares[EPAPER_BLACK] + shares[EPAPER_WHITE], 16);
		KUNIT_EXPECT_LE(test, abs(shares[EPAPER_WHITE] * 16 - grey), 16);
	}
}

static const struct nearest_case {
	const char *name;
	u32 xrgb;
	/* The ink's initial for yellow glass, and for four, six and seven inks; k is black */
	const char *inks;
} nearest_cases[] = {
	{ "brick", 0xb03020, "krrr" },
	{ "red", 0xff0000, "krrr" },
	{ "amber", 0xffa000, "yyyo" },
	{ "vermilion", 0xff6000, "yrro" },
	{ "lemon", 0xf0e040, "yyyy" },
	{ "leaf", 0x20a030, "kkgg" },
	{ "navy", 0x101090, "kkbb" },
	{ "cyan", 0x00ffff, "wwbb" },
	{ "magenta", 0xff00ff, "wrbb" },
	{ "warm white", 0xffe0c0, "wwww" },
	{ "tinted grey", 0x867e7e, "kkkk" },
};

KUNIT_ARRAY_PARAM_DESC(nearest, nearest_cases, name);

static void pack_nearest(struct kunit *test)
{
	const struct nearest_case *c = test->param_value;
	struct pack_fixture *f = prepare(test, 1, 1);
	unsigned int i, ink;

	fill(f, c->xrgb);
	for (i = 0; i < 4; i++) {
		f->src.inks = ink_sets[2 + i];
		epaper_palette_init(&f->palette, f->src.inks);
		pack(f, &everything);
		ink = ink_at(&f->frame, 0, 0);
		KUNIT_EXPECT_EQ_MSG(test, ink ? f->src.inks->ink[ink]->name[0] : 'k', c->inks[i],
				    "%s", f->src.inks->name);
	}
}

/* Seven inks can mix every colour that has no more blue than red or green. */
static void pack_dither_keeps_the_colour(struct kunit *test)
{
	const struct epaper_inks *inks = &epaper_inks_seven;
	struct pack_fixture *f = test->priv;
	unsigned int i, ink, shift;
	u8 shares[8];

	epaper_palette_init(&f->palette, inks);
	for (i = 0; i < 4096; i++) {
		u32 r = i >> 8, g = i >> 4 & 15, b = i & 15, xrgb = 0x11 * (r << 16 | g << 8 | b);

		if (b > min(r, g))
			continue;

		shares_of(test, inks, xrgb, true, shares);
		for (shift = 0; shift < 24; shift += 8) {
			int sum = 0, wanted = xrgb >> shift & 0xff;

			for (ink = 0; ink < inks->count; ink++)
				sum += shares[ink] * (inks->ink[ink]->rgb >> shift & 0xff);
			KUNIT_ASSERT_LE_MSG(test, abs(sum / 16 - wanted), 20, "%06x", xrgb);
		}
	}
}

static void pack_black_frame(struct kunit *test)
{
	struct pack_fixture *f = prepare(test, 122, 3);

	f->src.inks = &epaper_inks_bwr;
	pack(f, &everything);
	KUNIT_EXPECT_TRUE(test, epaper_frame_is_black(&f->frame));

	put_pixel(f, 121, 2, 0xff0000);
	pack(f, &everything);
	KUNIT_EXPECT_FALSE(test, epaper_frame_is_black(&f->frame));
}

/* Return: the ink of a pixel that lands on (@x, @y) of the glass. */
static unsigned int reference_ink(const struct epaper_source *src, u32 value, int x, int y)
{
	static const u8 bayer[2][2] = { { 0, 2 }, { 3, 1 } };
	unsigned int r = value >> 16 & 0xff, g = value >> 8 & 0xff, b = value & 0xff;
	unsigned int rank = 4 * bayer[y % 2][x % 2] + bayer[y / 2 % 2][x / 2 % 2];
	unsigned int brightness_32ths = (77 * r + 150 * g + 29 * b) / 2048;
	u64 ink;

	if (src->format == DRM_FORMAT_R1)
		return value % 2;
	if (src->format == DRM_FORMAT_R2)
		return value % 4;
	if (src->inks == &epaper_inks_bwr && r > 127 && g <= r / 2 && b <= r / 2)
		return 2;
	if (src->inks == &epaper_inks_bwr || src->inks == &epaper_inks_bw)
		return brightness_32ths > (src->dither ? 2 * rank : 15);

	/* The cases above judge what the palette holds. */
	ink = epaper_palette_ink(src->palette, value, src->dither ? rank : EPAPER_RANK_NEAREST);

	return (ink & 1) | (ink >> EPAPER_PALETTE_STRIDE & 1) << 1 |
	       (ink >> 2 * EPAPER_PALETTE_STRIDE) << 2;
}

/* Noise; or noise without colour but for a pixel in a hundred, which has a path of its own */
static u32 random_pixel(struct rnd_state *rng, bool neutral)
{
	u32 value = prandom_u32_state(rng);

	if (!neutral || value % 101 == 0)
		return value;

	return value & 0x80 ? value | 0x808080 : value & ~0x808080;
}

/* Draws a picture, and updates @f->expected wherever a byte holds a damaged pixel. */
static void reference_draw(struct pack_fixture *f, struct rnd_state *rng,
			   const struct drm_rect *damage, bool neutral)
{
	bool turned = f->src.rotation % 180, grey = f->src.format == DRM_FORMAT_R2;
	size_t size = epaper_frame_plane_size(&f->frame), i;
	int w = f->frame.width, h = f->frame.height, x, y, p;

	/* Padding is white, or light grey. */
	memset(f->reference, 0, sizeof(f->reference));
	memset(f->reference + (grey ? size : 0), 0xff, size);
	memset(f->touched, 0, sizeof(f->touched));
	for (y = 0; y < (turned ? w : h); y++) {
		for (x = 0; x < (turned ? h : w); x++) {
			const int glass_x[] = { x, w - 1 - y, w - 1 - x, y };
			const int glass_y[] = { y, x, h - 1 - y, h - 1 - x };
			int gx = glass_x[f->src.rotation / 90], gy = glass_y[f->src.rotation / 90];
			u32 value = random_pixel(rng, neutral);
			unsigned int ink = reference_ink(&f->src, value, gx, gy) ^ (grey ? 2 : 1);

			put_pixel(f, x, y, value);
			i = gy * f->frame.pitch + gx / 8;
			for (p = 0; p < EPAPER_MAX_PLANES; p++)
				f->reference[p * size + i] ^= (ink >> p & 1) << (7 - gx % 8);
			if (x >= damage->x1 && x < damage->x2 && y >= damage->y1 && y < damage->y2)
				f->touched[i] = true;
		}
	}

	for (i = 0; i < (grey ? 2 : f->src.inks->planes) * size; i++)
		if (f->touched[i % size])
			f->expected[i] = f->reference[i];
}

static int pick(struct rnd_state *rng, int first, int last)
{
	return first + prandom_u32_state(rng) % (last - first + 1);
}

/* The framebuffer ends with the picture's last pixel, so that reading on would fault. */
static void place_source(struct pack_fixture *f, struct rnd_state *rng)
{
	struct epaper_source *src = &f->src;
	unsigned int bits = drm_format_info_bpp(drm_format_info(src->format), 0);
	unsigned int width = f->frame.width, height = f->frame.height, used;

	if (src->rotation % 180)
		swap(width, height);
	src->x = pick(rng, 0, 9);
	src->y = pick(rng, 0, 3);
	used = DIV_ROUND_UP((src->x + width) * bits, 8);
	src->pitch = used + pick(rng, 0, 7);
	src->pixels = f->fb + FB_SIZE - (src->y + height - 1) * src->pitch - used;
}

static void pack_random_frame(struct kunit *test, const struct epaper_inks *inks, unsigned int seed)
{
	struct drm_rect damage = everything;
	struct pack_fixture *f;
	struct rnd_state rng;
	int width, pass;
	bool changes;

	prandom_seed_state(&rng, seed);
	width = pick(&rng, 1, MAX_SIDE);
	f = prepare(test, width, pick(&rng, 1, MAX_SIDE));
	f->src.inks = inks;
	f->src.rotation = 90 * (seed % 4);
	f->src.format = formats[seed / 4 % 2 ? pick(&rng, 1, 2) : 0];
	f->src.dither = pick(&rng, EPAPER_DITHER_NONE, EPAPER_DITHER_ORDERED);
	f->src.uncached = pick(&rng, 0, 1);
	place_source(f, &rng);
	prandom_bytes_state(&rng, f->planes, sizeof(f->planes));
	memcpy(f->expected, f->planes, sizeof(f->expected));

	for (pass = 0; pass < 3; pass++) {
		reference_draw(f, &rng, &damage, pick(&rng, 0, 1));
		changes = memcmp(f->planes, f->expected, sizeof(f->expected));
		pack(f, &damage);
		KUNIT_ASSERT_FALSE_MSG(test, memcmp(f->planes, f->expected, sizeof(f->expected)),
				       "seed %u, damage " DRM_RECT_FMT,
				       seed, DRM_RECT_ARG(&damage));
		if (pass)
			KUNIT_ASSERT_EQ_MSG(test, f->packer.changed, changes, "seed %u", seed);
		pack(f, &damage);
		KUNIT_ASSERT_FALSE_MSG(test, f->packer.changed, "seed %u", seed);

		damage.x1 = pick(&rng, -4, 70);
		damage.y1 = pick(&rng, -4, 70);
		damage.x2 = damage.x1 + pick(&rng, 1, pass ? 8 : MAX_SIDE);
		damage.y2 = damage.y1 + pick(&rng, 1, pass ? 8 : MAX_SIDE);
	}
}

static void pack_random(struct kunit *test)
{
	const struct epaper_inks *inks = use_inks(test);
	unsigned int seed;

	for (seed = 0; seed < 400; seed++) {
		pack_random_frame(test, inks, 400 * inks->count + seed);
		cond_resched();
	}
}

/* The bits may stay the same while their meaning changes, or only an unused plane may differ. */
static void pack_notes_a_change_of_format(struct kunit *test)
{
	struct pack_fixture *f = prepare(test, 8, 1);

	f->src.inks = &epaper_inks_bwr;
	fill(f, 0xff0000);
	pack(f, &everything);

	memset(f->fb, 0, 2);
	f->src.format = DRM_FORMAT_R1;
	pack(f, &everything);
	KUNIT_EXPECT_TRUE(test, f->packer.changed);

	f->src.format = DRM_FORMAT_R2;
	pack(f, &everything);
	KUNIT_EXPECT_TRUE(test, f->packer.changed);
}

static struct kunit_case pack_tests[] = {
	KUNIT_CASE_PARAM(pack_color, color_gen_params),
	KUNIT_CASE_PARAM(pack_layout, layout_gen_params),
	KUNIT_CASE(pack_122_pixels),
	KUNIT_CASE(pack_r1_and_r2),
	KUNIT_CASE_PARAM(pack_dither, dither_gen_params),
	KUNIT_CASE_PARAM(pack_damage, damage_gen_params),
	KUNIT_CASE_PARAM(pack_nominal_inks_are_exact, inks_gen_params),
	KUNIT_CASE_PARAM(pack_greys_take_no_colour, inks_gen_params),
	KUNIT_CASE_PARAM(pack_nearest, nearest_gen_params),
	KUNIT_CASE(pack_dither_keeps_the_colour),
	KUNIT_CASE(pack_black_frame),
	KUNIT_CASE_PARAM(pack_random, inks_gen_params),
	KUNIT_CASE(pack_notes_a_change_of_format),
	{}
};

static struct kunit_suite pack_suite = {
	.name = "epaper_pack",
	.init = pack_init,
	.exit = pack_exit,
	.test_cases = pack_tests,
};

kunit_test_suite(pack_suite);
