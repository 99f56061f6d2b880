/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/**
 * DOC: Conventions
 *
 * These are the ioctls of /dev/cfa634, /dev/cfa634-native and /dev/cfa634-charlcd.
 * /dev/cfa634-alert takes them too, and draws on the screen of the alert.
 *
 * Columns and rows count from 0 at the top left. Every structure has one
 * layout for 32-bit and 64-bit programs. Zero a structure before you fill it
 * in: reserved fields and unknown flags must be zero.
 *
 * An ioctl that draws changes the screen in memory and returns, as write()
 * does; fsync() waits for the display. A refused ioctl changes nothing.
 *
 * - EINVAL: a value is out of range, or the shape does not fit the screen
 * - EBADF: the ioctl changes something, and the file is read-only
 * - EOPNOTSUPP: this model or wiring cannot do it; see &cfa634_info.features
 * - ENODEV: the display is gone
 */
#ifndef _UAPI_LINUX_CFA634_H
#define _UAPI_LINUX_CFA634_H

#include <linux/const.h>
#include <linux/ioctl.h>
#include <linux/types.h>

/* No display is larger than any one of these. */
#define CFA634_MAX_COLUMNS		40
#define CFA634_MAX_ROWS			8
#define CFA634_MAX_CELLS		160

/*
 * A cell's dots are eight bytes, the top row first. In each, bit 0 is the
 * rightmost dot, and bits from &cfa634_info.cell_width up must be zero.
 */
#define CFA634_CELL_HEIGHT		8

#define CFA634_NAME_SIZE		32

/* Bits of &cfa634_info.features */
#define CFA634_FEATURE_CONTRAST		_BITUL(0)  /* sysfs has "contrast" */
#define CFA634_FEATURE_BACKLIGHT	_BITUL(1)  /* sysfs has "backlight" */
#define CFA634_FEATURE_ATTRIBUTES	_BITUL(2)  /* CFA634_ATTR_* show */
#define CFA634_FEATURE_BIG_DIGITS	_BITUL(3)  /* CFA634_IOC_BIG_DIGITS */
#define CFA634_FEATURE_MAGNIFY		_BITUL(4)  /* CFA634_IOC_MAGNIFY */
#define CFA634_FEATURE_FIRMWARE_MARQUEE	_BITUL(5)  /* short marquees are free */
#define CFA634_FEATURE_BOOT_SCREEN	_BITUL(6)  /* BOOT_MODE, SAVE, RECALL */
#define CFA634_FEATURE_REBOOT		_BITUL(7)  /* CFA634_IOC_REBOOT */
#define CFA634_FEATURE_INFO_SCREEN	_BITUL(8)  /* CFA634_IOC_INFO_SCREEN */
#define CFA634_FEATURE_DIRECT		_BITUL(9)  /* CFA634_IOC_DIRECT */
#define CFA634_FEATURE_FLASH_FONT	_BITUL(10) /* CFA634_IOC_WRITE_FONT */
#define CFA634_FEATURE_IDENTITY		_BITUL(11) /* CFA634_IOC_READ_IDENTITY */

/**
 * struct cfa634_info - what the display is, and what it can do
 * @model: as in sysfs, such as "cfa634"; ends with a zero
 * @link: as in sysfs, such as "uart"; ends with a zero
 * @features: CFA634_FEATURE_* bits
 * @columns: width in cells
 * @rows: height in cells
 * @cell_width: dots across a cell
 * @cell_height: dots down a cell
 * @slots: how many different shapes outside the ROM can be exact at once
 * @reserved: zero
 */
struct cfa634_info {
	char model[CFA634_NAME_SIZE];
	char link[CFA634_NAME_SIZE];
	__u32 features;
	__u16 columns;
	__u16 rows;
	__u16 cell_width;
	__u16 cell_height;
	__u16 slots;
	__u16 reserved[9];
};

#define CFA634_GLYPH_COUNT		256
#define CFA634_GLYPH_BASE		0xe000

/**
 * struct cfa634_glyph - one of the user's own characters
 * @index: below CFA634_GLYPH_COUNT. The character CFA634_GLYPH_BASE + @index
 *	shows the glyph, and follows it when it is defined again.
 * @reserved: zero
 * @dots: the shape; blank until it is defined
 */
struct cfa634_glyph {
	__u32 index;
	__u32 reserved;
	__u8 dots[CFA634_CELL_HEIGHT];
};

/* The way that a bar grows */
#define CFA634_BAR_RIGHT		0
#define CFA634_BAR_LEFT			1
#define CFA634_BAR_UP			2
#define CFA634_BAR_DOWN			3

#define CFA634_BAR_SOLID		0xff

/**
 * struct cfa634_bar - a bar graph, one cell thick
 * @column: leftmost cell of its area
 * @row: topmost cell of its area
 * @cells: length of the area, at least 1. What the bar leaves of it is blank.
 * @length: in dots: at most @cells times the cell's width, or its height for
 *	a vertical bar
 * @direction: CFA634_BAR_RIGHT, _LEFT, _UP or _DOWN
 * @style: which dots are lit across the bar. In a horizontal bar bit 7 is the
 *	top row. In a vertical one bit 0 is the rightmost column, and bits
 *	beyond the cell's width do not show.
 * @reserved: zero
 */
struct cfa634_bar {
	__u16 column;
	__u16 row;
	__u16 cells;
	__u16 length;
	__u8 direction;
	__u8 style;
	__u8 reserved[6];
};

/* The rows that a large digit takes, and the rows on a display with only two or three */
#define CFA634_BIG_HEIGHT		4
#define CFA634_BIG_SHORT_HEIGHT		2

/* The columns that it takes */
#define CFA634_BIG_NARROW		3
#define CFA634_BIG_WIDE			4

/* Leave no blank column between neighbouring digits. */
#define CFA634_BIG_TIGHT		_BITUL(0)
/* Put the text at the left of its field instead of the right. Needs a field. */
#define CFA634_BIG_ALIGN_LEFT		_BITUL(1)
/* Draw the text in a field of this many columns, and blank the rest of the field. */
#define CFA634_BIG_FIELD(columns)	((columns) << CFA634_BIG_FIELD_SHIFT)
#define CFA634_BIG_FIELD_SHIFT		8
#define CFA634_BIG_FIELD_MASK		CFA634_BIG_FIELD(0xffU)

/**
 * struct cfa634_big_digits - a number in large digits
 * @column: where the text starts, or its field if it has one; in the top row
 * @width: columns of a digit: CFA634_BIG_NARROW or CFA634_BIG_WIDE
 * @flags: any of CFA634_BIG_TIGHT, CFA634_BIG_FIELD() and CFA634_BIG_ALIGN_LEFT
 * @text: digits; ' ' and '-', which are as wide as a digit; ':' and '.', which
 *	take the one column between digits. Ends with a zero, and is not empty.
 *
 * The number is CFA634_BIG_HEIGHT rows tall if the display has that many rows,
 * and otherwise CFA634_BIG_SHORT_HEIGHT. A display with one row has no large digits.
 *
 * A field lets a shorter number replace a longer one in a single update. The text
 * must fit in the field, and the field on the screen.
 */
struct cfa634_big_digits {
	__u16 column;
	__u16 width;
	__u32 flags;
	char text[32];
};

/* Text attributes. A display without them shows plain text. */
#define CFA634_ATTR_BOLD		_BITUL(0)
#define CFA634_ATTR_DIM			_BITUL(1)
#define CFA634_ATTR_UNDERLINE		_BITUL(2)
#define CFA634_ATTR_BLINK		_BITUL(3)

/**
 * struct cfa634_magnify - text that is two rows tall
 * @column: left edge
 * @row: the upper row
 * @width: columns of a character, 1 or 2
 * @attributes: CFA634_ATTR_* bits
 * @text: UTF-8 without control characters. Ends with a zero, and is not empty.
 *
 * A character that the ROM lacks shows as the nearest one that it has. One
 * that is partly overwritten goes back to the ordinary size.
 */
struct cfa634_magnify {
	__u16 column;
	__u16 row;
	__u16 width;
	__u16 attributes;
	char text[168];
};

#define CFA634_MARQUEE_MAX_CHARS	256
#define CFA634_MARQUEE_MIN_MS		50
#define CFA634_MARQUEE_MAX_MS		10000

/* Treat the text as the row's file in sysfs does */
#define CFA634_MARQUEE_AS_ROW		_BITUL(0)

/**
 * struct cfa634_marquee - text that circles leftward through one row
 * @row: the row. A display has one marquee: a new one stops the last.
 * @step: dots that it moves at a time, from 1 to the cell's width
 * @interval_ms: time between moves, from CFA634_MARQUEE_MIN_MS to _MAX_MS
 * @flags: zero, or CFA634_MARQUEE_AS_ROW
 * @reserved: another name for @flags
 * @text: at most CFA634_MARQUEE_MAX_CHARS characters of UTF-8, without control
 *	characters. Ends with a zero. Empty text stops the marquee, with the
 *	start of its text in the row; the other fields are then unused.
 *
 * With CFA634_FEATURE_FIRMWARE_MARQUEE and shortcuts, the display moves the text
 * itself, if that is at most 20 characters longer than a row, needs only ordinary
 * ROM characters, and @interval_ms is at most 1042. Otherwise the driver moves it
 * at the same speed, a whole cell at a time. Clearing the screen through the
 * terminal stops it. The same text again, on the same row and at the same speed,
 * does not restart it.
 *
 * With CFA634_MARQUEE_AS_ROW the text is not the display's one marquee, and each row
 * can have its own. It stands still if it fits, rests at its start on each round, and
 * stops when anything else draws on the row. Empty text blanks the row. @step and
 * @interval_ms may both be zero, for the pace of scroll_step_ms.
 */
struct cfa634_marquee {
	__u16 row;
	__u16 step;
	__u16 interval_ms;
	union {
		__u16 flags;
		__u16 reserved;
	};
	char text[4 * CFA634_MARQUEE_MAX_CHARS + 8];
};

/**
 * struct cfa634_cell - one place on the screen
 * @character: a printable code point, or zero for the shape in @dots
 * @attributes: CFA634_ATTR_* bits
 * @reserved: zero
 * @dots: the shape if @character is zero, as in bars and large digits;
 *	otherwise zero
 */
struct cfa634_cell {
	__u32 character;
	__u16 attributes;
	__u16 reserved;
	__u8 dots[CFA634_CELL_HEIGHT];
};

/**
 * struct cfa634_rectangle - cells to get or put, in one atomic step
 * @column: left edge
 * @row: top edge
 * @width: at least 1
 * @height: at least 1
 * @cells: @width times @height cells, row by row. The rest is not read, and
 *	comes back as zero.
 */
struct cfa634_rectangle {
	__u16 column;
	__u16 row;
	__u16 width;
	__u16 height;
	struct cfa634_cell cells[CFA634_MAX_CELLS];
};

/* What a Crystalfontz shows at power-up */
#define CFA634_BOOT_LOGO_BRIEFLY	0 /* for 5 s, unless JPK is closed */
#define CFA634_BOOT_LOGO		1 /* until the first byte */
#define CFA634_BOOT_SAVED_BRIEFLY	2 /* the saved screen, for 5 s */
#define CFA634_BOOT_SAVED		3 /* the same, until the first byte */
#define CFA634_BOOT_SAVED_KEPT		4 /* the same, until it is overwritten */

/* Where the bytes of a direct command go */
#define CFA634_DIRECT_CONTROL		0 /* a Noritake has only this one */
#define CFA634_DIRECT_DATA		1
#define CFA634_DIRECT_EXTENDED		2 /* Crystalfontz: control, with RE set */

#define CFA634_DIRECT_MAX_BYTES		32

/**
 * struct cfa634_direct - bytes for the display's controller, unchecked
 * @target: CFA634_DIRECT_CONTROL, _DATA or _EXTENDED
 * @length: from 1 to CFA634_DIRECT_MAX_BYTES
 * @wait_ms: time to leave the display alone afterwards, at most 1000
 * @reserved: zero
 * @bytes: what to send
 */
struct cfa634_direct {
	__u16 target;
	__u16 length;
	__u16 wait_ms;
	__u16 reserved;
	__u8 bytes[CFA634_DIRECT_MAX_BYTES];
};

#define CFA634_FONT_FIRST		0x20
#define CFA634_FONT_COUNT		224
#define CFA634_FONT_BASE		0xf200

/**
 * struct cfa634_font - the whole of a Noritake's flash font
 * @dots: the shapes of the codes from CFA634_FONT_FIRST. The character
 *	CFA634_FONT_BASE + code shows one, and takes no slot.
 */
struct cfa634_font {
	__u8 dots[CFA634_FONT_COUNT][CFA634_CELL_HEIGHT];
};

/**
 * struct cfa634_identity - what a Noritake says of itself
 * @version: firmware version; ends with a zero
 * @product: product type; ends with a zero
 */
struct cfa634_identity {
	char version[CFA634_NAME_SIZE];
	char product[CFA634_NAME_SIZE];
};

/* The line discipline's number, unless the module's "ldisc" parameter is set */
#define CFA634_LDISC			29

/* The firmware lacks the marquee commands, even if a program sends them. */
#define CFA634_TTY_NO_FIRMWARE_MARQUEE	_BITUL(0)
/* It has them. */
#define CFA634_TTY_FIRMWARE_MARQUEE	_BITUL(1)

/**
 * struct cfa634_tty_model - the display at the other end of a tty
 * @model: "cfa634", "cfa632" or "cu24043-y100"; ends with a zero
 * @columns: zero, or the width of a model that comes in several sizes
 * @rows: zero, or its height
 * @flags: CFA634_TTY_* bits
 *
 * The tty's speed must be one that the model has. If anything differs from the
 * present display, which is at first a CFA634, a new display replaces it.
 * If the model's name differs, what the old display has not sent yet is dropped.
 * That first CFA634 sends nothing for a second, so set the model within that time.
 */
struct cfa634_tty_model {
	char model[CFA634_NAME_SIZE];
	__u16 columns;
	__u16 rows;
	__u32 flags;
};

/**
 * struct cfa634_tty_node - the display that a tty has become
 * @name: its name in /dev, such as "cfa634-1"; ends with a zero
 */
struct cfa634_tty_node {
	char name[CFA634_NAME_SIZE];
};

#define CFA634_IOC_MAGIC		0xc6

/* These three work on a read-only file too. */
#define CFA634_IOC_GET_INFO	_IOR(CFA634_IOC_MAGIC, 0x00, struct cfa634_info)
#define CFA634_IOC_GET_GLYPH	_IOWR(CFA634_IOC_MAGIC, 0x01, struct cfa634_glyph)
#define CFA634_IOC_GET_CELLS	_IOWR(CFA634_IOC_MAGIC, 0x02, struct cfa634_rectangle)

/* Drawing. None of these moves the cursor. */
#define CFA634_IOC_SET_GLYPH	_IOW(CFA634_IOC_MAGIC, 0x10, struct cfa634_glyph)
#define CFA634_IOC_PUT_CELLS	_IOW(CFA634_IOC_MAGIC, 0x11, struct cfa634_rectangle)
#define CFA634_IOC_BAR		_IOW(CFA634_IOC_MAGIC, 0x12, struct cfa634_bar)
#define CFA634_IOC_BIG_DIGITS	_IOW(CFA634_IOC_MAGIC, 0x13, struct cfa634_big_digits)
#define CFA634_IOC_MAGNIFY	_IOW(CFA634_IOC_MAGIC, 0x14, struct cfa634_magnify)
#define CFA634_IOC_MARQUEE	_IOW(CFA634_IOC_MAGIC, 0x15, struct cfa634_marquee)

/*
 * When this file closes, the screen goes back to what it is now: its cells, glyphs,
 * marquee, cursor, modes and levels. A second call does nothing. An alert
 * refuses this with EOPNOTSUPP, since it gives the screen back by itself.
 */
#define CFA634_IOC_BORROW	_IO(CFA634_IOC_MAGIC, 0x16)

/*
 * Commands. Each is sent once, after all earlier changes and before any later
 * one, and returns when the display has had the time to carry it out. It can
 * fail as fsync() does. After EINTR the command is still sent; after a link
 * error it is not tried again. With O_NONBLOCK, EAGAIN says that too many
 * commands are waiting.
 *
 * What RECALL, REBOOT, INFO_SCREEN and DIRECT leave on the glass stays there
 * until the next change, which brings the whole screen back. BOOT_MODE, which
 * takes a CFA634_BOOT_* value, SAVE and WRITE_FONT wear the display's EEPROM
 * or flash: do not call them in a loop. READ_IDENTITY gives ENODATA if nothing
 * answers, and EPROTO if the answer is garbled.
 */
#define CFA634_IOC_BOOT_MODE	_IOW(CFA634_IOC_MAGIC, 0x20, __u32)
#define CFA634_IOC_SAVE		_IO(CFA634_IOC_MAGIC, 0x21)
#define CFA634_IOC_RECALL	_IO(CFA634_IOC_MAGIC, 0x22)
#define CFA634_IOC_REBOOT	_IO(CFA634_IOC_MAGIC, 0x23)
#define CFA634_IOC_INFO_SCREEN	_IO(CFA634_IOC_MAGIC, 0x24)
#define CFA634_IOC_DIRECT	_IOW(CFA634_IOC_MAGIC, 0x25, struct cfa634_direct)
#define CFA634_IOC_WRITE_FONT	_IOW(CFA634_IOC_MAGIC, 0x26, struct cfa634_font)
#define CFA634_IOC_READ_IDENTITY _IOR(CFA634_IOC_MAGIC, 0x27, struct cfa634_identity)

/*
 * For a tty that has the line discipline, not for the display's nodes. Setting
 * the model needs CAP_SYS_ADMIN, as attaching does.
 *
 * REMOVE sends the display's last changes, in a bounded time, and removes it.
 * So does TIOCSETD, but that first waits without limit for the port to drain.
 * REMOVE gives EBADF unless the caller has the tty open for writing, or has
 * CAP_SYS_ADMIN.
 */
#define CFA634_IOC_TTY_SET_MODEL _IOW(CFA634_IOC_MAGIC, 0x30, struct cfa634_tty_model)
#define CFA634_IOC_TTY_GET_NODE	_IOR(CFA634_IOC_MAGIC, 0x31, struct cfa634_tty_node)
#define CFA634_IOC_TTY_REMOVE	_IO(CFA634_IOC_MAGIC, 0x32)

#endif /* _UAPI_LINUX_CFA634_H */
