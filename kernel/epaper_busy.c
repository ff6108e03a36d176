// SPDX-License-Identifier: GPL-2.0-only
/*
 * The BUSY line
 *
 * The level is the truth and the interrupt only says when to look at it, so
 * a lost interrupt costs time and a spurious one nothing.
 *
 * Deadlines are in ktime. Jiffies leap when the CPU that counts them has been
 * held up, which would end a short wait before the controller could answer.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/minmax.h>

#include "epaper_busy.h"

#define EPAPER_BUSY_POLL_MS	10
/* How often to look for a lost interrupt once an operation is overdue */
#define EPAPER_BUSY_OVERDUE_MS	250
/* A controller that restarts is busy for 10 ms. One that stays busy met only noise. */
#define EPAPER_BUSY_RESTART_MS	250
/*
 * The line must stay idle this long before an operation counts as over. A slow
 * operation can afford to wait out a dip in the supply and the restart after it.
 */
#define EPAPER_BUSY_SETTLE_US	200
#define EPAPER_BUSY_SLOW_MS	2000
#define EPAPER_BUSY_SLOW_SETTLE_US	20000

static irqreturn_t epaper_busy_irq(int irq, void *data)
{
	struct epaper_busy *busy = data;

	/* The level tells a restart from the late end of the last operation. */
	if (READ_ONCE(busy->watching) && !gpiod_cansleep(busy->gpio) &&
	    gpiod_get_value(busy->gpio) > 0)
		epaper_busy_disturb(busy);

	atomic_inc(&busy->edges);
	wake_up(&busy->wq);

	return IRQ_HANDLED;
}

int epaper_busy_init(struct epaper_busy *busy, struct device *dev)
{
	int irq, ret;

	busy->gpio = devm_gpiod_get(dev, "busy", GPIOD_IN);
	if (IS_ERR(busy->gpio))
		return dev_err_probe(dev, PTR_ERR(busy->gpio), "busy-gpios is missing or wrong\n");

	init_waitqueue_head(&busy->wq);

	irq = gpiod_to_irq(busy->gpio);
	ret = irq ?: -ENXIO;
	if (irq > 0)
		ret = devm_request_any_context_irq(dev, irq, epaper_busy_irq,
						   IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING,
						   dev_name(dev), busy);
	if (ret == -EPROBE_DEFER || ret == -ENOMEM)
		return dev_err_probe(dev, ret, "cannot get the interrupt of busy-gpios\n");

	if (ret < 0) {
		dev_info(dev, "busy-gpios has no usable interrupt, polling it\n");
		busy->polling = true;
	} else {
		busy->irq = irq;
	}

	return 0;
}

/* A line that cannot be read counts as busy, which is the safe side. */
bool epaper_busy_active(struct epaper_busy *busy)
{
	return gpiod_get_value_cansleep(busy->gpio);
}

static unsigned int epaper_busy_edges_since(struct epaper_busy *busy, unsigned int then)
{
	return atomic_read(&busy->edges) - then;
}

/* An idle wait, since half a minute of waiting for ink is not load. */
static void epaper_busy_sleep(struct epaper_busy *busy, unsigned int seen, unsigned int ms)
{
	wait_event_idle_timeout(busy->wq, epaper_busy_edges_since(busy, seen),
				msecs_to_jiffies(ms));
}

/* Call before whatever makes the controller busy. */
void epaper_busy_arm(struct epaper_busy *busy)
{
	WRITE_ONCE(busy->watching, false);
	busy->armed_at = atomic_read(&busy->edges);
}

/**
 * epaper_busy_wait_start - wait for an operation to begin
 * @busy: the line, armed
 * @timeout_ms: how late the controller may be
 *
 * Return: true if the line is active, or has been since it was armed.
 */
bool epaper_busy_wait_start(struct epaper_busy *busy, unsigned int timeout_ms)
{
	ktime_t deadline = ktime_add_ms(ktime_get(), timeout_ms);

	for (;;) {
		bool late = ktime_after(ktime_get(), deadline);
		unsigned int seen = atomic_read(&busy->edges);

		if (epaper_busy_active(busy) || seen - busy->armed_at >= 2)
			return true;
		/*
		 * A lone interrupt is a pulse too short for two, or the last
		 * operation's, delivered late. Only waiting tells them apart.
		 */
		if (late)
			return seen != busy->armed_at;

		epaper_busy_sleep(busy, seen, busy->polling ? 1 : EPAPER_BUSY_POLL_MS);
	}
}

static bool epaper_busy_stays_idle(struct epaper_busy *busy, unsigned int nominal_ms)
{
	unsigned int us = nominal_ms < EPAPER_BUSY_SLOW_MS ? EPAPER_BUSY_SETTLE_US :
							     EPAPER_BUSY_SLOW_SETTLE_US;
	unsigned int seen = atomic_read(&busy->edges);

	usleep_range(us, us + us / 4);
	busy->delay_us += us;

	/* One edge may be the late interrupt of the end itself. */
	return !epaper_busy_active(busy) && epaper_busy_edges_since(busy, seen) < 2;
}

static unsigned int epaper_busy_nap_ms(struct epaper_busy *busy, ktime_t overdue)
{
	s64 left_ms = ktime_ms_delta(overdue, ktime_get());

	if (busy->polling)
		return EPAPER_BUSY_POLL_MS;

	if (busy->may_have_restarted)
		return EPAPER_BUSY_RESTART_MS;

	return left_ms > 0 ? left_ms : EPAPER_BUSY_OVERDUE_MS;
}

/**
 * epaper_busy_wait_end - wait for an operation to end
 * @busy: the line
 * @nominal_ms: how long the operation usually takes. With an interrupt, the
 *	caller sleeps undisturbed for half as long again.
 * @timeout_ms: when to give up
 *
 * Return: true if the line is idle.
 */
bool epaper_busy_wait_end(struct epaper_busy *busy, unsigned int nominal_ms,
			  unsigned int timeout_ms)
{
	ktime_t deadline = ktime_add_ms(ktime_get(), timeout_ms);
	ktime_t overdue = ktime_add_ms(ktime_get(), min(nominal_ms * 3 / 2, timeout_ms));
	unsigned int first = atomic_read(&busy->edges);
	unsigned int calm = first;
	ktime_t mere_noise = 0;
	bool slept = false;

	busy->may_have_restarted = false;

	for (;;) {
		ktime_t now = ktime_get();
		bool late = ktime_after(now, deadline);
		unsigned int seen = atomic_read(&busy->edges);
		bool active = epaper_busy_active(busy);

		if (!active && epaper_busy_stays_idle(busy, nominal_ms))
			break;

		if (!active || seen - calm >= 2) {
			busy->glitches++;
			busy->may_have_restarted = true;
			mere_noise = ktime_add_ms(ktime_get(), EPAPER_BUSY_RESTART_MS);
			calm = seen;
		} else if (!ktime_before(now, mere_noise)) {
			busy->may_have_restarted = false;
		}

		if (late)
			return false;

		busy->wakeups += slept;
		epaper_busy_sleep(busy, seen, epaper_busy_nap_ms(busy, overdue));
		slept = true;
	}

	if (busy->irq && slept) {
		busy->polling = !epaper_busy_edges_since(busy, first);
		busy->lost_interrupts += busy->polling;
	}

	return true;
}

/*
 * A controller that restarts after a dip in its supply has lost its registers
 * and RAM. On a board that cannot read, the BUSY pulse of that restart is the
 * only sign of it.
 */
void epaper_busy_watch(struct epaper_busy *busy)
{
	WRITE_ONCE(busy->watching, true);
}

/* Forgets any disturbance. The interrupt reports no further one after this. */
void epaper_busy_unwatch(struct epaper_busy *busy)
{
	WRITE_ONCE(busy->watching, false);
	if (busy->irq)
		synchronize_irq(busy->irq);
	WRITE_ONCE(busy->disturbed, false);
}

void epaper_busy_disturb(struct epaper_busy *busy)
{
	WRITE_ONCE(busy->disturbed, true);
	if (busy->on_disturbed)
		busy->on_disturbed(busy);
}

bool epaper_busy_disturbed(struct epaper_busy *busy)
{
	return READ_ONCE(busy->disturbed) || (busy->watching && epaper_busy_active(busy));
}
