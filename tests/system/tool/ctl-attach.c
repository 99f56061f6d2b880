// SPDX-License-Identifier: GPL-2.0
/* cfa634ctl attach, and cfa634ctl doctor on a live system */
#include <sys/ioctl.h>

#include "attach.h"

#define AS_NOBODY(command) "su nobody -c 'PATH=/usr/local/bin " command "'"

LCD_FIXTURE_UNCONNECTED(tty, ON_BOARD("cfa634-tty"));

TEST_F(tty, last_words_arrive_after_a_signal)
{
	const int signals[] = { SIGTERM, SIGINT, SIGHUP };
	char command[64], text[32];

	ASSERT_EQ(0, offer_tty(&self->lcd));
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		pid_t child = start_attach("");

		ASSERT_STREQ("/dev/cfa634\n", said);
		EXPECT_EQ(19200, lcd_look(&self->lcd)->port_baud);
		EXPECT_EQ(TIOCM_DTR | TIOCM_RTS, self->lcd.state.port_lines);
		snprintf(text, sizeof(text), "\n\n\nbye %d", signals[i]);
		snprintf(command, sizeof(command), "printf '%s' >/dev/cfa634", text);
		RUN(command);
		EXPECT_EQ(0, stop_attach(child, signals[i]));
		EXPECT_GLASS(&self->lcd, text);
		EXPECT_EQ(-1, access("/dev/cfa634", F_OK));
	}
	EXPECT_EQ(0, self->lcd.state.port_line_drops);
}

TEST_F(tty, exits_on_hangup)
{
	pid_t child;

	ASSERT_EQ(0, offer_tty(&self->lcd));
	child = start_attach("--speed 9600");
	ASSERT_STREQ("/dev/cfa634\n", said);
	EXPECT_EQ(9600, lcd_look(&self->lcd)->port_baud);
	ASSERT_EQ(0, sim_hang_up(&self->lcd.sim));
	EXPECT_EQ(0, await_shell(child));
	EXPECT_EQ(-1, access("/dev/cfa634", F_OK));
}

TEST_F(tty, a_second_attach_leaves_the_first_alone)
{
	pid_t child;

	ASSERT_EQ(0, offer_tty(&self->lcd));
	child = start_attach("--no-firmware-marquee");
	EXPECT_TRUE(exits(1, "already has line discipline", "cfa634ctl attach -b 2400 $TTY"));
	RUN("cfa634ctl -s marquee --interval 1000 'still here'");
	EXPECT_GLASS(&self->lcd, "still here");
	EXPECT_FALSE(self->lcd.state.glass.marquee.running);
	EXPECT_EQ(0, stop_attach(child, SIGTERM));
}

TEST_F(tty, takes_the_marquee_the_rom_and_the_shortcuts)
{
	pid_t child;

	ASSERT_EQ(0, offer_tty(&self->lcd));
	EXPECT_TRUE(exits(1, "standard or ascii", "cfa634ctl attach --rom a00 $TTY"));
	child = start_attach("--firmware-marquee --no-shortcuts --rom ascii");
	EXPECT_TRUE(exits(0, "firmware-marquee", "cfa634ctl info"));
	EXPECT_SAYS("0\nascii\n", "cd /sys/class/cfa634/cfa634; cat shortcuts rom");
	EXPECT_EQ(0, stop_attach(child, SIGTERM));
}

TEST_F(tty, mistakes_are_explained)
{
	ASSERT_EQ(0, offer_tty(&self->lcd));
	EXPECT_TRUE(exits(1, "No such file", "cfa634ctl attach /dev/missing"));
	EXPECT_TRUE(exits(1, "is not a tty", "cfa634ctl attach /dev/null"));
	EXPECT_TRUE(exits(2, "cfa634, cfa632 or", "cfa634ctl attach -m hd44780 $TTY"));
	EXPECT_TRUE(exits(2, "9600 or 19200", "cfa634ctl attach -b 38400 $TTY"));
	EXPECT_TRUE(exits(1, "check --columns", "cfa634ctl attach --columns 7 --rows 3 $TTY"));
	EXPECT_TRUE(exits(1, "use sudo", AS_NOBODY("cfa634ctl attach $TTY")));
	EXPECT_TRUE(exits(1, "privilege", "chmod 666 $TTY; " AS_NOBODY("cfa634ctl attach $TTY")));
	EXPECT_EQ(-1, access("/dev/cfa634", F_OK));
	EXPECT_EQ(0, lcd_look(&self->lcd)->counters.bytes);
}

TEST_F(tty, loads_the_module_and_follows_its_parameter)
{
	pid_t child;

	ASSERT_EQ(0, offer_tty(&self->lcd));
	EXPECT_TRUE(exits(1, "The module is not loaded", "rmmod cfa634; cfa634ctl doctor"));
	RUN("mkdir -p /etc/modprobe.d; echo options cfa634 ldisc=9 >/etc/modprobe.d/cfa634.conf");
	child = start_attach("");
	EXPECT_STREQ("/dev/cfa634\n", said);
	EXPECT_SAYS("9\n", "cat /sys/module/cfa634/parameters/ldisc");
	EXPECT_EQ(0, stop_attach(child, SIGTERM));
	RUN("rm /etc/modprobe.d/cfa634.conf; rmmod cfa634; modprobe cfa634");
}

LCD_FIXTURE_UNCONNECTED(models, ON_BOARD("cfa632-tty") || ON_BOARD("cu24043-tty-cts"));

TEST_F(models, attach_by_name)
{
	bool noritake = variant->pairing.family == FAMILY_NORITAKE;
	pid_t child;

	ASSERT_EQ(0, offer_tty(&self->lcd));
	child = start_attach(noritake ? "-m cu24043-y100 -b 115200 --cts" : "--model cfa632");
	ASSERT_STREQ("/dev/cfa634\n", said);
	EXPECT_TRUE(exits(0, variant->pairing.model, "cfa634ctl info"));
	RUN("echo H i | cfa634ctl -s put -r 1");
	EXPECT_GLASS(&self->lcd, "\nHi");
	EXPECT_EQ(0, stop_attach(child, SIGTERM));
}

LCD_FIXTURE(doctor, ON_BOARD("cfa634-gpio"));

TEST_F(doctor, finds_a_stuck_busy_line)
{
	/* The device tree also has the simulator's other boards, which are not plugged in. */
	EXPECT_TRUE(exits(1, "has not taken /simulator/cfa634-uart/", "cfa634ctl doctor"));
	EXPECT_EQ(NULL, strstr(said, "/simulator/cfa634-gpio/"));
	EXPECT_NE(NULL, strstr(said, "ok: /dev/cfa634 is a cfa634"));
	ASSERT_EQ(0, sim_set_faults(&self->lcd.sim, &(struct sim_faults){ SIM_FAULT_BUSY_STUCK }));
	EXPECT_EQ(-ETIMEDOUT, lcd_print(&self->lcd, "x"));
	EXPECT_TRUE(exits(1, "stuck high", "cfa634ctl doctor"));
}

TEST_F(doctor, finds_the_wrong_group)
{
	EXPECT_TRUE(exits(1, "udev rules have not run", AS_NOBODY("cfa634ctl doctor")));
	EXPECT_TRUE(exits(1, "join the group dialout", AS_NOBODY("cfa634ctl info")));
	RUN("chgrp dialout /dev/cfa634; chmod 660 /dev/cfa634");
	EXPECT_TRUE(exits(1, "usermod -aG dialout", AS_NOBODY("cfa634ctl doctor")));
}

TEST_HARNESS_MAIN
