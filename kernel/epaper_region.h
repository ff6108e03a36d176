/* SPDX-License-Identifier: GPL-2.0-only */
/* Windows of a frame, and sets of them */
#ifndef EPAPER_REGION_H
#define EPAPER_REGION_H

#include <linux/types.h>

#define EPAPER_MAX_WINDOWS	16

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
 * struct epaper_region - windows that are cheaper to send apart than as one
 * @count: number of windows
 * @window: the windows, none of them empty; they may overlap
 */
struct epaper_region {
	unsigned int count;
	struct epaper_window window[EPAPER_MAX_WINDOWS];
};

static inline unsigned int epaper_window_size(struct epaper_window window)
{
	return (window.x2 - window.x1) * (window.y2 - window.y1);
}

static inline bool epaper_window_equal(struct epaper_window a, struct epaper_window b)
{
	return a.x1 == b.x1 && a.y1 == b.y1 && a.x2 == b.x2 && a.y2 == b.y2;
}

struct epaper_window epaper_window_union(struct epaper_window a, struct epaper_window b);
struct epaper_window epaper_region_bounds(const struct epaper_region *region);
struct epaper_window epaper_window_widen(struct epaper_window window, struct epaper_window all);
void epaper_region_add(struct epaper_region *region, struct epaper_window window);
void epaper_region_join(struct epaper_region *region, const struct epaper_region *other);

#endif
