/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Fixtures that give each case a fresh display, once for each pairing that meets
 * a condition from pairings.h. A case fails if the display reports a broken rule;
 * one that breaks rules on purpose ends with sim_forget_rules().
 *
 *	LCD_FIXTURE(terminal, ALL_PAIRINGS);
 *
 *	TEST_F(terminal, greets)
 *	{
 *		ASSERT_EQ(0, lcd_print(&self->lcd, "hello\nworld"));
 *		EXPECT_GLASS(&self->lcd, "hello\nworld");
 *	}
 *
 *	TEST_HARNESS_MAIN
 */
#ifndef TESTS_FIXTURE_H
#define TESTS_FIXTURE_H

#include <kselftest_harness.h>

#include "files.h"
#include "klog.h"
#include "lcd.h"
#include "rng.h"

#define EXPECT_GLASS(lcd, text) EXPECT_TRUE(lcd_shows(lcd, text))
#define ASSERT_GLASS(lcd, text) ASSERT_TRUE(lcd_shows(lcd, text))

/* What FIXTURE_VARIANT_ADD() does, for a pairing chosen at run time. */
static inline void add_variant(struct __fixture_metadata *fixture, const struct pairing *pairing)
{
	struct __fixture_variant_metadata *variant = calloc(1, sizeof(*variant));

	if (!variant)
		abort();
	variant->name = pairing->board;
	variant->data = pairing;
	__register_fixture_variant(fixture, variant);
}

#define PAIRED_FIXTURE(name, condition, connected)				\
	FIXTURE(name) { struct lcd lcd; };					\
	static void __attribute__((constructor(KSELFTEST_PRIO_TEST)))		\
	add_##name##_variants(void)						\
	{									\
		const struct pairing *pairing;					\
										\
		for (pairing = pairings; pairing->board; pairing++)		\
			if (condition)						\
				add_variant(&_##name##_fixture_object, pairing); \
	}									\
	FIXTURE_VARIANT(name) { struct pairing pairing; };			\
	FIXTURE_SETUP(name)							\
	{									\
		klog_mark();							\
		ASSERT_EQ(0, lcd_plug(&self->lcd, &variant->pairing, false));	\
		ASSERT_EQ(0, (connected) ? lcd_connect(&self->lcd) : 0);	\
	}									\
	FIXTURE_TEARDOWN(name)							\
	{									\
		EXPECT_TRUE(lcd_stop(&self->lcd));				\
	}									\
	struct lcd

/* The driver is bound, and self->lcd.fd is open. */
#define LCD_FIXTURE(name, condition) PAIRED_FIXTURE(name, condition, true)

/* The case prepares the display, then calls lcd_connect() itself. */
#define LCD_FIXTURE_UNCONNECTED(name, condition) PAIRED_FIXTURE(name, condition, false)

#endif
