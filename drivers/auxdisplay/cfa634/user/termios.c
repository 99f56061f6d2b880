// SPDX-License-Identifier: GPL-2.0
/*
 * Lets a node pose as a tty. Programs for a serial port need that on the native node, and it
 * makes others flush each line to a row or an alert. They are told of a raw port with every modem
 * line up, and what they set changes nothing on the link. The open file still keeps the settings,
 * because stty and Debian's tcsetattr() read them back, and fail if they differ.
 */
#include <linux/uaccess.h>

#include "ioctl.h"

#define PORT_BAUD	19200
#define PORT_CFLAG	(B19200 | CS8 | CREAD | CLOCAL)

void cfa634_termios_init(union cfa634_termios *settings)
{
	settings->termios.c_cflag = PORT_CFLAG;
#ifdef TCGETS2
	settings->termios2.c_ispeed = PORT_BAUD;
	settings->termios2.c_ospeed = PORT_BAUD;
#endif
}

/* There is no lock, because the driver never acts on the settings. It only reads them back. */
static long get_settings(const union cfa634_termios *settings, void __user *argument, size_t size)
{
	return copy_to_user(argument, settings, size) ? -EFAULT : 0;
}

static long set_settings(union cfa634_termios *settings, const void __user *argument, size_t size)
{
	union cfa634_termios wanted;

	if (copy_from_user(&wanted, argument, size))
		return -EFAULT;
	memcpy(settings, &wanted, size);
	return 0;
}

long cfa634_termios_ioctl(struct cfa634_display *display, union cfa634_termios *settings,
			  unsigned int number, void __user *argument)
{
	switch (number) {
	case TCGETS:
		return get_settings(settings, argument, sizeof(settings->termios));
	case TCSETS:
	case TCSETSW:
	case TCSETSF:
		return set_settings(settings, argument, sizeof(settings->termios));
#ifdef TCGETS2
	case TCGETS2:
		return get_settings(settings, argument, sizeof(settings->termios2));
	case TCSETS2:
	case TCSETSW2:
	case TCSETSF2:
		return set_settings(settings, argument, sizeof(settings->termios2));
#endif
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
		return put_user(CFA634_PORT_LINES, (int __user *)argument);
	case TIOCINQ:
	case TIOCOUTQ:
		return put_user(0, (int __user *)argument);
	case TCSBRK:	/* tcdrain() */
		return cfa634_display_flush(display);
	default:
		return -ENOTTY;
	}
}
