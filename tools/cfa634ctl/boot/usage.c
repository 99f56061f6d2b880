// SPDX-License-Identifier: GPL-2.0
/* Finds the pins and buses that an overlay's enabled fragments use. */
#include <libfdt.h>

#include "overlay.h"

#define MAX_DEPTH	16
/* The depth of a fragment's contents in the tree, as in /fragment@0/__overlay__ */
#define CONTENT_DEPTH	2
#define SECOND_ENABLE	"crystalfontz,second-enable-pin"

/*
 * @cells lists the places where the overlay stores a parameter's value unchanged,
 * which tells which parameter sets a GPIO's number. @target is the node that the
 * fragment being searched applies to.
 */
struct search {
	const struct overlay *overlay;
	const void *tree;
	struct list cells;
	const char *target;
	struct usage usage;
};

struct cell {
	const char *parameter;
	const struct override *override;
};

static uint32_t cell_property(const void *tree, int node, const char *name, uint32_t fallback)
{
	int size;
	const fdt32_t *cell = fdt_getprop(tree, node, name, &size);

	return cell && size >= 4 ? fdt32_ld(cell) : fallback;
}

static int content_of(const void *tree, int fragment)
{
	return fdt_subnode_offset(tree, fragment, "__overlay__");
}

static bool has_status(const struct search *search, int node, bool on)
{
	const char *status = string_property(search->overlay, node, "status");

	return status && on == (is_on(status) || matches("@(ok|okay|enable)", status));
}

/* Returns whether a fragment of the overlay overwrites the property @name of the node @phandle. */
static bool is_replaced(const void *tree, uint32_t phandle, const char *name)
{
	int fragment;

	fdt_for_each_subnode(fragment, tree, 0) {
		if (phandle && cell_property(tree, fragment, "target", 0) == phandle &&
		    fdt_getprop(tree, content_of(tree, fragment), name, NULL))
			return true;
	}
	return false;
}

static void find_parameter_cells(struct search *search)
{
	struct list names = parameter_names(search->overlay);

	for (size_t i = 0; i < names.count; i++) {
		struct list overrides = find_overrides(search->overlay, names.items[i], NULL);

		for (size_t j = 0; j < overrides.count; j++) {
			struct cell *cell = allocate(sizeof(*cell));

			*cell = (struct cell){ names.items[i], overrides.items[j] };
			if (cell->override->direct)
				append(&search->cells, cell);
		}
	}
}

static struct pin *add_pin(struct search *search, int node, const char *property,
			   const fdt32_t *cells, unsigned int index)
{
	struct pin *pin = allocate(sizeof(*pin));

	pin->number = fdt32_ld(cells + index);
	for (size_t i = 0; i < search->cells.count; i++) {
		const struct cell *cell = search->cells.items[i];

		if (cell->override->phandle == fdt_get_phandle(search->tree, node) &&
		    cell->override->offset == index * sizeof(*cells) &&
		    !strcmp(cell->override->property, property))
			pin->parameter = cell->parameter;
	}
	pin->signal = pin->parameter ?: format("%s", property);
	append(&search->usage.pins, pin);
	return pin;
}

static const char *compatible_of(const struct search *search, int node)
{
	return string_property(search->overlay, node, "compatible") ?: "";
}

static bool is_pi_gpio(const struct search *search, uint32_t controller)
{
	return matches("?(rp1_)gpio", base_label(search->overlay, controller) ?: "");
}

/*
 * Returns whether the property names pins of an I2C backpack. The R/W or backlight pin
 * does not count if the second enable signal has taken its place.
 */
static bool is_backpack_pin(const struct search *search, int node, const char *name)
{
	if (matches("crystalfontz,@(rw|backlight)-pin", name))
		return cell_property(search->tree, node, name, 0) !=
		       cell_property(search->tree, node, SECOND_ENABLE, -1);
	return matches("crystalfontz,*-pin?(s)", name);
}

static void add_gpios(struct search *search, int node, const char *name, const fdt32_t *cells,
		      int size)
{
	for (int at = 0; at + GPIO_SIZE <= size; at += GPIO_SIZE) {
		uint32_t controller = fdt32_ld(cells + at / 4);
		int expander = fdt_node_offset_by_phandle(search->tree, controller);

		if (is_pi_gpio(search, controller))
			add_pin(search, node, name, cells, at / 4 + 1);
		else if (expander >= 0)
			add_pin(search, node, name, cells, at / 4 + 1)->expander =
				compatible_of(search, expander);
	}
}

static void add_geometry(struct search *search, int node)
{
	struct geometry geometry = {
		string_property(search->overlay, node, "compatible"),
		cell_property(search->tree, node, "display-width-chars", 0),
		cell_property(search->tree, node, "display-height-chars", 0),
		cell_property(search->tree, node, "internal-buffer-width", 0),
	};

	if (geometry.compatible && geometry.columns)
		search->usage.geometry = geometry;
}

static void add_pin_group(struct search *search, uint32_t phandle)
{
	struct pin_group group = { base_label(search->overlay, phandle), search->target };

	if (group.label && !is_replaced(search->tree, phandle, "brcm,pins"))
		append(&search->usage.pin_groups, copy_bytes(&group, sizeof(group)).text);
}

/* On a Pi 5, a pin group lists its pins by name, such as "gpio14". */
static void add_named_pins(struct search *search, int node)
{
	const char *name;

	for (int i = 0; (name = fdt_stringlist_get(search->tree, node, "pins", i, NULL)); i++) {
		fdt32_t cell = cpu_to_fdt32(atoi(after("gpio", name) ?: "-1"));

		add_pin(search, node, "pins", &cell, 0);
	}
}

static void search_property(struct search *search, int node, const char *name,
			    const fdt32_t *cells, int size)
{
	if (matches("?(*-)gpio?(s)", name))
		add_gpios(search, node, name, cells, size);
	/* For an interrupt from the Pi's GPIOs, the first cell is the pin. */
	if (!strcmp(name, "interrupts") && size >= 4 &&
	    is_pi_gpio(search, cell_property(search->tree, node, "interrupt-parent", 0)))
		add_pin(search, node, name, cells, 0);
	for (int i = 0; !strcmp(name, "brcm,pins") && i < size / 4; i++)
		add_pin(search, node, name, cells, i);
	if (!strcmp(name, "pins") && matches("@(gpio|rp1_*)", search->target))
		add_named_pins(search, node);
	for (int i = 0; !strcmp(name, "pinctrl-0") && i < size / 4; i++)
		add_pin_group(search, fdt32_ld(cells + i));
	for (int i = 0; is_backpack_pin(search, node, name) && i < size / 4; i++)
		add_pin(search, node, name, cells, i)->expander = compatible_of(search, node);

	search->usage.cts |= matches("*-on-cts", name);
	search->usage.two_enables |= !strcmp(name, SECOND_ENABLE) ||
				     (!strcmp(name, "enable-gpios") && size > GPIO_SIZE);
}

/*
 * Translates i2c_arm and i2c_vc to the aliases of their buses. They are only labels,
 * so an overlay parameter, which needs an alias, cannot use them.
 */
static const char *alias_of(const char *label)
{
	if (label && !strcmp(label, "i2c_arm"))
		return "i2c1";
	return label && !strcmp(label, "i2c_vc") ? "i2c0" : label;
}

/*
 * Returns the fragment's target if that is a node of the overlay itself, or else a
 * negative number.
 */
static int own_target(const void *tree, int fragment)
{
	return fdt_node_offset_by_phandle(tree, cell_property(tree, fragment, "target", 0));
}

/*
 * Returns the path that a node will have in the base device tree. It may start with an
 * alias or a label. A fragment can target a node in another fragment, so this follows
 * the chain, and returns NULL if any fragment in it is disabled.
 */
static const char *path_of(const struct search *search, int node, unsigned int steps)
{
	const void *tree = search->tree;
	int fragment = fdt_supernode_atdepth_offset(tree, node, 1, NULL);
	const char *path;

	if (steps > MAX_DEPTH || content_of(tree, fragment) < 0)
		return NULL;
	if (fdt_node_depth(tree, node) > CONTENT_DEPTH) {
		path = path_of(search, fdt_parent_offset(tree, node), steps + 1);
		return path ? format("%s/%s", strcmp(path, "/") ? path : "",
				     fdt_get_name(tree, node, NULL)) : NULL;
	}
	path = string_property(search->overlay, fragment, "target-path");
	if (!path && own_target(tree, fragment) >= 0)
		return path_of(search, own_target(tree, fragment), steps + 1);
	return path ?: alias_of(base_label(search->overlay,
					   cell_property(tree, fragment, "target", 0)));
}

static bool is_software_bus(const struct search *search, int node)
{
	return !strcmp(compatible_of(search, node), "i2c-gpio");
}

static bool is_mux_channel(const struct search *search, int node)
{
	return matches("i2c@*", fdt_get_name(search->tree, node, NULL) ?: "") &&
	       matches("nxp,pca954?", compatible_of(search, fdt_parent_offset(search->tree, node)));
}

/*
 * The entries of usage.pins from @first_pin on belong to this bus. A multiplexer
 * numbers its channels from its base-nr property.
 */
static void add_bus(struct search *search, int node, size_t first_pin)
{
	struct added_bus *bus = allocate(sizeof(*bus));
	int parent = fdt_parent_offset(search->tree, node);
	uint32_t base = is_software_bus(search, node) ? 0 :
			cell_property(search->tree, parent, "base-nr", -1);

	bus->path = path_of(search, node, 0);
	bus->number = (int)base < 0 ? -1U : base + cell_property(search->tree, node, "reg", -1);
	for (size_t i = first_pin; i < search->usage.pins.count; i++)
		append(&bus->pins, search->usage.pins.items[i]);
	if (bus->path)
		append(&search->usage.buses, bus);
}

static void search_node(struct search *search, int node, unsigned int depth)
{
	size_t first_pin = search->usage.pins.count;
	int property, child, size;
	const char *name;

	if (depth > MAX_DEPTH || has_status(search, node, false))
		return;
	add_geometry(search, node);
	fdt_for_each_property_offset(property, search->tree, node) {
		const fdt32_t *cells = fdt_getprop_by_offset(search->tree, property, &name, &size);

		if (cells && !is_replaced(search->tree, fdt_get_phandle(search->tree, node), name))
			search_property(search, node, name, cells, size);
	}
	if (is_software_bus(search, node) || is_mux_channel(search, node))
		add_bus(search, node, first_pin);
	fdt_for_each_subnode(child, search->tree, node)
		search_node(search, child, depth + 1);
}

/* @device is the node added under @target, or is negative if @target is only enabled. */
static void attach(struct search *search, const char *target, int device)
{
	struct attachment *attachment = allocate(sizeof(*attachment));

	*attachment = (struct attachment){
		target, device >= 0, cell_property(search->tree, device, "reg", -1),
		compatible_of(search, device)
	};
	append(&search->usage.attachments, attachment);
}

static void search_target(struct search *search, const char *target, int content)
{
	int child;

	fdt_for_each_subnode(child, search->tree, content) {
		const char *name = fdt_get_name(search->tree, child, NULL);

		/* Skip disabled nodes, and pin groups, which are not devices. */
		if (has_status(search, child, false) ||
		    fdt_getprop(search->tree, child, "brcm,pins", NULL))
			continue;
		if (strcmp(target, "/"))
			attach(search, target, child);
		else if (!search->usage.root_node)
			search->usage.root_node = format("%s", name);
	}
	if (has_status(search, content, true))
		attach(search, target, -1);
}

struct usage usage_of(const struct config *config, const char *name, struct list parameters)
{
	struct overlay *overlay = load_overlay(config, name);
	struct search search = { overlay };
	int fragment;

	if (!overlay)
		return search.usage;
	for (size_t i = 0; i < parameters.count; i++)
		set_parameter(overlay, parameters.items[i]);
	search.tree = overlay->tree;
	find_parameter_cells(&search);
	fdt_for_each_subnode(fragment, search.tree, 0) {
		int own = own_target(search.tree, fragment);

		search.target = path_of(&search, fragment, 0);
		if (!search.target)
			continue;
		search_node(&search, content_of(search.tree, fragment), 0);
		/* Nodes added under one of the overlay's own devices are not attached to a port. */
		if (own < 0 || fdt_node_depth(search.tree, own) == CONTENT_DEPTH ||
		    is_software_bus(&search, own))
			search_target(&search, search.target, content_of(search.tree, fragment));
	}
	return search.usage;
}

bool uses_pwm(const struct usage *usage)
{
	for (size_t i = 0; i < usage->attachments.count; i++) {
		const struct attachment *attachment = usage->attachments.items[i];

		if (!strcmp(attachment->target, "pwm"))
			return true;
	}
	return false;
}
