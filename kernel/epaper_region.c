// SPDX-License-Identifier: GPL-2.0-only
/* Sets of windows, kept as cheap to send as is easily possible */

#include <linux/limits.h>
#include <linux/minmax.h>

#include "compat.h"
#include "epaper_region.h"

#define EPAPER_WINDOW_MIN	2

/* About the bytes of commands that it takes to address one more window */
#define EPAPER_WINDOW_COST	16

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
EXPORT_SYMBOL_IF_KUNIT(epaper_window_union);

struct epaper_window epaper_region_bounds(const struct epaper_region *region)
{
	struct epaper_window bounds = {};
	unsigned int i;

	for (i = 0; i < region->count; i++)
		bounds = epaper_window_union(bounds, region->window[i]);

	return bounds;
}

/* Return: the window that wastes the fewest bytes if it is merged with @window. */
static unsigned int epaper_region_nearest(const struct epaper_region *region,
					  struct epaper_window window, int *least)
{
	unsigned int nearest = 0, i;

	*least = INT_MAX;
	for (i = 0; i < region->count; i++) {
		int waste = epaper_window_size(epaper_window_union(region->window[i], window)) -
			    epaper_window_size(region->window[i]) - epaper_window_size(window);

		if (waste < *least) {
			*least = waste;
			nearest = i;
		}
	}

	return nearest;
}

/* Afterwards the region covers @window too, and costs no more than its bounding box would. */
void epaper_region_add(struct epaper_region *region, struct epaper_window window)
{
	struct epaper_window bounds;
	unsigned int cost = 0, i;
	int waste;

	if (!epaper_window_size(window))
		return;

	for (;;) {
		i = epaper_region_nearest(region, window, &waste);
		if (waste > EPAPER_WINDOW_COST && region->count < EPAPER_MAX_WINDOWS)
			break;

		window = epaper_window_union(window, region->window[i]);
		region->window[i] = region->window[--region->count];
	}
	region->window[region->count++] = window;

	bounds = epaper_region_bounds(region);
	for (i = 0; i < region->count; i++)
		cost += epaper_window_size(region->window[i]) + EPAPER_WINDOW_COST;
	if (cost >= epaper_window_size(bounds) + EPAPER_WINDOW_COST) {
		region->window[0] = bounds;
		region->count = 1;
	}
}

void epaper_region_join(struct epaper_region *region, const struct epaper_region *other)
{
	unsigned int i;

	for (i = 0; i < other->count; i++)
		epaper_region_add(region, other->window[i]);
}

static void epaper_span_widen(u16 *start, u16 *end, u16 limit)
{
	if (*end - *start >= EPAPER_WINDOW_MIN)
		return;

	*end = min_t(u16, *start + EPAPER_WINDOW_MIN, limit);
	*start = *end - EPAPER_WINDOW_MIN;
}

/*
 * On UltraChip parts each end of a window must lie beyond its start.
 *
 * Return: @window, grown within @all if it is too narrow for that.
 */
struct epaper_window epaper_window_widen(struct epaper_window window, struct epaper_window all)
{
	if (all.x2 - all.x1 < EPAPER_WINDOW_MIN || all.y2 - all.y1 < EPAPER_WINDOW_MIN)
		return all;

	epaper_span_widen(&window.x1, &window.x2, all.x2);
	epaper_span_widen(&window.y1, &window.y2, all.y2);

	return window;
}
