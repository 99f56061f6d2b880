/* SPDX-License-Identifier: GPL-2.0 */
/* Rows that keep their old look for a moment after an erase, since their new text may follow. */
#ifndef CFA634_SETTLE_H
#define CFA634_SETTLE_H

#include "screen.h"

/**
 * struct cfa634_settle - the old text that erased rows still show. It starts as zero.
 * @waiting: a bit for each row that shows its part of @kept instead of the screen
 * @still: the rows that were neither scrolling nor shifted when @kept was taken
 * @erased: the rows that were erased by the last change that erased any
 * @frame_rows: the rows that any erase has touched since the last time that none was waiting
 * @kept: the cells of each row, as they were when it last did not wait
 * @latest: the cells of each waiting row, as the last change left them
 */
struct cfa634_settle {
	unsigned long waiting;
	unsigned long still;
	unsigned long erased;
	unsigned long frame_rows;
	struct cfa634_content *kept;
	struct cfa634_content *latest;
};

/* Call these in this order after each change. Only the rows in @may_wait are allowed to wait. */
unsigned long cfa634_settle_end_frame(struct cfa634_settle *settle,
				      const struct cfa634_screen *screen, bool after_pause);
void cfa634_settle_follow(struct cfa634_settle *settle, struct cfa634_screen *screen,
			  unsigned long may_wait);

/* Copies the kept text of @rows into @cells. */
void cfa634_settle_overlay(const struct cfa634_settle *settle, const struct cfa634_screen *screen,
			   unsigned long rows, struct cfa634_content *cells);

#endif
