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

void endian_main(void);

#define WIDTH	122
#define HEIGHT	50
#define PITCH	523

static u8 pixels[PITCH * 128];
static u8 planes[2 * HEIGHT * DIV_ROUND_UP(WIDTH, BITS_PER_BYTE)];

static void call_linux(long number, long first, const void *second, long third)
{
	register long x8 asm("x8") = number;
	register long x0 asm("x0") = first;
	register const void *x1 asm("x1") = second;
	register long x2 asm("x2") = third;

	asm volatile("svc 0" : "+r"(x0) : "r"(x8), "r"(x1), "r"(x2) : "memory");
}

static void pack(u32 format, unsigned int rotation, bool red, bool dither)
{
	/* Odd numbers, so that no access is aligned */
	struct epaper_source source = {
		.pixels = pixels + 1, .pitch = PITCH, .x = 3, .y = 1,
		.format = format, .rotation = rotation, .dither = dither,
		.inks = red ? &epaper_inks_bwr : &epaper_inks_bw,
	};
	struct drm_rect all = { .x2 = WIDTH, .y2 = WIDTH };
	struct epaper_frame frame;

	epaper_frame_init(&frame, WIDTH, HEIGHT, source.inks, 2, planes);
	epaper_pack(&frame, &source, &all);
	call_linux(__NR_write, 1, planes, sizeof(planes));
}

void endian_main(void)
{
	unsigned int i, rotation;
	u32 noise = 1;

	for (i = 0; i < sizeof(pixels); i++) {
		noise = noise * 1664525 + 1013904223;
		pixels[i] = noise >> 24;
	}

	for (rotation = 0; rotation < 360; rotation += 90) {
		for (i = 0; i < 4; i++)
			pack(DRM_FORMAT_XRGB8888, rotation, i & 1, i & 2);
		pack(DRM_FORMAT_R1, rotation, false, false);
		pack(DRM_FORMAT_R2, rotation, false, false);
	}

	call_linux(__NR_exit, 0, NULL, 0);
}
