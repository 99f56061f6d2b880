/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Takes the driver off a display and puts it back, while the devices stay. Both
 * happen in the caller's own thread. Each returns 0 or a negative errno.
 */
#ifndef TESTS_BINDING_H
#define TESTS_BINDING_H

#include "lcd.h"

#define BINDING_PATH_SIZE	256

/**
 * struct binding - where a display is in sysfs; unused on a tty
 * @device: the folder of its device
 * @bound: that of the device to bind: the same, or its bit-banged bus
 * @driver: that of the driver of @bound
 */
struct binding {
	char device[BINDING_PATH_SIZE];
	char bound[BINDING_PATH_SIZE];
	char driver[BINDING_PATH_SIZE];
};

/* For a display that is connected. */
int binding_find(struct binding *binding, const struct lcd *lcd);

/* Files stay open, and so does a tty. */
int lcd_unbind(const struct lcd *lcd, const struct binding *binding);
int lcd_bind(struct lcd *lcd, const struct binding *binding);
/* After lcd_bind(): learns the display's name, and replaces @lcd->fd. */
int lcd_reopen(struct lcd *lcd, const struct binding *binding);

/* Whether displays that appear from now on have a framebuffer. */
int want_framebuffers(bool wanted);
int lcd_open_framebuffer(const struct lcd *lcd, int flags);

#endif
