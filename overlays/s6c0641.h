/* SPDX-License-Identifier: GPL-2.0 */
/* What the two S6C0641 overlays share. */

#include "lcd.h"

#define S6C0641_PANEL									\
	compatible = "samsung,s6c0641";							\
	clk1-gpios = <&gpio 21 ACTIVE_HIGH>;						\
	stv-gpios = <&gpio 23 ACTIVE_HIGH>;						\
	ckv-gpios = <&gpio 24 ACTIVE_HIGH>;						\
	pol-gpios = <&gpio 25 ACTIVE_HIGH>;						\
	vdd1-supply = <&tft_vdd1>;							\
	vdd2-supply = <&tft_vdd2>;							\
	vgma-supply = <&tft_vgma>;							\
	samsung,vcom-microvolt = <0 5000000>;						\
	samsung,vgma-microvolt = <4500000 4480000 4056000 3548000 3040000 2532000	\
				  2024000 1516000 1008000 563000 500000>

/* The 18 data pins leave two switches: the second is for VGMA, VCOM and the gate rails. */
#define S6C0641_RAILS									\
	tft_vdd1: regulator-tft-vdd1 {							\
		compatible = "regulator-fixed";						\
		regulator-name = "tft-vdd1";						\
		regulator-min-microvolt = <3300000>;					\
		regulator-max-microvolt = <3300000>;					\
		regulator-always-on;							\
	};										\
	tft_vdd2: regulator-tft-vdd2 { SWITCHED_RAIL("tft-vdd2", 5000000, 26); };	\
	tft_vgma: regulator-tft-vgma { SWITCHED_RAIL("tft-vgma", 5000000, 27); }

/* With the labels dio1, dio2 and oe on fragments 2, 3 and 4. */
#define S6C0641_PARAMETERS						\
	LCD_PARAMETERS;							\
	firmware = <&lcd>, "firmware-name";				\
	shl = <0>, "=2!3";						\
	channels = <&lcd>, "samsung,channels:0";			\
	source-offset = <&lcd>, "samsung,source-offset:0";		\
	frame-inversion = <&lcd>, "samsung,frame-inversion?";		\
	gate-reversed = <&lcd>, "gate-reversed?";			\
	lead-clocks = <&lcd>, "gate-lead-clocks:0";			\
	gate-on-ns = <&lcd>, "gate-on-ns:0";				\
	vcom-low = <&lcd>, "samsung,vcom-microvolt:0";			\
	vcom-high = <&lcd>, "samsung,vcom-microvolt:4";			\
	vgma1 = <&lcd>, "samsung,vgma-microvolt:0";			\
	vgma2 = <&lcd>, "samsung,vgma-microvolt:4";			\
	vgma3 = <&lcd>, "samsung,vgma-microvolt:8";			\
	vgma4 = <&lcd>, "samsung,vgma-microvolt:12";			\
	vgma5 = <&lcd>, "samsung,vgma-microvolt:16";			\
	vgma6 = <&lcd>, "samsung,vgma-microvolt:20";			\
	vgma7 = <&lcd>, "samsung,vgma-microvolt:24";			\
	vgma8 = <&lcd>, "samsung,vgma-microvolt:28";			\
	vgma9 = <&lcd>, "samsung,vgma-microvolt:32";			\
	vgma10 = <&lcd>, "samsung,vgma-microvolt:36";			\
	vgma11 = <&lcd>, "samsung,vgma-microvolt:40";			\
	dio-gpio = <&dio1>, "dio1-gpios:4", <&dio2>, "dio2-gpios:4";	\
	oe-gpio = <0>, "+4", <&oe>, "oe-gpios:4";			\
	clk1-gpio = <&lcd>, "clk1-gpios:4";				\
	stv-gpio = <&lcd>, "stv-gpios:4";				\
	ckv-gpio = <&lcd>, "ckv-gpios:4";				\
	pol-gpio = <&lcd>, "pol-gpios:4";				\
	vdd2 = RAIL_VOLTAGE(tft_vdd2);					\
	vdd2-gpio = RAIL_PIN(tft_vdd2);					\
	vgma-gpio = RAIL_PIN(tft_vgma)
