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
/* Most frame rates are undocumented. This one is confirmed; the deadline allows for others. */
#define SSD16XX_FRAME_US	20000

#define SSD1683_PHASE_LEVEL	GENMASK(7, 6)
#define SSD1683_PHASE_FRAMES	GENMASK(5, 0)

#define SSD1677_DISPLAY_OPTIONS	0x37

/* The parameters of SSD16XX_SOURCE_VOLTAGE */
enum { SSD16XX_VSH1, SSD16XX_VSH2, SSD16XX_VSL };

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
 * @has_end_option: the controller has that register
 * @vcom_floats: the level that is VSH2 for pixels is defined for VCOM too
 * @distinct_vsh: VSH2 may not even equal VSH1
 */
struct ssd16xx_limits {
	const struct ssd16xx_layout *layout[2];
	struct epaper_range rates[EPAPER_MAX_RANGES];
	const u16 *frame_us;
	bool has_end_option;
	bool vcom_floats;
	bool distinct_vsh;
};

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
	const u8 *lut = epaper_waveform_find(wf, SSD16XX_LUT);
	unsigned int i;
	u32 total = 0;

	for (i = 0; i < layout->groups * SSD16XX_PHASES; i++) {
		unsigned int group = i / SSD16XX_PHASES;
		u8 level, rate = ssd16xx_rate(layout, lut, group);
		u32 frames;

		frames = layout->phase(layout, lut, table, group, i % SSD16XX_PHASES, &level);
		if (!frames)
			continue;
		total += frames;

		if (!epaper_ranges_allow(limits->rates, rate))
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
					  const struct epaper_waveform *wf, bool uses_vsh2)
{
	const u8 *v = epaper_waveform_find(wf, SSD16XX_SOURCE_VOLTAGE);

	if (!v != !epaper_waveform_find(wf, SSD16XX_GATE_VOLTAGE) ||
	    !v != !epaper_waveform_find(wf, SSD16XX_VCOM) ||
	    (limits->has_end_option && !v != !epaper_waveform_find(wf, SSD16XX_END_OPTION)))
		return "a waveform has only some of its voltages";
	if (!v)
		return NULL;

	if (v[SSD16XX_VSL] % 2)
		return EPAPER_OUT_OF_RANGE("VSL");
	/* Vendors write 0 for a level that their LUT does not use. */
	if (!v[SSD16XX_VSH2])
		return uses_vsh2 ? EPAPER_OUT_OF_RANGE("VSH2") : NULL;
	if (ssd16xx_vsh_mv(v[SSD16XX_VSH2]) > ssd16xx_vsh_mv(v[SSD16XX_VSH1]))
		return "the voltage VSH2 is above VSH1";
	if (limits->distinct_vsh && v[SSD16XX_VSH2] == v[SSD16XX_VSH1])
		return "the voltage VSH2 equals VSH1";

	return NULL;
}

static const char *ssd16xx_check(const struct epaper_lut_format *format, struct epaper_waveform *wf)
{
	const struct ssd16xx_limits *limits = format->limits;
	const struct ssd16xx_layout *layout = limits->layout[wf->differential];
	struct ssd16xx_summary sum = { .frame_us = SSD16XX_FRAME_US };
	const u8 *lut = epaper_waveform_find(wf, SSD16XX_LUT);
	const char *reason = NULL;
	unsigned int table;

	if (wf->grey_map && layout->tables - 1 < EPAPER_GREY_LEVELS)
		return "a grey waveform needs display mode 2 on this controller";
	if (memchr_inv(lut + layout->unused_at, 0, layout->unused_size))
		return "a waveform is not laid out for display mode 2";

	for (table = 0; table < layout->tables && !reason; table++)
		reason = ssd16xx_check_table(limits, wf, table, &sum);
	reason = reason ?: epaper_waveform_check_frames(sum.frames);
	if (reason)
		return reason;
	wf->duration_ms = sum.frames * sum.frame_us / USEC_PER_MSEC;

	return ssd16xx_check_voltages(limits, wf, sum.uses_vsh2);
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

#define SSD16XX_VGH_CODES(...) \
	{ SSD16XX_GATE_VOLTAGE, 0, { __VA_ARGS__ }, EPAPER_OUT_OF_RANGE("VGH") }
#define SSD16XX_SOURCE_CODES(level, ...) \
	{ SSD16XX_SOURCE_VOLTAGE, SSD16XX_##level, { __VA_ARGS__ }, EPAPER_OUT_OF_RANGE(#level) }
#define SSD16XX_VCOM_CODES(...) \
	{ SSD16XX_VCOM, 0, { __VA_ARGS__ }, EPAPER_OUT_OF_RANGE("VCOM") }
#define SSD16XX_END_CODES(...) \
	{ SSD16XX_END_OPTION, 0, { __VA_ARGS__ }, "the end option is unknown" }
#define SSD16XX_BOOSTER_CODES(index, ...) \
	{ SSD16XX_BOOSTER, index, { __VA_ARGS__ }, "the booster setting is out of range" }

const struct epaper_lut_format epaper_ssd1677_lut = {
	.commands = (const struct epaper_lut_command[]){
		{ SSD16XX_LUT, 105, 105, true },
		{ SSD16XX_GATE_VOLTAGE, 1, 1 },
		{ SSD16XX_SOURCE_VOLTAGE, 3, 3 },
		{ SSD16XX_VCOM, 1, 1, .from_otp = true },
		{ SSD1677_DISPLAY_OPTIONS, 10, 10 },
		{}
	},
	.bounds = (const struct epaper_lut_bound[]){
		SSD16XX_VGH_CODES({ 0x00, 0x00 }, { 0x07, 0x17 }),
		SSD16XX_SOURCE_CODES(VSH1, { 0x23, 0x4b }),
		SSD16XX_SOURCE_CODES(VSH2, { 0x00, 0x00 }, { 0x23, 0x4b }, { 0x8e, 0xce }),
		SSD16XX_SOURCE_CODES(VSL, { 0x1a, 0x3a }),
		SSD16XX_VCOM_CODES({ 0x08, 0xa0 }),
		{ SSD1677_DISPLAY_OPTIONS, 0, { { 0x00, 0x00 } }, "a display option is unknown" },
		{}
	},
	.mode_2_modes = EPAPER_HAS_GREY,
	.colour_modes = EPAPER_HAS_FULL | EPAPER_HAS_FAST,
	.check = ssd16xx_check,
	.limits = &(const struct ssd16xx_limits){
		.layout = { &ssd1677_layout, &ssd1677_layout },
		.rates = { { 0x0, 0xf } },
		.distinct_vsh = true,
	},
};

/* Also the SSD1681's */
const struct epaper_lut_format epaper_ssd1680_lut = {
	.commands = (const struct epaper_lut_command[]){
		{ SSD16XX_LUT, 153, 153, true },
		{ SSD16XX_END_OPTION, 1, 1 },
		{ SSD16XX_GATE_VOLTAGE, 1, 1 },
		{ SSD16XX_SOURCE_VOLTAGE, 3, 3 },
		{ SSD16XX_VCOM, 1, 1, .from_otp = true },
		{}
	},
	.bounds = (const struct epaper_lut_bound[]){
		SSD16XX_END_CODES({ 0x02, 0x02 }, { 0x07, 0x07 }, { 0x22, 0x22 }),
		SSD16XX_VGH_CODES({ 0x00, 0x00 }, { 0x03, 0x17 }),
		SSD16XX_SOURCE_CODES(VSH1, { 0x23, 0x4b }, { 0x8e, 0xce }),
		SSD16XX_SOURCE_CODES(VSH2, { 0x00, 0x00 }, { 0x23, 0x4b }, { 0x8e, 0xce }),
		SSD16XX_SOURCE_CODES(VSL, { 0x0a, 0x3a }),
		SSD16XX_VCOM_CODES({ 0x08, 0x78 }),
		{}
	},
	.mode_2_modes = EPAPER_HAS_GREY,
	.colour_modes = EPAPER_HAS_FULL | EPAPER_HAS_FAST,
	.check = ssd16xx_check,
	.limits = &(const struct ssd16xx_limits){
		.layout = { &ssd1680_layout, &ssd1680_layout },
		.rates = { { 0x0, 0x7 } },
		.has_end_option = true,
	},
};

const struct epaper_lut_format epaper_ssd1683_lut = {
	.commands = (const struct epaper_lut_command[]){
		{ SSD16XX_LUT, 227, 227, true },
		{ SSD16XX_END_OPTION, 1, 1 },
		{ SSD16XX_GATE_VOLTAGE, 1, 1 },
		{ SSD16XX_SOURCE_VOLTAGE, 3, 3 },
		{ SSD16XX_VCOM, 1, 1, .from_otp = true },
		{ SSD16XX_BOOSTER, 4, 4 },
		{}
	},
	.bounds = (const struct epaper_lut_bound[]){
		SSD16XX_END_CODES({ 0x07, 0x07 }, { 0x22, 0x22 }),
		SSD16XX_VGH_CODES({ 0x00, 0x00 }, { 0x03, 0x17 }),
		SSD16XX_SOURCE_CODES(VSH1, { 0x21, 0x4b }),
		SSD16XX_SOURCE_CODES(VSH2, { 0x00, 0x00 }, { 0x21, 0x4b }, { 0x8e, 0xcc }),
		SSD16XX_SOURCE_CODES(VSL, { 0x0a, 0x3a }),
		SSD16XX_VCOM_CODES({ 0x08, 0x78 }),
		SSD16XX_BOOSTER_CODES(0, { 0x80, 0xff }),
		SSD16XX_BOOSTER_CODES(1, { 0x80, 0xff }),
		SSD16XX_BOOSTER_CODES(2, { 0x80, 0xff }),
		SSD16XX_BOOSTER_CODES(3, { 0x00, 0x3f }),
		{}
	},
	.mode_2_modes = EPAPER_HAS_FULL | EPAPER_HAS_FAST | EPAPER_HAS_GREY,
	.colour_modes = EPAPER_HAS_FULL | EPAPER_HAS_FAST,
	.check = ssd16xx_check,
	.limits = &(const struct ssd16xx_limits){
		.layout = { &ssd1683_mode_1_layout, &ssd1683_mode_2_layout },
		.rates = { { 0x1, 0x5 }, { 0x9, 0xc } },
		.frame_us = ssd1683_frame_us,
		.has_end_option = true,
		.vcom_floats = true,
	},
};

#define SSD16XX_RATE_CODES(command, last) \
	{ command, 0, { { 0x00, last } }, "the frame rate is unknown" }

/* No datasheet has VSH1's code 07, but Pimoroni's yellow glass runs on it. */
static const struct epaper_lut_bound ssd1675_bounds[] = {
	SSD16XX_VGH_CODES({ 0x03, 0x17 }),
	SSD16XX_SOURCE_CODES(VSH1, { 0x07, 0x07 }, { 0x23, 0x4b }, { 0x8e, 0xce }),
	SSD16XX_SOURCE_CODES(VSH2, { 0x23, 0x4b }, { 0x8e, 0xce }),
	SSD16XX_SOURCE_CODES(VSL, { 0x1a, 0x3a }),
	SSD16XX_VCOM_CODES({ 0x08, 0x78 }),
	SSD16XX_RATE_CODES(SSD16XX_DUMMY_LINES, 0x7f),
	SSD16XX_RATE_CODES(SSD16XX_LINE_TIME, 0x0f),
	{}
};

#define SSD1675_LUT(...) {							\
	.commands = (const struct epaper_lut_command[]){			\
		{ SSD16XX_LUT, __VA_ARGS__, true },				\
		{ SSD16XX_GATE_VOLTAGE, 1, 1, true },				\
		{ SSD16XX_SOURCE_VOLTAGE, 3, 3, true },				\
		{ SSD16XX_VCOM, 1, 1, true },					\
		{ SSD16XX_DUMMY_LINES, 1, 1, true },				\
		{ SSD16XX_LINE_TIME, 1, 1, true },				\
		{}								\
	},									\
	.bounds = ssd1675_bounds,						\
	.colour_modes = EPAPER_HAS_FULL,					\
}

/* Also the SSD1619A's */
const struct epaper_lut_format epaper_ssd1675a_lut = SSD1675_LUT(70, 70);
const struct epaper_lut_format epaper_ssd1675b_lut = SSD1675_LUT(100, 100);

/* The SSD1673's datasheet stops at VCOM's code 9b, but every proven driver sends a8. */
static const struct epaper_lut_bound ssd1608_bounds[] = {
	SSD16XX_BOOSTER_CODES(0, { 0x80, 0xff }),
	SSD16XX_BOOSTER_CODES(1, { 0x80, 0xff }),
	SSD16XX_BOOSTER_CODES(2, { 0x80, 0xff }),
	SSD16XX_VCOM_CODES({ 0x0f, 0xa8 }),
	SSD16XX_RATE_CODES(SSD16XX_DUMMY_LINES, 0x7f),
	SSD16XX_RATE_CODES(SSD16XX_LINE_TIME, 0x0f),
	{}
};

static const char *ssd1608_check(const struct epaper_lut_format *format, struct epaper_waveform *wf)
{
	return wf->grey_map ? "a grey waveform needs two planes" : NULL;
}

#define SSD1608_LUT(...) {							\
	.commands = (const struct epaper_lut_command[]){			\
		{ SSD16XX_LUT, __VA_ARGS__, true },				\
		{ SSD16XX_BOOSTER, 3, 3, true },				\
		{ SSD16XX_VCOM, 1, 1, true },					\
		{ SSD16XX_DUMMY_LINES, 1, 1, true },				\
		{ SSD16XX_LINE_TIME, 1, 1, true },				\
		{}								\
	},									\
	.bounds = ssd1608_bounds,						\
	.check = ssd1608_check,							\
}

/* Also the SSD1607's */
const struct epaper_lut_format epaper_ssd1608_lut = SSD1608_LUT(30, 30);
const struct epaper_lut_format epaper_ssd1673_lut = SSD1608_LUT(29, 29);
