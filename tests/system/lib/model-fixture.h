/* SPDX-License-Identifier: GPL-2.0 */
/* A fixture for a model alone, in this process and on a clock of its own. */
#ifndef TESTS_MODEL_FIXTURE_H
#define TESTS_MODEL_FIXTURE_H

#include "client/direct.h"
#include "fixture.h"

FIXTURE(model) {
	struct sim_display *display;
	struct sim_glass glass;
	char text[SIM_TEXT_SIZE];
};

/* The file that includes this names the model in MODEL. */
FIXTURE_SETUP(model)
{
	self->display = sim_direct_new(MODEL);
	ASSERT_NE(NULL, self->display);
}

FIXTURE_TEARDOWN(model)
{
	sim_print_rules(stderr, "# ", &self->display->rules);
	EXPECT_EQ(0, self->display->rules.count);
	free(self->display);
}

static inline const char *look(FIXTURE_DATA(model) * self)
{
	sim_display_render(self->display, &self->glass);
	return sim_glass_text(&self->glass, self->text);
}

static inline const char *pass_time(FIXTURE_DATA(model) * self, u64 duration_ns)
{
	sim_display_advance(self->display, self->display->now_ns + duration_ns);
	return look(self);
}

static inline void send_at_once(struct sim_display *display, const char *bytes)
{
	while (*bytes)
		sim_display_receive(display, *bytes++, display->now_ns);
}

/* How often @rule was broken, if no other was. All are then forgotten. */
static inline unsigned int take_count(struct sim_display *display, const char *rule)
{
	unsigned int count = display->rules.count == 1 ? sim_rule_count(&display->rules, rule) : 0;

	if (!count)
		sim_print_rules(stderr, "# ", &display->rules);
	display->rules.count = 0;
	return count;
}

#endif
