// SPDX-License-Identifier: GPL-2.0-only
/* The worker, in a bound driver. Frames differ in their first byte only. */

#include <linux/pm_runtime.h>
#include <linux/thermal.h>

#include "epaper_worker_fixture.h"

#define PANEL		"gdey029t94"
#define ZONE		"epaper-test"

static void commit(struct refresh_fixture *f, u8 first_byte)
{
	begin_frame(f)->plane[0][0] = first_byte;
	epaper_refresh_submit(f->r, EPAPER_NEW_PICTURE);
}

static bool is_powered_off(struct refresh_fixture *f)
{
	return !READ_ONCE(f->raw->chip.high_voltage);
}

static bool has_redrawn(struct refresh_fixture *f)
{
	return f->status.refreshes > 1 && is_drawn(f);
}

/* Return: the mode of the refresh that the frame caused. */
static enum epaper_mode show(struct kunit *test, u8 first_byte)
{
	struct refresh_fixture *f = test->priv;
	unsigned long refreshes = f->status.refreshes;

	commit(f, first_byte);
	wait_until(test, is_drawn);

	return f->status.refreshes == refreshes ? EPAPER_NONE : f->status.last_mode;
}

/* Return: a panel that shows a white frame. */
static struct refresh_fixture *start_on(struct kunit *test, const struct epaper_host_config *board)
{
	struct refresh_fixture *f = bind_driver(test, board);

	pm_runtime_set_autosuspend_delay(&f->spi->dev, HOUR_MS);

	/* There is no frame to refresh, and the driver's own idea of the glass is white too. */
	KUNIT_EXPECT_EQ(test, epaper_refresh_now(f->r), -ENODATA);
	KUNIT_ASSERT_EQ(test, show(test, 0xff), EPAPER_FULL);
	epaper_host_take(f->host);

	return f;
}

static struct refresh_fixture *start(struct kunit *test)
{
	return start_on(test, &(struct epaper_host_config){ PANEL });
}

static void refresh_unchanged_frame(struct kunit *test)
{
	struct refresh_fixture *f = start(test);

	KUNIT_EXPECT_EQ(test, show(test, 0xff), EPAPER_NONE);
	KUNIT_EXPECT_EQ(test, f->status.state, EPAPER_STATE_IDLE);
	EPAPER_EXPECT_WIRE(test, f->host, "");
}

static void refresh_merges_commits(struct kunit *test)
{
	struct refresh_fixture *f = start(test);
	unsigned int i;

	f->host->busy_mode = EPAPER_HOST_HELD;
	commit(f, 0);
	wait_until(test, is_busy);
	epaper_host_take(f->host);

	for (i = 1; i <= 100; i++) {
		commit(f, i);
		cond_resched();
	}
	f->host->busy_mode = EPAPER_HOST_INSTANT;
	epaper_host_set_busy(f->host, false);

	wait_until(test, is_drawn);
	KUNIT_EXPECT_EQ(test, f->status.refreshes, 3);
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(f->host),
			       "26:00 4e:00 4f:0000 24:64 22:fc 20 wait");
}

static void refresh_full_after_five(struct kunit *test)
{
	struct refresh_fixture *f = start(test);
	unsigned int i;

	for (i = 1; i <= 12; i++)
		KUNIT_EXPECT_EQ_MSG(test, show(test, i), i % 6 ? EPAPER_PARTIAL : EPAPER_FULL,
				    "frame %u", i);

	/* Fast refreshes count too. */
	epaper_refresh_set(f->r, &f->r->settings.quick_limit, 1);
	epaper_refresh_set(f->r, &f->r->settings.mode, EPAPER_FAST);
	KUNIT_EXPECT_EQ(test, show(test, 13), EPAPER_FAST);
	KUNIT_EXPECT_EQ(test, show(test, 14), EPAPER_FULL);
	KUNIT_EXPECT_EQ(test, f->status.refreshes, 15);
	KUNIT_EXPECT_EQ(test, f->status.errors, 0);
}

static void refresh_next_mode_applies_once(struct kunit *test)
{
	struct refresh_fixture *f = start(test);

	epaper_refresh_set(f->r, &f->r->settings.next_mode, EPAPER_FAST);
	KUNIT_EXPECT_EQ(test, show(test, 1), EPAPER_FAST);
	KUNIT_EXPECT_EQ(test, show(test, 2), EPAPER_PARTIAL);

	epaper_refresh_set(f->r, &f->r->settings.next_mode, EPAPER_FULL);
	KUNIT_EXPECT_EQ(test, show(test, 2), EPAPER_FULL);
	KUNIT_EXPECT_EQ(test, show(test, 2), EPAPER_NONE);
}

static void refresh_new_border(struct kunit *test)
{
	struct refresh_fixture *f = start(test);

	epaper_refresh_set(f->r, &f->r->settings.border, EPAPER_BLACK);
	wait_until(test, has_redrawn);
	KUNIT_EXPECT_EQ(test, f->status.last_mode, EPAPER_FULL);
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(f->host), "3c:04");
}

static void refresh_border_comes_with_an_announced_frame(struct kunit *test)
{
	struct refresh_fixture *f = start(test);

	epaper_refresh_set(f->r, &f->r->settings.next_mode, EPAPER_FULL);
	epaper_refresh_set(f->r, &f->r->settings.border, EPAPER_BLACK);
	pass_time(f, 0);
	EPAPER_EXPECT_WIRE(test, f->host, "");
	KUNIT_EXPECT_EQ(test, show(test, 1), EPAPER_FULL);
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(f->host), "3c:04");

	/* Or by itself, if the frame is called off */
	epaper_refresh_set(f->r, &f->r->settings.next_mode, EPAPER_FULL);
	epaper_refresh_set(f->r, &f->r->settings.border, EPAPER_WHITE);
	epaper_refresh_set(f->r, &f->r->settings.next_mode, EPAPER_NONE);
	wait_until(test, is_drawn);
	KUNIT_EXPECT_EQ(test, f->status.refreshes, 3);
}

static void refresh_cleans_once_in_a_pause(struct kunit *test)
{
	struct refresh_fixture *f = start(test);
	unsigned int i;

	epaper_refresh_set(f->r, &f->r->settings.pause_ms, HOUR_MS);
	for (i = 1; i <= 8; i++) {
		KUNIT_EXPECT_EQ(test, show(test, i), EPAPER_PARTIAL);
		/* Up to the fifth, none is owed. */
		pass_time(f, i <= 5 ? HOUR_MS : HOUR_MS / 2);
	}
	KUNIT_EXPECT_EQ(test, f->status.refreshes, 9);

	pass_time(f, HOUR_MS / 2);
	KUNIT_EXPECT_EQ(test, f->status.last_mode, EPAPER_FULL);
	pass_time(f, HOUR_MS);
	KUNIT_EXPECT_EQ(test, f->status.refreshes, 10);
}

static void refresh_leaves_cleaning_to_a_program_with_a_plan(struct kunit *test)
{
	struct refresh_fixture *f = start(test);
	unsigned int i;

	for (i = 1; i <= 108; i++) {
		epaper_refresh_set(f->r, &f->r->settings.next_mode, EPAPER_PARTIAL_ALWAYS);
		KUNIT_ASSERT_EQ_MSG(test, show(test, i % 2),
				    i == 101 ? EPAPER_FULL : EPAPER_PARTIAL, "frame %u", i);
	}

	epaper_refresh_set(f->r, &f->r->settings.pause_ms, 1000);
	pass_time(f, HOUR_MS);
	KUNIT_EXPECT_EQ(test, f->status.last_mode, EPAPER_PARTIAL);
}

/* Return: a panel that shows 0xff, and holds back the blink to 0xfe. */
static struct refresh_fixture *start_blinking(struct kunit *test)
{
	struct refresh_fixture *f = start(test);
	unsigned int i;

	for (i = 0; i <= 80; i++) {
		cancel_delayed_work_sync(&f->r->work);
		/* However slow the machine, no rest has come in between. */
		f->r->blink.changed_ms = S64_MAX;
		commit(f, i % 2 ? 0xff : 0xfe);
		pass_time(f, 0);
	}
	KUNIT_EXPECT_EQ(test, f->status.refreshes, 1 + 4);
	KUNIT_EXPECT_EQ(test, f->status.state, EPAPER_STATE_REFRESHING);

	return f;
}

static void refresh_blink_ends_by_standing_still(struct kunit *test)
{
	struct refresh_fixture *f = start_blinking(test);

	pass_time(f, 2000);
	KUNIT_EXPECT_EQ(test, f->raw->glass.plane[0][0], 0xfe);
}

static void refresh_blink_ends_by_another_change(struct kunit *test)
{
	struct refresh_fixture *f = start_blinking(test);

	commit(f, 0xfd);
	pass_time(f, 0);
	KUNIT_EXPECT_EQ(test, f->raw->glass.plane[0][0], 0xfd);
}

static void refresh_blink_ends_by_stopping(struct kunit *test)
{
	struct refresh_fixture *f = start_blinking(test);

	epaper_refresh_stop(f->r);
	KUNIT_EXPECT_EQ(test, f->raw->glass.plane[0][0], 0xfe);
}

static void refresh_now_ignores_the_interval(struct kunit *test)
{
	struct refresh_fixture *f = start(test);

	epaper_refresh_set(f->r, &f->r->settings.min_interval_ms, HOUR_MS);
	commit(f, 1);
	flush_delayed_work(&f->r->work);
	EPAPER_EXPECT_WIRE(test, f->host, "");

	KUNIT_EXPECT_EQ(test, epaper_refresh_now(f->r), 0);
	wait_until(test, has_redrawn);
	KUNIT_EXPECT_EQ(test, f->status.last_mode, EPAPER_FULL);
}

static void refresh_powers_off_then_sleeps(struct kunit *test)
{
	struct refresh_fixture *f = start(test);

	KUNIT_ASSERT_EQ(test, show(test, 1), EPAPER_PARTIAL);
	KUNIT_EXPECT_TRUE(test, time_before(f->r->settle_work.timer.expires, jiffies + HZ));
	wait_until(test, is_powered_off);
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(f->host), "22:fc 20 wait 22:83 20 wait");

	pm_runtime_set_autosuspend_delay(&f->spi->dev, 0);
	wait_until(test, is_asleep);
	EPAPER_EXPECT_WIRE(test, f->host, "10:01");

	KUNIT_EXPECT_EQ(test, show(test, 1), EPAPER_NONE);
	EPAPER_EXPECT_WIRE(test, f->host, "");
}

/* The next attempt fails at its first transfer. */
static void break_host(struct refresh_fixture *f)
{
	f->host->fail_at = f->host->transfers + 1;
}

static void refresh_retries_fully(struct kunit *test)
{
	struct refresh_fixture *f = start(test);

	break_host(f);
	commit(f, 1);
	wait_until(test, is_drawn);
	KUNIT_EXPECT_EQ(test, f->status.state, EPAPER_STATE_ERROR);
	EPAPER_EXPECT_CONTAINS(test, f->status.error, "load: SPI transfer failed");

	wait_until(test, has_redrawn);
	KUNIT_EXPECT_EQ(test, f->status.last_mode, EPAPER_FULL);
	KUNIT_EXPECT_EQ(test, f->status.errors, 1);
	KUNIT_EXPECT_STREQ(test, &f->status.error[0], "");
}

static const struct stream_case {
	const char *name;
	unsigned int period_ms;
	enum epaper_news news;
} stream_cases[] = {
	{ "animation", 100, EPAPER_NEW_PICTURE },
	{ "clock with seconds", 1000, EPAPER_NEW_PICTURE },
	{ "slow slide show", 20000, EPAPER_NEW_PICTURE },
	{ "one picture, repeated", 500, EPAPER_SAME_PICTURE },
};

KUNIT_ARRAY_PARAM_DESC(stream, stream_cases, name);

static void refresh_stream_meets_a_fault(struct kunit *test)
{
	const struct stream_case *c = test->param_value;
	struct refresh_fixture *f = start(test);
	unsigned int i;

	break_host(f);
	KUNIT_ASSERT_EQ(test, show(test, 0), EPAPER_NONE);

	for (i = 1; i <= 150000 / c->period_ms; i++) {
		cancel_delayed_work_sync(&f->r->work);
		break_host(f);
		begin_frame(f)->plane[0][0] = c->news == EPAPER_NEW_PICTURE ? i : 0;
		epaper_refresh_submit(f->r, c->news);
		epaper_refresh_status(f->r, &f->status);
		if (i > 2)
			KUNIT_ASSERT_EQ_MSG(test, f->status.state, EPAPER_STATE_ERROR, "at %u", i);
		pass_time(f, c->period_ms);
	}
	KUNIT_EXPECT_EQ(test, f->status.errors, 1 + 5);

	/* Once the panel is mended, a picture that has changed appears by itself. */
	f->host->fail_at = 0;
	pass_time(f, HOUR_MS);
	KUNIT_EXPECT_EQ(test, f->status.refreshes, c->news == EPAPER_NEW_PICTURE ? 2 : 1);
}

static void refresh_tries_for_a_program_that_waits(struct kunit *test)
{
	struct refresh_fixture *f = start(test);
	unsigned int i;

	for (i = 1; i <= 10; i++) {
		cancel_delayed_work_sync(&f->r->work);
		break_host(f);
		if (i == 10)
			f->host->fail_at = 0;
		epaper_refresh_new_program(f->r);
		commit(f, 0);
		epaper_refresh_status(f->r, &f->status);
		if (i > 5)
			KUNIT_EXPECT_EQ(test, f->status.state, EPAPER_STATE_REFRESHING);
		pass_time(f, i > 1 ? 16000 : 0);
		KUNIT_EXPECT_EQ(test, f->status.state,
				i < 10 ? EPAPER_STATE_ERROR : EPAPER_STATE_IDLE);
	}
}

static void refresh_daily_despite_partial_ones(struct kunit *test)
{
	struct refresh_fixture *f = start(test);

	pass_time(f, 13 * HOUR_MS);
	KUNIT_EXPECT_EQ(test, show(test, 1), EPAPER_PARTIAL);
	pass_time(f, 10 * HOUR_MS);
	KUNIT_EXPECT_EQ(test, f->status.refreshes, 2);
	pass_time(f, HOUR_MS);
	KUNIT_EXPECT_EQ(test, f->status.refreshes, 3);
	KUNIT_EXPECT_EQ(test, f->status.last_mode, EPAPER_FULL);
}

static void refresh_daily_only_within_the_rated_range(struct kunit *test)
{
	struct refresh_fixture *f =
		start_on(test, &(struct epaper_host_config){ PANEL, .mode = SPI_3WIRE });
	static const s8 harsh[] = { -30, -1, 51, 65 };
	unsigned int i;

	f->host->answers[0x2f][0] = 0x01;
	for (i = 0; i < ARRAY_SIZE(harsh); i++) {
		f->host->answers[0x1b][0] = harsh[i];
		pass_time(f, 24 * HOUR_MS);
		KUNIT_EXPECT_EQ_MSG(test, f->status.refreshes, 1, "%d C", harsh[i]);
	}

	f->host->answers[0x1b][0] = 20;
	pass_time(f, HOUR_MS);
	KUNIT_EXPECT_EQ(test, f->status.refreshes, 2);

	/* What is asked for is drawn in any weather. */
	f->host->answers[0x1b][0] = -30;
	KUNIT_EXPECT_EQ(test, show(test, 1), EPAPER_FULL);
}

static void refresh_measures_from_sleep_seldom(struct kunit *test)
{
	struct refresh_fixture *f =
		start_on(test, &(struct epaper_host_config){ PANEL, .mode = SPI_3WIRE });
	long temperature;

	f->host->answers[0x2f][0] = 0x01;
	f->host->answers[0x1b][0] = 21;
	KUNIT_ASSERT_EQ(test, epaper_refresh_sleep(f->r), 0);
	KUNIT_EXPECT_EQ(test, epaper_refresh_temperature(f->r, &temperature), 0);
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(f->host), "1b read");

	f->host->answers[0x1b][0] = 22;
	KUNIT_EXPECT_EQ(test, epaper_refresh_temperature(f->r, &temperature), 0);
	KUNIT_EXPECT_EQ(test, temperature, 21000);
	EPAPER_EXPECT_WIRE(test, f->host, "");

	pass_time(f, 30001);
	KUNIT_EXPECT_EQ(test, epaper_refresh_temperature(f->r, &temperature), 0);
	KUNIT_EXPECT_EQ(test, temperature, 22000);
	KUNIT_EXPECT_FALSE(test, f->raw->chip.awake);
}

static void refresh_drain_starts_nothing_after_a_timeout(struct kunit *test)
{
	struct refresh_fixture *f = start(test);

	f->host->busy_mode = EPAPER_HOST_HELD;
	commit(f, 1);
	wait_until(test, is_busy);
	commit(f, 2);
	KUNIT_EXPECT_EQ(test, epaper_refresh_drain(f->r), 0);
	epaper_refresh_status(f->r, &f->status);
	KUNIT_EXPECT_EQ(test, f->status.errors, 1);

	/* The frame is kept for afterwards. */
	f->host->busy_mode = EPAPER_HOST_INSTANT;
	epaper_refresh_halt(f->r);
	epaper_refresh_start(f->r);
	pass_time(f, 1000);
	wait_until(test, has_redrawn);
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(f->host), "22:f7 20 wait");
	KUNIT_EXPECT_EQ(test, f->raw->glass.plane[0][0], 2);
}

static void refresh_stop_draws_the_pending_frame(struct kunit *test)
{
	struct refresh_fixture *f = start(test);

	epaper_refresh_set(f->r, &f->r->settings.min_interval_ms, HOUR_MS);
	commit(f, 0x5a);
	epaper_refresh_stop(f->r);
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(f->host),
			       "24:5a 22:fc 20 wait 22:83 20 wait 10:01");

	epaper_refresh_set(f->r, &f->r->settings.min_interval_ms, 0);
	commit(f, 1);
	flush_delayed_work(&f->r->work);
	EPAPER_EXPECT_WIRE(test, f->host, "");

	epaper_refresh_start(f->r);
	wait_until(test, is_drawn);
	KUNIT_EXPECT_EQ(test, f->status.refreshes, 3);
}

static void refresh_unbind_during_a_refresh(struct kunit *test)
{
	struct refresh_fixture *f = start(test);

	f->host->busy_mode = EPAPER_HOST_TIMELY;
	commit(f, 1);
	wait_until(test, is_busy);
	commit(f, 0x5a);
	device_release_driver(&f->spi->dev);
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(f->host),
			       "24:5a 22:fc 20 wait 22:83 20 wait 10:01");
}

static void refresh_stop_repeats_a_failed_sleep(struct kunit *test)
{
	struct refresh_fixture *f = start(test);

	break_host(f);
	epaper_refresh_stop(f->r);
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(f->host), "release wait 10:01");
}

static unsigned int would_forget(struct epaper_backend *backend)
{
	return EPAPER_WOULD_FORGET;
}

/* Disabling runtime PM asks for a sleep once more, and a timer would outlive the device. */
static void refresh_sets_no_timer_after_the_stop(struct kunit *test)
{
	struct refresh_fixture *f = start(test);
	const struct epaper_backend_ops *usual = f->r->backend->ops;
	struct epaper_backend_ops ops = *usual;

	epaper_refresh_stop(f->r);
	ops.power = would_forget;
	f->r->backend->ops = &ops;
	f->r->awake_until = ktime_add_ms(ktime_get(), 60 * MSEC_PER_SEC);
	/* The default, since the driver obeys any other */
	pm_runtime_set_autosuspend_delay(&f->spi->dev, 5 * MSEC_PER_SEC);
	KUNIT_EXPECT_EQ(test, epaper_refresh_sleep(f->r), 0);
	KUNIT_EXPECT_FALSE(test, cancel_delayed_work_sync(&f->r->doze_work));
	f->r->backend->ops = usual;
}

static void refresh_cold_by_the_sensor(struct kunit *test)
{
	struct refresh_fixture *f =
		start_on(test, &(struct epaper_host_config){ PANEL, .mode = SPI_3WIRE });

	f->host->answers[0x2f][0] = 0x01;
	f->host->answers[0x1b][0] = 9;
	KUNIT_EXPECT_EQ(test, show(test, 1), EPAPER_FULL);
	f->host->answers[0x1b][0] = 10;
	KUNIT_EXPECT_EQ(test, show(test, 2), EPAPER_PARTIAL);
}

/* Such is a partial refresh with a colour, which takes as long as a full one. */
static void refresh_goes_by_the_modes_own_time(struct kunit *test)
{
	struct refresh_fixture *f = start(test);

	KUNIT_EXPECT_EQ(test, show(test, 1), EPAPER_PARTIAL);
	KUNIT_EXPECT_EQ(test, f->raw->chip.driving_ms, 800);

	f->epd->board.panel.partial_ms = 15000;
	KUNIT_EXPECT_EQ(test, show(test, 2), EPAPER_PARTIAL);
	KUNIT_EXPECT_EQ(test, f->raw->chip.driving_ms, 15000);
}

static int zone_get_temp(struct thermal_zone_device *zone, int *temperature)
{
	*temperature = 5000;

	return 0;
}

KUNIT_DEFINE_ACTION_WRAPPER(zone_remove, thermal_zone_device_unregister,
			    struct thermal_zone_device *);

static void refresh_cold_by_the_zone(struct kunit *test)
{
	static struct thermal_zone_device_ops ops = { .get_temp = zone_get_temp };
	const struct epaper_host_config board = {
		PANEL, { PROPERTY_ENTRY_STRING("epaper-thermal-zone", ZONE) },
	};
	struct thermal_zone_device *zone;
	struct refresh_fixture *f;

	if (!IS_ENABLED(CONFIG_THERMAL))
		kunit_skip(test, "needs CONFIG_THERMAL");

	zone = thermal_tripless_zone_device_register(ZONE, NULL, &ops, NULL);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, zone);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, zone_remove, zone), 0);

	f = start_on(test, &board);
	KUNIT_EXPECT_EQ(test, show(test, 1), EPAPER_FULL);
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(f->host), "1a:0500 22:d7 20 wait");

	/* Without its zone, the panel goes by its own sensor. */
	kunit_release_action(test, zone_remove, zone);
	KUNIT_EXPECT_EQ(test, show(test, 2), EPAPER_PARTIAL);
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(f->host), "24:02 22:fc 20 wait");
}

static struct kunit_case refresh_tests[] = {
	KUNIT_CASE(refresh_unchanged_frame),
	KUNIT_CASE(refresh_merges_commits),
	KUNIT_CASE(refresh_full_after_five),
	KUNIT_CASE(refresh_next_mode_applies_once),
	KUNIT_CASE(refresh_new_border),
	KUNIT_CASE(refresh_border_comes_with_an_announced_frame),
	KUNIT_CASE(refresh_cleans_once_in_a_pause),
	KUNIT_CASE(refresh_leaves_cleaning_to_a_program_with_a_plan),
	KUNIT_CASE(refresh_blink_ends_by_standing_still),
	KUNIT_CASE(refresh_blink_ends_by_another_change),
	KUNIT_CASE(refresh_blink_ends_by_stopping),
	KUNIT_CASE(refresh_now_ignores_the_interval),
	KUNIT_CASE(refresh_powers_off_then_sleeps),
	KUNIT_CASE_SLOW(refresh_retries_fully),
	KUNIT_CASE_PARAM(refresh_stream_meets_a_fault, stream_gen_params),
	KUNIT_CASE(refresh_tries_for_a_program_that_waits),
	KUNIT_CASE(refresh_daily_despite_partial_ones),
	KUNIT_CASE(refresh_daily_only_within_the_rated_range),
	KUNIT_CASE(refresh_measures_from_sleep_seldom),
	KUNIT_CASE_SLOW(refresh_drain_starts_nothing_after_a_timeout),
	KUNIT_CASE(refresh_stop_draws_the_pending_frame),
	KUNIT_CASE(refresh_unbind_during_a_refresh),
	KUNIT_CASE(refresh_stop_repeats_a_failed_sleep),
	KUNIT_CASE(refresh_sets_no_timer_after_the_stop),
	KUNIT_CASE(refresh_cold_by_the_sensor),
	KUNIT_CASE(refresh_goes_by_the_modes_own_time),
	KUNIT_CASE(refresh_cold_by_the_zone),
	{}
};

static struct kunit_suite refresh_suite = {
	.name = "epaper_refresh",
	.test_cases = refresh_tests,
};

kunit_test_suite(refresh_suite);
