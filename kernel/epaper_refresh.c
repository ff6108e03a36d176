// SPDX-License-Identifier: GPL-2.0-only
/*
 * The refresh worker
 *
 * A refresh takes up to half a minute and the atomic helpers give up on a flip
 * after ten seconds. So a commit only packs its pixels into the pending frame,
 * and this worker draws whatever is newest when the panel is free.
 */

#include <linux/minmax.h>
#include <linux/pm_runtime.h>
#include <linux/ratelimit.h>
#include <linux/spi/spi.h>

#include "compat.h"
#include "epaper_controller.h"
#include "epaper_refresh.h"

#define EPAPER_AUTOSUSPEND_MS	5000
/* How long a high voltage that was left on waits for another refresh */
#define EPAPER_LINGER_MS	500
/* The timer wheel can be late by an eighth, so a long wait is taken in steps. */
#define EPAPER_MAX_STEP_MS	(10 * 60 * MSEC_PER_SEC)

/* Winstar's rules for its glass, and the strictest that any datasheet has */
#define EPAPER_QUICK_LIMIT	5
#define EPAPER_IDLE_REFRESH_S	(24 * 60 * 60)

/* A compositor on a slow board can take this long from its first frame to its first window. */
#define EPAPER_BLACK_HOLD_MS	(30 * MSEC_PER_SEC)

/* How soon to look again whether the temperature allows an unasked refresh */
#define EPAPER_PUT_OFF_S	(60U * 60)
/* How often to look for a waveform file without which nothing can be drawn */
#define EPAPER_LOOK_MS		1000
/* The least time between two measurements that each wake the controller */
#define EPAPER_MEASURE_MS	(30 * MSEC_PER_SEC)

/* Time for two refreshes in the cold, or for one to be found stuck */
#define EPAPER_DRAIN_FACTOR	3
#define EPAPER_DRAIN_MS		(30 * MSEC_PER_SEC)

static bool epaper_refresh_power_is(struct epaper_refresh *r, unsigned int flag)
{
	return r->backend->ops->power(r->backend) & flag;
}

static s64 epaper_refresh_delay_ms(struct epaper_refresh *r)
{
	bool overdue = r->quick_count > r->settings.quick_limit && !r->planned;
	ktime_t now = ktime_get_boottime();

	lockdep_assert_held(&r->lock);

	if (r->stopping)
		return r->owed ? 0 : EPAPER_NEVER;
	if (r->lacks_file)
		return r->timing.awaited ? 0 : max(ktime_ms_delta(r->look_at, now), 0LL);

	r->timing.elapsed_ms = r->ended ? ktime_ms_delta(now, r->ended) : S64_MAX;
	r->timing.rested_ms = ktime_ms_delta(now, r->rested_since);
	r->timing.hold_ms = ktime_ms_delta(r->held_until, now);
	r->timing.put_off_ms = ktime_ms_delta(r->put_off_until, now);
	r->timing.min_interval_ms = r->settings.min_interval_ms;
	r->timing.idle_refresh_s = r->settings.idle_refresh_s;
	r->timing.clean_after_ms = overdue ? r->settings.pause_ms : 0;

	return epaper_policy_delay_ms(&r->timing);
}

static enum epaper_state epaper_refresh_state(struct epaper_refresh *r)
{
	bool expected = READ_ONCE(r->expected);
	struct epaper_stream stream = r->stream;

	if (r->timing.failed) {
		expected = expected &&
			   epaper_policy_is_awaited(&stream, ktime_to_ms(ktime_get_boottime()));

		return expected || r->timing.awaited || r->drawing_awaited ?
		       EPAPER_STATE_REFRESHING : EPAPER_STATE_ERROR;
	}

	if (expected || r->timing.queued || r->drawing)
		return EPAPER_STATE_REFRESHING;

	return epaper_refresh_power_is(r, EPAPER_AWAKE) ? EPAPER_STATE_IDLE : EPAPER_STATE_ASLEEP;
}

static void epaper_refresh_publish(struct epaper_refresh *r)
{
	enum epaper_state state = epaper_refresh_state(r);

	lockdep_assert_held(&r->lock);

	if (state != r->status.state) {
		r->status.state = state;
		sysfs_notify(&r->dev->kobj, EPAPER_SYSFS_GROUP, "state");
	}
}

/* Publishes the state and times the worker. Call after every change under the lock. */
static void epaper_refresh_update(struct epaper_refresh *r)
{
	s64 delay_ms = epaper_refresh_delay_ms(r);

	epaper_refresh_publish(r);

	if (delay_ms != EPAPER_NEVER)
		mod_delayed_work(system_dfl_wq, &r->work,
				 msecs_to_jiffies(min_t(s64, delay_ms, EPAPER_MAX_STEP_MS)));
	else if (r->stopping && !r->drawing)
		complete_all(&r->drained);
}

static void epaper_refresh_set_error(struct epaper_refresh *r, const char *error)
{
	if (!strcmp(r->status.error, error))
		return;

	strscpy(r->status.error, error, sizeof(r->status.error));
	sysfs_notify(&r->dev->kobj, EPAPER_SYSFS_GROUP, "last_error");
}

/* Reports an error, and makes the controller safe. */
static void epaper_refresh_fail(struct epaper_refresh *r, int err, const char *cause,
				bool was_drawing)
{
	lockdep_assert_held(&r->chip_lock);

	mutex_lock(&r->lock);
	if (!r->timing.failed && __ratelimit(&r->log_limit))
		dev_err(r->dev, "%s\n", cause);
	epaper_refresh_set_error(r, cause);
	r->status.errors++;
	if (!r->timing.failed)
		r->stream.commits = 0;
	r->timing.failed = true;
	r->glass_known = false;
	r->drawing_awaited &= !was_drawing;
	/* Whoever is waiting to stop would have to wait as long again. */
	r->owed &= err != -ETIMEDOUT;
	r->ended = ktime_get_boottime();
	r->rested_since = r->ended;
	epaper_refresh_update(r);
	mutex_unlock(&r->lock);

	/* This can take as long as a refresh, so the user hears of the error first. */
	r->backend->ops->recover(r->backend);
}

/* The same for the backend's error, if it has one. */
static int epaper_refresh_check(struct epaper_refresh *r, bool was_drawing)
{
	const char *cause;
	int err = r->backend->ops->error(r->backend, &cause);

	if (err)
		epaper_refresh_fail(r, err, cause, was_drawing);

	return err;
}

static int epaper_refresh_unlock_chip(struct epaper_refresh *r)
{
	int err = epaper_refresh_check(r, false);

	mutex_lock(&r->lock);
	epaper_refresh_update(r);
	mutex_unlock(&r->lock);
	mutex_unlock(&r->chip_lock);

	return err;
}

/*
 * The controller is woken by whoever needs it, not by the resume callback,
 * where an error would stick. So the reference only holds off deep sleep, and
 * a failure to resume, as while runtime PM is disabled, does no harm.
 */
static void epaper_refresh_get(struct epaper_refresh *r)
{
	pm_runtime_get_sync(r->dev);
}

static void epaper_refresh_put(struct epaper_refresh *r)
{
	pm_runtime_mark_last_busy(r->dev);
	pm_runtime_put_autosuspend(r->dev);
}

static int epaper_refresh_measure(struct epaper_refresh *r)
{
	/* Only under the chip lock does this field change. */
	int temperature = r->status.temperature;

	/* Measuring would interrupt a run of partial refreshes, and began it. */
	if (!r->backend->can_read || epaper_refresh_power_is(r, EPAPER_CHARGED))
		return temperature;

	temperature = r->backend->ops->measure(r->backend);

	mutex_lock(&r->lock);
	r->status.temperature = temperature;
	mutex_unlock(&r->lock);

	return temperature;
}

/* Fills in what the settings and the past say about the pending frame. */
static void epaper_refresh_describe(struct epaper_refresh *r, struct epaper_situation *s)
{
	s->modes = r->board->panel.modes | r->settings.extra_modes;
	s->asked = r->pending_mode != EPAPER_NONE;
	s->always = r->pending_mode == EPAPER_PARTIAL_ALWAYS;
	s->request = s->always ? EPAPER_PARTIAL : s->asked ? r->pending_mode : r->settings.mode;
	s->forced = !r->timing.queued || r->pending_mode == EPAPER_FULL;
	s->glass_known = r->glass_known;
	s->quick_count = r->quick_count;
	s->quick_limit = r->settings.quick_limit;
	s->waits_for_pause = r->settings.pause_ms;
}

/* Return: true if a refresh is due. Then the backend has taken its frame. */
static bool epaper_refresh_take(struct epaper_refresh *r, struct epaper_situation *s,
				struct epaper_update *update)
{
	bool due;

	mutex_lock(&r->lock);
	r->status.runs++;
	due = !epaper_refresh_delay_ms(r);
	if (due) {
		r->backend->ops->take(r->backend);
		epaper_refresh_describe(r, s);
		update->border = r->settings.border;

		r->unasked = epaper_policy_is_unasked(&r->timing);
		r->drawing = true;
		r->drawing_awaited = r->timing.awaited;
		/* A retry that works earns no new ones, so no fault can refresh for ever. */
		r->timing.retries = r->timing.failed ? r->timing.retries + 1 : 0;
		r->timing.queued = false;
		r->timing.urgent = false;
		r->timing.awaited = false;
		r->owed = false;
		r->held_until = 0;
		r->pending_mode = EPAPER_NONE;
		epaper_refresh_publish(r);
	} else {
		epaper_refresh_update(r);
	}
	mutex_unlock(&r->lock);

	return due;
}

/* Return: true if the frame that was taken is a mere blink, and has been put back to wait. */
static bool epaper_refresh_skips_blink(struct epaper_refresh *r, const struct epaper_situation *s)
{
	ktime_t now = ktime_get_boottime();
	unsigned int wait_ms;

	mutex_lock(&r->lock);
	wait_ms = r->stopping ? 0 : epaper_policy_blink_ms(&r->blink, s, ktime_to_ms(now));
	/* A newer frame is judged by itself. */
	if (wait_ms && !r->timing.queued) {
		r->timing.queued = true;
		r->held_until = ktime_add_ms(now, wait_ms);
	}
	mutex_unlock(&r->lock);

	return wait_ms;
}

static void epaper_refresh_done(struct epaper_refresh *r, const struct epaper_update *update,
				bool planned, ktime_t start)
{
	enum epaper_mode mode = update->mode;

	r->backend->ops->accept(r->backend);
	r->partial_count = update->whole ? 0 : r->partial_count + 1;

	mutex_lock(&r->lock);
	if (epaper_mode_is_quick(mode) || update->partly_quick)
		r->quick_count++;
	else if (update->whole)
		r->quick_count = 0;
	r->planned = planned;
	r->ended = ktime_get_boottime();
	if (update->whole)
		r->rested_since = r->ended;
	r->glass_known = true;
	r->timing.failed = false;
	r->status.last_mode = mode;
	r->status.last_ms = ktime_ms_delta(r->ended, start);
	r->status.refreshes++;
	epaper_refresh_set_error(r, "");
	sysfs_notify(&r->dev->kobj, EPAPER_SYSFS_GROUP, "refresh_count");
	mutex_unlock(&r->lock);
}

/* Return: whether the refresh that has just ended has moved the ink, which is acted on. */
static enum epaper_verdict epaper_refresh_judge(struct epaper_refresh *r,
						const struct epaper_update *update)
{
	unsigned int took_ms = update->took_ms, usual_ms = update->usual_ms;
	enum epaper_mode mode = update->mode;
	enum epaper_verdict verdict;
	char cause[EPAPER_ERROR_LEN];

	if (READ_ONCE(r->trust_short))
		return EPAPER_DRAWN;

	verdict = epaper_policy_judge(&r->pace[mode], usual_ms, took_ms);
	if (verdict == EPAPER_NOT_DRAWN) {
		snprintf(cause, sizeof(cause),
			 "refresh: BUSY ended after %u ms, too soon for the ink; check the temperature, the supply and the cable",
			 took_ms);
		epaper_refresh_fail(r, -EIO, cause, true);
	}
	if (verdict != EPAPER_DOUBTED)
		return verdict;

	if (epaper_mode_is_quick(mode)) {
		r->broken_modes |= BIT(mode);
		dev_warn(r->dev,
			 "a %s refresh ended after %u ms, too soon for the ink; that mode is no longer used\n",
			 mode == EPAPER_FAST ? "fast" : "partial", took_ms);
	}

	/* If only the wire has failed, the ink is still moving. */
	if (took_ms < usual_ms)
		schedule_timeout_idle(msecs_to_jiffies(usual_ms - took_ms));

	return verdict;
}

static void epaper_refresh_put_off(struct epaper_refresh *r)
{
	unsigned int seconds;

	mutex_lock(&r->lock);
	seconds = min_not_zero(r->settings.idle_refresh_s, EPAPER_PUT_OFF_S);
	r->put_off_until = ktime_add_ms(ktime_get_boottime(), seconds * MSEC_PER_SEC);
	mutex_unlock(&r->lock);
}

static void epaper_refresh_draw(struct epaper_refresh *r, struct epaper_situation *s,
				struct epaper_update *update)
{
	ktime_t start = ktime_get_boottime();
	s64 pause_ms = ktime_ms_delta(start, r->ended);
	enum epaper_verdict verdict;
	unsigned int awake_ms;

	lockdep_assert_held(&r->chip_lock);

	update->temperature = epaper_thermal_read_zone(&r->thermal);
	s->temperature = update->temperature != EPAPER_NO_TEMPERATURE ? update->temperature :
									epaper_refresh_measure(r);
	if (!epaper_thermal_check_range(&r->thermal, s->temperature) && r->unasked) {
		epaper_refresh_put_off(r);
		return;
	}

	/* It changes under the chip lock only, and may have while we waited for that. */
	s->glass_known = r->glass_known;

	/* At most three times: a quick refresh, a full one, and that once more */
	do {
		update->mode = epaper_policy_mode(s);
		update->glass_known = s->glass_known;
		update->edits_follow = epaper_policy_is_edit(s, update->mode, &r->rhythm);
		s->glass_known = false;
		verdict = r->backend->ops->draw(r->backend, update) ?
			  EPAPER_NOT_DRAWN : epaper_refresh_judge(r, update);
	} while (verdict == EPAPER_DOUBTED);

	if (!epaper_refresh_check(r, true) && verdict == EPAPER_DRAWN)
		epaper_refresh_done(r, update, s->always, start);

	awake_ms = epaper_policy_awake_ms(&r->rhythm, update->edits_follow, pause_ms);
	/* Waiting to learn the rhythm would cost two flashes. */
	if (epaper_refresh_power_is(r, EPAPER_WOULD_FLASH))
		awake_ms = max_t(unsigned int, awake_ms, EPAPER_LONGEST_PAUSE_MS);
	r->awake_until = ktime_add_ms(ktime_get(), awake_ms);

	if (epaper_refresh_power_is(r, EPAPER_CHARGED))
		mod_delayed_work(system_dfl_wq, &r->settle_work,
				 msecs_to_jiffies(EPAPER_LINGER_MS));
}

static void epaper_refresh_run(struct epaper_refresh *r)
{
	struct epaper_update update = {};
	struct epaper_change change;
	struct epaper_situation s = {
		.broken = r->broken_modes,
		.pixels = r->board->panel.width * r->board->panel.height,
		.partial_count = r->partial_count,
		.temperature = EPAPER_NO_TEMPERATURE,
	};

	if (!epaper_refresh_take(r, &s, &update))
		return;

	r->backend->ops->compare(r->backend, &change);
	s.changed = change.pixels;
	s.digest = change.digest;
	s.quick_modes = change.quick_modes;
	s.thorough = change.thorough;
	s.local = change.local;

	/* An unchanged frame does not even wake the controller. */
	if (epaper_policy_mode(&s) != EPAPER_NONE && !epaper_refresh_skips_blink(r, &s)) {
		epaper_refresh_get(r);
		mutex_lock(&r->chip_lock);
		epaper_refresh_draw(r, &s, &update);
		mutex_unlock(&r->chip_lock);
		epaper_refresh_put(r);
	}

	mutex_lock(&r->lock);
	r->drawing = false;
	r->drawing_awaited = false;
	epaper_refresh_update(r);
	mutex_unlock(&r->lock);
}

/* A missing file counts as a fault, but one that costs the panel nothing to retry. */
static void epaper_refresh_note_file(struct epaper_refresh *r)
{
	char error[EPAPER_ERROR_LEN] = "";

	mutex_lock(&r->lock);
	r->lacks_file = epaper_board_lacks_file(r->board);
	if (r->lacks_file) {
		snprintf(error, sizeof(error),
			 "waveform: this panel cannot draw without the firmware file %s: %s",
			 r->board->file, r->board->file_refusal);
		r->look_at = ktime_add_ms(ktime_get_boottime(), EPAPER_LOOK_MS);
		r->stream.commits = 0;
		r->owed = false;
	}
	r->timing.failed = r->lacks_file;
	r->drawing_awaited = false;
	epaper_refresh_set_error(r, error);
	epaper_refresh_update(r);
	mutex_unlock(&r->lock);
}

static void epaper_refresh_await_file(struct epaper_refresh *r)
{
	/* A frame that comes during this look gets another. */
	mutex_lock(&r->lock);
	r->drawing_awaited = r->timing.awaited;
	r->timing.awaited = false;
	mutex_unlock(&r->lock);

	epaper_board_load_late(r->board, r->dev);
	epaper_refresh_note_file(r);
}

static void epaper_refresh_work(struct work_struct *work)
{
	struct epaper_refresh *r = container_of(work, struct epaper_refresh, work.work);

	if (r->lacks_file) {
		epaper_refresh_await_file(r);
		return;
	}

	epaper_board_load_late(r->board, r->dev);
	epaper_refresh_run(r);
}

static void epaper_refresh_settle_work(struct work_struct *work)
{
	struct epaper_refresh *r = container_of(work, struct epaper_refresh, settle_work.work);

	mutex_lock(&r->chip_lock);
	/* A refresh that ended meanwhile has set a new time. */
	if (!epaper_refresh_power_is(r, EPAPER_CHARGED) || !delayed_work_pending(&r->settle_work))
		r->backend->ops->settle(r->backend);
	epaper_refresh_unlock_chip(r);
}

static void epaper_refresh_disturbed(void *data)
{
	struct epaper_refresh *r = data;

	mod_delayed_work(system_dfl_wq, &r->settle_work, 0);
}

/*
 * Says whether a frame is on its way that has not been committed yet. For any
 * context, so pollers hear of it only with the next change under the lock, or
 * from epaper_refresh_status().
 */
void epaper_refresh_expect(struct epaper_refresh *r, bool expected)
{
	WRITE_ONCE(r->expected, expected);
}

/* The next commit is another program's, and so no part of a stream. */
void epaper_refresh_new_program(struct epaper_refresh *r)
{
	mutex_lock(&r->lock);
	r->stream.commits = 0;
	mutex_unlock(&r->lock);
}
EXPORT_SYMBOL_IF_KUNIT(epaper_refresh_new_program);

/* Locks the pending frame until epaper_refresh_submit(). */
void epaper_refresh_begin(struct epaper_refresh *r)
{
	mutex_lock(&r->lock);
}
EXPORT_SYMBOL_IF_KUNIT(epaper_refresh_begin);

/* Ends epaper_refresh_begin() without a frame. */
void epaper_refresh_abandon(struct epaper_refresh *r)
{
	epaper_refresh_publish(r);
	mutex_unlock(&r->lock);
}

void epaper_refresh_submit(struct epaper_refresh *r, enum epaper_news news)
{
	ktime_t now = ktime_get_boottime();
	bool awaited = epaper_policy_is_awaited(&r->stream, ktime_to_ms(now));
	bool asked = r->settings.next_mode != EPAPER_NONE;

	if (news == EPAPER_SAME_PICTURE && !asked && r->timing.has_frame &&
	    !(r->timing.failed && awaited)) {
		r->timing.awaited &= awaited;
		epaper_refresh_abandon(r);
		return;
	}

	r->held_until = 0;
	r->border_waits = false;
	if (news == EPAPER_NO_PICTURE && !asked) {
		r->status.holds++;
		r->held_until = ktime_add_ms(now, EPAPER_BLACK_HOLD_MS);
	}
	if (news != EPAPER_SAME_PICTURE)
		epaper_policy_note_change(&r->blink, ktime_to_ms(now));

	/* A full refresh that is owed outranks any later wish. */
	if (asked && r->pending_mode != EPAPER_FULL)
		r->pending_mode = r->settings.next_mode;
	WRITE_ONCE(r->settings.next_mode, EPAPER_NONE);

	r->timing.has_frame = true;
	r->timing.queued = true;
	r->timing.awaited = awaited;
	epaper_refresh_update(r);
	mutex_unlock(&r->lock);
}
EXPORT_SYMBOL_IF_KUNIT(epaper_refresh_submit);

/* The program has said that black is its picture. */
void epaper_refresh_end_hold(struct epaper_refresh *r)
{
	mutex_lock(&r->lock);
	if (r->held_until) {
		r->held_until = 0;
		epaper_refresh_update(r);
	}
	mutex_unlock(&r->lock);
}

/* No better frame can come, so the last one is drawn now. */
void epaper_refresh_program_left(struct epaper_refresh *r)
{
	mutex_lock(&r->lock);
	r->blink.count = 0;
	mutex_unlock(&r->lock);

	epaper_refresh_end_hold(r);
}

/* Without a frame there is nothing to draw but white, over the user's picture. */
static bool epaper_refresh_queue_full(struct epaper_refresh *r)
{
	if (r->timing.has_frame) {
		r->pending_mode = EPAPER_FULL;
		r->timing.queued = true;
		r->timing.awaited = true;
	}

	return r->timing.has_frame;
}

int epaper_refresh_now(struct epaper_refresh *r)
{
	bool queued;

	mutex_lock(&r->lock);
	queued = epaper_refresh_queue_full(r);
	r->timing.urgent = queued;
	epaper_refresh_update(r);
	mutex_unlock(&r->lock);

	return queued ? 0 : -ENODATA;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_refresh_now);

/* Changes a member of @r->settings to a valid @value. Readers need no lock. */
void epaper_refresh_set(struct epaper_refresh *r, unsigned int *setting, unsigned int value)
{
	mutex_lock(&r->lock);
	r->border_waits |= setting == &r->settings.border && value != *setting;
	WRITE_ONCE(*setting, value);

	/* A full refresh that is announced brings the border with it, and saves a flash. */
	if (r->border_waits && r->settings.next_mode != EPAPER_FULL) {
		r->border_waits = false;
		epaper_refresh_queue_full(r);
	}
	epaper_refresh_update(r);
	mutex_unlock(&r->lock);
}
EXPORT_SYMBOL_IF_KUNIT(epaper_refresh_set);

/* Brings the state up to date, and copies all to @status unless that is NULL. */
void epaper_refresh_status(struct epaper_refresh *r, struct epaper_status *status)
{
	mutex_lock(&r->lock);
	epaper_refresh_publish(r);
	if (status)
		*status = r->status;
	mutex_unlock(&r->lock);
}
EXPORT_SYMBOL_IF_KUNIT(epaper_refresh_status);

static u8 epaper_refresh_ink_at(struct epaper_refresh *r, unsigned int x, unsigned int y)
{
	unsigned int right = r->board->panel.width - 1, bottom = r->board->panel.height - 1;
	struct epaper_backend *b = r->backend;

	switch (r->board->rotation) {
	case 90:
		return b->ops->ink_at(b, right - y, x);
	case 180:
		return b->ops->ink_at(b, right - x, bottom - y);
	case 270:
		return b->ops->ink_at(b, y, bottom - x);
	default:
		return b->ops->ink_at(b, x, y);
	}
}

/**
 * epaper_refresh_read - read the newest frame, upright as it was drawn
 * @r: the worker
 * @first: the first pixel, counted along the rows
 * @count: how many, all within the frame
 * @inks: gets the &epaper_ink.code of each
 *
 * Return: 0, or -ENODATA if nothing has been drawn.
 */
int epaper_refresh_read(struct epaper_refresh *r, size_t first, size_t count, u8 *inks)
{
	const struct epaper_panel *panel = &r->board->panel;
	unsigned int width = r->board->rotation % 180 ? panel->height : panel->width;
	unsigned int x = first % width, y = first / width;
	int ret;

	mutex_lock(&r->lock);
	ret = r->timing.has_frame ? 0 : -ENODATA;
	for (; !ret && count; count--) {
		*inks++ = epaper_refresh_ink_at(r, x, y);
		if (++x == width) {
			x = 0;
			y++;
		}
	}
	mutex_unlock(&r->lock);

	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_refresh_read);

static void epaper_refresh_sleep_locked(struct epaper_refresh *r)
{
	/* The second attempt starts from a reset. */
	if (r->backend->ops->sleep(r->backend)) {
		epaper_refresh_check(r, false);
		r->backend->ops->sleep(r->backend);
	}
}

/*
 * Measures; or gives the last measurement, rather than wait for a refresh or
 * wake the controller again and again. Takes no runtime PM reference, which
 * would count as activity and let a monitoring daemon keep the panel awake.
 */
int epaper_refresh_temperature(struct epaper_refresh *r, long *temperature)
{
	int err = 0;

	if (mutex_trylock(&r->chip_lock)) {
		/* A failed controller is left to the retries, which back off. */
		bool usable = !r->stopped && !r->timing.failed;
		ktime_t now = ktime_get_boottime();

		if (usable && epaper_refresh_power_is(r, EPAPER_AWAKE)) {
			epaper_refresh_measure(r);
		} else if (usable && ktime_after(now, r->measured_until)) {
			r->measured_until = ktime_add_ms(now, EPAPER_MEASURE_MS);
			epaper_refresh_measure(r);
			epaper_refresh_sleep_locked(r);
		}
		epaper_refresh_unlock_chip(r);
	}

	mutex_lock(&r->lock);
	*temperature = r->status.temperature;
	if (r->timing.failed)
		err = -EIO;
	else if (*temperature == EPAPER_NO_TEMPERATURE)
		err = -ENODATA;
	mutex_unlock(&r->lock);

	return err;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_refresh_temperature);

int epaper_refresh_diagnose(struct epaper_refresh *r, struct seq_file *m)
{
	int err;

	if (!r->backend->can_read)
		return -EOPNOTSUPP;

	epaper_refresh_get(r);
	err = mutex_lock_interruptible(&r->chip_lock);
	if (!err) {
		err = r->stopped ? -ENODEV : r->backend->ops->diagnose(r->backend, m);
		epaper_refresh_unlock_chip(r);
	}
	epaper_refresh_put(r);

	return err;
}

/* For runtime suspend. Return: 0, or -EBUSY if it is better to stay awake for now. */
int epaper_refresh_sleep(struct epaper_refresh *r)
{
	bool users_delay = READ_ONCE(r->dev->power.autosuspend_delay) != EPAPER_AUTOSUSPEND_MS;
	s64 left_ms;
	bool stay;

	mutex_lock(&r->chip_lock);
	left_ms = ktime_ms_delta(r->awake_until, ktime_get());
	/* Unbinding comes here after the halt, which was the last to cancel the timer. */
	stay = !r->stopped && left_ms > 0 && !users_delay &&
	       epaper_refresh_power_is(r, EPAPER_WOULD_FORGET);
	if (stay)
		mod_delayed_work(system_dfl_wq, &r->doze_work, msecs_to_jiffies(left_ms) + 1);
	else
		epaper_refresh_sleep_locked(r);
	epaper_refresh_unlock_chip(r);

	return stay ? -EBUSY : 0;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_refresh_sleep);

/* Synchronous, so that it also waits for a suspend that is about to refuse. */
static void epaper_refresh_doze_work(struct work_struct *work)
{
	pm_runtime_autosuspend(container_of(work, struct epaper_refresh, doze_work.work)->dev);
}

/* Lets no more refreshes begin, except with @finish for the frame that is waiting now. */
static void epaper_refresh_close(struct epaper_refresh *r, bool finish)
{
	mutex_lock(&r->lock);
	r->stopping = true;
	r->owed = finish && r->timing.queued;
	reinit_completion(&r->drained);
	epaper_refresh_update(r);
	mutex_unlock(&r->lock);
}

static void epaper_refresh_reopen(struct epaper_refresh *r)
{
	mutex_lock(&r->lock);
	r->stopping = false;
	r->owed = false;
	epaper_refresh_update(r);
	mutex_unlock(&r->lock);
}

/**
 * epaper_refresh_drain - draw what has been accepted, before the system sleeps
 * @r: the worker
 *
 * Waits for a running refresh and for the pending frame, whatever interval is
 * set. Frames that are submitted meanwhile may wait for epaper_refresh_start().
 *
 * Return: 0, or a negative error code if the worker has been left to carry on.
 */
int epaper_refresh_drain(struct epaper_refresh *r)
{
	unsigned int ms = EPAPER_DRAIN_FACTOR * r->board->panel.full_ms + EPAPER_DRAIN_MS;
	long left;

	epaper_refresh_close(r, true);
	left = wait_for_completion_killable_timeout(&r->drained, msecs_to_jiffies(ms));
	if (left > 0)
		return 0;

	if (!left)
		dev_err(r->dev, "cannot suspend: the panel is still refreshing after %u ms\n", ms);
	epaper_refresh_reopen(r);

	return left ? -EINTR : -EBUSY;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_refresh_drain);

/**
 * epaper_refresh_halt - bring the panel to rest
 * @r: the worker
 *
 * Lets a running refresh end, starts no other, and leaves the controller
 * asleep and its supply off, until epaper_refresh_start().
 */
void epaper_refresh_halt(struct epaper_refresh *r)
{
	epaper_refresh_close(r, false);
	cancel_delayed_work_sync(&r->work);
	cancel_delayed_work_sync(&r->settle_work);

	mutex_lock(&r->chip_lock);
	r->stopped = true;
	epaper_refresh_sleep_locked(r);
	epaper_refresh_check(r, false);
	r->backend->ops->halt(r->backend);
	epaper_refresh_unlock_chip(r);

	cancel_delayed_work_sync(&r->doze_work);
}
EXPORT_SYMBOL_IF_KUNIT(epaper_refresh_halt);

/* The same for good, so the pending frame is drawn first, however long that takes. */
void epaper_refresh_stop(struct epaper_refresh *r)
{
	epaper_refresh_close(r, true);
	wait_for_completion(&r->drained);
	epaper_refresh_halt(r);
}
EXPORT_SYMBOL_IF_KUNIT(epaper_refresh_stop);

void epaper_refresh_start(struct epaper_refresh *r)
{
	mutex_lock(&r->chip_lock);
	r->stopped = false;
	mutex_unlock(&r->chip_lock);
	epaper_refresh_reopen(r);
}
EXPORT_SYMBOL_IF_KUNIT(epaper_refresh_start);

/* Runs once the interrupt and the regulator can no longer queue work. */
static void epaper_refresh_cancel_settle(void *work)
{
	cancel_delayed_work_sync(work);
}

static int epaper_refresh_init_backend(struct epaper_refresh *r, struct spi_device *spi)
{
	const struct epaper_backend_ops *ops = r->board->panel.controller->family->backend;

	r->backend = devm_kzalloc(r->dev, ops->size, GFP_KERNEL);
	if (!r->backend)
		return -ENOMEM;

	r->backend->ops = ops;
	r->backend->board = r->board;
	r->backend->on_disturbed = epaper_refresh_disturbed;
	r->backend->data = r;

	return devm_add_action_or_reset(r->dev, epaper_refresh_cancel_settle, &r->settle_work) ?:
	       ops->probe(r->backend, spi);
}

static void epaper_refresh_release(void *r)
{
	epaper_refresh_stop(r);
}

/**
 * epaper_refresh_init - set up the worker and all that is below it
 * @r: zeroed; stopped and freed when the driver is unbound
 * @spi: the SPI device, whose PM callbacks must be able to find @r
 * @board: the panel
 *
 * Return: 0 or a negative error code.
 */
int epaper_refresh_init(struct epaper_refresh *r, struct spi_device *spi,
			struct epaper_board *board)
{
	struct device *dev = &spi->dev;
	int ret;

	r->dev = dev;
	r->board = board;
	r->thermal = (struct epaper_thermal){ .dev = dev, .board = board };
	ratelimit_default_init(&r->log_limit);
	ratelimit_set_flags(&r->log_limit, RATELIMIT_MSG_ON_RELEASE);
	mutex_init(&r->chip_lock);
	mutex_init(&r->lock);
	init_completion(&r->drained);
	INIT_DELAYED_WORK(&r->work, epaper_refresh_work);
	INIT_DELAYED_WORK(&r->settle_work, epaper_refresh_settle_work);
	INIT_DELAYED_WORK(&r->doze_work, epaper_refresh_doze_work);
	r->pending_mode = EPAPER_NONE;
	r->status.last_mode = EPAPER_NONE;
	r->status.temperature = EPAPER_NO_TEMPERATURE;
	r->settings = (struct epaper_settings){
		.mode = EPAPER_AUTO,
		.next_mode = EPAPER_NONE,
		.quick_limit = EPAPER_QUICK_LIMIT,
		.idle_refresh_s = EPAPER_IDLE_REFRESH_S,
		.border = board->border,
	};

	ret = epaper_refresh_init_backend(r, spi);
	if (ret)
		return ret;

	/* Active, so that a controller that is never drawn on goes to sleep too */
	pm_runtime_set_active(dev);
	pm_runtime_set_autosuspend_delay(dev, EPAPER_AUTOSUSPEND_MS);
	pm_runtime_use_autosuspend(dev);
	pm_runtime_mark_last_busy(dev);
	ret = devm_pm_runtime_enable(dev);
	if (ret)
		return ret;

	if (epaper_board_lacks_file(board))
		epaper_refresh_note_file(r);
	epaper_refresh_start(r);

	return devm_add_action_or_reset(dev, epaper_refresh_release, r);
}
