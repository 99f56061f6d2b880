/* SPDX-License-Identifier: GPL-2.0 */
/* How a link waits. It has no timeout of its own. */
#ifndef CFA634_WAIT_H
#define CFA634_WAIT_H

#include <linux/ktime.h>

#include "link.h"

/**
 * struct cfa634_wait - a wait for a display or a port
 * @link: the link that waits
 * @left: how much was outstanding at the last look
 * @looked: when that was, in jiffies
 * @moved: when @left last fell
 * @error: why the wait has ended; 0 if nothing is outstanding
 */
struct cfa634_wait {
	struct cfa634_link *link;
	int left;
	unsigned long looked;
	unsigned long moved;
	int error;
};

struct cfa634_wait cfa634_wait_begin(struct cfa634_link *link);
/*
 * Returns whether to keep waiting. @left is how much is outstanding now, or a negative error.
 * Call this at least every 50 ms, so that an abort is noticed.
 */
bool cfa634_wait_goes_on(struct cfa634_wait *wait, int left);

/*
 * These are for a byte that takes several calls into another driver, each of which may hang.
 * Begin the byte, check before each call, and give the byte up if either returns an error.
 */
int cfa634_byte_begin(struct cfa634_link *link);
int cfa634_byte_check(const struct cfa634_link *link);

void cfa634_link_abort(struct cfa634_link *link, bool aborted);

/* Sleeps until a time of CLOCK_MONOTONIC, without adding to the load average. */
void cfa634_sleep_until(ktime_t deadline);
/* The same for a sleep that may be long. It returns -ECANCELED if @link is aborted. */
int cfa634_link_sleep_until(struct cfa634_link *link, ktime_t deadline);

#endif
