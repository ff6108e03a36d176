/* SPDX-License-Identifier: GPL-2.0-only */
/* The output lines beside the SPI bus */
#ifndef EPAPER_LINES_H
#define EPAPER_LINES_H

#include <linux/types.h>

struct device;
struct gpio_desc;
struct gpio_descs;

/**
 * struct epaper_lines - the GPIOs that go to a controller
 * @dev: the SPI device
 * @reset: reset line
 * @dc: D/C line, or NULL
 * @selects: chip selects of a pair of chips, or NULL
 * @parked: all are low, because the controller has no supply
 */
struct epaper_lines {
	struct device *dev;
	struct gpio_desc *reset;
	struct gpio_desc *dc;
	struct gpio_descs *selects;
	bool parked;
};

int epaper_lines_init(struct epaper_lines *lines, struct device *dev, unsigned int selects,
		      bool powered);
void epaper_lines_select(struct epaper_lines *lines, unsigned long chips);
s64 epaper_lines_reset(struct epaper_lines *lines, unsigned int pulse_us);
void epaper_lines_rest(struct epaper_lines *lines);
void epaper_lines_park(struct epaper_lines *lines);
bool epaper_lines_unpark(struct epaper_lines *lines);
void epaper_sleep_us(unsigned int us);

#endif
