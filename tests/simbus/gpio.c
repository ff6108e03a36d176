// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reset, D/C, BUSY and chip selects. Like a SoC's own GPIOs, they work without sleeping.
 *
 * In a device tree, chip select N has lines 3N (reset), 3N+1 (D/C) and 3N+2 (BUSY), and 16+2N and
 * 17+2N for the chip-select-gpios of two-chip glass. tests/arm64/board.dts has the bus node.
 */

#include <linux/irq.h>
#include <linux/irqdesc.h>
#include <linux/irqdomain.h>
#include <linux/module.h>
#include <linux/timekeeping.h>

#include "../compat.h"
#include "simbus.h"

static struct simbus_slot *simbus_line_slot(struct gpio_chip *gpio, unsigned int line)
{
	struct simbus *bus = gpiochip_get_data(gpio);

	if (line >= SIMBUS_SELECT_LINE(0, 0))
		return &bus->slots[(line - SIMBUS_SELECT_LINE(0, 0)) / SIMBUS_SELECTS];
	if (line >= SIMBUS_POLLED_LINE(0))
		return &bus->slots[line - SIMBUS_POLLED_LINE(0)];

	return &bus->slots[line / SIMBUS_PINS];
}

/* A chip select is an output like D/C, and differs only in its bit. */
static enum simbus_pin simbus_line_pin(unsigned int line)
{
	if (line >= SIMBUS_SELECT_LINE(0, 0))
		return SIMBUS_PIN_DC;

	return line >= SIMBUS_POLLED_LINE(0) ? SIMBUS_PIN_BUSY : line % SIMBUS_PINS;
}

static u8 simbus_line_bit(unsigned int line)
{
	if (line < SIMBUS_SELECT_LINE(0, 0))
		return SIMBUS_LEVEL_DC;

	return SIMBUS_LEVEL_SELECT0 << (line - SIMBUS_SELECT_LINE(0, 0)) % SIMBUS_SELECTS;
}

static void simbus_set_level(struct simbus_slot *slot, u8 bit, bool high)
{
	struct simbus_event event = { .type = SIMBUS_EVENT_PINS, .slot = slot->index };

	if (!high) {
		slot->fell |= slot->high & bit & ~SIMBUS_LEVEL_DC;
		slot->high &= ~bit;
		return;
	}

	slot->high |= bit;
	if (slot->supply && !slot->supply_on)
		simbus_post(slot->bus, &event);
}

static int simbus_gpio_get(struct gpio_chip *gpio, unsigned int line)
{
	struct simbus_slot *slot = simbus_line_slot(gpio, line);
	unsigned long flags;
	bool inverted, level;

	if (simbus_line_pin(line) == SIMBUS_PIN_RESET)
		return slot->reset;
	if (simbus_line_pin(line) == SIMBUS_PIN_DC)
		return !!(slot->high & simbus_line_bit(line));

	spin_lock_irqsave(&slot->bus->lock, flags);
	inverted = ktime_get_ns() < slot->invert_until;
	level = slot->busy != inverted;
	slot->seen |= !inverted;
	spin_unlock_irqrestore(&slot->bus->lock, flags);

	return level;
}

static int simbus_gpio_output(struct gpio_chip *gpio, unsigned int line, int value)
{
	struct simbus_slot *slot = simbus_line_slot(gpio, line);
	struct simbus_event event = {
		.type = SIMBUS_EVENT_RESET,
		.slot = slot->index,
		.flags = value ? SIMBUS_EVENT_HIGH : 0,
	};

	switch (simbus_line_pin(line)) {
	case SIMBUS_PIN_RESET:
		slot->reset = value;
		simbus_post(slot->bus, &event);
		return 0;
	case SIMBUS_PIN_DC:
		simbus_set_level(slot, simbus_line_bit(line), value);
		return 0;
	default:
		return -EINVAL;
	}
}

static EPAPER_GPIO_SET_RESULT simbus_gpio_set(struct gpio_chip *gpio, unsigned int line, int value)
{
	return (EPAPER_GPIO_SET_RESULT)simbus_gpio_output(gpio, line, value);
}

static int simbus_gpio_input(struct gpio_chip *gpio, unsigned int line)
{
	return simbus_line_pin(line) == SIMBUS_PIN_BUSY ? 0 : -EINVAL;
}

static int simbus_gpio_get_direction(struct gpio_chip *gpio, unsigned int line)
{
	return simbus_line_pin(line) == SIMBUS_PIN_BUSY ? GPIO_LINE_DIRECTION_IN :
							  GPIO_LINE_DIRECTION_OUT;
}

/* The core holds back the interrupts of a masked line, so there is nothing to mask here. */
static void simbus_irq_mask(struct irq_data *data)
{
	gpiochip_disable_irq(irq_data_get_irq_chip_data(data), irqd_to_hwirq(data));
}

static void simbus_irq_unmask(struct irq_data *data)
{
	gpiochip_enable_irq(irq_data_get_irq_chip_data(data), irqd_to_hwirq(data));
}

static int simbus_irq_set_type(struct irq_data *data, unsigned int type)
{
	struct gpio_chip *gpio = irq_data_get_irq_chip_data(data);

	if (type & IRQ_TYPE_LEVEL_MASK)
		return -EINVAL;

	WRITE_ONCE(simbus_line_slot(gpio, irqd_to_hwirq(data))->irq_type, type);

	return 0;
}

static const struct irq_chip simbus_irq_chip = {
	.name = "simbus",
	.irq_mask = simbus_irq_mask,
	.irq_unmask = simbus_irq_unmask,
	.irq_set_type = simbus_irq_set_type,
	.flags = IRQCHIP_IMMUTABLE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

static void simbus_irq_valid_mask(struct gpio_chip *gpio, unsigned long *mask, unsigned int lines)
{
	unsigned int i;

	bitmap_zero(mask, lines);
	for (i = 0; i < SIMBUS_SLOTS; i++)
		__set_bit(SIMBUS_LINE(i, SIMBUS_PIN_BUSY), mask);
}

int simbus_set_busy(struct simbus *bus, struct simbus_busy *busy)
{
	struct simbus_slot *slot;
	bool before, level, edge;
	unsigned int irq;
	u64 now;

	if (busy->slot >= SIMBUS_SLOTS)
		return -EINVAL;
	slot = &bus->slots[busy->slot];

	spin_lock_irq(&bus->lock);
	now = ktime_get_ns();
	before = slot->busy != (now < slot->invert_until);
	busy->seen = slot->seen;
	if (busy->flags & SIMBUS_BUSY_WATCH)
		slot->seen = false;
	slot->busy = busy->flags & SIMBUS_BUSY_HIGH;
	slot->invert_until = now + busy->invert_ns;
	level = slot->busy != !!busy->invert_ns;
	/* A whole pulse may have passed since the last call, if the server ran late. */
	edge = level != slot->signalled || level != before;
	slot->signalled = level;
	spin_unlock_irq(&bus->lock);

	if (!edge || (busy->flags & SIMBUS_BUSY_NO_IRQ) ||
	    !(READ_ONCE(slot->irq_type) & (level ? IRQ_TYPE_EDGE_RISING : IRQ_TYPE_EDGE_FALLING)))
		return 0;

	irq = irq_find_mapping(bus->gpio.irq.domain, SIMBUS_LINE(slot->index, SIMBUS_PIN_BUSY));

	return irq ? generic_handle_irq_safe(irq) : 0;
}

int simbus_gpio_register(struct simbus *bus)
{
	struct gpio_chip *gpio = &bus->gpio;

	gpio->label = SIMBUS_DEVICE;
	gpio->parent = bus->dev;
	gpio->owner = THIS_MODULE;
	gpio->base = -1;
	gpio->ngpio = SIMBUS_SELECT_LINE(SIMBUS_SLOTS, 0);
	gpio->get = simbus_gpio_get;
	gpio->set = simbus_gpio_set;
	gpio->get_direction = simbus_gpio_get_direction;
	gpio->direction_input = simbus_gpio_input;
	gpio->direction_output = simbus_gpio_output;

	gpio_irq_chip_set_chip(&gpio->irq, &simbus_irq_chip);
	gpio->irq.handler = handle_simple_irq;
	gpio->irq.default_type = IRQ_TYPE_NONE;
	gpio->irq.init_valid_mask = simbus_irq_valid_mask;

	return devm_gpiochip_add_data(bus->dev, gpio, bus);
}
