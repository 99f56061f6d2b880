// SPDX-License-Identifier: GPL-2.0
/* The one-shot commands of a Crystalfontz: their waits, order, results and queue */
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/time.h>

#include "draw.h"
#include "fixture.h"
#include "native.h"

#define DO(name, argument)	ASSERT_EQ(0, lcd_ioctl(&self->lcd, CFA634_IOC_##name, argument))
#define WRITE(text)		ASSERT_LT(0, dprintf(self->lcd.fd, "%s", text))
#define INFORMATION		"19200bd\nCFA634 v2.4"
#define QUEUE_LENGTH		4
#define SAVE			"\011\005"

/* Unlike lcd_look(), this gives the display no time to finish. */
static bool is_idle(struct lcd *lcd)
{
	return !sim_look(&lcd->sim, &lcd->state) && lcd->state.idle;
}

/* The I2C units have no boot screen. */
LCD_FIXTURE(waits, OF_FAMILY(FAMILY_CRYSTALFONTZ) && !OVER_I2C);

TEST_F(waits, each_returns_when_the_display_has_done_it)
{
	struct cfa634_direct direct = { CFA634_DIRECT_DATA, 1, 300, 0, "!" };
	u64 start_ns;

	WRITE("saved");
	DO(BOOT_MODE, &(u32){ CFA634_BOOT_SAVED_KEPT });
	EXPECT_TRUE(is_idle(&self->lcd));
	DO(SAVE, NULL);
	EXPECT_TRUE(is_idle(&self->lcd));
	WRITE("\fother");
	DO(RECALL, NULL);
	EXPECT_TRUE(is_idle(&self->lcd));
	EXPECT_GLASS(&self->lcd, "saved");
	DO(INFO_SCREEN, NULL);
	EXPECT_TRUE(is_idle(&self->lcd));
	DO(REBOOT, NULL);
	EXPECT_TRUE(is_idle(&self->lcd));
	EXPECT_GLASS(&self->lcd, "saved");

	start_ns = sim_now_ns();
	DO(DIRECT, &direct);
	EXPECT_GE(sim_now_ns() - start_ns, 300 * SIM_MS);
	EXPECT_GLASS(&self->lcd, "saved!");
	EXPECT_EQ(2, self->lcd.state.counters.eeprom_writes);
	EXPECT_EQ(1, self->lcd.state.counters.reboots);
}

TEST_F(waits, save_then_200_characters_loses_nothing)
{
	int columns = variant->pairing.columns, cells = columns * variant->pairing.rows;
	char burst[256] = "\\020saved\\009\\005\\001", *text = burst + strlen(burst);
	char wanted[SIM_TEXT_SIZE] = "";

	for (int i = 0; i < 200; i++) {
		text[i] = 'a' + i % 23;
		wanted[i % cells + i % cells / columns] = text[i];
	}
	for (int row = 1; row < variant->pairing.rows; row++)
		wanted[row * (columns + 1) - 1] = '\n';

	ASSERT_EQ(0, native_send(&self->lcd, burst));
	EXPECT_GLASS(&self->lcd, wanted);
	DO(RECALL, NULL);
	EXPECT_GLASS(&self->lcd, "saved");
}

LCD_FIXTURE(results, ONE_PAIRING);

TEST_F(results, every_boot_mode)
{
	static const char *const at_power_up[] = {
		[CFA634_BOOT_LOGO] = "Crystalfontz\nCFA634 v2.4",
		[CFA634_BOOT_SAVED_BRIEFLY ... CFA634_BOOT_SAVED_KEPT] = "saved",
	};

	WRITE("saved");
	DO(SAVE, NULL);
	WRITE("\fother");
	for (u32 mode = CFA634_BOOT_LOGO; mode <= CFA634_BOOT_SAVED_KEPT; mode++) {
		DO(BOOT_MODE, &mode);
		DO(REBOOT, NULL);
		EXPECT_GLASS(&self->lcd, at_power_up[mode]);
		EXPECT_EQ(mode, self->lcd.state.glass.boot_mode);
	}
	DO(BOOT_MODE, &(u32){ CFA634_BOOT_LOGO_BRIEFLY });
	EXPECT_EQ(0, lcd_look(&self->lcd)->glass.boot_mode);
}

TEST_F(results, stay_through_repairs_until_the_next_change)
{
	static const struct {
		unsigned long number;
		const char *glass;
	} cases[] = {
		{ CFA634_IOC_RECALL, "saved" },
		{ CFA634_IOC_REBOOT, "Crystalfontz\nCFA634 v2.4" },
		{ CFA634_IOC_INFO_SCREEN, INFORMATION },
		{ CFA634_IOC_DIRECT, "▩ mine\nxy" },
	};
	struct cfa634_direct direct = { CFA634_DIRECT_DATA, 2, 0, 0, "xy" };

	WRITE("saved");
	DO(SAVE, NULL);
	DO(BOOT_MODE, &(u32){ CFA634_BOOT_LOGO });
	ASSERT_EQ(0, lcd_define(&self->lcd, 9, 0x0102030405060708));
	ASSERT_EQ(0, lcd_set(&self->lcd, "contrast", "77"));
	ASSERT_EQ(0, lcd_set(&self->lcd, "refresh_ms", "200"));
	WRITE("\f\ue009 mine\n");

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		ASSERT_EQ(0, lcd_ioctl(&self->lcd, cases[i].number, &direct));
		sim_sleep_ns(SIM_SECOND);
		ASSERT_EQ(0, fsync(self->lcd.fd));
		EXPECT_GLASS(&self->lcd, cases[i].glass);

		ASSERT_EQ(0, lcd_print(&self->lcd, "\r"));
		EXPECT_GLASS(&self->lcd, "▩ mine");
		EXPECT_EQ(0x0102030405060708, lcd_dots(&self->lcd, 0, 0));
		EXPECT_EQ(77, self->lcd.state.glass.look.contrast);
		EXPECT_EQ(SIM_CURSOR_HIDDEN, self->lcd.state.glass.look.cursor_style);
	}
}

/* A repair and a move of the marquee both fall due during the save. */
TEST_F(results, outlast_timers_that_were_due_before_them)
{
	struct cfa634_marquee drawn = { 3, 6, 50, 0, "`" };

	ASSERT_EQ(0, lcd_set(&self->lcd, "refresh_ms", "200"));
	DO(MARQUEE, &drawn);
	ASSERT_EQ(0, native_send(&self->lcd, "\\009\\005\\031"));
	sim_sleep_ns(SIM_SECOND);
	EXPECT_GLASS(&self->lcd, INFORMATION);
}

TEST_F(results, saved_screen_has_the_users_cursor_and_modes)
{
	ASSERT_EQ(0, lcd_set(&self->lcd, "wrap", "0"));
	WRITE("text\033[3;5H");
	DO(SAVE, NULL);
	ASSERT_EQ(0, lcd_print(&self->lcd, "\033[?7h\f1234567890123456789012"));
	EXPECT_GLASS(&self->lcd, "12345678901234567890\n12");
	DO(RECALL, NULL);
	EXPECT_GLASS(&self->lcd, "text");
	EXPECT_FALSE(self->lcd.state.glass.wrap);
	EXPECT_TRUE(self->lcd.state.glass.scroll);
	EXPECT_EQ(4, self->lcd.state.glass.look.cursor_column);
	EXPECT_EQ(2, self->lcd.state.glass.look.cursor_row);
}

TEST_F(results, longest_direct_command)
{
	struct cfa634_direct direct = { CFA634_DIRECT_EXTENDED, CFA634_DIRECT_MAX_BYTES, 1000 };

	DO(DIRECT, &direct);
	EXPECT_EQ(CFA634_DIRECT_MAX_BYTES, lcd_look(&self->lcd)->counters.direct_writes);
}

static void ignore(int number)
{
}

static int interrupt_soon(int flags)
{
	struct sigaction action = { .sa_handler = ignore, .sa_flags = flags };
	struct itimerval soon = { .it_value.tv_usec = 100000 };

	return sigaction(SIGALRM, &action, NULL) ?: setitimer(ITIMER_REAL, &soon, NULL);
}

LCD_FIXTURE(queue, ONE_PAIRING);

TEST_F(queue, is_bounded)
{
	static const char saves[] = SAVE SAVE SAVE SAVE SAVE;
	int fd = lcd_open(&self->lcd, "-native", O_WRONLY | O_NONBLOCK);
	struct pollfd room = { fd, POLLOUT };

	ASSERT_EQ(0, lcd_print(&self->lcd, "\f"));
	/* The worker takes the first, and is then busy for 800 ms. */
	ASSERT_EQ(2, write(fd, saves, 2));
	sim_sleep_ns(100 * SIM_MS);
	EXPECT_EQ(2 * QUEUE_LENGTH, write(fd, saves, strlen(saves)));
	EXPECT_EQ(-EAGAIN, write_all(fd, saves, 2));
	EXPECT_EQ(-1, ioctl(fd, CFA634_IOC_SAVE));
	EXPECT_EQ(EAGAIN, errno);
	EXPECT_EQ(0, poll(&room, 1, 0));
	WRITE("text is never held up");

	ASSERT_EQ(0, interrupt_soon(0));
	EXPECT_EQ(-EINTR, lcd_ioctl(&self->lcd, CFA634_IOC_SAVE, NULL));
	EXPECT_EQ(1, poll(&room, 1, 5000));

	ASSERT_EQ(0, fcntl(fd, F_SETFL, 0));
	EXPECT_EQ(6, write(fd, saves, 6));
	EXPECT_EQ(1 + QUEUE_LENGTH + 3, lcd_look_synced(&self->lcd)->counters.eeprom_writes);
	EXPECT_GLASS(&self->lcd, "text is never held u\np");
	close(fd);
}

TEST_F(queue, an_interrupted_command_is_sent_once)
{
	ASSERT_EQ(0, interrupt_soon(SA_RESTART));
	EXPECT_EQ(-EINTR, lcd_ioctl(&self->lcd, CFA634_IOC_SAVE, NULL));
	EXPECT_EQ(1, lcd_look_synced(&self->lcd)->counters.eeprom_writes);
}

TEST_F(queue, a_command_is_not_tried_again_after_a_link_error)
{
	struct sim_faults broken = { SIM_FAULT_LINK_ERROR };

	ASSERT_EQ(0, lcd_print(&self->lcd, "before"));
	ASSERT_EQ(0, sim_set_faults(&self->lcd.sim, &broken));
	WRITE(" after");
	EXPECT_EQ(-EIO, lcd_ioctl(&self->lcd, CFA634_IOC_SAVE, NULL));
	ASSERT_EQ(0, sim_set_faults(&self->lcd.sim, NULL));
	EXPECT_EQ(0, lcd_look_synced(&self->lcd)->counters.eeprom_writes);
	EXPECT_GLASS(&self->lcd, "before after");
}

TEST_HARNESS_MAIN
