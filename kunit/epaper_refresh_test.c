// SPDX-License-Identifier: GPL-2.0-only
/* The worker, in a bound driver. Frames differ in their first byte only. */

#include <linux/pm_runtime.h>
#include <linux/thermal.h>

#include "../epaper_drv.h"
#include "epaper_test_host.h"

#define PANEL		"gdey029t94"
#define ZONE		"epaper-test"
#define HOUR_MS		3600000
#define PATIENCE	(20 * HZ)

struct refresh_fixture {
	struct epaper_host *host;
	struct spi_device *spi;
	struct epaper_refresh *r;
	struct epaper_status status;
};

static void commit(struct refresh_fixture *f, u8 first_byte)
{
	epaper_refresh_begin(f->r)->plane[0][0] = first_byte;
	epaper_refresh_submit(f->r, EPAPER_NEW_PICTURE);
}

static bool is_drawn(struct refresh_fixture *f)
{
	return f->status.state != EPAPER_STATE_REFRESHING;
}

static bool is_busy(struct refresh_fixture *f)
{
	return READ_ONCE(f->host->busy);
}

static bool is_asleep(struct refresh_fixture *f)
{
	return f->status.state == EPAPER_STATE_ASLEEP;
}

static bool is_powered_off(struct refresh_fixture *f)
{
	return !READ_ONCE(f->r->chip.high_voltage);
}

static bool has_redrawn(struct refresh_fixture *f)
{
	return f->status.refreshes > 1 && is_drawn(f);
}

static void wait_until(struct kunit *test, bool (*condition)(struct refresh_fixture *f))
{
	unsigned long deadline = jiffies + PATIENCE;
	struct refresh_fixture *f = test->priv;

	for (;;) {
		epaper_refresh_status(f->r, &f->status);
		if (condition(f))
			return;
		KUNIT_ASSERT_FALSE_MSG(test, time_after(jiffies, deadline), "%ps", condition);
		schedule_timeout_idle(1);
	}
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
	struct refresh_fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);
	struct epaper_device *epd;

	KUNIT_ASSERT_NOT_NULL(test, f);
	test->priv = f;
	f->host = epaper_host_create(test, board);
	f->host->busy_mode = EPAPER_HOST_INSTANT;
	f->spi = epaper_host_add(f->host);
	KUNIT_ASSERT_NOT_NULL(test, f->spi->dev.driver);
	epd = spi_get_drvdata(f->spi);
	f->r = &epd->refresh;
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
	wait_until(test, is_powered_off);
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(f->host), "22:fc 20 wait 22:83 20 wait");

	pm_runtime_set_autosuspend_delay(&f->spi->dev, 0);
	wait_until(test, is_asleep);
	EPAPER_EXPECT_WIRE(test, f->host, "10:01");

	KUNIT_EXPECT_EQ(test, show(test, 1), EPAPER_NONE);
	EPAPER_EXPECT_WIRE(test, f->host, "");
}

static void refresh_retries_fully(struct kunit *test)
{
	struct refresh_fixture *f = start(test);

	f->host->fail_at = f->host->transfers + 1;
	commit(f, 1);
	wait_until(test, is_drawn);
	KUNIT_EXPECT_EQ(test, f->status.state, EPAPER_STATE_ERROR);
	EPAPER_EXPECT_CONTAINS(test, f->status.error, "load: SPI transfer failed");

	wait_until(test, has_redrawn);
	KUNIT_EXPECT_EQ(test, f->status.last_mode, EPAPER_FULL);
	KUNIT_EXPECT_EQ(test, f->status.errors, 1);
	KUNIT_EXPECT_STREQ(test, &f->status.error[0], "");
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

	f->host->fail_at = f->host->transfers + 1;
	epaper_refresh_stop(f->r);
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(f->host), "release wait 10:01");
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
	KUNIT_CASE(refresh_now_ignores_the_interval),
	KUNIT_CASE(refresh_powers_off_then_sleeps),
	KUNIT_CASE_SLOW(refresh_retries_fully),
	KUNIT_CASE(refresh_stop_draws_the_pending_frame),
	KUNIT_CASE(refresh_unbind_during_a_refresh),
	KUNIT_CASE(refresh_stop_repeats_a_failed_sleep),
	KUNIT_CASE(refresh_cold_by_the_sensor),
	KUNIT_CASE(refresh_cold_by_the_zone),
	{}
};

static struct kunit_suite refresh_suite = {
	.name = "epaper_refresh",
	.test_cases = refresh_tests,
};

kunit_test_suite(refresh_suite);
