/* SPDX-License-Identifier: GPL-2.0-only */
/* The seam between the worker and a kind of controller */
#ifndef EPAPER_BACKEND_H
#define EPAPER_BACKEND_H

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/types.h>
#include <linux/vmalloc.h>

#include "epaper_refresh_mode.h"

struct drm_rect;
struct epaper_board;
struct epaper_source;
struct seq_file;
struct spi_device;

/**
 * struct epaper_change - how the next frame differs from the glass
 * @pixels: pixels that differ
 * @digest: a hash that is the same for a change and for its undoing. It is
 *	needed only where epaper_policy_may_blink().
 * @quick_modes: EPAPER_HAS_* bits of the quick modes that suit such a change,
 *	whether or not the panel has them
 * @thorough: the mode that draws the frame whatever the glass shows
 * @local: the other modes drive only the changed area, and grey suits any change
 */
struct epaper_change {
	unsigned int pixels;
	u32 digest;
	unsigned int quick_modes;
	enum epaper_mode thorough;
	bool local;
};

/**
 * struct epaper_update - how to draw the next frame, and how that went
 * @mode: a mode of the change's, that the panel has. A backend that finds the
 *	thorough one necessary puts that here.
 * @glass_known: the glass shows the frame that was last accepted
 * @edits_follow: partial refreshes are likely to come next
 * @border: ink of the border
 * @temperature: millidegrees Celsius to use in place of the controller's
 *	sensor, or %EPAPER_NO_TEMPERATURE
 * @whole: result: every pixel was driven
 * @partly_quick: result: a part got a quick mode, whatever @mode says
 * @took_ms: result: how long the ink was driven
 * @usual_ms: result: a short estimate of that; 0 if any time is to be believed
 */
struct epaper_update {
	enum epaper_mode mode;
	bool glass_known;
	bool edits_follow;
	unsigned int border;
	int temperature;
	bool whole;
	bool partly_quick;
	unsigned int took_ms;
	unsigned int usual_ms;
};

/* The controller may be out of deep sleep. */
#define EPAPER_AWAKE		BIT(0)
/* Its high voltage is on, until &epaper_backend_ops.settle. */
#define EPAPER_CHARGED		BIT(1)
/* It holds a picture that would have to be sent again after a sleep. */
#define EPAPER_WOULD_FORGET	BIT(2)
/* That picture could come back only by a full refresh. */
#define EPAPER_WOULD_FLASH	BIT(3)

/**
 * struct epaper_backend - the first member of a backend's own structure
 * @ops: its operations
 * @board: the panel
 * @on_disturbed: for the backend to call, in any context, when the controller
 *	may have failed between two operations. &epaper_backend_ops.settle follows.
 * @data: the argument of @on_disturbed
 * @formats: set by probe: the DRM formats that it packs, with XRGB8888
 * @format_count: set by probe: their number
 * @can_read: set by probe: it can measure and diagnose
 */
struct epaper_backend {
	const struct epaper_backend_ops *ops;
	const struct epaper_board *board;
	void (*on_disturbed)(void *data);
	void *data;
	const u32 *formats;
	unsigned int format_count;
	bool can_read;
};

/**
 * struct epaper_backend_ops - what the driver asks of a backend
 * @size: of the backend's own structure, which it is given zeroed
 * @probe: claim the wires and all memory, device-managed, and leave the glass
 *	alone. Returns 0 or a negative error code.
 * @pack: convert the damage of a framebuffer into the pending frame, which at
 *	first is white. Returns true if that has changed it.
 * @is_black: tell whether the pending frame is all black
 * @ink_at: give the &epaper_ink.code of a pixel of the pending frame, by its
 *	place on the unturned glass
 * @take: make the next frame equal to the pending one
 * @compare: compare the next frame with the one that was last accepted
 * @draw: put the next frame on the glass, from any state of the controller
 * @accept: note that the glass shows the next frame
 * @measure: give millidegrees Celsius, or %EPAPER_NO_TEMPERATURE. This and
 *	@diagnose are needed only with &epaper_backend.can_read.
 * @diagnose: run the self-tests without driving the glass, and print the results
 * @settle: switch the high voltage off, and check that the controller is sound
 * @sleep: enter deep sleep, and have the supply cut in due course
 * @halt: after @sleep, wait until the platform may cut the power, and expect that
 * @error: give the first error since @recover, or 0, and its "phase: likely cause"
 * @recover: make the controller safe, after an error or a refresh that failed
 * @power: give %EPAPER_AWAKE and its like
 * @show_counters: print "name: value" lines for debugfs
 *
 * A backend has three frames, in a layout of its own. @pack to @take run
 * under &epaper_refresh.lock, and must not wait for the panel. @take,
 * @compare, @draw and @accept come from the worker, in that order, but it may
 * stop after @compare or repeat @draw. @draw to @recover run under
 * &epaper_refresh.chip_lock. After an error they do nothing, until @recover.
 * @power and @show_counters can be called at any time.
 */
struct epaper_backend_ops {
	size_t size;
	int (*probe)(struct epaper_backend *b, struct spi_device *spi);

	bool (*pack)(struct epaper_backend *b, const struct epaper_source *source,
		     const struct drm_rect *damage);
	bool (*is_black)(struct epaper_backend *b);
	u8 (*ink_at)(struct epaper_backend *b, unsigned int x, unsigned int y);
	void (*take)(struct epaper_backend *b);
	void (*compare)(struct epaper_backend *b, struct epaper_change *change);

	int (*draw)(struct epaper_backend *b, struct epaper_update *update);
	void (*accept)(struct epaper_backend *b);
	int (*measure)(struct epaper_backend *b);
	int (*diagnose)(struct epaper_backend *b, struct seq_file *m);
	void (*settle)(struct epaper_backend *b);
	int (*sleep)(struct epaper_backend *b);
	void (*halt)(struct epaper_backend *b);
	int (*error)(struct epaper_backend *b, const char **cause);
	void (*recover)(struct epaper_backend *b);

	unsigned int (*power)(struct epaper_backend *b);
	void (*show_counters)(struct epaper_backend *b, struct seq_file *m);
};

static inline void epaper_vfree(void *memory)
{
	vfree(memory);
}

/* For frames, which are too large to ask for in one piece */
static inline void *epaper_devm_vmalloc(struct device *dev, size_t size)
{
	void *memory = vmalloc(size);

	return memory && !devm_add_action_or_reset(dev, epaper_vfree, memory) ? memory : NULL;
}

#endif
