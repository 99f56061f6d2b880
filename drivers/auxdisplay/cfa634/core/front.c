// SPDX-License-Identifier: GPL-2.0
/* Shows each display to users, through every front end. */
#include "front.h"

static const struct cfa634_front *fronts[CFA634_MAX_FRONTS];
static unsigned int front_count;

int cfa634_front_register(const struct cfa634_front *front)
{
	int error = front && front->init ? front->init() : 0;

	if (front && !error)
		fronts[front_count++] = front;
	return error;
}

void cfa634_fronts_unregister(void)
{
	while (front_count--)
		if (fronts[front_count]->exit)
			fronts[front_count]->exit();
}

int cfa634_fronts_add(struct cfa634_display *display)
{
	const struct attribute_group **group = display->groups;
	unsigned int i;
	void *data;
	int error;

	for (i = 0; i < front_count; i++) {
		error = fronts[i]->prepare ? fronts[i]->prepare(display) : 0;
		if (error)
			return error;
		if (fronts[i]->group)
			*group++ = fronts[i]->group;
	}
	display->dev.groups = display->groups;
	error = device_add(&display->dev);
	if (error)
		return error;

	for (i = 0; i < front_count; i++) {
		data = fronts[i]->add ? fronts[i]->add(display) : NULL;
		if (IS_ERR(data))
			return PTR_ERR(data);

		/* Users may already have changed the screen through an earlier front end. */
		mutex_lock(&display->lock);
		display->fronts[i] = data;
		cfa634_fronts_notify(display);
		mutex_unlock(&display->lock);
	}
	return 0;
}

void cfa634_fronts_notify(struct cfa634_display *display)
{
	unsigned int i;

	lockdep_assert_held(&display->lock);

	for (i = 0; i < front_count; i++)
		if (display->fronts[i] && fronts[i]->changed)
			fronts[i]->changed(display->fronts[i]);
}

void cfa634_fronts_halt(struct cfa634_display *display)
{
	unsigned int i;

	lockdep_assert_held(&display->lock);

	for (i = 0; i < front_count; i++)
		if (fronts[i]->halt)
			fronts[i]->halt(display);
}

void cfa634_fronts_remove(struct cfa634_display *display)
{
	unsigned int i = front_count;

	while (i--)
		if (display->fronts[i])
			fronts[i]->remove(display->fronts[i]);
	if (device_is_registered(&display->dev))
		device_del(&display->dev);
}
