// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "../sysfs.h"
#include "board.h"

#define HEADER_GPIOS	28
#define CHIP_GPIOS	54

#define WIRELESS	BLUETOOTH_ON_UART0
#define OWN		NEEDS_OVERLAY
#define OWN_PI5		(NEEDS_OVERLAY | PI5_OVERLAY)

/*
 * The first row that matches is used. Its pattern is compared with the device tree's
 * compatible string, after "raspberrypi,".
 */
static const struct board boards[] = {
	{ "model-zero", "Zero", PI_3, "pi0", 0x09 },
	{ "model-zero-w", "Zero W", PI_3, "pi0|pi0w", 0x0c, WIRELESS },
	{ "model-zero-2?(-w)", "Zero 2 W", PI_3, "pi0|pi0w|pi02", 0x12, WIRELESS },
	{ "model-[ab]*", "1", PI_3, "pi1", -1, AUDIO_JACK },
	{ "2-model-b*", "2", PI_3, "pi2", 0x04, AUDIO_JACK },
	{ "3-model-b", "3", PI_3, "pi3", 0x08, WIRELESS | AUDIO_JACK },
	{ "3-model-b-plus", "3 B+", PI_3, "pi3|pi3+", 0x0d, WIRELESS | AUDIO_JACK },
	{ "3-model-a-plus", "3 A+", PI_3, "pi3|pi3+", 0x0e, WIRELESS | AUDIO_JACK },
	{ "4-model-b", "4", PI_4, "pi4", 0x11, WIRELESS | AUDIO_JACK },
	{ "400", "400", PI_4, "pi4|pi400", 0x13, WIRELESS },
	{ "5-model-b", "5", PI_5, "pi5", 0x17 },
	{ "500*", "500", PI_5, "pi5|pi500", 0x19 },
	{ "0-compute-module", "CM0", PI_3, "pi0|pi0w|pi02|cm0", -1, WIRELESS },
	{ "compute-module", "CM1", PI_3, "pi1|cm1", 0x06, ALL_GPIOS },
	{ "2-compute-module", "CM2", PI_3, NULL, -1, ALL_GPIOS },
	{ "3-compute-module", "CM3", PI_3, "pi3|cm3", 0x0a, ALL_GPIOS },
	{ "3-plus-compute-module", "CM3+", PI_3, "pi3|pi3+|cm3+", 0x10, ALL_GPIOS },
	{ "4-compute-module", "CM4", PI_4, "pi4|cm4", 0x14, WIRELESS },
	{ "4-compute-module-s", "CM4S", PI_4, "pi4|cm4s", 0x15, ALL_GPIOS },
	{ "5-compute-module*", "CM5", PI_5, "pi5|cm5", 0x18 },
	{ NULL, "", NO_PI, NULL, -1 }
};

const struct port ports[] = {
	{ PI_3 | PI_4, "uart0", UART, 0, 4, { 14, 15, 16, 17 }, "uart0", 0x201000 },
	{ PI_3 | PI_4, "uart1", UART, MINI_UART, 4, { 14, 15, 16, 17 }, "uart1", 0x215040 },
	{ PI_4, "uart2", UART, 0, 4, { 0, 1, 2, 3 }, NULL, 0x201400 },
	{ PI_4, "uart3", UART, 0, 4, { 4, 5, 6, 7 }, NULL, 0x201600 },
	{ PI_4, "uart4", UART, 0, 4, { 8, 9, 10, 11 }, NULL, 0x201800 },
	{ PI_4, "uart5", UART, 0, 4, { 12, 13, 14, 15 }, NULL, 0x201a00 },
	{ PI_5, "uart0", UART, PI5_OVERLAY, 4, { 14, 15, 16, 17 }, "uart0?(_console)", 0x030000 },
	{ PI_5, "uart1", UART, OWN_PI5, 4, { 0, 1, 2, 3 }, NULL, 0x034000 },
	{ PI_5, "uart2", UART, OWN_PI5, 4, { 4, 5, 6, 7 }, NULL, 0x038000 },
	{ PI_5, "uart3", UART, OWN_PI5, 4, { 8, 9, 10, 11 }, NULL, 0x03c000 },
	{ PI_5, "uart4", UART, OWN_PI5, 4, { 12, 13, 14, 15 }, NULL, 0x040000 },

	{ PI_3 | PI_4 | PI_5, "spi0", SPI, 0, 5, { 9, 10, 11, 8, 7 }, "spi" },
	{ PI_3 | PI_4, "spi1", SPI, OWN | AUXILIARY_SPI, 6, { 19, 20, 21, 18, 17, 16 } },
	{ PI_3 | PI_4, "spi2", SPI, OWN | AUXILIARY_SPI, 6, { 40, 41, 42, 43, 44, 45 } },
	{ PI_4, "spi3", SPI, OWN, 5, { 1, 2, 3, 0, 24 } },
	{ PI_4, "spi4", SPI, OWN, 5, { 5, 6, 7, 4, 25 } },
	{ PI_4, "spi5", SPI, OWN, 5, { 13, 14, 15, 12, 26 } },
	{ PI_4, "spi6", SPI, OWN, 5, { 19, 20, 21, 18, 27 } },
	{ PI_5, "spi1", SPI, OWN, 6, { 19, 20, 21, 18, 17, 16 } },
	{ PI_5, "spi2", SPI, OWN_PI5, 5, { 1, 2, 3, 0, 24 } },
	{ PI_5, "spi3", SPI, OWN_PI5, 5, { 5, 6, 7, 4, 25 } },
	{ PI_5, "spi5", SPI, OWN_PI5, 5, { 13, 14, 15, 12, 26 } },

	{ PI_3 | PI_4, "i2c0", I2C, OWN, 2, { 0, 1 }, "@(i2c0|i2c_vc)" },
	{ PI_3 | PI_4, "i2c1", I2C, 0, 2, { 2, 3 }, "@(i2c|i2c1|i2c_arm)" },
	{ PI_4, "i2c3", I2C, OWN, 2, { 4, 5 } },
	{ PI_4, "i2c4", I2C, OWN, 2, { 8, 9 } },
	{ PI_4, "i2c5", I2C, OWN, 2, { 12, 13 } },
	{ PI_4, "i2c6", I2C, OWN, 2, { 22, 23 } },
	{ PI_5, "i2c0", I2C, OWN_PI5, 2, { 0, 1 }, "@(i2c0|i2c_vc)" },
	{ PI_5, "i2c1", I2C, PI5_OVERLAY, 2, { 2, 3 }, "@(i2c|i2c1|i2c_arm)" },
	{ PI_5, "i2c2", I2C, OWN_PI5, 2, { 4, 5 } },
	{ PI_5, "i2c3", I2C, OWN_PI5, 2, { 6, 7 } },
	{ }
};

/*
 * For a model that is not in the table, assume the usual ports of its chip. The chip
 * is the second string in the device tree's compatible property.
 */
static void guess_board(struct board *board, const struct attribute *compatible)
{
	const char *model = after("raspberrypi,", compatible->text);
	const char *chip = compatible->text + strlen(compatible->text) + 1;

	if (!model || chip >= compatible->text + compatible->size)
		return;
	board->name = format("%s", model);
	board->chip = matches("brcm,bcm283[5-7]", chip) ? PI_3 :
		      !strcmp(chip, "brcm,bcm2711") ? PI_4 :
		      !strcmp(chip, "brcm,bcm2712") ? PI_5 : NO_PI;
	if (board->chip != PI_5 && read_attribute(board->tree, "aliases/bluetooth").size)
		board->traits = WIRELESS;
}

const struct board *find_board(const char *root)
{
	struct board *board = allocate(sizeof(*board));
	const char *tree = format("%s" DEVICE_TREE, root);
	struct attribute compatible = read_attribute(tree, "compatible");
	struct attribute revision = read_attribute(tree, "system/linux,revision");
	struct attribute serial = read_attribute(tree, "serial-number");
	const unsigned char *code = (const unsigned char *)revision.text;
	const struct board *known = boards;

	while (known->compatible &&
	       !matches(format("raspberrypi,%s", known->compatible), compatible.text))
		known++;
	*board = *known;
	board->tree = tree;
	if (!known->compatible)
		guess_board(board, &compatible);
	board->serial = serial.size ? (long long)(strtoull(serial.text, NULL, 16) & ~0U) : -1;
	/* If bit 23 of the revision code is set, bits 4 to 11 hold the board type. */
	if (revision.size == 4 && code[1] & 0x80)
		board->type = (code[2] & 0x0f) << 4 | code[3] >> 4;
	return board;
}

const struct port *find_port(const struct board *board, const char *name)
{
	for (const struct port *port = ports; port->name; port++) {
		if (port->chips & board->chip && !strcmp(port->name, name))
			return port;
	}
	return NULL;
}

unsigned int gpio_count(const struct board *board)
{
	return board->traits & ALL_GPIOS ? CHIP_GPIOS : HEADER_GPIOS;
}

unsigned int header_pin(unsigned int gpio)
{
	static const unsigned char pins[HEADER_GPIOS] = {
		27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
		8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13
	};

	return gpio < HEADER_GPIOS ? pins[gpio] : 0;
}
