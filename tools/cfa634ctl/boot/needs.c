// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "needs.h"

/* Before the Pi 5, this gpio= setting makes GPIO 16 the CTS input of uart0. */
#define CTS_FUNCTION	"16=a3"

struct search {
	const struct config *config;
	const struct list *all;
	const struct declaration *display;
	const struct port *port;
	struct list needs;
};

void add_need(struct list *needs, struct need need)
{
	append(needs, copy_bytes(&need, sizeof(need)).text);
}

static void report(struct search *search, const char *line, const char *problem)
{
	add_need(&search->needs, (struct need){ problem, line });
}

bool enable_uart_may_be(const struct config *config, bool on, bool fallback)
{
	struct list values = possible_values(config, "enable_uart", fallback ? "1" : "0");

	for (size_t i = 0; i < values.count; i++) {
		if (!!strtol(values.items[i], NULL, 0) == on)
			return true;
	}
	return false;
}

static bool precedes_display(const struct search *search, const struct line *line)
{
	return !search->display->line || line->order < search->display->line->order;
}

static void check_length(struct search *search, const struct line *line)
{
	if (strcmp(line->value, line->uncut))
		report(search, NULL, format("The loader cuts %s after %d characters.",
					    place_of(line), MAX_LINE));
}

static void check_lines(struct search *search)
{
	const struct declaration *display = search->display;

	check_length(search, display->line);
	for (size_t i = 0; i < display->continued.count; i++)
		check_length(search, display->continued.items[i]);
	if (display->nickname)
		report(search, NULL, format("%s says %s, but the bus of %s must be named %s.",
					    place_of(display->line), display->nickname,
					    place_of(display->port->line), display->port->name));
	if (display->stray_dtparam)
		report(search, NULL, format("%s takes %s as its own parameter, and loses its bus.",
					    display->name, place_of(display->stray_dtparam)));
	for (size_t i = 0; i < search->all->count; i++) {
		const struct declaration *other = search->all->items[i];

		if (other->line && other->line->order < display->line->order &&
		    other->line->applies == YES && is_same_display(display, other))
			report(search, NULL,
			       format("%s and %s declare the same display.",
				      place_of(other->line), place_of(display->line)));
	}
}

/*
 * Reports a later dtparam line that turns the display's port off. One in the overlay's
 * own scope is harmless, because it takes effect before the overlay does.
 */
static void check_switch(struct search *search)
{
	bool on;
	const struct line *line = find_dtparam(search->config, search->port->switches, &on);

	if (line && !on && !precedes_display(search, line) && line->scope != search->display->line)
		report(search, NULL, format("%s turns %s off again.", place_of(line),
					    search->port->name));
}

static const char *overlay_line(const struct port *port, const char *middle, const char *end)
{
	return format("dtoverlay=%s%s%s%s", port->name, middle,
		      port->traits & PI5_OVERLAY ? "-pi5" : "", end);
}

static bool has_cts_function(const struct config *config)
{
	for (size_t i = 0; i < config->lines.count; i++) {
		const struct line *line = config->lines.items[i];

		if (may_set(line, "gpio") && line->applies == YES &&
		    matches("?(*,)16?(-17|,*)=?(*,)a3?(,*)", line->value))
			return true;
	}
	return false;
}

static void check_uart_pins(struct search *search)
{
	const struct config *config = search->config;
	const struct port *port = search->port;
	const struct line *overlay = find_port_overlay(config, port);
	bool loaded = overlay && overlay->applies == YES, cts = search->display->usage.cts;
	bool by_function = config->board->chip != PI_5 && port == header_uart(config);
	struct list parameters = parameters_in_scope(config, loaded ? overlay : NULL);
	const struct parameter *ctsrts = find_parameter(&parameters, "ctsrts");
	const char *no_cts = format("No pin is connected to the CTS of %s.", port->name);

	if (cts && by_function && !has_cts_function(config))
		report(search, "gpio=" CTS_FUNCTION, no_cts);
	if (cts && !by_function && !(ctsrts && is_on(ctsrts->value)))
		report(search, overlay_line(port, "", ",ctsrts"), no_cts);
	/* A Compute Module's firmware connects the UART to no pins, so it needs the overlay too. */
	else if (!loaded && (port->traits & NEEDS_OVERLAY ||
			     (by_function && config->board->traits & ALL_GPIOS)))
		report(search, overlay_line(port, "", ""),
		       format("%s drives no pin without its own overlay.", port->name));
}

static void check_uart(struct search *search)
{
	const struct config *config = search->config;
	const struct line *swap = find_uart_swap(config);
	const struct port *port = search->port;

	/*
	 * On a Pi 5, enable_uart only puts the console on the UART, so the display
	 * does not need it.
	 */
	if (config->board->chip != PI_5 && port == header_uart(config) &&
	    enable_uart_may_be(config, false, !(port->traits & MINI_UART)))
		report(search, "enable_uart=1",
		       "The header's UART is off, unless the last enable_uart for this board is 1.");
	if (swap && !precedes_display(search, swap) &&
	    matches("serial[01]", search->display->bus->target))
		report(search, NULL, format("%s changes what %s is, after %s has used it.",
					    place_of(swap), search->display->bus->target,
					    search->display->name));
	check_uart_pins(search);
	add_console_needs(&search->needs, config, port);
}

/*
 * Counts the chip selects for all displays on the bus. One SPI overlay must provide
 * them all, because loading a second would enable spidev again.
 */
static unsigned int selects_needed(const struct search *search)
{
	int last = 0;

	for (size_t i = 0; i < search->all->count; i++) {
		const struct declaration *other = search->all->items[i];

		if (other->usable && other->port == search->port && other->bus->address > last)
			last = other->bus->address;
	}
	return last + 1;
}

static void check_bus(struct search *search)
{
	const struct port *port = search->port;
	const struct line *overlay = find_port_overlay(search->config, port), *dtparam;
	bool loaded = overlay && overlay->applies == YES, on;
	const char *line = overlay_line(port, "", "");

	dtparam = find_dtparam(search->config, port->switches, &on);
	if (port->kind == SPI) {
		unsigned int selects = selects_needed(search);

		line = overlay_line(port, format("-%ucs", selects), "");
		if (overlay && port_selects(port, overlay) < selects) {
			report(search, line, format("%s leaves %s without select %u.",
						    place_of(overlay), port->name, selects - 1));
			return;
		}
	}
	if (port->traits & NEEDS_OVERLAY && !loaded && !(on && dtparam->applies == YES))
		report(search, line,
		       format("%s is not ready without its own overlay.", port->name));
	else if (overlay && !precedes_display(search, overlay) &&
		 (port->kind == SPI || port->traits & NEEDS_OVERLAY || port->line))
		report(search, NULL, format("%s must come before the display's line.",
					    place_of(overlay)));
}

struct list find_needs(const struct config *config, const struct list *all,
		       const struct declaration *display)
{
	struct search search = { config, all, display, display->port };

	if (display->line)
		check_lines(&search);
	if (!display->usable || !display->port)
		return search.needs;
	check_switch(&search);
	if (display->port->kind == UART)
		check_uart(&search);
	else
		check_bus(&search);
	return search.needs;
}
