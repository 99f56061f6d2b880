// SPDX-License-Identifier: GPL-2.0
/*
 * Shows text, a custom glyph and a bar on any model of display.
 *
 *   cc -o battery example.c && ./battery [DEVICE]
 */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/cfa634.h>

#define PERCENT 75

int main(int argc, char **argv)
{
	const char *path = argc > 1 ? argv[1] : "/dev/cfa634";
	struct cfa634_glyph battery = {
		.index = 0,
		.dots = { 0x0e, 0x1b, 0x11, 0x11, 0x1f, 0x1f, 0x1f, 0x00 },
	};
	struct cfa634_bar bar = {
		.row = 1,
		.direction = CFA634_BAR_RIGHT,
		.style = CFA634_BAR_SOLID,
	};
	struct cfa634_info info;
	int fd = open(path, O_WRONLY);

	if (fd < 0 || ioctl(fd, CFA634_IOC_GET_INFO, &info))
		err(1, "%s", path);

	/* Glyph 0 is the character U+E000. */
	if (ioctl(fd, CFA634_IOC_SET_GLYPH, &battery) ||
	    dprintf(fd, "\f\ue000 Battery %d%%", PERCENT) < 0)
		err(1, "cannot write the text");

	bar.cells = info.columns;
	bar.length = info.columns * info.cell_width * PERCENT / 100;
	if (ioctl(fd, CFA634_IOC_BAR, &bar))
		err(1, "cannot draw the bar");

	/* fsync() is optional. It waits for the display, and reports a broken link. */
	if (fsync(fd))
		err(1, "cannot reach the display");
	return 0;
}
