// SPDX-License-Identifier: GPL-2.0
/* A display's reset line on a GPIO. */
#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "link.h"

/* Twice what the Noritake needs, and no other panel has the line */
#define PULSE_US	2000

/* Probing does not reset: what is on the glass stays there until the first change. */
int devm_cfa634_reset_init(struct device *dev, struct cfa634_link *link)
{
	link->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(link->reset))
		return dev_err_probe(dev, PTR_ERR(link->reset),
				     "reset-gpios must be a free output\n");
	return 0;
}

void cfa634_reset_pulse(struct cfa634_link *link)
{
	if (!link->reset)
		return;
	gpiod_set_value_cansleep(link->reset, 1);
	cfa634_sleep_until(ktime_add_us(ktime_get(), PULSE_US));
	gpiod_set_value_cansleep(link->reset, 0);
}
