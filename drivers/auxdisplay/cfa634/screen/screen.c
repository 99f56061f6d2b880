// SPDX-License-Identifier: GPL-2.0
/* Operations on the screen that the dialects share. */
#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../font/font.h"
#include "../font/rom.h"
#include "screen.h"

void cfa634_screen_init(struct cfa634_screen *screen, unsigned int columns,
			unsigned int rows, unsigned int cell_width)
{
	memset(screen, 0, sizeof(*screen));
	screen->columns = columns;
	screen->rows = rows;
	screen->cell_width = cell_width;
	screen->visible = true;
	screen->backlight = CFA634_LEVEL_MAX;
	screen->contrast = CFA634_DEFAULT_CONTRAST;
	screen->rom = &cfa634_rom_hd44780_a00;
	cfa634_screen_reset(screen);
}

/* Resets what a terminal's reset does. The levels and the user's glyphs stay. */
void cfa634_screen_reset(struct cfa634_screen *screen)
{
	screen->cursor = (struct cfa634_cursor){};
	screen->saved_cursor = screen->cursor;
	screen->cursor_style = CFA634_CURSOR_UNDERLINE;
	screen->cursor_shown = false;
	screen->region_top = 0;
	screen->region_end = screen->rows;
	screen->wrap = true;
	screen->scroll = true;
	cfa634_marquee_reset(screen);
	cfa634_screen_clear(screen);
}

static size_t titles_size(const struct cfa634_screen *screen)
{
	return screen->titled_rows ? screen->rows * sizeof(*screen->titles) : 0;
}

/* The titles of a saved screen are stored directly after it. */
size_t cfa634_screen_saved_size(const struct cfa634_screen *screen)
{
	return sizeof(*screen) + titles_size(screen);
}

void cfa634_screen_save(const struct cfa634_screen *screen, struct cfa634_screen *saved)
{
	*saved = *screen;
	if (screen->titled_rows)
		memcpy(saved + 1, screen->titles, titles_size(screen));
}

/* The blanking is not restored, as it belongs to the backlight device. Nor is the model's ROM. */
void cfa634_screen_restore(struct cfa634_screen *screen, const struct cfa634_screen *saved)
{
	const struct cfa634_rom *rom = screen->rom;
	struct cfa634_ring *titles = screen->titles;
	bool blanked = screen->backlight_blanked;

	*screen = *saved;
	screen->rom = rom;
	screen->titles = titles;
	screen->backlight_blanked = blanked;
	if (screen->titled_rows)
		memcpy(titles, saved + 1, titles_size(screen));
	screen->restarted_rows = cfa634_ring_rows(screen);
}

/* The levels, the glyphs and the ROM belong to the display, so its two screens share them. */
void cfa634_screen_share_settings(struct cfa634_screen *screen, const struct cfa634_screen *from)
{
	screen->visible = from->visible;
	screen->backlight_blanked = from->backlight_blanked;
	screen->backlight = from->backlight;
	screen->contrast = from->contrast;
	screen->rom = from->rom;
	screen->has_flash_font = from->has_flash_font;
	memcpy(screen->glyphs, from->glyphs, sizeof(screen->glyphs));
}

void cfa634_screen_clear(struct cfa634_screen *screen)
{
	cfa634_screen_erase(screen, 0, screen->columns * screen->rows);
	screen->cursor.column = 0;
	screen->cursor.row = 0;
}

static void blank(struct cfa634_screen *screen, unsigned int first, unsigned int end)
{
	/* Only the charlcd dialect can shift the view, but a clear in any dialect ends that. */
	if (!first && end == screen->columns * screen->rows)
		screen->shift = 0;

	while (first < end)
		screen->cells[first++] = cfa634_text(' ', 0);
}

void cfa634_screen_erase(struct cfa634_screen *screen, unsigned int first, unsigned int end)
{
	unsigned int cell;

	for (cell = first; cell < end; cell++) {
		screen->erased_rows |= BIT(cell / screen->columns);
		if (!cfa634_content_is_blank(&screen->cells[cell]))
			screen->wiped_rows |= BIT(cell / screen->columns);
	}
	blank(screen, first, end);
	for (cell = first; cell < end; cell++)
		screen->cells[cell].mark = CFA634_MARK_ERASED;
	screen->has_erased |= first < end;
}

/*
 * Erases from the cursor's cell on. Directly after text, that trims the rest of the row, so no
 * more text is expected there and the row does not wait.
 */
void cfa634_screen_erase_on(struct cfa634_screen *screen, unsigned int first, unsigned int end)
{
	const struct cfa634_cursor *cursor = &screen->cursor;
	unsigned int row_end = min(end, cfa634_screen_index(screen, 0, cursor->row + 1));

	if (cursor->column &&
	    screen->text_end == cfa634_screen_index(screen, cursor->column, cursor->row)) {
		blank(screen, first, row_end);
		cfa634_screen_finish_row(screen, cursor->row);
		first = row_end;
	}
	cfa634_screen_erase(screen, first, end);
}

/* Notes that no more text is expected in the erased cells of @row. It may be off the screen. */
void cfa634_screen_finish_row(struct cfa634_screen *screen, unsigned int row)
{
	unsigned int column;

	if (!screen->has_erased || row >= screen->rows)
		return;
	for (column = 0; column < screen->columns; column++)
		if (cfa634_content_is_erased(cfa634_screen_at(screen, column, row)))
			cfa634_screen_at(screen, column, row)->mark = CFA634_MARK_NONE;
}

/* Moves the cells from @first to @end along by @distance, and blanks those that are left. */
void cfa634_screen_slide(struct cfa634_screen *screen, unsigned int first, unsigned int end,
			 int distance)
{
	unsigned int lost = min_t(unsigned int, abs(distance), end - first);
	size_t kept = (end - first - lost) * sizeof(screen->cells[0]);

	if (distance > 0) {
		memmove(screen->cells + first + lost, screen->cells + first, kept);
		blank(screen, first, first + lost);
	} else {
		memmove(screen->cells + first, screen->cells + first + lost, kept);
		blank(screen, end - lost, end);
	}
}

/* Does the same for whole rows. They move down if @rows is positive. */
void cfa634_screen_scroll(struct cfa634_screen *screen, unsigned int top, unsigned int end,
			  int rows)
{
	cfa634_screen_slide(screen, top * screen->columns, end * screen->columns,
			    rows * screen->columns);
}

bool cfa634_screen_fits(const struct cfa634_screen *screen, unsigned int column,
			unsigned int row, unsigned int width, unsigned int height)
{
	return width && height && column + width <= screen->columns &&
	       row + height <= screen->rows;
}

void cfa634_screen_set_cursor(struct cfa634_screen *screen, enum cfa634_cursor_style style)
{
	screen->cursor_shown = style != CFA634_CURSOR_HIDDEN;
	if (screen->cursor_shown)
		screen->cursor_style = style;
}

enum cfa634_cursor_style cfa634_screen_get_cursor(const struct cfa634_screen *screen)
{
	return screen->cursor_shown ? screen->cursor_style : CFA634_CURSOR_HIDDEN;
}

/*
 * Returns what @character reads back as. A private code for a ROM character becomes the nearest
 * ordinary one. The Noritake's flash font uses the same range as the A02 ROM, and is kept.
 */
u32 cfa634_screen_public(const struct cfa634_screen *screen, u32 character)
{
	if (screen->has_flash_font &&
	    character - (CFA634_FONT_BASE + CFA634_FONT_FIRST) < CFA634_FONT_COUNT)
		return character;
	return cfa634_rom_public(character);
}

/* The character that stands for a cell when the screen is read as text. */
u32 cfa634_screen_read(const struct cfa634_screen *screen, unsigned int index)
{
	const struct cfa634_content *cell = &screen->cells[index];
	u32 character = cfa634_content_character(cell);

	if (character)
		return cfa634_screen_public(screen, character);
	return cfa634_font_nearest_block(cell->dots, screen->cell_width);
}
