// SPDX-License-Identifier: GPL-2.0-only
/* A BUSY line that misbehaves, on both families */

#include "epaper_test_rig.h"

/* Nominal time of a refresh, short for the tests that must wait it out */
#define SHORT_MS	150

static const struct family_case {
	const char *name;
	struct epaper_host_config board;
	const char *fast;
} family_cases[] = {
	{ "ssd1680", { "gdey029t94" }, "24:B 1a:64 22:d7 20 wait" },
	{ "uc8179", { "gdey075t7", .uc8179 = true }, "13:B 04 wait 12 wait 02 wait" },
};

KUNIT_ARRAY_PARAM_DESC(family, family_cases, name);

/* Return: a controller that is awake and shows A, and whose BUSY is now @mode. */
static struct epaper_rig *start(struct kunit *test, enum epaper_host_busy mode, bool irq)
{
	const struct family_case *c = test->param_value ?: family_cases;
	struct epaper_host_config board = c->board;
	struct epaper_rig *rig;

	board.no_irq = !irq;
	rig = epaper_rig_create(test, &board);
	rig->board.reset_us = EPAPER_RIG_RESET_US;
	rig->board.panel.full_ms = SHORT_MS;
	rig->host->busy_mode = irq ? EPAPER_HOST_INSTANT : EPAPER_HOST_TIMELY;
	KUNIT_ASSERT_EQ(test, epaper_rig_draw(rig, DO_FULL, PICTURE_A), 0);
	epaper_host_take(rig->host);
	rig->host->busy_mode = mode;

	return rig;
}

static void expect_success(struct kunit *test, struct epaper_rig *rig)
{
	const struct family_case *c = test->param_value;

	KUNIT_EXPECT_EQ_MSG(test, epaper_rig_draw(rig, DO_FAST, PICTURE_B), 0, "%s",
			    rig->chip.bus.fault);
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(rig->host), c->fast);
}

/* The refresh fails, a reset follows, and a full refresh works again. */
static void expect_failure(struct kunit *test, struct epaper_rig *rig, int err, const char *cause)
{
	KUNIT_EXPECT_EQ(test, epaper_rig_draw(rig, DO_FAST, PICTURE_B), err);
	EPAPER_EXPECT_CONTAINS(test, rig->chip.bus.fault, cause);

	rig->host->busy_mode = EPAPER_HOST_INSTANT;
	epaper_chip_recover(&rig->chip);
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(rig->host), "reset release");
	KUNIT_EXPECT_EQ(test, epaper_rig_draw(rig, DO_FULL, PICTURE_B), 0);
}

static void busy_interrupt_spares_wakeups(struct kunit *test)
{
	struct epaper_rig *rig = start(test, EPAPER_HOST_TIMELY, true);

	rig->board.panel.full_ms = 4000;
	expect_success(test, rig);
	KUNIT_EXPECT_EQ(test, rig->chip.bus.busy.wakeups, 0);
	KUNIT_EXPECT_EQ(test, rig->chip.bus.busy.lost_interrupts, 0);
}

static void busy_without_interrupt(struct kunit *test)
{
	struct epaper_rig *rig = start(test, EPAPER_HOST_TIMELY, false);

	expect_success(test, rig);
	KUNIT_EXPECT_TRUE(test, rig->chip.bus.busy.polling);
	KUNIT_EXPECT_EQ(test, rig->chip.bus.busy.lost_interrupts, 0);
}

static const struct family_case power_on_cases[] = {
	{ "uc8179", { "gdey075t7", .uc8179 = true }, "12 wait" },
	{ "list", { "epd2in9bc", .uc8179 = true }, "12 wait" },
};

KUNIT_ARRAY_PARAM_DESC(power_on, power_on_cases, name);

/* To a poller that was kept from running, the pulse might as well be instant. */
static void busy_power_on_between_polls(struct kunit *test)
{
	struct epaper_rig *rig = start(test, EPAPER_HOST_TIMELY, false);

	rig->host->quick_power_on = true;
	expect_success(test, rig);

	rig->host->busy_mode = EPAPER_HOST_ABSENT;
	KUNIT_EXPECT_EQ(test, epaper_rig_draw(rig, DO_FULL, PICTURE_A), -ENXIO);
}

static void busy_lost_interrupt(struct kunit *test)
{
	struct epaper_rig *rig = start(test, EPAPER_HOST_TIMELY, true);

	rig->host->lose_irq = true;
	expect_success(test, rig);
	KUNIT_EXPECT_GT(test, rig->chip.bus.busy.lost_interrupts, 0);
	KUNIT_EXPECT_TRUE(test, rig->chip.bus.busy.polling);

	rig->host->lose_irq = false;
	expect_success(test, rig);
	KUNIT_EXPECT_FALSE(test, rig->chip.bus.busy.polling);
}

static void busy_late(struct kunit *test)
{
	expect_success(test, start(test, EPAPER_HOST_LATE, true));
}

static void busy_late_after_a_stray_interrupt(struct kunit *test)
{
	struct epaper_rig *rig = start(test, EPAPER_HOST_LATE, true);

	rig->host->stray_irq = true;
	expect_success(test, rig);
}

static void busy_pulse_with_one_interrupt(struct kunit *test)
{
	struct epaper_rig *rig = start(test, EPAPER_HOST_INSTANT, true);

	rig->host->stray_irq = true;
	rig->host->lose_irq = true;
	expect_success(test, rig);
}

static void busy_slower_than_nominal(struct kunit *test)
{
	struct epaper_rig *rig = start(test, EPAPER_HOST_TIMELY, true);

	rig->board.panel.full_ms = 1;
	expect_success(test, rig);
}

static void busy_absent(struct kunit *test)
{
	expect_failure(test, start(test, EPAPER_HOST_ABSENT, true), -ENXIO, "did not respond");
}

static void busy_glitch(struct kunit *test)
{
	struct epaper_rig *rig = start(test, EPAPER_HOST_GLITCH, true);

	expect_failure(test, rig, -EIO, "glitch");
	KUNIT_EXPECT_EQ(test, rig->chip.bus.busy.glitches, 1);
}

/* A controller that stays busy long after the glitch has not restarted. */
static void busy_noise(struct kunit *test)
{
	struct epaper_rig *rig = start(test, EPAPER_HOST_NOISE, true);

	expect_success(test, rig);
	KUNIT_EXPECT_GE(test, rig->chip.bus.busy.glitches, 1);
}

/* The families share the deadline, and one wait for it is enough. */
static void busy_stuck(struct kunit *test)
{
	expect_failure(test, start(test, EPAPER_HOST_HELD, true), -ETIMEDOUT, "stuck");
}

/* The pulse of a controller that restarts is over long before the next frame. */
static void busy_unasked(struct kunit *test)
{
	struct epaper_rig *rig = start(test, EPAPER_HOST_INSTANT, true);
	unsigned int transfers = rig->host->transfers;

	epaper_host_set_busy(rig->host, true);
	epaper_host_set_busy(rig->host, false);
	KUNIT_EXPECT_EQ(test, epaper_rig_draw(rig, DO_PARTIAL, PICTURE_B), -EBUSY);
	EPAPER_EXPECT_CONTAINS(test, rig->chip.bus.fault, "brown-out");
	KUNIT_EXPECT_EQ(test, rig->host->transfers, transfers);
}

static struct kunit_case busy_tests[] = {
	KUNIT_CASE_PARAM(busy_interrupt_spares_wakeups, family_gen_params),
	KUNIT_CASE_PARAM(busy_without_interrupt, family_gen_params),
	KUNIT_CASE_PARAM_ATTR(busy_power_on_between_polls, power_on_gen_params,
			      { .speed = KUNIT_SPEED_SLOW }),
	KUNIT_CASE_PARAM(busy_lost_interrupt, family_gen_params),
	KUNIT_CASE_PARAM(busy_late, family_gen_params),
	KUNIT_CASE_PARAM(busy_late_after_a_stray_interrupt, family_gen_params),
	KUNIT_CASE_PARAM(busy_pulse_with_one_interrupt, family_gen_params),
	KUNIT_CASE_PARAM(busy_slower_than_nominal, family_gen_params),
	KUNIT_CASE_PARAM(busy_absent, family_gen_params),
	KUNIT_CASE_PARAM(busy_glitch, family_gen_params),
	KUNIT_CASE_PARAM_ATTR(busy_noise, family_gen_params, { .speed = KUNIT_SPEED_SLOW }),
	KUNIT_CASE_SLOW(busy_stuck),
	KUNIT_CASE_PARAM(busy_unasked, family_gen_params),
	{}
};

static struct kunit_suite busy_suite = {
	.name = "epaper_busy",
	.test_cases = busy_tests,
};

kunit_test_suite(busy_suite);
