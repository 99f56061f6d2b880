// SPDX-License-Identifier: GPL-2.0
/*
 * An HD44780 in 4-bit mode behind a PCF8574. The expander sets its pins to each byte of an
 * I2C write in turn, so the I2C clock times the strobes. R/W stays low, because reading the
 * busy flag would take longer than even the slowest clone needs to execute a byte.
 */
#include <linux/module.h>
#include <linux/property.h>

#include "../compat.h"
#include "../panel/panel.h"
#include "backlight-pwm.h"
#include "hd44780.h"
#include "i2c.h"

#define PINS		8
#define STROBE_BYTES	2

/* If the speed of the bus is unknown, the padding is calculated for a bus this fast. */
#define FASTEST_HZ	I2C_MAX_FAST_MODE_PLUS_FREQ
#define MOST_PADDING	32

/**
 * struct backpack - a display and its expander
 * @i2c: the I2C link
 * @pwm: the PWM of the backlight, or NULL
 * @nibbles: for each 4-bit value, the mask of the data pins that are high
 * @rs: the mask of the RS pin
 * @enables: the mask of each controller's E pin; the second is 0 if there is only one
 * @backlight: the mask of the backlight pin, or 0 if there is none
 * @backlight_low: whether the backlight pin is active low
 * @padding: how many idle bytes are sent after each byte for the display, to give the
 *	controller time to execute it. The byte that next raises E adds to that time.
 * @strobe: the mask of the E pins of the selected controllers
 * @idle_pins: the state of the pins between strobes, with E and the data pins low
 * @pins_unknown: this update has not yet set the expander's pins to @idle_pins
 */
struct backpack {
	struct cfa634_i2c i2c;
	struct pwm_device *pwm;
	u8 nibbles[BIT(CFA634_NIBBLE_BITS)];
	u8 rs;
	u8 enables[2];
	u8 backlight;
	bool backlight_low;
	unsigned int padding;
	u8 strobe;
	u8 idle_pins;
	bool pins_unknown;
};

static struct backpack *to_backpack(struct cfa634_link *link)
{
	return container_of(link, struct backpack, i2c.link);
}

static u8 *add_strobe(const struct backpack *backpack, u8 *bytes, u8 nibble)
{
	*bytes++ = backpack->idle_pins | backpack->nibbles[nibble] | backpack->strobe;
	*bytes++ = backpack->idle_pins | backpack->nibbles[nibble];
	return bytes;
}

static int write_byte(struct backpack *backpack, enum cfa634_signal signal, u8 byte)
{
	u8 rs = signal == CFA634_SIGNAL_DATA ? backpack->rs : 0;
	u8 bytes[MOST_PADDING + 2 * STROBE_BYTES], *end;
	struct cfa634_i2c *i2c = &backpack->i2c;
	/* RS must be stable before E rises, so a change of RS needs a byte of its own. */
	unsigned int lead = backpack->pins_unknown || (backpack->idle_pins & backpack->rs) != rs;
	int error;

	/* If this byte needs a new I2C write, the gap between writes replaces the padding. */
	if (i2c->count + max(lead, backpack->padding) + 2 * STROBE_BYTES > i2c->max_write) {
		error = cfa634_i2c_drain(&i2c->link);
		if (error)
			return error;
	}
	if (i2c->count)
		lead = max(lead, backpack->padding);

	backpack->pins_unknown = false;
	backpack->idle_pins = (backpack->idle_pins & ~backpack->rs) | rs;
	memset(bytes, backpack->idle_pins, lead);
	end = add_strobe(backpack, bytes + lead, byte >> CFA634_NIBBLE_BITS);
	if (signal != CFA634_SIGNAL_NIBBLE)
		end = add_strobe(backpack, end, byte & GENMASK(CFA634_NIBBLE_BITS - 1, 0));
	return cfa634_i2c_queue(i2c, bytes, end - bytes);
}

static void switch_light(struct backpack *backpack, bool on)
{
	backpack->idle_pins &= ~backpack->backlight;
	if (on != backpack->backlight_low)
		backpack->idle_pins |= backpack->backlight;
}

static int backpack_send(struct cfa634_link *link, enum cfa634_signal signal, const u8 *bytes,
			 size_t count)
{
	struct backpack *backpack = to_backpack(link);
	u8 last = bytes[count - 1];
	int error = 0;

	switch (signal) {
	case CFA634_SIGNAL_SELECT:
		backpack->strobe = (last & BIT(0) ? backpack->enables[0] : 0) |
				   (last & BIT(1) ? backpack->enables[1] : 0);
		return 0;
	case CFA634_SIGNAL_BACKLIGHT:
		switch_light(backpack, last);
		return cfa634_pwm_set(backpack->pwm, last) ?:
		       cfa634_i2c_queue(&backpack->i2c, &backpack->idle_pins, 1);
	default:
		while (!error && count--)
			error = write_byte(backpack, signal, *bytes++);
		return error;
	}
}

/*
 * Detects a loss of power: the driver always leaves E low, but an expander powers up with
 * all its pins high.
 */
static int backpack_check(struct cfa634_link *link)
{
	struct backpack *backpack = to_backpack(link);
	u8 enables = backpack->enables[0] | backpack->enables[1], lowered;
	union i2c_smbus_data pins;
	int error = cfa634_i2c_ping(&backpack->i2c, I2C_SMBUS_READ, I2C_SMBUS_BYTE, &pins);

	backpack->pins_unknown = true;
	if (error || !(pins.byte & enables))
		return error;

	/*
	 * R/W is high too, so the display drives its data lines until E falls. Lower E
	 * before any other pin.
	 */
	lowered = ~enables;
	return cfa634_i2c_queue(&backpack->i2c, &lowered, 1) ?: cfa634_i2c_drain(link) ?: 1;
}

static const struct cfa634_link_ops backpack_ops = {
	.send = backpack_send,
	.drain = cfa634_i2c_drain,
	.check = cfa634_i2c_check,
};

/*
 * Reads the @count pin numbers of the property @name. On entry @pins holds the default
 * numbers, and on return it holds a mask for each pin. @taken is the mask of the pins that
 * are already in use, and these pins are added to it.
 */
static int take_pins(struct device *dev, const char *name, u32 *pins, size_t count, u8 *taken)
{
	if (device_property_present(dev, name) &&
	    (device_property_count_u32(dev, name) != count ||
	     device_property_read_u32_array(dev, name, pins, count)))
		return dev_err_probe(dev, -EINVAL, "%s must have %zu cells\n", name, count);

	for (; count--; pins++) {
		if (*pins >= PINS || *taken & BIT(*pins))
			return dev_err_probe(dev, -EINVAL, "%s must be free pins from 0 to 7\n",
					     name);
		*pins = BIT(*pins);
		*taken |= *pins;
	}
	return 0;
}

static int read_pins(struct device *dev, struct backpack *backpack)
{
	static const char second_name[] = "crystalfontz,second-enable-pin";
	u32 rs = 0, rw = 1, enable = 2, backlight = 3, data[] = { 4, 5, 6, 7 }, second = 0;
	unsigned int value, bit;
	u8 taken = 0, essential;
	int error;

	error = take_pins(dev, "crystalfontz,rs-pin", &rs, 1, &taken) ?:
		take_pins(dev, "crystalfontz,enable-pin", &enable, 1, &taken) ?:
		take_pins(dev, "crystalfontz,data-pins", data, ARRAY_SIZE(data), &taken);
	essential = taken;
	error = error ?: take_pins(dev, "crystalfontz,rw-pin", &rw, 1, &taken) ?:
		take_pins(dev, "crystalfontz,backlight-pin", &backlight, 1, &taken);
	/* All eight pins are in use, so a second E replaces either R/W or the backlight. */
	if (!error && device_property_present(dev, second_name))
		error = take_pins(dev, second_name, &second, 1, &essential);
	if (error)
		return error;

	backpack->rs = rs;
	backpack->enables[0] = enable;
	backpack->enables[1] = second;
	backpack->backlight = backlight & ~second;
	backpack->backlight_low =
		device_property_read_bool(dev, "crystalfontz,backlight-active-low");
	for (value = 0; value < ARRAY_SIZE(backpack->nibbles); value++)
		for (bit = 0; bit < ARRAY_SIZE(data); bit++)
			backpack->nibbles[value] |= value & BIT(bit) ? data[bit] : 0;
	return 0;
}

struct variant {
	const struct cfa634_panel *panel;
	unsigned int columns;
	unsigned int rows;
};

static const struct variant lcd2004 = { &cfa634_panel_cfah2004l };
static const struct variant lcd1602 = { &cfa634_panel_cfah2004l, 16, 2 };
static const struct variant oled = { &cfa634_panel_ws0010 };

static const struct i2c_device_id backpack_ids[] = {
	{ .name = "lcd2004", .driver_data = (kernel_ulong_t)&lcd2004 },
	{ .name = "lcd1602", .driver_data = (kernel_ulong_t)&lcd1602 },
	{ }
};
MODULE_DEVICE_TABLE(i2c, backpack_ids);

static int backpack_probe(struct i2c_client *client)
{
	const struct variant *variant = cfa634_i2c_get_match_data(client);
	struct device *dev = &client->dev;
	struct backpack *backpack;
	struct cfa634_link *link;
	unsigned int byte_ns;
	int error;

	if (!variant)
		return -ENODEV;
	backpack = devm_kzalloc(dev, sizeof(*backpack), GFP_KERNEL);
	if (!backpack)
		return -ENOMEM;
	error = cfa634_i2c_init(&backpack->i2c, client, 1) ?: read_pins(dev, backpack) ?:
		devm_cfa634_pwm_get(dev, &backpack->pwm);
	if (error)
		return error;

	byte_ns = NSEC_PER_SEC / (backpack->i2c.bus_hz ?: FASTEST_HZ) * CFA634_I2C_BYTE_CLOCKS;
	if (byte_ns * (MOST_PADDING + 1) < CFA634_HD44780_SAFE_BYTE_US * NSEC_PER_USEC)
		return dev_err_probe(dev, -EINVAL, "the bus's clock-frequency is too high\n");
	backpack->padding = DIV_ROUND_UP(CFA634_HD44780_SAFE_BYTE_US * NSEC_PER_USEC, byte_ns) - 1;
	backpack->i2c.gap_us = backpack->padding ? CFA634_HD44780_SAFE_BYTE_US : 0;
	backpack->i2c.check = backpack_check;
	backpack->strobe = backpack->enables[0];
	backpack->pins_unknown = true;
	switch_light(backpack, true);

	link = &backpack->i2c.link;
	link->ops = &backpack_ops;
	link->columns = variant->columns;
	link->rows = variant->rows;
	link->byte_us = (backpack->padding + 2 * STROBE_BYTES) * (byte_ns / NSEC_PER_USEC);
	link->restart_ms = variant->panel->power_up_ms;
	link->by_nibbles = true;
	link->has_two_halves = backpack->enables[1];
	if (!backpack->backlight && !backpack->pwm)
		link->missing_features = CFA634_FEATURE_BACKLIGHT;
	return devm_cfa634_display_add(dev, link, variant->panel);
}

static const struct of_device_id backpack_of_match[] = {
	{ .compatible = "crystalfontz,cfah2004l-pcf8574", .data = &lcd2004 },
	{ .compatible = "winstar,ws0010-pcf8574", .data = &oled },
	{ }
};
MODULE_DEVICE_TABLE(of, backpack_of_match);

static struct i2c_driver backpack_driver = {
	.driver = {
		.name = "cfa634-pcf8574",
		.of_match_table = backpack_of_match,
		.pm = pm_sleep_ptr(&cfa634_pwm_pm_ops),
	},
	.id_table = backpack_ids,
	.cfa634_i2c_probe = backpack_probe,
};

CFA634_LINK(pcf8574, backpack_driver, i2c_add_driver, i2c_del_driver);
