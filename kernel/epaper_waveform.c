// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waveform files: register LUTs and voltages for modes that OTP lacks
 *
 * A file sets the voltages on the glass, so each family checks the fields that
 * its datasheets bound. Each check returns why it refuses, or NULL.
 */

#include <linux/crc32.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "compat.h"
#include "epaper_controller.h"
#include "epaper_inks.h"
#include "epaper_panel.h"
#include "epaper_waveform.h"

#define WAVEFORM_MAGIC		"EPWF"
#define WAVEFORM_VERSION	1
#define WAVEFORM_FLAG_MODE_2	BIT(0)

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

const char *epaper_waveform_check_frames(u64 frames)
{
	if (!frames)
		return "a waveform has no frames";
	if (frames > EPAPER_MAX_FRAMES)
		return "a waveform has more than " __stringify(EPAPER_MAX_FRAMES) " frames";

	return NULL;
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
	const struct epaper_lut_format *format = panel->controller->lut;
	size_t length = le16_to_cpu(record->length);
	bool grey = record->mode == EPAPER_GREY;
	struct epaper_waveform *wf;

	if (record->mode >= ARRAY_SIZE(set->mode))
		return "a waveform is for an unknown mode";
	if (set->modes & BIT(record->mode))
		return "two waveforms are for the same mode";
	if (record->reserved ||
	    record->flags & ~(format->mode_2_modes & BIT(record->mode) ? WAVEFORM_FLAG_MODE_2 : 0))
		return "a waveform has unknown flags";
	if (grey ? !waveform_is_permutation(record->grey_map) : record->grey_map)
		return "a waveform has a wrong grey map";
	if (panel->inks->planes > 1 &&
	    (!(format->colour_modes & BIT(record->mode)) || record->flags & WAVEFORM_FLAG_MODE_2))
		return "a waveform is for black and white glass only";
	if (length != format->size && length != format->size + format->voltages_size)
		return "a waveform has the wrong length for this controller";

	set->modes |= BIT(record->mode);
	wf = &set->mode[record->mode];
	memcpy(wf->lut, record->payload, format->size);
	wf->has_voltages = length > format->size;
	wf->differential = record->mode == EPAPER_PARTIAL || record->flags & WAVEFORM_FLAG_MODE_2;
	wf->grey_map = record->grey_map;

	return format->parse(format, wf, record->payload + format->size);
}

static const char *waveform_parse_file(struct epaper_waveforms *set,
				       const struct epaper_panel *panel, const u8 *data,
				       size_t size)
{
	const struct epaper_lut_format *format = panel->controller->lut;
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
	if (!format || le16_to_cpu(header->controller) != format->id)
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
EXPORT_SYMBOL_IF_KUNIT(epaper_waveforms_parse);
