/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's chip layer on the test board, with pictures to draw */
#ifndef EPAPER_TEST_RIG_H
#define EPAPER_TEST_RIG_H

#include "epaper_chip.h"
#include "epaper_test_host.h"

/*
 * The pictures are noise, which shows any byte out of place. In a transcript
 * each has its letter for its black and white plane.
 *
 * B and C differ from A in 40x24 pixels at (16, 72), which are "a", "b" and "c".
 * D differs from B in the last byte of the last 24 rows, which is "d".
 * R is A with the plane "red". G is grey, with the planes "high" and "low".
 */
enum epaper_picture { PICTURE_A, PICTURE_B, PICTURE_C, PICTURE_D, PICTURE_R, PICTURE_G, PICTURES };

/**
 * struct epaper_rig - a controller under test
 * @test: the test
 * @host: its board
 * @board: the driver's view of that
 * @chip: the driver's state
 * @pictures: the pictures
 * @glass: the one that was last drawn, if it is known and not grey
 */
struct epaper_rig {
	struct kunit *test;
	struct epaper_host *host;
	struct epaper_board board;
	struct epaper_chip chip;
	struct epaper_frame pictures[PICTURES];
	const struct epaper_frame *glass;
};

/* The refreshes have the values of their modes, plus one. */
enum epaper_action {
	DO_END, DO_FULL, DO_FAST, DO_PARTIAL, DO_GREY,
	DO_POWER_OFF, DO_SLEEP, DO_MEASURE, DO_LOSE_POWER,
};

enum epaper_rig_border { BORDER_WHITE, BORDER_BLACK, BORDER_RED, BORDER_FLOATING };

/**
 * struct epaper_step - a request to the chip layer, and what it must send
 * @action: the request
 * @wire: the transcript
 * @picture: what to draw
 * @border: the border to draw
 * @temperature: to draw with, or 0 for none; or the result of %DO_MEASURE
 * @answer: what the controller answers to %DO_MEASURE
 * @dead_line: every other read gives that answer too
 */
struct epaper_step {
	enum epaper_action action;
	const char *wire;
	enum epaper_picture picture;
	enum epaper_rig_border border;
	int temperature;
	u8 answer[2];
	bool dead_line;
};

/**
 * struct epaper_test_waveform - a waveform as if from a file
 * @writes: its commands, as in a transcript. Parameters called "lut", or "lut0"
 *	and so on, are noise of the command's full length.
 * @grey_map: as in &struct epaper_waveform
 * @differential: likewise
 */
struct epaper_test_waveform {
	const char *writes;
	u8 grey_map;
	bool differential;
};

/**
 * struct epaper_script - a test case
 * @name: its name
 * @board: the board
 * @steps: what is done on it, from cold
 * @file_modes: EPAPER_HAS_* bits of the modes that come from a waveform file
 * @waveform: the waveform for those
 */
struct epaper_script {
	const char *name;
	struct epaper_host_config board;
	struct epaper_step steps[8];
	unsigned int file_modes;
	const struct epaper_test_waveform *waveform;
};

/* The shortest pulse that a board can have, for tests that need not wait for the usual one */
#define EPAPER_RIG_RESET_US	50

/* A pulse, and the wait for the controller to start */
#define RESET	"reset release wait "

struct epaper_rig *epaper_rig_create(struct kunit *test, const struct epaper_host_config *config);
int epaper_rig_do(struct epaper_rig *rig, const struct epaper_step *step);
int epaper_rig_draw(struct epaper_rig *rig, enum epaper_action action,
		    enum epaper_picture picture);
void epaper_rig_run_script(struct kunit *test, const struct epaper_script *script);

#endif
