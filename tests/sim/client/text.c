// SPDX-License-Identifier: GPL-2.0
#include "text.h"

char *sim_put_utf8(char *to, u32 ch)
{
	static const u8 lead[SIM_UTF8_MAX] = { 0x00, 0xc0, 0xe0, 0xf0 };
	int following = (ch >= 0x80) + (ch >= 0x800) + (ch >= 0x10000);

	*to++ = lead[following] | ch >> 6 * following;
	while (following--)
		*to++ = 0x80 | (ch >> 6 * following & 0x3f);
	*to = '\0';
	return to;
}

static char *put_row(char *to, const struct sim_glass *glass, int row)
{
	for (int column = 0; column < glass->columns; column++)
		to = sim_put_utf8(to, glass->cells[row][column].ch);
	return to;
}

char *sim_glass_text(const struct sim_glass *glass, char text[SIM_TEXT_SIZE])
{
	char *end = text;

	for (int row = 0; row < glass->rows; row++) {
		end = put_row(end, glass, row);
		while (end > text && end[-1] == ' ')
			end--;
		*end++ = '\n';
	}
	while (end > text && end[-1] == '\n')
		end--;
	*end = '\0';
	return text;
}

void sim_print_glass(FILE *to, const char *prefix, const struct sim_glass *glass)
{
	static const char *const cursors[] = {
		[SIM_CURSOR_HIDDEN] = "hidden",
		[SIM_CURSOR_UNDERLINE] = "underline",
		[SIM_CURSOR_BLOCK] = "block",
		[SIM_CURSOR_INVERT] = "invert",
		[SIM_CURSOR_BLINKING_UNDERLINE] = "blinking-underline",
	};
	const struct sim_look *look = &glass->look;
	char text[SIM_TEXT_SIZE] = "";

	for (int row = 0; row < glass->rows; row++) {
		put_row(text, glass, row);
		fprintf(to, "%s|%s|\n", prefix, text);
	}
	fprintf(to, "%svisible=%u contrast=%u backlight=%u cursor=%s at=%u,%u marquee=%u\n", prefix,
		look->visible, look->contrast, look->backlight, cursors[look->cursor_style],
		look->cursor_column, look->cursor_row, glass->marquee.running);
}

void sim_print_rules(FILE *to, const char *prefix, const struct sim_rules *rules)
{
	for (unsigned int i = 0; i < rules->count; i++)
		fprintf(to, "%sbroken: %s (%u): %s\n", prefix, rules->broken[i].name,
			rules->broken[i].count, rules->broken[i].first_detail);
}

unsigned int sim_rule_count(const struct sim_rules *rules, const char *rule)
{
	for (unsigned int i = 0; i < rules->count; i++)
		if (!strcmp(rules->broken[i].name, rule))
			return rules->broken[i].count;
	return 0;
}

bool sim_glass_dot(const struct sim_glass *glass, int x, int y)
{
	const struct sim_cell *cell = &glass->cells[y / glass->cell_height][x / glass->cell_width];
	int from_right = glass->cell_width - 1 - x % glass->cell_width;

	return cell->dots[y % glass->cell_height] & BIT(from_right);
}
