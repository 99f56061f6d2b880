// SPDX-License-Identifier: GPL-2.0
/* A display under a UART, from the device tree to unbinding. */
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

#include "binding.h"
#include "fixture.h"

LCD_FIXTURE(speed, ON_BOARD("cfa634-uart-1200") || ON_BOARD("cfa634-uart-2400") ||
	    ON_BOARD("cfa634-uart-4800") || ON_BOARD("cfa634-uart-9600") ||
	    ON_BOARD("cfa634-uart-no-speed"));

TEST_F(speed, is_the_device_trees)
{
	ASSERT_EQ(0, lcd_print(&self->lcd, "at any\nspeed"));
	EXPECT_GLASS(&self->lcd, "at any\nspeed");
	EXPECT_EQ(variant->pairing.baud, self->lcd.state.port_baud);
}

static const char *const refusals[][2] = {
	{ "cfa634-uart-38400", "current-speed must be 1200, 2400, 4800, 9600 or 19200" },
	{ "cfa634-uart-too-bright", "default-brightness must be from 0 to 100" },
	{ "cfa634-uart-bad-contrast", "crystalfontz,default-contrast must be from 0 to 100" },
	{ "cfa634-i2c-smbus-byte", "the adapter cannot write 10 plain bytes at once" },
};

static const char *refusal_of(const struct pairing *pairing)
{
	for (size_t i = 0; i < ARRAY_SIZE(refusals); i++)
		if (ON_BOARD(refusals[i][0]))
			return refusals[i][1];
	return NULL;
}

LCD_FIXTURE_UNCONNECTED(bad_property, refusal_of(pairing));

TEST_F(bad_property, is_named_with_its_values)
{
	EXPECT_EQ(-ENODEV, lcd_connect(&self->lcd));
	EXPECT_EQ(1, klog_count(refusal_of(&variant->pairing)));
	EXPECT_EQ(0, lcd_look(&self->lcd)->counters.bytes);
}

LCD_FIXTURE(levels, ON_BOARD("cfa634-uart-levels"));

TEST_F(levels, are_the_device_trees)
{
	struct lcd *lcd = &self->lcd;

	EXPECT_STREQ("front panel", lcd_get(lcd, "label"));
	EXPECT_STREQ("40", lcd_get(lcd, "backlight"));
	EXPECT_STREQ("40", lcd_get(lcd, "cfa634/brightness"));
	EXPECT_STREQ("70", lcd_get(lcd, "contrast"));
	EXPECT_EQ(0, lcd_look_synced(lcd)->counters.bytes);

	ASSERT_EQ(0, lcd_print(lcd, "a"));
	EXPECT_EQ(40, lcd_look(lcd)->glass.look.backlight);
	EXPECT_EQ(70, lcd->state.glass.look.contrast);
}

LCD_FIXTURE(port_powered, ON_BOARD("cfa634-uart-port-powered"));

TEST_F(port_powered, stays_on_between_writers)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "one"));
	close(lcd->fd);
	sim_sleep_ns(SIM_SECOND);
	lcd->fd = lcd_open(lcd, "", O_WRONLY);
	ASSERT_EQ(0, lcd_print(lcd, " two"));
	EXPECT_GLASS(lcd, "one two");
	EXPECT_EQ(TIOCM_DTR | TIOCM_RTS, lcd->state.port_lines);
	EXPECT_EQ(0, lcd->state.port_line_drops);
}

LCD_FIXTURE_UNCONNECTED(first_change, ONE_PAIRING);

TEST_F(first_change, is_not_a_look_or_an_unseen_setting)
{
	struct lcd *lcd = &self->lcd;
	char text[128];
	u32 bytes;

	ASSERT_EQ(0, sim_prepare(&lcd->sim, "\fboot screen", 12));
	bytes = lcd_look(lcd)->counters.bytes;
	ASSERT_EQ(0, lcd_connect(lcd));
	ASSERT_LT(0, read(lcd->fd, text, sizeof(text)));
	ASSERT_EQ(0, close(lcd_open(lcd, "", O_WRONLY | O_TRUNC)));
	ASSERT_EQ(0, lcd_set(lcd, "refresh_ms", "100"));
	ASSERT_EQ(0, lcd_set(lcd, "wrap", "0"));
	ASSERT_EQ(0, lcd_print(lcd, "\a\033[6n\033[?2026h\033[?2026l"));
	sim_sleep_ns(2 * SIM_SECOND);
	ASSERT_EQ(0, lcd_disconnect(lcd));
	EXPECT_GLASS(lcd, "boot screen");
	EXPECT_EQ(bytes, lcd->state.counters.bytes);
}

TEST_F(first_change, ends_any_command_harmlessly)
{
	static const char *const states[] = {
		"\t", "\016", "\017", "\021", "\021\001", "\022", "\025", "\026", "\031", "\032",
		"\033", "\033[", "\034", "\036", "\036\001",
		/* Hidden, with a cursor, no wrap and a marquee */
		"\002\006\030\026\001\001\020",
	};
	struct lcd *lcd = &self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(states); i++) {
		ASSERT_EQ(0, sim_prepare(&lcd->sim, "\f\n\nold", 6));
		ASSERT_EQ(0, sim_prepare(&lcd->sim, states[i], strlen(states[i])));
		ASSERT_EQ(0, lcd_connect(lcd));
		ASSERT_EQ(0, lcd_printf(lcd, "%025d", 1));
		EXPECT_GLASS(lcd, "00000000000000000000\n00001")
			TH_LOG("state %zu", i);
		EXPECT_FALSE(lcd->state.glass.marquee.running);
		EXPECT_EQ(SIM_CURSOR_HIDDEN, lcd->state.glass.look.cursor_style);
		ASSERT_EQ(0, lcd_disconnect(lcd));
	}
	EXPECT_EQ(0, lcd->state.counters.eeprom_writes);
	EXPECT_EQ(0, lcd->state.counters.reboots);
	sim_forget_rules(&lcd->sim);
}

/* Returns 0 or a negative errno; @action is "bind" or "unbind". */
static int tell_driver(const char *action, const char *device)
{
	return write_file("/sys/bus/serial/drivers/cfa634", action, device);
}

static char *device_of(const struct lcd *lcd)
{
	char link[2 * LCD_PATH_SIZE], *path;

	snprintf(link, sizeof(link), "%s/device", lcd->sysfs);
	path = realpath(link, NULL);
	return path ? strrchr(path, '/') + 1 : "";
}

TEST(several_displays_take_the_lowest_free_names)
{
	static struct lcd lcds[3];
	const char *second;

	ASSERT_EQ(0, lcd_start_many(lcds, 3, pairing_named("cfa634-three-uarts")));
	for (int i = 0; i < 3; i++)
		ASSERT_EQ(0, lcd_print(&lcds[i], lcds[i].node));
	EXPECT_GLASS(&lcds[0], "/dev/cfa634");
	EXPECT_GLASS(&lcds[1], "/dev/cfa634-1");
	EXPECT_GLASS(&lcds[2], "/dev/cfa634-2");
	EXPECT_EQ(0, access("/dev/cfa634-2-native", F_OK));
	EXPECT_EQ(0, access("/sys/class/backlight/cfa634-2", F_OK));

	/* The old file stays open, and holds neither the name nor the new display. */
	second = device_of(&lcds[1]);
	ASSERT_EQ(0, tell_driver("unbind", second));
	EXPECT_EQ(-ENOENT, lcd_open(&lcds[1], "", O_RDWR));
	ASSERT_EQ(0, tell_driver("bind", second));
	EXPECT_EQ(-ENODEV, lcd_print(&lcds[1], "stale"));
	close(lcds[1].fd);
	lcds[1].fd = lcd_open(&lcds[1], "", O_RDWR);
	ASSERT_EQ(0, lcd_print(&lcds[1], "back"));
	EXPECT_GLASS(&lcds[1], "back");
	EXPECT_GLASS(&lcds[2], "/dev/cfa634-2");
	EXPECT_TRUE(lcd_stop_many(lcds, 3));
}

LCD_FIXTURE(removal, ONE_PAIRING);

static bool is_gone(long result)
{
	return result < 0 && errno == ENODEV;
}

TEST_F(removal, flushes_then_turns_open_files_away)
{
	struct lcd *lcd = &self->lcd;
	struct pollfd hangup = { .fd = lcd->fd };
	struct winsize size;
	int status;
	char byte;

	if (!fork())
		_exit(poll(&hangup, 1, 5000) != 1 || !(hangup.revents & POLLHUP));
	sim_sleep_ns(100 * SIM_MS);

	ASSERT_LT(0, dprintf(lcd->fd, "\033[?2026hlast words"));
	ASSERT_EQ(0, tell_driver("unbind", device_of(lcd)));
	EXPECT_GLASS(lcd, "last words");

	ASSERT_LT(0, wait(&status));
	EXPECT_EQ(0, status);
	EXPECT_TRUE(is_gone(write(lcd->fd, "a", 1)));
	EXPECT_TRUE(is_gone(read(lcd->fd, &byte, 1)));
	EXPECT_TRUE(is_gone(fsync(lcd->fd)));
	EXPECT_TRUE(is_gone(ioctl(lcd->fd, TIOCGWINSZ, &size)));
	EXPECT_NE(0, access(lcd->node, F_OK));
	EXPECT_NE(0, access(lcd->sysfs, F_OK));
	EXPECT_NE(0, access("/sys/class/backlight/cfa634", F_OK));
}

TEST_F(removal, by_unloading_flushes)
{
	struct lcd *lcd = &self->lcd;

	EXPECT_NE(0, system("rmmod cfa634 2>/dev/null"));
	close(lcd->fd);
	lcd->fd = -1;

	EXPECT_EQ(0, system("echo bye >/dev/cfa634 && rmmod cfa634"));
	EXPECT_GLASS(lcd, "bye");
	EXPECT_EQ(0, system("modprobe cfa634"));
}

TEST_F(removal, leaves_a_node_made_by_hand_to_the_next_display)
{
	struct lcd *lcd = &self->lcd;
	struct binding binding;
	struct stat status;
	int old, fd;

	ASSERT_EQ(0, stat(lcd->node, &status) ?: mknod("/tmp/lcd", S_IFCHR | 0600, status.st_rdev));
	old = open("/tmp/lcd", O_WRONLY);
	ASSERT_EQ(0, binding_find(&binding, lcd) ?: lcd_unbind(lcd, &binding));
	EXPECT_EQ(-ENODEV, write_file("/tmp", "lcd", "nobody"));

	ASSERT_EQ(0, lcd_bind(lcd, &binding));
	fd = open("/tmp/lcd", O_WRONLY);
	EXPECT_EQ(0, write_and_sync(fd, "back", 4));
	EXPECT_GLASS(lcd, "back");
	EXPECT_EQ(-ENODEV, write_all(old, "old", 3));
	close(old);
	close(fd);
	unlink("/tmp/lcd");
}

/* A start that fails frees the module, whatever is open on it. */
TEST_F(removal, and_a_bad_parameter_never_make_a_node)
{
	int watch;

	close(self->lcd.fd);
	self->lcd.fd = -1;
	ASSERT_EQ(0, system("rmmod cfa634"));
	watch = watch_for_nodes();
	EXPECT_NE(0, system("modprobe cfa634 ldisc=31 framebuffer=1 2>/dev/null"));
	EXPECT_FALSE(node_was_made(watch));

	watch = watch_for_nodes();
	ASSERT_EQ(0, system("modprobe cfa634"));
	EXPECT_TRUE(node_was_made(watch));
}

TEST_HARNESS_MAIN
