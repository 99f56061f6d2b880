/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The scheduler decides when a display is updated, and with which frame.
 *
 * It has no lock, clock, work item or device. The caller makes one call at a time and
 * passes the time as @now, so that KUnit and the fuzzer can run the same code as the driver.
 * After any call, cfa634_sched_due() says when the next update may be needed.
 */
#ifndef CFA634_SCHED_H
#define CFA634_SCHED_H

#include <linux/ktime.h>

#include "../dialect/dialect.h"
#include "../panel/panel.h"

/* How many one-shot commands may be queued */
#define CFA634_MAX_COMMANDS	4

struct cfa634_sched;

/* The settings that sysfs offers under the same names */
enum cfa634_tunable {
	CFA634_REFRESH_MS,
	CFA634_SETTLE_MS,
	CFA634_SCROLL_STEP_MS,
	CFA634_ALERT_MS,
	CFA634_IDLE_MS,
	CFA634_IDLE_BACKLIGHT,
	CFA634_TUNABLES
};

/* Why an update runs. It may have several reasons. */
#define CFA634_FOR_CHANGE	BIT(0)	/* The screen or a setting has changed. */
#define CFA634_FOR_ERASE	BIT(1)	/* An erased row has stopped waiting for its text. */
#define CFA634_FOR_SCROLL	BIT(2)	/* Scrolling text moves on. */
#define CFA634_FOR_BACKLIGHT	BIT(3)	/* The backlight dims, or its flash ends. */
#define CFA634_FOR_REFRESH	BIT(4)	/* Everything is sent again. */
#define CFA634_FOR_COMMAND	BIT(5)	/* A one-shot command is sent. */
#define CFA634_FOR_RETRY	BIT(6)	/* The previous update failed. */
#define CFA634_FOR_CHECK	BIT(7)	/* The display is only asked whether it is there. */
#define CFA634_FOR_ALERT_END	BIT(8)	/* The main screen comes back after an alert. */

/**
 * struct cfa634_update - what the caller may know of the update in progress
 * @reasons: CFA634_FOR_* bits
 * @model: a copy of the display's model, which does not change during the update
 * @painted: the frame that it paints, or NULL
 * @command: the one-shot command that it then sends, or NULL
 * @needs_load: whether to call &cfa634_panel_ops.load first
 */
struct cfa634_update {
	unsigned int reasons;
	const struct cfa634_model *model;
	const struct cfa634_frame *painted;
	const struct cfa634_command *command;
	bool needs_load;
};

/**
 * struct cfa634_flush - a wait for the display to receive all earlier changes
 * @serial: the last change to wait for
 * @failures: how many updates had failed when the wait began
 */
struct cfa634_flush {
	u64 serial;
	unsigned long failures;
};

/**
 * struct cfa634_health - how the updates have gone
 * @error: the result of the last one
 * @updates: how many have succeeded
 * @failures: how many have failed
 */
struct cfa634_health {
	int error;
	unsigned long updates;
	unsigned long failures;
};

/**
 * struct cfa634_stream - the bytes of one writer, such as an open file
 * @dialect: the language that they are in
 * @parser: &cfa634_dialect.state_size bytes, which start as zero
 * @row: the row that its lines go to, if its dialect makes lines
 * @is_alert: whether it draws on the alert's screen instead of the main one
 * @truncates: whether it was opened with O_TRUNC, and has not been written to since. An alert
 *	then starts blank, and a row is blanked at the close.
 * @opened_at: when it was opened. A line that another writer has shown since is not blanked.
 */
struct cfa634_stream {
	const struct cfa634_dialect *dialect;
	void *parser;
	unsigned int row;
	bool is_alert;
	bool truncates;
	ktime_t opened_at;
};

/*
 * sched.c. A new scheduler is stopped. Its updates go to @sink. @can_check says that the link
 * can ask whether the display is there.
 */
struct cfa634_sched *cfa634_sched_new(const struct cfa634_model *model,
				      struct cfa634_screen *screen, struct cfa634_screen *alert,
				      struct cfa634_sink *sink, bool can_check);
void cfa634_sched_free(struct cfa634_sched *sched);
int cfa634_sched_tune(struct cfa634_sched *sched, enum cfa634_tunable which, unsigned int value,
		      ktime_t now);
unsigned int cfa634_sched_tunable(const struct cfa634_sched *sched, enum cfa634_tunable which);
void cfa634_sched_model_changed(struct cfa634_sched *sched, ktime_t now);
struct cfa634_health cfa634_sched_health(const struct cfa634_sched *sched);
void cfa634_sched_start(struct cfa634_sched *sched, ktime_t now);
ktime_t cfa634_sched_stop(struct cfa634_sched *sched, ktime_t now);
void cfa634_sched_cut_off(struct cfa634_sched *sched);
bool cfa634_sched_is_running(const struct cfa634_sched *sched);
bool cfa634_sched_has_stopped(const struct cfa634_sched *sched);

/* stream.c */
bool cfa634_sched_will_draw(struct cfa634_sched *sched, struct cfa634_stream *stream, ktime_t now);
void cfa634_sched_drew(struct cfa634_sched *sched, const struct cfa634_stream *stream, ktime_t now);
ssize_t cfa634_sched_write(struct cfa634_sched *sched, struct cfa634_stream *stream,
			   const u8 *bytes, size_t count, ktime_t now);
void cfa634_sched_close(struct cfa634_sched *sched, struct cfa634_stream *stream, ktime_t now);

/* queue.c */
void cfa634_sched_changed(struct cfa634_sched *sched, ktime_t now);
void cfa634_sched_level_changed(struct cfa634_sched *sched, ktime_t now);
void cfa634_sched_redraw(struct cfa634_sched *sched, ktime_t now);
void cfa634_sched_show_line(struct cfa634_sched *sched, unsigned int row,
			    const struct cfa634_line *line, ktime_t now);
int cfa634_sched_command(struct cfa634_sched *sched, const struct cfa634_command *command,
			 ktime_t now);
unsigned int cfa634_sched_command_room(const struct cfa634_sched *sched);
struct cfa634_flush cfa634_sched_flush(struct cfa634_sched *sched, ktime_t now);
int cfa634_sched_flush_result(const struct cfa634_sched *sched, const struct cfa634_flush *flush);

/* step.c. Each update that cfa634_sched_next() returns must be ended by cfa634_sched_done(). */
ktime_t cfa634_sched_due(const struct cfa634_sched *sched);
struct cfa634_update *cfa634_sched_next(struct cfa634_sched *sched, ktime_t now);
bool cfa634_sched_is_busy(const struct cfa634_sched *sched);
void cfa634_sched_done(struct cfa634_sched *sched, int error, bool bus_is_stuck, ktime_t now);

/* update.c. This is the only call that may overlap the others. */
void cfa634_update_send(struct cfa634_update *update, bool lost_power);

#endif
