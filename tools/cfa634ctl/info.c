// SPDX-License-Identifier: GPL-2.0
/* The commands that describe the display: info and identity */
#include <stdio.h>

#include "display.h"

static void run_info(const struct call *call)
{
	struct cfa634_info info = open_display(call, O_RDONLY, 0).info;

	printf("model: %s\nlink: %s\n", info.model, info.link);
	printf("columns: %u\nrows: %u\n", info.columns, info.rows);
	printf("cell: %ux%u\nslots: %u\n", info.cell_width, info.cell_height, info.slots);
	fputs("features:", stdout);
	for (int bit = 0; feature_names[bit]; bit++) {
		if (info.features >> bit & 1)
			printf(" %s", feature_names[bit]);
	}
	putchar('\n');
}

const struct command info_command = {
	.name = "info",
	.summary = "Print the display's model, size and features",
	.run = run_info,
};

static void run_identity(const struct call *call)
{
	struct display display = open_display(call, O_WRONLY, CFA634_FEATURE_IDENTITY);
	struct cfa634_identity identity;

	do_ioctl(&display, CFA634_IOC_READ_IDENTITY, &identity);
	printf("product: %s\nversion: %s\n", identity.product, identity.version);
}

const struct command identity_command = {
	.name = "identity",
	.summary = "Ask a Noritake for its product type and firmware version",
	.run = run_identity,
};
