/* SPDX-License-Identifier: GPL-2.0-only */
/* How and when to refresh */
#ifndef EPAPER_POLICY_H
#define EPAPER_POLICY_H

#include <linux/limits.h>
#include <linux/types.h>

#include "epaper_refresh_mode.h"

#define EPAPER_NO_TEMPERATURE	INT_MIN
#define EPAPER_NEVER		S64_MAX

/* A change every five minutes still counts as a run. */
#define EPAPER_LONGEST_PAUSE_MS	330000

/**
 * struct epaper_situation - all that decides how a frame is drawn
 * @modes: EPAPER_HAS_* bits of the modes that %EPAPER_AUTO may choose
 * @broken: the same for quick modes that have been seen not to work
 * @request: %EPAPER_AUTO, or a mode that the panel has
 * @always: @request is %EPAPER_PARTIAL, from a program that plans its own full refreshes
 * @asked: a mode was named for this very frame
 * @forced: refresh fully, even if nothing changed
 * @glass_known: the last refresh succeeded, and there has been one
 * @quick_modes: EPAPER_HAS_* bits of the quick modes that suit the change
 * @thorough: the mode that draws the frame whatever the glass shows
 * @local: the other modes drive only the changed area, and grey suits any change
 * @changed: pixels that differ between the new frame and the glass
 * @digest: a hash of that difference, which its undoing shares
 * @pixels: pixels on the glass
 * @quick_count: fast and partial refreshes since the last full one
 * @quick_limit: how many of those are allowed
 * @waits_for_pause: the full refresh that is then owed may wait for a pause
 * @partial_count: refreshes in a row that drove only an area
 * @temperature: in millidegrees Celsius, or %EPAPER_NO_TEMPERATURE
 */
struct epaper_situation {
	unsigned int modes;
	unsigned int broken;
	enum epaper_mode request;
	bool always;
	bool asked;
	bool forced;
	bool glass_known;
	unsigned int quick_modes;
	enum epaper_mode thorough;
	bool local;
	unsigned int changed;
	u32 digest;
	unsigned int pixels;
	unsigned int quick_count;
	unsigned int quick_limit;
	bool waits_for_pause;
	unsigned int partial_count;
	int temperature;
};

/**
 * struct epaper_timing - all that decides when the next refresh starts
 * @has_frame: something has been drawn since probe
 * @queued: a frame waits that has not been tried yet
 * @urgent: the queued frame does not wait for any interval
 * @awaited: a program may be waiting for the queued frame
 * @failed: the controller has failed since the last good refresh
 * @retries: attempts since then, whichever frames they carried
 * @elapsed_ms: time since the last refresh or failure ended
 * @rested_ms: the same, with partial refreshes left out
 * @hold_ms: time for which the queued frame still waits for a better one
 * @put_off_ms: time for which an unasked refresh still waits for milder weather
 * @min_interval_ms: least time from one refresh to the next
 * @idle_refresh_s: most time for which any pixel may rest; 0 for no limit
 * @clean_after_ms: the pause that a full refresh is waiting for; 0 if none is
 */
struct epaper_timing {
	bool has_frame;
	bool queued;
	bool urgent;
	bool awaited;
	bool failed;
	unsigned int retries;
	s64 elapsed_ms;
	s64 rested_ms;
	s64 hold_ms;
	s64 put_off_ms;
	unsigned int min_interval_ms;
	unsigned int idle_refresh_s;
	unsigned int clean_after_ms;
};

/**
 * struct epaper_rhythm - a run of small changes, such as a clock makes
 * @edits: its length so far; 0 after any other refresh
 * @pause_ms: its longest recent pause
 */
struct epaper_rhythm {
	unsigned int edits;
	unsigned int pause_ms;
};

/**
 * struct epaper_blink - a small change that may keep undoing itself
 * @digest: its &epaper_situation.digest
 * @count: how often it has been drawn in a row, either way; 0 begins a new row
 * @changed_ms: when a commit last changed the picture
 */
struct epaper_blink {
	u32 digest;
	unsigned int count;
	s64 changed_ms;
};

/**
 * struct epaper_stream - commits that follow each other closely
 * @commits: how many, as far as it matters; 0 begins a new stream
 * @last_ms: the time of the last
 */
struct epaper_stream {
	unsigned int commits;
	s64 last_ms;
};

/**
 * struct epaper_pace - how long one mode takes on one panel
 * @own_ms: a time that has replaced the estimate, or 0
 * @last_ms: the time of the last refresh
 * @doubted: that was too short
 */
struct epaper_pace {
	unsigned int own_ms;
	unsigned int last_ms;
	bool doubted;
};

/**
 * enum epaper_verdict - what the time of a refresh says about the glass
 * @EPAPER_DRAWN: it shows the frame
 * @EPAPER_DOUBTED: it is unknown, and one more refresh is to decide
 * @EPAPER_NOT_DRAWN: that one was too short as well, and not believably so
 */
enum epaper_verdict {
	EPAPER_DRAWN,
	EPAPER_DOUBTED,
	EPAPER_NOT_DRAWN,
};

bool epaper_policy_is_edit(const struct epaper_situation *s, enum epaper_mode mode,
			   const struct epaper_rhythm *rhythm);
unsigned int epaper_policy_awake_ms(struct epaper_rhythm *rhythm, bool edit, s64 pause_ms);
enum epaper_mode epaper_policy_mode(const struct epaper_situation *s);
bool epaper_policy_may_blink(unsigned int changed, unsigned int pixels);
void epaper_policy_note_change(struct epaper_blink *blink, s64 now_ms);
unsigned int epaper_policy_blink_ms(struct epaper_blink *blink, const struct epaper_situation *s,
				    s64 now_ms);
unsigned int epaper_policy_usual_ms(enum epaper_mode mode, unsigned int full_ms,
				    unsigned int stated_ms);
enum epaper_verdict epaper_policy_judge(struct epaper_pace *pace, unsigned int usual_ms,
					unsigned int took_ms);
bool epaper_policy_is_awaited(struct epaper_stream *stream, s64 now_ms);
bool epaper_policy_is_unasked(const struct epaper_timing *t);
s64 epaper_policy_delay_ms(const struct epaper_timing *t);

#endif
