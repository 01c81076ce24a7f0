// SPDX-License-Identifier: GPL-2.0
/* Nine-bit commands over whatever an SPI controller offers. */
#include <linux/gpio/consumer.h>
#include <linux/spi/spi.h>

#include "bus/bus.h"
#include "bus/three_wire.h"

#define WORD_BITS	9
#define WORD_IS_DATA	BIT(8)
/* A filler has an odd number of words, so seven of them reach any multiple of eight. */
#define MAX_WORDS	(7 * 3 + 1 + RAWPANEL_THREE_WIRE_MAX_DATA)

/**
 * struct rawpanel_three_wire - a bus; after probe, the scan thread's
 * @spi: the device
 * @clock: the panel's clock
 * @config: the chip's description
 * @selects: the chip selects, or NULL for the controller's own
 * @n_selects: how many
 * @packed: the controller has no 9-bit words
 * @can_read: it can turn the data line round after one bit
 * @words: a message to send
 * @bytes: the same, packed
 * @reply: the byte read
 */
struct rawpanel_three_wire {
	struct spi_device *spi;
	const struct rawpanel_clock *clock;
	struct rawpanel_three_wire_config config;
	struct gpio_desc **selects;
	unsigned int n_selects;
	bool packed;
	bool can_read;

	u16 words[MAX_WORDS] ____cacheline_aligned;
	u8 bytes[DIV_ROUND_UP(MAX_WORDS * WORD_BITS, 8)];
	u8 reply ____cacheline_aligned;
};

unsigned int rawpanel_three_wire_chips(const struct rawpanel_three_wire *bus)
{
	return bus->n_selects ?: 1;
}

bool rawpanel_three_wire_can_read(const struct rawpanel_three_wire *bus)
{
	return bus->can_read;
}

static void select_chips(struct rawpanel_three_wire *bus, unsigned long chips)
{
	rawpanel_clock_spin(bus->clock, bus->config.select_ns);
	for (unsigned int i = 0; i < bus->n_selects; i++)
		gpiod_set_value_cansleep(bus->selects[i], test_bit(i, &chips));
	rawpanel_clock_spin(bus->clock, bus->config.select_ns);
}

void rawpanel_three_wire_wake(struct rawpanel_three_wire *bus)
{
	select_chips(bus, 0);
}

void rawpanel_three_wire_park(struct rawpanel_three_wire *bus)
{
	select_chips(bus, ULONG_MAX);
}

static int transfer(struct rawpanel_three_wire *bus, unsigned long chips,
		    struct spi_transfer *transfers, unsigned int count)
{
	int ret;

	select_chips(bus, chips);
	ret = spi_sync_transfer(bus->spi, transfers, count);
	select_chips(bus, 0);

	return ret;
}

static unsigned int put_command(u16 *words, u8 command, const u8 *data, unsigned int count)
{
	words[0] = command;
	for (unsigned int i = 0; i < count; i++)
		words[1 + i] = WORD_IS_DATA | data[i];

	return 1 + count;
}

static unsigned int pack(u8 *bytes, const u16 *words, unsigned int count)
{
	unsigned int length = 0, bits = 0;
	u32 held = 0;

	for (unsigned int i = 0; i < count; i++) {
		held = held << WORD_BITS | words[i];
		for (bits += WORD_BITS; bits >= 8; bits -= 8)
			bytes[length++] = held >> (bits - 8);
	}

	return length;
}

int rawpanel_three_wire_write(struct rawpanel_three_wire *bus, unsigned long chips, u8 command,
			      const u8 *data, unsigned int count)
{
	const u8 *filler = bus->config.filler;
	struct spi_transfer write = { };
	unsigned int words = 0;

	if (WARN_ON_ONCE(count > RAWPANEL_THREE_WIRE_MAX_DATA))
		return -EINVAL;

	while (bus->packed && (words + 1 + count) % 8) {
		if (command == bus->config.urgent && count == 1)
			words += put_command(bus->words + words, command, data, count);
		else
			words += put_command(bus->words + words, filler[0], filler + 1, 2);
	}
	words += put_command(bus->words + words, command, data, count);

	if (bus->packed) {
		write.tx_buf = bus->bytes;
		write.len = pack(bus->bytes, bus->words, words);
	} else {
		write.tx_buf = bus->words;
		write.len = words * sizeof(*bus->words);
	}

	return transfer(bus, chips, &write, 1);
}

int rawpanel_three_wire_read(struct rawpanel_three_wire *bus, unsigned int chip)
{
	struct spi_transfer read[] = {
		{ .tx_buf = bus->bytes, .len = 1, .bits_per_word = 1 },
		{ .rx_buf = &bus->reply, .len = 1, .bits_per_word = 8 },
	};

	bus->bytes[0] = 1;
	return transfer(bus, BIT(chip), read, ARRAY_SIZE(read)) ?: bus->reply;
}

static bool takes_words_of(const struct spi_device *spi, unsigned int bits)
{
	/* A controller that states no sizes may ignore the one that it is given. */
	return (spi->controller->bits_per_word_mask ?: SPI_BPW_MASK(8)) & SPI_BPW_MASK(bits);
}

static int claim_selects(struct rawpanel_three_wire *bus)
{
	const struct rawpanel_pin pin = { bus->config.select, .polarity = RAWPANEL_ACTIVE_LOW };
	struct device *dev = &bus->spi->dev;
	int count = gpiod_count(dev, pin.name);

	if (count <= 0)
		return 0;
	if (count > bus->config.max_chips)
		return dev_err_probe(dev, -EINVAL, "%s-gpios lists %d pins: allowed are 1 to %u\n",
				     pin.name, count, bus->config.max_chips);

	bus->selects = devm_kcalloc(dev, count, sizeof(*bus->selects), GFP_KERNEL);
	if (!bus->selects)
		return -ENOMEM;

	bus->n_selects = count;
	for (int i = 0; i < count; i++) {
		bus->selects[i] = rawpanel_claim_pin(dev, &pin, i);
		if (IS_ERR(bus->selects[i]))
			return PTR_ERR(bus->selects[i]);
	}

	return 0;
}

static int set_up_controller(struct rawpanel_three_wire *bus)
{
	const struct rawpanel_three_wire_config *config = &bus->config;
	struct spi_delay delay = { config->select_ns, SPI_DELAY_UNIT_NSECS };
	struct spi_device *spi = bus->spi;
	int ret;

	if (spi->max_speed_hz > config->max_speed_hz || !spi->max_speed_hz)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-max-frequency is %u: allowed are 1 to %u\n",
				     spi->max_speed_hz, config->max_speed_hz);
	if (spi->mode & (SPI_MODE_X_MASK | SPI_LSB_FIRST))
		return dev_err_probe(&spi->dev, -EINVAL,
				     "remove spi-cpol, spi-cpha and spi-lsb-first: the chip takes mode 0, high bit first\n");

	bus->packed = !takes_words_of(spi, WORD_BITS);
	bus->can_read = !config->write_only && !bus->packed && takes_words_of(spi, 1) &&
			takes_words_of(spi, 8) && spi->controller->mode_bits & SPI_3WIRE;

	if (bus->can_read)
		spi->mode |= SPI_3WIRE;
	spi->bits_per_word = bus->packed ? 8 : WORD_BITS;
	if (!bus->selects) {
		spi->cs_setup = delay;
		spi->cs_hold = delay;
	}

	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(&spi->dev, ret,
				     "the controller refuses %u-bit words: put the panel on spi-gpio\n",
				     spi->bits_per_word);

	return 0;
}

struct rawpanel_three_wire *
rawpanel_three_wire_create(struct device *dev, const struct rawpanel_clock *clock,
			   const struct rawpanel_three_wire_config *config)
{
	struct rawpanel_three_wire *bus;
	int ret;

	if (dev->bus != &spi_bus_type) {
		dev_err(dev, "the node must be the child of an SPI controller, such as spi-gpio\n");
		return ERR_PTR(-EINVAL);
	}

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return ERR_PTR(-ENOMEM);

	bus->spi = to_spi_device(dev);
	bus->clock = clock;
	bus->config = *config;

	ret = claim_selects(bus) ?: set_up_controller(bus);
	return ret ? ERR_PTR(ret) : bus;
}
