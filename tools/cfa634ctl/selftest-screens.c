// SPDX-License-Identifier: GPL-2.0
/*
 * The screens that selftest shows. A shortcut is a display command that saves bytes
 * but has not been proved on hardware. A screen that tests one is drawn in several
 * steps, chosen so that the driver uses that shortcut for the last step.
 */
#include <stdio.h>

#include "selftest.h"

#define HD44780_CELLS	80

#define AT	"\033[%d;%dH"
#define RULER	"1234567890123456789012345678901234567890"

enum family family_of(const struct cfa634_info *info)
{
	if (info->features & CFA634_FEATURE_CONTRAST)
		return CRYSTALFONTZ;
	return info->features & CFA634_FEATURE_MAGNIFY ? NORITAKE : HD44780;
}

bool has_two_controllers(const struct cfa634_info *info)
{
	return family_of(info) == HD44780 && info->columns * info->rows > HD44780_CELLS;
}

void reset_screen(const struct display *display)
{
	set_attribute(display, "redraw", "1");
	print_and_sync(display, "\033c\033[2;10H.");
	print_and_sync(display, "\b ");
}

/*
 * The lower half of a 40x4 has its own controller, enable wire and custom characters,
 * so it needs testing too.
 */
static void print_in_lower_half(const struct display *display, const char *text)
{
	if (display->info.rows > 2)
		print_and_sync(display, AT "%s", display->info.rows, 1, text);
}

static void draw_greeting(const struct display *display)
{
	print_and_sync(display, "\033[HHello\nfrom Linux");
	print_in_lower_half(display, "last row");
}

static void draw_rom(const struct display *display)
{
	print_and_sync(display, "\033[H$@[\\]_{|}~\näöü ñ µ é");
}

/*
 * Each of the three ROMs has some of these characters, at codes where the other two
 * have something else. There are only eight, so custom characters can supply any that
 * the ROM lacks.
 */
static void draw_hd44780_rom(const struct display *display)
{
	print_and_sync(display, "\033[H\\~äñµБЖЯ");
}

/*
 * The text starts with a custom character, because defining one may make the display
 * misinterpret the ROM codes that are sent with a prefix.
 */
static void draw_rare_codes(const struct display *display)
{
	print_and_sync(display, "^° Δ ●\033[Hı Ě ě ▄");
}

static void draw_wrap(const struct display *display)
{
	int rows = display->info.rows, full = rows > 2 ? 0 : 1;
	/*
	 * On an HD44780, text overflows from the first row into the third, unless the
	 * third row belongs to a second controller.
	 */
	int next = full + (has_two_controllers(&display->info) ? 1 : 2);

	print_and_sync(display, AT "%.*s", full + 1, 1, display->info.columns, RULER);
	print_and_sync(display, AT "wrap ", next % rows + 1, 1);
}

static void draw_backspace(const struct display *display)
{
	print_and_sync(display, "\033[H  corner:");
	print_and_sync(display, AT "#", display->info.rows, display->info.columns);
}

static void draw_line_feed(const struct display *display)
{
	print_and_sync(display, AT "low", display->info.rows, 5);
	print_and_sync(display, AT "high", 1, 8);
}

static void draw_clear(const struct display *display)
{
	for (int row = 1; row <= display->info.rows; row++)
		print_and_sync(display, AT "\033[4m%.*s\033[m", row, 1, display->info.columns - 1,
			       RULER);
	print_and_sync(display, "\fcleared");
}

static void draw_scroll(const struct display *display)
{
	print_and_sync(display, "\033[H");
	for (int line = 1; line <= display->info.rows + 2; line++)
		print_and_sync(display, "%.*s%s\n", 12, RULER + line, line % 2 ? " ^" : "");
}

static void draw_rows_moving(const struct display *display)
{
	draw_scroll(display);
	print_and_sync(display, "\033[H\033[L");
	print_and_sync(display, "\033[2H\033[M");
}

static void draw_glyphs(const struct display *display)
{
	print_and_sync(display, "\033[H▁▂▃▄▅▆▇");
	print_in_lower_half(display, "▇▆▅▄▃▂▁");
}

static void draw_bars(const struct display *display)
{
	int width = display->info.cell_width;
	struct cfa634_bar bar = { .cells = 8, .length = 5 * width + 3, .style = CFA634_BAR_SOLID };

	do_ioctl(display, CFA634_IOC_BAR, &bar);
	bar.row = display->info.rows > 1;
	bar.length = 2 * width;
	bar.direction = CFA634_BAR_LEFT;
	do_ioctl(display, CFA634_IOC_BAR, &bar);
}

static void draw_digits(const struct display *display)
{
	struct cfa634_big_digits big = { .width = CFA634_BIG_NARROW, .text = "42" };

	do_ioctl(display, CFA634_IOC_BIG_DIGITS, &big);
}

static void draw_dark(const struct display *display)
{
	print_and_sync(display, "\033[Hdark");
	set_attribute(display, "backlight", "0");
}

static void draw_faint(const struct display *display)
{
	print_and_sync(display, "\033[Hfaint");
	set_attribute(display, "contrast", "0");
}

#define HAVE_FIRMWARE	(CRYSTALFONTZ | NORITAKE)

/*
 * The firmware's marquee is not tested, because on later firmware the same bytes could
 * write to the EEPROM.
 */
const struct trial trials[] = {
	{ "wiring and speed", WIRING, ANY_FAMILY, 0, draw_greeting },
	{ "ROM", ROM, HAVE_FIRMWARE, 0, draw_rom },
	{ "ROM", ROM, HD44780, 0, draw_hd44780_rom },
	{ "glyphs", SHORTCUT, ANY_FAMILY, 0, draw_glyphs },
	{ "rare and disputed codes", SHORTCUT, CRYSTALFONTZ, 0, draw_rare_codes },
	{ "wrap at once", SHORTCUT, ANY_FAMILY, 0, draw_wrap },
	{ "backspace", SHORTCUT, CRYSTALFONTZ, 0, draw_backspace },
	{ "line feed", SHORTCUT, HAVE_FIRMWARE, 0, draw_line_feed },
	{ "clear", SHORTCUT, HAVE_FIRMWARE, 0, draw_clear },
	{ "scroll", SHORTCUT, HAVE_FIRMWARE, 0, draw_scroll },
	{ "moving rows", SHORTCUT, NORITAKE, 0, draw_rows_moving },
	{ "bars", SHORTCUT, ANY_FAMILY, 0, draw_bars },
	{ "large digits", SHORTCUT, ANY_FAMILY, CFA634_FEATURE_BIG_DIGITS, draw_digits,
	  "Does it show a large 42, in any style?" },
	{ "backlight", LEVEL, ANY_FAMILY, CFA634_FEATURE_BACKLIGHT, draw_dark,
	  "Is the light off?" },
	{ "contrast", LEVEL, ANY_FAMILY, CFA634_FEATURE_CONTRAST, draw_faint,
	  "Has that text faded, or gone?" },
	{ }
};
