/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_FRAME_H
#define EPAPER_FRAME_H

#include <linux/types.h>

/**
 * struct epaper_window - a part of a frame, as the controllers address it
 * @x1: first column, in bytes
 * @y1: first row
 * @x2: column after the last, in bytes
 * @y2: row after the last
 */
struct epaper_window {
	u16 x1, y1, x2, y2;
};

/**
 * struct epaper_frame - a picture as bit planes, in the glass's own orientation
 * @width: visible pixels in a row
 * @height: number of rows
 * @pitch: bytes in a row; bit 7 of a byte is its leftmost pixel
 * @grey: the planes hold four grey levels, @white being the high bit
 * @white: 0 is black, 1 is white or red
 * @extra: 1 is red, or the low bit of a grey level. NULL if the glass shows
 *	neither.
 */
struct epaper_frame {
	u16 width;
	u16 height;
	u16 pitch;
	bool grey;
	u8 *white;
	u8 *extra;
};

static inline size_t epaper_frame_plane_size(const struct epaper_frame *frame)
{
	return frame->pitch * frame->height;
}

static inline struct epaper_window epaper_frame_window(const struct epaper_frame *frame)
{
	return (struct epaper_window){ .x2 = frame->pitch, .y2 = frame->height };
}

static inline unsigned int epaper_window_size(struct epaper_window window)
{
	return (window.x2 - window.x1) * (window.y2 - window.y1);
}

static inline bool epaper_window_equal(struct epaper_window a, struct epaper_window b)
{
	return a.x1 == b.x1 && a.y1 == b.y1 && a.x2 == b.x2 && a.y2 == b.y2;
}

struct epaper_window epaper_window_union(struct epaper_window a, struct epaper_window b);

size_t epaper_frame_size(unsigned int width, unsigned int height, bool extra);
void epaper_frame_init(struct epaper_frame *frame, unsigned int width, unsigned int height,
		       bool extra, u8 *memory);
void epaper_frame_copy(struct epaper_frame *dst, const struct epaper_frame *src);
bool epaper_frame_has_red(const struct epaper_frame *frame);
unsigned int epaper_frame_diff(const struct epaper_frame *a, const struct epaper_frame *b,
			       struct epaper_window *changed);

#endif
