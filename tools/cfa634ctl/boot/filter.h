/* SPDX-License-Identifier: GPL-2.0 */
/* The conditional filters of config.txt, such as [pi4] and [all] */
#ifndef CFA634CTL_BOOT_FILTER_H
#define CFA634CTL_BOOT_FILTER_H

#include "board.h"

/* MAYBE means that only the boot loader can tell, as with a filter on a pin's level at boot. */
enum truth { YES, MAYBE, NO };

enum filter_kind { BY_MODEL, BY_SERIAL, BY_NONE, BY_BOOT_STATE, FILTER_KINDS };

/*
 * The filters in force. Zero the structure to start with none. @any is true if some
 * board or some boot might skip the lines that follow.
 */
struct filters {
	enum truth kinds[FILTER_KINDS];
	bool any;
};

static inline enum truth both(enum truth one, enum truth other)
{
	return one > other ? one : other;
}

/* @filter is the text between the brackets. */
void apply_filter(struct filters *filters, const struct board *board, const char *filter);
enum truth filters_pass(const struct filters *filters);

#endif
