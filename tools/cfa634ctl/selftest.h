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

/* What a wrong screen points to. All but the shortcuts are tried with shortcuts off. */
enum suspect { WIRING, ROM, SHORTCUT, LEVEL };

/**
 * struct trial - one screen
 * @name: for the report
 * @suspect: what is at fault if it is wrong
 * @families: where it makes sense
 * @feature: the CFA634_FEATURE_* bit that it needs, or 0
 * @draw: starts from a blank screen, with the display's cursor in mid-row
 * @question: in place of the usual one
 */
struct trial {
	const char *name;
	enum suspect suspect;
	enum family families;
	__u32 feature;
	void (*draw)(const struct display *display);
	const char *question;
};

/* Ends with an empty one. */
extern const struct trial trials[];

enum family family_of(const struct cfa634_info *info);
/* As far as its size tells */
bool has_two_controllers(const struct cfa634_info *info);

/* Blanks the glass and sends it every mode, so that no screen inherits a fault. */
void start_afresh(const struct display *display);

#endif
