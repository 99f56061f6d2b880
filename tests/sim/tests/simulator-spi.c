// SPDX-License-Identifier: GPL-2.0
/*
 * The simulated SPI input, without the driver: each of its checks bites. The
 * sanitizer kernel is too slow for a program to break them.
 */
/* rig: suite=test-all kernel=stock load=cfa634-sim */
#include <fcntl.h>
#include <glob.h>
#include <linux/spi/spidev.h>
#include <poll.h>
#include <sys/ioctl.h>

#include "boards/pins.h"
#include "fixture.h"
#include "lines.h"

#define SAVE_TO_EEPROM "\t\005"

/* In microseconds: @low and @high make up the clock's period. */
struct waveform {
	int low;
	int high;
	int select_hold;
	int select_high;
	bool data_moves_as_clock_rises;
	int bits;
};

static const struct waveform lawful = {
	.low = 30, .high = 30, .select_hold = 60, .select_high = 60, .bits = 8
};

/* The order of the requested lines. */
enum { CLOCK = 1, DATA = 2, GATED_SELECT = 4, UNGATED_SELECT = 8 };

FIXTURE(spi) {
	struct lcd lcd;
	int outputs;
	int busy;
};

static int request_busy(const char *label)
{
	struct gpio_v2_line_request busy = {
		.offsets = { PIN_BUSY(0) },
		.num_lines = 1,
		.config.flags = GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_EDGE_FALLING,
	};

	return lines_request(label, &busy);
}

FIXTURE_SETUP(spi)
{
	const struct pairing *bare = pairing_named("cfa634-bare-pins");
	struct gpio_v2_line_request outputs = {
		.offsets = { PIN_CLOCK, PIN_DATA, PIN_SELECT(0), PIN_SELECT(1) },
		.num_lines = 4,
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
		.config.num_attrs = 1,
		.config.attrs[0].attr = { .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = 15 },
		.config.attrs[0].mask = 15,
	};

	ASSERT_EQ(0, lcd_plug(&self->lcd, bare, false));
	ASSERT_EQ(0, sim_connect(&self->lcd.sim));
	self->outputs = lines_request(bare->board, &outputs);
	self->busy = request_busy(bare->board);
	ASSERT_LE(0, self->outputs);
	ASSERT_LE(0, self->busy);
}

FIXTURE_TEARDOWN(spi)
{
	close(self->outputs);
	close(self->busy);
	EXPECT_TRUE(lcd_stop(&self->lcd));
}

static void send_byte(int outputs, u64 select, u8 byte, const struct waveform *wave)
{
	for (int bit = 0; bit < wave->bits; bit++) {
		u64 data = byte << bit & 0x80 ? DATA : 0;

		if (bit)
			lines_drive(outputs, CLOCK | (wave->data_moves_as_clock_rises ? DATA : 0),
				    CLOCK | data, wave->high);
		lines_drive(outputs, CLOCK | DATA | select, data,
			    bit < wave->bits - 1 ? wave->low : wave->select_hold);
	}
	lines_drive(outputs, CLOCK | select, CLOCK | select, wave->select_high);
}

static void send_bytes(int outputs, u64 select, const char *bytes, const struct waveform *wave)
{
	while (*bytes)
		send_byte(outputs, select, *bytes++, wave);
}

static bool is_high(int line)
{
	return lines_read(line, 1) == 1;
}

TEST_F(spi, reaches_only_the_selected_display)
{
	send_bytes(self->outputs, GATED_SELECT, "first", &lawful);
	send_bytes(self->outputs, UNGATED_SELECT, "2", &lawful);
	EXPECT_GLASS(&self->lcd, "first");
	EXPECT_TRUE(lcd_broke_no_rule(&self->lcd));
	self->lcd.sim.unit = 1;
	EXPECT_GLASS(&self->lcd, "2");
}

#define EXPECT_BREAKS(rule, bytes, ...) do {				\
	struct waveform wave = lawful;					\
									\
	__VA_ARGS__;							\
	send_bytes(self->outputs, GATED_SELECT, bytes, &wave);		\
	EXPECT_TRUE(lcd_broke_only(&self->lcd, rule));			\
} while (0)

TEST_F(spi, each_interval_is_checked)
{
	EXPECT_BREAKS("spi-clock-period", "\xff", wave.low = 10, wave.high = 10);
	EXPECT_BREAKS("spi-data-hold", "U", wave.data_moves_as_clock_rises = true);
	EXPECT_BREAKS("spi-select-hold", "U", wave.select_hold = 10);
	EXPECT_BREAKS("spi-select-high", "UU", wave.select_high = 10);
	EXPECT_BREAKS("spi-short-byte", "U", wave.bits = 7);
	EXPECT_BREAKS("spi-clock-phase", "U", wave.low = 0, wave.high = 60);
}

TEST_F(spi, a_sender_that_ignores_busy_is_caught)
{
	struct pollfd fall = { .fd = self->busy, .events = POLLIN };

	send_bytes(self->outputs, GATED_SELECT, SAVE_TO_EEPROM "0123456789012345678901234567890",
		   &lawful);
	EXPECT_FALSE(is_high(self->busy));
	send_bytes(self->outputs, GATED_SELECT, "1", &lawful);
	EXPECT_TRUE(is_high(self->busy));
	ASSERT_EQ(0, sim_look(&self->lcd.sim, &self->lcd.state));
	EXPECT_EQ(0, self->lcd.state.rules.count);

	send_bytes(self->outputs, GATED_SELECT, "2", &lawful);
	EXPECT_EQ(0, poll(&fall, 1, 500));
	EXPECT_EQ(1, poll(&fall, 1, 500));
	EXPECT_FALSE(is_high(self->busy));
	EXPECT_TRUE(lcd_broke_only(&self->lcd, "spi-sent-while-busy"));
}

TEST_F(spi, without_busy_the_rate_is_limited)
{
	struct waveform slow = lawful;

	self->lcd.sim.unit = 1;
	slow.select_high = 520;
	send_bytes(self->outputs, UNGATED_SELECT, "slow enough", &slow);
	EXPECT_TRUE(lcd_broke_no_rule(&self->lcd));
	send_bytes(self->outputs, UNGATED_SELECT, "too fast without busy", &lawful);
	EXPECT_TRUE(lcd_broke_only(&self->lcd, "spi-rate-without-busy"));
}

LCD_FIXTURE_UNCONNECTED(pins,
			ON_BOARD("cfa634-bare-pins") || ON_BOARD("cfa634-bare-sleeping-pins"));

TEST_F(pins, busy_sticks_and_its_fall_interrupts)
{
	struct sim_faults stuck = { .flags = SIM_FAULT_BUSY_STUCK };
	struct pollfd fall = { .events = POLLIN };

	ASSERT_EQ(0, sim_connect(&self->lcd.sim));
	fall.fd = request_busy(variant->pairing.board);
	ASSERT_EQ(0, sim_set_faults(&self->lcd.sim, &stuck));
	EXPECT_TRUE(is_high(fall.fd));
	EXPECT_EQ(0, poll(&fall, 1, 100));
	ASSERT_EQ(0, sim_set_faults(&self->lcd.sim, NULL));
	EXPECT_EQ(1, poll(&fall, 1, 100));
	EXPECT_FALSE(is_high(fall.fd));
	close(fall.fd);
}

LCD_FIXTURE_UNCONNECTED(controller, ON_BOARD("cfa634-spidev"));

static int transfer(const char *bytes, u32 speed_hz, u16 hold_us, u8 mode)
{
	struct spi_ioc_transfer message = {
		.tx_buf = (uintptr_t)bytes,
		.len = strlen(bytes),
		.speed_hz = speed_hz,
		.delay_usecs = hold_us,
		.word_delay_usecs = 255,
	};
	glob_t nodes;
	int fd, err;

	if (glob("/dev/spidev*", 0, NULL, &nodes))
		return -ENODEV;
	fd = open(nodes.gl_pathv[0], O_RDWR);
	globfree(&nodes);
	if (ioctl(fd, SPI_IOC_WR_MODE, &mode) || ioctl(fd, SPI_IOC_WR_MAX_SPEED_HZ, &speed_hz))
		err = -errno;
	else
		err = ioctl(fd, SPI_IOC_MESSAGE(1), &message) < 0 ? -errno : 0;
	close(fd);
	sim_sleep_ns(SIM_MS);
	return err;
}

TEST_F(controller, meets_the_same_checks)
{
	struct sim_faults failing = { .flags = SIM_FAULT_LINK_ERROR };
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, sim_connect(&lcd->sim));
	ASSERT_EQ(0, transfer("o", 18181, 50, SPI_MODE_3));
	ASSERT_EQ(0, transfer("k", 18181, 50, SPI_MODE_3));
	EXPECT_GLASS(lcd, "ok");
	EXPECT_TRUE(lcd_broke_no_rule(lcd));

	ASSERT_EQ(0, transfer("U", 18200, 50, SPI_MODE_3));
	EXPECT_TRUE(lcd_broke_only(lcd, "spi-clock-period"));
	ASSERT_EQ(0, transfer("U", 18181, 0, SPI_MODE_3));
	EXPECT_TRUE(lcd_broke_only(lcd, "spi-select-hold"));
	ASSERT_EQ(0, transfer("UU", 18181, 50, SPI_MODE_3));
	EXPECT_TRUE(lcd_broke_only(lcd, "spi-select-high"));
	ASSERT_EQ(0, transfer("U", 18181, 50, SPI_MODE_2));
	EXPECT_TRUE(lcd_broke_only(lcd, "spi-data-hold"));

	ASSERT_EQ(0, sim_set_faults(&lcd->sim, &failing));
	EXPECT_EQ(-EIO, transfer("U", 18181, 50, SPI_MODE_3));
}

TEST_HARNESS_MAIN
