/* SPDX-License-Identifier: GPL-2.0 */
/* GPIO helpers that several links share. */
#ifndef CFA634_GPIO_H
#define CFA634_GPIO_H

#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "../core/wait.h"

/*
 * The reset line is requested deasserted, so that probing does not reset the display.
 * Whatever it shows stays there until the first change.
 */
static inline int devm_cfa634_reset_init(struct device *dev, struct cfa634_link *link)
{
	link->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(link->reset))
		return dev_err_probe(dev, PTR_ERR(link->reset),
				     "reset-gpios must be a free output\n");
	return 0;
}

/*
 * Returns once all earlier writes have reached the GPIO chip of @line, so that a delay can
 * be counted from now. On a Raspberry Pi 5 the writes are posted over a PCIe link that is
 * slow to wake, which would shorten a pulse. A read cannot overtake posted writes, so
 * reading the line flushes them. Writes to a chip that can sleep are never posted.
 */
static inline void cfa634_await_edge(const struct gpio_desc *line)
{
	if (!gpiod_cansleep(line))
		gpiod_get_raw_value(line);
}

#endif
