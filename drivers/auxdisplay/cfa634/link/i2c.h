/* SPDX-License-Identifier: GPL-2.0 */
/* What the two I2C links share: writes that are as long as the adapter and the bus allow. */
#ifndef CFA634_I2C_H
#define CFA634_I2C_H

#include <linux/i2c.h>

#include "../core/wait.h"

/* Eight bits and the acknowledgment */
#define CFA634_I2C_BYTE_CLOCKS	9

/**
 * struct cfa634_i2c - a link over I2C
 * @link: the link
 * @client: its device
 * @check: checks for the display, once the queue has been emptied
 * @bus_hz: the bus's speed, or 0 if the firmware does not say
 * @max_write: bytes that a write may have
 * @gap_us: the least time from one write to the next
 * @gap_per_byte_us: the same, for each byte of the first
 * @ready_at: when that is over
 * @count: bytes in @bytes
 * @bytes: the next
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

/* Fills in the fields up to @max_write, which is at least @least, and the link's name. */
int cfa634_i2c_init(struct cfa634_i2c *i2c, struct i2c_client *client, unsigned int least);

/* Adds bytes to the next write. They go in one, unless they are more than one may have. */
int cfa634_i2c_queue(struct cfa634_i2c *i2c, const u8 *bytes, size_t count);

/* These two serve as the drain() and check() of the link. */
int cfa634_i2c_drain(struct cfa634_link *link);
int cfa634_i2c_check(struct cfa634_link *link);

/* The SMBus transfer of a link's check(). Returns 0, -ENXIO if nothing answered, or an error. */
int cfa634_i2c_ping(struct cfa634_i2c *i2c, char read_write, int protocol,
		    union i2c_smbus_data *data);

#endif
