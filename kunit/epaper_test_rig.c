// SPDX-License-Identifier: GPL-2.0-only
/* Pictures and scripts for the tests of the chip layer */

#include <linux/hex.h>
#include <linux/prandom.h>

#include "epaper_controller.h"
#include "epaper_policy.h"
#include "epaper_test_rig.h"

static u8 *rig_alloc(struct epaper_rig *rig, size_t size)
{
	u8 *data = kunit_kmalloc(rig->test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(rig->test, data);

	return data;
}

/* Fills @data with noise, which depends on nothing but the names before it. */
static void rig_noise(struct epaper_rig *rig, const char *name, u8 *data, size_t size)
{
	struct rnd_state rng;

	prandom_seed_state(&rng, rig->host->wire.named);
	prandom_bytes_state(&rng, data, size);
	epaper_wire_name(&rig->host->wire, name, data, size);
}

static void rig_patch(struct epaper_rig *rig, const char *name, struct epaper_frame *frame,
		      struct epaper_window window)
{
	u8 *patch = rig_alloc(rig, epaper_window_size(window));
	unsigned int x, y;

	rig_noise(rig, name, patch, epaper_window_size(window));
	for (y = window.y1; y < window.y2; y++)
		for (x = window.x1; x < window.x2; x++)
			frame->plane[0][y * frame->pitch + x] = *patch++;
}

static void rig_make_pictures(struct epaper_rig *rig)
{
	static const char * const names[] = { "A", "B", "C", "D" };
	const struct epaper_window small = { 2, 72, 7, 96 };
	const struct epaper_panel *panel = &rig->board.panel;
	size_t size = epaper_plane_size(panel->width, panel->height);
	struct epaper_frame *p = rig->pictures;
	unsigned int i;

	for (i = 0; i < PICTURES; i++)
		epaper_frame_init(&p[i], panel->width, panel->height, panel->inks,
				  EPAPER_MAX_PLANES, rig_alloc(rig, EPAPER_MAX_PLANES * size));

	rig_noise(rig, names[PICTURE_A], p[PICTURE_A].plane[0], size);
	rig_patch(rig, "a", &p[PICTURE_A], small);
	for (i = PICTURE_B; i <= PICTURE_D; i++) {
		memcpy(p[i].plane[0], p[PICTURE_A].plane[0], size);
		epaper_wire_name(&rig->host->wire, names[i], p[i].plane[0], size);
	}

	rig_patch(rig, "b", &p[PICTURE_B], small);
	rig_patch(rig, "c", &p[PICTURE_C], small);
	memcpy(p[PICTURE_D].plane[0], p[PICTURE_B].plane[0], size);
	rig_patch(rig, "d", &p[PICTURE_D],
		  (struct epaper_window){ p->pitch - 1, p->height - 24, p->pitch, p->height });

	rig_noise(rig, "red", p[PICTURE_R].plane[1], size);
	for (i = 0; i < size; i++) {
		p[PICTURE_R].plane[1][i] &= p[PICTURE_A].plane[0][i];
		p[PICTURE_R].plane[0][i] = p[PICTURE_A].plane[0][i] & ~p[PICTURE_R].plane[1][i];
	}

	p[PICTURE_G].inks = &epaper_inks_grey;
	rig_noise(rig, "high", p[PICTURE_G].plane[1], size);
	rig_noise(rig, "low", p[PICTURE_G].plane[0], size);
}

struct epaper_rig *epaper_rig_create(struct kunit *test, const struct epaper_host_config *config)
{
	struct epaper_rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);
	struct spi_device *spi;

	KUNIT_ASSERT_NOT_NULL(test, rig);
	rig->test = test;
	rig->host = epaper_host_create(test, config);
	spi = epaper_host_add_unbound(rig->host);

	KUNIT_ASSERT_EQ(test, epaper_board_init(&rig->board, spi), 0);
	KUNIT_ASSERT_EQ(test, epaper_chip_init(&rig->chip, spi, &rig->board), 0);

	/* Whatever the machine has installed is no part of the test. */
	rig->board.waveforms.modes = 0;
	/* A loaded machine can stretch any pulse. */
	rig->board.harmless_us = U32_MAX;
	/* Few tests have anything to gain from waiting. */
	rig->chip.bus.pause_ms = (struct epaper_pauses){};
	rig_make_pictures(rig);

	return rig;
}

static int rig_refresh(struct epaper_rig *rig, const struct epaper_step *step)
{
	static const unsigned int borders[] = {
		EPAPER_WHITE, EPAPER_BLACK, EPAPER_FIRST_COLOUR, EPAPER_BORDER_FLOATING,
	};
	struct epaper_job job = {
		.mode = step->action - DO_FULL,
		.frame = &rig->pictures[step->picture],
		.glass = rig->glass,
		.stay_on = step->action == DO_PARTIAL,
		.border = borders[step->border],
		.temperature = step->temperature ?: EPAPER_NO_TEMPERATURE,
	};
	int ret;

	if (step->action == DO_PARTIAL)
		epaper_frame_diff(job.glass, job.frame, &job.area);
	else
		job.area = (struct epaper_region){ 1, { epaper_frame_window(job.frame) } };

	ret = epaper_chip_refresh(&rig->chip, &job);
	rig->glass = ret || epaper_frame_is_grey(job.frame) ? NULL : job.frame;

	return ret;
}

static int rig_measure(struct epaper_rig *rig, const struct epaper_step *step)
{
	int temperature;

	memcpy(rig->host->answers[rig->host->config.uc8179 ? 0x40 : 0x1b], step->answer,
	       sizeof(step->answer));
	rig->host->answers[0x2f][0] = step->dead_line ? step->answer[0] : 0x01;
	rig->host->answers[0x70][6] = step->dead_line ? step->answer[0] : 0x0c;
	temperature = epaper_chip_temperature(&rig->chip);
	KUNIT_EXPECT_EQ(rig->test, temperature,
			rig->chip.bus.err ? EPAPER_NO_TEMPERATURE : step->temperature);

	return rig->chip.bus.err;
}

/* Return: the chip layer's error code. The transcript is left to the caller. */
int epaper_rig_do(struct epaper_rig *rig, const struct epaper_step *step)
{
	switch (step->action) {
	case DO_POWER_OFF:
		return epaper_chip_power_off(&rig->chip);
	case DO_SLEEP:
		return epaper_chip_sleep(&rig->chip);
	case DO_MEASURE:
		return rig_measure(rig, step);
	case DO_LOSE_POWER:
		epaper_host_power(rig->host, false);
		epaper_host_power(rig->host, true);
		return 0;
	default:
		return rig_refresh(rig, step);
	}
}

int epaper_rig_draw(struct epaper_rig *rig, enum epaper_action action,
		    enum epaper_picture picture)
{
	return rig_refresh(rig, &(struct epaper_step){ .action = action, .picture = picture });
}

static void rig_add_write(struct epaper_rig *rig, struct epaper_waveform *wf, const char *word)
{
	const struct epaper_lut_command *known = rig->board.panel.controller->lut->commands;
	const char *value = word + strlen("00:");
	size_t length = strlen(value) / 2;
	u8 command;

	KUNIT_ASSERT_EQ(rig->test, hex2bin(&command, word, 1), 0);
	while (known->max && known->command != command)
		known++;
	KUNIT_ASSERT_NE_MSG(rig->test, known->max, 0, "no file may send %s", word);

	if (strstarts(value, "lut"))
		rig_noise(rig, value, epaper_waveform_add(wf, command, known->max), known->max);
	else
		KUNIT_ASSERT_EQ(rig->test, 0,
				hex2bin(epaper_waveform_add(wf, command, length), value, length));
}

static void rig_add_waveforms(struct epaper_rig *rig, const struct epaper_script *script)
{
	const struct epaper_test_waveform *wanted = script->waveform;
	char *words = (char *)rig_alloc(rig, strlen(wanted->writes) + 1);
	struct epaper_waveforms *set = &rig->board.waveforms;
	struct epaper_waveform *wf = &set->mode[0];
	unsigned int i;

	*wf = (struct epaper_waveform){
		.grey_map = wanted->grey_map,
		.differential = wanted->differential,
	};
	strscpy(words, wanted->writes, strlen(wanted->writes) + 1);
	while (words)
		rig_add_write(rig, wf, strsep(&words, " "));

	for (i = 1; i < ARRAY_SIZE(set->mode); i++)
		set->mode[i] = *wf;
	set->modes = script->file_modes;
}

void epaper_rig_run_script(struct kunit *test, const struct epaper_script *script)
{
	struct epaper_rig *rig = epaper_rig_create(test, &script->board);
	unsigned int i;

	rig->board.reset_us = EPAPER_RIG_RESET_US;
	if (script->file_modes)
		rig_add_waveforms(rig, script);

	for (i = 0; i < ARRAY_SIZE(script->steps) && script->steps[i].action; i++) {
		const struct epaper_step *step = &script->steps[i];

		KUNIT_ASSERT_EQ_MSG(test, epaper_rig_do(rig, step), 0, "step %u: %s",
				    i, rig->chip.bus.fault);
		KUNIT_EXPECT_STREQ_MSG(test, epaper_host_take(rig->host), step->wire, "step %u", i);
	}
}
