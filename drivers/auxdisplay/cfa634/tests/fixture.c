// SPDX-License-Identifier: GPL-2.0
#include <kunit/resource.h>
#include <linux/ctype.h>
#include <linux/nls.h>
#include <linux/time64.h>

#include "fixture.h"

#define SERIAL_BITS_PER_BYTE	10
#define PARALLEL_BYTE_US	100
#define UTF8_MAX_BYTES		4

static void *allocate(struct kunit *test, size_t size)
{
	void *memory = kunit_kzalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);
	return memory;
}

static void add_signal(struct kunit *test, char *wire, enum cfa634_signal signal,
		       unsigned int value)
{
	static const char *const formats[] = {
		[CFA634_SIGNAL_DATA] = "%02x ",
		[CFA634_SIGNAL_INSTRUCTION] = "i:%02x ",
		[CFA634_SIGNAL_NIBBLE] = "n:%02x ",
		[CFA634_SIGNAL_BACKLIGHT] = "light:%02x ",
		[CFA634_SIGNAL_SELECT] = "halves:%u ",
		[CFA634_SIGNAL_UNGATED] = "u:%02x ",
		[CFA634_SIGNAL_WAIT] = "wait:%u ",
		[CFA634_SIGNAL_PAUSE] = "pause:%u ",
		[CFA634_SIGNAL_RECEIVE] = "receive:%u ",
		[CFA634_SIGNAL_RESET] = "reset:%u ",
	};
	char word[sizeof("receive:4294967295 ")];

	snprintf(word, sizeof(word), formats[signal], value);
	KUNIT_ASSERT_LT(test, strlcat(wire, word, CFA634_TEST_WIRE_SIZE), CFA634_TEST_WIRE_SIZE);
}

static void record(struct cfa634_sink *sink, enum cfa634_signal signal, unsigned int value)
{
	struct cfa634_fixture *lcd = container_of(sink, struct cfa634_fixture, sink);

	add_signal(lcd->test, lcd->wire, signal, value);
}

void cfa634_test_expect_wire(struct cfa634_fixture *lcd, const char *signals)
{
	char *expected = allocate(lcd->test, CFA634_TEST_WIRE_SIZE);
	const char *sent = lcd->wire;
	bool quoted = false;

	for (; *signals; signals++) {
		if (*signals == '\'')
			quoted = !quoted;
		else if (quoted)
			add_signal(lcd->test, expected, CFA634_SIGNAL_DATA, *signals);
		else if (*signals != ' ')
			strlcat(expected, (char[]){ *signals, signals[1] > ' ' ? 0 : ' ', 0 },
				CFA634_TEST_WIRE_SIZE);
	}
	KUNIT_EXPECT_STREQ(lcd->test, sent, expected);
}

KUNIT_DEFINE_ACTION_WRAPPER(release_model, cfa634_model_release, struct cfa634_model *);

struct cfa634_fixture *cfa634_test_fit(struct kunit *test, const struct cfa634_panel *panel,
				       unsigned int columns, unsigned int rows)
{
	struct cfa634_fixture *lcd = allocate(test, sizeof(*lcd));
	struct cfa634_model *model = &lcd->model;
	bool two_halves = !cfa634_panel_has_size(panel, columns, rows, false);

	KUNIT_ASSERT_TRUE(test, cfa634_panel_has_size(panel, columns, rows, two_halves));
	KUNIT_ASSERT_EQ(test, cfa634_model_init(model, panel, columns, rows, 0), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, release_model, model), 0);
	if (panel->ops->load)
		panel->ops->load(model);
	model->has_two_halves = two_halves;
	model->byte_us = PARALLEL_BYTE_US;
	if (panel->serial)
		model->byte_us = SERIAL_BITS_PER_BYTE * USEC_PER_SEC / panel->serial->default_baud;

	lcd->test = test;
	lcd->sink.emit = record;
	lcd->frame = allocate(test, cfa634_frame_size(model));
	lcd->settle.kept = allocate(test, sizeof(lcd->screen.cells));
	lcd->settle.latest = allocate(test, sizeof(lcd->screen.cells));
	cfa634_screen_init(&lcd->screen, columns, rows, panel->cell_width);
	lcd->screen.titles = allocate(test, rows * sizeof(*lcd->screen.titles));
	cfa634_glass_init(&lcd->glass, model, &lcd->sink,
			  allocate(test, cfa634_glass_space(model)));
	return lcd;
}

struct cfa634_fixture *cfa634_test_start(struct kunit *test, const struct cfa634_panel *panel)
{
	struct cfa634_fixture *lcd = cfa634_test_fit(test, panel, panel->columns, panel->rows);

	cfa634_test_paint(lcd);
	lcd->wire[0] = '\0';
	return lcd;
}

static size_t unescape(const char *text, u8 *bytes)
{
	size_t count;

	for (count = 0; *text; count++) {
		if (text[0] == '\\' && isdigit(text[1]) && isdigit(text[2]) && isdigit(text[3])) {
			bytes[count] = 100 * (text[1] - '0') + 10 * (text[2] - '0') + text[3] - '0';
			text += strlen("\\ddd");
		} else {
			bytes[count] = *text++;
		}
	}
	return count;
}

void cfa634_test_write(struct cfa634_fixture *lcd, const struct cfa634_dialect *dialect,
		       const char *text)
{
	struct cfa634_screen *before = allocate(lcd->test, sizeof(*before));
	void *state = allocate(lcd->test, dialect->state_size);
	u8 *bytes = allocate(lcd->test, strlen(text) + 1);
	size_t done, taken, count = unescape(text, bytes);
	struct cfa634_outcome at_close = {};
	bool changed = false;

	memcpy(before, &lcd->screen, sizeof(*before));
	for (done = 0; done < count; done += taken) {
		struct cfa634_outcome outcome = {};

		taken = dialect->feed(state, &lcd->screen, bytes + done,
				      lcd->bytewise ? 1 : count - done, &outcome);
		KUNIT_ASSERT_GT(lcd->test, taken, 0);
		changed |= outcome.changed || outcome.request;
		if (outcome.request) {
			lcd->requests++;
			lcd->outcome = outcome;
		}
	}
	if (dialect->finish)
		dialect->finish(state, &lcd->screen, &at_close);
	changed |= at_close.changed;

	/* Otherwise no worker would bring the change to the glass. */
	KUNIT_EXPECT_TRUE(lcd->test, changed || !memcmp(before, &lcd->screen, sizeof(*before)));
}

void cfa634_test_paint(struct cfa634_fixture *lcd)
{
	lcd->wire[0] = '\0';
	cfa634_frame_capture(lcd->frame, &lcd->screen, &lcd->model, &lcd->settle,
			     lcd->settle.waiting);
	cfa634_glass_paint(&lcd->glass, lcd->frame);
}

void cfa634_test_print(struct cfa634_fixture *lcd, const char *text)
{
	cfa634_test_write(lcd, &cfa634_dialect_terminal, text);
	cfa634_test_paint(lcd);
}

void cfa634_test_tell(struct cfa634_fixture *lcd, const struct cfa634_test_story *story)
{
	unsigned int i;

	for (i = 0; i < CFA634_TEST_WRITES && story->writes[i].dialect; i++) {
		cfa634_test_write(lcd, story->writes[i].dialect, story->writes[i].text);
		cfa634_test_paint(lcd);
	}
}

const char *cfa634_test_picture(struct cfa634_fixture *lcd,
				u32 (*depict)(const struct cfa634_fixture *lcd, unsigned int cell))
{
	unsigned int cell, cells = cfa634_model_cells(&lcd->model);
	char *picture = allocate(lcd->test, cells * (UTF8_MAX_BYTES + 1) + 1), *end = picture;

	for (cell = 0; cell < cells; cell++) {
		end += utf32_to_utf8(depict(lcd, cell), end, UTF8_MAX_BYTES);
		if ((cell + 1) % lcd->model.columns)
			continue;
		while (end > picture && end[-1] == ' ')
			end--;
		*end++ = '\n';
	}
	while (end > picture && end[-1] == '\n')
		end--;
	*end = '\0';
	return picture;
}

static u32 depict_frame(const struct cfa634_fixture *lcd, unsigned int cell)
{
	const struct cfa634_content *content = &lcd->frame->cells[cell];

	return cfa634_content_character(content) ?: content->dots ? '#' : ' ';
}

const char *cfa634_test_frame(struct cfa634_fixture *lcd)
{
	return cfa634_test_picture(lcd, depict_frame);
}

const char *cfa634_test_view(struct cfa634_fixture *lcd)
{
	cfa634_frame_capture(lcd->frame, &lcd->screen, &lcd->model, &lcd->settle,
			     lcd->settle.waiting);
	return cfa634_test_frame(lcd);
}
