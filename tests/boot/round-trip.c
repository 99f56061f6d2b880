// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: round-trip CFA634CTL ROOT
 * On random boot files: the doctor has nothing against what setup leaves, a
 * second setup changes nothing, and --undo gives back every byte.
 */
#include <err.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "rng.h"

#define PICK(rng, array) pick(rng, &(array), sizeof(array) / sizeof(char *))

enum { CONFIG, INCLUDED, CMDLINE, FILES };

struct file {
	char bytes[4096];
	size_t size;
};

static const char *const names[FILES] = {
	"boot/firmware/config.txt", "boot/firmware/extra.txt", "boot/firmware/cmdline.txt"
};

static const char *const boards[] = {
	"model-zero", "model-zero-w", "3-model-b", "4-model-b", "5-model-b"
};

static const char *const lines[] = {
	"", "# a comment", "[all]", "[all]", "[pi4]", "[pi5]", "[pi0]", "[none]", "[gpio4=1]",
	"enable_uart=1", "enable_uart=0", "enable_uart = 1", "include extra.txt",
	"include config.txt", "dtoverlay=", "dtoverlay=disable-bt", "dtoverlay=miniuart-bt",
	"dtoverlay=neighbour", "dtoverlay=spi0-1cs", "dtoverlay=cfa634-uart",
	" dtoverlay=cfa634-uart,uart=uart0 # mine", "dtoverlay=cu24043-uart:cts",
	"dtoverlay=cfa634-spi,cs=1", "dtoverlay=cfa634-spi", "dtoverlay=cfah2004l",
	"dtparam=spi=on", "dtparam=spi=off", "dtparam=audio=on,label=x", "dtparam=backlight=5",
};

static const char *const words[] = {
	"console=serial0,115200", "console=serial0,115200", "console=tty1", "console=ttyS0",
	"console=ttyAMA0", "kgdboc=serial0", "earlycon", "root=/dev/sda2", "a=\"b c\"", "\"", "--",
};

static const char *const line_ends[] = { "\n", "\n", "\n", "\r\n", "\r\n", "\t\n", "\r" };
static const char *const gaps[] = { " ", " ", " ", " ", "  ", "\t", "\n", "\r\n" };

static const char *const requests[] = {
	"cfa634-uart", "cfa634-uart,baud=9600", "cu24043-uart,busy_pin=16", "cfa634-spi",
	"cfa634-spi,cs=1,no_busy", "cfa634-spi,spi=spi0", "cfah2004l-pcf8574,i2c=i2c0",
	"cfah2004l,enable_pin=17,rs_pin=27,d4_pin=22,d5_pin=23,d6_pin=24,d7_pin=25,rows=2,columns=16",
};

static const char *program;
static unsigned int seed;

static const char *pick(struct rng *rng, const void *strings, unsigned int count)
{
	return ((const char *const *)strings)[rng_below(rng, count)];
}

static void add(struct file *file, const char *text)
{
	file->size += sprintf(file->bytes + file->size, "%s", text);
}

static void store(const char *name, const struct file *file)
{
	FILE *stream = fopen(name, "w");

	if (!stream || fwrite(file->bytes, 1, file->size, stream) != file->size || fclose(stream))
		err(EXIT_FAILURE, "%s", name);
}

static struct file load(const char *name)
{
	FILE *stream = fopen(name, "r");
	struct file file = { };

	if (!stream)
		err(EXIT_FAILURE, "%s", name);
	file.size = fread(file.bytes, 1, sizeof(file.bytes) - 1, stream);
	fclose(stream);
	return file;
}

static struct file random_file(struct rng *rng, bool is_cmdline)
{
	struct file file = { };

	if (!rng_below(rng, 5))
		add(&file, "\xef\xbb\xbf");
	for (int count = rng_below(rng, 12); count--;) {
		add(&file, is_cmdline ? PICK(rng, words) : PICK(rng, lines));
		/* Not at the start, where zeros would be taken for UTF-16 */
		while (file.size > 8 && !rng_below(rng, 12))
			file.bytes[file.size++] = rng_below(rng, 4) ? rng_below(rng, 256) : 0;
		if (count || rng_below(rng, 2))
			add(&file, is_cmdline ? PICK(rng, gaps) : PICK(rng, line_ends));
	}
	return file;
}

/* Returns what it printed. */
static struct file run(const char *command, const char *argument)
{
	const char *call[6] = { program, command, "--root", ".", argument };
	posix_spawn_file_actions_t actions;
	int status;
	pid_t child;

	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_addopen(&actions, 1, "said", O_WRONLY | O_CREAT | O_TRUNC, 0644);
	posix_spawn_file_actions_adddup2(&actions, 1, 2);
	if (posix_spawn(&child, program, &actions, NULL, (char **)call, environ) ||
	    waitpid(child, &status, 0) != child || !WIFEXITED(status) ||
	    WEXITSTATUS(status) != !strcmp(command, "doctor"))
		errx(EXIT_FAILURE, "seed %u: %s %s: %s", seed, command, argument ?: "",
		     load("said").bytes);
	posix_spawn_file_actions_destroy(&actions);
	return load("said");
}

static void expect_files(const struct file *files, const char *when)
{
	for (int i = 0; i < FILES; i++) {
		struct file now = load(names[i]);

		if (now.size == files[i].size && !memcmp(now.bytes, files[i].bytes, now.size))
			continue;
		store("expected", &files[i]);
		errx(EXIT_FAILURE, "seed %u: %s differs after %s", seed, names[i], when);
	}
}

static void set_up_twice(const char *request)
{
	struct file files[FILES];

	run("setup", request);
	for (int i = 0; i < FILES; i++)
		files[i] = load(names[i]);
	run("setup", request);
	expect_files(files, "a second setup");
}

static void follow_the_doctor(void)
{
	static const char advice[] = "reboot: sudo cfa634ctl setup ";
	struct file said = run("doctor", NULL);
	char *rest = said.bytes, *request;

	while (rest && (rest = strstr(rest, advice))) {
		rest += strlen(advice);
		rest += *rest == '\'';
		request = strsep(&rest, " '\n");
		run("setup", request);
	}
	/* Noise may have spoilt an overlay's name, which no command mends. */
	said = run("doctor", NULL);
	if (strstr(said.bytes, advice) ||
	    !(strstr(said.bytes, "files are right") || strstr(said.bytes, "is missing")))
		errx(EXIT_FAILURE, "seed %u: the doctor still says: %s", seed, said.bytes);
}

static void try_seed(void)
{
	struct rng rng = rng_seeded(seed);
	struct file files[FILES], board = { };

	add(&board, "raspberrypi,");
	add(&board, PICK(&rng, boards));
	store("sys/firmware/devicetree/base/compatible", &board);
	for (int i = 0; i < FILES; i++) {
		files[i] = random_file(&rng, i == CMDLINE);
		store(names[i], &files[i]);
	}
	for (int count = rng_between(&rng, 1, 2); count--;)
		set_up_twice(PICK(&rng, requests));
	follow_the_doctor();
	run("setup", "--undo");
	expect_files(files, "--undo");
}

int main(int argc, char **argv)
{
	if (argc != 3 || chdir(argv[2]))
		errx(EXIT_FAILURE, "give cfa634ctl's full path, and a card's root");
	program = argv[1];
	for (seed = 1; seed <= soak_rounds(80, 300, 1500); seed++)
		try_seed();
	return EXIT_SUCCESS;
}
