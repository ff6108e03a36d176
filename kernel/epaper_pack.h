/* SPDX-License-Identifier: GPL-2.0-only */
/* From a framebuffer to bit planes */
#ifndef EPAPER_PACK_H
#define EPAPER_PACK_H

#include <linux/types.h>

#include "epaper_auto.h"
#include "epaper_inks.h"

/* Pixels go in words of this many, a word for each plane; the leftmost is the highest bit. */
#define EPAPER_WORD		64
/* The side of the ordered dither's pattern */
#define EPAPER_DITHER_SIDE	4

struct drm_rect;
struct epaper_frame;
struct epaper_palette;

/**
 * enum epaper_dither - what becomes of colours in XRGB8888 that no ink has
 * @EPAPER_DITHER_NONE: the nearest ink
 * @EPAPER_DITHER_ORDERED: a fixed pattern of inks
 * @EPAPER_DITHER_AUTO: solid strokes or mixed tones, as their neighbours suggest
 */
enum epaper_dither {
	EPAPER_DITHER_NONE,
	EPAPER_DITHER_ORDERED,
	EPAPER_DITHER_AUTO,
};

/**
 * struct epaper_source - a framebuffer, and how to read it
 * @pixels: the framebuffer's first byte, at any alignment
 * @format: DRM_FORMAT_XRGB8888, DRM_FORMAT_R1 or DRM_FORMAT_R2
 * @pitch: bytes from one row to the next
 * @x: framebuffer column of the picture's left edge
 * @y: framebuffer row of the picture's top edge
 * @rotation: degrees by which the panel is mounted counter-clockwise; the
 *	picture is turned as far clockwise on the glass
 * @inks: the panel's inks; this and @palette are set by the raw backend
 * @palette: their palette, if they are matched by %EPAPER_MATCH_PALETTE
 * @dither: how to show the other colours of XRGB8888
 * @uncached: each load from @pixels may be slow, so none is to be repeated
 */
struct epaper_source {
	const u8 *pixels;
	u32 format;
	unsigned int pitch;
	unsigned int x;
	unsigned int y;
	unsigned int rotation;
	const struct epaper_inks *inks;
	const struct epaper_palette *palette;
	enum epaper_dither dither;
	bool uncached;
};

/**
 * struct epaper_pattern - the ordered dither's pattern along a row, from some pixel on
 * @rank: each pixel's place in the order in which they turn light
 * @bias: the same as four lanes, to add to halved lumas
 */
struct epaper_pattern {
	u8 rank[EPAPER_DITHER_SIDE];
	u64 bias;
};

/**
 * struct epaper_packer - what packing has done, and its working memory
 * @pixels: pixels converted, padding included; each call adds to it
 * @changed: set by a call that changes the frame
 * @dither: the pattern, by the picture's row and column
 * @tile: a square of pixels on its way through a quarter turn
 * @automatic: the working memory of %EPAPER_DITHER_AUTO
 * @converted: its last result
 * @converted_y: the picture's row at which that starts
 */
struct epaper_packer {
	unsigned long pixels;
	bool changed;
	struct epaper_pattern dither[EPAPER_DITHER_SIDE][EPAPER_DITHER_SIDE];
	u64 tile[EPAPER_WORD][EPAPER_MAX_PLANES];
	struct epaper_auto automatic;
	u64 converted[EPAPER_AUTO_SIDE][EPAPER_MAX_PLANES];
	unsigned int converted_y;
};

void epaper_pack(struct epaper_packer *packer, struct epaper_frame *frame,
		 const struct epaper_source *src, const struct drm_rect *damage);

/* For epaper_pack.c, from epaper_pack_xrgb.c */
void epaper_pattern_init(struct epaper_pattern *dither, const u8 rank[EPAPER_DITHER_SIDE]);
void epaper_pack_xrgb8888(const struct epaper_source *src, const struct epaper_pattern *dither,
			  const u8 *pixels, unsigned int count, u64 words[EPAPER_MAX_PLANES]);

#endif
