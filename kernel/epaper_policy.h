/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_POLICY_H
#define EPAPER_POLICY_H

#include <linux/limits.h>
#include <linux/types.h>

#include "epaper_mode.h"

#define EPAPER_NO_TEMPERATURE	INT_MIN
#define EPAPER_NEVER		S64_MAX

/**
 * struct epaper_situation - all that decides how a frame is drawn
 * @modes: EPAPER_HAS_* bits of the modes that %EPAPER_AUTO may choose
 * @request: %EPAPER_AUTO, or a mode that the panel has
 * @forced: refresh fully, even if nothing changed
 * @glass_known: the last refresh succeeded, and there has been one
 * @glass_grey: the glass shows a grey frame
 * @frame_grey: the new frame is grey
 * @changed: pixels that differ between the new frame and the glass
 * @pixels: pixels on the glass
 * @quick_count: fast and partial refreshes since the last full one
 * @quick_limit: how many of those are allowed
 * @temperature: in millidegrees Celsius, or %EPAPER_NO_TEMPERATURE
 */
struct epaper_situation {
	unsigned int modes;
	enum epaper_mode request;
	bool forced;
	bool glass_known;
	bool glass_grey;
	bool frame_grey;
	unsigned int changed;
	unsigned int pixels;
	unsigned int quick_count;
	unsigned int quick_limit;
	int temperature;
};

/**
 * struct epaper_timing - all that decides when the next refresh starts
 * @has_frame: something has been drawn since probe
 * @queued: a frame waits that has not been tried yet
 * @urgent: the queued frame does not wait for any interval
 * @failed: the controller has failed since the last good refresh
 * @retries: attempts at the current frame, apart from the first
 * @elapsed_ms: time since the last refresh or failure ended
 * @hold_ms: time for which the queued frame still waits for a better one
 * @min_interval_ms: least time from one refresh to the next
 * @idle_refresh_s: most time from one refresh to the next; 0 for no limit
 */
struct epaper_timing {
	bool has_frame;
	bool queued;
	bool urgent;
	bool failed;
	unsigned int retries;
	s64 elapsed_ms;
	s64 hold_ms;
	unsigned int min_interval_ms;
	unsigned int idle_refresh_s;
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

bool epaper_policy_is_edit(const struct epaper_situation *s, enum epaper_mode mode,
			   const struct epaper_rhythm *rhythm);
unsigned int epaper_policy_awake_ms(struct epaper_rhythm *rhythm, bool edit, s64 pause_ms);
enum epaper_mode epaper_policy_mode(const struct epaper_situation *s);
unsigned int epaper_policy_hold_ms(unsigned int full_ms);
s64 epaper_policy_delay_ms(const struct epaper_timing *t);

#endif
