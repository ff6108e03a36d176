// SPDX-License-Identifier: GPL-2.0-only
/*
 * From XRGB8888 to ink numbers
 *
 * Pixels go in groups of 16, which give 16 bits of each plane. Arithmetic works
 * on four pixels at once, as the 16-bit lanes of a 64-bit word. From the lowest
 * up, the lanes hold the first, the third, the second and the fourth pixel.
 */

#include <linux/bits.h>
#include <linux/string.h>

#include "compat.h"
#include "epaper_pack.h"
#include "epaper_palette.h"

#define GROUP		16
#define LANES(value)	(0x0001000100010001ULL * (value))
#define LANE_TOP	0x8000

/* The bytes of a pixel */
enum { BLUE, GREEN, RED, PIXEL_SIZE = 4 };

void epaper_pattern_init(struct epaper_pattern *dither, const u8 rank[EPAPER_DITHER_SIDE])
{
	static const u8 lane[EPAPER_DITHER_SIDE] = { 0, 2, 1, 3 };
	unsigned int i;

	dither->bias = 0;
	for (i = 0; i < EPAPER_DITHER_SIDE; i++) {
		/* Halfway through the rank's share of a halved luma's range */
		u64 threshold = (2 * rank[i] + 1) * LANE_TOP / (2 * EPAPER_DITHER_RANKS);

		dither->rank[i] = rank[i];
		dither->bias |= (LANE_TOP - threshold) << 16 * lane[i];
	}
}

/* Return: one channel of four pixels. The loads' offsets do the shifting. */
static __always_inline u64 epaper_channel(const u8 *pixels, unsigned int channel)
{
	return (get_unaligned_le64(pixels + channel) & 0x000000ff000000ffULL) |
	       (get_unaligned_le64(pixels + channel + 6) & 0x00ff000000ff0000ULL);
}

/* Each lane of the results says yes or no in its top bit; the other bits are clear. */
static __always_inline void epaper_match_four(const u8 *pixels, bool with_red, const u64 *bias,
					      u64 *white, u64 *red)
{
	u64 r = epaper_channel(pixels, RED), g = epaper_channel(pixels, GREEN);
	u64 b = epaper_channel(pixels, BLUE);
	u64 luma = EPAPER_LUMA_R * r + EPAPER_LUMA_G * g + EPAPER_LUMA_B * b;

	if (bias)
		luma = (luma >> 1 & ~LANES(LANE_TOP)) + *bias;
	*white = luma & LANES(LANE_TOP);

	/* Red must dominate, so that neither greys nor warm whites turn red. */
	if (with_red) {
		u64 high = r | LANES(LANE_TOP);

		*red = r << 8 & (high - 2 * g) & (high - 2 * b) & LANES(LANE_TOP);
	}
}

/* Return: a group's pixels in their order. Each of @fours is from epaper_match_four(). */
static __always_inline u64 epaper_gather(const u64 fours[4])
{
	u64 bits = fours[0] >> 3 | fours[1] >> 7 | fours[2] >> 11 | fours[3] >> 15;

	/* The highest lane of the product is the sum of all four, each moved to its place. */
	return bits * (BIT_ULL(48 + 3) | BIT_ULL(32 + 1) | BIT_ULL(16 + 2) | 1) >> 48;
}

static __always_inline void epaper_match_luma(const u8 *pixels, bool with_red, const u64 *bias,
					      u64 *words)
{
	u64 white[4], red[4] = {}, reds;

	epaper_match_four(pixels, with_red, bias, &white[0], &red[0]);
	epaper_match_four(pixels + 4 * PIXEL_SIZE, with_red, bias, &white[1], &red[1]);
	epaper_match_four(pixels + 8 * PIXEL_SIZE, with_red, bias, &white[2], &red[2]);
	epaper_match_four(pixels + 12 * PIXEL_SIZE, with_red, bias, &white[3], &red[3]);

	reds = epaper_gather(red);
	words[0] = words[0] << GROUP | (epaper_gather(white) & ~reds);
	words[1] = words[1] << GROUP | reds;
}

static __always_inline u64 epaper_look_up(const struct epaper_palette *palette, const u8 *pixel,
					  unsigned int rank)
{
	return epaper_palette_ink(palette, get_unaligned_le32(pixel), rank);
}

static __always_inline void epaper_match_palette(const u8 *pixels,
						 const struct epaper_palette *palette,
						 const u8 *rank, u64 *words)
{
	u64 bits = 0;
	unsigned int i;

	for (i = 0; i < GROUP; i += 4, pixels += 4 * PIXEL_SIZE) {
		bits = 2 * bits + epaper_look_up(palette, pixels, rank[0]);
		bits = 2 * bits + epaper_look_up(palette, pixels + PIXEL_SIZE, rank[1]);
		bits = 2 * bits + epaper_look_up(palette, pixels + 2 * PIXEL_SIZE, rank[2]);
		bits = 2 * bits + epaper_look_up(palette, pixels + 3 * PIXEL_SIZE, rank[3]);
	}

	words[0] = words[0] << GROUP | (u16)bits;
	words[1] = words[1] << GROUP | (u16)(bits >> EPAPER_PALETTE_STRIDE);
	words[2] = words[2] << GROUP | (u16)(bits >> 2 * EPAPER_PALETTE_STRIDE);
}

/* Return: the top bits of 8 pixels' channels, as one pixel with a byte of them in each channel. */
static __always_inline u32 epaper_top_bits(const u8 *pixels)
{
	const u64 tops = 0x0080808000808080ULL;
	u64 bits = (get_unaligned_le64(pixels) & tops) |
		   (get_unaligned_le64(pixels + 2 * PIXEL_SIZE) & tops) >> 2 |
		   (get_unaligned_le64(pixels + 4 * PIXEL_SIZE) & tops) >> 4 |
		   (get_unaligned_le64(pixels + 6 * PIXEL_SIZE) & tops) >> 6;

	return bits | bits >> 33;
}

/*
 * Most of what e-paper shows has no colour. Where each pixel's channels lie on
 * the same side of the half, that side is its ink, in any set and with no
 * arithmetic.
 *
 * Return: false if some pixel needs more than that.
 */
static __always_inline bool epaper_match_neutral(const u8 *pixels, unsigned int groups, u64 *words)
{
	unsigned int i;
	u64 white = 0;

	for (i = 0; i < groups; i++, pixels += GROUP * PIXEL_SIZE) {
		u32 left = epaper_top_bits(pixels);
		u32 right = epaper_top_bits(pixels + 8 * PIXEL_SIZE);

		if ((u16)((left ^ left >> 8) | (right ^ right >> 8)))
			return false;
		white = white << GROUP | (left & 0xff00) | (right & 0xff);
	}

	words[0] = white << (EPAPER_WORD - GROUP * groups);
	words[1] = 0;
	words[2] = 0;

	return true;
}

/* @match and @dithered are constants, so that each caller gets a loop of its own. */
static __always_inline void epaper_match(const struct epaper_source *src, enum epaper_match match,
					 const struct epaper_pattern *dither, bool dithered,
					 const u8 *pixels, unsigned int groups, u64 *out)
{
	static const u8 nearest[] = { [0 ... EPAPER_DITHER_SIDE - 1] = EPAPER_RANK_NEAREST };
	u64 words[EPAPER_MAX_PLANES] = {};
	unsigned int i;

	for (i = 0; i < groups; i++, pixels += GROUP * PIXEL_SIZE) {
		if (match == EPAPER_MATCH_PALETTE)
			epaper_match_palette(pixels, src->palette,
					     dithered ? dither->rank : nearest, words);
		else
			epaper_match_luma(pixels, match == EPAPER_MATCH_LUMA_OR_RED,
					  dithered ? &dither->bias : NULL, words);
	}

	out[0] = words[0] << (EPAPER_WORD - GROUP * groups);
	out[1] = words[1] << (EPAPER_WORD - GROUP * groups);
	out[2] = words[2] << (EPAPER_WORD - GROUP * groups);
}

static void epaper_match_groups(const struct epaper_source *src,
				const struct epaper_pattern *dither, const u8 *pixels,
				unsigned int groups, u64 *words)
{
	enum epaper_match match = src->inks->match;
	bool ordered = src->dither == EPAPER_DITHER_ORDERED;

	if (!ordered && epaper_match_neutral(pixels, groups, words))
		return;

	if (match == EPAPER_MATCH_LUMA && !ordered)
		epaper_match(src, EPAPER_MATCH_LUMA, dither, false, pixels, groups, words);
	else if (match == EPAPER_MATCH_LUMA)
		epaper_match(src, EPAPER_MATCH_LUMA, dither, true, pixels, groups, words);
	else if (match == EPAPER_MATCH_LUMA_OR_RED && !ordered)
		epaper_match(src, EPAPER_MATCH_LUMA_OR_RED, dither, false, pixels, groups, words);
	else if (match == EPAPER_MATCH_LUMA_OR_RED)
		epaper_match(src, EPAPER_MATCH_LUMA_OR_RED, dither, true, pixels, groups, words);
	else if (!ordered)
		epaper_match(src, EPAPER_MATCH_PALETTE, dither, false, pixels, groups, words);
	else
		epaper_match(src, EPAPER_MATCH_PALETTE, dither, true, pixels, groups, words);
}

/* Matching reads each byte several times, and reads whole groups. */
static noinline void epaper_match_copy(const struct epaper_source *src,
				       const struct epaper_pattern *dither, const u8 *pixels,
				       unsigned int count, u64 *words)
{
	u8 copy[EPAPER_WORD * PIXEL_SIZE] = {};

	memcpy(copy, pixels, count * PIXEL_SIZE);
	epaper_match_groups(src, dither, copy, DIV_ROUND_UP(count, GROUP), words);
}

/**
 * epaper_pack_xrgb8888 - find the inks for up to a word of pixels
 * @src: the inks, and whether to dither
 * @dither: the pattern from the first pixel on; read only if @src says so
 * @pixels: the first pixel
 * @count: how many, at least 1
 * @words: set to the ink numbers, a word for each plane
 */
void epaper_pack_xrgb8888(const struct epaper_source *src, const struct epaper_pattern *dither,
			  const u8 *pixels, unsigned int count, u64 words[EPAPER_MAX_PLANES])
{
	/* The framebuffer may end with the last pixel. */
	if (count % GROUP || src->uncached)
		epaper_match_copy(src, dither, pixels, count, words);
	else
		epaper_match_groups(src, dither, pixels, count / GROUP, words);
}
