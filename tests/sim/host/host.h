/* SPDX-License-Identifier: GPL-2.0 */
/* The simulator as a program on the host, behind an emulator's serial port. */
#ifndef SIM_HOST_H
#define SIM_HOST_H

#include "../model/display.h"

#define FULL_INK 255

struct colour {
	u8 red;
	u8 green;
	u8 blue;
};

/* A picture of a glass, in dots, with a dot's gap between cells that do not touch. */
struct look {
	const struct sim_glass *glass;
	int width;
	int height;
	struct colour background;
	struct colour unlit;
	struct colour lit;
};

/* look.c */
struct look look_at(const struct sim_glass *glass);
/* From 0 to FULL_INK, or negative where there is no dot. */
int ink_at(const struct look *look, int x, int y);
struct colour colour_at(const struct look *look, int x, int y);
struct colour blend(struct colour from, struct colour to, int ink);

/* terminal.c */
void draw_glass(FILE *to, const struct sim_glass *glass);
void live_update(const struct sim_glass *glass);
void live_end(void);

/* picture.c; returns whether it worked */
bool write_png(FILE *to, const struct sim_glass *glass);

/* serial.c. @to_host is -1 where there is no way back. */
struct serial {
	int from_host;
	int to_host;
	u64 free_ns;
};

void serial_open(struct serial *serial, const char *path);
/* Passes on what has come; returns false at the end of input. */
bool serial_receive(struct serial *serial, struct sim_display *display, u64 now_ns);
void serial_reply(struct serial *serial, struct sim_display *display);

#endif
