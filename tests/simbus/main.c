// SPDX-License-Identifier: GPL-2.0-only
/*
 * A board for tests: an SPI host and a GPIO chip whose far end is a process. It carries bytes, pin
 * levels and timestamps, and knows nothing of what they mean.
 */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/pci.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#include "simbus.h"

static struct platform_device *simbus_fallback;

static void simbus_free_buffer(void *buffer)
{
	kvfree(buffer);
}

static void simbus_unplug_all(void *bus)
{
	unsigned int i;

	for (i = 0; i < SIMBUS_SLOTS; i++)
		simbus_unplug(bus, i);
}

static int simbus_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct simbus *bus;
	unsigned int i;
	int ret;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	bus->dev = dev;
	mutex_init(&bus->plug_lock);
	mutex_init(&bus->call_lock);
	mutex_init(&bus->buffer_lock);
	spin_lock_init(&bus->lock);
	INIT_KFIFO(bus->events);
	init_waitqueue_head(&bus->wait);
	for (i = 0; i < SIMBUS_SLOTS; i++) {
		bus->slots[i].bus = bus;
		bus->slots[i].index = i;
		bus->slots[i].reset = true;
		bus->slots[i].max_transfer = SIMBUS_MAX_TRANSFER;
	}

	bus->buffer = kvzalloc(SIMBUS_MAX_TRANSFER, GFP_KERNEL);
	if (!bus->buffer)
		return -ENOMEM;

	ret = devm_add_action_or_reset(dev, simbus_free_buffer, bus->buffer);
	if (ret)
		return ret;

	ret = simbus_gpio_register(bus);
	if (ret)
		return dev_err_probe(dev, ret, "cannot add the GPIO chip\n");

	ret = simbus_zone_register(bus);
	if (ret)
		return dev_err_probe(dev, ret, "cannot add the thermal zone\n");

	ret = simbus_spi_register(bus);
	if (ret)
		return dev_err_probe(dev, ret, "cannot add the SPI host\n");

	ret = devm_add_action_or_reset(dev, simbus_unplug_all, bus);
	if (ret)
		return ret;

	return simbus_chardev_register(bus);
}

static const struct of_device_id simbus_of_match[] = {
	{ .compatible = "epaper,simbus" },
	{ }
};
MODULE_DEVICE_TABLE(of, simbus_of_match);

static struct platform_driver simbus_driver = {
	.driver = {
		.name = SIMBUS_DEVICE,
		.of_match_table = simbus_of_match,
		/* An open file pins the module, and so the bus as long as nothing else unbinds. */
		.suppress_bind_attrs = true,
	},
	.probe = simbus_probe,
};

/*
 * A guest's files come over 9p, whose virtio transport does not survive suspend. So that tests can
 * suspend the panel, the virtio devices sit it out.
 */
static void simbus_keep_virtio_awake(bool awake)
{
	struct pci_dev *pci = NULL;

	while ((pci = pci_get_device(PCI_VENDOR_ID_REDHAT_QUMRANET, PCI_ANY_ID, pci)))
		dev_pm_syscore_device(&pci->dev, awake);
}

static int __init simbus_init(void)
{
	struct device_node *node = of_find_matching_node(NULL, simbus_of_match);
	int ret;

	of_node_put(node);
	ret = platform_driver_register(&simbus_driver);
	if (ret)
		return ret;

	if (!node)
		simbus_fallback = platform_device_register_simple(SIMBUS_DEVICE,
								  PLATFORM_DEVID_NONE, NULL, 0);
	if (IS_ERR(simbus_fallback)) {
		platform_driver_unregister(&simbus_driver);
		return PTR_ERR(simbus_fallback);
	}

	simbus_keep_virtio_awake(true);

	return 0;
}
module_init(simbus_init);

static void __exit simbus_exit(void)
{
	simbus_keep_virtio_awake(false);
	platform_device_unregister(simbus_fallback);
	platform_driver_unregister(&simbus_driver);
}
module_exit(simbus_exit);

MODULE_DESCRIPTION("SPI host and GPIO chip for the e-paper simulator");
MODULE_LICENSE("GPL");
