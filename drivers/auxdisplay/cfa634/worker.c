// SPDX-License-Identifier: GPL-2.0
/* A display's thread. It copies the screen under the lock, and sends it without. */
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/slab.h>

#include "display.h"

#define RETRY_MS	500

/* One turn of the worker */
struct update {
	struct cfa634_job *job;
	struct cfa634_frame *frame;
	u64 serial;
	bool paint;
	bool resync;
	enum cfa634_aftermath aftermath;
};

static ktime_t repair_at(const struct cfa634_schedule *schedule)
{
	if (!schedule->refresh_ms)
		return KTIME_MAX;
	return ktime_add_ms(schedule->synced_at, schedule->refresh_ms);
}

static ktime_t next_update_at(const struct cfa634_schedule *schedule)
{
	ktime_t due;

	if (schedule->paused)
		return KTIME_MAX;

	if (!list_empty(&schedule->jobs) || (schedule->dirty && !schedule->holder))
		due = 0;
	else if (schedule->holder)
		due = schedule->hold_until;
	else if (schedule->owns_glass)
		due = min3(repair_at(schedule), schedule->marquee_at ?: KTIME_MAX,
			   schedule->flash_until ?: KTIME_MAX);
	else
		due = KTIME_MAX;

	return max3(due, schedule->ready_at, schedule->retry_at);
}

static u32 cell_time_us(const struct cfa634_screen *screen, u32 interval_us, unsigned int step)
{
	return interval_us * screen->cell_width / step;
}

/* The driver moves a marquee that the firmware does not. */
static void schedule_marquee(struct cfa634_display *display, const struct cfa634_frame *frame,
			     ktime_t now)
{
	const struct cfa634_ring *ring = &display->screen.marquee;
	ktime_t *at = &display->schedule.marquee_at;
	u32 cell_us;

	if (!ring->running || frame->motion.step) {
		*at = 0;
		return;
	}

	cell_us = cell_time_us(&display->screen, ring->interval_ms * USEC_PER_MSEC, ring->step);
	/* Keep the beat, unless it is lost or the speed is new. */
	if (*at && *at <= now)
		*at = ktime_add_us(*at, cell_us);
	if (*at <= now || *at > ktime_add_us(now, cell_us))
		*at = ktime_add_us(now, cell_us);
}

/* A repair restarts the firmware's marquee: let that be at the nearest whole cell. */
static void catch_up_with_firmware(struct cfa634_display *display, ktime_t now)
{
	const struct cfa634_worker *worker = display->worker;
	const struct cfa634_motion *motion = &worker->glass.motion;
	u64 turning_us = ktime_us_delta(now, worker->rotating_since);
	u32 cell_us;

	if (!motion->step || !display->screen.marquee.running)
		return;
	cell_us = cell_time_us(&display->screen, motion->interval_us, motion->step);
	cfa634_marquee_advance(&display->screen, div_u64(turning_us + cell_us / 2, cell_us));
}

static void run_timers(struct cfa634_display *display, ktime_t now)
{
	struct cfa634_schedule *schedule = &display->schedule;

	if (schedule->flash_until && now >= schedule->flash_until) {
		schedule->flash_until = 0;
		schedule->dirty |= schedule->owns_glass;
	}
	if (!schedule->owns_glass)
		return;

	if (schedule->marquee_at && now >= schedule->marquee_at) {
		if (display->screen.marquee.running)
			cfa634_marquee_advance(&display->screen, 1);
		schedule->dirty = true;
	}
	if (now >= repair_at(schedule))
		schedule->resync = true;
	schedule->dirty |= schedule->resync;
}

/* Returns false if the time has come only for a hold to end. */
static bool begin_update(struct cfa634_display *display, struct update *update, ktime_t now)
{
	struct cfa634_schedule *schedule = &display->schedule;
	struct cfa634_job *job;

	if (schedule->holder && now >= schedule->hold_until)
		schedule->holder = NULL;

	job = list_first_entry_or_null(&schedule->jobs, struct cfa634_job, node);
	/* What a timer asks for would be painted over the command's result. */
	if (!job || !job->has_command)
		run_timers(display, now);

	if (job) {
		list_del(&job->node);
		WRITE_ONCE(schedule->commands, schedule->commands - job->has_command);
		*update = (struct update){
			.job = job,
			.frame = &job->frame,
			.serial = job->serial,
			.paint = job->changed,
		};
	} else if (schedule->dirty) {
		if (schedule->resync && schedule->owns_glass)
			catch_up_with_firmware(display, now);
		*update = (struct update){
			.frame = &display->worker->frame,
			.serial = schedule->serial,
			.paint = true,
		};
		cfa634_schedule_capture(display, update->frame);
	} else {
		return false;
	}

	update->resync = schedule->resync && update->paint;
	schedule->resync &= !update->resync;
	if (update->resync || !schedule->owns_glass)
		schedule->synced_at = now;
	schedule_marquee(display, update->frame, now);
	WRITE_ONCE(schedule->busy, true);
	return true;
}

static int send_update(struct cfa634_worker *worker, struct update *update)
{
	unsigned int rotations = worker->glass.rotations;
	int error;

	worker->wire.reply_length = 0;
	if (update->resync)
		cfa634_glass_doubt(&worker->glass);
	if (update->paint)
		cfa634_glass_paint(&worker->glass, update->frame);
	if (update->job && update->job->has_command)
		update->aftermath = cfa634_glass_command(&worker->glass, &update->job->command,
							 update->frame);

	error = cfa634_wire_finish(&worker->wire);
	if (error)
		cfa634_glass_doubt(&worker->glass);
	if (worker->glass.rotations != rotations)
		worker->rotating_since = ktime_get();
	return error;
}

/* The screen is sent again later. Commands are not: their senders hear of the error. */
static void fail_update(struct cfa634_display *display, int error)
{
	struct cfa634_schedule *schedule = &display->schedule;

	if (!schedule->failing && error == -ETIMEDOUT)
		dev_warn_ratelimited(&display->dev,
				     "link is stuck: check the display's power and busy line\n");
	else if (!schedule->failing && error != -ECANCELED)
		dev_warn_ratelimited(&display->dev, "link failed: %pe\n", ERR_PTR(error));

	cfa634_schedule_drop_jobs(display);
	schedule->failing = true;
	schedule->error = error == -ECANCELED ? -EIO : error;
	schedule->failures++;
	schedule->dirty = true;
	schedule->retry_at = ktime_add_ms(ktime_get(), RETRY_MS);
}

static void end_update(struct cfa634_display *display, const struct update *update, int error)
{
	struct cfa634_schedule *schedule = &display->schedule;
	const struct cfa634_wire *wire = &display->worker->wire;
	const struct cfa634_job *job = update->job;

	WRITE_ONCE(schedule->busy, false);
	if (error) {
		fail_update(display, error);
		return;
	}

	schedule->failing = false;
	schedule->delivered = update->serial;
	schedule->updates++;
	schedule->owns_glass |= update->paint;
	if (update->aftermath == CFA634_GLASS_REPLACED)
		schedule->owns_glass = false;
	if (job && job->has_command && job->command.type == CFA634_COMMAND_READ_IDENTITY)
		display->identity_error = display->model.panel->ops->identify(wire->reply,
									      wire->reply_length,
									      &display->identity);
}

static void sleep_until_kicked(struct cfa634_display *display, ktime_t timeout)
{
	wait_event_interruptible_hrtimeout(display->work,
					   READ_ONCE(display->schedule.kicked) ||
					   kthread_should_stop(), timeout);
}

static int work(void *data)
{
	struct cfa634_display *display = data;
	const struct cfa634_panel_ops *ops = display->model.panel->ops;
	bool begun, loaded = !ops->load;
	struct update update;
	ktime_t now, due;
	int error;

	while (!kthread_should_stop()) {
		mutex_lock(&display->lock);
		WRITE_ONCE(display->schedule.kicked, false);
		now = ktime_get();
		due = next_update_at(&display->schedule);
		begun = due <= now && begin_update(display, &update, now);
		mutex_unlock(&display->lock);

		if (due > now)
			sleep_until_kicked(display, due == KTIME_MAX ? due : ktime_sub(due, now));
		if (!begun)
			continue;

		if (!loaded)
			ops->load(&display->model);
		loaded = true;
		error = send_update(display->worker, &update);

		mutex_lock(&display->lock);
		end_update(display, &update, error);
		mutex_unlock(&display->lock);
		wake_up_all(&display->progress);
		kfree(update.job);
		cond_resched();
	}
	return 0;
}

int cfa634_worker_start(struct cfa634_display *display, struct cfa634_link *link)
{
	struct cfa634_worker *worker = display->worker;

	cfa634_wire_init(&worker->wire, link);
	cfa634_glass_init(&worker->glass, &display->model, &worker->wire.sink);
	worker->task = kthread_run(work, display, "%s", dev_name(&display->dev));
	return PTR_ERR_OR_ZERO(worker->task);
}

void cfa634_worker_stop(struct cfa634_display *display)
{
	cfa634_wire_abort(&display->worker->wire, true);
	kthread_stop(display->worker->task);
}
