/* SPDX-License-Identifier: GPL-2.0 */
/* Load for a link, and for the CPU. */
#ifndef TESTS_TRAFFIC_H
#define TESTS_TRAFFIC_H

#include "lcd.h"
#include "rng.h"

/* Fills @text with random letters and digits, as lcd_shows() reads a full screen. */
char *random_screen(const struct lcd *lcd, struct rng *rng, char text[SIM_TEXT_SIZE]);

/* Writes @text from the top left corner, without waiting for it to show. */
int write_screen(const struct lcd *lcd, const char *text);

/* Uses half a microsecond of an -icount guest's time, and very little of the host's. */
static inline void burn_cpu(void)
{
	asm volatile(".rept 500; nop; .endr");
}

#endif
