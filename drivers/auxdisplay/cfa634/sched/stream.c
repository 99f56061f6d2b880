// SPDX-License-Identifier: GPL-2.0
/* Feeds a writer's bytes to its dialect, and carries out what the dialect asks for. */
#include "state.h"

static int carry_out(struct cfa634_sched *sched, const struct cfa634_stream *stream,
		     const struct cfa634_outcome *outcome, ktime_t now)
{
	if (outcome->changed && stream->dialect->is_kernel_log)
		cfa634_queue_change(sched, now);
	else if (outcome->changed)
		cfa634_sched_changed(sched, now);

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
	struct cfa634_outcome outcome;
	size_t done = 0;
	int error;

	do {
		outcome = (struct cfa634_outcome){};
		done += stream->dialect->feed(stream->parser, sched->main.screen, bytes + done,
					      count - done, &outcome);
		error = carry_out(sched, stream, &outcome, now);
	} while (done < count && outcome.request != CFA634_REQUEST_COMMAND);

	return error ?: (ssize_t)done;
}

/* The writer has finished. The stream may then be freed, or written to again. */
void cfa634_sched_close(struct cfa634_sched *sched, struct cfa634_stream *stream, ktime_t now)
{
	const struct cfa634_dialect *dialect = stream->dialect;

	if (dialect->finish && dialect->finish(stream->parser, sched->main.screen))
		cfa634_sched_changed(sched, now);
	cfa634_queue_release(sched, stream, now);
}
