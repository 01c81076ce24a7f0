/* SPDX-License-Identifier: GPL-2.0 */
/* What the two EK79631 overlays share. */

#include "common.h"

#define EK79631_PANEL					\
	compatible = "fitipower,ek79631";		\
	width = <800>;					\
	height = <600>;					\
	width-mm = <122>;				\
	height-mm = <91>;				\
	le-gpios = <&gpio 13 ACTIVE_HIGH>;		\
	oe-gpios = <&gpio 16 ACTIVE_HIGH>;		\
	stl-gpios = <&gpio 17 ACTIVE_LOW>;		\
	gclk-gpios = <&gpio 18 ACTIVE_HIGH>;		\
	stv-gpios = <&gpio 19 ACTIVE_LOW>;		\
	power-good-gpios = <&gpio 27 ACTIVE_HIGH>;	\
	vcc-supply = <&ek79631_vcc>;			\
	vcom-supply = <&ek79631_vcom>

#define EK79631_RAILS										\
	ek79631_vcc: regulator-ek79631-vcc { SWITCHED_RAIL("ek79631-vcc", 3300000, 21); };	\
	ek79631_vcom: regulator-ek79631-vcom { SWITCHED_RAIL("ek79631-vcom", 1500000, 26); }

/* Where pins are to spare: MODE, and a switch for each drive rail. */
#define EK79631_FULL_CONTROL				\
	mode-gpios = <&gpio 20 ACTIVE_HIGH>;		\
	vgl-supply = <&ek79631_vgl>;			\
	vneg-supply = <&ek79631_vneg>;			\
	vpos-supply = <&ek79631_vpos>;			\
	vgh-supply = <&ek79631_vgh>

#define EK79631_DRIVE_RAILS									\
	ek79631_vgl: regulator-ek79631-vgl { SWITCHED_RAIL("ek79631-vgl", 20000000, 22); };	\
	ek79631_vneg: regulator-ek79631-vneg { SWITCHED_RAIL("ek79631-vneg", 15000000, 23); };	\
	ek79631_vpos: regulator-ek79631-vpos { SWITCHED_RAIL("ek79631-vpos", 15000000, 24); };	\
	ek79631_vgh: regulator-ek79631-vgh { SWITCHED_RAIL("ek79631-vgh", 22000000, 25); }

#define EK79631_PARAMETERS						\
	width = <&ek79631>, "width:0";					\
	height = <&ek79631>, "height:0";				\
	width-mm = <&ek79631>, "width-mm:0";				\
	height-mm = <&ek79631>, "height-mm:0";				\
	rotation = <&ek79631>, "rotation:0";				\
	source-channels = <&ek79631>, "fitipower,source-channels:0";	\
	source-chips = <&ek79631>, "fitipower,source-chips:0";		\
	source-offset = <&ek79631>, "fitipower,source-offset:0";	\
	gate-channels = <&ek79631>, "fitipower,gate-channels:0";	\
	gate-chips = <&ek79631>, "fitipower,gate-chips:0";		\
	gate-offset = <&ek79631>, "fitipower,gate-offset:0";		\
	lead-clocks = <&ek79631>, "fitipower,gate-lead-clocks:0";	\
	shr = <&ek79631>, "fitipower,shr:0";				\
	ud = <&ek79631>, "fitipower,ud:0";				\
	swap-polarity = <&ek79631>, "fitipower,swap-polarity?";		\
	stl-active-low = <&ek79631>, "stl-gpios:8";			\
	stv-active-low = <&ek79631>, "stv-gpios:8";			\
	firmware = <&ek79631>, "firmware-name";				\
	thermal-zone = <&ek79631>, "thermal-zone";			\
	console = <&ek79631>, "linux,console?";				\
	vcc = RAIL_VOLTAGE(ek79631_vcc);				\
	vcom = RAIL_VOLTAGE(ek79631_vcom);				\
	le-gpio = <&ek79631>, "le-gpios:4";				\
	oe-gpio = <&ek79631>, "oe-gpios:4";				\
	stl-gpio = <&ek79631>, "stl-gpios:4";				\
	gclk-gpio = <&ek79631>, "gclk-gpios:4";				\
	stv-gpio = <&ek79631>, "stv-gpios:4";				\
	power-good-gpio = <&ek79631>, "power-good-gpios:4";		\
	vcc-gpio = RAIL_PIN(ek79631_vcc);				\
	vgl-gpio = RAIL_PIN(ek79631_vgl);				\
	vneg-gpio = RAIL_PIN(ek79631_vneg);				\
	vpos-gpio = RAIL_PIN(ek79631_vpos);				\
	vgh-gpio = RAIL_PIN(ek79631_vgh);				\
	vcom-gpio = RAIL_PIN(ek79631_vcom)
