// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "i2c.h"

int sim_i2c_number(const struct sim *sim)
{
	struct sim_state state;
	int number, err = sim_look(sim, &state);

	return err ?: sscanf(state.port_name, "i2c-%d", &number) == 1 ? number : -ENODEV;
}

static int call(const struct sim *sim, u16 address, unsigned long command, void *argument)
{
	int fd, err = 0, number = sim_i2c_number(sim);
	char path[SIM_NAME_SIZE];

	if (number < 0)
		return number;
	snprintf(path, sizeof(path), "/dev/i2c-%d", number);
	fd = open(path, O_RDWR | O_CLOEXEC);
	if (fd < 0)
		return -errno;
	if (ioctl(fd, I2C_SLAVE_FORCE, address) || ioctl(fd, command, argument) < 0)
		err = -errno;
	close(fd);
	return err;
}

static int transfer(const struct sim *sim, struct i2c_msg message)
{
	struct i2c_rdwr_ioctl_data request = { &message, 1 };

	return call(sim, message.addr, I2C_RDWR, &request);
}

int sim_i2c_write(const struct sim *sim, u16 address, const void *bytes, size_t count)
{
	return transfer(sim, (struct i2c_msg){ address, 0, count, (u8 *)bytes });
}

int sim_i2c_read(const struct sim *sim, u16 address, void *bytes, size_t count)
{
	return transfer(sim, (struct i2c_msg){ address, I2C_M_RD, count, bytes });
}

int sim_i2c_smbus(const struct sim *sim, u16 address, u8 read_write, u8 command, u32 size,
		  union i2c_smbus_data *data)
{
	struct i2c_smbus_ioctl_data request = { read_write, command, size, data };

	return call(sim, address, I2C_SMBUS, &request);
}
