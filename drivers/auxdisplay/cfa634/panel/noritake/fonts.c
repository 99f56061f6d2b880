// SPDX-License-Identifier: GPL-2.0
/*
 * The Noritake's code pages and user fonts. A character is often in several
 * pages, so the page is chosen only as it is printed.
 */
#include <linux/bitrev.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/nls.h>
#include <linux/slab.h>

#include "../../font/font.h"
#include "noritake.h"

#define COUNTRY_AMERICA		0x00	/* the national character set that matches ASCII */
#define MATRIX_5X8		0x81
#define LEGIBLE_MAGNIFIED_FONT	0x01

#define FIRST_PAGED_CODE	0x80
#define NO_BREAK_SPACE		0x00a0
#define FIRST_KATAKANA		0xff61
#define LAST_KATAKANA		0xff9f
#define FIRST_KATAKANA_CODE	0xa1

/*
 * The code pages, in order of preference. PC858, PC860, PC863 and PC865 are left out,
 * because they have no character that these lack.
 */
enum code_page {
	PAGE_WINDOWS_1252,
	PAGE_437,
	PAGE_852,
	PAGE_866,
	PAGE_850,
	PAGE_KATAKANA,
	PAGE_FLASH,
	PAGES
};

static const struct {
	u8 type;
	const char *charset;
} pages[PAGES] = {
	[PAGE_WINDOWS_1252]	= { 0x10 },
	[PAGE_437]		= { 0x00, "cp437" },
	[PAGE_852]		= { 0x12, "cp852" },
	[PAGE_866]		= { 0x11, "cp866" },
	[PAGE_850]		= { 0x02, "cp850" },
	[PAGE_KATAKANA]		= { 0x01 },
	[PAGE_FLASH]		= { 0xff },
};

/*
 * The kernel's NLS tables for the code pages. @complete is cleared when a lookup fails,
 * which makes cfa634_vfd_load() try again to load the missing tables.
 */
struct charsets {
	struct nls_table *tables[PAGES];
	bool complete;
};

int cfa634_vfd_acquire(struct cfa634_model *model)
{
	struct charsets *charsets = kzalloc(sizeof(*charsets), GFP_KERNEL);

	model->private = charsets;
	return charsets ? 0 : -ENOMEM;
}

/*
 * If an NLS table is missing, the characters of its page are drawn as custom characters,
 * like any that the ROM lacks. The table's module may become available later, for example
 * if this driver was loaded from an initramfs.
 */
void cfa634_vfd_load(const struct cfa634_model *model)
{
	struct charsets *charsets = model->private;
	enum code_page page;

	for (page = 0; page < PAGES && !charsets->complete; page++)
		if (pages[page].charset && !charsets->tables[page])
			charsets->tables[page] = load_nls((char *)pages[page].charset);
	charsets->complete = true;
}

void cfa634_vfd_release(struct cfa634_model *model)
{
	struct charsets *charsets = model->private;
	enum code_page page;

	for (page = 0; page < PAGES; page++)
		unload_nls(charsets->tables[page]);
	kfree(charsets);
}

/* Returns the code of the printable @character in @page, or 0 if the page lacks it. */
static u8 code_in_page(const struct cfa634_model *model, enum code_page page, u16 character)
{
	const struct charsets *charsets = model->private;
	const struct nls_table *table = charsets->tables[page];
	u8 code;

	if (page == PAGE_FLASH) {
		character -= CFA634_FONT_BASE + CFA634_FONT_FIRST;
		return character < CFA634_FONT_COUNT ? CFA634_FONT_FIRST + character : 0;
	}
	if (character < FIRST_PAGED_CODE)
		return character;
	if (page == PAGE_WINDOWS_1252)
		return cfa634_font_to_windows_1252(character);
	if (page == PAGE_KATAKANA && character >= FIRST_KATAKANA && character <= LAST_KATAKANA)
		return character - FIRST_KATAKANA + FIRST_KATAKANA_CODE;
	if (table && table->uni2char(character, &code, 1) == 1)
		return code >= FIRST_PAGED_CODE ? code : 0;
	return 0;
}

int cfa634_vfd_lookup(const struct cfa634_model *model, u32 character)
{
	struct charsets *charsets = model->private;
	enum code_page page;

	if (character >= ' ' && character <= '~')
		return character;
	/*
	 * Refusing the no-break space makes the caller fall back to the ordinary space,
	 * which the planner recognises as blank.
	 */
	if (character <= NO_BREAK_SPACE || character > U16_MAX)
		return -ENOENT;

	for (page = 0; page < PAGES; page++)
		if (code_in_page(model, page, character))
			return character;
	charsets->complete = false;
	return -ENOENT;
}

/*
 * Each slot uses a character code. Loading the slot may change a ROM character that was
 * printed with that code and is still on the display.
 */
unsigned long cfa634_vfd_hazards(const struct cfa634_model *model, u32 character)
{
	unsigned long slots = 0;
	enum code_page page;
	unsigned int slot;

	for (page = 0; page < PAGES && character >= FIRST_PAGED_CODE; page++) {
		slot = code_in_page(model, page, character) - VFD_FIRST_SLOT_CODE;
		slots |= slot < VFD_SLOTS ? BIT(slot) : 0;
	}
	return slots;
}

void cfa634_vfd_reset_fonts(struct cfa634_pen *pen)
{
	vfd_set(pen, VFD_COUNTRY, COUNTRY_AMERICA);
	vfd_set(pen, VFD_MATRIX, MATRIX_5X8);
	vfd_set(pen, VFD_MAGNIFIED_FONT, LEGIBLE_MAGNIFIED_FONT);
	vfd_set(pen, VFD_CODE_PAGE, pages[PAGE_WINDOWS_1252].type);
	pen->modes[VFD_MODE_PAGE] = PAGE_WINDOWS_1252;
	vfd_set(pen, VFD_USE_RAM_FONT, false);
	vfd_assign_flag(pen, VFD_USES_RAM_FONT, false);
}

static void use_ram_font(struct cfa634_pen *pen, bool on)
{
	if (vfd_assign_flag(pen, VFD_USES_RAM_FONT, on))
		vfd_set(pen, VFD_USE_RAM_FONT, on);
}

/* Returns whether printing @code now would show a RAM glyph, regardless of the code page. */
static bool is_ram_code(const struct cfa634_pen *pen, unsigned int code)
{
	return vfd_has_flag(pen, VFD_USES_RAM_FONT) && code - VFD_FIRST_SLOT_CODE < VFD_SLOTS;
}

/* Switching to another page is preferred to turning the RAM font off and later on again. */
static enum code_page choose_page(const struct cfa634_pen *pen, u16 character)
{
	enum code_page page, best = pen->modes[VFD_MODE_PAGE];
	u8 code, best_code = code_in_page(pen->model, best, character);

	for (page = 0; page < PAGES && (!best_code || is_ram_code(pen, best_code)); page++) {
		code = code_in_page(pen->model, page, character);
		if (code && (!best_code || !is_ram_code(pen, code))) {
			best = page;
			best_code = code;
		}
	}
	return best;
}

/* Sends the one byte that prints @spot, after selecting the code page or font that it needs. */
void cfa634_vfd_print(struct cfa634_pen *pen, const struct cfa634_spot *spot)
{
	enum code_page page;
	u8 code;

	if (spot->kind == CFA634_KIND_DOTS) {
		use_ram_font(pen, true);
		cfa634_pen_send(pen, VFD_FIRST_SLOT_CODE + spot->code);
		return;
	}

	page = choose_page(pen, spot->code);
	if (page != pen->modes[VFD_MODE_PAGE])
		vfd_set(pen, VFD_CODE_PAGE, pages[page].type);
	pen->modes[VFD_MODE_PAGE] = page;

	code = code_in_page(pen->model, page, spot->code);
	if (is_ram_code(pen, code))
		use_ram_font(pen, false);
	cfa634_pen_send(pen, code);
}

/* The 40 dots are sent in reading order, starting at the lowest bit of the first byte. */
void cfa634_vfd_send_dots(struct cfa634_pen *pen, u64 dots)
{
	unsigned int row, i;
	u64 stream = 0, bits;

	for (row = 0; row < CFA634_CELL_HEIGHT; row++) {
		bits = bitrev8(cfa634_dots_row(dots, row)) >> (BITS_PER_BYTE - VFD_CELL_WIDTH);
		stream |= bits << (row * VFD_CELL_WIDTH);
	}
	for (i = 0; i < VFD_GLYPH_BYTES; i++, stream >>= BITS_PER_BYTE)
		cfa634_pen_send(pen, stream & U8_MAX);
}

void cfa634_vfd_define(struct cfa634_pen *pen, unsigned int slot, u64 dots)
{
	u8 code = VFD_FIRST_SLOT_CODE + slot;

	/* Noritake's sample code defines glyphs only while the RAM font is on, so do the same. */
	use_ram_font(pen, true);
	vfd_send(pen, VFD_DEFINE_RAM_FONT);
	cfa634_pen_send(pen, code, code, VFD_CELL_WIDTH);
	cfa634_vfd_send_dots(pen, dots);
}
