/* SPDX-License-Identifier: GPL-2.0 */
/* The driver's scheduler with a fake clock, and a link that leads to a simulated display. */
#ifndef FUZZ_HARNESS_H
#define FUZZ_HARNESS_H

#include "display.h"
#include "sched/sched.h"

/**
 * struct harness - the display of one input
 * @model: its panel and size
 * @screen: its main screen
 * @alert: the screen for alerts
 * @sched: the scheduler
 * @now: the fake clock
 * @can_check: whether the link can ask if the display is there
 * @update: the update that has begun and not ended, or NULL
 * @painted: a copy of the last frame that was painted
 * @error: the result of each update from now on
 * @bytes_before_error: with @error, how much of each update still arrives
 * @lost_power: whether the next check finds that the display has restarted
 * @on_begin: called when an update begins. Optional.
 * @on_end: called when it has ended. Optional.
 */
struct harness {
	struct cfa634_model model;
	struct cfa634_screen screen;
	struct cfa634_screen alert;
	struct cfa634_sched *sched;
	ktime_t now;
	bool can_check;
	struct cfa634_update *update;
	struct cfa634_frame *painted;
	int error;
	unsigned int bytes_before_error;
	bool lost_power;
	void (*on_begin)(const struct cfa634_update *update);
	void (*on_end)(int error);
};

extern struct harness harness;

/* @choice picks the model, and whether it may use shortcuts. */
void harness_start(u8 choice, bool can_check);
void harness_stop(void);

/* Opens the node with this suffix, such as "-row0", with O_TRUNC or without. */
struct cfa634_stream *harness_open(const char *suffix, bool truncates);
void harness_write(struct cfa634_stream *stream, const u8 *bytes, size_t count);
/* Closes the stream, and frees it. */
void harness_close(struct cfa634_stream *stream);

/* The two halves of an update. Each does nothing if it is not its turn. */
void harness_begin(void);
void harness_end(void);
/* Runs each update when it is due, until the time is up or @until, if given, returns true. */
void harness_wait(unsigned int time_ms, bool (*until)(void));

/* Compares the letters, digits and blanks of the last frame with the simulated display. */
void harness_check_display(void);

int LLVMFuzzerTestOneInput(const u8 *bytes, size_t size);

#endif
