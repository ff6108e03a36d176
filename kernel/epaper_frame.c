// SPDX-License-Identifier: GPL-2.0-only
/* Packed frames, and the differences between them */

#include <linux/bitops.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "epaper_frame.h"

struct epaper_window epaper_window_union(struct epaper_window a, struct epaper_window b)
{
	if (!epaper_window_size(a))
		return b;
	if (!epaper_window_size(b))
		return a;

	return (struct epaper_window){
		.x1 = min(a.x1, b.x1), .y1 = min(a.y1, b.y1),
		.x2 = max(a.x2, b.x2), .y2 = max(a.y2, b.y2),
	};
}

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

void epaper_frame_copy(struct epaper_frame *dst, const struct epaper_frame *src)
{
	unsigned int i;

	dst->inks = src->inks;
	for (i = 0; i < src->inks->planes; i++)
		memcpy(dst->plane[i], src->plane[i], epaper_frame_plane_size(src));
}

/**
 * epaper_frame_diff - compare two frames of one panel
 * @a: one frame
 * @b: the other
 * @changed: set to the smallest window that holds every difference
 *
 * Return: the number of pixels that differ. A grey frame differs everywhere
 * from one that is not grey.
 */
unsigned int epaper_frame_diff(const struct epaper_frame *a, const struct epaper_frame *b,
			       struct epaper_window *changed)
{
	unsigned int pixels = 0, i = 0, x, y, p;

	if (a->inks != b->inks) {
		*changed = epaper_frame_window(a);
		return a->width * a->height;
	}

	*changed = (struct epaper_window){};
	for (y = 0; y < a->height; y++) {
		struct epaper_window row = { .y1 = y, .y2 = y + 1 };

		for (x = 0; x < a->pitch; x++, i++) {
			u8 bits = 0;

			for (p = 0; p < a->inks->planes; p++)
				bits |= a->plane[p][i] ^ b->plane[p][i];
			if (!bits)
				continue;

			pixels += hweight8(bits);
			if (!row.x2)
				row.x1 = x;
			row.x2 = x + 1;
		}
		if (row.x2)
			*changed = epaper_window_union(*changed, row);
	}

	return pixels;
}
