/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CFA634CTL_BOOT_PLAN_H
#define CFA634CTL_BOOT_PLAN_H

#include "declaration.h"

/*
 * Edits the files in memory, so that they declare @wanted once and give it
 * all that it needs. It edits nothing if they already do. Returns the file that
 * setup's lines belong in.
 */
const struct boot_file *plan_setup(const struct config *config, const struct declaration *wanted);

#endif
