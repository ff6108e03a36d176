/* SPDX-License-Identifier: GPL-2.0-only */
/* The ways to refresh the glass */
#ifndef EPAPER_REFRESH_MODE_H
#define EPAPER_REFRESH_MODE_H

#include <linux/bits.h>
#include <linux/types.h>

/**
 * enum epaper_mode - the ways to refresh the glass
 * @EPAPER_FULL: drives every pixel with the waveform for the temperature
 * @EPAPER_FAST: drives every pixel with a short waveform
 * @EPAPER_PARTIAL: drives the pixels that change, without flashing
 * @EPAPER_GREY: drives every pixel to its level of grey
 * @EPAPER_NONE: no refresh; also the number of modes that have a waveform
 * @EPAPER_AUTO: as a request, leaves the choice to the policy
 * @EPAPER_PARTIAL_ALWAYS: as a request, partial even if a full refresh is due
 *
 * On an IT8951, all but full drive only the changed area. Waveform files store
 * the first four values.
 */
enum epaper_mode {
	EPAPER_FULL,
	EPAPER_FAST,
	EPAPER_PARTIAL,
	EPAPER_GREY,
	EPAPER_NONE,
	EPAPER_AUTO,
	EPAPER_PARTIAL_ALWAYS,
};

#define EPAPER_HAS_FULL		BIT(EPAPER_FULL)
#define EPAPER_HAS_FAST		BIT(EPAPER_FAST)
#define EPAPER_HAS_PARTIAL	BIT(EPAPER_PARTIAL)
#define EPAPER_HAS_GREY		BIT(EPAPER_GREY)

static inline bool epaper_mode_is_quick(enum epaper_mode mode)
{
	return mode == EPAPER_FAST || mode == EPAPER_PARTIAL;
}

#endif
