/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture in bit planes */
#ifndef EPAPER_FRAME_H
#define EPAPER_FRAME_H

#include <linux/bits.h>
#include <linux/math.h>
#include <linux/types.h>

#include "epaper_inks.h"
#include "epaper_region.h"

/**
 * struct epaper_frame - a picture as ink numbers, in the glass's own orientation
 * @width: visible pixels in a row
 * @height: number of rows
 * @pitch: bytes in a row; bit 7 of a byte is its leftmost pixel
 * @inks: what the numbers stand for: the panel's inks, or the greys
 * @plane: bit N of each pixel's ink number. Planes beyond those that @inks
 *	needs mean nothing, and are NULL if the frame has no room for them.
 */
struct epaper_frame {
	u16 width;
	u16 height;
	u16 pitch;
	const struct epaper_inks *inks;
	u8 *plane[EPAPER_MAX_PLANES];
};

static inline size_t epaper_plane_size(unsigned int width, unsigned int height)
{
	return DIV_ROUND_UP(width, BITS_PER_BYTE) * height;
}

static inline bool epaper_frame_is_grey(const struct epaper_frame *frame)
{
	return frame->inks == &epaper_inks_grey;
}

/* Whether it has room for a colour, even if it uses none */
static inline bool epaper_frame_is_coloured(const struct epaper_frame *frame)
{
	return frame->inks->planes > 1 && !epaper_frame_is_grey(frame);
}

static inline size_t epaper_frame_plane_size(const struct epaper_frame *frame)
{
	return frame->pitch * frame->height;
}

static inline struct epaper_window epaper_frame_window(const struct epaper_frame *frame)
{
	return (struct epaper_window){ .x2 = frame->pitch, .y2 = frame->height };
}

static inline const struct epaper_ink *epaper_frame_ink_at(const struct epaper_frame *frame,
							   unsigned int x, unsigned int y)
{
	size_t at = y * frame->pitch + x / BITS_PER_BYTE;
	unsigned int number = 0, p;

	for (p = 0; p < frame->inks->planes; p++)
		number |= (frame->plane[p][at] >> (7 - x % BITS_PER_BYTE) & 1) << p;

	return frame->inks->ink[number];
}

void epaper_frame_init(struct epaper_frame *frame, unsigned int width, unsigned int height,
		       const struct epaper_inks *inks, unsigned int planes, u8 *memory);
void epaper_frame_copy(struct epaper_frame *dst, const struct epaper_frame *src);
bool epaper_frame_is_black(const struct epaper_frame *frame);
bool epaper_frame_uses_colour(const struct epaper_frame *frame, struct epaper_window window);
unsigned int epaper_frame_diff(const struct epaper_frame *a, const struct epaper_frame *b,
			       struct epaper_region *changed);
u32 epaper_frame_diff_digest(const struct epaper_frame *a, const struct epaper_frame *b,
			     const struct epaper_region *changed);

#endif
