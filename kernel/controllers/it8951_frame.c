// SPDX-License-Identifier: GPL-2.0-only
/* Packing and comparing frames of sixteen greys: pure functions, whose cost follows the area */

#include <linux/bitops.h>
#include <linux/hash.h>
#include <linux/minmax.h>
#include <linux/prefetch.h>
#include <linux/string.h>
#include <linux/swab.h>

#include <drm/drm_fourcc.h>

#include "compat.h"
#include "epaper_pack.h"
#include "it8951_frame.h"

#define GREY_BITS	4
#define GREY_WHITE	15
/* Pixels are packed in groups of 32 bits. */
#define GROUP		8
/* A quarter turn reads this many of the framebuffer's rows at a time, which stay in the cache. */
#define STRIP		32
/* Pixels of XRGB8888 in a usual cache line */
#define LINE		16
/* Changes with more rows than this between them get a refresh each. */
#define BAND_GAP	128

/*
 * BT.601's weights, scaled so that a level is the top four of 16 bits. A bias of
 * up to 16 steps can be added, and the sixteen nominal greys stay exact.
 */
#define LUMA_RED	72
#define LUMA_GREEN	141
#define LUMA_BLUE	28
#define BIAS_STEP	255
#define SIDE		EPAPER_DITHER_SIDE

/**
 * struct grey_run - a part of a row of the frame, and where its pixels are
 * @row: the row
 * @last: if that runs against the framebuffer, the index of its last group; or 0
 * @x1: the first pixel, counted in the framebuffer's direction
 * @x2: the one after the last
 * @byte: the first pixel, or if that is under a byte the start of its row
 * @bit: its place in that row
 * @pitch: if the pixels are a column of the framebuffer, the bytes between them; or 0
 * @bias: for each pixel of the dither's pattern, what grey_pair() adds to it and the next
 */
struct grey_run {
	__be32 *row;
	unsigned int last;
	unsigned int x1;
	unsigned int x2;
	const u8 *byte;
	unsigned int bit;
	unsigned int pitch;
	const u64 *bias;
};

void epaper_rect_join(struct drm_rect *rect, const struct drm_rect *other)
{
	if (!drm_rect_visible(rect))
		*rect = *other;
	else if (drm_rect_visible(other))
		*rect = (struct drm_rect){ min(rect->x1, other->x1), min(rect->y1, other->y1),
					   max(rect->x2, other->x2), max(rect->y2, other->y2) };
}

/* Return: the levels of two pixels of XRGB8888, in the top bits of the halves that they came in. */
static __always_inline u64 grey_pair(u64 pixels, u64 biases)
{
	return ((pixels & 0x00ff00ff00ff00ff) * (LUMA_BLUE << 16 | LUMA_RED) +
		(pixels & 0x0000ff000000ff00) * (LUMA_GREEN << 8) + biases) & 0xf0000000f0000000;
}

static __always_inline u64 grey_load_pair(const u8 *byte, size_t pitch, unsigned int first)
{
	if (!pitch)
		return get_unaligned_le64(byte + 4 * first);

	return get_unaligned_le32(byte + first * pitch) |
	       (u64)get_unaligned_le32(byte + (first + 1) * pitch) << 32;
}

static __always_inline u32 grey_whole_group(struct grey_run *run, size_t pitch)
{
	u64 levels = grey_pair(grey_load_pair(run->byte, pitch, 0), run->bias[0]) |
		     grey_pair(grey_load_pair(run->byte, pitch, 2), run->bias[2]) >> 8 |
		     grey_pair(grey_load_pair(run->byte, pitch, 4), run->bias[0]) >> 16 |
		     grey_pair(grey_load_pair(run->byte, pitch, 6), run->bias[2]) >> 24;

	run->byte += GROUP * (pitch ?: 4);

	return levels | levels >> (32 + GREY_BITS);
}

static __always_inline u32 grey_one_pixel(struct grey_run *run, unsigned int bpp, unsigned int x)
{
	u32 level;

	if (bpp >= 8) {
		u32 pixel = bpp == 8 ? *run->byte * 0x010101 : get_unaligned_le32(run->byte);

		level = (u32)grey_pair(pixel, run->bias[x % SIDE]) >> (32 - GREY_BITS);
	} else {
		u32 white = BIT(bpp) - 1;

		level = run->byte[run->bit / 8] >> (8 - bpp - run->bit % 8) & white;
		level *= GREY_WHITE / white;
		run->bit += run->pitch ? 0 : bpp;
	}
	run->byte += run->pitch ?: bpp / 8;

	return level;
}

static u32 grey_reverse(u32 group)
{
	return swab32((group & 0x0f0f0f0f) << GREY_BITS | (group >> GREY_BITS & 0x0f0f0f0f));
}

/* Joins what has changed to @changed. @y is the row. */
static __always_inline void grey_pack_run(struct grey_run run, unsigned int bpp, bool turned, int y,
					  struct drm_rect *changed)
{
	unsigned int x, i, low = UINT_MAX, high = 0;

	for (x = round_down(run.x1, GROUP); x < run.x2; x += GROUP) {
		unsigned int index = run.last ? run.last - x / GROUP : x / GROUP;
		u32 old = be32_to_cpu(run.row[index]), new = 0;

		if (bpp == 32 && x >= run.x1 && x + GROUP <= run.x2) {
			new = grey_whole_group(&run, turned ? run.pitch : 0);
		} else {
			u32 kept = run.last ? grey_reverse(old) : old;

			for (i = x; i < x + GROUP; i++, kept <<= GREY_BITS)
				new = new << GREY_BITS |
				      (i >= run.x1 && i < run.x2 ? grey_one_pixel(&run, bpp, i) :
								   kept >> (32 - GREY_BITS));
		}

		if (run.last)
			new = grey_reverse(new);
		if (new != old) {
			run.row[index] = cpu_to_be32(new);
			low = min(low, index);
			high = max(high, index);
		}
	}

	if (low <= high)
		epaper_rect_join(changed,
				 &DRM_RECT_INIT(low * GROUP, y, (high - low + 1) * GROUP, 1));
}

/* A CPU does not follow so many rows by itself. Each row has its turn once in a cache line. */
static void grey_prefetch(const struct grey_run *run, unsigned int column)
{
	size_t row;

	for (row = column % LINE; row < STRIP; row += LINE)
		prefetch(run->byte + row * run->pitch + 2 * LINE * sizeof(u32));
}

static void grey_init_biases(u64 biases[SIDE][SIDE], enum epaper_dither dither)
{
	static const u8 rank[SIDE][SIDE] = {
		{ 0, 8, 2, 10 }, { 12, 4, 14, 6 }, { 3, 11, 1, 9 }, { 15, 7, 13, 5 },
	};
	/* With so many levels, the nearest suits text and tones alike. */
	bool mixes = dither == EPAPER_DITHER_ORDERED;
	unsigned int x, y;

	for (y = 0; y < SIDE; y++) {
		for (x = 0; x < SIDE; x++) {
			u64 first = mixes ? rank[y][x] : 8;
			u64 second = mixes ? rank[y][(x + 1) % SIDE] : 8;

			biases[y][x] = (second << 48 | first << 16) * BIAS_STEP;
		}
	}
}

/**
 * epaper_greys_pack - convert part of a framebuffer
 * @frame: the frame
 * @src: XRGB8888, R1, R2, R4 or R8
 * @damage: the part, in the picture's coordinates; may reach outside it
 * @changed: what has changed in @frame is joined to this, in whole words
 *
 * Return: how many pixels were converted.
 */
unsigned int epaper_greys_pack(struct epaper_greys *frame, const struct epaper_source *src,
			       const struct drm_rect *damage, struct drm_rect *changed)
{
	int bpp = drm_format_info_bpp(drm_format_info(src->format), 0);
	bool flip_x = (src->rotation == 90 || src->rotation == 180) != frame->mirrored;
	bool flip_y = src->rotation >= 180, turned = src->rotation % 180;
	struct drm_rect area = *damage, whole = DRM_RECT_INIT(0, 0, frame->width, frame->height);
	struct grey_run run = {
		.last = flip_x ? frame->width / GROUP - 1 : 0,
		.pitch = turned ? src->pitch : 0,
	};
	u64 biases[SIDE][SIDE];
	int down;

	if (turned)
		area = (struct drm_rect){ area.y1, area.x1, area.y2, area.x2 };
	if (!drm_rect_intersect(&area, &whole))
		return 0;

	grey_init_biases(biases, src->dither);
	for (run.x1 = area.x1; run.x1 < area.x2; run.x1 = run.x2) {
		run.x2 = turned ? min_t(int, round_down(run.x1 + STRIP, STRIP), area.x2) : area.x2;

		for (down = area.y1; down < area.y2; down++) {
			int y = flip_y ? frame->height - 1 - down : down;
			size_t line = src->y + (turned ? run.x1 : down);

			run.row = (__be32 *)epaper_greys_at(frame, 0, y);
			run.bit = (src->x + (turned ? down : run.x1)) * bpp;
			run.byte = src->pixels + line * src->pitch + (bpp < 8 ? 0 : run.bit / 8);
			run.bias = biases[down % SIDE];
			if (turned)
				grey_prefetch(&run, down);

			/* The usual cases get a loop of their own from the compiler. */
			if (bpp == 32 && !turned)
				grey_pack_run(run, 32, false, y, changed);
			else if (bpp == 32)
				grey_pack_run(run, 32, true, y, changed);
			else if (bpp == GREY_BITS)
				grey_pack_run(run, GREY_BITS, turned, y, changed);
			else
				grey_pack_run(run, bpp, turned, y, changed);
		}
	}

	return drm_rect_width(&area) * drm_rect_height(&area);
}
EXPORT_SYMBOL_IF_KUNIT(epaper_greys_pack);

/* Return: the &epaper_ink.code of a pixel, by its place on the glass. */
u8 epaper_greys_ink(const struct epaper_greys *frame, unsigned int x, unsigned int y)
{
	static const u8 codes[] = { 0, 9, 10, 11, 12, 1, 13, 14, 15, 16, 2, 17, 18, 19, 20, 3 };

	if (frame->mirrored)
		x = frame->width - 1 - x;

	return codes[*epaper_greys_at(frame, x, y) >> (x % 2 ? 0 : GREY_BITS) & GREY_WHITE];
}
EXPORT_SYMBOL_IF_KUNIT(epaper_greys_ink);

/* @area is of whole words. */
void epaper_greys_copy(struct epaper_greys *to, const struct epaper_greys *from,
		       const struct drm_rect *area)
{
	int y;

	for (y = area->y1; y < area->y2; y++)
		memcpy(epaper_greys_at(to, area->x1, y), epaper_greys_at(from, area->x1, y),
		       drm_rect_width(area) / 2);
}
EXPORT_SYMBOL_IF_KUNIT(epaper_greys_copy);

/* The tests below treat each pixel of a word alike, so the order of its bytes does not matter. */
static u16 grey_word(const struct epaper_greys *frame, unsigned int x, unsigned int y)
{
	return *(const u16 *)epaper_greys_at(frame, x, y);
}

static bool grey_is_bilevel(const struct epaper_greys *frame, const struct drm_rect *area)
{
	int x, y;

	for (y = area->y1; y < area->y2; y++) {
		for (x = area->x1; x < area->x2; x += EPAPER_GREYS_PER_WORD) {
			u16 word = grey_word(frame, x, y);

			if ((word ^ word >> 1) & 0x7777)
				return false;
		}
	}

	return true;
}

/* Compares two frames within an @area of whole words. */
void epaper_greys_compare(const struct epaper_greys *new, const struct epaper_greys *old,
			  const struct drm_rect *area, struct epaper_greys_diff *diff)
{
	struct drm_rect *band = NULL;
	int x, y;

	*diff = (struct epaper_greys_diff){};

	for (y = area->y1; y < area->y2; y++) {
		struct drm_rect row = { INT_MAX, y, 0, y + 1 };

		for (x = area->x1; x < area->x2; x += EPAPER_GREYS_PER_WORD) {
			u32 bits = grey_word(new, x, y) ^ grey_word(old, x, y);

			if (!bits)
				continue;

			diff->digest = __hash_32(diff->digest ^ bits) + (y << 16 | x);
			bits |= bits >> 1;
			/* The multiplication adds up the four nibbles. */
			diff->pixels += ((bits | bits >> 2) & 0x1111) * 0x1111 >> 12 & 0xf;
			row.x1 = min(row.x1, x);
			row.x2 = x + EPAPER_GREYS_PER_WORD;
		}

		if (!row.x2)
			continue;
		if (!band || (diff->count < EPAPER_MAX_BANDS && y - band->y2 > BAND_GAP))
			band = &diff->band[diff->count++];
		epaper_rect_join(band, &row);
	}

	for (band = diff->band; band < diff->band + diff->count; band++)
		diff->with_greys |= !grey_is_bilevel(new, band) << (band - diff->band);
}
EXPORT_SYMBOL_IF_KUNIT(epaper_greys_compare);
