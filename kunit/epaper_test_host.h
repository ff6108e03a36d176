/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A recording SPI host and a GPIO chip, with just enough of a controller
 * behind them to drive BUSY and answer reads. It takes nothing from the
 * driver's headers.
 */
#ifndef EPAPER_TEST_HOST_H
#define EPAPER_TEST_HOST_H

#include <kunit/test.h>

#include <linux/gpio/driver.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "epaper_test_wire.h"

/* The GPIO chip's label, and its line that switches the supply on while it is high */
#define EPAPER_HOST_NAME	"epaper-test"
#define EPAPER_HOST_POWER_PIN	3

enum epaper_host_busy {
	EPAPER_HOST_TIMELY,
	EPAPER_HOST_INSTANT,	/* over before the transfer returns */
	EPAPER_HOST_LATE,	/* rises some time after the command */
	EPAPER_HOST_GLITCH,	/* drops for an instant half-way */
	EPAPER_HOST_NOISE,	/* the same, and then lasts for a second */
	EPAPER_HOST_ABSENT,
	EPAPER_HOST_HELD,	/* lasts until epaper_host_set_busy() or a reset */
};

/**
 * struct epaper_host_config - a board
 * @panel: SPI ID of the panel
 * @properties: its properties; the last entry stays empty
 * @uc8179: BUSY is low when busy, and follows the UC8179's commands
 * @colour: with @uc8179: the refresh and power-off commands have a parameter
 * @missing_line: "reset", "dc" or "busy", to leave that line unconnected
 * @no_irq: BUSY has no interrupt
 * @supply: there is a regulator
 * @supply_on: the boot loader has left it on
 * @power_pin: the GPIO chip's node, if %EPAPER_HOST_POWER_PIN and no regulator switches the supply
 * @nine_bits: the host has 9-bit words
 * @max_transfer: the host's longest transfer; 0 for no limit
 * @hz: the board's highest clock
 * @mode: SPI mode bits
 * @node: device-tree node of the host, or NULL
 */
struct epaper_host_config {
	const char *panel;
	struct property_entry properties[5];
	bool uc8179;
	bool colour;
	const char *missing_line;
	bool no_irq;
	bool supply;
	bool supply_on;
	const struct software_node *power_pin;
	bool nine_bits;
	size_t max_transfer;
	u32 hz;
	u32 mode;
	struct device_node *node;
};

/**
 * struct epaper_host - the host; a test may use the members described here
 * @controller: the SPI controller
 * @supply: the regulator, if there is one
 * @wire: the transcript
 * @raw: the first transfers as they were sent, a word for each
 * @transfers: transfers so far
 * @longest: length of the longest
 * @write_hz: highest clock of a write
 * @read_hz: highest clock of a read, or of the command before it
 * @pulse_us: length of the last reset pulse
 * @busy: BUSY is active
 * @dc: level of D/C
 * @busy_mode: set by the test: how BUSY answers a command
 * @lose_irq: set by the test: edges of BUSY raise no interrupt
 * @stray_irq: set by the test: each operation begins with an interrupt, edge or not
 * @quick_power_on: set by the test: a power-on is over before the transfer returns
 * @fail_at: set by the test: the value of @transfers at which one fails
 * @supply_error: set by the test: the result of switching the regulator
 * @answers: set by the test: what a read gives after each command. The
 *	Solomon RAM read gives what was last written.
 *
 * A test fails, at its end, if the driver ever sent anything during BUSY or
 * reset, reset the controller during a refresh, or handed over a transfer that
 * a real host could not do.
 */
struct epaper_host {
	struct spi_controller *controller;
	struct regulator_dev *supply;
	struct epaper_wire wire;
	struct seq_buf raw;
	unsigned int transfers;
	size_t longest;
	u32 write_hz;
	u32 read_hz;
	s64 pulse_us;
	bool busy;
	bool dc;

	enum epaper_host_busy busy_mode;
	bool lose_irq;
	bool stray_irq;
	bool quick_power_on;
	unsigned int fail_at;
	int supply_error;
	u8 answers[256][16];

	/* private: */
	struct kunit *test;
	struct epaper_host_config config;
	struct device *dev;
	char spi_name[16];
	struct software_node node;
	struct gpio_chip gpio;
	struct delayed_work busy_work;
	enum epaper_host_busy busy_next;
	spinlock_t lock; /* protects the transcript and the lines */
	const char *violation;
	bool in_reset, working, masked, powered;
	bool new_select;
	ktime_t reset_at;
	u8 last_command;
	u8 ram[8];
	size_t answered;
	u32 last_hz;
	unsigned int shift, shifted;
	char raw_buffer[128];
};

struct epaper_host *epaper_host_create(struct kunit *test, const struct epaper_host_config *config);
struct spi_device *epaper_host_add(struct epaper_host *host);
struct spi_device *epaper_host_add_unbound(struct epaper_host *host);
void epaper_host_set_busy(struct epaper_host *host, bool busy);
char *epaper_host_take(struct epaper_host *host);

/* Compares, and clears, the transcript. */
#define EPAPER_EXPECT_WIRE(test, host, expected) \
	KUNIT_EXPECT_STREQ(test, epaper_host_take(host), expected)

#define EPAPER_EXPECT_CONTAINS(test, text, part) \
	epaper_expect_contains(test, __LINE__, text, part)

void epaper_expect_contains(struct kunit *test, int line, const char *text, const char *part);

/* Between the host's own files */
enum { EPAPER_HOST_LINE_RESET, EPAPER_HOST_LINE_DC, EPAPER_HOST_LINE_BUSY, EPAPER_HOST_LINES };

int epaper_host_transfer(struct spi_controller *controller, struct spi_device *spi,
			 struct spi_transfer *xfer);
void epaper_host_select(struct spi_device *spi, bool level);
void epaper_host_reset(struct epaper_host *host, bool asserted);
void epaper_host_power(struct epaper_host *host, bool on);
void epaper_host_busy_work(struct work_struct *work);

#endif
