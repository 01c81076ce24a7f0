/* SPDX-License-Identifier: GPL-2.0 */
/* For a test panel that has the labels name, name_gpio and name_pins. */

#define PIN(name, line)		<&name##_gpio line 0>
#define LOW_PIN(name, line)	<&name##_gpio line 1>

#define VOLTAGE(uv)				\
	regulator-min-microvolt = <uv>;		\
	regulator-max-microvolt = <uv>

#define WIRE(name, pin, line, flags)				\
	&name##_pins { pin = <line>; };				\
	&name { pin-gpios = <&name##_gpio line flags>; }
