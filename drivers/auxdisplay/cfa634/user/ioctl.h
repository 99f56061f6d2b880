/* SPDX-License-Identifier: GPL-2.0 */
/* The ioctls of the nodes. */
#ifndef CFA634_IOCTL_H
#define CFA634_IOCTL_H

#include <linux/fs.h>
#include <linux/termios.h>

#include "writer.h"

static inline struct winsize cfa634_window_size(const struct cfa634_screen *screen)
{
	return (struct winsize){
		.ws_col = screen->columns,
		.ws_row = screen->rows,
		.ws_xpixel = screen->columns * screen->cell_width,
		.ws_ypixel = screen->rows * CFA634_CELL_HEIGHT,
	};
}

/* The modem lines that a node or tty reports when it poses as a serial port */
#define CFA634_PORT_LINES	(TIOCM_DTR | TIOCM_RTS | TIOCM_DSR | TIOCM_CTS | TIOCM_CD)

/* Each returns -ENOTTY for an ioctl that is not its own. */
long cfa634_ioctl(struct cfa634_writer *writer, struct file *file, unsigned int number,
		  void __user *argument);

/* The settings that an open file remembers. The longer form starts with the shorter one. */
union cfa634_termios {
	struct termios termios;
#ifdef TCGETS2
	struct termios2 termios2;
#endif
};

void cfa634_termios_init(union cfa634_termios *settings);
long cfa634_termios_ioctl(struct cfa634_display *display, union cfa634_termios *settings,
			  unsigned int number, void __user *argument);

#endif
