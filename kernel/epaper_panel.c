// SPDX-License-Identifier: GPL-2.0-only
/* The ID tables, both made from the one list of panels */

#include <linux/module.h>
#include <linux/string.h>

#include "epaper_controller.h"
#include "epaper_mode.h"
#include "epaper_panel.h"

/* A controller alone stands for glass that the device tree describes. */
#define EPAPER_CONTROLLERS						\
	EPAPER_PANEL("solomon", "ssd1677", ssd1677, 0, 0, 0, 0, 0,	\
		     .booster = 0x80)					\
	EPAPER_PANEL("solomon", "ssd1680", ssd1680, 0, 0, 0, 0, 0)	\
	EPAPER_PANEL("solomon", "ssd1681", ssd1681, 0, 0, 0, 0, 0)	\
	EPAPER_PANEL("solomon", "ssd1683", ssd1683, 0, 0, 0, 0, 0)	\
	EPAPER_PANEL("ultrachip", "uc8179", uc8179, 0, 0, 0, 0, 0)

#define EPAPER_PANEL(vendor, part, chip, w, h, w_mm, h_mm, ms, ...) {	\
	.compatible = vendor "," part,					\
	.data = &(const struct epaper_panel){				\
		.name = part, .controller = &epaper_##chip,		\
		.width = (w), .height = (h),				\
		.width_mm = (w_mm), .height_mm = (h_mm),		\
		.full_ms = (ms), __VA_ARGS__				\
	},								\
},

const struct of_device_id epaper_of_match[] = {
#include "epaper_panel_list.h"
	EPAPER_CONTROLLERS
	{ }
};
MODULE_DEVICE_TABLE(of, epaper_of_match);

#undef EPAPER_PANEL
#define EPAPER_PANEL(vendor, part, ...) { .name = part },

const struct spi_device_id epaper_spi_ids[] = {
#include "epaper_panel_list.h"
	EPAPER_CONTROLLERS
	{ }
};
MODULE_DEVICE_TABLE(spi, epaper_spi_ids);

const struct epaper_panel *epaper_panel_find(const char *name)
{
	const struct of_device_id *id;

	for (id = epaper_of_match; id->data; id++) {
		const struct epaper_panel *panel = id->data;

		if (!strcmp(panel->name, name))
			return panel;
	}

	return NULL;
}
