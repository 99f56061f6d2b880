/* SPDX-License-Identifier: GPL-2.0 */
/* Bit-banged SPI on GPIOs, for any number of displays that share the clock and data lines. */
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
 * struct cfa634_bitbang - a state machine that is driven by a timer or by a work item
 * @clock: the clock line, which idles high
 * @data: the data line, which the selected display samples after the clock falls
 * @sleeps: at least one of the GPIOs can sleep, so @work runs the steps instead of @timer
 * @timer: runs one step each time it expires
 * @workqueue: the queue for @work
 * @work: runs the steps, and sleeps between them
 * @lock: protects @queue and @running
 * @queue: the transfers that are waiting to send their next byte
 * @running: the timer or the work item will run another step
 * @selected: the transfer whose byte is being sent, or NULL
 * @left_selected: the chip select that may be asserted, either for the current byte or
 *	because an earlier byte was abandoned; or NULL
 * @bit: the mask of the current byte's next bit, or 0 after its last bit
 */
struct cfa634_bitbang {
	struct gpio_desc *clock;
	struct gpio_desc *data;
	bool sleeps;
	struct hrtimer timer;
	struct workqueue_struct *workqueue;
	struct work_struct work;
	spinlock_t lock; /* protects @queue and @running */
	struct list_head queue;
	bool running;
	struct cfa634_transfer *selected;
	struct gpio_desc *left_selected;
	u8 bit;
};

/* The caller must set @clock, @data and @sleeps first. */
int devm_cfa634_bitbang_init(struct device *dev, struct cfa634_bitbang *bitbang);

/*
 * Call cfa634_byte_begin() first. Sleeps until all the bytes have been sent, the link is
 * aborted, or the line @busy (which may be NULL) is asserted. Returns the number of bytes
 * sent, or a negative error.
 */
int cfa634_bitbang_send(struct cfa634_bitbang *bitbang, struct cfa634_link *link,
			struct gpio_desc *select, struct gpio_desc *busy, const u8 *bytes,
			size_t count);

#endif
