// SPDX-License-Identifier: GPL-2.0-only
/* How and when to refresh: pure functions, with no device behind them */

#include <linux/minmax.h>
#include <linux/time64.h>

#include "epaper_policy.h"

/* The short waveforms are not compensated, and leave ghosts in the cold. */
#define EPAPER_QUICK_MIN_TEMPERATURE	10000

/* A change to more than one pixel in this many is a new picture, not an edit. */
#define EPAPER_PARTIAL_SHARE		4

/* A change every five minutes still counts as a run. */
#define EPAPER_LONGEST_PAUSE_MS		(330 * MSEC_PER_SEC)

#define EPAPER_HOLD_SHARE		4
#define EPAPER_MIN_HOLD_MS		500
#define EPAPER_MAX_HOLD_MS		2000

#define EPAPER_RETRY_MS			1000
#define EPAPER_MAX_RETRIES		5

/**
 * epaper_policy_mode - choose how to draw a frame
 * @s: the frame, the glass and the settings
 *
 * Return: the mode, or %EPAPER_NONE if the glass already shows the frame.
 */
enum epaper_mode epaper_policy_mode(const struct epaper_situation *s)
{
	if (s->glass_known && !s->changed && !s->forced)
		return EPAPER_NONE;

	if (s->frame_grey)
		return EPAPER_GREY;

	if (s->forced || !s->glass_known || s->glass_grey || s->quick_count >= s->quick_limit)
		return EPAPER_FULL;

	if (s->temperature != EPAPER_NO_TEMPERATURE &&
	    s->temperature < EPAPER_QUICK_MIN_TEMPERATURE)
		return EPAPER_FULL;

	if (s->request != EPAPER_AUTO)
		return s->request;

	if (s->modes & EPAPER_HAS_PARTIAL && s->changed <= s->pixels / EPAPER_PARTIAL_SHARE)
		return EPAPER_PARTIAL;

	return s->modes & EPAPER_HAS_FAST ? EPAPER_FAST : EPAPER_FULL;
}

/* Return: true for a partial refresh, and for the full one that now and then takes its place. */
bool epaper_policy_is_edit(const struct epaper_situation *s, enum epaper_mode mode,
			   const struct epaper_rhythm *rhythm)
{
	struct epaper_situation otherwise = *s;

	otherwise.quick_count = 0;

	return mode == EPAPER_PARTIAL ||
	       (rhythm->edits && epaper_policy_mode(&otherwise) == EPAPER_PARTIAL);
}

/**
 * epaper_policy_awake_ms - choose how long to expect another small change
 * @rhythm: the run so far; updated
 * @edit: the refresh that has just ended was such a change
 * @pause_ms: the time before it without a refresh
 *
 * Staying awake costs about 25 uA, which is far less than sending both planes
 * again to a controller that forgets them in deep sleep.
 *
 * Return: milliseconds; 0 unless this is at least the second change of a run.
 */
unsigned int epaper_policy_awake_ms(struct epaper_rhythm *rhythm, bool edit, s64 pause_ms)
{
	if (!edit || !rhythm->edits || pause_ms > EPAPER_LONGEST_PAUSE_MS) {
		*rhythm = (struct epaper_rhythm){ .edits = edit };
		return 0;
	}

	rhythm->edits++;
	rhythm->pause_ms = max_t(unsigned int, pause_ms, rhythm->pause_ms / 8 * 7);

	return 2 * rhythm->pause_ms;
}

/**
 * epaper_policy_hold_ms - choose how long a blank frame waits for a picture
 * @full_ms: the time of a full refresh
 *
 * Slow ink has more to gain from the wait, and notices it less.
 *
 * Return: milliseconds.
 */
unsigned int epaper_policy_hold_ms(unsigned int full_ms)
{
	return clamp_t(unsigned int, full_ms / EPAPER_HOLD_SHARE, EPAPER_MIN_HOLD_MS,
		       EPAPER_MAX_HOLD_MS);
}

/**
 * epaper_policy_delay_ms - choose when to draw
 * @t: the recent past and the settings
 *
 * Return: milliseconds until the next refresh is due, or %EPAPER_NEVER.
 */
s64 epaper_policy_delay_ms(const struct epaper_timing *t)
{
	s64 interval;

	if (!t->has_frame)
		return EPAPER_NEVER;

	if (t->queued && t->urgent)
		return 0;

	if (t->queued)
		interval = t->failed ? EPAPER_RETRY_MS : 0;
	else if (t->failed && t->retries < EPAPER_MAX_RETRIES)
		interval = EPAPER_RETRY_MS << t->retries;
	else if (t->idle_refresh_s)
		interval = (s64)t->idle_refresh_s * MSEC_PER_SEC;
	else
		return EPAPER_NEVER;

	interval = max_t(s64, interval, t->min_interval_ms);

	return max3(interval - t->elapsed_ms, t->hold_ms, 0LL);
}
