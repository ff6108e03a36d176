// SPDX-License-Identifier: GPL-2.0-only
/* The far end of the test board's wires: decodes them, and drives BUSY */

#include <linux/irq.h>
#include <linux/mm.h>
#include <linux/sched/task_stack.h>

#include "epaper_test_host.h"

/* Longer than any of the driver's fixed delays, so that none can stand in for a wait */
#define BUSY_MS		30

#define SSD16XX_SLEEP		0x10
#define SSD16XX_WRITE_RAM	0x24
#define SSD16XX_READ_RAM	0x27
#define SSD16XX_Y_COUNTER	0x4f
#define SSD16XX_NOP		0x7f
#define UC8179_POWER_ON		0x04

/* The commands that keep BUSY active for a while, each with its parameter count */
static const u8 ssd16xx_slow[][2] = { { 0x12 }, { 0x14, 1 }, { 0x15, 1 }, { 0x20 } };
static const u8 uc8179_slow[][2] = { { 0x02 }, { 0x04 }, { 0x05 }, { 0x12 }, { 0x40 }, { 0x51 } };
static const u8 colour_slow[][2] = { { 0x02, 1 }, { 0x04 }, { 0x12, 1 } };

static void require(struct epaper_host *host, bool condition, const char *violation)
{
	if (!condition && !host->violation)
		host->violation = violation;
}

static void drive_busy(struct epaper_host *host, bool busy)
{
	lockdep_assert_held(&host->lock);

	if (host->busy == busy)
		return;

	WRITE_ONCE(host->busy, busy);
	if (!host->lose_irq && !READ_ONCE(host->masked))
		generic_handle_domain_irq_safe(host->gpio.irq.domain, EPAPER_HOST_LINE_BUSY);
}

static void end_work(struct epaper_host *host)
{
	if (host->working)
		epaper_wire_event(&host->wire, "wait");
	host->working = false;
	drive_busy(host, false);
}

static void continue_work(struct epaper_host *host, enum epaper_host_busy next, unsigned int ms)
{
	host->busy_next = next;
	mod_delayed_work(system_long_wq, &host->busy_work, msecs_to_jiffies(ms));
}

static void start_work(struct epaper_host *host, enum epaper_host_busy mode)
{
	if (mode == EPAPER_HOST_ABSENT)
		return;

	if (host->stray_irq)
		generic_handle_domain_irq_safe(host->gpio.irq.domain, EPAPER_HOST_LINE_BUSY);

	host->working = true;
	host->busy_next = mode;
	drive_busy(host, mode != EPAPER_HOST_LATE);
	if (mode == EPAPER_HOST_INSTANT)
		end_work(host);
	else if (mode != EPAPER_HOST_HELD)
		continue_work(host, mode, BUSY_MS);
}

void epaper_host_busy_work(struct work_struct *work)
{
	struct epaper_host *host = container_of(work, struct epaper_host, busy_work.work);

	spin_lock(&host->lock);
	if (host->working && host->busy_next == EPAPER_HOST_TIMELY) {
		end_work(host);
	} else if (host->working && host->busy_next != EPAPER_HOST_HELD) {
		drive_busy(host, false);
		drive_busy(host, true);
		continue_work(host, EPAPER_HOST_TIMELY,
			      host->busy_next == EPAPER_HOST_NOISE ? MSEC_PER_SEC : BUSY_MS);
	}
	spin_unlock(&host->lock);
}

/* Raises BUSY unasked, or ends it. */
void epaper_host_set_busy(struct epaper_host *host, bool busy)
{
	spin_lock(&host->lock);
	if (busy)
		drive_busy(host, true);
	else
		end_work(host);
	spin_unlock(&host->lock);
}

void epaper_host_reset(struct epaper_host *host, bool asserted)
{
	if (host->in_reset == asserted)
		return;

	spin_lock(&host->lock);
	host->in_reset = asserted;
	epaper_wire_event(&host->wire, asserted ? "reset" : "release");

	if (asserted) {
		/* Any but the brief BUSY of the last reset, or one that never ends */
		require(host, !host->working || host->last_command == SSD16XX_NOP ||
			host->busy_next == EPAPER_HOST_HELD, "reset during an operation");
		host->reset_at = ktime_get();
		host->last_command = SSD16XX_NOP;
		host->working = false;
		drive_busy(host, false);
	} else {
		require(host, host->powered, "reset released without the supply");
		host->pulse_us = ktime_us_delta(ktime_get(), host->reset_at);
		start_work(host, host->busy_mode == EPAPER_HOST_TIMELY ? EPAPER_HOST_TIMELY :
									 EPAPER_HOST_INSTANT);
	}
	spin_unlock(&host->lock);
}

void epaper_host_power(struct epaper_host *host, bool on)
{
	spin_lock(&host->lock);
	epaper_wire_event(&host->wire, on ? "on" : "off");
	host->powered = on;
	drive_busy(host, false);
	spin_unlock(&host->lock);
}

static bool is_slow(const struct epaper_host *host)
{
	const u8 (*slow)[2] = host->config.uc8179 ? uc8179_slow : ssd16xx_slow;
	size_t n = host->config.uc8179 ? ARRAY_SIZE(uc8179_slow) : ARRAY_SIZE(ssd16xx_slow);

	if (host->config.colour) {
		slow = colour_slow;
		n = ARRAY_SIZE(colour_slow);
	}

	while (n--)
		if (slow[n][0] == host->last_command && slow[n][1] == host->wire.len)
			return true;

	return false;
}

static void receive(struct epaper_host *host, bool data, u8 byte)
{
	bool solomon = !host->config.uc8179;
	size_t len;

	require(host, !host->working && !host->busy, "a byte was sent during BUSY");
	require(host, host->powered && !host->in_reset, "a byte was sent in reset");

	if (data) {
		require(host, epaper_wire_data(&host->wire, byte), "data without a command");
	} else {
		host->last_command = byte;
		host->new_select = false;
		epaper_wire_command(&host->wire,
				    solomon && byte == SSD16XX_NOP ? EPAPER_WIRE_NO_COMMAND : byte);
	}

	/* A RAM read gives a dummy byte, then the row at the counter. */
	len = host->wire.len;
	if (!data)
		host->answered = 0;
	else if (solomon && host->last_command == SSD16XX_WRITE_RAM && len <= sizeof(host->ram))
		host->ram[len - 1] = byte;
	else if (solomon && host->last_command == SSD16XX_Y_COUNTER && len == 1)
		host->answers[SSD16XX_READ_RAM][1] = host->ram[byte % sizeof(host->ram)];

	if (solomon && host->last_command == SSD16XX_SLEEP && data)
		drive_busy(host, true);
	else if (host->quick_power_on && !solomon && host->last_command == UC8179_POWER_ON)
		start_work(host, EPAPER_HOST_INSTANT);
	else if (is_slow(host))
		start_work(host, host->busy_mode);
}

/* Without D/C the controller counts nine bits, whatever the host takes for a word. */
static void receive_bits(struct epaper_host *host, unsigned int word, unsigned int bits)
{
	while (bits--) {
		host->shift = host->shift << 1 | (word >> bits & 1);
		if (++host->shifted % 9 == 0)
			receive(host, host->shift & BIT(8), host->shift);
	}
}

static bool has_dc(const struct epaper_host *host)
{
	return strcmp(host->config.missing_line ?: "", "dc");
}

static void write_words(struct epaper_host *host, const struct spi_transfer *xfer)
{
	bool wide = xfer->bits_per_word > 8;
	size_t i;

	if (seq_buf_used(&host->raw))
		seq_buf_putc(&host->raw, ' ');

	for (i = 0; i < xfer->len / (wide ? 2 : 1); i++) {
		u16 word = wide ? ((const u16 *)xfer->tx_buf)[i] : ((const u8 *)xfer->tx_buf)[i];

		seq_buf_printf(&host->raw, "%0*x", wide ? 3 : 2, word);
		if (has_dc(host))
			receive(host, host->dc, word);
		else
			receive_bits(host, word, xfer->bits_per_word);
	}

	host->last_hz = xfer->speed_hz;
	host->write_hz = max(host->write_hz, xfer->speed_hz);
}

static void read_words(struct epaper_host *host, const struct spi_transfer *xfer)
{
	require(host, host->config.mode & SPI_3WIRE, "a read on a board that cannot");
	require(host, !host->config.uc8179 || (host->new_select && xfer->len == 1),
		"a UC8179 answers one byte at each fall of chip select");
	require(host, host->dc && !host->working, "a read with D/C low, or during BUSY");

	if (!host->answered)
		epaper_wire_event(&host->wire, "read");
	require(host, host->config.uc8179 || !host->new_select, "chip select rose before a read");
	memcpy_and_pad(xfer->rx_buf, xfer->len, host->answers[host->last_command] + host->answered,
		       sizeof(host->answers[0]) - host->answered, 0xff);
	host->answered = min(host->answered + xfer->len, sizeof(host->answers[0]));
	host->read_hz = max3(host->read_hz, xfer->speed_hz, host->new_select ? 0 : host->last_hz);
}

int epaper_host_transfer(struct spi_controller *controller, struct spi_device *spi,
			 struct spi_transfer *xfer)
{
	struct epaper_host *host = spi_controller_get_devdata(controller);
	const void *buf = xfer->tx_buf ?: xfer->rx_buf;
	bool fail;

	spin_lock(&host->lock);
	require(host, !is_vmalloc_addr(buf) && !object_is_on_stack(buf) && virt_addr_valid(buf),
		"a buffer is not fit for DMA");
	require(host, xfer->len <= spi_max_transfer_size(spi), "a transfer is too long");
	require(host, controller->bus_lock_flag == has_dc(host),
		"D/C was set without the bus locked, or the bus was locked for nothing");
	require(host, spi_delay_to_ns(&spi->cs_setup, xfer) >= 100 &&
		spi_delay_to_ns(&spi->cs_hold, xfer) >= 65, "chip select moves too near the clock");
	host->longest = max_t(size_t, host->longest, xfer->len);

	fail = ++host->transfers == host->fail_at;
	if (fail)
		epaper_wire_event(&host->wire, "error");
	else if (xfer->tx_buf)
		write_words(host, xfer);
	else
		read_words(host, xfer);
	spin_unlock(&host->lock);

	return fail ? -EREMOTEIO : 0;
}

/* A high chip select drops the bits of an unfinished word. */
void epaper_host_select(struct spi_device *spi, bool level)
{
	struct epaper_host *host = spi_controller_get_devdata(spi->controller);

	spin_lock(&host->lock);
	if (level) {
		require(host, host->config.uc8179 || host->shifted % 9 == 0,
			"a Solomon controller was left with part of a word");
		host->shifted = 0;
		host->new_select = true;
	}
	spin_unlock(&host->lock);
}

/* Return: the transcript since the last call, in the test's memory. */
char *epaper_host_take(struct epaper_host *host)
{
	char *text = kunit_kmalloc(host->test, sizeof(host->wire.buffer), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(host->test, text);
	spin_lock(&host->lock);
	epaper_wire_take(&host->wire, text, sizeof(host->wire.buffer));
	spin_unlock(&host->lock);

	return text;
}
