/* SPDX-License-Identifier: GPL-2.0 */
/* The pairings of a display with a link that tests run on. */
#ifndef TESTS_PAIRINGS_H
#define TESTS_PAIRINGS_H

#include <stdbool.h>
#include <string.h>

enum family { FAMILY_CRYSTALFONTZ, FAMILY_NORITAKE, FAMILY_HD44780 };

enum link { LINK_SERDEV, LINK_TTY, LINK_SPI, LINK_SPI_GPIO, LINK_PARALLEL, LINK_I2C };

/**
 * struct pairing - a board, and what a test may assume about it
 * @board: its name in tests/sim/boards
 * @model: the simulator's name for the display
 * @family: whose commands it takes
 * @link: how it is wired
 * @columns: its width
 * @rows: its height
 * @baud: on a serial link
 * @i2c_khz: the true speed of its I2C bus, if it has one
 * @busy_wire: the host can see when it is busy
 * @special: the common tests leave it out
 * @rare: but it is a wiring of its own, so the fault tests do not
 * @variant: and another module or board, so nor does the long round of common.c
 */
struct pairing {
	const char *board;
	const char *model;
	enum family family;
	enum link link;
	int columns;
	int rows;
	unsigned int baud;
	unsigned int i2c_khz;
	bool busy_wire;
	bool special;
	bool rare;
	bool variant;
};

/* Conditions on "pairing", which choose the variants of a fixture. Join them with && and ||. */
#define ALL_PAIRINGS		(!pairing->special)
#define OF_FAMILY(which)	(ALL_PAIRINGS && pairing->family == (which))
#define OVER_LINK(which)	(ALL_PAIRINGS && pairing->link == (which))
#define ON_BOARD(name)		(!strcmp(pairing->board, name))
#define ON_USB			(!!strstr(pairing->board, "-usb"))
#define ON_MCP_EXPANDER		(!!strstr(pairing->board, "-mcp"))
#define OVER_I2C		(pairing->link == LINK_I2C)
#define ONE_PAIRING		ON_BOARD("cfa634-uart")
#define ONE_OF_EACH_MODEL	is_first_of_its_model(pairing)

/* Ends with a NULL board. */
extern const struct pairing pairings[];

/* The pairing for @board, or NULL. */
const struct pairing *pairing_named(const char *board);

/* Among the pairings that are not special. */
bool is_first_of_its_model(const struct pairing *pairing);

#endif
