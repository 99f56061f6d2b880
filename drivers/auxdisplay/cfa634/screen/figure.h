/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CFA634_FIGURE_H
#define CFA634_FIGURE_H

#include "screen.h"

/*
 * Draws large digits as tall as the screen allows. cfa634_screen_big_digits()
 * draws only digits of four rows, as the Crystalfontz firmware does.
 * Returns 0, or -EINVAL with nothing changed.
 */
int cfa634_screen_fitted_digits(struct cfa634_screen *screen, const struct cfa634_big_digits *big);

#endif
