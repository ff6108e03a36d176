// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing among coloured inks
 *
 * To search the inks for every pixel would take too long. So the answers are
 * worked out once, from the inks' nominal colours alone: for each colour the
 * nearest ink, and the sixteen that the ordered dither mixes it from.
 */

#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "compat.h"
#include "epaper_inks.h"
#include "epaper_palette.h"

#define CHANNELS	3
#define TOP_LEVEL	(EPAPER_PALETTE_LEVELS - 1)
#define CELL_SIDE	(256 / EPAPER_PALETTE_LEVELS)
/* Channels count in halves here, since a cell's centre lies between two values. */
#define FULL		(2 * 255)

static int epaper_ink_channel(const struct epaper_inks *inks, unsigned int ink, unsigned int c)
{
	return 2 * (inks->ink[ink]->rgb >> 8 * c & 0xff);
}

static int epaper_ink_luma(const struct epaper_inks *inks, unsigned int ink)
{
	return EPAPER_LUMA_B * epaper_ink_channel(inks, ink, 0) +
	       EPAPER_LUMA_G * epaper_ink_channel(inks, ink, 1) +
	       EPAPER_LUMA_R * epaper_ink_channel(inks, ink, 2);
}

static bool epaper_is_lighter(const struct epaper_inks *inks, unsigned int ink, unsigned int than)
{
	return epaper_ink_luma(inks, ink) > epaper_ink_luma(inks, than);
}

/*
 * Return: the nearest of the first @count inks. Of equally near ones the darker
 * wins, which keeps cyan or magenta text visible on white.
 */
static unsigned int epaper_nearest_ink(const struct epaper_inks *inks, unsigned int count,
				       const int colour[CHANNELS])
{
	unsigned int best = 0, least = UINT_MAX, ink, c;

	for (ink = 0; ink < count; ink++) {
		unsigned int distance = 0;

		for (c = 0; c < CHANNELS; c++) {
			int apart = colour[c] - epaper_ink_channel(inks, ink, c);

			distance += apart * apart;
		}
		if (distance < least || (distance == least && epaper_is_lighter(inks, best, ink))) {
			least = distance;
			best = ink;
		}
	}

	return best;
}

/*
 * Shares the ranks out among the inks. The colour's grey part goes to black and
 * white, so that no grey is mixed from colours. For the pure hue that remains,
 * each choice makes up for the error of those before it.
 */
static void epaper_mix(const struct epaper_inks *inks, const int level[CHANNELS], u8 *shares)
{
	int low = min3(level[0], level[1], level[2]), high = max3(level[0], level[1], level[2]);
	int white = DIV_ROUND_CLOSEST(low * EPAPER_DITHER_RANKS, TOP_LEVEL);
	int lit = DIV_ROUND_CLOSEST(high * EPAPER_DITHER_RANKS, TOP_LEVEL);
	int wanted[CHANNELS] = {}, i, c, ink;

	shares[EPAPER_WHITE] = white;
	shares[EPAPER_BLACK] = EPAPER_DITHER_RANKS - lit;

	for (i = white; i < lit; i++) {
		for (c = 0; c < CHANNELS; c++)
			wanted[c] += (level[c] - low) * FULL / (high - low);
		ink = epaper_nearest_ink(inks, inks->count, wanted);
		shares[ink]++;
		for (c = 0; c < CHANNELS; c++)
			wanted[c] -= epaper_ink_channel(inks, ink, c);
	}
}

/* Return: a cell's bits for @ink at each of the @ranks, which is a mask. */
static u64 epaper_cell_bits(unsigned int ink, u64 ranks)
{
	unsigned int p;
	u64 bits = 0;

	for (p = 0; p < EPAPER_MAX_PLANES; p++)
		if (ink & BIT(p))
			bits |= ranks << p * EPAPER_PALETTE_STRIDE;

	return bits;
}

/* These become black or white. Orange is nearer to mid-grey than either, and would fringe text. */
static bool epaper_is_neutral(const int level[CHANNELS])
{
	int low = min3(level[0], level[1], level[2]), high = max3(level[0], level[1], level[2]);

	return high - low <= 1 || high <= TOP_LEVEL / 2 || low > TOP_LEVEL / 2;
}

static u64 epaper_plan_cell(const struct epaper_inks *inks, const int level[CHANNELS])
{
	u8 shares[EPAPER_MAX_INKS] = {};
	unsigned int c, ink, other;
	int centre[CHANNELS];
	u64 bits;

	for (c = 0; c < CHANNELS; c++)
		centre[c] = 2 * CELL_SIDE * level[c] + CELL_SIDE - 1;
	ink = epaper_nearest_ink(inks, epaper_is_neutral(level) ? EPAPER_FIRST_COLOUR : inks->count,
				 centre);
	bits = epaper_cell_bits(ink, BIT(EPAPER_RANK_NEAREST));

	/* Lighter inks take the lower ranks, so that similar colours get similar patterns. */
	epaper_mix(inks, level, shares);
	for (ink = 0; ink < inks->count; ink++) {
		unsigned int first = 0;

		for (other = 0; other < inks->count; other++)
			if (epaper_is_lighter(inks, other, ink))
				first += shares[other];
		bits |= epaper_cell_bits(ink, (BIT(shares[ink]) - 1) << first);
	}

	return bits;
}

void epaper_palette_init(struct epaper_palette *palette, const struct epaper_inks *inks)
{
	unsigned int i;

	for (i = 0; i < EPAPER_PALETTE_CELLS; i++) {
		const int level[CHANNELS] = { i & TOP_LEVEL, i >> 4 & TOP_LEVEL, i >> 8 };
		u32 xrgb = level[2] << 20 | level[1] << 12 | level[0] << 4;

		palette->cell[epaper_palette_cell(xrgb)] = epaper_plan_cell(inks, level);
	}

	/* An ink's own colour is never mixed, though it may lie off its cell's level. */
	for (i = 0; i < inks->count; i++)
		palette->cell[epaper_palette_cell(inks->ink[i]->rgb)] =
			epaper_cell_bits(i, GENMASK(EPAPER_RANK_NEAREST, 0));
}
EXPORT_SYMBOL_IF_KUNIT(epaper_palette_init);
