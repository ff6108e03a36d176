/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps of a list of commands, and the controllers that are driven from one */
#ifndef EPAPER_COMMAND_LIST_H
#define EPAPER_COMMAND_LIST_H

#include "epaper_bus.h"
#include "epaper_controller.h"

struct epaper_frame;
struct epaper_panel;

/**
 * enum epaper_op_type - the steps of a list
 * @EPAPER_OP_END: the list is over
 * @EPAPER_OP_SEND: send a command
 * @EPAPER_OP_CHIPS: from here on, select the chips in &epaper_op.value
 * @EPAPER_OP_MODES: skip the next &epaper_op.len steps, unless the mode is one
 *	of the EPAPER_HAS_* bits in &epaper_op.value
 * @EPAPER_OP_RUN: send a command that may keep the controller busy for a moment
 * @EPAPER_OP_PAUSE: before the refresh, wait for &epaper_op.value milliseconds
 * @EPAPER_OP_PICTURE: send each chip its pixels; &epaper_op.value is the length
 *	of a row if the controller wants it padded
 * @EPAPER_OP_POWER_ON: send a command that switches the high voltage on
 * @EPAPER_OP_REFRESH: send the command that drives the ink
 * @EPAPER_OP_POWER_OFF: send a command that switches the high voltage off
 */
enum epaper_op_type {
	EPAPER_OP_END,
	EPAPER_OP_SEND,
	EPAPER_OP_CHIPS,
	EPAPER_OP_MODES,
	EPAPER_OP_RUN,
	EPAPER_OP_PAUSE,
	EPAPER_OP_PICTURE,
	EPAPER_OP_POWER_ON,
	EPAPER_OP_REFRESH,
	EPAPER_OP_POWER_OFF,
};

/**
 * struct epaper_op - a step on the way from reset to a picture and to power-off
 * @type: an &enum epaper_op_type
 * @command: the command
 * @len: number of parameters
 * @data: the parameters
 * @value: as @type says
 */
struct epaper_op {
	u8 type;
	u8 command;
	u8 len;
	u8 data[9];
	u16 value;
};

#define EPAPER_LIST_POWER_OFF	0x02
#define EPAPER_LIST_POWER_ON	0x04
#define EPAPER_LIST_DEEP_SLEEP	0x07
#define   EPAPER_LIST_SLEEP_KEY	0xa5
#define EPAPER_LIST_REFRESH	0x12
#define EPAPER_LIST_BORDER	0x50

#define EPAPER_OP(kind, code, ...) {				\
	.type = EPAPER_OP_##kind, .command = (code),		\
	.len = sizeof((u8[]){ __VA_ARGS__ }), .data = { __VA_ARGS__ }	\
}

#define OP_SEND(code, ...)	EPAPER_OP(SEND, code, __VA_ARGS__)
#define OP_RUN(code, ...)	EPAPER_OP(RUN, code, __VA_ARGS__)
#define OP_POWER_ON		EPAPER_OP(POWER_ON, EPAPER_LIST_POWER_ON)
#define OP_REFRESH(...)		EPAPER_OP(REFRESH, EPAPER_LIST_REFRESH, __VA_ARGS__)
#define OP_POWER_OFF(...)	EPAPER_OP(POWER_OFF, EPAPER_LIST_POWER_OFF, __VA_ARGS__)
#define OP_CHIPS(chips)		{ .type = EPAPER_OP_CHIPS, .value = (chips) }
#define OP_PAUSE(ms)		{ .type = EPAPER_OP_PAUSE, .value = (ms) }
#define OP_PICTURE_PADDED(row)	{ .type = EPAPER_OP_PICTURE, .value = (row) }
#define OP_PICTURE		OP_PICTURE_PADDED(0)
#define EPAPER_OPS(...)		__VA_ARGS__
#define OP_ONLY(modes, ...) EPAPER_OPS({						\
	.type = EPAPER_OP_MODES, .value = (modes),					\
	.len = sizeof((struct epaper_op[]){ __VA_ARGS__ }) / sizeof(struct epaper_op)	\
}, __VA_ARGS__)
#define OP_UNLESS(modes, ...)	OP_ONLY((u16)~(modes), __VA_ARGS__)

/* The family's data of a panel is its list. */
#define EPAPER_LIST(name)	.data = epaper_list_##name

/**
 * struct epaper_list_quirks - how a controller that runs lists differs from the others
 * @write_picture: sends the frame, in rows of @row_pixels unless that is 0
 * @border: gives the first byte of %EPAPER_LIST_BORDER, which the list has as
 *	@listed, for another border
 * @off_ms: how long BUSY is waited for after power-off, where it may rest active
 */
struct epaper_list_quirks {
	void (*write_picture)(struct epaper_chip *chip, const struct epaper_frame *frame,
			      unsigned int row_pixels);
	u8 (*border)(const struct epaper_panel *panel, u8 listed, unsigned int border);
	unsigned int off_ms;
};

extern const struct epaper_family epaper_list_family;

const struct epaper_op *epaper_list_find(const struct epaper_panel *panel, u8 command);

/* In colour.c */
extern const struct epaper_controller epaper_acep;
extern const struct epaper_controller epaper_bwry;
extern const struct epaper_controller epaper_bwry_dual;
extern const struct epaper_controller epaper_hx8717_dual;
extern const struct epaper_controller epaper_spectra6;
extern const struct epaper_controller epaper_spectra6_dual;
extern const struct epaper_controller epaper_uc8159;

/* In uc8151.c */
extern const struct epaper_controller epaper_ek79686;
extern const struct epaper_controller epaper_uc8151_listed;
extern const struct epaper_controller epaper_uc8176_listed;
extern const struct epaper_controller epaper_uc8253;
extern const struct epaper_controller epaper_uc8276;

#endif
