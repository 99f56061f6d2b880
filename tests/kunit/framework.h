/* SPDX-License-Identifier: GPL-2.0 */
/* What a module of suites must do for itself in a kernel that was configured without KUnit. */
#ifndef TESTS_KUNIT_FRAMEWORK_H
#define TESTS_KUNIT_FRAMEWORK_H

#include <kunit/test.h>

/* Runs the cases that kunit.filter_glob chooses, and replaces @suites with a copy of those. */
int kunit_run_suites(struct kunit_suite_set *suites);
/* Removes their results from debugfs, and frees the copy. */
void kunit_forget_suites(struct kunit_suite_set *suites);

/* The linker puts the suites between these two, in the order in which Kbuild lists the files. */
extern struct kunit_suite *before_suites, *after_suites;

#endif
