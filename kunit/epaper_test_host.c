// SPDX-License-Identifier: GPL-2.0-only
/* The test board as the kernel sees it: an SPI controller, GPIOs and a regulator */

#include <kunit/device.h>

#include <linux/gpio/machine.h>
#include <linux/irq.h>
#include <linux/module.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/vmalloc.h>

#include "compat.h"
#include "epaper_test_host.h"

static int host_gpio_get(struct gpio_chip *gpio, unsigned int line)
{
	struct epaper_host *host = gpiochip_get_data(gpio);

	return READ_ONCE(host->busy) != host->config.uc8179;
}

static int host_gpio_input(struct gpio_chip *gpio, unsigned int line)
{
	return line == EPAPER_HOST_LINE_BUSY ? 0 : -EINVAL;
}

static int host_gpio_output(struct gpio_chip *gpio, unsigned int line, int level)
{
	struct epaper_host *host = gpiochip_get_data(gpio);

	if (line == EPAPER_HOST_LINE_RESET)
		epaper_host_reset(host, !level);
	else if (line == EPAPER_HOST_LINE_DC)
		host->dc = level;
	else if (line == EPAPER_HOST_POWER_PIN)
		epaper_host_power(host, level);
	else
		return -EINVAL;

	return 0;
}

static EPAPER_GPIO_SET_RESULT host_gpio_set(struct gpio_chip *gpio, unsigned int line, int level)
{
	return (EPAPER_GPIO_SET_RESULT)host_gpio_output(gpio, line, level);
}

static void host_irq_mask(struct irq_data *data)
{
	struct epaper_host *host = gpiochip_get_data(irq_data_get_irq_chip_data(data));

	WRITE_ONCE(host->masked, true);
	gpiochip_disable_irq(&host->gpio, irqd_to_hwirq(data));
}

static void host_irq_unmask(struct irq_data *data)
{
	struct epaper_host *host = gpiochip_get_data(irq_data_get_irq_chip_data(data));

	gpiochip_enable_irq(&host->gpio, irqd_to_hwirq(data));
	WRITE_ONCE(host->masked, false);
}

static int host_irq_set_type(struct irq_data *data, unsigned int type)
{
	return type == IRQ_TYPE_EDGE_BOTH ? 0 : -EINVAL;
}

static const struct irq_chip host_irq_chip = {
	.name = EPAPER_HOST_NAME,
	.irq_mask = host_irq_mask,
	.irq_unmask = host_irq_unmask,
	.irq_set_type = host_irq_set_type,
	.flags = IRQCHIP_IMMUTABLE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

KUNIT_DEFINE_ACTION_WRAPPER(host_remove_lookup, gpiod_remove_lookup_table,
			    struct gpiod_lookup_table *);

static void host_add_gpios(struct epaper_host *host)
{
	static const char * const names[] = { "reset", "dc", "busy" };
	struct gpiod_lookup_table *lookup;
	struct kunit *test = host->test;
	unsigned int line, n = 0;

	host->gpio = (struct gpio_chip){
		.label = EPAPER_HOST_NAME,
		.parent = host->dev,
		.base = -1,
		.ngpio = EPAPER_HOST_POWER_PIN + 1,
		.fwnode = software_node_fwnode(host->config.power_pin),
		.get = host_gpio_get,
		.set = host_gpio_set,
		.direction_input = host_gpio_input,
		.direction_output = host_gpio_output,
	};
	host->masked = true;
	if (!host->config.no_irq) {
		gpio_irq_chip_set_chip(&host->gpio.irq, &host_irq_chip);
		host->gpio.irq.handler = handle_simple_irq;
	}
	KUNIT_ASSERT_EQ(test, devm_gpiochip_add_data(host->dev, &host->gpio, host), 0);

	lookup = kunit_kzalloc(test, struct_size(lookup, table, ARRAY_SIZE(names) + 1), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, lookup);
	lookup->dev_id = host->spi_name;
	for (line = 0; line < EPAPER_HOST_LINES; line++) {
		bool low = line == EPAPER_HOST_LINE_RESET ||
			   (line == EPAPER_HOST_LINE_BUSY && host->config.uc8179);

		if (strcmp(names[line], host->config.missing_line ?: ""))
			lookup->table[n++] = GPIO_LOOKUP(EPAPER_HOST_NAME, line, names[line],
							 low ? GPIO_ACTIVE_LOW : GPIO_ACTIVE_HIGH);
	}
	gpiod_add_lookup_table(lookup);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, host_remove_lookup, lookup), 0);
}

#ifdef CONFIG_REGULATOR
static int host_supply_enable(struct regulator_dev *supply)
{
	struct epaper_host *host = rdev_get_drvdata(supply);

	if (!host->supply_error)
		epaper_host_power(host, true);

	return host->supply_error;
}

static int host_supply_disable(struct regulator_dev *supply)
{
	struct epaper_host *host = rdev_get_drvdata(supply);

	if (!host->supply_error)
		epaper_host_power(host, false);

	return host->supply_error;
}

static int host_supply_is_enabled(struct regulator_dev *supply)
{
	struct epaper_host *host = rdev_get_drvdata(supply);

	return host->powered;
}

static void host_add_supply(struct epaper_host *host)
{
	static const struct regulator_ops ops = {
		.enable = host_supply_enable,
		.disable = host_supply_disable,
		.is_enabled = host_supply_is_enabled,
	};
	static const struct regulator_desc desc = { .name = EPAPER_HOST_NAME, .ops = &ops };
	struct regulator_consumer_supply consumer = REGULATOR_SUPPLY("power", host->spi_name);
	const struct regulator_init_data init = {
		.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
		.num_consumer_supplies = 1,
		.consumer_supplies = &consumer,
	};
	const struct regulator_config config = {
		.dev = host->dev, .init_data = &init, .driver_data = host,
	};

	host->supply = devm_regulator_register(host->dev, &desc, &config);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(host->test, host->supply);
}
#else
static void host_add_supply(struct epaper_host *host)
{
	kunit_skip(host->test, "needs CONFIG_REGULATOR");
}
#endif

static size_t host_max_transfer(struct spi_device *spi)
{
	struct epaper_host *host = spi_controller_get_devdata(spi->controller);

	return host->config.max_transfer ?: SIZE_MAX;
}

/* Runs before the lines go, since the driver uses them to the last. */
static void host_remove_controller(void *data)
{
	struct epaper_host *host = data;

	spi_unregister_controller(host->controller);
	cancel_delayed_work_sync(&host->busy_work);
	KUNIT_EXPECT_NULL_MSG(host->test, host->violation, "%s", host->violation);
}

static void host_add_controller(struct epaper_host *host)
{
	struct spi_controller *controller = devm_spi_alloc_host(host->dev, 0);

	KUNIT_ASSERT_NOT_NULL(host->test, controller);
	spi_controller_set_devdata(controller, host);
	controller->dev.of_node = host->config.node;
	controller->bus_num = -1;
	controller->mode_bits = SPI_3WIRE | SPI_CPHA | SPI_CPOL;
	controller->bits_per_word_mask = SPI_BPW_RANGE_MASK(8, host->config.nine_bits ? 9 : 8);
	controller->max_transfer_size = host_max_transfer;
	controller->set_cs = epaper_host_select;
	controller->transfer_one = epaper_host_transfer;
	KUNIT_ASSERT_EQ(host->test, spi_register_controller(controller), 0);

	host->controller = controller;

	/* Lines and supply are looked up by the name that the SPI core will give. */
	if (host->config.node)
		snprintf(host->spi_name, sizeof(host->spi_name), "spi%d.0", controller->bus_num);
	else
		strscpy(host->spi_name, "spi-" EPAPER_HOST_NAME);
}

KUNIT_DEFINE_ACTION_WRAPPER(host_free, vfree, void *);

/* Builds the board, with no SPI device yet. It is taken down as the test ends. */
struct epaper_host *epaper_host_create(struct kunit *test, const struct epaper_host_config *config)
{
	struct epaper_host *host = vzalloc(sizeof(*host));

	KUNIT_ASSERT_NOT_NULL(test, host);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, host_free, host), 0);
	host->test = test;
	host->config = *config;
	host->node.name = EPAPER_HOST_NAME;
	host->node.properties = host->config.properties;
	host->powered = config->supply_on || (!config->supply && !config->power_pin);
	spin_lock_init(&host->lock);
	INIT_DELAYED_WORK(&host->busy_work, epaper_host_busy_work);
	epaper_wire_init(&host->wire);
	seq_buf_init(&host->raw, host->raw_buffer, sizeof(host->raw_buffer));

	host->dev = kunit_device_register(test, EPAPER_HOST_NAME);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, host->dev);

	host_add_controller(host);
	host_add_gpios(host);
	if (config->supply)
		host_add_supply(host);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, host_remove_controller, host), 0);

	return host;
}

KUNIT_DEFINE_ACTION_WRAPPER(host_remove_device, spi_unregister_device, struct spi_device *);

static struct spi_device *host_add_device(struct epaper_host *host, const char *id)
{
	struct spi_board_info info = {
		.max_speed_hz = host->config.hz, .mode = host->config.mode, .swnode = &host->node,
	};
	struct spi_device *spi;

	strscpy(info.modalias, id);

	spi = spi_new_device(host->controller, &info);
	KUNIT_ASSERT_NOT_NULL(host->test, spi);
	KUNIT_ASSERT_EQ(host->test, kunit_add_action_or_reset(host->test, host_remove_device, spi),
			0);

	return spi;
}

/* Adds the panel, and returns once the driver has probed it. */
struct spi_device *epaper_host_add(struct epaper_host *host)
{
	return host_add_device(host, host->config.panel);
}

/* The same without the driver, for a test that sets up a part of it by itself */
struct spi_device *epaper_host_add_unbound(struct epaper_host *host)
{
	struct spi_device *spi = host_add_device(host, EPAPER_HOST_NAME);

	strscpy(spi->modalias, host->config.panel);

	return spi;
}

void epaper_expect_contains(struct kunit *test, int line, const char *text, const char *part)
{
	KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(text, part), "line %d: no \"%s\" in \"%s\"",
				  line, part, text);
}

EPAPER_COMPAT_IMPORT_KUNIT();
MODULE_DESCRIPTION("KUnit tests for the e-paper driver");
MODULE_LICENSE("GPL");
