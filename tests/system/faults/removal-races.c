// SPDX-License-Identifier: GPL-2.0
/*
 * Closes, opens, writes to or hangs up each kind of file at the moment when its display
 * is removed. That moment lasts for microseconds, so random timing would rarely hit it.
 *
 * Each file has a real-time thread, which interrupts the removal after a chosen delay.
 * The thread learns whether it came before or after the file stopped working. The first
 * rounds use that to find the moment by bisection, and the rest spread out around it.
 */
/* rig: suite=test-all soak cmdline=console=ttyLCD0,printk.devkmsg=on */
#include <fcntl.h>
#include <linux/cfa634.h>
#include <poll.h>
#include <pthread.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

#include "binding.h"
#include "ctl.h"

#define TRIES		soak_rounds(16, 40, 300)
#define FIRST_STEP_NS	128000
#define FINEST_STEP_NS	4000

enum action { CLOSE, OPEN, WRITE, HANG_UP };

enum kind { NODE, FRAMEBUFFER, TTY, CONSOLE, KERNEL_LOG, PORT };

/**
 * struct racer - a thread that races with the removal
 * @kind: what it uses
 * @path: the file
 * @herald: a file that is deleted shortly before the moment; if NULL, the delay runs
 *	from the start of the removal
 * @moment_ns: the estimated delay until the moment
 * @step_ns: how far a wrong estimate is corrected
 * @offset_ns: how far after the estimate this round aims
 * @early: how many rounds came before the moment
 * @late: how many came after it
 * @was_late: whether the last round did
 * @fd: the open file, or -1
 * @herald_fd: becomes readable when the delay is to begin
 * @thread: the thread
 */
struct racer {
	enum kind kind;
	const char *path;
	const char *herald;
	long moment_ns;
	long step_ns;
	long offset_ns;
	int early;
	int late;
	bool was_late;
	int fd;
	int herald_fd;
	pthread_t thread;
};

static const struct racer terminal = { NODE, "/dev/cfa634" };
static const struct racer native = { NODE, "/dev/cfa634-native" };
static const struct racer charlcd = { NODE, "/dev/cfa634-charlcd" };
static const struct racer alert = { NODE, "/dev/cfa634-alert" };
static const struct racer row_device = { NODE, "/dev/cfa634-row3" };
static const struct racer row = { NODE, LCD_CLASS "/cfa634/row0" };
static const struct racer framebuffer = { FRAMEBUFFER, "/dev/fb0" };
static const struct racer terminal_tty = { TTY, "/dev/ttyLCD0", "/dev/ttyLCD0" };
static const struct racer port_tty = { TTY, "/dev/ttyCFA0", "/dev/ttyCFA0" };
static const struct racer port = { PORT, "/dev/ttySIM0" };

/* The console is unregistered just after the nodes go, and its tty is hung up later. */
static const struct racer console = { CONSOLE, "/dev/console", "/dev/cfa634-row3" };
static const struct racer kernel_log = { KERNEL_LOG, "/dev/kmsg", "/dev/cfa634-row3" };
static const struct racer console_tty = { TTY, "/dev/console", "/dev/ttyLCD0" };

static enum action action;
static struct lcd *lcd;
static int start_pipe[2];

static int open_file(const struct racer *racer)
{
	return open(racer->path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
}

/* Once the display's console has gone, /dev/console leads to the guest's serial port. */
static bool is_serial_console(int fd)
{
	unsigned int device;
	struct stat serial;

	return !ioctl(fd, TIOCGDEV, &device) && !stat("/dev/ttyAMA0", &serial) &&
	       device == serial.st_rdev;
}

static bool write_fails(const struct racer *racer)
{
	if (racer->kind == CONSOLE && is_serial_console(racer->fd))
		return true;
	if (racer->kind == KERNEL_LOG)
		return write_all(racer->fd, "<4>race\n", 8) ||
		       read_file("/sys/class/tty/console", "active", said, sizeof(said)) ||
		       !strstr(said, "ttyLCD");
	if (racer->kind == PORT)
		return write(lcd->fd, "", 0) < 0;
	if (racer->kind == FRAMEBUFFER)
		return pwrite(racer->fd, "", 1, 0) < 0;
	/* On a row this leaves a partial line, which the scheduler keeps a pointer to. */
	if (racer->path == row_device.path)
		return write(racer->fd, "a", 1) < 0;
	return write(racer->fd, "\r", 1) < 0;
}

/* Returns whether the removal had already reached the file. */
static bool act(struct racer *racer)
{
	bool late;

	if (action == OPEN) {
		racer->fd = open_file(racer);
		return racer->fd < 0 || write_fails(racer);
	}

	late = write_fails(racer);
	if (action == HANG_UP)
		ioctl(racer->fd, TIOCVHANGUP);
	if (action == CLOSE) {
		close(racer->fd);
		racer->fd = -1;
	}
	return late;
}

static void correct_aim(struct racer *racer, bool late)
{
	if (late != racer->was_late && racer->step_ns > FINEST_STEP_NS)
		racer->step_ns /= 2;

	/* The moment drifts from round to round, so each surprise moves the estimate. */
	if (late && racer->offset_ns <= 0)
		racer->moment_ns -= racer->step_ns;
	if (!late && racer->offset_ns >= 0)
		racer->moment_ns += racer->step_ns;
	if (racer->moment_ns < 0)
		racer->moment_ns = 0;

	racer->was_late = late;
	racer->late += late;
	racer->early += !late;
}

static void *race(void *data)
{
	struct racer *racer = data;
	long delay_ns = racer->moment_ns + racer->offset_ns;

	if (pthread_setschedparam(pthread_self(), SCHED_FIFO, &(struct sched_param){ 1 }) ||
	    poll(&(struct pollfd){ racer->herald_fd, POLLIN }, 1, PATIENCE_NS / SIM_MS) != 1)
		abort();
	if (delay_ns > 0)
		sim_sleep_ns(delay_ns);
	correct_aim(racer, act(racer));
	return NULL;
}

/* Most of the spread lies after the moment, since the cleanup that follows is at risk. */
static long choose_offset(const struct racer *racer, struct rng *rng)
{
	int spread_ns = rng_below(rng, 3) ? 16000 : 256000;

	return racer->step_ns > FINEST_STEP_NS ? 0 : rng_between(rng, -spread_ns / 4, spread_ns);
}

static int start_racer(struct racer *racer, struct rng *rng)
{
	racer->step_ns = racer->step_ns ?: FIRST_STEP_NS;
	racer->offset_ns = choose_offset(racer, rng);
	racer->fd = action == OPEN ? -1 : open_file(racer);
	if (action != OPEN && racer->fd < 0)
		return -errno;

	racer->herald_fd = racer->herald ? inotify_init1(IN_CLOEXEC) : dup(start_pipe[0]);
	if (racer->herald && inotify_add_watch(racer->herald_fd, racer->herald, IN_ATTRIB) < 0)
		return -errno;
	return -pthread_create(&racer->thread, NULL, race, racer);
}

/* Returns whether the file, if it is still open, now refuses writes. */
static bool finish_racer(struct racer *racer)
{
	bool is_dead = racer->fd < 0 || write_fails(racer);

	close(racer->fd);
	close(racer->herald_fd);
	return is_dead;
}

/* A hangup does not wait to send what the racers write, which would move the moment. */
static int remove_display(void)
{
	return ioctl(lcd->tty, action == HANG_UP ? CFA634_IOC_TTY_REMOVE : TIOCVHANGUP);
}

static int add_display(void)
{
	close(lcd->tty);
	lcd->tty = -1;
	return lcd_attach(lcd) ?: lcd_reopen(lcd, NULL);
}

static void run_round(struct __test_metadata *_metadata, struct racer *racers, int count,
		      struct rng *rng)
{
	/* The other way to remove a display first sends its last changes. */
	if (action == HANG_UP)
		ASSERT_EQ(0, fsync(lcd->fd));
	ASSERT_EQ(0, pipe2(start_pipe, O_CLOEXEC));
	for (int i = 0; i < count; i++) {
		ASSERT_EQ(0, start_racer(&racers[i], rng))
			TH_LOG("%s", racers[i].path);
	}
	sim_sleep_ns(10 * SIM_MS);

	close(start_pipe[1]);
	remove_display();
	for (int i = 0; i < count; i++)
		pthread_join(racers[i].thread, NULL);
	close(start_pipe[0]);

	ASSERT_EQ(-1, access(lcd->sysfs, F_OK));
	for (int i = 0; i < count; i++) {
		ASSERT_TRUE(finish_racer(&racers[i]))
			TH_LOG("%s still works", racers[i].path);
	}
	ASSERT_EQ(0, add_display());
}

static void run_races(struct __test_metadata *_metadata, struct lcd *display, enum action what,
		      struct racer *racers, int count, int round_count)
{
	struct rng rng = rng_seeded(what);
	bool needs_framebuffer = false;

	lcd = display;
	action = what;
	for (int i = 0; i < count; i++)
		needs_framebuffer |= racers[i].kind == FRAMEBUFFER;
	ASSERT_EQ(0, want_framebuffers(needs_framebuffer) ?: lcd_connect(lcd));
	for (int round = 0; round < round_count; round++)
		run_round(_metadata, racers, count, &rng);
	ASSERT_EQ(0, want_framebuffers(false));

	for (struct racer *racer = racers; racer < racers + count; racer++) {
		printf("# %s: %d early and %d late, around %ld us\n", racer->path, racer->early,
		       racer->late, racer->moment_ns / 1000);
		EXPECT_TRUE(racer->early && racer->late) TH_LOG("%s was missed", racer->path);
	}
	EXPECT_EQ(0, klog_count("WARNING"));
	EXPECT_EQ(0, klog_count("port count"));

	ASSERT_EQ(0, write_file("/dev", "ttyLCD0", "\033cstill") ?:
		     write_file("/dev", "ttyCFA0", " works") ?: fsync(lcd->fd));
	EXPECT_GLASS(lcd, "still works");
}

LCD_FIXTURE_UNCONNECTED(removal, ON_BOARD("cfa634-tty"));

/* The console shares its tty with ttyLCD0, so only one of them can make the last close. */
TEST_F_TIMEOUT(removal, against_the_last_close, 3000)
{
	struct racer racers[] = {
		terminal, native, charlcd, alert, row_device, row, framebuffer, terminal_tty,
		port_tty,
	};

	run_races(_metadata, &self->lcd, CLOSE, racers, ARRAY_SIZE(racers), TRIES);
}

TEST_F_TIMEOUT(removal, against_the_last_close_of_the_console, 3000)
{
	struct racer racer = console_tty;

	run_races(_metadata, &self->lcd, CLOSE, &racer, 1, TRIES / 2);
}

TEST_F_TIMEOUT(removal, against_an_open, 3000)
{
	struct racer racers[] = {
		terminal, native, charlcd, alert, row_device, row, framebuffer, terminal_tty,
		port_tty, console,
	};

	run_races(_metadata, &self->lcd, OPEN, racers, ARRAY_SIZE(racers), TRIES / 2);
}

TEST_F_TIMEOUT(removal, against_a_write, 3000)
{
	struct racer racers[] = {
		terminal, native, charlcd, alert, row_device, row, framebuffer, terminal_tty,
		port_tty, console_tty, kernel_log,
	};

	run_races(_metadata, &self->lcd, WRITE, racers, ARRAY_SIZE(racers), TRIES / 2);
}

/* Only a tty can be hung up. For the other files, a hangup of the port is the removal. */
TEST_F_TIMEOUT(removal, against_a_hangup, 3000)
{
	struct racer racers[] = { terminal_tty, port_tty, port };

	run_races(_metadata, &self->lcd, HANG_UP, racers, ARRAY_SIZE(racers), TRIES / 2);
}

TEST_F_TIMEOUT(removal, against_a_hangup_of_the_console, 3000)
{
	struct racer racer = console_tty;

	run_races(_metadata, &self->lcd, HANG_UP, &racer, 1, TRIES / 2);
}

TEST_HARNESS_MAIN
