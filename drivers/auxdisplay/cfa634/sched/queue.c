// SPDX-License-Identifier: GPL-2.0
/*
 * What is waiting to be sent. Most changes only mark the screen as dirty, and merge into the
 * next frame. A frame that must not merge with later changes is queued as a job.
 */
#include <linux/slab.h>

#include "state.h"

#define HOLD_MS		1000

/* After a command, or on a boot screen, the old text is not what the display shows. */
static unsigned int erase_delay_ms(const struct cfa634_sched *sched)
{
	return sched->owns_glass && !sched->queue.commands ? sched->tunables[CFA634_SETTLE_MS] : 0;
}

/* The backlight never dims during an alert. */
static unsigned int idle_time_ms(const struct cfa634_sched *sched)
{
	return sched->shown == &sched->alert ? 0 : sched->tunables[CFA634_IDLE_MS];
}

/* The end of a row's wait counts as a change, so that a later flush waits for it. */
static void expire_erases(struct cfa634_sched *sched, unsigned int delay_ms, ktime_t now)
{
	struct cfa634_layer *layer = sched->shown;

	if (!cfa634_erase_delay_expire(&layer->erase, layer->screen, delay_ms, now))
		return;
	sched->queue.serial++;
	sched->queue.dirty |= CFA634_FOR_ERASE;
}

/* Copies the screen into @frame. The @kept_rows show the text from before their erase. */
void cfa634_queue_capture(struct cfa634_sched *sched, struct cfa634_frame *frame,
			  unsigned long kept_rows, ktime_t now)
{
	unsigned int idle_ms = idle_time_ms(sched);
	const struct cfa634_layer *layer = sched->shown;
	const struct cfa634_settle *settle = &layer->erase.settle;
	u32 picture;

	if (layer == &sched->alert)
		cfa634_screen_share_settings(layer->screen, sched->main.screen);
	cfa634_frame_capture(frame, layer->screen, sched->model, settle, kept_rows);
	picture = idle_ms ? cfa634_light_hash(layer->screen, settle, frame) : 0;
	cfa634_light_follow(&sched->light, picture, idle_ms, now);
	frame->settings.backlight = cfa634_light_level(&sched->light, frame->settings.backlight,
						       sched->tunables[CFA634_IDLE_BACKLIGHT]);
	sched->queue.dirty = 0;
}

/*
 * If the last job has no command, it is only an older picture, and the present screen can
 * replace it. The exception is the last frame before a stop.
 */
static void drop_stale_frame(struct cfa634_sched *sched)
{
	struct cfa634_job *last;

	if (list_empty(&sched->queue.jobs))
		return;
	last = list_last_entry(&sched->queue.jobs, struct cfa634_job, node);
	if (last->reasons & CFA634_FOR_COMMAND ||
	    (sched->state == CFA634_STOPPING && last->serial == sched->stop_serial))
		return;
	sched->queue.dirty |= last->reasons;
	list_del(&last->node);
	kfree(last);
}

static size_t job_size(const struct cfa634_sched *sched)
{
	return offsetof(struct cfa634_job, frame) + cfa634_frame_size(sched->model);
}

static struct cfa634_job *add_job(struct cfa634_sched *sched, size_t data_size,
				  unsigned long kept_rows, ktime_t now)
{
	struct cfa634_job *job = kzalloc(job_size(sched) + data_size, GFP_KERNEL);

	if (!job)
		return NULL;

	drop_stale_frame(sched);
	job->reasons = sched->queue.dirty;
	job->serial = sched->queue.serial;
	cfa634_queue_capture(sched, &job->frame, kept_rows, now);
	list_add_tail(&job->node, &sched->queue.jobs);
	return job;
}

/* Queues the changes so far, if there are any, so that later ones cannot merge with them. */
int cfa634_queue_frame(struct cfa634_sched *sched, ktime_t now)
{
	if (sched->queue.dirty && !add_job(sched, 0, sched->shown->erase.settle.waiting, now))
		return -ENOMEM;
	return 0;
}

/* Returns the oldest job, which the caller must free, or NULL. */
struct cfa634_job *cfa634_queue_take_job(struct cfa634_queue *queue)
{
	struct cfa634_job *job = list_first_entry_or_null(&queue->jobs, struct cfa634_job, node);

	if (!job)
		return NULL;
	list_del(&job->node);
	if (job->reasons & CFA634_FOR_COMMAND)
		queue->commands--;
	return job;
}

void cfa634_queue_drop_jobs(struct cfa634_queue *queue)
{
	while (!list_empty(&queue->jobs))
		kfree(cfa634_queue_take_job(queue));
}

/*
 * A new frame has begun while rows of the last one were still waiting for text. The last one
 * is sent as it ended, unless the link is too busy, so that an animation loses no frame.
 */
static void queue_ended_frame(struct cfa634_sched *sched, ktime_t now)
{
	if (sched->activity != CFA634_RESTING || sched->queue.holder ||
	    !list_empty(&sched->queue.jobs))
		return;
	sched->queue.dirty |= CFA634_FOR_ERASE;
	add_job(sched, 0, ~0UL, now);
}

/* A screen has changed. Unlike cfa634_sched_changed(), this does not hurry a retry. */
void cfa634_queue_change(struct cfa634_sched *sched, struct cfa634_layer *layer, ktime_t now)
{
	unsigned long ended_rows;

	cfa634_titles_follow(layer->screen);
	ended_rows = cfa634_erase_delay_end_frame(&layer->erase, layer->screen, now);
	if (ended_rows && layer == sched->shown)
		queue_ended_frame(sched, now);
	cfa634_erase_delay_changed(&layer->erase, layer->screen, ended_rows, erase_delay_ms(sched),
				   now);

	sched->queue.serial++;
	sched->queue.dirty |= CFA634_FOR_CHANGE;
	cfa634_scroll_changed(&layer->scroll, layer->screen, sched->queue.serial);
}

/* Call this after each change that a user makes to the main screen. */
void cfa634_sched_changed(struct cfa634_sched *sched, ktime_t now)
{
	sched->retry.asked = true;
	cfa634_queue_change(sched, &sched->main, now);
}

/* The same, for a change that wakes a dimmed backlight even if it sets the old value again */
void cfa634_sched_level_changed(struct cfa634_sched *sched, ktime_t now)
{
	cfa634_light_wake(&sched->light, now);
	cfa634_sched_changed(sched, now);
}

void cfa634_sched_redraw(struct cfa634_sched *sched, ktime_t now)
{
	sched->queue.redraw = true;
	cfa634_sched_changed(sched, now);
}

/* Replaces a row of the main screen, and any partial line that was waiting for it. */
void cfa634_sched_show_line(struct cfa634_sched *sched, unsigned int row,
			    const struct cfa634_line *line, ktime_t now)
{
	cfa634_title_set(sched->main.screen, row, line->text, line->length,
			 cfa634_line_field_length(line));
	cfa634_drafts_drop(&sched->drafts, row);
	sched->line_shown_at[row] = now;
	cfa634_sched_changed(sched, now);
}

void cfa634_queue_expire_drafts(struct cfa634_sched *sched, unsigned int delay_ms, ktime_t now)
{
	const struct cfa634_line *line;
	unsigned int row;

	for (row = 0; row < sched->main.screen->rows; row++) {
		line = cfa634_drafts_ready(&sched->drafts, row, delay_ms, now);
		if (line)
			cfa634_sched_show_line(sched, row, line, now);
	}
}

/* The alert's screen has changed. */
void cfa634_queue_show_alert(struct cfa634_sched *sched, ktime_t now)
{
	sched->shown = &sched->alert;
	cfa634_queue_change(sched, &sched->alert, now);
	sched->alert_serial = sched->queue.serial;
	sched->alert_since = now;
}

/*
 * An alert's time starts when it reaches the display, so that a hold, a power-up or a slow link
 * cannot hide it. While the link fails, the time runs from the write instead, so that a stale
 * alert does not appear when the link comes back.
 */
ktime_t cfa634_queue_alert_due(const struct cfa634_sched *sched)
{
	unsigned int alert_ms = sched->tunables[CFA634_ALERT_MS];

	if (sched->shown != &sched->alert ||
	    (alert_ms && sched->queue.delivered < sched->alert_serial && !sched->health.error))
		return KTIME_MAX;
	return ktime_add_ms(sched->alert_since, alert_ms);
}

/* Uncovers the main screen, and blanks the alert's for next time. */
void cfa634_queue_end_alert(struct cfa634_sched *sched, ktime_t now)
{
	struct cfa634_layer *alert = &sched->alert;

	if (sched->shown != alert)
		return;
	cfa634_screen_reset(alert->screen);
	cfa634_titles_follow(alert->screen);
	cfa634_erase_delay_expire(&alert->erase, alert->screen, 0, now);

	sched->shown = &sched->main;
	expire_erases(sched, 0, now);
	sched->queue.serial++;
	sched->queue.dirty |= CFA634_FOR_ALERT_END;
}

/* When the picture will next change by itself */
ktime_t cfa634_queue_timers_due(const struct cfa634_sched *sched)
{
	const struct cfa634_layer *layer = sched->shown;
	const unsigned int *tunables = sched->tunables;
	ktime_t due = min3(cfa634_drafts_due(&sched->drafts, tunables[CFA634_SETTLE_MS]),
			   cfa634_queue_alert_due(sched),
			   cfa634_erase_delay_due(&layer->erase, erase_delay_ms(sched)));

	/* Dimming and scrolling are not a user's changes, so they never replace a boot screen. */
	if (!sched->owns_glass)
		return due;
	return min3(due, cfa634_light_due(&sched->light, idle_time_ms(sched)),
		    cfa634_scroll_due(&layer->scroll, layer->screen,
				      tunables[CFA634_SCROLL_STEP_MS]));
}

/* No command may be waiting, because these changes would then be painted over its result. */
void cfa634_queue_run_timers(struct cfa634_sched *sched, ktime_t now)
{
	const unsigned int *tunables = sched->tunables;
	struct cfa634_layer *layer;

	cfa634_queue_expire_drafts(sched, tunables[CFA634_SETTLE_MS], now);
	if (now >= cfa634_queue_alert_due(sched))
		cfa634_queue_end_alert(sched, now);
	layer = sched->shown;
	if (now >= cfa634_erase_delay_due(&layer->erase, erase_delay_ms(sched)))
		expire_erases(sched, erase_delay_ms(sched), now);

	if (!sched->owns_glass)
		return;
	if (now >= cfa634_light_due(&sched->light, idle_time_ms(sched)))
		sched->queue.dirty |= CFA634_FOR_BACKLIGHT;
	if (cfa634_scroll_move(&layer->scroll, layer->screen, tunables[CFA634_SCROLL_STEP_MS], now))
		sched->queue.dirty |= CFA634_FOR_SCROLL;
}

/*
 * Keeps later changes off the display. The earlier ones are queued, with those of the timers
 * that are due, so that a writer who holds again and again starves nobody. If there is no memory
 * for that, there is no hold.
 */
void cfa634_queue_hold(struct cfa634_sched *sched, const struct cfa634_stream *holder, ktime_t now)
{
	if (sched->queue.holder)
		return;
	if (!sched->queue.commands && sched->activity == CFA634_RESTING)
		cfa634_queue_run_timers(sched, now);
	if (cfa634_queue_frame(sched, now))
		return;
	sched->queue.holder = holder;
	sched->queue.hold_ends_at = ktime_add_ms(now, HOLD_MS);
}

void cfa634_queue_release(struct cfa634_sched *sched, const struct cfa634_stream *holder,
			  ktime_t now)
{
	if (sched->queue.holder != holder)
		return;
	sched->queue.holder = NULL;
	expire_erases(sched, 0, now);
	drop_stale_frame(sched);
}

unsigned int cfa634_sched_command_room(const struct cfa634_sched *sched)
{
	return CFA634_MAX_COMMANDS - sched->queue.commands;
}

/*
 * Queues a command with the screen as it is now, which keeps it in order with the changes
 * around it. The caller has passed it to cfa634_model_check(), and has waited for room.
 */
int cfa634_sched_command(struct cfa634_sched *sched, const struct cfa634_command *command,
			 ktime_t now)
{
	struct cfa634_job *job;

	cfa634_titles_follow(sched->main.screen);
	/* A command acts on the main screen, so an alert must not be saved in its place. */
	cfa634_queue_end_alert(sched, now);
	cfa634_queue_expire_drafts(sched, 0, now);
	expire_erases(sched, 0, now);
	cfa634_light_wake(&sched->light, now);
	if ((sched->light.dimmed || sched->light.flashing) && sched->owns_glass)
		sched->queue.dirty |= CFA634_FOR_BACKLIGHT;

	job = add_job(sched, command->length, 0, now);
	if (!job)
		return -ENOMEM;
	job->serial = ++sched->queue.serial;
	job->reasons |= CFA634_FOR_COMMAND;
	job->command = *command;
	if (command->length)
		job->command.data = memcpy((u8 *)job + job_size(sched), command->data,
					   command->length);
	sched->queue.commands++;
	sched->retry.asked = true;
	return 0;
}

/* Begins a wait for all changes so far. It ends their delays, and retries a link at once. */
struct cfa634_flush cfa634_sched_flush(struct cfa634_sched *sched, ktime_t now)
{
	struct cfa634_queue *queue = &sched->queue;

	cfa634_queue_expire_drafts(sched, 0, now);
	expire_erases(sched, 0, now);
	if (sched->health.error) {
		sched->retry.not_before = now;
		sched->retry.asked = true;
	} else if (sched->can_check && queue->delivered == queue->serial && !queue->holder) {
		/* With nothing to send, the caller still learns whether the display is there. */
		queue->serial++;
	}
	return (struct cfa634_flush){ .serial = queue->serial, .failures = sched->health.failures };
}

/* Returns 0 if the changes have arrived, the link's error, or -EINPROGRESS. */
int cfa634_sched_flush_result(const struct cfa634_sched *sched, const struct cfa634_flush *flush)
{
	if (sched->health.failures != flush->failures)
		return sched->retry.last_error;
	if (sched->queue.delivered >= flush->serial && !sched->health.error)
		return 0;
	return -EINPROGRESS;
}
