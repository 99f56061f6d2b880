/* SPDX-License-Identifier: GPL-2.0 */
/* Seeded random numbers, the same on every machine, and how many rounds to run. */
#ifndef TESTS_RNG_H
#define TESTS_RNG_H

#include <stdlib.h>

struct rng {
	unsigned short state[3];
};

static inline struct rng rng_seeded(unsigned int seed)
{
	struct rng rng = { { seed, seed >> 16, 0x634 } };

	/* Neighbouring seeds would otherwise start alike. */
	nrand48(rng.state);
	nrand48(rng.state);
	return rng;
}

/* From 0 to @limit - 1. */
static inline unsigned int rng_below(struct rng *rng, unsigned int limit)
{
	return erand48(rng->state) * limit;
}

/* From @least to @most, both included. */
static inline int rng_between(struct rng *rng, int least, int most)
{
	return least + (int)rng_below(rng, most - least + 1);
}

/* @thorough in "make test-all" and "make soak". */
static inline int rounds(int quick, int thorough)
{
	return getenv("CFA634_LONG") ? thorough : quick;
}

/* The same, with a count of its own for "make soak". The program needs the tag "soak". */
static inline int soak_rounds(int quick, int thorough, int soak)
{
	return getenv("CFA634_SOAK") ? soak : rounds(quick, thorough);
}

#endif
