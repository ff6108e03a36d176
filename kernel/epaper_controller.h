/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_CONTROLLER_H
#define EPAPER_CONTROLLER_H

#include <linux/types.h>

struct epaper_chip;
struct epaper_job;
struct seq_file;

/**
 * struct epaper_family - the command sequences of a family of controllers
 * @init: set the registers, after a reset
 * @load: select the job's waveform and fill RAM
 * @drive: switch the high voltage on and refresh. Only a partial refresh may
 *	leave it on.
 * @power_off: switch the high voltage off
 * @sleep: enter deep sleep
 * @temperature: measure, in millidegrees Celsius, with the high voltage off;
 *	%EPAPER_NO_TEMPERATURE if the answer cannot be a measurement
 * @diagnose: run the self-tests, which may overwrite RAM, and print the results
 *
 * Errors are left in &epaper_bus.err.
 */
struct epaper_family {
	void (*init)(struct epaper_chip *chip);
	void (*load)(struct epaper_chip *chip, const struct epaper_job *job);
	void (*drive)(struct epaper_chip *chip, const struct epaper_job *job);
	void (*power_off)(struct epaper_chip *chip);
	void (*sleep)(struct epaper_chip *chip);
	int (*temperature)(struct epaper_chip *chip);
	void (*diagnose)(struct epaper_chip *chip, struct seq_file *m);
};

/* Waveform files store these values. */
enum epaper_controller_id {
	EPAPER_SSD1677 = 0x1677,
	EPAPER_SSD1680 = 0x1680,
	EPAPER_SSD1681 = 0x1681,
	EPAPER_SSD1683 = 0x1683,
	EPAPER_UC8179 = 0x8179,
};

/**
 * struct epaper_controller - one type of controller
 * @name: its compatible, without the vendor
 * @id: its number
 * @family: its command sequences
 * @max_width: sources
 * @max_height: gates
 * @write_hz: highest clock for writes
 * @read_hz: highest clock for reads
 * @nop: its empty command, or 0 if it has none
 * @keeps_ram: it has a deep sleep that is documented to keep RAM
 * @lut_size: bytes in its register LUT
 * @voltages_size: bytes of voltage settings that go with a LUT
 */
struct epaper_controller {
	const char *name;
	enum epaper_controller_id id;
	const struct epaper_family *family;
	u16 max_width;
	u16 max_height;
	u32 write_hz;
	u32 read_hz;
	u8 nop;
	bool keeps_ram;
	u16 lut_size;
	u8 voltages_size;
};

extern const struct epaper_controller epaper_ssd1677;
extern const struct epaper_controller epaper_ssd1680;
extern const struct epaper_controller epaper_ssd1681;
extern const struct epaper_controller epaper_ssd1683;
extern const struct epaper_controller epaper_uc8179;

#endif
