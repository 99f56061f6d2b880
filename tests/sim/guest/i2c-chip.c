// SPDX-License-Identifier: GPL-2.0
/* What all the I2C chips share: their making, and their power. */
#include <linux/slab.h>

#include "i2c.h"

static const struct sim_i2c_kind *const kinds[] = {
	&sim_cfa634_kc,
	&sim_mcp23008,
	&sim_mcp23017,
	&sim_pcf8574,
};

int sim_i2c_chip_attach(struct sim_unit *unit)
{
	const struct sim_i2c_kind *kind = NULL;
	struct sim_i2c_chip *chip;
	const char *name;

	if (of_property_read_string(unit->node, "sim,i2c-chip", &name))
		return 0;
	for (int i = 0; i < ARRAY_SIZE(kinds); i++)
		if (!strcmp(kinds[i]->name, name))
			kind = kinds[i];
	if (!kind)
		return -EINVAL;
	chip = kzalloc(kind->size, GFP_KERNEL);
	if (!chip)
		return -ENOMEM;
	chip->kind = kind;
	chip->unit = unit;
	chip->own_supply = of_property_read_bool(unit->node, "sim,own-supply");
	unit->chip = chip;
	unit->display->baud = 0;
	if (kind->attach)
		kind->attach(chip);
	if (kind->reset)
		kind->reset(chip);
	return 0;
}

bool sim_i2c_chip_answers(const struct sim_i2c_chip *chip, u16 address)
{
	return address == chip->kind->address && (chip->own_supply || chip->unit->display->powered);
}

void sim_i2c_chip_lose_power(struct sim_i2c_chip *chip)
{
	struct sim_unit *unit = chip->unit;

	if (chip->own_supply)
		return;
	chip->addressed = false;
	if (chip->kind->reset)
		chip->kind->reset(chip);
	sim_pins_release(unit->board, chip->kind->pins);
	if (unit->front && unit->front->rest)
		unit->front->rest(unit);
}
