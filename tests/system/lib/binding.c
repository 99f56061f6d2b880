// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/cfa634.h>
#include <linux/tty.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "binding.h"
#include "files.h"

static int resolve(char resolved[BINDING_PATH_SIZE], const char *folder, const char *name)
{
	char path[PATH_MAX], real[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	if (!realpath(path, real))
		return -errno;
	return memccpy(resolved, real, '\0', BINDING_PATH_SIZE) ? 0 : -ENAMETOOLONG;
}

int binding_find(struct binding *binding, const struct lcd *lcd)
{
	if (lcd->pairing.link == LINK_TTY)
		return 0;
	return resolve(binding->device, lcd->sysfs, "device") ?:
	       resolve(binding->bound, binding->device,
		       lcd->pairing.link == LINK_SPI_GPIO ? ".." : ".") ?:
	       resolve(binding->driver, binding->bound, "driver");
}

int lcd_unbind(const struct lcd *lcd, const struct binding *binding)
{
	int discipline = N_TTY;

	if (lcd->pairing.link == LINK_TTY)
		return ioctl(lcd->tty, TIOCSETD, &discipline) ? -errno : 0;
	return write_file(binding->driver, "unbind", basename(binding->bound));
}

int lcd_bind(struct lcd *lcd, const struct binding *binding)
{
	if (lcd->pairing.link == LINK_TTY)
		return lcd_attach(lcd);
	return write_file(binding->driver, "bind", basename(binding->bound));
}

/* The name of the first entry of @folder that fits @pattern. */
static int find_name(char name[CFA634_NAME_SIZE], const char *folder, const char *pattern)
{
	char path[PATH_MAX];
	glob_t found;

	snprintf(path, sizeof(path), "%s/%s", folder, pattern);
	if (glob(path, 0, NULL, &found))
		return -ENODEV;
	snprintf(name, CFA634_NAME_SIZE, "%s", basename(found.gl_pathv[0]));
	globfree(&found);
	return 0;
}

int lcd_reopen(struct lcd *lcd, const struct binding *binding)
{
	struct cfa634_tty_node node;
	int err;

	if (lcd->fd >= 0)
		close(lcd->fd);
	lcd->fd = -1;

	if (lcd->pairing.link == LINK_TTY)
		err = ioctl(lcd->tty, CFA634_IOC_TTY_GET_NODE, &node) ? -errno : 0;
	else
		err = find_name(node.name, binding->device, "cfa634/*");
	if (err)
		return err;

	lcd_set_number(lcd, abs(atoi(node.name + strlen("cfa634"))));
	lcd->fd = lcd_open(lcd, "", O_RDWR);
	return lcd->fd < 0 ? lcd->fd : 0;
}

int want_framebuffers(bool wanted)
{
	return write_file("/sys/module/cfa634/parameters", "framebuffer", wanted ? "1" : "0");
}

int lcd_open_framebuffer(const struct lcd *lcd, int flags)
{
	char name[CFA634_NAME_SIZE], path[LCD_PATH_SIZE];
	int fd, err = find_name(name, lcd->sysfs, "fb[0-9]*");

	if (err)
		return err;
	snprintf(path, sizeof(path), "/dev/%s", name);
	fd = open(path, flags | O_CLOEXEC);
	return fd < 0 ? -errno : fd;
}
