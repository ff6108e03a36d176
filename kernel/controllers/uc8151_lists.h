/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What each small UltraChip panel is sent for a picture, for panels.c alone
 *
 * These are the commands of the seller's driver, Waveshare's or Adafruit's, in
 * its order. Where that leaves the planes' polarity (0x50) to OTP, which differs
 * between batches, the list sets the value that the driver relies on, unless the
 * controller has no datasheet. On the UC8151 it states the size as well.
 */

/* These two take the parameters of 0x61: the width, and the height in two bytes. */
#define ADAFRUIT_IL0373_LIST(...) {							\
	OP_SEND(0x01, 0x03, 0x00, 0x2b, 0x2b, 0x09), OP_SEND(0x06, 0x17, 0x17, 0x17),	\
	OP_POWER_ON, OP_PAUSE(200), OP_SEND(0x00, 0xcf), OP_SEND(0x50, 0x37),		\
	OP_SEND(0x30, 0x29), OP_SEND(0x61, __VA_ARGS__), OP_SEND(0x82, 0x0a),		\
	OP_PAUSE(50), OP_PICTURE, OP_REFRESH(), OP_SEND(0x50, 0x17),			\
	OP_SEND(0x82, 0x00), OP_POWER_OFF(), { }					\
}

#define DES_LIST(...) {									\
	OP_POWER_ON, OP_SEND(0x00, 0x1f), OP_SEND(0x61, __VA_ARGS__),			\
	OP_SEND(0x50, 0x97), OP_PICTURE, OP_REFRESH(), OP_SEND(0x50, 0xf7),		\
	OP_POWER_OFF(), { }								\
}

static const struct epaper_op epaper_list_adafruit_154[] = ADAFRUIT_IL0373_LIST(0x98, 0x00, 0x98);
static const struct epaper_op epaper_list_adafruit_213[] = ADAFRUIT_IL0373_LIST(0x68, 0x00, 0xd4);
static const struct epaper_op epaper_list_adafruit_290[] = ADAFRUIT_IL0373_LIST(0x80, 0x01, 0x28);
static const struct epaper_op epaper_list_epd1in54_des[] = DES_LIST(0x98, 0x00, 0x98);
static const struct epaper_op epaper_list_epd2in13_des[] = DES_LIST(0x68, 0x00, 0xd4);
static const struct epaper_op epaper_list_epd2in9_des[] = DES_LIST(0x80, 0x01, 0x28);

/* On this controller 0x90 and 0x91 are settings. */
static const struct epaper_op epaper_list_adafruit_270[] = {
	OP_SEND(0x00, 0x0f), OP_SEND(0x4d, 0xaa), OP_SEND(0x87, 0x28), OP_SEND(0x84, 0x00),
	OP_SEND(0x83, 0x05), OP_SEND(0xa8, 0xdf), OP_SEND(0xa9, 0x05), OP_SEND(0xb1, 0xe8),
	OP_SEND(0xab, 0xa1), OP_SEND(0xb9, 0x10), OP_SEND(0x88, 0x80), OP_SEND(0x90, 0x02),
	OP_SEND(0x86, 0x15), OP_SEND(0x91, 0x8d), OP_SEND(0xaa, 0x0f), OP_POWER_ON, OP_PICTURE,
	OP_REFRESH(), OP_POWER_OFF(0x17), { }
};

static const struct epaper_op epaper_list_adafruit_370[] = {
	OP_POWER_ON, OP_SEND(0x50, 0x97), OP_SEND(0x00, 0xdf, 0x8d), OP_PICTURE, OP_REFRESH(),
	OP_POWER_OFF(), { }
};

static const struct epaper_op epaper_list_adafruit_370_red[] = {
	OP_POWER_ON, OP_SEND(0x00, 0xcf, 0x8d), OP_SEND(0x50, 0xd7), OP_PICTURE, OP_REFRESH(),
	OP_POWER_OFF(), { }
};

static const struct epaper_op epaper_list_epd1in54c[] = {
	OP_SEND(0x06, 0x17, 0x17, 0x17), OP_POWER_ON, OP_SEND(0x00, 0x0f, 0x0d),
	OP_SEND(0x61, 0x98, 0x00, 0x98), OP_SEND(0x50, 0x77), OP_PICTURE, OP_REFRESH(),
	OP_POWER_OFF(), { }
};

static const struct epaper_op epaper_list_epd2in13bc[] = {
	OP_SEND(0x06, 0x17, 0x17, 0x17), OP_POWER_ON, OP_SEND(0x00, 0x8f), OP_SEND(0x50, 0xf0),
	OP_SEND(0x61, 0x68, 0x00, 0xd4), OP_PICTURE, OP_REFRESH(), OP_POWER_OFF(), { }
};

static const struct epaper_op epaper_list_epd2in9bc[] = {
	OP_SEND(0x06, 0x17, 0x17, 0x17), OP_POWER_ON, OP_SEND(0x00, 0x8f), OP_SEND(0x50, 0x77),
	OP_SEND(0x61, 0x80, 0x01, 0x28), OP_PICTURE, OP_REFRESH(), OP_POWER_OFF(), { }
};

static const struct epaper_op epaper_list_epd3in52b[] = {
	OP_POWER_ON, OP_SEND(0x00, 0x03, 0x0d), OP_SEND(0x61, 0xf0, 0x01, 0x68),
	OP_SEND(0x50, 0x87), OP_SEND(0x06, 0x2f, 0x2f, 0x2e), OP_PAUSE(200), OP_PICTURE,
	OP_REFRESH(), OP_POWER_OFF(), { }
};

static const struct epaper_op epaper_list_epd4in2bc[] = {
	OP_SEND(0x06, 0x17, 0x17, 0x17), OP_POWER_ON, OP_SEND(0x00, 0x0f), OP_SEND(0x50, 0xf7),
	OP_PICTURE, OP_REFRESH(), OP_POWER_OFF(), { }
};

static const struct epaper_op epaper_list_epd4in2b_v2_uc8276[] = {
	OP_POWER_ON, OP_SEND(0x00, 0x0f), OP_SEND(0x50, 0xd7), OP_PICTURE, OP_REFRESH(),
	OP_SEND(0x50, 0xf7), OP_POWER_OFF(), { }
};

static const struct epaper_op epaper_list_epd4in37b[] = {
	OP_POWER_ON, OP_SEND(0x00, 0x0f), OP_SEND(0x50, 0xd7), OP_PICTURE, OP_REFRESH(),
	OP_POWER_OFF(), { }
};

static const struct epaper_op epaper_list_epd5in84[] = {
	OP_SEND(0x61, 0x03, 0x00, 0x01, 0x00), OP_SEND(0x00, 0xdf), OP_SEND(0xf8, 0x60, 0xa5),
	OP_SEND(0xf8, 0x89, 0xa5), OP_SEND(0xf8, 0x76, 0x1f), OP_SEND(0xf8, 0x7e, 0x31),
	OP_SEND(0xf8, 0xb8, 0x80), OP_SEND(0xf8, 0x92, 0x00), OP_SEND(0xf8, 0x87, 0x01),
	OP_SEND(0xf8, 0x88, 0x06), OP_SEND(0xf8, 0xa8, 0x30), OP_SEND(0xf8, 0xe8, 0x88),
	OP_POWER_ON, OP_PICTURE, OP_REFRESH(), OP_POWER_OFF(), { }
};
