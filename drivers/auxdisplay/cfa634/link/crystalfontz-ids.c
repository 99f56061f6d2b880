// SPDX-License-Identifier: GPL-2.0
#include <linux/module.h>

#include "../panel/panel.h"
#include "crystalfontz-ids.h"

const struct of_device_id cfa634_crystalfontz_of_match[] = {
	{ .compatible = "crystalfontz,cfa634", .data = &cfa634_panel_cfa634 },
	{ .compatible = "crystalfontz,cfa632", .data = &cfa634_panel_cfa632 },
	{ }
};
MODULE_DEVICE_TABLE(of, cfa634_crystalfontz_of_match);
