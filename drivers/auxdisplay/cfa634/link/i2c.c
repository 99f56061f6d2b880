// SPDX-License-Identifier: GPL-2.0
#include <linux/property.h>

#include "i2c.h"

/*
 * One write holds the bus for at most this long. The aim is to keep other devices waiting
 * for no more than 10 ms, with a margin for a clock that runs slow.
 */
#define HOLD_MS		9

/*
 * The speed to assume if the bus does not declare one. USB adapters can be as slow as 50
 * kHz. The resulting writes also suit the adapters that take only 61 bytes at a time.
 */
#define SLOWEST_HZ	50000

/*
 * A transfer that takes longer than this to fail suggests a stuck bus. An unanswered
 * address fails within 1 ms even at 10 kHz, but a Raspberry Pi 5 waits 10 ms for a stuck
 * data line.
 */
#define STUCK_MS	5

/* A bus behind a multiplexer runs at the speed of its parent bus. Returns 0 if unknown. */
static u32 declared_speed(struct i2c_adapter *adapter)
{
	u32 hz = 0;

	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);
	if (device_property_read_u32(&adapter->dev, "clock-frequency", &hz) && adapter->dev.parent)
		device_property_read_u32(adapter->dev.parent, "clock-frequency", &hz);
	return hz;
}

/*
 * Returns the most bytes that the adapter can write at once, or 0 if it is unusable. With
 * an SMBus-only adapter, the first byte is sent as the command and the rest as its data.
 */
static unsigned int longest_write(struct i2c_adapter *adapter)
{
	unsigned int most = adapter->quirks ? adapter->quirks->max_write_len : 0;

	most = most ?: UINT_MAX;
	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		return most;
	if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_BYTE))
		return 0;
	if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return min(most, 1U + I2C_SMBUS_BLOCK_MAX);
	return 1;
}

int cfa634_i2c_init(struct cfa634_i2c *i2c, struct i2c_client *client, unsigned int least)
{
	unsigned int longest = longest_write(client->adapter), in_time;

	if (longest < least)
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter cannot write %u plain bytes at once\n", least);

	i2c->client = client;
	i2c->link.name = "i2c";
	i2c->bus_hz = declared_speed(client->adapter);

	/* The address takes the time of one byte, so subtract it. */
	in_time = (i2c->bus_hz ?: SLOWEST_HZ) / MSEC_PER_SEC * HOLD_MS / CFA634_I2C_BYTE_CLOCKS;
	in_time = clamp_t(unsigned int, in_time, least + 1, sizeof(i2c->bytes)) - 1;
	i2c->max_write = min(in_time, longest);
	return 0;
}

/* Adapters report an unanswered address as either -ENXIO or -EREMOTEIO. */
static int usual_error(int error)
{
	return error == -EREMOTEIO ? -ENXIO : error;
}

/*
 * On a Pi 5, Raspberry Pi's kernel also returns -EREMOTEIO when the data line is stuck low,
 * and logs a message each time. Only the duration of the transfer distinguishes that from
 * an unanswered address. The bus is locked before the timing starts, so that waiting for
 * another device's transfer does not count.
 */
int cfa634_i2c_ping(struct cfa634_i2c *i2c, char read_write, int protocol,
		    union i2c_smbus_data *data)
{
	const struct i2c_client *client = i2c->client;
	ktime_t limit;
	int error;

	i2c_lock_bus(client->adapter, I2C_LOCK_SEGMENT);
	limit = ktime_add_ms(ktime_get(), STUCK_MS);
	error = __i2c_smbus_xfer(client->adapter, client->addr, client->flags, read_write, 0,
				 protocol, data);
	i2c->link.bus_is_stuck = error == -EREMOTEIO && ktime_after(ktime_get(), limit);
	i2c_unlock_bus(client->adapter, I2C_LOCK_SEGMENT);
	return usual_error(min(error, 0));
}

int cfa634_i2c_check(struct cfa634_link *link)
{
	struct cfa634_i2c *i2c = container_of(link, struct cfa634_i2c, link);

	/* Every update starts with a check, so any queued bytes are left from a failed one. */
	i2c->count = 0;
	return i2c->check(link);
}

static int write_bytes(const struct i2c_client *client, const u8 *bytes, int count)
{
	int written;

	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C)) {
		written = i2c_master_send(client, bytes, count);
		return written < 0 ? written : written == count ? 0 : -EIO;
	}
	if (count == 1)
		return i2c_smbus_write_byte(client, bytes[0]);
	return i2c_smbus_write_i2c_block_data(client, bytes[0], count - 1, bytes + 1);
}

int cfa634_i2c_drain(struct cfa634_link *link)
{
	struct cfa634_i2c *i2c = container_of(link, struct cfa634_i2c, link);
	unsigned int gap_us = max(i2c->gap_us, i2c->count * i2c->gap_per_byte_us);
	int error;

	if (!i2c->count)
		return 0;
	error = cfa634_link_sleep_until(link, i2c->ready_at) ?:
		write_bytes(i2c->client, i2c->bytes, i2c->count);
	i2c->ready_at = ktime_add_us(ktime_get(), gap_us);
	i2c->count = 0;
	return usual_error(error);
}

int cfa634_i2c_queue(struct cfa634_i2c *i2c, const u8 *bytes, size_t count)
{
	int error = i2c->count + count > i2c->max_write ? cfa634_i2c_drain(&i2c->link) : 0;

	while (!error && count--) {
		i2c->bytes[i2c->count++] = *bytes++;
		if (i2c->count == i2c->max_write)
			error = cfa634_i2c_drain(&i2c->link);
	}
	return error;
}
