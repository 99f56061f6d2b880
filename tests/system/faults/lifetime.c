// SPDX-License-Identifier: GPL-2.0
/* rig: suite=test-all soak kernel=sanitizer parallel timeout=1800 */
/* rig: cmdline=console=ttyLCD3,console=ttyLCD5 */
/*
 * Displays come and go on two CPUs, while users race with them. A new display is
 * silent for up to a second and a half, so several boards run at once.
 */
#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <termios.h>

#include "attach.h"
#include "binding.h"
#include "faults.h"
#include "random-calls.h"

/* The kernel has no more framebuffers, so the boards come in two batches. */
#define MOST_BOARDS	32
/* With more, the racers leave the CPUs to whoever holds a lock only rarely. */
#define BOARDS_AT_ONCE	16
#define NODES		5
#define TTYS		2
#define RACERS		2
#define PICTURE_BYTES	256
#define SEND_LIMIT_NS	(60 * SIM_SECOND)
#define NAP_NS		(40 * SIM_MS)
#define LIMIT_S		1700

static const char *const suffixes[NODES] = { "", "-native", "-charlcd", "-alert", "-row0" };

/**
 * struct board - one display's thread, and the files of its present round
 * @lcd: the display
 * @binding: where it is
 * @port: the path of its tty, if it is on one
 * @thread: which runs its rounds
 * @rounds: how many
 * @mid_send: those whose removal found the worker sending
 * @rng: its own
 * @problem: the first thing that went wrong, or NULL
 * @failed: there is one
 * @error: what came with that
 * @nodes: its nodes
 * @ttys: its ttys
 * @attributes: negative where the model lacks one
 * @picture: its framebuffer
 * @dots: a mapping of that
 * @hurry: the removal is near, so the racers are to race
 * @over: they are to end
 */
struct board {
	struct lcd lcd;
	struct binding binding;
	char port[LCD_PATH_SIZE];
	pthread_t thread;
	int rounds;
	int mid_send;
	struct rng rng;
	const char *problem;
	atomic_bool failed;
	int error;
	int nodes[NODES];
	int ttys[TTYS];
	int attributes[ATTRIBUTE_COUNT];
	int picture;
	u8 *dots;
	atomic_bool hurry;
	atomic_bool over;
};

struct racer {
	struct board *board;
	struct rng rng;
	pthread_t thread;
};

static bool check(struct board *board, bool good, const char *problem, int error)
{
	if (!good && !atomic_exchange(&board->failed, true)) {
		board->problem = problem;
		board->error = error;
	}
	return good;
}

static bool succeeds(struct board *board, int result, const char *problem)
{
	return check(board, result >= 0, problem, -result);
}

/* Any display's node, which may be coming or going */
static void visit_a_neighbour(struct rng *rng)
{
	char path[LCD_PATH_SIZE], text[64];
	int fd;

	snprintf(path, sizeof(path), "/dev/cfa634-%d%s", rng_between(rng, 1, 8),
		 suffixes[rng_below(rng, NODES)]);
	fd = open(path, O_RDONLY);
	if (fd >= 0 && read(fd, text, sizeof(text)) < 0 && errno != ENODEV)
		abort();
	close(fd);
}

static int open_tty(int which, int number)
{
	char path[LCD_PATH_SIZE];

	snprintf(path, sizeof(path), "/dev/tty%s%d", which ? "CFA" : "LCD", number);
	return open(path, O_RDWR | O_NOCTTY | O_CLOEXEC);
}

/* Our own, or a neighbour's, which may be coming or going, or the console on one of those */
static long use_a_tty(struct board *board, struct rng *rng)
{
	int which = rng_below(rng, TTYS), fd = board->ttys[which];
	const char *text = which ? "\fport\t\001" : "\ftty\n";

	switch (rng_below(rng, 8)) {
	case 0:
		return tcdrain(fd);
	case 1 ... 2:
		fd = open_tty(which, rng_between(rng, 1, 8));
		write_all(fd, text, strlen(text));
		close(fd);
		return 0;
	case 3:
		return rng_below(rng, 8) ? 0 : write_file("/dev", "kmsg", "<4>a message\n");
	default:
		return write(fd, text, strlen(text));
	}
}

/* Returns what the system call did. */
static long use(struct board *board, struct rng *rng)
{
	static const char *const texts[NODES][3] = {
		{ "é`Ж▃ log line\n", "\033[?2026hheld", "\033[?2026l\033[L" },
		{ "native\r\n", "\t\001", "\026\001\006\005" },
		{ "\033[Lx0y0;charlcd", "\033[L*", "\033[LR" },
		{ "alert\n", "\033[?2026hheld", "\f" },
		{ "a piece", " of a title that is too long for its row\t12:34\n", "\r" },
	};
	int node = rng_below(rng, NODES), fd = board->nodes[node];
	int attribute = board->attributes[rng_below(rng, ATTRIBUTE_COUNT)];
	const char *text = texts[node][rng_below(rng, 3)], *value = random_value(rng);
	struct call call;

	switch (rng_below(rng, 15)) {
	case 0 ... 2:
		return write(fd, text, strlen(text));
	case 3 ... 5:
		random_drawing(rng, &board->lcd.pairing, &call);
		return ioctl(fd, call.number, call.bytes);
	case 6:
		return rng_below(rng, 4) ? fsync(fd) : ioctl(fd, CFA634_IOC_INFO_SCREEN);
	case 7 ... 8:
		return attribute < 0 ? 0 : pwrite(attribute, value, strlen(value), 0);
	case 9:
		board->dots[rng_below(rng, PICTURE_BYTES)] = rng_below(rng, 256);
		return 0;
	case 10:
		return rng_below(rng, 2) ? pwrite(board->picture, text, 1, 0) :
					   pread(fd, call.bytes, sizeof(call.bytes), 0);
	case 11 ... 13:
		return use_a_tty(board, rng);
	default:
		visit_a_neighbour(rng);
		return 0;
	}
}

/* A refusal, a removal, or a link that has been pulled away or starved of the CPU */
static bool is_excusable(int error)
{
	return error == EINVAL || error == ERANGE || error == EOPNOTSUPP || error == ENOTTY ||
	       error == ENODEV || error == ENXIO || error == EIO || error == ETIMEDOUT;
}

static void *race(void *data)
{
	struct racer *racer = data;
	struct board *board = racer->board;

	while (!board->over) {
		if (use(board, &racer->rng) < 0)
			check(board, is_excusable(errno), "a racer's call", errno);
		for (int naps = 10; naps && !board->hurry; naps--)
			sim_sleep_ns(NAP_NS);
		sim_sleep_ns(rng_below(&racer->rng, 4) * 4 * SIM_MS);
	}
	return NULL;
}

static bool open_files(struct board *board)
{
	/* Too long for the firmware, so that it runs on the driver's timer */
	struct cfa634_marquee marquee = { .step = 5, .interval_ms = CFA634_MARQUEE_MIN_MS };
	struct lcd *lcd = &board->lcd;

	for (int i = 0; i < NODES; i++)
		board->nodes[i] = lcd_open(lcd, suffixes[i], O_RDWR | O_TRUNC);
	for (int i = 0; i < TTYS; i++)
		board->ttys[i] = open_tty(i, atoi(lcd->name + strlen("cfa634") +
						  !!strchr(lcd->name, '-')));
	for (int i = 0; i < ATTRIBUTE_COUNT; i++)
		board->attributes[i] = lcd_open_attribute(lcd, i, O_WRONLY);
	board->picture = lcd_open_framebuffer(lcd, O_RDWR);
	board->dots = mmap(NULL, PICTURE_BYTES, PROT_READ | PROT_WRITE, MAP_SHARED, board->picture,
			   0);
	if (!check(board, board->dots != MAP_FAILED, "mmap", errno))
		return false;

	for (int i = 0; i < 2 * CFA634_MAX_COLUMNS; i++)
		marquee.text[i] = 'a' + i % 26;
	return check(board, !ioctl(lcd->fd, CFA634_IOC_MARQUEE, &marquee), "marquee", errno);
}

static void expect_gone(struct board *board, long result, const char *call)
{
	check(board, result < 0 && errno == ENODEV, call, result < 0 ? errno : 0);
}

static void close_files(struct board *board)
{
	struct cfa634_info info;

	for (int i = 0; i < NODES; i++) {
		struct pollfd hangup = { .fd = board->nodes[i] };

		expect_gone(board, write(hangup.fd, "a", 1), "write after removal");
		expect_gone(board, fsync(hangup.fd), "fsync after removal");
		expect_gone(board, ioctl(hangup.fd, CFA634_IOC_GET_INFO, &info), "ioctl after it");
		check(board, poll(&hangup, 1, 0) == 1 && hangup.revents & POLLHUP, "POLLHUP", 0);
		close(hangup.fd);
	}
	for (int i = 0; i < TTYS; i++) {
		struct pollfd hangup = { .fd = board->ttys[i], .events = POLLIN };

		check(board, poll(&hangup, 1, SEND_LIMIT_NS / SIM_MS) == 1 &&
		      hangup.revents & POLLHUP, "a tty's hangup", 0);
		close(hangup.fd);
	}
	for (int i = 0; i < ATTRIBUTE_COUNT; i++) {
		if (board->attributes[i] >= 0)
			expect_gone(board, write(board->attributes[i], "1", 1), "sysfs after it");
		close(board->attributes[i]);
	}
	expect_gone(board, pwrite(board->picture, "a", 1, 0), "framebuffer after removal");
	close(board->picture);
	munmap(board->dots, PICTURE_BYTES);
}

static u32 bytes_received(struct lcd *lcd)
{
	return sim_look(&lcd->sim, &lcd->state) ? 0 : lcd->state.counters.bytes;
}

static bool starts_sending(struct lcd *lcd, u32 bytes_before)
{
	u64 deadline_ns = sim_now_ns() + SEND_LIMIT_NS;

	while (bytes_received(lcd) == bytes_before && sim_now_ns() < deadline_ns)
		sim_sleep_ns(NAP_NS);
	return lcd->state.counters.bytes != bytes_before;
}

/* As any program may, while the hung-up file is still open */
static void reopen_port(struct board *board)
{
	int tty = open(board->port, O_RDWR | O_NOCTTY | O_CLOEXEC), discipline = -1;

	ioctl(tty, TIOCGETD, &discipline);
	check(board, discipline == N_TTY, "the port after a hangup", errno);
	close(tty);
}

/* The last round takes the controllers away too. */
static int remove_display(struct board *board, bool last)
{
	struct lcd *lcd = &board->lcd;
	int err = 0;

	if (last)
		return sim_disconnect(&lcd->sim);
	if (lcd->pairing.link != LINK_TTY || !rng_below(&board->rng, 3))
		return lcd_unbind(lcd, &board->binding);
	if (rng_below(&board->rng, 3)) {
		err = sim_hang_up(&lcd->sim);
		reopen_port(board);
	}
	close(lcd->tty);
	lcd->tty = -1;
	return err;
}

static void run_round(struct board *board, bool last)
{
	struct lcd *lcd = &board->lcd;
	u32 at_start = bytes_received(lcd), at_removal;
	struct racer racers[RACERS];

	if (!open_files(board))
		return;
	board->over = false;
	board->hurry = false;
	for (int i = 0; i < RACERS; i++) {
		racers[i] = (struct racer){ board, rng_seeded(rng_below(&board->rng, INT32_MAX)) };
		if (pthread_create(&racers[i].thread, NULL, race, &racers[i]))
			abort();
	}

	/* The other rounds meet the worker in its wait for the display to start. */
	if (rng_below(&board->rng, 4))
		check(board, starts_sending(lcd, at_start), "nothing was sent", 0);
	board->hurry = true;
	sim_sleep_ns(NAP_NS + rng_below(&board->rng, 20) * SIM_MS);
	at_removal = bytes_received(lcd);
	succeeds(board, remove_display(board, last), "removal");
	board->mid_send += at_removal != at_start && bytes_received(lcd) != at_removal;

	board->over = true;
	for (int i = 0; i < RACERS; i++)
		pthread_join(racers[i].thread, NULL);
	close_files(board);
}

static sem_t places;

static void *run_rounds(void *data)
{
	struct board *board = data;

	sem_wait(&places);
	for (int left = board->rounds - 1; !board->failed; left--) {
		run_round(board, !left);
		if (!left || !succeeds(board, lcd_bind(&board->lcd, &board->binding), "bind"))
			break;
		succeeds(board, lcd_reopen(&board->lcd, &board->binding), "open");
	}
	sem_post(&places);
	return NULL;
}

static int count_of(const char *pattern)
{
	glob_t found;
	int count = glob(pattern, 0, NULL, &found) ? 0 : found.gl_pathc;

	globfree(&found);
	return count;
}

FIXTURE(all) {
	struct board boards[MOST_BOARDS];
	int count;
	int in_all;
};

FIXTURE_VARIANT(all) { int batch; };
FIXTURE_VARIANT_ADD(all, first) { 0 };
FIXTURE_VARIANT_ADD(all, second) { 1 };

FIXTURE_SETUP(all)
{
	ASSERT_EQ(0, want_framebuffers(true));
	for (const struct pairing *pairing = pairings; pairing->board; pairing++) {
		struct board *board = &self->boards[self->count];

		if (!ONE_OF_EACH_LINK && !FAULT_PAIRINGS)
			continue;
		if ((self->in_all++ >= rounds(4, MOST_BOARDS)) != variant->batch)
			continue;
		ASSERT_GT(MOST_BOARDS, self->count++);
		ASSERT_EQ(0, lcd_start(&board->lcd, pairing));
		ASSERT_EQ(0, binding_find(&board->binding, &board->lcd));
		snprintf(board->port, sizeof(board->port), "/dev/%s",
			 lcd_look(&board->lcd)->port_name);
		board->rng = rng_seeded(self->count);
	}
}

/* Removal cuts commands short, and real time is no time to judge a wire by. */
FIXTURE_TEARDOWN(all)
{
	for (int i = 0; i < self->count; i++)
		sim_unplug(&self->boards[i].lcd.sim);
	want_framebuffers(false);
}

TEST_F_TIMEOUT(all, come_and_go_under_every_kind_of_user, LIMIT_S)
{
	int each = (soak_rounds(24, 120, 1000) + self->in_all - 1) / self->in_all, mid_send = 0;
	struct board *board, *end = self->boards + self->count;

	sem_init(&places, 0, BOARDS_AT_ONCE);
	for (board = self->boards; board < end; board++) {
		board->rounds = each;
		ASSERT_EQ(0, pthread_create(&board->thread, NULL, run_rounds, board));
	}
	for (board = self->boards; board < end; board++) {
		pthread_join(board->thread, NULL);
		EXPECT_EQ(NULL, board->problem)
			TH_LOG("%s: %s: %s", board->lcd.pairing.board, board->problem,
			       strerror(board->error));
		mid_send += board->mid_send;
	}
	TH_LOG("%d rounds on %d boards, %d in mid-send", each * self->count, self->count, mid_send);
	EXPECT_LE(each * self->count / 4, mid_send);
	EXPECT_EQ(0, count_of(LCD_CLASS "/*") + count_of("/dev/cfa634-[0-9nc]*") +
		     count_of("/dev/tty[LC][CF][DA]*") + count_of("/dev/fb*") +
		     count_of("/sys/class/backlight/*"));
}

static atomic_bool racing;

/* Between its files, nothing holds the module. */
static void *write_briefly(void *data)
{
	struct rng rng = rng_seeded(1);

	while (racing) {
		write_file("/dev", rng_below(&rng, 2) ? "cfa634" : "cfa634-1-charlcd", "text\n");
		write_file(LCD_CLASS "/cfa634-2", "backlight", "50");
		write_file("/sys/class/backlight/cfa634-3", "brightness", "60");
		visit_a_neighbour(&rng);
		sim_sleep_ns(20 * SIM_MS);
	}
	return NULL;
}

static int unload(void)
{
	u64 deadline_ns = sim_now_ns() + SEND_LIMIT_NS;

	while (syscall(SYS_delete_module, "cfa634", O_NONBLOCK)) {
		if (errno != EWOULDBLOCK || sim_now_ns() > deadline_ns)
			return -errno;
		sim_sleep_ns(SIM_MS);
	}
	return 0;
}

TEST_F_TIMEOUT(all, come_back_each_time_that_the_module_does, LIMIT_S)
{
	int in_tree = 0;
	pthread_t writer;

	for (int i = 0; i < self->count; i++) {
		struct lcd *lcd = &self->boards[i].lcd;

		in_tree += lcd->tty < 0;
		close(lcd->fd);
		close(lcd->tty);
	}

	racing = true;
	ASSERT_EQ(0, pthread_create(&writer, NULL, write_briefly, NULL));
	for (int left = soak_rounds(1, 1, 5); left; left--) {
		ASSERT_EQ(0, unload());
		ASSERT_NE(0, system("modprobe cfa634 ldisc=31 2>/dev/null"));
		ASSERT_NE(0, access(LCD_CLASS, F_OK));
		ASSERT_EQ(0, system("modprobe cfa634"));
		ASSERT_EQ(in_tree, count_of(LCD_CLASS "/*/model"));
		sim_sleep_ns(START_UP_NS);
	}
	racing = false;
	pthread_join(writer, NULL);
}

LCD_FIXTURE_UNCONNECTED(port, ON_BOARD("cfa634-tty") || ON_BOARD("cfa634-usb"));

static void *hang_up_and_reopen(void *data)
{
	struct rng rng = rng_seeded(2);

	while (racing) {
		int tty = open(getenv("TTY"), O_RDWR | O_NOCTTY | O_CLOEXEC);

		sim_sleep_ns(rng_below(&rng, 200) * SIM_MS);
		if (!rng_below(&rng, 3))
			ioctl(tty, TIOCVHANGUP);
		sim_sleep_ns(rng_below(&rng, 50) * SIM_MS);
		close(tty);
		sim_sleep_ns(rng_below(&rng, 200) * SIM_MS);
	}
	return NULL;
}

TEST_F_TIMEOUT(port, outlasts_attach_being_killed_among_hangups_and_other_openers, LIMIT_S)
{
	struct rng rng = rng_seeded(3);
	pthread_t opener, writer;
	int attached = 0;
	pid_t child;

	ASSERT_EQ(0, offer_tty(&self->lcd));
	racing = true;
	ASSERT_EQ(0, pthread_create(&opener, NULL, hang_up_and_reopen, NULL));
	ASSERT_EQ(0, pthread_create(&writer, NULL, write_briefly, NULL));
	for (int left = soak_rounds(5, 8, 20); left || !attached; left -= !!left) {
		child = start_attach("");
		attached += !strcmp(said, "/dev/cfa634\n");
		sim_sleep_ns(rng_below(&rng, 700) * SIM_MS);
		stop_attach(child, rng_below(&rng, 4) ? SIGKILL : SIGTERM);
	}
	racing = false;
	pthread_join(opener, NULL);
	pthread_join(writer, NULL);

	EXPECT_EQ(0, count_of(LCD_CLASS "/*"));
	child = start_attach("");
	RUN("printf again >/dev/cfa634");
	EXPECT_TRUE(lcd_shows_within(&self->lcd, "again", SEND_LIMIT_NS));
	EXPECT_EQ(0, stop_attach(child, SIGTERM));
	sim_forget_rules(&self->lcd.sim);
}

TEST_HARNESS_MAIN
