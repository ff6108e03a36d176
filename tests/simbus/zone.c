// SPDX-License-Identifier: GPL-2.0-only
/* A thermal zone that reports whatever it was last told. */

#include <linux/thermal.h>

#include "../compat.h"
#include "simbus.h"

static int simbus_zone_millicelsius = 23000;

void simbus_zone_set(int millicelsius)
{
	WRITE_ONCE(simbus_zone_millicelsius, millicelsius);
}

static int simbus_zone_get_temp(struct thermal_zone_device *zone, int *millicelsius)
{
	*millicelsius = READ_ONCE(simbus_zone_millicelsius);

	return *millicelsius == SIMBUS_ZONE_BROKEN ? -EIO : 0;
}

/* Not const, since older kernels ask for that. */
static struct thermal_zone_device_ops simbus_zone_ops = {
	.get_temp = simbus_zone_get_temp,
};

static void simbus_zone_unregister(void *zone)
{
	thermal_zone_device_unregister(zone);
}

int simbus_zone_register(struct simbus *bus)
{
	/* The only hwmon device in a guest should be the panel's. */
	static struct thermal_zone_params params = { .no_hwmon = true };
	struct thermal_zone_device *zone;
	int ret;

	if (!IS_ENABLED(CONFIG_THERMAL))
		return 0;

	zone = thermal_tripless_zone_device_register(SIMBUS_THERMAL_ZONE, NULL, &simbus_zone_ops,
						     &params);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	ret = devm_add_action_or_reset(bus->dev, simbus_zone_unregister, zone);
	if (ret)
		return ret;

	return thermal_zone_device_enable(zone);
}
