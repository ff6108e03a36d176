// SPDX-License-Identifier: GPL-2.0-only
/* The layouts and limits of the Solomon controllers' LUTs */

#include "epaper_ssd16xx.h"

/* Only this Solomon frame rate is confirmed; the deadline allows for others. */
#define SSD16XX_FRAME_MS	20
#define SSD16XX_SOURCE_LUTS	4
#define SSD16XX_LEVEL_VSH2	3
#define SSD1680_GROUPS		12
#define SSD1677_GROUPS		10

static bool within(u8 value, u8 first, u8 last)
{
	return value >= first && value <= last;
}

/* Frames spent in one phase, repeats included */
static u64 ssd16xx_phase_frames(const u8 *lut, bool ssd1677, unsigned int group,
				unsigned int phase)
{
	const u8 *t;

	if (ssd1677) {
		/* Four lengths, then the group's repeat */
		t = lut + (SSD16XX_SOURCE_LUTS + 1) * SSD1677_GROUPS + 5 * group;
		return t[phase] * (t[4] + 1);
	}

	/* Twice two lengths and their repeat, then the group's repeat */
	t = lut + (SSD16XX_SOURCE_LUTS + 1) * SSD1680_GROUPS + 7 * group;
	return t[phase + phase / 2] * (t[phase / 2 * 3 + 2] + 1) * (t[6] + 1);
}

static u64 ssd16xx_frames(const u8 *lut, bool ssd1677, bool *uses_vsh2)
{
	unsigned int groups = ssd1677 ? SSD1677_GROUPS : SSD1680_GROUPS;
	unsigned int group, phase, i;
	u64 total = 0;

	for (group = 0; group < groups; group++) {
		for (phase = 0; phase < 4; phase++) {
			u64 frames = ssd16xx_phase_frames(lut, ssd1677, group, phase);

			total += frames;
			for (i = 0; frames && i < SSD16XX_SOURCE_LUTS; i++)
				if ((lut[i * groups + group] >> (6 - 2 * phase) & 3) ==
				    SSD16XX_LEVEL_VSH2)
					*uses_vsh2 = true;
		}
	}

	return total;
}

/* Return: the level in millivolts, or 0 if the code has none. */
static unsigned int ssd16xx_vsh_mv(u8 code)
{
	if (within(code, 0x23, 0x4b))
		return 9000 + (code - 0x23) * 200;
	if (within(code, 0x8e, 0xce))
		return 2400 + (code - 0x8e) * 100;

	return 0;
}

static const char *ssd16xx_check_voltages(const struct epaper_ssd16xx_voltages *v, bool ssd1677,
					  bool uses_vsh2)
{
	if (!ssd1677 && v->end_option != 0x02 && v->end_option != 0x07 && v->end_option != 0x22)
		return "the end option is unknown";
	if (v->gate && !within(v->gate, ssd1677 ? 0x07 : 0x03, 0x17))
		return "the voltage VGH is out of range";
	if (ssd16xx_vsh_mv(v->vsh1) < (ssd1677 ? 9000 : 2400))
		return "the voltage VSH1 is out of range";
	/* Vendors write 0 for a level that their LUT does not use. */
	if (!ssd16xx_vsh_mv(v->vsh2) && (v->vsh2 || uses_vsh2))
		return "the voltage VSH2 is out of range";
	if (ssd16xx_vsh_mv(v->vsh2) > ssd16xx_vsh_mv(v->vsh1))
		return "the voltage VSH2 is above VSH1";
	if (v->vsl % 2 || !within(v->vsl, ssd1677 ? 0x1a : 0x0a, 0x3a))
		return "the voltage VSL is out of range";
	if (!within(v->vcom, 0x08, 0x78))
		return "the voltage VCOM is out of range";

	return NULL;
}

static const char *ssd16xx_parse(const struct epaper_lut_format *format, struct epaper_waveform *wf,
				 const u8 *voltages)
{
	struct epaper_ssd16xx_voltages *v = (void *)wf->voltages;
	bool ssd1677 = format == &epaper_ssd1677_lut;
	bool uses_vsh2 = false;

	/* The fields of the SSD1683's LUT are not known well enough to judge. */
	if (format != &epaper_ssd1683_lut) {
		u64 frames = ssd16xx_frames(wf->lut, ssd1677, &uses_vsh2);
		const char *reason = epaper_waveform_check_frames(frames);

		if (reason)
			return reason;
		wf->duration_ms = frames * SSD16XX_FRAME_MS;
	}

	if (!wf->has_voltages)
		return NULL;

	v->end_option = ssd1677 ? 0 : *voltages++;
	v->gate = *voltages++;
	v->vsh1 = *voltages++;
	v->vsh2 = *voltages++;
	v->vsl = *voltages++;
	v->vcom = *voltages;

	return ssd16xx_check_voltages(v, ssd1677, uses_vsh2);
}

#define SSD16XX_LUT(number, lut, voltages) {			\
	.id = 0x##number,					\
	.size = (lut),						\
	.voltages_size = (voltages),				\
	.mode_2_modes = EPAPER_HAS_GREY,			\
	.colour_modes = EPAPER_HAS_FULL | EPAPER_HAS_FAST,	\
	.parse = ssd16xx_parse,					\
}

const struct epaper_lut_format epaper_ssd1677_lut = SSD16XX_LUT(1677, 105, 5);
const struct epaper_lut_format epaper_ssd1680_lut = SSD16XX_LUT(1680, 153, 6);
const struct epaper_lut_format epaper_ssd1681_lut = SSD16XX_LUT(1681, 153, 6);
const struct epaper_lut_format epaper_ssd1683_lut = SSD16XX_LUT(1683, 227, 6);
