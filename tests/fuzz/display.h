/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The simulated display at the end of a fuzzer's link. It is compiled with the C library's
 * headers, and its callers with the kernel's, so only plain C types cross.
 */
#ifndef FUZZ_DISPLAY_H
#define FUZZ_DISPLAY_H

#include "panel/signal.h"

void display_new(const char *model);
void display_free(void);
void display_take(enum cfa634_signal signal, unsigned int value);
void display_lose_power(void);

/* Fills @characters with what each cell shows, in reading order. */
void display_read(unsigned int *characters);
int display_broke_a_rule(void);
int display_had_register_writes(void);
int display_had_only_text(void);

/* Aborts, and prints the claim, unless the condition is true. */
void insist(int condition, const char *claim);
/* The value of FUZZ_NODE, or an empty string */
const char *fuzzed_node(void);

#endif
