// SPDX-License-Identifier: GPL-2.0-only
/* Conversion of framebuffer pixels into bit planes */

#include <linux/bitops.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "compat.h"
#include "epaper_frame.h"
#include "epaper_pack.h"

/* BT.601 weights that add up to 256, so that a luma fills 16 bits */
#define LUMA_R		77
#define LUMA_G		150
#define LUMA_B		29
#define LUMA_HALF	0x8000

/* Indexed by position on the glass, so that an unchanged area keeps its bits. */
static unsigned int epaper_dither_threshold(unsigned int x, unsigned int y)
{
	static const u8 bayer[4][4] = {
		{  0,  8,  2, 10 },
		{ 12,  4, 14,  6 },
		{  3, 11,  1,  9 },
		{ 15,  7, 13,  5 },
	};

	return (2 * bayer[y % 4][x % 4] + 1) * (LUMA_HALF / 16);
}

static unsigned int epaper_xrgb8888_ink(const u8 *pixel, bool red, unsigned int threshold)
{
	unsigned int b = pixel[0], g = pixel[1], r = pixel[2];

	/* Red must dominate, so that neither greys nor warm whites turn red. */
	if (red && r >= 128 && r >= 2 * max(g, b))
		return EPAPER_FIRST_COLOUR;

	return LUMA_R * r + LUMA_G * g + LUMA_B * b >= threshold ? EPAPER_WHITE : EPAPER_BLACK;
}

/* The ink for the glass's pixel (@x, @y) */
static unsigned int epaper_ink(const struct epaper_frame *frame, const struct epaper_source *src,
			       unsigned int x, unsigned int y)
{
	unsigned int col = src->x, row = src->y;
	const u8 *line;

	switch (src->rotation) {
	case 90:
		col += y;
		row += frame->width - 1 - x;
		break;
	case 180:
		col += frame->width - 1 - x;
		row += frame->height - 1 - y;
		break;
	case 270:
		col += frame->height - 1 - y;
		row += x;
		break;
	default:
		col += x;
		row += y;
	}

	line = src->pixels + (size_t)row * src->pitch;

	switch (src->format) {
	case DRM_FORMAT_R1:
		return line[col / 8] & BIT(7 - col % 8) ? EPAPER_WHITE : EPAPER_BLACK;
	case DRM_FORMAT_R2:
		return (line[col / 4] >> (6 - col % 4 * 2)) & 3;
	default:
		return epaper_xrgb8888_ink(line + col * sizeof(u32), src->inks->planes > 1,
					   src->dither ? epaper_dither_threshold(x, y) : LUMA_HALF);
	}
}

static void epaper_pack_byte(struct epaper_frame *frame, const struct epaper_source *src,
			     unsigned int column, unsigned int y)
{
	unsigned int paper = epaper_frame_is_grey(frame) ? 2 : EPAPER_WHITE;
	unsigned int i, p, x = column * BITS_PER_BYTE;
	u8 bits[EPAPER_MAX_PLANES] = {};

	for (i = 0; i < BITS_PER_BYTE; i++, x++) {
		unsigned int ink = x < frame->width ? epaper_ink(frame, src, x, y) : paper;

		for (p = 0; p < EPAPER_MAX_PLANES; p++)
			bits[p] |= (ink >> p & 1) << (7 - i);
	}

	for (p = 0; p < frame->inks->planes; p++)
		frame->plane[p][y * frame->pitch + column] = bits[p];
}

/*
 * Thresholds two pixels at once. The products leave their lumas in bits 31:16
 * and 63:48, and no 16-bit lane can carry into the next. The top bit of each
 * luma is the result.
 */
static __always_inline u64 epaper_threshold_pair(const u8 *pixels)
{
	u64 pair = get_unaligned_le64(pixels);
	u64 red_blue = pair & 0x00ff00ff00ff00ffULL;
	u64 green = pair & 0x0000ff000000ff00ULL;

	return (red_blue * (LUMA_B << 16 | LUMA_R) + green * (LUMA_G << 8)) &
	       (BIT_ULL(31) | BIT_ULL(63));
}

/* The common case: whole bytes of upright XRGB8888 for black and white glass */
static void epaper_pack_run(struct epaper_frame *frame, const struct epaper_source *src,
			    unsigned int column, unsigned int y, unsigned int bytes)
{
	const u8 *in = src->pixels + (size_t)(src->y + y) * src->pitch +
		       (src->x + column * BITS_PER_BYTE) * sizeof(u32);
	size_t offset = y * frame->pitch + column;
	u8 *out = frame->plane[0] + offset;
	unsigned int i;

	for (i = 0; i < bytes; i++, in += BITS_PER_BYTE * sizeof(u32)) {
		u64 bits = epaper_threshold_pair(in) |
			   epaper_threshold_pair(in + 8) >> 2 |
			   epaper_threshold_pair(in + 16) >> 4 |
			   epaper_threshold_pair(in + 24) >> 6;

		/* The even pixels are in the low half, the odd ones in the high. */
		out[i] = (u8)(bits >> 24) | (u8)(bits >> 57);
	}
}

static struct drm_rect epaper_damage_on_glass(const struct epaper_frame *frame,
					      unsigned int rotation, const struct drm_rect *r)
{
	int w = frame->width, h = frame->height;

	switch (rotation) {
	case 90:
		return (struct drm_rect){ w - r->y2, r->x1, w - r->y1, r->x2 };
	case 180:
		return (struct drm_rect){ w - r->x2, h - r->y2, w - r->x1, h - r->y1 };
	case 270:
		return (struct drm_rect){ r->y1, h - r->x2, r->y2, h - r->x1 };
	default:
		return *r;
	}
}

/**
 * epaper_pack - convert part of a framebuffer
 * @frame: the frame to update. DRM_FORMAT_R2 needs two planes.
 * @src: the framebuffer
 * @damage: the part to convert, relative to the picture's top left corner. It
 *	is clipped to the picture and widened to whole bytes of @frame. After a
 *	change of format it must cover the picture.
 *
 * Return: the number of pixels converted, padding included.
 */
unsigned int epaper_pack(struct epaper_frame *frame, const struct epaper_source *src,
			 const struct drm_rect *damage)
{
	struct drm_rect area = epaper_damage_on_glass(frame, src->rotation, damage);
	struct drm_rect glass = { .x2 = frame->width, .y2 = frame->height };
	unsigned int first, end, run = 0, column;
	int y;

	if (!drm_rect_intersect(&area, &glass))
		return 0;

	first = area.x1 / BITS_PER_BYTE;
	end = DIV_ROUND_UP(area.x2, BITS_PER_BYTE);
	if (src->format == DRM_FORMAT_XRGB8888 && !src->rotation && src->inks->planes == 1 &&
	    !src->dither)
		run = min_t(unsigned int, end, frame->width / BITS_PER_BYTE) - first;

	frame->inks = src->format == DRM_FORMAT_R2 ? &epaper_inks_grey : src->inks;
	for (y = area.y1; y < area.y2; y++) {
		if (run)
			epaper_pack_run(frame, src, first, y, run);
		for (column = first + run; column < end; column++)
			epaper_pack_byte(frame, src, column, y);
	}

	return (end - first) * BITS_PER_BYTE * drm_rect_height(&area);
}
