// SPDX-License-Identifier: GPL-2.0
/*
 * The line bus over SPI: shift registers turn the bytes of a word into the data
 * pins, and a counter divides SCLK into the panel's clock. Control pins are
 * GPIOs. Documentation/buses.rst has the circuit.
 */
#include <linux/completion.h>
#include <linux/math64.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>

#include "bus/carrier.h"

/* An estimate of what a message costs beyond its bits: it cannot be timed in silence. */
#define MESSAGE_NS	(15 * NSEC_PER_USEC)
/* A message shorter than this is over before another thread could start it. */
#define ASYNC_MIN_NS	(30 * NSEC_PER_USEC)
#define TIMEOUT_MS	5000

/**
 * struct spi_bus - owned as &struct rawpanel_bus is
 * @spi: the device
 * @speed_hz: SCLK, within the chip's limits
 * @max_words: the most words in one message
 * @buffers: one is filled while the other is sent
 * @next: which of them to fill
 * @transfer: the SPI core's while @busy
 * @message: likewise
 * @done: completed when @message is
 * @busy: @message has been queued, and not yet seen to end
 */
struct spi_bus {
	struct spi_device *spi;
	u32 speed_hz;
	unsigned int max_words;
	u8 *buffers[2];
	unsigned int next;
	struct spi_transfer transfer;
	struct spi_message message;
	struct completion done;
	bool busy;
};

static u64 bits_ns(struct rawpanel_bus *bus, unsigned int count)
{
	struct spi_bus *s = bus->priv;

	return div_u64((u64)count * bus->lanes * BITS_PER_BYTE * NSEC_PER_SEC, s->speed_hz);
}

static void message_done(void *done)
{
	complete(done);
}

static void spi_bus_flush(struct rawpanel_bus *bus)
{
	struct spi_bus *s = bus->priv;

	/* After a timeout, only look: the way to power-off must not wait at every pin. */
	if (!s->busy || (bus->error && !completion_done(&s->done)))
		return;

	s->busy = !wait_for_completion_timeout(&s->done, msecs_to_jiffies(TIMEOUT_MS));
	if (!bus->error)
		bus->error = s->busy ? -ETIMEDOUT : s->message.status;
}

static void send_message(struct rawpanel_bus *bus, const u8 *words, unsigned int count)
{
	struct spi_bus *s = bus->priv;
	u8 *buffer = s->buffers[s->next];

	memcpy(buffer, words, count * bus->lanes);
	spi_bus_flush(bus);
	if (bus->error)
		return;

	s->next ^= 1;
	s->transfer = (struct spi_transfer) {
		.tx_buf = buffer,
		.len = count * bus->lanes,
		.speed_hz = s->speed_hz,
	};
	spi_message_init_with_transfers(&s->message, &s->transfer, 1);

	if (bits_ns(bus, count) < ASYNC_MIN_NS) {
		bus->error = spi_sync(s->spi, &s->message);
		return;
	}

	s->message.complete = message_done;
	s->message.context = &s->done;
	bus->error = spi_async(s->spi, &s->message);
	s->busy = !bus->error;
}

/* Chip select resets the counter, so a line is split between words only. */
static void spi_bus_send(struct rawpanel_bus *bus, const u8 *words, unsigned int count)
{
	struct spi_bus *s = bus->priv;

	while (count && !bus->error) {
		unsigned int part = min(count, s->max_words);

		send_message(bus, words, part);
		words += part * bus->lanes;
		count -= part;
	}
}

static void spi_bus_write(struct rawpanel_bus *bus, u32 high, u32 low)
{
	spi_bus_flush(bus);
	rawpanel_gpiolib_write(bus, high, low);
}

/* The shift registers run on the chip's logic supply, and go down with it. */
static void spi_bus_park(struct rawpanel_bus *bus)
{
	spi_bus_write(bus, 0, bus->wired);
}

static u64 spi_bus_time_line(struct rawpanel_bus *bus, unsigned int count)
{
	struct spi_bus *s = bus->priv;

	return bits_ns(bus, count) + DIV_ROUND_UP(count, s->max_words) * MESSAGE_NS;
}

static const struct rawpanel_bus_ops spi_bus_ops = {
	.name = "spi",
	.write = spi_bus_write,
	.send = spi_bus_send,
	.flush = spi_bus_flush,
	.park = spi_bus_park,
	.panic = rawpanel_bus_panic_controls,
	.time_line = spi_bus_time_line,
};

/* The SPI core ends every message sooner or later, and until then it owns ours. */
static void spi_bus_release(void *data)
{
	struct spi_bus *s = data;

	if (s->busy)
		wait_for_completion(&s->done);
	kfree(s->buffers[0]);
	kfree(s->buffers[1]);
}

/* A word stands on the pins for one SCLK period, with the panel's edge in its middle. */
static u32 fastest_hz(const struct rawpanel_bus *bus)
{
	const struct rawpanel_bus_timing *t = &bus->config.timing;
	u32 half_word = bus->lanes * BITS_PER_BYTE / 2;
	u32 period_ns = 2 * max(t->setup_ns, t->hold_ns);

	period_ns = max(period_ns, DIV_ROUND_UP(max(t->high_ns, t->low_ns), half_word));
	period_ns = max(period_ns, DIV_ROUND_UP(t->cycle_ns, 2 * half_word));
	return NSEC_PER_SEC / max(period_ns, 1U);
}

int rawpanel_spi_attach(struct rawpanel_bus *bus)
{
	struct spi_device *spi = to_spi_device(bus->dev);
	size_t max_bytes = min(spi_max_transfer_size(spi), bus->config.max_bytes);
	struct spi_bus *s;
	int ret;

	if (max_bytes < bus->lanes)
		return dev_err_probe(bus->dev, -EINVAL,
				     "the SPI controller sends %zu bytes at a time: a word has %u\n",
				     max_bytes, bus->lanes);

	spi->bits_per_word = 8;
	spi->rt = true;
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(bus->dev, ret, "cannot set up SPI for 8-bit words\n");

	s = devm_kzalloc(bus->dev, sizeof(*s), GFP_KERNEL);
	if (!s)
		return -ENOMEM;

	s->spi = spi;
	s->speed_hz = min_not_zero(spi->max_speed_hz, fastest_hz(bus));
	s->max_words = max_bytes / bus->lanes;
	init_completion(&s->done);

	/* Allocations of their own share no cache line with anything else. */
	s->buffers[0] = kmalloc(max_bytes, GFP_KERNEL);
	s->buffers[1] = kmalloc(max_bytes, GFP_KERNEL);
	ret = devm_add_action_or_reset(bus->dev, spi_bus_release, s);
	if (ret || !s->buffers[0] || !s->buffers[1])
		return -ENOMEM;

	bus->priv = s;
	bus->ops = &spi_bus_ops;
	return 0;
}
