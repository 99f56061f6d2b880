/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A test's hold on a simulated board in the guest. What returns an int returns
 * a negative errno on failure. Times are CLOCK_MONOTONIC, in nanoseconds.
 */
#ifndef SIM_CLIENT_BOARD_H
#define SIM_CLIENT_BOARD_H

#include "../guest/control.h"

/* One display of a board. Copy it and change @unit to reach the others. */
struct sim {
	int fd;
	unsigned int unit;
};

u64 sim_now_ns(void);
void sim_sleep_ns(u64 duration_ns);

/* Makes the displays, and returns how many. No driver sees them before sim_connect(). */
int sim_plug(struct sim *sim, const char *board, bool cold);
int sim_connect(const struct sim *sim);
/* Removes the devices; the displays keep their power and contents. */
int sim_disconnect(const struct sim *sim);
void sim_unplug(struct sim *sim);

int sim_look(const struct sim *sim, struct sim_state *state);
/* Looks once the display has carried out what reached it; -ETIMEDOUT after 10 s. */
int sim_settle(const struct sim *sim, struct sim_state *state);
/* The same, but waits for its serial port to empty too. */
int sim_drain(const struct sim *sim, struct sim_state *state);
int sim_forget_rules(const struct sim *sim);

/* Bytes that bypass the link: each when the display is ready for it, or all at once. */
int sim_prepare(const struct sim *sim, const void *bytes, size_t count);
int sim_inject(const struct sim *sim, const void *bytes, size_t count);

int sim_power(const struct sim *sim, bool on);
int sim_power_cycle(const struct sim *sim);
/* Replaces the faults; NULL mends them all. */
int sim_set_faults(const struct sim *sim, const struct sim_faults *faults);
/* Replaces the switches: bit n is switch n of enum sim_quirk. The board's own stay on. */
int sim_set_quirks(const struct sim *sim, u64 quirks);
int sim_hang_up(const struct sim *sim);
/* Holds down the keys on the expander's pins in @pins, and lets go of the others. */
int sim_press_keys(const struct sim *sim, u32 pins);

/* Starts a fresh watch. */
int sim_watch(const struct sim *sim);
/* The watch so far, valid until this thread's next call; or NULL. */
const struct sim_watch *sim_watched(const struct sim *sim);

#endif
