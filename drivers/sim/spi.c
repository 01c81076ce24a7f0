// SPDX-License-Identifier: GPL-2.0
/*
 * An SPI controller with the limits of a Raspberry Pi's. It moves the board's
 * lines bit by bit, or hands whole words to a panel's shift registers. Either
 * way the panel's clock runs at the transfer's speed.
 */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "sim/sim.h"

#define PI_MAX_TRANSFER_SIZE	65532
#define PI_MAX_SPEED_HZ		125000000
#define PI_CHIP_SELECTS		2

/* Constant after probe; lines are masks. */
struct sim_spi {
	struct sim_board *board;
	u64 sck, mosi, miso;
	u32 max_transfer_size;
};

/* One transfer on its way to one panel, which may be NULL. */
struct sim_transfer {
	const struct sim_spi *bus;
	struct sim_panel *panel;
	u32 mode;
	u32 speed_hz;
	u64 half_periods;
	u64 elapsed_ns;
};

/* Rounding errors do not add up, since each step is measured from the start. */
static u64 step_ns(struct sim_transfer *run, unsigned int half_periods)
{
	u64 before_ns = run->elapsed_ns;

	run->half_periods += half_periods;
	run->elapsed_ns = div_u64(run->half_periods * (NSEC_PER_SEC / 2), run->speed_hz);
	return run->elapsed_ns - before_ns;
}

static void stage_step(struct sim_transfer *run, unsigned int half_periods, u64 mask, u64 levels)
{
	struct sim_panel *panel = run->panel;

	atomic64_add(step_ns(run, half_periods), &panel->now_ns);
	panel->pins = sim_replace_bits(panel->pins, mask, levels);
	sim_panel_update(panel);
}

static u64 stage_pins(const struct sim_shifter *shifter, u32 word)
{
	u64 pins = 0;

	for (; word; word &= word - 1)
		pins |= shifter->outputs[__ffs(word)];

	return pins;
}

/*
 * The outputs move at each rising edge of SCLK, so a word stands for one period,
 * and the counter's edge comes in the middle of it. Of the words between, only
 * the first is shown: it ends the hold time.
 */
static void stage_word(struct sim_transfer *run, u32 word, u32 last)
{
	const struct sim_shifter *shifter = &run->panel->shifter;
	unsigned int bits = shifter->bytes * BITS_PER_BYTE;
	u64 data = shifter->pins & ~shifter->clock, edge = shifter->falling_edge ? 0 : U64_MAX;

	guard(sim_board)(run->panel->board);
	if (!run->panel->model->rail_mv[0]) {
		atomic64_add(step_ns(run, 2 * bits), &run->panel->now_ns);
		return;
	}

	stage_step(run, 1, data, stage_pins(shifter, last << 1 | word >> (bits - 1)));
	stage_step(run, bits - 1, shifter->clock, ~edge);
	stage_step(run, bits - 1, data, stage_pins(shifter, word));
	stage_step(run, 1, shifter->clock, edge);
}

/* Chip select resets the counter, so the bytes of a broken word make no clock. */
static void feed_stage(struct sim_transfer *run, const u8 *tx, unsigned int size)
{
	unsigned int i, bytes = run->panel->shifter.bytes;
	u32 word, last = 0;

	for (; size >= bytes; size -= bytes, last = word) {
		for (word = 0, i = 0; i < bytes; i++)
			word = word << BITS_PER_BYTE | (tx ? *tx++ : 0);
		stage_word(run, word, last);
	}
}

static void half_period(struct sim_transfer *run)
{
	if (run->panel)
		sim_panel_advance(run->panel, step_ns(run, 1));
}

static bool exchange_bit(struct sim_transfer *run, bool out)
{
	const struct sim_spi *bus = run->bus;
	u64 idle = run->mode & SPI_CPOL ? bus->sck : 0, data = out ? bus->mosi : 0;
	u64 before = run->mode & SPI_CPHA ? idle ^ bus->sck : idle;
	bool in;

	sim_board_write(bus->board, NULL, bus->sck | bus->mosi, before | data);
	half_period(run);
	in = sim_board_read(bus->board) & (run->mode & SPI_3WIRE ? bus->mosi : bus->miso);
	sim_board_write(bus->board, NULL, bus->sck, ~before);
	half_period(run);

	return in;
}

static void move_lines(struct sim_transfer *run, struct spi_transfer *transfer)
{
	const struct sim_spi *bus = run->bus;
	bool wide = transfer->bits_per_word > BITS_PER_BYTE;
	bool listens = run->mode & SPI_3WIRE && !transfer->tx_buf;
	unsigned int i, bit;

	sim_board_direct(bus->board, bus->mosi, !listens, 0);
	for (i = 0; i < transfer->len >> wide; i++) {
		u16 out = 0, in = 0;

		if (transfer->tx_buf)
			out = wide ? ((const u16 *)transfer->tx_buf)[i] :
				     ((const u8 *)transfer->tx_buf)[i];
		for (bit = transfer->bits_per_word; bit--;)
			in = in << 1 | exchange_bit(run, out & BIT(bit));

		if (transfer->rx_buf && wide)
			((u16 *)transfer->rx_buf)[i] = in;
		else if (transfer->rx_buf)
			((u8 *)transfer->rx_buf)[i] = in;
	}

	sim_board_write(bus->board, NULL, bus->sck | bus->mosi,
			run->mode & SPI_CPOL ? bus->sck : 0);
	half_period(run);
}

static struct sim_panel *addressed_panel(const struct sim_spi *bus, struct spi_device *spi)
{
	unsigned int chip_select = spi_get_chipselect(spi, 0);
	struct sim_panel *panel;

	list_for_each_entry(panel, &bus->board->panels, link)
		if (panel->shifter.bytes ? panel->shifter.chip_select == chip_select :
					   panel->port.lines & bus->sck)
			return panel;

	return NULL;
}

static bool transfer_fails(struct sim_panel *panel)
{
	guard(sim_board)(panel->board);
	panel->spi_transfers++;

	return sim_fault_due(&panel->faults.spi_transfer);
}

static int sim_spi_transfer_one(struct spi_controller *host, struct spi_device *spi,
				struct spi_transfer *transfer)
{
	const struct sim_spi *bus = spi_controller_get_devdata(host);
	struct sim_transfer run = {
		.bus = bus,
		.panel = addressed_panel(bus, spi),
		.mode = spi->mode,
		.speed_hz = transfer->speed_hz,
	};

	if (transfer->len > bus->max_transfer_size)
		return -EMSGSIZE;
	if (run.panel && transfer_fails(run.panel))
		return -EIO;

	transfer->effective_speed_hz = transfer->speed_hz;
	if (run.panel && run.panel->shifter.bytes)
		feed_stage(&run, transfer->tx_buf, transfer->len);
	else
		move_lines(&run, transfer);

	return 0;
}

/* SCLK takes its idle level before the chip is selected. */
static int sim_spi_prepare_message(struct spi_controller *host, struct spi_message *message)
{
	const struct sim_spi *bus = spi_controller_get_devdata(host);
	const struct sim_panel *panel = addressed_panel(bus, message->spi);

	if (!panel || !panel->shifter.bytes)
		sim_board_direct(bus->board, bus->sck, true,
				 message->spi->mode & SPI_CPOL ? bus->sck : 0);

	return 0;
}

static size_t sim_spi_max_transfer_size(struct spi_device *spi)
{
	const struct sim_spi *bus = spi_controller_get_devdata(spi->controller);

	return bus->max_transfer_size;
}

static struct sim_board *find_board(struct device *dev)
{
	struct device_node *node = of_parse_phandle(dev->of_node, "rawpanel,board", 0);
	struct platform_device *pdev = node ? of_find_device_by_node(node) : NULL;
	struct sim_board *board = NULL;

	of_node_put(node);
	if (!pdev)
		return ERR_PTR(-ENODEV);

	/* The link takes us away before the board goes. */
	if (pdev->dev.driver == &sim_gpio_driver.driver &&
	    device_link_add(dev, &pdev->dev, DL_FLAG_AUTOREMOVE_CONSUMER))
		board = dev_to_sim_board(&pdev->dev);
	put_device(&pdev->dev);

	return board ?: ERR_PTR(-EPROBE_DEFER);
}

static int read_bus(struct sim_spi *bus, struct device *dev)
{
	u32 lines[3] = { 11, 10, 9 };

	bus->board = find_board(dev);
	if (IS_ERR(bus->board))
		return dev_err_probe(dev, PTR_ERR(bus->board),
				     "rawpanel,board must name a simulated GPIO controller\n");

	of_property_read_u32_array(dev->of_node, "rawpanel,lines", lines, ARRAY_SIZE(lines));
	if (max3(lines[0], lines[1], lines[2]) >= bus->board->chip.ngpio)
		return dev_err_probe(dev, -EINVAL, "rawpanel,lines must be below %u\n",
				     bus->board->chip.ngpio);

	bus->sck = BIT_ULL(lines[0]);
	bus->mosi = BIT_ULL(lines[1]);
	bus->miso = BIT_ULL(lines[2]);
	bus->max_transfer_size = PI_MAX_TRANSFER_SIZE;
	of_property_read_u32(dev->of_node, "rawpanel,max-transfer-size", &bus->max_transfer_size);
	return 0;
}

static int sim_spi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *host;

	host = devm_spi_alloc_host(dev, sizeof(struct sim_spi));
	if (!host)
		return -ENOMEM;

	host->dev.of_node = dev->of_node;
	host->bus_num = -1;
	host->num_chipselect = PI_CHIP_SELECTS;
	host->use_gpio_descriptors = true;
	host->max_speed_hz = PI_MAX_SPEED_HZ;
	host->mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH | SPI_NO_CS;
	if (!of_property_read_bool(dev->of_node, "rawpanel,no-three-wire"))
		host->mode_bits |= SPI_3WIRE;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	if (of_property_read_bool(dev->of_node, "rawpanel,nine-bit-words"))
		host->bits_per_word_mask |= SPI_BPW_MASK(9);
	if (of_property_read_bool(dev->of_node, "rawpanel,any-word-size"))
		host->bits_per_word_mask = SPI_BPW_RANGE_MASK(1, 16);
	host->max_transfer_size = sim_spi_max_transfer_size;
	host->prepare_message = sim_spi_prepare_message;
	host->transfer_one = sim_spi_transfer_one;

	return read_bus(spi_controller_get_devdata(host), dev) ?:
	       devm_spi_register_controller(dev, host);
}

static const struct of_device_id sim_spi_of_match[] = {
	{ .compatible = "rawpanel,sim-spi" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_spi_of_match);

struct platform_driver sim_spi_driver = {
	.probe = sim_spi_probe,
	.driver = {
		.name = "rawpanel-sim-spi",
		.of_match_table = sim_spi_of_match,
	},
};
