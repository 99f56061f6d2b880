/* SPDX-License-Identifier: GPL-2.0 */
/* One display: a screen that users change, and a worker that makes the hardware match it. */
#ifndef CFA634_DISPLAY_H
#define CFA634_DISPLAY_H

#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "../sched/sched.h"
#include "wire.h"

#define CFA634_MAX_DISPLAYS	256
#define CFA634_MAX_FRONTS	10

/**
 * struct cfa634_worker - sends the updates that the scheduler asks for
 * @work: runs the worker
 * @timer: queues @work when an update falls due
 * @timer_at: the time that @timer was last set for, or KTIME_MAX
 * @reply: the display's answer to the last command that asked for one
 * @wire: the way to the link. Only @work sends on it, and does so without the lock.
 */
struct cfa634_worker {
	struct work_struct work;
	struct hrtimer timer;
	ktime_t timer_at;
	struct cfa634_reply reply;
	struct cfa634_wire wire;
};

/**
 * struct cfa634_display - a display, which lives until its last file closes
 * @dev: its class device, which counts the references
 * @index: its number among the displays
 * @link_name: the name of its link, as sysfs shows it
 * @port_name: the name of its tty, or NULL. This belongs to the link, and is valid until the
 *	removal ends.
 * @label: its label in the device tree, or NULL
 * @model: its panel and size. Only the ROM and the shortcuts change, under @lock.
 * @groups: the sysfs attributes of its front ends, and then NULL
 * @progress: woken after each update, and when the display is removed
 * @turn: writers who need room for a command line up on this. It is taken before @lock.
 * @lock: guards the fields below. It is never held across I/O or a copy to or from user space.
 * @gone: whether the display has been removed, so that its link must not be used
 * @room_promised: whether the holder of @turn is waiting, and so gets the next room
 * @fronts: the data of each front end
 * @screen: what users want to see
 * @alert: the screen that covers it during an alert
 * @sched: the scheduler. Front ends reach it through cfa634_scheduler().
 * @worker: the worker
 */
struct cfa634_display {
	struct device dev;
	u32 index;
	const char *link_name;
	const char *port_name;
	const char *label;
	struct cfa634_model model;
	const struct attribute_group *groups[CFA634_MAX_FRONTS + 1];
	wait_queue_head_t progress;
	struct mutex turn; /* see above */

	struct mutex lock; /* see above */
	bool gone;
	bool room_promised;
	void *fronts[CFA634_MAX_FRONTS];
	struct cfa634_screen screen;
	struct cfa634_screen alert;
	struct cfa634_sched *sched;
	struct cfa634_worker worker;
};

static inline struct cfa634_display *to_cfa634_display(struct device *dev)
{
	return container_of(dev, struct cfa634_display, dev);
}

static inline struct cfa634_sched *cfa634_scheduler(struct cfa634_display *display)
{
	lockdep_assert_held(&display->lock);
	return display->sched;
}

/* Call this after changing the main screen, and before unlocking the display. */
static inline void cfa634_display_changed(struct cfa634_display *display)
{
	cfa634_sched_changed(cfa634_scheduler(display), ktime_get());
}

/* Each file calls only those that are listed after it. display.c, at the top, is in link.h. */

/* fitting.c */
int cfa634_fitting_read(struct cfa634_display *display, const struct cfa634_link *link,
			const struct cfa634_panel *panel);
int cfa634_fitting_add_titles(struct cfa634_screen *screen);

/* power.c */
void cfa634_power_init(void);
void cfa634_power_exit(void);
void cfa634_power_start(struct cfa634_display *display);
void cfa634_power_stop(struct cfa634_display *display);

/* lock.c */
int __must_check cfa634_display_lock(struct cfa634_display *display);
int __must_check cfa634_display_lock_with_room(struct cfa634_display *display, bool nonblock);
void cfa634_display_unlock(struct cfa634_display *display);
bool cfa634_display_has_room(struct cfa634_display *display);
int cfa634_display_await(struct cfa634_display *display,
			 int (*result)(struct cfa634_display *display, const void *data),
			 const void *data, unsigned int task_state, long timeout);
int cfa634_display_await_flush(struct cfa634_display *display, const struct cfa634_flush *flush,
			       long timeout);
int cfa634_display_flush_locked(struct cfa634_display *display);
int cfa634_display_flush(struct cfa634_display *display);

/* registry.c */
extern struct class cfa634_class;
int cfa634_registry_reserve(struct cfa634_display *display);
void cfa634_registry_publish(struct cfa634_display *display);
void cfa634_registry_remove(struct cfa634_display *display);
struct cfa634_display *cfa634_display_get(unsigned int index);

/* worker.c */
int cfa634_workers_init(void);
void cfa634_workers_exit(void);
void cfa634_worker_init(struct cfa634_display *display, struct cfa634_link *link);
void cfa634_worker_plan(struct cfa634_display *display);
void cfa634_worker_cut_off(struct cfa634_display *display);
void cfa634_worker_cancel(struct cfa634_display *display);

#endif
