/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Code shared by the two links to Crystalfontz's "low-speed SPI": its timing, the busy
 * line, and pacing.
 */
#ifndef CFA634_SPI_H
#define CFA634_SPI_H

#include "../panel/panel.h"
#include "busy.h"

/*
 * The minimum times from the data sheet's timing diagram. It gives no maximum times, so a
 * late edge is safe.
 */
#define CFA634_SPI_PERIOD_US		55	/* one falling edge to the next */
#define CFA634_SPI_HOLD_US		50	/* data and select, after a falling edge */
#define CFA634_SPI_DESELECT_US		55	/* select high, between bytes */

/* The minimum time for which the chip select is low during one byte */
#define CFA634_SPI_SELECTED_US	((BITS_PER_BYTE - 1) * CFA634_SPI_PERIOD_US + CFA634_SPI_HOLD_US)

/**
 * struct cfa634_spi - a link over SPI
 * @link: the generic link
 * @busy: the display's SPI_BUSY line
 * @transmit: sends some of the bytes to a display that has just been seen ready. Returns
 *	how many it sent, or a negative error. It may send more than one only if it checks
 *	that @busy is low before each further byte.
 * @gap_us: the pause that must follow each call of @transmit
 * @ready_at: the time at which that pause ends
 */
struct cfa634_spi {
	struct cfa634_link link;
	struct cfa634_busy busy;
	int (*transmit)(struct cfa634_spi *spi, const u8 *bytes, size_t count);
	unsigned int gap_us;
	ktime_t ready_at;
};

/* The caller must set @transmit, @gap_us and the link's name first. Call this last in a probe. */
int devm_cfa634_spi_add(struct device *dev, struct cfa634_spi *spi,
			const struct cfa634_panel *panel);

#endif
