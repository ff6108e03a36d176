/* SPDX-License-Identifier: GPL-2.0-only */
/* A vblank from a timer */
#ifndef EPAPER_VBLANK_H
#define EPAPER_VBLANK_H

#include <linux/hrtimer.h>
#include <linux/types.h>

/* The mode's rate. It is faster than any ink, yet spares the CPU. */
#define EPAPER_VBLANK_HZ	20

struct drm_crtc;
struct drm_crtc_state;

/**
 * struct epaper_vblank - the timer that stands in for a vertical blank
 * @crtc: its CRTC
 * @timer: expires at the next vblank
 * @enabled: DRM wants vblanks
 * @ticks: times that @timer has expired
 */
struct epaper_vblank {
	struct drm_crtc *crtc;
	struct hrtimer timer;
	bool enabled;
	unsigned long ticks;
};

int epaper_vblank_init(struct epaper_vblank *vblank, struct drm_crtc *crtc);
ktime_t epaper_vblank_next(void);
void epaper_vblank_queue_event(struct drm_crtc *crtc, struct drm_crtc_state *state);
void epaper_vblank_enable(struct epaper_vblank *vblank);
void epaper_vblank_disable(struct epaper_vblank *vblank);

/* For &struct drm_crtc_funcs */
u32 epaper_vblank_counter(struct drm_crtc *crtc);
bool epaper_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);

#endif
