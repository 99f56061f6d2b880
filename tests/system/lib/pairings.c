// SPDX-License-Identifier: GPL-2.0
#include "pairings.h"

#define CFA634 .model = "cfa634", .family = FAMILY_CRYSTALFONTZ, .columns = 20, .rows = 4
#define CFA632 .model = "cfa632", .family = FAMILY_CRYSTALFONTZ, .columns = 16, .rows = 2

#define SIZE(width, height)	.columns = (width), .rows = (height)
#define FASTEST_SERDEV		.link = LINK_SERDEV, .baud = 115200
#define RARE			.special = true, .rare = true
#define VARIANT			RARE, .variant = true
#define PARALLEL		.link = LINK_PARALLEL
#define CU_Y(...)		.model = "cu24043", .family = FAMILY_NORITAKE, SIZE(__VA_ARGS__)
#define CU24043			CU_Y(24, 4)
#define HD44780_LIKE(name, ...)	.model = name, .family = FAMILY_HD44780, PARALLEL, SIZE(__VA_ARGS__)
#define HD44780(...)		HD44780_LIKE("cfah2004l", __VA_ARGS__)
#define HD44780_CLONE		HD44780_LIKE("hd44780-clone", 20, 4)
#define I2C(khz)		.link = LINK_I2C, .i2c_khz = (khz)
#define BACKPACK(...)		.model = "cfah2004l", .family = FAMILY_HD44780, SIZE(__VA_ARGS__)
#define CLONE_BACKPACK		.model = "hd44780-clone", .family = FAMILY_HD44780, SIZE(20, 4)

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

	{ "cfa634-uart-1200", CFA634, .link = LINK_SERDEV, .baud = 1200, .special = true },
	{ "cfa634-uart-2400", CFA634, .link = LINK_SERDEV, .baud = 2400, .special = true },
	{ "cfa634-uart-4800", CFA634, .link = LINK_SERDEV, .baud = 4800, .special = true },
	{ "cfa634-uart-9600", CFA634, .link = LINK_SERDEV, .baud = 9600, .special = true },
	{ "cfa634-uart-38400", CFA634, .link = LINK_SERDEV, .baud = 38400, .special = true },
	{ "cfa634-uart-no-speed", CFA634, .link = LINK_SERDEV, .baud = 19200, .special = true },
	{ "cfa634-uart-levels", CFA634, .link = LINK_SERDEV, .baud = 19200, .special = true },
	{ "cfa634-uart-no-marquee", CFA634, .link = LINK_SERDEV, .baud = 19200, .special = true },
	{ "cfa634-uart-marquee", CFA634, .link = LINK_SERDEV, .baud = 19200, .special = true },
	{ "cfa634-uart-wary", CFA634, .link = LINK_SERDEV, .baud = 19200, .special = true },
	{ "cfa634-uart-wrong-speed", CFA634, .link = LINK_SERDEV, .baud = 19200, .special = true },
	{ "cfa634-uart-bad-rom", CFA634, .link = LINK_SERDEV, .baud = 19200, .special = true },
	{ "cfa634-uart-too-bright", CFA634, .link = LINK_SERDEV, .baud = 19200, .special = true },
	{ "cfa634-uart-bad-contrast", CFA634, .link = LINK_SERDEV, .baud = 19200, .special = true },
	{ "cfa634-three-uarts", CFA634, .link = LINK_SERDEV, .baud = 19200, .special = true },
	{ "cfa634-uart-port-powered", CFA634, .link = LINK_SERDEV, .baud = 19200, .special = true },
	{ "cfa634-tty-port-powered", CFA634, .link = LINK_TTY, .baud = 19200, .special = true },
	{ "cfa634-usb", CFA634, .link = LINK_TTY, .baud = 19200, RARE },
	{ "cfa632-tty", CFA632, .link = LINK_TTY, .baud = 19200, RARE },
	{ "cfa634-two-port-card", CFA634, .link = LINK_TTY, .baud = 19200, .special = true },
	{ "cfa634-32-ttys", CFA634, .link = LINK_TTY, .baud = 19200, .special = true },
	{ "cfa634-spi-too-fast", CFA634, .link = LINK_SPI, .special = true },
	{ "cfa634-gpio-eight", CFA634, .link = LINK_SPI_GPIO, .busy_wire = true, .special = true },
	{ "cfa634-gpio-posted", CFA634, .link = LINK_SPI_GPIO, .busy_wire = true, RARE },
	{ "cfa634-gpio-two-sleeping", CFA634, .link = LINK_SPI_GPIO, .busy_wire = true,
	  .special = true },
	{ "cfa634-bare-pins", CFA634, .link = LINK_SPI_GPIO, .special = true },
	{ "cfa634-bare-sleeping-pins", CFA634, .link = LINK_SPI_GPIO, .special = true },
	{ "cfa634-spidev", CFA634, .link = LINK_SPI, .special = true },

	{ "cu24043-uart", CU24043, .link = LINK_SERDEV, .baud = 38400 },
	{ "cu24043-uart-busy", CU24043, FASTEST_SERDEV, .busy_wire = true },
	{ "cu24043-uart-cts", CU24043, FASTEST_SERDEV, .busy_wire = true },
	{ "cu24043-i80", CU24043, PARALLEL, .busy_wire = true },
	{ "cfah2004l-4bit", HD44780(20, 4) },
	{ "cfah2004l-8bit-rw", HD44780(20, 4), .busy_wire = true },
	{ "cfah2004l-pcf8574", HD44780(20, 4), .i2c_khz = 100, .busy_wire = true },

	{ "cu24043-uart-9600", CU24043, .link = LINK_SERDEV, .baud = 9600, .special = true },
	{ "cu24043-uart-19200", CU24043, .link = LINK_SERDEV, .baud = 19200, .special = true },
	{ "cu24043-uart-115200", CU24043, FASTEST_SERDEV, .special = true },
	{ "cu24043-uart-busy-low", CU24043, FASTEST_SERDEV, .busy_wire = true, RARE },
	{ "cu24043-uart-20x2", CU_Y(20, 2), .link = LINK_SERDEV, .baud = 38400, .special = true },
	{ "cu24043-tty", CU24043, .link = LINK_TTY, .baud = 38400, RARE },
	{ "cu24043-tty-cts", CU24043, .link = LINK_TTY, .baud = 115200, .busy_wire = true, RARE },
	{ "cu24043-usb-cts", CU24043, .link = LINK_TTY, .baud = 115200, .busy_wire = true, RARE },
	{ "cu24043-i80-sleeping", CU24043, PARALLEL, .busy_wire = true, RARE },
	{ "cu24043-i80-rd", CU24043, PARALLEL, RARE },
	{ "cu24043-i80-no-busy", CU24043, PARALLEL, RARE },
	{ "cu24043-i80-posted", CU24043, PARALLEL, RARE },
	{ "cu24043-bare-pins", CU24043, PARALLEL, .special = true },

	{ "cfah2004l-8bit", HD44780(20, 4), RARE },
	{ "cfah2004l-4bit-rw", HD44780(20, 4), .busy_wire = true, RARE },
	{ "cfah2004l-sleeping", HD44780(20, 4), .busy_wire = true, RARE },
	{ "cfah2004l-posted", HD44780(20, 4), .busy_wire = true, RARE },
	{ "cfah2004l-clone", HD44780_CLONE, RARE },
	{ "ws0010-4bit", HD44780(20, 4), .special = true },
	{ "ws0010-8bit-rw", HD44780(20, 4), .busy_wire = true, .special = true },
	{ "cfah2004l-8x1", HD44780(8, 1), .special = true },
	{ "cfah2004l-16x2", HD44780(16, 2), .special = true },
	{ "cfah2004l-16x4", HD44780(16, 4), .special = true },
	{ "cfah2004l-40x2", HD44780(40, 2), .special = true },
	{ "cfah2004l-bare-pins", HD44780(20, 4), .special = true },
	{ "hd44780-16x1-split", HD44780(16, 1), .special = true },
	{ "hd44780-16x4-wide", HD44780(16, 4), .special = true },
	{ "mainline-16x2", HD44780(16, 2), .special = true },
	{ "mainline-20x2", HD44780(20, 2), .special = true },
	{ "mainline-4bit", HD44780(20, 4), .special = true },
	{ "mainline-8bit", HD44780(20, 4), .special = true },
	{ "mainline-pcf8574", HD44780(20, 4), .i2c_khz = 100, .special = true },
	{ "mainline-clone", HD44780_CLONE, .special = true },

	{ "cfah2004l-40x4", HD44780(40, 4), .special = true },
	{ "cfah2004l-40x4-rw", HD44780(40, 4), .busy_wire = true, VARIANT },
	{ "cfah2004l-pwm", HD44780(20, 4), .special = true },
	{ "cfah2004l-a02", HD44780(20, 4), VARIANT },
	{ "cfah2004l-cyrillic", HD44780(20, 4), VARIANT },
	{ "cfah2004l-mcp23008", HD44780(20, 4), .i2c_khz = 100, VARIANT },
	{ "cfah2004l-mcp23017", HD44780(16, 2), .i2c_khz = 100, .busy_wire = true, VARIANT },
	{ "hd44780-bad-rom", HD44780(20, 4), .special = true },
	{ "hd44780-two-enables-16x2", HD44780(16, 2), .special = true },

	{ "cfah2004l-i2c", BACKPACK(20, 4), I2C(100) },
	{ "cfah2004l-i2c-400k", CLONE_BACKPACK, I2C(400), .special = true },
	{ "cfah2004l-i2c-1m", CLONE_BACKPACK, I2C(1000), .special = true },
	{ "cfah2004l-i2c-10k", BACKPACK(20, 4), I2C(10), .special = true },
	{ "cfah2004l-i2c-undeclared", CLONE_BACKPACK, I2C(1000), .special = true },
	{ "cfah2004l-i2c-short", BACKPACK(20, 4), I2C(100), .special = true },
	{ "cfah2004l-i2c-smbus", BACKPACK(20, 4), I2C(100), .special = true },
	{ "cfah2004l-i2c-smbus-byte", BACKPACK(20, 4), I2C(100), .special = true },
	{ "cfah2004l-i2c-lcm1602", BACKPACK(16, 2), I2C(100), .special = true },
	{ "cfah2004l-i2c-mjkdz", BACKPACK(20, 4), I2C(100), .special = true },
	{ "cfah2004l-i2c-40x4", BACKPACK(40, 4), I2C(100), VARIANT },
	{ "cfah2004l-i2c-pwm", BACKPACK(20, 4), I2C(100), VARIANT },
	{ "cfah2004l-i2c-bare", BACKPACK(20, 4), I2C(100), .special = true },
	{ "cfah2004l-i2c-bare-16x2", BACKPACK(16, 2), I2C(100), .special = true },
	{ "ws0010-i2c", BACKPACK(20, 4), I2C(100), .special = true },
	{ "hd44780-i2c-same-pin", BACKPACK(20, 4), I2C(100), .special = true },
	{ "hd44780-i2c-pin-8", BACKPACK(20, 4), I2C(100), .special = true },
	{ "cfa634-i2c", CFA634, I2C(100) },
	{ "cfa632-i2c", CFA632, I2C(100), VARIANT },
	{ "cfa634-i2c-smbus", CFA634, I2C(100), .special = true },
	{ "cfa634-i2c-short", CFA634, I2C(100), .special = true },
	{ "cfa634-i2c-smbus-byte", CFA634, I2C(100), .special = true },
	{ "cfa634-i2c-bare", CFA634, I2C(100), .special = true },
	{ "cfa632-i2c-bare", CFA632, I2C(100), .special = true },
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
