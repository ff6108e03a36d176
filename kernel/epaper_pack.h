/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_PACK_H
#define EPAPER_PACK_H

#include <linux/types.h>

struct drm_rect;
struct epaper_frame;
struct epaper_inks;

/**
 * struct epaper_source - a framebuffer, and how to read it
 * @pixels: the framebuffer's first byte, at any alignment
 * @format: DRM_FORMAT_XRGB8888, DRM_FORMAT_R1 or DRM_FORMAT_R2
 * @pitch: bytes from one row to the next
 * @x: framebuffer column of the picture's left edge
 * @y: framebuffer row of the picture's top edge
 * @rotation: degrees by which the panel is mounted counter-clockwise; the
 *	picture is turned as far clockwise on the glass
 * @inks: the panel's inks
 * @dither: show the greys of XRGB8888 as an ordered dither
 */
struct epaper_source {
	const u8 *pixels;
	u32 format;
	unsigned int pitch;
	unsigned int x;
	unsigned int y;
	unsigned int rotation;
	const struct epaper_inks *inks;
	bool dither;
};

unsigned int epaper_pack(struct epaper_frame *frame, const struct epaper_source *src,
			 const struct drm_rect *damage);

#endif
