/* SPDX-License-Identifier: GPL-2.0-only */
/* The content of a waveform file */
#ifndef EPAPER_WAVEFORM_H
#define EPAPER_WAVEFORM_H

#include <linux/types.h>

#include "epaper_bus.h"
#include "epaper_refresh_mode.h"

struct epaper_panel;

#define EPAPER_WAVEFORM_WRITES	16
#define EPAPER_WAVEFORM_BYTES	320
/* Both bound the time under high voltage: a minute, at the usual 50 Hz. */
#define EPAPER_MAX_FRAMES	3000
#define EPAPER_MAX_WAVEFORM_MS	60000

/* For each grey level, black in bits 1:0, its bits in the old and the new plane */
#define EPAPER_GREY_MAP(black, dark, light, white) \
	((black) | (dark) << 2 | (light) << 4 | (white) << 6)
#define EPAPER_GREY_BITS(map, level)	((map) >> 2 * (level) & 3)
#define EPAPER_GREY_LEVELS		4

/**
 * struct epaper_waveform_write - one command of a waveform
 * @command: the command
 * @at: where its parameters begin in &epaper_waveform.bytes
 * @length: their number
 */
struct epaper_waveform_write {
	u8 command;
	u16 at;
	u16 length;
};

/**
 * struct epaper_waveform - one mode's tables and the registers that go with them, checked
 * @writes: the commands, in the order in which they are sent
 * @count: their number
 * @bytes: their parameters
 * @differential: it runs in the display mode that compares old and new pixels
 * @grey_map: for a grey waveform, its EPAPER_GREY_MAP()
 * @duration_ms: how long it runs
 */
struct epaper_waveform {
	struct epaper_waveform_write writes[EPAPER_WAVEFORM_WRITES];
	unsigned int count;
	u8 bytes[EPAPER_WAVEFORM_BYTES];
	bool differential;
	u8 grey_map;
	unsigned int duration_ms;
};

/**
 * struct epaper_lut_command - a command that a waveform file may carry
 * @command: the command
 * @min: the fewest parameters
 * @max: the most; 0 ends a list of these
 * @required: each waveform must have it
 * @from_otp: the same, but only for glass that has no waveform in OTP to take it from
 */
struct epaper_lut_command {
	u8 command;
	u16 min;
	u16 max;
	bool required;
	bool from_otp;
};

#define EPAPER_MAX_RANGES	3

/* Codes from @first to @last. After the first of a list, a @last of 0 ends it. */
struct epaper_range {
	u8 first;
	u8 last;
};

/**
 * struct epaper_lut_bound - what a datasheet allows in one parameter
 * @command: the command
 * @index: which of its parameters
 * @allowed: the codes
 * @refusal: what is said of any other; NULL ends a list of these
 */
struct epaper_lut_bound {
	u8 command;
	u8 index;
	struct epaper_range allowed[EPAPER_MAX_RANGES];
	const char *refusal;
};

#define EPAPER_OUT_OF_RANGE(voltage)	"the voltage " voltage " is out of range"

/**
 * struct epaper_lut_format - what a controller takes from a waveform file
 * @commands: all that a file may carry
 * @bounds: on their parameters
 * @mode_2_modes: EPAPER_HAS_* bits of the modes whose record may ask for
 *	&epaper_waveform.differential
 * @colour_modes: the same for the modes that glass with a colour may have
 * @check: optional; reads the tables of a waveform that has passed the above,
 *	and replaces its stated duration. Returns why it refuses, or NULL.
 * @limits: for @check alone
 */
struct epaper_lut_format {
	const struct epaper_lut_command *commands;
	const struct epaper_lut_bound *bounds;
	u8 mode_2_modes;
	u8 colour_modes;
	const char *(*check)(const struct epaper_lut_format *format, struct epaper_waveform *wf);
	const void *limits;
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

/* Return: the parameters that @wf gives @command, or NULL. */
static inline const u8 *epaper_waveform_find(const struct epaper_waveform *wf, u8 command)
{
	unsigned int i;

	for (i = 0; i < wf->count; i++)
		if (wf->writes[i].command == command)
			return wf->bytes + wf->writes[i].at;

	return NULL;
}

static inline void epaper_waveform_send(const struct epaper_waveform *wf, struct epaper_bus *bus)
{
	const struct epaper_waveform_write *write;

	for (write = wf->writes; write < wf->writes + wf->count; write++)
		epaper_bus_write(bus, write->command, wf->bytes + write->at, write->length);
}

const char *epaper_waveforms_parse(struct epaper_waveforms *set, const struct epaper_panel *panel,
				   const u8 *data, size_t size);
u8 *epaper_waveform_add(struct epaper_waveform *wf, u8 command, size_t length);
const char *epaper_waveform_check_frames(u64 frames);
bool epaper_ranges_allow(const struct epaper_range *ranges, u8 code);

#endif
