// SPDX-License-Identifier: GPL-2.0
/* Creates, tunes, starts and stops a scheduler. */
#include <linux/slab.h>

#include "state.h"

#define DAY_MS		(24 * 60 * 60 * MSEC_PER_SEC)

/* The longest that a stop waits for the last changes to go out */
#define STOP_TIMEOUT_MS	1800

static const struct {
	unsigned int initial;
	unsigned int most;
	bool affects_frame;	/* The others affect only when a frame is sent. */
} tunables[CFA634_TUNABLES] = {
	[CFA634_REFRESH_MS]	= { 30000, DAY_MS },
	[CFA634_SETTLE_MS]	= { 100, CFA634_MAX_SETTLE_MS },
	/* Mainline's line-display scrolls at this pace. */
	[CFA634_SCROLL_STEP_MS]	= { 500, CFA634_MARQUEE_MAX_MS },
	[CFA634_ALERT_MS]	= { 3000, DAY_MS },
	[CFA634_IDLE_MS]	= { 0, DAY_MS, .affects_frame = true },
	[CFA634_IDLE_BACKLIGHT]	= { 0, CFA634_LEVEL_MAX, .affects_frame = true },
};

/* Uses two screens' worth of @cells, and returns what follows them. */
static void *init_layer(struct cfa634_layer *layer, struct cfa634_screen *screen,
			struct cfa634_content *cells)
{
	unsigned int count = screen->columns * screen->rows;

	layer->screen = screen;
	layer->erase.settle.kept = cells;
	layer->erase.settle.latest = cells + count;
	return cells + 2 * count;
}

static void init_sender(struct cfa634_sender *sender, const struct cfa634_model *model,
			struct cfa634_sink *sink, void *space)
{
	sender->model = *model;
	sender->own_frame = space;
	cfa634_glass_init(&sender->glass, &sender->model, sink, space + cfa634_frame_size(model));
}

struct cfa634_sched *cfa634_sched_new(const struct cfa634_model *model,
				      struct cfa634_screen *screen, struct cfa634_screen *alert,
				      struct cfa634_sink *sink, bool can_check)
{
	size_t layer_size = 2 * cfa634_model_cells(model) * sizeof(struct cfa634_content);
	struct cfa634_sched *sched = kzalloc(sizeof(*sched), GFP_KERNEL);
	unsigned int i;
	void *space;

	space = kzalloc(2 * layer_size + cfa634_frame_size(model) + cfa634_glass_space(model),
			GFP_KERNEL);
	if (!sched || !space) {
		kfree(sched);
		kfree(space);
		return NULL;
	}

	sched->model = model;
	sched->can_check = can_check;
	sched->shown = &sched->main;
	INIT_LIST_HEAD(&sched->queue.jobs);
	for (i = 0; i < CFA634_TUNABLES; i++)
		sched->tunables[i] = tunables[i].initial;

	sched->space = space;
	space = init_layer(&sched->main, screen, space);
	space = init_layer(&sched->alert, alert, space);
	init_sender(&sched->sender, model, sink, space);
	return sched;
}

/* No update may be in progress. */
void cfa634_sched_free(struct cfa634_sched *sched)
{
	if (!sched)
		return;
	cfa634_queue_drop_jobs(&sched->queue);
	kfree(sched->space);
	kfree(sched);
}

/* A setting may change how our screen looks, but it must not wipe a boot screen. */
static void repaint_own_screen(struct cfa634_sched *sched, ktime_t now)
{
	if (sched->owns_glass || sched->activity == CFA634_PAINTING)
		cfa634_sched_changed(sched, now);
}

int cfa634_sched_tune(struct cfa634_sched *sched, enum cfa634_tunable which, unsigned int value,
		      ktime_t now)
{
	if (value > tunables[which].most)
		return -EINVAL;
	sched->tunables[which] = value;
	if (tunables[which].affects_frame)
		repaint_own_screen(sched, now);
	return 0;
}

unsigned int cfa634_sched_tunable(const struct cfa634_sched *sched, enum cfa634_tunable which)
{
	return sched->tunables[which];
}

/* The ROM or the shortcuts have changed, so what was sent in the old way cannot be trusted. */
void cfa634_sched_model_changed(struct cfa634_sched *sched, ktime_t now)
{
	sched->queue.redraw = true;
	repaint_own_screen(sched, now);
}

struct cfa634_health cfa634_sched_health(const struct cfa634_sched *sched)
{
	return sched->health;
}

/* At a probe or a resume, the display may only just have got its power. */
void cfa634_sched_start(struct cfa634_sched *sched, ktime_t now)
{
	sched->state = CFA634_RUNNING;
	sched->ready_at = ktime_add_ms(now, sched->model->panel->power_up_ms);
	if (sched->owns_glass)
		cfa634_sched_redraw(sched, now);
}

/*
 * Sends the changes made so far, in a frame that later ones cannot draw on, and then stops.
 * Returns the time at which the caller should give up waiting. A second call returns the same.
 */
ktime_t cfa634_sched_stop(struct cfa634_sched *sched, ktime_t now)
{
	/* A bus removes its displays one by one, so one that is stuck gets no time. */
	bool is_stuck = sched->health.error == -ETIMEDOUT;
	struct cfa634_queue *queue = &sched->queue;

	if (sched->state != CFA634_RUNNING)
		return sched->stop_by;

	/* What is sent now may stay for good, and neither an alert nor a flash is meant to. */
	if (sched->light.flashing) {
		cfa634_light_end_flash(&sched->light);
		repaint_own_screen(sched, now);
	}
	cfa634_queue_end_alert(sched, now);
	cfa634_queue_expire_drafts(sched, 0, now);
	cfa634_queue_release(sched, queue->holder, now);
	if (sched->health.error && (sched->owns_glass || queue->dirty)) {
		sched->retry.not_before = now;
		cfa634_sched_changed(sched, now);
	}
	sched->stop_serial = queue->serial;
	sched->stop_by = ktime_add_ms(now, is_stuck ? 0 : STOP_TIMEOUT_MS);
	if (is_stuck || queue->delivered >= queue->serial) {
		sched->state = CFA634_STOPPED;
	} else {
		/* If there is no memory for this, the screen is still sent, as it then is. */
		cfa634_queue_frame(sched, now);
		sched->state = CFA634_STOPPING;
	}
	return sched->stop_by;
}

/* Begins no more updates, whatever is still waiting. */
void cfa634_sched_cut_off(struct cfa634_sched *sched)
{
	sched->state = CFA634_STOPPED;
}

bool cfa634_sched_is_running(const struct cfa634_sched *sched)
{
	return sched->state == CFA634_RUNNING;
}

bool cfa634_sched_has_stopped(const struct cfa634_sched *sched)
{
	return sched->state == CFA634_STOPPED && sched->activity == CFA634_RESTING;
}
