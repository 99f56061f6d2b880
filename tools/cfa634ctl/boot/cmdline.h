/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's command line: the first line of cmdline.txt, up to any "--" */
#ifndef CFA634CTL_BOOT_CMDLINE_H
#define CFA634CTL_BOOT_CMDLINE_H

#include "partition.h"

/*
 * Setup adds this if no other console remains. Without any console= word, the kernel
 * uses the console that the device tree names, which is a UART.
 */
#define SCREEN_CONSOLE	"console=tty1"

/*
 * A word that setup removed. @text includes the blank that was removed with it,
 * @offset is where it was in the file, and @rank is the number of console= words
 * before it.
 */
struct word_removal {
	size_t offset;
	unsigned int rank;
	const char *text;
};

struct list cmdline_words(const struct boot_file *file);
bool has_console(const struct boot_file *file);

struct word_removal cut_word(struct boot_file *file, const char *word);
/*
 * Puts a removed word back, unless it is in @present, which lists the words that the
 * file had before any were restored.
 */
void restore_word(struct boot_file *file, const struct word_removal *removal,
		  const struct list *present);
void add_screen_console(struct boot_file *file);
void remove_screen_console(struct boot_file *file);

#endif
