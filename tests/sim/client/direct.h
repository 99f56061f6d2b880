/* SPDX-License-Identifier: GPL-2.0 */
/* A display in this process, with a clock of its own: a reference to compare with. */
#ifndef SIM_DIRECT_H
#define SIM_DIRECT_H

#include "../model/display.h"

/* Has started up, without its logo; free() it. NULL if there is no such model. */
struct sim_display *sim_direct_new(const char *model);

/* Gives it each byte as soon as it is ready for it. */
void sim_direct_feed(struct sim_display *display, const void *bytes, size_t count);

#endif
