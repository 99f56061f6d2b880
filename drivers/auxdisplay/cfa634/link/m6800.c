// SPDX-License-Identifier: GPL-2.0
/*
 * The HD44780's 6800-style bus on GPIOs, four or eight bits wide. Lines change
 * together wherever the timing allows: on an expander each change is a transfer.
 */
#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../panel/panel.h"
#include "backlight-pwm.h"
#include "busy.h"
#include "hd44780.h"

/* After each edge. A clone that asks for a cycle of 1.2 us has glitched near that. */
#define EDGE_NS			1000

/* A byte through an I2C expander at 100 kHz */
#define EXPANDER_BYTE_US	900

enum line {
	LINE_SECOND_ENABLE,	/* first, so that a bus without it starts one later */
	LINE_ENABLE,
	LINE_RS,
	LINE_DATA,
	MOST_LINES = LINE_DATA + BITS_PER_BYTE,
};

#define ENABLES			(BIT(LINE_ENABLE) | BIT(LINE_SECOND_ENABLE))

/**
 * struct m6800 - one display's bus
 * @link: its link. It is gated if the busy flag is read after every byte. GPIOs
 *	that sleep take longer over that than the slowest clone over its work,
 *	so there the flag is read only to drain.
 * @busy: the wait for that flag
 * @lines: by &enum line. The last data line is DB7, which has the busy flag.
 * @rw: the R/W line, or NULL if that is tied low
 * @backlight: lines that switch together, or NULL
 * @pwm: for the backlight, or NULL
 * @width: how many data lines there are
 * @levels: a bit for each of @lines, as last written
 * @selected: the enables that a write strobes, as bits of @levels
 * @polled: the one whose busy flag is being read
 * @reading: the data lines may be inputs
 * @unconfirmed: those whose busy flag has yet to say that the last byte is done
 * @ready_at: when that byte should be done
 */
struct m6800 {
	struct cfa634_link link;
	struct cfa634_busy busy;
	struct gpio_desc *lines[MOST_LINES];
	struct gpio_desc *rw;
	struct gpio_descs *backlight;
	struct pwm_device *pwm;
	unsigned int width;
	unsigned long levels;
	unsigned long selected;
	unsigned long polled;
	bool reading;
	unsigned long unconfirmed;
	ktime_t ready_at;
};

static int set_lines(struct m6800 *bus, struct gpio_desc **lines, unsigned int count,
		     unsigned long levels)
{
	int error = cfa634_byte_check(&bus->link) ?:
		    gpiod_set_array_value_cansleep(count, lines, NULL, &levels);

	cfa634_await_edge(*lines);
	ndelay(EDGE_NS);
	return error;
}

static int drive(struct m6800 *bus, unsigned long levels)
{
	unsigned int first = bus->link.has_two_halves ? LINE_SECOND_ENABLE : LINE_ENABLE;
	unsigned int end = LINE_DATA + (bus->reading ? 0 : bus->width);
	int error = set_lines(bus, bus->lines + first, end - first, levels >> first);

	if (!error)
		bus->levels = levels;
	return error;
}

/* The display takes the data as E falls, so only RS must be there before E rises. */
static int write_strobe(struct m6800 *bus, bool rs, u8 data)
{
	unsigned long levels = data << LINE_DATA | rs << LINE_RS;
	int error = 0;

	if ((levels ^ bus->levels) & BIT(LINE_RS))
		error = drive(bus, levels);
	return error ?: drive(bus, levels | bus->selected) ?: drive(bus, levels);
}

static int begin_reading(struct m6800 *bus)
{
	int error = cfa634_byte_begin(&bus->link);
	unsigned int i;

	bus->reading = !error;
	for (i = 0; i < bus->width && !error; i++)
		error = cfa634_byte_check(&bus->link) ?:
			gpiod_direction_input(bus->lines[LINE_DATA + i]);
	if (!error && bus->levels & BIT(LINE_RS))
		error = drive(bus, 0);
	return error ?: set_lines(bus, &bus->rw, 1, 1);
}

static int end_reading(struct m6800 *bus)
{
	unsigned int i;
	int error;

	if (!bus->reading)
		return 0;

	error = set_lines(bus, &bus->rw, 1, 0);
	for (i = 0; i < bus->width && !error; i++)
		error = cfa634_byte_check(&bus->link) ?:
			gpiod_direction_output(bus->lines[LINE_DATA + i], 0);
	bus->reading = error;
	return error;
}

static int read_busy_flag(struct cfa634_link *link)
{
	struct m6800 *bus = container_of(link, struct m6800, link);
	int busy, error;

	error = cfa634_byte_begin(link) ?: drive(bus, bus->polled) ?: cfa634_byte_check(link);
	if (error)
		return error;
	busy = gpiod_get_value_cansleep(bus->lines[LINE_DATA + bus->width - 1]);
	error = drive(bus, 0);

	/* The second nibble says nothing of use, but the display counts it. */
	if (!error && link->by_nibbles)
		error = drive(bus, bus->polled) ?: drive(bus, 0);
	return error ?: busy;
}

static int m6800_drain(struct cfa634_link *link)
{
	struct m6800 *bus = container_of(link, struct m6800, link);
	unsigned long enables = bus->unconfirmed;
	unsigned int line;
	int error;

	if (!enables)
		return 0;
	bus->unconfirmed = 0;

	cfa634_sleep_until(bus->ready_at);
	error = begin_reading(bus);
	/* One at a time, or both would drive the data lines. */
	for_each_set_bit(line, &enables, LINE_RS) {
		bus->polled = BIT(line);
		error = error ?: cfa634_busy_wait(&bus->busy, link);
	}
	return end_reading(bus) ?: error;
}

static int write_byte(struct m6800 *bus, enum cfa634_signal signal, u8 byte)
{
	bool whole = signal != CFA634_SIGNAL_NIBBLE, rs = signal == CFA634_SIGNAL_DATA;
	/* Lone strobes are for a display that is out of step, whose flag means nothing. */
	bool gated = whole && bus->link.gated;
	int error;

	error = gated ? m6800_drain(&bus->link) : 0;
	if (error)
		return error;
	cfa634_sleep_until(bus->ready_at);

	error = cfa634_byte_begin(&bus->link) ?:
		write_strobe(bus, rs, byte >> (BITS_PER_BYTE - bus->width));
	if (!error && whole && bus->link.by_nibbles)
		error = write_strobe(bus, rs, byte & GENMASK(CFA634_NIBBLE_BITS - 1, 0));

	bus->unconfirmed = whole && bus->rw ? bus->selected : 0;
	bus->ready_at = ktime_add_us(ktime_get(), gated ? CFA634_HD44780_BYTE_US :
							  CFA634_HD44780_SAFE_BYTE_US);
	return error ?: cfa634_byte_check(&bus->link);
}

/* An error may have left E high, or the bus turned round. */
static int end_failed_access(struct m6800 *bus)
{
	int error = 0;

	if (bus->levels & ENABLES)
		error = drive(bus, bus->levels & ~ENABLES);
	return error ?: end_reading(bus);
}

static int set_backlight(struct m6800 *bus, u8 level)
{
	int error = cfa634_pwm_set(bus->pwm, level);
	unsigned int i;

	for (i = 0; bus->backlight && i < bus->backlight->ndescs && !error; i++)
		error = gpiod_direction_output(bus->backlight->desc[i], !!level) ?:
			cfa634_byte_check(&bus->link);
	return error;
}

static int m6800_send(struct cfa634_link *link, enum cfa634_signal signal, const u8 *bytes,
		      size_t count)
{
	struct m6800 *bus = container_of(link, struct m6800, link);
	u8 last = bytes[count - 1];
	int error;

	if (signal == CFA634_SIGNAL_SELECT) {
		bus->selected = (last & BIT(0) ? BIT(LINE_ENABLE) : 0) |
				(last & BIT(1) ? BIT(LINE_SECOND_ENABLE) : 0);
		return 0;
	}

	error = cfa634_byte_begin(link) ?: end_failed_access(bus);
	if (signal == CFA634_SIGNAL_BACKLIGHT)
		return error ?: set_backlight(bus, last);

	while (!error && count--)
		error = write_byte(bus, signal, *bytes++);
	return error;
}

static const struct cfa634_link_ops m6800_ops = {
	.send = m6800_send,
	.drain = m6800_drain,
};

static int get_line(struct device *dev, const char *name, unsigned int index,
		    struct gpio_desc **line)
{
	*line = devm_gpiod_get_index(dev, name, index, GPIOD_OUT_LOW);
	if (IS_ERR(*line))
		return dev_err_probe(dev, PTR_ERR(*line), "%s-gpios must name free lines\n", name);
	return 0;
}

static int get_optional_line(struct device *dev, const char *name, unsigned int index,
			     struct gpio_desc **line)
{
	int count = gpiod_count(dev, name);

	return count == -ENOENT || count == index ? 0 : get_line(dev, name, index, line);
}

/* E goes low first, so that the display ignores the rest. */
static int get_lines(struct device *dev, struct m6800 *bus)
{
	unsigned int i;
	int error;

	error = get_line(dev, "enable", 0, &bus->lines[LINE_ENABLE]) ?:
		get_optional_line(dev, "enable", 1, &bus->lines[LINE_SECOND_ENABLE]) ?:
		get_line(dev, "rs", 0, &bus->lines[LINE_RS]) ?:
		get_optional_line(dev, "rw", 0, &bus->rw);
	for (i = 0; i < bus->width && !error; i++)
		error = get_line(dev, "data", i, &bus->lines[LINE_DATA + i]);
	return error;
}

/* The light stays as it is. */
static int get_backlight(struct device *dev, struct m6800 *bus)
{
	bus->backlight = devm_gpiod_get_array_optional(dev, "backlight", GPIOD_ASIS);
	if (IS_ERR(bus->backlight))
		return dev_err_probe(dev, PTR_ERR(bus->backlight),
				     "backlight-gpios must name free lines\n");
	return devm_cfa634_pwm_get(dev, &bus->pwm);
}

static bool any_line_sleeps(const struct m6800 *bus)
{
	unsigned int i;

	for (i = 0; i < LINE_DATA + bus->width; i++)
		if (bus->lines[i] && gpiod_cansleep(bus->lines[i]))
			return true;
	return bus->rw && gpiod_cansleep(bus->rw);
}

static int m6800_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct cfa634_panel *panel = device_get_match_data(dev);
	int error, width = gpiod_count(dev, "data");
	struct m6800 *bus;
	bool sleeps;

	if (!panel)
		return -ENODEV;
	if (width != CFA634_NIBBLE_BITS && width != BITS_PER_BYTE)
		return dev_err_probe(dev, -EINVAL, "data-gpios must name 4 or 8 lines\n");

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;
	bus->width = width;
	bus->selected = BIT(LINE_ENABLE);
	/* So that RS is set once more before E rises: an MCP23008's driver may have spared that. */
	bus->levels = BIT(LINE_RS);
	bus->busy.read_flag = read_busy_flag;

	error = get_lines(dev, bus) ?: get_backlight(dev, bus);
	if (error)
		return error;

	sleeps = any_line_sleeps(bus);
	bus->link = (struct cfa634_link){
		.ops = &m6800_ops,
		.name = "parallel",
		.byte_us = sleeps ? EXPANDER_BYTE_US : CFA634_HD44780_SAFE_BYTE_US,
		.missing_features = bus->backlight || bus->pwm ? 0 : CFA634_FEATURE_BACKLIGHT,
		.by_nibbles = width == CFA634_NIBBLE_BITS,
		.has_two_halves = bus->lines[LINE_SECOND_ENABLE],
		.may_hang = sleeps,
		.gated = bus->rw && !sleeps,
	};
	return devm_cfa634_display_add(dev, &bus->link, panel);
}

static const struct of_device_id m6800_of_match[] = {
	{ .compatible = "crystalfontz,cfah2004l", .data = &cfa634_panel_cfah2004l },
	{ .compatible = "winstar,ws0010", .data = &cfa634_panel_ws0010 },
	{ }
};
MODULE_DEVICE_TABLE(of, m6800_of_match);

static struct platform_driver m6800_driver = {
	.driver = {
		.name = "cfa634-m6800",
		.of_match_table = m6800_of_match,
		.pm = pm_sleep_ptr(&cfa634_pwm_pm_ops),
	},
	.probe = m6800_probe,
};

CFA634_LINK(m6800, m6800_driver, platform_driver_register, platform_driver_unregister);
