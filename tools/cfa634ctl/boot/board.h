/* SPDX-License-Identifier: GPL-2.0 */
/* What differs between Raspberry Pis */
#ifndef CFA634CTL_BOOT_BOARD_H
#define CFA634CTL_BOOT_BOARD_H

#include "../memory.h"

#define DEVICE_TREE	"/sys/firmware/devicetree/base"

/* The chips of the Zero and the Pi 1 to 3 are alike here. */
enum chip { NO_PI = 0, PI_3 = 1, PI_4 = 2, PI_5 = 4 };

enum board_trait {
	/* Bluetooth has uart0, and leaves the mini UART to the header. */
	BLUETOOTH_ON_UART0 = 1,
	/* The GPIOs above 27 can be wired too. */
	ALL_GPIOS = 2,
	/* Analogue audio, which takes the PWM or its clock */
	AUDIO_JACK = 4,
};

/*
 * @filters are the sections of config.txt that it reads, and @type and @serial
 * what two other filters compare. They are NULL or -1 if unknown.
 */
struct board {
	const char *compatible;
	const char *name;
	enum chip chip;
	const char *filters;
	int type;
	unsigned int traits;
	long long serial;
	const char *tree;
};

enum port_kind { UART, SPI, I2C };
enum { TXD, RXD, CTS, RTS };
enum { MISO, MOSI, SCLK, FIRST_SELECT };
enum { SDA, SCL };

enum port_trait {
	/* It drives no pin until its own overlay is loaded. */
	NEEDS_OVERLAY = 1,
	/* That overlay's name ends in -pi5. */
	PI5_OVERLAY = 2,
	MINI_UART = 4,
	/* It lacks the display's SPI mode, and cannot go as slowly as the display needs. */
	AUXILIARY_SPI = 8,
};

/*
 * @name is its alias in the device tree, and @switches match the dtparam names
 * that turn it on and off. A UART has the low 24 bits of its address in
 * @address.
 *
 * An I2C bus that an overlay makes has that overlay's @line, and its path as its
 * @name. @nicknames match what users call it, which the loader does not understand.
 */
struct port {
	unsigned int chips;
	const char *name;
	enum port_kind kind;
	unsigned int traits;
	unsigned int pin_count;
	unsigned char pins[6];
	const char *switches;
	unsigned int address;
	const struct line *line;
	const char *nicknames;
};

/* Ends with an empty one. */
extern const struct port ports[];

/* The chip is NO_PI on any other machine. */
const struct board *find_board(const char *root);
const struct port *find_port(const struct board *board, const char *name);
/* How many of its GPIOs can be wired */
unsigned int gpio_count(const struct board *board);
/* Where a GPIO is on the 40-pin header, or 0 */
unsigned int header_pin(unsigned int gpio);

#endif
