/* SPDX-License-Identifier: GPL-2.0-only */
/* The IT8951, as the table of panels needs it */
#ifndef EPAPER_IT8951_H
#define EPAPER_IT8951_H

#include "epaper_controller.h"

/**
 * struct epaper_it8951_panel - what the controller does not report of its glass
 * @mirrored: the columns run from right to left
 */
struct epaper_it8951_panel {
	bool mirrored;
};

#define EPAPER_IT8951(...)	.data = &(const struct epaper_it8951_panel){ __VA_ARGS__ }

extern const struct epaper_controller epaper_it8951;

#endif
