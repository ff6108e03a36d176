/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What each small UltraChip panel is sent for a picture, for panels.c alone
 *
 * These are the commands of Waveshare's driver, in its order. Where that leaves
 * the planes' polarity (0x50) to OTP, which differs between batches, the list
 * sets the value that the driver relies on.
 */

static const struct epaper_op epaper_list_epd1in54c[] = {
	OP_SEND(0x06, 0x17, 0x17, 0x17), OP_POWER_ON, OP_SEND(0x00, 0x0f, 0x0d),
	OP_SEND(0x61, 0x98, 0x00, 0x98), OP_SEND(0x50, 0x77), OP_PICTURE, OP_REFRESH(),
	OP_POWER_OFF(), { }
};

static const struct epaper_op epaper_list_epd2in13b_v3[] = {
	OP_POWER_ON, OP_SEND(0x00, 0x0f, 0x89), OP_SEND(0x61, 0x68, 0x00, 0xd4),
	OP_SEND(0x50, 0x77), OP_PICTURE, OP_REFRESH(), OP_SEND(0x50, 0xf7), OP_POWER_OFF(), { }
};

static const struct epaper_op epaper_list_epd2in13bc[] = {
	OP_SEND(0x06, 0x17, 0x17, 0x17), OP_POWER_ON, OP_SEND(0x00, 0x8f), OP_SEND(0x50, 0xf0),
	OP_SEND(0x61, 0x68, 0x00, 0xd4), OP_PICTURE, OP_REFRESH(), OP_POWER_OFF(), { }
};

static const struct epaper_op epaper_list_epd2in9b_v3[] = {
	OP_POWER_ON, OP_SEND(0x00, 0x0f, 0x89), OP_SEND(0x61, 0x80, 0x01, 0x28),
	OP_SEND(0x50, 0x77), OP_PICTURE, OP_REFRESH(), OP_POWER_OFF(), { }
};

static const struct epaper_op epaper_list_epd2in9bc[] = {
	OP_SEND(0x06, 0x17, 0x17, 0x17), OP_POWER_ON, OP_SEND(0x00, 0x8f), OP_SEND(0x50, 0x77),
	OP_SEND(0x61, 0x80, 0x01, 0x28), OP_PICTURE, OP_REFRESH(), OP_POWER_OFF(), { }
};

static const struct epaper_op epaper_list_epd2in9d[] = {
	OP_POWER_ON, OP_SEND(0x00, 0x1f), OP_SEND(0x61, 0x80, 0x01, 0x28), OP_SEND(0x50, 0x97),
	OP_PICTURE, OP_REFRESH(), OP_SEND(0x50, 0xf7), OP_POWER_OFF(), { }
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
