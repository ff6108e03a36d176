// SPDX-License-Identifier: GPL-2.0-only
/* The panel table */

#include <kunit/test.h>

#include "controllers/command_list.h"
#include "controllers/it8951.h"
#include "controllers/ssd16xx.h"
#include "controllers/uc8179.h"
#include "epaper_inks.h"
#include "epaper_panel.h"
#include "epaper_refresh_mode.h"

/* No panel gets this hot, so a slot from here up is never chosen by the sensor. */
#define FIRST_SLOT	80

static const struct controller_case {
	const char *name;
	const struct epaper_controller *controller;
	unsigned int sources, gates;
} controller_cases[] = {
	{ "ssd1677", &epaper_ssd1677, 960, 680 },
	{ "ssd1680", &epaper_ssd1680, 176, 296 },
	{ "ssd1681", &epaper_ssd1681, 200, 200 },
	{ "ssd1683", &epaper_ssd1683, 400, 300 },
	{ "uc8179", &epaper_uc8179, 800, 600 },
};

KUNIT_ARRAY_PARAM_DESC(controller, controller_cases, name);

static void panel_controller(struct kunit *test)
{
	const struct controller_case *c = test->param_value;
	const struct epaper_panel *bare = epaper_panel_find(c->name);

	KUNIT_ASSERT_NOT_NULL(test, bare);
	KUNIT_EXPECT_PTR_EQ(test, bare->controller, c->controller);
	KUNIT_EXPECT_EQ(test, bare->width | bare->modes | bare->optional_modes, 0);

	KUNIT_EXPECT_STREQ(test, c->controller->name, c->name);
	KUNIT_EXPECT_EQ(test, c->controller->max_width, c->sources);
	KUNIT_EXPECT_EQ(test, c->controller->max_height, c->gates);
	KUNIT_EXPECT_NOT_NULL(test, c->controller->lut);
}

/* The SPI core derives a device's ID from its compatible, so the tables must agree. */
static void panel_ids(struct kunit *test)
{
	const struct spi_device_id *spi_id = epaper_spi_ids;
	const struct of_device_id *id;

	for (id = epaper_of_match; id->data; id++) {
		const char *comma = strchr(id->compatible, ',');

		KUNIT_ASSERT_NOT_NULL(test, comma);
		KUNIT_EXPECT_STREQ(test, &spi_id->name[0], comma + 1);
		KUNIT_EXPECT_STREQ(test, epaper_panel_name(id->data), comma + 1);
		KUNIT_EXPECT_PTR_EQ_MSG(test, (const void *)epaper_panel_find(comma + 1), id->data,
					"%s is listed twice", comma + 1);
		spi_id++;
	}

	KUNIT_EXPECT_STREQ(test, &spi_id->name[0], "");
	KUNIT_EXPECT_NULL(test, epaper_panel_find("gdey075"));
}

static const char *geometry_fault(const struct epaper_panel *p)
{
	unsigned int across = p->width_mm * p->height, down = p->height_mm * p->width;

	if (p->width > p->controller->max_width || p->height > p->controller->max_height)
		return "is larger than its controller";
	if (p->width && (!across || abs_diff(across, down) > across / 20))
		return "has no square pixels";
	if (p->tiles && p->tiles[0].width + p->tiles[1].width != p->width)
		return "has tiles that do not fill it";

	return NULL;
}

static const char *modes_fault(const struct epaper_panel *p)
{
	unsigned int modes = p->modes | (p->optional_modes & ~p->file_modes);

	if (p->file_modes && (p->modes & p->file_modes || !p->controller->lut))
		return "has a mode that cannot come from a file alone";
	if (p->modes & p->optional_modes)
		return "has a mode that is both proven and optional";
	/* A list has its slot among its commands. */
	if (p->controller->family == &epaper_list_family)
		modes &= ~EPAPER_HAS_FAST;
	/* The rest is for waveforms in OTP. */
	if (p->controller == &epaper_it8951)
		return NULL;
	if (modes & EPAPER_HAS_FAST ? p->fast_slot < FIRST_SLOT : p->fast_slot)
		return "has a fast slot that does not fit its modes";
	if (modes & EPAPER_HAS_GREY ? p->grey_slot < FIRST_SLOT : p->grey_slot)
		return "has a grey slot that does not fit its modes";
	if (p->fast_slot && p->fast_slot == p->grey_slot)
		return "has two modes in one slot";
	if (p->inks->count > 2 && modes & EPAPER_HAS_GREY)
		return "needs its second plane for another purpose";
	if (p->width && p->full_ms < (p->inks->count > 2 ? 10000 :
				      p->file_modes & EPAPER_HAS_FULL ? 1000 : 2000))
		return "is faster than ink";

	return NULL;
}

static const char *list_fault(const struct epaper_panel *p)
{
	enum epaper_op_type last = EPAPER_OP_END;
	unsigned int pictures = 0;
	const struct epaper_op *op;

	for (op = p->data; op->type != EPAPER_OP_END; op++) {
		/* On some of these controllers they program the waveform memory. */
		if ((op->command | 1) == 0xa1 ||
		    ((op->command | 1) == 0x91 && strcmp(p->controller->name, "ek79686")))
			return "may program OTP";
		pictures += op->type == EPAPER_OP_PICTURE;
		if (op->type < EPAPER_OP_POWER_ON)
			continue;
		if (op->type != last && op->type != (last ? last + 1 : EPAPER_OP_POWER_ON))
			return "does not power on, refresh and power off in that order";
		last = op->type;
	}

	if (pictures != 1)
		return "does not send one picture";
	if (p->controller->chip_selects && !p->tiles)
		return "does not say what each chip drives";

	return last == EPAPER_OP_POWER_OFF ? NULL : "leaves the power on";
}

static const char *settings_fault(const struct epaper_panel *p)
{
	const struct epaper_ssd16xx_panel *glass = p->data;

	if (!p->data)
		return "lacks its family's data";
	if (p->controller->family == &epaper_list_family)
		return list_fault(p);
	if (p->controller->family != epaper_ssd1680.family)
		return NULL;

	if (glass->source_offset &&
	    (glass->source_offset != 8 || p->controller != &epaper_ssd1680 || p->width > 160))
		return "has an impossible source offset";
	if (glass->booster && p->controller != &epaper_ssd1677)
		return "has a booster setting of another controller";

	return NULL;
}

static void panel_rows(struct kunit *test)
{
	const struct of_device_id *id;

	for (id = epaper_of_match; id->data; id++) {
		const char *fault = geometry_fault(id->data) ?: modes_fault(id->data) ?:
				    settings_fault(id->data);

		KUNIT_EXPECT_NULL_MSG(test, fault, "%s %s", id->compatible, fault);
	}
}

static void panel_tiles(struct kunit *test)
{
	static const struct {
		unsigned int tile;
		struct epaper_window window, clipped, local;
	} cases[] = {
		{ 0, { 0, 1, 99, 2 }, { 0, 1, 50, 2 }, { 0, 1, 50, 2 } },
		{ 1, { 0, 1, 99, 2 }, { 49, 1, 99, 2 }, { 0, 1, 50, 2 } },
		{ 0, { 49, 1, 50, 2 }, { 49, 1, 50, 2 }, { 49, 1, 50, 2 } },
		{ 1, { 49, 1, 50, 2 }, { 49, 1, 50, 2 }, { 49, 1, 50, 2 } },
		{ 1, { 90, 1, 97, 2 }, { 90, 1, 97, 2 }, { 2, 1, 9, 2 } },
		{ 0, { 50, 1, 60, 2 } },
		{ 1, { 40, 1, 49, 2 } },
	};
	const struct epaper_panel *panel = epaper_panel_find("gdey0579t93");
	struct epaper_window clipped;
	struct epaper_tile tile;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		KUNIT_ASSERT_TRUE(test, epaper_tile_get(panel, cases[i].tile, &tile));
		clipped = epaper_tile_clip(&tile, cases[i].window);
		KUNIT_EXPECT_TRUE_MSG(test, epaper_window_equal(clipped, cases[i].clipped),
				      "%u", i);
		if (!epaper_window_size(clipped))
			continue;
		clipped = epaper_tile_local(&tile, clipped);
		KUNIT_EXPECT_TRUE_MSG(test, epaper_window_equal(clipped, cases[i].local), "%u", i);
	}

	KUNIT_EXPECT_FALSE(test, epaper_tile_get(panel, 2, &tile));
	KUNIT_EXPECT_FALSE(test, epaper_tile_get(epaper_panel_find("gdey042t81"), 1, &tile));
}

static struct kunit_case panel_tests[] = {
	KUNIT_CASE_PARAM(panel_controller, controller_gen_params),
	KUNIT_CASE(panel_ids),
	KUNIT_CASE(panel_rows),
	KUNIT_CASE(panel_tiles),
	{}
};

static struct kunit_suite panel_suite = {
	.name = "epaper_panel",
	.test_cases = panel_tests,
};

kunit_test_suite(panel_suite);
