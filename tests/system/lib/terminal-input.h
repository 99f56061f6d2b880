/* SPDX-License-Identifier: GPL-2.0 */
/* Random input for the terminal, a whole piece of text or a whole sequence at a time. */
#ifndef TESTS_TERMINAL_INPUT_H
#define TESTS_TERMINAL_INPUT_H

#include <stddef.h>

#include "pairings.h"
#include "rng.h"

#define PIECE_SIZE	256

/* The characters outside ASCII that pieces hold. Each has a drawing. Ends with 0. */
extern const unsigned int piece_letters[];

/* Positions and counts reach a little past the edges of the screen. */
void random_piece(struct rng *rng, const struct pairing *pairing, char piece[PIECE_SIZE]);

/* Writes @text in parts of random lengths. Returns 0 or a negative errno. */
int write_in_parts(int fd, const char *text, struct rng *rng);

/* Prints @text on stderr, with octal escapes. */
void print_escaped(const char *heading, const char *text);

#endif
