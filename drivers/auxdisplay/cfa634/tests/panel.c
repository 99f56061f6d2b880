// SPDX-License-Identifier: GPL-2.0
/* What each panel sends, against its data sheet. */
#include <linux/errno.h>

#include "fixture.h"
#include "signals.h"

#define CFA634		(&cfa634_panel_cfa634)
#define CFA632		(&cfa634_panel_cfa632)
#define CU24043		(&cfa634_panel_cu24043)
#define WS0010		(&cfa634_panel_ws0010)
#define HD44780		(&cfa634_panel_cfah2004l)

#define LOG		"the first row\nand a second\nnow row three\nlast of all"
/* The top left dot, two at the right of the second row, and the bottom right one */
#define GLYPH		"\\025\\000\\016\\003\\000\\000\\000\\000\\000\\001"

/* The commands of the Noritake's data sheet */
#define VFD_HOME	" 0b "
#define VFD_RAM_FONT	" 1b 25 "
#define VFD_PAGE	" 1b 74 "
#define VFD_OVERWRITE	" 1f 01 "
#define VFD_POSITION	" 1f 24 "
#define VFD_BRIGHTNESS	" 1f 58 "
#define VFD_POWER	" 1f 28 61 40 "
#define VFD_MAGNIFY	" 1f 28 67 40 "
#define VFD_SHADE	" 1f 28 67 50 "
#define VFD_SETUP	" 1f 28 65 01 'IN' wait:1000 "
#define VFD_SETUP_END	" 1f 28 65 02 'OUT' pause:215000 wait:300000 "
#define VFD_STATUS	" u:1f u:28 u:65 u:40 "
#define VFD_REPLIES_END	" u:1f u:28 u:65 u:84 u:4f u:55 u:54 pause:20000 "
#define VFD_NEITHER_MODE \
	" pause:0 u:00 u:00 u:00 u:00 u:00 u:00 u:1f u:28 u:65 u:83 u:49 u:4e pause:20000" \
	VFD_REPLIES_END VFD_SETUP VFD_SETUP_END
#define VFD_FILLER	" 00 00 00 00 00 00 "
/* Quick write; blink speed; no magnification, underline or blink; America; 5x8; WPC1252 */
#define VFD_MODES \
	" 1b 45 1b 54 40" VFD_OVERWRITE VFD_MAGNIFY "01 01" VFD_SHADE "05 00 00 1b 57 1b 41" \
	" 1b 52 00 1f 28 67 04 81 1f 28 67 06 01" VFD_PAGE "10" VFD_RAM_FONT "00 "
#define VFD_SETTINGS	" 14" VFD_BRIGHTNESS "07" VFD_POWER "31 "

/* The HD44780's data sheet asks for 4100, 100 and 1530 us. */
#define HD_WAKE(bits)	" n:" #bits " pause:6500 n:" #bits " pause:150 n:" #bits " "
#define HD_MODES	" i:06 i:02 wait:6500 i:0c light:64 "
#define HD_FRESH	" i:08 i:01 wait:6500" HD_MODES
#define OLED_START	" n:00 n:00 n:00 n:00 n:00 n:28 i:28 i:17 "

static void expect_story_sends(struct kunit *test, const struct cfa634_panel *panel)
{
	const struct cfa634_test_story *story = test->param_value;
	struct cfa634_fixture *lcd = cfa634_test_start(test, panel);

	cfa634_test_tell(lcd, story);
	cfa634_test_expect_wire(lcd, story->expected);
}

#define VFD_FRESH	VFD_NEITHER_MODE "1b 40 wait:1000" VFD_MODES
#define VFD_REPAIR	"1f 28 61 11 00 01 01 01 pause:27000" VFD_MODES VFD_SETTINGS
#define VFD_BY_ROWS	VFD_POSITION "00 00 00 00 'ab  '" VFD_POSITION "00 00 01 00 '    '"
#define SYNC_NO_WRAP	" 14 14 14 14 14 14 14 14 14 14 18 "
#define CFA_BY_ROWS	HOME "'ab              '" POSITION "00 01 " BLANKS_16
#define HD_ROWS		"'ab      ' i:c0 '        '"

/* How "ab" is first shown, and then repaired: after a fault, and by routine if that differs */
static const struct beginning {
	const char *name;
	const struct cfa634_panel *panel;
	unsigned int columns;
	unsigned int rows;
	bool by_nibbles;
	bool shortcuts;
	const char *first;
	const char *repair;
	const char *routine;
} beginnings[] = {
	{ "Crystalfontz", CFA632, 16, 2, false, true, SYNC MARQUEE_OFF CLEAR SETTINGS "'ab'",
	  SYNC SETTINGS HOME "'ab              '" BLANKS_16 },
	{ "Crystalfontz without shortcuts", CFA632, 16, 2, false, false,
	  SYNC_NO_WRAP SETTINGS CFA_BY_ROWS, SYNC_NO_WRAP SETTINGS CFA_BY_ROWS },
	{ "Noritake", CU24043, 4, 2, false, true, VFD_FRESH "0c wait:1000" VFD_SETTINGS "'ab'",
	  VFD_FILLER VFD_REPAIR VFD_HOME "'ab      '",
	  "08 08 08 08 08 08 " VFD_REPAIR VFD_HOME "'ab      '" },
	{ "Noritake without shortcuts", CU24043, 4, 2, false, false,
	  VFD_FRESH VFD_SETTINGS VFD_BY_ROWS, VFD_FILLER VFD_REPAIR VFD_BY_ROWS,
	  "08 08 08 08 08 08 " VFD_REPAIR VFD_BY_ROWS },
	{ "HD44780, one line on eight wires", HD44780, 8, 1, false, true,
	  HD_WAKE(30) "i:30" HD_FRESH "'ab      '", HD_WAKE(30) "i:30" HD_MODES "'ab      '" },
	{ "HD44780, two lines on four wires", HD44780, 8, 2, true, true,
	  HD_WAKE(38) "n:28 i:28" HD_FRESH HD_ROWS, HD_WAKE(38) "n:28 i:28" HD_MODES HD_ROWS },
	{ "HD44780 without shortcuts", HD44780, 8, 2, true, false,
	  HD_WAKE(38) "n:28 i:28" HD_FRESH "i:80 " HD_ROWS,
	  HD_WAKE(38) "n:28 i:28" HD_MODES "i:80 " HD_ROWS, HD_MODES "i:80 " HD_ROWS },
	{ "WS0010", WS0010, 8, 2, true, true, OLED_START HD_FRESH HD_ROWS,
	  OLED_START HD_MODES HD_ROWS, HD_MODES HD_ROWS },
};

KUNIT_ARRAY_PARAM_DESC(beginning, beginnings, name);

static void a_start_and_a_repair_set_every_mode(struct kunit *test)
{
	const struct beginning *beginning = test->param_value;
	struct cfa634_fixture *lcd;

	lcd = cfa634_test_fit(test, beginning->panel, beginning->columns, beginning->rows);
	lcd->model.by_nibbles = beginning->by_nibbles;
	lcd->model.shortcuts = beginning->shortcuts;
	cfa634_test_print(lcd, "ab");
	cfa634_test_expect_wire(lcd, beginning->first);
	cfa634_glass_doubt(&lcd->glass, CFA634_SYNC_LOST);
	cfa634_test_paint(lcd);
	cfa634_test_expect_wire(lcd, beginning->repair);
	cfa634_glass_doubt(&lcd->glass, CFA634_SYNC_ROUTINE);
	cfa634_test_paint(lcd);
	cfa634_test_expect_wire(lcd, beginning->routine ?: beginning->repair);
}

static const struct one_shot {
	const char *name;
	const struct cfa634_panel *panel;
	struct cfa634_command command;
	enum cfa634_aftermath aftermath;
	const char *wire;
} one_shots[] = {
	/* The data sheet's 5.1, 800 and 91 ms, and 35 for what may be in the buffer */
	{ "Crystalfontz boot mode", CFA634, { CFA634_COMMAND_BOOT_MODE, .argument = 4 },
	  CFA634_GLASS_KEPT, "09 04 pause:40100" },
	{ "Crystalfontz save", CFA634, { CFA634_COMMAND_SAVE },
	  CFA634_GLASS_KEPT, SCROLL_ON "09 05 pause:835000" },
	{ "Crystalfontz recall", CFA634, { CFA634_COMMAND_RECALL },
	  CFA634_GLASS_REPLACED, "09 06 pause:126000" },
	{ "Crystalfontz reboot", CFA634, { CFA634_COMMAND_REBOOT },
	  CFA634_GLASS_REPLACED, "1a 1a pause:2035000" },
	{ "Crystalfontz information", CFA634, { CFA634_COMMAND_INFO_SCREEN },
	  CFA634_GLASS_REPLACED, "1f pause:10000" },
	{ "Crystalfontz direct", CFA634,
	  { CFA634_COMMAND_DIRECT, .argument = 2, .wait_ms = 3, .length = 2, .data = "\x1f\x82" },
	  CFA634_GLASS_REPLACED, "1e 02 1f 1e 02 82 pause:3000" },
	{ "Noritake reboot", CU24043, { CFA634_COMMAND_REBOOT },
	  CFA634_GLASS_REPLACED, VFD_NEITHER_MODE },
	{ "Noritake information", CU24043, { CFA634_COMMAND_INFO_SCREEN },
	  CFA634_GLASS_REPLACED, VFD_SETUP "1f 28 65 41 02 pause:16000" },
	{ "Noritake identity", CU24043, { CFA634_COMMAND_READ_IDENTITY }, CFA634_GLASS_LOST,
	  "1f 28 65 83 'IN' pause:20000" VFD_STATUS "u:02 receive:7" VFD_STATUS "u:30 receive:14"
	  VFD_REPLIES_END },
	{ "Noritake direct", CU24043, { CFA634_COMMAND_DIRECT, .length = 2, .data = "\x1f\x03" },
	  CFA634_GLASS_REPLACED, "1f 03 pause:0" },
	{ "HD44780 instructions", HD44780,
	  { CFA634_COMMAND_DIRECT, .length = 2, .data = "\x01\x1c" },
	  CFA634_GLASS_REPLACED, "i:01 wait:6500 i:1c pause:0" },
	{ "HD44780 data", HD44780,
	  { CFA634_COMMAND_DIRECT, .argument = 1, .length = 1, .data = "a" },
	  CFA634_GLASS_REPLACED, "'a' pause:0" },
};

KUNIT_ARRAY_PARAM_DESC(one_shot, one_shots, name);

static enum cfa634_aftermath run(struct cfa634_fixture *lcd, const struct cfa634_command *command)
{
	KUNIT_ASSERT_EQ(lcd->test, cfa634_model_check(&lcd->model, command), 0);
	return lcd->model.panel->ops->command(&lcd->glass.pen, command, lcd->frame);
}

static void a_command_is_sent_and_given_its_time(struct kunit *test)
{
	const struct one_shot *one_shot = test->param_value;
	struct cfa634_fixture *lcd = cfa634_test_start(test, one_shot->panel);

	KUNIT_EXPECT_EQ(test, run(lcd, &one_shot->command), one_shot->aftermath);
	cfa634_test_expect_wire(lcd, one_shot->wire);
}

static const struct refusal {
	const char *name;
	const struct cfa634_panel *panel;
	struct cfa634_command command;
	int error;
} refusals[] = {
	{ "no such boot mode", CFA634, { CFA634_COMMAND_BOOT_MODE, .argument = 5 }, -EINVAL },
	{ "no bytes", CFA634, { CFA634_COMMAND_DIRECT }, -EINVAL },
	{ "too many bytes", CFA634, { CFA634_COMMAND_DIRECT, .length = 33 }, -EINVAL },
	{ "too long a wait", CFA634, { CFA634_COMMAND_DIRECT, .wait_ms = 1001, .length = 1 },
	  -EINVAL },
	{ "a sixth dot", CU24043,
	  { CFA634_COMMAND_WRITE_FONT, .length = 1, .data = " " }, -EINVAL },
	{ "no EEPROM", CU24043, { CFA634_COMMAND_SAVE }, -EOPNOTSUPP },
	{ "no such register", HD44780, { CFA634_COMMAND_DIRECT, .argument = 2, .length = 1 },
	  -EOPNOTSUPP },
	{ "meant for another controller", HD44780,
	  { CFA634_COMMAND_DIRECT, CFA634_PROTOCOL_CRYSTALFONTZ, .length = 1 }, -EOPNOTSUPP },
};

KUNIT_ARRAY_PARAM_DESC(refusal, refusals, name);

static void a_wrong_command_is_refused(struct kunit *test)
{
	const struct refusal *refusal = test->param_value;
	struct cfa634_fixture *lcd = cfa634_test_start(test, refusal->panel);

	KUNIT_EXPECT_EQ(test, cfa634_model_check(&lcd->model, &refusal->command), refusal->error);
}

static void only_real_sizes_are_taken(struct kunit *test)
{
	KUNIT_EXPECT_FALSE(test, cfa634_panel_has_size(CFA634, 16, 2, false));
	KUNIT_EXPECT_TRUE(test, cfa634_panel_has_size(CU24043, 40, 4, false));
	KUNIT_EXPECT_FALSE(test, cfa634_panel_has_size(CU24043, 40, 5, false));
	KUNIT_EXPECT_FALSE(test, cfa634_panel_has_size(CU24043, 0, 2, false));
	KUNIT_EXPECT_FALSE(test, cfa634_panel_has_size(CU24043, 20, 1, false));
	KUNIT_EXPECT_TRUE(test, cfa634_panel_has_size(HD44780, 40, 2, false));
	KUNIT_EXPECT_FALSE(test, cfa634_panel_has_size(HD44780, 21, 4, false));
	KUNIT_EXPECT_FALSE(test, cfa634_panel_has_size(HD44780, 20, 3, false));
	KUNIT_EXPECT_FALSE(test, cfa634_panel_has_size(HD44780, 7, 1, false));
	KUNIT_EXPECT_TRUE(test, cfa634_panel_has_size(HD44780, 40, 4, true));
	KUNIT_EXPECT_FALSE(test, cfa634_panel_has_size(HD44780, 40, 2, true));
}

#define HIDDEN_1_TO_9 \
	" 15 01 20 15 02 20 15 03 20 15 04 20 15 05 20 15 06 20 15 07 20 15 08 20 15 09 20 "
#define HIDDEN_10_TO_18 \
	" 15 0a 20 15 0b 20 15 0c 20 15 0d 20 15 0e 20 15 0f 20 15 10 20 15 11 20 15 12 20 "

static const struct cfa634_test_story crystalfontz_updates[] = {
	{ "home", { TERMINAL("\n\nab"), TERMINAL("\033[HX") }, HOME "'X'" },
	{ "carriage return", { TERMINAL("\nabcdef"), TERMINAL("\rX") }, RETURN "'X'" },
	{ "line feed", { TERMINAL("abcdef"), TERMINAL("\033[BX") }, LINE_FEED "'X'" },
	{ "line feed to the top", { TERMINAL("\033[4;9Ha"), TERMINAL("\033[1;10HX") },
	  LINE_FEED "'X'" },
	{ "but not while it would scroll",
	  { TERMINAL(LOG), TERMINAL("\nfifth-one"), TERMINAL("\033[1;10HX") },
	  POSITION "09 00 'X'" },
	{ "position", { TERMINAL("\033[3;11HX") }, POSITION "0a 02 'X'" },
	{ "the last cell does not scroll",
	  { TERMINAL(LOG), TERMINAL("\nfifth-one"), TERMINAL("\033[4;20H!") },
	  HOME BACKSPACE SCROLL_OFF "'!'" },
	{ "the ROM is not ASCII", { TERMINAL("$[ä¤") }, "a2 fa 7b 24" },
	{ "the ROM behind a control code", { TERMINAL("^a") }, "1e 01 1d" POSITION "01 00 'a'" },
	{ "the ROM behind a custom character", { TERMINAL("⁰") }, "1e 01 80" },
	{ "underline cursor", { NATIVE("ab\\005") }, "'ab' 05" },
	{ "block cursor", { NATIVE("\\005"), NATIVE("\\006") }, "06" },
	{ "inverting cursor", { NATIVE("\\006"), NATIVE("\\007") }, "06 07" },
	{ "no cursor", { NATIVE("\\007"), NATIVE("\\004") }, "04" },
	{ "levels", { NATIVE("\\014\\025\\015\\070\\014\\101\\015\\255") },
	  CONTRAST "46" BACKLIGHT "19" },
	{ "custom character", { NATIVE("\\025\\007\\001\\002\\004\\008\\016\\032\\063\\255\\135") },
	  DEFINE "00 01 02 04 08 10 20 3f 3f" HOME "80" },
	{ "graph", { NATIVE("\\018\\003\\255\\000\\014\\010\\001") },
	  "12 00 ff 00 0e 0a 01 wait:10000" },
	{ "a second graph, leftward",
	  { NATIVE("\\018\\000\\255\\000\\014\\010\\001"),
	    NATIVE("\\018\\000\\015\\002\\014\\236\\002") }, "12 01 0f 02 0e ec 02 wait:10000" },
	{ "narrow digit", { NATIVE("\\028\\000\\0178") }, "1c 00 11 '8' wait:20000" },
	{ "wide digit", { NATIVE("\\028\\001\\0160") }, "1c 01 10 '0' wait:20000" },
	{ "marquee", { NATIVE("row\\021\\000C\\021\\019Z\\022\\000\\002\\016") },
	  "'row' 15 00 'C'" HIDDEN_1_TO_9 HIDDEN_10_TO_18 "15 13 'Z' 16 00 02 10" },
	{ "a marquee stops anywhere, so its row is sent again",
	  { NATIVE("row\\022\\000\\001\\016"), NATIVE("\\022\\255\\001\\005") },
	  MARQUEE_OFF HOME "'row '" BLANKS_16 },
};

KUNIT_ARRAY_PARAM_DESC(crystalfontz, crystalfontz_updates, name);

static void crystalfontz_sends(struct kunit *test)
{
	expect_story_sends(test, CFA634);
}

static const struct cfa634_test_story plain_updates[] = {
	{ "no steps", { TERMINAL("\n\nab"), TERMINAL("\033[2HX") }, POSITION "00 01 'X'" },
	{ "no wrap", { TERMINAL("\033[20Gab") }, POSITION "13 00 'a'" POSITION "00 01 'b'" },
	{ "no scroll or clear", { TERMINAL("aa\nbb\ncc\ndd"), TERMINAL("\033[2S\033[2Hbb") },
	  HOME "'cc'" POSITION "00 02 '  '" POSITION "00 03 '  '" },
	{ "no code behind a control", { TERMINAL("^") },
	  DEFINE "00 04 0a 11 00 00 00 00 00" HOME "80" },
	{ "no disputed code", { TERMINAL("●") },
	  DEFINE "00 00 0e 1f 1f 1f 0e 00 00" HOME "80" },
	{ "no graph", { NATIVE("\\018\\000\\255\\000\\001\\006\\001") },
	  DEFINE "00 3f 3f 3f 3f 3f 3f 3f 3f" POSITION "00 01 80" },
	{ "no marquee", { NATIVE("row\\022\\000\\001\\016") }, HOME "'row'" },
};

KUNIT_ARRAY_PARAM_DESC(plain, plain_updates, name);

static void crystalfontz_without_shortcuts_sends(struct kunit *test)
{
	const struct cfa634_test_story *story = test->param_value;
	struct cfa634_fixture *lcd = cfa634_test_fit(test, CFA634, 20, 4);

	lcd->model.shortcuts = false;
	cfa634_test_paint(lcd);
	cfa634_test_tell(lcd, story);
	cfa634_test_expect_wire(lcd, story->expected);
}

static void an_unknown_rom_is_sent_only_ascii(struct kunit *test)
{
	struct cfa634_fixture *lcd = cfa634_test_start(test, CFA634);

	lcd->model.rom = CFA634_ROM_ASCII;
	cfa634_test_print(lcd, "$[^}\\");
	cfa634_test_expect_wire(lcd, DEFINE "00 00 10 08 04 02 01 00 00" HOME "'$[^}' 80");
}

static void crystalfontz_saves_the_users_cursor_and_modes(struct kunit *test)
{
	struct cfa634_fixture *lcd = cfa634_test_start(test, CFA634);

	cfa634_test_print(lcd, "\033[?7l\033[3;11H");
	run(lcd, &(struct cfa634_command){ CFA634_COMMAND_SAVE });
	cfa634_test_expect_wire(lcd, POSITION "0a 02" SCROLL_ON "18 09 05 pause:835000 17");
}

static const struct cfa634_test_story noritake_updates[] = {
	{ "WPC1252", { TERMINAL("é€°") }, "e9 80 b0" },
	{ "PC437", { TERMINAL("─") }, VFD_PAGE "00 c4" },
	{ "PC850", { TERMINAL("ı") }, VFD_PAGE "02 d5" },
	{ "PC852", { TERMINAL("ł") }, VFD_PAGE "12 88" },
	{ "PC866", { TERMINAL("ł"), TERMINAL("Ж°─") }, VFD_PAGE "11 86 f8 c4" },
	{ "katakana", { TERMINAL("ｱ") }, VFD_PAGE "01 b1" },
	{ "the flash font", { TERMINAL("\uf241") }, VFD_PAGE "ff 41" },
	{ "a page stays while it will do", { TERMINAL("ł"), TERMINAL("óé a°") },
	  "a2 82 09 'a' f8" },
	{ "a glyph", { NATIVE(GLYPH "\\128") },
	  VFD_RAM_FONT "01 1b 26 01 80 80 05 01 03 00 00 80 80" },
	{ "a character that a new glyph's code printed", { TERMINAL("€"), NATIVE(GLYPH "\\128") },
	  VFD_RAM_FONT "01 1b 26 01 80 80 05 01 03 00 00 80 08" VFD_RAM_FONT "00 80"
	  VFD_RAM_FONT "01 80" },
	{ "no underline on a clear's blanks", { TERMINAL("\033[4m" LOG), TERMINAL("\f") },
	  "1b 57 0c wait:1000" },
	{ "a character that a glyph covers", { NATIVE(GLYPH "\\128"), TERMINAL("€") },
	  VFD_RAM_FONT "00 80" },
	{ "one that another page has too", { NATIVE(GLYPH "\\128"), TERMINAL("Š") },
	  VFD_PAGE "12 e6" },
	{ "bold", { TERMINAL("\033[1ma") }, VFD_SHADE "08 00 00 'a'" },
	{ "dim", { TERMINAL("\033[2ma") }, VFD_SHADE "03 00 00 'a'" },
	{ "underline and blink",
	  { TERMINAL("\033[4;5ma\033[mb") }, "1b 55 1b 42 'a' 1b 57 1b 41 'b'" },
	{ "a blank between bold words",
	  { TERMINAL("\033[1mabcde"), TERMINAL("\rA"), TERMINAL(" B C") },
	  "' B C'" },
	{ "underline cursor", { NATIVE("\\005") }, "13" },
	{ "block cursor", { NATIVE("\\006") }, "15" },
	{ "blinking cursor", { NATIVE("\\007") }, "16" },
	{ "brightness", { NATIVE("\\014\\050") }, VFD_BRIGHTNESS "04" },
	{ "dark", { NATIVE("\\014\\000") }, VFD_BRIGHTNESS "01" VFD_POWER "30" },
	{ "hidden", { NATIVE("\\002") }, VFD_POWER "30" },
	{ "the first scroll", { TERMINAL(LOG), TERMINAL("\nfifth-one") },
	  "1f 02 0a wait:1000 0d 'fifth-one'" },
	{ "the next", { TERMINAL(LOG), TERMINAL("\nfifth-one"), TERMINAL("\n6th-comes") },
	  "0a wait:1000 0d '6th-comes'" },
	{ "the last cell does not scroll",
	  { TERMINAL(LOG), TERMINAL("\nfifth-one"), TERMINAL("\033[4;24H!") },
	  "0d 08 0a" VFD_OVERWRITE "'!'" },
	{ "cursor set", { TERMINAL("\033[3;11HX") }, VFD_POSITION "0a 00 02 00 'X'" },
	{ "delete line", { TERMINAL(LOG), TERMINAL("\033[2H\033[M") },
	  VFD_HOME "0a 1b 58 f6 wait:1000" },
	{ "insert line", { TERMINAL(LOG), TERMINAL("\033[2H\033[M"), TERMINAL("\033[L") },
	  "1b 58 f5 wait:1000" },
};

KUNIT_ARRAY_PARAM_DESC(noritake, noritake_updates, name);

static void noritake_sends(struct kunit *test)
{
	expect_story_sends(test, CU24043);
}

static void magnify(struct cfa634_fixture *lcd, u16 column, u16 row, u16 width, unsigned int length)
{
	const struct cfa634_magnify place = { column, row, width };
	static const u32 text[] = { 'A', 'B' };

	KUNIT_ASSERT_EQ(lcd->test, cfa634_screen_magnify(&lcd->screen, &place, text, length), 0);
	cfa634_test_paint(lcd);
}

static void noritake_magnifies_whole_characters_only(struct kunit *test)
{
	struct cfa634_fixture *lcd = cfa634_test_start(test, CU24043);

	magnify(lcd, 0, 0, 1, 2);
	cfa634_test_expect_wire(lcd, VFD_MAGNIFY "01 02 'A'" VFD_POSITION "01 00 00 00 'B'");
	magnify(lcd, 0, 0, 2, 2);
	cfa634_test_expect_wire(lcd, VFD_POSITION "00 00 00 00" VFD_MAGNIFY "02 02 'A'"
				VFD_POSITION "02 00 00 00 'B'");
	cfa634_test_print(lcd, "\033[2;2Hx");
	cfa634_test_expect_wire(lcd, VFD_MAGNIFY "01 01 0b 'A ' 0d 0a ' x'");
}

/* One column is left. The cursor may wrap all the same, and from these rows would scroll. */
static void noritake_may_wrap_when_no_other_magnified_character_fits(struct kunit *test)
{
	struct cfa634_fixture *lcd = cfa634_test_start(test, CU24043);

	cfa634_test_print(lcd, LOG);
	cfa634_test_print(lcd, "\nfifth-one");
	magnify(lcd, 21, 2, 2, 1);
	cfa634_test_expect_wire(lcd, "0d 08 08 08" VFD_OVERWRITE VFD_MAGNIFY "02 02 'A'");
	cfa634_test_print(lcd, "\033[3;24Hx");
	cfa634_test_expect_wire(lcd, VFD_MAGNIFY "01 01" VFD_HOME "0a 08 0a 0a 'x'");
}

#define VFD_COLUMNS		24
#define VFD_CELLS		96
#define VFD_POSITION_BYTES	6

static const u8 vfd_steps[] = { 0x08, 0x09, 0x0a, 0x0b, 0x0d };

/* Negative off the screen, where what a step does depends on the mode. */
static int vfd_step(int at, u8 step)
{
	const int to[] = { at - 1, at + 1, at + VFD_COLUMNS, 0, at - at % VFD_COLUMNS };
	const u8 *found = memchr(vfd_steps, step, sizeof(vfd_steps));

	return found && at >= 0 && to[found - vfd_steps] < VFD_CELLS ? to[found - vfd_steps] : -1;
}

static void find_fewest_bytes(int from, u8 *fewest)
{
	int bytes, cell, step, to;

	memset(fewest, VFD_POSITION_BYTES, VFD_CELLS);
	fewest[from] = 0;
	for (bytes = 1; bytes < VFD_POSITION_BYTES; bytes++) {
		for (cell = 0; cell < VFD_CELLS; cell++) {
			if (fewest[cell] != bytes - 1)
				continue;
			for (step = 0; step < sizeof(vfd_steps); step++) {
				to = vfd_step(cell, vfd_steps[step]);
				if (to >= 0 && fewest[to] > bytes)
					fewest[to] = bytes;
			}
		}
	}
}

static bool wire_leads(const char *wire, int at, int to)
{
	char position[sizeof("1f 24 xx 00 yy 00 ")];
	u8 step;

	snprintf(position, sizeof(position), "1f 24 %02x 00 %02x 00 ", (u8)(to % VFD_COLUMNS),
		 (u8)(to / VFD_COLUMNS));
	if (!strcmp(wire, position))
		return true;
	for (; *wire; wire += strlen("xx "))
		at = hex2bin(&step, wire, 1) ? -1 : vfd_step(at, step);
	return at == to;
}

static void noritake_moves_by_the_fewest_bytes(struct kunit *test)
{
	struct cfa634_fixture *lcd = cfa634_test_start(test, CU24043);
	struct cfa634_pen *pen = &lcd->glass.pen;
	u8 fewest[VFD_CELLS];
	int from, to;

	for (from = 0; from < VFD_CELLS; from++) {
		find_fewest_bytes(from, fewest);
		for (to = 0; to < VFD_CELLS; to++) {
			lcd->wire[0] = '\0';
			pen->bytes = 0;
			pen->at = from;
			CU24043->ops->move(pen, to);
			KUNIT_ASSERT_TRUE_MSG(test, wire_leads(lcd->wire, from, to) &&
					      pen->bytes == fewest[to] && pen->at == to,
					      "from %d to %d: %s", from, to, lcd->wire);
		}
	}
}

static void noritake_writes_all_224_characters_to_flash(struct kunit *test)
{
	struct cfa634_font *font = kunit_kzalloc(test, sizeof(*font), GFP_KERNEL);
	char *wire = kunit_kzalloc(test, CFA634_TEST_WIRE_SIZE, GFP_KERNEL);
	struct cfa634_fixture *lcd = cfa634_test_start(test, CU24043);
	struct cfa634_command command = { CFA634_COMMAND_WRITE_FONT, .length = sizeof(*font) };
	unsigned int i;

	KUNIT_ASSERT_NOT_NULL(test, font);
	KUNIT_ASSERT_NOT_NULL(test, wire);
	font->dots[0][0] = 0x10;
	font->dots[223][7] = 0x01;
	command.data = (const u8 *)font;
	strlcat(wire, VFD_SETUP "1f 28 65 14 01", CFA634_TEST_WIRE_SIZE);
	for (i = 0; i < 224 * 5 - 2; i++)
		strlcat(wire, " 00", CFA634_TEST_WIRE_SIZE);
	strlcat(wire, " 80 pause:1015000" VFD_SETUP_END, CFA634_TEST_WIRE_SIZE);

	KUNIT_EXPECT_EQ(test, run(lcd, &command), CFA634_GLASS_LOST);
	cfa634_test_expect_wire(lcd, wire);
}

static void noritake_is_rebooted_by_its_reset_line(struct kunit *test)
{
	struct cfa634_fixture *lcd = cfa634_test_start(test, CU24043);

	lcd->model.has_reset_line = true;
	run(lcd, &(struct cfa634_command){ CFA634_COMMAND_REBOOT });
	cfa634_test_expect_wire(lcd, "reset:0 pause:215000 wait:300000");
}

/* Each answer follows 28h 65h 40h. */
static void noritake_replies_are_checked(struct kunit *test)
{
	u8 reply[] = "(e@1.\0330(e@CU24043-Y1A";
	struct cfa634_identity identity;

	KUNIT_EXPECT_EQ(test, CU24043->ops->identify(reply, 21, &identity), 0);
	KUNIT_EXPECT_STREQ(test, (const char *)identity.version, "1.?0");
	KUNIT_EXPECT_STREQ(test, (const char *)identity.product, "CU24043-Y1A");
	KUNIT_EXPECT_EQ(test, CU24043->ops->identify(reply, 0, &identity), -ENODATA);
	KUNIT_EXPECT_EQ(test, CU24043->ops->identify(reply, 20, &identity), -EPROTO);
	reply[8]++;
	KUNIT_EXPECT_EQ(test, CU24043->ops->identify(reply, 21, &identity), -EPROTO);
}

#define ROW_A	"aaaaaaaaaaaaaaaaaaaa"
#define ROW_B	"bbbbbbbbbbbbbbbbbbbb"
#define ROW_C	"cccccccccccccccccccc"
#define ROW_D	"dddddddddddddddddddd"

static const struct cfa634_test_story hd44780_updates[] = {
	{ "the second row is at 40h",
	  { TERMINAL(ROW_A "12345") }, "'" ROW_A "' i:c0 '12345'" },
	{ "the third is at 14h", { TERMINAL("\033[3Ha") }, "i:94 'a'" },
	{ "the fourth is at 54h", { TERMINAL("\033[4;3H12") }, "i:d6 '12'" },
	{ "a full screen takes one address", { TERMINAL(ROW_A ROW_B ROW_C ROW_D) },
	  "'" ROW_A ROW_C ROW_B ROW_D "'" },
	{ "the A00 ROM", { TERMINAL("ｱア¥→←█") }, "b1 b1 5c 7e 7f ff" },
	{ "a glyph", { NATIVE(GLYPH "\\128") }, "i:40 10 03 00 00 00 00 00 01 i:80 00" },
	{ "a second", { NATIVE(GLYPH "\\128"), TERMINAL("▁") },
	  "i:48 00 00 00 00 00 00 00 1f i:81 01" },
	{ "underline cursor", { NATIVE("a\\005") }, "'a' i:0e" },
	{ "block cursor", { NATIVE("a\\006") }, "'a' i:0f" },
	{ "blinking cursor", { NATIVE("a\\007") }, "'a' i:0d" },
	{ "hidden", { NATIVE("\\002") }, "i:08" },
	{ "backlight off", { NATIVE("\\014\\000") }, "light:00" },
	{ "a level, for a PWM", { NATIVE("\\014\\001") }, "light:01" },
};

KUNIT_ARRAY_PARAM_DESC(hd44780, hd44780_updates, name);

static void hd44780_sends(struct kunit *test)
{
	expect_story_sends(test, HD44780);
}

static const struct layout {
	const char *name;
	unsigned int columns;
	unsigned int rows;
	unsigned int buffer_width;
	const char *text;
	const char *wire;
} layouts[] = {
	{ "16x1", 16, 1, 0, "\033[8Gab", "i:87 'ab'" },
	{ "16x1 as two lines", 16, 1, 8, "\033[8Gab", "i:87 'a' i:c0 'b'" },
	{ "16x4", 16, 4, 0, "\033[3Ha", "i:90 'a'" },
	{ "16x4 with a wider buffer", 16, 4, 20, "\033[3Ha", "i:94 'a'" },
	{ "40x2", 40, 2, 0, "\033[40Gab", "i:a7 'ab'" },
	{ "40x4", 40, 4, 0, "\033[2;40Hab\033[4Hc",
	  "halves:1 i:e7 'a' halves:2 i:80 'b' i:c0 'c'" },
	{ "40x4, whose controllers both get a glyph", 40, 4, 0, "\033[3H▁",
	  "halves:3 i:40 00 00 00 00 00 00 00 1f halves:2 i:80 00" },
	{ "40x4, where only one shows the cursor", 40, 4, 0, "\033[3H\033[?25h",
	  "i:80 halves:1 i:0c halves:2 i:0e" },
};

KUNIT_ARRAY_PARAM_DESC(layout, layouts, name);

static void hd44780_addresses_follow_the_size(struct kunit *test)
{
	const struct layout *layout = test->param_value;
	struct cfa634_fixture *lcd = cfa634_test_fit(test, HD44780, layout->columns, layout->rows);

	lcd->model.buffer_width = layout->buffer_width;
	cfa634_test_paint(lcd);
	cfa634_test_print(lcd, layout->text);
	cfa634_test_expect_wire(lcd, layout->wire);
}

static const struct rom_case {
	const char *name;
	const char *text;
	const char *wire;
} hd44780_roms[] = {
	{ "a02", "\\~é▶ДП♪Φ", "5c 7e e9 10 81 87 91 d8" },
	{ "cyrillic", "Привет¢½", "a8 'p' b8 b3 'e' bf 5c f2" },
};

KUNIT_ARRAY_PARAM_DESC(rom, hd44780_roms, name);

static void hd44780_uses_the_rom_that_it_is_told(struct kunit *test)
{
	const struct rom_case *param = test->param_value;
	struct cfa634_fixture *lcd = cfa634_test_start(test, HD44780);

	lcd->model.rom = match_string(lcd->model.panel->roms, -1, param->name);
	cfa634_model_share_rom(&lcd->model, &lcd->screen);
	cfa634_test_print(lcd, param->text);
	cfa634_test_expect_wire(lcd, param->wire);

	/* Programs for mainline's driver send the ROM's own codes, known to us or not. */
	cfa634_test_write(lcd, &cfa634_dialect_charlcd, "\x1f\xb4\xe4\xff");
	cfa634_test_paint(lcd);
	cfa634_test_expect_wire(lcd, "1f b4 e4 ff");
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(a_start_and_a_repair_set_every_mode, beginning_gen_params),
	KUNIT_CASE_PARAM(a_command_is_sent_and_given_its_time, one_shot_gen_params),
	KUNIT_CASE_PARAM(a_wrong_command_is_refused, refusal_gen_params),
	KUNIT_CASE(only_real_sizes_are_taken),
	KUNIT_CASE_PARAM(crystalfontz_sends, crystalfontz_gen_params),
	KUNIT_CASE_PARAM(crystalfontz_without_shortcuts_sends, plain_gen_params),
	KUNIT_CASE(an_unknown_rom_is_sent_only_ascii),
	KUNIT_CASE(crystalfontz_saves_the_users_cursor_and_modes),
	KUNIT_CASE_PARAM(noritake_sends, noritake_gen_params),
	KUNIT_CASE(noritake_magnifies_whole_characters_only),
	KUNIT_CASE(noritake_may_wrap_when_no_other_magnified_character_fits),
	KUNIT_CASE(noritake_moves_by_the_fewest_bytes),
	KUNIT_CASE(noritake_writes_all_224_characters_to_flash),
	KUNIT_CASE(noritake_is_rebooted_by_its_reset_line),
	KUNIT_CASE(noritake_replies_are_checked),
	KUNIT_CASE_PARAM(hd44780_sends, hd44780_gen_params),
	KUNIT_CASE_PARAM(hd44780_addresses_follow_the_size, layout_gen_params),
	KUNIT_CASE_PARAM(hd44780_uses_the_rom_that_it_is_told, rom_gen_params),
	{}
};

static struct kunit_suite suite = {
	.name = "cfa634-panel",
	.test_cases = cases,
};

kunit_test_suite(suite);
