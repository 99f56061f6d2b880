// SPDX-License-Identifier: GPL-2.0
/*
 * Finds other settings in config.txt that use a display's pins or port. Other overlays
 * are examined with the same code as this project's own.
 */
#include <endian.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../sysfs.h"
#include "declaration.h"

#define FIRST_I2S_GPIO	18
#define LAST_I2S_GPIO	21
/* Before the Pi 5, GPIO 18 and 19 share their PWM channels with GPIO 12 and 13. */
#define PWM_GPIO_GAP	6

/* @line is the line being examined. It is NULL while checking the UART that is on by default. */
struct search {
	const struct config *config;
	const struct declaration *display;
	const struct line *line;
	struct list warnings;
};

static void warn_of(struct search *search, const char *what)
{
	const struct line *line = search->line;
	const char *warning = format("%s is also used by %s", what,
				     line ? format("%s: %s", place_of(line), line->text) :
					    "the UART and any console on it, unless enable_uart=0");

	if (!has_string(&search->warnings, warning))
		append(&search->warnings, warning);
}

static void claim_gpios(struct search *search, unsigned int first, unsigned int last)
{
	for (size_t i = 0; i < search->display->wires.count; i++) {
		const struct pin *pin = search->display->wires.items[i];

		if (pin->number >= first && pin->number <= last)
			warn_of(search, format("GPIO %u (%s)", pin->number, pin->signal));
	}
}

static void claim_port(struct search *search, const struct port *port)
{
	const struct line *overlay = find_port_overlay(search->config, port);
	struct list parameters = parameters_in_scope(search->config, overlay);
	unsigned int signals = find_parameter(&parameters, "ctsrts") ? 4 : 2;

	if (port == search->display->port || port_fault(search->config, port))
		return;
	if (port->kind == SPI)
		signals = FIRST_SELECT + port_selects(port, overlay);
	for (unsigned int i = 0; i < signals && i < port->pin_count; i++) {
		unsigned int gpio = port_gpio(search->config, port, i);

		claim_gpios(search, gpio, gpio);
	}
}

static void claim_pwm_channel(struct search *search, unsigned int gpio)
{
	for (size_t i = 0; i < search->display->wires.count; i++) {
		const struct pin *pin = search->display->wires.items[i];

		if (!strcmp(pin->signal, "pwm_pin") && pin->number + PWM_GPIO_GAP == gpio)
			warn_of(search, format("The PWM channel of GPIO %u", pin->number));
	}
}

static void claim_listed_pins(struct search *search, const char *path)
{
	FILE *file = fopen(path, "r");
	bool cells = matches("*/brcm,pins", path);
	unsigned int gpio;

	while (file && (cells ? fread(&gpio, sizeof(gpio), 1, file) :
				fscanf(file, "gpio%u%*c", &gpio) == 1)) {
		gpio = cells ? be32toh(gpio) : gpio;
		claim_gpios(search, gpio, gpio);
	}
	if (file)
		fclose(file);
}

/*
 * Looks up the group's pins in the running device tree. They are listed as numbers or,
 * on a Pi 5, as names, either in the group's node or in its children.
 */
static void claim_pin_group(struct search *search, const struct pin_group *group)
{
	const struct port *port = resolve_port(search->config, group->target);
	const char *tree = search->config->board->tree;
	struct attribute path = read_attribute(tree, format("__symbols__/%s", group->label));
	glob_t lists;

	if (!path.size || (port && port == search->display->port) ||
	    glob(format("%s%s{,/*}/*pins", tree, path.text), GLOB_BRACE, NULL, &lists))
		return;
	for (size_t i = 0; i < lists.gl_pathc; i++)
		claim_listed_pins(search, lists.gl_pathv[i]);
	globfree(&lists);
}

static void claim_usage(struct search *search, const struct usage *usage)
{
	const struct declaration *display = search->display;

	for (size_t i = 0; i < usage->pins.count; i++) {
		const struct pin *pin = usage->pins.items[i];

		if (pin->expander)
			continue;
		claim_gpios(search, pin->number, pin->number);
		if (uses_pwm(usage) && search->config->board->chip != PI_5)
			claim_pwm_channel(search, pin->number);
	}
	for (size_t i = 0; i < usage->pin_groups.count; i++)
		claim_pin_group(search, usage->pin_groups.items[i]);
	for (size_t i = 0; i < usage->attachments.count; i++) {
		const struct attachment *other = usage->attachments.items[i];
		const struct port *port = resolve_port(search->config, other->target);

		if (after("i2s", other->target))
			claim_gpios(search, FIRST_I2S_GPIO, LAST_I2S_GPIO);
		if (!port)
			continue;
		claim_port(search, port);
		if (port != display->port || !other->has_device ||
		    other->address != display->bus->address)
			continue;
		warn_of(search, port->kind == UART ? port->name :
				format(port->kind == SPI ? "Select %d of %s" : "Address %#x of %s",
				       other->address, port->name));
	}
}

static void claim_overlay(struct search *search)
{
	const struct config *config = search->config;
	const char *name = overlay_name(search->line->value);
	struct usage usage = usage_of(config, name, parameters_in_scope(config, search->line));

	/* If this overlay creates the display's own bus, sharing its pins is not a conflict. */
	if (search->display->port && search->display->port->line == search->line)
		usage.pins.count = 0;
	for (const struct port *port = ports; port->name; port++) {
		if (!(port->chips & config->board->chip) || !matches(port_overlays(port), name))
			continue;
		if (port == search->display->port)
			return;
		claim_port(search, port);
	}
	claim_usage(search, &usage);
}

/*
 * Checks a line such as "gpio=4,6-8=op,dh". Only outputs and alternate functions
 * conflict with the display; inputs and pull resistors do not.
 */
static void claim_gpio_setting(struct search *search)
{
	const char *value = search->line->value, *modes = strchrnul(value, '=');
	struct list ranges = split(copy_bytes(value, modes - value).text, ",");

	if (!matches("*[=,]@(op|a[0-9])*", modes) ||
	    (search->display->usage.cts && !strcmp(value, "16=a3")))
		return;
	for (size_t i = 0; i < ranges.count; i++) {
		const char *range = ranges.items[i];

		claim_gpios(search, atoi(range), atoi(strchr(range, '-') ? strchr(range, '-') + 1 :
									    range));
	}
}

static void claim_switches(struct search *search)
{
	const struct config *config = search->config;
	bool on;

	for (const struct port *port = ports; port->name; port++) {
		if (port->chips & config->board->chip &&
		    find_dtparam(config, port->switches, &on) == search->line && on)
			claim_port(search, port);
	}
	if (find_dtparam(config, "i2s", &on) == search->line && on)
		claim_gpios(search, FIRST_I2S_GPIO, LAST_I2S_GPIO);
	if (config->board->traits & AUDIO_JACK && uses_pwm(&search->display->usage) &&
	    find_dtparam(config, "audio", &on) == search->line && on)
		warn_of(search, "The PWM (pwm_pin)");
	if (config->board->chip == PI_5 &&
	    find_dtparam(config, "uart0_console", &on) == search->line && on)
		claim_port(search, header_uart(config));
}

/*
 * The full UART is on even without enable_uart, except on a Pi 5. On a Compute Module
 * with all its GPIOs available, the firmware connects it to no pins.
 */
static bool is_uart_on_by_default(const struct config *config)
{
	return config->board->chip != PI_5 && !(config->board->traits & ALL_GPIOS) &&
	       !(header_uart(config)->traits & MINI_UART);
}

/* An expander's three address pins select one of eight addresses from @first or from @second. */
static const struct chip_addresses {
	const char *compatible;
	const char *sentence;
	unsigned long first, second;
} chip_addresses[] = {
	{ "*8574*", "a PCF8574 is at 0x20 to 0x27 or 0x38 to 0x3f", 0x20, 0x38 },
	{ "*,mcp230*", "an MCP23008 or MCP23017 is at 0x20 to 0x27", 0x20, 0x20 },
	{ }
};

static bool may_be_at(const struct chip_addresses *chip, unsigned long address)
{
	return (address & ~7UL) == chip->first || (address & ~7UL) == chip->second;
}

/*
 * Warns of an address that the chip cannot have. i2cdetect prints hex without 0x, so
 * the user may have typed 27 for 0x27. It is only a warning, because a compatible chip
 * may use other addresses.
 */
static void check_address(struct search *search, const struct attachment *bus)
{
	unsigned long meant = strtoul(format("%d", bus->address), NULL, 16);

	for (const struct chip_addresses *chip = chip_addresses; chip->compatible; chip++) {
		if (!matches(chip->compatible, bus->compatible) || may_be_at(chip, bus->address))
			continue;
		append(&search->warnings,
		       format("%s, not %#x%s", chip->sentence, bus->address,
			      may_be_at(chip, meant) ? format("; did you mean %#lx?", meant) : ""));
	}
}

/* Returns the last bus speed that a dtparam or the port's own overlay sets, or 0 if none does. */
static unsigned long i2c_speed(const struct config *config, const struct port *port)
{
	const struct line *overlay = find_port_overlay(config, port);
	unsigned long speed = 0;

	for (size_t i = 0; i < config->lines.count; i++) {
		const struct line *line = config->lines.items[i];
		const struct parameter *found = NULL;
		struct list parameters;

		if (line == overlay) {
			parameters = parameters_in_scope(config, line);
			found = find_parameter(&parameters, "baudrate");
		} else if (port->switches && may_set(line, "dtparam")) {
			parameters = parse_parameters(line->value);
			found = find_parameter(&parameters, format("%s_baudrate", port->switches));
		}
		if (found)
			speed = strtoul(found->value, NULL, 0);
	}
	return speed;
}

static void check_speed(struct search *search, const struct port *port)
{
	unsigned long speed = i2c_speed(search->config, port);

	if (speed > CRYSTALFONTZ_I2C_HZ &&
	    matches(CRYSTALFONTZ_NODE, search->display->bus->compatible))
		append(&search->warnings,
		       format("config.txt runs %s at %lu Hz, and the display takes at most %u",
			      port->name, speed, CRYSTALFONTZ_I2C_HZ));
}

struct list find_conflicts(const struct config *config, const struct declaration *display)
{
	struct search search = { config, display };
	struct list uart = possible_values(config, "enable_uart", "");

	if (display->bus)
		check_address(&search, display->bus);
	if (display->port && display->port->kind == I2C)
		check_speed(&search, display->port);
	if (has_string(&uart, "") && is_uart_on_by_default(config))
		claim_port(&search, header_uart(config));
	for (size_t i = 0; i < config->lines.count; i++) {
		const struct line *line = config->lines.items[i];

		search.line = line;
		if (may_set(line, "dtoverlay") && line != display->line && *line->value)
			claim_overlay(&search);
		else if (may_set(line, "dtparam"))
			claim_switches(&search);
		else if (may_set(line, "gpio"))
			claim_gpio_setting(&search);
		else if (may_set(line, "enable_uart") && atoi(line->value) &&
			 has_string(&uart, line->value))
			claim_port(&search, header_uart(config));
	}
	return search.warnings;
}
