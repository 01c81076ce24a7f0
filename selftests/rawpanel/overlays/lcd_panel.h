/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Small LCDs for tests, each on a GPIO controller of its own.
 *
 * TFT, ST8024, HD66503_SLAVE and HD66503_MASTER make a panel and a device. Each takes a name, a
 * bus (REGISTERS, GPIOLIB or SPI), the number of data pins or a TFT's start pin, and a size.
 * To change one, reopen its labels: &name is the driver's node, and &name_gpio, &name_sim,
 * &name_options, &name_pins and &name_vdd... are the simulator's.
 */

#include "board.h"

#define LINES_4		0 1 2 3
#define LINES_8		LINES_4 4 5 6 7
#define LINES_16	LINES_8 8 9 10 11 12 13 14 15
#define LINES_18	LINES_16 16 17

#define FOUR(n, a, b, c, d)	PIN(n, a), PIN(n, b), PIN(n, c), PIN(n, d)
#define PINS_4(n)		FOUR(n, 0, 1, 2, 3)
#define PINS_8(n)		PINS_4(n), FOUR(n, 4, 5, 6, 7)
#define PINS_16(n)		PINS_8(n), FOUR(n, 8, 9, 10, 11), FOUR(n, 12, 13, 14, 15)
#define PINS_18(n)		PINS_16(n), PIN(n, 16), PIN(n, 17)

#define STAGE_4		"d0", "d1", "d2", "d3"
#define STAGE_8		STAGE_4, "d4", "d5", "d6", "d7"
#define STAGE_16	STAGE_8, "d8", "d9", "d10", "d11", "d12", "d13", "d14", "d15"
#define STAGE_18	STAGE_4, "d4", "d5", "", "", "d6", "d7", "d8", "d9", "d10", "d11", "", "", \
			"d12", "d13", "d14", "d15", "d16", "d17", "", ""

#define REGISTERS(name, bits, clock)				\
	&{/} {							\
		name: name {					\
			data-gpios = PINS_##bits(name);		\
			clock-gpios = PIN(name, 18);		\
		};						\
	};							\
	&name##_pins { d = <LINES_##bits>; clock = <18>; }

#define GPIOLIB(name, bits, clock)			\
	REGISTERS(name, bits, clock);			\
	&name##_gpio { rawpanel,kind = "plain"; }

/* The controller's limit splits all but the shortest lines. */
#define SPI(name, bits, clock)								\
	&{/} {										\
		name-spi {								\
			compatible = "rawpanel,sim-spi";				\
			rawpanel,board = <&name##_gpio>;				\
			rawpanel,max-transfer-size = <200>;				\
			#address-cells = <1>;						\
			#size-cells = <0>;						\
											\
			name: name@0 {							\
				reg = <0>;						\
				spi-max-frequency = <50000000>;				\
				bus-width = <bits>;					\
			};								\
		};									\
	};										\
	&name##_sim { rawpanel,shift-outputs = STAGE_##bits; STAGE_CLOCK_##clock; }

#define STAGE_CLOCK_clk2	rawpanel,shift-clock = "clk2"
#define STAGE_CLOCK_xck		rawpanel,shift-clock = "xck"; rawpanel,shift-falling-edge

#define LCD(name, chip, w, h)								\
	&{/} {										\
		name##_gpio: name-gpio {						\
			compatible = "rawpanel,sim-gpio";				\
			gpio-controller;						\
			#gpio-cells = <2>;						\
											\
			name##_sim: name {						\
				rawpanel,model = chip;					\
				name##_options: straps { width = <w>; height = <h>; };	\
				name##_pins: pins { };					\
				name##_rails: rails { };				\
			};								\
		};									\
	}

/* A pin whose property is named otherwise than the model's pin. */
#define WIRE_AS(name, pin, property, line, flags)		\
	&name##_pins { pin = <line>; };				\
	&name { property-gpios = <&name##_gpio line flags>; }

#define SUPPLY(name, rail)				\
	&name##_rails { name##_##rail: rail { }; };	\
	&name { rail-supply = <&name##_##rail>; }

/* An option of the model, and the property that tells the driver of it. */
#define STRAP(name, option, value, ...)		\
	&name##_options { option = <value>; };	\
	&name { __VA_ARGS__; }

#define VGMA_3_TO_9	4056000 3548000 3040000 2532000 2024000 1516000 1008000

#define TFT(name, carrier, start, w, h)							\
	LCD(name, "s6c0641", w, h);							\
	carrier(name, 18, clk2);							\
	&name {										\
		compatible = "samsung,s6c0641";						\
		width = <w>;								\
		height = <h>;								\
		samsung,vcom-microvolt = <0 5000000>;					\
		samsung,vgma-microvolt = <4500000 4480000 VGMA_3_TO_9 563000 500000>;	\
	};										\
	WIRE(name, clk1, 19, 0);							\
	WIRE(name, stv, 21, 0);								\
	WIRE(name, ckv, 22, 0);								\
	WIRE(name, pol, 23, 0);								\
	SUPPLY(name, vdd1);								\
	SUPPLY(name, vdd2);								\
	SUPPLY(name, vgma);								\
	WIRE_AS(name, dio, start, 20, 0)

/* On so few rows, a part of the pattern's period weighs more than the usual DC limit. */
#define STN(name, carrier, bits, vendor_chip, chip, w, h)		\
	LCD(name, chip, w, h);						\
	carrier(name, bits, xck);					\
	&name { compatible = vendor_chip; width = <w>; height = <h>; };	\
	&name##_options { bus-width = <bits>; settle-us = <10000>; };	\
	&name##_options { dc-limit-mv = <200>; };			\
	WIRE(name, flm, 20, 0);						\
	SUPPLY(name, vdd);						\
	SUPPLY(name, v0)

#define ST8024(name, carrier, bits, w, h)				\
	STN(name, carrier, bits, "sitronix,st8024", "st8024", w, h);	\
	WIRE(name, lp, 19, 0);						\
	WIRE(name, fr, 21, 0);						\
	WIRE(name, dispoff, 22, 1)

#define HD66503(name, carrier, bits, w, h)				\
	STN(name, carrier, bits, "hit,hd66503", "hd66503", w, h);	\
	WIRE(name, cl1, 19, 0);						\
	WIRE(name, reset, 23, 1)

#define HD66503_SLAVE(name, carrier, bits, w, h)	\
	HD66503(name, carrier, bits, w, h);		\
	WIRE(name, m, 21, 0);				\
	WIRE_AS(name, dispoff, doc, 22, 1)

/* The oscillator runs 12% above what the device tree says, as an RC one may. */
#define HD66503_MASTER(name, carrier, bits, w, h)		\
	HD66503(name, carrier, bits, w, h);			\
	WIRE(name, dispoff, 22, 1);				\
	STRAP(name, master, 1, hit,master);			\
	STRAP(name, mws, 13, alternation-lines = <13>);		\
	STRAP(name, meor, 1, hit,meor = <1>);			\
	STRAP(name, osc-hz, 23500, clock-frequency = <21000>)

/* Two chains, of @bits pins each. */
#define DUAL_SCAN(name, bits)				\
	&name##_options { bus-width = <bits>; };	\
	STRAP(name, dual-scan, 1, dual-scan)

#define ON_EVERY_BUS(arrangement)				\
	arrangement(arrangement##_registers, REGISTERS);	\
	arrangement(arrangement##_gpiolib, GPIOLIB);		\
	arrangement(arrangement##_spi, SPI)
