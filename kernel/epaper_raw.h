/* SPDX-License-Identifier: GPL-2.0-only */
/* The backend for raw glass */
#ifndef EPAPER_RAW_H
#define EPAPER_RAW_H

#include <linux/container_of.h>

#include "epaper_backend.h"
#include "epaper_chip.h"
#include "epaper_frame.h"
#include "epaper_pack.h"

/**
 * struct epaper_raw - glass on a controller that has only RAM and waveforms
 * @backend: what the worker sees
 * @chip: the controller
 * @packer: the packer's working memory
 * @palette: of the panel's inks, or NULL if they need none
 * @pending: the newest frame
 * @next: the frame that the worker has taken
 * @glass: the last frame drawn
 * @changed: windows that hold every difference between @next and @glass
 * @frames_size: bytes allocated for the three
 */
struct epaper_raw {
	struct epaper_backend backend;
	struct epaper_chip chip;
	struct epaper_packer packer;
	struct epaper_palette *palette;
	struct epaper_frame pending;
	struct epaper_frame next;
	struct epaper_frame glass;
	struct epaper_region changed;
	size_t frames_size;
};

static inline struct epaper_raw *to_epaper_raw(struct epaper_backend *b)
{
	return container_of(b, struct epaper_raw, backend);
}

#endif
