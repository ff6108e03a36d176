// SPDX-License-Identifier: GPL-2.0-only
/* How and when to refresh */

#include <kunit/test.h>

#include "epaper_policy.h"

#define PIXELS	1000
#define DAY_S	86400
#define QUICK	(EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL)

/* A case gives only how it departs from a warm panel with every mode, left on auto. */
static const struct mode_case {
	const char *name;
	enum epaper_mode expected;
	unsigned int changed;
	unsigned int lacks;
	unsigned int request;	/* an EPAPER_HAS_* bit */
	unsigned int broken;
	unsigned int quick_count, partial_count;
	int temperature;
	bool no_quick, forced, unknown, glass_grey, frame_grey, always, waits;
	bool local;
} mode_cases[] = {
	{ "local, any amount of black and white", EPAPER_PARTIAL, PIXELS, .local = true },
	{ "local, a few greys", EPAPER_FAST, 1, .local = true, .lacks = EPAPER_HAS_PARTIAL },
	{ "local, many greys", EPAPER_GREY, PIXELS, .local = true, .lacks = EPAPER_HAS_PARTIAL },
	{ "local, a request that does not suit", EPAPER_GREY, 1, .local = true, .glass_grey = true,
	  .request = EPAPER_HAS_PARTIAL },
	{ "local, full is asked for", EPAPER_FULL, 1, .local = true, .request = EPAPER_HAS_FULL },
	{ "first frame", EPAPER_FULL, 1, .unknown = true },
	{ "first frame, seemingly unchanged", EPAPER_FULL, 0, .unknown = true },
	{ "first frame, partial asked", EPAPER_FULL, 1, .unknown = true,
	  .request = EPAPER_HAS_PARTIAL },
	{ "unchanged", EPAPER_NONE, 0 },
	{ "unchanged, full asked", EPAPER_NONE, 0, .request = EPAPER_HAS_FULL },
	{ "unchanged, full due", EPAPER_NONE, 0, .quick_count = 5 },
	{ "unchanged, forced", EPAPER_FULL, 0, .forced = true },

	{ "one pixel", EPAPER_PARTIAL, 1 },
	{ "a quarter", EPAPER_PARTIAL, PIXELS / 4 },
	{ "over a quarter", EPAPER_FAST, PIXELS / 4 + 1 },
	{ "small, no partial", EPAPER_FAST, 1, EPAPER_HAS_PARTIAL },
	{ "large, no fast", EPAPER_FULL, PIXELS, EPAPER_HAS_FAST },
	{ "small, full only", EPAPER_FULL, 1, EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL },

	{ "full asked", EPAPER_FULL, 1, .request = EPAPER_HAS_FULL },
	{ "fast asked", EPAPER_FAST, 1, .request = EPAPER_HAS_FAST },
	{ "partial asked", EPAPER_PARTIAL, PIXELS, .request = EPAPER_HAS_PARTIAL },
	{ "optional mode asked", EPAPER_PARTIAL, 1, EPAPER_HAS_PARTIAL, EPAPER_HAS_PARTIAL },

	{ "partial is broken", EPAPER_FAST, 1, .broken = EPAPER_HAS_PARTIAL },
	{ "fast is broken", EPAPER_FULL, PIXELS, .broken = EPAPER_HAS_FAST },
	{ "broken mode asked", EPAPER_FULL, 1, .request = EPAPER_HAS_FAST,
	  .broken = EPAPER_HAS_FAST },

	{ "fifth quick refresh", EPAPER_PARTIAL, 1, .quick_count = 4 },
	{ "sixth is full", EPAPER_FULL, 1, .quick_count = 5 },
	{ "sixth is full, fast asked", EPAPER_FULL, 1, .quick_count = 5,
	  .request = EPAPER_HAS_FAST },
	{ "limit lowered below the count", EPAPER_FULL, 1, .quick_count = 9 },
	{ "limit of 0", EPAPER_FULL, 1, .no_quick = true },

	{ "sixth waits for a pause", EPAPER_PARTIAL, 1, .quick_count = 5, .waits = true },
	{ "last that waits", EPAPER_PARTIAL, 1, .quick_count = 1004, .waits = true },
	{ "no pause has come", EPAPER_FULL, 1, .quick_count = 1005, .waits = true },

	{ "hundredth planned", EPAPER_PARTIAL, PIXELS, EPAPER_HAS_PARTIAL, EPAPER_HAS_PARTIAL,
	  .always = true, .quick_count = 100, .partial_count = 99 },
	{ "one more", EPAPER_FULL, 1, .request = EPAPER_HAS_PARTIAL, .always = true,
	  .quick_count = 100, .partial_count = 100 },
	{ "one more, although cleaning waits", EPAPER_FULL, 1, .request = EPAPER_HAS_PARTIAL,
	  .always = true, .quick_count = 100, .partial_count = 100, .waits = true },
	{ "planned, first frame", EPAPER_FULL, 1, .request = EPAPER_HAS_PARTIAL, .always = true,
	  .unknown = true },

	{ "10 C", EPAPER_PARTIAL, 1, .temperature = 10000 },
	{ "just under 10 C", EPAPER_FULL, 1, .temperature = 9999 },
	{ "frost, fast asked", EPAPER_FULL, 1, .temperature = -5000, .request = EPAPER_HAS_FAST },
	{ "temperature unknown", EPAPER_PARTIAL, 1, .temperature = EPAPER_NO_TEMPERATURE },

	{ "grey", EPAPER_GREY, 1, .frame_grey = true },
	{ "grey, first frame", EPAPER_GREY, 0, .frame_grey = true, .unknown = true },
	{ "grey, unchanged", EPAPER_NONE, 0, .frame_grey = true, .glass_grey = true },
	{ "grey, forced", EPAPER_GREY, 0, .frame_grey = true, .glass_grey = true, .forced = true },
	{ "after grey, partial asked", EPAPER_FULL, 1, .glass_grey = true,
	  .request = EPAPER_HAS_PARTIAL },
};

KUNIT_ARRAY_PARAM_DESC(mode, mode_cases, name);

static void policy_mode(struct kunit *test)
{
	const struct mode_case *c = test->param_value;
	const struct epaper_situation s = {
		.modes = (EPAPER_HAS_FULL | EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL) & ~c->lacks,
		.request = c->request ? __ffs(c->request) : EPAPER_AUTO,
		.broken = c->broken,
		.forced = c->forced,
		.glass_known = !c->unknown,
		.quick_modes = c->glass_grey || c->frame_grey ? 0 : QUICK,
		.thorough = c->frame_grey ? EPAPER_GREY : EPAPER_FULL,
		.local = c->local,
		.changed = c->changed,
		.pixels = PIXELS,
		.quick_count = c->quick_count,
		.partial_count = c->partial_count,
		.always = c->always,
		.waits_for_pause = c->waits,
		.quick_limit = c->no_quick ? 0 : 5,
		.temperature = c->temperature ?: 25000,
	};

	KUNIT_EXPECT_EQ(test, epaper_policy_mode(&s), c->expected);
}

static const struct delay_case {
	const char *name;
	s64 expected;
	struct epaper_timing timing;
} delay_cases[] = {
	{ "new frame", 0, { .queued = true, .idle_refresh_s = DAY_S } },
	{ "within the interval", 1, { .queued = true, .min_interval_ms = 500, .elapsed_ms = 499 } },
	{ "interval over", 0, { .queued = true, .min_interval_ms = 500, .elapsed_ms = 500 } },
	{ "interval long over", 0, { .queued = true, .min_interval_ms = 500, .elapsed_ms = 900 } },
	{ "held", 300, { .queued = true, .hold_ms = 300, .min_interval_ms = 200 } },
	{ "hold over", 0, { .queued = true, .hold_ms = -1 } },
	{ "urgent, though held", 0, { .queued = true, .urgent = true, .hold_ms = 300 } },
	{ "urgent", 0, { .queued = true, .urgent = true, .failed = true, .min_interval_ms = 500 } },

	{ "daily refresh", 86400000, { .idle_refresh_s = DAY_S } },
	{ "daily refresh due", 0, { .idle_refresh_s = DAY_S, .rested_ms = 86400000 } },
	{ "daily refresh, after 50 days", 0, { .idle_refresh_s = DAY_S, .rested_ms = 1LL << 32 } },
	{ "daily refresh put off", 700,
	  { .idle_refresh_s = DAY_S, .rested_ms = 86400000, .put_off_ms = 700 } },
	{ "a frame is never put off", 0, { .queued = true, .put_off_ms = 700 } },
	{ "daily refresh off", EPAPER_NEVER, { .min_interval_ms = 500 } },
	{ "idle refresh keeps the interval", 5000,
	  { .idle_refresh_s = 1, .min_interval_ms = 5000 } },

	{ "cleaning", 700, { .clean_after_ms = 1000, .elapsed_ms = 300, .idle_refresh_s = DAY_S } },
	{ "cleaning, no daily refresh", 1000, { .clean_after_ms = 1000 } },
	{ "cleaning put off", 5000, { .clean_after_ms = 1000, .put_off_ms = 5000 } },
	{ "cleaning is no retry", EPAPER_NEVER,
	  { .clean_after_ms = 1000, .failed = true, .retries = 5 } },

	{ "first retry", 1000, { .failed = true } },
	{ "second retry", 2000, { .failed = true, .retries = 1 } },
	{ "fifth retry", 16000, { .failed = true, .retries = 4 } },
	{ "no sixth retry", EPAPER_NEVER, { .failed = true, .retries = 5 } },
	{ "then daily", 86400000, { .failed = true, .retries = 99, .idle_refresh_s = DAY_S } },
	{ "retry keeps the interval", 5000, { .failed = true, .min_interval_ms = 5000 } },
	{ "new frame after a failure", 700, { .queued = true, .failed = true, .elapsed_ms = 300 } },
	{ "new frame after three retries", 8000, { .queued = true, .failed = true, .retries = 3 } },
	{ "stream after the last retry", 600000, { .queued = true, .failed = true, .retries = 5 } },
	{ "awaited frame after the last retry", 16000,
	  { .queued = true, .awaited = true, .failed = true, .retries = 99 } },
};

KUNIT_ARRAY_PARAM_DESC(delay, delay_cases, name);

static void policy_delay(struct kunit *test)
{
	const struct delay_case *c = test->param_value;
	struct epaper_timing timing = c->timing;

	/* Until something is drawn, any refresh would wipe the user's picture. */
	KUNIT_EXPECT_EQ(test, epaper_policy_delay_ms(&timing), EPAPER_NEVER);

	timing.has_frame = true;
	KUNIT_EXPECT_EQ(test, epaper_policy_delay_ms(&timing), c->expected);
}

static void policy_stays_awake_for_a_run(struct kunit *test)
{
	static const struct {
		bool edit;
		unsigned int pause_s, awake_s;
	} ticks[] = {
		{ true, 60, 0 }, { true, 60, 120 }, { true, 9, 105 }, { true, 300, 600 },
		/* A long pause begins a new run, and a new picture ends one. */
		{ true, 400, 0 }, { true, 9, 18 }, { false, 9, 0 }, { true, 9, 0 },
	};
	struct epaper_rhythm rhythm = {};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(ticks); i++)
		KUNIT_EXPECT_EQ_MSG(test, epaper_policy_awake_ms(&rhythm, ticks[i].edit,
								 ticks[i].pause_s * 1000),
				    ticks[i].awake_s * 1000, "tick %u", i);
}

static void policy_sixth_refresh_continues_a_run(struct kunit *test)
{
	struct epaper_rhythm rhythm = { .edits = 5 };
	struct epaper_situation s = {
		.modes = EPAPER_HAS_FULL | EPAPER_HAS_PARTIAL, .request = EPAPER_AUTO,
		.glass_known = true, .changed = 1, .pixels = PIXELS, .quick_count = 5,
		.quick_limit = 5, .quick_modes = QUICK, .temperature = EPAPER_NO_TEMPERATURE,
	};

	KUNIT_EXPECT_TRUE(test, epaper_policy_is_edit(&s, EPAPER_FULL, &rhythm));
	s.changed = PIXELS;
	KUNIT_EXPECT_FALSE(test, epaper_policy_is_edit(&s, EPAPER_FULL, &rhythm));
}

#define DRAWN	EPAPER_DRAWN
#define DOUBTED	EPAPER_DOUBTED
#define FAILED	EPAPER_NOT_DRAWN

/* A Solomon controller that finds no waveform is busy for about 240 ms, or 100 if partial. */
static const struct judge_case {
	const char *name;
	enum epaper_mode mode;
	unsigned int full_ms, file_ms;
	struct {
		unsigned int ms;
		enum epaper_verdict verdict;
	} refreshes[5];
} judge_cases[] = {
	{ "warm and cold glass", EPAPER_FULL, 4000, 0, { { 2000, DRAWN }, { 9000, DRAWN } } },
	{ "cut short once", EPAPER_FULL, 22000, 0,
	  { { 7300, DOUBTED }, { 22000, DRAWN }, { 7300, DOUBTED } } },
	{ "cut short twice", EPAPER_FULL, 22000, 0,
	  { { 7300, DOUBTED }, { 3000, FAILED }, { 22000, DRAWN } } },
	{ "quicker than the estimate", EPAPER_FULL, 22000, 0,
	  { { 7300, DOUBTED }, { 7200, DRAWN }, { 7000, DRAWN }, { 2400, DOUBTED } } },
	{ "no waveform", EPAPER_FULL, 4000, 0,
	  { { 240, DOUBTED }, { 240, FAILED }, { 240, FAILED }, { 4000, DRAWN } } },
	{ "no waveform, on very quick glass", EPAPER_FULL, 4000, 0,
	  { { 500, DOUBTED }, { 500, DRAWN }, { 240, DOUBTED }, { 240, FAILED } } },
	{ "fast", EPAPER_FAST, 2500, 0, { { 1000, DRAWN }, { 240, DOUBTED } } },
	{ "fast with three inks", EPAPER_FAST, 26300, 0, { { 16800, DRAWN }, { 2000, DOUBTED } } },
	{ "partial", EPAPER_PARTIAL, 9000, 0, { { 200, DRAWN }, { 100, DOUBTED } } },
	{ "grey", EPAPER_GREY, 4000, 0, { { 2500, DRAWN }, { 240, DOUBTED }, { 240, FAILED } } },
	{ "short file", EPAPER_FULL, 4000, 200, { { 200, DRAWN }, { 20, DOUBTED } } },
	{ "file at four times the rate", EPAPER_PARTIAL, 4000, 400, { { 100, DRAWN } } },
};

KUNIT_ARRAY_PARAM_DESC(judge, judge_cases, name);

static void policy_judge(struct kunit *test)
{
	const struct judge_case *c = test->param_value;
	unsigned int usual_ms = epaper_policy_usual_ms(c->mode, c->full_ms, c->file_ms), i;
	struct epaper_pace pace = {};

	for (i = 0; c->refreshes[i].ms; i++)
		KUNIT_EXPECT_EQ_MSG(test, epaper_policy_judge(&pace, usual_ms, c->refreshes[i].ms),
				    c->refreshes[i].verdict, "refresh %u", i);
}

/* Whatever came before, too short a time is no success, and no frame is doubted twice. */
static void policy_judge_any_history(struct kunit *test)
{
	static const unsigned int times[] = { 0, 5, 240, 399, 400, 450, 1000, 1100, 2500, 30000 };
	unsigned int history, step, left;

	for (history = 0; history < 10000; history++) {
		enum epaper_verdict verdict = DRAWN, last;
		struct epaper_pace pace = {};

		for (step = 0, left = history; step < 4; step++, left /= ARRAY_SIZE(times)) {
			unsigned int ms = times[left % ARRAY_SIZE(times)];

			last = verdict;
			verdict = epaper_policy_judge(&pace, 4000, ms);
			if ((ms < 400 && verdict == DRAWN) || (ms >= 2000 && verdict != DRAWN) ||
			    (last != DRAWN && verdict == DOUBTED))
				KUNIT_FAIL(test, "history %04u, step %u", history, step);
		}
	}
}

static void policy_tells_a_stream(struct kunit *test)
{
	struct epaper_stream stream = {};

	KUNIT_EXPECT_TRUE(test, epaper_policy_is_awaited(&stream, 1000));
	KUNIT_EXPECT_TRUE(test, epaper_policy_is_awaited(&stream, 1001));
	KUNIT_EXPECT_FALSE(test, epaper_policy_is_awaited(&stream, 1002));
	KUNIT_EXPECT_FALSE(test, epaper_policy_is_awaited(&stream, 31000));
	KUNIT_EXPECT_TRUE(test, epaper_policy_is_awaited(&stream, 61000));
}

/* A commit, and the worker's look at it straight afterwards */
static unsigned int blink_wait(struct epaper_blink *blink, struct epaper_situation *s, s64 now_ms)
{
	epaper_policy_note_change(blink, now_ms);

	return epaper_policy_blink_ms(blink, s, now_ms);
}

static const struct blink_case {
	const char *name;
	unsigned int period_ms, changed, drawn;
	bool moves, asked, forced, unknown;
} blink_cases[] = {
	{ "cursor", 500, 1, 4 },
	{ "the largest cursor", 500, PIXELS / 32, 4 },
	{ "the slowest cursor", 1999, 1, 4 },
	{ "too large", 500, PIXELS / 32 + 1, 80 },
	{ "too slow", 2000, 1, 80 },
	{ "typing", 200, 1, 80, .moves = true },
	{ "asked for", 500, 1, 80, .asked = true },
	{ "forced", 500, 1, 80, .forced = true },
	{ "after a fault", 500, 1, 80, .unknown = true },
};

KUNIT_ARRAY_PARAM_DESC(blink, blink_cases, name);

static void policy_blink(struct kunit *test)
{
	const struct blink_case *c = test->param_value;
	struct epaper_situation s = {
		.changed = c->changed, .pixels = PIXELS, .asked = c->asked, .forced = c->forced,
		.glass_known = !c->unknown,
	};
	struct epaper_blink blink = {};
	unsigned int drawn = 0, i;

	for (i = 0; i < 80; i++) {
		s.digest += c->moves;
		drawn += !blink_wait(&blink, &s, i * c->period_ms);
	}
	KUNIT_EXPECT_EQ(test, drawn, c->drawn);
}

static void policy_blink_ends(struct kunit *test)
{
	struct epaper_situation s = { .changed = 1, .pixels = PIXELS, .glass_known = true };
	struct epaper_blink blink = { .count = 4 }, other;

	KUNIT_EXPECT_EQ(test, blink_wait(&blink, &s, 500), 2000);
	other = blink;
	KUNIT_EXPECT_EQ(test, epaper_policy_blink_ms(&blink, &s, 2499), 1);
	KUNIT_EXPECT_EQ(test, epaper_policy_blink_ms(&blink, &s, 2500), 0);

	s.digest++;
	KUNIT_EXPECT_EQ(test, blink_wait(&other, &s, 600), 0);
}

static struct kunit_case policy_tests[] = {
	KUNIT_CASE_PARAM(policy_mode, mode_gen_params),
	KUNIT_CASE_PARAM(policy_delay, delay_gen_params),
	KUNIT_CASE(policy_stays_awake_for_a_run),
	KUNIT_CASE(policy_sixth_refresh_continues_a_run),
	KUNIT_CASE_PARAM(policy_judge, judge_gen_params),
	KUNIT_CASE(policy_judge_any_history),
	KUNIT_CASE(policy_tells_a_stream),
	KUNIT_CASE_PARAM(policy_blink, blink_gen_params),
	KUNIT_CASE(policy_blink_ends),
	{}
};

static struct kunit_suite policy_suite = {
	.name = "epaper_policy",
	.test_cases = policy_tests,
};

kunit_test_suite(policy_suite);
