// SPDX-License-Identifier: GPL-2.0
/* Rejects overlay parameters that are clearly wrong. The driver checks the rest when it probes. */
#include <libfdt.h>
#include <limits.h>
#include <unistd.h>

#include "../sysfs.h"
#include "declaration.h"

#define LAST_I2C_ADDRESS 0x77
#define PORT_PARAMETERS	"@(uart|spi|i2c)"
#define MAX_CELLS	160
/* An HD44780 has two lines of this many cells. A display with four rows splits each in two. */
#define LINE_CELLS	40

/*
 * The limits from the device tree bindings. The first row that matches is used. If it
 * has @choices, they apply instead of @min and @max.
 */
static const struct limit {
	const char *compatible;
	const char *property;
	unsigned long min, max;
	const char *choices;
} limits[] = {
	{ "*", "?(*,)default-@(brightness|contrast)", 0, 100 },
	{ CRYSTALFONTZ_NODE, "current-speed", .choices = "1200, 2400, 4800, 9600, 19200" },
	{ CRYSTALFONTZ_NODE, "spi-max-frequency", 1000, 18181 },
	{ HD44780_NODE, "display-width-chars", 8, 40 },
	{ HD44780_NODE, "display-height-chars", .choices = "1, 2, 4" },
	{ HD44780_NODE, "internal-buffer-width", 4, 40 },
	{ "noritake,*", "current-speed", .choices = "9600, 19200, 38400, 115200" },
	{ "noritake,*", "display-width-chars", 1, 40 },
	{ "noritake,*", "display-height-chars", 2, 8 },
	{ HD44780_NODE, "character-rom", .choices = "a00, a02, cyrillic, ascii" },
	{ "*", "character-rom", .choices = "standard, ascii" },
	{ "*", "*", 0, INT_MAX }
};

static const struct limit *limit_of(const struct overlay *overlay, const struct override *override)
{
	int node = fdt_node_offset_by_phandle(overlay->tree, override->phandle);
	const char *compatible = string_property(overlay, node, "compatible") ?: "";
	const struct limit *limit = limits;

	while (!matches(limit->compatible, compatible) ||
	       !matches(limit->property, override->property))
		limit++;
	return limit;
}

static const char *choice_fault(const struct limit *limit, const struct parameter *parameter,
				const char *value)
{
	struct list choices = split(limit->choices ?: value, ",");

	if (!limit->choices || has_string(&choices, value))
		return NULL;
	return format("'%s' must be one of %s", parameter->text, limit->choices);
}

static const char *number_fault(const struct limit *limit, const struct parameter *parameter)
{
	unsigned long long number = strtoull(parameter->value, NULL, 0);

	/* Refuse a leading 0, because the boot loader would read 010 as octal. */
	if (!matches("@(0|[1-9]*([0-9])|0[xX]+([0-9a-fA-F]))", parameter->value))
		return format("'%s' needs a whole number, without a leading 0", parameter->text);
	if (!limit->choices && (number < limit->min || number > limit->max))
		return format("'%s' must be from %lu to %lu", parameter->text, limit->min,
			      limit->max);
	return choice_fault(limit, parameter, format("%llu", number));
}

/* The boot loader has no way to quote a value, and it treats a backslash as an escape. */
static bool needs_no_quoting(const char *text)
{
	for (; *text; text++) {
		if ((unsigned char)*text <= ' ' || strchr("#\\'\"\x7f", *text))
			return false;
	}
	return true;
}

static const char *choices_of(const struct overlay *overlay, const char *name)
{
	struct list overrides = find_overrides(overlay, name, NULL);

	for (size_t i = 0; i < overrides.count; i++) {
		const struct override *override = overrides.items[i];

		if (override->choices.count)
			return join(&override->choices, ", ");
	}
	return "the overlay's values";
}

const char *parameter_fault(const struct overlay *overlay, const struct parameter *parameter)
{
	struct list overrides = find_overrides(overlay, parameter->name, parameter->value);
	struct list names = parameter_names(overlay);
	const char *text = parameter->text;

	if (!needs_no_quoting(text))
		return "a parameter cannot hold a blank, a line end, a quote, '#' or '\\'";
	if (!has_string(&names, parameter->name))
		return format("no parameter is called '%s'; there are %s", parameter->name,
			      join(&names, ", "));
	if (strlen("dtparam=") + strlen(text) > MAX_LINE)
		return format("the value of '%s' is too long for a line of %d bytes",
			      parameter->name, MAX_LINE);
	if (!overrides.count)
		return format("'%s' must be one of %s", text, choices_of(overlay, parameter->name));

	for (size_t i = 0; i < overrides.count; i++) {
		const struct override *override = overrides.items[i];
		bool is_polarity = matches("*gpios", override->property) &&
				   override->offset % GPIO_SIZE == 8;

		if (!override->direct || is_polarity)
			continue;
		if (override->type && strchr(".;:#", override->type))
			return number_fault(limit_of(overlay, override), parameter);
		if (override->type || !strcmp(override->property, "status"))
			continue;
		if (!matches("*=?*", text))
			return format("'%s' needs a value", text);
		return choice_fault(limit_of(overlay, override), parameter, parameter->value);
	}
	if (is_on(parameter->value) || is_off(parameter->value))
		return NULL;
	return format("'%s' must be on or off, or have no value", text);
}

/* These are also the names of the overlay parameters that choose a port. */
static const char *const kind_names[] = { [UART] = "uart", [SPI] = "spi", [I2C] = "i2c" };

static enum port_kind kind_wanted(const struct declaration *display)
{
	const struct parameter *choice = find_parameter(&display->parameters, PORT_PARAMETERS);

	for (enum port_kind kind = UART; kind <= I2C; kind++) {
		if (after(kind_names[kind], choice ? choice->name : display->bus->target))
			return kind;
	}
	return display->port ? display->port->kind : UART;
}

static const char *list_ports(const struct config *config, enum port_kind kind)
{
	struct list names = { };

	if (kind == UART)
		append(&names, "serial0");
	for (const struct port *port = ports; port->name; port++) {
		if (port->chips & config->board->chip && port->kind == kind &&
		    !port_fault(config, port) && !(port->traits & AUXILIARY_SPI))
			append(&names, port->name);
	}
	for (size_t i = 0; kind == I2C && i < config->added_ports.count; i++)
		append(&names, ((const struct port *)config->added_ports.items[i])->name);
	return join(&names, ", ");
}

/*
 * Looks for a port in the running device tree, which has more ports than the board's
 * table. Returns the node's folder in sysfs, or NULL.
 */
static const char *running_node(const struct config *config, const char *target)
{
	const char *tree = config->board->tree;
	struct attribute alias = read_attribute(tree, format("aliases/%s", target));
	const char *path = *target == '/' ? target : alias.text;
	const char *node = format("%s%s", tree, path);

	return *path && !access(node, F_OK) ? node : NULL;
}

bool is_auxiliary_spi(const struct config *config, const char *target)
{
	const struct port *port = resolve_port(config, target);
	const char *node = running_node(config, target);

	if (port)
		return port->traits & AUXILIARY_SPI;
	return node && matches("*-aux-spi", read_attribute(node, "compatible").text);
}

static const char *bus_fault(const struct config *config, const struct declaration *display,
			     const char **culprit)
{
	const struct parameter *choice = find_parameter(&display->parameters, PORT_PARAMETERS);
	const struct port *port = display->port;
	unsigned int address = display->bus->address;
	const char *target = display->bus->target;

	*culprit = PORT_PARAMETERS;
	/*
	 * The overlays accept "on" and "off" here only so that a later
	 * "dtparam=spi=on" does no harm. Neither is the name of a port.
	 */
	if (choice && (is_on(choice->value) || is_off(choice->value))) {
		port = NULL;
		target = choice->value;
	}
	if (kind_wanted(display) == SPI && is_auxiliary_spi(config, target))
		return format("%s is an auxiliary SPI controller, which %s", target,
			      "cannot drive the display; use cfa634-gpio on the same pins");
	if (!port && running_node(config, target))
		return NULL;
	if (!port)
		return format("a Pi %s has no port '%s'; it has %s", config->board->name, target,
			      list_ports(config, kind_wanted(display)));
	if (port->kind != kind_wanted(display))
		return format("'%s' is another kind of port", target);
	if (port_fault(config, port))
		return port_fault(config, port);

	*culprit = "@(cs|addr)";
	if (port->kind == SPI && address >= port->pin_count - FIRST_SELECT)
		return format("%s has selects 0 to %u", port->name,
			      port->pin_count - FIRST_SELECT - 1);
	if (port->kind == I2C && (address < 3 || address > LAST_I2C_ADDRESS))
		return format("an I2C address is from 0x03 to %#x, not %#x", LAST_I2C_ADDRESS,
			      address);

	*culprit = "cts";
	if (display->usage.cts && port->traits & MINI_UART)
		return format("the mini UART does not obey CTS; give busy_pin=%u for that wire, %s",
			      port->pins[CTS], "or first add dtoverlay=disable-bt to config.txt");
	return NULL;
}

static unsigned int pin_count(const struct config *config, const struct pin *pin)
{
	if (pin->expander)
		return matches("*@(8574|23008)*", pin->expander) ? 8 : UINT_MAX;
	return gpio_count(config->board);
}

static const char *pins_fault(const struct config *config, const struct list *pins,
			      const char **culprit)
{
	for (size_t i = 0; i < pins->count; i++) {
		const struct pin *pin = pins->items[i];

		*culprit = pin->parameter ?: PORT_PARAMETERS;
		if (pin->number >= pin_count(config, pin))
			return format("%s must be from 0 to %u, not %u%s", pin->signal,
				      pin_count(config, pin) - 1, pin->number,
				      pin->expander ? "" : ": a GPIO's number, not its place");
		for (size_t j = 0; j < i; j++) {
			const struct pin *other = pins->items[j];

			if (other->number != pin->number || !other->expander != !pin->expander)
				continue;
			*culprit = format("@(%s|%s)", other->signal, pin->signal);
			return format("%s and %s are both on %s %u", other->signal, pin->signal,
				      pin->expander ? "the expander's pin" : "GPIO", pin->number);
		}
	}
	return NULL;
}

/* Finds sizes that are each within range, but that the driver refuses in combination. */
static const char *geometry_fault(const struct usage *usage, const char **culprit)
{
	const struct geometry *geometry = &usage->geometry;
	unsigned int columns = geometry->columns, rows = geometry->rows, least, most;
	unsigned int lines = usage->two_enables ? 4 : 2;
	bool hd44780 = columns && matches(HD44780_NODE, geometry->compatible);

	*culprit = "@(columns|rows)";
	if (!rows)
		return NULL;
	if (usage->two_enables && rows != lines)
		return format("with enable2_pin, rows must be %u, not %u", lines, rows);
	most = (hd44780 ? lines * LINE_CELLS : MAX_CELLS) / rows;
	if (columns > most)
		return format("with %u rows, columns must be at most %u, not %u%s", rows, most,
			      columns, hd44780 ? "; a wider module has a second enable" : "");
	if (!hd44780 || !geometry->buffer_width)
		return NULL;

	*culprit = "buffer_width";
	least = rows == 1 ? (columns + 1) / 2 : columns;
	most = rows > lines ? LINE_CELLS - columns : LINE_CELLS;
	if (geometry->buffer_width < least || geometry->buffer_width > most)
		return format("on a %ux%u display, buffer_width must be from %u to %u, not %u",
			      columns, rows, least, most, geometry->buffer_width);
	return NULL;
}

const char *combined_fault(const struct config *config, const struct declaration *display,
			   const char **culprit)
{
	const char *fault = display->bus ? bus_fault(config, display, culprit) : NULL;

	return fault ?: pins_fault(config, &display->wires, culprit) ?:
	       pins_fault(config, &display->usage.pins, culprit) ?:
	       geometry_fault(&display->usage, culprit);
}
