// SPDX-License-Identifier: GPL-2.0-only
/* What the families share: SPI errors, the supply and the self-tests */

#include <linux/gpio/machine.h>
#include <linux/gpio/property.h>
#include <linux/regulator/driver.h>
#include <linux/seq_file.h>

#include "epaper_test_rig.h"

#define SSD1680		"gdey029t94"
#define UC8179		"gdeq0583t31", .uc8179 = true

static struct epaper_rig *start(struct kunit *test, const struct epaper_host_config *board)
{
	struct epaper_rig *rig = epaper_rig_create(test, board);

	rig->host->busy_mode = EPAPER_HOST_INSTANT;
	rig->board.reset_us = EPAPER_RIG_RESET_US;
	/* Recovery gives a refresh that may have begun this much time. */
	rig->board.panel.full_ms = 20;

	return rig;
}

static const struct sweep_case {
	const char *name;
	struct epaper_host_config board;
} sweep_cases[] = {
	{ "ssd1680", { SSD1680, .mode = SPI_3WIRE } },
	{ "uc8179", { UC8179, .mode = SPI_3WIRE } },
	{ "four inks", { "epd1in64g", .uc8179 = true, .colour = true } },
};

KUNIT_ARRAY_PARAM_DESC(sweep, sweep_cases, name);

static int run_cycle(struct epaper_rig *rig)
{
	if (rig->host->config.colour)
		return epaper_rig_draw(rig, DO_FULL, PICTURE_A);

	return epaper_rig_do(rig, &(struct epaper_step){ DO_MEASURE }) ?:
	       epaper_rig_draw(rig, DO_FULL, PICTURE_A) ?:
	       epaper_rig_draw(rig, DO_PARTIAL, PICTURE_B) ?:
	       epaper_chip_sleep(&rig->chip);
}

/*
 * Fails each transfer of a cycle in turn. Nothing may follow the error but a
 * reset, and the next cycle must start as if from cold.
 */
static void chip_spi_error_sweep(struct kunit *test)
{
	const struct sweep_case *c = test->param_value;
	struct epaper_rig *rig = start(test, &c->board);
	struct epaper_host *host = rig->host;
	unsigned int transfers, n;
	char *good, *bad, *error;

	KUNIT_ASSERT_EQ(test, run_cycle(rig), 0);
	good = epaper_host_take(host);
	transfers = host->transfers;
	KUNIT_ASSERT_GT(test, transfers, 30);

	for (n = 1; n <= transfers; n++) {
		rig->glass = NULL;
		host->fail_at = host->transfers + n;
		KUNIT_ASSERT_EQ_MSG(test, run_cycle(rig), -EREMOTEIO, "transfer %u", n);
		KUNIT_ASSERT_EQ_MSG(test, host->transfers, host->fail_at, "transfer %u", n);
		EPAPER_EXPECT_CONTAINS(test, rig->chip.bus.fault, ": SPI transfer failed");

		epaper_chip_recover(&rig->chip);
		bad = epaper_host_take(host);
		error = strstr(bad, " error");
		KUNIT_ASSERT_NOT_NULL(test, error);
		KUNIT_EXPECT_STREQ_MSG(test, error, " error reset release wait", "transfer %u", n);

		/* The word before the error may have been cut short. */
		*error = '\0';
		KUNIT_EXPECT_EQ_MSG(test, strncmp(bad, good, strrchr(bad, ' ') - bad), 0,
				    "transfer %u: %s", n, bad);
	}

	rig->glass = NULL;
	KUNIT_EXPECT_EQ(test, run_cycle(rig), 0);
	EPAPER_EXPECT_WIRE(test, host, good);
}

static const struct epaper_host_config supplied = { SSD1680, .supply = true };

/* A refresh with the old plane, whatever RAM held before */
#define REDRAW	"12 wait 01:270100 11:03 18:80 21:0080 3c:80 44:000f 45:00002701 " \
		"4e:00 4f:0000 26:B 4e:00 4f:0000 24:C 22:fc 20 wait"

/* Reset is low while the supply is off, so it must rise before it can be pulsed. */
#define POWER_UP	"on release wait " RESET

static void chip_supply_order(struct kunit *test)
{
	struct epaper_rig *rig = start(test, &supplied);
	unsigned long asleep;

	/* A high line would feed the unpowered controller. */
	KUNIT_EXPECT_EQ(test, epaper_chip_sleep(&rig->chip), 0);
	EPAPER_EXPECT_WIRE(test, rig->host, "reset");

	KUNIT_ASSERT_EQ(test, epaper_rig_draw(rig, DO_FULL, PICTURE_A), 0);
	KUNIT_EXPECT_TRUE(test, strstarts(epaper_host_take(rig->host), POWER_UP "12 wait"));
	KUNIT_ASSERT_EQ(test, epaper_rig_draw(rig, DO_PARTIAL, PICTURE_B), 0);
	epaper_host_take(rig->host);

	asleep = jiffies;
	KUNIT_EXPECT_EQ(test, epaper_chip_sleep(&rig->chip), 0);
	epaper_supply_off_sync(&rig->chip.supply);
	EPAPER_EXPECT_WIRE(test, rig->host, "22:83 20 wait 10:01 reset off");
	KUNIT_EXPECT_GE(test, jiffies_to_msecs(jiffies - asleep), 2000);
	KUNIT_EXPECT_FALSE(test, rig->host->dc);

	KUNIT_ASSERT_EQ(test, epaper_rig_draw(rig, DO_PARTIAL, PICTURE_C), 0);
	EPAPER_EXPECT_WIRE(test, rig->host, POWER_UP REDRAW);

	/* A frame that comes while the capacitors run down keeps the supply on. */
	KUNIT_EXPECT_EQ(test, epaper_chip_sleep(&rig->chip), 0);
	KUNIT_ASSERT_EQ(test, epaper_rig_draw(rig, DO_FULL, PICTURE_A), 0);
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(rig->host), "10:01 " RESET);
	KUNIT_EXPECT_FALSE(test, delayed_work_pending(&rig->chip.supply.off_work));
}

static void chip_supply_fails(struct kunit *test)
{
	struct epaper_rig *rig = start(test, &supplied);

	rig->host->supply_error = -EIO;
	KUNIT_EXPECT_EQ(test, epaper_rig_draw(rig, DO_FULL, PICTURE_A), -EIO);
	EPAPER_EXPECT_CONTAINS(test, rig->chip.bus.fault, "supply: power-supply");
	epaper_chip_recover(&rig->chip);
	EPAPER_EXPECT_WIRE(test, rig->host, "reset");

	rig->host->supply_error = 0;
	KUNIT_EXPECT_EQ(test, epaper_rig_draw(rig, DO_FULL, PICTURE_A), 0);

	regulator_notifier_call_chain(rig->host->supply, REGULATOR_EVENT_UNDER_VOLTAGE, NULL);
	KUNIT_EXPECT_EQ(test, epaper_rig_draw(rig, DO_PARTIAL, PICTURE_B), -EBUSY);
}

static void chip_supply_refuses_to_go_off(struct kunit *test)
{
	struct epaper_rig *rig = start(test, &supplied);

	KUNIT_ASSERT_EQ(test, epaper_rig_draw(rig, DO_FULL, PICTURE_A), 0);
	KUNIT_ASSERT_EQ(test, epaper_chip_sleep(&rig->chip), 0);
	rig->host->supply_error = -EIO;
	flush_delayed_work(&rig->chip.supply.off_work);
	rig->host->supply_error = 0;
	epaper_host_take(rig->host);

	KUNIT_EXPECT_EQ(test, epaper_rig_draw(rig, DO_FULL, PICTURE_B), 0);
	KUNIT_EXPECT_TRUE(test, strstarts(epaper_host_take(rig->host), "release wait " RESET));
	KUNIT_EXPECT_FALSE(test, rig->chip.bus.lines.parked);
}

static void chip_supply_is_on_at_probe(struct kunit *test)
{
	const struct epaper_host_config board = { SSD1680, .supply = true, .supply_on = true };
	struct epaper_rig *rig = start(test, &board);

	EPAPER_EXPECT_WIRE(test, rig->host, "");
	KUNIT_EXPECT_EQ(test, epaper_chip_sleep(&rig->chip), 0);
	flush_delayed_work(&rig->chip.supply.off_work);
	EPAPER_EXPECT_WIRE(test, rig->host, RESET "10:01 reset off");
}

static const struct software_node fixed_regulator;
static const struct software_node pins = { EPAPER_HOST_NAME, &fixed_regulator };

/* The pin's own flag is wrong on purpose: the regulator's binding ignores it. */
static const struct property_entry fixed_properties[] = {
	PROPERTY_ENTRY_STRING("compatible", "regulator-fixed"),
	PROPERTY_ENTRY_GPIO("gpio", &pins, EPAPER_HOST_POWER_PIN, GPIO_ACTIVE_LOW),
	PROPERTY_ENTRY_BOOL("enable-active-high"),
	{ }
};

static const struct software_node fixed_regulator = { "epaper-supply", NULL, fixed_properties };
static const struct software_node *fixed_nodes[] = { &fixed_regulator, &pins, NULL };

static void remove_fixed_nodes(void *unused)
{
	software_node_unregister_node_group(fixed_nodes);
}

static void chip_power_pin_without_a_regulator_driver(struct kunit *test)
{
	const struct epaper_host_config board = {
		SSD1680, { PROPERTY_ENTRY_REF("power-supply", &fixed_regulator) },
		.power_pin = &pins,
	};
	struct epaper_rig *rig;

	if (IS_ENABLED(CONFIG_REGULATOR_FIXED_VOLTAGE))
		kunit_skip(test, "the kernel has that driver");

	KUNIT_ASSERT_EQ(test, software_node_register_node_group(fixed_nodes), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_fixed_nodes, NULL), 0);
	rig = start(test, &board);
	EPAPER_EXPECT_WIRE(test, rig->host, "on");

	KUNIT_EXPECT_EQ(test, epaper_rig_draw(rig, DO_FULL, PICTURE_A), 0);
	KUNIT_EXPECT_EQ(test, epaper_chip_sleep(&rig->chip), 0);
	epaper_supply_off_sync(&rig->chip.supply);
	KUNIT_EXPECT_NULL(test, strstr(epaper_host_take(rig->host), "off"));
}

static const struct diagnose_case {
	const char *name;
	struct epaper_host_config board;
	struct {
		u8 command;
		u8 data[11];
	} answers[5];
	const char *report;
	const char *wire;
} diagnose_cases[] = {
	{ "ssd1680", { SSD1680, .mode = SPI_3WIRE }, {
		{ 0x1b, { 0x17, 0x00 } },
		{ 0x2d, { 0x00, 0x50, 1, 2, 3, 4, 0x45, 0xde, 0xad, 0xbe, 0xef } },
		{ 0x2e, { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9 } },
		{ 0x2f, { 0x01 } },
	  },
	  "temperature_mc: 23000\nram_test: ok\nstatus: 01\nchip_id: ok\nsupply: ok\n"
	  "high_voltage: ok\nuser_id: 00010203040506070809\nwaveform_version: deadbeef\n"
	  "vcom_mv: -2000\ndisplay_modes: 0102030445\nping_pong: on\n",
	  "22:c0 20 wait 14:00 wait 15:04 wait 2f read 22:83 20 wait" },
	{ "ssd1680, low supply", { SSD1680, .mode = SPI_3WIRE }, { { 0x2f, { 0x11 } } },
	  "chip_id: ok\nsupply: low\nhigh_voltage: ok\n", "4f:0700 27 read" },
	{ "ssd1680, glass that needs 2.5 V", { "mde0213b1s-bw", .mode = SPI_3WIRE },
	  { { 0x2f, { 0x11 } } }, "supply: low\n", " 15:06 wait " },
	{ "ssd1680, no high voltage", { SSD1680, .mode = SPI_3WIRE }, { { 0x2f, { 0x22 } } },
	  "chip_id: failed\nsupply: ok\nhigh_voltage: failed\n", "41:00" },
	{ "uc8179", { UC8179, .mode = SPI_3WIRE }, {
		{ 0x40, { 0x17 } },
		{ 0x44, { 0x01 } },
		{ 0x51, { 0x01 } },
		{ 0x70, { 1, 2, 3, 4, 5, 6, 0x0c } },
		{ 0x71, { 0x15 } },
	  },
	  "temperature_mc: 23000\nstatus: 15\nrevision: 0c\nchip_id: ok\n"
	  "product_revision: 010203\nwaveform_version: 040506\nsupply: ok\nhigh_voltage: ok\n"
	  "glass: ok\n",
	  "70 read 04 wait 71 read 51 wait read 44 read 02 wait" },
	{ "uc8179, all wrong", { UC8179, .mode = SPI_3WIRE }, { { 0x71, { 0x13 } } },
	  "chip_id: failed\nproduct_revision: 000000\nwaveform_version: 000000\nsupply: low\n"
	  "high_voltage: failed\nglass: open", "02 wait" },
};

KUNIT_ARRAY_PARAM_DESC(diagnose, diagnose_cases, name);

static void chip_diagnose(struct kunit *test)
{
	const struct diagnose_case *c = test->param_value;
	struct epaper_rig *rig = start(test, &c->board);
	char report[320] = "";
	struct seq_file m = { .buf = report, .size = sizeof(report) - 1 };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(c->answers); i++)
		memcpy(rig->host->answers[c->answers[i].command], c->answers[i].data,
		       sizeof(c->answers[i].data));

	KUNIT_ASSERT_EQ(test, epaper_rig_draw(rig, DO_FULL, PICTURE_A), 0);
	KUNIT_ASSERT_EQ(test, epaper_chip_diagnose(&rig->chip, &m), 0);
	EPAPER_EXPECT_CONTAINS(test, report, c->report);
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(rig->host), c->wire);

	/* The tests may have overwritten RAM. */
	KUNIT_ASSERT_EQ(test, epaper_rig_draw(rig, DO_PARTIAL, PICTURE_B), 0);
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(rig->host),
			       c->board.uc8179 ? "10:A 13:B" : "26:A 4e:00 4f:0000 24:B");
}

static struct kunit_case chip_tests[] = {
	KUNIT_CASE_PARAM_ATTR(chip_spi_error_sweep, sweep_gen_params,
			      { .speed = KUNIT_SPEED_SLOW }),
	KUNIT_CASE_SLOW(chip_supply_order),
	KUNIT_CASE(chip_supply_fails),
	KUNIT_CASE(chip_supply_refuses_to_go_off),
	KUNIT_CASE(chip_supply_is_on_at_probe),
	KUNIT_CASE(chip_power_pin_without_a_regulator_driver),
	KUNIT_CASE_PARAM(chip_diagnose, diagnose_gen_params),
	{}
};

static struct kunit_suite chip_suite = {
	.name = "epaper_chip",
	.test_cases = chip_tests,
};

kunit_test_suite(chip_suite);
