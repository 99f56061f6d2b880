// SPDX-License-Identifier: GPL-2.0
/* HD44780s with two controllers, another ROM or a PWM, and on Adafruit's plate */
/* rig: kernel=stock load=cfa634-sim,cfa634,evdev,gpio_keys_polled,mcp23s08 */
/* rig: modules=tests/rig/mainline/mcp23s08 */
#include <fcntl.h>
#include <glob.h>
#include <linux/input.h>
#include <poll.h>

#include "draw.h"
#include "fixture.h"

#define PLATE_UP_PIN	3

LCD_FIXTURE(halves, strstr(pairing->board, "-40x4"));

TEST_F(halves, both_have_the_glyphs_and_one_the_cursor)
{
	const struct sim_look *look = &self->lcd.state.glass.look;
	struct lcd *lcd = &self->lcd;

	for (u64 dots = 0x1f11; dots < 0x1f13; dots++) {
		ASSERT_EQ(0, lcd_define(lcd, 0, dots) ?:
			     lcd_print(lcd, "\033[?25h\033[H\ue000\033[4;40H\ue000") ?:
			     lcd_sync(lcd));
		EXPECT_EQ(dots, lcd_dots(lcd, 0, 0));
		EXPECT_EQ(dots, lcd_dots(lcd, 39, 3));
	}
	for (int nth = 0; nth < 8; nth++) {
		int row = nth * 3 % 4;

		ASSERT_EQ(0, lcd_printf(lcd, "\033[%d;30H%d", row + 1, nth));
		sim_sleep_ns(20 * SIM_MS);
		EXPECT_EQ('0' + nth, lcd_look(lcd)->glass.cells[row][29].ch);
		EXPECT_EQ(SIM_CURSOR_UNDERLINE, look->cursor_style);
		EXPECT_EQ(row, look->cursor_row);
		EXPECT_EQ(30, look->cursor_column);
	}
}

LCD_FIXTURE(rom, ON_BOARD("cfah2004l-a02") || ON_BOARD("cfah2004l-cyrillic"));

/* The two tables were made apart, so each character is a comparison of them. */
TEST_F(rom, shows_each_of_its_characters_without_a_slot)
{
	static const char *const a02[] = {
		"\\~{|}⌂▶◀“”⏫⏬●↑↓→←≤≥▲",
		"▼БДЖЗИЙЛПУЦЧШЩЪЫЭЮЯ\nα♪ΓπΣστθΩδ∞♥ε∩‖ƒ´ωΦ",
		"¡¢£¤¥¦§©ª«®°±²³µ¶·¹º\n»¼½¾¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎ",
		"ÏÐÑÒÓÔÕÖ×ÙÚÛÜÝÞßàáâã",
		"äåæçèéêëìíîïðñòóôõö÷\nøùúûüýþÿ", NULL,
	}, *const cyrillic[] = {
		"БГЁЖЗИЙЛПУФЧШЪЫЭЮЯДЦ\nЩбвгёжзийклмнптчшъыь",
		"эюядфцщ¢£↑↓¼⅓½¾", NULL,
	};
	struct lcd *lcd = &self->lcd;
	bool is_a02 = !strcmp(lcd_get(lcd, "rom"), "a02");

	for (const char *const *text = is_a02 ? a02 : cyrillic; *text; text++) {
		ASSERT_EQ(0, lcd_printf(lcd, "\f%s", *text));
		EXPECT_GLASS(lcd, *text);
	}

	ASSERT_EQ(0, lcd_print(lcd, "\fЖАР ｱ"));
	EXPECT_GLASS(lcd, "ЖAP ▩");
	ASSERT_EQ(0, lcd_set(lcd, "rom", "ascii") ?: lcd_sync(lcd));
	EXPECT_GLASS(lcd, "▩AP ▩");
}

LCD_FIXTURE(pwm, strstr(pairing->board, "-pwm"));

TEST_F(pwm, gives_each_level_and_dims_when_idle)
{
	static const char *const levels[] = { "0", "1", "37", "99", "100" };
	struct lcd *lcd = &self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(levels); i++) {
		ASSERT_EQ(0, lcd_set(lcd, "backlight", levels[i]) ?: lcd_sync(lcd));
		EXPECT_EQ(atoi(levels[i]), lcd->state.glass.look.backlight);
	}
	ASSERT_EQ(0, lcd_set(lcd, "idle_backlight", "15") ?: lcd_set(lcd, "idle_ms", "500"));
	sim_sleep_ns(SIM_SECOND);
	EXPECT_EQ(15, lcd_look(lcd)->glass.look.backlight);
}

LCD_FIXTURE(adafruit, ON_MCP_EXPANDER);

TEST_F(adafruit, shows_text)
{
	ASSERT_EQ(0, lcd_print(&self->lcd, "hello\nworld"));
	EXPECT_GLASS(&self->lcd, "hello\nworld");
}

LCD_FIXTURE(plate, ON_BOARD("cfah2004l-mcp23017"));

TEST_F(plate, is_white_and_its_keys_work_while_text_scrolls)
{
	struct pollfd keys = { .events = POLLIN };
	struct lcd *lcd = &self->lcd;
	struct input_event event;
	glob_t found;

	ASSERT_EQ(0, lcd_set(lcd, "row0", "Press a key, any key at all") ?: lcd_sync(lcd));
	EXPECT_EQ(100, lcd->state.glass.look.backlight);
	ASSERT_EQ(0, glob("/dev/input/event*", 0, NULL, &found));
	keys.fd = open(found.gl_pathv[0], O_RDONLY | O_NONBLOCK);
	globfree(&found);

	EXPECT_EQ(0, poll(&keys, 1, 3000));
	ASSERT_EQ(0, sim_press_keys(&lcd->sim, BIT(PLATE_UP_PIN)));
	EXPECT_EQ(1, poll(&keys, 1, 1000));
	EXPECT_EQ(sizeof(event), read(keys.fd, &event, sizeof(event)));
	EXPECT_EQ(KEY_UP, event.code);
	close(keys.fd);

	ASSERT_EQ(0, lcd_print(lcd, "\fup"));
	EXPECT_GLASS(lcd, "up");
}

TEST_HARNESS_MAIN
