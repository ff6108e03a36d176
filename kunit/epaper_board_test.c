// SPDX-License-Identifier: GPL-2.0-only
/* Probing: properties, lines, and the two ways to bind */

#include <linux/kmsg_dump.h>
#include <linux/of.h>

#include "controllers/ssd16xx.h"
#include "epaper_device.h"
#include "epaper_test_host.h"

#define U32		PROPERTY_ENTRY_U32
#define STRING		PROPERTY_ENTRY_STRING
#define FLAG		PROPERTY_ENTRY_BOOL
#define WIDTH(n)	U32("epaper-width", n)
#define HEIGHT(n)	U32("epaper-height", n)
#define MONO		STRING("epaper-colors", "black-white")
#define RED		STRING("epaper-colors", "black-white-red")
#define OFFSET(n)	U32("epaper-source-offset", n)
#define PANEL		"gdey029t94"

static const struct refusal_case {
	const char *name;
	struct epaper_host_config board;
	const char *logged;
} refusal_cases[] = {
	{ "no reset line", { PANEL, .missing_line = "reset" }, "reset-gpios" },
	{ "no BUSY line", { PANEL, .missing_line = "busy" }, "busy-gpios" },
	{ "no D/C line, on a host too small for eight words",
	  { PANEL, .missing_line = "dc", .max_transfer = 8 }, "dc-gpios" },
	{ "no chip selects for a pair", { "inky-21", .uc8179 = true }, "chip-select-gpios" },
	{ "clock phase", { PANEL, .mode = SPI_CPHA }, "spi-cpha" },
	{ "clock polarity", { PANEL, .mode = SPI_CPOL }, "spi-cpol" },

	{ "no width", { "ssd1680", { HEIGHT(296), MONO } }, "epaper-width is missing" },
	{ "no height", { "ssd1680", { WIDTH(128), MONO } }, "epaper-height is missing" },
	{ "no colours", { "ssd1680", { WIDTH(128), HEIGHT(296) } }, "epaper-colors" },
	{ "width of 0", { "ssd1680", { WIDTH(0), HEIGHT(296), MONO } }, "epaper-width" },
	{ "too wide", { "ssd1680", { WIDTH(177), HEIGHT(296), MONO } }, "epaper-width" },
	{ "width wraps in 16 bits", { "ssd1680", { WIDTH(65536 + 128), HEIGHT(296), MONO } },
	  "epaper-width" },
	{ "too high", { "ssd1681", { WIDTH(200), HEIGHT(201), MONO } }, "epaper-height" },
	{ "unknown colours",
	  { "ssd1680", { WIDTH(128), HEIGHT(296), STRING("epaper-colors", "black-white-blue") } },
	  "epaper-colors" },
	{ "Y reversed on uc8179",
	  { "uc8179", { WIDTH(800), HEIGHT(480), MONO, FLAG("epaper-y-reversed") } },
	  "epaper-y-reversed" },

	{ "width of a listed panel", { PANEL, { WIDTH(128) } }, "epaper-width" },
	{ "height of a listed panel", { PANEL, { HEIGHT(296) } }, "epaper-height" },
	{ "colours of a listed panel", { PANEL, { RED } }, "epaper-colors" },
	{ "listed panel, described wrongly", { PANEL, { WIDTH(128), HEIGHT(296), RED } },
	  "epaper-width" },
	{ "Y of a listed panel", { PANEL, { FLAG("epaper-y-reversed") } }, "epaper-y-reversed" },

	{ "offset of 4", { PANEL, { OFFSET(4) } }, "epaper-source-offset" },
	{ "offset on ssd1681", { "gdey0154d67", { OFFSET(0) } }, "epaper-source-offset" },
	{ "offset on wide glass", { "gdey027t91", { OFFSET(8) } }, "epaper-source-offset" },
	{ "rotation of 45", { PANEL, { U32("rotation", 45) } }, "rotation" },
	{ "rotation of 360", { PANEL, { U32("rotation", 360) } }, "rotation" },
	{ "rotation without a value", { PANEL, { FLAG("rotation") } }, "rotation" },
	{ "reset too short", { PANEL, { U32("reset-assert-us", 49) } }, "reset-assert-us" },
	{ "reset too long", { PANEL, { U32("reset-assert-us", 1000001) } }, "reset-assert-us" },
	{ "width in micrometres", { PANEL, { U32("width-mm", 29056) } }, "width-mm" },
	{ "height without a value", { PANEL, { FLAG("height-mm") } }, "height-mm" },
	{ "file name without a value", { PANEL, { FLAG("firmware-name") } }, "firmware-name" },
	{ "zone without a value", { PANEL, { FLAG("epaper-thermal-zone") } },
	  "epaper-thermal-zone" },
	{ "two temperature sources",
	  { PANEL, { FLAG("epaper-external-sensor"), STRING("epaper-thermal-zone", "zone") } },
	  "epaper-external-sensor" },
};

KUNIT_ARRAY_PARAM_DESC(refusal, refusal_cases, name);

static void board_refusal(struct kunit *test)
{
	const struct refusal_case *c = test->param_value;
	struct epaper_host *host = epaper_host_create(test, &c->board);
	struct kmsg_dump_iter log = {};
	bool logged = false;
	char line[256];
	size_t len;

	kmsg_dump_rewind(&log);
	log.cur_seq = log.next_seq;

	KUNIT_EXPECT_NULL(test, epaper_host_add(host)->dev.driver);
	EPAPER_EXPECT_WIRE(test, host, "");

	while (kmsg_dump_get_line(&log, false, line, sizeof(line), &len))
		logged |= !!strnstr(line, c->logged, len);
	KUNIT_EXPECT_TRUE_MSG(test, logged || !IS_ENABLED(CONFIG_PRINTK),
			      "the log does not name %s", c->logged);
}

static void board_waits_for_its_zone(struct kunit *test)
{
	const struct epaper_host_config config = {
		PANEL, { STRING("epaper-thermal-zone", "epaper-absent") },
	};
	struct epaper_board *board = kunit_kzalloc(test, sizeof(*board), GFP_KERNEL);
	struct spi_device *spi = epaper_host_add_unbound(epaper_host_create(test, &config));

	KUNIT_ASSERT_NOT_NULL(test, board);
	KUNIT_EXPECT_EQ(test, epaper_board_init(board, spi), -EPROBE_DEFER);
}

static struct epaper_device *bound(struct kunit *test, struct device *dev)
{
	KUNIT_ASSERT_NOT_NULL(test, dev->driver);

	return dev_get_drvdata(dev);
}

static const struct glass_case {
	const char *name;
	struct epaper_host_config board;
	unsigned int hdisplay, vdisplay, width_mm, height_mm, offset;
	bool red;
} glass_cases[] = {
	{ "listed", { "kd027qvfsn008" }, 152, 296, 31, 60, 8, true },
	{ "listed and described", { PANEL, { WIDTH(128), HEIGHT(296), MONO } },
	  128, 296, 29, 67, 8 },
	{ "turned by 90", { PANEL, { U32("rotation", 90) } }, 296, 128, 67, 29, 8 },
	{ "turned by 180", { PANEL, { U32("rotation", 180) } }, 128, 296, 29, 67, 8 },
	{ "turned by 270", { PANEL, { U32("rotation", 270) } }, 296, 128, 67, 29, 8 },
	{ "overridden", { PANEL, { OFFSET(0), U32("width-mm", 30), U32("height-mm", 70) } },
	  128, 296, 30, 70, 0 },
	{ "widest with an offset", { "ssd1680", { WIDTH(160), HEIGHT(296), RED } },
	  160, 296, 0, 0, 8, true },
	{ "too wide for an offset", { "ssd1680", { WIDTH(161), HEIGHT(296), MONO } }, 161, 296 },
	{ "smallest", { "ssd1683", { WIDTH(8), HEIGHT(8), MONO } }, 8, 8 },
	{ "largest ssd1677", { "ssd1677", { WIDTH(960), HEIGHT(680), MONO } }, 960, 680 },
	{ "largest uc8179", { "uc8179", { WIDTH(800), HEIGHT(600), MONO }, .uc8179 = true },
	  800, 600 },
};

KUNIT_ARRAY_PARAM_DESC(glass, glass_cases, name);

static void board_glass(struct kunit *test)
{
	const struct glass_case *c = test->param_value;
	struct epaper_host *host = epaper_host_create(test, &c->board);
	struct epaper_device *epd = bound(test, &epaper_host_add(host)->dev);
	const struct epaper_ssd16xx_panel *glass = epd->board.panel.data;

	KUNIT_EXPECT_STREQ(test, epd->board.name, c->board.panel);
	KUNIT_EXPECT_EQ(test, epd->mode.hdisplay, c->hdisplay);
	KUNIT_EXPECT_EQ(test, epd->mode.vdisplay, c->vdisplay);
	KUNIT_EXPECT_EQ(test, epd->mode.width_mm, c->width_mm);
	KUNIT_EXPECT_EQ(test, epd->mode.height_mm, c->height_mm);
	if (!c->board.uc8179)
		KUNIT_EXPECT_EQ(test, glass->source_offset, c->offset);
	KUNIT_EXPECT_PTR_EQ(test, epd->board.panel.inks,
			    c->red ? &epaper_inks_bwr : &epaper_inks_bw);

	/* Loading the driver leaves the glass alone. */
	EPAPER_EXPECT_WIRE(test, host, "");
}

static void board_missing_waveform_file(struct kunit *test)
{
	const struct epaper_host_config config = {
		"mde0213b1s-bw", { STRING("firmware-name", "epaper/absent.bin") },
	};
	struct spi_device *spi;
	struct epaper_board *board;

	if (IS_ENABLED(CONFIG_FW_LOADER_USER_HELPER))
		kunit_skip(test, "the firmware loader may wait for userspace");

	spi = epaper_host_add(epaper_host_create(test, &config));
	board = &bound(test, &spi->dev)->board;
	KUNIT_EXPECT_STREQ(test, board->file_refusal, "the file is missing");
	KUNIT_EXPECT_EQ(test, epaper_board_modes(board), EPAPER_HAS_FULL);
}

#ifdef CONFIG_OF_DYNAMIC
static void undo_changes(void *changes)
{
	of_changeset_revert(changes);
	of_changeset_destroy(changes);
}

static struct device_node *add_node(struct kunit *test, struct of_changeset *changes,
				    struct device_node *parent, const char *name)
{
	struct device_node *node;

	of_changeset_init(changes);
	node = of_changeset_create_node(changes, parent, name);
	KUNIT_ASSERT_NOT_NULL(test, node);

	return node;
}

static void apply_changes(struct kunit *test, struct of_changeset *changes)
{
	KUNIT_ASSERT_EQ(test, of_changeset_apply(changes), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, undo_changes, changes), 0);
}

static const struct node_case {
	const char *name;
	const char *compatible[2];
	const char *bound_as;
} node_cases[] = {
	{ "listed panel", { "winstar,waa0290a2aaa8nxxx000", "solomon,ssd1680" },
	  "waa0290a2aaa8nxxx000" },
	{ "unlisted panel", { "example,unlisted", "solomon,ssd1680" }, "ssd1680" },
};

KUNIT_ARRAY_PARAM_DESC(node, node_cases, name);

static void board_device_tree(struct kunit *test)
{
	struct of_changeset *cs = kunit_kcalloc(test, 2, sizeof(*cs), GFP_KERNEL);
	const struct node_case *c = test->param_value;
	struct epaper_host_config config = {};
	struct epaper_device *epd;
	struct epaper_host *host;
	struct device_node *node;
	struct device *dev;
	int ret;

	KUNIT_ASSERT_NOT_NULL(test, cs);
	if (!of_root)
		kunit_skip(test, "needs a root node");

	config.node = add_node(test, &cs[0], of_root, "epaper-test");
	apply_changes(test, &cs[0]);
	host = epaper_host_create(test, &config);

	node = add_node(test, &cs[1], config.node, "panel@0");
	ret = of_changeset_add_prop_string_array(&cs[1], node, "compatible", c->compatible, 2) ?:
	      of_changeset_add_prop_u32(&cs[1], node, "reg", 0) ?:
	      of_changeset_add_prop_u32(&cs[1], node, "rotation", 90);
	if (!ret && !strcmp(c->bound_as, "ssd1680"))
		ret = of_changeset_add_prop_u32(&cs[1], node, "epaper-width", 128) ?:
		      of_changeset_add_prop_u32(&cs[1], node, "epaper-height", 296) ?:
		      of_changeset_add_prop_string(&cs[1], node, "epaper-colors", "black-white");
	KUNIT_ASSERT_EQ(test, ret, 0);
	apply_changes(test, &cs[1]);

	/* The node keeps the device. */
	dev = device_find_any_child(&host->controller->dev);
	KUNIT_ASSERT_NOT_NULL(test, dev);
	put_device(dev);

	epd = bound(test, dev);
	KUNIT_EXPECT_STREQ(test, epd->board.name, c->bound_as);
	KUNIT_EXPECT_EQ(test, epd->mode.hdisplay, 296);
	KUNIT_EXPECT_EQ(test, epd->mode.vdisplay, 128);
}
#endif

static struct kunit_case board_tests[] = {
	KUNIT_CASE_PARAM(board_refusal, refusal_gen_params),
	KUNIT_CASE(board_waits_for_its_zone),
	KUNIT_CASE_PARAM(board_glass, glass_gen_params),
	KUNIT_CASE(board_missing_waveform_file),
#ifdef CONFIG_OF_DYNAMIC
	KUNIT_CASE_PARAM(board_device_tree, node_gen_params),
#endif
	{}
};

static struct kunit_suite board_suite = {
	.name = "epaper_board",
	.test_cases = board_tests,
};

kunit_test_suite(board_suite);
