// SPDX-License-Identifier: GPL-2.0
/* rig: kernel=sanitizer suite=test-all soak timeout=1800 */
/*
 * Each allocation of a probe fails in turn, and so does each request for a GPIO.
 * Only "make soak" tries every allocation. The other rounds take a seeded sample.
 *
 * No report is excused. The one allocation that makes the kernel warn by itself
 * is spared instead: see spared_function().
 */
#include <ctype.h>
#include <fcntl.h>
#include <glob.h>
#include <sys/syscall.h>

#include "binding.h"
#include "faults.h"
#include "fixture.h"
#include "lines.h"

#define DEBUGFS		"/sys/kernel/debug"
#define STACK_DEPTH	"32"
#define BOARD_PINS	24
#define LIMIT_S		3000

struct range {
	unsigned long start;
	unsigned long end;
};

/* The code of the kernel's first function of that name, or of the module "[cfa634]". */
static struct range code_of(const char *name)
{
	FILE *symbols = fopen("/proc/kallsyms", "r");
	struct range range = {};
	bool in_it = false;
	char line[256];

	while (symbols && fgets(line, sizeof(line), symbols)) {
		char *rest, *last;
		unsigned long address = strtoul(line, &rest, 16);

		if (in_it && *name != '[') {
			range.end = address;
			break;
		}
		last = rest + strcspn(rest, "\n");
		*last = '\0';
		last -= strlen(name);
		in_it = last > rest && isspace(last[-1]) && !strcmp(last, name) &&
			tolower(rest[1]) == 't';
		if (in_it && (!range.start || address < range.start))
			range.start = address;
		if (in_it && address > range.end)
			range.end = address;
	}
	if (symbols)
		fclose(symbols);
	return range;
}

static int write_number(const char *folder, const char *name, unsigned long number)
{
	char text[24];

	snprintf(text, sizeof(text), "%lu", number);
	return write_file(folder, name, text);
}

/* Counts only what is allocated under @code, and not under @spared. */
static int aim_at(struct range code, struct range spared)
{
	static const char *const kinds[] = {
		DEBUGFS "/failslab", DEBUGFS "/fail_page_alloc", DEBUGFS "/fail_usercopy",
	};
	int err = 0;

	if (!code.start || !spared.start)
		return -ENOENT;

	for (size_t i = 0; i < ARRAY_SIZE(kinds) && !err; i++)
		err = write_file(kinds[i], "stacktrace-depth", STACK_DEPTH) ?:
		      write_number(kinds[i], "require-start", code.start) ?:
		      write_number(kinds[i], "require-end", code.end) ?:
		      write_number(kinds[i], "reject-start", spared.start) ?:
		      write_number(kinds[i], "reject-end", spared.end);
	return err ?: write_file(kinds[0], "ignore-gfp-wait", "N");
}

/*
 * Serdev opens a tty without tty_mutex, which the tty core warns of if N_TTY then
 * fails to open. Elsewhere, leaving out kmemleak's own allocations saves time.
 */
static const char *spared_function(bool opens_serdev)
{
	return opens_serdev ? "tty_ldisc_setup" : "__alloc_object";
}

static int fail_nth(int nth)
{
	return write_number("/proc/thread-self", "fail-nth", nth);
}

/* The number of the allocation to fail after the @nth. */
static int next_to_fail(struct rng *rng, int nth)
{
	return nth + rng_between(rng, 1, soak_rounds(15, 7, 1));
}

/* Disarms it, and returns whether the failure was reached. */
static bool has_failed(void)
{
	char left[16];

	return !read_file("/proc/thread-self", "fail-nth", left, sizeof(left)) && !fail_nth(0) &&
	       !strcmp(left, "0");
}

static bool exists(const char *pattern)
{
	glob_t found;
	bool any = !glob(pattern, 0, NULL, &found);

	globfree(&found);
	return any;
}

/* kmemleak looks for the rest, once the module has gone. */
static bool nothing_is_left(void)
{
	return !exists(LCD_CLASS "/*") && !exists("/sys/class/backlight/*") &&
	       !exists("/sys/class/graphics/*") && !exists(DEBUGFS "/cfa634/*") &&
	       access("/dev/cfa634", F_OK) && access("/dev/cfa634-native", F_OK) &&
	       access("/dev/ttyLCD0", F_OK) && access("/dev/ttyCFA0", F_OK);
}

static bool works(struct lcd *lcd, struct binding *binding, int number)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", number);
	/* A bus's child may have got another name, but the display must have its old one. */
	return !binding_find(binding, lcd) && !lcd_reopen(lcd, binding) &&
	       !lcd_print(lcd, text) && lcd_shows(lcd, text);
}

static bool has_interrupt(const struct binding *binding)
{
	char command[2 * BINDING_PATH_SIZE];

	snprintf(command, sizeof(command), "grep -q %s /proc/interrupts",
		 basename(binding->device));
	return !system(command);
}

/* A bus stays bound without its display, and so does a tty whose second display failed. */
static void unbind_what_is_left(struct lcd *lcd, const struct binding *binding)
{
	close(lcd->fd);
	lcd->fd = -1;
	lcd_unbind(lcd, binding);
}

LCD_FIXTURE(allocation, ONE_OF_EACH_LINK || ON_BOARD("cfa634-gpio-sleeping"));
LCD_FIXTURE(gpio, ALL_PAIRINGS && (pairing->link >= LINK_SPI_GPIO || pairing->busy_wire) &&
	    !ON_BOARD("cu24043-uart-cts") && !pairing->i2c_khz);

TEST_F_TIMEOUT(allocation, fails_at_each_in_turn, LIMIT_S)
{
	struct rng rng = rng_seeded(pairing_named(variant->pairing.board) - pairings);
	int nth = 0, tried = 0, refused = 0, polled = 0;
	struct lcd *lcd = &self->lcd;
	struct binding binding;
	bool failed;

	ASSERT_EQ(0, binding_find(&binding, lcd));
	ASSERT_EQ(0, aim_at(code_of("[cfa634]"),
			    code_of(spared_function(lcd->pairing.link == LINK_SERDEV))));
	ASSERT_EQ(0, want_framebuffers(lcd->pairing.link == LINK_TTY));
	do {
		unbind_what_is_left(lcd, &binding);
		ASSERT_TRUE(nothing_is_left()) TH_LOG("after allocation %d", nth);

		/* Few allocations are for the interrupt, so a sample might miss them all. */
		nth = lcd->pairing.link == LINK_SPI && !polled ? nth + 1 : next_to_fail(&rng, nth);
		ASSERT_EQ(0, fail_nth(nth));
		lcd_bind(lcd, &binding);
		failed = has_failed();
		tried += failed;

		/* The driver does without counters, an interrupt and the like. */
		if (access(lcd->sysfs, F_OK)) {
			refused++;
			continue;
		}
		ASSERT_TRUE(works(lcd, &binding, nth)) TH_LOG("allocation %d", nth);
		polled += lcd->pairing.link == LINK_SPI && !has_interrupt(&binding);
	} while (failed);

	TH_LOG("%d allocations failed, and %d of them the probe", tried, refused);
	EXPECT_LT((tried + 1) / 4, refused);
	EXPECT_EQ(0, access(lcd->sysfs, F_OK));
	if (lcd->pairing.link == LINK_SPI) {
		EXPECT_LT(0, polled);
		EXPECT_TRUE(has_interrupt(&binding));
	}
	want_framebuffers(false);
}

static int take_pin(const struct lcd *lcd, int pin)
{
	struct gpio_v2_line_request request = { .offsets = { pin }, .num_lines = 1 };

	return lines_request(lcd->pairing.board, &request);
}

TEST_F_TIMEOUT(gpio, that_is_taken_is_named, LIMIT_S)
{
	struct lcd *lcd = &self->lcd;
	struct binding binding;
	int line, tried = 0;

	ASSERT_EQ(0, binding_find(&binding, lcd));
	for (int pin = 0; pin < BOARD_PINS; pin++) {
		/* What is free while the driver is bound is not the driver's. */
		line = take_pin(lcd, pin);
		close(line);
		if (line >= 0)
			continue;

		unbind_what_is_left(lcd, &binding);
		line = take_pin(lcd, pin);
		ASSERT_LE(0, line) TH_LOG("pin %d was kept", pin);
		klog_mark();
		lcd_bind(lcd, &binding);
		EXPECT_TRUE(nothing_is_left());
		EXPECT_EQ(1, klog_count("-gpios must")) TH_LOG("pin %d", pin);
		close(line);

		unbind_what_is_left(lcd, &binding);
		ASSERT_EQ(0, lcd_bind(lcd, &binding));
		tried++;
	}
	EXPECT_LT(0, tried);
	/* A line that nobody drives floats, and the display takes that as it comes. */
	sim_forget_rules(&lcd->sim);
	EXPECT_TRUE(works(lcd, &binding, tried));
}

FIXTURE(loading) { };
FIXTURE_SETUP(loading) { }
FIXTURE_TEARDOWN(loading) { }

TEST_F_TIMEOUT(loading, fails_at_each_allocation_in_turn, LIMIT_S)
{
	int file, nth = 0, tried = 0, refused = 0;
	struct rng rng = rng_seeded(1);
	static struct lcd lcd, early;
	glob_t found;
	bool failed;

	ASSERT_EQ(0, glob("/lib/modules/*/cfa634.ko", 0, NULL, &found));
	file = open(found.gl_pathv[0], O_RDONLY);
	ASSERT_EQ(0, aim_at(code_of("do_one_initcall"), code_of("really_probe")));
	/* Its link is among the first to register, so much can fail after its probe. */
	ASSERT_EQ(0, lcd_plug(&early, pairing_named("cfa634-spi-no-busy"), false));
	ASSERT_EQ(0, sim_connect(&early.sim));
	do {
		int watch, err;

		syscall(SYS_delete_module, "cfa634", O_NONBLOCK);
		ASSERT_FALSE(exists("/sys/module/cfa634") || exists(LCD_CLASS) ||
			     exists(DEBUGFS "/cfa634") || exists("/sys/bus/*/drivers/cfa634*"))
			TH_LOG("after allocation %d", nth);

		watch = watch_for_nodes();
		nth = next_to_fail(&rng, nth);
		ASSERT_EQ(0, fail_nth(nth));
		err = syscall(SYS_finit_module, file, "", 0);
		failed = has_failed();
		tried += failed;
		refused += !!err;
		ASSERT_FALSE(node_was_made(watch) && err) TH_LOG("at allocation %d", nth);
	} while (failed);
	EXPECT_TRUE(exists(LCD_CLASS "/cfa634"));
	EXPECT_TRUE(lcd_stop(&early));

	TH_LOG("%d allocations failed, and %d of them the loading", tried, refused);
	EXPECT_LT(0, refused);
	ASSERT_EQ(0, lcd_start(&lcd, pairing_named("cfa634-tty")));
	EXPECT_EQ(0, lcd_print(&lcd, "loaded"));
	EXPECT_GLASS(&lcd, "loaded");
	EXPECT_TRUE(lcd_stop(&lcd));
}

TEST_HARNESS_MAIN
