// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>

#include "direct.h"

struct sim_display *sim_direct_new(const char *name)
{
	const struct sim_model *model = sim_model_find(name);
	struct sim_display *display = model ? calloc(1, model->size) : NULL;

	if (!display)
		return NULL;
	sim_display_init(display, model);
	display->skip_logo = true;
	sim_display_power(display, true, 0);
	sim_display_settle(display);
	display->skip_logo = false;
	return display;
}

void sim_direct_feed(struct sim_display *display, const void *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		sim_display_receive(display, ((const u8 *)bytes)[i], display->now_ns);
		sim_display_settle(display);
	}
}
