/* SPDX-License-Identifier: GPL-2.0 */
/* The signals that a panel sends to a link. They are all that either knows of the other. */
#ifndef CFA634_SIGNAL_H
#define CFA634_SIGNAL_H

enum cfa634_signal {
	/* The value is a byte for the display. Most links support only DATA. */
	CFA634_SIGNAL_DATA,
	CFA634_SIGNAL_INSTRUCTION,	/* sent with the register select line low */
	CFA634_SIGNAL_NIBBLE,		/* an instruction of which only the first strobe is sent */
	CFA634_SIGNAL_UNGATED,		/* data that is sent regardless of the busy line */

	/* The value controls the link itself, and is not sent to the display. */
	CFA634_SIGNAL_BACKLIGHT,	/* a level, for a backlight line or a PWM */
	CFA634_SIGNAL_SELECT,		/* a mask of the controllers that later bytes go to */

	/* The value is a delay in microseconds, counted from when all earlier bytes have left. */
	CFA634_SIGNAL_WAIT,		/* skipped on a link with a busy line */
	CFA634_SIGNAL_PAUSE,		/* needed on any link */

	/* The value is the number of bytes to read from the display and add to the reply. */
	CFA634_SIGNAL_RECEIVE,

	/* Pulses the reset line, once all earlier bytes have left. The value is not used. */
	CFA634_SIGNAL_RESET,
};

#define CFA634_REPLY_SIZE	32

struct cfa634_sink {
	void (*emit)(struct cfa634_sink *sink, enum cfa634_signal signal, unsigned int value);
};

#endif
