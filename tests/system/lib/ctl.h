/* SPDX-License-Identifier: GPL-2.0 */
/* Runs shell commands as a user types them, for the tests of the tools. */
#ifndef TESTS_CTL_H
#define TESTS_CTL_H

#include <signal.h>
#include <sys/wait.h>

#include "fixture.h"

/* Far beyond what a program needs to start and draw */
#define PATIENCE_NS (10 * SIM_SECOND)

/* What the last command wrote to standard output and standard error */
static char said[65536];

static inline pid_t start_shell(const char *command, int output)
{
	pid_t child = fork();

	if (child)
		return child;
	dup2(output, STDOUT_FILENO);
	dup2(output, STDERR_FILENO);
	execl("/bin/sh", "sh", "-ec", command, NULL);
	_exit(127);
}

/* The exit status, or -1 after a signal */
static inline int await_shell(pid_t child)
{
	int status;

	return waitpid(child, &status, 0) == child && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

/* Whether @command ends with @status, having said @words among others */
static inline bool exits(int status, const char *words, const char *command)
{
	FILE *output = tmpfile();
	int got = await_shell(start_shell(command, fileno(output)));

	rewind(output);
	said[fread(said, 1, sizeof(said) - 1, output)] = '\0';
	fclose(output);
	if (got == status && strstr(said, words))
		return true;
	fprintf(stderr, "# %s\n# wanted status %d and \"%s\", got %d and:\n%s\n", command, status,
		words, got, said);
	return false;
}

#define RUN(command) ASSERT_TRUE(exits(0, "", command))

#define EXPECT_SAYS(text, command)	\
	do {				\
		RUN(command);		\
		EXPECT_STREQ(text, said); \
	} while (0)

#endif
