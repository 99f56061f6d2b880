// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lines.h"

int lines_request(const char *board, struct gpio_v2_line_request *request)
{
	for (int number = 0; number < 8; number++) {
		struct gpiochip_info info;
		char path[LCD_PATH_SIZE];
		bool got;
		int chip;

		snprintf(path, sizeof(path), "/dev/gpiochip%d", number);
		chip = open(path, O_RDWR);
		if (chip < 0)
			continue;
		got = !ioctl(chip, GPIO_GET_CHIPINFO_IOCTL, &info) && !strcmp(info.label, board) &&
		      !ioctl(chip, GPIO_V2_GET_LINE_IOCTL, request);
		close(chip);
		if (got)
			return request->fd;
	}
	return -1;
}

void lines_drive(int lines, u64 mask, u64 bits, int then_us)
{
	struct gpio_v2_line_values values = { .bits = bits, .mask = mask };
	u64 until_ns;

	ioctl(lines, GPIO_V2_LINE_SET_VALUES_IOCTL, &values);
	until_ns = sim_now_ns() + then_us * SIM_US;
	while (then_us && sim_now_ns() < until_ns)
		;
}

int lines_read(int lines, u64 mask)
{
	struct gpio_v2_line_values values = { .mask = mask };

	return ioctl(lines, GPIO_V2_LINE_GET_VALUES_IOCTL, &values) ? -1 : (int)values.bits;
}
