// SPDX-License-Identifier: GPL-2.0-only
/* The life cycle that all controllers share: wake, refresh, power off, sleep */

#include <linux/minmax.h>
#include <linux/seq_file.h>
#include <linux/spi/spi.h>
#include <linux/string.h>
#include <linux/units.h>

#include "compat.h"
#include "epaper_chip.h"
#include "epaper_controller.h"
#include "epaper_policy.h"

/* The slowest partial refresh from OTP takes 760 ms, with power-on. */
#define EPAPER_PARTIAL_MS	800

static const struct epaper_family *epaper_family(const struct epaper_chip *chip)
{
	return chip->board->panel.controller->family;
}

void epaper_chip_forget_ram(struct epaper_chip *chip)
{
	chip->stale_new.count = 1;
	chip->stale_new.window[0] = (struct epaper_window){
		.x2 = DIV_ROUND_UP(chip->board->panel.width, BITS_PER_BYTE),
		.y2 = chip->board->panel.height,
	};
	chip->stale_old = chip->stale_new;
}

bool epaper_chip_sleep_loses_ram(const struct epaper_chip *chip)
{
	return !chip->bus.controller->keeps_ram || chip->supply.regulator ||
	       chip->board->wake_us > chip->board->harmless_us;
}

/* Return: false if a partial refresh would compare with an old plane that has been lost. */
bool epaper_chip_can_edit(const struct epaper_chip *chip)
{
	return !chip->bus.controller->hidden_old_plane || (chip->configured && chip->used);
}

/* Claims the wires and the supply. Sends nothing. */
int epaper_chip_init(struct epaper_chip *chip, struct spi_device *spi,
		     const struct epaper_board *board)
{
	const struct epaper_panel *panel = &board->panel;
	int ret;

	chip->board = board;
	chip->border = board->border;
	chip->bus.by_clock = panel->busy_unreliable;
	chip->bus.pause_ms = panel->pause_ms;
	epaper_chip_forget_ram(chip);

	chip->state = devm_kzalloc(&spi->dev, epaper_family(chip)->state_size, GFP_KERNEL);
	if (!chip->state)
		return -ENOMEM;

	ret = epaper_supply_get(&chip->supply, &spi->dev) ?:
	      epaper_bus_init(&chip->bus, spi, panel->controller,
			      epaper_plane_size(panel->width, panel->height),
			      epaper_supply_is_on(&chip->supply)) ?:
	      epaper_supply_attach(&chip->supply, &chip->bus.lines, &chip->bus.busy);
	if (ret)
		return ret;

	chip->awake = !chip->bus.lines.parked;

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_chip_init);

static void epaper_chip_reset(struct epaper_chip *chip, bool keep_ram)
{
	const struct epaper_board *board = chip->board;
	s64 pulse_us = epaper_bus_reset(&chip->bus, keep_ram ? board->wake_us : board->reset_us);

	if (!keep_ram || pulse_us > board->harmless_us) {
		epaper_chip_forget_ram(chip);
	} else if (chip->exchanged) {
		/* A controller that has exchanged its planes may forget that it has. */
		epaper_region_join(&chip->stale_new, &chip->stale_old);
		chip->stale_old = chip->stale_new;
	}

	chip->awake = true;
	chip->configured = false;
	chip->used = false;
	chip->exchanged = false;
	chip->only_edits = false;
	chip->high_voltage = false;
	chip->selected = EPAPER_NONE;
	chip->custom = EPAPER_NONE;
	memset(chip->state, 0, epaper_family(chip)->state_size);
	chip->driving_ms = 0;
}

/* Also the way to ask whether an idle controller is still sound */
int epaper_chip_power_off(struct epaper_chip *chip)
{
	chip->bus.phase = "idle";
	if (!epaper_bus_check(&chip->bus) && chip->high_voltage) {
		chip->bus.phase = "power-off";
		epaper_family(chip)->power_off(chip);
		chip->high_voltage = false;
	}

	return chip->bus.err;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_chip_power_off);

/* Return: true if the supply may have been off. */
static bool epaper_chip_supply_on(struct epaper_chip *chip)
{
	int ret = epaper_supply_on(&chip->supply);
	struct epaper_bus *bus = &chip->bus;

	/* The pause counts from the lines, since on some modules reset also switches the supply. */
	if (ret < 0)
		epaper_bus_fail(bus, ret,
				"power-supply cannot be switched on (error %d); check the regulator",
				ret);
	else if (ret && epaper_lines_unpark(&bus->lines))
		epaper_bus_delay(bus, bus->pause_ms.supply * USEC_PER_MSEC);

	return ret;
}

/* Leaves the controller set up; with @afresh, as it is straight after a reset. */
static int epaper_chip_wake(struct epaper_chip *chip, bool afresh)
{
	struct epaper_bus *bus = &chip->bus;
	bool keep_ram;

	bus->phase = "idle";
	if (epaper_bus_check(bus) || (chip->configured && !(afresh && chip->used)))
		return bus->err;

	if (epaper_chip_power_off(chip))
		return bus->err;

	/* BUSY is active all through a sleep that keeps RAM, unless power was lost. */
	keep_ram = !afresh && bus->controller->keeps_ram && !bus->busy_stuck &&
		   epaper_busy_active(&bus->busy);

	bus->phase = "supply";
	if (epaper_chip_supply_on(chip))
		keep_ram = false;
	if (bus->err)
		return bus->err;

	bus->phase = "reset";
	epaper_chip_reset(chip, keep_ram);
	epaper_bus_wait_reset(bus, EPAPER_BRIEF_MS);

	bus->phase = "init";
	epaper_family(chip)->init(chip);
	chip->configured = !bus->err;

	return bus->err;
}

/**
 * epaper_chip_refresh - put a frame on the glass
 * @chip: the controller, in any state
 * @job: the frame, and how to draw it
 *
 * Return: 0 once the glass shows the frame, or a negative error code. With
 * &epaper_job.stay_on, the high voltage may still be on.
 */
int epaper_chip_refresh(struct epaper_chip *chip, const struct epaper_job *job)
{
	bool thorough = job->mode == EPAPER_FULL || job->mode == EPAPER_GREY;
	bool other_lut = chip->custom != EPAPER_NONE && chip->custom != job->mode &&
			 !chip->bus.controller->hidden_old_plane;
	bool edit = job->mode == EPAPER_PARTIAL;

	/*
	 * A full refresh relies on nothing that came before it, so it mends
	 * whatever went wrong unnoticed. A reset is also the one sure way back
	 * from a register LUT, but not at the price of a hidden old plane.
	 */
	if (epaper_chip_wake(chip, thorough || other_lut || (chip->only_edits && !edit)))
		return chip->bus.err;

	if (chip->selected != job->mode && epaper_chip_power_off(chip))
		return chip->bus.err;

	chip->bus.phase = "load";
	epaper_family(chip)->load(chip, job);
	chip->used = true;
	chip->selected = job->mode;
	if (epaper_chip_waveform(chip, job->mode))
		chip->custom = job->mode;
	/* The colour plane now holds the old picture, and may have changed places. */
	if (edit && epaper_frame_is_coloured(job->frame))
		chip->only_edits = true;

	epaper_family(chip)->drive(chip, job);
	if (!chip->bus.err && !edit && job->border != EPAPER_BORDER_FLOATING)
		chip->border = job->border;

	if (epaper_family(chip)->sleeps_at_once)
		epaper_chip_sleep(chip);
	else if (!job->stay_on)
		epaper_chip_power_off(chip);

	return chip->bus.err;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_chip_refresh);

/* Return: millidegrees Celsius, or %EPAPER_NO_TEMPERATURE. The board must be able to read. */
int epaper_chip_temperature(struct epaper_chip *chip)
{
	int temperature;

	if (epaper_chip_wake(chip, false) || epaper_chip_power_off(chip))
		return EPAPER_NO_TEMPERATURE;

	chip->bus.phase = "temperature";
	temperature = epaper_family(chip)->temperature(chip);
	chip->selected = EPAPER_NONE;

	return chip->bus.err ? EPAPER_NO_TEMPERATURE : temperature;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_chip_temperature);

/* Runs the self-tests without driving the glass. The board must be able to read. */
int epaper_chip_diagnose(struct epaper_chip *chip, struct seq_file *m)
{
	int temperature;

	if (epaper_chip_wake(chip, true))
		return chip->bus.err;

	temperature = epaper_chip_temperature(chip);
	if (temperature != EPAPER_NO_TEMPERATURE)
		seq_printf(m, "temperature_mc: %d\n", temperature);

	chip->bus.phase = "diagnose";
	epaper_family(chip)->diagnose(chip, m);
	chip->used = true;
	epaper_chip_forget_ram(chip);

	return epaper_chip_power_off(chip);
}
EXPORT_SYMBOL_IF_KUNIT(epaper_chip_diagnose);

/* Puts the controller into deep sleep, and has its supply cut in due course. */
int epaper_chip_sleep(struct epaper_chip *chip)
{
	struct epaper_bus *bus = &chip->bus;

	if (!chip->awake || epaper_chip_power_off(chip))
		return bus->err;

	bus->phase = "sleep";

	/*
	 * A controller that is not set up is as the boot loader or a fault
	 * left it. If it is busy it is asleep, still drawing, or beyond help.
	 */
	if (!chip->configured && !epaper_busy_active(&bus->busy)) {
		epaper_chip_reset(chip, false);
		epaper_bus_wait_reset(bus, EPAPER_BRIEF_MS);
		chip->configured = true;
	}

	if (chip->configured && !epaper_bus_check(bus)) {
		epaper_busy_unwatch(&bus->busy);
		epaper_family(chip)->sleep(chip);
		epaper_lines_rest(&bus->lines);
	}
	if (bus->err)
		return bus->err;

	chip->awake = false;
	chip->configured = false;
	epaper_supply_off(&chip->supply);

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(epaper_chip_sleep);

/**
 * epaper_chip_recover - make the controller safe after an error
 * @chip: the controller
 *
 * Resets it, which needs neither SPI nor BUSY and switches the high voltage
 * off. A refresh that may be running is given its time first.
 */
void epaper_chip_recover(struct epaper_chip *chip)
{
	s64 left_ms = chip->driving_ms - ktime_ms_delta(ktime_get(), chip->driving_since);
	struct epaper_bus *bus = &chip->bus;

	/* Even one that seemed to end may be running, if BUSY only dropped out. */
	if (left_ms > 0)
		epaper_bus_wait_out(bus, left_ms);

	epaper_bus_clear(bus);

	epaper_busy_unwatch(&bus->busy);
	if (chip->awake)
		epaper_chip_reset(chip, false);
	epaper_chip_forget_ram(chip);
}
EXPORT_SYMBOL_IF_KUNIT(epaper_chip_recover);

/* Return: the mode's waveform from the waveform file, or NULL for the one in OTP. */
const struct epaper_waveform *epaper_chip_waveform(const struct epaper_chip *chip,
						   enum epaper_mode mode)
{
	const struct epaper_waveforms *set = &chip->board->waveforms;

	return set->modes & BIT(mode) ? &set->mode[mode] : NULL;
}

/*
 * OTP holds the fast and grey waveforms in ranges of temperature above the
 * rated one, so one register serves both to select those and to replace the
 * sensor. A real temperature must therefore stay within the rated range. Below
 * that, OTP may have no waveform at all, and the refresh would draw nothing.
 *
 * Return: true if @celsius is set and is to be used in place of the sensor.
 */
bool epaper_chip_forced_celsius(const struct epaper_chip *chip, const struct epaper_job *job,
				s8 *celsius)
{
	const struct epaper_panel *panel = &chip->board->panel;
	bool otp = !epaper_chip_waveform(chip, job->mode);

	if (otp && job->mode == EPAPER_FAST)
		*celsius = panel->fast_slot;
	else if (otp && job->mode == EPAPER_GREY)
		*celsius = panel->grey_slot;
	else if (job->temperature != EPAPER_NO_TEMPERATURE)
		*celsius = clamp(DIV_ROUND_CLOSEST(job->temperature, MILLIDEGREE_PER_DEGREE),
				 panel->min_celsius, panel->max_celsius);
	else
		return false;

	return true;
}

/* Return: the truth table of the @old or the new plane under an EPAPER_GREY_MAP(). */
u8 epaper_grey_plane(u8 grey_map, bool old)
{
	unsigned int level;
	u8 plane = 0;

	for (level = 0; level < EPAPER_GREY_LEVELS; level++)
		if (EPAPER_GREY_BITS(grey_map, level) & BIT(old))
			plane |= BIT(level);

	return plane;
}

static u8 epaper_plane_byte(u8 plane, u8 high, u8 low)
{
	return (plane & BIT(3) ? high & low : 0) | (plane & BIT(2) ? high & ~low : 0) |
	       (plane & BIT(1) ? ~high & low : 0) | (plane & BIT(0) ? ~high & ~low : 0);
}

/**
 * epaper_chip_write_plane - send a window of a frame, row by row from the top
 * @chip: the controller, with the same window set
 * @command: the command that writes the RAM
 * @frame: the frame, of at most four inks
 * @plane: an EPAPER_PLANE_* value, or one from epaper_grey_plane()
 * @window: the part to send
 */
void epaper_chip_write_plane(struct epaper_chip *chip, u8 command,
			     const struct epaper_frame *frame, u8 plane,
			     struct epaper_window window)
{
	epaper_bus_begin(&chip->bus, command, epaper_window_size(window));
	epaper_chip_send_plane(chip, frame, plane, window);
}

/* The same as data of a command that has been begun */
void epaper_chip_send_plane(struct epaper_chip *chip, const struct epaper_frame *frame, u8 plane,
			    struct epaper_window window)
{
	unsigned int x, y;

	for (y = window.y1; y < window.y2; y++) {
		size_t row = y * frame->pitch;
		const u8 *high = frame->inks->planes > 1 ? frame->plane[1] + row : NULL;
		const u8 *low = frame->plane[0] + row;

		if (plane == EPAPER_PLANE_WHITE && !high) {
			epaper_bus_data(&chip->bus, low + window.x1, window.x2 - window.x1);
			continue;
		}

		for (x = window.x1; x < window.x2; x++) {
			u8 byte = epaper_plane_byte(plane, high ? high[x] : 0, low[x]);

			epaper_bus_data(&chip->bus, &byte, 1);
		}
	}
}

/* Return: the longest time known for a mode from OTP. */
static unsigned int epaper_otp_ms(const struct epaper_panel *panel, enum epaper_mode mode)
{
	return epaper_panel_stated_ms(panel, mode) ?:
	       mode == EPAPER_PARTIAL ? EPAPER_PARTIAL_MS : panel->full_ms;
}

/* Sends the command that starts a refresh, and waits until that is over. */
void epaper_chip_drive(struct epaper_chip *chip, u8 command, const u8 *data, size_t len,
		       enum epaper_mode mode)
{
	const struct epaper_waveform *wf = epaper_chip_waveform(chip, mode);
	struct epaper_bus *bus = &chip->bus;

	bus->phase = "refresh";
	if (epaper_bus_check(bus))
		return;

	if (wf && wf->duration_ms)
		chip->driving_ms = wf->duration_ms + 2 * EPAPER_POWER_MS;
	else
		chip->driving_ms = epaper_otp_ms(&chip->board->panel, wf ? EPAPER_FULL : mode);
	chip->driving_since = ktime_get();

	epaper_bus_run(bus, command, data, len, chip->driving_ms);
	chip->driven_ms = ktime_ms_delta(ktime_get(), chip->driving_since);
}

void epaper_chip_print_check(struct seq_file *m, const char *name, bool ok)
{
	seq_printf(m, "%s: %s\n", name, ok ? "ok" : "failed");
}
