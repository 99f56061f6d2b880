// SPDX-License-Identifier: GPL-2.0
/* A display's worker. It takes each update under the lock, and sends it without the lock. */
#include "../compat.h"
#include "display.h"
#include "trace.h"

/* Most displays are idle nearly all the time, so they do not get a thread each. */
static struct workqueue_struct *workqueue;

static int send_update(struct cfa634_wire *wire, struct cfa634_update *update)
{
	const struct cfa634_panel_ops *ops = update->model->panel->ops;
	bool lost_power = cfa634_wire_begin(wire);

	if (!wire->error) {
		if (update->needs_load && ops->load)
			ops->load(update->model);
		cfa634_update_send(update, lost_power);
	}
	return cfa634_wire_finish(wire);
}

static void report_outage(struct device *dev, int error)
{
	if (error == -ETIMEDOUT)
		dev_warn_ratelimited(dev, "link is stuck: check the display's power and wires\n");
	else if (error == -ENXIO)
		dev_warn_ratelimited(dev,
				     "nothing answers: check the display's address and wires\n");
	else if (error != -ECANCELED)
		dev_warn_ratelimited(dev, "link failed: %pe\n", ERR_PTR(error));
}

/* Called with the lock held, which it releases while it sends. */
static void run_update(struct cfa634_display *display, struct cfa634_update *update, ktime_t began)
{
	struct cfa634_wire *wire = &display->worker.wire;
	unsigned long sent_before = wire->sent;
	ktime_t ended;
	int error;

	lockdep_assert_held(&display->lock);

	mutex_unlock(&display->lock);
	error = send_update(wire, update);
	if (error && !(update->reasons & CFA634_FOR_RETRY))
		report_outage(&display->dev, error);
	cond_resched();
	mutex_lock(&display->lock);

	ended = ktime_get();
	trace_cfa634_update(display->index, update->reasons, wire->sent - sent_before,
			    ended - began, error);
	if (update->command && update->command->type == CFA634_COMMAND_READ_IDENTITY)
		display->worker.reply = wire->reply;
	cfa634_sched_done(cfa634_scheduler(display), error, wire->link->bus_is_stuck, ended);
	wake_up_all(&display->progress);
}

static void run_updates(struct work_struct *work)
{
	struct cfa634_display *display = container_of(work, struct cfa634_display, worker.work);
	struct cfa634_update *update;
	ktime_t now;

	mutex_lock(&display->lock);
	for (;;) {
		now = ktime_get();
		update = cfa634_sched_next(cfa634_scheduler(display), now);
		if (!update)
			break;
		run_update(display, update, now);
	}
	if (!display->gone)
		cfa634_worker_plan(display);
	mutex_unlock(&display->lock);
}

static enum hrtimer_restart update_falls_due(struct hrtimer *timer)
{
	queue_work(workqueue, &container_of(timer, struct cfa634_worker, timer)->work);
	return HRTIMER_NORESTART;
}

/*
 * Arranges for the worker to run when the next update is due. It uses an hrtimer, because a
 * delayed work item may run an eighth of its delay late.
 */
void cfa634_worker_plan(struct cfa634_display *display)
{
	struct cfa634_sched *sched = cfa634_scheduler(display);
	struct cfa634_worker *worker = &display->worker;
	ktime_t due;

	/* A busy worker plans again when it has finished. */
	if (cfa634_sched_is_busy(sched))
		return;

	due = cfa634_sched_due(sched);
	if (due <= ktime_get()) {
		queue_work(workqueue, &worker->work);
	} else if (due != worker->timer_at) {
		worker->timer_at = due;
		if (due == KTIME_MAX)
			hrtimer_try_to_cancel(&worker->timer);
		else
			hrtimer_start(&worker->timer, due, HRTIMER_MODE_ABS);
	}
}

/* Aborts the update in progress, and lets no other begin. */
void cfa634_worker_cut_off(struct cfa634_display *display)
{
	cfa634_sched_cut_off(cfa634_scheduler(display));
	cfa634_link_abort(display->worker.wire.link, true);
}

void cfa634_worker_init(struct cfa634_display *display, struct cfa634_link *link)
{
	struct cfa634_worker *worker = &display->worker;

	INIT_WORK(&worker->work, run_updates);
	cfa634_hrtimer_setup(&worker->timer, update_falls_due);
	worker->timer_at = KTIME_MAX;
	cfa634_wire_init(&worker->wire, link, display->index);
}

/* The display must be gone, so that nothing starts the timer or the work again. */
void cfa634_worker_cancel(struct cfa634_display *display)
{
	hrtimer_cancel(&display->worker.timer);
	cancel_work_sync(&display->worker.work);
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
