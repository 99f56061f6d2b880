// SPDX-License-Identifier: GPL-2.0
/* Brings displays up and takes them down. */
#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/cfa634.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lcd.h"

#define MAX_NAMES	64
#define PROBE_LIMIT_NS	(3 * SIM_SECOND)
#define PROBE_POLL_NS	(5 * SIM_MS)

void lcd_set_number(struct lcd *lcd, int number)
{
	char name[SIM_NAME_SIZE] = "cfa634";

	if (number)
		snprintf(name, sizeof(name), "cfa634-%d", number);
	memcpy(lcd->name, name, sizeof(name));
	snprintf(lcd->node, sizeof(lcd->node), "/dev/%s", name);
	snprintf(lcd->sysfs, sizeof(lcd->sysfs), LCD_CLASS "/%s", name);
}

/* The driver gives out the lowest free name, which is known before the display appears. */
static void expect_names(struct lcd *lcds, int count)
{
	for (int number = 0, i = 0; i < count && number < MAX_NAMES; number++) {
		lcd_set_number(&lcds[i], number);
		if (access(lcds[i].sysfs, F_OK))
			i++;
	}
}

int lcd_open_tty(const struct sim *sim, unsigned int baud)
{
	struct termios2 raw = {
		.c_cflag = BOTHER | CS8 | CREAD | CLOCAL | HUPCL,
		.c_ispeed = baud,
		.c_ospeed = baud,
		.c_cc[VMIN] = 1,
	};
	char path[LCD_PATH_SIZE];
	struct sim_state state;
	int fd, err = sim_look(sim, &state);

	if (err)
		return err;
	snprintf(path, sizeof(path), "/dev/%s", state.port_name);
	fd = open(path, O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (fd < 0)
		return -errno;
	if (!ioctl(fd, TCSETS2, &raw))
		return fd;
	err = -errno;
	close(fd);
	return err;
}

static int obey_cts(int tty)
{
	struct termios2 line;

	if (ioctl(tty, TCGETS2, &line))
		return -1;
	line.c_cflag |= CRTSCTS;
	return ioctl(tty, TCSETS2, &line);
}

int lcd_attach(struct lcd *lcd)
{
	struct cfa634_tty_model model = { .model = "cu24043-y100" };
	int discipline = CFA634_LDISC;
	int tty = lcd->tty >= 0 ? lcd->tty : lcd_open_tty(&lcd->sim, lcd->pairing.baud);

	if (tty < 0)
		return tty;
	lcd->tty = tty;
	if ((lcd->pairing.busy_wire && obey_cts(tty)) || ioctl(tty, TIOCSETD, &discipline))
		return -errno;
	/* A CFA634 needs no more, as with plain ldattach. */
	if (!strcmp(lcd->pairing.model, "cfa634"))
		return 0;
	if (lcd->pairing.family != FAMILY_NORITAKE)
		snprintf(model.model, sizeof(model.model), "%s", lcd->pairing.model);
	return ioctl(tty, CFA634_IOC_TTY_SET_MODEL, &model) ? -errno : 0;
}

int lcd_open(const struct lcd *lcd, const char *suffix, int flags)
{
	char path[2 * LCD_PATH_SIZE];
	int fd;

	snprintf(path, sizeof(path), "%s%s", lcd->node, suffix);
	fd = open(path, flags | O_CLOEXEC);
	return fd < 0 ? -errno : fd;
}

static int open_terminal(struct lcd *lcd)
{
	u64 deadline_ns = sim_now_ns() + PROBE_LIMIT_NS;
	char counters[2 * LCD_PATH_SIZE];
	int fd;

	/* A probe may be asynchronous, and the counters are the last to appear. */
	snprintf(counters, sizeof(counters), LCD_COUNTERS "/%s", lcd->name);
	while (access(lcd->sysfs, F_OK) || access(counters, F_OK)) {
		if (sim_now_ns() > deadline_ns)
			return -ENODEV;
		sim_sleep_ns(PROBE_POLL_NS);
	}
	fd = lcd_open(lcd, "", O_RDWR);
	if (fd < 0)
		return fd;
	lcd->fd = fd;
	return 0;
}

static int connect_many(struct lcd *lcds, int count)
{
	int err;

	expect_names(lcds, count);
	err = sim_connect(&lcds->sim);
	for (int i = 0; i < count && !err; i++) {
		if (lcds[i].pairing.link == LINK_TTY)
			err = lcd_attach(&lcds[i]);
		err = err ?: open_terminal(&lcds[i]);
	}
	return err;
}

int lcd_connect(struct lcd *lcd)
{
	return connect_many(lcd, 1);
}

int lcd_plug(struct lcd *lcd, const struct pairing *pairing, bool cold)
{
	*lcd = (struct lcd){ .sim.fd = -1, .fd = -1, .tty = -1 };
	if (!pairing)
		return -ENOENT;
	lcd->pairing = *pairing;
	lcd->units = sim_plug(&lcd->sim, pairing->board, cold);
	return lcd->units < 0 ? lcd->units : 0;
}

static u32 bytes_received(struct lcd *lcd)
{
	return lcd_look(lcd)->counters.bytes;
}

/* The driver names displays in the order of the device tree, which overlays do not keep. */
static int find_units(struct lcd *lcds, int count)
{
	for (int i = 0; i < count; i++) {
		struct sim guess = lcds[i].sim;
		int err = lcd_print(&lcds[i], "\f");
		int found = i;

		while (found < count && !bytes_received(&lcds[found]))
			found++;
		if (err || found == count)
			return err ?: -ENODEV;
		lcds[i].sim = lcds[found].sim;
		lcds[found].sim = guess;
	}
	return 0;
}

int lcd_start_many(struct lcd *lcds, int count, const struct pairing *pairing)
{
	int err = lcd_plug(lcds, pairing, false);

	for (int i = 1; i < count; i++) {
		lcds[i] = lcds[0];
		lcds[i].sim.unit = i;
	}
	err = err ?: connect_many(lcds, count);
	if (err || count == 1 || pairing->link == LINK_TTY)
		return err;
	return find_units(lcds, count);
}

int lcd_start(struct lcd *lcd, const struct pairing *pairing)
{
	return lcd_start_many(lcd, 1, pairing);
}

static void close_files(struct lcd *lcd)
{
	if (lcd->fd >= 0)
		close(lcd->fd);
	if (lcd->tty >= 0)
		close(lcd->tty);
	lcd->fd = -1;
	lcd->tty = -1;
}

int lcd_disconnect(struct lcd *lcd)
{
	close_files(lcd);
	return sim_disconnect(&lcd->sim);
}

bool lcd_stop_many(struct lcd *lcds, int count)
{
	bool clean = true;

	if (lcds->sim.fd < 0)
		return true;
	for (int i = 0; i < count; i++) {
		sim_set_faults(&lcds[i].sim, NULL);
		close_files(&lcds[i]);
	}
	sim_disconnect(&lcds->sim);
	for (int i = 0; i < count; i++)
		clean &= lcd_broke_no_rule(&lcds[i]);
	sim_unplug(&lcds->sim);
	return clean;
}

bool lcd_stop(struct lcd *lcd)
{
	return lcd_stop_many(lcd, 1);
}
