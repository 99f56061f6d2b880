// SPDX-License-Identifier: GPL-2.0
/* How a display starts sending, and how it stops: at removal, suspend and shutdown. */
#include <linux/jiffies.h>
#include <linux/reboot.h>
#include <linux/suspend.h>

#include "front.h"

/* The system is suspending or shutting down, so a new display must not start either. */
static bool all_stopped;

void cfa634_power_start(struct cfa634_display *display)
{
	if (cfa634_display_lock(display))
		return;
	if (!READ_ONCE(all_stopped)) {
		cfa634_link_abort(display->worker.wire.link, false);
		cfa634_sched_start(cfa634_scheduler(display), ktime_get());
	}
	cfa634_display_unlock(display);
}

/* The worker is to finish its update, send the changes made so far, and stop. */
static void begin_stop(struct cfa634_display *display)
{
	if (cfa634_display_lock(display))
		return;
	cfa634_sched_stop(cfa634_scheduler(display), ktime_get());
	cfa634_display_unlock(display);
}

/* The lock is held throughout, so that no program can draw over the farewell. */
static void begin_halt(struct cfa634_display *display)
{
	if (cfa634_display_lock(display))
		return;
	if (cfa634_sched_is_running(cfa634_scheduler(display)))
		cfa634_fronts_halt(display);
	cfa634_sched_stop(cfa634_scheduler(display), ktime_get());
	cfa634_display_unlock(display);
}

static int stop_result(struct cfa634_display *display, const void *unused)
{
	return cfa634_sched_has_stopped(cfa634_scheduler(display)) ? 0 : -EINPROGRESS;
}

/* Waits for the last changes to go out, and cuts the link off if they take too long. */
void cfa634_power_stop(struct cfa634_display *display)
{
	ktime_t now, left;

	if (cfa634_display_lock(display))
		return;
	now = ktime_get();
	left = max_t(ktime_t, cfa634_sched_stop(cfa634_scheduler(display), now) - now, 0);
	if (cfa634_display_await(display, stop_result, NULL, TASK_UNINTERRUPTIBLE,
				 nsecs_to_jiffies(left)) != -ENODEV)
		cfa634_worker_cut_off(display);
	cfa634_display_unlock(display);
}

static int rest_result(struct cfa634_display *display, const void *unused)
{
	return cfa634_sched_is_busy(cfa634_scheduler(display)) ? -EINPROGRESS : 0;
}

/*
 * Once the link is cut off, this lasts only as long as a call into the bus's own driver. It is
 * not flush_work(), because link/tty.c calls it with a tty's buffer locked, and lockdep would
 * see a cycle with the lock of the same class that the worker takes on a pty.
 */
static void await_worker(struct cfa634_display *display)
{
	if (cfa634_display_lock(display))
		return;
	cfa634_display_await(display, rest_result, NULL, TASK_UNINTERRUPTIBLE,
			     MAX_SCHEDULE_TIMEOUT);
	cfa634_display_unlock(display);
}

void cfa634_display_stop(struct cfa634_display *display)
{
	cfa634_power_stop(display);
	await_worker(display);
}

static void visit_all(void (*visit)(struct cfa634_display *display))
{
	struct cfa634_display *display;
	unsigned int index;

	for (index = 0; index < CFA634_MAX_DISPLAYS; index++) {
		display = cfa634_display_get(index);
		if (!display)
			continue;
		visit(display);
		put_device(&display->dev);
	}
}

/* All begin to stop before any is waited for, so that many take no longer than one. */
static void stop_all(void (*begin)(struct cfa634_display *display))
{
	WRITE_ONCE(all_stopped, true);
	visit_all(begin);
	visit_all(cfa634_power_stop);
}

/*
 * A device's suspend() callback would be too late. An idle UART wakes up through a workqueue
 * that is frozen by then.
 */
static int on_sleep(struct notifier_block *block, unsigned long event, void *unused)
{
	switch (event) {
	case PM_SUSPEND_PREPARE:
	case PM_HIBERNATION_PREPARE:
	case PM_RESTORE_PREPARE:
		stop_all(begin_stop);
		visit_all(await_worker);
		break;
	case PM_POST_SUSPEND:
	case PM_POST_HIBERNATION:
	case PM_POST_RESTORE:
		WRITE_ONCE(all_stopped, false);
		visit_all(cfa634_power_start);
		break;
	}
	return NOTIFY_DONE;
}

/* This runs before any bus shuts down, and also reaches displays that are on a tty. */
static int on_reboot(struct notifier_block *block, unsigned long action, void *command)
{
	stop_all(action == SYS_HALT || action == SYS_POWER_OFF ? begin_halt : begin_stop);
	return NOTIFY_DONE;
}

static struct notifier_block sleep_notifier = { .notifier_call = on_sleep };
static struct notifier_block reboot_notifier = { .notifier_call = on_reboot };

/* Registering fails only for a block that is registered already. */
void cfa634_power_init(void)
{
	register_pm_notifier(&sleep_notifier);
	register_reboot_notifier(&reboot_notifier);
}

void cfa634_power_exit(void)
{
	unregister_reboot_notifier(&reboot_notifier);
	unregister_pm_notifier(&sleep_notifier);
	stop_all(begin_stop);
}
