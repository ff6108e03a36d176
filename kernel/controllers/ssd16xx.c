// SPDX-License-Identifier: GPL-2.0-only
/* Command sequences of the Solomon controllers */

#include <linux/bitfield.h>
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/seq_file.h>
#include <linux/string_helpers.h>
#include <linux/units.h>

#include "compat.h"
#include "epaper_chip.h"
#include "epaper_policy.h"
#include "ssd16xx.h"

#define SSD16XX_DRIVER_OUTPUT		0x01
#define   SSD16XX_EVEN_GATES_FIRST	BIT(1)
#define SSD16XX_DEEP_SLEEP		0x10
#define   SSD16XX_SLEEP_KEEP_RAM	0x01
#define   SSD16XX_SLEEP_LOSE_RAM	0x03
#define SSD16XX_ENTRY_MODE		0x11
#define   SSD16XX_X_INCREMENT		BIT(0)
#define   SSD16XX_Y_INCREMENT		BIT(1)
#define SSD16XX_SOFT_RESET		0x12
#define SSD16XX_DETECT_HV		0x14
#define   SSD16XX_DETECT_HV_ONCE	0x00
#define SSD16XX_DETECT_VCI		0x15
#define   SSD16XX_DETECT_VCI_2V3	0x04
#define   SSD16XX_DETECT_VCI_2V5	0x06
#define SSD16XX_SENSOR			0x18
#define   SSD16XX_SENSOR_EXTERNAL	0x48
#define   SSD16XX_SENSOR_INTERNAL	0x80
#define SSD16XX_WRITE_TEMPERATURE	0x1a
#define SSD16XX_READ_TEMPERATURE	0x1b
#define   SSD16XX_TEMPERATURE_UNSET	0x7f
#define   SSD16XX_TEMPERATURE_UNUSED	GENMASK(3, 0)
#define SSD16XX_ACTIVATE		0x20
#define SSD16XX_RAM_OPTIONS		0x21
#define   SSD16XX_OLD_AS_ZERO		BIT(6)
#define   SSD16XX_SOURCES_OFFSET	BIT(7)
#define SSD16XX_SEQUENCE		0x22
#define   SSD16XX_CLOCK_ON		BIT(7)
#define   SSD16XX_ANALOG_ON		BIT(6)
#define   SSD16XX_SAMPLE		BIT(5)
#define   SSD16XX_LOAD_LUT		BIT(4)
#define   SSD16XX_MODE_2		BIT(3)
#define   SSD16XX_DISPLAY		BIT(2)
#define   SSD16XX_ANALOG_OFF		BIT(1)
#define   SSD16XX_CLOCK_OFF		BIT(0)
#define SSD16XX_WRITE_NEW		0x24
#define SSD16XX_WRITE_OLD		0x26
#define SSD16XX_READ_RAM		0x27
#define SSD16XX_READ_OPTIONS		0x2d
#define   SSD16XX_OPTION_PING_PONG	BIT(6)
#define SSD16XX_READ_USER_ID		0x2e
#define SSD16XX_READ_STATUS		0x2f
#define   SSD16XX_STATUS_HV_NOT_READY	BIT(5)
#define   SSD16XX_STATUS_VCI_LOW	BIT(4)
#define   SSD16XX_STATUS_CHIP_ID	GENMASK(1, 0)
#define   SSD16XX_CHIP_ID		1
#define SSD16XX_BORDER			0x3c
#define   SSD16XX_BORDER_LUT_BLACK	0
#define   SSD16XX_BORDER_LUT_WHITE	1
#define   SSD16XX_BORDER_LUT_COLOUR	2
#define   SSD16XX_BORDER_LUT_ONES	3
#define   SSD16XX_BORDER_FOLLOW_COLOUR	BIT(2)
#define   SSD16XX_BORDER_VCOM		0x80
#define   SSD16XX_BORDER_FLOATING	0xc0
#define   SSD1608_BORDER_FLOATING	0x71
#define SSD16XX_READ_RAM_OPTION		0x41
#define   SSD16XX_READ_NEW		0x00
#define SSD16XX_X_WINDOW		0x44
#define SSD16XX_Y_WINDOW		0x45
#define SSD16XX_X_COUNTER		0x4e
#define SSD16XX_Y_COUNTER		0x4f
#define SSD16XX_ANALOG_BLOCK		0x74
#define   SSD16XX_ANALOG_BLOCK_VALUE	0x54
#define SSD16XX_DIGITAL_BLOCK		0x7e
#define   SSD16XX_DIGITAL_BLOCK_VALUE	0x3b
#define SSD16XX_NOP			0x7f
#define SSD1608_NOP			0xff
/* In a cascade, this bit takes a command that addresses or writes RAM to the second chip. */
#define SSD16XX_SECOND_CHIP		BIT(7)

#define SSD16XX_SOFT_RESET_MS		10
/* The datasheets ask for a discharge after a holding end, and give no time. */
#define SSD16XX_DISCHARGE_MS		200

#define SSD16XX_OTP_GREY_MAP		EPAPER_GREY_MAP(3, 2, 1, 0)

/**
 * struct ssd16xx_quirks - how one Solomon controller differs from the others
 * @source_offset: sources that it can leave out at each end, or 0
 * @min_gates: the fewest gates that it can scan
 * @x_in_pixels: X addresses have two bytes and count pixels, not bytes
 * @y_in_one_byte: Y addresses and the count of gates have one byte, not two
 * @temperature_size: bytes in the temperature register; 0 if it is not used
 * @ram_options_size: bytes in the RAM options
 * @block_controls: it needs its two block controls set
 * @one_display_mode: the table alone makes a refresh partial
 * @border_follows_colour: the border register has that bit
 */
struct ssd16xx_quirks {
	u8 source_offset;
	u16 min_gates;
	bool x_in_pixels;
	bool y_in_one_byte;
	u8 temperature_size;
	u8 ram_options_size;
	bool block_controls;
	bool one_display_mode;
	bool border_follows_colour;
};

/**
 * struct ssd16xx_state - what has happened since the last reset
 * @window: the RAM window that is set in each chip; empty if none
 */
struct ssd16xx_state {
	struct epaper_window window[EPAPER_MAX_TILES];
};

static const struct ssd16xx_quirks *ssd16xx_quirks(const struct epaper_chip *chip)
{
	return chip->board->panel.controller->quirks;
}

static const struct epaper_ssd16xx_panel *ssd16xx_glass(const struct epaper_chip *chip)
{
	return chip->board->panel.data;
}

static int ssd16xx_configure(struct epaper_board *board, struct device *dev)
{
	struct epaper_panel *panel = &board->panel;
	const struct ssd16xx_quirks *quirks = panel->controller->quirks;
	bool offset_fits = panel->width + 2 * quirks->source_offset <= panel->controller->max_width;
	struct epaper_ssd16xx_panel *glass;
	u32 offset;

	glass = devm_kmemdup(dev, panel->data, sizeof(*glass), GFP_KERNEL);
	if (!glass)
		return -ENOMEM;
	panel->data = glass;

	if (board->unlisted) {
		glass->y_reversed = device_property_read_bool(dev, "epaper-y-reversed");
		glass->even_gates_first = device_property_read_bool(dev, "epaper-even-gates-first");
		glass->source_offset = offset_fits ? quirks->source_offset : 0;
	}

	if (!device_property_present(dev, "epaper-source-offset"))
		return 0;

	if (device_property_read_u32(dev, "epaper-source-offset", &offset) ||
	    (offset && offset != quirks->source_offset))
		return dev_err_probe(dev, -EINVAL, "epaper-source-offset must be 0 or %u\n",
				     quirks->source_offset);

	if (offset && !offset_fits)
		return dev_err_probe(dev, -EINVAL,
				     "epaper-source-offset must be 0 for glass this wide\n");

	glass->source_offset = offset;

	return 0;
}

/* Runs a sequence that does not drive the glass. */
static void ssd16xx_run(struct epaper_chip *chip, u8 sequence)
{
	epaper_bus_command(&chip->bus, SSD16XX_SEQUENCE, sequence);
	epaper_bus_run_brief(&chip->bus, SSD16XX_ACTIVATE, NULL, 0, EPAPER_POWER_MS);
}

static size_t ssd16xx_y_size(const struct epaper_chip *chip)
{
	return ssd16xx_quirks(chip)->y_in_one_byte ? sizeof(u8) : sizeof(u16);
}

static void ssd16xx_set_gates(struct epaper_chip *chip)
{
	size_t y_size = ssd16xx_y_size(chip);
	u8 value[3];

	put_unaligned_le16(max(chip->board->panel.height, ssd16xx_quirks(chip)->min_gates) - 1,
			   value);
	value[y_size] = ssd16xx_glass(chip)->even_gates_first ? SSD16XX_EVEN_GATES_FIRST : 0;
	epaper_bus_write(&chip->bus, SSD16XX_DRIVER_OUTPUT, value, y_size + 1);
}

static void ssd16xx_init(struct epaper_chip *chip)
{
	const struct epaper_ssd16xx_panel *glass = ssd16xx_glass(chip);
	const struct epaper_panel *panel = &chip->board->panel;
	/* The SSD1677's datasheet gives the first four bytes no meaning. */
	const u8 booster[] = { 0xae, 0xc7, 0xc3, 0xc0, glass->booster };
	struct epaper_bus *bus = &chip->bus;
	struct epaper_tile tile;

	epaper_bus_run_brief(bus, SSD16XX_SOFT_RESET, NULL, 0, EPAPER_BRIEF_MS);
	epaper_bus_pause(bus, bus->started_at, glass->soft_reset_ms ?: SSD16XX_SOFT_RESET_MS);

	if (ssd16xx_quirks(chip)->block_controls) {
		epaper_bus_command(bus, SSD16XX_ANALOG_BLOCK, SSD16XX_ANALOG_BLOCK_VALUE);
		epaper_bus_command(bus, SSD16XX_DIGITAL_BLOCK, SSD16XX_DIGITAL_BLOCK_VALUE);
	}
	if (glass->booster)
		epaper_bus_write(bus, SSD16XX_BOOSTER, booster, sizeof(booster));
	/* No source says whether a second chip would hear of the gates, so a cascade scans all. */
	if (!panel->tiles)
		ssd16xx_set_gates(chip);
	/* The SSD1677 cannot scan backwards, so reversed glass is written backwards. */
	epaper_for_each_tile(panel, tile)
		epaper_bus_command(bus, SSD16XX_ENTRY_MODE | tile.address,
				   (tile.mirrored ? 0 : SSD16XX_X_INCREMENT) |
				   (glass->y_reversed ? 0 : SSD16XX_Y_INCREMENT));
	if (ssd16xx_quirks(chip)->temperature_size)
		epaper_bus_command(bus, SSD16XX_SENSOR, chip->board->external_sensor ?
				   SSD16XX_SENSOR_EXTERNAL : SSD16XX_SENSOR_INTERNAL);
}

/* Sets a chip's window to a clipped one of the frame, and its address counters to the start. */
static void ssd16xx_seek(struct epaper_chip *chip, const struct epaper_tile *tile,
			 struct epaper_window clipped)
{
	struct epaper_window window = epaper_tile_local(tile, clipped), *set;
	u16 top = window.y1, bottom = window.y2 - 1, last = chip->board->panel.height - 1;
	bool reversed = ssd16xx_glass(chip)->y_reversed;
	struct ssd16xx_state *state = chip->state;
	struct epaper_bus *bus = &chip->bus;
	size_t x_size = 1, y_size = ssd16xx_y_size(chip);
	u8 x[4], y[4];

	if (ssd16xx_quirks(chip)->x_in_pixels) {
		x_size = sizeof(u16);
		put_unaligned_le16(window.x1 * BITS_PER_BYTE, x);
		put_unaligned_le16(window.x2 * BITS_PER_BYTE - 1, x + x_size);
	} else {
		/* Counting down also reverses the bits of each byte. */
		x[tile->mirrored] = window.x1;
		x[!tile->mirrored] = window.x2 - 1;
	}

	put_unaligned_le16(reversed ? last - top : top, y);
	put_unaligned_le16(reversed ? last - bottom : bottom, y + y_size);

	set = &state->window[tile->address == SSD16XX_SECOND_CHIP];
	if (!epaper_window_equal(window, *set)) {
		epaper_bus_write(bus, SSD16XX_X_WINDOW | tile->address, x, 2 * x_size);
		epaper_bus_write(bus, SSD16XX_Y_WINDOW | tile->address, y, 2 * y_size);
		*set = window;
	}
	epaper_bus_write(bus, SSD16XX_X_COUNTER | tile->address, x, x_size);
	epaper_bus_write(bus, SSD16XX_Y_COUNTER | tile->address, y, y_size);
}

static void ssd16xx_write(struct epaper_chip *chip, u8 command, const struct epaper_frame *frame,
			  u8 plane, struct epaper_window window)
{
	struct epaper_tile tile;

	if (command == SSD16XX_WRITE_OLD && chip->bus.controller->hidden_old_plane)
		return;

	epaper_for_each_tile(&chip->board->panel, tile) {
		struct epaper_window part = epaper_tile_clip(&tile, window);

		if (!epaper_window_size(part))
			continue;

		ssd16xx_seek(chip, &tile, part);
		epaper_chip_write_plane(chip, command | tile.address, frame, plane, part);
	}
}

static void ssd16xx_write_region(struct epaper_chip *chip, u8 command,
				 const struct epaper_frame *frame,
				 const struct epaper_region *region)
{
	unsigned int i;

	for (i = 0; i < region->count; i++)
		ssd16xx_write(chip, command, frame, EPAPER_PLANE_WHITE, region->window[i]);
}

/* Return: the sequence bits that load the job's waveform from OTP. */
static u8 ssd16xx_select_otp(struct epaper_chip *chip, const struct epaper_job *job)
{
	u8 value[2] = {};
	s8 celsius;

	if (!epaper_chip_forced_celsius(chip, job, &celsius))
		return SSD16XX_SAMPLE | SSD16XX_LOAD_LUT;

	/*
	 * Proven drivers select a slot with one byte. That may leave a fraction
	 * in the register, and a range in OTP excludes its lower bound.
	 */
	value[0] = celsius;
	epaper_bus_write(&chip->bus, SSD16XX_WRITE_TEMPERATURE, value,
			 celsius > chip->board->panel.max_celsius ?
			 1 : ssd16xx_quirks(chip)->temperature_size);

	return SSD16XX_LOAD_LUT;
}

static void ssd16xx_write_waveform(struct epaper_chip *chip, const struct epaper_job *job,
				   const struct epaper_waveform *wf)
{
	/* A reset has cleared the voltages, and OTP gives them only with a LUT. */
	if (!epaper_waveform_find(wf, SSD16XX_VCOM))
		ssd16xx_run(chip, SSD16XX_CLOCK_ON | ssd16xx_select_otp(chip, job) |
				  SSD16XX_CLOCK_OFF);

	epaper_waveform_send(wf, &chip->bus);
}

static void ssd16xx_set_ram_options(struct epaper_chip *chip, u8 options)
{
	const struct epaper_ssd16xx_panel *glass = ssd16xx_glass(chip);
	u8 value[] = { options, glass->source_offset ? SSD16XX_SOURCES_OFFSET : 0 };

	if (glass->old_plane == SSD16XX_OLD_BYPASSED || glass->source_offset)
		epaper_bus_write(&chip->bus, SSD16XX_RAM_OPTIONS, value,
				 ssd16xx_quirks(chip)->ram_options_size);
}

/* The border follows the LUT of a pixel of its colour. */
static u8 ssd16xx_border(const struct epaper_chip *chip, const struct epaper_job *job, u8 grey_map)
{
	enum epaper_ssd16xx_old_plane old_plane = ssd16xx_glass(chip)->old_plane;
	bool edit = job->mode == EPAPER_PARTIAL, white = job->border == EPAPER_WHITE;
	u8 follow = SSD16XX_BORDER_FOLLOW_COLOUR;

	if (edit || job->border == EPAPER_BORDER_FLOATING) {
		if (chip->bus.controller->hidden_old_plane)
			return SSD1608_BORDER_FLOATING;
		return edit ? SSD16XX_BORDER_VCOM : SSD16XX_BORDER_FLOATING;
	}
	if (job->mode == EPAPER_GREY)
		return EPAPER_GREY_BITS(grey_map, white ? EPAPER_GREY_LEVELS - 1 : 0);

	if (!ssd16xx_quirks(chip)->border_follows_colour)
		follow = 0;
	/* Pimoroni's tables leave the first of the colour's two LUTs empty. */
	if (job->border == EPAPER_FIRST_COLOUR)
		return follow | (old_plane == SSD16XX_OLD_EMPTY ? SSD16XX_BORDER_LUT_ONES :
								  SSD16XX_BORDER_LUT_COLOUR);
	if (white && old_plane == SSD16XX_OLD_PICTURE)
		return follow | SSD16XX_BORDER_LUT_ONES;

	return follow | (white ? SSD16XX_BORDER_LUT_WHITE : SSD16XX_BORDER_LUT_BLACK);
}

/*
 * After a refresh in display mode 2 a controller may keep its planes, copy the
 * new to the old, or exchange them, as its OTP says. All of that leaves both
 * planes right outside what changed, so rewriting that part in both, before the
 * next partial refresh, suits every glass.
 */
static void ssd16xx_load_partial(struct epaper_chip *chip, const struct epaper_job *job)
{
	if (chip->selected != EPAPER_PARTIAL) {
		ssd16xx_set_ram_options(chip, 0);
		epaper_bus_command(&chip->bus, SSD16XX_BORDER, ssd16xx_border(chip, job, 0));
	}

	epaper_region_join(&chip->stale_new, &job->area);
	ssd16xx_write_region(chip, SSD16XX_WRITE_OLD, job->glass, &chip->stale_old);
	ssd16xx_write_region(chip, SSD16XX_WRITE_NEW, job->frame, &chip->stale_new);

	chip->stale_new = job->area;
	chip->stale_old = job->area;
	chip->only_edits = ssd16xx_glass(chip)->old_plane == SSD16XX_OLD_EMPTY;
}

/*
 * Without colour or grey, display mode 1 bypasses the old plane, which can wait
 * until a partial refresh is due. But that mode does not follow an exchange of
 * the planes, so after one the picture has to be in both. Where the planes must
 * differ, a reset has come first.
 */
static void ssd16xx_load_whole(struct epaper_chip *chip, const struct epaper_job *job,
			       const struct epaper_waveform *wf)
{
	u8 grey_map = wf ? wf->grey_map : SSD16XX_OTP_GREY_MAP;
	struct epaper_window all = epaper_frame_window(job->frame);
	u8 new = EPAPER_PLANE_WHITE, old = EPAPER_PLANE_WHITE;
	const struct epaper_frame *old_frame = job->frame;
	bool differential = wf && wf->differential;
	bool bypass = false, both;

	if (job->mode == EPAPER_GREY) {
		new = epaper_grey_plane(grey_map, false);
		old = epaper_grey_plane(grey_map, true);
	} else if (epaper_frame_uses_colour(job->frame, all)) {
		old = EPAPER_PLANE_COLOUR;
	} else if (differential && job->glass) {
		old_frame = job->glass;
	} else if (differential) {
		old = EPAPER_PLANE_ONES;
	} else if (ssd16xx_glass(chip)->old_plane == SSD16XX_OLD_EMPTY) {
		old = 0;
	} else {
		bypass = ssd16xx_glass(chip)->old_plane == SSD16XX_OLD_BYPASSED;
	}
	both = !bypass || chip->exchanged || job->edits_follow;

	ssd16xx_set_ram_options(chip, bypass ? SSD16XX_OLD_AS_ZERO : 0);
	epaper_bus_command(&chip->bus, SSD16XX_BORDER, ssd16xx_border(chip, job, grey_map));

	ssd16xx_write(chip, SSD16XX_WRITE_NEW, job->frame, new, all);
	if (both)
		ssd16xx_write(chip, SSD16XX_WRITE_OLD, old_frame, old, all);

	epaper_chip_forget_ram(chip);
	if (job->mode != EPAPER_GREY && !differential && !chip->bus.controller->hidden_old_plane)
		chip->stale_new.count = 0;
	if (bypass && both)
		chip->stale_old.count = 0;
}

/* Such a waveform leaves the sources at their last level for as long as the power is on. */
static bool ssd16xx_ends_holding(const struct epaper_waveform *wf)
{
	const u8 *end_option = wf ? epaper_waveform_find(wf, SSD16XX_END_OPTION) : NULL;

	return end_option && *end_option == SSD16XX_END_HOLDING;
}

static bool ssd16xx_stays_on(const struct epaper_job *job, const struct epaper_waveform *wf)
{
	return job->stay_on && !ssd16xx_ends_holding(wf);
}

static void ssd16xx_load(struct epaper_chip *chip, const struct epaper_job *job)
{
	const struct epaper_waveform *wf = epaper_chip_waveform(chip, job->mode);
	u8 sequence = SSD16XX_CLOCK_ON | SSD16XX_ANALOG_ON | SSD16XX_DISPLAY;

	if (wf && chip->selected != job->mode)
		ssd16xx_write_waveform(chip, job, wf);

	if (job->mode == EPAPER_PARTIAL) {
		ssd16xx_load_partial(chip, job);
		sequence |= SSD16XX_MODE_2;
	} else {
		ssd16xx_load_whole(chip, job, wf);
	}

	if (!ssd16xx_stays_on(job, wf))
		sequence |= SSD16XX_ANALOG_OFF | SSD16XX_CLOCK_OFF;

	if (!wf)
		sequence |= ssd16xx_select_otp(chip, job);
	else if (wf->differential)
		sequence |= SSD16XX_MODE_2;

	if (ssd16xx_quirks(chip)->one_display_mode)
		sequence &= ~SSD16XX_MODE_2;
	if (sequence & SSD16XX_MODE_2)
		chip->exchanged = true;

	epaper_bus_command(&chip->bus, SSD16XX_SEQUENCE, sequence);
}

static void ssd16xx_drive(struct epaper_chip *chip, const struct epaper_job *job)
{
	const struct epaper_waveform *wf = epaper_chip_waveform(chip, job->mode);

	epaper_chip_drive(chip, SSD16XX_ACTIVATE, NULL, 0, job->mode);
	chip->high_voltage = ssd16xx_stays_on(job, wf);

	if (ssd16xx_ends_holding(wf) && !chip->bus.err)
		epaper_bus_delay(&chip->bus, SSD16XX_DISCHARGE_MS * USEC_PER_MSEC);
}

static void ssd16xx_power_off(struct epaper_chip *chip)
{
	ssd16xx_run(chip, SSD16XX_CLOCK_ON | SSD16XX_ANALOG_OFF | SSD16XX_CLOCK_OFF);
}

/* BUSY may stay active until the next reset, so there is nothing to wait for. */
static void ssd16xx_sleep(struct epaper_chip *chip)
{
	const struct epaper_controller *controller = chip->bus.controller;

	/* The oldest have only the first code, though it need not keep their RAM. */
	epaper_bus_command(&chip->bus, SSD16XX_DEEP_SLEEP,
			   controller->keeps_ram || controller->hidden_old_plane ?
			   SSD16XX_SLEEP_KEEP_RAM : SSD16XX_SLEEP_LOSE_RAM);
}

static bool ssd16xx_has_chip_id(u8 status)
{
	return FIELD_GET(SSD16XX_STATUS_CHIP_ID, status) == SSD16XX_CHIP_ID;
}

static int ssd16xx_temperature(struct epaper_chip *chip)
{
	u8 value[2] = {}, status;

	/* Sampling overwrites a forced value. No listed sequence samples without a LUT. */
	ssd16xx_run(chip, SSD16XX_CLOCK_ON | SSD16XX_SAMPLE | SSD16XX_LOAD_LUT | SSD16XX_CLOCK_OFF);
	epaper_bus_read(&chip->bus, SSD16XX_READ_TEMPERATURE, value,
			ssd16xx_quirks(chip)->temperature_size);
	/* A dead data line reads as 0 or -1 C, but cannot give the ID. */
	epaper_bus_read(&chip->bus, SSD16XX_READ_STATUS, &status, 1);

	if (!ssd16xx_has_chip_id(status) || value[0] == SSD16XX_TEMPERATURE_UNSET ||
	    value[1] & SSD16XX_TEMPERATURE_UNUSED)
		return EPAPER_NO_TEMPERATURE;

	return (s16)get_unaligned_be16(value) * MILLIDEGREE_PER_DEGREE / 256;
}

static bool ssd16xx_test_ram(struct epaper_chip *chip)
{
	static const u8 pattern[] = { 0xa5, 0x5a, 0x00, 0xff, 0x01, 0x80, 0x3c, 0xc3 };
	struct epaper_window window = { .x2 = 1, .y2 = sizeof(pattern) };
	const struct epaper_tile first = {};
	struct epaper_bus *bus = &chip->bus;
	bool ok = true;

	ssd16xx_seek(chip, &first, window);
	epaper_bus_write(bus, SSD16XX_WRITE_NEW, pattern, sizeof(pattern));
	epaper_bus_command(bus, SSD16XX_READ_RAM_OPTION, SSD16XX_READ_NEW);

	/* The datasheets say both that a read moves the address and that it does not. */
	for (; window.y1 < window.y2; window.y1++) {
		struct { u8 dummy, byte; } answer;

		ssd16xx_seek(chip, &first, window);
		epaper_bus_read(bus, SSD16XX_READ_RAM, (u8 *)&answer, sizeof(answer));
		ok &= answer.byte == pattern[window.y1];
	}

	return ok;
}

static void ssd16xx_diagnose(struct epaper_chip *chip, struct seq_file *m)
{
	const u8 detect_vci = ssd16xx_glass(chip)->needs_2v5 ? SSD16XX_DETECT_VCI_2V5 :
							       SSD16XX_DETECT_VCI_2V3;
	const u8 detect_hv = SSD16XX_DETECT_HV_ONCE;
	struct epaper_bus *bus = &chip->bus;
	struct {
		u8 vcom_selection;
		u8 vcom;
		u8 display_mode[5];
		u8 waveform_version[4];
	} options;
	u8 user_id[10], status;

	epaper_bus_read(bus, SSD16XX_READ_OPTIONS, (u8 *)&options, sizeof(options));
	epaper_bus_read(bus, SSD16XX_READ_USER_ID, user_id, sizeof(user_id));
	epaper_chip_print_check(m, "ram_test", ssd16xx_test_ram(chip));

	ssd16xx_run(chip, SSD16XX_CLOCK_ON | SSD16XX_ANALOG_ON);
	chip->high_voltage = true;
	epaper_bus_run_brief(bus, SSD16XX_DETECT_HV, &detect_hv, 1, EPAPER_BRIEF_MS);
	epaper_bus_run_brief(bus, SSD16XX_DETECT_VCI, &detect_vci, 1, EPAPER_BRIEF_MS);
	epaper_bus_read(bus, SSD16XX_READ_STATUS, &status, 1);

	seq_printf(m, "status: %02x\n", status);
	epaper_chip_print_check(m, "chip_id", ssd16xx_has_chip_id(status));
	seq_printf(m, "supply: %s\n", status & SSD16XX_STATUS_VCI_LOW ? "low" : "ok");
	epaper_chip_print_check(m, "high_voltage", !(status & SSD16XX_STATUS_HV_NOT_READY));
	seq_printf(m, "user_id: %10phN\n", user_id);
	seq_printf(m, "waveform_version: %4phN\n", options.waveform_version);
	seq_printf(m, "vcom_mv: %d\n", options.vcom * SSD16XX_VCOM_STEP_MV);
	seq_printf(m, "display_modes: %5phN\n", options.display_mode);
	seq_printf(m, "ping_pong: %s\n",
		   str_on_off(options.display_mode[4] & SSD16XX_OPTION_PING_PONG));
}

static const struct epaper_family ssd16xx_family = {
	.backend = &epaper_raw_backend,
	.state_size = sizeof(struct ssd16xx_state),
	.configure = ssd16xx_configure,
	.init = ssd16xx_init,
	.load = ssd16xx_load,
	.drive = ssd16xx_drive,
	.power_off = ssd16xx_power_off,
	.sleep = ssd16xx_sleep,
	.temperature = ssd16xx_temperature,
	.diagnose = ssd16xx_diagnose,
};

/* The clock may be 20 MHz, but data must be held for 40 ns, which is half a period here. */
#define SSD16XX_CONTROLLER(chip, sources, gates)	\
	.name = #chip,					\
	.family = &ssd16xx_family,			\
	.max_width = (sources),				\
	.max_height = (gates),				\
	.write_hz = 12500 * HZ_PER_KHZ,			\
	.read_hz = 2500 * HZ_PER_KHZ,			\
	.nop = SSD16XX_NOP

#define SSD16XX_PROPERTIES	(EPAPER_TAKES_GATE_ORDER | EPAPER_TAKES_EXTERNAL_SENSOR)

const struct epaper_controller epaper_ssd1677 = {
	SSD16XX_CONTROLLER(ssd1677, 960, 680),
	.lut = EPAPER_LUT(&epaper_ssd1677_lut),
	.properties = SSD16XX_PROPERTIES,
	.quirks = &(const struct ssd16xx_quirks){
		.min_gates = 300,
		.x_in_pixels = true,
		.temperature_size = 2,
		.ram_options_size = 1,
	},
};
EXPORT_SYMBOL_IF_KUNIT(epaper_ssd1677);

const struct epaper_controller epaper_ssd1680 = {
	SSD16XX_CONTROLLER(ssd1680, 176, 296),
	.lut = EPAPER_LUT(&epaper_ssd1680_lut),
	.properties = SSD16XX_PROPERTIES | EPAPER_TAKES_SOURCE_OFFSET,
	.keeps_ram = true,
	.quirks = &(const struct ssd16xx_quirks){
		.source_offset = 8,
		.min_gates = 16,
		.temperature_size = 2,
		.ram_options_size = 2,
		.border_follows_colour = true,
	},
};
EXPORT_SYMBOL_IF_KUNIT(epaper_ssd1680);

const struct epaper_controller epaper_ssd1681 = {
	SSD16XX_CONTROLLER(ssd1681, 200, 200),
	.lut = EPAPER_LUT(&epaper_ssd1680_lut),
	.properties = SSD16XX_PROPERTIES,
	.keeps_ram = true,
	.quirks = &(const struct ssd16xx_quirks){
		.temperature_size = 2,
		.ram_options_size = 1,
		.border_follows_colour = true,
	},
};
EXPORT_SYMBOL_IF_KUNIT(epaper_ssd1681);

const struct epaper_controller epaper_ssd1683 = {
	SSD16XX_CONTROLLER(ssd1683, 400, 300),
	.lut = EPAPER_LUT(&epaper_ssd1683_lut),
	.properties = SSD16XX_PROPERTIES,
	.keeps_ram = true,
	.quirks = &(const struct ssd16xx_quirks){
		.min_gates = 16,
		.temperature_size = 1,
		.ram_options_size = 2,
	},
};
EXPORT_SYMBOL_IF_KUNIT(epaper_ssd1683);

const struct epaper_controller epaper_ssd1683_dual = {
	.name = "ssd1683-dual",
	.family = &ssd16xx_family,
	.lut = EPAPER_LUT(&epaper_ssd1683_lut),
	.max_width = 800,
	.max_height = 300,
	.write_hz = 12500 * HZ_PER_KHZ,
	.nop = SSD16XX_NOP,
	.keeps_ram = true,
	.quirks = &(const struct ssd16xx_quirks){ .temperature_size = 1 },
};

/* The chips face each other, and each leaves out its last four sources. */
const struct epaper_tile epaper_ssd16xx_cascade_792[EPAPER_MAX_TILES] = {
	{ .width = 396 },
	{ .x = 396, .width = 396, .address = SSD16XX_SECOND_CHIP, .mirrored = true },
};

/* The rest are used without their OTP and their sensors. */
#define SSD1675_CONTROLLER(chip, sources, gates, format) {			\
	.name = #chip,								\
	.family = &ssd16xx_family,						\
	.lut = EPAPER_LUT(format),						\
	.max_width = (sources),							\
	.max_height = (gates),							\
	.write_hz = 12500 * HZ_PER_KHZ,						\
	.nop = SSD16XX_NOP,							\
	.keeps_ram = true,							\
	.quirks = &(const struct ssd16xx_quirks){				\
		.block_controls = true,						\
		.one_display_mode = true,					\
	},									\
}

const struct epaper_controller epaper_ssd1619a =
	SSD1675_CONTROLLER(ssd1619a, 400, 300, &epaper_ssd1675a_lut);
const struct epaper_controller epaper_ssd1675a =
	SSD1675_CONTROLLER(ssd1675a, 160, 296, &epaper_ssd1675a_lut);
const struct epaper_controller epaper_ssd1675b =
	SSD1675_CONTROLLER(ssd1675b, 160, 296, &epaper_ssd1675b_lut);

#define SSD1608_CONTROLLER(chip, sources, gates, format, short_y) {		\
	.name = #chip,								\
	.family = &ssd16xx_family,						\
	.lut = EPAPER_LUT(format),						\
	.max_width = (sources),							\
	.max_height = (gates),							\
	.write_hz = 4 * HZ_PER_MHZ,						\
	.nop = SSD1608_NOP,							\
	.hidden_old_plane = true,						\
	.quirks = &(const struct ssd16xx_quirks){				\
		.y_in_one_byte = (short_y),					\
		.one_display_mode = true,					\
	},									\
}

const struct epaper_controller epaper_ssd1607 =
	SSD1608_CONTROLLER(ssd1607, 200, 300, &epaper_ssd1608_lut, false);
const struct epaper_controller epaper_ssd1608 =
	SSD1608_CONTROLLER(ssd1608, 240, 320, &epaper_ssd1608_lut, false);
const struct epaper_controller epaper_ssd1673 =
	SSD1608_CONTROLLER(ssd1673, 150, 250, &epaper_ssd1673_lut, true);
