/* SPDX-License-Identifier: GPL-2.0-only */
/* The content of a waveform file */
#ifndef EPAPER_WAVEFORM_H
#define EPAPER_WAVEFORM_H

#include <linux/types.h>

#include "epaper_refresh_mode.h"

struct epaper_panel;

#define EPAPER_LUT_MAX		252
#define EPAPER_VOLTAGES_MAX	6
#define EPAPER_MAX_FRAMES	3000

/* For each grey level, black in bits 1:0, its bits in the old and the new plane */
#define EPAPER_GREY_MAP(black, dark, light, white) \
	((black) | (dark) << 2 | (light) << 4 | (white) << 6)
#define EPAPER_GREY_BITS(map, level)	((map) >> 2 * (level) & 3)
#define EPAPER_GREY_LEVELS		4

/**
 * struct epaper_waveform - a register LUT, checked
 * @lut: &epaper_lut_format.size bytes
 * @has_voltages: the voltages are set; otherwise those from OTP apply
 * @voltages: the voltages, laid out as the family likes
 * @differential: it runs in the display mode that compares old and new pixels
 * @grey_map: for a grey waveform, its EPAPER_GREY_MAP()
 * @duration_ms: how long it runs
 */
struct epaper_waveform {
	u8 lut[EPAPER_LUT_MAX];
	bool has_voltages;
	u8 voltages[EPAPER_VOLTAGES_MAX];
	bool differential;
	u8 grey_map;
	unsigned int duration_ms;
};

/**
 * struct epaper_lut_format - what a controller takes from a waveform file
 * @id: the number by which a file names the controller
 * @size: bytes in a LUT
 * @voltages_size: bytes of voltage settings that go with it
 * @mode_2_modes: EPAPER_HAS_* bits of the modes whose record may ask for
 *	&epaper_waveform.differential
 * @colour_modes: the same for the modes that glass with a colour may have
 * @limits: what the datasheet allows, for @parse alone
 * @parse: checks @wf and the @voltages that came with it, and completes @wf.
 *	Returns why it refuses, or NULL.
 */
struct epaper_lut_format {
	u16 id;
	u16 size;
	u8 voltages_size;
	u8 mode_2_modes;
	u8 colour_modes;
	const void *limits;
	const char *(*parse)(const struct epaper_lut_format *format, struct epaper_waveform *wf,
			     const u8 *voltages);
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
const char *epaper_waveform_check_frames(u64 frames);

#endif
