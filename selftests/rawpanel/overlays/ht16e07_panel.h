/* SPDX-License-Identifier: GPL-2.0 */
/*
 * HT16E07 panels for tests, each with GPIO and SPI controllers of its own.
 *
 * HT16E07_BARE(name) has CSB, SCL and SDA alone, on a controller that takes
 * bytes only, at the chip's top speed. The other macros add to it. &name is the
 * driver's node; &name_spi, &name_sim, &name_options, &name_pins and
 * &name_rails are the simulator's. The ink is quick, so that short LUTs do.
 */

#define HT16E07_BARE(name)						\
	&{/} {								\
		name##_gpio: name-gpio {				\
			compatible = "rawpanel,sim-gpio";		\
			gpio-controller;				\
			#gpio-cells = <2>;				\
									\
			name##_sim: name {				\
				rawpanel,model = "ht16e07";		\
				rawpanel,skip-sleep;			\
									\
				name##_options: straps {		\
					swing-mv-ms = <100000>;		\
				};					\
									\
				name##_pins: pins {			\
					csb = <8>;			\
					sda = <10>;			\
					scl = <11>;			\
				};					\
									\
				name##_rails: rails {			\
					name##_vdd: vdd { };		\
				};					\
			};						\
		};							\
									\
		name##_spi: name-spi {					\
			compatible = "rawpanel,sim-spi";		\
			rawpanel,board = <&name##_gpio>;		\
			#address-cells = <1>;				\
			#size-cells = <0>;				\
									\
			name: name@0 {					\
				compatible = "holtek,ht16e07";		\
				reg = <0>;				\
				spi-max-frequency = <6666666>;		\
			};						\
		};							\
	}

#define READABLE(name)	&name##_spi { rawpanel,any-word-size; }
#define OWN_CSB(name)	&name { csb-gpios = <&name##_gpio 8 1>; }
#define VDD_SWITCHED(name)	&name { vdd-supply = <&name##_vdd>; }
#define VDD_ALWAYS_ON(name)	&name##_vdd { regulator-always-on; }

#define WIRE_RESET(name)							\
	&name##_pins { rst_n = <0>; shd_n = <1>; };				\
	&name { rst-n-gpios = <&name##_gpio 0 1>; shd-n-gpios = <&name##_gpio 1 1>; }

#define WIRE_BUSY(name)						\
	&name##_pins { busy_n = <2>; };				\
	&name##_sim { rawpanel,real-time; rawpanel,pulled-up = "busy_n"; };	\
	&name { busy-n-gpios = <&name##_gpio 2 1>; }

#define CASCADE(name)						\
	&name##_options { chips = <2>; };			\
	&name##_pins { csb_s = <7>; };				\
	&name { csb-gpios = <&name##_gpio 8 1>, <&name##_gpio 7 1>; }

#define EXTERNAL_SUPPLY(name)							\
	&name##_rails { name##_vdh: vdh { }; name##_vdl: vdl { }; };		\
	&name { vdh-supply = <&name##_vdh>; vdl-supply = <&name##_vdl>; }

/* Every pin wired. */
#define HT16E07_PANEL(name)							\
	HT16E07_BARE(name); READABLE(name); OWN_CSB(name); VDD_SWITCHED(name);	\
	WIRE_RESET(name); WIRE_BUSY(name)

/* Three wires and a supply that stays on: the status is polled, and resets are commands. */
#define HT16E07_POLLED(name)							\
	HT16E07_BARE(name); READABLE(name); OWN_CSB(name); VDD_ALWAYS_ON(name)
