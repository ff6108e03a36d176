// SPDX-License-Identifier: GPL-2.0-only
/* The SPI host. A transfer ends only when the server has dealt with it. */

#include <linux/spi/spi.h>

#include "../compat.h"
#include "simbus.h"

#define SIMBUS_MAX_SPEED_HZ	125000000

static struct simbus_slot *simbus_spi_slot(struct spi_device *spi)
{
	struct simbus *bus = spi_controller_get_devdata(spi->controller);

	return &bus->slots[spi_get_chipselect(spi, 0)];
}

static size_t simbus_max_transfer_size(struct spi_device *spi)
{
	return simbus_spi_slot(spi)->max_transfer;
}

static int simbus_transfer_one(struct spi_controller *host, struct spi_device *spi,
			       struct spi_transfer *transfer)
{
	struct simbus_slot *slot = simbus_spi_slot(spi);
	struct simbus_event event = {
		.type = SIMBUS_EVENT_TRANSFER,
		.slot = slot->index,
		.length = transfer->len,
		.speed_hz = transfer->speed_hz,
		.mode = spi->mode,
		.bits_per_word = transfer->bits_per_word,
	};

	if (transfer->len > slot->max_transfer)
		return -EMSGSIZE;

	event.fell = slot->fell;
	slot->fell = 0;
	if (transfer->tx_buf)
		event.flags |= SIMBUS_EVENT_WRITE;
	if (transfer->rx_buf)
		event.flags |= SIMBUS_EVENT_READ;
	/* On the last transfer of a message, cs_change means the opposite. */
	if (spi_transfer_is_last(host, transfer) != transfer->cs_change)
		event.flags |= SIMBUS_EVENT_DESELECT;

	return simbus_call(slot->bus, &event, transfer->tx_buf, transfer->rx_buf);
}

int simbus_spi_register(struct simbus *bus)
{
	struct spi_controller *host = devm_spi_alloc_host(bus->dev, 0);

	if (!host)
		return -ENOMEM;

	spi_controller_set_devdata(host, bus);
	device_set_node(&host->dev, dev_fwnode(bus->dev));
	host->bus_num = -1;
	host->num_chipselect = SIMBUS_SLOTS;
	host->mode_bits = SPI_CPOL | SPI_CPHA | SPI_LSB_FIRST | SPI_CS_HIGH | SPI_3WIRE |
			  SPI_CS_WORD;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->max_speed_hz = SIMBUS_MAX_SPEED_HZ;
	host->max_transfer_size = simbus_max_transfer_size;
	host->transfer_one = simbus_transfer_one;
	bus->host = host;

	return devm_spi_register_controller(bus->dev, host);
}
