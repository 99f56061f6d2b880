// SPDX-License-Identifier: GPL-2.0
/* A display's lock, and the waits that release it while they sleep. */
#include <linux/sched/signal.h>

#include "front.h"

/* Fails with -ENODEV if the display has been removed. */
int cfa634_display_lock(struct cfa634_display *display)
{
	mutex_lock(&display->lock);
	if (!display->gone)
		return 0;
	mutex_unlock(&display->lock);
	return -ENODEV;
}

/* Whatever was changed under the lock takes effect here, so no caller can forget the worker. */
void cfa634_display_unlock(struct cfa634_display *display)
{
	if (!display->gone) {
		cfa634_fronts_notify(display);
		cfa634_worker_plan(display);
	}
	mutex_unlock(&display->lock);
}

/**
 * cfa634_display_await() - release the lock until something has happened
 * @display: a locked display, which is locked again on return
 * @result: called under the lock after each update. It returns -EINPROGRESS to keep waiting.
 * @data: passed to @result
 * @task_state: TASK_INTERRUPTIBLE or TASK_UNINTERRUPTIBLE
 * @timeout: in jiffies
 *
 * Return: the last value of @result, -ENODEV if the display has gone, or -ERESTARTSYS.
 */
int cfa634_display_await(struct cfa634_display *display,
			 int (*result)(struct cfa634_display *display, const void *data),
			 const void *data, unsigned int task_state, long timeout)
{
	DEFINE_WAIT_FUNC(wait, woken_wake_function);
	int error;

	lockdep_assert_held(&display->lock);

	add_wait_queue(&display->progress, &wait);
	for (;;) {
		error = display->gone ? -ENODEV : result(display, data);
		if (error == -EINPROGRESS && signal_pending_state(task_state, current))
			error = -ERESTARTSYS;
		if (error != -EINPROGRESS || !timeout)
			break;
		cfa634_display_unlock(display);
		timeout = wait_woken(&wait, task_state, timeout);
		mutex_lock(&display->lock);
	}
	remove_wait_queue(&display->progress, &wait);
	return error;
}

static int flush_result(struct cfa634_display *display, const void *flush)
{
	return cfa634_sched_flush_result(cfa634_scheduler(display), flush);
}

/* This needs no timeout to be bounded: few updates are ahead, and each takes a bounded time. */
int cfa634_display_await_flush(struct cfa634_display *display, const struct cfa634_flush *flush,
			       long timeout)
{
	return cfa634_display_await(display, flush_result, flush, TASK_INTERRUPTIBLE, timeout);
}

/* Waits until the display has all changes so far, or until an update fails. */
int cfa634_display_flush_locked(struct cfa634_display *display)
{
	struct cfa634_flush flush = cfa634_sched_flush(cfa634_scheduler(display), ktime_get());

	return cfa634_display_await_flush(display, &flush, MAX_SCHEDULE_TIMEOUT);
}

int cfa634_display_flush(struct cfa634_display *display)
{
	int error = cfa634_display_lock(display);

	if (error)
		return error;
	error = cfa634_display_flush_locked(display);
	cfa634_display_unlock(display);
	return error;
}

/* Whether a writer who will not wait may queue a command. Those who wait come first. */
bool cfa634_display_has_room(struct cfa634_display *display)
{
	return cfa634_sched_command_room(cfa634_scheduler(display)) > display->room_promised;
}

static int room_result(struct cfa634_display *display, const void *unused)
{
	return cfa634_sched_command_room(cfa634_scheduler(display)) ? 0 : -EINPROGRESS;
}

static int await_room(struct cfa634_display *display)
{
	int error;

	if (!room_result(display, NULL))
		return 0;
	display->room_promised = true;
	error = cfa634_display_await(display, room_result, NULL, TASK_INTERRUPTIBLE,
				     MAX_SCHEDULE_TIMEOUT);
	display->room_promised = false;
	/* A poll() may have seen no room only because of the promise. */
	wake_up_all(&display->progress);
	return error;
}

static int lock_with_room(struct cfa634_display *display, bool nonblock)
{
	int error = cfa634_display_lock(display);

	if (error)
		return error;
	if (nonblock)
		error = cfa634_display_has_room(display) ? 0 : -EAGAIN;
	else
		error = await_room(display);
	if (error)
		cfa634_display_unlock(display);
	return error;
}

/*
 * Takes the lock at a time when one more command may be queued. Those who wait for that take
 * turns, because otherwise the quickest to wake would always get the room.
 */
int cfa634_display_lock_with_room(struct cfa634_display *display, bool nonblock)
{
	int error;

	if (nonblock)
		return lock_with_room(display, true);

	if (mutex_lock_interruptible(&display->turn))
		return -ERESTARTSYS;
	error = lock_with_room(display, false);
	mutex_unlock(&display->turn);
	return error;
}
