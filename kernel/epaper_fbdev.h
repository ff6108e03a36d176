/* SPDX-License-Identifier: GPL-2.0-only */
/* The fbdev, as the rest of the driver sees it */
#ifndef EPAPER_FBDEV_H
#define EPAPER_FBDEV_H

#include <linux/errno.h>
#include <linux/types.h>

#include <drm/drm_rect.h>

struct drm_framebuffer;
struct epaper_device;

/**
 * struct epaper_fbdev_damage - what a commit has to carry
 * @pixels: the fbdev's memory, laid out as its framebuffer says
 * @area: where that has been drawn on
 * @newcomer: a program has opened the fbdev since the last commit
 */
struct epaper_fbdev_damage {
	const void *pixels;
	struct drm_rect area;
	bool newcomer;
};

#ifdef CONFIG_DRM_FBDEV_EMULATION
void epaper_fbdev_setup(struct epaper_device *epd);
void epaper_fbdev_collect(struct epaper_device *epd);
void epaper_fbdev_end_frame(struct epaper_device *epd);
void epaper_fbdev_close(struct epaper_device *epd);
int epaper_fbdev_show_console(struct epaper_device *epd, bool show);

/* For the display pipeline, inside drm_dev_enter() */
bool epaper_fbdev_owns(struct epaper_device *epd, const struct drm_framebuffer *fb);
bool epaper_fbdev_take_damage(struct epaper_device *epd, struct epaper_fbdev_damage *damage);
void epaper_fbdev_drop_damage(struct epaper_device *epd);
void epaper_fbdev_update(struct epaper_device *epd);
#else
static inline void epaper_fbdev_setup(struct epaper_device *epd) {}
static inline void epaper_fbdev_collect(struct epaper_device *epd) {}
static inline void epaper_fbdev_end_frame(struct epaper_device *epd) {}
static inline void epaper_fbdev_close(struct epaper_device *epd) {}
static inline void epaper_fbdev_drop_damage(struct epaper_device *epd) {}
static inline void epaper_fbdev_update(struct epaper_device *epd) {}

static inline int epaper_fbdev_show_console(struct epaper_device *epd, bool show)
{
	return show ? -EOPNOTSUPP : 0;
}

static inline bool epaper_fbdev_owns(struct epaper_device *epd, const struct drm_framebuffer *fb)
{
	return false;
}

static inline bool epaper_fbdev_take_damage(struct epaper_device *epd,
					    struct epaper_fbdev_damage *damage)
{
	return false;
}
#endif

#endif
