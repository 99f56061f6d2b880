// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "native.h"

size_t native_bytes(const char *notation, u8 bytes[NATIVE_MAX_BYTES])
{
	size_t count = 0;

	while (*notation) {
		int length = 1;

		if (count == NATIVE_MAX_BYTES)
			abort();
		if (sscanf(notation, "\\%3hhu%n", &bytes[count], &length) != 1)
			bytes[count] = *notation;
		notation += length;
		count++;
	}
	return count;
}

int native_send(const struct lcd *lcd, const char *notation)
{
	int err, fd = lcd_open(lcd, "-native", O_WRONLY);
	u8 bytes[NATIVE_MAX_BYTES];

	if (fd < 0)
		return fd;
	err = write_and_sync(fd, bytes, native_bytes(notation, bytes));
	close(fd);
	return err;
}
