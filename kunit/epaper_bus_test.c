// SPDX-License-Identifier: GPL-2.0-only
/* Framing, transfer sizes, clocks and the reset pulse */

#include "epaper_test_rig.h"

#define SSD1680		"gdey029t94"
#define SSD1677		"gdem133z91"
#define UC8179		"gdew075z08", .uc8179 = true
#define WORDS		.missing_line = "dc", .nine_bits = true
#define PACKED		.missing_line = "dc"

static const struct framing_case {
	const char *name;
	struct epaper_host_config board;
	u8 bytes[9];
	size_t len;
	const char *raw;
} framing_cases[] = {
	{ "D/C line", { SSD1680 }, { 0x01, 0x27, 0x01, 0x00 }, 4, "01 270100" },
	{ "D/C line, 9-bit host", { SSD1680, .nine_bits = true }, { 0x11, 0x03 }, 2, "11 03" },
	{ "9-bit words", { SSD1680, WORDS }, { 0x01, 0x27, 0x01, 0x00 }, 4, "001127101100" },
	{ "9-bit words, command alone", { UC8179, WORDS }, { 0x91 }, 1, "091" },
	{ "packed, NOPs in front", { SSD1680, PACKED }, { 0x01, 0x27, 0x01, 0x00 }, 4,
	  "3f9fcfe7f00c9e0300" },
	{ "packed, eight words need no NOP", { SSD1680, PACKED },
	  { 0x24, 0xff, 0x00, 0xff, 0x00, 0xff, 0x00, 0xa5 }, 8, "127fe01ff807fe01a5" },
	{ "packed, split after the command", { SSD1680, PACKED, .max_transfer = 17 },
	  { 0x24, 0xff, 0x00, 0xff, 0x00, 0xff, 0x00, 0xa5, 0x5a }, 9,
	  "3f9fcfe7f3f9fcfe24 ffc03ff00ffc034b5a" },
	{ "packed, uc8179 has no NOP", { UC8179, PACKED }, { 0x61, 0x03, 0x20, 0x01, 0xe0 }, 5,
	  "30c0e4101f00" },
	{ "packed, uc8179, command alone", { UC8179, PACKED }, { 0x91 }, 1, "4880" },
};

KUNIT_ARRAY_PARAM_DESC(framing, framing_cases, name);

static void bus_framing(struct kunit *test)
{
	const struct framing_case *c = test->param_value;
	struct epaper_rig *rig = epaper_rig_create(test, &c->board);

	memset(rig->chip.bus.buf, 0xff, rig->chip.bus.buf_size);
	epaper_bus_write(&rig->chip.bus, c->bytes[0], c->bytes + 1, c->len - 1);
	KUNIT_EXPECT_STREQ(test, seq_buf_str(&rig->host->raw), c->raw);
}

#define SSD1677_INIT	RESET "12 wait 0c:aec7c3c080 01:a70200 11:03 18:80 21:00 3c:01 "
#define SSD1677_PLANES	"44:0000bf03 45:0000a702 4e:0000 4f:0000 24:A 4e:0000 4f:0000 26:red "
#define SSD1677_CYCLE	SSD1677_INIT SSD1677_PLANES "22:f7 20 wait 10:03"
#define UC8179_INIT	RESET "00:0f 61:032001e0 15:00 60:22 01:07073f3f 50:1107 "
#define UC8179_CYCLE	UC8179_INIT "10:A 13:red 04 wait 12 wait 02 wait 07:a5"

static const struct split_case {
	const char *name;
	struct epaper_host_config board;
} split_cases[] = {
	{ "ssd1677, D/C line", { SSD1677 } },
	{ "ssd1677, 9-bit words", { SSD1677, WORDS } },
	{ "ssd1677, packed", { SSD1677, PACKED } },
	{ "uc8179, D/C line", { UC8179 } },
	{ "uc8179, 9-bit words", { UC8179, WORDS } },
	{ "uc8179, packed", { UC8179, PACKED } },
};

KUNIT_ARRAY_PARAM_DESC(split, split_cases, name);

static void bus_split(struct kunit *test, size_t limit)
{
	const struct split_case *c = test->param_value;
	struct epaper_host_config board = c->board;
	struct epaper_rig *rig;

	board.max_transfer = limit;
	rig = epaper_rig_create(test, &board);
	rig->host->busy_mode = EPAPER_HOST_INSTANT;

	KUNIT_EXPECT_EQ(test, epaper_rig_draw(rig, DO_FULL, PICTURE_R), 0);
	KUNIT_EXPECT_EQ(test, epaper_chip_sleep(&rig->chip), 0);
	EPAPER_EXPECT_WIRE(test, rig->host, board.uc8179 ? UC8179_CYCLE : SSD1677_CYCLE);
	KUNIT_EXPECT_LE(test, rig->host->longest, limit);
	KUNIT_EXPECT_GE(test, rig->host->longest, min_t(size_t, limit, SZ_4K) - 8);
}

static void bus_split_64(struct kunit *test)
{
	bus_split(test, 64);
}

static void bus_split_4096(struct kunit *test)
{
	bus_split(test, 4096);
}

static void bus_split_65535(struct kunit *test)
{
	bus_split(test, 65535);
}

static const struct clock_case {
	const char *name;
	struct epaper_host_config board;
	u32 write_hz, read_hz;
} clock_cases[] = {
	{ "ssd1677", { SSD1677, .hz = 32000000, .mode = SPI_3WIRE }, 12500000, 2500000 },
	{ "ssd1680", { SSD1680, .hz = 32000000, .mode = SPI_3WIRE }, 12500000, 2500000 },
	{ "ssd1681", { "gdey0154d67", .hz = 32000000, .mode = SPI_3WIRE }, 12500000, 2500000 },
	{ "ssd1683", { "gdey042t81", .hz = 32000000, .mode = SPI_3WIRE }, 12500000, 2500000 },
	{ "uc8179", { UC8179, .hz = 32000000, .mode = SPI_3WIRE }, 10000000, 6600000 },
	{ "no clock given", { UC8179, .mode = SPI_3WIRE }, 10000000, 6600000 },
	{ "slow board", { SSD1680, .hz = 1000000, .mode = SPI_3WIRE }, 1000000, 1000000 },
	{ "no spi-3wire, no reads", { SSD1680, .hz = 4000000 }, 4000000, 0 },
	{ "no D/C, no reads", { SSD1680, WORDS, .hz = 4000000, .mode = SPI_3WIRE }, 4000000, 0 },
};

KUNIT_ARRAY_PARAM_DESC(clock, clock_cases, name);

static void bus_clock(struct kunit *test)
{
	const struct clock_case *c = test->param_value;
	struct epaper_rig *rig = epaper_rig_create(test, &c->board);
	struct epaper_bus *bus = &rig->chip.bus;
	u8 status;

	epaper_bus_command(bus, 0x11, 0x03);
	if (bus->read_hz)
		epaper_bus_read(bus, 0x2f, &status, 1);

	KUNIT_EXPECT_EQ(test, rig->host->write_hz, c->write_hz);
	KUNIT_EXPECT_EQ(test, rig->host->read_hz, c->read_hz);
}

static const struct pulse_case {
	const char *name;
	struct epaper_host_config board;
	unsigned int us;
} pulse_cases[] = {
	{ "default", { SSD1680 }, 10000 },
	{ "short", { SSD1680, { PROPERTY_ENTRY_U32("reset-assert-us", 2000) } },
	  2000 },
	{ "long", { SSD1680, { PROPERTY_ENTRY_U32("reset-assert-us", 60000) } },
	  60000 },
	{ "too short for an Inky",
	  { "inky-14", { PROPERTY_ENTRY_U32("reset-assert-us", 30000) }, .uc8179 = true }, 100000 },
};

KUNIT_ARRAY_PARAM_DESC(pulse, pulse_cases, name);

static void bus_reset_pulse(struct kunit *test)
{
	const struct pulse_case *c = test->param_value;
	struct epaper_rig *rig = epaper_rig_create(test, &c->board);

	/* Claiming the line must not disturb a refresh that the boot loader began. */
	EPAPER_EXPECT_WIRE(test, rig->host, "");

	KUNIT_ASSERT_EQ(test, epaper_chip_sleep(&rig->chip), 0);
	KUNIT_EXPECT_GE(test, rig->host->pulse_us, c->us);
	/* A loaded machine can stretch any pulse, so the driver's own count is the upper bound. */
	KUNIT_EXPECT_EQ(test, rig->chip.bus.delay_us, c->us + 10000);
}

static s64 ms_until_command(struct epaper_bus *bus, ktime_t since)
{
	epaper_bus_command(bus, 0x11, 0x03);

	return ktime_ms_delta(ktime_get(), since);
}

/* Each lasts from a time no later than its start, so load cannot fail it. */
static void bus_pauses(struct kunit *test)
{
	struct epaper_rig *rig = epaper_rig_create(test, &(struct epaper_host_config){ SSD1680 });
	struct epaper_bus *bus = &rig->chip.bus;
	ktime_t since = ktime_get();

	rig->host->busy_mode = EPAPER_HOST_INSTANT;
	bus->pause_ms = (struct epaper_pauses){ .reset = 80, .command = 30, .idle = 60 };
	epaper_bus_reset(bus, EPAPER_RIG_RESET_US);
	KUNIT_EXPECT_GE(test, ms_until_command(bus, since), 80);
	KUNIT_EXPECT_GE(test, ms_until_command(bus, since), 80 + 30);

	epaper_bus_run(bus, 0x20, NULL, 0, EPAPER_BRIEF_MS);
	KUNIT_EXPECT_GE(test, ms_until_command(bus, bus->started_at), 60);
}

/* Some modules lose their supply, and so their RAM, in a long pulse. */
static void bus_wake_pulse(struct kunit *test)
{
	struct epaper_rig *rig = epaper_rig_create(test, &(struct epaper_host_config){ SSD1680 });

	KUNIT_EXPECT_EQ(test, rig->board.wake_us, 2000);
	KUNIT_ASSERT_EQ(test, epaper_rig_draw(rig, DO_FULL, PICTURE_A), 0);
	KUNIT_ASSERT_EQ(test, epaper_rig_draw(rig, DO_PARTIAL, PICTURE_B), 0);
	KUNIT_ASSERT_EQ(test, epaper_chip_sleep(&rig->chip), 0);
	epaper_host_take(rig->host);

	rig->board.harmless_us = rig->board.wake_us - 1;
	KUNIT_ASSERT_EQ(test, epaper_rig_draw(rig, DO_PARTIAL, PICTURE_C), 0);
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(rig->host), "26:B 4e:00 4f:0000 24:C");
}

static struct kunit_case bus_tests[] = {
	KUNIT_CASE_PARAM(bus_framing, framing_gen_params),
	KUNIT_CASE_PARAM(bus_split_64, split_gen_params),
	KUNIT_CASE_PARAM(bus_split_4096, split_gen_params),
	KUNIT_CASE_PARAM(bus_split_65535, split_gen_params),
	KUNIT_CASE_PARAM(bus_clock, clock_gen_params),
	KUNIT_CASE_PARAM(bus_reset_pulse, pulse_gen_params),
	KUNIT_CASE(bus_pauses),
	KUNIT_CASE(bus_wake_pulse),
	{}
};

static struct kunit_suite bus_suite = {
	.name = "epaper_bus",
	.test_cases = bus_tests,
};

kunit_test_suite(bus_suite);
