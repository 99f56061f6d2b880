/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the scheduler promises its users. Each function here does what a user would, and notes
 * what must follow from it. Every update is then checked against those notes.
 */
#ifndef FUZZ_PROMISES_H
#define FUZZ_PROMISES_H

#include "harness.h"

void promises_start(void);

/* The caller has drawn on the screen, and told the scheduler. */
void user_drew(void);
/* The caller has done something that draws, unless another writer has come in between. */
void user_may_have_drawn(void);
/* The caller has done something that may repaint our screen, but never a boot screen. */
void user_tuned(void);
/* Makes a change that can be recognised in later frames. */
void user_stamps(void);

/* The caller has asked for a hold, or has released it or closed. */
void user_held(const struct cfa634_stream *stream);
void user_released(const struct cfa634_stream *stream);

void user_commands(enum cfa634_command_type type);
void user_flushes(bool and_waits);
void system_stops(bool with_farewell, bool and_waits);
void system_starts(void);

/* Mends the link and leaves the display alone, briefly or until every timer has had its turn. */
void everything_rests(bool for_long);

#endif
