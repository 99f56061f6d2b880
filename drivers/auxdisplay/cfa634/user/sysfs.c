// SPDX-License-Identifier: GPL-2.0
/* The attributes that Documentation/ABI/testing/sysfs-class-cfa634 describes. */
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../core/front.h"

/* A level or a switch, which is one byte of the screen */
struct screen_attribute {
	struct device_attribute attribute;
	size_t offset;
	bool is_switch;
	bool shows;	/* It affects the picture, so setting it is a change. */
};

static u8 *field_of(struct cfa634_display *display, const struct screen_attribute *field)
{
	return (u8 *)&display->screen + field->offset;
}

static ssize_t field_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct screen_attribute *field = container_of(attr, struct screen_attribute, attribute);
	struct cfa634_display *display = to_cfa634_display(dev);
	int error = cfa634_display_lock(display);
	u8 value;

	if (error)
		return error;
	value = *field_of(display, field);
	cfa634_display_unlock(display);
	return sysfs_emit(buf, "%u\n", value);
}

static ssize_t field_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct screen_attribute *field = container_of(attr, struct screen_attribute, attribute);
	struct cfa634_display *display = to_cfa634_display(dev);
	bool on;
	u8 value;
	int error;

	if (field->is_switch) {
		if (kstrtobool(buf, &on))
			return -EINVAL;
		value = on;
	} else if (kstrtou8(buf, 10, &value) || value > CFA634_LEVEL_MAX) {
		return -EINVAL;
	}

	error = cfa634_display_lock(display);
	if (error)
		return error;
	*field_of(display, field) = value;
	if (field->shows)
		cfa634_sched_level_changed(cfa634_scheduler(display), ktime_get());
	cfa634_display_unlock(display);
	return count;
}

#define SCREEN_ATTR(name, field, ...)						\
	struct screen_attribute screen_attr_##name = {				\
		.attribute = __ATTR(name, 0644, field_show, field_store),	\
		.offset = offsetof(struct cfa634_screen, field),		\
		__VA_ARGS__							\
	}

static SCREEN_ATTR(contrast, contrast, .shows = true);
static SCREEN_ATTR(backlight, backlight, .shows = true);
static SCREEN_ATTR(visible, visible, .is_switch = true, .shows = true);
static SCREEN_ATTR(wrap, wrap, .is_switch = true);
static SCREEN_ATTR(scroll, scroll, .is_switch = true);

static const char *const cursor_names[] = {
	[CFA634_CURSOR_HIDDEN] = "hidden",
	[CFA634_CURSOR_UNDERLINE] = "underline",
	[CFA634_CURSOR_BLOCK] = "block",
	[CFA634_CURSOR_INVERT] = "invert",
};

static ssize_t cursor_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct cfa634_display *display = to_cfa634_display(dev);
	int error = cfa634_display_lock(display);
	enum cfa634_cursor_style style;

	if (error)
		return error;
	style = cfa634_screen_get_cursor(&display->screen);
	cfa634_display_unlock(display);
	return sysfs_emit(buf, "%s\n", cursor_names[style]);
}

static ssize_t cursor_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct cfa634_display *display = to_cfa634_display(dev);
	int style = sysfs_match_string(cursor_names, buf);
	int error = style < 0 ? style : cfa634_display_lock(display);

	if (error)
		return error;
	cfa634_screen_set_cursor(&display->screen, style);
	cfa634_display_changed(display);
	cfa634_display_unlock(display);
	return count;
}
static DEVICE_ATTR_RW(cursor);

static ssize_t redraw_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct cfa634_display *display = to_cfa634_display(dev);
	int error = sysfs_streq(buf, "1") ? cfa634_display_lock(display) : -EINVAL;

	if (error)
		return error;
	cfa634_sched_redraw(cfa634_scheduler(display), ktime_get());
	cfa634_display_unlock(display);
	return count;
}
static DEVICE_ATTR_WO(redraw);

/* One of the scheduler's settings */
struct tunable_attribute {
	struct device_attribute attribute;
	enum cfa634_tunable which;
};

static enum cfa634_tunable tunable_of(struct device_attribute *attr)
{
	return container_of(attr, struct tunable_attribute, attribute)->which;
}

static ssize_t tunable_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct cfa634_display *display = to_cfa634_display(dev);
	int error = cfa634_display_lock(display);
	unsigned int value;

	if (error)
		return error;
	value = cfa634_sched_tunable(cfa634_scheduler(display), tunable_of(attr));
	cfa634_display_unlock(display);
	return sysfs_emit(buf, "%u\n", value);
}

static ssize_t tunable_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct cfa634_display *display = to_cfa634_display(dev);
	unsigned int value;
	int error;

	error = kstrtouint(buf, 10, &value) ? -EINVAL : cfa634_display_lock(display);
	if (error)
		return error;
	error = cfa634_sched_tune(cfa634_scheduler(display), tunable_of(attr), value, ktime_get());
	cfa634_display_unlock(display);
	return error ?: (ssize_t)count;
}

#define TUNABLE_ATTR(name, tunable)						\
	struct tunable_attribute tunable_attr_##name = {			\
		.attribute = __ATTR(name, 0644, tunable_show, tunable_store),	\
		.which = tunable,						\
	}

static TUNABLE_ATTR(refresh_ms, CFA634_REFRESH_MS);
static TUNABLE_ATTR(settle_ms, CFA634_SETTLE_MS);
static TUNABLE_ATTR(scroll_step_ms, CFA634_SCROLL_STEP_MS);
static TUNABLE_ATTR(alert_ms, CFA634_ALERT_MS);
static TUNABLE_ATTR(idle_ms, CFA634_IDLE_MS);
static TUNABLE_ATTR(idle_backlight, CFA634_IDLE_BACKLIGHT);

static int change_model(struct cfa634_display *display, u8 *field, u8 value)
{
	int error = cfa634_display_lock(display);

	if (error)
		return error;
	if (*field != value) {
		WRITE_ONCE(*field, value);
		cfa634_model_share_rom(&display->model, &display->screen);
		cfa634_sched_model_changed(cfa634_scheduler(display), ktime_get());
	}
	cfa634_display_unlock(display);
	return 0;
}

static ssize_t shortcuts_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_cfa634_display(dev)->model.shortcuts));
}

static ssize_t shortcuts_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct cfa634_display *display = to_cfa634_display(dev);
	bool on;

	return kstrtobool(buf, &on) ?: change_model(display, &display->model.shortcuts, on) ?:
	       (ssize_t)count;
}
static DEVICE_ATTR_RW(shortcuts);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct cfa634_model *model = &to_cfa634_display(dev)->model;

	return sysfs_emit(buf, "%s\n", model->panel->roms[READ_ONCE(model->rom)]);
}

static ssize_t rom_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	struct cfa634_display *display = to_cfa634_display(dev);
	int rom = __sysfs_match_string(display->model.panel->roms, -1, buf);

	return rom < 0 ? rom : change_model(display, &display->model.rom, rom) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(rom);

static const char *status_name(int error)
{
	switch (error) {
	case 0:
		return "ok";
	case -ETIMEDOUT:
		return "stuck";
	case -ENXIO:
		return "absent";
	default:
		return "error";
	}
}

static ssize_t status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct cfa634_display *display = to_cfa634_display(dev);
	int error = cfa634_display_lock(display);

	if (error)
		return error;
	error = cfa634_sched_health(cfa634_scheduler(display)).error;
	cfa634_display_unlock(display);
	return sysfs_emit(buf, "%s\n", status_name(error));
}
static DEVICE_ATTR_RO(status);

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_cfa634_display(dev)->model.panel->name);
}
static DEVICE_ATTR_RO(model);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_cfa634_display(dev)->model.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_cfa634_display(dev)->model.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t link_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_cfa634_display(dev)->link_name);
}
static DEVICE_ATTR_RO(link);

static ssize_t port_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_cfa634_display(dev)->port_name);
}
static DEVICE_ATTR_RO(port);

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_cfa634_display(dev)->label);
}
static DEVICE_ATTR_RO(label);

static struct attribute *display_attrs[] = {
	&screen_attr_contrast.attribute.attr,
	&screen_attr_backlight.attribute.attr,
	&screen_attr_visible.attribute.attr,
	&screen_attr_wrap.attribute.attr,
	&screen_attr_scroll.attribute.attr,
	&dev_attr_cursor.attr,
	&dev_attr_redraw.attr,
	&tunable_attr_refresh_ms.attribute.attr,
	&tunable_attr_settle_ms.attribute.attr,
	&tunable_attr_scroll_step_ms.attribute.attr,
	&tunable_attr_alert_ms.attribute.attr,
	&tunable_attr_idle_ms.attribute.attr,
	&tunable_attr_idle_backlight.attribute.attr,
	&dev_attr_shortcuts.attr,
	&dev_attr_rom.attr,
	&dev_attr_status.attr,
	&dev_attr_model.attr,
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_link.attr,
	&dev_attr_port.attr,
	&dev_attr_label.attr,
	NULL
};

static bool is_of_backlight(const struct attribute *attr)
{
	return attr == &screen_attr_backlight.attribute.attr ||
	       attr == &tunable_attr_idle_ms.attribute.attr ||
	       attr == &tunable_attr_idle_backlight.attribute.attr;
}

static umode_t display_attr_mode(struct kobject *kobj, struct attribute *attr, int nth)
{
	const struct cfa634_display *display = to_cfa634_display(kobj_to_dev(kobj));
	u32 features = display->model.features;

	if ((attr == &screen_attr_contrast.attribute.attr &&
	     !(features & CFA634_FEATURE_CONTRAST)) ||
	    (is_of_backlight(attr) && !(features & CFA634_FEATURE_BACKLIGHT)) ||
	    (attr == &dev_attr_port.attr && !display->port_name) ||
	    (attr == &dev_attr_label.attr && !display->label))
		return 0;
	return attr->mode;
}

static const struct attribute_group display_group = {
	.attrs = display_attrs,
	.is_visible = display_attr_mode,
};

CFA634_FRONT(sysfs) = {
	.group = &display_group,
};
