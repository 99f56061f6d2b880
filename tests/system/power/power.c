// SPDX-License-Identifier: GPL-2.0
/* Suspend and resume, and how long a stuck display can hold up those and its removal. */
#include <fcntl.h>
#include <linux/cfa634.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include "binding.h"
#include "draw.h"
#include "faults.h"
#include "fixture.h"
#include "native.h"

/* Just before a flush gives up */
#define LATE_NS		(1700 * SIM_MS)

#define STUCK		(SIM_FAULT_BUSY_STUCK | SIM_FAULT_NEVER_DRAINS | SIM_FAULT_HANGS)
#define MOST_UNITS	8

#define DEFAULT_REFRESH_NS (30 * SIM_SECOND)

LCD_FIXTURE(sleep, FAULT_PAIRINGS);
LCD_FIXTURE(boot_screen, ONE_PAIRING);
LCD_FIXTURE(idle, ON_BOARD("cfa634-tty") || ONE_PAIRING);
LCD_FIXTURE(repair, ON_BOARD("cfa634-tty") || ONE_PAIRING);
LCD_FIXTURE(stuck, FAULT_PAIRINGS && noticed_faults(pairing) & STUCK);
LCD_FIXTURE_UNCONNECTED(several, ON_BOARD("cfa634-three-uarts") ||
			(rounds(0, 1) && ON_BOARD("cfa634-gpio-eight")));

/* Suspends every device, and resumes at once. */
static int sleep_and_wake(void)
{
	return write_file("/sys/module/suspend/parameters", "pm_test_delay", "0") ?:
	       write_file("/sys/power", "pm_test", "devices") ?:
	       write_file("/sys/power", "state", "freeze");
}

TEST_F(sleep, flushes_first_and_restores_the_screen_after_lost_power)
{
	struct lcd *lcd = &self->lcd;
	struct sim_glass scene;

	ASSERT_LT(0, dprintf(lcd->fd, "\033[?2026hgood night"));
	ASSERT_EQ(0, sleep_and_wake());
	EXPECT_GLASS(lcd, "good night");

	ASSERT_EQ(0, draw_scene(lcd));
	scene = lcd->state.glass;
	/* It is still starting when the host resumes, and a byte then would break a rule. */
	ASSERT_EQ(0, sim_power_cycle(&lcd->sim));
	ASSERT_EQ(0, sleep_and_wake());
	sim_sleep_ns(START_UP_NS + SIM_SECOND);
	EXPECT_TRUE(lcd_looks_like(lcd, &scene));
}

TEST_F(boot_screen, outlasts_a_suspend)
{
	ASSERT_EQ(0, sleep_and_wake());
	sim_sleep_ns(START_UP_NS + SIM_SECOND);
	EXPECT_EQ(0, lcd_look(&self->lcd)->counters.bytes);
}

TEST_F(idle, port_is_woken_for_the_last_text)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "day"));
	sim_sleep_ns(3 * SIM_SECOND);
	ASSERT_LT(0, dprintf(lcd->fd, "\033[?2026h\fgood night"));
	ASSERT_EQ(0, sleep_and_wake());
	EXPECT_GLASS(lcd, "good night");
	EXPECT_EQ(0, klog_count("link is stuck"));
}

/* Returns in the middle of the periodic repair, which has stopped the marquee and the cursor. */
static int await_repair(struct lcd *lcd)
{
	int err = native_send(lcd, "\\017\\000\\003Safe to switch off\\022\\003\\001\\010") ?:
		  lcd_print(lcd, "\033[Hhalted\033[?25h");
	u64 deadline_ns = sim_now_ns() + 2 * DEFAULT_REFRESH_NS;

	/* Only the first look waits for an idle display: a later one could outwait the repair. */
	for (lcd_look(lcd); !err && lcd->state.glass.look.cursor_style;) {
		sim_sleep_ns(20 * SIM_MS);
		err = sim_now_ns() > deadline_ns ? -ETIME : sim_look(&lcd->sim, &lcd->state);
	}
	return err ?: lcd->state.now_ns < deadline_ns - DEFAULT_REFRESH_NS * 3 / 2 ? -EPROTO : 0;
}

static bool is_whole(struct lcd *lcd)
{
	return lcd_look(lcd)->glass.marquee.running && lcd->state.glass.look.cursor_style;
}

TEST_F_TIMEOUT(repair, in_flight_is_finished_by_a_removal, 120)
{
	struct binding binding;

	ASSERT_EQ(0, binding_find(&binding, &self->lcd) ?: await_repair(&self->lcd));
	/* TIOCSETD would itself wait for the port to drain. */
	ASSERT_EQ(0, self->lcd.tty < 0 ? lcd_unbind(&self->lcd, &binding) :
					 lcd_disconnect(&self->lcd));
	EXPECT_TRUE(is_whole(&self->lcd));
}

TEST_F_TIMEOUT(repair, in_flight_is_finished_by_a_suspend, 120)
{
	ASSERT_EQ(0, await_repair(&self->lcd) ?: sleep_and_wake());
	EXPECT_TRUE(is_whole(&self->lcd));
}

static int stick_with_a_change_to_send(struct lcd *lcd, u32 fault)
{
	return lcd_print(lcd, "\fone") ?: lcd_break(lcd, fault) ?: write_all(lcd->fd, "two", 3);
}

/* A tty is not let go before it is closed. Only a hangup drops what CTS or USB holds back. */
static int remove_driver(struct lcd *lcd, const struct binding *binding)
{
	const struct pairing *pairing = &lcd->pairing;
	int err;

	if (pairing->link == LINK_TTY && (pairing->busy_wire || ON_USB))
		err = ioctl(lcd->tty, CFA634_IOC_TTY_REMOVE) ?: ioctl(lcd->tty, TIOCVHANGUP);
	else
		err = lcd_unbind(lcd, binding);
	if (lcd->tty >= 0)
		close(lcd->tty);
	lcd->tty = -1;
	return err;
}

static u64 removal_limit_ns(const struct pairing *pairing, u32 faults)
{
	return STOP_LIMIT_NS + most_hung_calls(pairing) * hung_call_ns(pairing, faults);
}

TEST_F_TIMEOUT(stuck, is_removed_in_time_whenever_that_comes, 600)
{
	struct lcd *lcd = &self->lcd;
	struct binding binding;
	u64 start_ns;

	ASSERT_EQ(0, binding_find(&binding, lcd));
	for (u32 left = noticed_faults(&lcd->pairing) & STUCK; left; left &= left - 1) {
		/* In the first try, in the pause after it, and in the second */
		for (int delay_ms = rounds(1800, 0); delay_ms <= 1800; delay_ms += 600) {
			ASSERT_EQ(0, stick_with_a_change_to_send(lcd, left & -left));
			sim_sleep_ns(delay_ms * SIM_MS);
			start_ns = sim_now_ns();
			ASSERT_EQ(0, remove_driver(lcd, &binding));
			EXPECT_GT(removal_limit_ns(&lcd->pairing, left & -left),
				  sim_now_ns() - start_ns)
				TH_LOG("fault %u, after %d ms", left & -left, delay_ms);

			ASSERT_EQ(0, lcd_break(lcd, 0));
			ASSERT_EQ(0, lcd_bind(lcd, &binding) ?: lcd_reopen(lcd, &binding));
		}
	}
	ASSERT_EQ(0, lcd_print(lcd, "back"));
	EXPECT_GLASS(lcd, "back");
	sim_forget_rules(&lcd->sim);
}

/* Each holds the worker for most of a second. */
static void queue_slow_commands(struct lcd *lcd, int count)
{
	struct cfa634_direct direct = { .length = 1, .wait_ms = 850, .bytes = { '\r' } };

	while (count--) {
		if (!fork()) {
			close(lcd->tty);
			_exit(ioctl(lcd->fd, CFA634_IOC_DIRECT, &direct));
		}
	}
	sim_sleep_ns(10 * SIM_MS);
}

TEST_F(stuck, is_removed_in_time_if_it_sticks_late_in_the_flush)
{
	struct lcd *lcd = &self->lcd;
	struct binding binding;
	u64 start_ns;

	ASSERT_EQ(0, binding_find(&binding, lcd));
	ASSERT_EQ(0, lcd_print(lcd, "one"));
	queue_slow_commands(lcd, 4);
	if (!fork()) {
		close(lcd->tty);
		sim_sleep_ns(LATE_NS - 100 * SIM_MS);
		_exit(lcd_break(lcd, noticed_faults(&lcd->pairing) & STUCK));
	}

	start_ns = sim_now_ns();
	ASSERT_EQ(0, remove_driver(lcd, &binding));
	EXPECT_LT(LATE_NS, sim_now_ns() - start_ns);
	EXPECT_GT(removal_limit_ns(&lcd->pairing, noticed_faults(&lcd->pairing)),
		  sim_now_ns() - start_ns);
	while (wait(NULL) > 0)
		;
	sim_forget_rules(&lcd->sim);
}

TEST_F_TIMEOUT(several, stuck_displays_delay_suspend_and_unloading_no_more_than_one, 600)
{
	static struct lcd lcds[MOST_UNITS];
	int count = self->lcd.units;
	u64 start_ns;

	ASSERT_TRUE(lcd_stop(&self->lcd));
	ASSERT_EQ(0, lcd_start_many(lcds, count, &variant->pairing));
	for (int i = 0; i < count; i++)
		ASSERT_EQ(0, lcd_print(&lcds[i], "\f"));
	/* Their tries are out of step, so that each has its own time left. */
	for (int i = 0; i < count; i++) {
		ASSERT_EQ(0, lcd_break(&lcds[i], noticed_faults(&variant->pairing) & STUCK));
		ASSERT_EQ(0, write_all(lcds[i].fd, "two", 3));
		close(lcds[i].fd);
		lcds[i].fd = -1;
		sim_sleep_ns(30 * SIM_MS);
	}

	start_ns = sim_now_ns();
	ASSERT_EQ(0, sleep_and_wake());
	EXPECT_GT(STOP_LIMIT_NS, sim_now_ns() - start_ns);

	sim_sleep_ns(START_UP_NS);
	start_ns = sim_now_ns();
	EXPECT_EQ(0, syscall(SYS_delete_module, "cfa634", O_NONBLOCK));
	EXPECT_GT(STOP_LIMIT_NS, sim_now_ns() - start_ns);
	EXPECT_TRUE(lcd_stop_many(lcds, count));
	EXPECT_EQ(0, system("modprobe cfa634"));
}

TEST_HARNESS_MAIN
