// SPDX-License-Identifier: GPL-2.0
/*
 * The I2C input of the CFA634-KC and CFA632-KC. Its rules judge the bytes as
 * the host sent them, before the wire's faults.
 */
#include "../boards/pins.h"
#include "../model/cfa634.h"
#include "i2c.h"

#define LONGEST_WRITE	25
#define PAUSE_NS	(3 * SIM_MS)
#define LONG_PAUSE_NS	(5 * SIM_MS)

#define CODE_CONFIGURE	9
#define CODE_CLEAR	12
#define CODE_BAR	18

/**
 * struct cfa634_kc - the input's state
 * @chip: what all chips share
 * @start_ns: when the latest message began
 * @length: the bytes in it so far
 * @owed: the parameters that its latest command still lacks
 * @pause_ns: the pause that it needs after it
 * @ready_ns: when the pause after the last write ends
 */
struct cfa634_kc {
	struct sim_i2c_chip chip;
	u64 start_ns;
	unsigned int length;
	unsigned int owed;
	u64 pause_ns;
	u64 ready_ns;
};

static struct cfa634_kc *kc_of(struct sim_i2c_chip *chip)
{
	return container_of(chip, struct cfa634_kc, chip);
}

static void attach(struct sim_i2c_chip *chip)
{
	chip->unit->own_quirks |= BIT_ULL(SIM_QUIRK_LATER_FIRMWARE);
}

static void start(struct sim_i2c_chip *chip, bool read, u64 start_ns)
{
	struct cfa634_kc *kc = kc_of(chip);

	if (read)
		sim_break_rule(chip->unit->display, "i2c-read", "it takes only writes");
	kc->start_ns = start_ns;
	kc->length = 0;
	kc->owed = 0;
	kc->pause_ns = PAUSE_NS;
}

static void begin_command(struct cfa634_kc *kc, u8 code)
{
	struct sim_display *display = kc->chip.unit->display;

	if (code == CODE_CONFIGURE)
		sim_break_rule(display, "i2c-code-09", "after %u bytes", display->counters.bytes);
	if (code == CODE_CLEAR || code == CODE_BAR)
		kc->pause_ns = LONG_PAUSE_NS;
	kc->owed = cfa_parameter_count(display, code);
}

static void write_byte(struct sim_i2c_chip *chip, u8 byte, u64 now_ns)
{
	struct sim_display *display = chip->unit->display;
	struct cfa634_kc *kc = kc_of(chip);

	sim_watch_first_bit(display, kc->start_ns);
	if (!kc->length++ && kc->start_ns < kc->ready_ns)
		sim_break_rule(display, "i2c-too-soon", "by %llu ns, after %u bytes",
			       kc->ready_ns - kc->start_ns, display->counters.bytes);
	if (kc->owed)
		kc->owed--;
	else
		begin_command(kc, byte);
	sim_unit_deliver(chip->unit, byte, now_ns);
}

static u8 read_byte(struct sim_i2c_chip *chip, u64 now_ns)
{
	return U8_MAX;
}

static void stop(struct sim_i2c_chip *chip, u64 now_ns)
{
	struct sim_display *display = chip->unit->display;
	struct cfa634_kc *kc = kc_of(chip);

	if (kc->owed)
		sim_break_rule(display, "i2c-split-command", "%u bytes short, after %u bytes",
			       kc->owed, display->counters.bytes);
	if (kc->length > LONGEST_WRITE)
		sim_break_rule(display, "i2c-too-long", "a write of %u bytes", kc->length);
	if (kc->length)
		kc->ready_ns = now_ns + kc->pause_ns;
}

const struct sim_i2c_kind sim_cfa634_kc = {
	.name = "cfa634-kc",
	.size = sizeof(struct cfa634_kc),
	.address = CFA634_ADDRESS,
	.attach = attach,
	.start = start,
	.write = write_byte,
	.read = read_byte,
	.stop = stop,
};
