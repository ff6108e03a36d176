// SPDX-License-Identifier: GPL-2.0-only
/* Creates a panel's SPI device, with all that a device tree would give it. */

#include <linux/gpio/machine.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>

#include "simbus.h"

#define SIMBUS_TERMINATE(text)	((text)[sizeof(text) - 1] = '\0')

static int simbus_supply_set(struct regulator_dev *supply, bool on)
{
	struct simbus_slot *slot = rdev_get_drvdata(supply);
	struct simbus_event event = {
		.type = SIMBUS_EVENT_SUPPLY,
		.slot = slot->index,
		.flags = on ? SIMBUS_EVENT_HIGH : 0,
	};
	int ret;

	ret = simbus_call(slot->bus, &event, NULL, NULL);
	if (!ret)
		slot->supply_on = on;

	return ret;
}

static int simbus_supply_enable(struct regulator_dev *supply)
{
	return simbus_supply_set(supply, true);
}

static int simbus_supply_disable(struct regulator_dev *supply)
{
	return simbus_supply_set(supply, false);
}

static int simbus_supply_is_enabled(struct regulator_dev *supply)
{
	struct simbus_slot *slot = rdev_get_drvdata(supply);

	return slot->supply_on;
}

static const struct regulator_ops simbus_supply_ops = {
	.enable = simbus_supply_enable,
	.disable = simbus_supply_disable,
	.is_enabled = simbus_supply_is_enabled,
};

static const struct regulator_desc simbus_supply_desc = {
	.name = "simbus-power",
	.type = REGULATOR_VOLTAGE,
	.owner = THIS_MODULE,
	.ops = &simbus_supply_ops,
};

static int simbus_add_supply(struct simbus_slot *slot)
{
	struct regulator_consumer_supply consumer = REGULATOR_SUPPLY("power", slot->name);
	struct regulator_init_data data = {
		.constraints.name = slot->name,
		.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
		.consumer_supplies = &consumer,
		.num_consumer_supplies = 1,
	};
	struct regulator_config config = {
		.dev = slot->bus->dev,
		.init_data = &data,
		.driver_data = slot,
	};
	struct regulator_dev *supply;

	slot->supply_on = false;
	supply = regulator_register(slot->bus->dev, &simbus_supply_desc, &config);
	if (IS_ERR(supply))
		return PTR_ERR(supply);
	slot->supply = supply;

	return 0;
}

static int simbus_add_gpios(struct simbus_slot *slot, u32 flags)
{
	unsigned long polarity = flags & SIMBUS_PLUG_BUSY_LOW ? GPIO_ACTIVE_LOW : GPIO_ACTIVE_HIGH;
	unsigned int busy = SIMBUS_LINE(slot->index, SIMBUS_PIN_BUSY);
	struct gpiod_lookup *entry;
	unsigned int i;

	slot->lookup = kzalloc(struct_size(slot->lookup, table, SIMBUS_PINS + SIMBUS_SELECTS + 1),
			       GFP_KERNEL);
	if (!slot->lookup)
		return -ENOMEM;

	if (flags & SIMBUS_PLUG_BUSY_POLLED)
		busy = SIMBUS_POLLED_LINE(slot->index);

	entry = slot->lookup->table;
	if (flags & SIMBUS_PLUG_RESET)
		*entry++ = GPIO_LOOKUP(SIMBUS_DEVICE, SIMBUS_LINE(slot->index, SIMBUS_PIN_RESET),
				       "reset", GPIO_ACTIVE_LOW);
	if (flags & SIMBUS_PLUG_DC)
		*entry++ = GPIO_LOOKUP(SIMBUS_DEVICE, SIMBUS_LINE(slot->index, SIMBUS_PIN_DC),
				       "dc", GPIO_ACTIVE_HIGH);
	if (flags & SIMBUS_PLUG_BUSY)
		*entry++ = GPIO_LOOKUP(SIMBUS_DEVICE, busy, "busy", polarity);
	for (i = 0; (flags & SIMBUS_PLUG_SELECTS) && i < SIMBUS_SELECTS; i++)
		*entry++ = GPIO_LOOKUP_IDX(SIMBUS_DEVICE, SIMBUS_SELECT_LINE(slot->index, i),
					   "chip-select", i, GPIO_ACTIVE_LOW);

	slot->lookup->dev_id = slot->name;
	gpiod_add_lookup_table(slot->lookup);

	return 0;
}

static int simbus_add_node(struct simbus_slot *slot, struct simbus_plug *plug)
{
	struct property_entry entries[SIMBUS_MAX_PROPERTIES + 1] = { };
	const char *strings[SIMBUS_MAX_PROPERTIES][2];
	struct fwnode_handle *node;
	unsigned int i;

	for (i = 0; i < plug->property_count; i++) {
		struct simbus_property *property = &plug->properties[i];

		SIMBUS_TERMINATE(property->name);
		SIMBUS_TERMINATE(property->strings[0]);
		SIMBUS_TERMINATE(property->strings[1]);
		strings[i][0] = property->strings[0];
		strings[i][1] = property->strings[1];

		if (property->type == SIMBUS_PROPERTY_FLAG)
			entries[i] = PROPERTY_ENTRY_BOOL(property->name);
		else if (property->type == SIMBUS_PROPERTY_U32)
			entries[i] = PROPERTY_ENTRY_U32(property->name, property->value);
		else
			entries[i] = PROPERTY_ENTRY_STRING_ARRAY_LEN(property->name, strings[i],
								     *strings[i][1] ? 2 : 1);
	}

	node = fwnode_create_software_node(entries, NULL);
	if (IS_ERR(node))
		return PTR_ERR(node);
	slot->node = node;

	return 0;
}

/*
 * A device that has its software node from the start is named after that node. Adding the node
 * between naming and probe keeps the name spiB.C, as with a device tree.
 */
static int simbus_device_added(struct notifier_block *block, unsigned long action, void *dev)
{
	struct simbus_slot *slot = container_of(block, struct simbus_slot, notifier);

	if (action == BUS_NOTIFY_ADD_DEVICE && !strcmp(dev_name(dev), slot->name))
		WARN_ON(device_add_software_node(dev, to_software_node(slot->node)));

	return NOTIFY_DONE;
}

static int simbus_add_device(struct simbus_slot *slot, struct simbus_plug *plug)
{
	struct spi_controller *host = slot->bus->host;
	struct spi_board_info info = {
		.max_speed_hz = plug->max_speed_hz,
		.chip_select = slot->index,
		.mode = plug->flags & SIMBUS_PLUG_3WIRE ? SPI_3WIRE : 0,
	};
	int ret;

	SIMBUS_TERMINATE(plug->modalias);
	strscpy(info.modalias, plug->modalias, sizeof(info.modalias));
	slot->max_transfer = min_not_zero(plug->max_transfer, (u32)SIMBUS_MAX_TRANSFER);
	if (plug->flags & SIMBUS_PLUG_8BIT_HOST)
		host->bits_per_word_mask &= ~SPI_BPW_MASK(9);
	if (plug->flags & SIMBUS_PLUG_9BIT_HOST)
		host->bits_per_word_mask |= SPI_BPW_MASK(9);
	if (plug->flags & SIMBUS_PLUG_NO_3WIRE_HOST)
		host->mode_bits &= ~SPI_3WIRE;
	else
		host->mode_bits |= SPI_3WIRE;

	slot->notifier.notifier_call = simbus_device_added;
	ret = bus_register_notifier(&spi_bus_type, &slot->notifier);
	if (ret)
		return ret;
	slot->spi = spi_new_device(host, &info);
	bus_unregister_notifier(&spi_bus_type, &slot->notifier);

	return slot->spi ? 0 : -ENODEV;
}

static void simbus_empty_slot(struct simbus_slot *slot)
{
	if (slot->spi)
		spi_unregister_device(slot->spi);
	if (slot->supply)
		regulator_unregister(slot->supply);
	if (slot->lookup)
		gpiod_remove_lookup_table(slot->lookup);
	if (slot->node)
		fwnode_remove_software_node(slot->node);
	kfree(slot->lookup);

	slot->spi = NULL;
	slot->supply = NULL;
	slot->lookup = NULL;
	slot->node = NULL;
	slot->reset = true;
	slot->high = 0;
	slot->fell = 0;
}

static int simbus_fill_slot(struct simbus_slot *slot, struct simbus_plug *plug)
{
	int ret;

	snprintf(slot->name, sizeof(slot->name), "%s.%u", dev_name(&slot->bus->host->dev),
		 slot->index);

	ret = simbus_add_node(slot, plug);
	if (!ret)
		ret = simbus_add_gpios(slot, plug->flags);
	if (!ret && (plug->flags & SIMBUS_PLUG_SUPPLY))
		ret = simbus_add_supply(slot);
	if (!ret)
		ret = simbus_add_device(slot, plug);
	if (ret)
		simbus_empty_slot(slot);

	return ret;
}

int simbus_plug(struct simbus *bus, struct simbus_plug *plug)
{
	struct simbus_slot *slot;
	int ret;

	if (plug->slot >= SIMBUS_SLOTS || plug->property_count > SIMBUS_MAX_PROPERTIES)
		return -EINVAL;
	slot = &bus->slots[plug->slot];

	mutex_lock(&bus->plug_lock);
	ret = slot->spi ? -EBUSY : simbus_fill_slot(slot, plug);
	mutex_unlock(&bus->plug_lock);

	return ret;
}

int simbus_unplug(struct simbus *bus, unsigned int index)
{
	if (index >= SIMBUS_SLOTS)
		return -EINVAL;

	mutex_lock(&bus->plug_lock);
	simbus_empty_slot(&bus->slots[index]);
	mutex_unlock(&bus->plug_lock);

	return 0;
}
