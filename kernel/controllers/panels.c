// SPDX-License-Identifier: GPL-2.0-only
/* The ID tables, both made from the one list of panels */

#include <linux/module.h>
#include <linux/string.h>

#include "command_list.h"
#include "compat.h"
#include "epaper_inks.h"
#include "epaper_panel.h"
#include "epaper_refresh_mode.h"
#include "it8951.h"
#include "ssd16xx.h"
#include "uc8179.h"

#if IS_ENABLED(CONFIG_DRM_EPAPER_COLOUR)
#include "colour_lists.h"
#endif
#if IS_ENABLED(CONFIG_DRM_EPAPER_UC8179)
#include "uc8179_settings.h"
#endif
#if IS_ENABLED(CONFIG_DRM_EPAPER_UC8151)
#include "uc8151_lists.h"
#endif

#define EPAPER_CONTROLLER(part, vendor, chip, ...) \
	EPAPER_PANEL(part, vendor, chip, 0, 0, 0, 0, bw, 0, __VA_ARGS__)

#define EPAPER_PANEL(part, vendor, chip, w, h, w_mm, h_mm, set, ms, ...) { \
	.compatible = vendor "," part,					\
	.data = &(const struct epaper_panel){				\
		.controller = &epaper_##chip,				\
		.inks = &epaper_inks_##set,				\
		.width = (w), .height = (h),				\
		.width_mm = (w_mm), .height_mm = (h_mm),		\
		.full_ms = (ms), __VA_ARGS__				\
	},								\
},

const struct of_device_id epaper_of_match[] = {
#include "panels.h"
	{ }
};
EXPORT_SYMBOL_IF_KUNIT(epaper_of_match);
MODULE_DEVICE_TABLE(of, epaper_of_match);

#undef EPAPER_PANEL
#define EPAPER_PANEL(part, ...) { .name = part },

const struct spi_device_id epaper_spi_ids[] = {
#include "panels.h"
	{ }
};
EXPORT_SYMBOL_IF_KUNIT(epaper_spi_ids);
MODULE_DEVICE_TABLE(spi, epaper_spi_ids);

/* Return: the panel with that SPI ID, or NULL. */
const struct epaper_panel *epaper_panel_find(const char *name)
{
	unsigned int i;

	for (i = 0; epaper_of_match[i].data; i++)
		if (!strcmp(epaper_spi_ids[i].name, name))
			return epaper_of_match[i].data;

	return NULL;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_panel_find);

/* Return: the SPI ID of a row of the list, which is its compatible without the vendor. */
const char *epaper_panel_name(const struct epaper_panel *panel)
{
	unsigned int i = 0;

	while (epaper_of_match[i].data && epaper_of_match[i].data != panel)
		i++;

	return epaper_spi_ids[i].name;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_panel_name);
