// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "display.h"
#include "memory.h"

const char *const feature_names[] = {
	"contrast", "backlight", "attributes", "big", "magnify", "firmware-marquee", "boot",
	"reboot", "info-screen", "direct", "font", "identity", NULL
};

const char *const attribute_names[] = { "bold", "dim", "underline", "blink", NULL };

static const char *advice(int error)
{
	switch (error) {
	case ENOENT:
		return "no such display; 'cfa634ctl doctor' says why";
	case ENXIO:
		return "no display answers there; 'cfa634ctl doctor' says why";
	case EACCES:
		return "permission denied; join the group dialout, or see 'cfa634ctl doctor'";
	case ENODEV:
		return "the display is gone; plug it in again, or see 'cfa634ctl doctor'";
	case ETIMEDOUT:
		return "timed out; check the display's power and its busy wire";
	case EIO:
		return "the link failed; check the cable, and see 'dmesg | grep cfa634'";
	case ENODATA:
		return "no answer; a Noritake answers on SBUSY, which must reach the port's RX";
	case EOPNOTSUPP:
		return "this model or wiring cannot do that; 'cfa634ctl info' lists what it can";
	default:
		return strerror(error);
	}
}

/* A display's other device files, and its ttys, are its children in sysfs. */
static bool belongs_to_a_display(const struct display *display)
{
	return !strcmp(link_name(format("%s/device", display->folder), "subsystem"), "cfa634");
}

static void fail_for_lack_of_ioctls(const struct display *display)
{
	if (belongs_to_a_display(display))
		fail("%s takes no ioctls; name its display, /dev/%s", display->path,
		     link_name(display->folder, "device"));
	fail("%s is not a display; a serial port needs 'cfa634ctl attach' first", display->path);
}

struct display open_display(const struct call *call, int mode, __u32 feature)
{
	struct display display = {
		.path = flag_value(call, "device") ?: DEFAULT_DEVICE,
		.sync = mode != O_RDONLY && flag_value(call, "sync"),
	};

	/* A serial port or a FIFO, named by mistake, must not block. */
	display.fd = open(display.path, mode | O_NOCTTY | O_NONBLOCK);
	if (display.fd < 0 || fcntl(display.fd, F_SETFL, 0))
		fail("%s: %s", display.path, advice(errno));
	display.folder = device_folder(display.path) ?: "";
	if (ioctl(display.fd, CFA634_IOC_GET_INFO, &display.info)) {
		if (errno == ENOTTY || errno == EINVAL)
			fail_for_lack_of_ioctls(&display);
		fail("%s: %s", display.path, advice(errno));
	}
	if (belongs_to_a_display(&display))
		display.folder = format("/sys/class/cfa634/%s",
					link_name(display.folder, "device"));
	if (feature & ~display.info.features)
		fail("%s: a %s on this link lacks '%s'; 'cfa634ctl info' lists what it has",
		     display.path, display.info.model, feature_names[ffs(feature) - 1]);
	return display;
}

bool try_ioctl(const struct display *display, unsigned long request, void *argument)
{
	if (ioctl(display->fd, request, argument) || (display->sync && fsync(display->fd))) {
		if (errno == EINVAL)
			return false;
		fail("%s: %s", display->path, advice(errno));
	}
	return true;
}

void do_ioctl(const struct display *display, unsigned long request, void *argument)
{
	if (!try_ioctl(display, request, argument))
		refuse("%s: a %s does not take these values; see --help", display->path,
		       display->info.model);
}

void print_and_sync(const struct display *display, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	if (vdprintf(display->fd, format, arguments) < 0 || fsync(display->fd))
		fail("%s: %s", display->path, advice(errno));
	va_end(arguments);
}

void set_attribute(const struct display *display, const char *name, const char *value)
{
	if (!write_attribute(display->folder, name, value))
		fail("%s: cannot set '%s': %s", display->path, name, advice(errno));
}

unsigned int flag_column(const struct call *call, const struct display *display)
{
	return flag_number(call, "column", 0, display->info.columns - 1, 0);
}

unsigned int flag_row(const struct call *call, const struct display *display)
{
	return flag_number(call, "row", 0, display->info.rows - 1, 0);
}

unsigned int parse_attributes(const char *list)
{
	char *rest = strdupa(list), *name;
	unsigned int attributes = 0;

	while ((name = strsep(&rest, ",")))
		attributes |= 1U << parse_choice("an attribute", name, attribute_names);
	return attributes;
}
