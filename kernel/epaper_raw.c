// SPDX-License-Identifier: GPL-2.0-only
/* The backend for raw glass: frames in bit planes, drawn through epaper_chip.c */

#include <linux/mm.h>
#include <linux/seq_file.h>
#include <linux/spi/spi.h>

#include <drm/drm_fourcc.h>

#include "epaper_controller.h"
#include "epaper_palette.h"
#include "epaper_policy.h"
#include "epaper_raw.h"

static bool epaper_raw_pack(struct epaper_backend *b, const struct epaper_source *source,
			    const struct drm_rect *damage)
{
	struct epaper_raw *raw = to_epaper_raw(b);
	struct epaper_source src = *source;

	src.inks = b->board->panel.inks;
	src.palette = raw->palette;
	raw->packer.changed = false;
	epaper_pack(&raw->packer, &raw->pending, &src, damage);

	return raw->packer.changed;
}

static bool epaper_raw_is_black(struct epaper_backend *b)
{
	return epaper_frame_is_black(&to_epaper_raw(b)->pending);
}

static u8 epaper_raw_ink_at(struct epaper_backend *b, unsigned int x, unsigned int y)
{
	return epaper_frame_ink_at(&to_epaper_raw(b)->pending, x, y)->code;
}

static void epaper_raw_take(struct epaper_backend *b)
{
	struct epaper_raw *raw = to_epaper_raw(b);

	epaper_frame_copy(&raw->next, &raw->pending);
}

/* The quick waveforms neither start from a grey nor end in one, and partial knows no colour. */
static void epaper_raw_compare(struct epaper_backend *b, struct epaper_change *change)
{
	struct epaper_raw *raw = to_epaper_raw(b);
	bool grey = epaper_frame_is_grey(&raw->next);
	struct epaper_window bounds;

	*change = (struct epaper_change){
		.pixels = epaper_frame_diff(&raw->next, &raw->glass, &raw->changed),
		.thorough = grey ? EPAPER_GREY : EPAPER_FULL,
	};
	if (!grey && !epaper_frame_is_grey(&raw->glass))
		change->quick_modes = EPAPER_HAS_FAST | EPAPER_HAS_PARTIAL;
	if (epaper_policy_may_blink(change->pixels, raw->next.width * raw->next.height))
		change->digest = epaper_frame_diff_digest(&raw->next, &raw->glass, &raw->changed);

	/* Some controllers drive every pixel of one window round the changes. */
	bounds = epaper_window_widen(epaper_region_bounds(&raw->changed),
				     epaper_frame_window(&raw->next));
	if (epaper_frame_uses_colour(&raw->next, bounds) ||
	    epaper_frame_uses_colour(&raw->glass, bounds))
		change->quick_modes &= ~EPAPER_HAS_PARTIAL;
}

static unsigned int epaper_raw_usual_ms(struct epaper_raw *raw, enum epaper_mode mode)
{
	const struct epaper_waveform *wf = epaper_chip_waveform(&raw->chip, mode);
	const struct epaper_board *board = raw->backend.board;
	const struct epaper_panel *panel = &board->panel;
	/* Unlisted glass has the time of the slowest of its kind. */
	unsigned int full_ms = panel->quickest_ms ?: panel->full_ms / (board->unlisted ? 2 : 1);

	return epaper_policy_usual_ms(mode, full_ms,
				      wf ? wf->duration_ms : epaper_panel_stated_ms(panel, mode));
}

static int epaper_raw_draw(struct epaper_backend *b, struct epaper_update *update)
{
	struct epaper_raw *raw = to_epaper_raw(b);
	struct epaper_job job = {
		.frame = &raw->next,
		.area = { 1, { epaper_frame_window(&raw->next) } },
		.edits_follow = update->edits_follow,
		.border = update->border,
		.temperature = update->temperature,
	};
	int ret;

	if (update->mode == EPAPER_PARTIAL && !epaper_chip_can_edit(&raw->chip))
		update->mode = EPAPER_FULL;
	job.mode = update->mode;

	if (update->glass_known && !epaper_frame_is_grey(&raw->glass))
		job.glass = &raw->glass;

	/* Power-on and power-off would double the time of each in a run of these. */
	if (update->mode == EPAPER_PARTIAL) {
		job.area = raw->changed;
		job.stay_on = true;
	}

	ret = epaper_chip_refresh(&raw->chip, &job);
	update->whole = update->mode != EPAPER_PARTIAL;
	update->took_ms = raw->chip.driven_ms;
	update->usual_ms = epaper_raw_usual_ms(raw, update->mode);

	return ret;
}

static void epaper_raw_accept(struct epaper_backend *b)
{
	struct epaper_raw *raw = to_epaper_raw(b);

	epaper_frame_copy(&raw->glass, &raw->next);
}

static int epaper_raw_measure(struct epaper_backend *b)
{
	return epaper_chip_temperature(&to_epaper_raw(b)->chip);
}

static int epaper_raw_diagnose(struct epaper_backend *b, struct seq_file *m)
{
	return epaper_chip_diagnose(&to_epaper_raw(b)->chip, m);
}

static void epaper_raw_settle(struct epaper_backend *b)
{
	epaper_chip_power_off(&to_epaper_raw(b)->chip);
}

static int epaper_raw_sleep(struct epaper_backend *b)
{
	return epaper_chip_sleep(&to_epaper_raw(b)->chip);
}

static void epaper_raw_halt(struct epaper_backend *b)
{
	struct epaper_chip *chip = &to_epaper_raw(b)->chip;

	epaper_supply_off_sync(&chip->supply);
	epaper_chip_forget_ram(chip);
}

static int epaper_raw_error(struct epaper_backend *b, const char **cause)
{
	struct epaper_bus *bus = &to_epaper_raw(b)->chip.bus;

	*cause = bus->fault;

	return bus->err;
}

static void epaper_raw_recover(struct epaper_backend *b)
{
	epaper_chip_recover(&to_epaper_raw(b)->chip);
}

static unsigned int epaper_raw_power(struct epaper_backend *b)
{
	struct epaper_chip *chip = &to_epaper_raw(b)->chip;
	bool forgets = READ_ONCE(chip->configured) && epaper_chip_sleep_loses_ram(chip);
	bool flashes = forgets && chip->bus.controller->hidden_old_plane &&
		       epaper_board_modes(b->board) & EPAPER_HAS_PARTIAL;

	return (READ_ONCE(chip->awake) ? EPAPER_AWAKE : 0) |
	       (READ_ONCE(chip->high_voltage) ? EPAPER_CHARGED : 0) |
	       (forgets ? EPAPER_WOULD_FORGET : 0) | (flashes ? EPAPER_WOULD_FLASH : 0);
}

/* Unlocked, so that it does not wait for a refresh; each counter is one word. */
static void epaper_raw_show_counters(struct epaper_backend *b, struct seq_file *m)
{
	struct epaper_raw *raw = to_epaper_raw(b);
	const struct epaper_bus *bus = &raw->chip.bus;

	seq_printf(m, "packed_pixels: %lu\n", READ_ONCE(raw->packer.pixels));
	seq_printf(m, "busy_wakeups: %lu\n", READ_ONCE(bus->busy.wakeups));
	seq_printf(m, "busy_glitches: %lu\n", READ_ONCE(bus->busy.glitches));
	seq_printf(m, "lost_interrupts: %lu\n", READ_ONCE(bus->busy.lost_interrupts));
	seq_printf(m, "fixed_delay_us: %lu\n",
		   READ_ONCE(bus->delay_us) + READ_ONCE(bus->busy.delay_us));
	seq_printf(m, "frame_memory: %zu\n", PAGE_ALIGN(raw->frames_size) + bus->buf_size);
	seq_printf(m, "plane_size: %zu\n", epaper_frame_plane_size(&raw->pending));
}

static void epaper_raw_disturbed(struct epaper_busy *busy)
{
	struct epaper_backend *b = &container_of(busy, struct epaper_raw, chip.bus.busy)->backend;

	b->on_disturbed(b->data);
}

static int epaper_raw_probe(struct epaper_backend *b, struct spi_device *spi)
{
	static const u32 formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_R1, DRM_FORMAT_R2 };
	struct epaper_raw *raw = to_epaper_raw(b);
	struct epaper_frame *frames[] = { &raw->pending, &raw->next, &raw->glass };
	const struct epaper_panel *panel = &b->board->panel;
	bool grey = epaper_board_possible_modes(b->board) & EPAPER_HAS_GREY;
	unsigned int planes = grey ? epaper_inks_grey.planes : panel->inks->planes, i;
	size_t size = planes * epaper_plane_size(panel->width, panel->height);
	u8 *memory;
	int ret;

	raw->frames_size = ARRAY_SIZE(frames) * size;
	memory = epaper_devm_vmalloc(&spi->dev, raw->frames_size);
	if (!memory)
		return -ENOMEM;

	for (i = 0; i < ARRAY_SIZE(frames); i++)
		epaper_frame_init(frames[i], panel->width, panel->height, panel->inks, planes,
				  memory + i * size);

	if (panel->inks->match == EPAPER_MATCH_PALETTE) {
		raw->palette = epaper_devm_vmalloc(&spi->dev, sizeof(*raw->palette));
		if (!raw->palette)
			return -ENOMEM;
		epaper_palette_init(raw->palette, panel->inks);
	}

	raw->chip.bus.busy.on_disturbed = epaper_raw_disturbed;
	ret = epaper_chip_init(&raw->chip, spi, b->board);

	b->formats = formats;
	b->format_count = ARRAY_SIZE(formats) - (grey ? 0 : 1);
	b->can_read = raw->chip.bus.read_hz;

	return ret;
}

const struct epaper_backend_ops epaper_raw_backend = {
	.size = sizeof(struct epaper_raw),
	.probe = epaper_raw_probe,
	.pack = epaper_raw_pack,
	.is_black = epaper_raw_is_black,
	.ink_at = epaper_raw_ink_at,
	.take = epaper_raw_take,
	.compare = epaper_raw_compare,
	.draw = epaper_raw_draw,
	.accept = epaper_raw_accept,
	.measure = epaper_raw_measure,
	.diagnose = epaper_raw_diagnose,
	.settle = epaper_raw_settle,
	.sleep = epaper_raw_sleep,
	.halt = epaper_raw_halt,
	.error = epaper_raw_error,
	.recover = epaper_raw_recover,
	.power = epaper_raw_power,
	.show_counters = epaper_raw_show_counters,
};
