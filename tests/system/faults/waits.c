// SPDX-License-Identifier: GPL-2.0
/* A wait ends after a second without progress, and never while bytes are moving. */
/* rig: suite=test-all */
#include <linux/fb.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "attach.h"
#include "binding.h"
#include "draw.h"
#include "faults.h"
#include "traffic.h"

#define WITH_CTS	"-m cu24043-y100 -b 115200 --cts"

LCD_FIXTURE(slow, pairing->family == FAMILY_NORITAKE && pairing->busy_wire && pairing->baud);

/* From a process of its own, which the caller ends */
static pid_t stall_again_and_again(struct lcd *lcd, u64 stall_ns)
{
	pid_t child = fork();

	while (!child) {
		lcd_break(lcd, SIM_FAULT_BUSY_STUCK);
		sim_sleep_ns(stall_ns);
		lcd_break(lcd, 0);
		sim_sleep_ns(5 * SIM_MS);
	}
	return child;
}

static void end(pid_t child)
{
	kill(child, SIGKILL);
	waitpid(child, NULL, 0);
}

TEST_F_TIMEOUT(slow, is_not_stuck, 600)
{
	static struct cfa634_font font;
	struct lcd *lcd = &self->lcd;
	pid_t child;
	u64 start_ns;

	ASSERT_EQ(0, lcd_print(lcd, "\f"));
	child = stall_again_and_again(lcd, 300 * SIM_MS);
	start_ns = sim_now_ns();
	EXPECT_EQ(0, lcd_ioctl(lcd, CFA634_IOC_WRITE_FONT, &font));
	EXPECT_LT(2 * STUCK_LIMIT_NS, sim_now_ns() - start_ns);
	end(child);

	ASSERT_EQ(0, lcd_break(lcd, 0) ?: lcd_print(lcd, "whole"));
	EXPECT_GLASS(lcd, "whole");
	EXPECT_EQ(1, lcd->state.counters.eeprom_writes);
}

LCD_FIXTURE(starved, ONE_PAIRING);

TEST_F_TIMEOUT(starved, worker_does_not_call_a_healthy_link_stuck, 600)
{
	struct lcd *lcd = &self->lcd;
	u64 end_ns;

	/* The worker is then asleep in a look at the port, just before its limit. */
	ASSERT_EQ(0, lcd_print(lcd, "\f") ?: lcd_break(lcd, SIM_FAULT_NEVER_DRAINS));
	ASSERT_EQ(0, write_all(lcd->fd, "late", 4));
	sim_sleep_ns(900 * SIM_MS);

	ASSERT_EQ(0, sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 }));
	ASSERT_EQ(0, lcd_break(lcd, 0));
	for (end_ns = sim_now_ns() + 200 * SIM_MS; sim_now_ns() < end_ns;)
		for (int i = 0; i < 1000; i++)
			burn_cpu();
	EXPECT_EQ(0, lcd_sync(lcd));
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_OTHER, &(struct sched_param){}));
	EXPECT_GLASS(lcd, "late");
	EXPECT_EQ(0, klog_count("link is stuck"));
}

LCD_FIXTURE(usb, ON_BOARD("cfa634-usb"));

TEST_F(usb, retries_do_not_pile_up_where_the_port_cannot_flush)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "\f") ?: lcd_break(lcd, SIM_FAULT_NEVER_DRAINS));
	ASSERT_EQ(-ETIMEDOUT, lcd_print(lcd, "late"));
	EXPECT_EQ(4, lcd_look(lcd)->port_queued);
	for (int i = 0; i < 4; i++)
		ASSERT_EQ(-ETIMEDOUT, lcd_printf(lcd, "\rstale %d", i));
	EXPECT_EQ(4, lcd_look(lcd)->port_queued);

	ASSERT_EQ(0, write_all(lcd->fd, "\fnew", 4) ?: lcd_break(lcd, 0));
	EXPECT_TRUE(lcd_shows_within(lcd, "new", STUCK_LIMIT_NS));
}

LCD_FIXTURE_UNCONNECTED(shared, ON_BOARD("cfa634-gpio-two-sleeping"));

TEST_F_TIMEOUT(shared, a_byte_that_is_given_up_does_not_reach_its_neighbour, 600)
{
	static struct lcd lcds[2];
	struct rng rng = rng_seeded(1);
	char text[SIM_TEXT_SIZE];

	ASSERT_TRUE(lcd_stop(&self->lcd));
	ASSERT_EQ(0, lcd_start_many(lcds, 2, &variant->pairing));
	ASSERT_EQ(0, lcd_set(&lcds[0], "refresh_ms", "0"));
	for (int round = 0; round < 4; round++) {
		u32 bytes;

		ASSERT_EQ(0, write_screen(&lcds[0], random_screen(lcds, &rng, text)));
		sim_sleep_ns(10 * SIM_MS + round * 300000);
		ASSERT_EQ(0, lcd_break(&lcds[0], SIM_FAULT_HANGS));
		ASSERT_EQ(-ETIMEDOUT, lcd_sync(&lcds[0]));
		ASSERT_EQ(0, lcd_break(&lcds[0], 0));

		/* Before the first display is tried again */
		bytes = lcd_look(&lcds[0])->counters.bytes;
		ASSERT_EQ(0, lcd_printf(&lcds[1], "\fneighbour %d", round));
		EXPECT_GE(bytes + 1, lcd_look(&lcds[0])->counters.bytes);
		ASSERT_EQ(0, lcd_sync(&lcds[0]));
		EXPECT_GLASS(&lcds[0], text);
	}
	EXPECT_GLASS(&lcds[1], "neighbour 3");
	sim_forget_rules(&lcds[0].sim);
	EXPECT_TRUE(lcd_stop_many(lcds, 2));
}

LCD_FIXTURE_UNCONNECTED(attach, pairing->link == LINK_TTY && pairing->busy_wire);

static bool is_free(void)
{
	int tty = open(getenv("TTY"), O_RDWR | O_NOCTTY), discipline = -1;

	ioctl(tty, TIOCGETD, &discipline);
	close(tty);
	return discipline == N_TTY && access("/dev/cfa634", F_OK);
}

TEST_F_TIMEOUT(attach, ends_in_time_after_a_signal_while_the_display_is_stuck, 120)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, offer_tty(lcd));
	for (int round = 0; round < 4; round++) {
		pid_t child = start_attach(WITH_CTS);
		/* Another program has the port open, or attach is killed. */
		int other = round % 2 ? -1 : open(getenv("TTY"), O_RDWR | O_NOCTTY);
		u64 start_ns;

		RUN("printf one >/dev/cfa634; cfa634ctl --sync bar --row 1 50");
		ASSERT_EQ(0, lcd_break(lcd, SIM_FAULT_BUSY_STUCK));
		RUN("printf two >/dev/cfa634");
		/* Before the driver has noticed, and after */
		sim_sleep_ns(round / 2 * 1500 * SIM_MS);

		start_ns = sim_now_ns();
		EXPECT_EQ(other < 0 ? -1 : 0, stop_attach(child, other < 0 ? SIGKILL : SIGTERM));
		EXPECT_GT(STOP_LIMIT_NS, sim_now_ns() - start_ns);
		ASSERT_EQ(0, lcd_break(lcd, 0));
		EXPECT_TRUE(is_free());
		close(other);
	}
}

TEST_F_TIMEOUT(attach, lets_a_slow_display_have_its_last_words, 120)
{
	struct lcd *lcd = &self->lcd;
	pid_t child, staller;

	ASSERT_EQ(0, offer_tty(lcd));
	child = start_attach(WITH_CTS);
	RUN("cfa634ctl --sync bar --row 1 0");
	staller = stall_again_and_again(lcd, 600 * SIM_MS);
	RUN("printf 'last words' >/dev/cfa634");
	EXPECT_EQ(0, stop_attach(child, SIGTERM));
	end(staller);
	EXPECT_GLASS(lcd, "last words");
}

TEST_F_TIMEOUT(attach, says_so_if_the_port_is_stuck_from_before, 120)
{
	struct lcd *lcd = &self->lcd;
	u64 start_ns;
	int tty;

	ASSERT_EQ(0, offer_tty(lcd) ?: lcd_break(lcd, SIM_FAULT_NEVER_DRAINS));
	tty = lcd_open_tty(&lcd->sim, 115200);
	ASSERT_EQ(0, write_all(tty, "theirs", 6));
	start_ns = sim_now_ns();
	EXPECT_TRUE(exits(1, "cannot send what it holds", "cfa634ctl attach " WITH_CTS " $TTY"));
	EXPECT_GT(STUCK_LIMIT_NS, sim_now_ns() - start_ns);

	ASSERT_EQ(0, lcd_break(lcd, 0) ?: write_all(tty, " still", 6));
	EXPECT_TRUE(lcd_shows_within(lcd, "theirs still", SIM_SECOND));
	close(tty);
}

LCD_FIXTURE_UNCONNECTED(vsync, ON_BOARD("cfa634-uart-2400"));

static int connect_with_picture(struct lcd *lcd)
{
	return want_framebuffers(true) ?: lcd_connect(lcd) ?: want_framebuffers(false) ?:
	       lcd_print(lcd, "\f") ?: lcd_open_framebuffer(lcd, O_RDWR);
}

static pid_t await_vsync_aside(int picture)
{
	pid_t child = fork();

	if (!child)
		_exit(ioctl(picture, FBIO_WAITFORVSYNC, &(u32){ 0 }) ? errno : 0);
	return child;
}

/* Blanking takes the console's lock, and then the framebuffer's. */
TEST_F(vsync, does_not_hold_up_the_console)
{
	struct lcd *lcd = &self->lcd;
	int picture = connect_with_picture(lcd);
	pid_t child;
	u64 start_ns;

	ASSERT_EQ(0, lcd_break(lcd, SIM_FAULT_NEVER_DRAINS));
	ASSERT_EQ(1, write(picture, "\x80", 1));
	child = await_vsync_aside(picture);
	sim_sleep_ns(100 * SIM_MS);

	start_ns = sim_now_ns();
	ioctl(picture, FBIOBLANK, FB_BLANK_UNBLANK);
	EXPECT_GT(200 * SIM_MS, sim_now_ns() - start_ns);
	EXPECT_EQ(ETIMEDOUT, await_shell(child));
	close(picture);
	sim_forget_rules(&lcd->sim);
}

TEST_F(vsync, is_not_prolonged_by_later_changes)
{
	struct lcd *lcd = &self->lcd;
	int picture = connect_with_picture(lcd), waiting = 2, status;
	struct rng rng = rng_seeded(1);
	char text[SIM_TEXT_SIZE];

	ASSERT_EQ(0, write_screen(lcd, random_screen(lcd, &rng, text)));
	for (int i = 0; i < waiting; i++)
		await_vsync_aside(picture);
	for (int left = 200; left && waiting; left--) {
		ASSERT_EQ(0, write_screen(lcd, random_screen(lcd, &rng, text)));
		sim_sleep_ns(20 * SIM_MS);
		waiting -= waitpid(-1, &status, WNOHANG) > 0 && !status;
	}
	EXPECT_EQ(0, waiting);
	close(picture);
}

TEST_HARNESS_MAIN
