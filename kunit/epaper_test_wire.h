/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A transcript of what a controller sees, as words in the order of events:
 *
 *   12, 01:270100	a command, and its parameters in hexadecimal
 *   24:A, 24:~A	a command with more data: a named block, or its inverse
 *   10:ff*48000	the same, with one byte repeated
 *   24:?4736		the same, with data that is neither
 *   read		the answer to the last command
 *   reset, release	the edges of the reset line
 *   wait		the end of BUSY
 *   on, off		the supply
 *   error		a transfer that failed
 */
#ifndef EPAPER_TEST_WIRE_H
#define EPAPER_TEST_WIRE_H

#include <linux/seq_buf.h>
#include <linux/sizes.h>
#include <linux/types.h>

#define EPAPER_WIRE_NO_COMMAND	(-1)

struct epaper_wire_block {
	const char *name;
	const u8 *data;
	size_t len;
};

/**
 * struct epaper_wire - the transcript
 * @text: the words so far, each followed by a space
 * @buffer: memory for @text
 * @blocks: data that has a name
 * @named: entries of @blocks in use
 * @command: the command that is still taking data, and is not yet in @text
 * @len: bytes in @data
 * @data: what @command has been given; room for the largest plane
 */
struct epaper_wire {
	struct seq_buf text;
	char buffer[SZ_2K];
	struct epaper_wire_block blocks[32];
	unsigned int named;
	int command;
	size_t len;
	u8 data[600 / 2 * 448];
};

void epaper_wire_init(struct epaper_wire *wire);
void epaper_wire_name(struct epaper_wire *wire, const char *name, const u8 *data, size_t len);
void epaper_wire_command(struct epaper_wire *wire, int command);
bool epaper_wire_data(struct epaper_wire *wire, u8 byte);
__printf(2, 3) void epaper_wire_event(struct epaper_wire *wire, const char *fmt, ...);
void epaper_wire_take(struct epaper_wire *wire, char *text, size_t size);

#endif
