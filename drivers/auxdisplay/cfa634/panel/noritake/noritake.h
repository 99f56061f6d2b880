/* SPDX-License-Identifier: GPL-2.0 */
/* Definitions shared by the files of the Noritake CU-Y panel. */
#ifndef CFA634_NORITAKE_H
#define CFA634_NORITAKE_H

#include <linux/string.h>

#include "../panel.h"

/* Commands of one byte */
#define VFD_BACKSPACE		0x08
#define VFD_TAB			0x09
#define VFD_LINE_FEED		0x0a
#define VFD_HOME		0x0b
#define VFD_CLEAR		0x0c
#define VFD_CARRIAGE_RETURN	0x0d
#define VFD_CURSOR_UNDERLINE	0x13
#define VFD_CURSOR_OFF		0x14
#define VFD_CURSOR_BLOCK	0x15
#define VFD_CURSOR_BLINKING	0x16

/* Longer commands, without their parameters */
#define VFD_USE_RAM_FONT	"\x1b\x25"
#define VFD_DEFINE_RAM_FONT	"\x1b\x26\x01"
#define VFD_INITIALIZE		"\x1b\x40"
#define VFD_BLINK_OFF		"\x1b\x41"
#define VFD_BLINK_ON		"\x1b\x42"
#define VFD_QUICK_WRITE		"\x1b\x45"
#define VFD_COUNTRY		"\x1b\x52"
#define VFD_FLICKERLESS_WRITE	"\x1b\x53"
#define VFD_BLINK_SPEED		"\x1b\x54"
#define VFD_UNDERLINE_ON	"\x1b\x55"
#define VFD_UNDERLINE_OFF	"\x1b\x57"
#define VFD_INSERT_LINE		"\x1b\x58\xf5"
#define VFD_DELETE_LINE		"\x1b\x58\xf6"
#define VFD_CODE_PAGE		"\x1b\x74"
#define VFD_OVERWRITE		"\x1f\x01"
#define VFD_VERTICAL_SCROLL	"\x1f\x02"
#define VFD_SET_POSITION	"\x1f\x24"
#define VFD_BLINK_DISPLAY	"\x1f\x28\x61\x11"
#define VFD_POWER		"\x1f\x28\x61\x40"
#define VFD_SETUP_START		"\x1f\x28\x65\x01IN"
#define VFD_SETUP_END		"\x1f\x28\x65\x02OUT"
#define VFD_DEFINE_FLASH_FONT	"\x1f\x28\x65\x14"
#define VFD_READ_STATUS		"\x1f\x28\x65\x40"
#define VFD_SHOW_STATUS		"\x1f\x28\x65\x41"
#define VFD_SERIAL_OUT_START	"\x1f\x28\x65\x83IN"
#define VFD_SERIAL_OUT_END	"\x1f\x28\x65\x84OUT"
#define VFD_MATRIX		"\x1f\x28\x67\x04"
#define VFD_MAGNIFIED_FONT	"\x1f\x28\x67\x06"
#define VFD_MAGNIFY		"\x1f\x28\x67\x40"
#define VFD_SHADE		"\x1f\x28\x67\x50"
#define VFD_BRIGHTNESS		"\x1f\x58"

#define VFD_CELL_WIDTH		5
#define VFD_GLYPH_BYTES		5
#define VFD_SLOTS		16

/*
 * The first character code of the RAM glyphs. Most ROM characters in this range are also in
 * another code page, so little is hidden. The range also guards against a corrupted
 * definition creating a 17th glyph, which only a reset would remove: if one flipped bit
 * lowers the first code of a definition, the result is another of these codes, or no valid
 * code at all.
 */
#define VFD_FIRST_SLOT_CODE	0x80

/*
 * The time of a command that moves many cells. This is an assumption, because the data
 * sheet gives no times.
 */
#define VFD_MOVE_CELLS_US	1000

/* Indices into &cfa634_pen.modes. After a sync, all of the modes except the flags are zero. */
enum vfd_mode {
	VFD_MODE_PAGE,		/* the code page; private to fonts.c */
	VFD_MODE_ATTRIBUTES,	/* CFA634_ATTR_* bits */
	VFD_MODE_MAGNIFIED,	/* the width of a magnified character, or 0 */
	VFD_MODE_FLAGS,
};

#define VFD_SCROLLS		BIT(0)
#define VFD_USES_RAM_FONT	BIT(1)
#define VFD_SHOWS_STATUS	BIT(2)	/* which also means that it is still in set-up mode */

static inline void vfd_send(struct cfa634_pen *pen, const char *command)
{
	cfa634_pen_write(pen, (const u8 *)command, strlen(command));
}

static inline void vfd_set(struct cfa634_pen *pen, const char *command, u8 parameter)
{
	vfd_send(pen, command);
	cfa634_pen_send(pen, parameter);
}

static inline bool vfd_has_flag(const struct cfa634_pen *pen, u8 flag)
{
	return pen->modes[VFD_MODE_FLAGS] & flag;
}

/* Sets or clears @flag, and returns whether its value has changed. */
static inline bool vfd_assign_flag(struct cfa634_pen *pen, u8 flag, bool on)
{
	if (vfd_has_flag(pen, flag) == on)
		return false;
	pen->modes[VFD_MODE_FLAGS] ^= flag;
	return true;
}

/* fonts.c. This panel uses the Unicode code point as its own code for a character. */
int cfa634_vfd_acquire(struct cfa634_model *model);
void cfa634_vfd_load(const struct cfa634_model *model);
void cfa634_vfd_release(struct cfa634_model *model);
int cfa634_vfd_lookup(const struct cfa634_model *model, u32 character);
unsigned long cfa634_vfd_hazards(const struct cfa634_model *model, u32 code);
void cfa634_vfd_reset_fonts(struct cfa634_pen *pen);
void cfa634_vfd_print(struct cfa634_pen *pen, const struct cfa634_spot *spot);
void cfa634_vfd_send_dots(struct cfa634_pen *pen, u64 dots);
void cfa634_vfd_define(struct cfa634_pen *pen, unsigned int slot, u64 dots);

/* commands.c */
void cfa634_vfd_regain_control(struct cfa634_pen *pen, enum cfa634_sync why);
enum cfa634_aftermath cfa634_vfd_command(struct cfa634_pen *pen,
					 const struct cfa634_command *command,
					 const struct cfa634_frame *frame);
int cfa634_vfd_identify(const u8 *reply, size_t length, struct cfa634_identity *identity);

#endif
