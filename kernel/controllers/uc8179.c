// SPDX-License-Identifier: GPL-2.0-only
/*
 * Command sequences of the UltraChip UC8179 and its relatives
 *
 * The relatives take the planes and refresh in the same way. Their other
 * registers differ from glass to glass, so a row lists those of its seller.
 */

#include <linux/bitfield.h>
#include <linux/minmax.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/units.h>

#include "compat.h"
#include "epaper_chip.h"
#include "epaper_policy.h"
#include "uc8179.h"

#define UC8179_PANEL			0x00
#define   UC8179_LUT_FROM_REGISTER	BIT(5)
#define   UC8179_BLACK_WHITE		BIT(4)
#define   UC8179_SCAN_UP		BIT(3)
#define   UC8179_SHIFT_RIGHT		BIT(2)
#define   UC8179_BOOSTER_ON		BIT(1)
#define   UC8179_NO_RESET		BIT(0)
#define UC8179_POWER_OFF		0x02
#define UC8179_POWER_ON			0x04
#define UC8179_MEASURE_ON		0x05
#define UC8179_BOOSTER			0x06
#define   UC8179_BOOSTER_DEFAULT	0x17
#define UC8179_DEEP_SLEEP		0x07
#define   UC8179_DEEP_SLEEP_KEY		0xa5
#define UC8179_WRITE_OLD		0x10
#define UC8179_REFRESH			0x12
#define UC8179_WRITE_NEW		0x13
#define EK79652_WRITE_OLD_WINDOW	0x14
#define EK79652_WRITE_NEW_WINDOW	0x15
#define EK79652_REFRESH_WINDOW		0x16
#define   EK79652_WINDOW_BYTES		8
#define UC8179_DUAL_SPI			0x15
#define   UC8179_DUAL_SPI_OFF		0x00
#define UC8179_READ_TEMPERATURE		0x40
#define   UC8179_TEMPERATURE_EXTERNAL	GENMASK(15, 5)
#define   UC8179_TEMPERATURE_INTERNAL	GENMASK(15, 8)
#define UC8179_SENSOR			0x41
#define   UC8179_SENSOR_EXTERNAL	BIT(7)
#define UC8179_CHECK_GLASS		0x44
#define   UC8179_CHECK_GLASS_US		20
#define UC8179_DATA_OPTIONS		0x50
#define   UC8179_BORDER_FLOATING	BIT(7)
#define   UC8179_BORDER_LUT		GENMASK(5, 4)
#define     UC8179_BW_BORDER_STAY_BLACK	0
#define     UC8179_BW_BORDER_BLACK	1
#define     UC8179_BW_BORDER_WHITE	2
#define     UC8179_BW_BORDER_OWN	3
#define     UC8179_COLOUR_BORDER_BLACK	0
#define     UC8179_COLOUR_BORDER_WHITE	1
#define     UC8179_COLOUR_BORDER_COLOUR	2
#define   UC8179_COPY_NEW_TO_OLD	BIT(3)
#define   UC8179_ONE_IS_WHITE		BIT(0)
#define   UC8179_INTERVAL_10_LINES	0x07
/* The relatives have all that in one byte. */
#define   UC8151_BORDER_LUT		GENMASK(7, 6)
#define   UC8151_ZERO_IS_COLOUR		BIT(5)
#define   UC8151_ONE_IS_WHITE		BIT(4)
#define UC8179_CHECK_SUPPLY		0x51
#define   UC8179_CHECK_PASSED		BIT(0)
#define UC8179_TCON			0x60
#define   UC8179_TCON_DEFAULT		0x22
#define UC8179_RESOLUTION		0x61
#define UC8179_READ_REVISION		0x70
#define   UC8179_CHIP_REVISION		0x0c
#define UC8179_READ_STATUS		0x71
#define   UC8179_STATUS_POWERED		BIT(2)
#define UC8179_WINDOW			0x90
#define   UC8179_SCAN_ALL_GATES		0x01
#define UC8179_WINDOW_ENTER		0x91
#define UC8179_WINDOW_LEAVE		0x92
#define UC8179_CASCADE			0xe0
#define   UC8179_TEMPERATURE_FORCED	BIT(1)
#define UC8179_POWER_SAVING		0xe3
#define UC8179_FORCE_TEMPERATURE	0xe5
#define   UC8179_PARTIAL_SLOT		0x6e

#define UC8179_OTP_GREY_MAP		EPAPER_GREY_MAP(0, 2, 1, 3)

/**
 * struct uc8179_quirks - how a controller is told of a window
 * @x_bytes: bytes in a column's number
 * @y_bytes: bytes in a row's
 * @window_commands: it has no window mode, but commands that begin with one
 */
struct uc8179_quirks {
	u8 x_bytes;
	u8 y_bytes;
	bool window_commands;
};

struct uc8179_revision {
	u8 product[3];
	u8 waveform[3];
	u8 chip;
};

static const struct uc8179_quirks *uc8179_quirks(const struct epaper_chip *chip)
{
	return chip->bus.controller->quirks;
}

static const struct epaper_uc8179_panel *uc8179_glass(const struct epaper_chip *chip)
{
	return chip->board->panel.data;
}

static bool uc8179_has_colour(const struct epaper_chip *chip)
{
	return chip->board->panel.inks->planes > 1;
}

/* Until the user chooses a border, it is the seller's. */
static int uc8179_configure(struct epaper_board *board, struct device *dev)
{
	const struct epaper_uc8179_panel *glass = board->panel.data;

	if (board->panel.inks->planes == 1 &&
	    FIELD_GET(UC8151_BORDER_LUT, glass->options) == UC8179_BW_BORDER_BLACK)
		board->border = EPAPER_BLACK;

	return 0;
}

static void uc8179_set_panel(struct epaper_chip *chip, u8 flags)
{
	if (!uc8179_has_colour(chip))
		flags |= UC8179_BLACK_WHITE;

	epaper_bus_command(&chip->bus, UC8179_PANEL, flags | UC8179_SCAN_UP | UC8179_SHIFT_RIGHT |
			   UC8179_BOOSTER_ON | UC8179_NO_RESET);
}

static void uc8179_init(struct epaper_chip *chip)
{
	const struct epaper_panel *panel = &chip->board->panel;
	u16 width = round_up(panel->width, BITS_PER_BYTE);
	struct epaper_bus *bus = &chip->bus;

	if (uc8179_glass(chip)->settings)
		return;

	uc8179_set_panel(chip, 0);
	epaper_bus_command(bus, UC8179_RESOLUTION, width >> 8, width,
			   panel->height >> 8, panel->height);
	epaper_bus_command(bus, UC8179_DUAL_SPI, UC8179_DUAL_SPI_OFF);
	epaper_bus_command(bus, UC8179_TCON, UC8179_TCON_DEFAULT);
	if (chip->board->external_sensor)
		epaper_bus_command(bus, UC8179_SENSOR, UC8179_SENSOR_EXTERNAL);
}

static void uc8179_set_power(struct epaper_chip *chip)
{
	const struct epaper_uc8179_panel *glass = uc8179_glass(chip);
	struct epaper_bus *bus = &chip->bus;

	if (!glass->otp_voltages)
		epaper_bus_command(bus, UC8179_POWER, UC8179_POWER_INTERNAL, UC8179_GATE_20V,
				   UC8179_SOURCE_15V, UC8179_SOURCE_15V);
	if (glass->booster)
		epaper_bus_command(bus, UC8179_BOOSTER, UC8179_BOOSTER_DEFAULT,
				   UC8179_BOOSTER_DEFAULT, glass->booster, UC8179_BOOSTER_DEFAULT);
	if (glass->power_saving)
		epaper_bus_command(bus, UC8179_POWER_SAVING, glass->power_saving);
}

/* The one driver that is proven with the greys in OTP sets a stronger booster, and nothing else. */
static void uc8179_set_grey_power(struct epaper_chip *chip)
{
	epaper_bus_command(&chip->bus, UC8179_BOOSTER, 0x27, 0x27, 0x18, UC8179_BOOSTER_DEFAULT);
}

/* The temperature is taken at power-on, so this comes before it. */
static void uc8179_select_otp(struct epaper_chip *chip, const struct epaper_job *job)
{
	s8 celsius = UC8179_PARTIAL_SLOT;

	if (job->mode != EPAPER_PARTIAL && !epaper_chip_forced_celsius(chip, job, &celsius))
		return;

	epaper_bus_command(&chip->bus, UC8179_CASCADE, UC8179_TEMPERATURE_FORCED);
	epaper_bus_command(&chip->bus, UC8179_FORCE_TEMPERATURE, celsius);
}

/* The border can follow a pixel of any old and new bits but two ones. */
static u8 uc8179_black_grey_border(u8 grey_map)
{
	static const u8 lut[] = {
		UC8179_BW_BORDER_STAY_BLACK, UC8179_BW_BORDER_WHITE,
		UC8179_BW_BORDER_BLACK, UC8179_BW_BORDER_OWN,
	};

	return lut[EPAPER_GREY_BITS(grey_map, 0)];
}

static void uc8179_set_data_options(struct epaper_chip *chip, const struct epaper_job *job,
				    const struct epaper_waveform *wf)
{
	bool colour = uc8179_has_colour(chip) && job->mode != EPAPER_PARTIAL;
	bool black = job->border == EPAPER_BLACK;
	u8 options = UC8179_ONE_IS_WHITE, lut;
	/* White is two ones in OTP's greys, so driving a white border would turn it light grey. */
	bool stays_white = job->mode == EPAPER_GREY && !wf && job->border == EPAPER_WHITE &&
			   chip->border == EPAPER_WHITE;

	if (job->border == EPAPER_FIRST_COLOUR)
		lut = UC8179_COLOUR_BORDER_COLOUR;
	else if (colour)
		lut = black ? UC8179_COLOUR_BORDER_BLACK : UC8179_COLOUR_BORDER_WHITE;
	else if (job->mode == EPAPER_GREY && black)
		lut = uc8179_black_grey_border(wf ? wf->grey_map : UC8179_OTP_GREY_MAP);
	else if (job->mode == EPAPER_GREY && wf)
		lut = UC8179_BW_BORDER_OWN;
	else
		lut = black ? UC8179_BW_BORDER_BLACK : UC8179_BW_BORDER_WHITE;

	if (job->border == EPAPER_BORDER_FLOATING || job->mode == EPAPER_PARTIAL || stays_white)
		options |= UC8179_BORDER_FLOATING;
	if (!colour && job->mode != EPAPER_GREY)
		options |= UC8179_COPY_NEW_TO_OLD;

	epaper_bus_command(&chip->bus, UC8179_DATA_OPTIONS,
			   options | FIELD_PREP(UC8179_BORDER_LUT, lut), UC8179_INTERVAL_10_LINES);
}

static void uc8179_select(struct epaper_chip *chip, const struct epaper_job *job,
			  const struct epaper_waveform *wf)
{
	u8 black_white = job->mode == EPAPER_PARTIAL ? UC8179_BLACK_WHITE : 0;

	if (job->mode == EPAPER_GREY && !wf)
		uc8179_set_grey_power(chip);
	else if (!chip->used)
		uc8179_set_power(chip);

	if (chip->selected != job->mode && wf) {
		uc8179_set_panel(chip, black_white | UC8179_LUT_FROM_REGISTER);
		epaper_waveform_send(wf, &chip->bus);
	} else if (chip->selected != job->mode) {
		if (black_white && uc8179_has_colour(chip))
			uc8179_set_panel(chip, black_white);
		uc8179_select_otp(chip, job);
	}
	if (chip->selected != job->mode || job->mode != EPAPER_PARTIAL)
		uc8179_set_data_options(chip, job, wf);
}

static u8 uc8179_relative_options(struct epaper_chip *chip, const struct epaper_job *job)
{
	const struct epaper_uc8179_panel *glass = uc8179_glass(chip);
	/* With a colour, the choices are in the order of the inks; without, they start at 1. */
	u8 lut = uc8179_has_colour(chip) ? job->border : job->border + 1;

	if (job->mode == EPAPER_PARTIAL)
		return glass->partial_options;

	/* The two tables that a border can follow give greys in that mode. */
	if (job->border == EPAPER_BORDER_FLOATING || job->mode == EPAPER_GREY)
		lut = FIELD_MAX(UC8151_BORDER_LUT);
	if (!(glass->options & UC8151_ONE_IS_WHITE))
		lut ^= FIELD_MAX(UC8151_BORDER_LUT);

	return (glass->options & ~UC8151_BORDER_LUT) | FIELD_PREP(UC8151_BORDER_LUT, lut);
}

static void uc8179_select_relative(struct epaper_chip *chip, const struct epaper_job *job,
				   const struct epaper_waveform *wf)
{
	struct epaper_bus *bus = &chip->bus;
	const struct epaper_op *op;
	u8 data[sizeof(op->data)];

	if (chip->used && job->mode == EPAPER_PARTIAL)
		return;

	for (op = uc8179_glass(chip)->settings; op->type != EPAPER_OP_END; op++) {
		if (op->type == EPAPER_OP_MODES) {
			op += op->value & BIT(job->mode) ? 0 : op->len;
		} else if (op->type == EPAPER_OP_CHIPS) {
			bus->chips = op->value;
		} else {
			memcpy(data, op->data, sizeof(data));
			if (op->command == UC8179_PANEL && wf)
				data[0] |= UC8179_LUT_FROM_REGISTER;
			epaper_bus_write(bus, op->command, data, op->len);
		}
	}
	epaper_bus_command(bus, UC8179_DATA_OPTIONS, uc8179_relative_options(chip, job));
	if (wf)
		epaper_waveform_send(wf, &chip->bus);

	/* Each mode's settings count on a reset before them. */
	chip->custom = job->mode;
}

/* Return: the place after @value. */
static u8 *uc8179_put(u8 *at, u16 value, unsigned int bytes)
{
	if (bytes > 1)
		*at++ = value >> 8;
	*at++ = value;

	return at;
}

static void uc8179_enter_window(struct epaper_chip *chip, struct epaper_window window)
{
	const struct uc8179_quirks *quirks = uc8179_quirks(chip);
	u8 data[9], *at = data;

	at = uc8179_put(at, window.x1 * BITS_PER_BYTE, quirks->x_bytes);
	at = uc8179_put(at, window.x2 * BITS_PER_BYTE - 1, quirks->x_bytes);
	at = uc8179_put(at, window.y1, quirks->y_bytes);
	at = uc8179_put(at, window.y2 - 1, quirks->y_bytes);
	*at++ = uc8179_glass(chip)->scans_window_only ? 0 : UC8179_SCAN_ALL_GATES;

	epaper_bus_write(&chip->bus, UC8179_WINDOW_ENTER, NULL, 0);
	epaper_bus_write(&chip->bus, UC8179_WINDOW, data, at - data);
}

static void ek79652_put_window(u8 data[EK79652_WINDOW_BYTES], struct epaper_window window)
{
	put_unaligned_be16(window.x1 * BITS_PER_BYTE, data);
	put_unaligned_be16(window.y1, data + 2);
	put_unaligned_be16((window.x2 - window.x1) * BITS_PER_BYTE, data + 4);
	put_unaligned_be16(window.y2 - window.y1, data + 6);
}

static void uc8179_write_tile(struct epaper_chip *chip, const struct epaper_tile *tile, u8 command,
			      const struct epaper_frame *frame, u8 plane,
			      struct epaper_window window)
{
	struct epaper_window all = epaper_tile_clip(tile, epaper_frame_window(frame));
	struct epaper_bus *bus = &chip->bus;
	u8 header[EK79652_WINDOW_BYTES];

	window = epaper_window_widen(window, all);
	if (epaper_window_equal(window, all)) {
		epaper_chip_write_plane(chip, command, frame, plane, window);
	} else if (uc8179_quirks(chip)->window_commands) {
		ek79652_put_window(header, window);
		epaper_bus_begin(bus, command == UC8179_WRITE_OLD ? EK79652_WRITE_OLD_WINDOW :
								    EK79652_WRITE_NEW_WINDOW,
				 sizeof(header) + epaper_window_size(window));
		epaper_bus_data(bus, header, sizeof(header));
		epaper_chip_send_plane(chip, frame, plane, window);
	} else {
		uc8179_enter_window(chip, epaper_tile_local(tile, window));
		epaper_chip_write_plane(chip, command, frame, plane, window);
		epaper_bus_write(bus, UC8179_WINDOW_LEAVE, NULL, 0);
	}
}

static void uc8179_write(struct epaper_chip *chip, u8 command, const struct epaper_frame *frame,
			 u8 plane, struct epaper_window window)
{
	struct epaper_window clipped;
	struct epaper_tile tile;

	epaper_for_each_tile(&chip->board->panel, tile) {
		clipped = epaper_tile_clip(&tile, window);
		chip->bus.chips = tile.address;
		if (epaper_window_size(clipped))
			uc8179_write_tile(chip, &tile, command, frame, plane, clipped);
	}
	chip->bus.chips = EPAPER_ALL_CHIPS;
}

/*
 * The picture is better if windows only steer RAM writes. But a colour must be
 * kept out of the refresh, and the EK79652's is proven only in a window.
 */
static bool uc8179_refreshes_window(const struct epaper_chip *chip, const struct epaper_job *job)
{
	return job->mode == EPAPER_PARTIAL &&
	       (uc8179_has_colour(chip) || uc8179_quirks(chip)->window_commands);
}

static struct epaper_window uc8179_bounds(const struct epaper_job *job)
{
	return epaper_window_widen(epaper_region_bounds(&job->area),
				   epaper_frame_window(job->frame));
}

static void uc8179_load_black_white(struct epaper_chip *chip, const struct epaper_job *job)
{
	unsigned int i;

	epaper_region_join(&chip->stale_new, &job->area);

	/* Every mode picks a pixel's waveform by its old colour; white is the best guess. */
	for (i = 0; i < chip->stale_old.count; i++)
		uc8179_write(chip, UC8179_WRITE_OLD, job->glass ?: job->frame,
			     job->glass ? EPAPER_PLANE_WHITE : EPAPER_PLANE_ONES,
			     chip->stale_old.window[i]);
	for (i = 0; i < chip->stale_new.count; i++)
		uc8179_write(chip, UC8179_WRITE_NEW, job->frame, EPAPER_PLANE_WHITE,
			     chip->stale_new.window[i]);

	/* The relatives lack UC8179_COPY_NEW_TO_OLD, and may keep or exchange their planes. */
	chip->stale_new = uc8179_glass(chip)->settings ? job->area : (struct epaper_region){};
	chip->stale_old = chip->stale_new;
}

static void uc8179_load(struct epaper_chip *chip, const struct epaper_job *job)
{
	const struct epaper_waveform *wf = epaper_chip_waveform(chip, job->mode);
	const struct epaper_uc8179_panel *glass = uc8179_glass(chip);
	struct epaper_window window = epaper_frame_window(job->frame);
	u8 old = EPAPER_PLANE_WHITE, new = EPAPER_PLANE_WHITE;
	const struct epaper_frame *old_frame = job->frame;

	if (glass->settings)
		uc8179_select_relative(chip, job, wf);
	else
		uc8179_select(chip, job, wf);

	if (job->mode == EPAPER_GREY) {
		u8 grey_map = wf ? wf->grey_map : UC8179_OTP_GREY_MAP;

		old = epaper_grey_plane(grey_map, true);
		new = epaper_grey_plane(grey_map, false);
	} else if (uc8179_refreshes_window(chip, job)) {
		old_frame = job->glass;
		window = uc8179_bounds(job);
	} else if (uc8179_has_colour(chip)) {
		new = EPAPER_PLANE_COLOUR;
		if (glass->settings && !(glass->options & UC8151_ONE_IS_WHITE))
			old ^= EPAPER_PLANE_ONES;
		if (glass->options & UC8151_ZERO_IS_COLOUR)
			new ^= EPAPER_PLANE_ONES;
	} else if (glass->settings && job->mode != EPAPER_PARTIAL) {
		/* The sellers' tables for other old pictures have never run. */
		old = glass->old_is_black ? 0 : EPAPER_PLANE_ONES;
	} else {
		uc8179_load_black_white(chip, job);
		return;
	}

	uc8179_write(chip, UC8179_WRITE_OLD, old_frame, old, window);
	uc8179_write(chip, UC8179_WRITE_NEW, job->frame, new, window);
	epaper_chip_forget_ram(chip);
}

static void uc8179_drive(struct epaper_chip *chip, const struct epaper_job *job)
{
	u8 window[EK79652_WINDOW_BYTES];

	if (!chip->high_voltage) {
		chip->bus.phase = "power-on";
		epaper_bus_run_power_on(&chip->bus, UC8179_POWER_ON, EPAPER_POWER_MS);
		chip->high_voltage = true;
	}

	if (!uc8179_refreshes_window(chip, job)) {
		epaper_chip_drive(chip, UC8179_REFRESH, NULL, 0, job->mode);
	} else if (uc8179_quirks(chip)->window_commands) {
		ek79652_put_window(window, uc8179_bounds(job));
		epaper_chip_drive(chip, EK79652_REFRESH_WINDOW, window, sizeof(window), job->mode);
	} else {
		uc8179_enter_window(chip, uc8179_bounds(job));
		epaper_chip_drive(chip, UC8179_REFRESH, NULL, 0, job->mode);
		epaper_bus_write(&chip->bus, UC8179_WINDOW_LEAVE, NULL, 0);
	}
}

static void uc8179_power_off(struct epaper_chip *chip)
{
	epaper_bus_run_brief(&chip->bus, UC8179_POWER_OFF, NULL, 0, EPAPER_POWER_MS);
}

static void uc8179_sleep(struct epaper_chip *chip)
{
	epaper_bus_command(&chip->bus, UC8179_DEEP_SLEEP, UC8179_DEEP_SLEEP_KEY);
}

/* For commands that measure something and then answer */
static void uc8179_measure(struct epaper_chip *chip, u8 command, u8 *answer, size_t len)
{
	epaper_bus_run_brief(&chip->bus, command, NULL, 0, EPAPER_BRIEF_MS);
	epaper_bus_read_result(&chip->bus, answer, len);
}

static int uc8179_temperature(struct epaper_chip *chip)
{
	u16 bits = chip->board->external_sensor ? UC8179_TEMPERATURE_EXTERNAL :
						  UC8179_TEMPERATURE_INTERNAL;
	struct uc8179_revision revision;
	u8 value[2];

	/* A forced value must not pass for a measurement. */
	epaper_bus_command(&chip->bus, UC8179_CASCADE, 0);
	/* With the power off, the sensor lacks its voltage reference. */
	epaper_bus_run_brief(&chip->bus, UC8179_MEASURE_ON, NULL, 0, EPAPER_POWER_MS);
	uc8179_measure(chip, UC8179_READ_TEMPERATURE, value, sizeof(value));
	uc8179_power_off(chip);

	/* A dead data line reads as 0 or -1 C, but cannot give the revision. */
	epaper_bus_read(&chip->bus, UC8179_READ_REVISION, (u8 *)&revision, sizeof(revision));
	if (revision.chip != UC8179_CHIP_REVISION)
		return EPAPER_NO_TEMPERATURE;

	return (s16)(get_unaligned_be16(value) & bits) * MILLIDEGREE_PER_DEGREE / 256;
}

static void uc8179_diagnose(struct epaper_chip *chip, struct seq_file *m)
{
	struct uc8179_revision revision;
	u8 status, supply, glass;

	epaper_bus_read(&chip->bus, UC8179_READ_REVISION, (u8 *)&revision, sizeof(revision));
	uc8179_set_power(chip);

	/* No refresh follows, so this pulse alone shows that BUSY works. */
	chip->bus.phase = "power-on";
	epaper_bus_run(&chip->bus, UC8179_POWER_ON, NULL, 0, EPAPER_POWER_MS);
	chip->high_voltage = true;

	epaper_bus_read(&chip->bus, UC8179_READ_STATUS, &status, 1);
	uc8179_measure(chip, UC8179_CHECK_SUPPLY, &supply, 1);
	epaper_bus_write(&chip->bus, UC8179_CHECK_GLASS, NULL, 0);
	epaper_bus_delay(&chip->bus, UC8179_CHECK_GLASS_US);
	epaper_bus_read_result(&chip->bus, &glass, 1);

	seq_printf(m, "status: %02x\n", status);
	seq_printf(m, "revision: %02x\n", revision.chip);
	epaper_chip_print_check(m, "chip_id", revision.chip == UC8179_CHIP_REVISION);
	seq_printf(m, "product_revision: %3phN\n", revision.product);
	seq_printf(m, "waveform_version: %3phN\n", revision.waveform);
	seq_printf(m, "supply: %s\n", supply & UC8179_CHECK_PASSED ? "ok" : "low");
	epaper_chip_print_check(m, "high_voltage", status & UC8179_STATUS_POWERED);
	/* This tests a conductor round the edge, which the maker need not fit. */
	seq_printf(m, "glass: %s\n",
		   glass & UC8179_CHECK_PASSED ? "ok" : "open (broken, or no test loop fitted)");
}

static const struct epaper_family uc8179_family = {
	.backend = &epaper_raw_backend,
	.configure = uc8179_configure,
	.init = uc8179_init,
	.load = uc8179_load,
	.drive = uc8179_drive,
	.power_off = uc8179_power_off,
	.sleep = uc8179_sleep,
	.temperature = uc8179_temperature,
	.diagnose = uc8179_diagnose,
};

const struct epaper_controller epaper_uc8179 = {
	.name = "uc8179",
	.family = &uc8179_family,
	.quirks = &(const struct uc8179_quirks){ .x_bytes = 2, .y_bytes = 2 },
	.lut = EPAPER_LUT(&epaper_uc8179_lut),
	.max_width = 800,
	.max_height = 600,
	.write_hz = 10 * HZ_PER_MHZ,
	.read_hz = 6600 * HZ_PER_KHZ,
	.properties = EPAPER_TAKES_EXTERNAL_SENSOR,
	.read_per_byte = true,
};
EXPORT_SYMBOL_IF_KUNIT(epaper_uc8179);

#define UC8179_RELATIVE(chip, width, height, ...)			\
	.name = (chip),							\
	.family = &uc8179_family,					\
	.quirks = &(const struct uc8179_quirks){ __VA_ARGS__ },		\
	.max_width = (width),						\
	.max_height = (height),						\
	.write_hz = 10 * HZ_PER_MHZ

const struct epaper_controller epaper_ek79652 = {
	UC8179_RELATIVE("ek79652", 320, 300, .window_commands = true),
	.lut = EPAPER_LUT(&epaper_ek79652_lut),
	.write_per_byte = true,
};

const struct epaper_controller epaper_jd79686_dual = {
	UC8179_RELATIVE("jd79686-dual", 1360, 480, .x_bytes = 2, .y_bytes = 2),
	.chip_selects = 2,
};

const struct epaper_controller epaper_uc8151 = {
	UC8179_RELATIVE("uc8151", 160, 296, .x_bytes = 1, .y_bytes = 2),
	.lut = EPAPER_LUT(&epaper_uc8151_lut),
};

const struct epaper_controller epaper_uc8175 = {
	UC8179_RELATIVE("uc8175", 80, 160, .x_bytes = 1, .y_bytes = 1),
	.lut = EPAPER_LUT(&epaper_uc8175_lut),
};

const struct epaper_controller epaper_uc8176 = {
	UC8179_RELATIVE("uc8176", 400, 300, .x_bytes = 2, .y_bytes = 2),
	.lut = EPAPER_LUT(&epaper_uc8151_lut),
};
