// SPDX-License-Identifier: GPL-2.0
/* The bar command */
#include <string.h>

#include "display.h"

static const char *const directions[] = {
	[CFA634_BAR_RIGHT] = "right",
	[CFA634_BAR_LEFT] = "left",
	[CFA634_BAR_UP] = "up",
	[CFA634_BAR_DOWN] = "down",
	NULL
};

/* Accepts "42", "42.5", "42,5" and "42%", which covers what df, awk and bc print in any locale. */
static double parse_percent(const char *text)
{
	char *number = strdupa(text + strspn(text, " ")), *comma = strchr(number, ','), *end;
	double percent;

	if (comma)
		*comma = '.';
	percent = strtod(number, &end);
	if (end == number || end != number + strspn(number, "0123456789.") ||
	    (*end && strcmp(end, "%")) || percent > 100)
		refuse("the value must be a percentage from 0 to 100, not '%s'", text);
	return percent;
}

static void run_bar(const struct call *call)
{
	struct display display = open_display(call, O_WRONLY, 0);
	const struct cfa634_info *info = &display.info;
	struct cfa634_bar bar = {
		.column = flag_column(call, &display),
		.row = flag_row(call, &display),
		.direction = flag_choice(call, "direction", directions),
		.style = flag_number(call, "style", 0, 0xff, CFA634_BAR_SOLID),
	};
	bool vertical = bar.direction == CFA634_BAR_UP || bar.direction == CFA634_BAR_DOWN;
	unsigned int room = vertical ? info->rows - bar.row : info->columns - bar.column;
	unsigned int full;

	bar.cells = flag_number(call, "cells", 1, room, room);
	full = bar.cells * (vertical ? info->cell_height : info->cell_width);
	if (flag_value(call, "dots"))
		bar.length = parse_number("the length in dots", call->operands[0], 0, full);
	else
		bar.length = parse_percent(call->operands[0]) * full / 100 + 0.5;
	do_ioctl(&display, CFA634_IOC_BAR, &bar);
}

const struct command bar_command = {
	.name = "bar",
	.operands = "PERCENT",
	.summary = "Draw a bar graph",
	.details = "It fills that share of its area, to the nearest dot, and blanks the rest.\n",
	.flags = (const struct flag[]){
		COLUMN_FLAG,
		ROW_FLAG,
		{ 'n', "cells", "N", "length of the area (default: to the edge)" },
		{ 0, "direction", "WAY", "right (default), left, up or down" },
		{ 0, "style", "BYTE", "the dots lit across the bar (default 0xff)" },
		{ 0, "dots", NULL, "the value is a length in dots" },
		{ }
	},
	.min_operands = 1,
	.max_operands = 1,
	.run = run_bar,
};
