/* SPDX-License-Identifier: GPL-2.0 */
/* A supply behind a switch, and the overlay parameters that go with one. */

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
