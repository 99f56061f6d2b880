// SPDX-License-Identifier: GPL-2.0
/* The tracepoints, captured with the commands of troubleshooting.rst. */
/* rig: suite=test-all kernel=stock files=Documentation/troubleshooting.rst */
#include "ctl.h"
#include "faults.h"

/* Runs the page's commands, with @action in place of the line that stands for the fault. */
static bool captures(const char *action)
{
	setenv("ACTION", action, 1);
	return exits(0, "", "test -e /sys/kernel/tracing/trace ||\n"
			    "mount -t tracefs trace /sys/kernel/tracing; cd /tmp\n"
			    "cat /src/Documentation/troubleshooting.rst |\n"
			    "sed -n '/cd .sys.kernel.tracing/,/^$/p' |\n"
			    "sed 's/^ *echo hello.*/eval \"$ACTION\"/' | sh -e; cat /tmp/cfa634.trace");
}

static bool has(const char *words)
{
	if (!strstr(said, words))
		fprintf(stderr, "# \"%s\" is not in:\n%s\n", words, said);
	return strstr(said, words);
}

LCD_FIXTURE(serial, ONE_PAIRING);

TEST_F(serial, shows_why_each_update_ran_and_what_it_sent)
{
	const char *update;

	ASSERT_EQ(0, lcd_print(&self->lcd, "\fa"));
	ASSERT_TRUE(captures("printf hi >/dev/cfa634; sync /dev/cfa634; cfa634ctl boot save"));
	EXPECT_TRUE(has("cfa634_send: display=0 data=[68 69] error=0"));
	EXPECT_TRUE(has("reasons=command"));
	ASSERT_TRUE(has("cfa634_update: display=0 reasons=change bytes=2 time_us="));
	/* Two bytes take 1,042 us at 19200 baud. */
	update = strstr(said, "bytes=2 time_us=");
	EXPECT_LE(1042, atoi(update + strlen("bytes=2 time_us=")));
}

LCD_FIXTURE(i2c, ON_BOARD("cfah2004l-i2c"));

TEST_F(i2c, shows_checks_failures_and_retries)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_print(lcd, "\fa"));
	ASSERT_TRUE(captures("sleep 1"));
	EXPECT_TRUE(has("reasons=check bytes=0"));
	EXPECT_EQ(NULL, strstr(said, "cfa634_send"));

	ASSERT_EQ(0, lcd_break(lcd, SIM_FAULT_LINK_ERROR));
	ASSERT_TRUE(captures("sleep 1"));
	EXPECT_TRUE(has("reasons=retry bytes=0"));
	EXPECT_TRUE(has("error=-"));
}

TEST_HARNESS_MAIN
