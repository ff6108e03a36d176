// SPDX-License-Identifier: GPL-2.0-only
/* From windows of a frame to those of each chip */

#include <linux/bits.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "compat.h"
#include "epaper_panel.h"
#include "epaper_tile.h"

/* Return: false if there is no tile @i. Glass with one chip has one, at address 0. */
bool epaper_tile_get(const struct epaper_panel *panel, unsigned int i, struct epaper_tile *tile)
{
	if (i >= (panel->tiles ? EPAPER_MAX_TILES : 1))
		return false;

	*tile = panel->tiles ? panel->tiles[i] : (struct epaper_tile){ .width = panel->width };

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_tile_get);

static u16 epaper_tile_first_byte(const struct epaper_tile *tile)
{
	return tile->x / BITS_PER_BYTE;
}

static u16 epaper_tile_end_byte(const struct epaper_tile *tile)
{
	return DIV_ROUND_UP(tile->x + tile->width, BITS_PER_BYTE);
}

/* Return: the part of @window that the chip needs. A byte across a seam goes to both chips. */
struct epaper_window epaper_tile_clip(const struct epaper_tile *tile, struct epaper_window window)
{
	window.x1 = max(window.x1, epaper_tile_first_byte(tile));
	window.x2 = min(window.x2, epaper_tile_end_byte(tile));

	return window.x1 < window.x2 ? window : (struct epaper_window){};
}
EXPORT_SYMBOL_IF_KUNIT(epaper_tile_clip);

/* Return: where a window from epaper_tile_clip() lies in the chip's RAM. */
struct epaper_window epaper_tile_local(const struct epaper_tile *tile,
				       struct epaper_window clipped)
{
	u16 width = clipped.x2 - clipped.x1;

	clipped.x1 = tile->mirrored ? epaper_tile_end_byte(tile) - clipped.x2 :
				      clipped.x1 - epaper_tile_first_byte(tile);
	clipped.x2 = clipped.x1 + width;

	return clipped;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_tile_local);
