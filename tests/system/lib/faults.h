/* SPDX-License-Identifier: GPL-2.0 */
/* What the tests of faults share: where to try them, and a screen that has much to lose. */
#ifndef TESTS_FAULTS_H
#define TESTS_FAULTS_H

#include "lcd.h"

/* One pairing for each kind of link, with all three families among them */
#define ONE_OF_EACH_LINK \
	(ON_BOARD("cfa634-tty") || ON_BOARD("cfa634-spi") || ON_BOARD("cfa634-gpio") || \
	 ON_BOARD("cu24043-uart-busy") || ON_BOARD("cu24043-i80") || \
	 ON_BOARD("cfah2004l-4bit-rw") || ON_BOARD("cfah2004l-i2c") || ON_BOARD("cfa634-i2c"))

/* Each family in the short round; every display on every link in the long one */
#define FAULT_PAIRINGS \
	(ON_BOARD("cfa634-tty") || ON_BOARD("cu24043-uart-busy") || \
	 ON_BOARD("cfah2004l-4bit-rw") || (rounds(0, 1) && (ALL_PAIRINGS || pairing->rare)))

/* The manual's limits: for a wait without progress, with time to notice; and for a removal */
#define STUCK_LIMIT_NS	(1200 * SIM_MS)
#define STOP_LIMIT_NS	(2 * SIM_SECOND)

/* The SIM_FAULT_ flags that the host can notice on this pairing. */
u32 noticed_faults(const struct pairing *pairing);
/* How long one call into the port's or the bus's driver takes under @fault, if that is long */
u64 hung_call_ns(const struct pairing *pairing, u32 fault);
/* How many such calls may come on top of a limit: a reset line takes two. */
int most_hung_calls(const struct pairing *pairing);
int lcd_break(const struct lcd *lcd, u32 flags);
/* How many updates have failed so far, by the driver's counter. */
long lcd_failures(const struct lcd *lcd);

/*
 * Text, attributes, a glyph, a drawn character, a bar, and levels that are not
 * the display's own. It then waits for the glass, and looks.
 */
int draw_scene(struct lcd *lcd);
int lcd_redraw(struct lcd *lcd);

/* To the eye: the same dots, attributes, levels and cursor, and nothing moves. */
bool looks_the_same(const struct sim_glass *a, const struct sim_glass *b);
/* Looks, and shows both on stderr if they differ. */
bool lcd_looks_like(struct lcd *lcd, const struct sim_glass *wanted);

#endif
