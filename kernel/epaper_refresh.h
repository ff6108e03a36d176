/* SPDX-License-Identifier: GPL-2.0-only */
/* The worker that brings frames to the glass, with its settings and status */
#ifndef EPAPER_REFRESH_H
#define EPAPER_REFRESH_H

#include <linux/completion.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/ratelimit_types.h>
#include <linux/workqueue.h>

#include "epaper_backend.h"
#include "epaper_board.h"
#include "epaper_policy.h"
#include "epaper_thermal.h"

/* The sysfs group whose attributes are notified of changes */
#define EPAPER_SYSFS_GROUP	"epaper"

#define EPAPER_ERROR_LEN	160

enum epaper_state {
	EPAPER_STATE_IDLE,
	EPAPER_STATE_REFRESHING,
	EPAPER_STATE_ASLEEP,
	EPAPER_STATE_ERROR,
};

/**
 * enum epaper_news - what a commit has made of the pending frame
 * @EPAPER_NEW_PICTURE: it has changed
 * @EPAPER_SAME_PICTURE: no pixel has changed
 * @EPAPER_NO_PICTURE: it has become the black with which a program starts
 */
enum epaper_news {
	EPAPER_NEW_PICTURE,
	EPAPER_SAME_PICTURE,
	EPAPER_NO_PICTURE,
};

/**
 * struct epaper_settings - what the user can choose
 * @mode: the &enum epaper_mode to ask the policy for
 * @next_mode: the same for the next commit only, or %EPAPER_NONE
 * @quick_limit: fast and partial refreshes between two full ones
 * @pause_ms: the pause for which a full refresh that is owed waits; 0 for none
 * @extra_modes: EPAPER_HAS_* bits of optional modes that the policy may choose
 * @idle_refresh_s: time after which an untouched picture is refreshed; 0 never
 * @min_interval_ms: least time between refreshes
 * @border: an ink number, or %EPAPER_BORDER_FLOATING
 */
struct epaper_settings {
	unsigned int mode;
	unsigned int next_mode;
	unsigned int quick_limit;
	unsigned int pause_ms;
	unsigned int extra_modes;
	unsigned int idle_refresh_s;
	unsigned int min_interval_ms;
	unsigned int border;
};

/**
 * struct epaper_status - what the user can see
 * @state: the state
 * @refreshes: successful refreshes
 * @runs: times that the worker has run
 * @holds: blank frames that were held back
 * @errors: failures
 * @last_mode: mode of the last successful refresh, or %EPAPER_NONE
 * @last_ms: the time it took
 * @error: the last failure; empty once a refresh has succeeded
 * @temperature: the controller's last measurement, or %EPAPER_NO_TEMPERATURE
 */
struct epaper_status {
	enum epaper_state state;
	unsigned long refreshes;
	unsigned long runs;
	unsigned long holds;
	unsigned long errors;
	enum epaper_mode last_mode;
	unsigned int last_ms;
	char error[EPAPER_ERROR_LEN];
	int temperature;
};

/**
 * struct epaper_refresh - the worker that brings frames to the glass
 * @dev: the SPI device
 * @board: the panel
 * @backend: has the frames and the controller
 * @work: draws the pending frame when it is due
 * @settle_work: switches the high voltage off, and reports a disturbance
 * @doze_work: asks for deep sleep again, once @awake_until has passed
 * @expected: a frame is about to be committed
 * @trust_short: believe a refresh however soon it ends; for simulated ink
 * @chip_lock: protects the controller; held for a whole refresh. Taken
 *	before @lock, and after a runtime PM reference.
 * @stopped: it is to be left asleep; under @chip_lock
 * @awake_until: until when another small change is expected; under @chip_lock
 * @measured_until: until when hwmon does not wake it again; under @chip_lock
 * @pace: how long each mode takes; belongs to @work
 * @broken_modes: EPAPER_HAS_* bits of quick modes that ended too soon; belongs
 *	to @work
 * @unasked: the frame is being drawn for the ink's sake alone; belongs to @work
 * @rhythm: the run of small changes; belongs to @work
 * @partial_count: refreshes in a row that drove only an area; belongs to @work
 * @thermal: the zone and the rated range; belongs to @work
 * @lock: protects the pending frame and all that follows; never held while
 *	waiting for the panel
 * @settings: the user's choices
 * @status: the user's view
 * @timing: when to draw; &epaper_timing.elapsed_ms and the intervals are
 *	filled in for each decision
 * @pending_mode: mode asked for the pending frame alone, or %EPAPER_NONE
 * @held_until: when that stops waiting for a better one, on the boot-time clock
 * @border_waits: a new border waits for the full refresh that is announced
 * @quick_count: fast and partial refreshes since a full one
 * @planned: the last of them was asked for by %EPAPER_PARTIAL_ALWAYS
 * @blink: the recent small changes
 * @put_off_until: when an unasked refresh may be tried again, on that clock
 * @stream: the recent commits
 * @drawing: the worker has taken a frame
 * @drawing_awaited: a program may be waiting for that, and it has not failed
 * @lacks_file: nothing can be drawn until a waveform file appears; only @work
 *	changes it
 * @look_at: when to look for that again, on the boot-time clock
 * @glass_known: the glass shows the last frame drawn
 * @log_limit: for failures; the panel's own, so that it cannot mute another
 * @stopping: no refresh is to begin
 * @owed: but for one, of the pending frame
 * @drained: completed once that is over, and no other is running
 * @ended: when the last refresh or failure ended, on the boot-time clock; or 0
 * @rested_since: the same, with partial refreshes left out
 */
struct epaper_refresh {
	struct device *dev;
	struct epaper_board *board;
	struct epaper_backend *backend;
	struct delayed_work work;
	struct delayed_work settle_work;
	struct delayed_work doze_work;
	bool expected;
	bool trust_short;

	struct mutex chip_lock; /* see above */
	bool stopped;
	ktime_t awake_until;
	ktime_t measured_until;

	struct epaper_pace pace[EPAPER_NONE];
	unsigned int broken_modes;
	bool unasked;
	struct epaper_rhythm rhythm;
	unsigned int partial_count;
	struct epaper_thermal thermal;

	struct mutex lock; /* see above */
	struct epaper_settings settings;
	struct epaper_status status;
	struct epaper_timing timing;
	enum epaper_mode pending_mode;
	ktime_t held_until;
	bool border_waits;
	unsigned int quick_count;
	bool planned;
	struct epaper_blink blink;
	ktime_t put_off_until;
	struct epaper_stream stream;
	bool drawing;
	bool drawing_awaited;
	bool lacks_file;
	ktime_t look_at;
	bool glass_known;
	struct ratelimit_state log_limit;
	bool stopping;
	bool owed;
	struct completion drained;
	ktime_t ended;
	ktime_t rested_since;
};

int epaper_refresh_init(struct epaper_refresh *r, struct spi_device *spi,
			struct epaper_board *board);
int epaper_refresh_drain(struct epaper_refresh *r);
void epaper_refresh_halt(struct epaper_refresh *r);
void epaper_refresh_stop(struct epaper_refresh *r);
void epaper_refresh_start(struct epaper_refresh *r);
int epaper_refresh_sleep(struct epaper_refresh *r);

void epaper_refresh_expect(struct epaper_refresh *r, bool expected);
void epaper_refresh_new_program(struct epaper_refresh *r);
void epaper_refresh_begin(struct epaper_refresh *r);
void epaper_refresh_submit(struct epaper_refresh *r, enum epaper_news news);
void epaper_refresh_abandon(struct epaper_refresh *r);
void epaper_refresh_end_hold(struct epaper_refresh *r);
void epaper_refresh_program_left(struct epaper_refresh *r);
int epaper_refresh_now(struct epaper_refresh *r);

void epaper_refresh_set(struct epaper_refresh *r, unsigned int *setting, unsigned int value);
void epaper_refresh_status(struct epaper_refresh *r, struct epaper_status *status);
int epaper_refresh_read(struct epaper_refresh *r, size_t first, size_t count, u8 *inks);

int epaper_refresh_temperature(struct epaper_refresh *r, long *temperature);
int epaper_refresh_diagnose(struct epaper_refresh *r, struct seq_file *m);

#endif
