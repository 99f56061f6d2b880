// SPDX-License-Identifier: GPL-2.0
/*
 * A filter replaces the previous one of its kind. A line applies only if the filters
 * of every kind pass.
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "filter.h"

static enum truth equals(long long known, const char *number)
{
	if (known < 0)
		return MAYBE;
	return known == strtoll(number, NULL, 0) ? YES : NO;
}

static enum truth is_model(const struct board *board, const char *filter)
{
	if (!board->filters)
		return MAYBE;
	return matches(format("@(%s)", board->filters), filter) ? YES : NO;
}

void apply_filter(struct filters *filters, const struct board *board, const char *filter)
{
	char *name = format("%s", filter);
	enum truth *kinds = filters->kinds;

	for (char *letter = name; *letter; letter++)
		*letter = tolower((unsigned char)*letter);

	/* [HDMI:N] only chooses the port that HDMI settings are for. */
	if (after("hdmi:", name))
		return;
	filters->any = true;
	/* [all] cancels [none]. The documentation does not say whether other filters do. */
	if (kinds[BY_NONE] == NO)
		kinds[BY_NONE] = MAYBE;
	if (!strcmp(name, "all"))
		*filters = (struct filters){ };
	else if (!strcmp(name, "none"))
		kinds[BY_NONE] = NO;
	else if (matches("@(pi|cm)[0-9]*", name))
		kinds[BY_MODEL] = is_model(board, name);
	else if (after("board-type=", name))
		kinds[BY_MODEL] = equals(board->type, after("board-type=", name));
	else if (after("0x", name))
		kinds[BY_SERIAL] = equals(board->serial, name);
	else
		kinds[BY_BOOT_STATE] = MAYBE;
}

enum truth filters_pass(const struct filters *filters)
{
	enum truth all = YES;

	for (int kind = 0; kind < FILTER_KINDS; kind++)
		all = both(all, filters->kinds[kind]);
	return all;
}
