/* SPDX-License-Identifier: GPL-2.0 */
/* Shifts bytes out on GPIOs, for any number of displays that share clock and data. */
#ifndef CFA634_SPI_BITBANG_H
#define CFA634_SPI_BITBANG_H

#include <linux/hrtimer.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

struct cfa634_link;
struct cfa634_transfer;
struct device;
struct gpio_desc;

/**
 * struct cfa634_bitbang - a state machine, which one timer or one work item steps
 * @clock: idles high
 * @data: read by the selected display after the clock falls
 * @sleeps: some line does, so @work takes the steps, and not @timer
 * @timer: takes one step each time that it expires
 * @workqueue: runs @work
 * @work: takes steps, and sleeps between them
 * @lock: guards @queue and @running
 * @queue: the shifts that wait for their next byte's turn
 * @running: a step is to come
 * @selected: the transfer whose byte is on the wire, or NULL
 * @left_selected: its select, or that of a byte that was given up, or NULL
 * @bit: the mask of that byte's next bit; 0 after its last
 */
struct cfa634_bitbang {
	struct gpio_desc *clock;
	struct gpio_desc *data;
	bool sleeps;
	struct hrtimer timer;
	struct workqueue_struct *workqueue;
	struct work_struct work;
	spinlock_t lock; /* see above */
	struct list_head queue;
	bool running;
	struct cfa634_transfer *selected;
	struct gpio_desc *left_selected;
	u8 bit;
};

/* Fill in @clock, @data and @sleeps first. */
int devm_cfa634_bitbang_init(struct device *dev, struct cfa634_bitbang *bitbang);

/*
 * Follows cfa634_byte_begin(). Sleeps until the bytes have gone, or an abort or
 * @busy (if not NULL) stops them. Returns how many went, or an error.
 */
int cfa634_bitbang_send(struct cfa634_bitbang *bitbang, struct cfa634_link *link,
			struct gpio_desc *select, struct gpio_desc *busy, const u8 *bytes,
			size_t count);

#endif
