/* SPDX-License-Identifier: GPL-2.0 */
/* What the parts of the Noritake CU-Y panel share. */
#ifndef CFA634_NORITAKE_H
#define CFA634_NORITAKE_H

#include "panel.h"

#define VFD_ESC			0x1b
#define VFD_US			0x1f

/* The starts of commands. Their parameters follow. */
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
#define VFD_USE_RAM_FONT	VFD_ESC, 0x25
#define VFD_DEFINE_RAM_FONT	VFD_ESC, 0x26, 0x01
#define VFD_INITIALIZE		VFD_ESC, 0x40
#define VFD_BLINK_OFF		VFD_ESC, 0x41
#define VFD_BLINK_ON		VFD_ESC, 0x42
#define VFD_QUICK_WRITE		VFD_ESC, 0x45
#define VFD_COUNTRY		VFD_ESC, 0x52
#define VFD_FLICKERLESS_WRITE	VFD_ESC, 0x53
#define VFD_BLINK_SPEED		VFD_ESC, 0x54
#define VFD_UNDERLINE_ON	VFD_ESC, 0x55
#define VFD_UNDERLINE_OFF	VFD_ESC, 0x57
#define VFD_INSERT_LINE		VFD_ESC, 0x58, 0xf5
#define VFD_DELETE_LINE		VFD_ESC, 0x58, 0xf6
#define VFD_RESET		VFD_ESC, 0x58, 0xff
#define VFD_CODE_PAGE		VFD_ESC, 0x74
#define VFD_OVERWRITE		VFD_US, 0x01
#define VFD_VERTICAL_SCROLL	VFD_US, 0x02
#define VFD_SET_POSITION	VFD_US, 0x24
#define VFD_POWER		VFD_US, 0x28, 0x61, 0x40
#define VFD_SETUP_START		VFD_US, 0x28, 0x65, 0x01, 'I', 'N'
#define VFD_SETUP_END		VFD_US, 0x28, 0x65, 0x02, 'O', 'U', 'T'
#define VFD_DEFINE_FLASH_FONT	VFD_US, 0x28, 0x65, 0x14
#define VFD_READ_STATUS		VFD_US, 0x28, 0x65, 0x40
#define VFD_SHOW_STATUS		VFD_US, 0x28, 0x65, 0x41
#define VFD_SERIAL_OUT_START	VFD_US, 0x28, 0x65, 0x83, 'I', 'N'
#define VFD_SERIAL_OUT_END	VFD_US, 0x28, 0x65, 0x84, 'O', 'U', 'T'
#define VFD_MATRIX		VFD_US, 0x28, 0x67, 0x04
#define VFD_MAGNIFIED_FONT	VFD_US, 0x28, 0x67, 0x06
#define VFD_MAGNIFY		VFD_US, 0x28, 0x67, 0x40
#define VFD_SHADE		VFD_US, 0x28, 0x67, 0x50
#define VFD_BRIGHTNESS		VFD_US, 0x58

#define VFD_CELL_WIDTH		5
#define VFD_GLYPH_BYTES		5
#define VFD_SLOTS		16

/*
 * The codes of the RAM glyphs. Most characters there are in another page too.
 * And one wrong bit in a definition cannot make it a 17th, which only a reset
 * would get rid of: a first code that is lower is ours, or is no code at all.
 */
#define VFD_FIRST_SLOT_CODE	0x80

/* Assumed, as the data sheet gives no times: a command that moves many cells */
#define VFD_MOVE_CELLS_US	1000

/* Indices into &cfa634_pen.modes. After a sync, all but the last are zero. */
enum vfd_mode {
	VFD_MODE_PAGE,		/* known to noritake-fonts.c alone */
	VFD_MODE_ATTRIBUTES,	/* CFA634_ATTR_* bits */
	VFD_MODE_MAGNIFIED,	/* a tall character's width, or 0 */
	VFD_MODE_FLAGS,
};

#define VFD_SCROLLS		BIT(0)
#define VFD_USES_RAM_FONT	BIT(1)
#define VFD_SHOWS_STATUS	BIT(2)	/* and so is still in set-up mode */
#define VFD_HAS_BEEN_IN_SETUP	BIT(3)
#define VFD_HAS_SENT_REPLIES	BIT(4)

static inline bool vfd_has_flag(const struct cfa634_pen *pen, u8 flag)
{
	return pen->modes[VFD_MODE_FLAGS] & flag;
}

/* Returns whether that changed it. */
static inline bool vfd_assign_flag(struct cfa634_pen *pen, u8 flag, bool on)
{
	if (vfd_has_flag(pen, flag) == on)
		return false;
	pen->modes[VFD_MODE_FLAGS] ^= flag;
	return true;
}

/* noritake-fonts.c. The panel's code for a character is its code point. */
int cfa634_vfd_acquire(struct cfa634_model *model);
void cfa634_vfd_load(const struct cfa634_model *model);
void cfa634_vfd_release(struct cfa634_model *model);
int cfa634_vfd_lookup(const struct cfa634_model *model, u32 character);
void cfa634_vfd_reset_fonts(struct cfa634_pen *pen);
void cfa634_vfd_print(struct cfa634_pen *pen, const struct cfa634_spot *spot);
void cfa634_vfd_send_dots(struct cfa634_pen *pen, u64 dots);
void cfa634_vfd_define(struct cfa634_pen *pen, unsigned int slot, u64 dots);

/* noritake-commands.c */
void cfa634_vfd_regain_control(struct cfa634_pen *pen, bool fresh);
enum cfa634_aftermath cfa634_vfd_command(struct cfa634_pen *pen,
					 const struct cfa634_command *command,
					 const struct cfa634_frame *frame);
int cfa634_vfd_identify(const u8 *reply, size_t length, struct cfa634_identity *identity);

#endif
