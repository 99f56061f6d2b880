/* SPDX-License-Identifier: GPL-2.0 */
/* Rows that keep their old look for a moment after an erase, since their new text may follow. */
#ifndef CFA634_SETTLE_H
#define CFA634_SETTLE_H

#include "screen.h"

/**
 * struct cfa634_settle - what is to show in place of the screen; starts as zero
 * @waiting: a bit for each row that shows its part of @kept
 * @still: the rows of @kept that show as they are, and are not turned by a ring or a shift
 * @erased: the rows that the last change with any erase has touched
 * @frame_rows: the rows that any erase has touched since the last time that none was waiting
 * @kept: each row as it last was when it did not wait
 * @latest: each waiting row as the last change left it
 */
struct cfa634_settle {
	unsigned long waiting;
	unsigned long still;
	unsigned long erased;
	unsigned long frame_rows;
	struct cfa634_content *kept;
	struct cfa634_content *latest;
};

/* After a change, and in this order. The second takes the rows that may wait. */
unsigned long cfa634_settle_end_frame(struct cfa634_settle *settle,
				      const struct cfa634_screen *screen, bool after_pause);
void cfa634_settle_follow(struct cfa634_settle *settle, struct cfa634_screen *screen,
			  unsigned long patient);

/* Puts the kept look of @rows into @cells. */
void cfa634_settle_overlay(const struct cfa634_settle *settle, const struct cfa634_screen *screen,
			   unsigned long rows, struct cfa634_content *cells);

#endif
