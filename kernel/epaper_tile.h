/* SPDX-License-Identifier: GPL-2.0-only */
/* Glass that two chips share */
#ifndef EPAPER_TILE_H
#define EPAPER_TILE_H

#include <linux/types.h>

#include "epaper_region.h"

struct epaper_panel;

#define EPAPER_MAX_TILES	2

/**
 * struct epaper_tile - the columns that one chip drives
 * @x: the first of them, in pixels of the frame
 * @width: their number
 * @address: what takes a command to this chip; the family gives it its meaning
 * @mirrored: its first source drives the last of its columns
 */
struct epaper_tile {
	u16 x;
	u16 width;
	u8 address;
	bool mirrored;
};

#define EPAPER_TILES(...)	.tiles = (const struct epaper_tile[]){ __VA_ARGS__ }

bool epaper_tile_get(const struct epaper_panel *panel, unsigned int i, struct epaper_tile *tile);
struct epaper_window epaper_tile_clip(const struct epaper_tile *tile, struct epaper_window window);
struct epaper_window epaper_tile_local(const struct epaper_tile *tile,
				       struct epaper_window clipped);

/* Sets @tile, which is a struct, to each tile of @panel in turn. */
#define epaper_for_each_tile(panel, tile) \
	for (unsigned int __i = 0; epaper_tile_get(panel, __i, &(tile)); __i++)

#endif
