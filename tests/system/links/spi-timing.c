// SPDX-License-Identifier: GPL-2.0
/*
 * No interval is ever short, however long the driver sends and whatever else
 * runs. The sanitizer kernel is so slow that it would hide an early edge.
 */
/* rig: suite=test-all soak kernel=stock timeout=1800 */
#include <sched.h>
#include <signal.h>

#include "fixture.h"
#include "traffic.h"

#define LIMIT_S		600
#define MOST_BURST_US	300

static bool sends_lawfully(struct lcd *lcd, u32 bytes)
{
	u32 until = lcd_look(lcd)->counters.bytes + bytes;
	struct rng rng = rng_seeded(1);
	char text[SIM_TEXT_SIZE];

	while (lcd->state.counters.bytes < until)
		if (write_screen(lcd, random_screen(lcd, &rng, text)) || fsync(lcd->fd) ||
		    !lcd_shows(lcd, text))
			return false;
	return lcd_broke_no_rule(lcd);
}

static void spin(void)
{
	for (;;)
		burn_cpu();
}

/* Takes the CPU from every thread of the driver, at any moment and for any time. */
static void preempt(void)
{
	struct sched_param real_time = { .sched_priority = 90 };
	struct rng rng = rng_seeded(2);
	u64 until_ns;

	if (sched_setscheduler(0, SCHED_FIFO, &real_time))
		return;
	for (;;) {
		sim_sleep_ns(rng_below(&rng, 4 * MOST_BURST_US * SIM_US));
		until_ns = sim_now_ns() + rng_below(&rng, MOST_BURST_US * SIM_US);
		while (sim_now_ns() < until_ns)
			for (int i = 0; i < 10; i++)
				burn_cpu();
	}
}

static pid_t start_hog(void (*hog)(void))
{
	pid_t pid = fork();

	if (!pid) {
		hog();
		_exit(EXIT_FAILURE);
	}
	return pid;
}

/* Returns whether it ran until now. */
static bool stop_hog(pid_t pid)
{
	int status;

	return pid > 0 && !kill(pid, SIGKILL) && waitpid(pid, &status, 0) == pid &&
	       WIFSIGNALED(status);
}

LCD_FIXTURE(timing, OVER_LINK(LINK_SPI) || OVER_LINK(LINK_SPI_GPIO));

/* The other boards run the same two state machines, and wait in other ways. */
static u32 length_for(const struct pairing *pairing)
{
	bool in_full = ON_BOARD("cfa634-gpio") || ON_BOARD("cfa634-spi");

	return soak_rounds(400, in_full ? 5000 : 800, in_full ? 100000 : 3000);
}

TEST_F_TIMEOUT(timing, on_an_idle_machine, LIMIT_S)
{
	EXPECT_TRUE(sends_lawfully(&self->lcd, length_for(&variant->pairing)));
}

TEST_F_TIMEOUT(timing, beside_cpu_hogs, LIMIT_S)
{
	pid_t spinner, preempter;

	ASSERT_EQ(0, lcd_print(&self->lcd, "\f"));
	spinner = start_hog(spin);
	preempter = start_hog(preempt);
	EXPECT_TRUE(sends_lawfully(&self->lcd, length_for(&variant->pairing)));
	EXPECT_TRUE(stop_hog(spinner));
	EXPECT_TRUE(stop_hog(preempter));
}

TEST_HARNESS_MAIN
