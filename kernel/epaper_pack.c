// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a framebuffer to bit planes
 *
 * The framebuffer is always read along its rows, a word of pixels at a time.
 * Only then is the picture turned: by reversing a word, or by transposing a
 * square of them.
 */

#include <linux/bitops.h>
#include <linux/build_bug.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/prefetch.h>
#include <linux/string.h>
#include <linux/swab.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "compat.h"
#include "epaper_frame.h"
#include "epaper_pack.h"

/* The grey that fills the last byte of a row. Other frames have white there. */
#define EPAPER_GREY_PADDING	2

/* In place of a DRM format: the pixels are in &epaper_packer.converted already. */
#define EPAPER_CONVERTED	DRM_FORMAT_INVALID

static_assert(EPAPER_AUTO_SIDE == EPAPER_WORD);

/* Ones in the low half of every group of 2 * @n bits */
#define EPAPER_HALVES(n)	(U64_MAX / (BIT_ULL(n) + 1))

/* Return: @count bits from bit @first of @line on. No byte beyond them is read. */
static __always_inline u64 epaper_get_bits(const u8 *line, unsigned int first, unsigned int count)
{
	unsigned int skip = first % BITS_PER_BYTE, i;
	unsigned int bytes = DIV_ROUND_UP(skip + count, BITS_PER_BYTE);
	u64 bits = 0;

	line += first / BITS_PER_BYTE;
	if (bytes > sizeof(bits))
		return get_unaligned_be64(line) << skip | line[8] >> (BITS_PER_BYTE - skip);
	if (bytes == sizeof(bits))
		return get_unaligned_be64(line) << skip;

	for (i = 0; i < bytes; i++)
		bits |= (u64)line[i] << (56 - BITS_PER_BYTE * i);

	return bits << skip;
}

/* Return: the first @count pixels of @word, from right to left. */
static __always_inline u64 epaper_reverse(u64 word, unsigned int count)
{
	word = (word >> 1 & EPAPER_HALVES(1)) | (word & EPAPER_HALVES(1)) << 1;
	word = (word >> 2 & EPAPER_HALVES(2)) | (word & EPAPER_HALVES(2)) << 2;
	word = (word >> 4 & EPAPER_HALVES(4)) | (word & EPAPER_HALVES(4)) << 4;

	return swab64(word) << (EPAPER_WORD - count);
}

/* In two rows that lie @n apart, exchanges the squares of that side across the diagonal. */
static __always_inline void epaper_swap_squares(u64 *upper, u64 *lower, unsigned int n)
{
	u64 differ = (*upper ^ *lower >> n) & EPAPER_HALVES(n);

	*upper ^= differ;
	*lower ^= differ << n;
}

/* Two of the six steps of a transposition, on four rows at a time so as to stay in registers */
static __always_inline void epaper_transpose_step(u64 (*tile)[EPAPER_MAX_PLANES], unsigned int p,
						  unsigned int n)
{
	unsigned int block, i;

	for (block = 0; block < EPAPER_WORD; block += 4 * n) {
		for (i = block; i < block + n; i++) {
			u64 a = tile[i][p], b = tile[i + n][p];
			u64 c = tile[i + 2 * n][p], d = tile[i + 3 * n][p];

			epaper_swap_squares(&a, &c, 2 * n);
			epaper_swap_squares(&b, &d, 2 * n);
			epaper_swap_squares(&a, &b, n);
			epaper_swap_squares(&c, &d, n);
			tile[i][p] = a;
			tile[i + n][p] = b;
			tile[i + 2 * n][p] = c;
			tile[i + 3 * n][p] = d;
		}
	}
}

static void epaper_transpose(u64 (*tile)[EPAPER_MAX_PLANES], unsigned int plane)
{
	epaper_transpose_step(tile, plane, 16);
	epaper_transpose_step(tile, plane, 4);
	epaper_transpose_step(tile, plane, 1);
}

static __always_inline void epaper_read_r2(const u8 *line, unsigned int x, unsigned int count,
					   u64 *words)
{
	u64 left, right = 0;

	if (count > EPAPER_WORD / 2) {
		left = epaper_get_bits(line, 2 * x, EPAPER_WORD);
		right = epaper_get_bits(line, 2 * x + EPAPER_WORD, 2 * count - EPAPER_WORD);
	} else {
		left = epaper_get_bits(line, 2 * x, 2 * count);
	}

	/* These steps gather the odd bits of both words in one, and the even bits in the other. */
	epaper_swap_squares(&left, &right, 32);
	epaper_swap_squares(&left, &right, 16);
	epaper_swap_squares(&left, &right, 8);
	epaper_swap_squares(&left, &right, 4);
	epaper_swap_squares(&left, &right, 2);
	epaper_swap_squares(&left, &right, 1);
	words[0] = right;
	words[1] = left;
}

static const u8 *epaper_line(const struct epaper_source *src, unsigned int y)
{
	return src->pixels + (size_t)(src->y + y) * src->pitch;
}

/* Reads @count pixels, from (@x, @y) of the picture on. The bits beyond them mean nothing. */
static __always_inline void epaper_read(const struct epaper_packer *packer,
					const struct epaper_source *src, u32 format, unsigned int x,
					unsigned int y, unsigned int count, u64 *words)
{
	const struct epaper_pattern *dither = packer->dither[y % EPAPER_DITHER_SIDE];
	const u8 *line = epaper_line(src, y);

	if (format == DRM_FORMAT_R1)
		words[0] = epaper_get_bits(line, src->x + x, count);
	else if (format == DRM_FORMAT_R2)
		epaper_read_r2(line, src->x + x, count, words);
	else if (format == EPAPER_CONVERTED)
		memcpy(words, packer->converted[y - packer->converted_y],
		       sizeof(*packer->converted));
	else
		epaper_pack_xrgb8888(src, &dither[x % EPAPER_DITHER_SIDE],
				     line + (src->x + x) * sizeof(u32), count, words);
}

/* The cache's own prefetcher does not follow a tile from row to row. */
static __always_inline void epaper_read_ahead(const struct epaper_source *src, unsigned int x,
					      unsigned int y)
{
	const u8 *pixels = epaper_line(src, y) + (src->x + x) * sizeof(u32);
	unsigned int i;

	for (i = 0; i < EPAPER_WORD * sizeof(u32); i += EPAPER_CACHE_LINE)
		prefetch(pixels + i);
}

/* Return: how many planes epaper_read() fills. */
static __always_inline unsigned int epaper_planes_read(const struct epaper_source *src, u32 format)
{
	return format == DRM_FORMAT_R1 ? 1 : format == DRM_FORMAT_R2 ? 2 : src->inks->planes;
}

/* Stores the first @count pixels of @word, in whole bytes. Return: not 0 if that changed any. */
static __always_inline u64 epaper_store(u8 *out, u64 word, unsigned int count, bool padding)
{
	u64 changed = 0;
	unsigned int i;

	if (count == EPAPER_WORD) {
		changed = get_unaligned_be64(out) ^ word;
		put_unaligned_be64(word, out);
		return changed;
	}

	word = padding ? word | U64_MAX >> count : word & ~(U64_MAX >> count);
	for (i = 0; i < count; i += BITS_PER_BYTE, word <<= BITS_PER_BYTE) {
		changed |= *out ^ word >> 56;
		*out++ = word >> 56;
	}

	return changed;
}

static __always_inline bool epaper_padding(u32 format, unsigned int plane)
{
	return (format == DRM_FORMAT_R2 ? EPAPER_GREY_PADDING : EPAPER_WHITE) & BIT(plane);
}

static u8 *epaper_byte_at(const struct epaper_frame *frame, unsigned int plane, unsigned int x,
			  unsigned int y)
{
	return frame->plane[plane] + y * frame->pitch + x / BITS_PER_BYTE;
}

/*
 * Packs @area of the glass, where the picture's rows are the glass's rows. It
 * goes in the picture's order, which the cache's prefetcher can follow.
 *
 * Return: not 0 if the frame has changed.
 */
static __always_inline u64 epaper_pack_rows(struct epaper_packer *packer,
					    const struct epaper_frame *frame,
					    const struct epaper_source *src, u32 format,
					    struct drm_rect area)
{
	unsigned int planes = epaper_planes_read(src, format), row, i, x, y, p, count;
	unsigned int last = (drm_rect_width(&area) - 1) / EPAPER_WORD;
	u64 words[EPAPER_MAX_PLANES], word, changed = 0;
	bool inverted = src->rotation == 180;

	for (row = 0; row < drm_rect_height(&area); row++) {
		y = inverted ? area.y2 - 1 - row : area.y1 + row;
		for (i = 0; i <= last; i++) {
			x = area.x1 + EPAPER_WORD * (inverted ? last - i : i);
			count = min_t(unsigned int, area.x2 - x, EPAPER_WORD);
			epaper_read(packer, src, format, inverted ? frame->width - x - count : x,
				    inverted ? frame->height - 1 - y : y, count, words);

			for (p = 0; p < planes; p++) {
				word = inverted ? epaper_reverse(words[p], count) : words[p];
				changed |= epaper_store(epaper_byte_at(frame, p, x, y), word, count,
							epaper_padding(format, p));
			}
		}
	}

	return changed;
}

/* The same where the picture's rows are the glass's columns, for at most a word by a word */
static __always_inline u64 epaper_pack_tile(struct epaper_packer *packer,
					    const struct epaper_frame *frame,
					    const struct epaper_source *src, u32 format,
					    struct drm_rect tile)
{
	unsigned int width = drm_rect_width(&tile), height = drm_rect_height(&tile), i, p;
	bool clockwise = src->rotation == 90;
	/* The picture's row for the tile's first column, and the way to that for the next */
	unsigned int y = clockwise ? frame->width - 1 - tile.x1 : tile.x1;
	int step = clockwise ? -1 : 1;
	unsigned int x = clockwise ? tile.y1 : frame->height - tile.y2;
	int pitch = -step * frame->pitch;
	u64 changed = 0;

	for (i = 0; i < width; i++, y += step) {
		if (format == DRM_FORMAT_XRGB8888 && i + EPAPER_ROWS_AHEAD < width)
			epaper_read_ahead(src, x, y + EPAPER_ROWS_AHEAD * step);
		epaper_read(packer, src, format, x, y, height, packer->tile[i]);
	}

	for (p = 0; p < epaper_planes_read(src, format); p++) {
		u8 *out = epaper_byte_at(frame, p, tile.x1, clockwise ? tile.y1 : tile.y2 - 1);

		epaper_transpose(packer->tile, p);
		for (i = 0; i < height; i++, out += pitch)
			changed |= epaper_store(out, packer->tile[i][p], width,
						epaper_padding(format, p));
	}

	return changed;
}

/* @format is a constant, so that each gets loops of its own. */
static __always_inline u64 epaper_pack_area(struct epaper_packer *packer,
					    const struct epaper_frame *frame,
					    const struct epaper_source *src, u32 format,
					    struct drm_rect area)
{
	struct drm_rect tile;
	u64 changed = 0;

	if (src->rotation % 180 == 0)
		return epaper_pack_rows(packer, frame, src, format, area);

	for (tile.x1 = area.x1; tile.x1 < area.x2; tile.x1 = tile.x2) {
		tile.x2 = min(tile.x1 + EPAPER_WORD, area.x2);
		for (tile.y1 = area.y1; tile.y1 < area.y2; tile.y1 = tile.y2) {
			tile.y2 = min(tile.y1 + EPAPER_WORD, area.y2);
			changed |= epaper_pack_tile(packer, frame, src, format, tile);
		}
	}

	return changed;
}

static void epaper_clear(struct epaper_packer *packer, const struct epaper_frame *frame,
			 unsigned int plane, const struct drm_rect *area)
{
	unsigned int bytes = DIV_ROUND_UP(drm_rect_width(area), BITS_PER_BYTE), y;
	/* Whole rows are one run of memory. */
	unsigned int rows = bytes == frame->pitch ? drm_rect_height(area) : 1;

	bytes *= rows;
	for (y = area->y1; y < area->y2; y += rows) {
		u8 *row = epaper_byte_at(frame, plane, area->x1, y);

		if (memchr_inv(row, 0, bytes)) {
			memset(row, 0, bytes);
			packer->changed = true;
		}
	}
}

/* Return: where @r lies after a clockwise turn that leaves the whole @w wide and @h high. */
static struct drm_rect epaper_turn(const struct drm_rect *r, unsigned int rotation, int w, int h)
{
	switch (rotation) {
	case 90:
		return (struct drm_rect){ w - r->y2, r->x1, w - r->y1, r->x2 };
	case 180:
		return (struct drm_rect){ w - r->x2, h - r->y2, w - r->x1, h - r->y1 };
	case 270:
		return (struct drm_rect){ r->y1, h - r->x2, r->y2, h - r->x1 };
	default:
		return *r;
	}
}

/* Return: the part of the glass within @reach of @area, widened to whole bytes. */
static struct drm_rect epaper_widen(const struct epaper_frame *frame, const struct drm_rect *area,
				    int reach)
{
	return (struct drm_rect){
		.x1 = round_down(max(area->x1 - reach, 0), BITS_PER_BYTE),
		.y1 = max(area->y1 - reach, 0),
		.x2 = min_t(int, round_up(area->x2 + reach, BITS_PER_BYTE), frame->width),
		.y2 = min_t(int, area->y2 + reach, frame->height),
	};
}

/*
 * Packs @area of the glass as %EPAPER_DITHER_AUTO. Return: false if it has only
 * nominal colours, and so is left to the quicker way that ignores neighbours.
 */
static noinline bool epaper_pack_auto(struct epaper_packer *packer,
				      const struct epaper_frame *frame,
				      const struct epaper_source *src, struct drm_rect area)
{
	const struct epaper_picture picture = {
		.pixels = epaper_line(src, 0) + src->x * sizeof(u32),
		.pitch = src->pitch,
		.width = src->rotation % 180 ? frame->height : frame->width,
		.height = src->rotation % 180 ? frame->width : frame->height,
	};
	unsigned int back = 360 - src->rotation;
	struct drm_rect tile, part = epaper_turn(&area, back, picture.width, picture.height);

	if (!src->uncached && epaper_auto_is_nominal(src->inks, &picture, &part))
		return false;

	for (tile.y1 = area.y1; tile.y1 < area.y2; tile.y1 = tile.y2) {
		tile.y2 = min(tile.y1 + EPAPER_AUTO_SIDE, area.y2);
		for (tile.x1 = area.x1; tile.x1 < area.x2; tile.x1 = tile.x2) {
			tile.x2 = min(tile.x1 + EPAPER_AUTO_SIDE, area.x2);
			part = epaper_turn(&tile, back, picture.width, picture.height);
			epaper_auto_convert(&packer->automatic, src->inks, &picture, &part,
					    packer->converted);
			packer->converted_y = part.y1;
			if (epaper_pack_area(packer, frame, src, EPAPER_CONVERTED, tile))
				packer->changed = true;
		}
	}

	return true;
}

static void epaper_count(struct epaper_packer *packer, const struct drm_rect *area)
{
	packer->pixels += round_up(drm_rect_width(area), BITS_PER_BYTE) * drm_rect_height(area);
}

/* The pattern is fixed to the glass, so that an unchanged area keeps its bits. */
static void epaper_turn_dither(struct epaper_packer *packer, const struct epaper_frame *frame,
			       unsigned int rotation)
{
	static const u8 bayer[EPAPER_DITHER_SIDE][EPAPER_DITHER_SIDE] = {
		{  0,  8,  2, 10 },
		{ 12,  4, 14,  6 },
		{  3, 11,  1,  9 },
		{ 15,  7, 13,  5 },
	};
	const unsigned int wrap = EPAPER_DITHER_SIDE - 1;
	u8 ranks[2 * EPAPER_DITHER_SIDE];
	int x, y;

	for (y = 0; y < EPAPER_DITHER_SIDE; y++) {
		for (x = 0; x < ARRAY_SIZE(ranks); x++) {
			struct drm_rect pixel = { x, y, x + 1, y + 1 };

			pixel = epaper_turn(&pixel, rotation, frame->width, frame->height);
			ranks[x] = bayer[pixel.y1 & wrap][pixel.x1 & wrap];
		}
		for (x = 0; x < EPAPER_DITHER_SIDE; x++)
			epaper_pattern_init(&packer->dither[y][x], ranks + x);
	}
}

/**
 * epaper_pack - convert part of a framebuffer
 * @packer: counts the pixels, and notes whether any has changed
 * @frame: the frame to update. DRM_FORMAT_R2 needs two planes.
 * @src: the framebuffer
 * @damage: the part to convert, relative to the picture's top left corner. It
 *	is clipped to the picture, and widened to the pixels that depend on it and
 *	to whole bytes of @frame. After a change of format or of dither it must
 *	cover the picture.
 */
void epaper_pack(struct epaper_packer *packer, struct epaper_frame *frame,
		 const struct epaper_source *src, const struct drm_rect *damage)
{
	const struct epaper_inks *inks = src->format == DRM_FORMAT_R2 ? &epaper_inks_grey :
									src->inks;
	struct drm_rect area = epaper_turn(damage, src->rotation, frame->width, frame->height);
	struct drm_rect glass = { .x2 = frame->width, .y2 = frame->height };
	unsigned int p;
	u64 changed;

	if (!drm_rect_intersect(&area, &glass))
		return;

	packer->changed |= frame->inks != inks;
	frame->inks = inks;

	if (src->dither == EPAPER_DITHER_AUTO && src->format == DRM_FORMAT_XRGB8888) {
		struct drm_rect around = epaper_widen(frame, &area, EPAPER_AUTO_REACH);

		if (epaper_pack_auto(packer, frame, src, around)) {
			epaper_count(packer, &around);
			return;
		}
	}

	area = epaper_widen(frame, &area, 0);
	epaper_count(packer, &area);

	if (src->dither == EPAPER_DITHER_ORDERED)
		epaper_turn_dither(packer, frame, src->rotation);

	if (src->format == DRM_FORMAT_R1)
		changed = epaper_pack_area(packer, frame, src, DRM_FORMAT_R1, area);
	else if (src->format == DRM_FORMAT_R2)
		changed = epaper_pack_area(packer, frame, src, DRM_FORMAT_R2, area);
	else
		changed = epaper_pack_area(packer, frame, src, DRM_FORMAT_XRGB8888, area);
	packer->changed |= !!changed;

	for (p = epaper_planes_read(src, src->format); p < inks->planes; p++)
		epaper_clear(packer, frame, p, &area);
}
EXPORT_SYMBOL_IF_KUNIT(epaper_pack);
