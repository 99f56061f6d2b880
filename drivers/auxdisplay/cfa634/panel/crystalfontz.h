/* SPDX-License-Identifier: GPL-2.0 */
/* The Crystalfontz control codes, which the panel sends and the native dialect takes. */
#ifndef CFA634_CRYSTALFONTZ_H
#define CFA634_CRYSTALFONTZ_H

#include <linux/types.h>

enum cfa634_control {
	CFA_HOME		= 1,
	CFA_HIDE_DISPLAY	= 2,
	CFA_RESTORE_DISPLAY	= 3,
	CFA_CURSOR		= 4,	/* plus an enum cfa634_cursor_style */
	CFA_BACKSPACE		= 8,
	CFA_BOOT_SCREEN		= 9,
	CFA_LINE_FEED		= 10,
	CFA_DELETE		= 11,
	CFA_FORM_FEED		= 12,
	CFA_CARRIAGE_RETURN	= 13,
	CFA_BACKLIGHT		= 14,
	CFA_CONTRAST		= 15,
	CFA_SET_POSITION	= 17,
	CFA_BAR			= 18,
	CFA_SCROLL_ON		= 19,
	CFA_SCROLL_OFF		= 20,
	CFA_MARQUEE_CHARACTER	= 21,
	CFA_MARQUEE		= 22,
	CFA_WRAP_ON		= 23,
	CFA_WRAP_OFF		= 24,
	CFA_DEFINE		= 25,
	CFA_REBOOT		= 26,
	CFA_ESCAPE		= 27,
	CFA_BIG_DIGIT		= 28,
	CFA_DIRECT		= 30,
	CFA_INFO_SCREEN		= 31,
	CFA_FIRST_PRINTABLE	= 32,
	CFA_FIRST_CUSTOM	= 128,
};

#define CFA_CELL_WIDTH		6
#define CFA_SLOTS		8
#define CFA_BAR_SLOTS		2
#define CFA_MAX_PARAMETERS	9

/* Parameters of CFA_BOOT_SCREEN. The lower values select a boot mode. */
#define CFA_BOOT_SAVE		5
#define CFA_BOOT_RECALL		6

#define CFA_MARQUEE_OFF		255
#define CFA_MARQUEE_TICK_HZ	96
#define CFA_MARQUEE_MIN_TICKS	5
#define CFA_MARQUEE_MAX_TICKS	100

/* Returns the number of parameter bytes that follow the control code @code. */
static inline unsigned int cfa634_parameter_count(u8 code)
{
	static const u8 counts[CFA_FIRST_PRINTABLE] = {
		[CFA_BOOT_SCREEN] = 1,
		[CFA_BACKLIGHT] = 1,
		[CFA_CONTRAST] = 1,
		[CFA_SET_POSITION] = 2,
		[CFA_BAR] = 6,
		[CFA_MARQUEE_CHARACTER] = 2,
		[CFA_MARQUEE] = 3,
		[CFA_DEFINE] = CFA_MAX_PARAMETERS,
		[CFA_REBOOT] = 1,
		[CFA_ESCAPE] = 2,
		[CFA_BIG_DIGIT] = 3,
		[CFA_DIRECT] = 2,
	};

	return code < CFA_FIRST_PRINTABLE ? counts[code] : 0;
}

#endif
