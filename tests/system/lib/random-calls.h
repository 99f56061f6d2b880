/* SPDX-License-Identifier: GPL-2.0 */
/* Random ioctls and attribute values: most are valid, or one byte away from it. */
#ifndef TESTS_RANDOM_CALLS_H
#define TESTS_RANDOM_CALLS_H

#include <linux/cfa634.h>

#include "lcd.h"
#include "rng.h"

/* Fills the argument's bytes beyond what the ioctl's number covers */
#define UNTOUCHED	0xa5

struct call {
	unsigned long number;
	union {
		struct cfa634_info info;
		struct cfa634_glyph glyph;
		struct cfa634_rectangle rectangle;
		struct cfa634_bar bar;
		struct cfa634_big_digits big;
		struct cfa634_magnify magnify;
		struct cfa634_marquee marquee;
		struct cfa634_direct direct;
		struct cfa634_identity identity;
		u32 boot_mode;
		u8 bytes[sizeof(struct cfa634_rectangle) + 16];
	};
};

/* Any ioctl that looks or draws, or a number that the nodes lack. */
void random_drawing(struct rng *rng, const struct pairing *pairing, struct call *call);
/* Any one-shot command. A direct one does no harm, whichever model takes it. */
void random_command(struct rng *rng, struct call *call);

/* The attributes that can be written, the backlight class's last. %s is the display's name. */
#define ATTRIBUTE_COUNT	21
extern const char *const writable_attributes[ATTRIBUTE_COUNT];
int lcd_open_attribute(const struct lcd *lcd, int which, int flags);
const char *random_value(struct rng *rng);

#endif
