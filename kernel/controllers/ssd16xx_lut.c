// SPDX-License-Identifier: GPL-2.0-only
/* The layouts and limits of the Solomon controllers' LUTs */

#include <linux/bitfield.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "ssd16xx.h"

#define SSD16XX_PHASES		4
#define SSD16XX_LEVEL_VSH2	3
#define SSD16XX_MAX_RANGES	3
/* Most frame rates are undocumented. This one is confirmed; the deadline allows for others. */
#define SSD16XX_FRAME_US	20000

#define SSD1683_PHASE_LEVEL	GENMASK(7, 6)
#define SSD1683_PHASE_FRAMES	GENMASK(5, 0)

/* Codes from @first to @last. A list of these ends with its array, or at a @last of 0. */
struct ssd16xx_range {
	u8 first;
	u8 last;
};

/**
 * struct ssd16xx_layout - how a controller reads the bytes of a LUT
 * @tables: tables, each of which drives VCOM or one kind of pixel
 * @vcom_table: the one that drives VCOM
 * @groups: groups of phases in each table
 * @phase: returns the frames spent in a phase, repeats included, and sets its level
 * @rates_at: where the frame-rate codes begin
 * @rate_per_group: each group has a code of four bits; otherwise one byte serves all
 * @unused_at: the first of the bytes that must be zero
 * @unused_size: their number
 */
struct ssd16xx_layout {
	u8 tables;
	u8 vcom_table;
	u8 groups;
	u32 (*phase)(const struct ssd16xx_layout *layout, const u8 *lut, unsigned int table,
		     unsigned int group, unsigned int phase, u8 *level);
	u8 rates_at;
	bool rate_per_group;
	u8 unused_at;
	u8 unused_size;
};

/**
 * struct ssd16xx_limits - what a datasheet allows in a waveform
 * @layout: for display modes 1 and 2
 * @rates: frame-rate codes
 * @frame_us: optional; the length of a frame, by its code
 * @end_options: end options; none if the controller lacks the register
 * @gate: codes of VGH, apart from the reset value 0
 * @vsh1: codes of VSH1
 * @vsh2: codes of VSH2
 * @vsl: codes of VSL, of which only the even ones count
 * @vcom: codes of VCOM
 * @vcom_floats: the level that is VSH2 for pixels is defined for VCOM too
 * @distinct_vsh: VSH2 may not even equal VSH1
 */
struct ssd16xx_limits {
	const struct ssd16xx_layout *layout[2];
	struct ssd16xx_range rates[SSD16XX_MAX_RANGES];
	const u16 *frame_us;
	struct ssd16xx_range end_options[SSD16XX_MAX_RANGES];
	struct ssd16xx_range gate[SSD16XX_MAX_RANGES];
	struct ssd16xx_range vsh1[SSD16XX_MAX_RANGES];
	struct ssd16xx_range vsh2[SSD16XX_MAX_RANGES];
	struct ssd16xx_range vsl[SSD16XX_MAX_RANGES];
	struct ssd16xx_range vcom[SSD16XX_MAX_RANGES];
	bool vcom_floats;
	bool distinct_vsh;
};

static bool ssd16xx_allows(const struct ssd16xx_range *ranges, u8 code)
{
	unsigned int i;

	for (i = 0; i < SSD16XX_MAX_RANGES && ranges[i].last; i++)
		if (code >= ranges[i].first && code <= ranges[i].last)
			return true;

	return false;
}

/* A byte of levels for each table and group comes first, and all tables share the timing. */
static u32 ssd1680_phase(const struct ssd16xx_layout *layout, const u8 *lut, unsigned int table,
			 unsigned int group, unsigned int phase, u8 *level)
{
	/* Twice two lengths and their repeat, then the group's repeat */
	const u8 *t = lut + layout->tables * layout->groups + 7 * group;

	*level = lut[table * layout->groups + group] >> (6 - 2 * phase) & 3;

	return t[phase + phase / 2] * (t[phase / 2 * 3 + 2] + 1) * (t[6] + 1);
}

static u32 ssd1677_phase(const struct ssd16xx_layout *layout, const u8 *lut, unsigned int table,
			 unsigned int group, unsigned int phase, u8 *level)
{
	/* Four lengths, then the group's repeat */
	const u8 *t = lut + layout->tables * layout->groups + 5 * group;

	*level = lut[table * layout->groups + group] >> (6 - 2 * phase) & 3;

	return t[phase] * (t[4] + 1);
}

static u32 ssd1683_phase(const struct ssd16xx_layout *layout, const u8 *lut, unsigned int table,
			 unsigned int group, unsigned int phase, u8 *level)
{
	/* The group's count, four phases, and a count for each pair of them; 0 skips. */
	const u8 *g = lut + 7 * (table * layout->groups + group);

	*level = FIELD_GET(SSD1683_PHASE_LEVEL, g[1 + phase]);

	return FIELD_GET(SSD1683_PHASE_FRAMES, g[1 + phase]) * g[5 + phase / 2] * g[0];
}

static u8 ssd16xx_rate(const struct ssd16xx_layout *layout, const u8 *lut, unsigned int group)
{
	if (!layout->rate_per_group)
		return lut[layout->rates_at];

	return lut[layout->rates_at + group / 2] >> (group % 2 ? 0 : 4) & 0xf;
}

/* What the tables of a LUT add up to */
struct ssd16xx_summary {
	u32 frames;
	u32 frame_us;
	bool uses_vsh2;
};

static const char *ssd16xx_check_table(const struct ssd16xx_limits *limits,
				       const struct epaper_waveform *wf, unsigned int table,
				       struct ssd16xx_summary *sum)
{
	const struct ssd16xx_layout *layout = limits->layout[wf->differential];
	unsigned int i;
	u32 total = 0;

	for (i = 0; i < layout->groups * SSD16XX_PHASES; i++) {
		unsigned int group = i / SSD16XX_PHASES;
		u8 level, rate = ssd16xx_rate(layout, wf->lut, group);
		u32 frames;

		frames = layout->phase(layout, wf->lut, table, group, i % SSD16XX_PHASES, &level);
		if (!frames)
			continue;
		total += frames;

		if (!ssd16xx_allows(limits->rates, rate))
			return "the frame rate is out of range";
		if (limits->frame_us)
			sum->frame_us = limits->frame_us[rate];

		if (level != SSD16XX_LEVEL_VSH2)
			continue;
		if (table != layout->vcom_table)
			sum->uses_vsh2 = true;
		else if (!limits->vcom_floats)
			return "the VCOM table has an undefined level";
	}
	sum->frames = max(sum->frames, total);

	return NULL;
}

/* Codes with bit 7 set are the lower levels, in finer steps. */
static int ssd16xx_vsh_mv(u8 code)
{
	return code & BIT(7) ? 2400 + (code - 0x8e) * 100 : 9000 + (code - 0x23) * 200;
}

static const char *ssd16xx_check_voltages(const struct ssd16xx_limits *limits,
					  const struct epaper_ssd16xx_voltages *v, bool uses_vsh2)
{
	if (limits->end_options[0].last && !ssd16xx_allows(limits->end_options, v->end_option))
		return "the end option is unknown";
	if (v->gate && !ssd16xx_allows(limits->gate, v->gate))
		return "the voltage VGH is out of range";
	if (!ssd16xx_allows(limits->vsh1, v->vsh1))
		return "the voltage VSH1 is out of range";
	if (v->vsl % 2 || !ssd16xx_allows(limits->vsl, v->vsl))
		return "the voltage VSL is out of range";
	if (!ssd16xx_allows(limits->vcom, v->vcom))
		return "the voltage VCOM is out of range";

	/* Vendors write 0 for a level that their LUT does not use. */
	if (!v->vsh2 && !uses_vsh2)
		return NULL;
	if (!ssd16xx_allows(limits->vsh2, v->vsh2))
		return "the voltage VSH2 is out of range";
	if (ssd16xx_vsh_mv(v->vsh2) > ssd16xx_vsh_mv(v->vsh1))
		return "the voltage VSH2 is above VSH1";
	if (limits->distinct_vsh && v->vsh2 == v->vsh1)
		return "the voltage VSH2 equals VSH1";

	return NULL;
}

static const char *ssd16xx_parse(const struct epaper_lut_format *format, struct epaper_waveform *wf,
				 const u8 *voltages)
{
	const struct ssd16xx_limits *limits = format->limits;
	const struct ssd16xx_layout *layout = limits->layout[wf->differential];
	struct ssd16xx_summary sum = { .frame_us = SSD16XX_FRAME_US };
	struct epaper_ssd16xx_voltages *v = (void *)wf->voltages;
	const char *reason = NULL;
	unsigned int table;

	if (wf->grey_map && layout->tables - 1 < EPAPER_GREY_LEVELS)
		return "a grey waveform needs display mode 2 on this controller";
	if (memchr_inv(wf->lut + layout->unused_at, 0, layout->unused_size))
		return "a waveform is not laid out for display mode 2";

	for (table = 0; table < layout->tables && !reason; table++)
		reason = ssd16xx_check_table(limits, wf, table, &sum);
	reason = reason ?: epaper_waveform_check_frames(sum.frames);
	if (reason)
		return reason;
	wf->duration_ms = sum.frames * sum.frame_us / USEC_PER_MSEC;

	if (!wf->has_voltages)
		return NULL;

	/* Where there is no end option, the rest follows the LUT directly. */
	memcpy(wf->voltages + sizeof(*v) - format->voltages_size, voltages, format->voltages_size);

	return ssd16xx_check_voltages(limits, v, sum.uses_vsh2);
}

static const struct ssd16xx_layout ssd1677_layout = {
	.tables = 5, .vcom_table = 4, .groups = 10, .phase = ssd1677_phase,
	.rates_at = 100, .rate_per_group = true,
};

static const struct ssd16xx_layout ssd1680_layout = {
	.tables = 5, .vcom_table = 4, .groups = 12, .phase = ssd1680_phase,
	.rates_at = 144, .rate_per_group = true,
};

/* VCOM, red, white and black */
static const struct ssd16xx_layout ssd1683_mode_1_layout = {
	.tables = 4, .groups = 8, .phase = ssd1683_phase, .rates_at = 224,
};

/* VCOM, and each pair of an old and a new pixel */
static const struct ssd16xx_layout ssd1683_mode_2_layout = {
	.tables = 5, .groups = 6, .phase = ssd1683_phase, .rates_at = 224,
	.unused_at = 210, .unused_size = 14,
};

static const u16 ssd1683_frame_us[] = {
	[0x1] = 40000, 20000, 13334, 10000, 8000,
	[0x9] = 26667, 16000, 11429, 8889,
};

static const struct ssd16xx_limits ssd1677_limits = {
	.layout = { &ssd1677_layout, &ssd1677_layout },
	.rates = { { 0x0, 0xf } },
	.gate = { { 0x07, 0x17 } },
	.vsh1 = { { 0x23, 0x4b } },
	.vsh2 = { { 0x23, 0x4b }, { 0x8e, 0xce } },
	.vsl = { { 0x1a, 0x3a } },
	.vcom = { { 0x08, 0xa0 } },
	.distinct_vsh = true,
};

static const struct ssd16xx_limits ssd1680_limits = {
	.layout = { &ssd1680_layout, &ssd1680_layout },
	.rates = { { 0x0, 0x7 } },
	.end_options = { { 0x02, 0x02 }, { 0x07, 0x07 }, { 0x22, 0x22 } },
	.gate = { { 0x03, 0x17 } },
	.vsh1 = { { 0x23, 0x4b }, { 0x8e, 0xce } },
	.vsh2 = { { 0x23, 0x4b }, { 0x8e, 0xce } },
	.vsl = { { 0x0a, 0x3a } },
	.vcom = { { 0x08, 0x78 } },
};

static const struct ssd16xx_limits ssd1683_limits = {
	.layout = { &ssd1683_mode_1_layout, &ssd1683_mode_2_layout },
	.rates = { { 0x1, 0x5 }, { 0x9, 0xc } },
	.frame_us = ssd1683_frame_us,
	.end_options = { { 0x07, 0x07 }, { 0x22, 0x22 } },
	.gate = { { 0x03, 0x17 } },
	.vsh1 = { { 0x21, 0x4b } },
	.vsh2 = { { 0x21, 0x4b }, { 0x8e, 0xcc } },
	.vsl = { { 0x0a, 0x3a } },
	.vcom = { { 0x08, 0x78 } },
	.vcom_floats = true,
};

#define SSD16XX_LUT(number, lut, voltages, mode_2, chip_limits) {	\
	.id = 0x##number,						\
	.size = (lut),							\
	.voltages_size = (voltages),					\
	.mode_2_modes = EPAPER_HAS_GREY | (mode_2),			\
	.colour_modes = EPAPER_HAS_FULL | EPAPER_HAS_FAST,		\
	.limits = &(chip_limits),					\
	.parse = ssd16xx_parse,						\
}

const struct epaper_lut_format epaper_ssd1677_lut = SSD16XX_LUT(1677, 105, 5, 0, ssd1677_limits);
const struct epaper_lut_format epaper_ssd1680_lut = SSD16XX_LUT(1680, 153, 6, 0, ssd1680_limits);
const struct epaper_lut_format epaper_ssd1681_lut = SSD16XX_LUT(1681, 153, 6, 0, ssd1680_limits);
const struct epaper_lut_format epaper_ssd1683_lut =
	SSD16XX_LUT(1683, 227, 6, EPAPER_HAS_FULL | EPAPER_HAS_FAST, ssd1683_limits);
