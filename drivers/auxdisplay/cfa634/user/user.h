/* SPDX-License-Identifier: GPL-2.0 */
/* The ways in which users reach a display. */
#ifndef CFA634_USER_H
#define CFA634_USER_H

#include <linux/fs.h>
#include <linux/termios.h>

#include "../display.h"

/* cdev.c; adding the nodes adds the display's device too */
int cfa634_nodes_init(void);
void cfa634_nodes_exit(void);
int cfa634_nodes_add(struct cfa634_display *display);
void cfa634_nodes_remove(struct cfa634_display *display);

/* Each returns -ENOTTY for an ioctl that is not its own. */
long cfa634_ioctl(struct cfa634_display *display, struct file *file, unsigned int number,
		  void __user *argument);

/* What a file has been told of its serial port. The longer form starts with the shorter. */
union cfa634_termios {
	struct termios termios;
#ifdef TCGETS2
	struct termios2 termios2;
#endif
};

void cfa634_termios_init(union cfa634_termios *settings);
long cfa634_termios_ioctl(struct cfa634_display *display, union cfa634_termios *settings,
			  unsigned int number, void __user *argument);

extern const struct attribute_group *cfa634_sysfs_groups[];

void cfa634_debugfs_init(void);
void cfa634_debugfs_exit(void);
void cfa634_debugfs_add(struct cfa634_display *display);
void cfa634_debugfs_remove(struct cfa634_display *display);

#if IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE)
int cfa634_backlight_add(struct cfa634_display *display);
void cfa634_backlight_remove(struct cfa634_display *display);
void cfa634_backlight_mirror(struct cfa634_display *display);
#else
static inline int cfa634_backlight_add(struct cfa634_display *display)
{
	return 0;
}

static inline void cfa634_backlight_remove(struct cfa634_display *display)
{
}

static inline void cfa634_backlight_mirror(struct cfa634_display *display)
{
}
#endif

#if IS_ENABLED(CONFIG_CFA634_FB)
int cfa634_fbdev_add(struct cfa634_display *display);
void cfa634_fbdev_remove(struct cfa634_display *display);
#else
static inline int cfa634_fbdev_add(struct cfa634_display *display)
{
	return 0;
}

static inline void cfa634_fbdev_remove(struct cfa634_display *display)
{
}
#endif

#endif
