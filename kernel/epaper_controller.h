/* SPDX-License-Identifier: GPL-2.0-only */
/* What describes a controller and its family */
#ifndef EPAPER_CONTROLLER_H
#define EPAPER_CONTROLLER_H

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/types.h>

struct device;
struct epaper_backend_ops;
struct epaper_board;
struct epaper_chip;
struct epaper_job;
struct epaper_lut_format;
struct seq_file;

/**
 * struct epaper_family - the command sequences of a family of controllers
 * @backend: what draws with it. All but @configure are for the raw backend.
 * @state_size: size of &epaper_chip.state
 * @sleeps_at_once: each picture ends in deep sleep
 * @busy_undocumented: BUSY between two operations is not known to be a fault
 * @configure: optional; complete the board from the family's own properties.
 *	Returns 0, or a negative error code that it has logged.
 * @init: set the registers, after a reset
 * @load: select the job's waveform and fill RAM
 * @drive: switch the high voltage on and refresh. It may be left on only
 *	with &epaper_job.stay_on.
 * @power_off: switch the high voltage off
 * @sleep: enter deep sleep
 * @temperature: measure, in millidegrees Celsius, with the high voltage off;
 *	%EPAPER_NO_TEMPERATURE if the answer cannot be a measurement
 * @diagnose: run the self-tests, which may overwrite RAM, and print the results
 *
 * The last two are needed only with &epaper_controller.read_hz. Errors are left
 * in &epaper_bus.err.
 */
struct epaper_family {
	const struct epaper_backend_ops *backend;
	size_t state_size;
	bool sleeps_at_once;
	bool busy_undocumented;
	int (*configure)(struct epaper_board *board, struct device *dev);
	void (*init)(struct epaper_chip *chip);
	void (*load)(struct epaper_chip *chip, const struct epaper_job *job);
	void (*drive)(struct epaper_chip *chip, const struct epaper_job *job);
	void (*power_off)(struct epaper_chip *chip);
	void (*sleep)(struct epaper_chip *chip);
	int (*temperature)(struct epaper_chip *chip);
	void (*diagnose)(struct epaper_chip *chip, struct seq_file *m);
};

/* For glass on a controller that has only RAM and waveforms; in epaper_raw.c */
extern const struct epaper_backend_ops epaper_raw_backend;

/* For &epaper_controller.lut */
#define EPAPER_LUT(format)	PTR_IF(IS_ENABLED(CONFIG_DRM_EPAPER_WAVEFORM_FILES), format)

/* Properties that only some controllers take */
#define EPAPER_TAKES_GATE_ORDER		BIT(0)
#define EPAPER_TAKES_SOURCE_OFFSET	BIT(1)
#define EPAPER_TAKES_EXTERNAL_SENSOR	BIT(2)

/**
 * struct epaper_controller - one type of controller
 * @name: its compatible, without the vendor
 * @family: its command sequences
 * @quirks: how it differs from its relatives, for @family alone
 * @lut: the waveforms that it takes from a file, or NULL
 * @max_width: sources
 * @max_height: gates
 * @write_hz: highest clock for writes
 * @read_hz: highest clock for reads, or 0 if it is not read
 * @chip_selects: 2 for a pair of chips, whose chip selects are GPIOs; else 0
 * @properties: EPAPER_TAKES_* bits
 * @nop: its empty command, or 0 if it has none
 * @read_per_byte: it puts out a byte at each fall of chip select
 * @write_per_byte: it is known to take only one byte at each
 * @keeps_ram: it has a deep sleep that is documented to keep RAM
 * @hidden_old_plane: no command writes the old plane; each refresh fills it
 */
struct epaper_controller {
	const char *name;
	const struct epaper_family *family;
	const void *quirks;
	const struct epaper_lut_format *lut;
	u16 max_width;
	u16 max_height;
	u32 write_hz;
	u32 read_hz;
	u8 chip_selects;
	u8 properties;
	u8 nop;
	bool read_per_byte;
	bool write_per_byte;
	bool keeps_ram;
	bool hidden_old_plane;
};

#endif
