// SPDX-License-Identifier: GPL-2.0
/* Feeds a writer's bytes to its dialect, and carries out what the dialect asks for. */
#include "state.h"

static struct cfa634_layer *layer_of(struct cfa634_sched *sched, const struct cfa634_stream *stream)
{
	return stream->is_alert ? &sched->alert : &sched->main;
}

/*
 * Call this before drawing on the stream's screen, and cfa634_sched_drew() afterwards. Returns
 * whether it has blanked that screen, to start a new alert.
 */
bool cfa634_sched_will_draw(struct cfa634_sched *sched, struct cfa634_stream *stream, ktime_t now)
{
	bool truncates = stream->truncates;

	stream->truncates = false;
	if (!stream->is_alert || sched->shown != &sched->alert)
		return false;

	/* The worker may be late, but an alert whose time is up must not be added to. */
	if (now >= cfa634_queue_alert_due(sched)) {
		cfa634_queue_end_alert(sched, now);
		return true;
	}
	if (truncates) {
		cfa634_screen_reset(sched->alert.screen);
		cfa634_sched_drew(sched, stream, now);
	}
	return truncates;
}

void cfa634_sched_drew(struct cfa634_sched *sched, const struct cfa634_stream *stream, ktime_t now)
{
	if (!stream->dialect->is_kernel_log)
		sched->retry.asked = true;
	if (stream->is_alert)
		cfa634_queue_show_alert(sched, now);
	else
		cfa634_queue_change(sched, &sched->main, now);
}

static int carry_out(struct cfa634_sched *sched, const struct cfa634_stream *stream,
		     const struct cfa634_outcome *outcome, ktime_t now)
{
	if (outcome->changed)
		cfa634_sched_drew(sched, stream, now);
	if (outcome->line)
		cfa634_sched_show_line(sched, stream->row, outcome->line, now);
	if (outcome->partial_line) {
		cfa634_drafts_add(&sched->drafts, stream->row, stream, outcome->partial_line, now);
		sched->retry.asked = true;
	}

	switch (outcome->request) {
	case CFA634_REQUEST_HOLD:
		cfa634_queue_hold(sched, stream, now);
		break;
	case CFA634_REQUEST_RELEASE:
		cfa634_queue_release(sched, stream, now);
		break;
	case CFA634_REQUEST_FLASH:
		cfa634_light_flash(&sched->light, now);
		cfa634_sched_level_changed(sched, now);
		break;
	case CFA634_REQUEST_COMMAND:
		if (!cfa634_model_check(sched->model, &outcome->command))
			return cfa634_sched_command(sched, &outcome->command, now);
		/* The program was written for another model, so only its screen is shown. */
		cfa634_sched_changed(sched, now);
		break;
	case CFA634_REQUEST_NONE:
		break;
	}
	return 0;
}

/*
 * Takes at least one byte, and returns how many it took. It stops after a command, because the
 * caller must make sure that there is room for each.
 */
ssize_t cfa634_sched_write(struct cfa634_sched *sched, struct cfa634_stream *stream,
			   const u8 *bytes, size_t count, ktime_t now)
{
	struct cfa634_screen *screen = layer_of(sched, stream)->screen;
	struct cfa634_outcome outcome;
	size_t done = 0;
	int error;

	cfa634_sched_will_draw(sched, stream, now);
	do {
		outcome = (struct cfa634_outcome){};
		done += stream->dialect->feed(stream->parser, screen, bytes + done, count - done,
					      &outcome);
		error = carry_out(sched, stream, &outcome, now);
	} while (done < count && outcome.request != CFA634_REQUEST_COMMAND);

	return error ?: (ssize_t)done;
}

/* The writer has finished. The stream may then be freed, or written to again. */
void cfa634_sched_close(struct cfa634_sched *sched, struct cfa634_stream *stream, ktime_t now)
{
	static const struct cfa634_line empty_line;
	struct cfa634_outcome outcome = {};

	if (stream->dialect->finish)
		stream->dialect->finish(stream->parser, layer_of(sched, stream)->screen, &outcome);
	/* A command that printed nothing blanks its row, but must not end somebody's alert. */
	if (stream->truncates && !stream->is_alert &&
	    sched->line_shown_at[stream->row] <= stream->opened_at)
		outcome.line = &empty_line;
	outcome.line = outcome.line ?: cfa634_drafts_of(&sched->drafts, stream->row, stream);
	carry_out(sched, stream, &outcome, now);
	cfa634_queue_release(sched, stream, now);
}
