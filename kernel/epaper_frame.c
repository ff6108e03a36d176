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

size_t epaper_frame_size(unsigned int width, unsigned int height, bool extra)
{
	return DIV_ROUND_UP(width, BITS_PER_BYTE) * height * (extra ? 2 : 1);
}

/**
 * epaper_frame_init - set up an all-white frame
 * @frame: the frame
 * @width: visible pixels in a row
 * @height: number of rows
 * @extra: whether the glass shows red or grey
 * @memory: epaper_frame_size() bytes for the planes
 */
void epaper_frame_init(struct epaper_frame *frame, unsigned int width, unsigned int height,
		       bool extra, u8 *memory)
{
	size_t size = epaper_frame_size(width, height, false);

	*frame = (struct epaper_frame){
		.width = width,
		.height = height,
		.pitch = DIV_ROUND_UP(width, BITS_PER_BYTE),
		.white = memory,
		.extra = extra ? memory + size : NULL,
	};

	memset(frame->white, 0xff, size);
	if (extra)
		memset(frame->extra, 0, size);
}

void epaper_frame_copy(struct epaper_frame *dst, const struct epaper_frame *src)
{
	dst->grey = src->grey;
	memcpy(dst->white, src->white, epaper_frame_plane_size(src));
	if (src->extra)
		memcpy(dst->extra, src->extra, epaper_frame_plane_size(src));
}

bool epaper_frame_has_red(const struct epaper_frame *frame)
{
	return frame->extra && !frame->grey &&
	       memchr_inv(frame->extra, 0, epaper_frame_plane_size(frame));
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
	unsigned int pixels = 0, i = 0, x, y;

	if (a->grey != b->grey) {
		*changed = epaper_frame_window(a);
		return a->width * a->height;
	}

	*changed = (struct epaper_window){};
	for (y = 0; y < a->height; y++) {
		struct epaper_window row = { .y1 = y, .y2 = y + 1 };

		for (x = 0; x < a->pitch; x++, i++) {
			u8 bits = a->white[i] ^ b->white[i];

			if (a->extra)
				bits |= a->extra[i] ^ b->extra[i];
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
