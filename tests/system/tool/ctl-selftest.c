// SPDX-License-Identifier: GPL-2.0
/* cfa634ctl selftest, answered by comparing what it draws with the simulated glass */
/* rig: suite=test-all kernel=stock */
#include <fcntl.h>

#include "ctl.h"
#include "draw.h"
#include "faults.h"
#include "model/quirks.h"

#define PROMPT	"[y/n] "

struct session {
	pid_t tool;
	int answers;
	int questions;
	size_t length;
};

static struct session start_selftest(void)
{
	int in[2], out[2];
	pid_t tool;

	if (pipe2(in, O_CLOEXEC) || pipe2(out, O_CLOEXEC))
		abort();
	tool = fork();
	if (!tool) {
		dup2(in[0], STDIN_FILENO);
		dup2(out[1], STDOUT_FILENO);
		execlp("cfa634ctl", "cfa634ctl", "selftest", NULL);
		_exit(127);
	}
	close(in[0]);
	close(out[1]);
	return (struct session){ tool, in[1], out[0] };
}

/* Adds to said[] up to the next prompt, and returns what is new; or NULL at the end. */
static const char *next_question(struct session *session)
{
	const char *start = said + session->length;
	ssize_t count;

	do {
		count = read(session->questions, said + session->length,
			     sizeof(said) - 1 - session->length);
		session->length += count > 0 ? count : 0;
		said[session->length] = '\0';
	} while (count > 0 && !strstr(start, PROMPT));
	return count > 0 ? start : NULL;
}

/* To the eye, a drawn character is right if it is no letter or digit of ASCII. */
static bool passes_for(const struct sim_cell *cell, u32 drawn)
{
	if (drawn == ' ')
		return !dots_of(cell->dots);
	if (cell->ch == SIM_CHAR_CUSTOM)
		return dots_of(cell->dots) && (drawn > '}' || drawn == '\\' || drawn == '^');
	return cell->ch == drawn || (drawn == L'°' && cell->ch == L'⁰') ||
	       (drawn == L'µ' && cell->ch == L'μ');
}

static u32 take_character(const char **text)
{
	int length = __builtin_clz(~((u32)(u8)**text << 24));
	u32 character = (u8)*(*text)++ & 0xff >> length;

	while (--length > 0)
		character = character << 6 | (*(*text)++ & 0x3f);
	return character;
}

static bool shows_picture(const struct sim_glass *glass, const char *question)
{
	for (int row = 0; row < glass->rows; row++) {
		question = strstr(question, "\n│") + strlen("\n│");
		for (int column = 0; column < glass->columns; column++)
			if (!passes_for(&glass->cells[row][column], take_character(&question)))
				return false;
	}
	return glass->look.visible && glass->look.backlight;
}

static bool judge(struct lcd *lcd, const char *question)
{
	const struct sim_glass *glass = &lcd_look(lcd)->glass;

	if (strstr(question, "light off?"))
		return !glass->look.backlight || !glass->look.visible;
	if (strstr(question, "faded"))
		return !glass->look.contrast;
	if (strstr(question, "in any style"))
		return dots_of(glass->cells[0][0].dots) &&
		       dots_of(glass->cells[glass->rows - 1][6].dots) &&
		       !dots_of(glass->cells[1][3].dots);
	return shows_picture(glass, question);
}

/* Returns the exit status. */
static int answer_all(struct lcd *lcd)
{
	struct session session = start_selftest();
	const char *question;

	while ((question = next_question(&session)))
		dprintf(session.answers, "%s\n", judge(lcd, question) ? "y" : "No");
	close(session.answers);
	close(session.questions);
	return await_shell(session.tool);
}

static bool says(const char *words)
{
	if (!strstr(said, words))
		fprintf(stderr, "# no \"%s\" in:\n%s\n", words, said);
	return strstr(said, words);
}

LCD_FIXTURE(healthy, ONE_OF_EACH_MODEL || ON_BOARD("cfah2004l-16x2") ||
	    ON_BOARD("cfah2004l-40x4") || ON_BOARD("cfa634-i2c"));

TEST_F_TIMEOUT(healthy, passes_and_is_left_as_it_was, 300)
{
	struct lcd *lcd = &self->lcd;
	struct sim_glass scene;

	ASSERT_EQ(0, lcd_set(lcd, "refresh_ms", "50000") ?: lcd_set(lcd, "shortcuts", "0"));
	ASSERT_EQ(0, draw_scene(lcd));
	scene = lcd->state.glass;
	EXPECT_EQ(0, answer_all(lcd));
	EXPECT_TRUE(says("All is well") && says("  bars: right"));
	ASSERT_EQ(0, lcd_sync(lcd));
	EXPECT_TRUE(lcd_looks_like(lcd, &scene));
	EXPECT_STREQ("50000", lcd_get(lcd, "refresh_ms"));
	EXPECT_STREQ("0", lcd_get(lcd, "shortcuts"));
	EXPECT_EQ(0, lcd->state.counters.eeprom_writes);
}

LCD_FIXTURE(wrong_speed, ON_BOARD("cfa634-uart-wrong-speed"));

TEST_F(wrong_speed, is_named_with_its_cure)
{
	EXPECT_EQ(1, answer_all(&self->lcd));
	EXPECT_TRUE(says("wiring and speed: WRONG") && says("the overlay's baud=N"));
	ASSERT_EQ(0, lcd_sync(&self->lcd));
	EXPECT_TRUE(lcd_broke_only(&self->lcd, "wrong-baud"));
}

LCD_FIXTURE(contrary, ONE_PAIRING || ON_BOARD("cfa632-tty"));

TEST_F_TIMEOUT(contrary, each_fault_is_named_with_its_cure, 600)
{
	static const struct {
		enum sim_quirk quirk;
		const char *verdict, *now, *parameter, *option;
	} faults[] = {
#define NO_SHORTCUTS "echo 0 >/sys/class/cfa634/cfa634/shortcuts", "no_shortcuts", "--no-shortcuts"
		{ SIM_QUIRK_LAZY_WRAP, "wrap at once: WRONG, but cured", NO_SHORTCUTS },
		{ SIM_QUIRK_BACKSPACE_STOPS, "backspace: WRONG, but cured", NO_SHORTCUTS },
		{ SIM_QUIRK_LINE_FEED_STOPS, "line feed: WRONG, but cured", NO_SHORTCUTS },
		{ SIM_QUIRK_OLD_ROM, "ROM: WRONG, but cured", "echo ascii >", "rom=ascii",
		  "--rom" },
	};
	bool on_tty = variant->pairing.link == LINK_TTY;

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		ASSERT_EQ(0, sim_set_quirks(&self->lcd.sim, 1ULL << faults[i].quirk));
		EXPECT_EQ(1, answer_all(&self->lcd));
		EXPECT_TRUE(says(faults[i].verdict) && says(faults[i].now) &&
			    says(on_tty ? faults[i].option : faults[i].parameter));
		EXPECT_EQ(NULL, strstr(said, "No setting cures"));
	}
}

LCD_FIXTURE(rom, ON_BOARD("cfah2004l-i2c") || ON_BOARD("cfah2004l-a02") ||
	    ON_BOARD("cfah2004l-cyrillic"));

TEST_F_TIMEOUT(rom, is_named_whichever_other_the_driver_was_told, 300)
{
	static const char *const roms[] = { "a00", "a02", "cyrillic" };
	struct lcd *lcd = &self->lcd;
	char right[16], now[64], for_good[64];

	snprintf(right, sizeof(right), "%.15s", lcd_get(lcd, "rom"));
	snprintf(now, sizeof(now), "echo %s >/sys/class/cfa634/cfa634/rom", right);
	snprintf(for_good, sizeof(for_good), "add rom=%s to the overlay", right);
	for (size_t i = 0; i < ARRAY_SIZE(roms); i++) {
		if (!strcmp(roms[i], right))
			continue;
		ASSERT_EQ(0, lcd_set(lcd, "rom", roms[i]));
		EXPECT_EQ(1, answer_all(lcd));
		EXPECT_TRUE(says("ROM: WRONG, but cured") && says(now) && says(for_good));
		EXPECT_EQ(NULL, strstr(said, "WRONG\n"));
		EXPECT_STREQ(roms[i], lcd_get(lcd, "rom"));
	}
}

LCD_FIXTURE(cut_short, ONE_PAIRING);

TEST_F(cut_short, by_ctrl_c_or_the_end_of_the_answers_it_puts_all_back)
{
	struct cfa634_marquee marquee = { 1, 6, 10000, .text = "moving" };
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_ioctl(lcd, CFA634_IOC_MARQUEE, &marquee) ?: lcd_print(lcd, "mine"));
	for (int interrupt = 0; interrupt < 2; interrupt++) {
		struct session session = start_selftest();

		ASSERT_NE(NULL, next_question(&session));
		dprintf(session.answers, "perhaps\n");
		ASSERT_STREQ("Does the display show this? " PROMPT, next_question(&session));
		EXPECT_STREQ("0", lcd_get(lcd, "shortcuts"));
		if (interrupt)
			kill(session.tool, SIGINT);
		close(session.answers);
		EXPECT_EQ(interrupt ? -1 : 1, await_shell(session.tool));
		close(session.questions);

		ASSERT_EQ(0, lcd_sync(lcd));
		EXPECT_GLASS(lcd, "mine\nmoving");
		EXPECT_STREQ("1", lcd_get(lcd, "shortcuts"));
		EXPECT_STREQ("30000", lcd_get(lcd, "refresh_ms"));
	}
	ASSERT_EQ(0, lcd_print(lcd, "!"));
	EXPECT_TRUE(lcd_shows_within(lcd, "mine!\noving", 11 * SIM_SECOND));
}

TEST_HARNESS_MAIN
