// SPDX-License-Identifier: GPL-2.0
/* Powers off with every display stuck, and a change on its way to each. */
#include <err.h>
#include <sys/reboot.h>

#include "faults.h"
#include "files.h"

#define MOST_UNITS 8

static void stick(const char *board, struct lcd *lcds, int count)
{
	const struct pairing *pairing = pairing_named(board);
	u32 faults = noticed_faults(pairing) & ~SIM_FAULT_LINK_ERROR;

	if (lcd_start_many(lcds, count, pairing))
		errx(1, "%s does not start", board);
	for (int i = 0; i < count; i++)
		if (lcd_print(&lcds[i], "\f") || lcd_break(&lcds[i], faults))
			errx(1, "%s does not work", board);
}

int main(void)
{
	static const char *const boards[] = {
		"cfa634-uart", "cfa634-tty", "cfa634-spi", "cu24043-uart-cts", "cu24043-i80",
		"cfah2004l-pcf8574",
	};
	static struct lcd lcds[MOST_UNITS + ARRAY_SIZE(boards)];

	stick("cfa634-gpio-eight", lcds, MOST_UNITS);
	for (size_t i = 0; i < ARRAY_SIZE(boards); i++)
		stick(boards[i], &lcds[MOST_UNITS + i], 1);
	for (size_t i = 0; i < ARRAY_SIZE(lcds); i++)
		if (write_all(lcds[i].fd, "bye", 3))
			errx(1, "cannot write");

	write_file("/dev", "kmsg", "<2>powering off\n");
	return reboot(RB_POWER_OFF);
}
