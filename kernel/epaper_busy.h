/* SPDX-License-Identifier: GPL-2.0-only */
/* Waiting for the BUSY line */
#ifndef EPAPER_BUSY_H
#define EPAPER_BUSY_H

#include <linux/atomic.h>
#include <linux/types.h>
#include <linux/wait.h>

struct device;
struct gpio_desc;

/**
 * struct epaper_busy - the BUSY line
 * @gpio: active while the controller is busy
 * @irq: interrupt on both edges, or 0 if the line has none
 * @wq: woken at each edge
 * @edges: edges seen
 * @armed_at: value of @edges before the current operation began
 * @polling: there is no interrupt, or the last one was lost
 * @watching: the controller is awake and has no reason to be busy
 * @disturbed: it was busy nevertheless, as it is when it restarts
 * @may_have_restarted: the last operation ended soon after the line had dropped
 *	and come back
 * @on_disturbed: optional; called, possibly in interrupt context, when
 *	@disturbed is set
 * @wakeups: times that a waiter woke and found the line still active
 * @glitches: times that the line dropped and came back during an operation
 * @lost_interrupts: operations whose end brought no interrupt
 * @delay_us: total time spent making sure that the line stays idle
 */
struct epaper_busy {
	struct gpio_desc *gpio;
	int irq;
	wait_queue_head_t wq;
	atomic_t edges;
	unsigned int armed_at;
	bool polling;
	bool watching;
	bool disturbed;
	bool may_have_restarted;
	void (*on_disturbed)(struct epaper_busy *busy);
	unsigned long wakeups;
	unsigned long glitches;
	unsigned long lost_interrupts;
	unsigned long delay_us;
};

int epaper_busy_init(struct epaper_busy *busy, struct device *dev);
bool epaper_busy_active(struct epaper_busy *busy);

void epaper_busy_arm(struct epaper_busy *busy);
bool epaper_busy_wait_start(struct epaper_busy *busy, unsigned int timeout_ms);
bool epaper_busy_wait_end(struct epaper_busy *busy, unsigned int nominal_ms,
			  unsigned int timeout_ms);

void epaper_busy_watch(struct epaper_busy *busy);
void epaper_busy_unwatch(struct epaper_busy *busy);
void epaper_busy_disturb(struct epaper_busy *busy);
bool epaper_busy_disturbed(struct epaper_busy *busy);

#endif
