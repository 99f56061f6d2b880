/* SPDX-License-Identifier: GPL-2.0 */
/* A front end is one way in which users reach a display. */
#ifndef CFA634_FRONT_H
#define CFA634_FRONT_H

#include "display.h"

/**
 * struct cfa634_front - what a front end provides. Each member is optional.
 * @init: called when the module starts
 * @exit: undoes @init
 * @group: its sysfs attributes. They are added with the device, so udev always finds them.
 * @prepare: fills in a display's device, just before the device is added
 * @add: creates the front end's part of a display, after the device is added. It returns its
 *	data, an error pointer, or NULL if this display has no such part.
 * @changed: called with that data before the display is unlocked, as the screen may have changed
 * @halt: called with the display locked when the system halts, to draw its last picture
 * @remove: undoes @add, once the display has gone
 */
struct cfa634_front {
	int (*init)(void);
	void (*exit)(void);
	const struct attribute_group *group;
	int (*prepare)(struct cfa634_display *display);
	void *(*add)(struct cfa634_display *display);
	void (*changed)(void *data);
	void (*halt)(struct cfa634_display *display);
	void (*remove)(void *data);
};

/* Defines the front end that module.c's table calls @name. */
#define CFA634_FRONT(name) \
	extern const struct cfa634_front cfa634_##name##_front; \
	const struct cfa634_front cfa634_##name##_front

/* Call this before there is any display. It ignores NULL. */
int cfa634_front_register(const struct cfa634_front *front);
void cfa634_fronts_unregister(void);

/* These are for the rest of the core. A failed add must be followed by a remove. */
int cfa634_fronts_add(struct cfa634_display *display);
void cfa634_fronts_notify(struct cfa634_display *display);
void cfa634_fronts_halt(struct cfa634_display *display);
void cfa634_fronts_remove(struct cfa634_display *display);

#endif
