// SPDX-License-Identifier: GPL-2.0
/* Reads a display's size, ROM and first levels from its link and its device properties. */
#include <linux/property.h>
#include <linux/slab.h>

#include "display.h"

/* Leaves @value as it is if the property is absent. */
static int read_property(struct device *parent, const char *name, u32 least, u32 most, u32 *value)
{
	if (!parent || !device_property_present(parent, name))
		return 0;
	if (device_property_read_u32(parent, name, value) || *value < least || *value > most)
		return dev_err_probe(parent, -EINVAL, "%s must be from %u to %u\n", name, least,
				     most);
	return 0;
}

static int read_buffer_width(struct device *parent, struct cfa634_model *model)
{
	u32 least, most, width = 0;
	int error;

	if (!model->panel->ops->buffer_widths)
		return 0;

	model->panel->ops->buffer_widths(model, &least, &most);
	error = read_property(parent, "internal-buffer-width", least, most, &width);
	model->buffer_width = width;
	return error;
}

static int read_rom(struct device *parent, struct cfa634_model *model)
{
	const char *name;
	int rom;

	if (!parent || device_property_read_string(parent, "character-rom", &name))
		return 0;
	rom = match_string(model->panel->roms, -1, name);
	if (rom < 0)
		return dev_err_probe(parent, rom, "a %s has no character-rom called %s\n",
				     model->panel->name, name);
	model->rom = rom;
	return 0;
}

static int init_screen(struct device *parent, const struct cfa634_model *model,
		       struct cfa634_screen *screen)
{
	u32 backlight = CFA634_LEVEL_MAX, contrast = CFA634_DEFAULT_CONTRAST;
	int error;

	error = read_property(parent, "default-brightness", 0, CFA634_LEVEL_MAX, &backlight) ?:
		read_property(parent, "crystalfontz,default-contrast", 0, CFA634_LEVEL_MAX,
			      &contrast);
	if (error)
		return error;

	cfa634_screen_init(screen, model->columns, model->rows, model->panel->cell_width);
	cfa634_model_share_rom(model, screen);
	screen->backlight = backlight;
	screen->contrast = contrast;
	return 0;
}

/* The main screen always has room for titles. An alert seldom needs it, so gets it on demand. */
int cfa634_fitting_add_titles(struct cfa634_screen *screen)
{
	if (!screen->titles)
		screen->titles = kcalloc(screen->rows, sizeof(*screen->titles), GFP_KERNEL);
	return screen->titles ? 0 : -ENOMEM;
}

/* Fills in the model and the screens. */
int cfa634_fitting_read(struct cfa634_display *display, const struct cfa634_link *link,
			const struct cfa634_panel *panel)
{
	u32 columns = link->columns ?: panel->columns, rows = link->rows ?: panel->rows;
	struct device *parent = display->dev.parent;
	u32 missing_features = link->missing_features, told_features = link->told_features;
	struct cfa634_model model;
	int error;

	if (parent) {
		device_property_read_u32(parent, "display-width-chars", &columns);
		device_property_read_u32(parent, "display-height-chars", &rows);
		device_property_read_string(parent, "label", &display->label);
		if (device_property_read_bool(parent, "crystalfontz,no-firmware-marquee"))
			missing_features |= CFA634_FEATURE_FIRMWARE_MARQUEE;
		if (device_property_read_bool(parent, "crystalfontz,firmware-marquee"))
			told_features |= CFA634_FEATURE_FIRMWARE_MARQUEE;
	}
	if (!cfa634_panel_has_size(panel, columns, rows, link->has_two_halves)) {
		dev_err(parent, "display-width-chars by display-height-chars must be %s, not %ux%u\n",
			panel->sizes, columns, rows);
		return -EINVAL;
	}

	error = cfa634_model_init(&model, panel, columns, rows, missing_features);
	if (error)
		return error;
	model.features |= model.doubtful_features & told_features;
	model.shortcuts = !parent || !device_property_read_bool(parent, "no-shortcuts");
	model.byte_us = link->byte_us;
	model.gated = link->gated;
	model.has_reset_line = link->reset;
	model.by_nibbles = link->by_nibbles;
	model.has_two_halves = link->has_two_halves;
	display->model = model;
	return read_buffer_width(parent, &display->model) ?: read_rom(parent, &display->model) ?:
	       init_screen(parent, &display->model, &display->screen) ?:
	       init_screen(parent, &display->model, &display->alert) ?:
	       cfa634_fitting_add_titles(&display->screen);
}
