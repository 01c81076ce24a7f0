/* SPDX-License-Identifier: GPL-2.0 */
/* What the overlays with ST8024 columns share. */

#include "lcd.h"

#define STN_PANEL			\
	width = <320>;			\
	height = <240>;			\
	width-mm = <115>;		\
	height-mm = <86>;		\
	vdd-supply = <&stn_vdd>;	\
	v0-supply = <&stn_v0>

#define STN_RAILS								\
	stn_vdd: regulator-stn-vdd { SWITCHED_RAIL("stn-vdd", 3300000, 21); };	\
	stn_v0: regulator-stn-v0 { SWITCHED_RAIL("stn-v0", 22000000, 22); }

#define STN_DATA_4	<&gpio 4 0>, <&gpio 5 0>, <&gpio 6 0>, <&gpio 7 0>
#define STN_DATA_8	STN_DATA_4, <&gpio 8 0>, <&gpio 9 0>, <&gpio 10 0>, <&gpio 11 0>
#define STN_DATA_16	STN_DATA_8, <&gpio 2 0>, <&gpio 3 0>, <&gpio 14 0>, <&gpio 15 0>, \
			<&gpio 20 0>, <&gpio 23 0>, <&gpio 24 0>, <&gpio 25 0>

#define STN_PARAMETERS						\
	LCD_PARAMETERS;						\
	greys = <&lcd>, "greys:0";				\
	dual-scan = <&lcd>, "dual-scan?";			\
	normally-black = <&lcd>, "normally-black?";		\
	alternation = <&lcd>, "alternation-lines:0";		\
	segment-lr = <&lcd>, "sitronix,segment-lr:0";		\
	segment-offset = <&lcd>, "sitronix,segment-offset:0";	\
	flm-gpio = <&lcd>, "flm-gpios:4";			\
	vdd = RAIL_VOLTAGE(stn_vdd);				\
	v0 = RAIL_VOLTAGE(stn_v0);				\
	vdd-gpio = RAIL_PIN(stn_vdd);				\
	v0-gpio = RAIL_PIN(stn_v0)

/* With the labels bus8 and bus16 on the dormant fragments 4 and 5. */
#define STN_LOW_PIN(at)		<&lcd>, at, STN_MIDDLE_PIN(at)
#define STN_MIDDLE_PIN(at)	<&bus8>, at, <&bus16>, at

#define STN_BUS_PARAMETERS				\
	bus8 = <0>, "=4";				\
	bus16 = <0>, "=5";				\
	xck-gpio = <&lcd>, "xck-gpios:4";		\
	d0-gpio = STN_LOW_PIN("data-gpios:4");		\
	d1-gpio = STN_LOW_PIN("data-gpios:16");		\
	d2-gpio = STN_LOW_PIN("data-gpios:28");		\
	d3-gpio = STN_LOW_PIN("data-gpios:40");		\
	d4-gpio = STN_MIDDLE_PIN("data-gpios:52");	\
	d5-gpio = STN_MIDDLE_PIN("data-gpios:64");	\
	d6-gpio = STN_MIDDLE_PIN("data-gpios:76");	\
	d7-gpio = STN_MIDDLE_PIN("data-gpios:88");	\
	d8-gpio = <&bus16>, "data-gpios:100";		\
	d9-gpio = <&bus16>, "data-gpios:112";		\
	d10-gpio = <&bus16>, "data-gpios:124";		\
	d11-gpio = <&bus16>, "data-gpios:136";		\
	d12-gpio = <&bus16>, "data-gpios:148";		\
	d13-gpio = <&bus16>, "data-gpios:160";		\
	d14-gpio = <&bus16>, "data-gpios:172";		\
	d15-gpio = <&bus16>, "data-gpios:184"

#define ST8024_PANEL				\
	compatible = "sitronix,st8024";		\
	STN_PANEL;				\
	lp-gpios = <&gpio 13 ACTIVE_HIGH>;	\
	flm-gpios = <&gpio 16 ACTIVE_HIGH>;	\
	fr-gpios = <&gpio 17 ACTIVE_HIGH>;	\
	dispoff-gpios = <&gpio 18 ACTIVE_LOW>

#define ST8024_PARAMETERS					\
	STN_PARAMETERS;						\
	common-lr = <&lcd>, "sitronix,common-lr:0";		\
	common-md = <&lcd>, "sitronix,common-md:0";		\
	common-offset = <&lcd>, "sitronix,common-offset:0";	\
	lp-gpio = <&lcd>, "lp-gpios:4";				\
	fr-gpio = <&lcd>, "fr-gpios:4";				\
	dispoff-gpio = <&lcd>, "dispoff-gpios:4"

#define HD66503_PANEL				\
	compatible = "hit,hd66503";		\
	STN_PANEL;				\
	cl1-gpios = <&gpio 13 ACTIVE_HIGH>;	\
	flm-gpios = <&gpio 16 ACTIVE_HIGH>;	\
	reset-gpios = <&gpio 19 ACTIVE_LOW>

#define HD66503_SLAVE				\
	m-gpios = <&gpio 17 ACTIVE_HIGH>;	\
	doc-gpios = <&gpio 18 ACTIVE_LOW>

#define HD66503_MASTER				\
	hit,master;				\
	clock-frequency = <30000>;		\
	dispoff-gpios = <&gpio 18 ACTIVE_LOW>

/* With the labels slave and master on fragments 2 and 3. */
#define HD66503_PARAMETERS				\
	STN_PARAMETERS;					\
	master = <0>, "!2=3";				\
	oscillator = <&master>, "clock-frequency:0";	\
	duty = <&master>, "hit,duty:0";			\
	meor = <&master>, "hit,meor:0";			\
	shl = <&lcd>, "hit,shl:0";			\
	row-offset = <&lcd>, "hit,row-offset:0";	\
	cl1-gpio = <&lcd>, "cl1-gpios:4";		\
	reset-gpio = <&lcd>, "reset-gpios:4";		\
	m-gpio = <&slave>, "m-gpios:4";			\
	doc-gpio = <&slave>, "doc-gpios:4";		\
	dispoff-gpio = <&master>, "dispoff-gpios:4"
