/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_FBDEV_H
#define EPAPER_FBDEV_H

#include <linux/errno.h>
#include <linux/types.h>

struct drm_framebuffer;
struct epaper_device;

#ifdef CONFIG_DRM_FBDEV_EMULATION
void epaper_fbdev_setup(struct epaper_device *epd);
bool epaper_fbdev_owns(struct epaper_device *epd, const struct drm_framebuffer *fb);
int epaper_fbdev_show_console(struct epaper_device *epd, bool show);
#else
static inline void epaper_fbdev_setup(struct epaper_device *epd)
{
}

static inline bool epaper_fbdev_owns(struct epaper_device *epd, const struct drm_framebuffer *fb)
{
	return false;
}

static inline int epaper_fbdev_show_console(struct epaper_device *epd, bool show)
{
	return show ? -EOPNOTSUPP : 0;
}
#endif

#endif
