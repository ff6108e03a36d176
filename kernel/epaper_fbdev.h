/* SPDX-License-Identifier: GPL-2.0-only */
/* The fbdev, as the rest of the driver sees it */
#ifndef EPAPER_FBDEV_H
#define EPAPER_FBDEV_H

#include <linux/errno.h>
#include <linux/types.h>

#include <drm/drm_rect.h>

struct drm_device;
struct drm_display_mode;
struct drm_framebuffer;
struct epaper_fbdev;
struct epaper_refresh;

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

/* A device need not have an fbdev, so each of these takes NULL. */
#ifdef CONFIG_DRM_EPAPER_FBDEV
struct epaper_fbdev *epaper_fbdev_alloc(struct drm_device *drm, const struct drm_display_mode *mode,
					struct epaper_refresh *refresh);
void epaper_fbdev_setup(struct epaper_fbdev *fbdev);
void epaper_fbdev_collect(struct epaper_fbdev *fbdev);
void epaper_fbdev_end_frame(struct epaper_fbdev *fbdev);
void epaper_fbdev_close(struct epaper_fbdev *fbdev);
int epaper_fbdev_show_console(struct epaper_fbdev *fbdev, bool show);
bool epaper_fbdev_has_console(struct epaper_fbdev *fbdev);

/* For the display pipeline, inside drm_dev_enter() */
bool epaper_fbdev_owns(struct epaper_fbdev *fbdev, const struct drm_framebuffer *fb);
bool epaper_fbdev_take_damage(struct epaper_fbdev *fbdev, struct epaper_fbdev_damage *damage);
void epaper_fbdev_drop_damage(struct epaper_fbdev *fbdev);
void epaper_fbdev_redraw(struct epaper_fbdev *fbdev);
void epaper_fbdev_set_master(struct epaper_fbdev *fbdev, bool has_master);
void epaper_fbdev_set_shown(struct epaper_fbdev *fbdev, bool shown);
#else
static inline void epaper_fbdev_setup(struct epaper_fbdev *fbdev) {}
static inline void epaper_fbdev_collect(struct epaper_fbdev *fbdev) {}
static inline void epaper_fbdev_end_frame(struct epaper_fbdev *fbdev) {}
static inline void epaper_fbdev_close(struct epaper_fbdev *fbdev) {}
static inline void epaper_fbdev_drop_damage(struct epaper_fbdev *fbdev) {}
static inline void epaper_fbdev_redraw(struct epaper_fbdev *fbdev) {}
static inline void epaper_fbdev_set_master(struct epaper_fbdev *fbdev, bool has_master) {}
static inline void epaper_fbdev_set_shown(struct epaper_fbdev *fbdev, bool shown) {}

static inline struct epaper_fbdev *epaper_fbdev_alloc(struct drm_device *drm,
						      const struct drm_display_mode *mode,
						      struct epaper_refresh *refresh)
{
	return NULL;
}

static inline int epaper_fbdev_show_console(struct epaper_fbdev *fbdev, bool show)
{
	return show ? -EOPNOTSUPP : 0;
}

static inline bool epaper_fbdev_has_console(struct epaper_fbdev *fbdev)
{
	return false;
}

static inline bool epaper_fbdev_owns(struct epaper_fbdev *fbdev, const struct drm_framebuffer *fb)
{
	return false;
}

static inline bool epaper_fbdev_take_damage(struct epaper_fbdev *fbdev,
					    struct epaper_fbdev_damage *damage)
{
	return false;
}
#endif

#endif
