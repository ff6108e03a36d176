/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Arithmetic on eight pixels at once, without the SIMD registers
 *
 * Each byte of a word is a lane, and the lowest is the leftmost pixel. A lane
 * holds a level from 0 to 127, or an answer: 0x80 for yes and 0 for no.
 */
#ifndef EPAPER_LANES_H
#define EPAPER_LANES_H

#include <linux/types.h>

#define EPAPER_LANES	8
#define LANES_OF(level)	(0x0101010101010101ULL * (level))
#define LANES_MAX	LANES_OF(0x7f)
#define LANES_YES	LANES_OF(0x80)

static __always_inline u64 lanes_at_least(u64 a, u64 b)
{
	return ((a | LANES_YES) - b) & LANES_YES;
}

static __always_inline u64 lanes_below(u64 a, u64 b)
{
	return (b + (a ^ LANES_MAX)) & LANES_YES;
}

/* This one takes whole bytes. */
static __always_inline u64 lanes_zero(u64 bytes)
{
	return ~(((bytes & LANES_MAX) + LANES_MAX) | bytes) & LANES_YES;
}

/* Return: the level in the top bits of each of @bytes. */
static __always_inline u64 lanes_halve(u64 bytes)
{
	return bytes >> 1 & LANES_MAX;
}

static __always_inline u64 lanes_mean(u64 a, u64 b)
{
	return lanes_halve(a + b);
}

/* Return: @a where @answer is yes, and 0 elsewhere. */
static __always_inline u64 lanes_if(u64 answer, u64 a)
{
	return a & (answer - (answer >> 7));
}

static __always_inline u64 lanes_pick(u64 answer, u64 yes, u64 no)
{
	return no ^ lanes_if(answer, yes ^ no);
}

/* Return: @a - @b, or 0 where that is negative. */
static __always_inline u64 lanes_excess(u64 a, u64 b)
{
	u64 difference = (a | LANES_YES) - b;

	return lanes_if(difference & LANES_YES, difference);
}

static __always_inline u64 lanes_min(u64 a, u64 b)
{
	return a - lanes_excess(a, b);
}

static __always_inline u64 lanes_max(u64 a, u64 b)
{
	return b + lanes_excess(a, b);
}

static __always_inline u64 lanes_min3(u64 a, u64 b, u64 c)
{
	return lanes_min(lanes_min(a, b), c);
}

static __always_inline u64 lanes_max3(u64 a, u64 b, u64 c)
{
	return lanes_max(lanes_max(a, b), c);
}

/* Return: @number where @answer is yes, and 0 elsewhere. */
static __always_inline u64 lanes_number(u64 answer, u8 number)
{
	return (answer >> 7) * number;
}

/* Return: a byte of each lane's @bit, with the leftmost highest. */
static __always_inline u64 lanes_gather(u64 a, unsigned int bit)
{
	return (a >> bit & LANES_OF(1)) * 0x8040201008040201ULL >> 56;
}

#endif
