// SPDX-License-Identifier: GPL-2.0-only
/* How and when to refresh: pure functions, with no device behind them */

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "compat.h"
#include "epaper_policy.h"

/* The short waveforms are not compensated, and leave ghosts in the cold. */
#define EPAPER_QUICK_MIN_TEMPERATURE	10000

/* A change to more than one pixel in this many is a new picture, not an edit. */
#define EPAPER_PARTIAL_SHARE		4

/* For a program that plans its own full refreshes, in case it has planned none */
#define EPAPER_MAX_PLANNED_PARTIALS	100
/* Some seven minutes of typing without a pause */
#define EPAPER_MAX_OVERDUE		1000

/* A block cursor in a large font covers a sixtieth of the smallest glass. */
#define EPAPER_BLINK_SHARE		32
/* Enough for a letter that is typed, rubbed out and typed again; even, so that a cursor stays. */
#define EPAPER_BLINKS_DRAWN		4
#define EPAPER_STILL_MS			2000

#define EPAPER_RETRY_MS			1000
#define EPAPER_MAX_RETRIES		5
/* How often a picture that keeps changing is tried once the retries are spent */
#define EPAPER_LATE_RETRY_MS		(10 * 60 * MSEC_PER_SEC)

/* A program that waits for the glass commits at most twice: to set the mode, and to draw. */
#define EPAPER_AWAITED_COMMITS		2
#define EPAPER_STREAM_GAP_MS		(30 * MSEC_PER_SEC)

/* The shortest times that any listed glass is known to take */
#define EPAPER_LEAST_PARTIAL_MS		300
#define EPAPER_LEAST_WHOLE_MS		1000

static bool epaper_policy_full_is_due(const struct epaper_situation *s)
{
	if (s->always)
		return s->partial_count >= EPAPER_MAX_PLANNED_PARTIALS;

	return s->quick_count >= s->quick_limit + (s->waits_for_pause ? EPAPER_MAX_OVERDUE : 0);
}

/**
 * epaper_policy_mode - choose how to draw a frame
 * @s: the frame, the glass and the settings
 *
 * Return: the mode, or %EPAPER_NONE if the glass already shows the frame.
 */
enum epaper_mode epaper_policy_mode(const struct epaper_situation *s)
{
	unsigned int usable = s->quick_modes & ~s->broken, modes = s->modes & usable;
	bool small = s->changed <= s->pixels / EPAPER_PARTIAL_SHARE;

	if (s->glass_known && !s->changed && !s->forced)
		return EPAPER_NONE;

	if (s->forced || !s->glass_known || epaper_policy_full_is_due(s))
		return s->thorough;

	if (s->temperature != EPAPER_NO_TEMPERATURE &&
	    s->temperature < EPAPER_QUICK_MIN_TEMPERATURE)
		return s->thorough;

	if (s->request != EPAPER_AUTO && usable & BIT(s->request))
		return s->request;
	if (s->request == EPAPER_FULL || (s->request != EPAPER_AUTO && !s->local))
		return s->thorough;

	if (modes & EPAPER_HAS_PARTIAL && (small || s->local))
		return EPAPER_PARTIAL;
	if (modes & EPAPER_HAS_FAST && (small || !s->local))
		return EPAPER_FAST;

	return s->local ? EPAPER_GREY : s->thorough;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_policy_mode);

static bool epaper_policy_edits(const struct epaper_situation *s, enum epaper_mode mode)
{
	return s->local ? mode != s->thorough : mode == EPAPER_PARTIAL;
}

/* Return: true for a refresh of an area, and for the full one that now and then takes its place. */
bool epaper_policy_is_edit(const struct epaper_situation *s, enum epaper_mode mode,
			   const struct epaper_rhythm *rhythm)
{
	struct epaper_situation otherwise = *s;

	otherwise.quick_count = 0;

	return epaper_policy_edits(s, mode) ||
	       (rhythm->edits && epaper_policy_edits(s, epaper_policy_mode(&otherwise)));
}
EXPORT_SYMBOL_IF_KUNIT(epaper_policy_is_edit);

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
EXPORT_SYMBOL_IF_KUNIT(epaper_policy_awake_ms);

bool epaper_policy_may_blink(unsigned int changed, unsigned int pixels)
{
	return changed <= pixels / EPAPER_BLINK_SHARE;
}

/* Call for each commit that changes the picture. One that follows a rest is no blink. */
void epaper_policy_note_change(struct epaper_blink *blink, s64 now_ms)
{
	if (now_ms - blink->changed_ms >= EPAPER_STILL_MS)
		blink->count = 0;
	blink->changed_ms = now_ms;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_policy_note_change);

/**
 * epaper_policy_blink_ms - keep a blinking cursor from wearing the glass
 * @blink: the changes so far; updated if this one is to be drawn
 * @s: the frame and the glass
 * @now_ms: the time
 *
 * Return: how long the frame waits, unless a newer one comes; 0 to draw it now.
 */
unsigned int epaper_policy_blink_ms(struct epaper_blink *blink, const struct epaper_situation *s,
				    s64 now_ms)
{
	s64 left_ms = blink->changed_ms + EPAPER_STILL_MS - now_ms;

	if (!s->changed || s->asked || s->forced || !s->glass_known)
		return 0;

	if (s->digest != blink->digest || !epaper_policy_may_blink(s->changed, s->pixels))
		blink->count = 0;
	if (blink->count >= EPAPER_BLINKS_DRAWN && left_ms > 0)
		return left_ms;

	blink->digest = s->digest;
	blink->count++;

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_policy_blink_ms);

/**
 * epaper_policy_usual_ms - estimate the time of a refresh, on the short side
 * @mode: the mode
 * @full_ms: the time of a full refresh
 * @stated_ms: the mode's time by its waveform file or the panel's row, or 0
 *
 * Return: milliseconds.
 */
unsigned int epaper_policy_usual_ms(enum epaper_mode mode, unsigned int full_ms,
				    unsigned int stated_ms)
{
	/* Some frame rates are undocumented, and a quick mode gets no second chance. */
	if (stated_ms)
		return epaper_mode_is_quick(mode) ? stated_ms / 2 : stated_ms;

	if (mode == EPAPER_PARTIAL)
		return EPAPER_LEAST_PARTIAL_MS;

	return max_t(unsigned int, mode == EPAPER_FULL ? full_ms : full_ms / 4,
		     EPAPER_LEAST_WHOLE_MS);
}
EXPORT_SYMBOL_IF_KUNIT(epaper_policy_usual_ms);

/* Warm glass takes half of its nominal time. */
static bool epaper_far_sooner(unsigned int ms, unsigned int usual_ms)
{
	return ms * 5 < usual_ms * 2;
}

/**
 * epaper_policy_judge - decide from its time whether a refresh moved the ink
 * @pace: what is known of this mode on this panel; updated
 * @usual_ms: from epaper_policy_usual_ms()
 * @took_ms: how long BUSY lasted
 *
 * BUSY also ends when a cable or the supply fails, or when OTP has no waveform.
 * But @usual_ms is an estimate, so a time that repeats is the panel's own.
 *
 * Return: the verdict.
 */
enum epaper_verdict epaper_policy_judge(struct epaper_pace *pace, unsigned int usual_ms,
					unsigned int took_ms)
{
	unsigned int least_ms = min_t(unsigned int, usual_ms, EPAPER_LEAST_WHOLE_MS);
	bool too_soon = epaper_far_sooner(took_ms, max(pace->own_ms ?: usual_ms, least_ms));
	struct epaper_pace before = *pace;

	pace->doubted = too_soon;
	pace->last_ms = took_ms;

	if (!too_soon)
		return EPAPER_DRAWN;
	if (!before.doubted)
		return EPAPER_DOUBTED;
	if (epaper_far_sooner(took_ms, least_ms) ||
	    abs((int)(took_ms - before.last_ms)) > before.last_ms / 8)
		return EPAPER_NOT_DRAWN;

	*pace = (struct epaper_pace){ .own_ms = took_ms };

	return EPAPER_DRAWN;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_policy_judge);

/**
 * epaper_policy_is_awaited - tell a program that waits for the glass from a stream
 * @stream: the recent commits; updated to include one more
 * @now_ms: the time of that commit
 *
 * After a fault, the first kind needs to hear how its own frame fares. The
 * second, such as an animated desktop, must not hide the fault or keep the
 * retries going.
 *
 * Return: true if the commit may be one that is waited for.
 */
bool epaper_policy_is_awaited(struct epaper_stream *stream, s64 now_ms)
{
	if (now_ms - stream->last_ms >= EPAPER_STREAM_GAP_MS)
		stream->commits = 0;
	stream->last_ms = now_ms;

	if (stream->commits == EPAPER_AWAITED_COMMITS)
		return false;

	stream->commits++;

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_policy_is_awaited);

/* Return: true if the next refresh would be for the ink's sake alone. */
bool epaper_policy_is_unasked(const struct epaper_timing *t)
{
	return !t->queued && (!t->failed || t->retries >= EPAPER_MAX_RETRIES);
}

static s64 epaper_policy_unasked_ms(const struct epaper_timing *t)
{
	s64 delay = EPAPER_NEVER;

	if (t->idle_refresh_s)
		delay = (s64)t->idle_refresh_s * MSEC_PER_SEC - t->rested_ms;
	if (t->clean_after_ms && !t->failed)
		delay = min(delay, t->clean_after_ms - t->elapsed_ms);

	return delay;
}

/* The pause grows with the fault's retries, whichever frames they carried. */
static s64 epaper_policy_back_off_ms(const struct epaper_timing *t)
{
	if (t->retries >= EPAPER_MAX_RETRIES && !t->awaited)
		return EPAPER_LATE_RETRY_MS;

	return EPAPER_RETRY_MS << min_t(unsigned int, t->retries, EPAPER_MAX_RETRIES - 1);
}

/**
 * epaper_policy_delay_ms - choose when to draw
 * @t: the recent past and the settings
 *
 * Return: milliseconds until the next refresh is due, or %EPAPER_NEVER.
 */
s64 epaper_policy_delay_ms(const struct epaper_timing *t)
{
	s64 delay = 0;

	if (!t->has_frame)
		return EPAPER_NEVER;

	if (t->queued && t->urgent)
		return 0;

	if (epaper_policy_is_unasked(t))
		delay = max(epaper_policy_unasked_ms(t), t->put_off_ms);
	else if (t->failed)
		delay = epaper_policy_back_off_ms(t) - t->elapsed_ms;

	delay = max(delay, t->min_interval_ms - t->elapsed_ms);

	return max3(delay, t->hold_ms, 0LL);
}
EXPORT_SYMBOL_IF_KUNIT(epaper_policy_delay_ms);
