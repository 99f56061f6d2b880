// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>

#include "random-calls.h"

/* A carriage return to a Noritake; "display on" to the others' controllers */
#define HARMLESS_CODE	0x0d

static void random_text(struct rng *rng, char *text, int most)
{
	static const char *const letters[] = {
		"a", "Z", "7", " ", "é", "Ж", "`", "▃", "\ue001",
	};

	for (int left = rng_below(rng, most + 1); left; left--)
		text = stpcpy(text, letters[rng_below(rng, ARRAY_SIZE(letters))]);
}

static void random_dots(struct rng *rng, u8 dots[CFA634_CELL_HEIGHT])
{
	for (int y = 0; y < CFA634_CELL_HEIGHT; y++)
		dots[y] = rng_below(rng, 32);
}

static void random_cells(struct rng *rng, struct cfa634_rectangle *area)
{
	static const u32 characters[] = { 0, 0, ' ', 'x', 0xe9, 0x2588, 0xe001, 0xf241, 0x10fffd };

	area->width = rng_between(rng, 1, 6);
	area->height = rng_between(rng, 1, 2);
	for (int i = 0; i < area->width * area->height; i++) {
		area->cells[i].character = characters[rng_below(rng, ARRAY_SIZE(characters))];
		area->cells[i].attributes = rng_below(rng, 16);
		if (!area->cells[i].character)
			random_dots(rng, area->cells[i].dots);
	}
}

static void start_call(struct call *call, unsigned long number)
{
	call->number = number;
	memset(call->bytes, UNTOUCHED, sizeof(call->bytes));
	if (_IOC_DIR(number) & _IOC_WRITE)
		memset(call->bytes, 0, _IOC_SIZE(number));
}

/* Sizes and flags lie at the start of each structure. */
static void spoil(struct rng *rng, struct call *call)
{
	static const u8 edges[] = { 0, 1, 0x1b, 0x7f, 0x80, 0xc3, 0xff };
	size_t size = _IOC_SIZE(call->number), first = rng_below(rng, size < 24 ? size : 24);

	if (!size)
		return;
	if (rng_below(rng, 8))
		call->bytes[first] = edges[rng_below(rng, ARRAY_SIZE(edges))];
	else
		memset(call->bytes + first, rng_below(rng, 2) ? '1' : 0xff, size - first);
}

void random_drawing(struct rng *rng, const struct pairing *pairing, struct call *call)
{
	static const unsigned long numbers[] = {
		CFA634_IOC_GET_INFO, CFA634_IOC_GET_GLYPH, CFA634_IOC_GET_CELLS,
		CFA634_IOC_SET_GLYPH, CFA634_IOC_PUT_CELLS, CFA634_IOC_BAR, CFA634_IOC_BIG_DIGITS,
		CFA634_IOC_MAGNIFY, CFA634_IOC_MARQUEE, CFA634_IOC_TTY_GET_NODE,
		CFA634_IOC_BAR + (1 << _IOC_SIZESHIFT),
	};
	u16 column = rng_below(rng, pairing->columns), row = rng_below(rng, pairing->rows);

	start_call(call, numbers[rng_below(rng, ARRAY_SIZE(numbers))]);
	switch (call->number) {
	case CFA634_IOC_GET_GLYPH:
	case CFA634_IOC_SET_GLYPH:
		call->glyph.index = rng_below(rng, 3);
		random_dots(rng, call->glyph.dots);
		break;
	case CFA634_IOC_GET_CELLS:
	case CFA634_IOC_PUT_CELLS:
		call->rectangle.column = column;
		call->rectangle.row = row;
		random_cells(rng, &call->rectangle);
		break;
	case CFA634_IOC_BAR:
		call->bar = (struct cfa634_bar){ column, row, rng_between(rng, 1, 4) };
		call->bar.length = rng_below(rng, 6 * call->bar.cells);
		call->bar.direction = rng_below(rng, 4);
		call->bar.style = rng_below(rng, 256);
		break;
	case CFA634_IOC_BIG_DIGITS:
		call->big.column = column / 2;
		call->big.width = rng_between(rng, CFA634_BIG_NARROW, CFA634_BIG_WIDE);
		for (int i = rng_below(rng, 3); i >= 0; i--)
			call->big.text[i] = "0123456789 -:."[rng_below(rng, 14)];
		break;
	case CFA634_IOC_MAGNIFY:
		call->magnify = (struct cfa634_magnify){ column, row, rng_between(rng, 1, 2) };
		random_text(rng, call->magnify.text, 4);
		break;
	case CFA634_IOC_MARQUEE:
		call->marquee = (struct cfa634_marquee){ row, rng_between(rng, 1, 5) };
		call->marquee.interval_ms = CFA634_MARQUEE_MIN_MS << rng_below(rng, 3);
		call->marquee.flags = rng_below(rng, 2) ? CFA634_MARQUEE_AS_ROW : 0;
		random_text(rng, call->marquee.text, rng_below(rng, 4) ? 3 : 300);
		break;
	}
	if (!rng_below(rng, 3))
		spoil(rng, call);
}

void random_command(struct rng *rng, struct call *call)
{
	static const unsigned long numbers[] = {
		CFA634_IOC_BOOT_MODE, CFA634_IOC_SAVE, CFA634_IOC_RECALL, CFA634_IOC_REBOOT,
		CFA634_IOC_INFO_SCREEN, CFA634_IOC_DIRECT, CFA634_IOC_WRITE_FONT,
		CFA634_IOC_READ_IDENTITY,
	};

	start_call(call, numbers[rng_below(rng, ARRAY_SIZE(numbers))]);
	if (call->number == CFA634_IOC_BOOT_MODE)
		call->boot_mode = rng_below(rng, 8) << 8 * rng_below(rng, 2);
	if (call->number == CFA634_IOC_DIRECT) {
		call->direct.target = rng_below(rng, 4);
		call->direct.length = rng_below(rng, 3) << 5 * rng_below(rng, 2);
		call->direct.wait_ms = rng_below(rng, 4) ? 20 : 1001;
		memset(call->direct.bytes, HARMLESS_CODE, sizeof(call->direct.bytes));
	}
	/* A valid font takes seconds to send. */
	if (call->number == CFA634_IOC_WRITE_FONT)
		call->bytes[rng_below(rng, sizeof(struct cfa634_font))] = 0xff;
}

const char *const writable_attributes[ATTRIBUTE_COUNT] = {
	"contrast", "backlight", "visible", "wrap", "scroll", "cursor", "redraw", "refresh_ms",
	"settle_ms", "shortcuts", "rom", "%s/brightness", "%s/bl_power", "row0", "row1",
	"scroll_step_ms", "idle_ms", "idle_backlight", "farewell", "farewell_backlight",
	"alert_ms",
};

int lcd_open_attribute(const struct lcd *lcd, int which, int flags)
{
	char name[LCD_PATH_SIZE], path[2 * LCD_PATH_SIZE];
	int fd;

	snprintf(name, sizeof(name), writable_attributes[which], lcd->name);
	snprintf(path, sizeof(path), "%s/%s", lcd->sysfs, name);
	fd = open(path, flags | O_CLOEXEC);
	return fd < 0 ? -errno : fd;
}

const char *random_value(struct rng *rng)
{
	static const char *const values[] = {
		"0", "0\n", "1", "1\n", "4", "55", "100", "101", "256", "1000", "-1", "+7", " 1",
		"0x10", "1 1", "4294967297", "99999999999999999999999", "\n", "%s%n", "\xff",
		"hidden", "block\n", "invert", "underlin", "y", "off", "ascii", "standard",
		"a02", "cyrillic", "A title that is too long for any row of any display",
	};

	return values[rng_below(rng, ARRAY_SIZE(values))];
}
