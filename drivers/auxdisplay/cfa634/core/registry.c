// SPDX-License-Identifier: GPL-2.0
/* Gives each display its number and name, and finds a display by its number. */
#include <linux/xarray.h>

#include "display.h"

/* An entry is NULL while its display is being set up. */
static DEFINE_XARRAY_ALLOC(displays);

struct class cfa634_class = {
	.name = "cfa634",
};

int cfa634_registry_reserve(struct cfa634_display *display)
{
	int error = xa_alloc(&displays, &display->index, NULL,
			     XA_LIMIT(0, CFA634_MAX_DISPLAYS - 1), GFP_KERNEL);

	if (error)
		return error;
	if (display->index)
		error = dev_set_name(&display->dev, "%s-%u", cfa634_class.name, display->index);
	else
		error = dev_set_name(&display->dev, "%s", cfa634_class.name);
	if (error)
		cfa634_registry_remove(display);
	return error;
}

/* This cannot fail, because the entry is reserved. */
void cfa634_registry_publish(struct cfa634_display *display)
{
	xa_store(&displays, display->index, display, GFP_KERNEL);
}

void cfa634_registry_remove(struct cfa634_display *display)
{
	xa_erase(&displays, display->index);
}

/* Returns the display with a reference, which put_device() drops, or NULL. */
struct cfa634_display *cfa634_display_get(unsigned int index)
{
	struct cfa634_display *display;

	xa_lock(&displays);
	display = xa_load(&displays, index);
	if (display)
		get_device(&display->dev);
	xa_unlock(&displays);
	return display;
}

const char *cfa634_display_name(const struct cfa634_display *display)
{
	return dev_name(&display->dev);
}

unsigned int cfa634_display_index(const struct cfa634_display *display)
{
	return display->index;
}
