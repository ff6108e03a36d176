// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waveform files: register LUTs and voltages for modes that OTP lacks
 *
 * A file sets the voltages on the glass, so every field that the datasheets
 * bound is checked. Each check returns why it refuses, or NULL.
 */

#include <linux/crc32.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "compat.h"
#include "epaper_controller.h"
#include "epaper_panel.h"
#include "epaper_waveform.h"

#define WAVEFORM_MAGIC		"EPWF"
#define WAVEFORM_VERSION	1
#define WAVEFORM_FLAG_MODE_2	BIT(0)
#define WAVEFORM_MAX_FRAMES	3000

/* A header, its records, and the CRC-32 of both */
struct waveform_header {
	u8 magic[4];
	u8 version;
	u8 records;
	__le16 controller;
	__le32 size;
} __packed;

struct waveform_record {
	u8 mode;
	u8 flags;
	u8 grey_map;
	u8 reserved;
	__le16 length;
	u8 payload[];
} __packed;

/* Only this Solomon frame rate is confirmed; the deadline allows for others. */
#define SSD16XX_FRAME_MS	20
#define SSD16XX_SOURCE_LUTS	4
#define SSD16XX_LEVEL_VSH2	3
#define SSD1680_GROUPS		12
#define SSD1677_GROUPS		10

#define UC8179_GROUP_SIZE	6
#define UC8179_GROUPS		7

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

static const char *waveform_check_frames(u64 frames)
{
	if (!frames)
		return "a waveform has no frames";
	if (frames > WAVEFORM_MAX_FRAMES)
		return "a waveform has more than " __stringify(WAVEFORM_MAX_FRAMES) " frames";

	return NULL;
}

static const char *ssd16xx_parse(struct epaper_waveform *wf,
				 const struct epaper_controller *controller, const u8 *voltages)
{
	bool ssd1677 = controller->id == EPAPER_SSD1677;
	bool uses_vsh2 = false;

	/* The fields of the SSD1683's LUT are not known well enough to judge. */
	if (controller->id != EPAPER_SSD1683) {
		u64 frames = ssd16xx_frames(wf->lut, ssd1677, &uses_vsh2);
		const char *reason = waveform_check_frames(frames);

		if (reason)
			return reason;
		wf->duration_ms = frames * SSD16XX_FRAME_MS;
	}

	if (!wf->has_voltages)
		return NULL;

	wf->ssd16xx.end_option = ssd1677 ? 0 : *voltages++;
	wf->ssd16xx.gate = *voltages++;
	wf->ssd16xx.vsh1 = *voltages++;
	wf->ssd16xx.vsh2 = *voltages++;
	wf->ssd16xx.vsl = *voltages++;
	wf->ssd16xx.vcom = *voltages;

	return ssd16xx_check_voltages(&wf->ssd16xx, ssd1677, uses_vsh2);
}

static const char *uc8179_parse(struct epaper_waveform *wf, const u8 *voltages)
{
	static const u8 hz[] = {
		5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 130, 150, 200
	};
	const struct epaper_uc8179_voltages *v = &wf->uc8179;
	unsigned int longest = 0, table, group;
	const u8 *g = wf->lut;

	if (!wf->has_voltages)
		return "a waveform lacks its voltages";

	memcpy(&wf->uc8179, voltages, sizeof(wf->uc8179));
	if (v->gate > 0x07)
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
	for (table = 0; table < EPAPER_UC8179_TABLES; table++) {
		unsigned int frames = 0;

		for (group = 0; group < UC8179_GROUPS; group++, g += UC8179_GROUP_SIZE)
			frames += (g[1] + g[2] + g[3] + g[4]) * g[5];
		longest = max(longest, frames);
	}
	wf->duration_ms = min_t(unsigned int, longest, WAVEFORM_MAX_FRAMES) * MSEC_PER_SEC /
			  hz[v->frame_rate];

	return waveform_check_frames(longest);
}

static bool waveform_is_permutation(u8 grey_map)
{
	unsigned int level, seen = 0;

	for (level = 0; level < EPAPER_GREY_LEVELS; level++)
		seen |= BIT(EPAPER_GREY_BITS(grey_map, level));

	return seen == GENMASK(EPAPER_GREY_LEVELS - 1, 0);
}

static const char *waveform_parse_record(struct epaper_waveforms *set,
					 const struct epaper_panel *panel,
					 const struct waveform_record *record)
{
	const struct epaper_controller *controller = panel->controller;
	size_t length = le16_to_cpu(record->length);
	bool uc8179 = controller->id == EPAPER_UC8179;
	bool grey = record->mode == EPAPER_GREY;
	struct epaper_waveform *wf;

	if (record->mode >= ARRAY_SIZE(set->mode))
		return "a waveform is for an unknown mode";
	if (set->modes & BIT(record->mode))
		return "two waveforms are for the same mode";
	if (record->reserved || record->flags & ~(grey && !uc8179 ? WAVEFORM_FLAG_MODE_2 : 0))
		return "a waveform has unknown flags";
	if (grey ? !waveform_is_permutation(record->grey_map) : record->grey_map)
		return "a waveform has a wrong grey map";
	if (panel->red && (uc8179 || grey || record->mode == EPAPER_PARTIAL))
		return "a waveform is for black and white glass only";
	if (length != controller->lut_size &&
	    length != controller->lut_size + controller->voltages_size)
		return "a waveform has the wrong length for this controller";

	set->modes |= BIT(record->mode);
	wf = &set->mode[record->mode];
	memcpy(wf->lut, record->payload, controller->lut_size);
	wf->has_voltages = length > controller->lut_size;
	wf->differential = record->mode == EPAPER_PARTIAL || record->flags & WAVEFORM_FLAG_MODE_2;
	wf->grey_map = record->grey_map;

	if (uc8179)
		return uc8179_parse(wf, record->payload + controller->lut_size);

	return ssd16xx_parse(wf, controller, record->payload + controller->lut_size);
}

static const char *waveform_parse_file(struct epaper_waveforms *set,
				       const struct epaper_panel *panel, const u8 *data,
				       size_t size)
{
	const struct waveform_header *header = (const void *)data;
	size_t at = sizeof(*header);
	unsigned int i;

	if (memcmp(data, WAVEFORM_MAGIC, min(size, sizeof(header->magic))))
		return "not a waveform file";
	if (size < sizeof(*header) + sizeof(__le32))
		return "the file is truncated";
	if (header->version != WAVEFORM_VERSION)
		return "the format version is unknown";
	if (size < le32_to_cpu(header->size))
		return "the file is truncated";
	if (size > le32_to_cpu(header->size))
		return "the file is longer than its header says";

	size -= sizeof(__le32);
	if (~crc32_le(~0, data, size) != get_unaligned_le32(data + size))
		return "the checksum is wrong";
	if (le16_to_cpu(header->controller) != panel->controller->id)
		return "the file is for another controller";
	if (!header->records)
		return "the file holds no waveform";

	for (i = 0; i < header->records; i++) {
		const struct waveform_record *record = (const void *)(data + at);
		const char *reason;

		if (size - at < sizeof(*record) ||
		    size - at - sizeof(*record) < le16_to_cpu(record->length))
			return "a waveform runs past the end of the file";

		reason = waveform_parse_record(set, panel, record);
		if (reason)
			return reason;
		at += sizeof(*record) + le16_to_cpu(record->length);
	}

	return at == size ? NULL : "bytes follow the last waveform";
}

/**
 * epaper_waveforms_parse - read and check a waveform file
 * @set: filled with the waveforms; left empty if the file is refused
 * @panel: the panel that the file is meant for
 * @data: the file
 * @size: its size
 *
 * Return: NULL, or why the file is refused.
 */
const char *epaper_waveforms_parse(struct epaper_waveforms *set, const struct epaper_panel *panel,
				   const u8 *data, size_t size)
{
	const char *reason;

	memset(set, 0, sizeof(*set));
	reason = waveform_parse_file(set, panel, data, size);
	if (reason)
		set->modes = 0;

	return reason;
}
