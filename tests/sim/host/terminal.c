// SPDX-License-Identifier: GPL-2.0
/* Draws the dots in a terminal: as half blocks where they fit, else as Braille. */
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../client/text.h"
#include "host.h"

#define BRAILLE_BLANK		0x2800
#define BRAILLE_WIDTH		2
#define BRAILLE_HEIGHT		4
#define FRAME_CHARACTERS	2
#define SHELL_LINES		16

struct style {
	bool colour;
	bool braille;
	int columns;
	int lines;
};

static int live_lines;

/* Without a terminal the drawing goes to a log, where there is no limit to its width. */
static struct style choose_style(const struct look *look, int spare_lines)
{
	struct style style = { .columns = look->width, .lines = (look->height + 1) / 2 };
	struct winsize size;

	if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) && ioctl(STDERR_FILENO, TIOCGWINSZ, &size))
		return style;
	style.colour = !getenv("NO_COLOR");
	if (size.ws_col < style.columns + FRAME_CHARACTERS ||
	    size.ws_row < style.lines + FRAME_CHARACTERS + spare_lines) {
		style.braille = true;
		style.columns = (look->width + 1) / BRAILLE_WIDTH;
		style.lines = look->glass->rows * SIM_DOT_ROWS / BRAILLE_HEIGHT;
	}
	return style;
}

static void set_colours(FILE *to, struct colour ink, struct colour paper)
{
	fprintf(to, "\033[38;2;%u;%u;%u;48;2;%u;%u;%um", ink.red, ink.green, ink.blue,
		paper.red, paper.green, paper.blue);
}

static void draw_half_blocks(FILE *to, const struct look *look, int line)
{
	static const char *const blocks[] = { " ", "▀", "▄", "█" };

	for (int x = 0; x < look->width; x++) {
		bool upper = ink_at(look, x, 2 * line) > 0;
		bool lower = ink_at(look, x, 2 * line + 1) > 0;

		fputs(blocks[upper + 2 * lower], to);
	}
}

/* Two lines hold a row exactly, so the gaps between rows are left out. */
static void draw_braille(FILE *to, const struct look *look, int line)
{
	static const u8 bits[BRAILLE_HEIGHT][BRAILLE_WIDTH] = {
		{ 0x01, 0x08 }, { 0x02, 0x10 }, { 0x04, 0x20 }, { 0x40, 0x80 }
	};
	int top = line / 2 * (look->glass->cell_height + 1) + line % 2 * BRAILLE_HEIGHT;

	for (int left = 0; left < look->width; left += BRAILLE_WIDTH) {
		char text[SIM_UTF8_MAX + 1];
		u32 ch = BRAILLE_BLANK;

		for (int y = 0; y < BRAILLE_HEIGHT; y++)
			for (int x = 0; x < BRAILLE_WIDTH; x++)
				if (ink_at(look, left + x, top + y) > 0)
					ch |= bits[y][x];
		sim_put_utf8(text, ch);
		fputs(text, to);
	}
}

static void draw_edge(FILE *to, const char *left, int columns, const char *right)
{
	fputs(left, to);
	while (columns--)
		fputs("─", to);
	fputs(right, to);
}

static void draw_framed(FILE *to, const struct look *look, struct style style, const char *newline)
{
	draw_edge(to, "╭", style.columns, "╮");
	for (int line = 0; line < style.lines; line++) {
		fprintf(to, "%s│", newline);
		if (style.colour)
			set_colours(to, look->lit, look->unlit);
		if (style.braille)
			draw_braille(to, look, line);
		else
			draw_half_blocks(to, look, line);
		fputs(style.colour ? "\033[m│" : "│", to);
	}
	fputs(newline, to);
	draw_edge(to, "╰", style.columns, "╯");
	fputs(newline, to);
}

void draw_glass(FILE *to, const struct sim_glass *glass)
{
	struct look look = look_at(glass);

	draw_framed(to, &look, choose_style(&look, 0), "\n");
}

/* Keeps the glass at the top of the terminal, and leaves the rest to scroll as usual. */
void live_update(const struct sim_glass *glass)
{
	static struct sim_glass shown;
	struct look look = look_at(glass);
	struct style style = choose_style(&look, SHELL_LINES);
	int lines = style.lines + FRAME_CHARACTERS;

	if (lines != live_lines)
		printf("\033[2J\033[%dr\033[%dH", lines + 1, lines + 1);
	else if (!memcmp(&shown, glass, sizeof(shown)))
		return;
	live_lines = lines;
	shown = *glass;
	fputs("\0337\033[H", stdout);
	draw_framed(stdout, &look, style, "\033[K\r\n");
	fputs("\0338", stdout);
	fflush(stdout);
}

void live_end(void)
{
	if (live_lines)
		fputs("\0337\033[r\0338", stdout);
}
