// SPDX-License-Identifier: GPL-2.0-only
/*
 * Controllers that are driven from a list of commands for each panel
 *
 * They speak dialects of UltraChip's command set. Most have no public
 * datasheet, and their lists set voltages, so a panel gets the commands of its
 * seller's driver in their order, and no shorter pauses than a proven driver's.
 * Each picture starts from a reset and ends in deep sleep.
 */

#include <linux/string.h>

#include "command_list.h"
#include "compat.h"
#include "epaper_chip.h"

/* Some parts go on loading their settings after BUSY has ended the reset. */
#define EPAPER_LIST_SETTLE_MS	30
#define EPAPER_LIST_POWER_MS	600
/* Waveshare leaves this long before it looks at BUSY. */
#define EPAPER_LIST_RUN_MS	100

static const struct epaper_list_quirks *epaper_list_quirks(const struct epaper_panel *panel)
{
	return panel->controller->quirks;
}

/* Return: the first step of the panel's list that sends @command, or NULL. */
const struct epaper_op *epaper_list_find(const struct epaper_panel *panel, u8 command)
{
	const struct epaper_op *op;

	for (op = panel->data; op->type != EPAPER_OP_END; op++)
		if (op->command == command)
			return op;

	return NULL;
}

/* Until the user chooses a border, it is the seller's. */
static int epaper_list_configure(struct epaper_board *board, struct device *dev)
{
	const struct epaper_panel *panel = &board->panel;
	const struct epaper_op *op = epaper_list_find(panel, EPAPER_LIST_BORDER);
	unsigned int ink;

	board->border_fixed = !op;
	board->border = EPAPER_BORDER_FLOATING;
	for (ink = 0; op && ink < panel->inks->count; ink++)
		if (epaper_list_quirks(panel)->border(panel, op->data[0], ink) == op->data[0])
			board->border = ink;

	return 0;
}

static void epaper_list_init(struct epaper_chip *chip)
{
	epaper_bus_pause(&chip->bus, ktime_get(), EPAPER_LIST_SETTLE_MS);
}

static void epaper_list_power_on(struct epaper_chip *chip, const struct epaper_op *op)
{
	struct epaper_bus *bus = &chip->bus;

	/* A list may ask twice, and the second time there may be nothing to do. */
	bus->phase = "power-on";
	if (chip->high_voltage)
		epaper_bus_run_brief(bus, op->command, NULL, 0, EPAPER_LIST_POWER_MS);
	else
		epaper_bus_run_power_on(bus, op->command, EPAPER_LIST_POWER_MS);
	chip->high_voltage = true;
	bus->phase = "load";
}

static void epaper_list_load(struct epaper_chip *chip, const struct epaper_job *job)
{
	const struct epaper_panel *panel = &chip->board->panel;
	const struct epaper_list_quirks *quirks = epaper_list_quirks(panel);
	struct epaper_bus *bus = &chip->bus;
	const struct epaper_op *op;
	u8 data[sizeof(op->data)];

	for (op = panel->data; op->type != EPAPER_OP_REFRESH && !bus->err; op++) {
		switch (op->type) {
		case EPAPER_OP_MODES:
			if (!(op->value & BIT(job->mode)))
				op += op->len;
			break;
		case EPAPER_OP_RUN:
			epaper_bus_run_brief(bus, op->command, op->data, op->len, EPAPER_BRIEF_MS);
			epaper_bus_pause(bus, bus->started_at, EPAPER_LIST_RUN_MS);
			break;
		case EPAPER_OP_CHIPS:
			bus->chips = op->value;
			break;
		case EPAPER_OP_PAUSE:
			epaper_bus_pause(bus, ktime_get(), op->value);
			break;
		case EPAPER_OP_PICTURE:
			quirks->write_picture(chip, job->frame, op->value);
			break;
		case EPAPER_OP_POWER_ON:
			epaper_list_power_on(chip, op);
			break;
		default:
			memcpy(data, op->data, sizeof(data));
			if (op->command == EPAPER_LIST_BORDER && job->border != chip->board->border)
				data[0] = quirks->border(panel, data[0], job->border);
			epaper_bus_write(bus, op->command, data, op->len);
		}
	}
	bus->chips = EPAPER_ALL_CHIPS;
}

static void epaper_list_drive(struct epaper_chip *chip, const struct epaper_job *job)
{
	const struct epaper_op *op = epaper_list_find(&chip->board->panel, EPAPER_LIST_REFRESH);

	epaper_chip_drive(chip, op->command, op->data, op->len, job->mode);
}

static void epaper_list_power_off(struct epaper_chip *chip)
{
	const struct epaper_panel *panel = &chip->board->panel;
	const struct epaper_op *op = epaper_list_find(panel, EPAPER_LIST_REFRESH);

	while ((++op)->type != EPAPER_OP_END) {
		if (op->type == EPAPER_OP_POWER_OFF)
			epaper_bus_run_last(&chip->bus, op->command, op->data, op->len,
					    epaper_list_quirks(panel)->off_ms);
		else
			epaper_bus_write(&chip->bus, op->command, op->data, op->len);
	}
}

static void epaper_list_sleep(struct epaper_chip *chip)
{
	if (chip->used)
		epaper_bus_pause(&chip->bus, ktime_get(), chip->bus.pause_ms.sleep);
	epaper_bus_command(&chip->bus, EPAPER_LIST_DEEP_SLEEP, EPAPER_LIST_SLEEP_KEY);
}

const struct epaper_family epaper_list_family = {
	.backend = &epaper_raw_backend,
	.sleeps_at_once = true,
	.busy_undocumented = true,
	.configure = epaper_list_configure,
	.init = epaper_list_init,
	.load = epaper_list_load,
	.drive = epaper_list_drive,
	.power_off = epaper_list_power_off,
	.sleep = epaper_list_sleep,
};
EXPORT_SYMBOL_IF_KUNIT(epaper_list_family);
