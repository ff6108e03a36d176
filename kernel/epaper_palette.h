/* SPDX-License-Identifier: GPL-2.0-only */
/* The ink for each colour, as a table */
#ifndef EPAPER_PALETTE_H
#define EPAPER_PALETTE_H

#include <linux/bits.h>
#include <linux/types.h>

struct epaper_inks;

/* BT.601 weights that add up to 256, so that a luma fills 16 bits */
#define EPAPER_LUMA_R		77
#define EPAPER_LUMA_G		150
#define EPAPER_LUMA_B		29

/* A pixel's rank is its place in the dither's pattern, or this without a dither. */
#define EPAPER_DITHER_RANKS	16
#define EPAPER_RANK_NEAREST	EPAPER_DITHER_RANKS

/* Colours are told apart by the top four bits of each channel. */
#define EPAPER_PALETTE_LEVELS	16
#define EPAPER_PALETTE_CELLS	4096

/* The distance between the bits of one ink number. There is room for every rank. */
#define EPAPER_PALETTE_STRIDE	21
#define EPAPER_PALETTE_INK	(BIT_ULL(2 * EPAPER_PALETTE_STRIDE) | \
				 BIT_ULL(EPAPER_PALETTE_STRIDE) | 1)

/**
 * struct epaper_palette - the ink for every colour
 * @cell: by epaper_palette_cell(); the ink numbers, each shifted left by its rank
 */
struct epaper_palette {
	u64 cell[EPAPER_PALETTE_CELLS];
};

static inline unsigned int epaper_palette_cell(u32 xrgb)
{
	/* The product has the three nibbles side by side at its top. */
	return (xrgb & 0xf0f0f0) * 0x100100 >> 20;
}

/* Return: an ink number, with its bits EPAPER_PALETTE_STRIDE apart. */
static inline u64 epaper_palette_ink(const struct epaper_palette *palette, u32 xrgb,
				     unsigned int rank)
{
	return palette->cell[epaper_palette_cell(xrgb)] >> rank & EPAPER_PALETTE_INK;
}

void epaper_palette_init(struct epaper_palette *palette, const struct epaper_inks *inks);

#endif
