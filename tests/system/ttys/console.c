// SPDX-License-Identifier: GPL-2.0
/* The kernel's console on a display, and seeded abuse of it and the ttys under lockdep */
/* rig: cmdline=console=ttyLCD0,printk.devkmsg=on */
#include <fcntl.h>
#include <linux/cfa634.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "ctl.h"
#include "terminal-input.h"

#define FOUR_LINES	"<4>one\ntwo\nthree\nfour\n"

static const char *const paths[] = { "/dev/ttyLCD0", "/dev/ttyCFA0", "/dev/console" };

/* The rig's own console needs the times back, to know a kernel's report. */
static int say(const char *message)
{
	return write_file("/sys/module/printk/parameters", "time", "0") ?:
	       write_file("/dev", "kmsg", message) ?:
	       write_file("/sys/module/printk/parameters", "time", "1");
}

static bool shows_messages(struct lcd *lcd)
{
	return !say(FOUR_LINES) && lcd_shows_within(lcd, "one\ntwo\nthree\nfour", PATIENCE_NS);
}

LCD_FIXTURE(named, ONE_PAIRING || ON_BOARD("cfa634-tty"));

TEST_F(named, shows_the_end_of_any_message_on_each_display_of_its_number)
{
	struct lcd *lcd = &self->lcd;
	char longer[800];

	EXPECT_TRUE(shows_messages(lcd));
	snprintf(longer, sizeof(longer), "<4>%700s\na\nb\nc\nd\n", "end");
	ASSERT_EQ(0, say(longer));
	EXPECT_TRUE(lcd_shows_within(lcd, "a\nb\nc\nd", PATIENCE_NS));

	ASSERT_EQ(0, lcd_disconnect(lcd));
	EXPECT_TRUE(exits(1, "", "grep ttyLCD /proc/consoles"));
	ASSERT_EQ(0, lcd_connect(lcd));
	EXPECT_TRUE(shows_messages(lcd));
	ASSERT_EQ(0, write_file("/dev", "console", "\fmain"));
	EXPECT_TRUE(lcd_shows_within(lcd, "main", PATIENCE_NS));
}

static void change_settings(int tty, struct rng *rng)
{
	struct termios settings;

	if (tcgetattr(tty, &settings))
		return;
	settings.c_oflag ^= rng_below(rng, 1 << 16);
	settings.c_lflag ^= rng_below(rng, 2) ? ECHO : ICANON;
	cfsetspeed(&settings, rng_below(rng, 2) ? B9600 : B0);
	tcsetattr(tty, rng_below(rng, 3), &settings);
}

/* Without the codes that reach the EEPROM or the controller's registers */
static void write_noise(int tty, struct rng *rng)
{
	u8 bytes[700];
	size_t count = rng_below(rng, rng_below(rng, 8) ? 30 : sizeof(bytes));

	for (size_t i = 0; i < count; i++) {
		bytes[i] = rng_below(rng, rng_below(rng, 2) ? 32 : 256);
		if (bytes[i] == 9 || bytes[i] == 26 || bytes[i] == 30)
			bytes[i] = '\n';
	}
	write_all(tty, bytes, count);
}

static void abuse(struct lcd *lcd, int *ttys, struct rng *rng)
{
	static const int disciplines[] = { N_TTY, N_TTY, 27, CFA634_LDISC };
	int which = rng_below(rng, ARRAY_SIZE(paths)), tty = ttys[which];
	char piece[PIECE_SIZE];

	switch (rng_below(rng, 16)) {
	case 0 ... 3:
		write_noise(tty, rng);
		break;
	case 4 ... 5:
		random_piece(rng, &lcd->pairing, piece);
		write_in_parts(ttys[0], piece, rng);
		break;
	case 6:
		change_settings(tty, rng);
		break;
	case 7:
		tcflush(tty, TCIOFLUSH);
		tcflow(tty, TCOOFF);
		tcflow(tty, rng_below(rng, 2) ? TCOON : TCIOFF);
		tcflow(tty, TCOON);
		break;
	case 8:
		tcdrain(tty);
		break;
	case 9:
		ioctl(tty, TIOCSETD, &disciplines[rng_below(rng, ARRAY_SIZE(disciplines))]);
		break;
	case 10:
		ioctl(tty, TIOCVHANGUP);
		break;
	case 11:
		if (!rng_below(rng, 4))
			say("<4>a message\n");
		break;
	case 12:
		if (!rng_below(rng, 4) && (lcd_disconnect(lcd) || lcd_connect(lcd)))
			abort();
		break;
	default:
		close(tty);
		ttys[which] = open(paths[which], O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	}
}

TEST_F_TIMEOUT(named, outlasts_seeded_abuse_of_the_ttys, 3600)
{
	struct rng rng = rng_seeded(variant->pairing.link);
	int ttys[ARRAY_SIZE(paths)] = { -1, -1, -1 };
	struct lcd *lcd = &self->lcd;

	for (int left = rounds(150, 600); left; left--)
		abuse(lcd, ttys, &rng);
	for (size_t i = 0; i < ARRAY_SIZE(paths); i++)
		close(ttys[i]);
	/* The settings last for as long as the display does. */
	RUN("stty -F /dev/ttyLCD0 sane 19200");
	ASSERT_EQ(0, write_file("/dev", "ttyLCD0", "\033c") ?: lcd_set(lcd, "visible", "1"));
	EXPECT_TRUE(shows_messages(lcd));
}

TEST_HARNESS_MAIN
