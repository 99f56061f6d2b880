// SPDX-License-Identifier: GPL-2.0
/*
 * The MCP23008 and MCP23017, less their interrupts. "sim,key-pins" have keys to
 * ground and no resistor, so they float low unless the chip pulls them up.
 */
#include "../boards/pins.h"
#include "i2c.h"

enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT, REGISTERS };

#define IOCON_BANK	BIT(7)
#define IOCON_SEQOP	BIT(5)
#define IOCON_BITS_08	0x3e
#define IOCON_BITS_17	0xfe
#define BANK_STRIDE	0x10
#define MOST_PORTS	2

/* The ports share port A's IOCON. @pointer_due: the next byte written is a register's address. */
struct mcp230xx {
	struct sim_i2c_chip chip;
	u8 registers[MOST_PORTS][REGISTERS];
	unsigned int ports;
	u64 enable;
	u8 pointer;
	bool pointer_due;
};

static struct mcp230xx *mcp_of(struct sim_i2c_chip *chip)
{
	return container_of(chip, struct mcp230xx, chip);
}

static void attach(struct sim_i2c_chip *chip)
{
	struct mcp230xx *mcp = mcp_of(chip);

	mcp->ports = hweight64(chip->kind->pins) / BITS_PER_BYTE;
	mcp->enable = sim_unit_pin(chip->unit, "sim,enable-pin", 0);
	for (int i = 0; i < mcp->ports * BITS_PER_BYTE; i++)
		chip->keys |= sim_unit_pin(chip->unit, "sim,key-pins", i);
}

static void reset(struct sim_i2c_chip *chip)
{
	struct mcp230xx *mcp = mcp_of(chip);

	memset(mcp->registers, 0, sizeof(mcp->registers));
	for (int port = 0; port < MOST_PORTS; port++)
		mcp->registers[port][IODIR] = U8_MAX;
	mcp->pointer = 0;
}

static void start(struct sim_i2c_chip *chip, bool read, u64 start_ns)
{
	mcp_of(chip)->pointer_due = !read;
}

/* Moves the pointer on. Returns the register that it was at, or REGISTERS for none. */
static unsigned int take_register(struct mcp230xx *mcp, unsigned int *port)
{
	u8 iocon = mcp->registers[0][IOCON], pointer = mcp->pointer;
	bool banked = iocon & IOCON_BANK;
	unsigned int reg = banked ? pointer % BANK_STRIDE : pointer / mcp->ports;

	*port = banked ? pointer / BANK_STRIDE : pointer % mcp->ports;
	if (iocon & IOCON_SEQOP)
		mcp->pointer ^= banked ? 0 : mcp->ports - 1;
	else if (banked)
		mcp->pointer = reg == OLAT ? (*port ? 0 : BANK_STRIDE) : pointer + 1;
	else
		mcp->pointer = (pointer + 1) % (REGISTERS * mcp->ports);
	if (reg == IOCON)
		*port = 0;
	return reg < REGISTERS && *port < mcp->ports ? reg : REGISTERS;
}

static void drive_port(struct mcp230xx *mcp, unsigned int port, u64 now_ns)
{
	struct sim_board *board = mcp->chip.unit->board;
	unsigned int shift = port * BITS_PER_BYTE;
	u64 outputs = (u64)(u8)~mcp->registers[port][IODIR] << shift;
	u64 levels = (u64)mcp->registers[port][OLAT] << shift;

	sim_pins_host_set(board, (u64)U8_MAX << shift, outputs, levels, now_ns);
	/* An HD44780 has no pull-up on E, which keeps its charge when the chip lets go. */
	sim_pins_drive(board, mcp->enable & outputs, levels);
}

static void write_register(struct sim_i2c_chip *chip, u8 byte, u64 now_ns)
{
	struct mcp230xx *mcp = mcp_of(chip);
	unsigned int port, reg;

	if (mcp->pointer_due) {
		mcp->pointer_due = false;
		mcp->pointer = byte;
		return;
	}
	reg = take_register(mcp, &port);
	if (reg == REGISTERS || reg == INTF || reg == INTCAP)
		return;
	if (reg == IOCON)
		byte &= mcp->ports == 1 ? IOCON_BITS_08 : IOCON_BITS_17;
	mcp->registers[port][reg == GPIO ? OLAT : reg] = byte;
	drive_port(mcp, port, now_ns);
}

static u8 read_port(struct mcp230xx *mcp, unsigned int port, u64 now_ns)
{
	const u8 *registers = mcp->registers[port];
	unsigned int shift = port * BITS_PER_BYTE;
	u8 levels = sim_pins_host_get(mcp->chip.unit->board, (u64)U8_MAX << shift, now_ns) >> shift;

	levels &= ~(mcp->chip.keys >> shift & registers[IODIR] & ~registers[GPPU]);
	levels &= ~(mcp->chip.keys_down >> shift);
	return levels ^ (registers[IPOL] & registers[IODIR]);
}

static u8 read_register(struct sim_i2c_chip *chip, u64 now_ns)
{
	struct mcp230xx *mcp = mcp_of(chip);
	unsigned int port, reg = take_register(mcp, &port);

	if (reg == REGISTERS)
		return 0;
	return reg == GPIO ? read_port(mcp, port, now_ns) : mcp->registers[port][reg];
}

#define MCP230XX(kind_name, pin_count) {	\
	.name = kind_name,			\
	.size = sizeof(struct mcp230xx),	\
	.address = MCP230XX_ADDRESS,		\
	.pins = BIT_ULL(pin_count) - 1,		\
	.attach = attach,			\
	.reset = reset,				\
	.start = start,				\
	.write = write_register,		\
	.read = read_register,			\
}

const struct sim_i2c_kind sim_mcp23008 = MCP230XX("mcp23008", 8);
const struct sim_i2c_kind sim_mcp23017 = MCP230XX("mcp23017", 16);
