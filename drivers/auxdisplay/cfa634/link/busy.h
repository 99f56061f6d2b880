/* SPDX-License-Identifier: GPL-2.0 */
/* Waiting for a display that has a busy line on a GPIO, or a busy flag on its bus. */
#ifndef CFA634_BUSY_H
#define CFA634_BUSY_H

#include "gpio.h"

/**
 * struct cfa634_busy - a display's busy line or busy flag
 * @gpio: the busy line, or NULL if it is not wired
 * @read_flag: optional, and used only without @gpio. It reads the busy flag over the bus,
 *	and returns 1 for busy, 0 for ready, or a negative error.
 * @irq: the interrupt of @gpio, or 0 if the line must be polled
 * @released: set by the interrupt handler when the display stops being busy
 * @wait: woken by the interrupt handler
 */
struct cfa634_busy {
	struct gpio_desc *gpio;
	int (*read_flag)(struct cfa634_link *link);
	int irq;
	bool released;
	wait_queue_head_t wait;
};

/* Requests "busy-gpios" if @dev has that property, and in that case marks @link as gated. */
int devm_cfa634_busy_init(struct device *dev, struct cfa634_busy *busy,
			  struct cfa634_link *link);

/* Sleeps until the display is ready. Returns 0, or the error that ended the wait. */
int cfa634_busy_wait(struct cfa634_busy *busy, struct cfa634_link *link);

#endif
