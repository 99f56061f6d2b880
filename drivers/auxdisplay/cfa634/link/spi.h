/* SPDX-License-Identifier: GPL-2.0 */
/* What the two links to a Crystalfontz's "low-speed SPI" share: its times, gating and pacing. */
#ifndef CFA634_SPI_H
#define CFA634_SPI_H

#include "../panel/panel.h"
#include "busy.h"

/* The least times of the data sheet's diagram. It gives no greatest, so late is safe. */
#define CFA634_SPI_PERIOD_US		55	/* one falling edge to the next */
#define CFA634_SPI_HOLD_US		50	/* data and select, after a falling edge */
#define CFA634_SPI_DESELECT_US		55	/* select high, between bytes */

/* The least that the select is low for a byte */
#define CFA634_SPI_SELECTED_US	((BITS_PER_BYTE - 1) * CFA634_SPI_PERIOD_US + CFA634_SPI_HOLD_US)

/**
 * struct cfa634_spi - a link over SPI
 * @link: the link
 * @busy: the display's SPI_BUSY
 * @transmit: sends some of the bytes to a display that was just seen ready, and
 *	returns how many, or an error. It may go past the first only while it
 *	sees @busy low before each.
 * @gap_us: the pause that must follow @transmit
 * @ready_at: when that is over
 */
struct cfa634_spi {
	struct cfa634_link link;
	struct cfa634_busy busy;
	int (*transmit)(struct cfa634_spi *spi, const u8 *bytes, size_t count);
	unsigned int gap_us;
	ktime_t ready_at;
};

/* Fill in @transmit, @gap_us and the link's name first. Call this last in a probe. */
int devm_cfa634_spi_add(struct device *dev, struct cfa634_spi *spi,
			const struct cfa634_panel *panel);

#endif
