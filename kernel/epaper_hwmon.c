// SPDX-License-Identifier: GPL-2.0-only
/* The controller's temperature, on boards that can read it */

#include <linux/hwmon.h>

#include "epaper_device.h"
#include "epaper_files.h"

static umode_t epaper_hwmon_is_visible(const void *data, enum hwmon_sensor_types type, u32 attr,
				       int channel)
{
	return 0444;
}

static int epaper_hwmon_read(struct device *dev, enum hwmon_sensor_types type, u32 attr,
			     int channel, long *value)
{
	return epaper_refresh_temperature(dev_get_drvdata(dev), value);
}

static const struct hwmon_ops epaper_hwmon_ops = {
	.is_visible = epaper_hwmon_is_visible,
	.read = epaper_hwmon_read,
};

static const struct hwmon_channel_info *epaper_hwmon_channels[] = {
	HWMON_CHANNEL_INFO(temp, HWMON_T_INPUT),
	NULL
};

static const struct hwmon_chip_info epaper_hwmon_chip = {
	.ops = &epaper_hwmon_ops,
	.info = epaper_hwmon_channels,
};

int epaper_hwmon_init(struct epaper_device *epd)
{
	struct device *hwmon;

	if (!IS_REACHABLE(CONFIG_HWMON) || !epd->refresh.backend->can_read)
		return 0;

	hwmon = devm_hwmon_device_register_with_info(epd->drm.dev, "epaper", &epd->refresh,
						     &epaper_hwmon_chip, NULL);

	return PTR_ERR_OR_ZERO(hwmon);
}
