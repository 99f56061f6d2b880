/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The chip that puts a unit on an I2C bus. It lasts as long as the unit, and
 * an expander's pins are the board's, from 0. The unit's node has:
 *
 *   sim,i2c-chip	its kind
 *   sim,own-supply	it keeps its power when the display loses that
 */
#ifndef SIM_I2C_H
#define SIM_I2C_H

#include "board.h"

/**
 * struct sim_i2c_kind - one kind of chip
 * @name: the value of "sim,i2c-chip"
 * @size: of its state, which starts with a struct sim_i2c_chip and is zeroed
 * @address: where it answers
 * @pins: the mask of those that it has
 * @attach: optional; reads the unit's node
 * @reset: optional; its registers lose power
 * @start: optional; a message for it began at @start_ns
 * @write: it acknowledges a byte
 * @read: it has sent a byte
 * @stop: optional; the message ends
 */
struct sim_i2c_kind {
	const char *name;
	size_t size;
	u16 address;
	u64 pins;
	void (*attach)(struct sim_i2c_chip *chip);
	void (*reset)(struct sim_i2c_chip *chip);
	void (*start)(struct sim_i2c_chip *chip, bool read, u64 start_ns);
	void (*write)(struct sim_i2c_chip *chip, u8 byte, u64 now_ns);
	u8 (*read)(struct sim_i2c_chip *chip, u64 now_ns);
	void (*stop)(struct sim_i2c_chip *chip, u64 now_ns);
};

/* @addressed: a message for it is under way. @keys and @keys_down are masks of pins. */
struct sim_i2c_chip {
	const struct sim_i2c_kind *kind;
	struct sim_unit *unit;
	bool own_supply;
	bool addressed;
	u32 keys;
	u32 keys_down;
	struct sim_i2c_counts counts;
};

/* i2c-chip.c */
int sim_i2c_chip_attach(struct sim_unit *unit);
bool sim_i2c_chip_answers(const struct sim_i2c_chip *chip, u16 address);
void sim_i2c_chip_lose_power(struct sim_i2c_chip *chip);

/* The kinds, listed in i2c-chip.c */
extern const struct sim_i2c_kind sim_cfa634_kc;
extern const struct sim_i2c_kind sim_mcp23008;
extern const struct sim_i2c_kind sim_mcp23017;
extern const struct sim_i2c_kind sim_pcf8574;

#endif
