// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C adapter, which shares its node with the unit that is on its bus:
 *
 *   clock-frequency		the speed that drivers are told
 *   sim,true-hz		the speed that it runs at, if that is another
 *   sim,max-write		the bytes in its longest write
 *   sim,no-empty-messages	it refuses those, though it claims SMBus quick
 *   sim,smbus-only		it has only SMBus quick, byte and byte data
 *   sim,smbus-blocks		... and I2C block writes
 *
 * The caller sleeps once for a whole transfer. Whoever next looks at the unit
 * first plays the bytes that are due, each at the time of its acknowledge.
 */
#include <linux/i2c.h>

#include "i2c.h"

/* Eight bits and an acknowledge; the start and the stop take about a clock each. */
#define BYTE_CLOCKS	9
#define ADDRESS_CLOCKS	(1 + BYTE_CLOCKS)
#define STOP_CLOCKS	1
#define LONGEST_HOLD_NS	(10 * SIM_MS)
#define AT_ADDRESS	(-1)

#define SMBUS_BYTES	(I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA)

/**
 * struct transfer - what is on the bus
 * @message: the one under way, or NULL once the transfer has ended
 * @last: the last one
 * @offset: of the byte under way, or AT_ADDRESS
 * @start_ns: when it began
 * @next_ns: when that byte is acknowledged
 * @stop_ns: when it ends, unless a byte is refused first
 * @refused: one was
 */
struct transfer {
	struct i2c_msg *message;
	struct i2c_msg *last;
	int offset;
	u64 start_ns;
	u64 next_ns;
	u64 stop_ns;
	bool refused;
};

/* The board's lock covers @transfer and @playing. */
struct sim_i2c_bus {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	u32 functionality;
	struct sim_port port;
	struct sim_i2c_chip *chip;
	u64 clock_ns;
	struct transfer transfer;
	bool playing;
};

static void end_transfer(struct sim_i2c_bus *bus, bool refused)
{
	struct transfer *transfer = &bus->transfer;

	transfer->message = NULL;
	transfer->refused = refused;
	transfer->stop_ns = transfer->next_ns + STOP_CLOCKS * bus->clock_ns;
	if (transfer->stop_ns - transfer->start_ns > LONGEST_HOLD_NS)
		sim_break_rule(bus->chip->unit->display, "i2c-bus-held", "for %llu us",
			       div_u64(transfer->stop_ns - transfer->start_ns, SIM_US));
}

/* Returns whether the byte is acknowledged. In a read that is the host's doing. */
static bool exchange_byte(struct sim_i2c_bus *bus)
{
	const struct transfer *transfer = &bus->transfer;
	struct i2c_msg *message = transfer->message;
	struct sim_i2c_chip *chip = bus->chip;
	bool read = message->flags & I2C_M_RD;
	u64 now_ns = transfer->next_ns;

	chip->counts.bytes++;
	if (transfer->offset == AT_ADDRESS) {
		chip->counts.strays += message->addr != chip->kind->address;
		chip->addressed = sim_i2c_chip_answers(chip, message->addr);
		if (chip->addressed && chip->kind->start)
			chip->kind->start(chip, read, now_ns - ADDRESS_CLOCKS * bus->clock_ns);
	} else if (read) {
		message->buf[transfer->offset] = chip->addressed ? chip->kind->read(chip, now_ns) :
								   U8_MAX;
		return true;
	} else if (chip->addressed) {
		chip->kind->write(chip, message->buf[transfer->offset], now_ns);
	}
	return chip->addressed;
}

static void play_byte(struct sim_i2c_bus *bus)
{
	struct transfer *transfer = &bus->transfer;
	struct sim_i2c_chip *chip = bus->chip;

	if (!exchange_byte(bus)) {
		end_transfer(bus, true);
		return;
	}
	if (++transfer->offset < transfer->message->len) {
		transfer->next_ns += BYTE_CLOCKS * bus->clock_ns;
		return;
	}
	if (chip->addressed && chip->kind->stop)
		chip->kind->stop(chip, transfer->next_ns + STOP_CLOCKS * bus->clock_ns);
	if (transfer->message == transfer->last) {
		end_transfer(bus, false);
		return;
	}
	transfer->message++;
	transfer->offset = AT_ADDRESS;
	transfer->next_ns += ADDRESS_CLOCKS * bus->clock_ns;
}

static void catch_up(struct sim_port *port, u64 now_ns)
{
	struct sim_i2c_bus *bus = container_of(port, struct sim_i2c_bus, port);

	/* A byte brings its unit up to date, which leads back here. */
	if (bus->playing)
		return;
	bus->playing = true;
	while (bus->transfer.message && bus->transfer.next_ns <= now_ns)
		play_byte(bus);
	bus->playing = false;
}

/* Returns when the transfer is likely to end. */
static u64 begin_transfer(struct sim_i2c_bus *bus, struct i2c_msg *messages, int count)
{
	u64 now_ns = ktime_get_ns(), clocks = STOP_CLOCKS;

	for (int i = 0; i < count; i++)
		clocks += ADDRESS_CLOCKS + messages[i].len * BYTE_CLOCKS;
	bus->transfer = (struct transfer){
		.message = messages,
		.last = messages + count - 1,
		.offset = AT_ADDRESS,
		.start_ns = now_ns,
		.next_ns = now_ns + ADDRESS_CLOCKS * bus->clock_ns,
		.stop_ns = now_ns + clocks * bus->clock_ns,
	};
	bus->chip->counts.transfers++;
	if (sim_i2c_chip_answers(bus->chip, messages->addr))
		return bus->transfer.stop_ns;
	return bus->transfer.next_ns + STOP_CLOCKS * bus->clock_ns;
}

static int run_transfer(struct sim_i2c_bus *bus, struct i2c_msg *messages, int count, int refusal)
{
	struct sim_board *board = bus->chip->unit->board;
	int err = sim_board_bus_error(board);
	u64 wake_ns;

	if (err)
		return err;
	if (sim_board_has_fault(board, SIM_FAULT_SDA_STUCK)) {
		sim_sleep_until(ktime_get_ns() + SIM_SDA_TIMEOUT_MS * NSEC_PER_MSEC);
		return -EREMOTEIO;
	}
	raw_spin_lock_irq(&board->lock);
	wake_ns = begin_transfer(bus, messages, count);
	while (bus->transfer.message) {
		raw_spin_unlock_irq(&board->lock);
		sim_sleep_until(wake_ns);
		raw_spin_lock_irq(&board->lock);
		catch_up(&bus->port, wake_ns);
		wake_ns = bus->transfer.stop_ns;
	}
	err = bus->transfer.refused ? refusal : 0;
	raw_spin_unlock_irq(&board->lock);
	return err;
}

static int plain_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	for (int i = 0; i < count; i++)
		if (messages[i].flags & ~(I2C_M_RD | I2C_M_DMA_SAFE))
			return -EOPNOTSUPP;
	return run_transfer(i2c_get_adapdata(adapter), messages, count, -EREMOTEIO) ?: count;
}

static int smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	struct sim_i2c_bus *bus = i2c_get_adapdata(adapter);
	bool read = read_write == I2C_SMBUS_READ;
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg messages[] = {
		{ .addr = address, .len = 1, .buf = bytes },
		{ .addr = address, .flags = I2C_M_RD, .len = 1, .buf = data ? &data->byte : NULL },
	};
	struct i2c_msg *first = messages;
	int count = 1;

	if (size == I2C_SMBUS_QUICK) {
		first += read;
		first->len = 0;
	} else if (size == I2C_SMBUS_BYTE) {
		first += read;
	} else if (size == I2C_SMBUS_BYTE_DATA && read) {
		count++;
	} else if (size == I2C_SMBUS_BYTE_DATA) {
		bytes[first->len++] = data->byte;
	} else if (size == I2C_SMBUS_I2C_BLOCK_DATA && !read &&
		   bus->functionality & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK) {
		if (!data->block[0] || data->block[0] > I2C_SMBUS_BLOCK_MAX)
			return -EINVAL;
		memcpy(bytes + 1, data->block + 1, data->block[0]);
		first->len += data->block[0];
	} else {
		return -EOPNOTSUPP;
	}
	return run_transfer(bus, first, count, -ENXIO);
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return container_of(adapter, struct sim_i2c_bus, adapter)->functionality;
}

static const struct i2c_algorithm plain_algorithm = {
	.master_xfer = plain_transfer,
	.functionality = functionality,
};

static const struct i2c_algorithm smbus_algorithm = {
	.smbus_xfer = smbus_transfer,
	.functionality = functionality,
};

static void describe(struct sim_port *port, struct sim_state *state)
{
	snprintf(state->port_name, sizeof(state->port_name), "i2c-%d",
		 container_of(port, struct sim_i2c_bus, port)->adapter.nr);
}

static void set_port(struct sim_unit *unit, struct sim_port *port)
{
	raw_spin_lock_irq(&unit->board->lock);
	unit->port = port;
	raw_spin_unlock_irq(&unit->board->lock);
}

static void remove_port(void *unit)
{
	set_port(unit, NULL);
}

static int read_abilities(struct sim_i2c_bus *bus, const struct device_node *node)
{
	u32 hz = 0, max_write = 0;

	if (of_property_read_u32(node, "sim,true-hz", &hz))
		of_property_read_u32(node, "clock-frequency", &hz);
	if (!hz)
		return -EINVAL;
	bus->clock_ns = NSEC_PER_SEC / hz;

	of_property_read_u32(node, "sim,max-write", &max_write);
	bus->quirks.max_write_len = max_write;
	if (of_property_read_bool(node, "sim,no-empty-messages"))
		bus->quirks.flags = I2C_AQ_NO_ZERO_LEN;
	if (bus->quirks.max_write_len || bus->quirks.flags)
		bus->adapter.quirks = &bus->quirks;

	if (of_property_read_bool(node, "sim,smbus-only")) {
		bus->adapter.algo = &smbus_algorithm;
		bus->functionality = SMBUS_BYTES;
	} else {
		bus->adapter.algo = &plain_algorithm;
		bus->functionality = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	}
	if (of_property_read_bool(node, "sim,smbus-blocks"))
		bus->functionality |= I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
	return 0;
}

static int i2c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_i2c_bus *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	struct sim_unit *unit = sim_unit_of(dev);

	if (!bus)
		return -ENOMEM;
	if (!unit || !unit->chip || read_abilities(bus, dev->of_node))
		return -EINVAL;
	bus->chip = unit->chip;
	bus->port.update = catch_up;
	bus->port.describe = describe;
	bus->adapter.owner = THIS_MODULE;
	bus->adapter.dev.parent = dev;
	bus->adapter.dev.of_node = dev->of_node;
	strscpy(bus->adapter.name, "sim-i2c", sizeof(bus->adapter.name));
	i2c_set_adapdata(&bus->adapter, bus);
	set_port(unit, &bus->port);
	return devm_add_action_or_reset(dev, remove_port, unit) ?:
	       devm_i2c_add_adapter(dev, &bus->adapter);
}

static const struct of_device_id i2c_ids[] = {
	{ .compatible = "sim,i2c" },
	{ }
};

struct platform_driver sim_i2c_driver = {
	.probe = i2c_probe,
	.driver = {
		.name = "sim-i2c",
		.of_match_table = i2c_ids,
		.suppress_bind_attrs = true,
	},
};
