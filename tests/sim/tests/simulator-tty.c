// SPDX-License-Identifier: GPL-2.0
/* The simulated serial ports, without the driver: they take real time, and their checks bite. */
/* rig: suite=test-all kernel=stock load=cfa634-sim */
#include <sys/ioctl.h>
#include <termios.h>

#include "fixture.h"

#define SAVE_TO_EEPROM "\t\005"

LCD_FIXTURE_UNCONNECTED(tty, ON_BOARD("cfa634-tty"));
LCD_FIXTURE_UNCONNECTED(powered_tty, ON_BOARD("cfa634-tty-port-powered"));

static int open_port(struct lcd *lcd, unsigned int baud)
{
	lcd->tty = sim_connect(&lcd->sim) ?: lcd_open_tty(&lcd->sim, baud);
	return lcd->tty < 0 ? lcd->tty : 0;
}

static int send_text(struct lcd *lcd, const char *text)
{
	return write_all(lcd->tty, text, strlen(text)) ?: sim_drain(&lcd->sim, &lcd->state);
}

TEST_F(tty, takes_ten_bit_times_a_byte)
{
	struct lcd *lcd = &self->lcd;
	const struct sim_watch *watch;
	int queued;

	ASSERT_EQ(0, open_port(lcd, 19200));
	ASSERT_EQ(0, sim_watch(&lcd->sim));
	ASSERT_EQ(48, dprintf(lcd->tty, "%48s", "end"));
	ASSERT_EQ(0, ioctl(lcd->tty, TIOCOUTQ, &queued));
	EXPECT_GT(queued, 0);
	ASSERT_EQ(0, tcdrain(lcd->tty));

	watch = sim_watched(&lcd->sim);
	ASSERT_NE(NULL, watch);
	EXPECT_EQ(48, watch->byte_count);
	EXPECT_EQ(48 * (10 * SIM_SECOND / 19200), watch->last_byte_ns - watch->first_bit_ns);
	EXPECT_GLASS(lcd, "\n\n     end");
}

TEST_F(tty, a_burst_after_a_save_overflows)
{
	ASSERT_EQ(0, open_port(&self->lcd, 19200));
	ASSERT_LT(0, dprintf(self->lcd.tty, SAVE_TO_EEPROM "%064d", 0));
	ASSERT_EQ(0, sim_drain(&self->lcd.sim, &self->lcd.state));
	EXPECT_TRUE(lcd_broke_no_rule(&self->lcd));
	ASSERT_LT(0, dprintf(self->lcd.tty, SAVE_TO_EEPROM "%065d", 0));
	ASSERT_EQ(0, tcdrain(self->lcd.tty));
	EXPECT_TRUE(lcd_broke_only(&self->lcd, "buffer-overflow"));
}

TEST_F(tty, the_wrong_speed_is_noticed)
{
	ASSERT_EQ(0, open_port(&self->lcd, 9600));
	ASSERT_EQ(0, send_text(&self->lcd, "x"));
	EXPECT_TRUE(lcd_broke_only(&self->lcd, "wrong-baud"));
	EXPECT_GLASS(&self->lcd, "");
}

TEST_F(tty, spoils_the_chosen_bytes)
{
	struct sim_faults faults = {
		.drop_nth = 2, .double_nth = 3, .flip_nth = 5, .flip_mask = 'a' - 'A'
	};

	ASSERT_EQ(0, sim_prepare(&self->lcd.sim, "old ", 4));
	ASSERT_EQ(0, open_port(&self->lcd, 19200));
	ASSERT_EQ(0, sim_set_faults(&self->lcd.sim, &faults));
	ASSERT_EQ(0, send_text(&self->lcd, "abcdef"));
	EXPECT_GLASS(&self->lcd, "old accdEf");
	EXPECT_EQ(3, self->lcd.state.faults_made);
}

TEST_F(tty, fails_stalls_and_hangs_up)
{
	struct sim_faults failing = { .flags = SIM_FAULT_LINK_ERROR };
	struct sim_faults stalled = { .flags = SIM_FAULT_NEVER_DRAINS };
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, open_port(lcd, 19200));
	ASSERT_EQ(0, sim_set_faults(&lcd->sim, &failing));
	EXPECT_EQ(-EIO, write_all(lcd->tty, "lost", 4));

	ASSERT_EQ(0, sim_set_faults(&lcd->sim, &stalled));
	ASSERT_EQ(0, write_all(lcd->tty, "late", 4));
	sim_sleep_ns(SIM_SECOND);
	EXPECT_EQ(4, lcd_look(lcd)->port_queued);
	ASSERT_EQ(0, sim_set_faults(&lcd->sim, NULL));
	EXPECT_TRUE(lcd_shows_within(lcd, "late", SIM_SECOND));

	ASSERT_EQ(0, sim_hang_up(&lcd->sim));
	EXPECT_EQ(-EIO, write_all(lcd->tty, "gone", 4));
}

TEST_F(tty, outlives_its_board)
{
	int tty;

	ASSERT_EQ(0, open_port(&self->lcd, 19200));
	tty = dup(self->lcd.tty);
	EXPECT_TRUE(lcd_stop(&self->lcd));
	EXPECT_EQ(-EIO, write_all(tty, "gone", 4));
	close(tty);
}

TEST_F(powered_tty, lives_while_the_port_is_open)
{
	struct lcd *lcd = &self->lcd;

	EXPECT_FALSE(lcd_look(lcd)->glass.powered);
	ASSERT_EQ(0, open_port(lcd, 19200));
	ASSERT_EQ(0, send_text(lcd, "early"));
	EXPECT_TRUE(lcd_broke_only(lcd, "byte-while-starting"));
	ASSERT_EQ(0, send_text(lcd, "now"));
	EXPECT_GLASS(lcd, "now");
	EXPECT_EQ(TIOCM_DTR | TIOCM_RTS, lcd->state.port_lines);
	ASSERT_EQ(0, lcd_disconnect(lcd));
	EXPECT_FALSE(lcd_look(lcd)->glass.powered);
}

TEST(every_board_plugs_in_and_out)
{
	for (const struct pairing *pairing = pairings; pairing->board; pairing++) {
		struct lcd lcd;

		ASSERT_EQ(0, lcd_plug(&lcd, pairing, false))
			TH_LOG("for %s", pairing->board);
		/* These boards' glass is the controller's memory, which has another shape. */
		if (!strstr(pairing->board, "hd44780-16x")) {
			EXPECT_EQ(pairing->columns, lcd_look(&lcd)->glass.columns);
			EXPECT_EQ(pairing->rows, lcd.state.glass.rows);
		}
		for (int round = 0; round < 2; round++) {
			EXPECT_EQ(0, sim_connect(&lcd.sim));
			EXPECT_EQ(pairing->link == LINK_SERDEV,
				  !access("/sys/bus/serial/devices/serial0-0", F_OK));
			EXPECT_EQ(0, sim_disconnect(&lcd.sim));
		}
		EXPECT_TRUE(lcd_stop(&lcd));
	}
}

TEST(thirty_two_ttys_at_once)
{
	struct sim_state state;
	struct sim sim;

	ASSERT_EQ(32, sim_plug(&sim, "cfa634-32-ttys", false));
	ASSERT_EQ(0, sim_connect(&sim));
	for (sim.unit = 0; sim.unit < 32; sim.unit++)
		ASSERT_EQ(1, dprintf(lcd_open_tty(&sim, 19200), "%c", '(' + sim.unit / 2));
	for (sim.unit = 0; sim.unit < 32; sim.unit++) {
		ASSERT_EQ(0, sim_drain(&sim, &state));
		EXPECT_EQ('(' + sim.unit / 2, state.glass.cells[0][0].ch);
		EXPECT_EQ(1, state.counters.bytes);
	}
}

TEST_HARNESS_MAIN
