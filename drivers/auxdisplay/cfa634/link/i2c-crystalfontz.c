// SPDX-License-Identifier: GPL-2.0
/* The I2C link to a CFA634-KC or CFA632-KC. The limits come from Crystalfontz's sample code. */
#include <linux/module.h>
#include <linux/property.h>

#include "../compat.h"
#include "../panel/crystalfontz.h"
#include "../panel/panel.h"
#include "crystalfontz-ids.h"
#include "i2c.h"

#define LONGEST_WRITE	25
#define GAP_US		3000
#define RESTART_MS	600	/* The sample code waits 500 ms after power-up; allow a margin. */

/*
 * The display has no flow control on I2C, so it is sent bytes no faster than at 19200 baud.
 * Sending a byte at 100 kHz already takes BUS_BYTE_US of that time.
 */
#define BYTE_US		521
#define BUS_BYTE_US	90

/**
 * struct unit - one display
 * @i2c: the I2C link
 * @length: the number of bytes in @command
 * @command: the bytes of the next command so far. They are collected here because a command
 *	must not be split between two I2C writes.
 * @wrap: the last "wrap on" or "wrap off" command that was sent, or 0. Repeating it is
 *	harmless, so unit_check() can use it to see whether the display answers.
 */
struct unit {
	struct cfa634_i2c i2c;
	unsigned int length;
	u8 command[1 + CFA_MAX_PARAMETERS];
	u8 wrap;
};

static struct unit *to_unit(struct cfa634_link *link)
{
	return container_of(link, struct unit, i2c.link);
}

static int unit_send(struct cfa634_link *link, enum cfa634_signal signal, const u8 *bytes,
		     size_t count)
{
	struct unit *unit = to_unit(link);
	int error = 0;
	u8 code;

	while (!error && count--) {
		unit->command[unit->length++] = *bytes++;
		code = unit->command[0];
		if (unit->length <= cfa634_parameter_count(code))
			continue;

		if (code == CFA_WRAP_ON || code == CFA_WRAP_OFF)
			unit->wrap = code;
		/*
		 * Any further byte would dismiss the screen that these commands show, so
		 * checks must not repeat the wrap command.
		 */
		if (code == CFA_REBOOT || code == CFA_INFO_SCREEN)
			unit->wrap = 0;
		error = cfa634_i2c_queue(&unit->i2c, unit->command, unit->length);
		unit->length = 0;
	}
	return error;
}

/*
 * Also waits out the gap after the last write. The display starts a slow command only after
 * it has processed the bytes before it, so the two times add up.
 */
static int unit_drain(struct cfa634_link *link)
{
	return cfa634_i2c_drain(link) ?: cfa634_link_sleep_until(link, to_unit(link)->i2c.ready_at);
}

static bool can_write_nothing(struct i2c_adapter *adapter)
{
	return i2c_check_functionality(adapter, I2C_FUNC_SMBUS_QUICK) &&
	       !i2c_check_quirks(adapter, I2C_AQ_NO_ZERO_LEN_WRITE);
}

/*
 * The display is not known to answer reads, so the check is a write. It is an empty write
 * if the adapter can make one, and otherwise a repeat of the last wrap command.
 */
static int unit_check(struct cfa634_link *link)
{
	struct unit *unit = to_unit(link);

	/* A failed update may have ended in the middle of a command. */
	unit->length = 0;

	if (can_write_nothing(unit->i2c.client->adapter))
		return cfa634_i2c_ping(&unit->i2c, I2C_SMBUS_WRITE, I2C_SMBUS_QUICK, NULL);
	return cfa634_i2c_queue(&unit->i2c, &unit->wrap, !!unit->wrap) ?: cfa634_i2c_drain(link);
}

static const struct cfa634_link_ops unit_ops = {
	.send = unit_send,
	.drain = unit_drain,
	.check = cfa634_i2c_check,
};

static const struct i2c_device_id unit_ids[] = {
	{ .name = "cfa634", .driver_data = (kernel_ulong_t)&cfa634_panel_cfa634 },
	{ .name = "cfa632", .driver_data = (kernel_ulong_t)&cfa634_panel_cfa632 },
	{ }
};
MODULE_DEVICE_TABLE(i2c, unit_ids);

static int unit_probe(struct i2c_client *client)
{
	const struct cfa634_panel *panel = cfa634_i2c_get_match_data(client);
	struct device *dev = &client->dev;
	struct cfa634_i2c *i2c;
	struct unit *unit;
	int error;

	if (!panel)
		return -ENODEV;
	unit = devm_kzalloc(dev, sizeof(*unit), GFP_KERNEL);
	if (!unit)
		return -ENOMEM;
	i2c = &unit->i2c;
	error = cfa634_i2c_init(i2c, client, sizeof(unit->command));
	if (error)
		return error;

	if (i2c->bus_hz > I2C_MAX_STANDARD_MODE_FREQ)
		dev_warn(dev, "the display is made for 100 kHz, and its bus runs at %u Hz\n",
			 i2c->bus_hz);

	i2c->max_write = min_t(unsigned int, i2c->max_write, LONGEST_WRITE);
	i2c->gap_us = GAP_US;
	i2c->gap_per_byte_us = BYTE_US - BUS_BYTE_US;
	i2c->check = unit_check;
	i2c->link.ops = &unit_ops;
	i2c->link.byte_us = BYTE_US;
	i2c->link.restart_ms = RESTART_MS;
	i2c->link.missing_features = CFA634_FEATURE_FIRMWARE_MARQUEE | CFA634_FEATURE_BOOT_SCREEN;
	return devm_cfa634_display_add(dev, &i2c->link, panel);
}

static struct i2c_driver unit_driver = {
	.driver = {
		.name = "cfa634",
		.of_match_table = cfa634_crystalfontz_of_match,
	},
	.id_table = unit_ids,
	.cfa634_i2c_probe = unit_probe,
};

CFA634_LINK(i2c, unit_driver, i2c_add_driver, i2c_del_driver);
