/* SPDX-License-Identifier: GPL-2.0-only */
/* Frames of sixteen greys, laid out as an IT8951 loads them */
#ifndef EPAPER_IT8951_FRAME_H
#define EPAPER_IT8951_FRAME_H

#include <linux/types.h>

#include <drm/drm_rect.h>

/* The controller loads whole words, which have this many pixels. */
#define EPAPER_GREYS_PER_WORD	4
#define EPAPER_MAX_BANDS	4

struct epaper_source;

/**
 * struct epaper_greys - four bits a pixel, the leftmost highest, from black to white
 * @data: the rows, with no gaps
 * @width: a multiple of 8
 * @height: rows
 * @mirrored: the glass shows each row from right to left
 */
struct epaper_greys {
	u8 *data;
	unsigned int width;
	unsigned int height;
	bool mirrored;
};

/**
 * struct epaper_greys_diff - how two frames differ
 * @pixels: pixels that differ
 * @digest: a hash of the difference
 * @count: how many of @band are in use
 * @band: areas of whole words that hold the difference, from the top down
 * @with_greys: a bit for each of those in which the newer frame has a grey
 */
struct epaper_greys_diff {
	unsigned int pixels;
	u32 digest;
	unsigned int count;
	struct drm_rect band[EPAPER_MAX_BANDS];
	unsigned int with_greys;
};

static inline size_t epaper_greys_size(const struct epaper_greys *frame)
{
	return frame->width / 2 * frame->height;
}

/* Return: the byte that holds a pixel. */
static inline u8 *epaper_greys_at(const struct epaper_greys *frame, unsigned int x, unsigned int y)
{
	return frame->data + (y * frame->width + x) / 2;
}

unsigned int epaper_greys_pack(struct epaper_greys *frame, const struct epaper_source *src,
			       const struct drm_rect *damage, struct drm_rect *changed);
u8 epaper_greys_ink(const struct epaper_greys *frame, unsigned int x, unsigned int y);
void epaper_greys_copy(struct epaper_greys *to, const struct epaper_greys *from,
		       const struct drm_rect *area);
void epaper_greys_compare(const struct epaper_greys *new, const struct epaper_greys *old,
			  const struct drm_rect *area, struct epaper_greys_diff *diff);
void epaper_rect_join(struct drm_rect *rect, const struct drm_rect *other);

#endif
