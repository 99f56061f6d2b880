// SPDX-License-Identifier: GPL-2.0
/*
 * The one rule for every wait on a link: it ends after a second without
 * progress, or soon after an abort, and never while bytes are moving.
 */
#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/jiffies.h>
#include <linux/sched.h>

#include "wait.h"

#define TIMEOUT_MS		1000

/* An abort does not interrupt a byte or a sleep that takes less time than this. */
#define BRIEF_MS		20

#define SLEEP_SLACK_US		10

void cfa634_sleep_until(ktime_t deadline)
{
	s64 left_ns = ktime_sub(deadline, ktime_get());
	unsigned long left_us;

	if (left_ns <= 0)
		return;
	left_us = DIV_ROUND_UP_ULL(left_ns, NSEC_PER_USEC);
	usleep_range_state(left_us, left_us + SLEEP_SLACK_US, TASK_IDLE);
}

int cfa634_link_sleep_until(struct cfa634_link *link, ktime_t deadline)
{
	ktime_t left = ktime_sub(deadline, ktime_get());

	if (left > BRIEF_MS * NSEC_PER_MSEC)
		wait_event_interruptible_hrtimeout(link->abort_wait, READ_ONCE(link->aborted),
						   left);
	if (READ_ONCE(link->aborted))
		return -ECANCELED;
	cfa634_sleep_until(deadline);
	return 0;
}

static bool is_older(unsigned long moment, unsigned int time_ms)
{
	return jiffies - moment > msecs_to_jiffies(time_ms);
}

int cfa634_byte_begin(struct cfa634_link *link)
{
	link->byte_began = jiffies;
	return READ_ONCE(link->aborted) ? -ECANCELED : 0;
}

int cfa634_byte_check(const struct cfa634_link *link)
{
	/* If no call can hang, a late byte only means that the worker was kept from running. */
	if (!link->may_hang)
		return 0;
	if (READ_ONCE(link->aborted) && is_older(link->byte_began, BRIEF_MS))
		return -ECANCELED;
	return is_older(link->byte_began, TIMEOUT_MS) ? -ETIMEDOUT : 0;
}

struct cfa634_wait cfa634_wait_begin(struct cfa634_link *link)
{
	unsigned long now = jiffies;

	return (struct cfa634_wait){ .link = link, .looked = now, .moved = now };
}

bool cfa634_wait_goes_on(struct cfa634_wait *wait, int left)
{
	/*
	 * The timeout is judged by the previous look and not by this one, so that a worker
	 * that was kept from running gets one more look before it gives up.
	 */
	bool overdue = wait->looked - wait->moved > msecs_to_jiffies(TIMEOUT_MS);

	wait->looked = jiffies;
	if (left < wait->left)
		wait->moved = wait->looked;
	else if (overdue)
		wait->error = -ETIMEDOUT;
	wait->left = left;

	if (left <= 0)
		wait->error = left;
	else if (READ_ONCE(wait->link->aborted))
		wait->error = -ECANCELED;
	return left > 0 && !wait->error;
}

void cfa634_link_abort(struct cfa634_link *link, bool aborted)
{
	WRITE_ONCE(link->aborted, aborted);
	wake_up(&link->abort_wait);
}
