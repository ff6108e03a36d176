// SPDX-License-Identifier: GPL-2.0-only
/* Packed frames, and the differences between them */

#include <linux/bitops.h>
#include <linux/jhash.h>
#include <linux/math.h>
#include <linux/string.h>

#include "compat.h"
#include "epaper_frame.h"

/**
 * epaper_frame_init - set up an all-white frame
 * @frame: the frame
 * @width: visible pixels in a row
 * @height: number of rows
 * @inks: the panel's inks
 * @planes: how many planes there is room for; at least those that @inks needs
 * @memory: epaper_plane_size() bytes for each
 */
void epaper_frame_init(struct epaper_frame *frame, unsigned int width, unsigned int height,
		       const struct epaper_inks *inks, unsigned int planes, u8 *memory)
{
	size_t size = epaper_plane_size(width, height);
	unsigned int i;

	*frame = (struct epaper_frame){
		.width = width,
		.height = height,
		.pitch = DIV_ROUND_UP(width, BITS_PER_BYTE),
		.inks = inks,
	};

	for (i = 0; i < planes; i++)
		frame->plane[i] = memset(memory + i * size, EPAPER_WHITE & BIT(i) ? 0xff : 0, size);
}
EXPORT_SYMBOL_IF_KUNIT(epaper_frame_init);

void epaper_frame_copy(struct epaper_frame *dst, const struct epaper_frame *src)
{
	unsigned int i;

	dst->inks = src->inks;
	for (i = 0; i < src->inks->planes; i++)
		memcpy(dst->plane[i], src->plane[i], epaper_frame_plane_size(src));
}
EXPORT_SYMBOL_IF_KUNIT(epaper_frame_copy);

bool epaper_frame_is_black(const struct epaper_frame *frame)
{
	u8 padding = BIT(frame->pitch * BITS_PER_BYTE - frame->width) - 1;
	unsigned int last = frame->pitch - 1, p, y;

	for (p = 0; p < frame->inks->planes; p++) {
		for (y = 0; y < frame->height; y++) {
			const u8 *row = frame->plane[p] + y * frame->pitch;

			if (memchr_inv(row, 0, last) || row[last] & ~padding)
				return false;
		}
	}

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_frame_is_black);

bool epaper_frame_uses_colour(const struct epaper_frame *frame, struct epaper_window window)
{
	unsigned int p, y;

	if (!epaper_frame_is_coloured(frame))
		return false;

	/* Black and white are the first two inks. */
	for (p = 1; p < frame->inks->planes; p++)
		for (y = window.y1; y < window.y2; y++)
			if (memchr_inv(frame->plane[p] + y * frame->pitch + window.x1, 0,
				       window.x2 - window.x1))
				return true;

	return false;
}

static bool epaper_row_differs(const struct epaper_frame *a, const struct epaper_frame *b,
			       unsigned int y)
{
	unsigned int p;

	for (p = 0; p < a->inks->planes; p++)
		if (memcmp(a->plane[p] + y * a->pitch, b->plane[p] + y * a->pitch, a->pitch))
			return true;

	return false;
}

/* Return: the pixels that differ in @column, which is trimmed to them. */
static unsigned int epaper_column_diff(const struct epaper_frame *a, const struct epaper_frame *b,
				       struct epaper_window *column)
{
	unsigned int pixels = 0, end = column->y2, y, p;

	column->y2 = column->y1;
	for (y = column->y1; y < end; y++) {
		unsigned int i = y * a->pitch + column->x1;
		u8 bits = 0;

		for (p = 0; p < a->inks->planes; p++)
			bits |= a->plane[p][i] ^ b->plane[p][i];
		if (!bits)
			continue;

		if (!pixels)
			column->y1 = y;
		column->y2 = y + 1;
		pixels += hweight8(bits);
	}

	return pixels;
}

/* Cuts a band of changed rows apart at each column that has not changed. */
static unsigned int epaper_band_diff(const struct epaper_frame *a, const struct epaper_frame *b,
				     u16 top, u16 end, struct epaper_region *changed)
{
	struct epaper_window patch = {};
	unsigned int pixels = 0;
	u16 x;

	for (x = 0; x < a->pitch; x++) {
		struct epaper_window column = { x, top, x + 1, end };

		pixels += epaper_column_diff(a, b, &column);
		if (epaper_window_size(column)) {
			patch = epaper_window_union(patch, column);
		} else {
			epaper_region_add(changed, patch);
			patch = (struct epaper_window){};
		}
	}
	epaper_region_add(changed, patch);

	return pixels;
}

/**
 * epaper_frame_diff - compare two frames of one panel
 * @a: one frame
 * @b: the other
 * @changed: set to windows that hold every difference
 *
 * Return: the number of pixels that differ. A grey frame differs everywhere
 * from one that is not grey.
 */
unsigned int epaper_frame_diff(const struct epaper_frame *a, const struct epaper_frame *b,
			       struct epaper_region *changed)
{
	unsigned int pixels = 0, top = 0, y;

	changed->count = 0;
	if (a->inks != b->inks) {
		epaper_region_add(changed, epaper_frame_window(a));
		return a->width * a->height;
	}

	for (y = 0; y <= a->height; y++) {
		if (y < a->height && epaper_row_differs(a, b, y))
			continue;

		if (top < y)
			pixels += epaper_band_diff(a, b, top, y, changed);
		top = y + 1;
	}

	return pixels;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_frame_diff);

static u32 epaper_window_digest(const u8 *a, const u8 *b, unsigned int pitch,
				struct epaper_window window, u32 digest)
{
	unsigned int x, y;

	for (y = window.y1; y < window.y2; y++) {
		for (x = window.x1; x < window.x2; x++) {
			unsigned int i = y * pitch + x;

			if (a[i] != b[i])
				digest = jhash_2words(i, a[i] ^ b[i], digest);
		}
	}

	return digest;
}

/* Return: a hash of the bits in which two frames of the same inks differ, within @changed. */
u32 epaper_frame_diff_digest(const struct epaper_frame *a, const struct epaper_frame *b,
			     const struct epaper_region *changed)
{
	unsigned int p, i;
	u32 digest = 0;

	for (p = 0; p < a->inks->planes; p++)
		for (i = 0; i < changed->count; i++)
			digest = epaper_window_digest(a->plane[p], b->plane[p], a->pitch,
						      changed->window[i], digest + p);

	return digest;
}
