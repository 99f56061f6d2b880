/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Code shared by the two I2C links. It collects bytes into writes that are as long as the
 * adapter and the speed of the bus allow.
 */
#ifndef CFA634_I2C_H
#define CFA634_I2C_H

#include <linux/i2c.h>

#include "../core/wait.h"

/* Eight bits and the acknowledgment */
#define CFA634_I2C_BYTE_CLOCKS	9

/**
 * struct cfa634_i2c - a link over I2C
 * @link: the generic link
 * @client: the I2C device
 * @check: does the work of &cfa634_link_ops.check, after the queue has been emptied
 * @bus_hz: the speed of the bus, or 0 if the firmware does not declare it
 * @max_write: the most bytes in one write
 * @gap_us: the minimum time between the end of one write and the start of the next
 * @gap_per_byte_us: the gap after a write is also at least this long for each of its bytes
 * @ready_at: the earliest time at which the next write may start
 * @count: the number of bytes in @bytes
 * @bytes: the bytes that are queued for the next write
 */
struct cfa634_i2c {
	struct cfa634_link link;
	struct i2c_client *client;
	int (*check)(struct cfa634_link *link);
	u32 bus_hz;
	unsigned int max_write;
	unsigned int gap_us;
	unsigned int gap_per_byte_us;
	ktime_t ready_at;
	unsigned int count;
	u8 bytes[256];
};

/*
 * Sets @client, @bus_hz, @max_write and the name of the link. Fails if the adapter cannot
 * write @least bytes at once; otherwise @max_write is at least that.
 */
int cfa634_i2c_init(struct cfa634_i2c *i2c, struct i2c_client *client, unsigned int least);

/*
 * Queues bytes for writing. They are kept together in one write, unless there are more of
 * them than @max_write.
 */
int cfa634_i2c_queue(struct cfa634_i2c *i2c, const u8 *bytes, size_t count);

/* These two serve as the drain() and check() of the link. */
int cfa634_i2c_drain(struct cfa634_link *link);
int cfa634_i2c_check(struct cfa634_link *link);

/*
 * Makes one SMBus transfer, to see whether the device is there. Returns 0, -ENXIO if
 * nothing answered, or another error.
 */
int cfa634_i2c_ping(struct cfa634_i2c *i2c, char read_write, int protocol,
		    union i2c_smbus_data *data);

#endif
