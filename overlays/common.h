/* SPDX-License-Identifier: GPL-2.0 */
/* What all overlays share: supplies behind switches with their parameters, and SPI0. */

#define ACTIVE_HIGH	0
#define ACTIVE_LOW	1

#define SWITCHED_RAIL(label, uv, pin)			\
	compatible = "regulator-fixed";			\
	regulator-name = label;				\
	regulator-min-microvolt = <uv>;			\
	regulator-max-microvolt = <uv>;			\
	gpio = <&gpio pin ACTIVE_HIGH>;			\
	enable-active-high

#define RAIL_PIN(rail)		<&rail>, "gpio:4"
#define RAIL_VOLTAGE(rail)	<&rail>, "regulator-min-microvolt:0", \
				<&rail>, "regulator-max-microvolt:0"

#define SPI0_WITHOUT_SPIDEV				\
	#address-cells = <1>;				\
	#size-cells = <0>;				\
	status = "okay";				\
	spidev@0 { reg = <0>; status = "disabled"; };	\
	spidev@1 { reg = <1>; status = "disabled"; }
