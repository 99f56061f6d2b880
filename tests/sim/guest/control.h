/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The ioctls of /dev/cfa634-sim. An open file holds at most one board, and
 * closing it unplugs the board. Tests use them through client/board.h.
 */
#ifndef SIM_CONTROL_H
#define SIM_CONTROL_H

#include <linux/ioctl.h>

#include "../model/quirks.h"
#include "../model/record.h"

#define SIM_CONTROL_NAME	"cfa634-sim"
#define SIM_MAX_UNITS		32
#define SIM_FEED_SIZE		256

/* A cold board's displays get power as it is plugged in; others have long had it. */
struct sim_plug {
	char name[SIM_NAME_SIZE];
	u32 cold;
};

#define SIM_FAULT_BUSY_STUCK	BIT(0)	/* the busy line stays asserted */
#define SIM_FAULT_LINK_ERROR	BIT(1)	/* the controller's writes return -EIO */
#define SIM_FAULT_NEVER_DRAINS	BIT(2)	/* the serial port takes bytes and sends none */
/* Each call to a sleeping chip, a bus controller or a USB adapter lasts until its timeout. */
#define SIM_FAULT_HANGS		BIT(3)
/* I2C's data line is held low. As on a Pi 5, each transfer gives -EREMOTEIO after 10 ms. */
#define SIM_FAULT_SDA_STUCK	BIT(4)

#define SIM_BUS_TIMEOUT_MS	1000
#define SIM_SDA_TIMEOUT_MS	10
#define SIM_USB_TIMEOUT_MS	5000

/**
 * struct sim_faults - what is wrong with a unit's wiring; all zero is healthy
 * @flags: SIM_FAULT_ bits
 * @drop_nth: lose that byte, counted from 1 from now
 * @double_nth: deliver that byte twice
 * @flip_nth: invert @flip_mask in that byte
 * @flip_mask: or a random bit, if 0
 * @random_one_in: drop, double or flip one byte in so many
 * @seed: for the random choices
 */
struct sim_faults {
	u32 flags;
	u32 drop_nth;
	u32 double_nth;
	u32 flip_nth;
	u32 flip_mask;
	u32 random_one_in;
	u32 seed;
};

/**
 * struct sim_i2c_counts - a unit's I2C bus, since the board was plugged in
 * @transfers: each lasts from a start to a stop, whether acknowledged or not
 * @bytes: the bytes in those, with their addresses
 * @strays: transfers to an address where the board has no chip
 */
struct sim_i2c_counts {
	u32 transfers;
	u32 bytes;
	u32 strays;
};

/**
 * struct sim_state - a unit at one moment
 * @now_ns: that moment
 * @glass: what it shows
 * @counters: what it has done
 * @rules: the rules broken since they were last forgotten
 * @faults_made: bytes dropped, doubled or flipped
 * @idle: the display has carried out all that reached it
 * @busy: its busy line is asserted
 * @port_queued: bytes that its serial port has yet to send
 * @port_baud: that port's speed
 * @port_lines: its TIOCM_DTR and TIOCM_RTS
 * @port_line_drops: times that either fell
 * @port_name: its name under /dev, which exists if no serdev is on it; or i2c-N
 * @i2c: the traffic on its I2C bus
 */
struct sim_state {
	u64 now_ns;
	struct sim_glass glass;
	struct sim_counters counters;
	struct sim_rules rules;
	u32 faults_made;
	u32 idle;
	u32 busy;
	u32 port_queued;
	u32 port_baud;
	u32 port_lines;
	u32 port_line_drops;
	char port_name[SIM_NAME_SIZE];
	struct sim_i2c_counts i2c;
};

/* @data points to what the ioctl's comment names, and @value is its number. */
struct sim_request {
	u32 unit;
	u32 value;
	u64 data;
};

#define SIM_IOC(number)		_IOW('s', number, struct sim_request)

#define SIM_IOC_PLUG		_IOW('s', 0x60, struct sim_plug)	/* returns the units */
#define SIM_IOC_CONNECT		_IO('s', 0x61)
#define SIM_IOC_DISCONNECT	_IO('s', 0x62)
#define SIM_IOC_STATE		SIM_IOC(0x63)	/* struct sim_state */
#define SIM_IOC_FORGET_RULES	SIM_IOC(0x64)
#define SIM_IOC_FEED		SIM_IOC(0x65)	/* bytes, which arrive at once; how many */
#define SIM_IOC_POWER		SIM_IOC(0x66)	/* on or off */
#define SIM_IOC_FAULTS		SIM_IOC(0x67)	/* struct sim_faults */
#define SIM_IOC_HANG_UP		SIM_IOC(0x68)
#define SIM_IOC_WATCH		SIM_IOC(0x69)	/* arm afresh, or stop */
#define SIM_IOC_READ_WATCH	SIM_IOC(0x6a)	/* struct sim_watch */
#define SIM_IOC_QUIRKS		SIM_IOC(0x6b)	/* a u64, with a bit for each switch */
#define SIM_IOC_KEYS		SIM_IOC(0x6c)	/* a bit for each pin whose key is down */

#endif
