// SPDX-License-Identifier: GPL-2.0
/*
 * Lets a program that was written for a serial port use the native node. It is
 * told of a raw port with every line up, and what it sets changes nothing.
 */
#include <linux/termios.h>
#include <linux/uaccess.h>

#include "user.h"

#define PORT_BAUD	19200
#define PORT_CFLAG	(B19200 | CS8 | CREAD | CLOCAL)
#define PORT_LINES	(TIOCM_DTR | TIOCM_RTS | TIOCM_DSR | TIOCM_CTS | TIOCM_CD)

static long reply(void __user *argument, const void *value, size_t size)
{
	return copy_to_user(argument, value, size) ? -EFAULT : 0;
}

long cfa634_termios_ioctl(struct cfa634_display *display, unsigned int number,
			  void __user *argument)
{
	static const struct termios termios = { .c_cflag = PORT_CFLAG };
#ifdef TCGETS2
	static const struct termios2 termios2 = {
		.c_cflag = PORT_CFLAG,
		.c_ispeed = PORT_BAUD,
		.c_ospeed = PORT_BAUD,
	};
#endif

	switch (number) {
	case TCGETS:
		return reply(argument, &termios, sizeof(termios));
#ifdef TCGETS2
	case TCGETS2:
		return reply(argument, &termios2, sizeof(termios2));
	case TCSETS2:
	case TCSETSW2:
	case TCSETSF2:
#endif
	case TCSETS:
	case TCSETSW:
	case TCSETSF:
	case TCFLSH:
	case TCXONC:
	case TCSBRKP:
	case TIOCSBRK:
	case TIOCCBRK:
	case TIOCMSET:
	case TIOCMBIS:
	case TIOCMBIC:
	case TIOCEXCL:
	case TIOCNXCL:
		return 0;
	case TIOCMGET:
		return put_user(PORT_LINES, (int __user *)argument);
	case TIOCINQ:
	case TIOCOUTQ:
		return put_user(0, (int __user *)argument);
	case TCSBRK:	/* tcdrain() */
		return cfa634_schedule_flush(display);
	default:
		return -ENOTTY;
	}
}
