// SPDX-License-Identifier: GPL-2.0
/* How users give the worker its orders, and wait for them. */
#include <linux/sched/signal.h>
#include <linux/slab.h>

#include "front.h"

#define HOLD_MS		1000
#define FLASH_MS	4000	/* as in mainline's charlcd */

/* Follows a change that no user has made, and so does not hurry the retry of a failing link. */
void cfa634_schedule_unasked_change(struct cfa634_display *display)
{
	struct cfa634_schedule *schedule = &display->schedule;

	cfa634_titles_follow(&display->screen);
	cfa634_settle_change(display);
	schedule->serial++;
	schedule->dirty = true;
	cfa634_beats_change(display);
	cfa634_fronts_notify(display);
	cfa634_worker_kick(display);
}

/* Follows every other change of the screen. */
void cfa634_schedule_change(struct cfa634_display *display)
{
	display->schedule.asked = true;
	cfa634_schedule_unasked_change(display);
}

void cfa634_schedule_redraw(struct cfa634_display *display)
{
	display->schedule.resync = true;
	cfa634_schedule_change(display);
}

void cfa634_schedule_flash(struct cfa634_display *display)
{
	display->schedule.flash_until = ktime_add_ms(ktime_get(), FLASH_MS);
	cfa634_idle_wake(display);
	cfa634_schedule_change(display);
}

void cfa634_schedule_capture(struct cfa634_display *display, struct cfa634_frame *frame,
			     unsigned long kept_rows)
{
	cfa634_frame_capture(frame, &display->screen, &display->model, &display->schedule.settle,
			     kept_rows);
	cfa634_idle_dim(display, frame);
	if (display->schedule.flash_until && !frame->settings.backlight)
		frame->settings.backlight = CFA634_LEVEL_MAX;
	display->schedule.dirty = false;
}

/*
 * A last job with no command is only an older screen, which the present one overtakes,
 * unless the display is to stop with it.
 */
static void overtake_job(struct cfa634_schedule *schedule)
{
	struct cfa634_job *last;

	if (list_empty(&schedule->jobs))
		return;
	last = list_last_entry(&schedule->jobs, struct cfa634_job, node);
	if (last->has_command || (schedule->stopping && last->serial == schedule->last_serial))
		return;
	list_del(&last->node);
	kfree(last);
	schedule->dirty = true;
}

static size_t job_size(const struct cfa634_display *display)
{
	return offsetof(struct cfa634_job, frame) + cfa634_frame_size(&display->model);
}

/* Puts the screen as it is now in a job. */
struct cfa634_job *cfa634_schedule_add_job(struct cfa634_display *display, size_t data_size,
					   unsigned long kept_rows)
{
	struct cfa634_schedule *schedule = &display->schedule;
	struct cfa634_job *job;

	job = kzalloc(job_size(display) + data_size, GFP_KERNEL);
	if (!job)
		return NULL;

	overtake_job(schedule);
	job->changed = schedule->dirty;
	job->serial = schedule->serial;
	cfa634_schedule_capture(display, &job->frame, kept_rows);
	list_add_tail(&job->node, &schedule->jobs);
	cfa634_worker_kick(display);
	return job;
}

void cfa634_schedule_drop_jobs(struct cfa634_display *display)
{
	struct cfa634_job *job, *next;

	list_for_each_entry_safe(job, next, &display->schedule.jobs, node) {
		list_del(&job->node);
		kfree(job);
	}
	WRITE_ONCE(display->schedule.commands, 0);
}

/*
 * Earlier changes go out as a job, so that a writer who holds again and again
 * starves nobody. If there is no memory for that, there is no hold.
 */
void cfa634_schedule_hold(struct cfa634_display *display, const void *holder)
{
	struct cfa634_schedule *schedule = &display->schedule;

	if (schedule->holder ||
	    (schedule->dirty && !cfa634_schedule_add_job(display, 0, schedule->settle.waiting)))
		return;
	schedule->holder = holder;
	schedule->hold_until = ktime_add_ms(ktime_get(), HOLD_MS);
	cfa634_worker_kick(display);
}

void cfa634_schedule_release(struct cfa634_display *display, const void *holder)
{
	if (display->schedule.holder != holder)
		return;
	display->schedule.holder = NULL;
	cfa634_settle_end(display);
	overtake_job(&display->schedule);
	cfa634_worker_kick(display);
}

/* The lock must be from cfa634_schedule_lock_with_room(), and the command checked. */
int cfa634_schedule_command(struct cfa634_display *display, const struct cfa634_command *command)
{
	struct cfa634_schedule *schedule = &display->schedule;
	struct cfa634_job *job;

	cfa634_titles_follow(&display->screen);
	cfa634_settle_end(display);
	cfa634_idle_wake(display);
	job = cfa634_schedule_add_job(display, command->length, 0);
	if (!job)
		return -ENOMEM;

	schedule->asked = true;
	job->serial = ++schedule->serial;
	job->has_command = true;
	job->command = *command;
	if (command->length)
		job->command.data = memcpy((u8 *)job + job_size(display), command->data,
					   command->length);
	WRITE_ONCE(schedule->commands, schedule->commands + 1);
	/* A dialect's recall or reboot may have brought a level with it. */
	cfa634_fronts_notify(display);
	return 0;
}

static bool is_full(struct cfa634_schedule *schedule)
{
	return READ_ONCE(schedule->commands) >= CFA634_MAX_COMMANDS;
}

/* For a writer who will not wait */
bool cfa634_schedule_has_room(struct cfa634_display *display)
{
	const struct cfa634_schedule *schedule = &display->schedule;

	return READ_ONCE(schedule->commands) + READ_ONCE(schedule->promised) < CFA634_MAX_COMMANDS;
}

/* Lets go of the lock meanwhile. The jobs go when the display does, so this ends then too. */
static int await_room(struct cfa634_display *display)
{
	int error;

	WRITE_ONCE(display->schedule.promised, true);
	mutex_unlock(&display->lock);
	error = wait_event_interruptible(display->progress, !is_full(&display->schedule));
	mutex_lock(&display->lock);
	WRITE_ONCE(display->schedule.promised, false);
	wake_up_all(&display->progress);
	return display->gone ? -ENODEV : error;
}

static int lock_with_room(struct cfa634_display *display, bool nonblock)
{
	int error = cfa634_display_lock(display);

	if (error)
		return error;
	if (nonblock)
		error = cfa634_schedule_has_room(display) ? 0 : -EAGAIN;
	else if (is_full(&display->schedule))
		error = await_room(display);
	if (error)
		cfa634_display_unlock(display);
	return error;
}

/*
 * Takes the lock, at a time when one more command may be queued. Those who wait
 * for that take turns, or the quickest to wake would always get the room.
 */
int cfa634_schedule_lock_with_room(struct cfa634_display *display, bool nonblock)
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

struct cfa634_flush cfa634_schedule_begin_flush(struct cfa634_display *display)
{
	struct cfa634_schedule *schedule = &display->schedule;

	cfa634_settle_end(display);
	if (schedule->failing) {
		schedule->retry_at = 0;
		schedule->asked = true;
		cfa634_worker_kick(display);
	} else if (schedule->delivered == schedule->serial && !schedule->holder &&
		   !display->gone && cfa634_worker_checks(display)) {
		/* With nothing to send, it can still learn whether the display is there. */
		schedule->serial++;
		cfa634_worker_kick(display);
	}
	return (struct cfa634_flush){ .serial = schedule->serial, .failures = schedule->failures };
}

static int flush_result(const struct cfa634_display *display, struct cfa634_flush flush)
{
	const struct cfa634_schedule *schedule = &display->schedule;

	if (display->gone)
		return -ENODEV;
	if (schedule->failures != flush.failures)
		return schedule->error;
	if (schedule->delivered >= flush.serial && !schedule->failing)
		return 0;
	return signal_pending(current) ? -ERESTARTSYS : -EINPROGRESS;
}

/*
 * Lets go of the lock until the display has what @flush asks for, or an update
 * fails. Each takes a bounded time, and there are few ahead. After @timeout
 * jiffies it gives EINPROGRESS.
 */
int cfa634_schedule_await(struct cfa634_display *display, struct cfa634_flush flush, long timeout)
{
	DEFINE_WAIT_FUNC(wait, woken_wake_function);
	int error;

	add_wait_queue(&display->progress, &wait);
	while ((error = flush_result(display, flush)) == -EINPROGRESS && timeout) {
		mutex_unlock(&display->lock);
		timeout = wait_woken(&wait, TASK_INTERRUPTIBLE, timeout);
		mutex_lock(&display->lock);
	}
	remove_wait_queue(&display->progress, &wait);
	return error;
}

int cfa634_schedule_flush(struct cfa634_display *display)
{
	int error = cfa634_display_lock(display);

	if (error)
		return error;
	error = cfa634_schedule_await(display, cfa634_schedule_begin_flush(display),
				      MAX_SCHEDULE_TIMEOUT);
	cfa634_display_unlock(display);
	return error;
}
