/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_AUTO_H
#define EPAPER_AUTO_H

#include <linux/types.h>

#include "epaper_inks.h"

/* A pixel's ink depends on no pixel that is further away than this. */
#define EPAPER_AUTO_REACH	3
/* The most pixels that one call converts, across and down */
#define EPAPER_AUTO_SIDE	64

/* A row is read in groups of eight pixels, with half a group more at each end. */
#define EPAPER_AUTO_GROUPS	(EPAPER_AUTO_SIDE / 8)
#define EPAPER_AUTO_SPAN	(EPAPER_AUTO_SIDE + 8)
#define EPAPER_AUTO_ROWS	(2 * EPAPER_AUTO_REACH)
#define EPAPER_AUTO_PERIOD	128

#define EPAPER_PRIMARIES	3
#define EPAPER_HUES		5

/* For prefetching. Neither has to be exact. */
#define EPAPER_ROWS_AHEAD	4
#define EPAPER_CACHE_LINE	64

struct drm_rect;

/**
 * struct epaper_auto_group - eight pixels and their neighbours in the row, as lanes
 * @low: the least luma within one pixel, and within two
 * @high: the greatest
 * @repeats: how often six pixels equal the one to their left and the one above
 * @marks: the kinds of colour within two pixels; only for coloured inks
 */
struct epaper_auto_group {
	u64 low[2];
	u64 high[2];
	u64 repeats;
	u64 marks;
};

/**
 * struct epaper_auto_row - what has been worked out from one row
 * @channel: each pixel's red, green and blue
 * @luma: its luma, from 0 to 127
 * @group: what lies around it
 */
struct epaper_auto_row {
	u8 channel[EPAPER_PRIMARIES][EPAPER_AUTO_SPAN];
	u8 luma[EPAPER_AUTO_SPAN];
	struct epaper_auto_group group[EPAPER_AUTO_GROUPS];
};

/**
 * struct epaper_auto - tables and working memory; no call's result depends on an earlier one
 * @inks: the inks that the tables are for
 * @nominal: each ink's red, green and blue, in every lane
 * @ink_of: the number of each hue's ink, or 0 if there is none
 * @scatter: thresholds for tones, as a sequence that each row enters elsewhere
 * @fill: thresholds for vivid fills, by the strongest primary and the row
 * @padded: a row that reaches past the picture, with its end pixels repeated
 * @pixels: the last row that was read
 * @repeats: how many of two neighbours each of its pixels equals
 * @marks: the kind of colour of each
 * @rows: the last rows that differed
 * @above: the ink numbers of the last row that was drawn, as lanes
 * @tones: whether each group of them holds a tone
 */
struct epaper_auto {
	const struct epaper_inks *inks;
	u64 nominal[EPAPER_MAX_INKS][EPAPER_PRIMARIES];
	u8 ink_of[EPAPER_HUES];
	u8 scatter[EPAPER_AUTO_PERIOD + 8];
	u8 fill[EPAPER_PRIMARIES][8][16];
	u8 padded[EPAPER_AUTO_SPAN * sizeof(u32)];
	u64 pixels[EPAPER_AUTO_SPAN / 2];
	u8 repeats[EPAPER_AUTO_SPAN];
	u8 marks[EPAPER_AUTO_SPAN];
	struct epaper_auto_row rows[EPAPER_AUTO_ROWS];
	u64 above[EPAPER_AUTO_GROUPS];
	bool tones[EPAPER_AUTO_GROUPS];
};

/**
 * struct epaper_picture - pixels in XRGB8888
 * @pixels: the top left one, at any alignment
 * @pitch: bytes from one row to the next
 * @width: pixels in a row
 * @height: number of rows
 */
struct epaper_picture {
	const u8 *pixels;
	unsigned int pitch;
	int width;
	int height;
};

bool epaper_auto_is_nominal(const struct epaper_inks *inks, const struct epaper_picture *picture,
			    const struct drm_rect *area);
void epaper_auto_convert(struct epaper_auto *work, const struct epaper_inks *inks,
			 const struct epaper_picture *picture, const struct drm_rect *area,
			 u64 words[][EPAPER_MAX_PLANES]);

#endif
