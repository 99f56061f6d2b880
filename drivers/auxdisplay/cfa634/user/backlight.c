// SPDX-License-Identifier: GPL-2.0
/* The screen's backlight level, as a device of the backlight class. */
#include <linux/backlight.h>

#include "../compat.h"
#include "user.h"

static int update_status(struct backlight_device *backlight)
{
	struct cfa634_display *display = bl_get_data(backlight);
	int error = cfa634_display_lock(display);

	if (error)
		return error;
	display->screen.backlight = READ_ONCE(backlight->props.brightness);
	display->mirrored_level = display->screen.backlight;
	display->screen.backlight_blanked = backlight_is_blank(backlight);
	cfa634_schedule_change(display);
	cfa634_display_unlock(display);
	return 0;
}

/* Without this, it would go dark whenever a monitor does. */
static cfa634_backlight_answer_t follows_nothing(struct backlight_device *backlight,
						 struct cfa634_backlight_leader *leader)
{
	return false;
}

static const struct backlight_ops backlight_ops = {
	.update_status = update_status,
	.cfa634_backlight_follows = follows_nothing,
};

/*
 * Tells the class of a level that came another way; called with the lock held.
 * It stores only a new level, lest it undo one that is on its way to update_status().
 */
void cfa634_backlight_mirror(struct cfa634_display *display)
{
	u8 level = display->screen.backlight;

	if (display->backlight && display->mirrored_level != level)
		WRITE_ONCE(display->backlight->props.brightness, level);
	display->mirrored_level = level;
}

static void set_device(struct cfa634_display *display, struct backlight_device *backlight)
{
	mutex_lock(&display->lock);
	display->backlight = backlight;
	display->mirrored_level = display->screen.backlight;
	if (backlight)
		WRITE_ONCE(backlight->props.brightness, display->mirrored_level);
	mutex_unlock(&display->lock);
}

int cfa634_backlight_add(struct cfa634_display *display)
{
	struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.brightness = READ_ONCE(display->screen.backlight),
		.max_brightness = CFA634_LEVEL_MAX,
	};
	struct backlight_device *backlight;

	if (!(display->model.features & CFA634_FEATURE_BACKLIGHT))
		return 0;

	backlight = backlight_device_register(dev_name(&display->dev), &display->dev, display,
					      &backlight_ops, &properties);
	if (IS_ERR(backlight))
		return PTR_ERR(backlight);
	set_device(display, backlight);
	return 0;
}

void cfa634_backlight_remove(struct cfa634_display *display)
{
	struct backlight_device *backlight = display->backlight;

	set_device(display, NULL);
	backlight_device_unregister(backlight);
}
