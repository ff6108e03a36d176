// SPDX-License-Identifier: GPL-2.0-only
/* The waveform file parser. The tables here are made up, and unfit for any glass. */

#include <kunit/test.h>

#include <linux/crc32.h>
#include <linux/prandom.h>

#include "compat.h"
#include "controllers/ssd16xx.h"
#include "controllers/uc8179.h"
#include "epaper_inks.h"
#include "epaper_panel.h"

/* Offsets in a file of version 1, the last six being those of its first record */
enum {
	MAGIC, VERSION = 4, RECORDS, CONTROLLER, SIZE = 8,
	MODE = 12, FLAGS, GREY_MAP, RESERVED, LENGTH, LUT = 18,
};

#define CRC_SIZE	4

/* A controller, with where a LUT has its first length, and good voltages */
static const struct target {
	const char *name;
	const struct epaper_controller *controller;
	u16 id;
	unsigned int lut_size, timing, voltages_size;
	u8 voltages[6];
} targets[] = {
	{ "ssd1680", &epaper_ssd1680, 0x1680, 153, 60, 6, { 0x22, 0x17, 0x41, 0xa8, 0x32, 0x30 } },
	{ "ssd1677", &epaper_ssd1677, 0x1677, 105, 50, 5, { 0x17, 0x41, 0xa8, 0x32, 0x30 } },
	{ "uc8179", &epaper_uc8179, 0x8179, 252, 1, 5, { 0x07, 0x3a, 0x3a, 0x20, 0x06 } },
	{ "ssd1681", &epaper_ssd1681, 0x1681, 153, 60, 6, { 0x07, 0x00, 0x4b, 0x23, 0x0a, 0x08 } },
	{ "ssd1683", &epaper_ssd1683, 0x1683, 227, 169, 6, { 0x07, 0x03, 0x21, 0xcc, 0x3a, 0x78 } },
};

KUNIT_ARRAY_PARAM_DESC(target, targets, name);

#define SSD1680		(&targets[0])
#define SSD1677		(&targets[1])
#define UC8179		(&targets[2])
#define SSD1681		(&targets[3])
#define SSD1683		(&targets[4])

struct waveform_fixture {
	struct epaper_waveforms set;
	struct epaper_panel panel;
	size_t size;
	u8 file[1200];
};

static int waveform_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct waveform_fixture), GFP_KERNEL);

	return test->priv ? 0 : -ENOMEM;
}

static void seal(struct waveform_fixture *f)
{
	size_t end = f->size - CRC_SIZE;

	put_unaligned_le32(~crc32_le(~0, f->file, end), f->file + end);
}

/* Makes a good file of version 1, with a waveform of ten frames for each of @modes. */
static struct waveform_fixture *build(struct kunit *test, const struct target *t,
				      unsigned long modes)
{
	size_t lut_size = t->lut_size, length = lut_size + t->voltages_size;
	struct waveform_fixture *f = test->priv;
	u8 *record = f->file + MODE;
	unsigned int mode;

	memset(f, 0, sizeof(*f));
	f->panel.controller = t->controller;
	f->panel.inks = &epaper_inks_bw;
	memcpy(f->file, "EPWF\1", 5);
	put_unaligned_le16(t->id, f->file + CONTROLLER);

	for_each_set_bit(mode, &modes, EPAPER_NONE) {
		u8 *lut = record + LUT - MODE;

		f->file[RECORDS]++;
		record[0] = mode;
		record[GREY_MAP - MODE] = mode == EPAPER_GREY ? 0xe4 : 0;
		put_unaligned_le16(length, record + LENGTH - MODE);
		lut[t->timing] = 10;
		if (t == UC8179)
			lut[5] = 1;
		if (t == SSD1683) {
			/* The table for black begins at the same byte in both display modes. */
			record[FLAGS - MODE] = mode == EPAPER_GREY;
			lut[168] = 1;
			lut[173] = 1;
			lut[224] = 0x02;
		}
		memcpy(lut + lut_size, t->voltages, length - lut_size);
		record = lut + length;
	}

	f->size = record - f->file + CRC_SIZE;
	put_unaligned_le32(f->size, f->file + SIZE);
	seal(f);

	return f;
}

/* Parses a copy of the exact size, so that KASAN sees a read past its end. */
static const char *parse(struct kunit *test)
{
	struct waveform_fixture *f = test->priv;
	u8 *copy = kmemdup(f->file, f->size, GFP_KERNEL);
	const char *reason;

	KUNIT_ASSERT_NOT_NULL(test, copy);
	reason = epaper_waveforms_parse(&f->set, &f->panel, copy, f->size);
	kfree(copy);
	KUNIT_ASSERT_EQ(test, !!reason, !f->set.modes);

	return reason;
}

/* Return: the parameters of all its commands but the tables, in hexadecimal. */
static const char *registers(struct kunit *test, const struct epaper_waveform *wf)
{
	const struct epaper_waveform_write *w;
	char *text = kunit_kzalloc(test, 200, GFP_KERNEL);
	int len = 0;

	KUNIT_ASSERT_NOT_NULL(test, text);
	for (w = wf->writes; w < wf->writes + wf->count; w++)
		if (w->length < 16)
			len += scnprintf(text + len, 200 - len, "%02x:%*phN ", w->command,
					 w->length, wf->bytes + w->at);

	return strim(text);
}

/* Users have such files, so this one must never need a change. */
static const u8 version_1[340] = {
	0x45, 0x50, 0x57, 0x46, 0x01, 0x02, 0x80, 0x16, 0x54, 0x01, 0x00, 0x00,
	/* Partial, with voltages */
	0x02, 0x00, 0x00, 0x00, 0x9f, 0x00,
	[30] = 0x80, [42] = 0x40, [78] = 0x0a, 0x02, 0x01, 0x03, 0x00, 0x00, 0x01, [162] = 0x22,
	[171] = 0x22, 0x17, 0x41, 0xa8, 0x32, 0x30,
	/* Grey, in display mode 2, without voltages */
	0x03, 0x01, 0x1b, 0x00, 0x99, 0x00,
	0x60, [320] = 0x00, 0x00, 0x00, 0x04, 0x01, 0x02, 0x00,
	[336] = 0x3d, 0xef, 0xc8, 0x49,
};

static void waveform_version_1(struct kunit *test)
{
	struct waveform_fixture *f = build(test, SSD1680, 0);
	const struct epaper_waveform *partial = &f->set.mode[EPAPER_PARTIAL];
	const struct epaper_waveform *grey = &f->set.mode[EPAPER_GREY];

	f->size = sizeof(version_1);
	memcpy(f->file, version_1, f->size);
	KUNIT_ASSERT_NULL(test, parse(test));
	KUNIT_EXPECT_EQ(test, f->set.modes, EPAPER_HAS_PARTIAL | EPAPER_HAS_GREY);

	KUNIT_EXPECT_MEMEQ(test, epaper_waveform_find(partial, 0x32), version_1 + 18, 153);
	KUNIT_EXPECT_STREQ(test, registers(test, partial), "3f:22 03:17 04:41a832 2c:30");
	KUNIT_EXPECT_TRUE(test, partial->differential);
	KUNIT_EXPECT_EQ(test, partial->duration_ms, 2 * (2 * (10 + 2) + 3) * 20);

	KUNIT_EXPECT_MEMEQ(test, epaper_waveform_find(grey, 0x32), version_1 + 183, 153);
	KUNIT_EXPECT_STREQ(test, registers(test, grey), "");
	KUNIT_EXPECT_TRUE(test, grey->differential);
	KUNIT_EXPECT_EQ(test, grey->grey_map, 0x1b);
	KUNIT_EXPECT_EQ(test, grey->duration_ms, 3 * (4 + 1) * 20);

	build(test, UC8179, EPAPER_HAS_PARTIAL);
	KUNIT_ASSERT_NULL(test, parse(test));
	KUNIT_EXPECT_STREQ(test, registers(test, partial), "01:07073a3a 82:20 30:06");
}

#define VOLTS_1680	(LUT + 153)
#define VOLTS_1677	(LUT + 105)
#define VOLTS_1683	(LUT + 227)
#define VOLTS_8179	(LUT + 252)

/* Changes to a good file, of a full waveform unless @modes is set */
static const struct edit_case {
	const char *name;
	const struct target *target;
	struct {
		u16 at;
		u8 value;
	} edits[4];
	const char *reason;
	unsigned int duration_ms;
	unsigned int modes;
	bool red, stale_crc;
} edit_cases[] = {
	{ "magic", SSD1680, { { MAGIC + 3, 'f' } }, "not a waveform file" },
	{ "version", SSD1680, { { VERSION, 3 } }, "version is unknown" },
	{ "size too large", SSD1680, { { SIZE + 3, 0x80 } }, "truncated" },
	{ "size too small", SSD1680, { { SIZE, 20 } }, "longer than its header says" },
	{ "checksum", SSD1680, { { LUT, 1 } }, "checksum", .stale_crc = true },
	{ "ssd1681 file", SSD1680, { { CONTROLLER, 0x81 } }, "another controller" },
	{ "no record", SSD1680, { { RECORDS, 0 } }, "holds no waveform" },
	{ "record missing", SSD1680, { { RECORDS, 2 } }, "past the end" },
	{ "record too long", SSD1680, { { LENGTH, 160 } }, "past the end" },
	{ "record too short", SSD1680, { { LENGTH, 157 } }, "wrong length" },
	{ "record without VCOM", SSD1680, { { LENGTH, 158 } }, "only some of its voltages" },
	{ "bytes left over", SSD1680, { { LENGTH, 153 } }, "bytes follow" },
	{ "unknown mode", SSD1680, { { MODE, 4 } }, "unknown mode" },
	{ "mode twice", SSD1680, { { MODE, 1 } }, "same mode",
	  .modes = EPAPER_HAS_FULL | EPAPER_HAS_FAST },
	{ "reserved byte", SSD1680, { { RESERVED, 1 } }, "unknown flags" },
	{ "unknown flag", SSD1680, { { FLAGS, 2 } }, "unknown flags", .modes = EPAPER_HAS_GREY },
	{ "mode 2 for full", SSD1680, { { FLAGS, 1 } }, "unknown flags" },
	{ "mode 2 on uc8179", UC8179, { { FLAGS, 1 } }, "unknown flags", .modes = EPAPER_HAS_GREY },
	{ "grey map for full", SSD1680, { { GREY_MAP, 0xe4 } }, "grey map" },
	{ "two greys alike", SSD1680, { { GREY_MAP, 0xe5 } }, "grey map",
	  .modes = EPAPER_HAS_GREY },

	{ "red glass, fast", SSD1680, { { MODE, 1 } }, NULL, 200, .red = true },
	{ "red glass, partial", SSD1680, { { MODE, 2 } }, "black and white", .red = true },
	{ "red glass, grey", SSD1680, {}, "black and white", .modes = EPAPER_HAS_GREY,
	  .red = true },
	{ "red glass, uc8179", UC8179, {}, "black and white", .red = true },
	{ "red glass, mode 1", SSD1683, {}, NULL, 200, .red = true },
	{ "red glass, mode 2", SSD1683, { { FLAGS, 1 } }, "black and white", .red = true },

	{ "ssd1683, full in mode 2", SSD1683, { { FLAGS, 1 } }, NULL, 200 },
	{ "ssd1683, fast in mode 2", SSD1683, { { MODE, 1 }, { FLAGS, 1 } }, NULL, 200 },
	{ "ssd1683, flag for partial", SSD1683, { { MODE, 2 }, { FLAGS, 1 } }, "unknown flags" },
	{ "ssd1683, grey in mode 1", SSD1683, { { FLAGS, 0 } }, "needs display mode 2",
	  .modes = EPAPER_HAS_GREY },
	{ "ssd1683, last group of mode 1", SSD1683,
	  { { LUT + 217, 2 }, { LUT + 221, 0x45 }, { LUT + 223, 3 } }, NULL, 800 },
	{ "ssd1683, the same in mode 2", SSD1683, { { MODE, 2 }, { LUT + 223, 3 } },
	  "not laid out" },
	{ "ssd1683, a table of mode 1", SSD1683,
	  { { LUT + 161, 1 }, { LUT + 162, 30 }, { LUT + 166, 1 } }, NULL, 600 },
	{ "ssd1683, no count", SSD1683, { { LUT + 168, 0 } }, "no frames" },
	{ "ssd1683, no count for the pair", SSD1683, { { LUT + 173, 0 } }, "no frames" },
	{ "ssd1683, too long", SSD1683, { { LUT + 168, 43 }, { LUT + 173, 7 } }, "more than 3000" },
	{ "ssd1683, 62.5 Hz", SSD1683, { { LUT + 224, 0x0a } }, NULL, 160 },
	{ "ssd1683, VCOM floats", SSD1683, { { LUT, 1 }, { LUT + 1, 0xc5 }, { LUT + 5, 1 } },
	  NULL, 200 },
	{ "ssd1683, VSH2 unset, used", SSD1683, { { VOLTS_1683 + 3 }, { LUT + 169, 0xca } },
	  "VSH2 is out" },
	{ "ssd1683, VSH2 unset in a pixel table of mode 2", SSD1683,
	  { { VOLTS_1683 + 3 }, { LUT + 42, 1 }, { LUT + 43, 0xc1 }, { LUT + 47, 1 } },
	  "VSH2 is out", .modes = EPAPER_HAS_PARTIAL },
	{ "ssd1683, which is the VCOM table of mode 1", SSD1683,
	  { { VOLTS_1683 + 3 }, { LUT + 42, 1 }, { LUT + 43, 0xc1 }, { LUT + 47, 1 } }, NULL, 200 },

	{ "VCOM at level 3", SSD1680, { { LUT + 48, 0xc0 } }, "undefined level" },
	{ "VCOM at level 3, ssd1677", SSD1677, { { LUT + 40, 0xc0 } }, "undefined level" },
	{ "VCOM at level 3, in an empty phase", SSD1680, { { LUT + 48, 0x3f } }, NULL, 200 },
	{ "frame rate of an empty group", SSD1680, { { LUT + 144, 0x2f } }, NULL, 200 },
	{ "frame rate of an odd group", SSD1680, { { LUT + 144, 0x2f }, { LUT + 67, 1 } },
	  "frame rate" },

	{ "end option", SSD1680, { { VOLTS_1680, 0x23 } }, "end option" },
	{ "VGH", SSD1680, { { VOLTS_1680 + 1, 0x18 } }, "VGH" },
	{ "VSH1", SSD1680, { { VOLTS_1680 + 2, 0x4c } }, "VSH1 is out" },
	{ "VSH2", SSD1680, { { VOLTS_1680 + 3, 0xcf } }, "VSH2 is out" },
	{ "VSH2 above VSH1", SSD1680, { { VOLTS_1680 + 3, 0x42 } }, "above VSH1" },
	{ "VSH2 unset, used", SSD1680, { { VOLTS_1680 + 3 }, { LUT + 36, 0xc0 } }, "VSH2 is out" },
	{ "VSH2 unset, in an empty phase", SSD1680, { { VOLTS_1680 + 3 }, { LUT, 0x3f } },
	  NULL, 200 },
	{ "VSH2 unset, used, ssd1677", SSD1677, { { VOLTS_1677 + 2 }, { LUT + 30, 0xc0 } },
	  "VSH2 is out" },
	{ "VSL", SSD1680, { { VOLTS_1680 + 4, 0x3c } }, "VSL" },
	{ "VCOM", SSD1680, { { VOLTS_1680 + 5, 0x79 } }, "VCOM" },
	{ "uc8179 without voltages", UC8179, { { LENGTH, 252 }, { LENGTH + 1, 0 } }, "lacks" },
	{ "uc8179 VGH", UC8179, { { VOLTS_8179, 0x08 } }, "VGH" },
	{ "uc8179 VDH", UC8179, { { VOLTS_8179 + 1, 0x40 } }, "VDH" },
	{ "uc8179 VDL", UC8179, { { VOLTS_8179 + 2, 0x40 } }, "VDL" },
	{ "uc8179 VCOM", UC8179, { { VOLTS_8179 + 3, 0x50 } }, "VCOM" },
	{ "uc8179 frame rate", UC8179, { { VOLTS_8179 + 4, 0x10 } }, "frame rate" },

	{ "no frames", SSD1680, { { LUT + 60, 0 } }, "no frames" },
	{ "3000 frames", SSD1680, { { LUT + 62, 29 }, { LUT + 66, 9 } }, NULL, 60000 },
	{ "3001 frames", SSD1680, { { LUT + 62, 29 }, { LUT + 66, 9 }, { LUT + 141, 1 } },
	  "more than 3000" },
	{ "ssd1677, last group", SSD1677, { { LUT + 98, 5 }, { LUT + 99, 2 } }, NULL, 500 },
	{ "uc8179, no repeat", UC8179, { { LUT + 5, 0 } }, "no frames" },
	{ "uc8179, longest table", UC8179, { { LUT + 214, 7 }, { LUT + 215, 3 } }, NULL, 420 },
	{ "uc8179, second group", UC8179, { { LUT + 7, 5 }, { LUT + 11, 1 } }, NULL, 300 },
	{ "uc8179, after count 0", UC8179, { { LUT + 7, 5 }, { LUT + 13, 5 }, { LUT + 17, 1 } },
	  "follows the empty" },
	{ "uc8179, after length 0", UC8179, { { LUT + 11, 1 }, { LUT + 13, 5 }, { LUT + 17, 1 } },
	  "follows the empty" },
	{ "uc8179, 100 Hz", UC8179, { { VOLTS_8179 + 4, 0x0b } }, NULL, 100 },
	{ "uc8179, too long", UC8179, { { LUT + 2, 10 }, { LUT + 5, 151 } }, "more than 3000" },
};

KUNIT_ARRAY_PARAM_DESC(edit, edit_cases, name);

static void waveform_edit(struct kunit *test)
{
	const struct edit_case *c = test->param_value;
	struct waveform_fixture *f = build(test, c->target, c->modes ?: EPAPER_HAS_FULL);
	const char *reason;
	unsigned int i;

	KUNIT_ASSERT_NULL(test, parse(test));

	f->panel.inks = c->red ? &epaper_inks_bwr : &epaper_inks_bw;
	for (i = 0; i < ARRAY_SIZE(c->edits) && c->edits[i].at; i++)
		f->file[c->edits[i].at] = c->edits[i].value;
	if (!c->stale_crc)
		seal(f);

	reason = parse(test) ?: "accepted";
	KUNIT_ASSERT_NOT_NULL_MSG(test, strstr(reason, c->reason ?: "accepted"), "%s", reason);
	if (!c->reason)
		KUNIT_EXPECT_EQ(test, f->set.mode[f->file[MODE]].duration_ms, c->duration_ms);
}

static void waveform_truncated(struct kunit *test)
{
	struct waveform_fixture *f = build(test, test->param_value, GENMASK(EPAPER_GREY, 0));

	KUNIT_ASSERT_NULL(test, parse(test));
	while (f->size--) {
		KUNIT_ASSERT_STREQ_MSG(test, parse(test) ?: "", "the file is truncated",
				       "%zu bytes", f->size);
		if (f->size < MODE + CRC_SIZE)
			continue;

		/* As a tool would write it that lost the end itself */
		put_unaligned_le32(f->size, f->file + SIZE);
		seal(f);
		KUNIT_ASSERT_NOT_NULL_MSG(test, parse(test), "%zu bytes, sealed", f->size);
	}
}

static bool between(int mv, int min, int max)
{
	return mv >= min && mv <= max;
}

/* Each code as a voltage, by extending the datasheet's scale beyond its ends */
static int vsh_mv(const struct target *t, u8 code)
{
	int mv = code & 0x80 ? 5000 + (code - 0xa8) * 100 : 15000 + (code - 0x41) * 200;

	if (code & 0x80)
		return between(mv, 2400, t == SSD1683 ? 8600 : 8800) ? mv : -1;

	return between(mv, t == SSD1683 ? 8600 : 9000, 17000) ? mv : -1;
}

/* Whether the datasheet allows these voltages, in the order of the file */
static bool legal(const struct target *t, const u8 *v)
{
	bool big = t == SSD1677;

	if (t == UC8179)
		return (v[0] < 8 || between(v[0], 0x10, 0x17)) &&
		       2400 + 200 * max(v[1], v[2]) <= 15000 &&
		       100 + 50 * v[3] <= 4050 && v[4] < 16;

	if (!big && !memchr("\x22\x07\x02", *v++, t == SSD1683 ? 2 : 3))
		return false;
	if ((big || t == SSD1683) && v[1] & 0x80)
		return false;

	return (!v[0] || between(8500 + 500 * v[0], big ? 12000 : 10000, 20000)) &&
	       vsh_mv(t, v[1]) > 0 &&
	       (!v[2] || between(vsh_mv(t, v[2]), 2400, vsh_mv(t, v[1]) - big)) &&
	       between(2500 + 250 * v[3], big ? 9000 : 5000, 17000) && v[3] % 2 == 0 &&
	       between(25 * v[4], 200, big ? 4000 : 3000);
}

static void waveform_every_voltage(struct kunit *test)
{
	const struct target *t = test->param_value;
	unsigned int field, code;

	for (field = 0; field < t->voltages_size; field++) {
		struct waveform_fixture *f = build(test, t, EPAPER_HAS_FULL);
		u8 *voltages = f->file + LUT + t->lut_size;

		for (code = 0; code <= U8_MAX; code++) {
			voltages[field] = code;
			seal(f);
			KUNIT_ASSERT_EQ_MSG(test, !parse(test), legal(t, voltages),
					    "voltage %u is %02x", field, code);
		}
	}
}

static void expect_harmless(struct kunit *test, const struct target *t, unsigned int seed)
{
	struct waveform_fixture *f = test->priv;
	unsigned long modes = f->set.modes;
	unsigned int mode;

	for_each_set_bit(mode, &modes, EPAPER_NONE) {
		const struct epaper_waveform *wf = &f->set.mode[mode];
		/* The registers follow the tables, and the UC8179's begin with a constant. */
		const u8 *v = wf->bytes + t->lut_size + (t == UC8179);

		KUNIT_ASSERT_TRUE_MSG(test, wf->count > 1 ? legal(t, v) : t != UC8179,
				      "seed %u, mode %u", seed, mode);
	}
}

static void waveform_mutated(struct kunit *test)
{
	const struct target *t = test->param_value;
	unsigned int seed, i, accepted = 0;
	struct rnd_state rng;

	for (seed = 0; seed < 4000; seed++) {
		struct waveform_fixture *f = build(test, t, seed % 15 + 1);
		size_t stride = (f->size - MODE - CRC_SIZE) / f->file[RECORDS];

		prandom_seed_state(&rng, seed);
		for (i = 0; i <= seed % 3; i++) {
			u32 n = prandom_u32_state(&rng), at = prandom_u32_state(&rng);

			/* Half land where records meet, on voltages and headers. */
			if (n & BIT(31))
				at = at / 12 % (f->file[RECORDS] + 1) * stride + MODE - 6 + at % 12;
			f->file[at % f->size] += 1 + n % 85;
		}
		KUNIT_ASSERT_NOT_NULL_MSG(test, parse(test), "seed %u", seed);

		seal(f);
		accepted += !parse(test);
		expect_harmless(test, t, seed);
	}

	/* Both outcomes must be common for the above to mean anything. */
	KUNIT_EXPECT_GT(test, accepted, seed / 10);
	KUNIT_EXPECT_LT(test, accepted, seed - seed / 10);
}

static void waveform_every_frame_rate(struct kunit *test)
{
	static const struct {
		const struct target *target;
		unsigned int at, shift, allowed;
	} cases[] = {
		{ SSD1677, 100, 4, GENMASK(15, 0) },
		{ SSD1680, 144, 4, GENMASK(7, 0) },
		{ SSD1681, 144, 4, GENMASK(7, 0) },
		{ SSD1683, 224, 0, GENMASK(5, 1) | GENMASK(12, 9) },
	};
	unsigned int i, code;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct waveform_fixture *f = build(test, cases[i].target, EPAPER_HAS_FULL);

		for (code = 0; code < 16; code++) {
			f->file[LUT + cases[i].at] = code << cases[i].shift;
			seal(f);
			KUNIT_EXPECT_EQ_MSG(test, !parse(test), !!(cases[i].allowed & BIT(code)),
					    "%s, code %x", cases[i].target->name, code);
		}
	}
}

/* A controller that is described by data alone, with a name that needs version 2 */
static const struct epaper_controller plain = {
	.name = "il91874-dual",
	.lut = &(const struct epaper_lut_format){
		.commands = (const struct epaper_lut_command[]){
			{ 0x20, 2, 2, true }, { 0x01, 1, 2 }, {}
		},
		.bounds = (const struct epaper_lut_bound[]){
			{ 0x01, 1, { { 0, 0 }, { 0x10, 0x2b } }, EPAPER_OUT_OF_RANGE("VDH") }, {}
		},
	},
};

/* Users have such files too: full and partial, and another full for the cold. */
static const u8 version_2[] = {
	'E', 'P', 'W', 'F', 2, 3, 0, 0, 82, 0, 0, 0,
	'i', 'l', '9', '1', '8', '7', '4', '-', 'd', 'u', 'a', 'l', 0, 0, 0, 0,
	0, 0, 0, 0, 14, 0, 0x60, 0x6d, 10, 127, 0x01, 2, 0, 0x03, 0x2b, 0x20, 2, 0, 0xaa, 0xbb,
	2, 0, 0, 0, 9, 0, 0x2c, 0x01, 0x80, 127, 0x20, 2, 0, 0xcc, 0xdd,
	0, 0, 0, 0, 9, 0, 0x60, 0xea, 0x80, 9, 0x20, 2, 0, 0xee, 0xff,
	0, 0, 0, 0,
};

static struct waveform_fixture *build_version_2(struct kunit *test)
{
	struct waveform_fixture *f = build(test, SSD1680, 0);

	f->panel.controller = &plain;
	f->panel.file_modes = EPAPER_HAS_FULL;
	f->size = sizeof(version_2);
	memcpy(f->file, version_2, f->size);
	seal(f);

	return f;
}

static void waveform_version_2(struct kunit *test)
{
	struct waveform_fixture *f = build_version_2(test);
	const struct epaper_waveform *wf = f->set.mode;

	KUNIT_ASSERT_STREQ(test, parse(test) ?: "", "");
	KUNIT_EXPECT_EQ(test, f->set.modes, EPAPER_HAS_FULL | EPAPER_HAS_PARTIAL);
	KUNIT_EXPECT_STREQ(test, registers(test, &wf[EPAPER_FULL]), "01:032b 20:aabb");
	KUNIT_EXPECT_EQ(test, wf[EPAPER_FULL].duration_ms, 28000);
	KUNIT_EXPECT_STREQ(test, registers(test, &wf[EPAPER_PARTIAL]), "20:ccdd");
	KUNIT_EXPECT_EQ(test, wf[EPAPER_PARTIAL].duration_ms, 300);
}

static void waveform_version_2_edits(struct kunit *test)
{
	static const struct {
		u8 at, value;
		const char *reason;
	} cases[] = {
		{ CONTROLLER, 0x80, "version is unknown" },
		{ 19, 0, "another controller" },
		{ 24, 'x', "another controller" },
		{ 28, 1, "no waveform for full refresh" },
		{ 32, 3, "wrong length" },
		{ 32, 9, "lacks" },
		{ 36, 21, "no waveform for full refresh" },
		{ 38, 0x07, "may not send" },
		{ 38, 0x20, "twice" },
		{ 39, 7, "lacks" },
		{ 40, 1, "past the end of its waveform" },
		{ 42, 0x00, "accepted" },
		{ 42, 0x0f, "VDH" },
		{ 42, 0x2c, "VDH" },
		{ 69, 0x61, "more than a minute" },
		{ 72, 20, "same mode" },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct waveform_fixture *f = build_version_2(test);
		const char *reason;

		f->file[cases[i].at] = cases[i].value;
		seal(f);
		reason = parse(test) ?: "accepted";
		KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(reason, cases[i].reason),
					  "%u: %s", i, reason);
	}
}

static const char *finds_ten_minutes(const struct epaper_lut_format *format,
				     struct epaper_waveform *wf)
{
	wf->duration_ms = 600000;

	return NULL;
}

static void waveform_version_2_understated(struct kunit *test)
{
	struct epaper_lut_format format = *plain.lut;
	struct epaper_controller slow = plain;

	format.check = finds_ten_minutes;
	slow.lut = &format;
	build_version_2(test)->panel.controller = &slow;
	KUNIT_EXPECT_STREQ(test, parse(test) ?: "", "a waveform's tables take more than a minute");
}

/* Whatever one byte becomes, an accepted file keeps to the controller's description. */
static void waveform_version_2_mutated(struct kunit *test)
{
	unsigned int i, mode;

	for (i = 0; i < 256 * (sizeof(version_2) - CRC_SIZE); i++) {
		struct waveform_fixture *f = build_version_2(test);

		f->file[i / 256] = i % 256;
		seal(f);
		parse(test);
		for (mode = 0; mode < EPAPER_NONE; mode++) {
			const struct epaper_waveform *wf = &f->set.mode[mode];
			const u8 *power = epaper_waveform_find(wf, 0x01);

			if (f->set.modes & BIT(mode))
				KUNIT_ASSERT_TRUE_MSG(test, epaper_waveform_find(wf, 0x20) &&
						      wf->count == 1 + !!power &&
						      (!power || power[1] <= 0x2b) &&
						      between(wf->duration_ms, 1, 60000), "%u", i);
		}
	}
}

static struct kunit_case waveform_tests[] = {
	KUNIT_CASE(waveform_version_1),
	KUNIT_CASE(waveform_version_2),
	KUNIT_CASE(waveform_version_2_edits),
	KUNIT_CASE(waveform_version_2_understated),
	KUNIT_CASE(waveform_version_2_mutated),
	KUNIT_CASE_PARAM(waveform_edit, edit_gen_params),
	KUNIT_CASE_PARAM(waveform_truncated, target_gen_params),
	KUNIT_CASE_PARAM(waveform_every_voltage, target_gen_params),
	KUNIT_CASE(waveform_every_frame_rate),
	KUNIT_CASE_PARAM(waveform_mutated, target_gen_params),
	{}
};

static struct kunit_suite waveform_suite = {
	.name = "epaper_waveform",
	.init = waveform_init,
	.test_cases = waveform_tests,
};

kunit_test_suite(waveform_suite);
