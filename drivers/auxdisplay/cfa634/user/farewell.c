// SPDX-License-Identifier: GPL-2.0
/* The text and the backlight level that a display is left with when the system halts. */
#include <linux/kstrtox.h>
#include <linux/slab.h>

#include "../compat.h"
#include "../core/front.h"

#define MOST_BYTES	1024
#define KEEP_BACKLIGHT	"keep"

/* The display's lock guards this. */
struct farewell {
	bool sets_backlight;
	u8 backlight;
	char *text;	/* or NULL */
};

/* The farewell is a managed resource of the display's device, and is found by this function. */
static void release_farewell(struct device *dev, void *farewell)
{
	kfree(((struct farewell *)farewell)->text);
}

static struct farewell *farewell_of(struct cfa634_display *display)
{
	lockdep_assert_held(&display->lock);
	return devres_find(&display->dev, release_farewell, NULL, NULL);
}

static int add_farewell(struct cfa634_display *display)
{
	struct farewell *farewell = devres_alloc(release_farewell, sizeof(*farewell), GFP_KERNEL);

	if (!farewell)
		return -ENOMEM;
	devres_add(&display->dev, farewell);
	return 0;
}

static ssize_t farewell_read(struct file *file, struct kobject *kobj, cfa634_bin_attribute *attr,
			     char *buf, loff_t offset, size_t count)
{
	struct cfa634_display *display = to_cfa634_display(kobj_to_dev(kobj));
	ssize_t result = cfa634_display_lock(display);
	const char *text;

	if (result)
		return result;
	text = farewell_of(display)->text ?: "";
	result = memory_read_from_buffer(buf, count, &offset, text, strlen(text));
	cfa634_display_unlock(display);
	return result;
}

/* As in any file, the text before @offset stays. */
static int set_text(struct farewell *farewell, const char *buf, int offset, int count)
{
	char *text = kasprintf(GFP_KERNEL, "%.*s%.*s", offset, farewell->text ?: "", count, buf);

	if (!text)
		return -ENOMEM;
	kfree(farewell->text);
	farewell->text = text;
	return 0;
}

/* One printf may come as several writes, and only a binary attribute is told their offsets. */
static ssize_t farewell_write(struct file *file, struct kobject *kobj, cfa634_bin_attribute *attr,
			      char *buf, loff_t offset, size_t count)
{
	struct cfa634_display *display = to_cfa634_display(kobj_to_dev(kobj));
	int error;

	if (offset > MOST_BYTES || offset + count > MOST_BYTES || memchr(buf, '\0', count))
		return -EINVAL;

	error = cfa634_display_lock(display);
	if (error)
		return error;
	error = set_text(farewell_of(display), buf, offset, count);
	cfa634_display_unlock(display);
	return error ?: (ssize_t)count;
}
static BIN_ATTR_RW(farewell, 0);

static ssize_t farewell_backlight_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct cfa634_display *display = to_cfa634_display(dev);
	ssize_t result = cfa634_display_lock(display);
	const struct farewell *farewell;

	if (result)
		return result;
	farewell = farewell_of(display);
	if (farewell->sets_backlight)
		result = sysfs_emit(buf, "%u\n", farewell->backlight);
	else
		result = sysfs_emit(buf, KEEP_BACKLIGHT "\n");
	cfa634_display_unlock(display);
	return result;
}

static ssize_t farewell_backlight_store(struct device *dev, struct device_attribute *attr,
					const char *buf, size_t count)
{
	struct cfa634_display *display = to_cfa634_display(dev);
	bool sets_backlight = !sysfs_streq(buf, KEEP_BACKLIGHT);
	struct farewell *farewell;
	u8 level = 0;
	int error;

	if (sets_backlight && (kstrtou8(buf, 10, &level) || level > CFA634_LEVEL_MAX))
		return -EINVAL;

	error = cfa634_display_lock(display);
	if (error)
		return error;
	farewell = farewell_of(display);
	farewell->sets_backlight = sets_backlight;
	farewell->backlight = level;
	cfa634_display_unlock(display);
	return count;
}
static DEVICE_ATTR_RW(farewell_backlight);

/* Returns false if there is no memory. Requests such as a hold are ignored. */
static bool draw_text(struct cfa634_screen *screen, const char *text)
{
	const struct cfa634_dialect *terminal = &cfa634_dialect_terminal;
	void *parser = kzalloc(terminal->state_size, GFP_KERNEL);

	if (!parser)
		return false;
	cfa634_screen_reset(screen);
	screen->visible = true;
	while (*text)
		text += terminal->feed(parser, screen, text, strlen(text),
				       &(struct cfa634_outcome){});
	terminal->finish(parser, screen, &(struct cfa634_outcome){});
	kfree(parser);
	return true;
}

static void show_farewell(struct cfa634_display *display)
{
	const struct farewell *farewell = farewell_of(display);
	struct cfa634_sched *sched = cfa634_scheduler(display);
	struct cfa634_screen *screen = &display->screen;
	bool changed = false;

	/* The system may halt while the display is still being added. */
	if (!farewell)
		return;

	/* "echo >farewell" leaves a newline, which counts as no text. */
	if (farewell->text && !sysfs_streq(farewell->text, "")) {
		/* Show any partial line now, or the stop would draw it over the farewell. */
		cfa634_sched_flush(sched, ktime_get());
		changed = draw_text(screen, farewell->text);
	}
	if (farewell->sets_backlight) {
		screen->backlight = farewell->backlight;
		screen->backlight_blanked = false;
		changed = true;
	}
	if (changed)
		cfa634_sched_level_changed(sched, ktime_get());
}

static struct attribute *farewell_attrs[] = { &dev_attr_farewell_backlight.attr, NULL };
static cfa634_listed_bin_attribute *farewell_bin_attrs[] = { &bin_attr_farewell, NULL };

static umode_t backlight_attr_mode(struct kobject *kobj, struct attribute *attr, int nth)
{
	const struct cfa634_display *display = to_cfa634_display(kobj_to_dev(kobj));

	return display->model.features & CFA634_FEATURE_BACKLIGHT ? attr->mode : 0;
}

static const struct attribute_group farewell_group = {
	.attrs = farewell_attrs,
	.is_visible = backlight_attr_mode,
	.bin_attrs = farewell_bin_attrs,
};

CFA634_FRONT(farewell) = {
	.group = &farewell_group,
	.prepare = add_farewell,
	.halt = show_farewell,
};
