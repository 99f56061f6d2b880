// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>

#include "mainline.h"

#define PROBE_TRIES	300
#define PROBE_POLL_NS	(10 * SIM_MS)

int mainline_connect(struct lcd *lcd)
{
	int err = system("modprobe hd44780") ? -ENOENT : sim_connect(&lcd->sim);

	if (err)
		return err;
	/* Its probe may be deferred until the GPIOs exist. */
	for (int try = 0; try < PROBE_TRIES; try++) {
		lcd->fd = open("/dev/lcd", O_WRONLY | O_CLOEXEC);
		if (lcd->fd >= 0)
			return 0;
		sim_sleep_ns(PROBE_POLL_NS);
	}
	return -ENODEV;
}
