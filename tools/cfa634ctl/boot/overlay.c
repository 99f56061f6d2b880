// SPDX-License-Identifier: GPL-2.0
#include <libfdt.h>
#include <stdio.h>

#include "overlay.h"

/* The buffer for an overlay, with room for the properties that its parameters add */
#define TREE_SIZE	(256 * 1024)

const char *overlay_file(const struct config *config, const char *name)
{
	return format("%s%s.dtbo", overlay_prefix(config), name);
}

/* Stores @phandle at @place, which is an entry of __fixups__: "PATH:PROPERTY:OFFSET". */
static bool fix_up(void *tree, const char *place, uint32_t phandle)
{
	struct list parts = split(place, ":");
	unsigned long offset;
	char *value;
	int size;

	if (parts.count != 3)
		return false;
	value = fdt_getprop_w(tree, fdt_path_offset(tree, parts.items[0]), parts.items[1], &size);
	offset = strtoul(parts.items[2], NULL, 10);
	if (!value || size < 4 || offset > size - sizeof(fdt32_t))
		return false;
	fdt32_st(value + offset, phandle);
	return true;
}

/*
 * Gives a phandle to each label of the base device tree that the overlay refers to.
 * This must run before any parameter is set, because a parameter can rename a node and
 * so invalidate the paths in __fixups__.
 */
static bool assign_phandles(struct overlay *overlay)
{
	int property, size;

	fdt_for_each_property_offset(property, overlay->tree,
				     fdt_path_offset(overlay->tree, "/__fixups__")) {
		const char *label;
		const void *value = fdt_getprop_by_offset(overlay->tree, property, &label, &size);
		struct bytes places;

		if (!value)
			return false;
		places = copy_bytes(value, size);
		for (size_t at = 0; at < places.size; at += strlen(places.text + at) + 1) {
			if (!fix_up(overlay->tree, places.text + at,
				    FIRST_LABEL + overlay->labels.count))
				return false;
		}
		append(&overlay->labels, format("%s", label));
	}
	return true;
}

static struct overlay *read_tree(const struct config *config, const char *name)
{
	FILE *file = fopen(format("%s/%s", config->partition->path, name), "r");
	struct overlay *overlay;
	size_t size;

	if (!file)
		return NULL;
	overlay = allocate(sizeof(*overlay));
	overlay->tree = allocate(TREE_SIZE);
	size = fread(overlay->tree, 1, TREE_SIZE, file);
	fclose(file);
	if (fdt_check_full(overlay->tree, size) ||
	    fdt_open_into(overlay->tree, overlay->tree, TREE_SIZE) || !assign_phandles(overlay))
		return NULL;
	return overlay;
}

/*
 * Returns the "NAME,PARAMETER..." that overlay_map.dtb makes the boot loader use for
 * @name on this chip, or NULL if the overlay is not available for the chip.
 */
static const char *mapped_name(const struct config *config, const char *name)
{
	static const char *const chips[] = {
		[NO_PI] = "", [PI_3] = "bcm2835", [PI_4] = "bcm2711", [PI_5] = "bcm2712"
	};
	const char *chip = chips[config->board->chip];
	const struct overlay *map = read_tree(config, format("%soverlay_map.dtb",
							     overlay_prefix(config)));
	int node = map ? fdt_subnode_offset(map->tree, 0, name) : -1;

	if (node < 0)
		return name;
	if (!fdt_getprop(map->tree, node, chip, NULL))
		return string_property(map, node, "renamed");
	return string_property(map, node, chip) ?: name;
}

struct overlay *load_overlay(const struct config *config, const char *name)
{
	const char *mapped = mapped_name(config, name);
	struct overlay *overlay;
	struct list parameters;

	if (!mapped)
		return NULL;
	overlay = read_tree(config, overlay_file(config, overlay_name(mapped)));
	parameters = overlay_parameters(mapped);
	for (size_t i = 0; overlay && i < parameters.count; i++)
		set_parameter(overlay, parameters.items[i]);
	return overlay;
}

const char *base_label(const struct overlay *overlay, uint32_t phandle)
{
	uint32_t index = phandle - FIRST_LABEL;

	return index < overlay->labels.count ? overlay->labels.items[index] : NULL;
}

const char *string_property(const struct overlay *overlay, int node, const char *name)
{
	const char *string = fdt_stringlist_get(overlay->tree, node, name, 0, NULL);

	/* Return a copy, because editing the tree moves its contents. */
	return string ? format("%s", string) : NULL;
}
