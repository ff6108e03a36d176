/* SPDX-License-Identifier: GPL-2.0-only */
/* The IT8951's wires: frames of 16-bit words, each sent once HRDY is high */
#ifndef EPAPER_IT8951_LINK_H
#define EPAPER_IT8951_LINK_H

#include <linux/kernel.h>
#include <linux/types.h>

#include "epaper_busy.h"
#include "epaper_lines.h"

/* The longest answer, in words */
#define IT8951_MAX_READ		20

struct spi_device;

/**
 * struct it8951_link - the connection to an IT8951
 * @spi: the SPI device
 * @lines: its reset line
 * @hrdy: active while it takes no frame
 * @buf: a frame of pixels, or one that is read
 * @buf_size: bytes in @buf
 * @used: those that are pixels, with their preamble, and wait to be sent
 * @pixel_hz: the clock for pixels
 * @phase: what is being done, for @fault
 * @err: the first error. Nothing is sent until it is cleared.
 * @fault: "phase: likely cause"
 */
struct it8951_link {
	struct spi_device *spi;
	struct epaper_lines lines;
	struct epaper_busy hrdy;
	u8 *buf;
	size_t buf_size;
	size_t used;
	u32 pixel_hz;
	const char *phase;
	int err;
	char fault[160];
};

int it8951_link_init(struct it8951_link *link, struct spi_device *spi, u32 pixel_hz, bool powered);
__printf(3, 4) void it8951_fail(struct it8951_link *link, int err, const char *format, ...);
int it8951_wait_ready(struct it8951_link *link, unsigned int usual_ms);
void it8951_send(struct it8951_link *link, const u16 *words, unsigned int count);
void it8951_read(struct it8951_link *link, u16 *words, unsigned int count);
void it8951_pixels(struct it8951_link *link, const u8 *pixels, size_t len);
void it8951_flush(struct it8951_link *link);
unsigned int it8951_deadline_ms(unsigned int usual_ms);

/* Sends a command and its arguments. */
#define it8951_command(link, ...)					\
do {									\
	const u16 __words[] = { __VA_ARGS__ };				\
									\
	it8951_send(link, __words, ARRAY_SIZE(__words));		\
} while (0)

#endif
