/* SPDX-License-Identifier: GPL-2.0-only */
/* Commands and data on the wires of a controller with 8-bit commands */
#ifndef EPAPER_BUS_H
#define EPAPER_BUS_H

#include <linux/bits.h>
#include <linux/compiler.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "epaper_busy.h"
#include "epaper_lines.h"
#include "epaper_panel.h"

struct epaper_controller;
struct spi_device;

#define EPAPER_FAULT_LEN	160

#define EPAPER_FIRST_CHIP	BIT(0)
#define EPAPER_SECOND_CHIP	BIT(1)
#define EPAPER_ALL_CHIPS	(EPAPER_FIRST_CHIP | EPAPER_SECOND_CHIP)

/**
 * enum epaper_framing - how commands are told from data
 * @EPAPER_FRAMING_DC: by the D/C line
 * @EPAPER_FRAMING_WORDS: by the first bit of a 9-bit word
 * @EPAPER_FRAMING_PACKED: likewise, with the words packed into bytes for a
 *	host that has no other word size
 */
enum epaper_framing {
	EPAPER_FRAMING_DC,
	EPAPER_FRAMING_WORDS,
	EPAPER_FRAMING_PACKED,
};

/**
 * struct epaper_bus - the wires to a controller
 * @spi: the SPI device
 * @controller: what is on the other end
 * @lines: the output lines
 * @chips: which of a pair of chips the next commands go to
 * @selected: they are active, and the SPI bus is locked
 * @busy: BUSY line
 * @responsive: BUSY has answered a command, and has missed none since that it
 *	had to answer
 * @by_clock: a command that BUSY does not answer is given its nominal time
 * @busy_stuck: with @by_clock: BUSY stayed active after the last reset, and is ignored
 * @started_at: when the last command that may raise BUSY had been sent
 * @pause_ms: the panel's pauses
 * @quiet_until: no command is sent before this time
 * @framing: how commands are told from data
 * @read_hz: clock for reads, or 0 if the board cannot read
 * @buf: DMA-safe buffer for all transfers
 * @buf_size: size of @buf
 * @max_words: commands and data bytes that fit one transfer
 * @words: those now in @buf
 * @remaining: data bytes that the current command still expects
 * @delay_us: total of the fixed delays
 * @phase: what the controller is being asked to do, for @fault
 * @err: the first error since epaper_bus_clear(). While it is set nothing is
 *	sent, so a sequence needs no checks of its own, and a frame that was
 *	not sent whole is never refreshed.
 * @fault: "phase: likely cause" of @err
 */
struct epaper_bus {
	struct spi_device *spi;
	const struct epaper_controller *controller;
	struct epaper_lines lines;
	unsigned int chips;
	bool selected;
	struct epaper_busy busy;
	bool responsive;
	bool by_clock;
	bool busy_stuck;
	ktime_t started_at;
	struct epaper_pauses pause_ms;
	ktime_t quiet_until;
	enum epaper_framing framing;
	u32 read_hz;
	u8 *buf;
	size_t buf_size;
	size_t max_words;
	size_t words;
	size_t remaining;
	unsigned long delay_us;
	const char *phase;
	int err;
	char fault[EPAPER_FAULT_LEN];
};

int epaper_bus_init(struct epaper_bus *bus, struct spi_device *spi,
		    const struct epaper_controller *controller, size_t plane_size, bool powered);

__printf(3, 4) void epaper_bus_fail(struct epaper_bus *bus, int err, const char *fmt, ...);
void epaper_bus_clear(struct epaper_bus *bus);
int epaper_bus_check(struct epaper_bus *bus);

void epaper_bus_begin(struct epaper_bus *bus, u8 command, size_t len);
void epaper_bus_data(struct epaper_bus *bus, const u8 *data, size_t len);
void epaper_bus_write(struct epaper_bus *bus, u8 command, const u8 *data, size_t len);
void epaper_bus_read(struct epaper_bus *bus, u8 command, u8 *data, size_t len);
void epaper_bus_read_result(struct epaper_bus *bus, u8 *data, size_t len);

/* Sends a command with the parameter bytes that follow it. */
#define epaper_bus_command(bus, command, ...) ({			\
	const u8 params[] = { __VA_ARGS__ };				\
	epaper_bus_write(bus, command, params, sizeof(params));		\
})

void epaper_bus_wait(struct epaper_bus *bus, unsigned int nominal_ms);
void epaper_bus_wait_reset(struct epaper_bus *bus, unsigned int nominal_ms);
void epaper_bus_run(struct epaper_bus *bus, u8 command, const u8 *data, size_t len,
		    unsigned int nominal_ms);
void epaper_bus_run_power_on(struct epaper_bus *bus, u8 command, unsigned int nominal_ms);
void epaper_bus_run_brief(struct epaper_bus *bus, u8 command, const u8 *data, size_t len,
			  unsigned int nominal_ms);
void epaper_bus_run_last(struct epaper_bus *bus, u8 command, const u8 *data, size_t len,
			 unsigned int timeout_ms);
void epaper_bus_wait_out(struct epaper_bus *bus, unsigned int left_ms);
void epaper_bus_delay(struct epaper_bus *bus, unsigned int us);
void epaper_bus_pause(struct epaper_bus *bus, ktime_t since, unsigned int ms);
s64 epaper_bus_reset(struct epaper_bus *bus, unsigned int pulse_us);

#endif
