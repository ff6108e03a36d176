/* SPDX-License-Identifier: GPL-2.0-only */
/* All that belongs to one panel */
#ifndef EPAPER_DEVICE_H
#define EPAPER_DEVICE_H

#include <linux/notifier.h>
#include <linux/sysfs.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "epaper_board.h"
#include "epaper_pack.h"
#include "epaper_refresh.h"
#include "epaper_vblank.h"

struct backlight_device;
struct epaper_fbdev;

/**
 * struct epaper_device - one panel
 * @drm: the DRM device
 * @plane: its primary plane
 * @crtc: its CRTC
 * @encoder: its encoder
 * @connector: its connector
 * @mode: its one mode, with the rotation applied
 * @vblank: its vblank
 * @fbdev: its fbdev, or NULL
 * @backlight: the front light, or NULL
 * @lit: it was last switched on; belongs to the commit
 * @pm_notifier: has the worker finish before the system sleeps
 * @board: the panel and its wiring
 * @refresh: the worker
 * @dither: setting: how XRGB8888 becomes inks
 * @hold_black: setting: a compositor's black frames are passed over
 * @frame_file: the sysfs file "frame", which has this panel's size
 * @packed_format: format of the plane that the pending frame mirrors, or 0 if
 *	it has missed an update; belongs to the commit
 * @packed_dither: value of @dither for the pending frame; belongs to the commit
 * @shows_fbdev: the plane is on, with the fbdev's framebuffer; belongs to the commit
 * @newcomer: the next frame of a DRM client is its first
 * @commits: commits that were packed
 */
struct epaper_device {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	struct epaper_vblank vblank;
	struct epaper_fbdev *fbdev;
	struct backlight_device *backlight;
	bool lit;
	struct notifier_block pm_notifier;

	struct epaper_board board;
	struct epaper_refresh refresh;

	enum epaper_dither dither;
	bool hold_black;
	struct bin_attribute frame_file;

	u32 packed_format;
	enum epaper_dither packed_dither;
	bool shows_fbdev;
	bool newcomer;
	unsigned long commits;
};

#define to_epaper_device(dev)	container_of(dev, struct epaper_device, drm)

#endif
