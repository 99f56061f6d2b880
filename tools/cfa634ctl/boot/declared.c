// SPDX-License-Identifier: GPL-2.0
/* The displays that config.txt declares */
#include <string.h>

#include "declaration.h"

/*
 * "dtparam=spi=on" is meant for the base device tree, even if the overlay also has a
 * parameter called "spi".
 */
static bool is_for_base(const struct parameter *parameter)
{
	if (!is_on(parameter->value) && !is_off(parameter->value))
		return false;
	for (const struct port *port = ports; port->name; port++) {
		if (port->switches && matches(port->switches, parameter->name))
			return true;
	}
	return false;
}

/*
 * Returns whether the display ends up on another bus, or on none, when its overlay is
 * given @all. That list has the display's own parameters, and those meant for the base
 * device tree that the overlay also accepts.
 */
static bool moves_display(const struct config *config, const struct declaration *display,
			  const struct list *all)
{
	struct usage usage = usage_of(config, display->name, *all);

	if (!display->bus || display->faults.count)
		return false;
	for (size_t i = 0; i < usage.attachments.count; i++) {
		const struct attachment *attachment = usage.attachments.items[i];

		if (attachment->has_device)
			return strcmp(attachment->target, display->bus->target);
	}
	return true;
}

struct declaration *declared_by(const struct config *config, const struct line *line)
{
	const char *name = overlay_name(line->uncut);
	const struct overlay *overlay = load_overlay(config, name);
	struct list known = overlay ? parameter_names(overlay) : (struct list){ };
	struct list given = overlay_parameters(line->uncut), all = overlay_parameters(line->uncut);
	const struct line *stray_dtparam = NULL;
	struct list continued = { };
	struct declaration *display;
	bool shares_scope = false;

	for (size_t i = line->order; i < config->lines.count; i++) {
		const struct line *next = config->lines.items[i];
		size_t before = given.count;
		struct list more;

		if (next->scope != line || strcmp(next->name, "dtparam") ||
		    (next->applies == NO && line->applies != NO))
			continue;
		more = parse_parameters(next->uncut);
		for (size_t j = 0; j < more.count; j++) {
			const struct parameter *parameter = more.items[j];

			if (overlay && !has_string(&known, parameter->name))
				continue;
			append(&all, parameter);
			if (is_for_base(parameter))
				stray_dtparam = next;
			else
				append(&given, parameter);
		}
		if (given.count - before == more.count)
			append(&continued, next);
		else
			shares_scope = true;
	}

	display = declare(config, name, given);
	display->line = line;
	display->continued = continued;
	display->shares_scope = shares_scope;
	if (stray_dtparam && moves_display(config, display, &all))
		display->stray_dtparam = stray_dtparam;
	return display;
}

struct list find_declarations(const struct config *config)
{
	struct list displays = { };

	for (size_t i = 0; i < config->lines.count; i++) {
		const struct line *line = config->lines.items[i];

		if (may_set(line, "dtoverlay") && matches(OUR_OVERLAYS, overlay_name(line->value)))
			append(&displays, declared_by(config, line));
	}
	return displays;
}
