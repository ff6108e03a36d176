// SPDX-License-Identifier: GPL-2.0-only
/* The thermal zone and the rated range. Each warns once, until it is well again. */

#include <linux/device.h>
#include <linux/thermal.h>
#include <linux/units.h>

#include "epaper_board.h"
#include "epaper_policy.h"
#include "epaper_thermal.h"

/* Return: millidegrees Celsius, or %EPAPER_NO_TEMPERATURE. */
int epaper_thermal_read_zone(struct epaper_thermal *thermal)
{
	const char *name = thermal->board->thermal_zone;
	struct thermal_zone_device *zone;
	int temperature;
	bool failed;

	if (!name)
		return EPAPER_NO_TEMPERATURE;

	/* Zones are not reference-counted, so none is kept. */
	zone = thermal_zone_get_zone_by_name(name);
	failed = IS_ERR(zone) || thermal_zone_get_temp(zone, &temperature);

	if (failed && !thermal->zone_failed)
		dev_warn(thermal->dev,
			 "thermal zone %s cannot be read, using the internal sensor\n", name);
	thermal->zone_failed = failed;

	return failed ? EPAPER_NO_TEMPERATURE : temperature;
}

/* Return: false if @temperature is known, and outside the rated range. */
bool epaper_thermal_check_range(struct epaper_thermal *thermal, int temperature)
{
	const struct epaper_panel *panel = &thermal->board->panel;
	bool out = temperature < panel->min_celsius * MILLIDEGREE_PER_DEGREE ||
		   temperature > panel->max_celsius * MILLIDEGREE_PER_DEGREE;

	if (temperature == EPAPER_NO_TEMPERATURE)
		return true;

	if (out && !thermal->out_of_range)
		dev_warn(thermal->dev,
			 "temperature of %d C is outside the rated range, %d to %d C\n",
			 DIV_ROUND_CLOSEST(temperature, MILLIDEGREE_PER_DEGREE),
			 panel->min_celsius, panel->max_celsius);
	thermal->out_of_range = out;

	return !out;
}
