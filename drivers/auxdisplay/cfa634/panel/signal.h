/* SPDX-License-Identifier: GPL-2.0 */
/* What passes from a panel to a link. Neither knows more of the other. */
#ifndef CFA634_SIGNAL_H
#define CFA634_SIGNAL_H

enum cfa634_signal {
	/* The value is a byte for the link. Most links know only DATA. */
	CFA634_SIGNAL_DATA,
	CFA634_SIGNAL_INSTRUCTION,	/* with the register select line low */
	CFA634_SIGNAL_NIBBLE,		/* the same, but only its first strobe */
	CFA634_SIGNAL_UNGATED,		/* data, while the busy line means nothing */

	/* The value is for the link itself, and no byte for the display. */
	CFA634_SIGNAL_BACKLIGHT,	/* a level, for a backlight line or a PWM */
	CFA634_SIGNAL_SELECT,		/* a bit for each controller that is to listen */

	/* The value is in microseconds, from when all earlier bytes have left. */
	CFA634_SIGNAL_WAIT,		/* needless on a link with a busy line */
	CFA634_SIGNAL_PAUSE,		/* needed on any link */

	/* The value is how many bytes to add to the reply. */
	CFA634_SIGNAL_RECEIVE,

	/* A pulse on the reset line, once all earlier bytes have left. It has no value. */
	CFA634_SIGNAL_RESET,
};

#define CFA634_REPLY_SIZE	32

struct cfa634_sink {
	void (*emit)(struct cfa634_sink *sink, enum cfa634_signal signal, unsigned int value);
};

#endif
