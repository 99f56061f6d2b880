// SPDX-License-Identifier: GPL-2.0
/* Each switch of the simulated displays: the same input, with it off and on. */
/* rig: suite=test-all kernel=stock load=cfa634-sim */
#include "boards/pins.h"
#include "client/direct.h"
#include "fixture.h"
#include "lines.h"
#include "model/hd44780.h"
#include "model/parallel.h"

#define RESULT_SIZE	(SIM_TEXT_SIZE + SIM_MAX_RULES * SIM_NAME_SIZE)
#define PAD_19		"                   "
#define DIRECT		"\x1e\1"
#define MARQUEE		"\x16\0\6\x60"
#define BAR		"\x12\0\xff\0\1\x09\0"
#define DEFINE_A	"\x1b&\1AA\5....."
#define WAKE		"3332280801060c"

/* In any script, this byte lets a second pass. */
#define SECOND		"\xfe"

/*
 * @play gives the display the @script, and @see says what came of it. The names
 * of the rules that were broken follow that, each after a "!".
 */
struct contrast {
	enum sim_quirk quirk;
	void (*play)(struct sim_display *display, const char *script, size_t size);
	const char *script;
	size_t size;
	void (*see)(struct sim_display *display, char *result);
	const char *off;
	const char *on;
};

static struct sim_glass glass;
static u64 last_step_ns;

static void settle(struct sim_display *display)
{
	u64 began_ns = display->now_ns;

	sim_display_settle(display);
	last_step_ns = display->now_ns - began_ns;
}

static void bytes(struct sim_display *display, const char *script, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		if (script[i] == *SECOND)
			sim_display_advance(display, display->now_ns + SIM_SECOND);
		else if (script[i] == '~')
			sim_display_power(display, !display->powered, 0);
		else
			sim_display_receive(display, script[i], display->now_ns);
		settle(display);
	}
}

/* Hexadecimal digits on four wires; ":" changes register, and "!" leaves no time for the next. */
static void nibbles(struct sim_display *display, const char *script, size_t size)
{
	enum hd44780_register reg = HD44780_INSTRUCTION;

	for (; *script; script++) {
		if (*script == ':')
			reg = !reg;
		if (*script == ':' || *script == '!')
			continue;
		hd44780_write_nibble(display, reg, strtol((char[]){ *script, 0 }, NULL, 16));
		for (last_step_ns = 0; script[1] != '!' && sim_display_busy(display);) {
			sim_display_advance(display, display->now_ns + SIM_US);
			last_step_ns += SIM_US;
		}
	}
}

static void eight_wires(struct sim_display *display, const char *script, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		hd44780_write(display, HD44780_INSTRUCTION, script[i]);
		settle(display);
	}
	sim_direct_feed(display, "ok", 2);
}

/* Two strobes, each followed by as long a rest; @script is that time in nanoseconds. */
static void strobes(struct sim_display *display, const char *script, size_t size)
{
	struct sim_bus bus = { display, display->baud ? &sim_i80_timing : &sim_hd44780_timing };

	for (int edge = 1; edge <= 4; edge++)
		sim_bus_change(&bus, &(struct sim_wires){ .writing = edge % 2 },
			       edge * atoi(script));
}

/* A letter on the guest's SPI pins. Its data moves with each rise, or is "held" past it. */
static void spi_pins(struct sim_display *display, const char *script, size_t size)
{
	enum { CLOCK = 1, DATA = 2, SELECT = 4, ALL = 7, LETTER = '1' };
	struct gpio_v2_line_request pins = {
		.offsets = { PIN_CLOCK, PIN_DATA, PIN_SELECT(0) },
		.num_lines = 3,
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
		.config.num_attrs = 1,
		.config.attrs[0].attr = { .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = ALL },
		.config.attrs[0].mask = ALL,
	};
	bool held = !strcmp(script, "held"), brief = !strcmp(script, "brief");
	struct lcd lcd;

	if (lcd_plug(&lcd, pairing_named("cfa634-bare-pins"), false))
		return;
	if (!sim_set_quirks(&lcd.sim, display->quirks) && !sim_connect(&lcd.sim) &&
	    lines_request(lcd.pairing.board, &pins) >= 0) {
		for (int bit = 0; bit < 8; bit++) {
			lines_drive(pins.fd, ALL, LETTER << bit & 0x80 ? DATA : 0, 60);
			lines_drive(pins.fd, held || brief ? CLOCK : CLOCK | DATA,
				    CLOCK | (LETTER << bit & 0x40 ? DATA : 0), brief ? 3 : 30);
		}
		lines_drive(pins.fd, SELECT, SELECT, 60);
		close(pins.fd);
		sim_settle(&lcd.sim, &lcd.state);
		display->rules = lcd.state.rules;
		sim_direct_feed(display, &(u8){ lcd.state.glass.cells[0][0].code }, 1);
		sim_forget_rules(&lcd.sim);
	}
	lcd_stop(&lcd);
}

static void text(struct sim_display *display, char *result)
{
	sim_glass_text(&glass, result);
}

#define SEE(name, ...) \
static void name(struct sim_display *display, char *result) { sprintf(result, __VA_ARGS__); }

SEE(time_us, "%llu", last_step_ns / SIM_US)
SEE(cursor, "%u,%u", glass.look.cursor_column, glass.look.cursor_row)
SEE(slots, "%u %u", glass.cells[0][0].code, glass.cells[0][1].code)
SEE(boot, "mode %u, %u writes", glass.boot_mode, display->counters.eeprom_writes)
SEE(marquee, "%u at %u", glass.marquee.running, glass.marquee.offset_dots)
SEE(modes, "wrap %u, scroll %u", glass.wrap, glass.scroll)
SEE(backlight, "%u", glass.look.backlight)
SEE(attrs, "%u", glass.cells[0][0].attrs)
SEE(first, "%04x, visible %u", glass.cells[0][0].ch, glass.look.visible)

/* When busy is first high after a reset, and when it falls, in milliseconds. */
static void restart(struct sim_display *display, char *result)
{
	u64 began_ns = display->now_ns + SIM_SECOND;

	sim_display_reset(display, true, 0);
	sim_display_reset(display, false, began_ns);
	for (int busy = 1; busy >= 0; busy--) {
		if (sim_display_busy(display) != busy)
			sim_display_advance(display, sim_display_next_output(display));
		result += sprintf(result, "%llu ", (display->now_ns - began_ns) / SIM_MS);
	}
}

#define ROW(quirk, play, script, ...) \
	{ SIM_QUIRK_##quirk, play, script, sizeof(script) - 1, __VA_ARGS__ }

/* In bytes(), "~" turns the power off, or on again. */
static const struct contrast contrasts[] = {
	ROW(LATER_FIRMWARE, bytes, "\7\x15\1ab", text, "b", "ab"),
	ROW(LATER_FIRMWARE, bytes, "a\x16\xff\1d", text, "a", "d}"),
	ROW(LATER_FIRMWARE, bytes, "\t\4", boot, "mode 4, 1 writes", "mode 0, 1 writes"),
	ROW(OLD_ROM, bytes, "a$[\\\xfa\x80", text, "a¤ÄÖ[▩", "a$[��▩"),
	ROW(LAZY_WRAP, bytes, PAD_19 "a\rb", text, PAD_19 "a\nb", "b                  a"),
	ROW(LAZY_WRAP, bytes, PAD_19 "ab", text, PAD_19 "a\nb", PAD_19 "a\nb"),
	ROW(BACKSPACE_STOPS, bytes, "\n\b", cursor, "19,0", "0,1"),
	ROW(LINE_FEED_STOPS, bytes, "\x14\x11\2\3\n", cursor, "2,0", "2,3"),
	ROW(LINE_FEED_STOPS, bytes, "\x14\x11\x13\3a", cursor, "0,0", "0,3"),
	ROW(SCROLL_DROPS_DIRECT, bytes, "\nab\r" DIRECT "x\n\n\n", text, "xb", "ab"),
	ROW(DIRECT_AFTER_GLYPH, bytes, "\x19\0........a" DIRECT "b", text, "ab", "a"),
	ROW(DIRECT_AFTER_GLYPH, bytes, BAR DIRECT "a\n" DIRECT "b", text, "a▩\n b", "▩▩\nb"),
	ROW(DIRECT_STAYS, bytes, DIRECT "ab", text, "ab", "b"),
	ROW(MARQUEE_STAYS_TURNED, bytes, "abc" MARQUEE SECOND "\x16\xff\1\5", text, "abc", "bc"),
	ROW(MARQUEE_RESTARTS, bytes, MARQUEE SECOND MARQUEE, marquee, "1 at 6", "1 at 0"),
	ROW(CLEAR_STOPS_MARQUEE, bytes, MARQUEE "\f", marquee, "1 at 0", "0 at 0"),
	ROW(BAR_SLOTS_SWAPPED, bytes, BAR, slots, "0 1", "1 0"),
	ROW(FIGURE_MOVES_CURSOR, bytes, BAR, cursor, "0,0", "2,0"),
	ROW(FIGURE_MOVES_CURSOR, bytes, "a\x1c\0\0211", first, "0061, visible 1",
	    "0020, visible 1"),
	ROW(WRAP_OFF_AT_START, bytes, PAD_19 "ab", text, PAD_19 "a\nb", PAD_19 "a"),
	ROW(BOOT_SCREEN_KEEPS_MODES, bytes, "\x14\x18\t\5\t\3~~a", modes, "wrap 1, scroll 1",
	    "wrap 0, scroll 0"),
	ROW(BAD_PARAMETER_CLAMPS, bytes, "\x11\x40\x40", cursor, "0,0!bad-parameter",
	    "19,3!bad-parameter"),
	ROW(PREFIX_FORGOTTEN, bytes, "\x1bxyz", text, "z!bad-parameter", "xyz!bad-parameter"),
	ROW(COARSE_LEVELS, bytes, "\x0e\x63", backlight, "99", "96"),
	ROW(CFA_SLOW_BYTE, bytes, "a", time_us, "450", "900"),
	ROW(CFA_SLOW_CLEAR, bytes, "\f", time_us, "5000", "10000"),
	ROW(CFA_SLOW_CLEAR, bytes, BAR, time_us, "5000", "10000"),
	ROW(CFA_SLOW_CLEAR, bytes, "\x1f", time_us, "5000", "10000"),
	ROW(CFA_SLOW_SCROLL, bytes, "\n\n\n\n", time_us, "10000", "20000"),
	ROW(CFA_SLOW_SCROLL, bytes, "\x1c\0\0001", time_us, "10000", "20000"),
	ROW(CFA_SLOW_START, bytes, "~~", time_us, "500000", "1000000"),
	ROW(CFA_SLOW_START, bytes, "\x1a\x1a", time_us, "1000000", "2000000"),
	ROW(SPI_SLOW_PHASE, spi_pins, "brief", text, "1", "1!spi-clock-phase"),
	ROW(SPI_LATE_RISE, spi_pins, "moves", text, "1", "b"),
	ROW(SPI_LATE_RISE, spi_pins, "held", text, "1", "1"),

	ROW(DEFINE_NEEDS_RAM_FONT, bytes, DEFINE_A "\x1b%1A", text, "▩", "A"),
	ROW(DEFINE_REACHES_ROM_TEXT, bytes, "AB" DEFINE_A, text, "AB", "▩B"),
	ROW(BLANKS_UNDERLINED, bytes, "\x1bU\f", attrs, "0", "1"),
	ROW(NUL_PRINTS, bytes, "a\0b", text, "ab", "a b"),
	ROW(MODE_END_PRINTS, bytes, "\x1f(e\2OUT", text, "", "OUT!wrong-mode"),
	ROW(MAGNIFIED_STEPS_ONE, bytes, "\x1f(g@\2\2a", cursor, "2,0", "1,0"),
	ROW(VFD_SLOW_BYTE, bytes, "a", time_us, "30", "60"),
	ROW(VFD_SLOW_CLEAR, bytes, "\f", time_us, "530", "1030"),
	ROW(VFD_SLOW_START, bytes, "~~", time_us, "500000", "1000000"),
	ROW(VFD_SLOW_START, bytes, "\x1f(e\1IN\x1f(e\2OUT", time_us, "100000", "400000"),
	ROW(VFD_SLOW_START, bytes, "", restart, "0 100 ", "100 400 "),
	ROW(I80_SLOW, strobes, "199", text, "", "!pulse-width!cycle-time"),
	ROW(I80_SLOW, strobes, "200", text, "", ""),

	ROW(SLOW_CLONE, nibbles, WAKE "01", time_us, "1530", "4100"),
	ROW(SLOW_CLONE, nibbles, WAKE ":61", time_us, "43", "62"),
	ROW(SLOW_CLONE, nibbles, WAKE "8301", cursor, "0,0", "3,0"),
	ROW(SLOW_CLONE, strobes, "749", text, "", "!cycle-time"),
	ROW(CLEAR_WRITES_ZEROS, nibbles, WAKE, first, "0020, visible 1", "25a9, visible 1"),
	ROW(CLEAR_KEEPS_ENTRY_MODE, nibbles, WAKE "040181:6162", text, " ab", "ba"),
	ROW(UNWIRED_PINS_LOW, nibbles, "33320cc0:61", text, "\na", ""),
	ROW(LAYOUT_SHOWS_AT_ONCE, nibbles, WAKE "c0:61:20", text, "\na", ""),
	ROW(WS0010, nibbles, WAKE "01", time_us, "1530", "6200"),
	ROW(WS0010, nibbles, "2280c:61", text, "a!not-initialised", "a"),
	ROW(WS0010, nibbles, WAKE WAKE, first, "0020, visible 1",
	    "fffd, visible 1!oled-initialised-again"),
	ROW(WS0010, nibbles, WAKE "8517", cursor, "6,0", "5,0"),
	ROW(WS0010, nibbles, WAKE "13", first, "0020, visible 1", "0020, visible 0"),
	ROW(WS0010, nibbles, WAKE "01!06", text, "!write-while-busy", "!write-while-busy"),
	ROW(WS0010, eight_wires, "\x38\x38\x38\x08\1\6\x0c\2\x38", text, "ok", "ok"),
};

static const char *outcome(const struct contrast *contrast, bool on)
{
	static char result[RESULT_SIZE];
	struct sim_display *display = sim_direct_new(sim_quirks[contrast->quirk].model);

	if (!display)
		return "no such model";
	display->quirks = (u64)on << contrast->quirk;
	contrast->play(display, contrast->script, contrast->size);
	sim_display_render(display, &glass);
	contrast->see(display, result);
	for (unsigned int i = 0; i < display->rules.count; i++)
		sprintf(result + strlen(result), "!%s", display->rules.broken[i].name);
	free(display);
	return result;
}

TEST(each_switch_gives_the_other_answer)
{
	u64 shown = 0;

	for (size_t i = 0; i < ARRAY_SIZE(contrasts); i++) {
		const struct contrast *contrast = &contrasts[i];
		const char *name = sim_quirks[contrast->quirk].name;

		EXPECT_STREQ(contrast->off, outcome(contrast, false))
			TH_LOG("row %zu, without %s", i, name);
		EXPECT_STREQ(contrast->on, outcome(contrast, true))
			TH_LOG("row %zu, with %s", i, name);
		if (strcmp(contrast->off, contrast->on))
			shown |= 1ULL << contrast->quirk;
	}
	for (int quirk = 0; quirk < SIM_QUIRKS; quirk++) {
		EXPECT_EQ(1, shown >> quirk & 1)
			TH_LOG("nothing shows what %s changes", sim_quirks[quirk].name);
	}
}

TEST(five_zeros_resynchronise_the_oled_from_anywhere)
{
	char script[64] = "000002280cc0:61";
	struct contrast contrast = { SIM_QUIRK_WS0010, nibbles, script, .see = text };

	EXPECT_STREQ("\na", outcome(&contrast, true));
	for (int stray = 0; stray < 16; stray++) {
		sprintf(script, WAKE "c0:61:%x0!0!0!0!0!228c1:62", stray);
		EXPECT_STREQ("\nab", outcome(&contrast, true));
		sprintf(script, WAKE "c0:61:c%x0!0!0!0!0!228c1:62", stray);
		EXPECT_STREQ("\nab", outcome(&contrast, true));
	}
}

TEST_HARNESS_MAIN
