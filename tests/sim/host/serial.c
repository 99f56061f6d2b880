// SPDX-License-Identifier: GPL-2.0
/* The emulator's serial port. QEMU ignores the baud rate, so the bytes are spaced out here. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "host.h"

#define FRAME_BITS	10
#define OPEN_TRIES	600
#define RETRY_US	50000

static int connect_to(const char *path)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int fd;

	if (strlen(path) >= sizeof(address.sun_path))
		errx(2, "%s: too long for a socket's path", path);
	memcpy(address.sun_path, path, strlen(path));
	fd = socket(AF_UNIX, SOCK_STREAM, 0);
	if (fd < 0 || !connect(fd, (struct sockaddr *)&address, sizeof(address)))
		return fd;
	close(fd);
	return -1;
}

static int open_pipe(const char *path, const char *suffix, int flags)
{
	char name[PATH_MAX];

	snprintf(name, sizeof(name), "%s%s", path, suffix);
	return open(name, flags | O_NONBLOCK);
}

static bool try_open(struct serial *serial, const char *path)
{
	struct stat status;

	serial->to_host = -1;
	if (stat(path, &status)) {
		serial->from_host = open_pipe(path, ".out", O_RDONLY);
		if (serial->from_host >= 0)
			serial->to_host = open_pipe(path, ".in", O_RDWR);
	} else if (S_ISSOCK(status.st_mode)) {
		serial->from_host = connect_to(path);
		serial->to_host = serial->from_host;
	} else {
		serial->from_host = open_pipe(path, "", O_RDONLY);
	}
	return serial->from_host >= 0;
}

/* The emulator may still be starting. */
void serial_open(struct serial *serial, const char *path)
{
	for (int tries = 1; !try_open(serial, path); tries++) {
		if (tries == OPEN_TRIES || (errno != ENOENT && errno != ECONNREFUSED))
			err(2, "%s", path);
		usleep(RETRY_US);
	}
}

/* After a burst, the display's clock runs ahead of ours until the wire would be free. */
bool serial_receive(struct serial *serial, struct sim_display *display, u64 now_ns)
{
	u8 bytes[4096];
	ssize_t count = read(serial->from_host, bytes, sizeof(bytes));

	for (ssize_t i = 0; i < count; i++) {
		serial->free_ns = sim_later(serial->free_ns, now_ns) +
				  FRAME_BITS * SIM_SECOND / display->baud;
		sim_display_receive(display, bytes[i], serial->free_ns);
	}
	return count > 0 || (count < 0 && (errno == EAGAIN || errno == EINTR));
}

void serial_reply(struct serial *serial, struct sim_display *display)
{
	int reply;

	while ((reply = sim_display_take_reply(display)) >= 0) {
		u8 byte = reply;

		if (serial->to_host >= 0 && write(serial->to_host, &byte, 1) < 0)
			serial->to_host = -1;
	}
}
