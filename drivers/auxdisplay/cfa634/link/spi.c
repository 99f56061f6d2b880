// SPDX-License-Identifier: GPL-2.0
#include "spi.h"

/* The data sheet's limit for a host that cannot see SPI_BUSY: 1000 bytes a second */
#define UNGATED_BYTE_US	1000

static int spi_link_send(struct cfa634_link *link, enum cfa634_signal signal, const u8 *bytes,
			 size_t count)
{
	struct cfa634_spi *spi = container_of(link, struct cfa634_spi, link);
	int sent;

	for (; count; bytes += sent, count -= sent) {
		sent = cfa634_link_sleep_until(link, spi->ready_at) ?:
		       cfa634_busy_wait(&spi->busy, link) ?: cfa634_byte_begin(link) ?:
		       spi->transmit(spi, bytes, link->gated ? count : 1);
		spi->ready_at = ktime_add_us(ktime_get(), spi->gap_us);
		if (sent < 0)
			return sent;
	}
	return 0;
}

static const struct cfa634_link_ops spi_link_ops = {
	.send = spi_link_send,
};

int devm_cfa634_spi_add(struct device *dev, struct cfa634_spi *spi,
			const struct cfa634_panel *panel)
{
	int error = devm_cfa634_busy_init(dev, &spi->busy, &spi->link);

	if (error)
		return error;

	spi->link.ops = &spi_link_ops;
	spi->link.byte_us = CFA634_SPI_SELECTED_US + CFA634_SPI_DESELECT_US;
	if (!spi->link.gated) {
		/*
		 * A byte may have had to wait for the bus, so its start time is unknown.
		 * The gap is therefore counted from its end.
		 */
		spi->gap_us = UNGATED_BYTE_US - CFA634_SPI_SELECTED_US;
		spi->link.byte_us = UNGATED_BYTE_US;
	}
	return devm_cfa634_display_add(dev, &spi->link, panel);
}
