// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "klog.h"

#define RECORD_SIZE 8192

static unsigned long long first_sequence;
static unsigned long long next_sequence;
static char found[RECORD_SIZE];

/* A record is "level,sequence,time,flags;message\n", then lines about its device. */
int klog_count(const char *text)
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char record[RECORD_SIZE];
	ssize_t length;
	int count = 0;

	if (fd < 0)
		return -errno;
	found[0] = '\0';
	while ((length = read(fd, record, sizeof(record) - 1)) > 0 || errno == EPIPE) {
		const char *message;

		if (length <= 0)
			continue;
		record[length] = '\0';
		record[strcspn(record, "\n")] = '\0';
		next_sequence = strtoull(strchr(record, ',') + 1, NULL, 10) + 1;
		message = strchr(record, ';') + 1;
		if (next_sequence > first_sequence && strstr(message, text)) {
			snprintf(found, sizeof(found), "%s", message);
			count++;
		}
	}
	close(fd);
	return count;
}

void klog_mark(void)
{
	klog_count("");
	first_sequence = next_sequence;
	found[0] = '\0';
}

const char *klog_line(void)
{
	return found;
}

bool kernel_shares_gpios(void)
{
	struct utsname kernel;

	return !uname(&kernel) && strverscmp(kernel.release, "6.19") >= 0;
}
