/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_WAVEFORM_H
#define EPAPER_WAVEFORM_H

#include <linux/types.h>

#include "epaper_mode.h"

struct epaper_panel;

#define EPAPER_LUT_MAX		252
#define EPAPER_UC8179_TABLES	6

/* For each grey level, black in bits 1:0, its bits in the old and the new plane */
#define EPAPER_GREY_MAP(black, dark, light, white) \
	((black) | (dark) << 2 | (light) << 4 | (white) << 6)
#define EPAPER_GREY_BITS(map, level)	((map) >> 2 * (level) & 3)
#define EPAPER_GREY_LEVELS		4

/**
 * struct epaper_ssd16xx_voltages - register values that go with a Solomon LUT
 * @end_option: what the sources do after the last frame; not on the SSD1677
 * @gate: VGH
 * @vsh1: first positive source level
 * @vsh2: second positive source level
 * @vsl: negative source level
 * @vcom: VCOM
 */
struct epaper_ssd16xx_voltages {
	u8 end_option;
	u8 gate;
	u8 vsh1;
	u8 vsh2;
	u8 vsl;
	u8 vcom;
};

/**
 * struct epaper_uc8179_voltages - register values that go with UC8179 LUTs
 * @gate: VGH and VGL
 * @vdh: positive source level
 * @vdl: negative source level
 * @vcom: VCOM
 * @frame_rate: PLL setting
 */
struct epaper_uc8179_voltages {
	u8 gate;
	u8 vdh;
	u8 vdl;
	u8 vcom;
	u8 frame_rate;
};

/**
 * struct epaper_waveform - a register LUT, checked
 * @lut: &epaper_controller.lut_size bytes
 * @has_voltages: the voltages are set; otherwise those from OTP apply
 * @ssd16xx: the voltages, on a Solomon controller
 * @uc8179: the voltages, on the UC8179
 * @differential: Solomon: runs in display mode 2
 * @grey_map: for a grey waveform, its EPAPER_GREY_MAP()
 * @duration_ms: how long it runs; 0 if that cannot be told
 */
struct epaper_waveform {
	u8 lut[EPAPER_LUT_MAX];
	bool has_voltages;
	union {
		struct epaper_ssd16xx_voltages ssd16xx;
		struct epaper_uc8179_voltages uc8179;
	};
	bool differential;
	u8 grey_map;
	unsigned int duration_ms;
};

/**
 * struct epaper_waveforms - the content of a waveform file
 * @modes: EPAPER_HAS_* bits of the entries of @mode that are set
 * @mode: the waveforms, by &enum epaper_mode
 */
struct epaper_waveforms {
	unsigned int modes;
	struct epaper_waveform mode[EPAPER_NONE];
};

const char *epaper_waveforms_parse(struct epaper_waveforms *set, const struct epaper_panel *panel,
				   const u8 *data, size_t size);

#endif
