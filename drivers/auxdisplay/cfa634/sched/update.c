// SPDX-License-Identifier: GPL-2.0
/* Turns an update into the planner's calls. The bytes go to the scheduler's sink. */
#include "state.h"

/* @lost_power says that the link's check found that the display has restarted. */
void cfa634_update_send(struct cfa634_update *update, bool lost_power)
{
	struct cfa634_sender *sender = container_of(update, struct cfa634_sender, update);
	struct cfa634_glass *glass = &sender->glass;

	sender->lost_power = lost_power;
	if (lost_power)
		cfa634_glass_doubt(glass, CFA634_SYNC_FRESH);
	sender->initialises = glass->trust == CFA634_TRUST_NONE;

	if (update->reasons & CFA634_FOR_REFRESH)
		cfa634_glass_doubt(glass, sender->refresh);
	if (update->painted)
		cfa634_glass_paint(glass, sender->frame);
	if (update->command)
		sender->aftermath = cfa634_glass_command(glass, update->command, sender->frame);
}

/*
 * Some of the update's bytes may not have arrived. Sending everything again repairs that,
 * unless they were to initialise the display or to end a command's mode.
 */
void cfa634_sender_failed(struct cfa634_sender *sender)
{
	bool starts_afresh = sender->initialises || sender->update.command;

	cfa634_glass_doubt(&sender->glass, starts_afresh ? CFA634_SYNC_FRESH : CFA634_SYNC_LOST);
}
