// SPDX-License-Identifier: GPL-2.0
/* cfa634ctl's commands for the firmware, and its answers to mistakes */
/* rig: suite=test-all */
#include "ctl.h"

LCD_FIXTURE(crystalfontz, ONE_PAIRING);

TEST_F(crystalfontz, saved_screen_comes_back)
{
	RUN("echo Saved >/dev/cfa634; cfa634ctl boot save");
	ASSERT_EQ(0, lcd_print(&self->lcd, "\fOther"));
	RUN("cfa634ctl boot recall");
	EXPECT_GLASS(&self->lcd, "Saved");
	EXPECT_EQ(1, self->lcd.state.counters.eeprom_writes);
}

TEST_F(crystalfontz, boot_mode_by_name_or_number)
{
	RUN("cfa634ctl boot mode saved-kept");
	EXPECT_EQ(4, lcd_look(&self->lcd)->glass.boot_mode);
	RUN("cfa634ctl boot mode 2");
	EXPECT_EQ(2, lcd_look(&self->lcd)->glass.boot_mode);
}

TEST_F(crystalfontz, reboot)
{
	RUN("cfa634ctl reboot");
	EXPECT_EQ(1, lcd_look(&self->lcd)->counters.reboots);
}

TEST_F(crystalfontz, info_screen)
{
	RUN("cfa634ctl info-screen");
	lcd_look(&self->lcd);
	EXPECT_NE(NULL, strstr(self->lcd.text, "19200"));
}

TEST_F(crystalfontz, direct)
{
	u32 before;

	ASSERT_EQ(0, lcd_print(&self->lcd, "\f"));
	RUN("cfa634ctl direct --target data 48 0x69");
	EXPECT_GLASS(&self->lcd, "Hi");
	before = self->lcd.state.counters.direct_writes;
	RUN("cfa634ctl direct --wait 10 0c");
	EXPECT_EQ(before + 1, lcd_look(&self->lcd)->counters.direct_writes);
}

TEST_F(crystalfontz, sync_reports_a_stuck_link)
{
	ASSERT_EQ(0, sim_set_faults(&self->lcd.sim,
				    &(struct sim_faults){ SIM_FAULT_NEVER_DRAINS }));
	RUN("cfa634ctl bar 10");
	EXPECT_TRUE(exits(1, "timed out", "cfa634ctl --sync bar 20"));
}

static const struct {
	int status;
	const char *words;
	const char *command;
} mistakes[] = {
	{ 2, "name a command", "cfa634ctl" },
	{ 2, "no command is called 'bars'", "cfa634ctl bars" },
	{ 2, "--help lists the options", "cfa634ctl bar --wide 5" },
	{ 2, "--help lists the options", "cfa634ctl bar 5 --row" },
	{ 2, "bar needs PERCENT", "cfa634ctl bar" },
	{ 2, "quote text", "cfa634ctl marquee two words" },
	{ 1, "cfa634ctl doctor", "cfa634ctl -d /dev/cfa634-9 info" },
	{ 1, "is not a display", "cfa634ctl bar -d /dev/null 5" },
	{ 1, "is not a display", "ln -s /dev/null /tmp/ttyLCD; cfa634ctl info -d /tmp/ttyLCD" },
	{ 1, "name its display, /dev/cfa634\n", "cfa634ctl info -d /dev/ttyCFA0" },
	{ 1, "name its display, /dev/cfa634\n",
	  "ln -s /dev/ttyLCD0 /tmp/kitchen-tty; cfa634ctl info -d /tmp/kitchen-tty" },
	{ 1, "cannot write the output", "cfa634ctl show >/dev/full" },
	{ 2, "0 to 100, not '101'", "cfa634ctl bar 101" },
	{ 2, "0 to 100, not '-1'", "cfa634ctl bar -1" },
	{ 2, "0 to 100, not 'nan'", "cfa634ctl bar nan" },
	{ 2, "0 to 100, not '1e1'", "cfa634ctl bar 1e1" },
	{ 2, "0 to 100, not ''", "cfa634ctl bar ''" },
	{ 2, "from 0 to 120", "cfa634ctl bar --dots 121" },
	{ 2, "--row must be a whole number from 0 to 3", "cfa634ctl bar -r 4 5" },
	{ 2, "from 0 to 19", "cfa634ctl bar -c 4294967296 5" },
	{ 2, "from 1 to 2", "cfa634ctl bar -c 18 -n 3 5" },
	{ 2, "right, left, up or down", "cfa634ctl bar --direction north 5" },
	{ 2, "only digits", "cfa634ctl big 12h" },
	{ 2, "does not fit", "cfa634ctl big 123456" },
	{ 2, "does not fit", "cfa634ctl big $(seq -s '' 40)" },
	{ 2, "empty", "cfa634ctl big ''" },
	{ 2, "a field of 14 columns", "cfa634ctl big --field 14 12:45" },
	{ 2, "from 1 to 14", "cfa634ctl big -c 6 --field 15 1" },
	{ 2, "--align needs --field", "cfa634ctl big --align left 1" },
	{ 2, "right or left", "cfa634ctl big --field 9 --align up 1" },
	{ 2, "either TEXT or --stop", "cfa634ctl marquee" },
	{ 2, "either TEXT or --stop", "cfa634ctl marquee --stop text" },
	{ 2, "U+0009", "cfa634ctl marquee 'a\tb'" },
	{ 2, "2000 characters", "cfa634ctl marquee $(printf %02000d 0)" },
	{ 2, "from 50 to 10000", "cfa634ctl marquee --interval 49 text" },
	{ 2, "from 0 to 255", "cfa634ctl glyph 256" },
	{ 1, "cannot read /missing", "cfa634ctl glyph 0 /missing" },
	{ 1, "Is a directory", "cfa634ctl glyph 0 /tmp" },
	{ 2, "larger than 1024 KiB", "cfa634ctl glyph 0 /dev/zero" },
	{ 2, "no dots", "cfa634ctl glyph 0 /dev/null" },
	{ 2, "has 7x1 dots", "echo '#######' | cfa634ctl glyph 0 -" },
	{ 2, "has 1x9 dots", "yes '#' | head -9 | cfa634ctl glyph 0 -" },
	{ 2, "more than 16384", "printf %020000d 0 | cfa634ctl glyph 0 -" },
	{ 2, "line 2: 'o'", "printf '#.\\r\\n#o' | cfa634ctl glyph 0 -" },
	{ 2, "line 3: 1 dots", "printf '#.\\n\\n#\\n' | cfa634ctl glyph 0 -" },
	{ 2, "blanks are not dots", "printf '#  #\\n ## ' | cfa634ctl glyph 0 -" },
	{ 2, "black and white", "echo P2 1 1 9 0 | cfa634ctl glyph 0 -" },
	{ 2, "a width and a height", "echo P1 65536 65536 | cfa634ctl glyph 0 -" },
	{ 2, "too few dots", "echo P1 2 2 101 | cfa634ctl glyph 0 -" },
	{ 2, "too many dots", "echo P1 1 1 11 | cfa634ctl glyph 0 -" },
	{ 2, "too few dots", "echo P4 5 8 abc | cfa634ctl glyph 0 -" },
	{ 2, "'hello' is not a cell", "echo hello | cfa634ctl put" },
	{ 2, "'U+7' is not a cell", "echo U+7 | cfa634ctl put" },
	{ 2, "bold, dim", "echo A:red | cfa634ctl put" },
	{ 2, "line 2: 1 cells", "printf 'a b\\nc' | cfa634ctl put" },
	{ 2, "do not fit", "echo a b | cfa634ctl put -c 19" },
	{ 2, "more cells than", "yes a | head -161 | cfa634ctl put" },
	{ 2, "wider than 6 dots", "echo ff00000000000000 | cfa634ctl put" },
	{ 2, "no cells", "cfa634ctl put /dev/null" },
	{ 2, "from 1 to 5", "cfa634ctl get -c 15 --width 6" },
	{ 2, "mode, save or recall", "cfa634ctl boot store" },
	{ 2, "boot mode MODE", "cfa634ctl boot mode" },
	{ 2, "from 0 to 4", "cfa634ctl boot mode 5" },
	{ 2, "from 00 to ff", "cfa634ctl direct 100" },
	{ 2, "at most 32 bytes", "cfa634ctl direct $(seq 33)" },
	{ 1, "lacks 'magnify'", "cfa634ctl magnify A" },
	{ 1, "lacks 'identity'", "cfa634ctl identity" },
	{ 1, "lacks 'font'", "echo . | cfa634ctl font --write-flash -" },
	{ 2, "--root names", "cfa634ctl doctor --root /missing" },
};

TEST_F(crystalfontz, mistakes_are_explained_and_change_nothing)
{
	u32 before;

	ASSERT_EQ(0, lcd_print(&self->lcd, "kept \ue000"));
	before = lcd_look(&self->lcd)->counters.bytes;
	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++)
		EXPECT_TRUE(exits(mistakes[i].status, mistakes[i].words, mistakes[i].command));
	ASSERT_EQ(0, fsync(self->lcd.fd));
	EXPECT_EQ(before, lcd_look(&self->lcd)->counters.bytes);
}

LCD_FIXTURE(noritake, ON_BOARD("cu24043-tty"));

TEST_F(noritake, identity)
{
	EXPECT_TRUE(exits(0, "product: CU24043", "cfa634ctl identity"));
}

LCD_FIXTURE(on_i2c, ON_BOARD("cfah2004l-i2c") || ON_BOARD("cfa634-i2c"));

/* The doctor always fails here, over the boards that are not plugged in. */
TEST_F(on_i2c, doctor_names_the_silent_address)
{
	bool backpack = variant->pairing.family == FAMILY_HD44780;

	EXPECT_TRUE(exits(1, "linked by i2c", "cfa634ctl doctor"));
	ASSERT_EQ(0, sim_power(&self->lcd.sim, false));
	EXPECT_TRUE(exits(1, "no display answers", "cfa634ctl --sync bar 20"));
	EXPECT_TRUE(exits(1, backpack ? "Nothing answers at address 0x27 of i2c-" :
					"Nothing answers at address 0x2a of i2c-",
			  "cfa634ctl doctor"));
	EXPECT_NE(NULL, strstr(said, backpack ? "reg = <0x3f>" : "reg = <ADDRESS>"));
}

LCD_FIXTURE_UNCONNECTED(bare_bus, ON_BOARD("cfah2004l-i2c-bare"));

/* Each line of the advice that starts with echo is run, less its sudo. */
TEST_F(bare_bus, doctors_advice_moves_a_new_device_to_its_address)
{
	ASSERT_EQ(0, sim_connect(&self->lcd.sim));
	RUN("echo lcd2004 0x3f | tee /sys/bus/i2c/devices/i2c-*/new_device");
	EXPECT_TRUE(exits(1, "no display answers", "cfa634ctl --sync bar 20"));
	RUN("cfa634ctl doctor | sed -n 's/^ *fix: *\\(echo .*\\)sudo /\\1/p' >/tmp/cure");
	RUN("sh -e /tmp/cure; echo found >/dev/cfa634; cfa634ctl --sync bar -r 1 0");
	EXPECT_GLASS(&self->lcd, "found");
	EXPECT_TRUE(exits(1, "ok: /dev/cfa634 is a cfah2004l, linked by i2c", "cfa634ctl doctor"));
}

TEST(help_needs_no_display)
{
	EXPECT_TRUE(exits(0, "  doctor  ", "cfa634ctl --help"));
	EXPECT_TRUE(exits(0, "Usage: cfa634ctl bar [OPTION]... PERCENT", "cfa634ctl bar -h"));
	EXPECT_TRUE(exits(0, "--write-flash", "cfa634ctl --help font"));
	RUN("cfa634ctl --version | grep -Ex 'cfa634ctl [0-9]+[.][0-9]+[.][0-9]+'");
}

TEST_HARNESS_MAIN
