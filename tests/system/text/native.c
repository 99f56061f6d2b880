// SPDX-License-Identifier: GPL-2.0
/* Control codes that reach past the screen from the native node, and its pose as a serial port */
#include <fcntl.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "ctl.h"
#include "draw.h"
#include "native.h"

#define SEND(notation)	ASSERT_EQ(0, native_send(&self->lcd, notation))
#define SEEN		(lcd_look(&self->lcd)->glass)

LCD_FIXTURE(codes, ONE_PAIRING);

TEST_F(codes, levels_are_those_of_sysfs)
{
	SEND("\\014\\025\\015\\070\\014\\101\\015\\255");
	EXPECT_EQ(25, SEEN.look.backlight);
	EXPECT_EQ(70, SEEN.look.contrast);
	EXPECT_STREQ("25", lcd_get(&self->lcd, "backlight"));
	EXPECT_STREQ("70", lcd_get(&self->lcd, "contrast"));
}

TEST_F(codes, custom_characters_are_the_first_user_glyphs)
{
	SEND("\\135\\025\\007\\001\\002\\004\\008\\016\\032\\063\\255\\025\\008abcdefgh");
	ASSERT_EQ(0, lcd_print(&self->lcd, "\ue007\ue008"));
	EXPECT_GLASS(&self->lcd, "▩▩");
	EXPECT_EQ(0x0102040810203f3f, lcd_dots(&self->lcd, 0, 0));
	EXPECT_EQ(0x0102040810203f3f, lcd_dots(&self->lcd, 1, 0));
}

TEST_F(codes, graphs_and_custom_characters_do_not_corrupt_each_other)
{
	struct cfa634_bar right = { 0, 1, 15, 10, CFA634_BAR_RIGHT, 0xff };
	struct cfa634_bar left = { 2, 2, 13, 20, CFA634_BAR_LEFT, 0x0f };

	SEND("\\025\\000\\001\\002\\003\\004\\005\\006\\007\\008\\128");
	SEND("\\018\\000\\255\\000\\014\\010\\001\\018\\000\\015\\002\\014\\236\\002");
	lcd_look(&self->lcd);
	EXPECT_EQ(0x0102030405060708, lcd_dots(&self->lcd, 0, 0));
	EXPECT_TRUE(lcd_shows_bar(&self->lcd, right));
	EXPECT_TRUE(lcd_shows_bar(&self->lcd, left));
}

TEST_F(codes, large_digit_beside_a_custom_character_is_drawn)
{
	SEND("\\028\\000\\0018");
	EXPECT_EQ(1, lcd_look(&self->lcd)->counters.commands[28]);
	SEND("\\025\\000\\001\\002\\003\\004\\005\\006\\007\\008\\128");
	EXPECT_GLASS(&self->lcd, "▩▩▩▩\n ▩▩▩\n ▩ ▩\n ▩▩▩");
	EXPECT_EQ(1, self->lcd.state.counters.commands[28]);
	EXPECT_EQ(0x0102030405060708, lcd_dots(&self->lcd, 0, 0));
}

TEST_F(codes, marquee)
{
	SEND("\\010row\\021\\019Z\\021\\020Y\\022\\001\\002\\100");
	SEND("\\022\\004\\001\\016\\022\\000\\007\\016\\022\\255\\001\\004");
	ASSERT_TRUE(SEEN.marquee.running);
	EXPECT_EQ(1, SEEN.marquee.row);
	EXPECT_EQ(2, SEEN.marquee.step_dots);
	EXPECT_EQ(100, SEEN.marquee.speed);
	EXPECT_EQ('Z', SEEN.marquee.text[39]);
	SEND("\\022\\255\\001\\005");
	EXPECT_FALSE(SEEN.marquee.running);
	EXPECT_GLASS(&self->lcd, "\nrow");
}

TEST_F(codes, marquee_has_its_own_length_after_a_long_one)
{
	RUN("cfa634ctl marquee $(seq -s - 40)");
	SEND("\\022\\001\\001\\016");
	EXPECT_TRUE(SEEN.marquee.running);
}

TEST_F(codes, boot_screen_and_reboot)
{
	SEND("mine\\009\\004\\009\\005\\012other\\009\\006");
	EXPECT_GLASS(&self->lcd, "mine");
	EXPECT_EQ(4, SEEN.boot_mode);
	SEND("\\012other\\026\\026");
	EXPECT_GLASS(&self->lcd, "mine");
	EXPECT_EQ(1, self->lcd.state.counters.reboots);
}

TEST_F(codes, information_screen)
{
	SEND("mine\\031");
	EXPECT_GLASS(&self->lcd, "19200bd\nCFA634 v2.4");
	SEND("!");
	EXPECT_GLASS(&self->lcd, "mine!");
}

TEST_F(codes, direct_data_follows_a_direct_address)
{
	SEND("mine\\030\\000\\162\\030\\001a\\030\\001b");
	EXPECT_GLASS(&self->lcd, "mine\n  ab");
}

TEST_F(codes, a_command_cut_off_by_a_close_harms_nobody)
{
	SEND("a\\025\\000\\001");
	SEND("b\\009");
	SEND("\\005c");
	EXPECT_GLASS(&self->lcd, "abc");
	EXPECT_EQ(0, self->lcd.state.counters.eeprom_writes);
}

LCD_FIXTURE(others, ONE_OF_EACH_MODEL && pairing->family != FAMILY_CRYSTALFONTZ);

TEST_F(others, commands_that_the_model_lacks_do_nothing)
{
	SEND("a\\009\\005b\\031c\\030\\000\\001\\015\\010d");
	EXPECT_GLASS(&self->lcd, "abcd");
	EXPECT_EQ(0, self->lcd.state.counters.eeprom_writes);
}

TEST_F(others, graphs_keep_their_share_of_the_area)
{
	SEND("\\018\\000\\254\\000\\009\\030\\001");
	lcd_look(&self->lcd);
	EXPECT_TRUE(lcd_shows_bar(&self->lcd,
				  (struct cfa634_bar){ 0, 1, 10, 25, CFA634_BAR_RIGHT, 0xfe }));
}

LCD_FIXTURE(port, ONE_PAIRING);

TEST_F(port, settings_and_lines_are_accepted_and_change_nothing)
{
	int lines = TIOCM_DTR | TIOCM_RTS, fd = lcd_open(&self->lcd, "-native", O_RDWR | O_NOCTTY);
	struct termios settings, bare = { .c_cflag = B2400 | CS7 | PARENB | CLOCAL };

	ASSERT_EQ(0, tcgetattr(fd, &settings));
	EXPECT_EQ(B19200, cfgetospeed(&settings));
	EXPECT_EQ(0, tcsetattr(fd, TCSANOW, &bare));
	cfsetspeed(&settings, B9600);
	EXPECT_EQ(0, tcsetattr(fd, TCSADRAIN, &settings));
	EXPECT_EQ(0, tcsetattr(fd, TCSAFLUSH, &settings));
	EXPECT_EQ(0, tcgetattr(fd, &bare));
	EXPECT_EQ(B9600, cfgetospeed(&bare));
	EXPECT_EQ(-1, ioctl(fd, TCSETS, NULL));
	EXPECT_EQ(EFAULT, errno);

	EXPECT_EQ(0, tcflush(fd, TCIOFLUSH));
	EXPECT_EQ(0, tcflow(fd, TCOOFF));
	EXPECT_EQ(0, tcsendbreak(fd, 0));
	EXPECT_EQ(0, ioctl(fd, TIOCEXCL));
	EXPECT_EQ(0, ioctl(fd, TIOCMSET, &lines));
	EXPECT_EQ(0, ioctl(fd, TIOCMBIS, &lines));
	EXPECT_EQ(0, ioctl(fd, TIOCMBIC, &lines));
	EXPECT_EQ(0, ioctl(fd, TIOCMGET, &lines));
	EXPECT_EQ(TIOCM_DTR | TIOCM_RTS | TIOCM_DSR | TIOCM_CTS | TIOCM_CD, lines);
	EXPECT_EQ(0, lcd_look(&self->lcd)->counters.bytes);

	ASSERT_EQ(0, write_all(fd, "drained", 7));
	EXPECT_EQ(0, tcdrain(fd));
	EXPECT_GLASS(&self->lcd, "drained");
	EXPECT_EQ(19200, self->lcd.state.port_baud);
	EXPECT_EQ(0, self->lcd.state.port_line_drops);
	close(fd);
}

TEST_F(port, stty)
{
	RUN("stty -F /dev/cfa634-native 9600 raw -echo cs8 -hupcl opost onlcr");
	EXPECT_SAYS("19200\n", "stty -F /dev/cfa634-native speed");
	SEND("a\\010b");
	EXPECT_GLASS(&self->lcd, "a\n b");
}

TEST_HARNESS_MAIN
