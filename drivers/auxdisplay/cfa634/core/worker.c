// SPDX-License-Identifier: GPL-2.0
/* A display's worker. It copies the screen under the lock, and sends it without. */
#include <linux/slab.h>

#include "../compat.h"
#include "display.h"

#define RETRY_MS	500

/* So that a display that is plugged in again is painted within a second */
#define CHECK_MS	250

/* The wait after a failure of the link is a quarter of the outage so far, up to this. */
#define MAX_BACKOFF_MS	30000
#define BACKOFF_DIVISOR	4

/* Not a thread for each display: most are idle nearly all the time. */
static struct workqueue_struct *workqueue;

/* One turn of the worker */
struct update {
	struct cfa634_job *job;
	struct cfa634_frame *frame;
	u64 serial;
	bool paint;
	bool resync;
	enum cfa634_sync why;
	bool load;
	enum cfa634_aftermath aftermath;
};

static ktime_t repair_at(const struct cfa634_schedule *schedule)
{
	if (!schedule->refresh_ms)
		return KTIME_MAX;
	return ktime_add_ms(schedule->synced_at, schedule->refresh_ms);
}

/* When a glass that shows the screen must next be painted, though no user has asked */
static ktime_t timer_at(const struct cfa634_display *display)
{
	const struct cfa634_schedule *schedule = &display->schedule;
	ktime_t due = min(repair_at(schedule), schedule->flash_until ?: KTIME_MAX);

	return min3(due, cfa634_beats_due(display), cfa634_idle_due(&schedule->idle));
}

bool cfa634_worker_checks(const struct cfa634_display *display)
{
	return display->worker.wire.link->ops->check;
}

/* Each update begins with a check, so one with nothing to send is only that. */
static ktime_t check_at(const struct cfa634_display *display)
{
	const struct cfa634_schedule *schedule = &display->schedule;

	if (!cfa634_worker_checks(display))
		return KTIME_MAX;
	if (schedule->failing || schedule->delivered < schedule->serial)
		return 0;
	return schedule->refresh_ms ? ktime_add_ms(schedule->checked_at, CHECK_MS) : KTIME_MAX;
}

static ktime_t next_update_at(const struct cfa634_display *display)
{
	const struct cfa634_schedule *schedule = &display->schedule;
	ktime_t due;

	if (schedule->paused)
		return KTIME_MAX;

	if (!list_empty(&schedule->jobs) || (schedule->dirty && !schedule->holder))
		due = 0;
	else if (schedule->holder)
		due = schedule->hold_until;
	else if (schedule->owns_glass)
		due = timer_at(display);
	else
		due = KTIME_MAX;
	if (!schedule->holder)
		due = min3(due, cfa634_settle_due(schedule), check_at(display));
	if (schedule->failing && !schedule->asked && !schedule->stopping)
		due = max(due, schedule->backoff_until);

	return max3(due, schedule->ready_at, schedule->retry_at);
}

static void run_timers(struct cfa634_display *display, ktime_t now)
{
	struct cfa634_schedule *schedule = &display->schedule;

	if (schedule->owns_glass) {
		schedule->dirty |= schedule->resync || now >= timer_at(display);
		cfa634_beats_move(display, now);
	}
	if (now >= schedule->flash_until)
		schedule->flash_until = 0;
}

/* Returns false if the time has come only for a hold or a wait to end. */
static bool begin_update(struct cfa634_display *display, struct update *update, ktime_t now)
{
	struct cfa634_schedule *schedule = &display->schedule;
	bool repairs = schedule->resync || (schedule->owns_glass && now >= repair_at(schedule));
	struct cfa634_job *job;

	if (schedule->holder && now >= schedule->hold_until)
		cfa634_schedule_release(display, schedule->holder);
	cfa634_settle_expire(display, now);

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
	} else if (schedule->dirty || now >= check_at(display)) {
		if (repairs && schedule->owns_glass)
			cfa634_beats_catch_up(display, now);
		*update = (struct update){
			.frame = display->worker.frame,
			.serial = schedule->serial,
			.paint = schedule->dirty || schedule->owns_glass,
		};
		cfa634_schedule_capture(display, update->frame, schedule->settle.waiting);
	} else {
		return false;
	}

	display->worker.model = display->model;
	schedule->checked_at = now;
	schedule->asked = false;
	update->resync = repairs && update->paint;
	update->why = schedule->resync ? CFA634_SYNC_LOST : CFA634_SYNC_ROUTINE;
	schedule->resync &= !update->resync;
	if (update->resync || !schedule->owns_glass) {
		schedule->synced_at = now;
		update->load = !schedule->failing;
	}
	WRITE_ONCE(schedule->busy, true);
	return true;
}

static int send_update(struct cfa634_worker *worker, struct update *update)
{
	bool has_command = update->job && update->job->has_command;
	const struct cfa634_model *model = &worker->model;
	unsigned int rotations = worker->glass.rotations;
	bool fresh;
	int error;

	if (cfa634_wire_check(&worker->wire))
		cfa634_glass_doubt(&worker->glass, CFA634_SYNC_FRESH);
	fresh = worker->glass.trust == CFA634_TRUST_NONE;

	if (update->load && model->panel->ops->load)
		model->panel->ops->load(model);
	worker->wire.reply_length = 0;
	if (update->resync)
		cfa634_glass_doubt(&worker->glass, update->why);
	if (update->paint)
		cfa634_glass_paint(&worker->glass, update->frame);
	if (has_command)
		update->aftermath = cfa634_glass_command(&worker->glass, &update->job->command,
							 update->frame);

	error = cfa634_wire_finish(&worker->wire);
	/* A repair takes for granted that the initialisation, or a mode's end, has arrived. */
	if (error)
		cfa634_glass_doubt(&worker->glass,
				   fresh || has_command ? CFA634_SYNC_FRESH : CFA634_SYNC_LOST);
	if (worker->glass.rotations != rotations)
		worker->rotating_since = ktime_get();
	return error;
}

/*
 * A bus's driver may log every error and timeout, so those are retried ever more slowly.
 * A display that is absent or stays busy logs nothing, and should show as soon as it is back.
 */
static void plan_retry(struct cfa634_display *display, int error)
{
	struct cfa634_schedule *schedule = &display->schedule;
	bool is_absent = error == -ENXIO && !display->worker.wire.link->bus_is_stuck;
	bool stays_busy = error == -ETIMEDOUT && display->model.gated;
	ktime_t now = ktime_get();
	u32 outage_ms;

	if (!schedule->failing || is_absent || stays_busy)
		schedule->faulty_since = now;
	outage_ms = min_t(s64, ktime_ms_delta(now, schedule->faulty_since),
			  BACKOFF_DIVISOR * MAX_BACKOFF_MS);
	schedule->backoff_until = ktime_add_ms(now, outage_ms / BACKOFF_DIVISOR);
	schedule->retry_at = ktime_add_ms(now, cfa634_worker_checks(display) ? CHECK_MS : RETRY_MS);
}

/* The screen is sent again later. Commands are not: their senders hear of the error. */
static void fail_update(struct cfa634_display *display, const struct update *update, int error)
{
	struct cfa634_schedule *schedule = &display->schedule;

	if (!schedule->failing && error == -ETIMEDOUT)
		dev_warn_ratelimited(&display->dev,
				     "link is stuck: check the display's power and wires\n");
	else if (!schedule->failing && error == -ENXIO)
		dev_warn_ratelimited(&display->dev,
				     "nothing answers: check the display's address and wires\n");
	else if (!schedule->failing && error != -ECANCELED)
		dev_warn_ratelimited(&display->dev, "link failed: %pe\n", ERR_PTR(error));

	/* A check alone is no reason to paint over a boot screen. */
	schedule->dirty |= update->paint || update->job || !list_empty(&schedule->jobs);
	cfa634_schedule_drop_jobs(display);
	plan_retry(display, error);
	schedule->failing = true;
	schedule->error = error == -ECANCELED ? -EIO : error;
	schedule->failures++;
}

static void end_update(struct cfa634_display *display, const struct update *update, int error)
{
	struct cfa634_schedule *schedule = &display->schedule;
	const struct cfa634_wire *wire = &display->worker.wire;
	const struct cfa634_job *job = update->job;

	WRITE_ONCE(schedule->busy, false);
	if (schedule->stopping && (error || update->serial >= schedule->last_serial))
		WRITE_ONCE(schedule->paused, true);
	if (error) {
		fail_update(display, update, error);
		return;
	}

	schedule->failing = false;
	schedule->delivered = update->serial;
	schedule->updates++;
	cfa634_beats_shown(display, update->frame);
	schedule->owns_glass |= update->paint;
	if (update->aftermath == CFA634_GLASS_REPLACED)
		schedule->owns_glass = false;
	if (job && job->has_command && job->command.type == CFA634_COMMAND_READ_IDENTITY)
		display->identity_error = display->model.panel->ops->identify(wire->reply,
									      wire->reply_length,
									      &display->identity);
}

/* Returns false, with the timer set for the next, if no update is due. */
static bool take_update(struct cfa634_display *display, struct update *update)
{
	ktime_t now, due;

	mutex_lock(&display->lock);
	do {
		now = ktime_get();
		due = next_update_at(display);
	} while (due <= now && !begin_update(display, update, now));

	/* Not a delayed work, which may come an eighth of its delay late. */
	if (due == KTIME_MAX)
		hrtimer_try_to_cancel(&display->worker.timer);
	else if (due > now)
		hrtimer_start(&display->worker.timer, due, HRTIMER_MODE_ABS);
	mutex_unlock(&display->lock);
	return due <= now;
}

static void send_updates(struct work_struct *work)
{
	struct cfa634_display *display = container_of(work, struct cfa634_display, worker.work);
	struct update update;
	int error;

	while (take_update(display, &update)) {
		error = send_update(&display->worker, &update);

		mutex_lock(&display->lock);
		end_update(display, &update, error);
		mutex_unlock(&display->lock);
		wake_up_all(&display->progress);
		kfree(update.job);
		cond_resched();
	}
}

static enum hrtimer_restart update_falls_due(struct hrtimer *timer)
{
	queue_work(workqueue, &container_of(timer, struct cfa634_worker, timer)->work);
	return HRTIMER_NORESTART;
}

/* Follows any change of the schedule. */
void cfa634_worker_kick(struct cfa634_display *display)
{
	lockdep_assert_held(&display->lock);

	/* A busy worker looks at the schedule again anyway. */
	if (!display->gone && !display->schedule.busy)
		queue_work(workqueue, &display->worker.work);
}

int cfa634_worker_start(struct cfa634_display *display, struct cfa634_link *link)
{
	struct cfa634_worker *worker = &display->worker;

	worker->glass_space = kzalloc(cfa634_glass_space(&display->model), GFP_KERNEL);
	if (!worker->glass_space)
		return -ENOMEM;

	INIT_WORK(&worker->work, send_updates);
	cfa634_hrtimer_setup(&worker->timer, update_falls_due);
	cfa634_wire_init(&worker->wire, link);
	worker->model = display->model;
	cfa634_glass_init(&worker->glass, &worker->model, &worker->wire.sink, worker->glass_space);
	return 0;
}

/* The display must be gone and cut off, so that nothing starts the timer or the work again. */
void cfa634_worker_stop(struct cfa634_display *display)
{
	struct cfa634_worker *worker = &display->worker;

	hrtimer_cancel(&worker->timer);
	cancel_work_sync(&worker->work);
	kfree(worker->glass_space);
}

int cfa634_workers_init(void)
{
	workqueue = alloc_workqueue("cfa634", WQ_UNBOUND, CFA634_MAX_DISPLAYS);
	return workqueue ? 0 : -ENOMEM;
}

void cfa634_workers_exit(void)
{
	destroy_workqueue(workqueue);
}
