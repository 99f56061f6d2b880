// SPDX-License-Identifier: GPL-2.0
/* When the next update is due, what it consists of, and what follows from its result. */
#include <linux/slab.h>

#include "state.h"

#define AT_ONCE		0

#define RETRY_MS	500

/* A display that is plugged in again must be painted within a second. */
#define CHECK_MS	250

/* The wait after a failure of the link is a quarter of the outage so far, up to this limit. */
#define MAX_BACKOFF_MS	30000
#define BACKOFF_DIVISOR	4

static ktime_t refresh_due(const struct cfa634_sched *sched)
{
	unsigned int refresh_ms = sched->tunables[CFA634_REFRESH_MS];

	if (!refresh_ms || !sched->owns_glass)
		return KTIME_MAX;
	return ktime_add_ms(sched->refreshed_at, refresh_ms);
}

static ktime_t check_due(const struct cfa634_sched *sched)
{
	if (!sched->can_check)
		return KTIME_MAX;
	if (sched->health.error || sched->queue.delivered < sched->queue.serial)
		return AT_ONCE;
	if (!sched->tunables[CFA634_REFRESH_MS])
		return KTIME_MAX;
	return ktime_add_ms(sched->checked_at, CHECK_MS);
}

static ktime_t work_due(const struct cfa634_sched *sched)
{
	const struct cfa634_queue *queue = &sched->queue;

	if (!list_empty(&queue->jobs))
		return AT_ONCE;
	/* One empty hold after another must not starve a flush that waits only for a check. */
	if (queue->holder)
		return min(queue->hold_ends_at, queue->dirty ? KTIME_MAX : check_due(sched));
	if (queue->dirty)
		return AT_ONCE;
	return min3(cfa634_queue_timers_due(sched), refresh_due(sched), check_due(sched));
}

/*
 * Returns when to call cfa634_sched_next(), which may be in the past, or KTIME_MAX if nothing
 * is planned. It has no meaning while an update is in progress.
 */
ktime_t cfa634_sched_due(const struct cfa634_sched *sched)
{
	const struct cfa634_retry *retry = &sched->retry;
	ktime_t due;

	if (sched->state == CFA634_STOPPED)
		return KTIME_MAX;

	due = max3(work_due(sched), sched->ready_at, retry->not_before);
	if (sched->health.error && !retry->asked && sched->state == CFA634_RUNNING)
		return max(due, retry->backoff_until);
	return due;
}

static bool needs_refresh(const struct cfa634_sched *sched, ktime_t now)
{
	return sched->queue.redraw || now >= refresh_due(sched);
}

/* Each of these three sets up the sender, and returns its CFA634_FOR_* bits, or 0 if not due. */
static unsigned int choose_job(struct cfa634_sched *sched, ktime_t now)
{
	struct cfa634_job *job = cfa634_queue_take_job(&sched->queue);
	struct cfa634_sender *sender = &sched->sender;

	sender->job = job;
	if (!job)
		return 0;
	/* A job that has no command is the last, so none is waiting behind it. */
	if (!(job->reasons & CFA634_FOR_COMMAND))
		cfa634_queue_run_timers(sched, now);
	sender->frame = &job->frame;
	sender->serial = job->serial;
	return job->reasons;
}

static unsigned int choose_screen(struct cfa634_sched *sched, ktime_t now)
{
	struct cfa634_sender *sender = &sched->sender;
	struct cfa634_queue *queue = &sched->queue;
	unsigned int reasons;

	if (queue->holder)
		return 0;
	cfa634_queue_run_timers(sched, now);
	if (sched->owns_glass && needs_refresh(sched, now)) {
		cfa634_scroll_catch_up(sched->shown->screen, &sender->glass.motion,
				       ktime_us_delta(now, sched->marquee_began));
		queue->dirty |= CFA634_FOR_REFRESH;
	}

	reasons = queue->dirty;
	if (reasons)
		cfa634_queue_capture(sched, sender->own_frame, sched->shown->erase.settle.waiting,
				     now);
	sender->frame = sender->own_frame;
	sender->serial = queue->serial;
	return reasons;
}

static unsigned int choose_check(struct cfa634_sched *sched, ktime_t now)
{
	sched->sender.frame = NULL;
	sched->sender.serial = sched->queue.serial;
	return now >= check_due(sched) ? CFA634_FOR_CHECK : 0;
}

static void begin_update(struct cfa634_sched *sched, unsigned int reasons, ktime_t now)
{
	bool paints = reasons & ~(CFA634_FOR_COMMAND | CFA634_FOR_CHECK);
	bool refreshes = paints && needs_refresh(sched, now);
	bool sends_all = refreshes || !sched->owns_glass;
	struct cfa634_sender *sender = &sched->sender;

	sender->update = (struct cfa634_update){
		.reasons = reasons | (refreshes ? CFA634_FOR_REFRESH : 0) |
			   (sched->health.error ? CFA634_FOR_RETRY : 0),
		.model = &sender->model,
		.painted = paints ? sender->frame : NULL,
		.command = reasons & CFA634_FOR_COMMAND ? &sender->job->command : NULL,
		.needs_load = sends_all && !sched->health.error,
	};
	sender->model = *sched->model;
	sender->refresh = sched->queue.redraw ? CFA634_SYNC_LOST : CFA634_SYNC_ROUTINE;
	sender->lost_power = false;
	sender->initialises = false;
	sender->aftermath = CFA634_GLASS_KEPT;
	sender->rotations = sender->glass.rotations;

	if (refreshes)
		sched->queue.redraw = false;
	if (sends_all)
		sched->refreshed_at = now;
	sched->checked_at = now;
	sched->retry.asked = false;
	sched->activity = paints ? CFA634_PAINTING : CFA634_NOT_PAINTING;
}

/* Returns the update to send, or NULL. After NULL, cfa634_sched_due() is later than @now. */
struct cfa634_update *cfa634_sched_next(struct cfa634_sched *sched, ktime_t now)
{
	struct cfa634_queue *queue = &sched->queue;
	unsigned int reasons;

	if (now < cfa634_sched_due(sched))
		return NULL;

	if (queue->holder && now >= queue->hold_ends_at)
		cfa634_queue_release(sched, queue->holder, now);
	reasons = choose_job(sched, now) ?: choose_screen(sched, now) ?: choose_check(sched, now);
	if (!reasons)
		return NULL;
	begin_update(sched, reasons, now);
	return &sched->sender.update;
}

bool cfa634_sched_is_busy(const struct cfa634_sched *sched)
{
	return sched->activity != CFA634_RESTING;
}

/*
 * A bus's driver may log every error and timeout, so those are retried ever more slowly.
 * A display that is absent or stays busy logs nothing, and should show as soon as it is back.
 */
static void plan_retry(struct cfa634_sched *sched, int error, bool bus_is_stuck, ktime_t now)
{
	bool stays_busy = error == -ETIMEDOUT && sched->model->gated;
	bool is_absent = error == -ENXIO && !bus_is_stuck;
	struct cfa634_retry *retry = &sched->retry;
	u32 outage_ms;

	if (!sched->health.error || is_absent || stays_busy)
		retry->outage_began = now;
	outage_ms = min_t(s64, ktime_ms_delta(now, retry->outage_began),
			  BACKOFF_DIVISOR * MAX_BACKOFF_MS);
	retry->backoff_until = ktime_add_ms(now, outage_ms / BACKOFF_DIVISOR);
	retry->not_before = ktime_add_ms(now, sched->can_check ? CHECK_MS : RETRY_MS);
}

/* The screen is sent again later. Commands are dropped, and their senders get the error. */
static void update_failed(struct cfa634_sched *sched, int error, bool bus_is_stuck, ktime_t now)
{
	struct cfa634_queue *queue = &sched->queue;

	cfa634_sender_failed(&sched->sender);
	/* A failed check alone is no reason to paint over a boot screen. */
	if (sched->owns_glass || sched->sender.frame || !list_empty(&queue->jobs))
		queue->dirty |= CFA634_FOR_RETRY;
	cfa634_queue_drop_jobs(queue);

	plan_retry(sched, error, bus_is_stuck, now);
	sched->health.error = error == -ECANCELED ? -EIO : error;
	sched->health.failures++;
	sched->retry.last_error = sched->health.error;
}

static void update_succeeded(struct cfa634_sched *sched, ktime_t now)
{
	const struct cfa634_sender *sender = &sched->sender;
	struct cfa634_layer *layer = sched->shown;

	sched->health.error = 0;
	sched->health.updates++;
	if (sender->aftermath == CFA634_GLASS_REPLACED) {
		sched->owns_glass = false;
		sched->queue.dirty &= ~CFA634_FOR_REFRESH;
	} else if (sender->update.painted) {
		sched->owns_glass = true;
	}

	/* The display has lost our screen, so a flush must go on waiting for the repaint. */
	if (sender->lost_power && !sender->update.painted && sched->owns_glass) {
		sched->queue.dirty |= CFA634_FOR_REFRESH;
		return;
	}

	if (sched->queue.delivered < sched->alert_serial && sender->serial >= sched->alert_serial)
		sched->alert_since = now;
	sched->queue.delivered = sender->serial;
	if (sender->frame)
		cfa634_scroll_delivered(&layer->scroll, layer->screen, &sender->frame->motion,
					sender->serial, now);
}

/*
 * Ends the update, once its bytes have left the link or it has failed with @error.
 * @bus_is_stuck says that an -ENXIO was the fault of the bus, and not an absent display.
 */
void cfa634_sched_done(struct cfa634_sched *sched, int error, bool bus_is_stuck, ktime_t now)
{
	struct cfa634_sender *sender = &sched->sender;

	sched->activity = CFA634_RESTING;
	if (sender->glass.rotations != sender->rotations)
		sched->marquee_began = now;
	if (error)
		update_failed(sched, error, bus_is_stuck, now);
	else
		update_succeeded(sched, now);
	kfree(sender->job);

	if (sched->state == CFA634_STOPPING &&
	    (error || sched->queue.delivered >= sched->stop_serial))
		sched->state = CFA634_STOPPED;
}
