/* SPDX-License-Identifier: GPL-2.0 */
/* One display: a screen that users change, and a worker that makes the glass match it. */
#ifndef CFA634_DISPLAY_H
#define CFA634_DISPLAY_H

#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "../planner/glass.h"
#include "wire.h"

#define CFA634_MAX_DISPLAYS		256
#define CFA634_MAX_FRONTS		8
#define CFA634_DEFAULT_REFRESH_MS	30000
#define CFA634_DAY_MS			(24 * 60 * 60 * MSEC_PER_SEC)
#define CFA634_DEFAULT_SETTLE_MS	100
#define CFA634_MAX_SETTLE_MS		1000
#define CFA634_DEFAULT_SCROLL_STEP_MS	500	/* as in mainline's line-display */

/* How many one-shot commands may wait their turn */
#define CFA634_MAX_COMMANDS		4

/**
 * struct cfa634_job - a screen that must reach the glass before later changes do
 * @node: in &cfa634_schedule.jobs
 * @serial: the last change that it covers
 * @changed: the screen has changed since the job or update before it
 * @has_command: @command follows the screen
 * @command: with a copy of its data, which lies after @frame
 * @frame: the screen
 */
struct cfa634_job {
	struct list_head node;
	u64 serial;
	bool changed;
	bool has_command;
	struct cfa634_command command;
	struct cfa634_frame frame;
};

/**
 * struct cfa634_beat - the timing of a row's moving text
 * @serial: the change that put it at its start; it stands still until that shows
 * @since: when it did show, or last moved; 0 before that, and while the firmware moves it
 */
struct cfa634_beat {
	u64 serial;
	ktime_t since;
};

/**
 * struct cfa634_idle - the dimming of a screen that stays the same
 * @after_ms: how long that takes, or 0 for ever
 * @backlight: the level that it dims to
 * @look: a hash of the screen
 * @since: when that last changed
 * @dimmed: the last frame was
 */
struct cfa634_idle {
	unsigned int after_ms;
	unsigned int backlight;
	u32 look;
	ktime_t since;
	bool dimmed;
};

/**
 * struct cfa634_schedule - what the worker has to do, and how far it has got
 * @serial: counts changes and commands
 * @delivered: the last of them that the display has
 * @dirty: the screen has changes that no job or update has taken
 * @resync: the next update is to doubt the glass
 * @owns_glass: the glass shows our screen, not a boot screen or a command's result
 * @busy: the worker is sending
 * @paused: it is to begin no update
 * @stopping: it is to pause after @last_serial, or after a failure
 * @last_serial: see @stopping
 * @stop_by: when it is cut off if it has not, in jiffies
 * @jobs: of &struct cfa634_job, oldest first
 * @commands: how many of them have a command
 * @promised: the next room for a command is for the writer who waits for it
 * @holder: the file that keeps changes off the glass, or NULL
 * @failing: the last update failed
 * @error: of the last update that failed
 * @failures: counts those
 * @updates: counts the others
 * @refresh_ms: time between repairs, or 0
 * @settle_ms: how long an erased row waits after the last change
 * @settle: those rows
 * @waits_since: when each of them began to
 * @changed_at: the last change
 * @ready_at: end of the display's power-up
 * @retry_at: the earliest time to try again after a failure
 * @backoff_until: no retry comes before this either, unless a user asks for one
 * @asked: a user has changed the screen or waited for it since the last update began
 * @faulty_since: when the present run of failures of the link itself began
 * @hold_until: when @holder loses its hold
 * @flash_until: end of a flash of the backlight, or 0
 * @scroll_step_ms: the display's own pace for titles, or 0 if they stand still
 * @beats: for each row
 * @idle: the dimming
 * @checked_at: start of the last update, on a link that can check its display
 * @synced_at: start of the last update that sent everything
 */
struct cfa634_schedule {
	u64 serial;
	u64 delivered;
	bool dirty;
	bool resync;
	bool owns_glass;
	bool busy;
	bool paused;
	bool stopping;
	u64 last_serial;
	unsigned long stop_by;
	struct list_head jobs;
	unsigned int commands;
	bool promised;
	const void *holder;
	bool failing;
	int error;
	unsigned long failures;
	unsigned long updates;
	unsigned int refresh_ms;
	unsigned int settle_ms;
	struct cfa634_settle settle;
	ktime_t waits_since[CFA634_MAX_ROWS];
	ktime_t changed_at;
	ktime_t ready_at;
	ktime_t retry_at;
	ktime_t backoff_until;
	bool asked;
	ktime_t faulty_since;
	ktime_t hold_until;
	ktime_t flash_until;
	unsigned int scroll_step_ms;
	struct cfa634_beat beats[CFA634_MAX_ROWS];
	struct cfa634_idle idle;
	ktime_t checked_at;
	ktime_t synced_at;
};

/* A wait for the changes up to @serial, which began after so many @failures */
struct cfa634_flush {
	u64 serial;
	unsigned long failures;
};

/**
 * struct cfa634_worker - what only the worker touches
 * @work: runs it
 * @timer: queues @work when an update falls due
 * @wire: its way to the link
 * @rotating_since: when the firmware last started its marquee
 * @model: the display's, as it was when the update began
 * @frame: the screen that it is sending, when that is not a job's
 * @glass_space: the memory that @glass works in
 * @glass: the planner
 */
struct cfa634_worker {
	struct work_struct work;
	struct hrtimer timer;
	struct cfa634_wire wire;
	ktime_t rotating_since;
	struct cfa634_model model;
	struct cfa634_frame *frame;
	void *glass_space;
	struct cfa634_glass glass;
};

/**
 * struct cfa634_open_line - the last write to a row's file, if no newline ended it
 * @end: the offset after it, or 0
 * @is_full: it had all that a row can keep
 */
struct cfa634_open_line {
	u32 end : 31;
	u32 is_full : 1;
};

/**
 * struct cfa634_display - a display, which lives until its last file closes
 * @dev: its class device, which holds the references
 * @index: its number among the displays
 * @link_name: as in sysfs
 * @port_name: likewise, or NULL. It belongs to the link, and is valid until the removal ends.
 * @label: from the device tree, or NULL
 * @model: constant, but for what users can change under @lock
 * @progress: woken after each update, and when the display goes
 * @turn: held, outside @lock, by the one who may wait for room for a command
 * @lock: guards the fields from here to @screen. It is never held across I/O.
 * @gone: the link has gone, and with it everything but this structure
 * @fronts: the data of each front end
 * @identity: its last answer to CFA634_COMMAND_READ_IDENTITY
 * @identity_error: or why there was none
 * @open_lines: for each row's file
 * @farewell: for the terminal to show at a halt or power-off, or NULL
 * @schedule: the worker's orders
 * @screen: what users want
 * @worker: the worker's own
 */
struct cfa634_display {
	struct device dev;
	u32 index;
	const char *link_name;
	const char *port_name;
	const char *label;
	struct cfa634_model model;
	wait_queue_head_t progress;
	struct mutex turn; /* see above */

	struct mutex lock; /* see above */
	bool gone;
	void *fronts[CFA634_MAX_FRONTS];
	struct cfa634_identity identity;
	int identity_error;
	struct cfa634_open_line open_lines[CFA634_MAX_ROWS];
	char *farewell;
	struct cfa634_schedule schedule;
	struct cfa634_screen screen;

	struct cfa634_worker worker;
};

static inline struct cfa634_display *to_cfa634_display(struct device *dev)
{
	return container_of(dev, struct cfa634_display, dev);
}

/* display.c */
extern struct class cfa634_class;
/* With a reference, for put_device(); or NULL */
struct cfa634_display *cfa634_display_get(unsigned int index);
int __must_check cfa634_display_lock(struct cfa634_display *display);
void cfa634_display_unlock(struct cfa634_display *display);
/* With the lock held, before a title is set */
int cfa634_display_allow_titles(struct cfa634_display *display);

/* fitting.c: fills in the model and the screen */
int cfa634_fitting_read(struct cfa634_display *display, const struct cfa634_link *link,
			const struct cfa634_panel *panel);

/* power.c. Cutting needs the lock, and the rest take it. */
void cfa634_power_init(void);
void cfa634_power_exit(void);
void cfa634_power_start(struct cfa634_display *display);
void cfa634_power_stop(struct cfa634_display *display);
void cfa634_power_cut(struct cfa634_display *display);

/* schedule.c: with the lock held */
void cfa634_schedule_change(struct cfa634_display *display);
void cfa634_schedule_unasked_change(struct cfa634_display *display);
void cfa634_schedule_redraw(struct cfa634_display *display);
void cfa634_schedule_flash(struct cfa634_display *display);
void cfa634_schedule_hold(struct cfa634_display *display, const void *holder);
void cfa634_schedule_release(struct cfa634_display *display, const void *holder);
int cfa634_schedule_command(struct cfa634_display *display, const struct cfa634_command *command);
void cfa634_schedule_capture(struct cfa634_display *display, struct cfa634_frame *frame,
			     unsigned long kept_rows);
struct cfa634_job *cfa634_schedule_add_job(struct cfa634_display *display, size_t data_size,
					   unsigned long kept_rows);
void cfa634_schedule_drop_jobs(struct cfa634_display *display);
struct cfa634_flush cfa634_schedule_begin_flush(struct cfa634_display *display);
int cfa634_schedule_await(struct cfa634_display *display, struct cfa634_flush flush, long timeout);

/* schedule.c: without it */
bool cfa634_schedule_has_room(struct cfa634_display *display);
int __must_check cfa634_schedule_lock_with_room(struct cfa634_display *display, bool nonblock);
int cfa634_schedule_flush(struct cfa634_display *display);

/* beat.c, idle.c and settle.c: with the lock held */
void cfa634_beats_change(struct cfa634_display *display);
void cfa634_beats_shown(struct cfa634_display *display, const struct cfa634_frame *frame);
ktime_t cfa634_beats_due(const struct cfa634_display *display);
void cfa634_beats_move(struct cfa634_display *display, ktime_t now);
void cfa634_beats_catch_up(struct cfa634_display *display, ktime_t now);

void cfa634_idle_wake(struct cfa634_display *display);
ktime_t cfa634_idle_due(const struct cfa634_idle *idle);
void cfa634_idle_dim(struct cfa634_display *display, struct cfa634_frame *frame);

void cfa634_settle_change(struct cfa634_display *display);
void cfa634_settle_end(struct cfa634_display *display);
ktime_t cfa634_settle_due(const struct cfa634_schedule *schedule);
void cfa634_settle_expire(struct cfa634_display *display, ktime_t now);

/* worker.c */
int cfa634_workers_init(void);
void cfa634_workers_exit(void);
int cfa634_worker_start(struct cfa634_display *display, struct cfa634_link *link);
bool cfa634_worker_checks(const struct cfa634_display *display);
void cfa634_worker_kick(struct cfa634_display *display);
void cfa634_worker_stop(struct cfa634_display *display);

#endif
