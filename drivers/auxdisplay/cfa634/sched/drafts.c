// SPDX-License-Identifier: GPL-2.0
/*
 * A line that has not ended stays off its row for a moment, in case the rest follows. Showing
 * each piece would flicker, and would restart the scrolling of a title that is written again.
 */
#include <linux/bitmap.h>

#include "timers.h"

/* @line stays its writer's. It must not be freed until the draft has been shown or dropped. */
void cfa634_drafts_add(struct cfa634_drafts *drafts, unsigned int row, const void *writer,
		       const struct cfa634_line *line, ktime_t now)
{
	struct cfa634_draft *draft = &drafts->of_row[row];

	if (!__test_and_set_bit(row, &drafts->rows))
		draft->began_at = now;
	draft->grew_at = now;
	draft->writer = writer;
	draft->line = line;
}

/* Returns the row's line if it is this writer's, or else NULL. */
const struct cfa634_line *cfa634_drafts_of(const struct cfa634_drafts *drafts, unsigned int row,
					   const void *writer)
{
	const struct cfa634_draft *draft = &drafts->of_row[row];

	return drafts->rows & BIT(row) && draft->writer == writer ? draft->line : NULL;
}

void cfa634_drafts_drop(struct cfa634_drafts *drafts, unsigned int row)
{
	__clear_bit(row, &drafts->rows);
}

static ktime_t draft_due(const struct cfa634_draft *draft, unsigned int delay_ms)
{
	return min(ktime_add_ms(draft->grew_at, delay_ms),
		   ktime_add_ms(draft->began_at, CFA634_MAX_SETTLE_MS));
}

ktime_t cfa634_drafts_due(const struct cfa634_drafts *drafts, unsigned int delay_ms)
{
	ktime_t due = KTIME_MAX;
	unsigned int row;

	for_each_set_bit(row, &drafts->rows, CFA634_MAX_ROWS)
		due = min(due, draft_due(&drafts->of_row[row], delay_ms));
	return due;
}

/* Returns the row's line if it has waited long enough, or else NULL. */
const struct cfa634_line *cfa634_drafts_ready(const struct cfa634_drafts *drafts, unsigned int row,
					      unsigned int delay_ms, ktime_t now)
{
	const struct cfa634_draft *draft = &drafts->of_row[row];

	return drafts->rows & BIT(row) && now >= draft_due(draft, delay_ms) ? draft->line : NULL;
}
