// SPDX-License-Identifier: GPL-2.0
/* Bytes on the wire. The counts are exact, so a change in the planner shows here. */
/* rig: files=tests/bench/workloads */
#include "fixture.h"
#include "workload.h"

LCD_FIXTURE(wide, ONE_OF_EACH_MODEL && pairing->rows == WORKLOAD_ROWS);

/* In the order of the workloads */
static const int expected_bytes[][WORKLOADS] = {
	[FAMILY_CRYSTALFONTZ] = { 74, 772, 634, 210, 1659 },
	[FAMILY_NORITAKE] = { 80, 1107, 592, 210, 1646 },
	[FAMILY_HD44780] = { 68, 468, 2340, 288, 1779 },
};

TEST_F_TIMEOUT(wide, workloads, 120)
{
	struct workload_frame frames[WORKLOAD_FRAMES];
	struct lcd *lcd = &self->lcd;
	struct workload_cost cost;

	for (int nth = 0; nth < WORKLOADS; nth++) {
		ASSERT_EQ(0, workload_load(workloads[nth].name, frames));
		ASSERT_EQ(0, workload_play(lcd, frames, false, &cost));
		EXPECT_EQ(expected_bytes[lcd->pairing.family][nth], cost.bytes)
			TH_LOG("%s", workloads[nth].name);
		if (lcd->pairing.family == FAMILY_CRYSTALFONTZ)
			EXPECT_LE(100 * cost.bytes, 105 * (int)workloads[nth].best_known);
	}
}

/* Shows @before, and returns the watch of the change to @after. */
static const struct sim_watch *change(struct lcd *lcd, const char *before, const char *after)
{
	if (lcd_printf(lcd, "\f%s", before) || !lcd_shows(lcd, before) || sim_watch(&lcd->sim) ||
	    lcd_printf(lcd, "\f%s", after) || !lcd_shows(lcd, after))
		return NULL;
	return sim_watched(&lcd->sim);
}

TEST_F(wide, a_clear_is_not_used_if_it_would_blink_a_heading)
{
	const struct sim_watch *watch = change(&self->lcd, "Main menu\nabcdefghijk\nlmnopqrstuv",
					       "Main menu");

	ASSERT_NE(NULL, watch);
	for (int column = 0; column < WORKLOAD_COLUMNS; column++)
		EXPECT_EQ(0, watch->changes[0][column]);
}

TEST_F(wide, a_scroll_is_not_used_if_it_would_move_a_heading)
{
	const struct sim_watch *watch = change(&self->lcd, "Messages today\nabcdef\nghijkl\nmnopqr",
					       "Messages today\nghijkl\nmnopqr\nstuvwx");

	ASSERT_NE(NULL, watch);
	for (int column = 0; column < WORKLOAD_COLUMNS; column++)
		EXPECT_EQ(0, watch->changes[0][column]);
}

TEST_HARNESS_MAIN
