// SPDX-License-Identifier: GPL-2.0
/* The screen's backlight level, as a device of the backlight class. */
#include <linux/backlight.h>
#include <linux/slab.h>

#include "../compat.h"
#include "../core/front.h"

/* The display's lock guards @mirrored, the level that @device was last told of. */
struct light {
	struct cfa634_display *display;
	struct backlight_device *device;
	u8 mirrored;
};

static int update_status(struct backlight_device *backlight)
{
	struct light *light = bl_get_data(backlight);
	struct cfa634_display *display = light->display;
	int error = cfa634_display_lock(display);

	if (error)
		return error;
	display->screen.backlight = READ_ONCE(backlight->props.brightness);
	light->mirrored = display->screen.backlight;
	display->screen.backlight_blanked = backlight_is_blank(backlight);
	cfa634_sched_level_changed(cfa634_scheduler(display), ktime_get());
	cfa634_display_unlock(display);
	return 0;
}

/* Without this, the backlight would go dark whenever a monitor's framebuffer is blanked. */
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
 * Copies the screen's level to the backlight device, but only if it has changed. Otherwise this
 * could undo a level that a user has just set, and that update_status() has not seen yet.
 */
static void mirror_level(void *data)
{
	struct light *light = data;
	u8 level = light->display->screen.backlight;

	lockdep_assert_held(&light->display->lock);

	if (light->mirrored != level)
		WRITE_ONCE(light->device->props.brightness, level);
	light->mirrored = level;
}

static void remove_light(void *data)
{
	struct light *light = data;

	backlight_device_unregister(light->device);
	kfree(light);
}

static void *add_light(struct cfa634_display *display)
{
	struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.brightness = READ_ONCE(display->screen.backlight),
		.max_brightness = CFA634_LEVEL_MAX,
	};
	struct backlight_device *device;
	struct light *light;

	if (!(display->model.features & CFA634_FEATURE_BACKLIGHT))
		return NULL;

	light = kzalloc(sizeof(*light), GFP_KERNEL);
	if (!light)
		return ERR_PTR(-ENOMEM);
	light->display = display;
	light->mirrored = properties.brightness;

	device = backlight_device_register(dev_name(&display->dev), &display->dev, light,
					   &backlight_ops, &properties);
	if (IS_ERR(device)) {
		kfree(light);
		return ERR_CAST(device);
	}
	light->device = device;
	return light;
}

CFA634_FRONT(backlight) = {
	.add = add_light,
	.changed = mirror_level,
	.remove = remove_light,
};
