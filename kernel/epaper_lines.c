// SPDX-License-Identifier: GPL-2.0-only
/* The output lines beside the SPI bus: claiming them, reset, and their levels at rest */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/pinctrl/consumer.h>

#include "epaper_lines.h"

#define EPAPER_RESET_SPIN_US	5000

/* Not by jiffies, as fsleep() would: they leap after a stall, and that cuts a sleep short. */
void epaper_sleep_us(unsigned int us)
{
	usleep_range_state(us, us + us / 16, TASK_IDLE);
}

/* In one call, so that lines of one GPIO bank move together. */
void epaper_lines_select(struct epaper_lines *lines, unsigned long chips)
{
	if (lines->selects)
		gpiod_set_array_value_cansleep(lines->selects->ndescs, lines->selects->desc,
					       lines->selects->info, &chips);
}

static int epaper_lines_get_selects(struct epaper_lines *lines, unsigned int count,
				    enum gpiod_flags flags)
{
	struct device *dev = lines->dev;

	lines->selects = devm_gpiod_get_array(dev, "chip-select", flags);
	if (IS_ERR(lines->selects))
		return dev_err_probe(dev, PTR_ERR(lines->selects),
				     "chip-select-gpios is missing or wrong\n");
	if (lines->selects->ndescs != count)
		return dev_err_probe(dev, -EINVAL, "chip-select-gpios must have %u lines\n", count);

	return 0;
}

/**
 * epaper_lines_init - claim the lines
 * @lines: zeroed; its resources are device-managed
 * @dev: the SPI device
 * @selects: how many chip selects are GPIOs
 * @powered: the controller has its supply, and is to be left undisturbed.
 *	Otherwise it is not fed through the lines.
 *
 * Return: 0 or a negative error code, which has been logged.
 */
int epaper_lines_init(struct epaper_lines *lines, struct device *dev, unsigned int selects,
		      bool powered)
{
	enum gpiod_flags flags = powered ? GPIOD_OUT_LOW : GPIOD_OUT_HIGH;
	int ret;

	lines->dev = dev;

	lines->reset = devm_gpiod_get(dev, "reset", flags);
	if (IS_ERR(lines->reset))
		return dev_err_probe(dev, PTR_ERR(lines->reset),
				     "reset-gpios is missing or wrong\n");

	lines->dc = devm_gpiod_get_optional(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(lines->dc))
		return dev_err_probe(dev, PTR_ERR(lines->dc), "dc-gpios is wrong\n");

	ret = selects ? epaper_lines_get_selects(lines, selects, flags) : 0;
	if (!ret && !powered)
		epaper_lines_park(lines);

	return ret;
}

/**
 * epaper_lines_reset - pulse reset
 * @lines: the lines
 * @pulse_us: length of the pulse
 *
 * Some modules cut their supply during a long pulse, so a short one does not
 * give up the processor. It can still be preempted, and is therefore measured.
 *
 * Return: the most that the pulse can have lasted, in microseconds.
 */
s64 epaper_lines_reset(struct epaper_lines *lines, unsigned int pulse_us)
{
	ktime_t start = ktime_get(), end;

	if (pulse_us <= EPAPER_RESET_SPIN_US && !gpiod_cansleep(lines->reset)) {
		gpiod_set_value(lines->reset, 1);
		/* By the clock, since a delay loop can be out by half */
		end = ktime_add_us(ktime_get(), pulse_us);
		while (ktime_before(ktime_get(), end))
			cpu_relax();
		gpiod_set_value(lines->reset, 0);
	} else {
		gpiod_set_value_cansleep(lines->reset, 1);
		epaper_sleep_us(pulse_us);
		gpiod_set_value_cansleep(lines->reset, 0);
	}

	return ktime_us_delta(ktime_get(), start);
}

/* A high input leaks current into a controller in deep sleep. */
void epaper_lines_rest(struct epaper_lines *lines)
{
	gpiod_set_value_cansleep(lines->dc, 0);
}

/*
 * Lowers the outputs, which would feed a controller whose supply is off. The SPI
 * host's own chip select can only be lowered by the board's sleep pin state.
 */
void epaper_lines_park(struct epaper_lines *lines)
{
	gpiod_set_value_cansleep(lines->reset, 1);
	epaper_lines_rest(lines);
	if (lines->selects)
		epaper_lines_select(lines, GENMASK(lines->selects->ndescs - 1, 0));
	pinctrl_pm_select_sleep_state(lines->dev);
	lines->parked = true;
}

/* Afterwards a reset is a whole pulse. Return: true if the lines were parked. */
bool epaper_lines_unpark(struct epaper_lines *lines)
{
	if (!lines->parked)
		return false;

	lines->parked = false;
	pinctrl_pm_select_default_state(lines->dev);
	epaper_lines_select(lines, 0);
	gpiod_set_value_cansleep(lines->reset, 0);

	return true;
}
