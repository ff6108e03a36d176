// SPDX-License-Identifier: GPL-2.0-only
/* The layout and limits of the UC8179's LUTs */

#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "uc8179.h"

#define UC8179_GROUP_SIZE	6
#define UC8179_GROUPS		7
/* The datasheet sets this bit beside the gate level, and the proven drivers clear it. */
#define UC8179_VCOM_SLEW	BIT(4)

static const char *uc8179_parse(const struct epaper_lut_format *format, struct epaper_waveform *wf,
				const u8 *voltages)
{
	static const u8 hz[] = {
		5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 130, 150, 200
	};
	const struct epaper_uc8179_voltages *v = (const void *)wf->voltages;
	unsigned int longest = 0, table, group;
	const u8 *g = wf->lut;

	if (!wf->has_voltages)
		return "a waveform lacks its voltages";

	memcpy(wf->voltages, voltages, sizeof(*v));
	if ((v->gate & ~UC8179_VCOM_SLEW) > 0x07)
		return "the voltage VGH is out of range";
	if (v->vdh > 0x3f)
		return "the voltage VDH is out of range";
	if (v->vdl > 0x3f)
		return "the voltage VDL is out of range";
	if (v->vcom > 0x4f)
		return "the voltage VCOM is out of range";
	if (v->frame_rate >= ARRAY_SIZE(hz))
		return "the frame rate is out of range";

	/* A group is its levels, four lengths, and how often it runs. */
	for (table = 0; table < UC8179_TABLES; table++) {
		unsigned int total = 0;
		bool ended = false;

		for (group = 0; group < UC8179_GROUPS; group++, g += UC8179_GROUP_SIZE) {
			unsigned int frames = (g[1] + g[2] + g[3] + g[4]) * g[5];

			if (frames && ended)
				return "a group follows the empty one that ends its table";
			ended = !frames;
			total += frames;
		}
		longest = max(longest, total);
	}
	wf->duration_ms = min_t(unsigned int, longest, EPAPER_MAX_FRAMES) * MSEC_PER_SEC /
			  hz[v->frame_rate];

	return epaper_waveform_check_frames(longest);
}

const struct epaper_lut_format epaper_uc8179_lut = {
	.id = 0x8179,
	.size = UC8179_TABLES * UC8179_TABLE_SIZE,
	.voltages_size = sizeof(struct epaper_uc8179_voltages),
	.parse = uc8179_parse,
};
