// SPDX-License-Identifier: GPL-2.0
/* The simulated I2C bus and its chips, through i2c-dev and without the driver. */
/* rig: kernel=stock load=cfa634-sim,i2c-dev,evdev,gpio_keys_polled,mcp23s08 */
/* rig: suite=test-all modules=tests/rig/mainline/mcp23s08 */
#include <fcntl.h>
#include <glob.h>
#include <linux/input.h>
#include <poll.h>

#include "boards/pins.h"
#include "client/i2c.h"
#include "fixture.h"

#define ON_BACKPACK(suffix)	ON_BOARD("cfah2004l-i2c" suffix)

LCD_FIXTURE_UNCONNECTED(bus, ON_BACKPACK("") || ON_BACKPACK("-10k") || ON_BACKPACK("-undeclared"));
LCD_FIXTURE_UNCONNECTED(usual, ON_BACKPACK("-bare"));
LCD_FIXTURE_UNCONNECTED(fast, ON_BACKPACK("-1m"));
LCD_FIXTURE_UNCONNECTED(limited, ON_BACKPACK("-short"));
LCD_FIXTURE_UNCONNECTED(smbus, ON_BACKPACK("-smbus") || ON_BACKPACK("-smbus-byte"));
LCD_FIXTURE_UNCONNECTED(mjkdz, ON_BACKPACK("-mjkdz"));
LCD_FIXTURE_UNCONNECTED(twins, ON_BACKPACK("-40x4"));
LCD_FIXTURE_UNCONNECTED(oled, ON_BOARD("ws0010-i2c"));
LCD_FIXTURE_UNCONNECTED(kc, ON_BOARD("cfa634-i2c-bare"));
LCD_FIXTURE_UNCONNECTED(mcp23008, ON_BOARD("cfah2004l-mcp23008"));
LCD_FIXTURE_UNCONNECTED(plate, ON_BOARD("cfah2004l-mcp23017"));

#define SIM			(&self->lcd.sim)
#define CONNECT()		ASSERT_EQ(0, sim_connect(SIM))
#define SEND(address, bytes)	sim_i2c_write(SIM, address, bytes, sizeof(bytes) - 1)
#define START_NIBBLES		"3332280c0601"
#define MOST_STATES		128

/* The masks of an expander's port. An MCP230xx has them in its register @latch. */
struct wiring {
	u16 address;
	u8 latch;
	u8 rs;
	u8 enable;
	u8 data[4];
	u8 rest;
};

static const struct wiring usual_pins = { BACKPACK_ADDRESS, 0, 1, 4, { 16, 32, 64, 128 }, 8 };

/* Three states of the port for each nibble. Returns how many. */
static size_t encode(const struct wiring *wiring, bool data, const char *hex_digits, u8 *states)
{
	size_t count = 0;

	for (; *hex_digits; hex_digits++) {
		int nibble = strtol((char[]){ *hex_digits, 0 }, NULL, 16);
		u8 state = wiring->rest | (data ? wiring->rs : 0);

		for (int bit = 0; bit < 4; bit++)
			state |= nibble & BIT(bit) ? wiring->data[bit] : 0;
		states[count++] = state;
		states[count++] = state | wiring->enable;
		states[count++] = state;
	}
	return count;
}

/* Each state in a transfer of its own, and time for any instruction after each nibble. */
static int send_slowly(struct lcd *lcd, const struct wiring *wiring, bool data, const char *digits)
{
	u8 states[MOST_STATES];
	size_t count = encode(wiring, data, digits, states);
	int err = 0;

	for (size_t i = 0; i < count && !err; i++) {
		union i2c_smbus_data value = { .byte = states[i] };

		err = sim_i2c_smbus(&lcd->sim, wiring->address, I2C_SMBUS_WRITE,
				    wiring->latch ?: states[i],
				    wiring->latch ? I2C_SMBUS_BYTE_DATA : I2C_SMBUS_BYTE, &value);
		if (i % 3 == 2)
			sim_sleep_ns(5 * SIM_MS);
	}
	return err;
}

static int print_at_once(struct lcd *lcd, const char *hex_digits)
{
	u8 states[MOST_STATES];

	return sim_i2c_write(&lcd->sim, BACKPACK_ADDRESS, states,
			     encode(&usual_pins, true, hex_digits, states));
}

static int start(struct lcd *lcd, const struct wiring *wiring)
{
	return sim_connect(&lcd->sim) ?: send_slowly(lcd, wiring, false, START_NIBBLES);
}

static int read_port(struct lcd *lcd)
{
	u8 port;

	return sim_i2c_read(&lcd->sim, BACKPACK_ADDRESS, &port, 1) ?: port;
}

TEST_F(bus, holds_for_ten_milliseconds_at_most_and_counts)
{
	static const u8 zeros[1200];
	unsigned int khz = variant->pairing.i2c_khz, most = (10 * khz - 11) / 9;
	u64 began_ns;

	CONNECT();
	began_ns = sim_now_ns();
	ASSERT_EQ(0, sim_i2c_write(SIM, BACKPACK_ADDRESS, zeros, most));
	EXPECT_LE((11 + 9 * most) * SIM_MS / khz, sim_now_ns() - began_ns);
	EXPECT_TRUE(lcd_broke_no_rule(&self->lcd));
	ASSERT_EQ(0, sim_i2c_write(SIM, BACKPACK_ADDRESS, zeros, most + 1));
	EXPECT_TRUE(lcd_broke_only(&self->lcd, "i2c-bus-held"));
	EXPECT_EQ(-EREMOTEIO, SEND(BACKPACK_ADDRESS - 1, "stray"));
	EXPECT_EQ(3, lcd_look(&self->lcd)->i2c.transfers);
	EXPECT_EQ(2 * most + 1 + 3, self->lcd.state.i2c.bytes);
	EXPECT_EQ(1, self->lcd.state.i2c.strays);
}

TEST_F(usual, each_byte_has_its_own_time)
{
	const struct sim_watch *watch;

	ASSERT_EQ(0, start(&self->lcd, &usual_pins));
	ASSERT_EQ(0, sim_watch(SIM));
	ASSERT_EQ(0, print_at_once(&self->lcd, "486921"));
	EXPECT_GLASS(&self->lcd, "Hi!");
	watch = sim_watched(SIM);
	ASSERT_EQ(3, watch->event_count);
	EXPECT_EQ(6 * 90 * SIM_US, watch->events[1].time_ns - watch->events[0].time_ns);
	EXPECT_EQ(6 * 90 * SIM_US, watch->events[2].time_ns - watch->events[1].time_ns);
}

TEST_F(fast, outruns_the_controller)
{
	ASSERT_EQ(0, start(&self->lcd, &usual_pins));
	ASSERT_EQ(0, print_at_once(&self->lcd, "4869"));
	EXPECT_TRUE(lcd_broke_only(&self->lcd, "write-while-busy"));
	EXPECT_GLASS(&self->lcd, "H");
}

TEST_F(usual, is_unplugged_with_its_display)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, start(lcd, &usual_pins));
	ASSERT_EQ(0, print_at_once(lcd, "41"));
	EXPECT_EQ(0x11, read_port(lcd));
	ASSERT_EQ(0, sim_power(SIM, false));
	EXPECT_EQ(-EREMOTEIO, read_port(lcd));
	EXPECT_EQ(-EREMOTEIO, print_at_once(lcd, "42"));
	ASSERT_EQ(0, sim_power(SIM, true));
	/* E and R/W are high, so the controller drives the data pins. */
	EXPECT_EQ(0x07, read_port(lcd));
	sim_sleep_ns(15 * SIM_MS);
	ASSERT_EQ(0, send_slowly(lcd, &usual_pins, false, START_NIBBLES));
	ASSERT_EQ(0, print_at_once(lcd, "43"));
	EXPECT_GLASS(lcd, "C");
	EXPECT_EQ(0, lcd->state.i2c.strays);
}

TEST_F(usual, can_be_unplugged_in_mid_transfer)
{
	u32 before;
	int status;

	ASSERT_EQ(0, start(&self->lcd, &usual_pins));
	before = lcd_look(&self->lcd)->counters.characters;
	if (!fork())
		_exit(-print_at_once(&self->lcd, "41414141414141414141414141414141"));
	while (!sim_look(SIM, &self->lcd.state) && self->lcd.state.counters.characters == before &&
	       !waitpid(-1, &status, WNOHANG))
		sim_sleep_ns(SIM_MS);
	ASSERT_EQ(0, sim_power_cycle(SIM));
	ASSERT_LT(0, wait(&status));
	EXPECT_EQ(EREMOTEIO, WEXITSTATUS(status));
}

TEST_F(usual, has_the_faults_of_any_link)
{
	ASSERT_EQ(0, start(&self->lcd, &usual_pins));
	ASSERT_EQ(0, sim_set_faults(SIM, &(struct sim_faults){ .flags = SIM_FAULT_LINK_ERROR }));
	EXPECT_EQ(-EIO, print_at_once(&self->lcd, "41"));
	ASSERT_EQ(0, sim_set_faults(SIM, &(struct sim_faults){ .flags = SIM_FAULT_HANGS }));
	EXPECT_EQ(-ETIMEDOUT, print_at_once(&self->lcd, "41"));
	ASSERT_EQ(0, sim_set_faults(SIM, &(struct sim_faults){ .drop_nth = 3 }));
	ASSERT_EQ(0, print_at_once(&self->lcd, "41445436"));
	EXPECT_GLASS(&self->lcd, "AEC");
}

TEST_F(limited, refuses_long_and_empty_writes)
{
	CONNECT();
	EXPECT_EQ(0, SEND(BACKPACK_ADDRESS, "\0\0\0\0\0\0\0\0"));
	EXPECT_EQ(-EOPNOTSUPP, SEND(BACKPACK_ADDRESS, "\0\0\0\0\0\0\0\0\0"));
	EXPECT_EQ(-EOPNOTSUPP, SEND(BACKPACK_ADDRESS, ""));
}

TEST_F(smbus, has_only_its_own_calls)
{
	union i2c_smbus_data data = { .block = { 5, 0x4d, 0x49, 0x19, 0x1d, 0x19 } };
	bool blocks = !strstr(variant->pairing.board, "-byte");

	ASSERT_EQ(0, start(&self->lcd, &usual_pins));
	EXPECT_EQ(-EOPNOTSUPP, print_at_once(&self->lcd, "41"));
	EXPECT_EQ(blocks ? 0 : -EOPNOTSUPP, sim_i2c_smbus(SIM, BACKPACK_ADDRESS, I2C_SMBUS_WRITE,
							  0x49, I2C_SMBUS_I2C_BLOCK_DATA, &data));
	EXPECT_GLASS(&self->lcd, blocks ? "A" : "");
	ASSERT_EQ(0, sim_i2c_smbus(SIM, BACKPACK_ADDRESS, I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE,
				   &data));
	EXPECT_EQ(blocks ? 0x11 : 0x10, data.byte);
	EXPECT_EQ(0, sim_i2c_smbus(SIM, BACKPACK_ADDRESS, I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK,
				   NULL));
	ASSERT_EQ(0, sim_power(SIM, false));
	EXPECT_EQ(-ENXIO, sim_i2c_smbus(SIM, BACKPACK_ADDRESS, I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK,
					NULL));
}

TEST_F(mjkdz, has_other_pins_and_is_lit_by_a_low)
{
	const struct wiring pins = { BACKPACK_ADDRESS, 0, 64, 16, { 1, 2, 4, 8 } };

	EXPECT_EQ(0, lcd_look(&self->lcd)->glass.look.backlight);
	ASSERT_EQ(0, start(&self->lcd, &pins));
	ASSERT_EQ(0, send_slowly(&self->lcd, &pins, true, "4869"));
	EXPECT_GLASS(&self->lcd, "Hi");
	EXPECT_EQ(100, self->lcd.state.glass.look.backlight);
}

TEST_F(twins, take_the_strobes_of_their_own_enables)
{
	struct wiring both = usual_pins, lower = usual_pins;

	lower.enable = BIT(1);
	both.enable |= lower.enable;
	ASSERT_EQ(0, start(&self->lcd, &both));
	ASSERT_EQ(0, send_slowly(&self->lcd, &usual_pins, true, "41"));
	ASSERT_EQ(0, send_slowly(&self->lcd, &lower, true, "42"));
	ASSERT_EQ(0, send_slowly(&self->lcd, &both, true, "43"));
	EXPECT_GLASS(&self->lcd, "AC\n\nBC");
}

TEST_F(oled, keeps_its_own_switch)
{
	ASSERT_EQ(0, sim_set_quirks(SIM, 0));
	CONNECT();
	ASSERT_EQ(0, send_slowly(&self->lcd, &usual_pins, false, "23c"));
	EXPECT_TRUE(lcd_broke_only(&self->lcd, "oled-initialised-again"));
}

#define EXPECT_BREAKS(rule, bytes) do {				\
	sim_sleep_ns(5 * SIM_MS);				\
	EXPECT_EQ(0, SEND(CFA634_ADDRESS, bytes));		\
	EXPECT_TRUE(lcd_broke_only(&self->lcd, rule));		\
} while (0)

TEST_F(kc, takes_whole_commands_of_the_later_firmware)
{
	u8 byte;

	ASSERT_EQ(0, sim_set_quirks(SIM, 0));
	CONNECT();
	ASSERT_EQ(0, SEND(CFA634_ADDRESS, "\x11\x09\x01twenty-five in all...\x16"));
	EXPECT_GLASS(&self->lcd, "\n         twenty-five\n in all...");
	EXPECT_TRUE(lcd_broke_no_rule(&self->lcd));
	EXPECT_BREAKS("i2c-too-long", "abcdefghijklmnopqrstuvwxyz");
	EXPECT_BREAKS("i2c-code-09", "\x09\x01");
	EXPECT_BREAKS("i2c-split-command", "\x11\x01");
	EXPECT_EQ(0, sim_i2c_read(SIM, CFA634_ADDRESS, &byte, 1));
	EXPECT_TRUE(lcd_broke_only(&self->lcd, "i2c-read"));
}

static unsigned int too_soon(struct lcd *lcd, const char *first, u64 pause_us)
{
	sim_sleep_ns(5 * SIM_MS);
	sim_i2c_write(&lcd->sim, CFA634_ADDRESS, first, strlen(first));
	sim_sleep_ns(pause_us * SIM_US);
	sim_i2c_write(&lcd->sim, CFA634_ADDRESS, "", 0);
	sim_i2c_write(&lcd->sim, CFA634_ADDRESS, "a", 1);
	lcd_look(lcd);
	sim_forget_rules(&lcd->sim);
	return sim_rule_count(&lcd->state.rules, "i2c-too-soon");
}

TEST_F(kc, needs_a_pause_after_each_write)
{
	CONNECT();
	EXPECT_EQ(0, too_soon(&self->lcd, "", 0));
	EXPECT_EQ(1, too_soon(&self->lcd, "text", 2000));
	EXPECT_EQ(0, too_soon(&self->lcd, "text", 3000));
	EXPECT_EQ(0, too_soon(&self->lcd, "\x0e\x0c", 3000));
	EXPECT_EQ(1, too_soon(&self->lcd, "\ftext", 4000));
	EXPECT_EQ(1, too_soon(&self->lcd, "\x12\x01\xff\x01\x05\x08\x01", 4000));
	EXPECT_EQ(0, too_soon(&self->lcd, "\f", 5000));
}

TEST_F(kc, acknowledges_what_it_loses_while_starting)
{
	CONNECT();
	ASSERT_EQ(0, sim_power(SIM, false));
	EXPECT_EQ(-EREMOTEIO, SEND(CFA634_ADDRESS, ""));
	ASSERT_EQ(0, sim_power(SIM, true));
	EXPECT_BREAKS("byte-while-starting", "lost");
}

static int read_register(struct lcd *lcd, u8 address)
{
	union i2c_smbus_data data;

	return sim_i2c_smbus(&lcd->sim, MCP230XX_ADDRESS, I2C_SMBUS_READ, address,
			     I2C_SMBUS_BYTE_DATA, &data) ?: data.byte;
}

TEST_F(mcp23008, drives_the_display_once_its_pins_are_outputs)
{
	const struct wiring pins = { MCP230XX_ADDRESS, 0x0a, 2, 4, { 8, 16, 32, 64 }, 128 };

	CONNECT();
	ASSERT_EQ(0, send_slowly(&self->lcd, &pins, true, "41"));
	ASSERT_EQ(0, SEND(MCP230XX_ADDRESS, "\x00\x00"));
	ASSERT_EQ(0, send_slowly(&self->lcd, &pins, false, START_NIBBLES));
	ASSERT_EQ(0, send_slowly(&self->lcd, &pins, true, "4869"));
	EXPECT_GLASS(&self->lcd, "Hi");
	EXPECT_EQ(0xca, read_register(&self->lcd, 0x09));
	ASSERT_EQ(0, SEND(MCP230XX_ADDRESS, "\x00\xff"));
	EXPECT_EQ(0xfb, read_register(&self->lcd, 0x09));
}

TEST_F(plate, has_a_display_on_port_b_and_three_lights)
{
	const struct wiring pins = { MCP230XX_ADDRESS, 0x15, 128, 32, { 16, 8, 4, 2 } };

	CONNECT();
	EXPECT_EQ(0, lcd_look(&self->lcd)->glass.look.backlight);
	ASSERT_EQ(0, SEND(MCP230XX_ADDRESS, "\x00\x3f\x00"));
	ASSERT_EQ(0, send_slowly(&self->lcd, &pins, false, START_NIBBLES));
	ASSERT_EQ(0, send_slowly(&self->lcd, &pins, true, "4869"));
	EXPECT_GLASS(&self->lcd, "Hi");
	EXPECT_EQ(100, self->lcd.state.glass.look.backlight);
	ASSERT_EQ(0, SEND(MCP230XX_ADDRESS, "\x12\x40"));
	EXPECT_EQ(66, lcd_look(&self->lcd)->glass.look.backlight);

	/* In byte mode the pointer goes between A and B; with banks, port B starts at 10. */
	ASSERT_EQ(0, SEND(MCP230XX_ADDRESS, "\x0b\x20"));
	ASSERT_EQ(0, SEND(MCP230XX_ADDRESS, "\x06\x01\x02\x03\x04"));
	ASSERT_EQ(0, SEND(MCP230XX_ADDRESS, "\x0a\x80"));
	EXPECT_EQ(3, read_register(&self->lcd, 0x03));
	EXPECT_EQ(4, read_register(&self->lcd, 0x13));
}

TEST_F(plate, has_keys_that_need_the_pull_ups)
{
	struct pollfd keys = { .events = POLLIN };
	struct input_event event = { };
	glob_t found;

	CONNECT();
	EXPECT_EQ(0xff, read_register(&self->lcd, 0x12));
	ASSERT_EQ(0, glob("/dev/input/event*", 0, NULL, &found));
	keys.fd = open(found.gl_pathv[0], O_RDONLY | O_NONBLOCK);
	globfree(&found);
	EXPECT_EQ(-EINVAL, sim_press_keys(SIM, BIT(5)));
	EXPECT_EQ(0, sim_press_keys(SIM, BIT(3)));
	EXPECT_EQ(1, poll(&keys, 1, 1000));
	EXPECT_EQ(sizeof(event), read(keys.fd, &event, sizeof(event)));
	EXPECT_EQ(KEY_UP, event.code);
	EXPECT_EQ(1, event.value);
	close(keys.fd);
	ASSERT_EQ(0, SEND(MCP230XX_ADDRESS, "\x0c\x09"));
	EXPECT_EQ(0xe1, read_register(&self->lcd, 0x12));
}

TEST_HARNESS_MAIN
