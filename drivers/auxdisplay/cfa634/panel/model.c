// SPDX-License-Identifier: GPL-2.0
/* Functions on a model that are the same for every panel: its size, characters and commands. */
#include <linux/errno.h>
#include <linux/kernel.h>

#include "../font/font.h"
#include "../font/rom.h"
#include "panel.h"

#define DIRECT_MAX_WAIT_MS	1000

bool cfa634_panel_has_size(const struct cfa634_panel *panel, unsigned int columns,
			   unsigned int rows, bool two_halves)
{
	if (!panel->ops->has_size)
		return columns == panel->columns && rows == panel->rows;
	return columns && columns <= CFA634_MAX_COLUMNS && rows && rows <= CFA634_MAX_ROWS &&
	       columns * rows <= CFA634_MAX_CELLS &&
	       panel->ops->has_size(columns, rows, two_halves);
}

/* The caller must have checked the size with cfa634_panel_has_size(). */
int cfa634_model_init(struct cfa634_model *model, const struct cfa634_panel *panel,
		      unsigned int columns, unsigned int rows, u32 missing_features)
{
	*model = (struct cfa634_model){
		.panel = panel,
		.columns = columns,
		.rows = rows,
		.features = panel->features & ~missing_features,
		.doubtful_features = panel->doubtful_features & ~missing_features,
		.shortcuts = true,
	};
	if (rows >= CFA634_BIG_SHORT_HEIGHT)
		model->features |= CFA634_FEATURE_BIG_DIGITS;

	return panel->ops->acquire ? panel->ops->acquire(model) : 0;
}

void cfa634_model_release(struct cfa634_model *model)
{
	if (model->panel->ops->release)
		model->panel->ops->release(model);
}

void cfa634_model_share_rom(const struct cfa634_model *model, struct cfa634_screen *screen)
{
	if (model->panel->ops->rom_table)
		screen->rom = model->panel->ops->rom_table(model);
	screen->has_flash_font = model->features & CFA634_FEATURE_FLASH_FONT;
}

static int find_code(const struct cfa634_model *model, u32 character)
{
	int code;

	/* Many ROMs have a yen sign in place of the backslash, and arrows after '}'. */
	if (model->rom == CFA634_ROM_ASCII)
		return character < ' ' || character > '}' || character == '\\' ? -ENOENT :
										(int)character;

	code = model->panel->ops->lookup(model, character);
	if (code >= 0 && !model->shortcuts &&
	    cfa634_model_hazards(model, code & ~CFA634_ROM_ROUGH) & CFA634_HAZARD_UNPROVED)
		return -ENOENT;
	return code;
}

/*
 * Returns the code of @character or of a character that looks the same, or -ENOENT. An
 * exact match is preferred to one that has CFA634_ROM_ROUGH.
 */
static int look_up(const struct cfa634_model *model, u32 character)
{
	int code, rough = -ENOENT;

	for (; character; character = cfa634_font_twin(character)) {
		code = find_code(model, character);
		if (code < 0)
			continue;
		if (!(code & CFA634_ROM_ROUGH))
			return code;
		rough = code;
	}
	return rough;
}

/* Returns the code that looks exactly like @character, or -ENOENT. */
int cfa634_model_exact(const struct cfa634_model *model, u32 character)
{
	int code = look_up(model, character);

	return code < 0 || code & CFA634_ROM_ROUGH ? -ENOENT : code;
}

u16 cfa634_model_nearest(const struct cfa634_model *model, u32 character)
{
	int code;

	while ((code = look_up(model, character)) < 0)
		character = cfa634_font_plainer(character);
	return code & ~CFA634_ROM_ROUGH;
}

static const u32 feature_of_command[] = {
	[CFA634_COMMAND_BOOT_MODE]	= CFA634_FEATURE_BOOT_SCREEN,
	[CFA634_COMMAND_SAVE]		= CFA634_FEATURE_BOOT_SCREEN,
	[CFA634_COMMAND_RECALL]		= CFA634_FEATURE_BOOT_SCREEN,
	[CFA634_COMMAND_REBOOT]		= CFA634_FEATURE_REBOOT,
	[CFA634_COMMAND_INFO_SCREEN]	= CFA634_FEATURE_INFO_SCREEN,
	[CFA634_COMMAND_DIRECT]		= CFA634_FEATURE_DIRECT,
	[CFA634_COMMAND_WRITE_FONT]	= CFA634_FEATURE_FLASH_FONT,
	[CFA634_COMMAND_READ_IDENTITY]	= CFA634_FEATURE_IDENTITY,
};

/* Returns 0 if the panel may be given @command, else -EOPNOTSUPP or -EINVAL. */
int cfa634_model_check(const struct cfa634_model *model, const struct cfa634_command *command)
{
	size_t i;

	if (!(model->features & feature_of_command[command->type]) ||
	    (command->protocol && command->protocol != model->panel->protocol))
		return -EOPNOTSUPP;

	switch (command->type) {
	case CFA634_COMMAND_BOOT_MODE:
		return command->argument > CFA634_BOOT_SAVED_KEPT ? -EINVAL : 0;
	case CFA634_COMMAND_DIRECT:
		if (command->argument > CFA634_DIRECT_EXTENDED || !command->length ||
		    command->length > CFA634_DIRECT_MAX_BYTES ||
		    command->wait_ms > DIRECT_MAX_WAIT_MS)
			return -EINVAL;
		return command->argument < model->panel->direct_targets ? 0 : -EOPNOTSUPP;
	case CFA634_COMMAND_WRITE_FONT:
		for (i = 0; i < command->length; i++)
			if (command->data[i] >> model->panel->cell_width)
				return -EINVAL;
		return 0;
	default:
		return 0;
	}
}
