// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <stdio.h>

#include "workload.h"

#define FOLDER	"/src/tests/bench/workloads"

const struct workload_facts workloads[WORKLOADS] = {
	{ "clock", 76 },
	{ "dashboard", 773 },
	{ "log", 674 },
	{ "menu", 218 },
	{ "pages", 1634 },
};

int workload_load(const char *name, struct workload_frame frames[WORKLOAD_FRAMES])
{
	char path[LCD_PATH_SIZE];
	int rows = 0;
	FILE *file;

	snprintf(path, sizeof(path), FOLDER "/%s.frames", name);
	file = fopen(path, "r");
	if (!file)
		return -errno;
	while (rows < WORKLOAD_FRAMES * WORKLOAD_ROWS &&
	       fscanf(file, " |%20[^\n]|",
		      frames[rows / WORKLOAD_ROWS].rows[rows % WORKLOAD_ROWS]) == 1)
		rows++;
	fclose(file);
	return rows == WORKLOAD_FRAMES * WORKLOAD_ROWS ? 0 : -EINVAL;
}

char *workload_text(const struct workload_frame *frame, char text[SIM_TEXT_SIZE])
{
	char *end = text;

	for (int row = 0; row < WORKLOAD_ROWS; row++) {
		int length = WORKLOAD_COLUMNS;

		while (length && frame->rows[row][length - 1] == ' ')
			length--;
		end += sprintf(end, "%.*s\n", length, frame->rows[row]);
	}
	return text;
}

int workload_play(struct lcd *lcd, const struct workload_frame frames[WORKLOAD_FRAMES])
{
	char text[SIM_TEXT_SIZE];
	u32 before = 0;
	int error;

	error = lcd_set(lcd, "refresh_ms", "0");
	for (int nth = 0; nth < WORKLOAD_FRAMES && !error; nth++) {
		error = lcd_printf(lcd, "\f%s", workload_text(&frames[nth], text));
		if (!error && !lcd_shows(lcd, text))
			error = -EPROTO;
		if (!nth)
			before = lcd->state.counters.bytes;
	}
	return error ?: (int)(lcd->state.counters.bytes - before);
}
