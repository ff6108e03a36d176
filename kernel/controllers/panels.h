/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The panels, a row each and a file for each family. panels.c includes this
 * once for each ID table.
 *
 * EPAPER_PANEL(name, vendor, controller, width, height, width_mm, height_mm,
 *		inks, full_ms, the family's data, further fields of struct epaper_panel)
 *
 * The pauses are those of Waveshare's module for the product (e-Paper 86aa993)
 * or of Pimoroni's (Inky 2.4.0), unless a comment names another source. Glass
 * that GxEPD2 drives has that library's pauses, but the seller's for the supply,
 * which GxEPD2 never switches.
 */

#if IS_ENABLED(CONFIG_DRM_EPAPER_SSD16XX)
#include "ssd16xx_panels.h"
#endif

#if IS_ENABLED(CONFIG_DRM_EPAPER_UC8179)
#include "uc8179_panels.h"
#endif

#if IS_ENABLED(CONFIG_DRM_EPAPER_COLOUR)
#include "colour_panels.h"
#endif

#if IS_ENABLED(CONFIG_DRM_EPAPER_UC8151)
#include "uc8151_panels.h"
#endif

#if IS_ENABLED(CONFIG_DRM_EPAPER_IT8951)
#include "it8951_panels.h"
#endif
