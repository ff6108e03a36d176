// SPDX-License-Identifier: GPL-2.0-only
/* The conversion for both text and photos, as the packer applies it */

#include <kunit/test.h>

#include <linux/prandom.h>
#include <linux/sizes.h>
#include <linux/vmalloc.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "compat.h"
#include "epaper_frame.h"
#include "epaper_pack.h"
#include "epaper_palette.h"

#define FB_SIZE		SZ_128K
#define MAX_SIDE	150
#define PLANES_SIZE	(EPAPER_MAX_PLANES * DIV_ROUND_UP(MAX_SIDE, 8) * MAX_SIDE)
#define SIDE		32
#define WHITE		0xffffff
#define BLACK		0x000000
#define RED		0xff0000
#define YELLOW		0xffff00
#define GREEN		0x00ff00
#define BLUE		0x0000ff
#define ORANGE		0xff8000

struct auto_fixture {
	/* Followed by an unmapped page */
	u8 *fb;
	struct drm_rect all;
	struct epaper_source src;
	struct epaper_packer packer;
	struct epaper_frame frame, other;
	u8 planes[2][PLANES_SIZE];
	struct epaper_palette palette;
	struct rnd_state rng;
};

static const struct epaper_inks * const ink_sets[] = {
	&epaper_inks_bw, &epaper_inks_bwr, &epaper_inks_bwy, &epaper_inks_bwry, &epaper_inks_six,
	&epaper_inks_seven,
};

static void inks_name(const struct epaper_inks * const *inks, char *desc)
{
	strscpy(desc, (*inks)->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(inks, ink_sets, inks_name);

static int auto_init(struct kunit *test)
{
	struct auto_fixture *f = vzalloc(sizeof(*f));

	KUNIT_ASSERT_NOT_NULL(test, f);
	test->priv = f;
	prandom_seed_state(&f->rng, 1);
	f->fb = vzalloc(FB_SIZE);

	return f->fb ? 0 : -ENOMEM;
}

static void auto_exit(struct kunit *test)
{
	struct auto_fixture *f = test->priv;

	if (f)
		vfree(f->fb);
	vfree(f);
}

static int pick(struct auto_fixture *f, int first, int last)
{
	return first + prandom_u32_state(&f->rng) % (last - first + 1);
}

/* The picture lies inside a larger framebuffer, which ends with its last pixel. */
static void lay_out(struct auto_fixture *f, int width, int height, unsigned int rotation)
{
	struct epaper_source *src = &f->src;
	unsigned int used;

	f->all = (struct drm_rect){ .x2 = width, .y2 = height };
	src->rotation = rotation;
	src->x = pick(f, 1, 5);
	src->y = pick(f, 1, 3);
	used = (src->x + width) * sizeof(u32);
	src->pitch = used + pick(f, 0, 7);
	src->pixels = f->fb + FB_SIZE - (src->y + height - 1) * src->pitch - used;

	if (rotation % 180)
		swap(width, height);
	epaper_frame_init(&f->frame, width, height, src->inks, EPAPER_MAX_PLANES, f->planes[0]);
	epaper_frame_init(&f->other, width, height, src->inks, EPAPER_MAX_PLANES, f->planes[1]);
}

static struct auto_fixture *prepare(struct kunit *test, const struct epaper_inks *inks)
{
	struct auto_fixture *f = test->priv;

	epaper_palette_init(&f->palette, inks);
	f->src = (struct epaper_source){
		.format = DRM_FORMAT_XRGB8888, .inks = inks, .palette = &f->palette,
		.dither = EPAPER_DITHER_AUTO,
	};
	lay_out(f, SIDE, SIDE, 0);

	return f;
}

static struct auto_fixture *prepare_each(struct kunit *test)
{
	return prepare(test, *(const struct epaper_inks * const *)test->param_value);
}

static u8 *pixel(struct auto_fixture *f, int x, int y)
{
	return f->fb + (f->src.pixels - f->fb) + (f->src.y + y) * f->src.pitch +
	       (f->src.x + x) * sizeof(u32);
}

/* The top byte is noise, as it must mean nothing. */
static void put(struct auto_fixture *f, int x, int y, u32 rgb)
{
	put_unaligned_le32(rgb | (y % 16 ? 0 : (u32)pick(f, 0, 255) << 24), pixel(f, x, y));
}

static void paint(struct auto_fixture *f, struct drm_rect r, u32 rgb)
{
	int x, y;

	for (y = r.y1; y < r.y2; y++)
		for (x = r.x1; x < r.x2; x++)
			put(f, x, y, rgb);
}

/* A camera's version of @rgb, whose channels must lie between 4 and 251 */
static void photograph(struct auto_fixture *f, struct drm_rect r, u32 rgb)
{
	int x, y;

	for (y = r.y1; y < r.y2; y++)
		for (x = r.x1; x < r.x2; x++)
			put(f, x, y, rgb + pick(f, -4, 4) * 0x010101);
}

static void convert(struct auto_fixture *f, struct epaper_frame *frame)
{
	epaper_pack(&f->packer, frame, &f->src, &f->all);
}

/* Return: the nominal colour of the ink that shows a pixel of the picture. */
static u32 ink_in(struct auto_fixture *f, const struct epaper_frame *frame, int x, int y)
{
	const int glass_x[] = { x, frame->width - 1 - y, frame->width - 1 - x, y };
	const int glass_y[] = { y, x, frame->height - 1 - y, frame->height - 1 - x };
	unsigned int ink = 0, p;

	x = glass_x[f->src.rotation / 90];
	y = glass_y[f->src.rotation / 90];
	for (p = 0; p < frame->inks->planes; p++)
		ink |= (frame->plane[p][y * frame->pitch + x / 8] >> (7 - x % 8) & 1) << p;

	return ink < frame->inks->count ? frame->inks->ink[ink]->rgb : U32_MAX;
}

static u32 ink_at(struct auto_fixture *f, int x, int y)
{
	return ink_in(f, &f->frame, x, y);
}

static int count(struct auto_fixture *f, struct drm_rect r, u32 rgb)
{
	int x, y, n = 0;

	for (y = r.y1; y < r.y2; y++)
		for (x = r.x1; x < r.x2; x++)
			n += ink_at(f, x, y) == rgb;

	return n;
}

static int percent(struct auto_fixture *f, u32 rgb)
{
	return 100 * count(f, f->all, rgb) / (SIDE * SIDE);
}

static const u32 theme[] = {
	WHITE, BLACK, RED, YELLOW, ORANGE, 0xf6f5f4, 0x353535, 0x1b1b1b, 0xcdc7c2, 0x929595,
	0x3584e4, 0xe01b24, 0x2ca02c, 0xffc107, 0x6610f2,
};

/* Draws a fill, a line, specks like text, a photo or nominal inks. Return: where. */
static struct drm_rect scribble(struct auto_fixture *f)
{
	u32 rgb = theme[pick(f, 0, ARRAY_SIZE(theme) - 1)];
	const struct epaper_inks *inks = f->src.inks;
	int most = pick(f, 0, 1) ? 8 : MAX_SIDE;
	int kind = pick(f, 0, 4), x, y;
	struct drm_rect r;

	r.x1 = pick(f, 0, f->all.x2 - 1);
	r.y1 = pick(f, 0, f->all.y2 - 1);
	r.x2 = r.x1 + pick(f, 1, most);
	r.y2 = r.y1 + (kind == 1 ? 1 : pick(f, 1, most));
	drm_rect_intersect(&r, &f->all);

	for (y = r.y1; y < r.y2; y++) {
		for (x = r.x1; x < r.x2; x++) {
			if (kind < 2 || (kind == 2 && !pick(f, 0, 5)))
				put(f, x, y, rgb);
			else if (kind == 3)
				put(f, x, y, rgb ^ (prandom_u32_state(&f->rng) & 0x1f3f1f));
			else if (kind == 4)
				put(f, x, y, inks->ink[pick(f, 0, inks->count - 1)]->rgb);
		}
	}

	return r;
}

static void draw_window(struct auto_fixture *f)
{
	int i;

	paint(f, f->all, theme[pick(f, 0, ARRAY_SIZE(theme) - 1)]);
	for (i = pick(f, 0, 12); i; i--)
		scribble(f);
}

/* An uncached framebuffer does not get the short cut for nominal colours. */
static void auto_nominal_colours_are_exact(struct kunit *test)
{
	struct auto_fixture *f = prepare_each(test);
	const struct epaper_inks *inks = f->src.inks;
	int round, x, y, ink;

	for (round = 0; round < 60; round++) {
		f->src.uncached = round % 2;
		draw_window(f);
		for (y = 0; y < SIDE; y++)
			for (x = 0; x < SIDE; x++)
				if (round < 4 || !pick(f, 0, 20))
					put(f, x, y, inks->ink[pick(f, 0, inks->count - 1)]->rgb);
		convert(f, &f->frame);

		for (y = 0; y < SIDE; y++) {
			for (x = 0; x < SIDE; x++) {
				u32 rgb = get_unaligned_le32(pixel(f, x, y)) & WHITE;

				for (ink = 0; ink < inks->count; ink++)
					if (rgb == inks->ink[ink]->rgb)
						KUNIT_ASSERT_EQ(test, ink_at(f, x, y), rgb);
			}
		}
	}
}

static void auto_grounds_are_bare(struct kunit *test)
{
	static const u32 light[] = { 0xf6f5f4, 0xefefef, 0xd9d9d9, 0xfdf6e3, 0xfff3cd };
	static const u32 dark[] = { 0x111217, 0x353535, 0x3c3f41, 0x002b36, 0x300a24 };
	struct auto_fixture *f = prepare_each(test);
	int i, y;

	for (i = 0; i < ARRAY_SIZE(light); i++) {
		paint(f, f->all, light[i]);
		convert(f, &f->frame);
		KUNIT_EXPECT_EQ_MSG(test, percent(f, WHITE), 100, "%06x", light[i]);

		paint(f, f->all, dark[i]);
		convert(f, &f->frame);
		KUNIT_EXPECT_EQ_MSG(test, percent(f, BLACK), 100, "%06x", dark[i]);
	}

	/* A shaded button */
	for (y = 0; y < SIDE; y++)
		paint(f, DRM_RECT_INIT(0, y, SIDE, 1), 0x010101 * (0xf8 - y));
	convert(f, &f->frame);
	KUNIT_EXPECT_EQ(test, percent(f, WHITE), 100);
}

static const struct stroke_case {
	const char *name;
	u32 stroke, ground;
	/* The inks of each on glass with six, and whether the stroke is the lighter */
	u32 stroke_ink, ground_ink;
	bool light;
} stroke_cases[] = {
	{ "dim label", 0x929595, 0xf6f5f4, BLACK, WHITE },
	{ "disabled label", 0xbebebe, 0xefefef, BLACK, WHITE },
	{ "outline", 0xdee2e6, WHITE, BLACK, WHITE },
	{ "link", 0x1b6acb, 0xf6f5f4, BLUE, WHITE },
	{ "orange on white", 0xff6f0e, WHITE, RED, WHITE },
	{ "yellow on white", 0xcdcd00, WHITE, BLACK, WHITE },
	{ "dim label in the dark", 0x666666, 0x181b1f, WHITE, BLACK, true },
	{ "link in the dark", 0x3584e4, 0x353535, WHITE, BLACK, true },
	{ "blue on black", 0x0000ee, BLACK, WHITE, BLACK, true },
	{ "green on black", 0x00cd00, BLACK, GREEN, BLACK, true },
	{ "white on blue", WHITE, 0x3584e4, WHITE, BLUE, true },
	{ "white on red", WHITE, 0xe01b24, WHITE, RED, true },
	{ "white on grey", WHITE, 0x808080, WHITE, BLACK, true },
	{ "black on grey", BLACK, 0x808080, BLACK, WHITE },
	{ "black on amber", BLACK, 0xffc107, BLACK, YELLOW },
};

KUNIT_ARRAY_PARAM_DESC(stroke, stroke_cases, name);

/* A letter T of strokes one pixel wide, which needs two clear pixels on each side */
static void auto_strokes_are_solid(struct kunit *test)
{
	const struct drm_rect bar = DRM_RECT_INIT(12, 10, 7, 1), stem = DRM_RECT_INIT(15, 10, 1, 9);
	const struct stroke_case *c = test->param_value;
	int i;

	for (i = 0; i < ARRAY_SIZE(ink_sets); i++) {
		struct auto_fixture *f = prepare(test, ink_sets[i]);
		u32 stroke, ground;

		paint(f, f->all, c->ground);
		paint(f, bar, c->stroke);
		paint(f, stem, c->stroke);
		convert(f, &f->frame);

		stroke = ink_at(f, 15, 10);
		ground = ink_at(f, 14, 14);
		KUNIT_EXPECT_NE(test, stroke, ground);
		KUNIT_EXPECT_EQ(test, count(f, bar, stroke) + count(f, stem, stroke), 7 + 9);
		KUNIT_EXPECT_EQ(test, count(f, DRM_RECT_INIT(13, 8, 5, 11), ground), 55 - 5 - 8);

		if (ink_sets[i] == &epaper_inks_bw)
			KUNIT_EXPECT_EQ(test, stroke, c->light ? WHITE : BLACK);
		if (ink_sets[i] == &epaper_inks_six) {
			KUNIT_EXPECT_EQ(test, stroke, c->stroke_ink);
			KUNIT_EXPECT_EQ(test, ground, c->ground_ink);
		}
	}
}

static void auto_lcd_fringes_take_no_colour(struct kunit *test)
{
	struct auto_fixture *f = prepare_each(test);

	paint(f, f->all, WHITE);
	paint(f, DRM_RECT_INIT(15, 10, 1, 9), 0xb66000);
	paint(f, DRM_RECT_INIT(16, 10, 1, 9), 0x0060b6);
	convert(f, &f->frame);
	KUNIT_EXPECT_EQ(test, count(f, f->all, BLACK), 2 * 9);
	KUNIT_EXPECT_EQ(test, count(f, f->all, WHITE), SIDE * SIDE - 2 * 9);
}

/* The first three of a chart's usual series are about as bright as each other. */
static void auto_fills_stay_different(struct kunit *test)
{
	static const u32 fills[] = {
		0x4285f4, 0xea4335, 0x34a853, 0xfbbc05, 0x808080, 0xb0b0b0, 0xf6f5f4, 0x202020,
	};
	struct auto_fixture *f = prepare_each(test);
	int a, b, i, differ;

	for (a = 0; a < ARRAY_SIZE(fills); a++) {
		paint(f, f->all, fills[a]);
		convert(f, &f->other);
		for (b = 0; b < a; b++) {
			paint(f, f->all, fills[b]);
			convert(f, &f->frame);
			for (i = 0, differ = 0; i < SIDE * SIDE; i++)
				differ += ink_at(f, i % SIDE, i / SIDE) !=
					  ink_in(f, &f->other, i % SIDE, i / SIDE);
			KUNIT_EXPECT_GE_MSG(test, differ, SIDE * SIDE / 12, "%06x and %06x",
					    fills[a], fills[b]);
		}
	}
}

/* The share of white lies between a grey's light and its sRGB value, and rises with it. */
static void auto_photos_keep_their_tones(struct kunit *test)
{
	struct auto_fixture *f = prepare_each(test);
	int grey, white, darker = 0;

	for (grey = 32; grey <= 224; grey += 16) {
		photograph(f, f->all, grey * 0x010101);
		convert(f, &f->frame);
		white = percent(f, WHITE);
		KUNIT_EXPECT_GT(test, white, darker);
		KUNIT_EXPECT_GE(test, white, 100 * grey * grey / (255 * 255));
		KUNIT_EXPECT_LE(test, white, 100 * grey / 255 + 6);
		KUNIT_EXPECT_GE(test, white + percent(f, BLACK), 99);
		darker = white;
	}
}

static const struct mix_case {
	const char *name;
	const struct epaper_inks *inks;
	u32 rgb, ink;
	int least, most;
} mix_cases[] = {
	{ "wood has some red", &epaper_inks_bwr, 0xb06838, RED, 25, 50 },
	{ "brick has more", &epaper_inks_bwr, 0xd03020, RED, 60, 85 },
	{ "grass has none", &epaper_inks_bwr, 0x50a030, RED, 0, 0 },
	{ "grass keeps its tone", &epaper_inks_bwr, 0x50a030, WHITE, 30, 50 },
	{ "sand has some yellow", &epaper_inks_bwy, 0xe0c060, YELLOW, 35, 60 },
	{ "orange is part yellow", &epaper_inks_bwry, 0xf89008, YELLOW, 35, 60 },
	{ "orange is orange", &epaper_inks_seven, 0xf88008, ORANGE, 85, 100 },
	{ "grass is green", &epaper_inks_six, 0x50a030, GREEN, 30, 50 },
	{ "a night sky is blue", &epaper_inks_six, 0x183060, BLUE, 12, 30 },
	{ "purple is part red", &epaper_inks_six, 0xa020c0, RED, 15, 35 },
};

KUNIT_ARRAY_PARAM_DESC(mix, mix_cases, name);

static void auto_photos_mix_the_inks(struct kunit *test)
{
	const struct mix_case *c = test->param_value;
	struct auto_fixture *f = prepare(test, c->inks);

	photograph(f, f->all, c->rgb);
	convert(f, &f->frame);
	KUNIT_EXPECT_GE(test, percent(f, c->ink), c->least);
	KUNIT_EXPECT_LE(test, percent(f, c->ink), c->most);
}

static void auto_reaches_three_pixels(struct kunit *test)
{
	struct auto_fixture *f = prepare_each(test);
	int round, x, y, at_x, at_y, reach = 0;

	for (round = 0; round < 300; round++) {
		draw_window(f);
		convert(f, &f->other);
		at_x = pick(f, 0, SIDE - 1);
		at_y = pick(f, 0, SIDE - 1);
		put(f, at_x, at_y, theme[pick(f, 0, ARRAY_SIZE(theme) - 1)]);
		convert(f, &f->frame);

		for (y = 0; y < SIDE; y++)
			for (x = 0; x < SIDE; x++)
				if (ink_at(f, x, y) != ink_in(f, &f->other, x, y))
					reach = max3(reach, abs(x - at_x), abs(y - at_y));
	}
	KUNIT_EXPECT_EQ(test, reach, 3);
}

static void auto_damage_ends_as_a_whole_commit(struct kunit *test)
{
	struct auto_fixture *f = prepare_each(test);
	int seed, step, width;

	for (seed = 0; seed < 100; seed++) {
		prandom_seed_state(&f->rng, seed);
		prandom_bytes_state(&f->rng, f->fb, FB_SIZE);
		width = pick(f, 1, MAX_SIDE);
		lay_out(f, width, pick(f, 1, MAX_SIDE), 90 * (seed % 4));
		draw_window(f);
		convert(f, &f->frame);
		convert(f, &f->other);

		for (step = 0; step < 20; step++) {
			struct drm_rect damage = scribble(f);
			size_t size = f->src.inks->planes * epaper_frame_plane_size(&f->frame);
			bool changed;

			f->src.uncached = pick(f, 0, 1);
			f->packer.changed = false;
			epaper_pack(&f->packer, &f->frame, &f->src, &damage);
			changed = f->packer.changed;
			KUNIT_ASSERT_EQ(test, changed, !!memcmp(f->planes[0], f->planes[1], size));

			convert(f, &f->other);
			KUNIT_ASSERT_FALSE_MSG(test, memcmp(f->planes[0], f->planes[1], size),
					       "seed %d, step %d", seed, step);
		}
		cond_resched();
	}
}

/* The framebuffer around the picture differs each time, and must not count. */
static void auto_rotation_changes_no_ink(struct kunit *test)
{
	struct auto_fixture *f = prepare_each(test);
	const int width = 139, height = 77;
	u32 *upright = kunit_kcalloc(test, width * height, sizeof(u32), GFP_KERNEL);
	int turns, i;

	KUNIT_ASSERT_NOT_NULL(test, upright);
	for (turns = 0; turns < 4; turns++) {
		prandom_seed_state(&f->rng, turns);
		prandom_bytes_state(&f->rng, f->fb, FB_SIZE);
		lay_out(f, width, height, 90 * turns);
		prandom_seed_state(&f->rng, 7);
		paint(f, f->all, 0x929595);
		for (i = 0; i < 30; i++)
			scribble(f);
		convert(f, &f->frame);

		for (i = 0; i < width * height; i++) {
			if (!turns)
				upright[i] = ink_at(f, i % width, i / width);
			KUNIT_ASSERT_EQ(test, ink_at(f, i % width, i / width), upright[i]);
		}
	}
}

static void auto_cost_follows_the_damage(struct kunit *test)
{
	const struct drm_rect damage = DRM_RECT_INIT(8, 8, 8, 2), empty = DRM_RECT_INIT(8, 8, 0, 2);
	struct auto_fixture *f = prepare(test, &epaper_inks_bwr);

	/* Nominal colours do not depend on their neighbours. */
	paint(f, f->all, RED);
	epaper_pack(&f->packer, &f->frame, &f->src, &damage);
	KUNIT_EXPECT_EQ(test, f->packer.pixels, 8 * 2);

	f->packer.pixels = 0;
	paint(f, f->all, 0x808080);
	epaper_pack(&f->packer, &f->frame, &f->src, &damage);
	epaper_pack(&f->packer, &f->frame, &f->src, &empty);
	KUNIT_EXPECT_EQ(test, f->packer.pixels, (8 + 2 * 8) * (2 + 2 * 3));
}

static struct kunit_case auto_tests[] = {
	KUNIT_CASE_PARAM(auto_nominal_colours_are_exact, inks_gen_params),
	KUNIT_CASE_PARAM(auto_grounds_are_bare, inks_gen_params),
	KUNIT_CASE_PARAM(auto_strokes_are_solid, stroke_gen_params),
	KUNIT_CASE_PARAM(auto_lcd_fringes_take_no_colour, inks_gen_params),
	KUNIT_CASE_PARAM(auto_fills_stay_different, inks_gen_params),
	KUNIT_CASE_PARAM(auto_photos_keep_their_tones, inks_gen_params),
	KUNIT_CASE_PARAM(auto_photos_mix_the_inks, mix_gen_params),
	KUNIT_CASE_PARAM(auto_reaches_three_pixels, inks_gen_params),
	KUNIT_CASE_PARAM(auto_damage_ends_as_a_whole_commit, inks_gen_params),
	KUNIT_CASE_PARAM(auto_rotation_changes_no_ink, inks_gen_params),
	KUNIT_CASE(auto_cost_follows_the_damage),
	{}
};

static struct kunit_suite auto_suite = {
	.name = "epaper_auto",
	.init = auto_init,
	.exit = auto_exit,
	.test_cases = auto_tests,
};

kunit_test_suite(auto_suite);
