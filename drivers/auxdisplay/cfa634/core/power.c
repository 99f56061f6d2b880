// SPDX-License-Identifier: GPL-2.0
/* How a display starts sending, and how it stops: at removal, suspend and shutdown. */
#include <linux/jiffies.h>
#include <linux/reboot.h>
#include <linux/slab.h>
#include <linux/suspend.h>

#include "../dialect/dialect.h"
#include "display.h"

/* The longest that a stop waits for changes to go out */
#define SETTLE_MS	1800

/* The system is on its way down, so a new display must not start either. */
static bool all_stopped;

/* It is going to stay down, so displays show their farewells. */
static bool halting;

/* The display may only just have got its power. */
void cfa634_power_start(struct cfa634_display *display)
{
	struct cfa634_schedule *schedule = &display->schedule;

	if (cfa634_display_lock(display))
		return;
	if (!READ_ONCE(all_stopped)) {
		cfa634_link_abort(display->worker.wire.link, false);
		schedule->stopping = false;
		WRITE_ONCE(schedule->paused, false);
		schedule->ready_at = ktime_add_ms(ktime_get(), display->model.panel->power_up_ms);
		if (schedule->owns_glass)
			cfa634_schedule_redraw(display);
		cfa634_worker_kick(display);
	}
	cfa634_display_unlock(display);
}

/* "echo >farewell" leaves a newline. */
static bool has_farewell(const struct cfa634_display *display)
{
	return display->farewell && !sysfs_streq(display->farewell, "");
}

static void say_farewell(struct cfa634_display *display)
{
	const struct cfa634_dialect *terminal = &cfa634_dialect_terminal;
	void *parser = kzalloc(terminal->state_size, GFP_KERNEL);
	struct cfa634_screen *screen = &display->screen;
	const char *text = display->farewell;

	if (!parser)
		return;
	cfa634_screen_reset(screen);
	screen->visible = true;
	while (*text)
		text += terminal->feed(parser, screen, text, strlen(text),
				       &(struct cfa634_outcome){});
	terminal->finish(parser, screen);
	kfree(parser);

	cfa634_idle_wake(display);
	cfa634_schedule_change(display);
	cfa634_settle_end(display);
	/* As a job, which a program that is still running cannot draw on */
	cfa634_schedule_add_job(display, 0, 0);
}

/* The worker is to finish its update, send the changes made so far, and pause. */
static void wind_down(struct cfa634_display *display)
{
	struct cfa634_schedule *schedule = &display->schedule;
	bool stuck;

	if (cfa634_display_lock(display))
		return;
	if (!schedule->stopping && !schedule->paused) {
		stuck = schedule->failing && schedule->error == -ETIMEDOUT;
		cfa634_schedule_release(display, schedule->holder);
		if (schedule->failing && (schedule->owns_glass || schedule->dirty)) {
			schedule->retry_at = 0;
			cfa634_schedule_change(display);
		}
		if (READ_ONCE(halting) && has_farewell(display))
			say_farewell(display);
		schedule->stopping = true;
		schedule->last_serial = schedule->serial;
		WRITE_ONCE(schedule->paused, stuck || schedule->delivered >= schedule->serial);
		/* A bus removes its displays one by one, so one that is stuck gets no time. */
		WRITE_ONCE(schedule->stop_by, jiffies + (stuck ? 0 : msecs_to_jiffies(SETTLE_MS)));
	}
	cfa634_display_unlock(display);
}

static bool is_at_rest(struct cfa634_display *display)
{
	return READ_ONCE(display->schedule.paused) && !READ_ONCE(display->schedule.busy);
}

void cfa634_power_cut(struct cfa634_display *display)
{
	lockdep_assert_held(&display->lock);

	WRITE_ONCE(display->schedule.paused, true);
	cfa634_link_abort(display->worker.wire.link, true);
}

static void cut_when_done(struct cfa634_display *display)
{
	long left = READ_ONCE(display->schedule.stop_by) - jiffies;

	wait_event_timeout(display->progress, is_at_rest(display), max(left, 0L));

	/* The link may have gone while we waited. */
	if (cfa634_display_lock(display))
		return;
	cfa634_power_cut(display);
	cfa634_display_unlock(display);
}

void cfa634_power_stop(struct cfa634_display *display)
{
	wind_down(display);
	cut_when_done(display);
}

/* After a cut, this lasts only as long as a call that the link has made. */
static void await_rest(struct cfa634_display *display)
{
	wait_event(display->progress, !READ_ONCE(display->schedule.busy));
}

void cfa634_display_stop(struct cfa634_display *display)
{
	cfa634_power_stop(display);
	await_rest(display);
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

/* They wind down side by side, so any number take no longer than one. */
static void stop_all(void)
{
	WRITE_ONCE(all_stopped, true);
	visit_all(wind_down);
	visit_all(cut_when_done);
}

/* Not in a device's suspend(): an idle port wakes through a queue that is frozen by then. */
static int on_sleep(struct notifier_block *block, unsigned long event, void *unused)
{
	switch (event) {
	case PM_SUSPEND_PREPARE:
	case PM_HIBERNATION_PREPARE:
	case PM_RESTORE_PREPARE:
		stop_all();
		visit_all(await_rest);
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

/* This comes before any bus shuts down, and reaches ttys too. */
static int on_reboot(struct notifier_block *block, unsigned long action, void *command)
{
	WRITE_ONCE(halting, action == SYS_HALT || action == SYS_POWER_OFF);
	stop_all();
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
	stop_all();
}
