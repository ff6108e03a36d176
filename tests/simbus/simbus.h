/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIMBUS_H
#define SIMBUS_H

#include <linux/gpio/driver.h>
#include <linux/kfifo.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "simbus_uapi.h"

/*
 * Each slot has these lines in turn. After them comes a second BUSY for each, with no interrupt,
 * and then two chip selects for each, for glass with two chips.
 */
enum simbus_pin {
	SIMBUS_PIN_RESET,
	SIMBUS_PIN_DC,
	SIMBUS_PIN_BUSY,
	SIMBUS_PINS,
};

#define SIMBUS_LINE(slot, pin)		((slot) * SIMBUS_PINS + (pin))
#define SIMBUS_POLLED_LINE(slot)	(SIMBUS_SLOTS * SIMBUS_PINS + (slot))
#define SIMBUS_SELECTS			2
#define SIMBUS_SELECT_LINE(slot, n)	(SIMBUS_POLLED_LINE(SIMBUS_SLOTS) + \
					 (slot) * SIMBUS_SELECTS + (n))

/**
 * struct simbus_slot - one chip select with its pins
 * @bus: the owner
 * @index: the chip select
 * @reset: the level of the reset line
 * @high: the other outputs that are high, as SIMBUS_LEVEL_*
 * @fell: the chip selects among them that fell since the last transfer
 * @busy: the level of BUSY
 * @signalled: the level of BUSY at the last edge
 * @seen: see &struct simbus_busy
 * @invert_until: BUSY shows the other level before this time
 * @irq_type: the edges that interrupt
 * @max_transfer: the host's limit
 * @supply_on: the state of @supply
 * @name: that of the SPI device
 * @spi: the plugged device, or NULL
 * @node: its properties
 * @notifier: gives it @node
 * @lookup: its GPIOs
 * @supply: its regulator, or NULL
 */
struct simbus_slot {
	struct simbus *bus;
	unsigned int index;
	bool reset;
	u8 high;
	u8 fell;
	bool busy;
	bool signalled;
	bool seen;
	u64 invert_until;
	unsigned int irq_type;
	size_t max_transfer;
	bool supply_on;
	char name[24];
	struct spi_device *spi;
	struct fwnode_handle *node;
	struct notifier_block notifier;
	struct gpiod_lookup_table *lookup;
	struct regulator_dev *supply;
};

/**
 * struct simbus - the simulated board
 * @dev: the platform device
 * @host: the SPI host
 * @gpio: the GPIO chip
 * @misc: the character device
 * @slots: the chip selects
 * @plug_lock: serialises plugging and unplugging
 * @call_lock: allows one event at a time that waits for its reply
 * @buffer_lock: guards @buffer and @call
 * @buffer: the bytes of that event, then those of its reply
 * @call: that event; its serial is zero once it has ended
 * @call_error: the reply
 * @serial: the last serial used
 * @lock: guards @events, @server and the pins
 * @events: what the server has yet to read
 * @server: the file that serves the bus, or NULL
 * @wait: woken by a new event and by a reply
 */
struct simbus {
	struct device *dev;
	struct spi_controller *host;
	struct gpio_chip gpio;
	struct miscdevice misc;
	struct simbus_slot slots[SIMBUS_SLOTS];
	struct mutex plug_lock; /* see above */
	struct mutex call_lock; /* see above */
	struct mutex buffer_lock; /* see above */
	u8 *buffer;
	struct simbus_event call;
	int call_error;
	u32 serial;
	spinlock_t lock; /* see above */
	DECLARE_KFIFO(events, struct simbus_event, 256);
	struct file *server;
	wait_queue_head_t wait;
};

int simbus_chardev_register(struct simbus *bus);
bool simbus_post(struct simbus *bus, struct simbus_event *event);
int simbus_call(struct simbus *bus, struct simbus_event *event, const void *tx, void *rx);

int simbus_gpio_register(struct simbus *bus);
int simbus_set_busy(struct simbus *bus, struct simbus_busy *busy);

int simbus_spi_register(struct simbus *bus);

int simbus_plug(struct simbus *bus, struct simbus_plug *plug);
int simbus_unplug(struct simbus *bus, unsigned int index);

int simbus_zone_register(struct simbus *bus);
void simbus_zone_set(int millicelsius);

#endif
