// SPDX-License-Identifier: GPL-2.0
/* The simulated Noritake and HD44780 on their wires in the guest, without the driver. */
/* rig: suite=test-all kernel=stock load=cfa634-sim,i2c-dev */
#include <glob.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "boards/pins.h"
#include "client/i2c.h"
#include "fixture.h"
#include "lines.h"

#define WAIT_HALF_SECOND	"\x1f\x28\x61\x01\x01"

LCD_FIXTURE_UNCONNECTED(i80, ON_BOARD("cu24043-bare-pins"));
LCD_FIXTURE_UNCONNECTED(hd44780, ON_BOARD("cfah2004l-bare-pins"));
LCD_FIXTURE_UNCONNECTED(twins, ON_BOARD("cfah2004l-40x4-rw"));
LCD_FIXTURE_UNCONNECTED(dimmed, ON_BOARD("cfah2004l-pwm") || ON_BOARD("cfah2004l-i2c-pwm"));
LCD_FIXTURE_UNCONNECTED(cyrillic, ON_BOARD("cfah2004l-cyrillic"));
LCD_FIXTURE_UNCONNECTED(serial, ON_BOARD("cu24043-tty-cts"));

/* The order of the requested control lines. */
enum { WR = 1, RD = 2, RESET = 4 };
enum { RS = 1, RW = 2, ENABLE = 4, BACKLIGHT = 8 };

struct bus {
	int control;
	int data;
};

static bool take_bus(struct lcd *lcd, struct bus *bus, struct gpio_v2_line_request *control,
		     u64 levels, int width)
{
	struct gpio_v2_line_request data = {
		.num_lines = width,
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
	};

	for (int i = 0; i < width; i++)
		data.offsets[i] = i < width - 4 ? PIN_D0 + i : PIN_D4 + i - (width - 4);
	control->config = (struct gpio_v2_line_config){
		.flags = GPIO_V2_LINE_FLAG_OUTPUT,
		.num_attrs = 1,
		.attrs[0].attr = { .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = levels },
		.attrs[0].mask = BIT(control->num_lines) - 1,
	};
	if (sim_connect(&lcd->sim))
		return false;
	bus->control = lines_request(lcd->pairing.board, control);
	bus->data = lines_request(lcd->pairing.board, &data);
	return bus->control >= 0 && bus->data >= 0;
}

static void give_back(const struct bus *bus)
{
	close(bus->control);
	close(bus->data);
}

static int turn_data(const struct bus *bus, u64 direction)
{
	struct gpio_v2_line_config config = { .flags = direction };

	return ioctl(bus->data, GPIO_V2_LINE_SET_CONFIG_IOCTL, &config);
}

static bool take_i80(struct lcd *lcd, struct bus *bus)
{
	struct gpio_v2_line_request control = {
		.offsets = { PIN_WR, PIN_RD, PIN_RESET },
		.num_lines = 3,
	};

	return take_bus(lcd, bus, &control, WR | RD | RESET, 8);
}

static void i80_write(const struct bus *bus, const char *bytes)
{
	for (; *bytes; bytes++) {
		lines_drive(bus->data, 0xff, *bytes, 1);
		lines_drive(bus->control, WR, 0, 1);
		lines_drive(bus->control, WR, WR, 100);
	}
}

static int i80_status(const struct bus *bus)
{
	int status;

	lines_drive(bus->control, RD, 0, 1);
	status = lines_read(bus->data, 0xff);
	lines_drive(bus->control, RD, RD, 1);
	return status;
}

TEST_F(i80, shows_busy_on_its_pin_and_answers_no_read)
{
	struct gpio_v2_line_request pin = {
		.offsets = { PIN_BUSY(0) },
		.num_lines = 1,
		.config.flags = GPIO_V2_LINE_FLAG_INPUT,
	};
	struct bus bus;

	ASSERT_TRUE(take_i80(&self->lcd, &bus));
	ASSERT_LE(0, lines_request(self->lcd.pairing.board, &pin));
	i80_write(&bus, "caf\x82" WAIT_HALF_SECOND "lost");
	ASSERT_EQ(0, turn_data(&bus, GPIO_V2_LINE_FLAG_INPUT));
	EXPECT_EQ(1, lines_read(pin.fd, 1));
	EXPECT_TRUE(lcd_broke_only(&self->lcd, "write-while-busy"));
	EXPECT_EQ(0, lines_read(pin.fd, 1));
	EXPECT_EQ(0xff, i80_status(&bus));
	EXPECT_GLASS(&self->lcd, "café");
	close(pin.fd);
	give_back(&bus);
}

TEST_F(i80, obeys_reset)
{
	struct bus bus;

	ASSERT_TRUE(take_i80(&self->lcd, &bus));
	i80_write(&bus, "old");
	lines_drive(bus.control, RESET, 0, 1100);
	lines_drive(bus.control, RESET, RESET, 0);
	EXPECT_GLASS(&self->lcd, "");
	EXPECT_EQ(1, self->lcd.state.counters.reboots);
	give_back(&bus);
}

static void write_nibbles(const struct bus *bus, u64 reg, const char *hex_digits)
{
	for (; *hex_digits; hex_digits++) {
		lines_drive(bus->control, RS | RW, reg, 1);
		lines_drive(bus->data, 0xf, strtol((char[]){ *hex_digits, 0 }, NULL, 16), 1);
		lines_drive(bus->control, ENABLE, ENABLE, 1);
		lines_drive(bus->control, ENABLE, 0, 1);
		sim_sleep_ns(5 * SIM_MS);
	}
}

static int read_status(const struct bus *bus)
{
	int status = 0;

	lines_drive(bus->control, RS | RW, RW, 1);
	for (int nibble = 0; nibble < 2; nibble++) {
		lines_drive(bus->control, ENABLE, ENABLE, 1);
		status = status << 4 | lines_read(bus->data, 0xf);
		lines_drive(bus->control, ENABLE, 0, 1);
	}
	return status;
}

static bool start_hd44780(struct lcd *lcd, struct bus *bus)
{
	struct gpio_v2_line_request control = {
		.offsets = { PIN_RS, PIN_RW, PIN_ENABLE, PIN_BACKLIGHT },
		.num_lines = 4,
	};

	if (!take_bus(lcd, bus, &control, 0, 4))
		return false;
	write_nibbles(bus, 0, "3332280801060c");
	return true;
}

TEST_F(hd44780, is_written_read_and_lit)
{
	struct sim_faults stuck = { .flags = SIM_FAULT_BUSY_STUCK };
	struct bus bus;

	ASSERT_TRUE(start_hd44780(&self->lcd, &bus));
	write_nibbles(&bus, 0, "c1");
	write_nibbles(&bus, RS, "4869");
	EXPECT_GLASS(&self->lcd, "\n Hi");
	EXPECT_EQ(0, self->lcd.state.glass.look.backlight);
	lines_drive(bus.control, BACKLIGHT, BACKLIGHT, 0);
	EXPECT_EQ(100, lcd_look(&self->lcd)->glass.look.backlight);

	read_status(&bus);
	EXPECT_TRUE(lcd_broke_only(&self->lcd, "bus-contention"));
	ASSERT_EQ(0, turn_data(&bus, GPIO_V2_LINE_FLAG_INPUT));
	EXPECT_EQ(0x43, read_status(&bus));
	ASSERT_EQ(0, sim_set_faults(&self->lcd.sim, &stuck));
	EXPECT_EQ(0x80, read_status(&bus) & 0x80);
	give_back(&bus);
}

TEST_F(hd44780, can_lose_a_nibble)
{
	struct sim_faults lossy = { .drop_nth = 3 };
	struct bus bus;

	ASSERT_TRUE(start_hd44780(&self->lcd, &bus));
	ASSERT_EQ(0, sim_set_faults(&self->lcd.sim, &lossy));
	write_nibbles(&bus, RS, "41445436");
	EXPECT_GLASS(&self->lcd, "AEC");
	give_back(&bus);
}

TEST_F(hd44780, catches_an_address_that_moves_with_the_strobe)
{
	struct bus bus;

	ASSERT_TRUE(start_hd44780(&self->lcd, &bus));
	lines_drive(bus.control, RS | ENABLE, RS | ENABLE, 1);
	lines_drive(bus.control, ENABLE, 0, 1);
	EXPECT_TRUE(lcd_broke_only(&self->lcd, "address-setup"));
	give_back(&bus);
}

TEST_F(cyrillic, has_the_rom_that_its_board_names)
{
	struct bus bus;

	ASSERT_TRUE(start_hd44780(&self->lcd, &bus));
	write_nibbles(&bus, RS, "e061");
	EXPECT_GLASS(&self->lcd, "Дa");
	give_back(&bus);
}

TEST_F(twins, must_not_be_read_together)
{
	struct gpio_v2_line_request second = {
		.offsets = { PIN_ENABLE_2 },
		.num_lines = 1,
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
	};
	struct gpio_v2_line_request control = {
		.offsets = { PIN_RS, PIN_RW, PIN_ENABLE },
		.num_lines = 3,
	};
	struct bus bus;

	ASSERT_TRUE(take_bus(&self->lcd, &bus, &control, 0, 4));
	ASSERT_LE(0, lines_request(self->lcd.pairing.board, &second));
	write_nibbles(&bus, 0, "3332280cc1");
	ASSERT_EQ(0, turn_data(&bus, GPIO_V2_LINE_FLAG_INPUT));
	EXPECT_EQ(0x41, read_status(&bus));
	lines_drive(second.fd, 1, 1, 1);
	EXPECT_EQ(0, lines_read(bus.data, 0xf));
	EXPECT_TRUE(lcd_broke_no_rule(&self->lcd));
	lines_drive(bus.control, ENABLE, ENABLE, 1);
	EXPECT_TRUE(lcd_broke_only(&self->lcd, "both-controllers-read"));
	close(second.fd);
	give_back(&bus);
}

/* Returns the backlight's level once the PWM chip's @file has been given @value, or -1. */
static int level_after(struct lcd *lcd, const char *file, const char *value)
{
	glob_t found;
	int err;

	if (glob("/sys/class/pwm/pwmchip*", 0, NULL, &found))
		return -1;
	err = write_file(found.gl_pathv[0], file, value);
	globfree(&found);
	return err ? -1 : lcd_look(lcd)->glass.look.backlight;
}

TEST_F(dimmed, follows_the_duty_cycle)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, sim_connect(&lcd->sim));
	EXPECT_EQ(0, level_after(lcd, "export", "0"));
	EXPECT_EQ(0, level_after(lcd, "pwm0/period", "1000000"));
	EXPECT_EQ(0, level_after(lcd, "pwm0/duty_cycle", "370000"));
	EXPECT_EQ(37, level_after(lcd, "pwm0/enable", "1"));
	EXPECT_EQ(63, level_after(lcd, "pwm0/polarity", "inversed"));
	EXPECT_EQ(100, level_after(lcd, "pwm0/enable", "0"));
	if (lcd->pairing.link == LINK_I2C) {
		ASSERT_EQ(0, sim_i2c_write(&lcd->sim, BACKPACK_ADDRESS, "", 1));
		EXPECT_EQ(0, lcd_look(lcd)->glass.look.backlight);
	}
	EXPECT_LE(0, level_after(lcd, "unexport", "0"));
}

static int open_port(struct lcd *lcd, tcflag_t flow_control)
{
	struct termios settings;

	lcd->tty = sim_connect(&lcd->sim) ?: lcd_open_tty(&lcd->sim, 115200);
	if (lcd->tty < 0 || tcgetattr(lcd->tty, &settings))
		return -1;
	settings.c_cflag |= flow_control;
	return tcsetattr(lcd->tty, TCSANOW, &settings);
}

TEST_F(serial, overflows_without_cts)
{
	ASSERT_EQ(0, open_port(&self->lcd, 0));
	ASSERT_LT(0, dprintf(self->lcd.tty, WAIT_HALF_SECOND "%75s", "end"));
	ASSERT_EQ(0, tcdrain(self->lcd.tty));
	EXPECT_TRUE(lcd_broke_only(&self->lcd, "buffer-overflow"));
}

TEST_F(serial, loses_nothing_with_cts)
{
	ASSERT_EQ(0, open_port(&self->lcd, CRTSCTS));
	ASSERT_LT(0, dprintf(self->lcd.tty, WAIT_HALF_SECOND "%75s", "end"));
	ASSERT_EQ(0, tcdrain(self->lcd.tty));
	EXPECT_GLASS(&self->lcd, "\n\n\nend");
	EXPECT_EQ(48, self->lcd.state.counters.most_buffered);
}

TEST_F(serial, sends_its_version_back)
{
	char reply[16] = "";

	ASSERT_EQ(0, open_port(&self->lcd, 0));
	ASSERT_LT(0, dprintf(self->lcd.tty, "\x1f\x28\x65\x83IN"));
	sim_sleep_ns(50 * SIM_MS);
	ASSERT_LT(0, dprintf(self->lcd.tty, "\x1f\x28\x65\x40\x02"));
	for (int i = 0; i < 7; i++)
		ASSERT_EQ(1, read(self->lcd.tty, reply + i, 1));
	EXPECT_STREQ("(e@F100", reply);
}

TEST_HARNESS_MAIN
