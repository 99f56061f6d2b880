/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A connected board's I2C bus, through i2c-dev. Each call opens and closes the
 * adapter's node, since a board cannot be disconnected while that is open.
 * They return a negative errno on failure.
 */
#ifndef SIM_CLIENT_I2C_H
#define SIM_CLIENT_I2C_H

#include <linux/i2c.h>

#include "board.h"

/* The N of /dev/i2c-N and /sys/bus/i2c/devices/i2c-N. */
int sim_i2c_number(const struct sim *sim);

/* One transfer each, even where a driver has the address. */
int sim_i2c_write(const struct sim *sim, u16 address, const void *bytes, size_t count);
int sim_i2c_read(const struct sim *sim, u16 address, void *bytes, size_t count);
int sim_i2c_smbus(const struct sim *sim, u16 address, u8 read_write, u8 command, u32 size,
		  union i2c_smbus_data *data);

#endif
