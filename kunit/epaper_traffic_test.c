// SPDX-License-Identifier: GPL-2.0-only
/*
 * What everyday drawing costs on the wire, with the optional modes in use. No
 * timer of the driver's runs here unless a test says so, so each count is exact.
 */

#include <linux/pm_runtime.h>
#include <linux/prandom.h>

#include "epaper_worker_fixture.h"

#define AUTOSUSPEND_MS		5000
#define FIXED_DELAY_LIMIT_US	1000
#define TICK_LIMIT		600

static u64 bytes_sent(struct refresh_fixture *f)
{
	u64 bytes = 0;
	int cpu;

	for_each_possible_cpu(cpu)
		bytes += u64_stats_read(&per_cpu_ptr(f->spi->pcpu_statistics, cpu)->bytes_tx);

	return bytes;
}

static unsigned long fixed_delay_us(struct refresh_fixture *f)
{
	return f->raw->chip.bus.delay_us + f->raw->chip.bus.busy.delay_us;
}

/* Return: a panel that shows black and white noise. */
static struct refresh_fixture *start(struct kunit *test, const struct epaper_host_config *board)
{
	struct refresh_fixture *f = bind_driver(test, board);
	struct epaper_frame *frame;
	struct rnd_state rng;

	epaper_refresh_set(f->r, &f->r->settings.extra_modes, f->epd->board.panel.optional_modes);
	pm_runtime_forbid(&f->spi->dev);
	disable_delayed_work_sync(&f->r->settle_work);

	frame = begin_frame(f);
	prandom_seed_state(&rng, 1);
	prandom_bytes_state(&rng, frame->plane[0], epaper_frame_plane_size(frame));
	epaper_refresh_submit(f->r, EPAPER_NEW_PICTURE);
	wait_until(test, is_drawn);
	KUNIT_ASSERT_EQ(test, f->status.last_mode, EPAPER_FULL);

	return f;
}

/* Inverts 40x24 pixels. */
static void invert_field(struct epaper_frame *frame, unsigned int byte, unsigned int row)
{
	unsigned int x, y;

	for (y = row; y < row + 24; y++)
		for (x = byte; x < byte + 40 / BITS_PER_BYTE; x++)
			frame->plane[0][y * frame->pitch + x] ^= 0xff;
}

static const struct traffic_case {
	const char *name;
	struct epaper_host_config board;
	unsigned int limit;
} cold_cases[] = {
	{ "152x296 three-colour, no red", { "kd027qvfsn008" }, 5750 },
	{ "SSD1677 800x480", { "gdeq0426t82" }, 48150 },
}, change_cases[] = {
	{ "SSD1680 128x296", { "waa0290a2aaa8nxxx000" }, 280 },
	{ "SSD1677 800x480", { "gdeq0426t82" }, 290 },
	{ "UC8179 800x480", { "gdey075t7", .uc8179 = true }, 144 },
}, clock_cases[] = {
	{ "SSD1680, which sleeps", { "waa0290a2aaa8nxxx000" }, TICK_LIMIT },
	{ "SSD1677", { "gdeq0426t82" }, TICK_LIMIT },
	{ "UC8179", { "gdey075t7", .uc8179 = true }, TICK_LIMIT },
	{ "UC8179 with a supply", { "gdey075t7", .uc8179 = true, .supply = true }, TICK_LIMIT },
};

KUNIT_ARRAY_PARAM_DESC(cold, cold_cases, name);
KUNIT_ARRAY_PARAM_DESC(change, change_cases, name);
KUNIT_ARRAY_PARAM_DESC(clock, clock_cases, name);

static void traffic_full_from_cold(struct kunit *test)
{
	const struct traffic_case *c = test->param_value;
	struct refresh_fixture *f = start(test, &c->board);

	KUNIT_EXPECT_GE(test, bytes_sent(f), epaper_frame_plane_size(&f->raw->glass));
	KUNIT_EXPECT_LE(test, bytes_sent(f), c->limit);
}

static void traffic_repeated_change(struct kunit *test)
{
	const struct traffic_case *c = test->param_value;
	struct refresh_fixture *f = start(test, &c->board);
	unsigned long delay_us;
	unsigned int i;
	u64 bytes;

	for (i = 0; i < 2; i++) {
		bytes = bytes_sent(f);
		delay_us = fixed_delay_us(f);
		invert_field(begin_frame(f), 2, 72);
		epaper_refresh_submit(f->r, EPAPER_NEW_PICTURE);
		wait_until(test, is_drawn);
		KUNIT_ASSERT_EQ(test, f->status.last_mode, EPAPER_PARTIAL);
	}

	KUNIT_EXPECT_LE(test, bytes_sent(f) - bytes, c->limit);
	KUNIT_EXPECT_LT(test, fixed_delay_us(f) - delay_us, FIXED_DELAY_LIMIT_US);
}

/* Nine seconds pass, with all that the timers do in them, and then two corners change. */
static void tick(struct kunit *test)
{
	struct refresh_fixture *f = test->priv;
	struct epaper_frame *frame;

	mutex_lock(&f->r->chip_lock);
	KUNIT_EXPECT_EQ(test, epaper_chip_power_off(&f->raw->chip), 0);
	mutex_unlock(&f->r->chip_lock);
	pass_time(f, AUTOSUSPEND_MS);
	epaper_refresh_sleep(f->r);
	pass_time(f, 9000 - AUTOSUSPEND_MS);

	frame = begin_frame(f);
	invert_field(frame, 0, 0);
	invert_field(frame, frame->pitch - 5, frame->height - 24);
	epaper_refresh_submit(f->r, EPAPER_NEW_PICTURE);
	wait_until(test, is_drawn);
}

static void traffic_clock_is_small_from_its_third_tick(struct kunit *test)
{
	const struct traffic_case *c = test->param_value;
	struct refresh_fixture *f = start(test, &c->board);
	unsigned int i;

	for (i = 1; i <= 7; i++) {
		u64 bytes = bytes_sent(f);

		tick(test);
		KUNIT_ASSERT_EQ(test, f->status.last_mode, i == 6 ? EPAPER_FULL : EPAPER_PARTIAL);
		if (i >= 3 && i != 6)
			KUNIT_EXPECT_LE_MSG(test, bytes_sent(f) - bytes, c->limit, "tick %u", i);
	}
}

/* Return: a panel that forgets its RAM in deep sleep, and so stays awake for a clock. */
static struct refresh_fixture *start_clock(struct kunit *test)
{
	struct refresh_fixture *f = start(test, &(struct epaper_host_config){ "gdeq0426t82" });

	tick(test);
	tick(test);
	KUNIT_ASSERT_EQ(test, epaper_refresh_sleep(f->r), -EBUSY);

	return f;
}

static void traffic_clock_that_stops_ends_in_deep_sleep(struct kunit *test)
{
	struct refresh_fixture *f = start_clock(test);

	/* Runtime PM asks just too early, and does not ask again by itself. */
	pass_time(f, ktime_ms_delta(f->r->awake_until, ktime_get()) - 200);
	f->spi->dev.power.last_busy = 0;
	pm_runtime_allow(&f->spi->dev);
	wait_until(test, is_asleep);
}

static void traffic_clock_yields_to_the_users_delay(struct kunit *test)
{
	struct refresh_fixture *f = start_clock(test);

	pm_runtime_set_autosuspend_delay(&f->spi->dev, AUTOSUSPEND_MS + 1);
	KUNIT_EXPECT_EQ(test, epaper_refresh_sleep(f->r), 0);
}

static struct kunit_case traffic_tests[] = {
	KUNIT_CASE_PARAM(traffic_full_from_cold, cold_gen_params),
	KUNIT_CASE_PARAM(traffic_repeated_change, change_gen_params),
	KUNIT_CASE_PARAM(traffic_clock_is_small_from_its_third_tick, clock_gen_params),
	KUNIT_CASE(traffic_clock_that_stops_ends_in_deep_sleep),
	KUNIT_CASE(traffic_clock_yields_to_the_users_delay),
	{}
};

static struct kunit_suite traffic_suite = {
	.name = "epaper_traffic",
	.test_cases = traffic_tests,
};

kunit_test_suite(traffic_suite);
