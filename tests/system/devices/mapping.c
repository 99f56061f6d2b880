// SPDX-License-Identifier: GPL-2.0
/* The framebuffer's page, on a kernel that checks each page as it is freed */
/* rig: suite=test-all kernel=stock */
#include <fcntl.h>
#include <sys/mman.h>

#include "binding.h"
#include "fixture.h"

LCD_FIXTURE_UNCONNECTED(page, ONE_PAIRING);

TEST_F(page, that_was_only_read_is_freed_clean)
{
	struct lcd *lcd = &self->lcd;
	int picture;
	u8 *dots;

	ASSERT_EQ(0, want_framebuffers(true) ?: lcd_connect(lcd) ?: want_framebuffers(false));
	picture = lcd_open_framebuffer(lcd, O_RDONLY);
	dots = mmap(NULL, 1, PROT_READ, MAP_SHARED, picture, 0);
	ASSERT_NE(MAP_FAILED, dots);
	EXPECT_EQ(0, *dots);

	ASSERT_EQ(0, munmap(dots, 1) ?: close(picture) ?: lcd_disconnect(lcd));
	EXPECT_EQ(0, klog_count("Bad page"));
}

TEST_HARNESS_MAIN
