/* SPDX-License-Identifier: GPL-2.0 */
/* What the overlays of all LCDs share. Each gives its panel the label lcd. */

#include "common.h"

/* For the dormant fragment@8; fragment@9 points the panel at it. */
#define LCD_BACKLIGHT				\
	lcd_backlight: rawpanel-backlight {	\
		compatible = "gpio-backlight";	\
		gpios = <&gpio 0 ACTIVE_HIGH>;	\
	}

#define LCD_PARAMETERS							\
	width = <&lcd>, "width:0";					\
	height = <&lcd>, "height:0";					\
	width-mm = <&lcd>, "width-mm:0";				\
	height-mm = <&lcd>, "height-mm:0";				\
	rotation = <&lcd>, "rotation:0";				\
	rate = <&lcd>, "frame-rate-hz:0";				\
	min-rate = <&lcd>, "min-frame-rate-hz:0";			\
	thermal-zone = <&lcd>, "thermal-zone";				\
	backlight-gpio = <0>, "+8+9", <&lcd_backlight>, "gpios:4"
