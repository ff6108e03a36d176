// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waveform files: register LUTs and voltages for modes that OTP lacks
 *
 * A file sets the voltages on the glass, so it may carry only the commands that
 * its controller's format lists, within the bounds there. Each check returns why
 * it refuses, or NULL.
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
#define WAVEFORM_FLAG_MODE_2	BIT(0)
#define WAVEFORM_NAME_SIZE	16
/* Of a mode's waveforms for several temperatures, the one for this is used. */
#define WAVEFORM_CELSIUS	20

#define WAVEFORM_CUT		"a waveform runs past the end of the file"
#define WAVEFORM_WRONG_LENGTH	"a waveform has the wrong length for this controller"

/* A header, since version 2 the controller's name, the records, and the CRC-32 of it all */
struct waveform_header {
	u8 magic[4];
	u8 version;
	u8 records;
	__le16 v1_controller;
	__le32 size;
} __packed;

/* Its payload follows. Since version 2, that is a waveform_use and then the commands. */
struct waveform_record {
	u8 mode;
	u8 flags;
	u8 grey_map;
	u8 reserved;
	__le16 length;
} __packed;

struct waveform_use {
	__le16 duration_ms;
	s8 min_celsius;
	s8 max_celsius;
} __packed;

struct waveform_command {
	u8 command;
	__le16 length;
} __packed;

/* Version 1 has bare parameters, in this order. It leaves out a first one that is always @lead. */
static const struct waveform_v1 {
	u16 id;
	const char *name;
	struct waveform_v1_part {
		u8 command;
		u8 length;
		u8 lead;
	} parts[10];
} waveform_v1[] = {
	{ 0x1677, "ssd1677", { { 0x32, 105 }, { 0x03, 1 }, { 0x04, 3 }, { 0x2c, 1 } } },
	{ 0x1680, "ssd1680", { { 0x32, 153 }, { 0x3f, 1 }, { 0x03, 1 }, { 0x04, 3 },
			       { 0x2c, 1 } } },
	{ 0x1681, "ssd1681", { { 0x32, 153 }, { 0x3f, 1 }, { 0x03, 1 }, { 0x04, 3 },
			       { 0x2c, 1 } } },
	{ 0x1683, "ssd1683", { { 0x32, 227 }, { 0x3f, 1 }, { 0x03, 1 }, { 0x04, 3 },
			       { 0x2c, 1 } } },
	{ 0x8179, "uc8179", { { 0x20, 42 }, { 0x21, 42 }, { 0x22, 42 }, { 0x23, 42 }, { 0x24, 42 },
			      { 0x25, 42 }, { 0x01, 3, 0x07 }, { 0x82, 1 }, { 0x30, 1 } } },
};

/* What is left to read */
struct waveform_input {
	const u8 *data;
	size_t size;
};

static const void *waveform_take(struct waveform_input *in, size_t size)
{
	if (size > in->size)
		return NULL;

	in->data += size;
	in->size -= size;

	return in->data - size;
}

/* Return: where the parameters of one more command go, or NULL if there is no room. */
u8 *epaper_waveform_add(struct epaper_waveform *wf, u8 command, size_t length)
{
	size_t at = wf->count ? wf->writes[wf->count - 1].at + wf->writes[wf->count - 1].length : 0;

	if (wf->count == ARRAY_SIZE(wf->writes) || length > sizeof(wf->bytes) - at)
		return NULL;

	wf->writes[wf->count++] = (struct epaper_waveform_write){ command, at, length };

	return wf->bytes + at;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_waveform_add);

bool epaper_ranges_allow(const struct epaper_range *ranges, u8 code)
{
	unsigned int i;

	for (i = 0; i < EPAPER_MAX_RANGES && (!i || ranges[i].last); i++)
		if (code >= ranges[i].first && code <= ranges[i].last)
			return true;

	return false;
}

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

static const char *waveform_read_v1(struct epaper_waveform *wf, const struct waveform_v1 *v1,
				    struct waveform_input *in)
{
	const struct waveform_v1_part *part;

	for (part = v1->parts; part->length && in->size; part++) {
		u8 *to = epaper_waveform_add(wf, part->command, !!part->lead + part->length);
		const u8 *from = waveform_take(in, part->length);

		if (!from)
			return WAVEFORM_WRONG_LENGTH;
		if (part->lead)
			*to++ = part->lead;
		memcpy(to, from, part->length);
	}

	return in->size ? WAVEFORM_WRONG_LENGTH : NULL;
}

static const char *waveform_read_v2(struct epaper_waveform *wf, bool *wanted,
				    struct waveform_input *in)
{
	const struct waveform_use *use = waveform_take(in, sizeof(*use));

	if (!use)
		return WAVEFORM_WRONG_LENGTH;

	*wanted = use->min_celsius <= WAVEFORM_CELSIUS && use->max_celsius >= WAVEFORM_CELSIUS;
	wf->duration_ms = le16_to_cpu(use->duration_ms);
	if (!wf->duration_ms || wf->duration_ms > EPAPER_MAX_WAVEFORM_MS)
		return "a waveform states no duration, or more than a minute";

	while (in->size) {
		const struct waveform_command *head = waveform_take(in, sizeof(*head));
		const u8 *from = head ? waveform_take(in, le16_to_cpu(head->length)) : NULL;
		u8 *to;

		if (!from)
			return "a command runs past the end of its waveform";
		if (epaper_waveform_find(wf, head->command))
			return "a waveform has a command twice";

		to = epaper_waveform_add(wf, head->command, le16_to_cpu(head->length));
		if (!to)
			return WAVEFORM_WRONG_LENGTH;
		memcpy(to, from, le16_to_cpu(head->length));
	}

	return NULL;
}

static const char *waveform_check_write(const struct epaper_lut_format *format,
					const struct epaper_waveform_write *write, const u8 *params)
{
	const struct epaper_lut_command *known = format->commands;
	const struct epaper_lut_bound *bound;

	while (known->max && known->command != write->command)
		known++;
	if (!known->max)
		return "a waveform has a command that a file may not send";
	if (write->length < known->min || write->length > known->max)
		return WAVEFORM_WRONG_LENGTH;

	for (bound = format->bounds; bound->refusal; bound++)
		if (bound->command == write->command && bound->index < write->length &&
		    !epaper_ranges_allow(bound->allowed, params[bound->index]))
			return bound->refusal;

	return NULL;
}

static const char *waveform_check_commands(const struct epaper_panel *panel,
					   struct epaper_waveform *wf)
{
	const struct epaper_lut_format *format = panel->controller->lut;
	bool blank_otp = panel->file_modes & EPAPER_HAS_FULL;
	const struct epaper_lut_command *known;
	const char *reason = NULL;
	unsigned int i;

	for (known = format->commands; known->max; known++)
		if ((known->required || (known->from_otp && blank_otp)) &&
		    !epaper_waveform_find(wf, known->command))
			return "a waveform lacks its voltages or a table";

	for (i = 0; i < wf->count && !reason; i++)
		reason = waveform_check_write(format, &wf->writes[i], wf->bytes + wf->writes[i].at);

	return reason ?: format->check ? format->check(format, wf) : NULL;
}

static const char *waveform_check_record(const struct epaper_panel *panel,
					 const struct waveform_record *record)
{
	const struct epaper_lut_format *format = panel->controller->lut;
	bool grey = record->mode == EPAPER_GREY;

	if (record->mode >= EPAPER_NONE)
		return "a waveform is for an unknown mode";
	if (record->reserved ||
	    record->flags & ~(format->mode_2_modes & BIT(record->mode) ? WAVEFORM_FLAG_MODE_2 : 0))
		return "a waveform has unknown flags";
	if (grey ? !waveform_is_permutation(record->grey_map) : record->grey_map)
		return "a waveform has a wrong grey map";
	if (panel->inks->planes > 1 &&
	    (!(format->colour_modes & BIT(record->mode)) || record->flags & WAVEFORM_FLAG_MODE_2))
		return "a waveform is for black and white glass only";

	return NULL;
}

static const char *waveform_parse_record(struct epaper_waveforms *set,
					 const struct epaper_panel *panel,
					 const struct waveform_v1 *v1, struct waveform_input *in)
{
	const struct waveform_record *record = waveform_take(in, sizeof(*record));
	struct epaper_waveform wf = {};
	struct waveform_input payload;
	const char *reason;
	bool wanted = true;

	if (!record)
		return WAVEFORM_CUT;

	payload.size = le16_to_cpu(record->length);
	payload.data = waveform_take(in, payload.size);
	if (!payload.data)
		return WAVEFORM_CUT;

	wf.differential = record->mode == EPAPER_PARTIAL || record->flags & WAVEFORM_FLAG_MODE_2;
	wf.grey_map = record->grey_map;

	reason = waveform_check_record(panel, record) ?:
		 (v1 ? waveform_read_v1(&wf, v1, &payload) :
		       waveform_read_v2(&wf, &wanted, &payload)) ?:
		 waveform_check_commands(panel, &wf);
	/* The tables may tell otherwise than the file. Version 1 is bound only in frames. */
	if (!reason && !v1 && wf.duration_ms > EPAPER_MAX_WAVEFORM_MS)
		return "a waveform's tables take more than a minute";
	if (reason || !wanted)
		return reason;
	if (set->modes & BIT(record->mode))
		return "two waveforms are for the same mode";

	set->modes |= BIT(record->mode);
	set->mode[record->mode] = wf;

	return NULL;
}

static const struct waveform_v1 *waveform_find_v1(const struct waveform_header *header)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(waveform_v1); i++)
		if (waveform_v1[i].id == le16_to_cpu(header->v1_controller))
			return &waveform_v1[i];

	return NULL;
}

static const char *waveform_check_envelope(const u8 *data, size_t size)
{
	const struct waveform_header *header = (const void *)data;

	if (memcmp(data, WAVEFORM_MAGIC, min(size, sizeof(header->magic))))
		return "not a waveform file";
	if (size < sizeof(*header) + sizeof(__le32))
		return "the file is truncated";
	if (header->version != 1 && (header->version != 2 || header->v1_controller))
		return "the format version is unknown";
	if (size < le32_to_cpu(header->size))
		return "the file is truncated";
	if (size > le32_to_cpu(header->size))
		return "the file is longer than its header says";

	size -= sizeof(__le32);
	if (~crc32_le(~0, data, size) != get_unaligned_le32(data + size))
		return "the checksum is wrong";

	return NULL;
}

static const char *waveform_parse_content(struct epaper_waveforms *set,
					  const struct epaper_panel *panel, const u8 *data,
					  size_t size)
{
	struct waveform_input in = { data, size - sizeof(__le32) };
	const struct waveform_header *header = waveform_take(&in, sizeof(*header));
	const struct waveform_v1 *v1 = waveform_find_v1(header);
	const char *name = v1 ? v1->name : NULL;
	unsigned int i;

	if (header->version != 1)
		name = waveform_take(&in, WAVEFORM_NAME_SIZE);
	if (!panel->controller->lut || !name ||
	    strncmp(name, panel->controller->name, WAVEFORM_NAME_SIZE))
		return "the file is for another controller";
	if (!header->records)
		return "the file holds no waveform";

	for (i = 0; i < header->records; i++) {
		const char *reason = waveform_parse_record(set, panel, v1, &in);

		if (reason)
			return reason;
	}

	if (in.size)
		return "bytes follow the last waveform";
	if (!set->modes)
		return "the file holds no waveform for room temperature";
	if (panel->file_modes & ~set->modes & EPAPER_HAS_FULL)
		return "the file has no waveform for full refresh";

	return NULL;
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
	reason = waveform_check_envelope(data, size) ?:
		 waveform_parse_content(set, panel, data, size);
	if (reason)
		set->modes = 0;

	return reason;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_waveforms_parse);
