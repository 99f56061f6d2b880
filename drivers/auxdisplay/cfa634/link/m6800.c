// SPDX-License-Identifier: GPL-2.0
/*
 * The HD44780's 6800-style bus on GPIOs, four or eight bits wide. Several lines are changed
 * at once wherever the timing allows, because on a GPIO expander each change costs a
 * transfer.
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

/*
 * The delay after each edge. One clone specifies a cycle of 1.2 us, and has shown glitches
 * when driven close to that.
 */
#define EDGE_NS			1000

/* The approximate time of one byte through an I2C expander at 100 kHz */
#define EXPANDER_BYTE_US	900

enum line {
	LINE_SECOND_ENABLE,	/* first, so that a bus without it can skip it */
	LINE_ENABLE,
	LINE_RS,
	LINE_DATA,
	MOST_LINES = LINE_DATA + BITS_PER_BYTE,
};

#define ENABLES			(BIT(LINE_ENABLE) | BIT(LINE_SECOND_ENABLE))

/**
 * struct m6800 - one display's bus
 * @link: the generic link. It is marked as gated if the busy flag is read after every byte.
 *	With GPIOs that sleep, reading the flag takes longer than the slowest clone needs
 *	for a byte, so then the flag is read only to drain the link.
 * @busy: the state for waiting on the busy flag
 * @lines: the GPIOs, indexed by &enum line. The last data line is DB7, which carries the
 *	busy flag.
 * @rw: the R/W line, or NULL if it is tied low
 * @backlight: the backlight lines, which are switched together, or NULL
 * @pwm: the PWM of the backlight, or NULL
 * @width: the number of data lines
 * @levels: the level last written to each of @lines, as a bit mask
 * @selected: the E lines that a write strobes, as a mask like @levels
 * @polled: the E line of the controller whose busy flag is being read
 * @reading: some or all of the data lines may be set as inputs
 * @unconfirmed: the E lines of the controllers whose busy flag has not yet shown that the
 *	last byte is done
 * @ready_at: the time at which the last byte should be done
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

/* The display latches the data when E falls, so only RS has to be set before E rises. */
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

	/* The second nibble is of no use, but it must be read to keep the display in step. */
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
	/* Poll one controller at a time, or both would drive the data lines. */
	for_each_set_bit(line, &enables, LINE_RS) {
		bus->polled = BIT(line);
		error = error ?: cfa634_busy_wait(&bus->busy, link);
	}
	return end_reading(bus) ?: error;
}

static int write_byte(struct m6800 *bus, enum cfa634_signal signal, u8 byte)
{
	bool whole = signal != CFA634_SIGNAL_NIBBLE, rs = signal == CFA634_SIGNAL_DATA;
	/*
	 * Single nibbles are sent to initialise a display that may be out of step, and its
	 * busy flag is not valid then.
	 */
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

/* After an error, E may still be high, or the data lines may still be inputs. */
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

/* E is requested and driven low first, so that the display ignores the other lines changing. */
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

/* The lines are requested as they are, so that probing does not switch the backlight. */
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
	/*
	 * Pretend that RS is high, so that it is written once more before E first rises.
	 * The driver of an MCP23008 may have skipped the write when the line was requested.
	 */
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
