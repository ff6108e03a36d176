/* SPDX-License-Identifier: GPL-2.0-only */
/* The panel's switched supply */
#ifndef EPAPER_SUPPLY_H
#define EPAPER_SUPPLY_H

#include <linux/notifier.h>
#include <linux/types.h>
#include <linux/workqueue.h>

struct device;
struct epaper_busy;
struct epaper_lines;
struct regulator;

/**
 * struct epaper_supply - the panel's switched supply
 * @regulator: the regulator, or NULL if the panel is always powered
 * @lines: the outputs, which are lowered while the supply is off
 * @busy: the line through which a failure of the supply is reported
 * @enabled: @regulator is enabled on our account
 * @off_work: disables it, once the boost capacitors have run down
 * @off_at: when @off_work is due, in jiffies
 * @notifier: hears of the regulator's failures
 */
struct epaper_supply {
	struct regulator *regulator;
	struct epaper_lines *lines;
	struct epaper_busy *busy;
	bool enabled;
	struct delayed_work off_work;
	unsigned long off_at;
	struct notifier_block notifier;
};

int epaper_supply_get(struct epaper_supply *supply, struct device *dev);
int epaper_supply_attach(struct epaper_supply *supply, struct epaper_lines *lines,
			 struct epaper_busy *busy);
bool epaper_supply_is_on(struct epaper_supply *supply);
int epaper_supply_on(struct epaper_supply *supply);
void epaper_supply_off(struct epaper_supply *supply);
void epaper_supply_off_sync(struct epaper_supply *supply);

#endif
