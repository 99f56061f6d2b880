// SPDX-License-Identifier: GPL-2.0
/* Who may change a display, what random calls can do to it, and how writers share it. */
/* rig: suite=test-all */
#include <fcntl.h>
#include <linux/fb.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "binding.h"
#include "draw.h"
#include "faults.h"
#include "fixture.h"
#include "random-calls.h"

#define NOBODY		65534
#define MAX_COMMANDS	4	/* that may wait, as Documentation/faults.rst says */

/* In the native language */
#define BOOT_MODE	"\t\001"
#define THIRD_ROW	"\021\001\002"

static const char *const suffixes[] = { "", "-native", "-charlcd", "-alert", "-row0" };

LCD_FIXTURE_UNCONNECTED(nodes, ONE_PAIRING);
LCD_FIXTURE(model, ONE_OF_EACH_MODEL);
LCD_FIXTURE(writers, ONE_PAIRING);

static bool is_roots_alone(int fd)
{
	struct stat status;

	return !fstat(fd, &status) && status.st_mode == (S_IFCHR | 0600) && !status.st_uid;
}

TEST_F(nodes, are_closed_to_other_users_and_a_read_only_framebuffer_is_so)
{
	struct lcd *lcd = &self->lcd;
	int picture;
	void *dots;

	ASSERT_EQ(0, want_framebuffers(true) ?: lcd_connect(lcd) ?: want_framebuffers(false));
	picture = lcd_open_framebuffer(lcd, O_RDONLY);
	EXPECT_TRUE(is_roots_alone(picture));
	for (size_t i = 0; i < ARRAY_SIZE(suffixes); i++)
		EXPECT_TRUE(is_roots_alone(lcd_open(lcd, suffixes[i], O_RDONLY)));

	ASSERT_EQ(0, seteuid(NOBODY));
	EXPECT_EQ(-EACCES, lcd_open(lcd, "", O_RDONLY));
	for (int i = 0; i < ATTRIBUTE_COUNT; i++)
		EXPECT_EQ(-EACCES, lcd_open_attribute(lcd, i, O_WRONLY));
	ASSERT_EQ(0, seteuid(0));

	EXPECT_EQ(-1, write(picture, "\xff", 1));
	EXPECT_EQ(MAP_FAILED, mmap(NULL, 1, PROT_WRITE, MAP_SHARED, picture, 0));
	dots = mmap(NULL, 1, PROT_READ, MAP_SHARED, picture, 0);
	ASSERT_NE(MAP_FAILED, dots);
	EXPECT_EQ(0, *(u8 *)dots);
	EXPECT_EQ(-1, mprotect(dots, 1, PROT_WRITE));
	ioctl(picture, FBIOBLANK, FB_BLANK_POWERDOWN);
	sim_sleep_ns(START_UP_NS);
	EXPECT_EQ(0, lcd_look(lcd)->counters.bytes);
}

/* All that a user can read back of what the random calls change */
struct snapshot {
	struct cfa634_rectangle screen;
	struct cfa634_glyph glyphs[3];
};

static struct snapshot snapshot_of(const struct lcd *lcd)
{
	struct snapshot snapshot;

	lcd_get_screen(lcd, &snapshot.screen);
	for (size_t i = 0; i < ARRAY_SIZE(snapshot.glyphs); i++) {
		snapshot.glyphs[i] = (struct cfa634_glyph){ i };
		lcd_ioctl(lcd, CFA634_IOC_GET_GLYPH, &snapshot.glyphs[i]);
	}
	return snapshot;
}

static bool is_unchanged(const struct lcd *lcd, const struct snapshot *before)
{
	struct snapshot now = snapshot_of(lcd);

	return !memcmp(&now, before, sizeof(now));
}

static void random_call(struct rng *rng, const struct lcd *lcd, struct call *call)
{
	if (rng_below(rng, 12))
		random_drawing(rng, &lcd->pairing, call);
	else
		random_command(rng, call);
}

TEST_F(model, a_read_only_file_changes_nothing)
{
	struct lcd *lcd = &self->lcd;
	struct rng rng = rng_seeded(1);
	struct snapshot before = snapshot_of(lcd);
	struct call call;

	for (size_t i = 0; i < ARRAY_SIZE(suffixes); i++) {
		int fd = lcd_open(lcd, suffixes[i], O_RDONLY | O_TRUNC), refused = 0;

		EXPECT_EQ(-EBADF, write_all(fd, "a", 1));
		EXPECT_EQ(MAP_FAILED, mmap(NULL, 1, PROT_WRITE, MAP_SHARED, fd, 0));
		for (int left = rounds(30, 60); left; left--) {
			random_call(&rng, lcd, &call);
			refused += ioctl(fd, call.number, call.bytes) && errno == EBADF;
		}
		/* A row has no ioctl that changes anything. */
		if (!strstr(suffixes[i], "row"))
			EXPECT_LT(0, refused);
		/* Every ioctl of a terminal, up to those that the kernel answers for any file */
		for (unsigned long number = TCGETS; number < FIONCLEX; number++) {
			memset(call.bytes, 0, sizeof(call.bytes));
			ioctl(fd, number, call.bytes);
		}
		EXPECT_EQ(0, fsync(fd));
		close(fd);
	}
	sim_sleep_ns(START_UP_NS);
	EXPECT_EQ(0, lcd_look(lcd)->counters.bytes);
	EXPECT_TRUE(is_unchanged(lcd, &before));
}

static bool is_all(const void *bytes, size_t count, u8 value)
{
	const u8 *first = bytes;

	return !count || (*first == value && !memcmp(first, first + 1, count - 1));
}

static bool is_padded(const char name[CFA634_NAME_SIZE])
{
	size_t length = strnlen(name, CFA634_NAME_SIZE - 1);

	return is_all(name + length, CFA634_NAME_SIZE - length, 0);
}

/* Whatever is not the answer itself is zero, or was left alone. */
static bool leaks_nothing(const struct call *call)
{
	const struct cfa634_rectangle *area = &call->rectangle;
	size_t size = _IOC_SIZE(call->number), used;

	if (!is_all(call->bytes + size, sizeof(call->bytes) - size, UNTOUCHED))
		return false;

	switch (call->number) {
	case CFA634_IOC_GET_INFO:
		return is_padded(call->info.model) && is_padded(call->info.link) &&
		       is_all(call->info.reserved, sizeof(call->info.reserved), 0);
	case CFA634_IOC_READ_IDENTITY:
		return is_padded(call->identity.version) && is_padded(call->identity.product);
	case CFA634_IOC_GET_CELLS:
		used = area->width * area->height;
		for (size_t i = 0; i < used; i++)
			if (area->cells[i].reserved)
				return false;
		return is_all(area->cells + used, sizeof(area->cells) - used * sizeof(*area->cells),
			      0);
	default:
		return true;
	}
}

/* A value is taken, or else is EINVAL and leaves the attribute as it was. */
static bool takes_or_refuses(struct lcd *lcd, int attribute, const char *value)
{
	char before[16] = "", after[16] = "";
	int fd = lcd_open_attribute(lcd, attribute, O_RDWR), err;
	bool readable = fd >= 0;

	if (fd == -ENOENT)
		return true;
	if (!readable)
		fd = lcd_open_attribute(lcd, attribute, O_WRONLY);
	readable = readable && pread(fd, before, sizeof(before) - 1, 0) > 0;
	err = write_all(fd, value, strlen(value));
	readable = readable && pread(fd, after, sizeof(after) - 1, 0) > 0;
	close(fd);
	/* The backlight class has an error of its own for a huge number. */
	return !err || ((err == -EINVAL || err == -ERANGE) && !strcmp(before, after));
}

static int reset_attributes(struct lcd *lcd)
{
	const char *rom = lcd->pairing.family == FAMILY_HD44780 ? "a00" : "standard";
	char power[LCD_PATH_SIZE];

	snprintf(power, sizeof(power), "%s/bl_power", lcd->name);
	return lcd_set(lcd, power, "0") ?: lcd_set(lcd, "idle_ms", "0") ?:
	       lcd_set(lcd, "visible", "1") ?:
	       lcd_set(lcd, "shortcuts", "1") ?: lcd_set(lcd, "rom", rom) ?:
	       lcd_set(lcd, "refresh_ms", "0") ?: lcd_print(lcd, "\033c");
}

TEST_F_TIMEOUT(model, random_calls_work_or_change_nothing, 3000)
{
	struct lcd *lcd = &self->lcd;
	struct rng rng = rng_seeded(lcd->pairing.columns + lcd->pairing.family);
	int calls = rounds(120, 400), worked = 0;
	struct sim_glass scene;
	struct snapshot before;
	struct call call;

	ASSERT_EQ(0, draw_scene(lcd));
	scene = lcd->state.glass;

	for (int nth = 0; nth < calls; nth++) {
		int attribute = rng_below(&rng, ATTRIBUTE_COUNT), err;
		const char *value = random_value(&rng);

		if (nth % 4 == 0)
			ASSERT_TRUE(takes_or_refuses(lcd, attribute, value))
				TH_LOG("\"%s\" to %s", value, writable_attributes[attribute]);
		/* Only now and then is there time for the glass: commands give it more. */
		if (nth % 64 == 63)
			ASSERT_EQ(0, fsync(lcd->fd));

		before = snapshot_of(lcd);
		random_call(&rng, lcd, &call);
		err = lcd_ioctl(lcd, call.number, rng_below(&rng, 50) ? call.bytes : NULL);
		worked += !err;
		ASSERT_TRUE(err ? (err == -EINVAL || err == -EOPNOTSUPP || err == -ENOTTY ||
				   err == -EFAULT) && is_unchanged(lcd, &before) :
				  leaks_nothing(&call))
			TH_LOG("call %d, %#lx, gave %d", nth, call.number, err);
	}
	EXPECT_LT(calls / 4, worked);
	EXPECT_GT(calls * 3 / 4, worked);

	ASSERT_EQ(0, reset_attributes(lcd) ?: draw_scene(lcd));
	EXPECT_TRUE(lcd_looks_like(lcd, &scene));
}

/* Writes @text again and again from a process of its own, which the caller ends. */
static pid_t pester(const struct lcd *lcd, const char *suffix, const char *text, int flags)
{
	pid_t child = fork();
	int fd;

	if (child)
		return child;
	/* So that it wins every race */
	if (sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 }))
		_exit(1);
	fd = lcd_open(lcd, suffix, O_WRONLY | flags);
	/* A writer of commands waits for room as it is. */
	while (!write_all(fd, text, strlen(text)) || errno == EAGAIN)
		if (!*suffix || flags)
			sim_sleep_ns(flags ? SIM_MS : 10 * SIM_MS);
	_exit(1);
}

static bool was_pestering(pid_t child)
{
	int status;

	return !kill(child, SIGKILL) && waitpid(child, &status, 0) == child && WIFSIGNALED(status);
}

TEST_F_TIMEOUT(writers, a_pest_starves_no_other, 120)
{
	static const struct { const char *suffix, *text; int flags; } pests[] = {
		{ "", "\033[Hthe quick brown fox\033[H\033[P" },
		{ "", "\033[?2026h" },
		{ "", "\033[?2026l\033[?2026h\033[H\033[@!" },
		{ "-native", BOOT_MODE BOOT_MODE BOOT_MODE BOOT_MODE BOOT_MODE BOOT_MODE },
		{ "-native", BOOT_MODE, O_NONBLOCK },
	};
	struct lcd *lcd = &self->lcd;
	int native = lcd_open(lcd, "-native", O_WRONLY);
	u32 mode = CFA634_BOOT_LOGO;

	ASSERT_EQ(0, lcd_print(lcd, "\f"));
	for (size_t i = 0; i < ARRAY_SIZE(pests); i++) {
		pid_t first = pester(lcd, pests[i].suffix, pests[i].text, pests[i].flags);
		pid_t second = pester(lcd, pests[i].suffix, pests[i].text, pests[i].flags);
		char text[] = THIRD_ROW "a";

		text[strlen(THIRD_ROW)] += i;
		sim_sleep_ns(300 * SIM_MS);
		/* Starving ends the case. */
		alarm(2);
		EXPECT_EQ(0, write_and_sync(native, text, strlen(text)));
		EXPECT_EQ(0, lcd_ioctl(lcd, CFA634_IOC_BOOT_MODE, &mode));
		alarm(0);
		EXPECT_EQ(0, sim_look(&lcd->sim, &lcd->state));
		EXPECT_EQ('a' + i, lcd->state.glass.cells[2][1].ch);
		EXPECT_TRUE(was_pestering(first));
		EXPECT_TRUE(was_pestering(second));
	}
}

TEST_F(writers, cannot_queue_more_than_a_few_commands)
{
	struct lcd *lcd = &self->lcd;
	int native = lcd_open(lcd, "-native", O_WRONLY | O_NONBLOCK), queued = 0;
	const char *held = "\033[?2026l\033[H\033[@!\033[?2026h";

	/* The worker is waiting for the display to start, and takes nothing. */
	while (queued < 100 && !write_all(native, BOOT_MODE, strlen(BOOT_MODE)))
		queued++;
	EXPECT_EQ(EAGAIN, errno);
	EXPECT_EQ(MAX_COMMANDS, queued);

	/* Each hold would be an update of its own, if they piled up. */
	for (int i = 0; i < 200; i++)
		ASSERT_EQ(0, write_all(lcd->fd, held, strlen(held)));
	ASSERT_EQ(0, lcd_print(lcd, "\033[?2026l\fdone"));
	EXPECT_GLASS(lcd, "done");
	EXPECT_EQ(MAX_COMMANDS, lcd->state.counters.eeprom_writes);
	EXPECT_EQ(strlen("done"), lcd->state.counters.characters);
}

TEST_HARNESS_MAIN
