// SPDX-License-Identifier: GPL-2.0-only
/* A pair of chips, whose chip selects are GPIOs, on a bus with another device */

#include <kunit/device.h>
#include <kunit/test.h>

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/spi/spi.h>

#include "compat.h"
#include "controllers/command_list.h"

#define PAIR_NAME	"epaper-pair"
#define NEIGHBOUR_MS	100

enum { RESET_LINE, DC_LINE, BUSY_LINE, FIRST_SELECT, SECOND_SELECT, LINES };

struct shared_bus {
	struct gpio_chip gpio;
	unsigned long levels;
	struct spi_device *neighbour;
	struct completion begun, ended;
	bool overheard;
	unsigned int bytes_heard;
	struct epaper_bus bus;
};

static int shared_low(struct gpio_chip *gpio, unsigned int line)
{
	return 0;
}

static int shared_output(struct gpio_chip *gpio, unsigned int line, int level)
{
	struct shared_bus *s = gpiochip_get_data(gpio);

	assign_bit(line, &s->levels, level);

	return 0;
}

static EPAPER_GPIO_SET_RESULT shared_set(struct gpio_chip *gpio, unsigned int line, int level)
{
	return (EPAPER_GPIO_SET_RESULT)shared_output(gpio, line, level);
}

static bool shared_selected(struct shared_bus *s)
{
	return test_bit(FIRST_SELECT, &s->levels) || test_bit(SECOND_SELECT, &s->levels);
}

static int shared_transfer(struct spi_controller *host, struct spi_device *spi,
			   struct spi_transfer *xfer)
{
	struct shared_bus *s = spi_controller_get_devdata(host);

	if (spi == s->neighbour) {
		complete(&s->begun);
		msleep(NEIGHBOUR_MS);
		s->overheard = shared_selected(s);
	} else if (shared_selected(s)) {
		s->bytes_heard += xfer->len;
	}

	return 0;
}

static void shared_sent(void *ended)
{
	complete(ended);
}

static struct gpiod_lookup_table shared_lookup = {
	.table = {
		GPIO_LOOKUP(PAIR_NAME, RESET_LINE, "reset", 0),
		GPIO_LOOKUP(PAIR_NAME, DC_LINE, "dc", 0),
		GPIO_LOOKUP(PAIR_NAME, BUSY_LINE, "busy", 0),
		GPIO_LOOKUP_IDX(PAIR_NAME, FIRST_SELECT, "chip-select", 0, 0),
		GPIO_LOOKUP_IDX(PAIR_NAME, SECOND_SELECT, "chip-select", 1, 0),
		{ }
	},
};

static struct shared_bus *shared_bus_create(struct kunit *test)
{
	struct shared_bus *s = kunit_kzalloc(test, sizeof(*s), GFP_KERNEL);
	struct device *dev = kunit_device_register(test, PAIR_NAME);
	struct spi_controller *host;
	struct spi_device *panel;
	int ret;

	KUNIT_ASSERT_NOT_NULL(test, s);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, dev);
	init_completion(&s->begun);
	init_completion(&s->ended);
	s->gpio = (struct gpio_chip){
		.label = PAIR_NAME, .parent = dev, .base = -1, .ngpio = LINES, .get = shared_low,
		.set = shared_set, .direction_input = shared_low, .direction_output = shared_output,
	};
	KUNIT_ASSERT_EQ(test, devm_gpiochip_add_data(dev, &s->gpio, s), 0);

	host = devm_spi_alloc_host(dev, 0);
	KUNIT_ASSERT_NOT_NULL(test, host);
	spi_controller_set_devdata(host, s);
	host->bus_num = -1;
	host->num_chipselect = 2;
	host->transfer_one = shared_transfer;
	KUNIT_ASSERT_EQ(test, devm_spi_register_controller(dev, host), 0);

	panel = spi_new_device(host, &(struct spi_board_info){ PAIR_NAME });
	s->neighbour = spi_new_device(host,
				      &(struct spi_board_info){ PAIR_NAME, .chip_select = 1 });
	KUNIT_ASSERT_TRUE(test, panel && s->neighbour);

	shared_lookup.dev_id = dev_name(&panel->dev);
	gpiod_add_lookup_table(&shared_lookup);
	ret = epaper_bus_init(&s->bus, panel, &epaper_spectra6_dual, 0, true);
	gpiod_remove_lookup_table(&shared_lookup);
	KUNIT_ASSERT_EQ(test, ret, 0);

	return s;
}

static void pair_waits_for_a_queued_message(struct kunit *test)
{
	struct spi_transfer xfer = { .tx_buf = kunit_kzalloc(test, 16, GFP_KERNEL), .len = 16 };
	struct shared_bus *s = shared_bus_create(test);
	struct spi_message message;

	KUNIT_ASSERT_NOT_NULL(test, xfer.tx_buf);
	spi_message_init_with_transfers(&message, &xfer, 1);
	message.complete = shared_sent;
	message.context = &s->ended;
	KUNIT_ASSERT_EQ(test, spi_async(s->neighbour, &message), 0);
	wait_for_completion(&s->begun);

	epaper_bus_command(&s->bus, 0x00, 0xdf, 0x69);
	wait_for_completion(&s->ended);

	KUNIT_EXPECT_EQ(test, s->bus.err, 0);
	KUNIT_EXPECT_EQ(test, s->bytes_heard, 3);
	KUNIT_EXPECT_FALSE(test, s->overheard);
}

static struct kunit_case pair_tests[] = {
	KUNIT_CASE(pair_waits_for_a_queued_message),
	{}
};

static struct kunit_suite pair_suite = {
	.name = "epaper_pair",
	.test_cases = pair_tests,
};

kunit_test_suite(pair_suite);
