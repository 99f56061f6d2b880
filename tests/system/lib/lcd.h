/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A simulated display with the real driver on it, seen from both sides. What
 * returns an int returns a negative errno on failure; what returns a bool says
 * on stderr why it is false.
 */
#ifndef TESTS_LCD_H
#define TESTS_LCD_H

#include "client/board.h"
#include "client/text.h"
#include "pairings.h"

#define LCD_CLASS		"/sys/class/cfa634"
#define LCD_COUNTERS		"/sys/kernel/debug/cfa634"
#define LCD_PATH_SIZE		96

/* Longer than the driver leaves any display to start */
#define START_UP_NS		(1100 * SIM_MS)

/**
 * struct lcd - one display
 * @pairing: what it is
 * @sim: the simulator's side
 * @units: how many displays its board has
 * @fd: its terminal, open for reading and writing; or -1
 * @tty: the tty that holds the line discipline; or -1
 * @name: the driver's name for it, such as cfa634-1
 * @node: the terminal's path
 * @sysfs: its folder's path
 * @state: as last seen by lcd_look(), or by a check
 * @text: the glass, likewise
 * @value: the last attribute read
 */
struct lcd {
	struct pairing pairing;
	struct sim sim;
	int units;
	int fd;
	int tty;
	char name[SIM_NAME_SIZE];
	char node[LCD_PATH_SIZE];
	char sysfs[LCD_PATH_SIZE];
	struct sim_state state;
	char text[SIM_TEXT_SIZE];
	char value[128];
};

/* lcd_plug() and lcd_connect(). Between those two, a test can prepare the display. */
int lcd_start(struct lcd *lcd, const struct pairing *pairing);
int lcd_plug(struct lcd *lcd, const struct pairing *pairing, bool cold);
/* -ENODEV if no driver takes the display. */
int lcd_connect(struct lcd *lcd);
/* Closes the files and removes the devices; lcd_connect() brings them back. */
int lcd_disconnect(struct lcd *lcd);
/* Unplugs the board, and returns whether no rule was broken to the very end. */
bool lcd_stop(struct lcd *lcd);

/* For a board of @count displays. Unless on ttys, each is cleared, to tell which is which. */
int lcd_start_many(struct lcd *lcds, int count, const struct pairing *pairing);
bool lcd_stop_many(struct lcd *lcds, int count);

/* Opens the display's plain tty, raw and at @baud. */
int lcd_open_tty(const struct sim *sim, unsigned int baud);
/* Gives it the line discipline and the model, after opening it if need be. */
int lcd_attach(struct lcd *lcd);
/* Names the display as the driver names its @number, from 0. */
void lcd_set_number(struct lcd *lcd, int number);
/* Opens another file on a node; @suffix is "", "-native", "-row0" and so on. */
int lcd_open(const struct lcd *lcd, const char *suffix, int flags);

/* Write all of it to @fd, or to the terminal, then fsync. */
int write_and_sync(int fd, const void *bytes, size_t count);
int lcd_print(struct lcd *lcd, const char *text);
SIM_PRINTF(2, 3) int lcd_printf(struct lcd *lcd, const char *format, ...);

/* Attributes in sysfs. The text has no newline, and is "" on failure. */
int lcd_set(const struct lcd *lcd, const char *attribute, const char *value);
const char *lcd_get(struct lcd *lcd, const char *attribute);

/* Lets the display's own buffer empty, but not the link's, and looks. */
const struct sim_state *lcd_look(struct lcd *lcd);
/* The same, after an fsync that must succeed. */
const struct sim_state *lcd_look_synced(struct lcd *lcd);
/* The glass is visible and reads @text: rows joined by \n, trailing blanks optional. */
bool lcd_shows(struct lcd *lcd, const char *text);
bool lcd_shows_within(struct lcd *lcd, const char *text, u64 limit_ns);
/* Since sim_watch(), no other cell has changed, however briefly. */
bool lcd_changed_only(struct lcd *lcd, int column, int row);
bool lcd_broke_no_rule(struct lcd *lcd);
/* That rule, and no other, was broken. It is then forgotten. */
bool lcd_broke_only(struct lcd *lcd, const char *rule);

#endif
