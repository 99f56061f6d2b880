// SPDX-License-Identifier: GPL-2.0
/*
 * An 8-bit Intel 8080-style bus on GPIOs, which may be GPIOs that sleep. Nothing is
 * buffered: each byte has reached the display when its write returns.
 */
#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../panel/panel.h"
#include "busy.h"

#define DATA_LINES		8

/* The text of the data sheet gives no times, so these are generous assumptions. */
#define PHASE_NS		250	/* any set-up, strobe or hold time */
#define BUSY_RISES_US		20	/* from a write until the busy line is valid */
#define UNGATED_BYTE_US		200
#define USUAL_BYTE_US		150

/**
 * struct i80 - one display's bus
 * @link: the generic link
 * @data: the lines D0 to D7
 * @write: the /WR line. The display latches a byte when it is deasserted.
 * @busy: the PBUSY line
 * @last_byte_failed: the last write was abandoned, so /WR may still be asserted
 * @next_at: the earliest time to check the busy line for the next byte, or to send it
 */
struct i80 {
	struct cfa634_link link;
	struct gpio_descs *data;
	struct gpio_desc *write;
	struct cfa634_busy busy;
	bool last_byte_failed;
	ktime_t next_at;
};

static struct i80 *to_i80(struct cfa634_link *link)
{
	return container_of(link, struct i80, link);
}

static int set_strobe(struct i80 *bus, bool asserted)
{
	int error = cfa634_byte_check(&bus->link);

	if (error)
		return error;
	gpiod_set_value_cansleep(bus->write, asserted);
	cfa634_await_edge(bus->write);
	ndelay(PHASE_NS);
	return 0;
}

static int write_byte(struct i80 *bus, unsigned long byte)
{
	struct gpio_descs *data = bus->data;
	int error = cfa634_byte_begin(&bus->link);

	/* An abandoned write may have left the strobe asserted. */
	if (!error && bus->last_byte_failed)
		error = set_strobe(bus, false);
	error = error ?: cfa634_byte_check(&bus->link) ?:
		gpiod_set_array_value_cansleep(DATA_LINES, data->desc, data->info, &byte) ?:
		set_strobe(bus, true) ?: set_strobe(bus, false) ?: cfa634_byte_check(&bus->link);
	bus->last_byte_failed = error;
	return error;
}

static int i80_send(struct cfa634_link *link, enum cfa634_signal signal, const u8 *bytes,
		    size_t count)
{
	struct i80 *bus = to_i80(link);
	int error;

	while (count--) {
		cfa634_sleep_until(bus->next_at);
		error = cfa634_busy_wait(&bus->busy, link) ?: write_byte(bus, *bytes++);
		if (error)
			return error;
		bus->next_at = ktime_add_us(ktime_get(),
					    link->gated ? BUSY_RISES_US : UNGATED_BYTE_US);
	}
	return 0;
}

/* Waits out the last byte's own time, so that the wait for a slow command is added to it. */
static int i80_drain(struct cfa634_link *link)
{
	cfa634_sleep_until(to_i80(link)->next_at);
	return 0;
}

static const struct cfa634_link_ops i80_ops = {
	.send = i80_send,
	.drain = i80_drain,
};

/* No CU-Y display has a /RD pin. If the device tree names one, it is just held deasserted. */
static int get_lines(struct device *dev, struct i80 *bus)
{
	struct gpio_desc *read;

	bus->write = devm_gpiod_get(dev, "wr", GPIOD_OUT_LOW);
	if (IS_ERR(bus->write))
		return dev_err_probe(dev, PTR_ERR(bus->write), "wr-gpios must be a free output\n");

	read = devm_gpiod_get_optional(dev, "rd", GPIOD_OUT_LOW);
	if (IS_ERR(read))
		return dev_err_probe(dev, PTR_ERR(read), "rd-gpios must be a free output\n");

	bus->data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(bus->data) || bus->data->ndescs != DATA_LINES)
		return dev_err_probe(dev, PTR_ERR_OR_ZERO(bus->data) ?: -EINVAL,
				     "data-gpios must be %d free outputs, D0 first\n", DATA_LINES);

	return devm_cfa634_busy_init(dev, &bus->busy, &bus->link) ?:
	       devm_cfa634_reset_init(dev, &bus->link);
}

static bool any_line_sleeps(const struct i80 *bus)
{
	unsigned int i;

	for (i = 0; i < DATA_LINES; i++)
		if (gpiod_cansleep(bus->data->desc[i]))
			return true;
	return gpiod_cansleep(bus->write);
}

static int i80_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct cfa634_panel *panel = device_get_match_data(dev);
	struct i80 *bus;
	int error;

	if (!panel)
		return -ENODEV;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	error = get_lines(dev, bus);
	if (error)
		return error;

	bus->link.ops = &i80_ops;
	bus->link.may_hang = any_line_sleeps(bus);
	bus->link.name = "parallel";
	bus->link.missing_features = CFA634_FEATURE_IDENTITY;
	bus->link.byte_us = bus->link.gated ? USUAL_BYTE_US : UNGATED_BYTE_US;
	return devm_cfa634_display_add(dev, &bus->link, panel);
}

static const struct of_device_id i80_of_match[] = {
	{ .compatible = "noritake,cu24043-y100", .data = &cfa634_panel_cu24043 },
	{ }
};
MODULE_DEVICE_TABLE(of, i80_of_match);

static struct platform_driver i80_driver = {
	.driver = {
		.name = "cfa634-i80",
		.of_match_table = i80_of_match,
	},
	.probe = i80_probe,
};

CFA634_LINK(i80, i80_driver, platform_driver_register, platform_driver_unregister);
