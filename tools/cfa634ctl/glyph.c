// SPDX-License-Identifier: GPL-2.0
/* The commands that give the display new shapes: glyph and font */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "display.h"
#include "input.h"
#include "numbers.h"
#include "picture.h"

/* Returns the name to use for the file in messages. */
static const char *load_picture(const char *path, struct picture *picture)
{
	struct input input = read_input(path);

	if (!read_picture(input.bytes, input.size, picture))
		refuse("%s: %s", input.name, picture->error);
	return input.name;
}

static void cut_cell(const struct picture *picture, unsigned int left, unsigned int top,
		     unsigned int width, __u8 dots[CFA634_CELL_HEIGHT])
{
	for (unsigned int y = 0; y < CFA634_CELL_HEIGHT && top + y < picture->height; y++) {
		const bool *row = &picture->dots[(top + y) * picture->width + left];

		for (unsigned int x = 0; x < width; x++)
			dots[y] = dots[y] << 1 | row[x];
	}
}

static bool fits_cell(const struct picture *picture, const struct cfa634_info *info)
{
	return picture->width <= info->cell_width && picture->height <= info->cell_height;
}

/* Rows such as 0x10 are valid both as dot art and as numbers, and dot art wins. */
static void warn_if_ambiguous(const struct input *input, unsigned int width)
{
	struct picture numbers;

	if (read_number_list(input->bytes, input->size, width, &numbers))
		warnx("warning: %s is read as dot art; if it is numbers, put commas between them",
		      input->name);
}

/* Explains what to do if the user gave the list itself in place of a file's name. */
static struct input read_glyph_file(const char *path, unsigned int index)
{
	size_t length = strlen(path);

	if (access(path, F_OK) && (has_only_numbers(path, length) ||
				   (strpbrk(path, ",\\") && is_number_list(path, length))))
		refuse("there is no file '%s'; pipe a list in, like this:\n"
		       "  echo 0,10,31,31,14,4,0 | cfa634ctl glyph %u -", path, index);
	return read_input(path);
}

static void define_glyph(const struct call *call, struct cfa634_glyph *glyph)
{
	struct input input = read_glyph_file(call->operands[1], glyph->index);
	/* Faulty dot art of 0 and 1 is never read as numbers, which would hide the fault. */
	const char *hint = has_only_numbers(input.bytes, input.size) ?
			   ". If it is a list of numbers, put commas between them" : "";
	struct picture picture;
	bool is_picture = read_picture(input.bytes, input.size, &picture);
	bool is_list = is_number_list(input.bytes, input.size);
	struct display display;

	if (!is_picture && !is_list)
		refuse("%s: %s%s", input.name, picture.error, hint);
	display = open_display(call, O_WRONLY, 0);

	if (is_picture && fits_cell(&picture, &display.info)) {
		if (is_list)
			warn_if_ambiguous(&input, display.info.cell_width);
	} else if (!is_list) {
		refuse("%s has %ux%u dots, but a cell of a %s has %ux%u; crop it%s", input.name,
		       picture.width, picture.height, display.info.model, display.info.cell_width,
		       display.info.cell_height, hint);
	} else if (!read_number_list(input.bytes, input.size, display.info.cell_width, &picture)) {
		refuse("%s: %s", input.name, picture.error);
	}
	cut_cell(&picture, 0, 0, picture.width, glyph->dots);
	do_ioctl(&display, CFA634_IOC_SET_GLYPH, glyph);
}

static void print_glyph(const struct call *call, struct cfa634_glyph *glyph)
{
	struct display display = open_display(call, O_RDONLY, 0);

	do_ioctl(&display, CFA634_IOC_GET_GLYPH, glyph);
	for (int y = 0; y < display.info.cell_height; y++) {
		for (int bit = display.info.cell_width - 1; bit >= 0; bit--)
			putchar(glyph->dots[y] >> bit & 1 ? '#' : '.');
		putchar('\n');
	}
}

static void run_glyph(const struct call *call)
{
	struct cfa634_glyph glyph = {
		.index = parse_number("INDEX", call->operands[0], 0, CFA634_GLYPH_COUNT - 1),
	};

	if (call->operand_count > 1)
		define_glyph(call, &glyph);
	else
		print_glyph(call, &glyph);
}

const struct command glyph_command = {
	.name = "glyph",
	.operands = "INDEX [FILE]",
	.summary = "Define one of your own characters, or print it",
	.details = "INDEX is from 0 to 255; the character U+E000 + INDEX shows the glyph.\n"
		   "FILE (- for standard input) is a PBM, or dot art: a line for each row,\n"
		   "with # for a lit dot and . for a dark one. A picture smaller than a cell\n"
		   "goes to its top right.\n"
		   "FILE may also list 7 or 8 numbers, one for each row from the top, in C,\n"
		   "Arduino or Python syntax. For example:\n"
		   "  echo 0x00,0x0a,0x1f,0x1f,0x0e,0x04,0x00,0x00 | cfa634ctl glyph 0 -\n",
	.min_operands = 1,
	.max_operands = 2,
	.run = run_glyph,
};

static void run_font(const struct call *call)
{
	struct picture picture;
	const char *name = load_picture(call->operands[0], &picture);
	struct display display = open_display(call, O_WRONLY, CFA634_FEATURE_FLASH_FONT);
	unsigned int width = display.info.cell_width, across = picture.width / width;
	unsigned int count = across * (picture.height / CFA634_CELL_HEIGHT);
	struct cfa634_font font = { };

	if (picture.width % width || picture.height % CFA634_CELL_HEIGHT ||
	    count > CFA634_FONT_COUNT)
		refuse("%s has %ux%u dots; it must be a grid of at most %d cells of %ux%d", name,
		       picture.width, picture.height, CFA634_FONT_COUNT, width, CFA634_CELL_HEIGHT);
	if (!flag_value(call, "write-flash"))
		refuse("this replaces the whole font in the display's flash; add --write-flash");
	for (unsigned int i = 0; i < count; i++)
		cut_cell(&picture, i % across * width, i / across * CFA634_CELL_HEIGHT, width,
			 font.dots[i]);
	do_ioctl(&display, CFA634_IOC_WRITE_FONT, &font);
}

const struct command font_command = {
	.name = "font",
	.operands = "FILE",
	.summary = "Replace the font in a Noritake's flash",
	.details = "FILE is a PBM or dot art: a grid of up to 224 cells with no gaps,\n"
		   "read row by row. The characters from U+F220 on show them. Those that the\n"
		   "file lacks become blank.\n",
	.flags = (const struct flag[]){
		{ 0, "write-flash", NULL, "do it; required, because flash wears out" },
		{ }
	},
	.min_operands = 1,
	.max_operands = 1,
	.run = run_font,
};
