/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Small EK79631 panels for tests, each on a GPIO controller of its own, with
 * regulators that can fail and no real sleeping.
 *
 * EK79631_PANEL(name, width, height) makes a panel and a device of
 * that name. To change one, reopen its labels: &name is the driver's node, and
 * &name_gpio, &name_sim, &name_options, &name_pins and &name_vcc, &name_vgl...
 * are the simulator's.
 */

#include "board.h"

#define BYTE_PINS(name)								\
	PIN(name, 0), PIN(name, 1), PIN(name, 2), PIN(name, 3), PIN(name, 4),	\
	PIN(name, 5), PIN(name, 6), PIN(name, 7)

#define EK79631_BOARD(name, w, h)						\
	name##_gpio: name-gpio {						\
		compatible = "rawpanel,sim-gpio";				\
		gpio-controller;						\
		#gpio-cells = <2>;						\
										\
		name##_sim: name {						\
			rawpanel,model = "ek79631";				\
			rawpanel,skip-sleep;					\
			rawpanel,power-good-line = <31>;			\
			rawpanel,power-good-rails = "vgl", "vneg", "vpos", "vgh"; \
			rawpanel,power-good-delay-us = <3000>;			\
										\
			name##_options: straps {				\
				width = <w>;					\
				height = <h>;					\
			};							\
										\
			name##_pins: pins {					\
				le = <17>;					\
				oe = <18>;					\
				stl = <19>;					\
				gclk = <20>;					\
				stv = <21>;					\
			};							\
										\
			rails {							\
				name##_vcc: vcc { };				\
				name##_vgl: vgl { };				\
				name##_vneg: vneg { };				\
				name##_vpos: vpos { };				\
				name##_vgh: vgh { };				\
				name##_vcom: vcom { };				\
			};							\
		};								\
	}

/* All of the driver's node but the data bus. */
#define EK79631_CONTROL(name, w, h)			\
	compatible = "fitipower,ek79631";		\
	width = <w>;					\
	height = <h>;					\
	le-gpios = PIN(name, 17);			\
	oe-gpios = PIN(name, 18);			\
	stl-gpios = LOW_PIN(name, 19);			\
	gclk-gpios = PIN(name, 20);			\
	stv-gpios = LOW_PIN(name, 21);			\
	power-good-gpios = PIN(name, 31);		\
	vcc-supply = <&name##_vcc>;			\
	vgl-supply = <&name##_vgl>;			\
	vneg-supply = <&name##_vneg>;			\
	vpos-supply = <&name##_vpos>;			\
	vgh-supply = <&name##_vgh>;			\
	vcom-supply = <&name##_vcom>

#define EK79631_PANEL(name, w, h)			\
	&{/} {						\
		EK79631_BOARD(name, w, h);		\
							\
		name: name {				\
			EK79631_CONTROL(name, w, h);	\
			data-gpios = BYTE_PINS(name);	\
			clk-gpios = PIN(name, 16);	\
		};					\
	};						\
							\
	&name##_pins {					\
		d = <0 1 2 3 4 5 6 7>;			\
		clk = <16>;				\
	}

#define EK79631_SPI_PANEL(name, w, h, most_bytes)				\
	&{/} {									\
		EK79631_BOARD(name, w, h);					\
										\
		name-spi {							\
			compatible = "rawpanel,sim-spi";			\
			rawpanel,board = <&name##_gpio>;			\
			rawpanel,max-transfer-size = <most_bytes>;		\
			#address-cells = <1>;					\
			#size-cells = <0>;					\
										\
			name: name@0 {						\
				EK79631_CONTROL(name, w, h);			\
				reg = <0>;					\
				spi-max-frequency = <125000000>;		\
			};							\
		};								\
	};									\
										\
	&name##_sim {								\
		rawpanel,shift-outputs = LOW_BYTE;				\
		rawpanel,shift-clock = "clk";					\
	}

#define LOW_BYTE	"d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7"

/* The rest change a panel on both sides alike. Lines 22 to 30 are free for WIRE(). */

#define SET(name, option, value)				\
	&name##_options { option = <value>; };			\
	&name { fitipower,option = <value>; }

#define TIE_SHR_HIGH(name)					\
	&name##_sim { rawpanel,tied-high = "shr"; };		\
	&name { fitipower,shr = <1>; }

#define TIE_UD_LOW(name)					\
	&name##_sim { rawpanel,tied-low = "ud"; };		\
	&name { fitipower,ud = <0>; }

#define WIDE_BUS(name)								\
	&name##_options { bus-width = <16>; };					\
	&name##_pins { d = <0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15>; };		\
	&name {									\
		data-gpios = BYTE_PINS(name), PIN(name, 8), PIN(name, 9),	\
			     PIN(name, 10), PIN(name, 11), PIN(name, 12),	\
			     PIN(name, 13), PIN(name, 14), PIN(name, 15);	\
	}
