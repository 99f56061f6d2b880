// SPDX-License-Identifier: GPL-2.0
/* Setup takes its block out, sees what its displays then need, and adds a new block at the end. */
#include <string.h>

#include "needs.h"
#include "plan.h"
#include "record.h"

/* Those that can be loaded once for each address */
#define I2C_OVERLAYS	"*-@(i2c|pcf8574)"

/* A display on an auxiliary SPI controller never worked, and its owner is told to use GPIOs. */
static bool replaces(const struct config *config, const struct declaration *wanted,
		     const struct declaration *display)
{
	const struct parameter *spi = find_parameter(&display->given, "spi");

	return is_same_display(display, wanted) ||
	       (spi && is_auxiliary_spi(config, spi->value) && matches("*-gpio", wanted->name));
}

static bool is_done(const struct config *config, const struct list *declared,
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
		    strcmp(spell(display->name, &display->given),
			   spell(wanted->name, &wanted->given)))
			return false;
		count++;
	}
	return count == 1;
}

static void meet_needs(struct block *block, const struct list *needs)
{
	for (size_t i = 0; i < needs->count; i++) {
		const struct need *need = needs->items[i];

		if (need->line && !has_string(&block->lines, need->line)) {
			append(&block->lines, need->line);
		} else if (need->word) {
			note_cutting(block, need->cmdline, cut_word(need->cmdline, need->word));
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

/* @old is out of date by now, so the files are read again. */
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

		meet_needs(&block, &needs);
	}
	for (size_t i = first; i < all.count; i++)
		add_display_lines(&block, all.items[i]);
	/* Later dtparam lines are not for our overlay. */
	append(&block.lines, "dtoverlay=");
	append_block(home, &block);
}

static const char *label_of(const struct declaration *display)
{
	const struct parameter *label = find_parameter(&display->given, "label");

	return label ? label->value : "";
}

/*
 * A new I2C address or bus most often corrects the old one, so it takes a label
 * to make a second display. Returns the one that @wanted moves, or NULL.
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

	if (is_done(config, &declared, wanted, home))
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

	/* If a line after the include spoils the block, it works only at the end of config.txt. */
	config = read_config(config->board, config->partition);
	if (home == top || !is_block_overruled(config))
		return home;
	remove_block(config, &(struct list){ });
	add_block(config, &ours, top);
	return top;
}
