// SPDX-License-Identifier: GPL-2.0
/* The attach command turns a serial port into a display for as long as the command runs. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <sys/time.h>
#include <termios.h>
#include <unistd.h>

#include <linux/cfa634.h>

#include "command.h"
#include "sysfs.h"

#define NORITAKE	"cu24043-y100"

/*
 * How long to wait for the port's output to make progress. The shorter time applies
 * once the driver has already stopped waiting for it.
 */
#define STUCK_MS	1000
#define LEFTOVERS_MS	100

/*
 * How often to check that the display still exists if its device file cannot be
 * opened, as in some containers
 */
#define RECHECK_MS	1000

static const char *const models[] = { "cfa634", "cfa632", NORITAKE, NULL };

/* The baud rates that a family of displays supports. @usual is the default. */
struct speeds {
	const char *usual;
	const char *names[6];
	speed_t codes[5];
};

static const struct speeds crystalfontz_speeds = {
	"19200", { "1200", "2400", "4800", "9600", "19200" }, { B1200, B2400, B4800, B9600, B19200 }
};

static const struct speeds noritake_speeds = {
	"38400", { "9600", "19200", "38400", "115200" }, { B9600, B19200, B38400, B115200 }
};

struct port {
	const char *path;
	int fd;
	struct termios before;
};

/* Returns the model that the tty's USB ID identifies, or else "cfa634". */
static const char *likely_model(const char *tty)
{
	char *folder = device_folder(tty), *slash;
	const char *model = NULL;

	while (folder && !model && (slash = strrchr(folder, '/'))) {
		model = usb_model(folder);
		*slash = '\0';
	}
	free(folder);
	return model ?: models[0];
}

static struct cfa634_tty_model chosen_model(const struct call *call)
{
	const char *name = flag_value(call, "model") ?: likely_model(call->operands[0]);
	struct cfa634_tty_model model = {
		.columns = flag_number(call, "columns", 1, CFA634_MAX_COLUMNS, 0),
		.rows = flag_number(call, "rows", 1, CFA634_MAX_ROWS, 0),
	};

	snprintf(model.model, sizeof(model.model), "%s",
		 models[parse_choice("--model", name, models)]);
	if (flag_value(call, "no-firmware-marquee"))
		model.flags |= CFA634_TTY_NO_FIRMWARE_MARQUEE;
	if (flag_value(call, "firmware-marquee"))
		model.flags |= CFA634_TTY_FIRMWARE_MARQUEE;
	return model;
}

static speed_t chosen_speed(const struct call *call, const char *model)
{
	const struct speeds *speeds =
		strcmp(model, NORITAKE) ? &crystalfontz_speeds : &noritake_speeds;

	return speeds->codes[parse_choice("this model's --speed",
					  flag_value(call, "speed") ?: speeds->usual,
					  speeds->names)];
}

static int discipline_number(void)
{
	struct attribute number = read_attribute(MODULE_FOLDER, "parameters/ldisc");

	return number.size ? atoi(number.text) : CFA634_LDISC;
}

static struct port open_port(const char *path)
{
	/* O_NONBLOCK keeps open() from waiting for a carrier, which a display never provides. */
	struct port port = { .path = path, .fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK) };
	int discipline;

	if (port.fd < 0)
		fail("%s: %m; %s", path, errno == EACCES ? "use sudo" :
		     "name a free serial port, such as /dev/ttyUSB0");
	if (ioctl(port.fd, TIOCGETD, &discipline))
		fail("%s is not a tty; name a serial port, such as /dev/ttyUSB0", path);
	if (discipline != N_TTY)
		fail("%s already has line discipline %d; stop the program that attached it", path,
		     discipline);
	if (tcgetattr(port.fd, &port.before))
		fail("%s: %m", path);
	return port;
}

static void do_nothing(int signal)
{
	(void)signal;
}

/*
 * The tty core waits for a port's output to drain, and only a signal interrupts it.
 * This sends SIGALRM every @time_ms. A value of 0 stops the timer.
 */
static void limit_waits(unsigned int time_ms)
{
	struct timeval period = { time_ms / 1000, time_ms % 1000 * 1000 };

	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = do_nothing }, NULL);
	setitimer(ITIMER_REAL, &(struct itimerval){ period, period }, NULL);
}

/*
 * Returns 0 or an errno value. It keeps waiting while the port's output queue shrinks,
 * and returns EINTR once the queue has not shrunk for @patience_ms.
 */
static int change_discipline(const struct port *port, int number, unsigned int patience_ms)
{
	int queued = INT_MAX, before, error;

	limit_waits(patience_ms);
	ioctl(port->fd, TIOCOUTQ, &queued);
	do {
		before = queued;
		error = ioctl(port->fd, TIOCSETD, &number) ? errno : 0;
	} while (error == EINTR && !ioctl(port->fd, TIOCOUTQ, &queued) && queued < before);
	return error;
}

/* Call this before closing the port, so that the driver can still send its last changes. */
static void detach(const struct port *port)
{
	int discipline;
	bool removed;

	/* Another program may have given the port a line discipline of its own. */
	if (ioctl(port->fd, TIOCGETD, &discipline) || discipline != discipline_number())
		return;

	/* This can fail after an upgrade, if an older module without the ioctl is still loaded. */
	removed = !ioctl(port->fd, CFA634_IOC_TTY_REMOVE);

	/* If the output is stuck, hang up, which discards it and resets the line discipline. */
	if (change_discipline(port, N_TTY, removed ? LEFTOVERS_MS : STUCK_MS) == EINTR)
		ioctl(port->fd, TIOCVHANGUP);
}

static void give_up(const struct port *port, const char *why)
{
	tcsetattr(port->fd, TCSANOW, &port->before);
	detach(port);
	/*
	 * Close the port while the timer still runs. At exit the timer would stop
	 * first, and closing a stuck port would then take 30 seconds.
	 */
	limit_waits(LEFTOVERS_MS);
	close(port->fd);
	fail("%s: %s", port->path, why);
}

static void set_line(const struct port *port, speed_t speed, bool cts)
{
	struct termios line = port->before;

	cfmakeraw(&line);
	line.c_iflag &= ~(IXOFF | IXANY);
	/* Clear HUPCL, so that a display powered from DTR and RTS stays on after this exits. */
	line.c_cflag &= ~(CSTOPB | CRTSCTS | HUPCL);
	line.c_cflag |= CLOCAL | CREAD | (cts ? CRTSCTS : 0);
	cfsetspeed(&line, speed);
	if (tcsetattr(port->fd, TCSANOW, &line) || tcgetattr(port->fd, &line) ||
	    cfgetospeed(&line) != speed)
		give_up(port, "the port lacks that speed; choose another with --speed");
	if (cts && !(line.c_cflag & CRTSCTS))
		give_up(port, "the port has no CTS line; leave out --cts");
	/* Ignore a failure, because some ports, such as a pty, have no DTR or RTS. */
	ioctl(port->fd, TIOCMBIS, &(int){ TIOCM_DTR | TIOCM_RTS });
}

static void set_discipline(const struct port *port)
{
	int error = change_discipline(port, discipline_number(), STUCK_MS);

	/*
	 * The first attempt may have loaded the module, and its "ldisc" parameter may
	 * give a different number. Read the number again and retry.
	 */
	if (error == EINVAL)
		error = change_discipline(port, discipline_number(), STUCK_MS);
	if (!error)
		return;

	if (error == EINTR)
		give_up(port, "the port cannot send what it holds; check the display, and CTS");
	if (error == EPERM)
		give_up(port, "attaching needs privilege; use sudo");
	if (error == EINVAL && !read_attribute(MODULE_FOLDER, "parameters/ldisc").size)
		give_up(port, "the driver is not loaded; run 'sudo modprobe cfa634'");
	give_up(port, "the driver refused the port; 'dmesg | grep cfa634' says why");
}

static void set_model(const struct port *port, const struct cfa634_tty_model *model)
{
	int error = ioctl(port->fd, CFA634_IOC_TTY_SET_MODEL, model) ? errno : 0;

	if (!error)
		return;
	/*
	 * The driver still assumes that the display is a CFA634. A normal detach would
	 * send any pending console messages in that model's codes, so hang up instead,
	 * which sends nothing.
	 */
	tcsetattr(port->fd, TCSANOW, &port->before);
	ioctl(port->fd, TIOCVHANGUP);
	give_up(port, error != EINVAL ? strerror(error) :
		"the model does not come like that; check --columns and --rows");
}

static void apply_settings(const struct port *port, const char *name, const struct call *call)
{
	const char *rom = flag_value(call, "rom");
	char folder[PATH_MAX];

	snprintf(folder, sizeof(folder), "/sys/class/cfa634/%s", name);
	if ((rom && !write_attribute(folder, "rom", rom)) ||
	    (flag_value(call, "no-shortcuts") && !write_attribute(folder, "shortcuts", "0")))
		give_up(port, errno == EINVAL ? "--rom must be standard or ascii" :
			"cannot set the display's ROM or shortcuts; reload the driver");
}

/* Returns a file descriptor that becomes readable when a signal asks the program to stop. */
static int catch_signals(void)
{
	sigset_t signals;
	int fd;

	sigemptyset(&signals);
	sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	fd = signalfd(-1, &signals, 0);
	if (fd < 0 || sigprocmask(SIG_BLOCK, &signals, NULL))
		fail("cannot catch signals: %m");
	return fd;
}

/* Waits, and returns true after a signal or a hangup, or false if the display was removed. */
static bool await_stop(const struct port *port, int signals)
{
	/* No events are requested for the port or the display, so they report only a hangup. */
	struct pollfd files[] = { { port->fd, 0 }, { signals, POLLIN }, { -1, 0 } };
	struct cfa634_tty_node node;
	char path[PATH_MAX];

	/* Changing the model replaces the display, so loop to watch the new one. */
	while (!ioctl(port->fd, CFA634_IOC_TTY_GET_NODE, &node)) {
		snprintf(path, sizeof(path), "/dev/%s", node.name);
		files[2].fd = open(path, O_RDONLY);
		poll(files, 3, files[2].fd < 0 ? RECHECK_MS : -1);
		if (files[2].fd >= 0)
			close(files[2].fd);
		if (files[0].revents || files[1].revents)
			return true;
	}
	/*
	 * A hangup of the port also removes the display, and poll() may report the
	 * removal first. The ioctl then fails with EIO.
	 */
	return errno == EIO;
}

static void run_attach(const struct call *call)
{
	struct cfa634_tty_model model = chosen_model(call);
	speed_t speed = chosen_speed(call, model.model);
	struct port port = open_port(call->operands[0]);
	int signals = catch_signals();
	struct cfa634_tty_node node;
	bool stopped;

	set_line(&port, speed, flag_value(call, "cts"));
	set_discipline(&port);
	set_model(&port, &model);
	if (ioctl(port.fd, CFA634_IOC_TTY_GET_NODE, &node))
		give_up(&port, strerror(errno));
	apply_settings(&port, node.name, call);
	printf("/dev/%s\n", node.name);
	fflush(stdout);

	limit_waits(0);
	stopped = await_stop(&port, signals);
	detach(&port);
	if (!stopped)
		fail("%s: another program has removed the display; attach it again", port.path);
}

const struct command attach_command = {
	.name = "attach",
	.operands = "TTY",
	.summary = "Make a serial port into a display",
	.details = "Needs root. Prints the new node, then stays until the port hangs up or the\n"
		   "command is stopped. It fails if another program removes the display.\n"
		   "Crystalfontz USB units attach by themselves.\n",
	.flags = (const struct flag[]){
		{ 'm', "model", "MODEL", "cfa634 (default), cfa632 or " NORITAKE },
		{ 'b', "speed", "BAUD", "default 19200, or 38400 for a Noritake" },
		{ 0, "columns", "N", "width of another Noritake CU-Y" },
		{ 0, "rows", "N", "its height" },
		{ 0, "cts", NULL, "a Noritake's SBUSY is wired to CTS" },
		{ 0, "firmware-marquee", NULL, "the firmware has the marquee commands" },
		{ 0, "no-firmware-marquee", NULL, "never send them, even for a program" },
		{ 0, "no-shortcuts", NULL, "use only commands that are proved on hardware" },
		{ 0, "rom", "ROM", "standard (default), or ascii for firmware 1.x" },
		{ }
	},
	.min_operands = 1,
	.max_operands = 1,
	.run = run_attach,
};
