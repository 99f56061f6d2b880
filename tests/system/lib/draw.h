/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The drawing ioctls, and the dots that come of them. What returns an int
 * returns 0 or a negative errno. Nothing here waits for the display.
 */
#ifndef TESTS_DRAW_H
#define TESTS_DRAW_H

#include <linux/cfa634.h>

#include "lcd.h"

int lcd_ioctl(const struct lcd *lcd, unsigned long number, void *argument);
struct cfa634_info lcd_info(const struct lcd *lcd);

/* Here a cell's dots are one number, with the top row as its highest byte. */
u64 dots_of(const u8 rows[CFA634_CELL_HEIGHT]);
/* As last seen by lcd_look(). */
u64 lcd_dots(const struct lcd *lcd, int column, int row);

int lcd_define(const struct lcd *lcd, unsigned int index, u64 dots);
int lcd_put(const struct lcd *lcd, int column, int row, u32 character);
int lcd_bar(const struct lcd *lcd, struct cfa634_bar bar);
int lcd_big(const struct lcd *lcd, int column, int width, const char *text);
int lcd_get_screen(const struct lcd *lcd, struct cfa634_rectangle *screen);

/* Changes between these two reach the glass as one. The second waits for that. */
int lcd_hold(const struct lcd *lcd);
int lcd_release(const struct lcd *lcd);
/* Waits for the glass, and looks. */
int lcd_sync(struct lcd *lcd);

/* Each dot in the bar's area is as the uAPI header says; if not, says which on stderr. */
bool lcd_shows_bar(const struct lcd *lcd, struct cfa634_bar bar);

#endif
