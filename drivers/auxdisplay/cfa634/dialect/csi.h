/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CFA634_CSI_H
#define CFA634_CSI_H

#include "dialect.h"
#include "escape.h"

/* Executes the control sequence in @csi, whose last character is @final. */
void cfa634_csi_execute(struct cfa634_screen *screen, const struct cfa634_escape *csi,
			u32 final, struct cfa634_outcome *outcome);
void cfa634_csi_restore_cursor(struct cfa634_screen *screen);

#endif
