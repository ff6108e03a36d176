// SPDX-License-Identifier: GPL-2.0-only
/* What the firmware says about a panel: its properties and its waveform file */

#include <linux/firmware.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/thermal.h>

#include "compat.h"
#include "epaper_board.h"
#include "epaper_controller.h"
#include "epaper_inks.h"

#define EPAPER_RESET_US		10000
#define EPAPER_RESET_MIN_US	50
#define EPAPER_RESET_MAX_US	1000000
/* Some of Waveshare's modules lose their supply in a pulse of 5 ms, and keep it in one of 2. */
#define EPAPER_WAKE_US		2000
#define EPAPER_HARMLESS_US	3000

/* Waveshare's shortest pause after the supply comes on, and GxEPD2's longest after a reset */
#define EPAPER_SUPPLY_PAUSE_MS	20
#define EPAPER_RESET_PAUSE_MS	25

#define EPAPER_MIN_PIXELS	8
#define EPAPER_MAX_MM		1000

/* For glass that the table lacks: the slowest of each kind in the table */
#define EPAPER_BARE_FULL_MS		6200
#define EPAPER_BARE_COLOUR_FULL_MS	28700

#define EPAPER_MAX_CELSIUS		50
#define EPAPER_THREE_INK_MAX_CELSIUS	40

/* A controller without a listed panel has two planes. */
#define EPAPER_BARE_MAX_INKS	3

/* Leaves @value alone if the property is absent. */
static int epaper_read_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;

	if (device_property_read_u32(dev, name, value) || *value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s must be a number from %u to %u\n",
				     name, min, max);

	return 0;
}

static int epaper_read_string(struct device *dev, const char *name, const char **value)
{
	if (device_property_present(dev, name) && device_property_read_string(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s must be a string\n", name);

	return 0;
}

static int epaper_read_pixels(struct device *dev, const char *name, u16 max, u16 *pixels)
{
	u32 value = 0;
	int ret;

	ret = epaper_read_u32(dev, name, EPAPER_MIN_PIXELS, max, &value);
	if (ret)
		return ret;
	if (!value)
		return dev_err_probe(dev, -EINVAL,
				     "%s is missing, and compatible names no known panel\n", name);

	*pixels = value;

	return 0;
}

static int epaper_read_bare_glass(struct epaper_panel *panel, struct device *dev)
{
	const struct epaper_controller *controller = panel->controller;
	const char *colors = "";
	int ret;

	ret = epaper_read_pixels(dev, "epaper-width", controller->max_width, &panel->width);
	if (ret)
		return ret;

	ret = epaper_read_pixels(dev, "epaper-height", controller->max_height, &panel->height);
	if (ret)
		return ret;

	device_property_read_string(dev, "epaper-colors", &colors);
	panel->inks = epaper_inks_find(colors);
	if (!panel->inks || panel->inks->count > EPAPER_BARE_MAX_INKS)
		return dev_err_probe(dev, -EINVAL,
				     "epaper-colors must be \"black-white\", \"black-white-red\" or \"black-white-yellow\"\n");

	panel->full_ms = panel->inks->planes > 1 ? EPAPER_BARE_COLOUR_FULL_MS : EPAPER_BARE_FULL_MS;

	return 0;
}

/* A tree may describe its glass for drivers that know only the fallback compatible. */
static bool epaper_describes(const struct epaper_panel *panel, struct device *dev)
{
	const char *colors = "";
	u32 width = 0, height = 0;

	device_property_read_u32(dev, "epaper-width", &width);
	device_property_read_u32(dev, "epaper-height", &height);
	device_property_read_string(dev, "epaper-colors", &colors);

	return width == panel->width && height == panel->height &&
	       epaper_inks_find(colors) == panel->inks;
}

static int epaper_read_glass(struct epaper_panel *panel, struct device *dev)
{
	static const char * const names[] = {
		"epaper-width", "epaper-height", "epaper-colors", "epaper-y-reversed",
		"epaper-even-gates-first",
	};
	unsigned int i;

	if (!panel->width)
		return epaper_read_bare_glass(panel, dev);
	if (epaper_describes(panel, dev))
		return 0;

	for (i = 0; i < ARRAY_SIZE(names); i++)
		if (device_property_present(dev, names[i]))
			return dev_err_probe(dev, -EINVAL,
					     "%s is only for an unlisted panel, unless size and colors all match\n",
					     names[i]);

	return 0;
}

static int epaper_read_family(struct epaper_board *board, struct device *dev)
{
	static const struct {
		const char *name;
		u8 flag;
	} properties[] = {
		{ "epaper-y-reversed", EPAPER_TAKES_GATE_ORDER },
		{ "epaper-even-gates-first", EPAPER_TAKES_GATE_ORDER },
		{ "epaper-source-offset", EPAPER_TAKES_SOURCE_OFFSET },
		{ "epaper-external-sensor", EPAPER_TAKES_EXTERNAL_SENSOR },
	};
	const struct epaper_controller *controller = board->panel.controller;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(properties); i++)
		if (device_property_present(dev, properties[i].name) &&
		    !(controller->properties & properties[i].flag))
			return dev_err_probe(dev, -EINVAL, "%s is not for the %s\n",
					     properties[i].name, controller->name);

	return controller->family->configure ? controller->family->configure(board, dev) : 0;
}

static int epaper_read_mounting(struct epaper_board *board, struct device *dev)
{
	u32 width_mm = board->panel.width_mm, height_mm = board->panel.height_mm;
	int ret;

	ret = epaper_read_u32(dev, "width-mm", 0, EPAPER_MAX_MM, &width_mm) ?:
	      epaper_read_u32(dev, "height-mm", 0, EPAPER_MAX_MM, &height_mm);
	if (ret)
		return ret;

	board->panel.width_mm = width_mm;
	board->panel.height_mm = height_mm;

	if (device_property_present(dev, "rotation") &&
	    (device_property_read_u32(dev, "rotation", &board->rotation) ||
	     board->rotation % 90 || board->rotation >= 360))
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");

	return 0;
}

static int epaper_read_timing(struct epaper_board *board, struct device *dev)
{
	struct epaper_pauses *pause_ms = &board->panel.pause_ms;
	u32 reset_us = 0, least_us = pause_ms->pulse * USEC_PER_MSEC;
	int ret;

	ret = epaper_read_u32(dev, "reset-assert-us", EPAPER_RESET_MIN_US, EPAPER_RESET_MAX_US,
			      &reset_us);
	board->reset_us = max(reset_us ?: EPAPER_RESET_US, least_us);
	board->wake_us = max(reset_us ?: EPAPER_WAKE_US, least_us);
	board->harmless_us = EPAPER_HARMLESS_US;

	pause_ms->supply = pause_ms->supply ?: EPAPER_SUPPLY_PAUSE_MS;
	pause_ms->reset = pause_ms->reset ?: EPAPER_RESET_PAUSE_MS;
	board->panel.busy_unreliable |= device_property_read_bool(dev, "epaper-busy-unreliable");

	return ret;
}

static int epaper_read_sensor(struct epaper_board *board, struct device *dev)
{
	int ret;

	board->external_sensor = device_property_read_bool(dev, "epaper-external-sensor");

	ret = epaper_read_string(dev, "epaper-thermal-zone", &board->thermal_zone);
	if (ret || !board->thermal_zone)
		return ret;

	if (board->external_sensor)
		return dev_err_probe(dev, -EINVAL,
				     "epaper-thermal-zone and epaper-external-sensor exclude each other\n");

	if (IS_ERR(thermal_zone_get_zone_by_name(board->thermal_zone)))
		return dev_err_probe(dev, -EPROBE_DEFER, "epaper-thermal-zone: no zone \"%s\"\n",
				     board->thermal_zone);

	return 0;
}

static void epaper_refuse_file(struct epaper_board *board, struct device *dev, const char *why)
{
	if (why != board->file_refusal)
		dev_err(dev, "waveform file %s refused: %s; %s\n", board->file, why,
			epaper_board_lacks_file(board) ? "the panel cannot draw" : "using OTP");
	WRITE_ONCE(board->file_refusal, why);
}

static void epaper_use_file(struct epaper_board *board, struct device *dev,
			    const struct firmware *fw, unsigned int possible_modes)
{
	struct epaper_panel *panel = &board->panel;
	const char *reason = epaper_waveforms_parse(&board->waveforms, panel, fw->data, fw->size);

	release_firmware(fw);
	if (reason)
		epaper_refuse_file(board, dev, reason);
	else
		WRITE_ONCE(board->file_refusal, NULL);
	if (board->waveforms.modes & ~possible_modes)
		dev_warn(dev, "waveform file %s came after probe; bind again for its greys\n",
			 board->file);

	board->waveforms.modes &= possible_modes;
	panel->modes |= board->waveforms.modes & ~board->optional_file_modes;
	panel->optional_modes = (panel->optional_modes | board->waveforms.modes) & ~panel->modes;
}

/* Return: the firmware loader's result. */
static int epaper_request_file(struct epaper_board *board, struct device *dev, bool late)
{
	unsigned int possible_modes = epaper_board_possible_modes(board) | ~EPAPER_HAS_GREY;
	const struct firmware *fw;
	int ret;

	if (board->file_named && !late)
		ret = request_firmware(&fw, board->file, dev);
	else
		ret = request_firmware_direct(&fw, board->file, dev);

	if (!ret)
		epaper_use_file(board, dev, fw, late ? possible_modes : ~0);
	else if (ret != -ENOENT)
		epaper_refuse_file(board, dev, "the file is empty or unreadable");
	else if (board->file_named || epaper_board_lacks_file(board))
		epaper_refuse_file(board, dev, "the file is missing");

	return ret;
}

static int epaper_load_waveforms(struct epaper_board *board, struct device *dev)
{
	struct epaper_panel *panel = &board->panel;
	int ret;

	board->optional_file_modes = panel->optional_modes & panel->file_modes;
	panel->optional_modes &= ~panel->file_modes;

	ret = epaper_read_string(dev, "firmware-name", &board->file);
	if (ret)
		return ret;

	board->file_named = board->file;
	if (!board->file && (panel->controller->lut || epaper_board_lacks_file(board))) {
		board->file = devm_kasprintf(dev, GFP_KERNEL, "epaper/%s.bin", board->name);
		if (!board->file)
			return -ENOMEM;
	}
	if (!board->file)
		return 0;

	if (IS_ENABLED(CONFIG_DRM_EPAPER_WAVEFORM_FILES))
		board->file_awaited = epaper_request_file(board, dev, false) == -ENOENT ||
				      epaper_board_lacks_file(board);
	else
		epaper_refuse_file(board, dev, "the driver is built to take none");

	return 0;
}

/**
 * epaper_board_load_late - look again for a waveform file that probe missed
 * @board: the panel, which has not been refreshed
 * @dev: the SPI device
 *
 * A driver that is built in, or in an initramfs, probes before the root file
 * system is there. A panel that can draw without the file looks only once. Greys
 * need a pixel format, so they are added only where the panel's row expects them.
 */
void epaper_board_load_late(struct epaper_board *board, struct device *dev)
{
	if (!IS_ENABLED(CONFIG_DRM_EPAPER_WAVEFORM_FILES) || !board->file_awaited)
		return;

	epaper_request_file(board, dev, true);
	board->file_awaited = epaper_board_lacks_file(board);
}

/**
 * epaper_board_init - find out which panel this is, and how the board has it
 * @board: zeroed
 * @spi: the SPI device
 *
 * Return: 0, or a negative error code once the property at fault is logged.
 */
int epaper_board_init(struct epaper_board *board, struct spi_device *spi)
{
	struct epaper_panel *panel = &board->panel;
	struct device *dev = &spi->dev;
	const struct epaper_panel *row;
	int ret;

	row = device_get_match_data(dev) ?: epaper_panel_find(spi->modalias);
	if (!row)
		return dev_err_probe(dev, -ENODEV, "compatible names no known panel\n");

	board->name = epaper_panel_name(row);
	board->border = EPAPER_WHITE;
	board->unlisted = !row->width;
	*panel = *row;

	ret = epaper_read_glass(panel, dev) ?:
	      epaper_read_family(board, dev) ?:
	      epaper_read_mounting(board, dev) ?:
	      epaper_read_timing(board, dev) ?:
	      epaper_read_sensor(board, dev) ?:
	      epaper_load_waveforms(board, dev);
	if (ret)
		return ret;

	panel->modes |= EPAPER_HAS_FULL;
	if (!panel->max_celsius)
		panel->max_celsius = panel->inks->count == 3 ? EPAPER_THREE_INK_MAX_CELSIUS :
							       EPAPER_MAX_CELSIUS;

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_board_init);
