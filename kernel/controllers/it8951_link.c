// SPDX-License-Identifier: GPL-2.0-only
/*
 * The IT8951's wires
 *
 * A frame is one transfer, with HRDY checked only before it. The clocks and the
 * length of a frame are those of the drivers that are known to work that way.
 */

#include <linux/minmax.h>
#include <linux/sizes.h>
#include <linux/spi/spi.h>
#include <linux/string.h>
#include <linux/units.h>

#include "compat.h"
#include "it8951_link.h"

#define IT8951_PREAMBLE_COMMAND	0x6000
#define IT8951_PREAMBLE_DATA	0x0000
#define IT8951_PREAMBLE_READ	0x1000
#define IT8951_WORD		sizeof(u16)
/* The preamble and a dummy word come before an answer. */
#define IT8951_READ_HEAD	(2 * IT8951_WORD)
#define IT8951_READ_SIZE	(IT8951_READ_HEAD + IT8951_MAX_READ * IT8951_WORD)

#define IT8951_COMMAND_HZ	HZ_PER_MHZ
#define IT8951_FRAME_MAX	SZ_4K

/* Cold ink is slow, and so is a loaded host. */
#define IT8951_DEADLINE_FACTOR	3
#define IT8951_DEADLINE_MS	3000

/**
 * it8951_link_init - claim the wires, without disturbing the controller
 * @link: zeroed; its resources are device-managed
 * @spi: the SPI device
 * @pixel_hz: the highest clock for pixels
 * @powered: the controller has its supply
 *
 * Return: 0 or a negative error code, which has been logged.
 */
int it8951_link_init(struct it8951_link *link, struct spi_device *spi, u32 pixel_hz, bool powered)
{
	struct device *dev = &spi->dev;

	link->spi = spi;
	link->pixel_hz = pixel_hz;
	link->buf_size = round_down(min_t(size_t, spi_max_transfer_size(spi), IT8951_FRAME_MAX),
				    IT8951_WORD);

	if (spi->mode & (SPI_CPHA | SPI_CPOL | SPI_3WIRE))
		return dev_err_probe(dev, -EINVAL,
				     "spi-cpha, spi-cpol and spi-3wire must not be set\n");
	if (link->buf_size < IT8951_READ_SIZE)
		return dev_err_probe(dev, -EINVAL, "the SPI host's transfers are too short\n");

	link->buf = devm_kmalloc(dev, link->buf_size, GFP_KERNEL);
	if (!link->buf)
		return -ENOMEM;

	return epaper_lines_init(&link->lines, dev, 0, powered) ?:
	       epaper_busy_init(&link->hrdy, dev);
}

/* Only the first error counts. */
void it8951_fail(struct it8951_link *link, int err, const char *format, ...)
{
	va_list args;
	struct va_format cause = { format, &args };

	if (link->err)
		return;

	link->err = err;
	va_start(args, format);
	snprintf(link->fault, sizeof(link->fault), "%s: %pV", link->phase, &cause);
	va_end(args);
}

unsigned int it8951_deadline_ms(unsigned int usual_ms)
{
	return IT8951_DEADLINE_FACTOR * usual_ms + IT8951_DEADLINE_MS;
}

/* Waits for HRDY, by interrupt. Return: the first error. */
int it8951_wait_ready(struct it8951_link *link, unsigned int usual_ms)
{
	unsigned int ms = it8951_deadline_ms(usual_ms);

	if (!link->err && epaper_busy_active(&link->hrdy) &&
	    !epaper_busy_wait_end(&link->hrdy, usual_ms, ms))
		it8951_fail(link, -ETIMEDOUT,
			    "HRDY is still low after %u ms; check the 5 V supply, the cable and the polarity of busy-gpios",
			    ms);

	return link->err;
}

/* Sends the start of the buffer. With @reads, what comes back takes its place. */
static void it8951_frame(struct it8951_link *link, u16 preamble, size_t len, u32 hz, bool reads)
{
	struct spi_transfer transfer = {
		.tx_buf = link->buf,
		.rx_buf = reads ? link->buf : NULL,
		.len = len,
		.speed_hz = min_not_zero(hz, link->spi->max_speed_hz),
		.bits_per_word = BITS_PER_BYTE,
	};
	int ret;

	if (it8951_wait_ready(link, 0))
		return;

	put_unaligned_be16(preamble, link->buf);
	epaper_busy_arm(&link->hrdy);
	ret = spi_sync_transfer(link->spi, &transfer, 1);
	if (ret)
		it8951_fail(link, ret, "an SPI transfer failed (error %d); check the SPI host",
			    ret);
}

/* The first word is the command. Each has a frame of its own. */
void it8951_send(struct it8951_link *link, const u16 *words, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		put_unaligned_be16(words[i], link->buf + IT8951_WORD);
		it8951_frame(link, i ? IT8951_PREAMBLE_DATA : IT8951_PREAMBLE_COMMAND,
			     2 * IT8951_WORD, IT8951_COMMAND_HZ, false);
	}
}

/* Reads the answer to the last command. It means nothing after an error. */
void it8951_read(struct it8951_link *link, u16 *words, unsigned int count)
{
	size_t len = IT8951_READ_HEAD + count * IT8951_WORD;
	unsigned int i;

	memset(link->buf, 0, len);
	it8951_frame(link, IT8951_PREAMBLE_READ, len, IT8951_COMMAND_HZ, true);

	for (i = 0; i < count; i++)
		words[i] = get_unaligned_be16(link->buf + IT8951_READ_HEAD + i * IT8951_WORD);
}

/* Sends the pixels that are left over. */
void it8951_flush(struct it8951_link *link)
{
	if (link->used)
		it8951_frame(link, IT8951_PREAMBLE_DATA, link->used, link->pixel_hz, false);
	link->used = 0;
}

/* Adds whole words to a load, and sends each frame that they fill. */
void it8951_pixels(struct it8951_link *link, const u8 *pixels, size_t len)
{
	while (len) {
		size_t start = link->used ?: IT8951_WORD;
		size_t part = min(len, link->buf_size - start);

		memcpy(link->buf + start, pixels, part);
		link->used = start + part;
		pixels += part;
		len -= part;

		if (link->used == link->buf_size)
			it8951_flush(link);
	}
}
