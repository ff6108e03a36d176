// SPDX-License-Identifier: GPL-2.0-only
/* The transcript that the tests compare */

#include <linux/array_size.h>
#include <linux/bug.h>
#include <linux/string.h>

#include "epaper_test_wire.h"

#define LONGEST_SPELT_OUT	16

void epaper_wire_init(struct epaper_wire *wire)
{
	seq_buf_init(&wire->text, wire->buffer, sizeof(wire->buffer));
	wire->command = EPAPER_WIRE_NO_COMMAND;
}

/* @name and @data must outlive the transcript. */
void epaper_wire_name(struct epaper_wire *wire, const char *name, const u8 *data, size_t len)
{
	if (!WARN_ON(wire->named == ARRAY_SIZE(wire->blocks)))
		wire->blocks[wire->named++] = (struct epaper_wire_block){ name, data, len };
}

static bool matches(const struct epaper_wire *wire, const struct epaper_wire_block *block, u8 flip)
{
	size_t i;

	if (block->len != wire->len)
		return false;

	for (i = 0; i < wire->len; i++)
		if ((wire->data[i] ^ flip) != block->data[i])
			return false;

	return true;
}

static void print_long_data(struct epaper_wire *wire)
{
	const struct epaper_wire_block *block;

	for (block = wire->blocks; block < wire->blocks + wire->named; block++) {
		bool inverse = matches(wire, block, 0xff);

		if (inverse || matches(wire, block, 0)) {
			seq_buf_printf(&wire->text, ":%s%s", inverse ? "~" : "", block->name);
			return;
		}
	}

	if (memchr_inv(wire->data, wire->data[0], wire->len))
		seq_buf_printf(&wire->text, ":?%zu", wire->len);
	else
		seq_buf_printf(&wire->text, ":%02x*%zu", wire->data[0], wire->len);
}

/* Ends the last command and starts @command, which may be %EPAPER_WIRE_NO_COMMAND. */
void epaper_wire_command(struct epaper_wire *wire, int command)
{
	if (wire->command != EPAPER_WIRE_NO_COMMAND) {
		seq_buf_printf(&wire->text, "%02x", wire->command);
		if (wire->len > LONGEST_SPELT_OUT)
			print_long_data(wire);
		else if (wire->len)
			seq_buf_printf(&wire->text, ":%*phN", (int)wire->len, wire->data);
		seq_buf_putc(&wire->text, ' ');
	}

	wire->command = command;
	wire->len = 0;
}

/* Return: false if no command can take the byte. */
bool epaper_wire_data(struct epaper_wire *wire, u8 byte)
{
	if (wire->command == EPAPER_WIRE_NO_COMMAND || wire->len == sizeof(wire->data))
		return false;

	wire->data[wire->len++] = byte;

	return true;
}

void epaper_wire_event(struct epaper_wire *wire, const char *fmt, ...)
{
	char word[32];
	va_list args;

	va_start(args, fmt);
	vsnprintf(word, sizeof(word), fmt, args);
	va_end(args);

	epaper_wire_command(wire, EPAPER_WIRE_NO_COMMAND);
	seq_buf_printf(&wire->text, "%s ", word);
}

/* Moves the transcript into @text, and starts a new one. */
void epaper_wire_take(struct epaper_wire *wire, char *text, size_t size)
{
	epaper_wire_command(wire, EPAPER_WIRE_NO_COMMAND);
	strscpy(text, seq_buf_str(&wire->text), size);
	strim(text);
	seq_buf_clear(&wire->text);
}
