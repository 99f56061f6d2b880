/* SPDX-License-Identifier: GPL-2.0 */
/* The screen that users want to see. It is plain data, and does not depend on the model. */
#ifndef CFA634_SCREEN_H
#define CFA634_SCREEN_H

#include <linux/cfa634.h>
#include <linux/types.h>

#define CFA634_LEVEL_MAX		100
#define CFA634_DEFAULT_CONTRAST		50

/* How many characters a Crystalfontz keeps out of sight for its marquee */
#define CFA634_MARQUEE_HIDDEN		20

/* Blanks between the end of a long marquee and its start */
#define CFA634_RING_GAP			3

/* Blanks between a scrolling title and its fixed field */
#define CFA634_FIELD_GAP		1

#define CFA634_ATTR_ALL \
	(CFA634_ATTR_BOLD | CFA634_ATTR_DIM | CFA634_ATTR_UNDERLINE | CFA634_ATTR_BLINK)

/*
 * A figure, such as a bar or a large digit, covers several cells, and some firmware draws it
 * with one command. Each of its cells describes the whole figure, so erasing and scrolling need
 * not know of figures. Each also holds its own dots, for when the firmware cannot be used.
 */
enum cfa634_kind {
	CFA634_KIND_TEXT,
	CFA634_KIND_DOTS,
	CFA634_KIND_BAR,	/* This and the following kinds are figures. */
	CFA634_KIND_DIGIT,
	CFA634_KIND_MAGNIFIED,
};

/* Says what filled a text cell. Anything that draws over the cell removes the mark. */
enum cfa634_mark {
	CFA634_MARK_NONE,
	CFA634_MARK_ERASED,	/* An erase did, and new text may still follow. */
	CFA634_MARK_TITLE,	/* A title did. Its row is added to this value. */
};

/**
 * struct cfa634_content - what a cell holds
 * @dots: its shape, for DOTS, BAR and DIGIT
 * @character: a code point, for TEXT, DIGIT and MAGNIFIED
 * @bar: for BAR: the length in dots, negative if it grows leftward, and style
 * @attributes: CFA634_ATTR_* bits
 * @kind: an &enum cfa634_kind
 * @span: the figure's width in cells
 * @mark: for TEXT: an &enum cfa634_mark
 * @part: this cell's number within the figure, in reading order
 */
struct cfa634_content {
	u64 dots;
	union {
		u32 character;
		struct {
			s16 length;
			u8 style;
		} bar;
	};
	u8 attributes;
	u8 kind;
	union {
		u8 span;
		u8 mark;
	};
	u8 part;
};

enum cfa634_cursor_style {
	CFA634_CURSOR_HIDDEN,
	CFA634_CURSOR_UNDERLINE,
	CFA634_CURSOR_BLOCK,
	CFA634_CURSOR_INVERT,
};

/**
 * struct cfa634_cursor - where the next character goes
 * @column: equal to the screen's width after a character in the last column
 * @row: equal to the screen's height when it rests below the screen
 * @attributes: CFA634_ATTR_* bits for new text
 * @off_edge: whether a cursor that is past the last column has left the screen, instead of
 *	waiting there to wrap
 */
struct cfa634_cursor {
	u8 column;
	u8 row;
	u8 attributes;
	bool off_edge;
};

/**
 * struct cfa634_ring - scrolling text: a row's cells, and the characters that follow them
 * @step: how many dots each move is
 * @fixed: how many columns at the right of the row stand still, and are not part of the ring
 * @interval_ms: the time between moves, or 0 for the display's scroll_step_ms
 * @offset: how many cells the driver has turned the view by. The row's cells stay as they
 *	were written.
 * @hidden_count: how many characters @hidden holds
 * @hidden: the characters that follow the row's cells
 */
struct cfa634_ring {
	u8 step;
	u8 fixed;
	u16 interval_ms;
	u16 offset;
	u16 hidden_count;
	u32 hidden[CFA634_MARQUEE_MAX_CHARS + CFA634_RING_GAP];
};

struct cfa634_rom;

struct cfa634_screen {
	u8 columns;
	u8 rows;
	u8 cell_width;

	struct cfa634_cursor cursor;
	struct cfa634_cursor saved_cursor;
	u8 cursor_style;	/* never HIDDEN, so that hiding does not forget the style */
	bool cursor_shown;
	u8 region_top;		/* the rows that scroll */
	u8 region_end;
	bool wrap;
	bool scroll;
	u8 shift;		/* cells that the view has moved left */

	bool has_erased;	/* whether any cell may have CFA634_MARK_ERASED */
	u8 text_end;		/* the cell after the last character printed */
	u8 erased_rows;		/* a bit for each row that this change has erased */
	u8 wiped_rows;		/* those of them in which the erase removed something */

	bool visible;
	bool backlight_blanked;
	u8 backlight;
	u8 contrast;
	const struct cfa634_rom *rom;	/* gives bytes their meaning in the charlcd dialect */
	bool has_flash_font;	/* whether CFA634_FONT_BASE starts a font in the display */

	/* The marquee scrolls whatever is in its row. A title ends when its row is drawn on. */
	struct cfa634_ring marquee;
	bool marquee_runs;
	bool marquee_is_native;	/* Its program used the firmware's codes, so they work. */
	u8 marquee_row;
	u8 titled_rows;		/* a bit for each row with a title that scrolls */
	u8 restarted_rows;	/* the rows whose scrolling this change has restarted */
	struct cfa634_ring *titles;	/* one for each row, allocated by the screen's owner */

	u64 glyphs[CFA634_GLYPH_COUNT];
	struct cfa634_content cells[CFA634_MAX_CELLS];
};

static inline unsigned int cfa634_screen_index(const struct cfa634_screen *screen,
					       unsigned int column, unsigned int row)
{
	return row * screen->columns + column;
}

static inline struct cfa634_content *cfa634_screen_at(struct cfa634_screen *screen,
						      unsigned int column, unsigned int row)
{
	return &screen->cells[cfa634_screen_index(screen, column, row)];
}

static inline struct cfa634_content cfa634_text(u32 character, u8 attributes)
{
	return (struct cfa634_content){ .character = character, .attributes = attributes };
}

static inline struct cfa634_content cfa634_tile(u64 dots)
{
	return (struct cfa634_content){ .dots = dots, .kind = CFA634_KIND_DOTS };
}

static inline bool cfa634_content_has_dots(const struct cfa634_content *cell)
{
	return cell->kind != CFA634_KIND_TEXT && cell->kind != CFA634_KIND_MAGNIFIED;
}

/* The cell as plain text, or 0 if it is a shape */
static inline u32 cfa634_content_character(const struct cfa634_content *cell)
{
	if (cfa634_content_has_dots(cell))
		return 0;
	return cell->part ? ' ' : cell->character;
}

static inline bool cfa634_content_is_blank(const struct cfa634_content *cell)
{
	return cell->kind == CFA634_KIND_TEXT && cell->character == ' ' && !cell->attributes;
}

static inline bool cfa634_content_is_erased(const struct cfa634_content *cell)
{
	return cell->kind == CFA634_KIND_TEXT && cell->mark == CFA634_MARK_ERASED;
}

/* A dialect calls this when it has printed text up to the cursor. */
static inline void cfa634_screen_end_text(struct cfa634_screen *screen)
{
	screen->text_end = cfa634_screen_index(screen, screen->cursor.column, screen->cursor.row);
}

/* screen.c */
void cfa634_screen_init(struct cfa634_screen *screen, unsigned int columns,
			unsigned int rows, unsigned int cell_width);
void cfa634_screen_reset(struct cfa634_screen *screen);
size_t cfa634_screen_saved_size(const struct cfa634_screen *screen);
void cfa634_screen_save(const struct cfa634_screen *screen, struct cfa634_screen *saved);
void cfa634_screen_restore(struct cfa634_screen *screen, const struct cfa634_screen *saved);
void cfa634_screen_share_settings(struct cfa634_screen *screen, const struct cfa634_screen *from);
void cfa634_screen_clear(struct cfa634_screen *screen);
void cfa634_screen_erase(struct cfa634_screen *screen, unsigned int first, unsigned int end);
void cfa634_screen_erase_on(struct cfa634_screen *screen, unsigned int first, unsigned int end);
void cfa634_screen_finish_row(struct cfa634_screen *screen, unsigned int row);
void cfa634_screen_slide(struct cfa634_screen *screen, unsigned int first, unsigned int end,
			 int distance);
void cfa634_screen_scroll(struct cfa634_screen *screen, unsigned int top, unsigned int end,
			  int rows);
bool cfa634_screen_fits(const struct cfa634_screen *screen, unsigned int column,
			unsigned int row, unsigned int width, unsigned int height);
void cfa634_screen_set_cursor(struct cfa634_screen *screen, enum cfa634_cursor_style style);
enum cfa634_cursor_style cfa634_screen_get_cursor(const struct cfa634_screen *screen);
u32 cfa634_screen_public(const struct cfa634_screen *screen, u32 character);
u32 cfa634_screen_read(const struct cfa634_screen *screen, unsigned int index);

/* figure.c: each returns 0, or -EINVAL with nothing changed */
int cfa634_screen_bar(struct cfa634_screen *screen, const struct cfa634_bar *bar);
int cfa634_screen_big_digits(struct cfa634_screen *screen,
			     const struct cfa634_big_digits *big);
/* The function above draws digits of four rows, as the firmware does. These fit the screen. */
int cfa634_screen_fitted_digits(struct cfa634_screen *screen, const struct cfa634_big_digits *big);
int cfa634_screen_magnify(struct cfa634_screen *screen, const struct cfa634_magnify *place,
			  const u32 *text, unsigned int length);
unsigned int cfa634_figure_height(enum cfa634_kind kind);

/* shift.c */
void cfa634_shift_view(struct cfa634_screen *screen, bool left);
struct cfa634_content cfa634_shift_content(const struct cfa634_screen *screen, unsigned int cell);
int cfa634_shift_place(const struct cfa634_screen *screen, unsigned int cell);

/* ring.c. The first returns 0, or -EINVAL with nothing changed. A title needs @titles. */
int cfa634_ring_start(struct cfa634_screen *screen, const struct cfa634_marquee *motion,
		      const u32 *text, unsigned int length);
void cfa634_title_set(struct cfa634_screen *screen, unsigned int row, const u32 *text,
		      unsigned int length, unsigned int field_length);
void cfa634_titles_follow(struct cfa634_screen *screen);
void cfa634_marquee_reset(struct cfa634_screen *screen);
unsigned long cfa634_ring_rows(const struct cfa634_screen *screen);
unsigned int cfa634_row_length(const struct cfa634_screen *screen, unsigned int row);
unsigned int cfa634_row_fixed_columns(const struct cfa634_screen *screen, unsigned int row);
u32 cfa634_row_read(const struct cfa634_screen *screen, unsigned int row, unsigned int position);

/* ring.c. These take only a row that is in cfa634_ring_rows(). */
const struct cfa634_ring *cfa634_ring_of(const struct cfa634_screen *screen, unsigned int row);
void cfa634_ring_advance(struct cfa634_screen *screen, unsigned int row, unsigned int cells);
struct cfa634_content cfa634_ring_view(const struct cfa634_screen *screen, unsigned int row,
				       unsigned int position);

#endif
