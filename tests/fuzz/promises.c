// SPDX-License-Identifier: GPL-2.0
/*
 * The times here come from the manual, and not from the driver's headers. The screen's contrast
 * serves as a stamp: it counts up, so a frame's contrast says which changes the frame contains.
 */
#include <linux/slab.h>

#include "planner/glass.h"
#include "promises.h"

#define HOLD_MS			1000
#define LEAST_RETRY_MS		250
#define MOST_RETRY_MS		30000
#define FLASH_MS		4000

/* No hold, erase delay, partial line or power-up lasts longer than this. */
#define REST_MS			1000

#define MOST_COMMANDS		64

static struct {
	/* Whether the user has given leave to paint, and whether the screen must then show */
	bool may_paint;
	bool must_show;
	unsigned int changes;

	const struct cfa634_stream *holder;
	ktime_t hold_ends_at;
	u8 held_stamp;

	struct {
		u8 stamp;
		unsigned int changes;
	} commands[MOST_COMMANDS];
	unsigned int commands_given;
	unsigned int commands_ended;

	bool flushing;
	struct cfa634_flush flush;
	u8 flush_stamp;

	bool stopped;
	bool has_farewell;
	u8 stop_stamp;
	ktime_t no_retry_before;

	bool sends_command;
	bool replaces_screen;
	unsigned int reasons_seen;
} notes;

static u8 stamp(void)
{
	return harness.screen.contrast;
}

static u8 shown_stamp(void)
{
	return harness.painted->settings.contrast;
}

static bool is_held(void)
{
	return notes.holder && harness.now < notes.hold_ends_at;
}

static void check_frame(const struct cfa634_update *update)
{
	u8 frame_stamp = update->painted->settings.contrast;

	insist(notes.may_paint, "only a change paints over a boot screen or a command's result");
	insist(frame_stamp >= shown_stamp(), "no frame is older than the one before it");
	insist(!notes.has_farewell || frame_stamp <= notes.stop_stamp,
	       "nothing is drawn over a farewell");
	/* A command takes the screen with it, even during a hold. */
	insist(!is_held() || update->command || frame_stamp <= notes.held_stamp,
	       "a hold keeps later changes off the display");
}

static void on_begin(const struct cfa634_update *update)
{
	const struct cfa634_command *command = update->command;

	insist(harness.now >= notes.no_retry_before, "a failing link is not retried at once");
	if (update->painted)
		check_frame(update);
	notes.reasons_seen |= update->reasons;
	notes.sends_command = command;
	notes.replaces_screen = command && command->type != CFA634_COMMAND_SAVE;
	if (!command)
		return;

	insist(command->wait_ms == notes.commands_ended, "commands go out once, and in order");
	insist(notes.commands[command->wait_ms].stamp ==
	       (update->painted ?: harness.painted)->settings.contrast,
	       "a command follows the changes before it, and no others");
}

static bool flush_has_ended(void)
{
	int result;

	if (!notes.flushing)
		return true;
	result = cfa634_sched_flush_result(harness.sched, &notes.flush);
	insist(result || shown_stamp() >= notes.flush_stamp,
	       "a flush succeeds only when its changes have arrived");
	notes.flushing = result == -EINPROGRESS;
	return !notes.flushing;
}

static void on_end(int error)
{
	if (error) {
		/* The screen takes the place of the commands that are dropped. */
		notes.may_paint |= notes.commands_ended < notes.commands_given;
		notes.commands_ended = notes.commands_given;
		notes.no_retry_before = ktime_add_ms(harness.now, LEAST_RETRY_MS);
	} else if (notes.sends_command) {
		if (notes.replaces_screen &&
		    notes.commands[notes.commands_ended].changes == notes.changes)
			notes.may_paint = false;
		notes.commands_ended++;
	}
	flush_has_ended();
}

void promises_start(void)
{
	memset(&notes, 0, sizeof(notes));
	harness.screen.contrast = 0;
	/* A short alert keeps the test of how long a hold lasts tight. */
	cfa634_sched_tune(harness.sched, CFA634_ALERT_MS, 100, harness.now);
	harness.on_begin = on_begin;
	harness.on_end = on_end;
}

void user_may_have_drawn(void)
{
	notes.may_paint = true;
	notes.changes++;
}

void user_drew(void)
{
	user_may_have_drawn();
	notes.must_show = true;
}

void user_tuned(void)
{
	notes.changes++;
}

void user_stamps(void)
{
	if (stamp() < CFA634_LEVEL_MAX)
		harness.screen.contrast++;
	cfa634_sched_changed(harness.sched, harness.now);
	user_drew();
}

/* An old hold that is past its time lasts until the worker runs, and may refuse the new one. */
void user_held(const struct cfa634_stream *stream)
{
	if (notes.holder)
		return;
	notes.holder = stream;
	notes.hold_ends_at = ktime_add_ms(harness.now, HOLD_MS);
	notes.held_stamp = stamp();
}

void user_released(const struct cfa634_stream *stream)
{
	if (notes.holder != stream)
		return;
	/* If its time was up, another writer may hold now without our knowing. */
	if (is_held())
		notes.holder = NULL;
}

/* The command carries its number in a field that only direct commands use. */
void user_commands(enum cfa634_command_type type)
{
	struct cfa634_command command = { .type = type, .wait_ms = notes.commands_given };

	if (cfa634_model_check(&harness.model, &command) || notes.commands_given == MOST_COMMANDS)
		return;
	insist(cfa634_sched_command_room(harness.sched) ==
	       4 - (notes.commands_given - notes.commands_ended) +
	       (harness.update && notes.sends_command), "there is room for four commands");
	if (!cfa634_sched_command_room(harness.sched))
		return;

	insist(!cfa634_sched_command(harness.sched, &command, harness.now), "a command is taken");
	notes.commands[notes.commands_given].stamp = stamp();
	notes.commands[notes.commands_given++].changes = ++notes.changes;
	notes.must_show &= type == CFA634_COMMAND_SAVE;
	notes.held_stamp = stamp();
}

void user_flushes(bool and_waits)
{
	notes.flush = cfa634_sched_flush(harness.sched, harness.now);
	notes.flush_stamp = stamp();
	notes.flushing = true;
	notes.no_retry_before = 0;
	if (!and_waits || notes.stopped)
		return;
	harness_wait(REST_MS, flush_has_ended);
	insist(flush_has_ended(), "a flush ends within a second");
}

static bool has_stopped(void)
{
	return cfa634_sched_has_stopped(harness.sched);
}

void system_stops(bool with_farewell, bool and_waits)
{
	unsigned long failures = cfa634_sched_health(harness.sched).failures;
	bool was_healthy = !cfa634_sched_health(harness.sched).error;

	if (notes.stopped)
		return;
	if (with_farewell)
		user_stamps();
	cfa634_sched_stop(harness.sched, harness.now);
	user_tuned();
	notes.stopped = true;
	notes.has_farewell = with_farewell;
	notes.stop_stamp = stamp();
	notes.holder = NULL;
	notes.no_retry_before = 0;
	if (with_farewell)
		user_stamps();
	if (!and_waits)
		return;

	harness_wait(REST_MS, has_stopped);
	insist(has_stopped(), "a stop ends within a second");
	if (was_healthy && failures == cfa634_sched_health(harness.sched).failures)
		insist(shown_stamp() == notes.stop_stamp, "a stop sends the changes before it");
}

void system_starts(void)
{
	if (!notes.stopped)
		return;
	cfa634_sched_cut_off(harness.sched);
	harness_end();
	cfa634_sched_start(harness.sched, harness.now);
	user_tuned();
	notes.stopped = false;
	notes.has_farewell = false;
}

static bool is_healthy(void)
{
	return !cfa634_sched_health(harness.sched).error;
}

static void check_screen_is_shown(void)
{
	struct cfa634_frame *frame = kzalloc(cfa634_frame_size(&harness.model), GFP_KERNEL);
	unsigned int cell;

	cfa634_frame_capture(frame, &harness.screen, &harness.model, &(struct cfa634_settle){}, 0);
	insist(shown_stamp() == stamp(), "at rest, the last change has been sent");
	for (cell = 0; cell < cfa634_model_cells(&harness.model); cell++)
		insist(cfa634_content_character(&frame->cells[cell]) ==
		       cfa634_content_character(&harness.painted->cells[cell]),
		       "at rest, the last frame is the screen");
	kfree(frame);

	insist(!harness.lost_power || !cfa634_sched_tunable(harness.sched, CFA634_REFRESH_MS),
	       "a loss of power is noticed within a second");
	if (!harness.lost_power)
		harness_check_display();
}

static void check_timers(void)
{
	unsigned int idle_ms = cfa634_sched_tunable(harness.sched, CFA634_IDLE_MS);
	unsigned int level = harness.screen.backlight;

	notes.reasons_seen = 0;
	harness_wait(max(idle_ms, FLASH_MS), NULL);
	if (idle_ms)
		level = min(level, cfa634_sched_tunable(harness.sched, CFA634_IDLE_BACKLIGHT));
	insist(harness.painted->settings.backlight == level,
	       "at rest, the backlight has dimmed, and its flash has ended");
	if (harness.screen.titled_rows &&
	    cfa634_sched_tunable(harness.sched, CFA634_SCROLL_STEP_MS))
		insist(notes.reasons_seen & CFA634_FOR_SCROLL, "a long title keeps scrolling");
}

void everything_rests(bool for_long)
{
	harness.error = 0;
	system_starts();
	harness_wait(MOST_RETRY_MS, is_healthy);
	insist(is_healthy(), "a mended link is retried within 30 s");
	harness_wait(REST_MS + cfa634_sched_tunable(harness.sched, CFA634_ALERT_MS), NULL);
	notes.holder = NULL;

	insist(notes.commands_ended == notes.commands_given, "every command goes out");
	insist(flush_has_ended(), "every flush ends");
	if (!notes.must_show)
		return;
	check_screen_is_shown();
	if (for_long)
		check_timers();

	notes.reasons_seen = 0;
	user_flushes(true);
	insist(!(notes.reasons_seen & CFA634_FOR_CHANGE), "at rest, no partial line is waiting");
}
