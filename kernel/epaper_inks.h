/* SPDX-License-Identifier: GPL-2.0-only */
/* Inks, and the sets of them that glass is made with */
#ifndef EPAPER_INKS_H
#define EPAPER_INKS_H

#include <linux/types.h>

#define EPAPER_MAX_INKS		7
#define EPAPER_MAX_PLANES	3

/* Ink numbers in every set but the greys, which count up from black to white */
#define EPAPER_BLACK		0
#define EPAPER_WHITE		1
#define EPAPER_FIRST_COLOUR	2

/**
 * struct epaper_ink - what a pixel can be
 * @name: its name
 * @rgb: its nominal colour, as XRGB8888
 * @code: the number by which users know it, whichever set it is in
 */
struct epaper_ink {
	const char *name;
	u32 rgb;
	u8 code;
};

/**
 * enum epaper_match - how a colour finds its ink
 * @EPAPER_MATCH_PALETTE: through a &struct epaper_palette of the inks
 * @EPAPER_MATCH_LUMA: black or white, by its brightness
 * @EPAPER_MATCH_LUMA_OR_RED: the same, but the first colour where red dominates
 */
enum epaper_match {
	EPAPER_MATCH_PALETTE,
	EPAPER_MATCH_LUMA,
	EPAPER_MATCH_LUMA_OR_RED,
};

/**
 * struct epaper_inks - the inks of a panel, or of a frame
 * @name: the inks' names, joined by hyphens
 * @count: number of inks
 * @planes: bits in an ink number
 * @ink: the inks, by number
 * @match: how XRGB8888 is turned into them
 */
struct epaper_inks {
	const char *name;
	u8 count;
	u8 planes;
	const struct epaper_ink *ink[EPAPER_MAX_INKS];
	enum epaper_match match;
};

extern const struct epaper_inks epaper_inks_bw;
extern const struct epaper_inks epaper_inks_bwr;
extern const struct epaper_inks epaper_inks_bwy;
extern const struct epaper_inks epaper_inks_bwry;
extern const struct epaper_inks epaper_inks_six;
extern const struct epaper_inks epaper_inks_seven;
extern const struct epaper_inks epaper_inks_grey;

const struct epaper_inks *epaper_inks_find(const char *name);
int epaper_ink_number(const struct epaper_inks *inks, const char *name);

#endif
