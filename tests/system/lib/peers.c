// SPDX-License-Identifier: GPL-2.0
/* Documentation/migrating.rst shows these configurations: keep the two alike. */
#include <arpa/inet.h>
#include <errno.h>
#include <glob.h>
#include <libgen.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "files.h"
#include "peers.h"

#define CONFIG		"/tmp/peer.conf"
#define FRAME		"/tmp/peer.frame"
#define LOG		"/tmp/peer.log"
#define LCDD_PORT	13666
#define CELL_DOTS	6
#define PATIENCE_S	10
#define POLL_NS		(50 * SIM_MS)

#define CRYSTALFONTZ	"Speed=19200\nNewFirmware=yes\nContrast=500\nBrightness=1000\n"
/* The usual pins, and none of its optional delays */
#define BACKPACK	"ConnectionType=i2c\nPort=0x27\nDelayBus=false\nKeypad=no\n" \
			"i2c_line_RS=0x01\ni2c_line_RW=0x02\ni2c_line_EN=0x04\ni2c_line_BL=0x08\n" \
			"i2c_line_D4=0x10\ni2c_line_D5=0x20\ni2c_line_D6=0x40\ni2c_line_D7=0x80\n"

static int configure_lcdd(const struct peer *peer, const char *device, FILE *config)
{
	bool on_backpack = strstr(device, "/i2c-");
	const char *name = on_backpack ? "hd44780" : "CFontz";
	glob_t driver;

	if (glob("/usr/lib/*/lcdproc/CFontz.so", 0, NULL, &driver))
		return -ENOENT;
	fprintf(config, "[server]\nDriverPath=%s/\nDriver=%s\nBind=127.0.0.1\nPort=%d\n",
		dirname(driver.gl_pathv[0]), name, LCDD_PORT);
	fputs("User=root\nServerScreen=no\nHeartbeat=off\nReportLevel=1\n", config);
	fprintf(config, "[%s]\nDevice=%s\nSize=%dx%d\n", name, device, peer->columns, peer->rows);
	fputs(on_backpack ? BACKPACK : CRYSTALFONTZ, config);
	globfree(&driver);

	/* It looks its user up. */
	if (access("/etc/passwd", F_OK)) {
		FILE *users = fopen("/etc/passwd", "we");

		if (!users)
			return -errno;
		fputs("root:x:0:0::/:/bin/sh\n", users);
		fclose(users);
	}
	return 0;
}

static int configure_lcd4linux(const struct peer *peer, const char *device, FILE *config)
{
	int widgets = peer->marquees ?: peer->rows;

	fprintf(config, "Display panel {\nDriver 'Crystalfontz'\nModel '%d'\nPort '%s'\n",
		peer->rows == 2 ? 632 : 634, device);
	fputs("Speed 19200\nContrast 50\nBacklight 100\n}\n", config);
	for (int row = 1; row <= widgets; row++) {
		fprintf(config, "Widget w%d {\nexpression file::readline('%s', %d)\n",
			row, FRAME, row);
		if (peer->bars)
			fprintf(config, "class 'Bar'\nlength %d\ndirection 'E'\nmin 0\nmax %d\n",
				peer->columns, peer->columns * CELL_DOTS);
		else
			fprintf(config, "class 'Text'\nwidth %d\n", peer->columns);
		/* A marquee keeps the program's own times, to move and to read its text. */
		fputs(peer->marquees ? "align 'M'\n}\n" : "update 100\n}\n", config);
	}
	fputs("Layout rows {\n", config);
	for (int row = 1; row <= widgets; row++)
		fprintf(config, "Row%d {\nCol1 'w%d'\n}\n", row, row);
	fputs("}\nDisplay 'panel'\nLayout 'rows'\n", config);

	/* It locks its port there. */
	mkdir("/var", 0755);
	mkdir("/var/lock", 0755);
	return 0;
}

static int configure(const struct peer *peer, const char *device)
{
	FILE *config = fopen(CONFIG, "we");
	int err;

	if (!config)
		return -errno;
	/* lcd4linux refuses a file that others can read. */
	fchmod(fileno(config), 0600);
	err = (peer->program == PEER_LCDD ? configure_lcdd : configure_lcd4linux)(peer, device,
										  config);
	return fclose(config) ? -errno : err;
}

static int connect_to_lcdd(struct peer *peer)
{
	struct sockaddr_in address = { AF_INET, htons(LCDD_PORT), { htonl(INADDR_LOOPBACK) } };
	u64 deadline_ns = sim_now_ns() + PATIENCE_S * SIM_SECOND;
	struct timeval patience = { PATIENCE_S };

	while (sim_now_ns() < deadline_ns) {
		int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

		if (fd < 0)
			return -errno;
		setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof(patience));
		if (!connect(fd, (struct sockaddr *)&address, sizeof(address))) {
			peer->server = fdopen(fd, "r");
			return peer->server ? 0 : -errno;
		}
		close(fd);
		sim_sleep_ns(POLL_NS);
	}
	return -ETIMEDOUT;
}

/* All of @lines go in one write, so that they make one frame. Each gets an answer. */
static int tell_lcdd(struct peer *peer, const char *lines)
{
	int err = write_all(fileno(peer->server), lines, strlen(lines));
	char reply[256];

	while (!err && *lines) {
		if (!fgets(reply, sizeof(reply), peer->server))
			return -EPIPE;
		if (!strncmp(reply, "huh?", strlen("huh?"))) {
			fprintf(stderr, "# LCDd says: %s", reply);
			return -EPROTO;
		}
		if (!strcmp(reply, "success\n") || !strncmp(reply, "connect", strlen("connect")))
			lines = strchr(lines, '\n') + 1;
	}
	return err;
}

static int add_widgets(struct peer *peer)
{
	int err = tell_lcdd(peer, "hello\nscreen_add s\nscreen_set s -heartbeat off\n");
	char line[64];

	for (int row = 1; row <= peer->rows && !err; row++) {
		snprintf(line, sizeof(line), "widget_add s w%d %s\n", row,
			 peer->bars ? "hbar" : "string");
		err = tell_lcdd(peer, line);
	}
	return err;
}

int peer_start(struct peer *peer, const char *device)
{
	int err = configure(peer, device);

	if (!err && peer->program == PEER_LCD4LINUX)
		err = peer_show(peer, peer->first_text ?: "");
	if (err)
		return err;

	peer->pid = fork();
	if (peer->pid < 0)
		return -errno;
	if (peer->pid)
		return peer->program == PEER_LCDD ? connect_to_lcdd(peer) ?: add_widgets(peer) : 0;

	if (freopen(LOG, "w", stderr))
		dup2(STDERR_FILENO, STDOUT_FILENO);
	if (peer->program == PEER_LCDD)
		execlp("LCDd", "LCDd", "-f", "-c", CONFIG, NULL);
	else
		execlp("lcd4linux", "lcd4linux", "-F", "-q", "-f", CONFIG, NULL);
	perror("cannot start");
	fflush(stderr);
	_exit(127);
}

/* What the widget of @row, counted from 1, needs in order to show @length bytes of @value */
static void put_row(const struct peer *peer, FILE *to, int row, const char *value, int length)
{
	if (peer->program == PEER_LCD4LINUX) {
		fprintf(to, "%.*s\n", length, value);
		return;
	}
	fprintf(to, "widget_set s w%d 1 %d \"", row, row);
	for (int i = 0; i < length; i++)
		fprintf(to, "%s%c", strchr("\"\\", value[i]) ? "\\" : "", value[i]);
	fputs(length ? "\"\n" : " \"\n", to);
}

static int replace_frame(const char *lines)
{
	FILE *next = fopen(FRAME ".new", "we");

	if (!next)
		return -errno;
	fputs(lines, next);
	return fclose(next) || rename(FRAME ".new", FRAME) ? -errno : 0;
}

int peer_show(struct peer *peer, const char *text)
{
	char *lines;
	size_t size;
	FILE *to = open_memstream(&lines, &size);
	int err;

	if (!to)
		return -errno;
	for (int row = 1; row <= peer->rows; row++) {
		int length = strcspn(text, "\n");

		put_row(peer, to, row, text, length);
		text += length + !!text[length];
	}
	if (fclose(to))
		return -errno;
	err = peer->program == PEER_LCDD ? tell_lcdd(peer, lines) : replace_frame(lines);
	free(lines);
	return err;
}

int peer_show_bars(struct peer *peer, const int *dots)
{
	/* lcd4linux scales in floating point, and rounds down. */
	const char *fraction = peer->program == PEER_LCD4LINUX ? ".5" : "";
	char text[SIM_TEXT_SIZE], *end = text;

	for (int row = 0; row < peer->rows; row++)
		end += sprintf(end, "%d%s\n", dots[row], fraction);
	return peer_show(peer, text);
}

bool peer_stop(struct peer *peer)
{
	u64 deadline_ns = sim_now_ns() + PATIENCE_S * SIM_SECOND;

	if (peer->server)
		fclose(peer->server);
	peer->server = NULL;
	if (peer->pid <= 0 || waitpid(peer->pid, NULL, WNOHANG)) {
		char said[4096];

		read_file("", LOG, said, sizeof(said));
		fprintf(stderr, "# the peer has gone, and said:\n%s\n", said);
		return false;
	}

	kill(peer->pid, SIGTERM);
	while (sim_now_ns() < deadline_ns) {
		if (waitpid(peer->pid, NULL, WNOHANG))
			return true;
		sim_sleep_ns(POLL_NS);
	}
	kill(peer->pid, SIGKILL);
	waitpid(peer->pid, NULL, 0);
	return false;
}
