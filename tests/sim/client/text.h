/* SPDX-License-Identifier: GPL-2.0 */
/* The glass, and broken rules, as text. */
#ifndef SIM_TEXT_H
#define SIM_TEXT_H

#include "../model/record.h"

#define SIM_UTF8_MAX	4
#define SIM_TEXT_SIZE	(SIM_MAX_ROWS * (SIM_MAX_COLUMNS * SIM_UTF8_MAX + 1) + 1)

/* Writes @ch and a NUL, and returns the NUL's place. */
char *sim_put_utf8(char *to, u32 ch);

/* The rows with a newline between them, less trailing blanks and blank rows. Returns @text. */
char *sim_glass_text(const struct sim_glass *glass, char text[SIM_TEXT_SIZE]);

/* Each line starts with @prefix. */
void sim_print_glass(FILE *to, const char *prefix, const struct sim_glass *glass);
void sim_print_rules(FILE *to, const char *prefix, const struct sim_rules *rules);

/* How often @rule was broken. */
unsigned int sim_rule_count(const struct sim_rules *rules, const char *rule);

/* Whether a dot of the whole glass is on, the cursor aside. */
bool sim_glass_dot(const struct sim_glass *glass, int x, int y);

#endif
