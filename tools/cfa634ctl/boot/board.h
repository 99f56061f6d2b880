/* SPDX-License-Identifier: GPL-2.0 */
/* The differences between Raspberry Pi models: their chips, ports and pins */
#ifndef CFA634CTL_BOOT_BOARD_H
#define CFA634CTL_BOOT_BOARD_H

#include "../memory.h"

#define DEVICE_TREE	"/sys/firmware/devicetree/base"

/* PI_3 also covers the Zero, the Pi 1 and the Pi 2, whose chips have the same ports. */
enum chip { NO_PI = 0, PI_3 = 1, PI_4 = 2, PI_5 = 4 };

enum board_trait {
	/* Bluetooth uses uart0, so the header pins get the mini UART. */
	BLUETOOTH_ON_UART0 = 1,
	/* The GPIOs above 27 can be wired too. */
	ALL_GPIOS = 2,
	/* The board has analogue audio, which uses the PWM controller or its clock. */
	AUDIO_JACK = 4,
};

/*
 * @filters lists the model filters of config.txt that this board passes, such as
 * "pi4|pi400". @type is the number that [board-type=N] tests, and @serial is the one
 * that [0xSERIAL] tests. Each of the three is NULL or -1 if it is unknown.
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
	/* The port is connected to no pins until its own overlay is loaded. */
	NEEDS_OVERLAY = 1,
	/* The name of the port's overlay ends in -pi5. */
	PI5_OVERLAY = 2,
	MINI_UART = 4,
	/* This controller lacks the display's SPI mode, and cannot run slowly enough for it. */
	AUXILIARY_SPI = 8,
};

/*
 * A UART, SPI or I2C controller. @name is its alias in the device tree. @switches is a
 * pattern for the dtparam names that turn it on and off. For a UART, @address is the
 * low 24 bits of its register address.
 *
 * For an I2C bus that an overlay creates, @line is the line that loads the overlay,
 * and @name is the bus's path in the device tree. @nicknames is then a pattern for the
 * names that users give the bus, such as i2c3, which the boot loader does not
 * understand.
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

/* The ports of all chips. The array ends with an entry whose name is NULL. */
extern const struct port ports[];

/* Identifies the board. If the machine is not a Raspberry Pi, the result's chip is NO_PI. */
const struct board *find_board(const char *root);
const struct port *find_port(const struct board *board, const char *name);
/* Returns how many of the board's GPIOs can be wired to a display. */
unsigned int gpio_count(const struct board *board);
/* Returns the GPIO's pin number on the 40-pin header, or 0 if it is not on the header. */
unsigned int header_pin(unsigned int gpio);

#endif
