/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CFA634CTL_BOOT_PLAN_H
#define CFA634CTL_BOOT_PLAN_H

#include "declaration.h"

/*
 * Edits the boot files in memory, so that they declare @wanted exactly once and have
 * every setting that it needs. If they already do, nothing is edited. Returns the file
 * that setup's lines belong in.
 */
const struct boot_file *plan_setup(const struct config *config, const struct declaration *wanted);

#endif
