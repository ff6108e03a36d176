// SPDX-License-Identifier: GPL-2.0-only
/* The layout and limits of the LUTs of the UC8179 and its relatives */

#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "uc8179.h"

#define UC8179_GROUP_SIZE	6
#define UC8179_GROUPS		7
#define UC8151_VCOM_TABLE_SIZE	44

static const u8 uc8179_hz[] = {
	5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 130, 150, 200
};

static const char *uc8179_check(const struct epaper_lut_format *format, struct epaper_waveform *wf)
{
	unsigned int longest = 0, table, group;

	/* A group is its levels, four lengths, and how often it runs. */
	for (table = 0; table < UC8179_TABLES; table++) {
		const u8 *g = epaper_waveform_find(wf, UC8179_LUT_FIRST + table);
		unsigned int total = 0;
		bool ended = false;

		for (group = 0; g && group < UC8179_GROUPS; group++, g += UC8179_GROUP_SIZE) {
			unsigned int frames = (g[1] + g[2] + g[3] + g[4]) * g[5];

			if (frames && ended)
				return "a group follows the empty one that ends its table";
			ended = !frames;
			total += frames;
		}
		longest = max(longest, total);
	}
	wf->duration_ms = min_t(unsigned int, longest, EPAPER_MAX_FRAMES) * MSEC_PER_SEC /
			  uc8179_hz[*epaper_waveform_find(wf, UC8179_PLL)];

	return epaper_waveform_check_frames(longest);
}

#define UC8179_TABLE(n, required) \
	{ UC8179_LUT_FIRST + (n), UC8179_TABLE_SIZE, UC8179_TABLE_SIZE, required }

const struct epaper_lut_format epaper_uc8179_lut = {
	.commands = (const struct epaper_lut_command[]){
		{ UC8179_POWER, 4, 4, true },
		{ UC8179_VCOM, 1, 1, true },
		{ UC8179_PLL, 1, 1, true },
		UC8179_TABLE(0, true),
		UC8179_TABLE(1, true),
		UC8179_TABLE(2, true),
		UC8179_TABLE(3, true),
		UC8179_TABLE(4, true),
		UC8179_TABLE(5, false),
		{}
	},
	.bounds = (const struct epaper_lut_bound[]){
		{ UC8179_POWER, 0, { { UC8179_POWER_INTERNAL, UC8179_POWER_INTERNAL } },
		  "a waveform asks for external supplies" },
		/* The datasheet sets bit 4 beside the level, and the proven drivers clear it. */
		{ UC8179_POWER, 1, { { 0x00, 0x07 }, { 0x10, 0x17 } }, EPAPER_OUT_OF_RANGE("VGH") },
		{ UC8179_POWER, 2, { { 0x00, 0x3f } }, EPAPER_OUT_OF_RANGE("VDH") },
		{ UC8179_POWER, 3, { { 0x00, 0x3f } }, EPAPER_OUT_OF_RANGE("VDL") },
		{ UC8179_VCOM, 0, { { 0x00, 0x4f } }, EPAPER_OUT_OF_RANGE("VCOM") },
		{ UC8179_PLL, 0, { { 0, ARRAY_SIZE(uc8179_hz) - 1 } },
		  "the frame rate is out of range" },
		{}
	},
	.check = uc8179_check,
};

static const struct epaper_lut_command uc8151_commands[] = {
	{ UC8179_POWER, 4, 5 },
	{ UC8179_VCOM, 1, 1 },
	{ UC8179_PLL, 1, 1 },
	{ UC8179_LUT_FIRST, UC8151_VCOM_TABLE_SIZE, UC8151_VCOM_TABLE_SIZE, true },
	UC8179_TABLE(1, true),
	UC8179_TABLE(2, true),
	UC8179_TABLE(3, true),
	UC8179_TABLE(4, true),
	UC8179_TABLE(5, false),
	{}
};

#define UC8151_BOUNDS(gate, vcom, first_rate, last_rate) ((const struct epaper_lut_bound[]){	\
	{ UC8179_POWER, 0, { { 0x03, 0x03 } }, "a waveform asks for external supplies" },	\
	{ UC8179_POWER, 1, { { 0x00, gate } }, EPAPER_OUT_OF_RANGE("VGH") },			\
	{ UC8179_POWER, 2, { { 0x00, 0x2b } }, EPAPER_OUT_OF_RANGE("VDH") },			\
	{ UC8179_POWER, 3, { { 0x00, 0x2b } }, EPAPER_OUT_OF_RANGE("VDL") },			\
	{ UC8179_POWER, 4, { { 0x00, 0x2b } }, EPAPER_OUT_OF_RANGE("VDHR") },			\
	{ UC8179_VCOM, 0, { { 0x00, vcom } }, EPAPER_OUT_OF_RANGE("VCOM") },			\
	{ UC8179_PLL, 0, { { first_rate, last_rate } }, "the frame rate is out of range" },	\
	{}											\
})

/* Also the UC8176's */
const struct epaper_lut_format epaper_uc8151_lut = {
	.commands = uc8151_commands,
	.bounds = UC8151_BOUNDS(0x03, 0x3a, 0x09, 0x3f),
	.colour_modes = EPAPER_HAS_FULL | EPAPER_HAS_PARTIAL,
};

const struct epaper_lut_format epaper_ek79652_lut = {
	.commands = uc8151_commands,
	.bounds = UC8151_BOUNDS(0x03, 0x4e, 0x00, 0xdf),
	.colour_modes = EPAPER_HAS_FULL,
};

/* It has one table towards white, and one towards black. */
const struct epaper_lut_format epaper_uc8175_lut = {
	.commands = (const struct epaper_lut_command[]){
		{ UC8179_POWER, 4, 4 },
		{ UC8179_VCOM, 1, 1 },
		{ UC8179_PLL, 1, 1 },
		UC8179_TABLE(3, true),
		UC8179_TABLE(4, true),
		{}
	},
	.bounds = UC8151_BOUNDS(0x05, 0x3a, 0x00, 0x27),
};
