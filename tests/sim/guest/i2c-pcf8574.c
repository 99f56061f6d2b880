// SPDX-License-Identifier: GPL-2.0
/*
 * The PCF8574. Its port only pulls down, and a pin that is written high is also
 * an input. "sim,clamped-pin" feeds a transistor's base, so it always reads low.
 */
#include "../boards/pins.h"
#include "i2c.h"

#define PORT GENMASK_ULL(7, 0)

struct pcf8574 {
	struct sim_i2c_chip chip;
	u64 clamped;
};

static void attach(struct sim_i2c_chip *chip)
{
	container_of(chip, struct pcf8574, chip)->clamped =
		sim_unit_pin(chip->unit, "sim,clamped-pin", 0);
}

static void write_port(struct sim_i2c_chip *chip, u8 byte, u64 now_ns)
{
	sim_pins_host_set(chip->unit->board, PORT, PORT & ~byte, 0, now_ns);
}

static u8 read_port(struct sim_i2c_chip *chip, u64 now_ns)
{
	return sim_pins_host_get(chip->unit->board, PORT, now_ns) &
	       ~container_of(chip, struct pcf8574, chip)->clamped;
}

const struct sim_i2c_kind sim_pcf8574 = {
	.name = "pcf8574",
	.size = sizeof(struct pcf8574),
	.address = BACKPACK_ADDRESS,
	.pins = PORT,
	.attach = attach,
	.write = write_port,
	.read = read_port,
};
