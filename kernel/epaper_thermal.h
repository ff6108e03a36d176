/* SPDX-License-Identifier: GPL-2.0-only */
/* The thermal zone and the rated range */
#ifndef EPAPER_THERMAL_H
#define EPAPER_THERMAL_H

#include <linux/types.h>

struct device;
struct epaper_board;

/**
 * struct epaper_thermal - the panel's surroundings
 * @dev: the SPI device, for the log
 * @board: the panel
 * @zone_failed: the thermal zone could not be read last time
 * @out_of_range: the last known temperature was outside the rated range
 */
struct epaper_thermal {
	struct device *dev;
	const struct epaper_board *board;
	bool zone_failed;
	bool out_of_range;
};

int epaper_thermal_read_zone(struct epaper_thermal *thermal);
bool epaper_thermal_check_range(struct epaper_thermal *thermal, int temperature);

#endif
