// SPDX-License-Identifier: GPL-2.0
/* What an HD44780 module shows: its ROM, its backlight, and the rows of each controller. */
#include "hd44780-chip.h"
#include "rom.h"

static const struct {
	const char *name;
	const u32 *characters;
} roms[] = {
	{ "a00", hd44780_rom_a00 },
	{ "a02", hd44780_rom_a02 },
	{ "cyrillic", hd44780_rom_cyrillic },
};

bool hd44780_set_rom(struct sim_display *display, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(roms); i++) {
		if (!strcmp(roms[i].name, name)) {
			lcd_of(display)->rom = roms[i].characters;
			return true;
		}
	}
	return false;
}

void hd44780_dim_backlight(struct sim_display *display, unsigned int percent_lit)
{
	lcd_of(display)->backlight = percent_lit;
	sim_watch_glass(display);
}

void hd44780_set_backlight(struct sim_display *display, bool on)
{
	hd44780_dim_backlight(display, on ? 100 : 0);
}

static void render_cell(const struct sim_display *display, const struct hd44780_state *state,
			u8 code, struct sim_cell *cell)
{
	/* Tall glyphs take twice the room, and the cell shows their top eight rows. */
	u8 slot = code & (state->layout == FUNCTION_TALL_FONT ? 6 : 7);

	if (code >= CGRAM_CODES) {
		cell->code = code;
		sim_font_draw(cell, lcd_of(display)->rom[code]);
		if (code < ASCII_CODES)
			sim_font_lift_tail(cell);
		return;
	}
	cell->ch = SIM_CHAR_CUSTOM;
	cell->code = slot;
	for (int row = 0; row < SIM_DOT_ROWS; row++)
		cell->dots[row] = state->cgram[slot * SIM_DOT_ROWS + row] & SIM_FONT_ROW_MASK;
}

static enum sim_cursor_style cursor_style(const struct hd44780_state *state)
{
	if (state->control & CONTROL_BLINK)
		return SIM_CURSOR_BLOCK;
	return state->control & CONTROL_CURSOR ? SIM_CURSOR_UNDERLINE : SIM_CURSOR_HIDDEN;
}

static bool is_on(const struct sim_display *display, const struct hd44780_state *state)
{
	return state->control & CONTROL_DISPLAY && !(is_oled(display) && state->oled.dark);
}

bool hd44780_shows_two_cursors(const struct sim_display *display)
{
	const struct hd44780_state *upper = lcd_of(display)->states, *lower = upper + 1;

	return is_on(display, lower) && cursor_style(lower) != SIM_CURSOR_HIDDEN &&
	       is_on(display, upper) && cursor_style(upper) != SIM_CURSOR_HIDDEN;
}

static void render_rows(const struct sim_display *display, const struct hd44780_state *state,
			struct sim_glass *glass, int top, int rows)
{
	int cursor = hd44780_ddram_index(state->layout, state->address);
	int length = line_length(state->layout);

	/* The third and fourth rows are the ends of the first and second lines. */
	for (int row = 0; row < rows; row += state->layout & FUNCTION_TWO_LINES ? 1 : 2) {
		for (int column = 0; column < glass->columns; column++) {
			int index = row % 2 * length +
				    (row / 2 * glass->columns + column + state->shift) % length;

			render_cell(display, state, state->ddram[index],
				    &glass->cells[top + row][column]);
			if (index != cursor || glass->look.cursor_style != SIM_CURSOR_HIDDEN)
				continue;
			glass->look.cursor_style = cursor_style(state);
			glass->look.cursor_column = column;
			glass->look.cursor_row = top + row;
		}
	}
	if (!is_oled(display) || !(state->oled.garbled || state->oled.graphic))
		return;
	for (int row = top; row < top + rows; row++)
		for (int column = 0; column < glass->columns; column++)
			sim_font_draw(&glass->cells[row][column], SIM_CHAR_UNNAMED);
}

void hd44780_render(const struct sim_display *display, struct sim_glass *glass)
{
	const struct hd44780 *lcd = lcd_of(display);
	int controllers = controllers_of(display), rows = glass->rows / controllers;

	glass->cell_width = SIM_FONT_WIDTH;
	glass->cell_height = SIM_DOT_ROWS;
	glass->look.backlight = lcd->backlight;
	for (int i = 0; i < controllers; i++)
		glass->look.visible |= is_on(display, &lcd->states[i]);
	/* Beside a controller that is on, one that is off leaves its rows blank. */
	for (int i = 0; i < controllers; i++)
		if (is_on(display, &lcd->states[i]) || !glass->look.visible)
			render_rows(display, &lcd->states[i], glass, i * rows, rows);
}
