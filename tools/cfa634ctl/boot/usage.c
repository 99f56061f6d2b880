// SPDX-License-Identifier: GPL-2.0
/* Finds the pins and the buses that an overlay's waking fragments use. */
#include <libfdt.h>

#include "overlay.h"

#define MAX_DEPTH	16
#define SECOND_ENABLE	"crystalfontz,second-enable-pin"

/* @cells are the overlay's parameters that set a GPIO's number. */
struct search {
	const struct overlay *overlay;
	const void *tree;
	struct list cells;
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

/* Whether another fragment of the overlay puts its own value there */
static bool is_replaced(const void *tree, int node, const char *name)
{
	uint32_t phandle = fdt_get_phandle(tree, node);
	int fragment;

	fdt_for_each_subnode(fragment, tree, 0) {
		if (phandle && cell_property(tree, fragment, "target", 0) == phandle &&
		    fdt_getprop(tree, content_of(tree, fragment), name, NULL))
			return true;
	}
	return false;
}

static void find_cells(struct search *search)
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

/* The second enable may take the place of R/W or of the backlight. */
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

/* One with the Pi's GPIOs as its interrupt parent has a pin, and then the flags. */
static bool interrupts_on_gpio(const struct search *search, int node)
{
	return is_pi_gpio(search, cell_property(search->tree, node, "interrupt-parent", 0));
}

static void search_property(struct search *search, int node, const char *name,
			    const fdt32_t *cells, int size)
{
	if (matches("?(*-)gpio?(s)", name))
		add_gpios(search, node, name, cells, size);
	if (!strcmp(name, "interrupts") && size >= 4 && interrupts_on_gpio(search, node))
		add_pin(search, node, name, cells, 0);
	for (int i = 0; !strcmp(name, "brcm,pins") && i < size / 4; i++)
		add_pin(search, node, name, cells, i);
	for (int i = 0; is_backpack_pin(search, node, name) && i < size / 4; i++)
		add_pin(search, node, name, cells, i)->expander = compatible_of(search, node);

	search->usage.cts |= matches("*-on-cts", name);
	search->usage.two_enables |= !strcmp(name, SECOND_ENABLE) ||
				     (!strcmp(name, "enable-gpios") && size > GPIO_SIZE);
}

static void search_node(struct search *search, int node, unsigned int depth)
{
	int property, child, size;
	const char *name;

	if (depth > MAX_DEPTH || has_status(search, node, false))
		return;
	add_geometry(search, node);
	fdt_for_each_property_offset(property, search->tree, node) {
		const fdt32_t *cells = fdt_getprop_by_offset(search->tree, property, &name, &size);

		if (cells && !is_replaced(search->tree, node, name))
			search_property(search, node, name, cells, size);
	}
	fdt_for_each_subnode(child, search->tree, node)
		search_node(search, child, depth + 1);
}

/* @device is negative if @target is only turned on. */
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

		/* A group of pins is no device. */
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

/* Whether a fragment reaches the base tree: itself, or through the one that it changes */
static bool is_merged(const struct search *search, int fragment, unsigned int depth)
{
	const void *tree = search->tree;
	int target = fdt_node_offset_by_phandle(tree, cell_property(tree, fragment, "target", 0));

	if (content_of(tree, fragment) < 0 || depth > MAX_DEPTH)
		return false;
	return target < 0 ||
	       is_merged(search, fdt_supernode_atdepth_offset(tree, target, 1, NULL), depth + 1);
}

/* These two are only labels, so a parameter, which takes an alias, cannot name them. */
static const char *alias_of(const char *label)
{
	if (label && !strcmp(label, "i2c_arm"))
		return "i2c1";
	return label && !strcmp(label, "i2c_vc") ? "i2c0" : label;
}

struct usage find_usage(const struct overlay *overlay)
{
	struct search search = { overlay, overlay->tree };
	int fragment;

	find_cells(&search);
	fdt_for_each_subnode(fragment, search.tree, 0) {
		uint32_t phandle = cell_property(search.tree, fragment, "target", 0);
		const char *target = string_property(overlay, fragment, "target-path") ?:
				     alias_of(base_label(overlay, phandle));

		if (!is_merged(&search, fragment, 0))
			continue;
		search_node(&search, content_of(search.tree, fragment), 0);
		if (target)
			search_target(&search, target, content_of(search.tree, fragment));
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
