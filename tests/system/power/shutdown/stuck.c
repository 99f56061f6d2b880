// SPDX-License-Identifier: GPL-2.0
/*
 * Powers off with fourteen displays stuck, and a change on its way to each. One
 * of them is removed meanwhile, and one more is written to until the very end.
 */
#include <err.h>
#include <sys/reboot.h>
#include <unistd.h>

#include "faults.h"
#include "files.h"

#define MOST_UNITS 8

static void stick(const char *board, struct lcd *lcds, int count)
{
	const struct pairing *pairing = pairing_named(board);
	u32 faults = noticed_faults(pairing) & ~SIM_FAULT_LINK_ERROR;

	/* At shutdown the expander's own driver writes to it, and would add its bus's timeout. */
	if (ON_BOARD("cfah2004l-pcf8574"))
		faults &= ~SIM_FAULT_HANGS;
	if (lcd_start_many(lcds, count, pairing))
		errx(1, "%s does not start", board);
	for (int i = 0; i < count; i++)
		if (lcd_print(&lcds[i], "\f") || lcd_break(&lcds[i], faults))
			errx(1, "%s does not work", board);
}

/* Its link is freed while the shutdown waits for it, the first display. */
static void hang_up_soon(struct lcd *lcd)
{
	if (fork())
		return;
	sim_sleep_ns(300 * SIM_MS);
	_exit(sim_hang_up(&lcd->sim) ?: write_file("/dev", "kmsg", "<2>hung up\n"));
}

/* Its controller removes it after the last flush, which must not be waited for again. */
static void keep_writing(struct lcd *lcd)
{
	if (lcd_start(lcd, pairing_named("cfa634-spi-no-busy")) || lcd_print(lcd, "\f"))
		errx(1, "the healthy display does not work");
	if (fork())
		return;
	while (!write_all(lcd->fd, "x", 1))
		sim_sleep_ns(50 * SIM_MS);
	_exit(0);
}

int main(void)
{
	static const char *const boards[] = {
		"cfa634-tty", "cfa634-uart", "cfa634-spi", "cu24043-uart-cts", "cu24043-i80",
		"cfah2004l-pcf8574",
	};
	static struct lcd lcds[MOST_UNITS + ARRAY_SIZE(boards)], healthy;

	for (size_t i = 0; i < ARRAY_SIZE(boards); i++)
		stick(boards[i], &lcds[i], 1);
	stick("cfa634-gpio-eight", lcds + ARRAY_SIZE(boards), MOST_UNITS);
	keep_writing(&healthy);
	for (size_t i = 0; i < ARRAY_SIZE(lcds); i++)
		if (write_all(lcds[i].fd, "bye", 3))
			errx(1, "cannot write");
	hang_up_soon(&lcds[0]);

	write_file("/dev", "kmsg", "<2>powering off\n");
	return reboot(RB_POWER_OFF);
}
