/* SPDX-License-Identifier: GPL-2.0-only */
/* A bound driver on the test board, whose worker can be told that time has passed */
#ifndef EPAPER_WORKER_FIXTURE_H
#define EPAPER_WORKER_FIXTURE_H

#include "epaper_device.h"
#include "epaper_raw.h"
#include "epaper_test_host.h"

#define HOUR_MS		3600000
#define PATIENCE	(20 * HZ)

struct refresh_fixture {
	struct epaper_host *host;
	struct spi_device *spi;
	struct epaper_device *epd;
	struct epaper_refresh *r;
	struct epaper_raw *raw;
	struct epaper_status status;
};

static inline struct refresh_fixture *bind_driver(struct kunit *test,
						  const struct epaper_host_config *board)
{
	struct refresh_fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, f);
	test->priv = f;
	f->host = epaper_host_create(test, board);
	f->host->busy_mode = EPAPER_HOST_INSTANT;
	f->spi = epaper_host_add(f->host);
	KUNIT_ASSERT_NOT_NULL(test, f->spi->dev.driver);
	f->epd = spi_get_drvdata(f->spi);
	f->r = &f->epd->refresh;
	f->raw = to_epaper_raw(f->r->backend);
	f->r->trust_short = true;
	/* A loaded machine can stretch any pulse. */
	f->epd->board.harmless_us = U32_MAX;

	return f;
}

/* Return: the pending frame, locked until epaper_refresh_submit(). */
static inline struct epaper_frame *begin_frame(struct refresh_fixture *f)
{
	epaper_refresh_begin(f->r);

	return &f->raw->pending;
}

static inline bool is_drawn(struct refresh_fixture *f)
{
	return f->status.state != EPAPER_STATE_REFRESHING;
}

static inline bool is_busy(struct refresh_fixture *f)
{
	return READ_ONCE(f->host->busy);
}

static inline bool is_asleep(struct refresh_fixture *f)
{
	return f->status.state == EPAPER_STATE_ASLEEP;
}

static inline void wait_until(struct kunit *test, bool (*condition)(struct refresh_fixture *f))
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

/* Moves all that the worker remembers into the past, and lets it do what is due then. */
static inline void pass_time(struct refresh_fixture *f, unsigned int ms)
{
	struct epaper_refresh *r = f->r;
	ktime_t *times[] = {
		&r->ended, &r->rested_since, &r->put_off_until, &r->awake_until, &r->measured_until,
		&r->held_until,
	};
	unsigned int i;

	cancel_delayed_work_sync(&r->work);
	mutex_lock(&r->chip_lock);
	mutex_lock(&r->lock);
	for (i = 0; i < ARRAY_SIZE(times); i++)
		*times[i] = ktime_sub_ms(*times[i], ms);
	r->stream.last_ms -= ms;
	r->blink.changed_ms -= ms;
	mutex_unlock(&r->lock);
	mutex_unlock(&r->chip_lock);

	mod_delayed_work(system_long_wq, &r->work, 0);
	flush_delayed_work(&r->work);
	epaper_refresh_status(r, &f->status);
}

#endif
