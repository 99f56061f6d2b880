/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The timing rules that depend on what a screen holds. Each keeps its own state and says when
 * it is next due. None of them knows of the queue or of the others.
 */
#ifndef CFA634_SCHED_TIMERS_H
#define CFA634_SCHED_TIMERS_H

#include <linux/ktime.h>

#include "../dialect/line.h"
#include "../panel/panel.h"
#include "../screen/settle.h"

/* However often the screen changes, an erased row or a partial line never waits longer. */
#define CFA634_MAX_SETTLE_MS	1000

/**
 * struct cfa634_erase_delay - how long erased rows keep showing their old text
 * @settle: which rows wait, and their old text
 * @changed_at: when the screen last changed
 * @waits_since: when each row began to wait
 */
struct cfa634_erase_delay {
	struct cfa634_settle settle;
	ktime_t changed_at;
	ktime_t waits_since[CFA634_MAX_ROWS];
};

/* A @delay_ms of 0 lets no row wait. */
unsigned long cfa634_erase_delay_end_frame(struct cfa634_erase_delay *delay,
					   const struct cfa634_screen *screen, ktime_t now);
void cfa634_erase_delay_changed(struct cfa634_erase_delay *delay, struct cfa634_screen *screen,
				unsigned long ended_rows, unsigned int delay_ms, ktime_t now);
ktime_t cfa634_erase_delay_due(const struct cfa634_erase_delay *delay, unsigned int delay_ms);
bool cfa634_erase_delay_expire(struct cfa634_erase_delay *delay, struct cfa634_screen *screen,
			       unsigned int delay_ms, ktime_t now);

/**
 * struct cfa634_draft - a partial line that waits for its end
 * @writer: whose it is
 * @line: its text, which lies in the writer's parser
 * @began_at: when the row began to wait
 * @grew_at: when the last piece was written
 */
struct cfa634_draft {
	const void *writer;
	const struct cfa634_line *line;
	ktime_t began_at;
	ktime_t grew_at;
};

/* Each row has room for one draft. @rows has a bit for each that is in use. */
struct cfa634_drafts {
	unsigned long rows;
	struct cfa634_draft of_row[CFA634_MAX_ROWS];
};

void cfa634_drafts_add(struct cfa634_drafts *drafts, unsigned int row, const void *writer,
		       const struct cfa634_line *line, ktime_t now);
const struct cfa634_line *cfa634_drafts_of(const struct cfa634_drafts *drafts, unsigned int row,
					   const void *writer);
void cfa634_drafts_drop(struct cfa634_drafts *drafts, unsigned int row);
ktime_t cfa634_drafts_due(const struct cfa634_drafts *drafts, unsigned int delay_ms);
const struct cfa634_line *cfa634_drafts_ready(const struct cfa634_drafts *drafts, unsigned int row,
					      unsigned int delay_ms, ktime_t now);

/**
 * struct cfa634_scroll - when the scrolling text of each row moves
 * @moving_rows: a bit for each row that the driver moves. Text stands still until its start
 *	has reached the display, and the driver leaves alone a marquee that the firmware runs.
 * @started_by: for each row, the serial number of the change that put its text at the start
 * @moved_at: for each of @moving_rows, when its text appeared or last moved
 */
struct cfa634_scroll {
	unsigned long moving_rows;
	u64 started_by[CFA634_MAX_ROWS];
	ktime_t moved_at[CFA634_MAX_ROWS];
};

/* @step_ms is the pace of text that has none of its own. If it is 0, that text stands still. */
void cfa634_scroll_changed(struct cfa634_scroll *scroll, struct cfa634_screen *screen, u64 serial);
void cfa634_scroll_delivered(struct cfa634_scroll *scroll, const struct cfa634_screen *screen,
			     const struct cfa634_motion *firmware, u64 serial, ktime_t now);
ktime_t cfa634_scroll_due(const struct cfa634_scroll *scroll, const struct cfa634_screen *screen,
			  unsigned int step_ms);
bool cfa634_scroll_move(struct cfa634_scroll *scroll, struct cfa634_screen *screen,
			unsigned int step_ms, ktime_t now);
void cfa634_scroll_catch_up(struct cfa634_screen *screen, const struct cfa634_motion *firmware,
			    u64 running_us);

/**
 * struct cfa634_light - the dimming of an idle display, and the flash of its backlight
 * @picture: a hash of what the last frame showed
 * @active_at: when @picture last changed, or when something else woke the backlight
 * @dimmed: whether the last frame was taken with the backlight dimmed
 * @flashing: whether the backlight is lit even if its level is 0
 * @flash_ends_at: when @flashing ends
 */
struct cfa634_light {
	u32 picture;
	ktime_t active_at;
	bool dimmed;
	bool flashing;
	ktime_t flash_ends_at;
};

/* An @idle_ms of 0 never dims. */
u32 cfa634_light_hash(const struct cfa634_screen *screen, const struct cfa634_settle *settle,
		      const struct cfa634_frame *frame);
void cfa634_light_wake(struct cfa634_light *light, ktime_t now);
void cfa634_light_flash(struct cfa634_light *light, ktime_t now);
void cfa634_light_end_flash(struct cfa634_light *light);
ktime_t cfa634_light_due(const struct cfa634_light *light, unsigned int idle_ms);
void cfa634_light_follow(struct cfa634_light *light, u32 picture, unsigned int idle_ms,
			 ktime_t now);
u8 cfa634_light_level(const struct cfa634_light *light, u8 level, u8 idle_level);

#endif
