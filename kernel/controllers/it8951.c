// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backend for an IT8951, a timing controller with its own frame memory,
 * waveforms and power chip
 *
 * Full refresh is GC16 over the whole glass. The other modes drive only the
 * changed area: partial is DU, fast is GL16, and grey is GC16.
 */

#include <linux/mm.h>
#include <linux/property.h>
#include <linux/seq_file.h>
#include <linux/spi/spi.h>
#include <linux/units.h>

#include <drm/drm_fourcc.h>

#include "compat.h"
#include "epaper_backend.h"
#include "epaper_board.h"
#include "epaper_supply.h"
#include "it8951.h"
#include "it8951_frame.h"
#include "it8951_link.h"

#define IT8951_RUN		0x0001
#define IT8951_STANDBY		0x0002
#define IT8951_READ_REGISTER	0x0010
#define IT8951_WRITE_REGISTER	0x0011
#define IT8951_LOAD_AREA	0x0021
#define  IT8951_LOAD_BIG_ENDIAN	BIT(8)
#define  IT8951_LOAD_4BPP	(2 << 4)
#define IT8951_LOAD_END		0x0022
#define IT8951_DISPLAY		0x0034
#define  IT8951_DU		1
#define  IT8951_GC16		2
#define  IT8951_GL16		3
#define IT8951_VCOM		0x0039
#define  IT8951_VCOM_READ	0
#define  IT8951_VCOM_SET	1
#define IT8951_DEVICE_INFO	0x0302
#define  IT8951_INFO_WIDTH	0
#define  IT8951_INFO_HEIGHT	1
#define  IT8951_INFO_BUFFER_LOW	2
#define  IT8951_INFO_BUFFER_HIGH 3
#define  IT8951_INFO_LUT	12

#define IT8951_REG_PACKED	0x0004
#define IT8951_REG_ADDRESS_LOW	0x0208
#define IT8951_REG_ADDRESS_HIGH	0x020a
#define IT8951_REG_ENGINES	0x1224

/* "M841", in words whose first character is the low byte */
#define IT8951_LUT_M841_0	('8' << 8 | 'M')
#define IT8951_LUT_M841_1	('1' << 8 | '4')

#define IT8951_VCOM_MIN_MV	200
#define IT8951_VCOM_MAX_MV	2700
/* The power chip's step */
#define IT8951_VCOM_STEP_MV	10

/* Waveshare's pauses, after the supply comes on and after a reset */
#define IT8951_PAUSE_MS		200
/* The longest that GxEPD2 measured */
#define IT8951_BOOT_MS		1730
#define IT8951_SET_VCOM_MS	455
#define IT8951_STANDBY_MS	214
/* How late HRDY may fall after a reset, and after a command that takes time */
#define IT8951_BOOT_START_MS	500
#define IT8951_START_MS		20

#define IT8951_NO_ANSWER	"set the board's switch to SPI, and check the cable, MISO and the 5 V supply"

/**
 * struct it8951 - an IT8951 and its frames
 * @backend: what the worker sees
 * @link: its wires
 * @supply: its optional regulator
 * @vcom_mv: the glass's VCOM, without its sign
 * @pending: the newest frame
 * @next: the frame being drawn
 * @glass: the last frame drawn
 * @untaken: holds all by which @pending differs from @next
 * @unshown: the same for @next and @glass
 * @diff: that difference, at the last comparison
 * @packed: pixels converted
 * @packed_register: what that register read once it was set
 * @awake: it may be out of standby
 * @configured: it has been set up since its last reset
 * @failed: and has not been since an error
 * @knows_glass: since then it has driven every pixel, and so knows where each starts from
 * @has_gl16: its waveform is one that is known to have that mode
 * @driving_until: when a refresh that was not seen to end is surely over; or 0
 */
struct it8951 {
	struct epaper_backend backend;
	struct it8951_link link;
	struct epaper_supply supply;
	unsigned int vcom_mv;
	struct epaper_greys pending;
	struct epaper_greys next;
	struct epaper_greys glass;
	struct drm_rect untaken;
	struct drm_rect unshown;
	struct epaper_greys_diff diff;
	unsigned long packed;
	u16 packed_register;
	bool awake;
	bool configured;
	bool failed;
	bool knows_glass;
	bool has_gl16;
	ktime_t driving_until;
};

static struct it8951 *to_it8951(struct epaper_backend *b)
{
	return container_of(b, struct it8951, backend);
}

static bool it8951_pack(struct epaper_backend *b, const struct epaper_source *source,
			const struct drm_rect *damage)
{
	struct it8951 *it = to_it8951(b);
	struct drm_rect changed = {};

	it->packed += epaper_greys_pack(&it->pending, source, damage, &changed);
	epaper_rect_join(&it->untaken, &changed);

	return drm_rect_visible(&changed);
}

static bool it8951_is_black(struct epaper_backend *b)
{
	const struct epaper_greys *frame = &to_it8951(b)->pending;

	return !memchr_inv(frame->data, 0, epaper_greys_size(frame));
}

static u8 it8951_ink_at(struct epaper_backend *b, unsigned int x, unsigned int y)
{
	return epaper_greys_ink(&to_it8951(b)->pending, x, y);
}

static void it8951_take(struct epaper_backend *b)
{
	struct it8951 *it = to_it8951(b);

	epaper_greys_copy(&it->next, &it->pending, &it->untaken);
	epaper_rect_join(&it->unshown, &it->untaken);
	it->untaken = (struct drm_rect){};
}

static void it8951_compare(struct epaper_backend *b, struct epaper_change *change)
{
	struct it8951 *it = to_it8951(b);

	epaper_greys_compare(&it->next, &it->glass, &it->unshown, &it->diff);
	if (!it->diff.pixels)
		it->unshown = (struct drm_rect){};

	*change = (struct epaper_change){
		.pixels = it->diff.pixels,
		.digest = it->diff.digest,
		.quick_modes = (it->diff.with_greys ? 0 : EPAPER_HAS_PARTIAL) |
			       (it->has_gl16 ? EPAPER_HAS_FAST : 0),
		.thorough = EPAPER_FULL,
		.local = true,
	};
}

static void it8951_accept(struct epaper_backend *b)
{
	struct it8951 *it = to_it8951(b);

	epaper_greys_copy(&it->glass, &it->next, &it->unshown);
	it->unshown = (struct drm_rect){};
}

/* After a command that takes time, for which HRDY may fall late */
static void it8951_wait_done(struct it8951 *it, unsigned int usual_ms)
{
	if (!it->link.err)
		epaper_busy_wait_start(&it->link.hrdy, IT8951_START_MS);
	it8951_wait_ready(&it->link, usual_ms);
}

static u16 it8951_ask(struct it8951 *it, u16 command, u16 argument)
{
	u16 answer;

	it8951_command(&it->link, command, argument);
	it8951_read(&it->link, &answer, 1);

	return answer;
}

static bool it8951_is_our_vcom(struct it8951 *it, int mv)
{
	return abs(mv - (int)it->vcom_mv) <= IT8951_VCOM_STEP_MV;
}

/* It has then lost its registers, and its firmware's VCOM would harm the glass. */
static bool it8951_has_restarted(struct it8951 *it)
{
	return it8951_ask(it, IT8951_READ_REGISTER, IT8951_REG_PACKED) != it->packed_register;
}

static int it8951_check(struct it8951 *it)
{
	if (it8951_has_restarted(it))
		it8951_fail(&it->link, -EIO,
			    "the controller has restarted or gone; check the 5 V supply and the cable");

	return it->link.err;
}

static void it8951_reset(struct it8951 *it)
{
	it->awake = true;
	it->configured = false;
	it->knows_glass = false;
	epaper_busy_unwatch(&it->link.hrdy);
	epaper_busy_arm(&it->link.hrdy);
	epaper_lines_reset(&it->link.lines, it->backend.board->reset_us);
}

/* Return: true if the supply has been off. */
static bool it8951_supply_on(struct it8951 *it)
{
	int ret = epaper_supply_on(&it->supply);

	it->link.phase = "supply";
	if (ret < 0)
		it8951_fail(&it->link, ret,
			    "power-supply cannot be switched on (error %d); check the regulator",
			    ret);
	if (ret < 0 || !epaper_lines_unpark(&it->link.lines))
		return false;

	epaper_sleep_us(IT8951_PAUSE_MS * USEC_PER_MSEC);

	return true;
}

static int it8951_boot(struct it8951 *it)
{
	struct it8951_link *link = &it->link;

	if (link->err)
		return link->err;

	link->phase = "reset";
	it8951_reset(it);
	if (epaper_busy_wait_start(&link->hrdy, IT8951_BOOT_START_MS))
		epaper_sleep_us(IT8951_PAUSE_MS * USEC_PER_MSEC);
	else
		it8951_fail(link, -ENODEV, "HRDY does not answer; " IT8951_NO_ANSWER);

	return it8951_wait_ready(link, IT8951_BOOT_MS);
}

static int it8951_init(struct it8951 *it)
{
	const struct epaper_board *board = it->backend.board;
	struct it8951_link *link = &it->link;
	u16 info[IT8951_MAX_READ], width, height, mv;

	if (it8951_boot(it))
		return link->err;

	link->phase = "init";
	it8951_command(link, IT8951_RUN);
	it8951_wait_done(it, 0);
	it8951_command(link, IT8951_DEVICE_INFO);
	it8951_read(link, info, ARRAY_SIZE(info));

	width = info[IT8951_INFO_WIDTH];
	height = info[IT8951_INFO_HEIGHT];
	if (!width || width == U16_MAX)
		it8951_fail(link, -ENODEV, "the controller does not answer; " IT8951_NO_ANSWER);
	else if (width != board->panel.width || height != board->panel.height)
		it8951_fail(link, -ENODEV,
			    "the board is for glass of %ux%u, but %s has %ux%u; name the right panel",
			    width, height, board->name, board->panel.width, board->panel.height);
	it->has_gl16 = info[IT8951_INFO_LUT] == IT8951_LUT_M841_0 &&
		       info[IT8951_INFO_LUT + 1] == IT8951_LUT_M841_1;

	it8951_command(link, IT8951_WRITE_REGISTER, IT8951_REG_ADDRESS_HIGH,
		       info[IT8951_INFO_BUFFER_HIGH]);
	it8951_command(link, IT8951_WRITE_REGISTER, IT8951_REG_ADDRESS_LOW,
		       info[IT8951_INFO_BUFFER_LOW]);
	it8951_command(link, IT8951_WRITE_REGISTER, IT8951_REG_PACKED, 1);
	it8951_command(link, IT8951_VCOM, IT8951_VCOM_SET, it->vcom_mv);
	it8951_wait_done(it, IT8951_SET_VCOM_MS);

	mv = it8951_ask(it, IT8951_VCOM, IT8951_VCOM_READ);
	if (!it8951_is_our_vcom(it, mv))
		it8951_fail(link, -EIO, "VCOM reads -%u mV and not -%u mV; check the 5 V supply",
			    mv, it->vcom_mv);
	it->packed_register = it8951_ask(it, IT8951_READ_REGISTER, IT8951_REG_PACKED);

	it->configured = !link->err;
	it->failed &= !it->configured;

	return link->err;
}

static void it8951_settle(struct epaper_backend *b)
{
	struct it8951_link *link = &to_it8951(b)->link;

	link->phase = "idle";
	if (epaper_busy_disturbed(&link->hrdy))
		it8951_fail(link, -EIO, "the supply has failed; check the regulator");
}

/* Leaves the controller running and set up. It resets one only if it must, since that takes 2 s. */
static int it8951_wake(struct it8951 *it)
{
	struct it8951_link *link = &it->link;

	it8951_settle(&it->backend);
	if (link->err)
		return link->err;
	if (it8951_supply_on(it) || !it->configured)
		return it8951_init(it);
	if (link->err)
		return link->err;

	link->phase = "wake";
	if (!it->awake) {
		it->awake = true;
		it8951_wait_ready(link, IT8951_STANDBY_MS);
		it8951_command(link, IT8951_RUN);
		it8951_wait_done(it, 0);
		if (!it8951_is_our_vcom(it, it8951_ask(it, IT8951_VCOM, IT8951_VCOM_READ)))
			return it8951_init(it);
	}

	return it8951_has_restarted(it) ? it8951_init(it) : link->err;
}

/*
 * Some boards hold HRDY low until the ink is still, and others tell that only
 * in a register. That is read when HRDY has risen, or the end is about due.
 */
static void it8951_wait_refresh(struct it8951 *it, unsigned int usual_ms)
{
	ktime_t start = ktime_get(), due = ktime_add_ms(start, usual_ms - usual_ms / 8);
	unsigned int deadline_ms = it8951_deadline_ms(usual_ms);
	struct it8951_link *link = &it->link;
	bool ask = epaper_busy_wait_start(&link->hrdy, IT8951_START_MS) &&
		   epaper_busy_active(&link->hrdy);

	for (; !it8951_wait_ready(link, usual_ms); ask = true) {
		u16 engines = ask ? it8951_ask(it, IT8951_READ_REGISTER, IT8951_REG_ENGINES) : 1;

		if (!engines)
			return;
		if (engines == U16_MAX)
			it8951_fail(link, -EIO, "no answer; " IT8951_NO_ANSWER);
		else if (ktime_ms_delta(ktime_get(), start) > deadline_ms)
			it8951_fail(link, -ETIMEDOUT,
				    "it has not ended after %u ms; check the 5 V supply",
				    deadline_ms);
		else
			epaper_sleep_us(max_t(s64, ktime_us_delta(due, ktime_get()),
					      usual_ms * USEC_PER_MSEC / 16));
	}
}

/* Its memory may not outlast standby, so an area is always loaded before it is shown. */
static void it8951_show(struct it8951 *it, const struct drm_rect *area, enum epaper_mode mode)
{
	const struct epaper_panel *panel = &it->backend.board->panel;
	unsigned int usual_ms = epaper_panel_stated_ms(panel, mode) ?: panel->full_ms;
	u16 width = drm_rect_width(area), height = drm_rect_height(area);
	struct it8951_link *link = &it->link;
	int y;

	link->phase = "load";
	it8951_command(link, IT8951_LOAD_AREA, IT8951_LOAD_BIG_ENDIAN | IT8951_LOAD_4BPP,
		       area->x1, area->y1, width, height);
	for (y = area->y1; y < area->y2; y++)
		it8951_pixels(link, epaper_greys_at(&it->next, area->x1, y), width / 2);
	it8951_flush(link);
	it8951_command(link, IT8951_LOAD_END);
	if (it8951_check(it))
		return;

	link->phase = "refresh";
	it->driving_until = ktime_add_ms(ktime_get(), it8951_deadline_ms(usual_ms));
	it8951_command(link, IT8951_DISPLAY, area->x1, area->y1, width, height,
		       mode == EPAPER_PARTIAL ? IT8951_DU :
		       mode == EPAPER_FAST ? IT8951_GL16 : IT8951_GC16);
	if (!link->err)
		it8951_wait_refresh(it, usual_ms);

	/* A restart looks like the end too, and so does MISO that is stuck low. */
	if (!it8951_check(it))
		it->driving_until = 0;
}

static int it8951_draw(struct epaper_backend *b, struct epaper_update *update)
{
	struct it8951 *it = to_it8951(b);
	struct drm_rect whole = DRM_RECT_INIT(0, 0, it->next.width, it->next.height);
	unsigned int i;

	if (it8951_wake(it))
		return it->link.err;

	if (!it->knows_glass ||
	    (update->mode == EPAPER_GREY && drm_rect_equals(it->diff.band, &whole)))
		update->mode = EPAPER_FULL;
	update->whole = update->mode == EPAPER_FULL;

	if (update->whole)
		it8951_show(it, &whole, EPAPER_FULL);
	for (i = 0; !update->whole && i < it->diff.count; i++) {
		/* Greys elsewhere are no reason to flash here. */
		bool spared = it->diff.with_greys && !(it->diff.with_greys & BIT(i));

		it8951_show(it, &it->diff.band[i], spared ? EPAPER_PARTIAL : update->mode);
		update->partly_quick |= spared;
	}
	it->knows_glass = !it->link.err;

	return it->link.err;
}

/* Standby, since GxEPD2's author measured more current in sleep */
static int it8951_sleep(struct epaper_backend *b)
{
	struct it8951 *it = to_it8951(b);
	struct it8951_link *link = &it->link;

	if (!it->awake || link->err)
		return link->err;

	/* The first picture then does not have to wait for this. It may still be drawing. */
	if (!it->configured && !it->failed) {
		link->phase = "start";
		if (it8951_wait_ready(link, IT8951_BOOT_MS) || it8951_init(it))
			return link->err;
	}

	/* One that is busy after its recovery is beyond help. */
	if (it->configured || !epaper_busy_active(&link->hrdy)) {
		link->phase = "sleep";
		it8951_command(link, IT8951_STANDBY);
		it8951_wait_done(it, IT8951_STANDBY_MS);
		if (link->err)
			return link->err;
	}

	it->awake = false;
	epaper_supply_off(&it->supply);

	return 0;
}

static void it8951_halt(struct epaper_backend *b)
{
	struct it8951 *it = to_it8951(b);

	/* If the platform does cut the power, the next wake finds that out. */
	epaper_supply_off_sync(&it->supply);
}

static int it8951_error(struct epaper_backend *b, const char **cause)
{
	*cause = to_it8951(b)->link.fault;

	return to_it8951(b)->link.err;
}

/* A reset needs neither SPI nor HRDY, and switches the high voltage off. */
static void it8951_recover(struct epaper_backend *b)
{
	struct it8951 *it = to_it8951(b);
	s64 left_us = ktime_us_delta(it->driving_until, ktime_get());

	if (left_us > 0)
		epaper_sleep_us(left_us);

	it->driving_until = 0;
	it->link.err = 0;
	it->failed = true;
	it->configured = false;
	epaper_busy_unwatch(&it->link.hrdy);
	if (!it->awake)
		return;

	it8951_reset(it);
	if (epaper_busy_wait_start(&it->link.hrdy, IT8951_BOOT_START_MS))
		epaper_busy_wait_end(&it->link.hrdy, IT8951_BOOT_MS, 2 * IT8951_BOOT_MS);
	else
		epaper_sleep_us(IT8951_BOOT_MS * USEC_PER_MSEC);
}

static unsigned int it8951_power(struct epaper_backend *b)
{
	struct it8951 *it = to_it8951(b);
	bool forgets = READ_ONCE(it->knows_glass) && it->supply.regulator;

	return READ_ONCE(it->awake) ? EPAPER_AWAKE | (forgets ? EPAPER_WOULD_FORGET : 0) : 0;
}

static size_t it8951_frames_size(struct it8951 *it)
{
	return 3 * epaper_greys_size(&it->pending);
}

static void it8951_show_counters(struct epaper_backend *b, struct seq_file *m)
{
	struct it8951 *it = to_it8951(b);

	seq_printf(m, "packed_pixels: %lu\n", READ_ONCE(it->packed));
	seq_printf(m, "busy_wakeups: %lu\n", READ_ONCE(it->link.hrdy.wakeups));
	seq_printf(m, "lost_interrupts: %lu\n", READ_ONCE(it->link.hrdy.lost_interrupts));
	seq_printf(m, "frame_memory: %zu\n",
		   PAGE_ALIGN(it8951_frames_size(it)) + it->link.buf_size);
}

static void it8951_disturbed(struct epaper_busy *busy)
{
	struct epaper_backend *b = &container_of(busy, struct it8951, link.hrdy)->backend;

	b->on_disturbed(b->data);
}

static int it8951_read_vcom(struct it8951 *it, struct device *dev)
{
	u32 microvolts = 0;

	device_property_read_u32(dev, "epaper-vcom-microvolt", &microvolts);
	it->vcom_mv = microvolts / MILLI;
	if (it->vcom_mv < IT8951_VCOM_MIN_MV || it->vcom_mv > IT8951_VCOM_MAX_MV)
		return dev_err_probe(dev, -EINVAL,
				     "epaper-vcom-microvolt must be the value on the panel's ribbon without its sign, from %u000 to %u000\n",
				     IT8951_VCOM_MIN_MV, IT8951_VCOM_MAX_MV);

	return 0;
}

static int it8951_probe(struct epaper_backend *b, struct spi_device *spi)
{
	static const u32 formats[] = {
		DRM_FORMAT_XRGB8888, DRM_FORMAT_R1, DRM_FORMAT_R2, DRM_FORMAT_R4, DRM_FORMAT_R8,
	};
	const struct epaper_panel *panel = &b->board->panel;
	const struct epaper_it8951_panel *glass = panel->data;
	struct it8951 *it = to_it8951(b);
	struct device *dev = &spi->dev;
	int ret;

	it->link.hrdy.on_disturbed = it8951_disturbed;
	ret = it8951_read_vcom(it, dev) ?:
	      epaper_supply_get(&it->supply, dev) ?:
	      it8951_link_init(&it->link, spi, panel->controller->write_hz,
			       epaper_supply_is_on(&it->supply)) ?:
	      epaper_supply_attach(&it->supply, &it->link.lines, &it->link.hrdy);
	if (ret)
		return ret;

	it->pending = (struct epaper_greys){ NULL, panel->width, panel->height, glass->mirrored };
	it->pending.data = epaper_devm_vmalloc(dev, it8951_frames_size(it));
	if (!it->pending.data)
		return -ENOMEM;

	memset(it->pending.data, 0xff, it8951_frames_size(it));
	it->next = it->pending;
	it->next.data += epaper_greys_size(&it->pending);
	it->glass = it->next;
	it->glass.data += epaper_greys_size(&it->pending);

	it->awake = !it->link.lines.parked;
	b->formats = formats;
	b->format_count = ARRAY_SIZE(formats);

	return 0;
}

static const struct epaper_backend_ops it8951_backend = {
	.size = sizeof(struct it8951),
	.probe = it8951_probe,
	.pack = it8951_pack,
	.is_black = it8951_is_black,
	.ink_at = it8951_ink_at,
	.take = it8951_take,
	.compare = it8951_compare,
	.draw = it8951_draw,
	.accept = it8951_accept,
	.settle = it8951_settle,
	.sleep = it8951_sleep,
	.halt = it8951_halt,
	.error = it8951_error,
	.recover = it8951_recover,
	.power = it8951_power,
	.show_counters = it8951_show_counters,
};

static int it8951_configure(struct epaper_board *board, struct device *dev)
{
	board->border = EPAPER_BORDER_FLOATING;
	board->border_fixed = true;

	return 0;
}

static const struct epaper_family it8951_family = {
	.backend = &it8951_backend,
	.configure = it8951_configure,
};

const struct epaper_controller epaper_it8951 = {
	.name = "it8951",
	.family = &it8951_family,
	.max_width = 2048,
	.max_height = 2048,
	/* What ITE advises, and the most that is known to work on a Raspberry Pi */
	.write_hz = 12 * HZ_PER_MHZ,
};
EXPORT_SYMBOL_IF_KUNIT(epaper_it8951);
