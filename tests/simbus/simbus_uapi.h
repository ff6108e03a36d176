/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The character device of the simulated bus. One process serves it: read() gives the next event,
 * and write() answers a transfer or a change of supply, which waits until then.
 */
#ifndef SIMBUS_UAPI_H
#define SIMBUS_UAPI_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define SIMBUS_DEVICE		"epaper-simbus"
#define SIMBUS_THERMAL_ZONE	"simbus"
#define SIMBUS_SLOTS		4
#define SIMBUS_MAX_TRANSFER	(256 * 1024)
#define SIMBUS_MAX_PROPERTIES	16

enum simbus_event_type {
	SIMBUS_EVENT_RESET,
	SIMBUS_EVENT_SUPPLY,
	SIMBUS_EVENT_TRANSFER,
	SIMBUS_EVENT_PINS,	/* a line other than reset rose while the supply was off */
};

#define SIMBUS_EVENT_HIGH	0x01	/* the level of reset or the supply */
#define SIMBUS_EVENT_WRITE	0x02	/* @length bytes follow the event */
#define SIMBUS_EVENT_READ	0x04	/* @length bytes must follow a good reply */
#define SIMBUS_EVENT_DESELECT	0x08	/* chip select rises afterwards */

/* The lines whose levels come with each event. The chip selects are those of two-chip glass. */
#define SIMBUS_LEVEL_SELECT0	0x01
#define SIMBUS_LEVEL_SELECT1	0x02
#define SIMBUS_LEVEL_DC		0x04

/**
 * struct simbus_event - something that happened on the wires
 * @time_ns: when, by CLOCK_MONOTONIC
 * @serial: to be repeated in the reply
 * @length: of a transfer, in bytes
 * @speed_hz: of a transfer
 * @mode: the SPI mode bits of a transfer
 * @type: see &enum simbus_event_type
 * @slot: the chip select
 * @flags: SIMBUS_EVENT_*
 * @bits_per_word: of a transfer
 * @high: the lines that are high, as SIMBUS_LEVEL_*
 * @fell: the chip selects that fell since the transfer before this one
 * @reserved: zero
 */
struct simbus_event {
	__u64 time_ns;
	__u32 serial;
	__u32 length;
	__u32 speed_hz;
	__u32 mode;
	__u8 type;
	__u8 slot;
	__u8 flags;
	__u8 bits_per_word;
	__u8 high;
	__u8 fell;
	__u16 reserved;
};

/**
 * struct simbus_reply - the outcome of a transfer or a change of supply
 * @serial: that of the event
 * @error: zero, or a positive error number
 */
struct simbus_reply {
	__u32 serial;
	__u32 error;
};

#define SIMBUS_BUSY_HIGH	0x01
#define SIMBUS_BUSY_NO_IRQ	0x02	/* lose the interrupt of this edge */
#define SIMBUS_BUSY_WATCH	0x04	/* forget earlier reads of the line */

/**
 * struct simbus_busy - the BUSY line of one slot
 * @invert_ns: for this long from now the line shows the other level; the interrupt for the
 *	edge at the end comes with the next call
 * @slot: the chip select
 * @flags: SIMBUS_BUSY_*
 * @seen: out: whether the line was read, and not inverted, since SIMBUS_BUSY_WATCH
 * @reserved: zero
 */
struct simbus_busy {
	__u32 invert_ns;
	__u8 slot;
	__u8 flags;
	__u8 seen;
	__u8 reserved;
};

enum simbus_property_type {
	SIMBUS_PROPERTY_FLAG,
	SIMBUS_PROPERTY_U32,
	SIMBUS_PROPERTY_STRINGS,
};

/**
 * struct simbus_property - a property of the device's software node
 * @name: its name
 * @strings: one string, or two if the second is not empty
 * @type: see &enum simbus_property_type
 * @value: for a number
 */
struct simbus_property {
	char name[32];
	char strings[2][64];
	__u32 type;
	__u32 value;
};

#define SIMBUS_PLUG_RESET	0x001	/* the device has this GPIO */
#define SIMBUS_PLUG_DC		0x002
#define SIMBUS_PLUG_BUSY	0x004
#define SIMBUS_PLUG_BUSY_LOW	0x008	/* BUSY is declared active low */
#define SIMBUS_PLUG_BUSY_POLLED	0x010	/* BUSY has no interrupt */
#define SIMBUS_PLUG_SUPPLY	0x020	/* a regulator called "power" */
#define SIMBUS_PLUG_3WIRE	0x040	/* SPI_3WIRE */
#define SIMBUS_PLUG_8BIT_HOST	0x080	/* from now on the whole bus lacks 9-bit words */
#define SIMBUS_PLUG_9BIT_HOST	0x100	/* from now on it has them */
#define SIMBUS_PLUG_NO_3WIRE_HOST 0x200	/* until the next device, the bus lacks SPI_3WIRE */
#define SIMBUS_PLUG_SELECTS	0x400	/* two GPIOs called "chip-select" */

/**
 * struct simbus_plug - a device to create where there is no device tree
 * @slot: the chip select
 * @flags: SIMBUS_PLUG_*
 * @max_speed_hz: the clock that the board asks for
 * @max_transfer: the host's limit in bytes, or zero
 * @property_count: how many of @properties are used
 * @modalias: the SPI id
 * @properties: those of its software node
 */
struct simbus_plug {
	__u32 slot;
	__u32 flags;
	__u32 max_speed_hz;
	__u32 max_transfer;
	__u32 property_count;
	char modalias[32];
	struct simbus_property properties[SIMBUS_MAX_PROPERTIES];
};

/**
 * struct simbus_info - the bus
 * @bus_number: B in the device name spiB.C
 * @from_device_tree: whether child nodes create the devices
 */
struct simbus_info {
	__u32 bus_number;
	__u32 from_device_tree;
};

/* A temperature that makes reading the zone fail. */
#define SIMBUS_ZONE_BROKEN	(-1000000)

#define SIMBUS_INFO		_IOR('E', 0xd0, struct simbus_info)
/* Makes the caller the server, and exempts it from the freezer: suspend needs the bus. */
#define SIMBUS_SERVE		_IO('E', 0xd1)
#define SIMBUS_SET_BUSY		_IOWR('E', 0xd2, struct simbus_busy)
/* These two return after probe or removal, so the server must not call them itself. */
#define SIMBUS_PLUG		_IOW('E', 0xd3, struct simbus_plug)
#define SIMBUS_UNPLUG		_IOW('E', 0xd4, __u32)
/* Sets the thermal zone, in millidegrees. */
#define SIMBUS_SET_ZONE		_IOW('E', 0xd5, __s32)

#endif
