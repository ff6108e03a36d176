// SPDX-License-Identifier: GPL-2.0-only
/*
 * A vblank from a timer
 *
 * The glass has no scanout, but clients pace themselves by flip events and
 * would spin without one. Vblanks fall on the multiples of the period on the
 * monotonic clock. So their count and times follow from the clock alone, and
 * the timer need only run while somebody waits.
 */

#include <linux/math64.h>

#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "compat.h"
#include "epaper_vblank.h"

#define EPAPER_VBLANK_NS	(NSEC_PER_SEC / EPAPER_VBLANK_HZ)

static u64 epaper_vblank_count(void)
{
	return div_u64(ktime_get_ns(), EPAPER_VBLANK_NS);
}

ktime_t epaper_vblank_next(void)
{
	return ns_to_ktime((epaper_vblank_count() + 1) * EPAPER_VBLANK_NS);
}

u32 epaper_vblank_counter(struct drm_crtc *crtc)
{
	return epaper_vblank_count();
}

bool epaper_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	*time = ns_to_ktime(epaper_vblank_count() * EPAPER_VBLANK_NS);

	return true;
}

static enum hrtimer_restart epaper_vblank_tick(struct hrtimer *timer)
{
	struct epaper_vblank *vblank = container_of(timer, struct epaper_vblank, timer);
	ktime_t next = epaper_vblank_next();

	vblank->ticks++;
	drm_crtc_handle_vblank(vblank->crtc);

	/* Not hrtimer_forward(), which must not race with epaper_vblank_enable(). */
	if (READ_ONCE(vblank->enabled))
		hrtimer_start(timer, next, HRTIMER_MODE_ABS);

	return HRTIMER_NORESTART;
}

void epaper_vblank_enable(struct epaper_vblank *vblank)
{
	WRITE_ONCE(vblank->enabled, true);
	hrtimer_start(&vblank->timer, epaper_vblank_next(), HRTIMER_MODE_ABS);
}

/* This cannot wait for a running tick: it is called from one, or under its locks. */
void epaper_vblank_disable(struct epaper_vblank *vblank)
{
	WRITE_ONCE(vblank->enabled, false);
	hrtimer_try_to_cancel(&vblank->timer);
}

/* Has the event of @state sent at the next vblank, or now if the CRTC is not running. */
void epaper_vblank_queue_event(struct drm_crtc *crtc, struct drm_crtc_state *state)
{
	spin_lock_irq(&crtc->dev->event_lock);
	if (drm_crtc_vblank_get(crtc))
		drm_crtc_send_vblank_event(crtc, state->event);
	else
		drm_crtc_arm_vblank_event(crtc, state->event);
	state->event = NULL;
	spin_unlock_irq(&crtc->dev->event_lock);
}

static void epaper_vblank_release(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

int epaper_vblank_init(struct epaper_vblank *vblank, struct drm_crtc *crtc)
{
	struct drm_device *drm = crtc->dev;

	vblank->crtc = crtc;
	hrtimer_setup(&vblank->timer, epaper_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	drm->max_vblank_count = U32_MAX;
	drm->vblank_disable_immediate = true;

	return drm_vblank_init(drm, 1) ?:
	       drmm_add_action_or_reset(drm, epaper_vblank_release, &vblank->timer);
}
