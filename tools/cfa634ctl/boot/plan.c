// SPDX-License-Identifier: GPL-2.0
/*
 * Setup removes its old block of lines, works out what its displays need without them,
 * and adds a new block at the end of the file.
 */
#include <string.h>

#include "needs.h"
#include "plan.h"
#include "record.h"

/* The overlays that can be loaded several times, once for each I2C address */
#define I2C_OVERLAYS	"*-@(i2c|pcf8574)"

/*
 * Returns whether @wanted takes the place of @display. A GPIO overlay also replaces a
 * display on an auxiliary SPI controller, because that cannot work and the tool tells
 * its owner to use GPIOs instead.
 */
static bool replaces(const struct config *config, const struct declaration *wanted,
		     const struct declaration *display)
{
	const struct parameter *spi = find_parameter(&display->given, "spi");

	return is_same_display(display, wanted) ||
	       (spi && is_auxiliary_spi(config, spi->value) && matches("*-gpio", wanted->name));
}

static bool is_already_set_up(const struct config *config, const struct list *declared,
			      const struct declaration *wanted, const struct boot_file *home)
{
	unsigned int count = 0;

	for (size_t i = 0; i < declared->count; i++) {
		const struct declaration *display = declared->items[i];

		if (!replaces(config, wanted, display))
			continue;
		if (display->line->file != home && is_in_block(config, display->line))
			return false;
		if (display->line->applies != YES || find_needs(config, declared, display).count ||
		    strcmp(overlay_text(display->name, &display->given),
			   overlay_text(wanted->name, &wanted->given)))
			return false;
		count++;
	}
	return count == 1;
}

static void apply_fixes(struct block *block, const struct list *needs)
{
	for (size_t i = 0; i < needs->count; i++) {
		const struct need *need = needs->items[i];

		if (need->line && !has_string(&block->lines, need->line)) {
			append(&block->lines, need->line);
		} else if (need->word) {
			note_removal(block, need->cmdline, cut_word(need->cmdline, need->word));
		} else if (need->cmdline) {
			add_screen_console(need->cmdline);
			note_screen_console(block, need->cmdline);
		}
	}
}

static void add_display_lines(struct block *block, const struct declaration *display)
{
	const char *line = format("dtoverlay=%s", display->name);

	for (size_t i = 0; i < display->given.count; i++) {
		const struct parameter *parameter = display->given.items[i];
		const char *longer = format("%s,%s", line, parameter->text);

		if (strlen(longer) > MAX_LINE) {
			append(&block->lines, line);
			longer = format("dtparam=%s", parameter->text);
		}
		line = longer;
	}
	append(&block->lines, line);
}

/* The files have been edited since @old was read, so this reads them again. */
static void add_block(const struct config *old, const struct list *ours, struct boot_file *home)
{
	const struct config *config = read_config(old->board, old->partition);
	struct list all = find_declarations(config);
	size_t first = all.count;
	struct block block = { };

	for (size_t i = 0; i < ours->count; i++) {
		const struct declaration *display = ours->items[i];

		append(&all, declare(config, display->name, display->given));
	}
	append(&block.lines, "[all]");
	for (size_t i = first; i < all.count; i++) {
		struct list needs = find_needs(config, &all, all.items[i]);

		apply_fixes(&block, &needs);
	}
	for (size_t i = first; i < all.count; i++)
		add_display_lines(&block, all.items[i]);
	/* End the scope, so that later dtparam lines do not apply to the display's overlay. */
	append(&block.lines, "dtoverlay=");
	append_block(home, &block);
}

static const char *label_of(const struct declaration *display)
{
	const struct parameter *label = find_parameter(&display->given, "label");

	return label ? label->value : "";
}

/*
 * Returns the declared display that @wanted moves to another I2C address or bus, or
 * NULL. A new address usually corrects a wrong one, so setup adds a second display
 * only if it has a different label.
 */
static const struct declaration *find_moved(const struct list *declared,
					    const struct declaration *wanted)
{
	const struct declaration *moved = NULL;
	unsigned int count = 0;

	for (size_t i = 0; i < declared->count; i++) {
		const struct declaration *display = declared->items[i];

		if (is_same_display(display, wanted))
			return NULL;
		if (matches(I2C_OVERLAYS, display->name) && !strcmp(display->name, wanted->name) &&
		    !strcmp(label_of(display), label_of(wanted))) {
			moved = display;
			count++;
		}
	}
	return count == 1 ? moved : NULL;
}

static bool is_block_overruled(const struct config *config)
{
	struct list declared = find_declarations(config);

	for (size_t i = 0; i < declared.count; i++) {
		const struct declaration *display = declared.items[i];

		if (is_in_block(config, display->line) &&
		    find_needs(config, &declared, display).count)
			return true;
	}
	return false;
}

const struct boot_file *plan_setup(const struct config *config, const struct declaration *wanted)
{
	struct boot_file *top = config->partition->files.items[0], *home = users_file(config);
	struct list declared = find_declarations(config), retired = { }, ours = { };
	const struct declaration *moved = find_moved(&declared, wanted);

	if (is_already_set_up(config, &declared, wanted, home))
		return home;
	for (size_t i = 0; i < declared.count; i++) {
		const struct declaration *display = declared.items[i];
		bool same = display == moved || replaces(config, wanted, display);

		if (same || is_in_block(config, display->line))
			append(&retired, display);
		if (!same && is_in_block(config, display->line))
			append(&ours, display);
	}
	append(&ours, wanted);
	remove_block(config, &retired);
	add_block(config, &ours, home);

	/* If a line after the include overrides the block, move it to the end of config.txt. */
	config = read_config(config->board, config->partition);
	if (home == top || !is_block_overruled(config))
		return home;
	remove_block(config, &(struct list){ });
	add_block(config, &ours, top);
	return top;
}
