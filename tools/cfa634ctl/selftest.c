// SPDX-License-Identifier: GPL-2.0
/*
 * The selftest command shows a series of screens and asks whether each looks right. If
 * one does not, it looks for a setting that fixes it.
 */
#include <ctype.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "memory.h"
#include "selftest.h"

#define MOST_TRIALS	32

enum verdict { NOT_TRIED, RIGHT, CURED, WRONG };

/*
 * The driver restores the screen, backlight and contrast when the device is closed.
 * This program must restore the settings below itself.
 */
enum setting { SHORTCUTS, ROM_NAME, REFRESH, SETTINGS };
static const char *const setting_names[] = { "shortcuts", "rom", "refresh_ms" };
static struct attribute as_found[SETTINGS];

static struct display display;
static struct attribute contrast;
/* The "rom" setting in use: the original one, until a test finds that another is right */
static const char *rom;
static enum verdict verdicts[MOST_TRIALS];

/* This is also called from a signal handler. */
static void put_settings_back(void)
{
	for (int i = 0; i < SETTINGS; i++)
		write_attribute(display.folder, setting_names[i], as_found[i].text);
}

static void restore_and_stop(int number)
{
	put_settings_back();
	signal(number, SIG_DFL);
	raise(number);
}

static void borrow_display(void)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };

	for (int i = 0; i < SETTINGS; i++)
		as_found[i] = read_attribute(display.folder, setting_names[i]);
	if (!as_found[SHORTCUTS].size)
		fail("%s has no 'shortcuts'; name a node like /dev/cfa634, or update the driver",
		     display.path);
	rom = as_found[ROM_NAME].text;
	contrast = read_attribute(display.folder, "contrast");

	atexit(put_settings_back);
	for (size_t i = 0; i < sizeof(signals) / sizeof(*signals); i++)
		signal(signals[i], restore_and_stop);
	/* Turn off the periodic refresh, which could correct a screen as the user looks at it. */
	set_attribute(&display, "refresh_ms", "0");
	do_ioctl(&display, CFA634_IOC_BORROW, NULL);
	set_attribute(&display, "visible", "1");
}

static bool ask(const char *question)
{
	char *line = NULL, answer;
	size_t size = 0;

	do {
		printf("%s [y/n] ", question);
		fflush(stdout);
		if (getline(&line, &size, stdin) < 0)
			fail("the answers ended; run selftest in a terminal");
		answer = tolower((unsigned char)line[strspn(line, " \t")]);
	} while (answer != 'y' && answer != 'n');
	free(line);
	return answer == 'y';
}

static bool looks_right(const struct trial *trial, bool shortcuts, const char *with_rom)
{
	set_attribute(&display, "shortcuts", shortcuts ? "1" : "0");
	set_attribute(&display, "rom", with_rom);
	if (display.info.features & CFA634_FEATURE_BACKLIGHT)
		set_attribute(&display, "backlight", "100");
	if (contrast.size)
		set_attribute(&display, "contrast", contrast.text);
	reset_screen(&display);
	trial->draw(&display);
	print_and_sync(&display, "%s", "");
	print_screen(&display);
	return ask(trial->question ?: "Does the display show this?");
}

static bool find_rom(const struct trial *trial)
{
	static const char *const usual[] = { "standard", "ascii", NULL };
	static const char *const hd44780[] = { "a00", "a02", "cyrillic", "ascii", NULL };

	for (const char *const *each = family_of(&display.info) == HD44780 ? hd44780 : usual;
	     *each; each++) {
		if (!strcmp(*each, rom))
			continue;
		printf("\nThe same, with rom=%s:\n", *each);
		if (looks_right(trial, false, *each)) {
			rom = *each;
			return true;
		}
	}
	return false;
}

static enum verdict run_trial(const struct trial *trial)
{
	printf("\n%s:\n", trial->name);
	if (looks_right(trial, trial->suspect == SHORTCUT, rom))
		return RIGHT;
	if (trial->suspect == ROM)
		return find_rom(trial) ? CURED : WRONG;
	if (trial->suspect != SHORTCUT)
		return WRONG;
	puts("\nThe same, without shortcuts:");
	return looks_right(trial, false, rom) ? CURED : WRONG;
}

static bool any_verdict(enum suspect suspect, enum verdict verdict)
{
	for (int i = 0; trials[i].name; i++)
		if (trials[i].suspect == suspect && verdicts[i] == verdict)
			return true;
	return false;
}

static bool link_is(const char *name)
{
	return !strcmp(display.info.link, name);
}

static void advise_on_wiring(void)
{
	puts("- The wiring or the speed is wrong. Check the power, the contrast and each wire.");
	puts("  The other screens were left out: run selftest again afterwards.");
	if (link_is("uart") || link_is("tty"))
		printf("  Give the speed that the display's switches set, as %s,\n"
		       "  and check its polarity jumpers or inverter.\n",
		       link_is("tty") ? "'attach --speed N'" : "the overlay's baud=N");
	else if (link_is("spi"))
		puts("  Close JPA, and try the overlay's speed=8000.");
	else if (link_is("gpio"))
		puts("  Close JPA. For a slow level shifter, try the overlay cfa634-spi instead.");
	else if (link_is("i2c") && family_of(&display.info) == HD44780)
		puts("  Turn the backpack's trimmer. Some backpacks need the overlay's *_pin=N.");
	else if (link_is("i2c"))
		puts("  The bus must run at 100 kHz or less: 'cfa634ctl doctor' checks that.");
	if (has_two_controllers(&display.info))
		puts("  If the halves are swapped or one is blank, check both enable wires.");
	if (family_of(&display.info) == HD44780)
		puts("  An OLED module needs the overlay's ws0010, and then a power cut.");
}

/* Prints how to set @attribute to @value now, and how to make that permanent. */
static void advise_setting(const char *attribute, const char *value, const char *parameter,
			   const char *option)
{
	printf("  Now:      echo %s >/sys/class/cfa634/%s/%s\n", value, basename(display.folder),
	       attribute);
	if (link_is("tty"))
		printf("  For good: give 'attach' %s, as in OPTIONS of /etc/default/cfa634-TTY\n",
		       option);
	else if (!*link_name(display.folder, "device/of_node"))
		puts("  For good: run that after each write to new_device");
	else
		printf("  For good: add %s to the overlay's parameters\n", parameter);
}

static void advise(void)
{
	puts("\nWhat to do:");
	if (any_verdict(WIRING, WRONG))
		advise_on_wiring();
	if (any_verdict(ROM, CURED)) {
		puts("- The display has another ROM than the driver was told.");
		advise_setting("rom", rom, format("rom=%s", rom), format("--rom %s", rom));
	}
	if (any_verdict(SHORTCUT, CURED)) {
		puts("- The display disagrees with its data sheet. Turn the shortcuts off.");
		advise_setting("shortcuts", "0", "no_shortcuts", "--no-shortcuts");
	}
	if (any_verdict(LEVEL, WRONG))
		puts("- A level does not follow. If it is the light, check its supply.");
	if (any_verdict(ROM, WRONG) || any_verdict(SHORTCUT, WRONG))
		puts("- No setting cures the rest. Please report it, with a photograph.");
}

static void report(void)
{
	static const char *const words[] = { "", "right", "WRONG, but cured", "WRONG" };
	struct utsname system;

	uname(&system);
	printf("\nReport, to paste into a bug:\n  cfa634ctl " VERSION ", Linux %s %s\n",
	       system.release, system.machine);
	printf("  %s %ux%u on %s, features %#x, shortcuts %s, rom %s\n", display.info.model,
	       display.info.columns, display.info.rows, display.info.link, display.info.features,
	       as_found[SHORTCUTS].text, as_found[ROM_NAME].text);
	for (int i = 0; trials[i].name; i++)
		if (verdicts[i])
			printf("  %s: %s\n", trials[i].name, words[verdicts[i]]);
}

static void run_selftest(const struct call *call)
{
	bool healthy = true;

	display = open_display(call, O_RDWR, 0);
	borrow_display();
	puts("Each screen is drawn here as the display should show it; shapes are only rough.\n"
	     "Stop any program that writes to the display first.");
	for (int i = 0; trials[i].name && !any_verdict(WIRING, WRONG); i++) {
		if (!(trials[i].families & family_of(&display.info)) ||
		    trials[i].feature & ~display.info.features)
			continue;
		verdicts[i] = run_trial(&trials[i]);
		healthy &= verdicts[i] == RIGHT;
	}

	if (healthy)
		puts("\nAll is well.");
	else
		advise();
	report();
	exit(healthy ? EXIT_SUCCESS : EXIT_FAILURE);
}

const struct command selftest_command = {
	.name = "selftest",
	.summary = "Check, by your answers, that the glass shows what it should",
	.details = "Takes about two minutes, and ends with the setting that cures what failed.\n"
		   "It writes no EEPROM or flash, and puts the screen and the settings back.\n"
		   "A boot screen is not the driver's, and gives way to a blank one.\n",
	.run = run_selftest,
};
