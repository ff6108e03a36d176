// SPDX-License-Identifier: GPL-2.0-only
/*
 * One conversion of XRGB8888 for both text and photos
 *
 * Programs repeat colours exactly and cameras seldom do, so the number of
 * repeats around a pixel says how much to trust a faint edge there. Each pixel
 * is then the first of these that applies:
 *
 * - An ink's nominal colour, which is that ink.
 * - Beside an edge, where the darker side gets a solid dark ink and the lighter
 *   side a solid light one, whatever their own brightness.
 * - A ground near white or black, which stays bare.
 * - A tone, which is compared with a threshold that depends on its place.
 *
 * All levels run from 0 to 127.
 */

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/prefetch.h>
#include <linux/string.h>

#include <drm/drm_rect.h>

#include "compat.h"
#include "epaper_auto.h"
#include "epaper_lanes.h"

/* Repeats among 6x6 pixels, each of which is compared with two neighbours */
#define REPEATS_FLAT	72
#define REPEATS_STEP	66	/* two fills meet in a straight line */
#define REPEATS_LINE	50	/* there is room for a line or two */
#define REPEATS_GROUND	30	/* a gradient repeats one way only */
#define REPEATS_TEXT	14

/* The least contrast that makes an edge. It falls with each repeat from a photo's to text's. */
#define EDGE_PHOTO	52
#define EDGE_TEXT	10
#define EDGE_PER_REPEAT	((EDGE_PHOTO - EDGE_TEXT) / REPEATS_TEXT)
#define EDGE_LINE	4
/* From this contrast on, a stroke clears its ground for two pixels around. */
#define EDGE_HALO	28

#define NEAR_BLACK	38
#define ALL_DARK	64
#define ALL_LIGHT	80
#define NEAR_WHITE	104

/* The least difference between channels that gives a hue, or gives a fill a pattern */
#define CHROMA_TONE	8
#define CHROMA_STROKE	24
#define CHROMA_FILL	48

/* These make the thresholds nearly the R2 low-discrepancy sequence. */
#define SCATTER_ACROSS	97
#define SCATTER_DOWN	105

#define MARGIN		(EPAPER_LANES / 2)
#define PIXEL_SIZE	4

/* The hues that an ink can have. The primaries also number a pixel's channels. */
enum { RED, GREEN, BLUE, YELLOW, ORANGE };

/* Answers about a pixel's colour share a lane, each shifted right by so much. */
enum { MARK_BLACK, MARK_WARM, MARK_COOL };

/*
 * Return: the level above which a dot of @rank turns light. Dots mix in linear
 * light, so the darker levels need fewer of them.
 */
static u8 epaper_auto_threshold(unsigned int rank)
{
	return min(8 + rank * 3 / 2, 28 + rank * 23 / 32);
}

/* Where the glass lacks a fill's primary, the pattern tells it from others that are as bright. */
static u8 epaper_auto_fill(unsigned int hue, bool has_ink, unsigned int x, unsigned int y)
{
	unsigned int line = hue == RED ? x + y : x - y, z = x ^ y, rank;

	/* Bayer's matrix, or diagonal lines */
	if (has_ink || hue == BLUE)
		rank = (z & 1) << 6 | (y & 1) << 5 | (z & 2) << 3 | (y & 2) << 2 | (z & 4) |
		       (y & 4) >> 1;
	else
		rank = (line & 3) << 5 | (line & 4) << 2 | (y & 1) << 3 | (y & 2) << 1;

	/* The darker fills mostly bear white labels, which stand out among fewer white dots. */
	if (!has_ink)
		rank = min(3 * rank, 36 + rank * 5 / 8);

	return epaper_auto_threshold(rank);
}

static void epaper_auto_init(struct epaper_auto *work, const struct epaper_inks *inks)
{
	static const u32 hues[EPAPER_HUES] = {
		[RED] = 0xff0000, [GREEN] = 0x00ff00, [BLUE] = 0x0000ff,
		[YELLOW] = 0xffff00, [ORANGE] = 0xff8000,
	};
	unsigned int i, c, x, y;

	work->inks = inks;
	memset(work->ink_of, 0, sizeof(work->ink_of));
	for (i = 0; i < inks->count; i++) {
		for (c = 0; c < EPAPER_PRIMARIES; c++)
			work->nominal[i][c] = LANES_OF(inks->ink[i]->rgb >> (16 - 8 * c) & 0xff);
		for (c = 0; c < EPAPER_HUES; c++)
			if (inks->ink[i]->rgb == hues[c])
				work->ink_of[c] = i;
	}

	for (i = 0; i < sizeof(work->scatter); i++)
		work->scatter[i] = epaper_auto_threshold(i * SCATTER_ACROSS % EPAPER_AUTO_PERIOD);

	for (c = 0; c < EPAPER_PRIMARIES; c++)
		for (y = 0; y < ARRAY_SIZE(work->fill[c]); y++)
			for (x = 0; x < sizeof(work->fill[c][y]); x++)
				work->fill[c][y][x] = epaper_auto_fill(c, work->ink_of[c], x, y);
}

static const u8 *epaper_auto_line(const struct epaper_picture *picture, int y)
{
	return picture->pixels + (size_t)y * picture->pitch;
}

/* Loads each pixel once, as the framebuffer may be uncached. Return: true if the row is new. */
static bool epaper_auto_fetch(struct epaper_auto *work, const struct epaper_picture *picture,
			      int x, int y, unsigned int groups)
{
	int count = (groups + 1) * EPAPER_LANES, first = x - MARGIN, i;
	const u8 *line = epaper_auto_line(picture, clamp(y, 0, picture->height - 1));
	int start = max(-first, 0), end = min(picture->width - first, count);
	const u8 *from = line + (first + start) * PIXEL_SIZE;
	u64 differ = 0;

	/* The cache's own prefetcher does not follow a tile from row to row. */
	for (i = 0; i < count * PIXEL_SIZE; i += EPAPER_CACHE_LINE)
		prefetch(from + EPAPER_ROWS_AHEAD * picture->pitch + i);

	if (start || end < count) {
		u8 *to = work->padded;

		memcpy(to + start * PIXEL_SIZE, from, (end - start) * PIXEL_SIZE);
		for (i = 0; i < start; i++)
			memcpy(to + i * PIXEL_SIZE, to + start * PIXEL_SIZE, PIXEL_SIZE);
		for (i = end; i < count; i++)
			memcpy(to + i * PIXEL_SIZE, to + (end - 1) * PIXEL_SIZE, PIXEL_SIZE);
		from = to;
	}

	for (i = 0; i < count / 2; i += 2) {
		u64 left = get_unaligned_le64(from + sizeof(u64) * i);
		u64 right = get_unaligned_le64(from + sizeof(u64) * (i + 1));

		differ |= (left ^ work->pixels[i]) | (right ^ work->pixels[i + 1]);
		work->pixels[i] = left;
		work->pixels[i + 1] = right;
	}

	return differ;
}

/* Exchanges the upper @bits of each pair of such fields in @a with the lower ones in @b. */
static __always_inline void epaper_auto_exchange(u64 *a, u64 *b, unsigned int bits)
{
	u64 differ = (*a >> bits ^ *b) & U64_MAX / (BIT_ULL(bits) + 1);

	*a ^= differ << bits;
	*b ^= differ;
}

static __always_inline u64 epaper_auto_lanes(const u8 *row, unsigned int group, int offset)
{
	return get_unaligned_le64(row + MARGIN + EPAPER_LANES * group + offset);
}

static __always_inline u64 epaper_auto_marks(u64 r, u64 g, u64 b)
{
	u64 black = lanes_below(r, LANES_OF(NEAR_BLACK)) & lanes_below(g, LANES_OF(NEAR_BLACK)) &
		    lanes_below(b, LANES_OF(NEAR_BLACK));
	u64 warmth = lanes_mean(r, b ^ LANES_MAX);
	u64 warm = lanes_at_least(warmth, LANES_OF(64 + CHROMA_TONE / 2));
	u64 cool = lanes_below(warmth, LANES_OF(64 - CHROMA_TONE / 2));

	return black >> MARK_BLACK | warm >> MARK_WARM | cool >> MARK_COOL;
}

/* Works out all that depends only on the row that was fetched, and on the one @above. */
static noinline void epaper_auto_study(struct epaper_auto *work, struct epaper_auto_row *row,
				       const struct epaper_auto_row *above, unsigned int groups)
{
	u8 *repeats = work->repeats, *marks = work->marks;
	bool coloured = work->inks->count > EPAPER_FIRST_COLOUR;
	u64 last = 0;
	unsigned int i;

	for (i = 0; i <= groups; i++) {
		const u64 *pixels = work->pixels + 4 * i;
		u64 b = pixels[0], r = pixels[1], g = pixels[2], unused = pixels[3], left, up;
		unsigned int at = EPAPER_LANES * i;

		/* From pairs of pixels to a word for each channel */
		epaper_auto_exchange(&b, &g, 32);
		epaper_auto_exchange(&r, &unused, 32);
		epaper_auto_exchange(&b, &r, 16);
		epaper_auto_exchange(&g, &unused, 16);
		epaper_auto_exchange(&b, &g, 8);
		epaper_auto_exchange(&r, &unused, 8);

		left = ((r ^ r << 8) | (g ^ g << 8) | (b ^ b << 8)) & ~0xffULL;
		left |= !!((pixels[0] ^ last) & 0xffffff);
		last = pixels[3] >> 32;
		up = (r ^ get_unaligned_le64(above->channel[RED] + at)) |
		     (g ^ get_unaligned_le64(above->channel[GREEN] + at)) |
		     (b ^ get_unaligned_le64(above->channel[BLUE] + at));
		put_unaligned_le64((lanes_zero(left) >> 7) + (lanes_zero(up) >> 7), repeats + at);
		put_unaligned_le64(r, row->channel[RED] + at);
		put_unaligned_le64(g, row->channel[GREEN] + at);
		put_unaligned_le64(b, row->channel[BLUE] + at);

		r = lanes_halve(r);
		g = lanes_halve(g);
		b = lanes_halve(b);
		/* Two parts of red, five of green and one of blue */
		put_unaligned_le64(lanes_mean(g, lanes_mean(r, lanes_mean(g, b))), row->luma + at);
		if (coloured)
			put_unaligned_le64(epaper_auto_marks(r, g, b), marks + at);
	}

	for (i = 0; i < groups; i++) {
		struct epaper_auto_group *group = &row->group[i];
		u64 low = epaper_auto_lanes(row->luma, i, 0), high = low;
		u64 left = epaper_auto_lanes(row->luma, i, -1);
		u64 right = epaper_auto_lanes(row->luma, i, 1);

		if (left != low || right != low) {
			low = lanes_min3(left, right, low);
			high = lanes_max3(left, right, high);
		}
		group->low[0] = low;
		group->high[0] = high;

		left = epaper_auto_lanes(row->luma, i, -2);
		right = epaper_auto_lanes(row->luma, i, 2);
		if (left != low || right != high) {
			low = lanes_min3(left, right, low);
			high = lanes_max3(left, right, high);
		}
		group->low[1] = low;
		group->high[1] = high;

		group->repeats = epaper_auto_lanes(repeats, i, -2) +
				 epaper_auto_lanes(repeats, i, -1) +
				 epaper_auto_lanes(repeats, i, 0) +
				 epaper_auto_lanes(repeats, i, 1) +
				 epaper_auto_lanes(repeats, i, 2) +
				 epaper_auto_lanes(repeats, i, 3);
		if (coloured)
			group->marks = epaper_auto_lanes(marks, i, -2) |
				       epaper_auto_lanes(marks, i, -1) |
				       epaper_auto_lanes(marks, i, 0) |
				       epaper_auto_lanes(marks, i, 1) |
				       epaper_auto_lanes(marks, i, 2);
	}
}

/**
 * struct epaper_auto_pixels - eight pixels on their way to inks, as lanes
 * @r: their red
 * @g: their green
 * @b: their blue
 * @least: the weakest of those
 * @most: the strongest
 * @luma: their luma
 * @repeats: the repeats around them
 * @threshold: what a tone is compared with
 * @edge: whether they lie beside an edge
 * @glare: whether they or a neighbour are nearly white
 * @tone: whether they are tones
 * @light: whether they are white, unless they get a colour
 */
struct epaper_auto_pixels {
	u64 r, g, b, least, most, luma, repeats, threshold, edge, glare, tone, light;
};

/* Here and below, @rows[0] is the pixels' own row and @i is their group. */
static __always_inline u64 epaper_auto_repeats(const struct epaper_auto_row * const *rows,
					       unsigned int i)
{
	return rows[-2]->group[i].repeats + rows[-1]->group[i].repeats + rows[0]->group[i].repeats +
	       rows[1]->group[i].repeats + rows[2]->group[i].repeats + rows[3]->group[i].repeats;
}

static __always_inline void epaper_auto_find_edges(struct epaper_auto_pixels *p,
						   const struct epaper_auto_row * const *rows,
						   unsigned int i)
{
	const struct epaper_auto_group *a = &rows[-2]->group[i], *b = &rows[-1]->group[i];
	const struct epaper_auto_group *c = &rows[0]->group[i], *d = &rows[1]->group[i];
	const struct epaper_auto_group *e = &rows[2]->group[i], *f = &rows[3]->group[i];
	u64 low = lanes_min3(b->low[0], c->low[0], d->low[0]);
	u64 high = lanes_max3(b->high[0], c->high[0], d->high[0]);
	u64 around = lanes_mean(lanes_mean(epaper_auto_lanes(rows[0]->luma, i, -1),
					   epaper_auto_lanes(rows[0]->luma, i, 1)),
				lanes_mean(epaper_auto_lanes(rows[-1]->luma, i, 0),
					   epaper_auto_lanes(rows[1]->luma, i, 0)));
	u64 text = lanes_at_least(p->repeats, LANES_OF(REPEATS_TEXT));
	u64 line = lanes_at_least(p->repeats, LANES_OF(REPEATS_LINE));
	u64 trust = EDGE_PER_REPEAT * lanes_pick(text, LANES_OF(REPEATS_TEXT), p->repeats);
	u64 faint = lanes_at_least(low, LANES_OF(ALL_LIGHT)) |
		    lanes_below(high, LANES_OF(ALL_DARK));
	u64 halo = text & ~lanes_zero(p->repeats ^ LANES_OF(REPEATS_STEP));
	/* The neighbours pull this towards the ground, which keeps thin strokes whole. */
	u64 divide = lanes_mean(lanes_mean(low, high), around);
	u64 contrast = high - low;

	/* Repeats count twice where tones would have too few dots to draw a stroke. */
	trust += lanes_if(faint, trust);
	p->edge = (lanes_at_least(contrast, lanes_excess(LANES_OF(EDGE_PHOTO), trust)) &
		   lanes_at_least(contrast, LANES_OF(EDGE_TEXT))) |
		  (lanes_at_least(contrast, LANES_OF(EDGE_LINE)) & line);
	p->glare = lanes_at_least(high, LANES_OF(NEAR_WHITE));

	/* Most text lies on a ground that has no dots to clear. */
	halo &= p->tone & lanes_at_least(lanes_halve(LANES_MAX), contrast) &
		(p->edge | (lanes_at_least(p->luma, LANES_OF(EDGE_HALO)) &
			    lanes_below(p->luma, LANES_OF(NEAR_WHITE))));
	if (halo) {
		low = lanes_min3(lanes_min3(a->low[1], b->low[1], c->low[1]), d->low[1], e->low[1]);
		/* The extra row takes in the shadow that themes put above light text. */
		high = lanes_max(lanes_max3(a->high[1], b->high[1], c->high[1]),
				 lanes_max3(d->high[1], e->high[1], f->high[1]));
		halo &= lanes_at_least(high - low, LANES_OF(EDGE_HALO)) &
			lanes_below(contrast, lanes_halve(high - low));
		divide = lanes_pick(halo, lanes_mean(low, high), divide);
		p->edge |= halo;
	}
	p->light = p->edge & lanes_below(divide, p->luma);
	p->tone &= ~p->edge;

	/* Sharpens the tones, so that an edge that was missed still shows. */
	if (p->tone) {
		u64 darker = lanes_excess(around, p->luma), lighter = p->luma + darker - around;

		darker = lanes_min(darker, LANES_MAX - p->threshold);
		p->threshold = lanes_excess(p->threshold + darker, lighter);
	}
}

static __always_inline void epaper_auto_find_grounds(const struct epaper_auto *work,
						     struct epaper_auto_pixels *p, u64 ground,
						     unsigned int x, unsigned int y)
{
	u64 white = ground & lanes_at_least(lanes_mean(p->least, p->luma), LANES_OF(NEAR_WHITE));
	u64 black = ground & lanes_below(p->most, LANES_OF(NEAR_BLACK));
	u64 vivid = ground & lanes_at_least(p->most - p->least, LANES_OF(CHROMA_FILL));

	p->light |= white;
	p->tone &= ~(white | black);

	if (vivid) {
		u64 red = get_unaligned_le64(&work->fill[RED][y % 8][x % 8]);
		u64 green = get_unaligned_le64(&work->fill[GREEN][y % 8][x % 8]);
		u64 blue = get_unaligned_le64(&work->fill[BLUE][y % 8][x % 8]);
		u64 fill = lanes_pick(lanes_at_least(p->g, p->most), green, blue);

		fill = lanes_pick(lanes_at_least(p->r, p->most), red, fill);
		p->threshold = lanes_pick(vivid, fill, p->threshold);
	}
}

/*
 * The channels that exceed a threshold name a corner of the colour cube. If the
 * glass lacks that ink the pixel stays black or white, which keeps the tone.
 *
 * Return: the numbers of the coloured inks, and 0 for the other pixels.
 */
static __always_inline u64 epaper_auto_colour(const struct epaper_auto *work,
					      const struct epaper_auto_pixels *p,
					      const struct epaper_auto_row * const *rows,
					      unsigned int i)
{
	u64 stroke = p->edge & lanes_at_least(p->most - p->least, LANES_OF(CHROMA_STROKE));
	u64 tone = p->tone & lanes_at_least(p->most - p->least, LANES_OF(CHROMA_TONE));
	u64 may_red = tone, may_blue = tone, may_yellow = tone, t = p->threshold;
	u64 r, g, b, red, green, blue, orange = 0;

	if (stroke) {
		u64 marks = rows[-2]->group[i].marks | rows[-1]->group[i].marks |
			    rows[0]->group[i].marks | rows[1]->group[i].marks |
			    rows[2]->group[i].marks;
		/* Text that is smoothed for an LCD has warm and cool fringes, which are no hue. */
		u64 hued = stroke & ~(marks << MARK_WARM & marks << MARK_COOL);
		u64 dark = hued & ~p->light & ~(marks << MARK_BLACK);
		u64 light = hued & p->light & marks << MARK_BLACK;
		u64 half = lanes_mean(p->least, p->most);

		/*
		 * Coloured inks are too dark to be read on each other, so one side
		 * of an edge is black or white. Blue cannot be read on black, nor
		 * yellow on white. Red, green and orange go with either.
		 */
		may_red |= dark | (light & ~p->glare);
		may_blue |= dark;
		may_yellow |= light;
		/* A stroke has one hue. On black, a lower threshold favours the lighter inks. */
		t = lanes_pick(stroke, lanes_pick(light, lanes_mean(p->least, half), half), t);
	} else if (!tone) {
		return 0;
	}

	r = lanes_below(t, p->r);
	g = lanes_below(t, p->g);
	b = lanes_below(t, p->b);
	red = r & ~g & ~b;
	green = ~r & g & ~b;
	blue = ~r & ~g & b;

	/* No glass has cyan or magenta. The upper half of such dots take the stronger primary. */
	if (b & (r ^ g)) {
		u64 middle = p->r ^ p->g ^ p->b ^ p->least ^ p->most;
		u64 upper = lanes_at_least(t, lanes_mean(p->least, middle));
		u64 cyan = ~r & g & b & upper, magenta = r & ~g & b;
		u64 bluer = lanes_at_least(p->b, p->most);

		red |= magenta & (bluer ^ upper);
		green |= cyan & ~bluer;
		blue |= (cyan & bluer) | (magenta & ~(bluer ^ upper));
	}

	/* Two orange dots stand for a red one and a yellow one. */
	if (work->ink_of[ORANGE])
		orange = r & ~b & may_red & lanes_at_least(lanes_mean(t, p->r), p->g) &
			 lanes_below(lanes_mean(t, p->b), p->g);

	return lanes_number(red & may_red & ~orange, work->ink_of[RED]) |
	       lanes_number(green & may_red, work->ink_of[GREEN]) |
	       lanes_number(blue & may_blue, work->ink_of[BLUE]) |
	       lanes_number(r & g & ~b & may_yellow & ~orange, work->ink_of[YELLOW]) |
	       lanes_number(orange, work->ink_of[ORANGE]);
}

/* Return: the ink numbers of the pixels from (@x, @y) on. @tones is set if any is a tone. */
static __always_inline u64 epaper_auto_inks(const struct epaper_auto *work, bool coloured,
					    const struct epaper_auto_row * const *rows,
					    unsigned int i, unsigned int x, unsigned int y,
					    bool *tones)
{
	u64 r = epaper_auto_lanes(rows[0]->channel[RED], i, 0);
	u64 g = epaper_auto_lanes(rows[0]->channel[GREEN], i, 0);
	u64 b = epaper_auto_lanes(rows[0]->channel[BLUE], i, 0);
	u64 white = lanes_zero(~(r & g & b)), exact = white | lanes_zero(r | g | b);
	u64 nominal = lanes_number(white, EPAPER_WHITE), inks, ground;
	struct epaper_auto_pixels p = {};
	unsigned int ink;

	/* Every ink's blue is 0 or 255, so most pixels need no search. */
	if (coloured && (lanes_zero(b) | lanes_zero(~b)) & ~exact) {
		for (ink = EPAPER_FIRST_COLOUR; ink < work->inks->count; ink++) {
			const u64 *rgb = work->nominal[ink];
			u64 match = lanes_zero((r ^ rgb[RED]) | (g ^ rgb[GREEN]) |
					       (b ^ rgb[BLUE]));

			nominal |= lanes_number(match, ink);
			exact |= match;
		}
	}
	*tones = false;
	if (exact == LANES_YES)
		return nominal;

	p.tone = exact ^ LANES_YES;
	p.luma = epaper_auto_lanes(rows[0]->luma, i, 0);
	p.repeats = epaper_auto_repeats(rows, i);
	p.threshold = get_unaligned_le64(work->scatter +
					 (x + SCATTER_DOWN * y) % EPAPER_AUTO_PERIOD);
	if (p.repeats != LANES_OF(REPEATS_FLAT))
		epaper_auto_find_edges(&p, rows, i);

	coloured &= r != g || g != b;
	ground = p.tone & lanes_at_least(p.repeats, LANES_OF(REPEATS_GROUND));
	if (coloured || ground) {
		p.r = lanes_halve(r);
		p.g = lanes_halve(g);
		p.b = lanes_halve(b);
		p.least = lanes_min3(p.r, p.g, p.b);
		p.most = lanes_max3(p.r, p.g, p.b);
		if (ground)
			epaper_auto_find_grounds(work, &p, ground, x, y);
	}

	*tones = p.tone;
	inks = lanes_number(p.light | (p.tone & lanes_below(p.threshold, p.luma)), EPAPER_WHITE);
	if (coloured) {
		u64 colours = epaper_auto_colour(work, &p, rows, i);

		inks = lanes_pick(lanes_below(0, colours), colours, inks);
	}

	return lanes_pick(exact, nominal, inks);
}

/* Only tones depend on their place. Among rows that are @alike, the rest keep the inks above. */
static __always_inline void epaper_auto_draw(struct epaper_auto *work, bool coloured,
					     const struct epaper_auto_row * const *rows, bool alike,
					     unsigned int x, unsigned int y, unsigned int groups,
					     u64 *words)
{
	u64 bits[EPAPER_MAX_PLANES] = {};
	unsigned int i;

	for (i = 0; i < groups; i++, x += EPAPER_LANES) {
		u64 inks = work->above[i];

		if (!alike || work->tones[i]) {
			inks = epaper_auto_inks(work, coloured, rows, i, x, y, &work->tones[i]);
			work->above[i] = inks;
		}

		bits[0] = bits[0] << EPAPER_LANES | lanes_gather(inks, 0);
		if (coloured) {
			bits[1] = bits[1] << EPAPER_LANES | lanes_gather(inks, 1);
			bits[2] = bits[2] << EPAPER_LANES | lanes_gather(inks, 2);
		}
	}

	words[0] = bits[0] << (EPAPER_AUTO_SIDE - EPAPER_LANES * groups);
	words[1] = bits[1] << (EPAPER_AUTO_SIDE - EPAPER_LANES * groups);
	words[2] = bits[2] << (EPAPER_AUTO_SIDE - EPAPER_LANES * groups);
}

static bool epaper_auto_row_is_nominal(const struct epaper_inks *inks, const u8 *pixels,
				       unsigned int count)
{
	unsigned int i, ink;
	u64 mixed = 0;

	/* In black and white, each bit of a colour equals the next. */
	for (i = 0; i + 1 < count; i += 2) {
		u64 pair = get_unaligned_le64(pixels + i * PIXEL_SIZE);

		mixed |= pair ^ pair >> 1;
	}
	if (mixed & 0x007fffff007fffffULL)
		i = 0;

	for (; i < count; i++) {
		u32 rgb = get_unaligned_le32(pixels + i * PIXEL_SIZE) & 0xffffff;
		bool found = false;

		for (ink = 0; ink < inks->count; ink++)
			found |= rgb == inks->ink[ink]->rgb;
		if (!found)
			return false;
	}

	return true;
}

/* Return: true if each pixel in @area has the nominal colour of one of @inks. */
bool epaper_auto_is_nominal(const struct epaper_inks *inks, const struct epaper_picture *picture,
			    const struct drm_rect *area)
{
	const u8 *line = epaper_auto_line(picture, area->y1) + area->x1 * PIXEL_SIZE;
	int y;

	for (y = area->y1; y < area->y2; y++, line += picture->pitch)
		if (!epaper_auto_row_is_nominal(inks, line, drm_rect_width(area)))
			return false;

	return true;
}

/**
 * epaper_auto_convert - find the inks for a part of a picture
 * @work: zeroed before its first use
 * @inks: the panel's inks
 * @picture: the whole picture. Its edge pixels stand for those beyond them.
 * @area: the part, at most %EPAPER_AUTO_SIDE across and down, and not empty
 * @words: set to the ink numbers: for each row of @area, a word for each plane,
 *	with the leftmost pixel highest. The bits beyond @area mean nothing.
 */
void epaper_auto_convert(struct epaper_auto *work, const struct epaper_inks *inks,
			 const struct epaper_picture *picture, const struct drm_rect *area,
			 u64 words[][EPAPER_MAX_PLANES])
{
	unsigned int groups = DIV_ROUND_UP(drm_rect_width(area), EPAPER_LANES);
	/* From two rows above the one that is drawn to three below */
	const struct epaper_auto_row *window[EPAPER_AUTO_ROWS] = {};
	const struct epaper_auto_row *newest = work->rows;
	unsigned int next = 0, alike = 0, i;
	int y;

	if (work->inks != inks)
		epaper_auto_init(work, inks);

	for (y = area->y1 - 2 * EPAPER_AUTO_REACH; y < area->y2; y++) {
		/*
		 * Most rows of a window equal the one above. The first such row has
		 * more repeats than that one, and stands for all that follow.
		 */
		if (epaper_auto_fetch(work, picture, area->x1, y + EPAPER_AUTO_REACH, groups) ||
		    !window[EPAPER_AUTO_ROWS - 1])
			alike = 0;
		if (++alike <= 2) {
			struct epaper_auto_row *row = &work->rows[next++ % EPAPER_AUTO_ROWS];

			epaper_auto_study(work, row, newest, groups);
			newest = row;
		}
		for (i = 1; i < EPAPER_AUTO_ROWS; i++)
			window[i - 1] = window[i];
		window[EPAPER_AUTO_ROWS - 1] = newest;
		if (y < area->y1)
			continue;

		if (inks->count > EPAPER_FIRST_COLOUR)
			epaper_auto_draw(work, true, window + 2, alike > EPAPER_AUTO_ROWS + 1,
					 area->x1, y, groups, *words);
		else
			epaper_auto_draw(work, false, window + 2, alike > EPAPER_AUTO_ROWS + 1,
					 area->x1, y, groups, *words);
		words++;
	}
}
