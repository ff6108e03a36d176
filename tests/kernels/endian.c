// SPDX-License-Identifier: GPL-2.0-only
/*
 * A freestanding arm64 program around the driver's packing code. It packs noise
 * in every way and prints the planes, which must not depend on the byte order.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include <asm/unistd.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "epaper_frame.h"
#include "epaper_pack.h"
#include "epaper_palette.h"

void endian_main(void);

#define WIDTH	122
#define HEIGHT	70
#define PITCH	523

static u8 pixels[PITCH * 128];
static u8 planes[EPAPER_MAX_PLANES * HEIGHT * DIV_ROUND_UP(WIDTH, BITS_PER_BYTE)];
static struct epaper_palette palette;
static struct epaper_packer packer;

static void call_linux(long number, long first, const void *second, long third)
{
	register long x8 asm("x8") = number;
	register long x0 asm("x0") = first;
	register const void *x1 asm("x1") = second;
	register long x2 asm("x2") = third;

	asm volatile("svc 0" : "+r"(x0) : "r"(x8), "r"(x1), "r"(x2) : "memory");
}

static void pack(u32 format, unsigned int rotation, const struct epaper_inks *inks,
		 enum epaper_dither dither)
{
	/* Odd numbers, so that no access is aligned */
	struct epaper_source source = {
		.pixels = pixels + 1, .pitch = PITCH, .x = 3, .y = 1, .format = format,
		.rotation = rotation, .inks = inks, .palette = &palette, .dither = dither,
	};
	struct drm_rect all = { .x2 = WIDTH, .y2 = WIDTH };
	struct epaper_frame frame;

	epaper_frame_init(&frame, WIDTH, HEIGHT, inks, EPAPER_MAX_PLANES, planes);
	epaper_pack(&packer, &frame, &source, &all);
	call_linux(__NR_write, 1, planes, sizeof(planes));
}

void endian_main(void)
{
	unsigned int i, rotation;
	u32 noise = 1;

	/* The last rows have no colour, which has a path of its own. */
	for (i = 0; i < sizeof(pixels); i++) {
		if (i < PITCH * 60 || i % PITCH % 4 == 1)
			noise = noise * 1664525 + 1013904223;
		pixels[i] = noise >> 24;
		/* Some rows repeat pixels, as the fills and edges of a window do. */
		if (i > PITCH * 20 && i < PITCH * 50 && i % PITCH % 48 > 4)
			pixels[i] = pixels[i / PITCH % 10 ? i - PITCH : i - 4];
	}
	epaper_palette_init(&palette, &epaper_inks_seven);

	for (rotation = 0; rotation < 360; rotation += 90) {
		for (i = 0; i <= EPAPER_DITHER_AUTO; i++) {
			pack(DRM_FORMAT_XRGB8888, rotation, &epaper_inks_bw, i);
			pack(DRM_FORMAT_XRGB8888, rotation, &epaper_inks_bwr, i);
			pack(DRM_FORMAT_XRGB8888, rotation, &epaper_inks_seven, i);
		}
		pack(DRM_FORMAT_R1, rotation, &epaper_inks_bw, EPAPER_DITHER_NONE);
		pack(DRM_FORMAT_R2, rotation, &epaper_inks_bw, EPAPER_DITHER_NONE);
	}

	call_linux(__NR_exit, 0, NULL, 0);
}
