// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO lines beside the SPI bus: claiming them, reset, and their levels at rest */

#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/pinctrl/consumer.h>
#include <linux/spi/spi.h>

#include "epaper_bus.h"
#include "epaper_controller.h"

#define EPAPER_RESET_SPIN_US	5000
#define EPAPER_RESET_RECOVER_US	10000

/* In one call, so that lines of one GPIO bank move together. */
void epaper_bus_set_selects(struct epaper_bus *bus, unsigned long chips)
{
	if (bus->selects)
		gpiod_set_array_value_cansleep(bus->selects->ndescs, bus->selects->desc,
					       bus->selects->info, &chips);
}

static int epaper_bus_init_selects(struct epaper_bus *bus, struct device *dev, bool powered)
{
	unsigned int count = bus->controller->chip_selects;

	bus->chips = EPAPER_ALL_CHIPS;
	if (!count)
		return 0;

	bus->selects = devm_gpiod_get_array(dev, "chip-select",
					    powered ? GPIOD_OUT_LOW : GPIOD_OUT_HIGH);
	if (IS_ERR(bus->selects))
		return dev_err_probe(dev, PTR_ERR(bus->selects),
				     "chip-select-gpios is missing or wrong\n");
	if (bus->selects->ndescs != count)
		return dev_err_probe(dev, -EINVAL, "chip-select-gpios must have %u lines\n", count);

	return 0;
}

/* Leaves a @powered controller undisturbed, and does not feed one that is not. */
int epaper_bus_init_lines(struct epaper_bus *bus, bool powered)
{
	struct device *dev = &bus->spi->dev;
	struct gpio_desc *busy;
	int ret;

	bus->reset = devm_gpiod_get(dev, "reset", powered ? GPIOD_OUT_LOW : GPIOD_OUT_HIGH);
	if (IS_ERR(bus->reset))
		return dev_err_probe(dev, PTR_ERR(bus->reset), "reset-gpios is missing or wrong\n");

	bus->dc = devm_gpiod_get_optional(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(bus->dc))
		return dev_err_probe(dev, PTR_ERR(bus->dc), "dc-gpios is wrong\n");

	busy = devm_gpiod_get(dev, "busy", GPIOD_IN);
	if (IS_ERR(busy))
		return dev_err_probe(dev, PTR_ERR(busy), "busy-gpios is missing or wrong\n");

	ret = epaper_bus_init_selects(bus, dev, powered);
	if (ret)
		return ret;

	if (!powered)
		epaper_bus_park(bus);

	return epaper_busy_init(&bus->busy, dev, busy);
}

/**
 * epaper_bus_reset - pulse reset, which also switches the high voltage off
 * @bus: the bus, with or without an error
 * @pulse_us: length of the pulse
 *
 * Some modules cut their supply during a long pulse, so a short one does not
 * give up the processor. It can still be preempted, and is therefore measured.
 *
 * Return: the most that the pulse can have lasted, in microseconds.
 */
s64 epaper_bus_reset(struct epaper_bus *bus, unsigned int pulse_us)
{
	ktime_t start, end;
	s64 length_us;

	epaper_busy_unwatch(&bus->busy);

	start = ktime_get();
	if (pulse_us <= EPAPER_RESET_SPIN_US && !gpiod_cansleep(bus->reset)) {
		gpiod_set_value(bus->reset, 1);
		/* By the clock, since a delay loop can be out by half */
		end = ktime_add_us(ktime_get(), pulse_us);
		while (ktime_before(ktime_get(), end))
			cpu_relax();
		gpiod_set_value(bus->reset, 0);
		bus->delay_us += pulse_us;
	} else {
		gpiod_set_value_cansleep(bus->reset, 1);
		epaper_bus_delay(bus, pulse_us);
		gpiod_set_value_cansleep(bus->reset, 0);
	}
	length_us = ktime_us_delta(ktime_get(), start);

	epaper_bus_pause(bus, ktime_get(), bus->pause_ms.reset);
	epaper_bus_delay(bus, EPAPER_RESET_RECOVER_US);

	return length_us;
}

/* A high input leaks current into a controller in deep sleep. */
void epaper_bus_rest(struct epaper_bus *bus)
{
	gpiod_set_value_cansleep(bus->dc, 0);
}

/*
 * Lowers the outputs, which would feed a controller whose supply is off. The SPI
 * host's own chip select can only be lowered by the board's sleep pin state.
 */
void epaper_bus_park(struct epaper_bus *bus)
{
	gpiod_set_value_cansleep(bus->reset, 1);
	epaper_bus_rest(bus);
	epaper_bus_set_selects(bus, EPAPER_ALL_CHIPS);
	pinctrl_pm_select_sleep_state(&bus->spi->dev);
	bus->parked = true;
}

/* Afterwards a reset is a whole pulse, from high to low and back. */
void epaper_bus_unpark(struct epaper_bus *bus)
{
	if (!bus->parked)
		return;

	bus->parked = false;
	pinctrl_pm_select_default_state(&bus->spi->dev);
	epaper_bus_set_selects(bus, 0);
	gpiod_set_value_cansleep(bus->reset, 0);
	/* Counted from here, since on some modules the reset line also switches the supply. */
	epaper_bus_delay(bus, bus->pause_ms.supply * USEC_PER_MSEC);
}
