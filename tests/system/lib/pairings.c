// SPDX-License-Identifier: GPL-2.0
#include "pairings.h"

#define CFA634 .model = "cfa634", .family = FAMILY_CRYSTALFONTZ, .columns = 20, .rows = 4
#define CFA632 .model = "cfa632", .family = FAMILY_CRYSTALFONTZ, .columns = 16, .rows = 2

const struct pairing pairings[] = {
	{ "cfa634-uart", CFA634, .link = LINK_SERDEV, .baud = 19200 },
	{ "cfa632-uart", CFA632, .link = LINK_SERDEV, .baud = 19200 },
	{ "cfa634-tty", CFA634, .link = LINK_TTY, .baud = 19200 },
	{ "cfa634-spi", CFA634, .link = LINK_SPI, .busy_wire = true },
	{ "cfa634-spi-no-busy", CFA634, .link = LINK_SPI },
	{ "cfa634-gpio", CFA634, .link = LINK_SPI_GPIO, .busy_wire = true },
	{ "cfa634-gpio-sleeping", CFA634, .link = LINK_SPI_GPIO, .busy_wire = true },
	{ "cfa634-gpio-polled", CFA634, .link = LINK_SPI_GPIO, .busy_wire = true },
	{ "cfa634-gpio-no-busy", CFA634, .link = LINK_SPI_GPIO },

	{ "cfa634-uart-2400", CFA634, .link = LINK_SERDEV, .baud = 2400, .special = true },
	{ "cfa634-uart-port-powered", CFA634, .link = LINK_SERDEV, .baud = 19200, .special = true },
	{ "cfa634-tty-port-powered", CFA634, .link = LINK_TTY, .baud = 19200, .special = true },
	{ "cfa632-tty", CFA632, .link = LINK_TTY, .baud = 19200, .special = true },
	{ "cfa634-32-ttys", CFA634, .link = LINK_TTY, .baud = 19200, .special = true },
	{ "cfa634-spi-too-fast", CFA634, .link = LINK_SPI, .special = true },
	{ "cfa634-gpio-eight", CFA634, .link = LINK_SPI_GPIO, .busy_wire = true, .special = true },
	{ "cfa634-bare-pins", CFA634, .link = LINK_SPI_GPIO, .special = true },
	{ "cfa634-bare-sleeping-pins", CFA634, .link = LINK_SPI_GPIO, .special = true },
	{ "cfa634-spidev", CFA634, .link = LINK_SPI, .special = true },
	{ }
};

const struct pairing *pairing_named(const char *board)
{
	for (const struct pairing *pairing = pairings; pairing->board; pairing++)
		if (ON_BOARD(board))
			return pairing;
	return NULL;
}

bool is_first_of_its_model(const struct pairing *wanted)
{
	for (const struct pairing *pairing = pairings; pairing->board; pairing++)
		if (ALL_PAIRINGS && !strcmp(pairing->model, wanted->model))
			return !strcmp(pairing->board, wanted->board);
	return false;
}
