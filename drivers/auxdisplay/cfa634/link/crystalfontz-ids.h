/* SPDX-License-Identifier: GPL-2.0 */
/* The compatibles of the Crystalfontz displays, shared by the SPI and I2C links. */
#ifndef CFA634_CRYSTALFONTZ_IDS_H
#define CFA634_CRYSTALFONTZ_IDS_H

#include <linux/mod_devicetable.h>

extern const struct of_device_id cfa634_crystalfontz_of_match[];

#endif
