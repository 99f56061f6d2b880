/* SPDX-License-Identifier: GPL-2.0 */
/* The scheduler's state. Only the files in this folder may include it. */
#ifndef CFA634_SCHED_STATE_H
#define CFA634_SCHED_STATE_H

#include <linux/list.h>

#include "../planner/glass.h"
#include "sched.h"
#include "timers.h"

/**
 * struct cfa634_job - a frame that must reach the display before later changes do
 * @node: its place in &cfa634_queue.jobs
 * @serial: the last change that it covers
 * @reasons: CFA634_FOR_* bits. If CFA634_FOR_COMMAND is the only one, @frame is not painted.
 * @command: with CFA634_FOR_COMMAND, what to send after the frame. Its data lie after @frame.
 * @frame: the screen as it was when the job was queued
 */
struct cfa634_job {
	struct list_head node;
	u64 serial;
	unsigned int reasons;
	struct cfa634_command command;
	struct cfa634_frame frame;
};

/**
 * struct cfa634_queue - what is waiting to be sent
 * @serial: counts the changes and commands
 * @delivered: the last of those that has reached the display
 * @dirty: CFA634_FOR_* bits, if the screen differs from the last frame that was taken of it
 * @redraw: whether the next frame must be sent in full, because the display may have lost bytes
 * @jobs: the &struct cfa634_job entries, oldest first
 * @commands: how many of the jobs have a command
 * @holder: the stream that is keeping changes off the display, or NULL
 * @hold_ends_at: when @holder loses its hold
 */
struct cfa634_queue {
	u64 serial;
	u64 delivered;
	unsigned int dirty;
	bool redraw;
	struct list_head jobs;
	unsigned int commands;
	const struct cfa634_stream *holder;
	ktime_t hold_ends_at;
};

/**
 * struct cfa634_retry - when a link that has failed is tried again
 * @last_error: the result of the last update that failed
 * @not_before: the earliest time for the next try
 * @backoff_until: the same for a try that no user has asked for
 * @asked: whether a user has changed the screen, or waited for it, since the last update began
 * @outage_began: when the link itself began to fail, as opposed to the display
 */
struct cfa634_retry {
	int last_error;
	ktime_t not_before;
	ktime_t backoff_until;
	bool asked;
	ktime_t outage_began;
};

/**
 * struct cfa634_sender - the update in progress, and the planner that sends it
 * @update: the part that the caller sees
 * @job: the job that is being sent, or NULL
 * @frame: the job's frame, @own_frame, or NULL for a check
 * @serial: the last change that the update covers
 * @refresh: with CFA634_FOR_REFRESH, how much the display is distrusted
 * @lost_power: whether the display had restarted
 * @initialises: whether the display had to be set up from scratch
 * @aftermath: what the command did to the picture
 * @rotations: &cfa634_glass.rotations when the update began
 * @model: the copy that &cfa634_update.model points to
 * @own_frame: room for a frame that is not a job's
 * @glass: the planner
 *
 * Between cfa634_sched_next() and cfa634_sched_done(), only cfa634_update_send() may touch this.
 */
struct cfa634_sender {
	struct cfa634_update update;
	struct cfa634_job *job;
	struct cfa634_frame *frame;
	u64 serial;
	enum cfa634_sync refresh;
	bool lost_power;
	bool initialises;
	enum cfa634_aftermath aftermath;
	unsigned int rotations;
	struct cfa634_model model;
	struct cfa634_frame *own_frame;
	struct cfa634_glass glass;
};

/* A screen, with the timers that depend on what it holds */
struct cfa634_layer {
	struct cfa634_screen *screen;
	struct cfa634_erase_delay erase;
	struct cfa634_scroll scroll;
};

enum cfa634_run_state {
	CFA634_STOPPED,
	CFA634_RUNNING,
	CFA634_STOPPING,
};

enum cfa634_activity {
	CFA634_RESTING,
	CFA634_PAINTING,
	CFA634_NOT_PAINTING,	/* The update is only a check or a command. */
};

/**
 * struct cfa634_sched - the scheduler of one display
 * @model: the display's model, in which users can change the ROM and the shortcuts
 * @can_check: whether the link can ask if the display is there
 * @tunables: the settings
 * @main: the main screen
 * @alert: the screen that covers it during an alert, and is blank at other times
 * @shown: which of those two the frames are taken from
 * @alert_serial: the last change of the alert
 * @alert_since: when that change reached the display, or until then when it was made
 * @drafts: the partial lines that wait to be put on the main screen
 * @line_shown_at: when each row of the main screen was last given a line
 * @light: the backlight's timers
 * @queue: what is waiting to be sent
 * @health: how the updates have gone
 * @retry: when to try again after a failure
 * @state: whether updates may begin
 * @ready_at: when the display will have finished powering up
 * @stop_serial: when stopping, the last change to send
 * @stop_by: when stopping, the time at which to give up
 * @activity: what the update in progress does, if there is one
 * @owns_glass: whether the display shows our screen, and not its boot screen or the result of
 *	a command. Only a change may paint over those.
 * @checked_at: when the last update began, since each begins with a check
 * @refreshed_at: when everything was last sent
 * @marquee_began: when the firmware last started its marquee
 * @sender: the update in progress
 * @space: one block for the copies of the cells that the layers and the sender keep
 */
struct cfa634_sched {
	const struct cfa634_model *model;
	bool can_check;
	unsigned int tunables[CFA634_TUNABLES];
	struct cfa634_layer main;
	struct cfa634_layer alert;
	struct cfa634_layer *shown;
	u64 alert_serial;
	ktime_t alert_since;
	struct cfa634_drafts drafts;
	ktime_t line_shown_at[CFA634_MAX_ROWS];
	struct cfa634_light light;
	struct cfa634_queue queue;
	struct cfa634_health health;
	struct cfa634_retry retry;

	enum cfa634_run_state state;
	ktime_t ready_at;
	u64 stop_serial;
	ktime_t stop_by;

	enum cfa634_activity activity;
	bool owns_glass;
	ktime_t checked_at;
	ktime_t refreshed_at;
	ktime_t marquee_began;
	struct cfa634_sender sender;
	void *space;
};

/* queue.c */
void cfa634_queue_change(struct cfa634_sched *sched, struct cfa634_layer *layer, ktime_t now);
void cfa634_queue_expire_drafts(struct cfa634_sched *sched, unsigned int delay_ms, ktime_t now);
void cfa634_queue_show_alert(struct cfa634_sched *sched, ktime_t now);
ktime_t cfa634_queue_alert_due(const struct cfa634_sched *sched);
void cfa634_queue_end_alert(struct cfa634_sched *sched, ktime_t now);
void cfa634_queue_capture(struct cfa634_sched *sched, struct cfa634_frame *frame,
			  unsigned long kept_rows, ktime_t now);
int cfa634_queue_frame(struct cfa634_sched *sched, ktime_t now);
struct cfa634_job *cfa634_queue_take_job(struct cfa634_queue *queue);
void cfa634_queue_drop_jobs(struct cfa634_queue *queue);
ktime_t cfa634_queue_timers_due(const struct cfa634_sched *sched);
void cfa634_queue_run_timers(struct cfa634_sched *sched, ktime_t now);
void cfa634_queue_hold(struct cfa634_sched *sched, const struct cfa634_stream *holder, ktime_t now);
void cfa634_queue_release(struct cfa634_sched *sched, const struct cfa634_stream *holder,
			  ktime_t now);

/* update.c */
void cfa634_sender_failed(struct cfa634_sender *sender);

#endif
