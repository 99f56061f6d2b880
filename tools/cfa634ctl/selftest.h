/* SPDX-License-Identifier: GPL-2.0 */
/* The screens of the selftest command */
#ifndef CFA634CTL_SELFTEST_H
#define CFA634CTL_SELFTEST_H

#include "display.h"

enum family {
	CRYSTALFONTZ = 1 << 0,
	NORITAKE = 1 << 1,
	HD44780 = 1 << 2,
	ANY_FAMILY = CRYSTALFONTZ | NORITAKE | HD44780,
};

/* The likely cause if a screen is wrong. Shortcuts are turned on only for SHORTCUT screens. */
enum suspect { WIRING, ROM, SHORTCUT, LEVEL };

/**
 * struct trial - one screen of the self-test
 * @name: its name in the report
 * @suspect: the likely cause if the screen is wrong
 * @families: the families of displays that it applies to
 * @feature: the CFA634_FEATURE_* bit that it needs, or 0
 * @draw: draws it, starting from a blank screen with the display's cursor in mid-row
 * @question: what to ask the user, or NULL for the usual question
 */
struct trial {
	const char *name;
	enum suspect suspect;
	enum family families;
	__u32 feature;
	void (*draw)(const struct display *display);
	const char *question;
};

/* The array ends with an entry whose name is NULL. */
extern const struct trial trials[];

enum family family_of(const struct cfa634_info *info);
/* This is a guess from the size: one HD44780 controller drives at most 80 cells. */
bool has_two_controllers(const struct cfa634_info *info);

/*
 * Clears the display and sends all its modes again, so that a fault in one screen does
 * not affect the next.
 */
void reset_screen(const struct display *display);

#endif
