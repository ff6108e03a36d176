/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's files in sysfs, debugfs and hwmon */
#ifndef EPAPER_FILES_H
#define EPAPER_FILES_H

struct drm_minor;
struct epaper_device;

int epaper_sysfs_init(struct epaper_device *epd);
void epaper_debugfs_init(struct drm_minor *minor);
int epaper_debugfs_add_switches(struct epaper_device *epd);
int epaper_hwmon_init(struct epaper_device *epd);

#endif
