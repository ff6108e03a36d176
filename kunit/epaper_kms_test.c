// SPDX-License-Identifier: GPL-2.0-only
/* DRM commits, from a client in the kernel to the wire */

#include <linux/iosys-map.h>
#include <linux/pm_runtime.h>

#include <drm/drm_atomic_uapi.h>
#include <drm/drm_client.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_vblank.h>

#include "compat.h"
#include "epaper_kms.h"
#include "epaper_worker_fixture.h"

#define PANEL		"gdey029t94"
#define WHITE		0xff
#define BLACK		0x00

struct kms_fixture {
	struct refresh_fixture *f;
	struct drm_client_dev client;
	struct drm_client_buffer *buffer;
	struct iosys_map map;
};

/**
 * struct kms_request - a commit of the fixture's buffer
 * @clip: its damage, unless that is empty
 * @off: switch the display off
 * @shift: move the plane this far to the right
 * @event: ask for a flip event
 */
struct kms_request {
	struct drm_mode_rect clip;
	bool off;
	int shift;
	bool event;
};

static void release_client(void *data)
{
	struct kms_fixture *k = data;

	if (iosys_map_is_set(&k->map))
		drm_client_buffer_vunmap(k->buffer);
	if (!IS_ERR(k->buffer))
		drm_client_buffer_delete(k->buffer);
	drm_client_release(&k->client);
}

/* Return: a new master with a black buffer, on a panel that nobody has drawn on. */
static struct kms_fixture *start_turned(struct kunit *test, u32 rotation)
{
	const struct epaper_host_config board = {
		PANEL, { PROPERTY_ENTRY_U32("rotation", rotation) },
	};
	struct kms_fixture *k = kunit_kzalloc(test, sizeof(*k), GFP_KERNEL);
	struct epaper_device *epd;

	KUNIT_ASSERT_NOT_NULL(test, k);
	k->f = bind_driver(test, &board);
	epd = k->f->epd;
	pm_runtime_forbid(&k->f->spi->dev);

	KUNIT_ASSERT_EQ(test, drm_client_init(&epd->drm, &k->client, "test", NULL), 0);
	k->buffer = drm_client_buffer_create_dumb(&k->client, epd->mode.hdisplay,
						  epd->mode.vdisplay, DRM_FORMAT_XRGB8888);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, release_client, k), 0);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, k->buffer);
	KUNIT_ASSERT_EQ(test, drm_client_buffer_vmap(k->buffer, &k->map), 0);
	epaper_kms_set_master(epd, true);

	return k;
}

static void paint(struct kms_fixture *k, struct drm_mode_rect area, u8 level)
{
	int y;

	for (y = area.y1; y < area.y2; y++)
		iosys_map_memset(&k->map, y * k->buffer->fb->pitches[0] + area.x1 * sizeof(u32),
				 level, (area.x2 - area.x1) * sizeof(u32));
}

static struct drm_mode_rect everything(struct kms_fixture *k)
{
	return (struct drm_mode_rect){ .x2 = k->buffer->fb->width, .y2 = k->buffer->fb->height };
}

/* The fbdev has set the mode, so only the plane and the CRTC's switch are left. */
static int describe(struct kms_fixture *k, const struct kms_request *request,
		    struct drm_atomic_commit *state)
{
	struct epaper_device *epd = k->f->epd;
	struct drm_plane_state *plane;
	struct drm_crtc_state *crtc;

	crtc = drm_atomic_get_crtc_state(state, &epd->crtc);
	if (IS_ERR(crtc))
		return PTR_ERR(crtc);
	plane = drm_atomic_get_plane_state(state, &epd->plane);
	if (IS_ERR(plane))
		return PTR_ERR(plane);

	crtc->active = !request->off;
	drm_atomic_set_fb_for_plane(plane, k->buffer->fb);
	plane->crtc_x = request->shift;

	if (request->clip.x2) {
		struct drm_property_blob *clips;

		clips = drm_property_create_blob(&epd->drm, sizeof(request->clip), &request->clip);
		if (IS_ERR(clips))
			return PTR_ERR(clips);
		plane->fb_damage_clips = clips;
	}

	if (request->event) {
		crtc->event = kcalloc(1, sizeof(*crtc->event), GFP_KERNEL);
		if (!crtc->event)
			return -ENOMEM;
	}

	return 0;
}

static int try_commit(struct kms_fixture *k, const struct kms_request *request,
		      struct drm_modeset_acquire_ctx *ctx)
{
	struct drm_atomic_commit *state = drm_atomic_commit_alloc(&k->f->epd->drm);
	int ret;

	if (!state)
		return -ENOMEM;

	state->acquire_ctx = ctx;
	ret = describe(k, request, state) ?: drm_atomic_commit(state);
	drm_atomic_commit_put(state);

	return ret;
}

static int commit(struct kms_fixture *k, struct kms_request request)
{
	struct drm_device *drm = &k->f->epd->drm;
	struct drm_modeset_acquire_ctx ctx;
	int ret;

	DRM_MODESET_LOCK_ALL_BEGIN(drm, ctx, 0, ret);
	ret = try_commit(k, &request, &ctx);
	DRM_MODESET_LOCK_ALL_END(drm, ctx, ret);

	return ret;
}

/* Commits, and waits for the glass. */
static void show(struct kunit *test, struct kms_fixture *k, struct kms_request request)
{
	KUNIT_ASSERT_EQ(test, commit(k, request), 0);
	wait_until(test, is_drawn);
}

/* Return: the same, once it has shown a white picture. */
static struct kms_fixture *start_white(struct kunit *test, u32 rotation)
{
	struct kms_fixture *k = start_turned(test, rotation);

	paint(k, everything(k), WHITE);
	show(test, k, (struct kms_request){});
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(k->f->host), "24:ff*4736 22:f7 20 wait");

	return k;
}

static const struct drm_mode_rect corner = { 0, 0, 1, 1 }, elsewhere = { 100, 100, 101, 101 };

/* What the wire has for a black pixel in the picture's top left corner */
static const struct turn_case {
	const char *name;
	u32 rotation;
	const char *wire;
} turn_cases[] = {
	{ "upright", 0, "4e:00 4f:0000 24:7f 22:fc" },
	{ "turned by 90", 90, "4e:0f 4f:0000 24:fe 22:fc" },
	{ "turned by 180", 180, "4e:0f 4f:2701 24:fe 22:fc" },
	{ "turned by 270", 270, "4e:00 4f:2701 24:7f 22:fc" },
};

KUNIT_ARRAY_PARAM_DESC(turn, turn_cases, name);

static unsigned int black_pixels(struct kms_fixture *k)
{
	const struct epaper_frame *glass = &k->f->raw->glass;
	size_t size = epaper_frame_plane_size(glass);

	return size * BITS_PER_BYTE - memweight(glass->plane[0], size);
}

static void kms_reads_only_the_damage(struct kunit *test)
{
	const struct turn_case *c = test->param_value;
	struct kms_fixture *k = start_white(test, c->rotation);

	paint(k, corner, BLACK);
	paint(k, elsewhere, BLACK);
	show(test, k, (struct kms_request){ corner });
	EPAPER_EXPECT_CONTAINS(test, epaper_host_take(k->f->host), c->wire);
	KUNIT_EXPECT_EQ(test, black_pixels(k), 1);

	show(test, k, (struct kms_request){});
	KUNIT_EXPECT_EQ(test, black_pixels(k), 2);
}

static void kms_reads_a_new_master_whole(struct kunit *test)
{
	struct kms_fixture *k = start_white(test, 0);

	paint(k, elsewhere, BLACK);
	epaper_kms_set_master(k->f->epd, false);
	epaper_kms_set_master(k->f->epd, true);
	show(test, k, (struct kms_request){ corner });
	KUNIT_EXPECT_EQ(test, black_pixels(k), 1);
}

static void kms_redraws_with_a_new_dither(struct kunit *test)
{
	const struct drm_mode_rect box = { 16, 16, 48, 48 };
	struct kms_fixture *k = start_white(test, 0);
	struct epaper_device *epd = k->f->epd;
	unsigned long commits;

	/* By default, a pale box has an outline. */
	paint(k, box, 0xe0);
	show(test, k, (struct kms_request){ box });
	KUNIT_EXPECT_EQ(test, black_pixels(k), 4 * 31);

	KUNIT_EXPECT_EQ(test, epaper_kms_set_dither(epd, EPAPER_DITHER_ORDERED), 0);
	wait_until(test, is_drawn);
	KUNIT_EXPECT_EQ(test, black_pixels(k), 32 * 32 / 8);

	commits = epd->commits;
	KUNIT_EXPECT_EQ(test, epaper_kms_set_dither(epd, EPAPER_DITHER_ORDERED), 0);
	KUNIT_EXPECT_EQ(test, epd->commits, commits);

	/* A display that is off keeps its picture. */
	show(test, k, (struct kms_request){ .off = true });
	KUNIT_EXPECT_EQ(test, epaper_kms_set_dither(epd, EPAPER_DITHER_NONE), 0);
	KUNIT_EXPECT_EQ(test, epd->commits, commits);
	show(test, k, (struct kms_request){ corner });
	KUNIT_EXPECT_EQ(test, black_pixels(k), 0);
}

static void kms_refuses_to_move_the_plane(struct kunit *test)
{
	struct kms_fixture *k = start_white(test, 0);

	KUNIT_EXPECT_EQ(test, commit(k, (struct kms_request){ .shift = 8 }), -EINVAL);
}

static void kms_keeps_the_picture_while_off(struct kunit *test)
{
	struct kms_fixture *k = start_white(test, 0);

	paint(k, corner, BLACK);
	show(test, k, (struct kms_request){ .off = true });
	EPAPER_EXPECT_WIRE(test, k->f->host, "");

	/* What changed meanwhile lies outside this clip. */
	show(test, k, (struct kms_request){ elsewhere });
	KUNIT_EXPECT_EQ(test, black_pixels(k), 1);
}

static void kms_waits_for_a_vblank_only_on_request(struct kunit *test)
{
	struct kms_fixture *k = start_white(test, 0);
	struct epaper_device *epd = k->f->epd;
	unsigned long ticks = READ_ONCE(epd->vblank.ticks);
	ktime_t begun = ktime_get(), vblank;

	show(test, k, (struct kms_request){});
	KUNIT_EXPECT_EQ(test, READ_ONCE(epd->vblank.ticks), ticks);

	show(test, k, (struct kms_request){ .event = true });
	KUNIT_EXPECT_GT(test, READ_ONCE(epd->vblank.ticks), ticks);
	drm_crtc_vblank_count_and_time(&epd->crtc, &vblank);
	KUNIT_EXPECT_GT(test, vblank, begun);
	KUNIT_EXPECT_LE(test, vblank, ktime_get());
}

static void kms_does_not_wait_for_the_ink(struct kunit *test)
{
	struct kms_fixture *k = start_white(test, 0);
	struct refresh_fixture *f = k->f;

	f->host->busy_mode = EPAPER_HOST_HELD;
	paint(k, corner, BLACK);
	KUNIT_ASSERT_EQ(test, commit(k, (struct kms_request){ .event = true }), 0);
	wait_until(test, is_busy);
	paint(k, elsewhere, BLACK);
	KUNIT_ASSERT_EQ(test, commit(k, (struct kms_request){ .event = true }), 0);
	KUNIT_EXPECT_TRUE(test, is_busy(f));

	f->host->busy_mode = EPAPER_HOST_INSTANT;
	epaper_host_set_busy(f->host, false);
	wait_until(test, is_drawn);
	KUNIT_EXPECT_EQ(test, black_pixels(k), 2);
}

static void kms_frame_reads_as_it_was_drawn(struct kunit *test)
{
	const struct turn_case *c = test->param_value;
	struct kms_fixture *k = start_turned(test, c->rotation);
	unsigned int width = k->buffer->fb->width;
	u8 inks[4];

	KUNIT_EXPECT_EQ(test, epaper_refresh_read(k->f->r, 0, sizeof(inks), inks), -ENODATA);

	paint(k, everything(k), WHITE);
	paint(k, (struct drm_mode_rect){ 1, 5, 2, 6 }, BLACK);
	KUNIT_ASSERT_EQ(test, commit(k, (struct kms_request){}), 0);
	KUNIT_EXPECT_EQ(test, epaper_refresh_read(k->f->r, 5 * width - 1, sizeof(inks), inks), 0);
	KUNIT_EXPECT_MEMEQ(test, inks, "\3\3\0\3", sizeof(inks));
}

#define WHOLE	{ 0, 0, 128, 296 }

enum black_end { AT_ONCE, BY_WAITING, BY_LEAVING, BY_STOPPING };

static const struct black_case {
	const char *name;
	struct kms_request request;
	enum black_end end;
	bool later, hold_black, dropped;
} black_cases[] = {
	{ "first", {}, BY_WAITING },
	{ "first, and the program leaves", {}, BY_LEAVING },
	{ "first, and the driver stops", {}, BY_STOPPING },
	{ "first, with a clip", { WHOLE }, AT_ONCE },
	{ "first, flipped with a small clip", { { 0, 0, 8, 8 }, .event = true }, AT_ONCE },
	{ "a compositor's first", { WHOLE, .event = true }, BY_WAITING },
	{ "later", { .event = true }, AT_ONCE, .later = true },
	{ "a kiosk's first", { .event = true }, BY_LEAVING, false, true, .dropped = true },
	{ "a kiosk's last", { .event = true }, BY_LEAVING, true, true, .dropped = true },
	{ "a kiosk's last, at shutdown", {}, BY_STOPPING, true, true, .dropped = true },
	{ "a kiosk that stays black", { .event = true }, BY_WAITING, true, true, .dropped = true },
	{ "a kiosk's, where its window was", { { 0, 0, 8, 8 }, .event = true }, BY_WAITING, true,
	  true, .dropped = true },
	{ "a kiosk's, with a clip", { WHOLE }, AT_ONCE, true, true },
};

KUNIT_ARRAY_PARAM_DESC(black, black_cases, name);

static void kms_black_frame(struct kunit *test)
{
	const struct black_case *c = test->param_value;
	struct kms_fixture *k = c->later ? start_white(test, 0) : start_turned(test, 0);
	struct refresh_fixture *f = k->f;
	u8 ink = 3;

	f->epd->hold_black = c->hold_black;
	paint(k, everything(k), BLACK);
	KUNIT_ASSERT_EQ(test, commit(k, c->request), 0);

	if (c->end != AT_ONCE) {
		/* Compositors repeat their frame. */
		pass_time(f, 10000);
		KUNIT_ASSERT_EQ(test, commit(k, c->request), 0);
		pass_time(f, 10000);
		KUNIT_EXPECT_EQ(test, f->status.refreshes, c->later);
	}

	if (c->end == BY_LEAVING)
		epaper_kms_set_master(f->epd, false);
	else if (c->end == BY_STOPPING)
		epaper_refresh_stop(f->r);
	pass_time(f, c->end == BY_WAITING ? 10000 : 0);
	KUNIT_EXPECT_EQ(test, f->status.refreshes, c->later + !c->dropped);

	if (c->dropped && c->end == BY_LEAVING) {
		KUNIT_EXPECT_TRUE(test, is_drawn(f));
		KUNIT_EXPECT_EQ(test, epaper_refresh_read(f->r, 0, 1, &ink),
				c->later ? 0 : -ENODATA);
		KUNIT_EXPECT_EQ(test, ink, 3);
	}
}

static void kms_black_frame_spares_a_waiting_one(struct kunit *test)
{
	struct kms_fixture *k = start_white(test, 0);
	struct refresh_fixture *f = k->f;
	u8 inks[2];

	f->epd->hold_black = true;
	epaper_refresh_set(f->r, &f->r->settings.min_interval_ms, 60000);
	paint(k, (struct drm_mode_rect){ 0, 0, 1, 1 }, BLACK);
	KUNIT_ASSERT_EQ(test, commit(k, (struct kms_request){ .event = true }), 0);
	paint(k, everything(k), BLACK);
	KUNIT_ASSERT_EQ(test, commit(k, (struct kms_request){ .event = true }), 0);
	epaper_kms_set_master(f->epd, false);

	pass_time(f, 60000);
	KUNIT_EXPECT_EQ(test, f->status.refreshes, 2);
	KUNIT_EXPECT_EQ(test, epaper_refresh_read(f->r, 0, sizeof(inks), inks), 0);
	KUNIT_EXPECT_MEMEQ(test, inks, "\0\3", sizeof(inks));
}

static struct kunit_case kms_tests[] = {
	KUNIT_CASE(kms_black_frame_spares_a_waiting_one),
	KUNIT_CASE_PARAM(kms_reads_only_the_damage, turn_gen_params),
	KUNIT_CASE(kms_reads_a_new_master_whole),
	KUNIT_CASE(kms_redraws_with_a_new_dither),
	KUNIT_CASE(kms_refuses_to_move_the_plane),
	KUNIT_CASE(kms_keeps_the_picture_while_off),
	KUNIT_CASE(kms_waits_for_a_vblank_only_on_request),
	KUNIT_CASE(kms_does_not_wait_for_the_ink),
	KUNIT_CASE_PARAM(kms_frame_reads_as_it_was_drawn, turn_gen_params),
	KUNIT_CASE_PARAM(kms_black_frame, black_gen_params),
	{}
};

static struct kunit_suite kms_suite = {
	.name = "epaper_kms",
	.test_cases = kms_tests,
};

kunit_test_suite(kms_suite);
