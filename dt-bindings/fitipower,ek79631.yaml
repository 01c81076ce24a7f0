# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/fitipower,ek79631.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Fitipower EK79631 e-paper source and gate driver

maintainers:
  - The rawpanel maintainers <maintainers@rawpanel.invalid>

description: |
  The EK79631 drives up to 1280x840 pixels of active-matrix e-paper, and more in
  cascade. It has no memory and no timing generator: the host clocks in every
  line of every frame, on GPIOs or, as a child of an SPI controller, through
  shift registers.

  Column 0 of the glass is at its lowest source channel and row 0 at its lowest
  gate channel, whatever the shift directions. The supplies of negative rails
  state their magnitude.

properties:
  compatible:
    const: fitipower,ek79631

  reg:
    maxItems: 1

  spi-max-frequency: true

  width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Pixels of the glass along the source channels.
    minimum: 1
    maximum: 2560

  height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Pixels of the glass along the gate channels.
    minimum: 1
    maximum: 1680

  width-mm:
    description: Width of the glass.

  height-mm:
    description: Height of the glass.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How the glass is mounted, in degrees counter-clockwise.
    enum: [0, 90, 180, 270]
    default: 0

  bus-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The data pins, as DSEL selects. On GPIOs it must agree with data-gpios;
      on SPI the default is 8.
    enum: [8, 16]

  data-gpios:
    description: D0 to D7, or D0 to D15.
    minItems: 8
    maxItems: 16

  clk-gpios:
    description: The source clock, active high.
    maxItems: 1

  le-gpios:
    description: Latch enable.
    maxItems: 1

  oe-gpios:
    description: Source output enable, active high.
    maxItems: 1

  stl-gpios:
    description:
      The source start pulse, on STL1 with SHR low and on STL2 with SHR high.
      Active low on comparable panels.
    maxItems: 1

  glostl-gpios:
    description:
      The global start pulse of a cascade, if it is not joined to the first
      chip's start pulse.
    maxItems: 1

  gclk-gpios:
    description: The gate clock.
    maxItems: 1

  stv-gpios:
    description:
      The gate start pulse, on STV1 with UD high and on STV2 with UD low.
      Active low on comparable panels.
    maxItems: 1

  mode-gpios:
    description: Gate output enable, active high, if it is not tied to VCC.
    maxItems: 1

  xon-gpios:
    description:
      All gates on, active low. Discharges the pixels at power-off, and when the
      scan stalls.
    maxItems: 1

  shr-gpios:
    description: SHR, if it is not strapped. It is driven to fitipower,shr.
    maxItems: 1

  ud-gpios:
    description: UD, if it is not strapped. It is driven to fitipower,ud.
    maxItems: 1

  power-good-gpios:
    description: Active while the drive rails are in regulation.
    maxItems: 1

  vcc-supply:
    description: Logic, 1.7 to 3.6 V.

  vgl-supply:
    description: Negative gate rail, 20 V at most and 4 V beyond VNEG at least.

  vneg-supply:
    description: Negative source rail, 10 to 15 V.

  vpos-supply:
    description: Positive source rail, 10 to 15 V.

  vgh-supply:
    description: Positive gate rail, 7 to 35 V and at most 49 V above VGL.

  vcom-supply:
    description: The glass's common electrode, 5.11 V at most.

  vcom-microvolt:
    description:
      The magnitude to set an adjustable vcom-supply to, as printed on the
      panel's cable.
    maximum: 5110000

  fitipower,source-channels:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      A chip's source channels, as OSELS1 to OSELS3 select. The default is the
      fewest that fit the glass.
    enum: [800, 960, 1024, 1200, 1280]

  fitipower,source-chips:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Source drivers in cascade. The default is the fewest that fit.
    enum: [1, 2]

  fitipower,source-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Valid source channels below the glass's first column.
    default: 0

  fitipower,gate-channels:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      A chip's gate channels, as OSELG1 to OSELG4 select. The default is the
      fewest that fit the glass.
    enum: [480, 600, 640, 704, 720, 758, 768, 825, 840]

  fitipower,gate-chips:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Gate drivers in cascade. The default is the fewest that fit.
    enum: [1, 2]

  fitipower,gate-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Valid gate channels below the glass's first row.
    default: 0

  fitipower,gate-lead-clocks:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Rising edges of GCLK, after the one that takes the start pulse, until the
      first gate channel is on.
    maximum: 16
    default: 3

  fitipower,shr:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The level of SHR. With 1, a line is shifted in from S1280 down.
    enum: [0, 1]
    default: 0

  fitipower,ud:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The level of UD. With 1, the scan runs from G1 up.
    enum: [0, 1]
    default: 1

  fitipower,swap-polarity:
    type: boolean
    description: The film darkens under VNEG, not under VPOS.

  firmware-name:
    description: The waveform. The default is rawpanel/ek79631.bin, if it exists.
    maxItems: 1

  thermal-zone:
    $ref: /schemas/types.yaml#/definitions/string
    description: The name of the thermal zone that the glass is in.

  linux,console:
    type: boolean
    description: The kernel's console may draw on the glass.

required:
  - compatible
  - width
  - height
  - le-gpios
  - oe-gpios
  - stl-gpios
  - gclk-gpios
  - stv-gpios
  - vcc-supply

anyOf:
  - required: [vgl-supply]
  - required: [vneg-supply]
  - required: [vpos-supply]
  - required: [vgh-supply]
  - required: [vcom-supply]

if:
  required:
    - reg
then:
  properties:
    data-gpios: false
    clk-gpios: false
else:
  required:
    - data-gpios
    - clk-gpios

additionalProperties: false

examples:
  - |
    /* Powered by a TPS65185, which sequences the four drive rails itself. */
    display {
        compatible = "fitipower,ek79631";
        width = <1024>;
        height = <758>;
        data-gpios = <&gpio 4 0>, <&gpio 5 0>, <&gpio 6 0>, <&gpio 7 0>,
                     <&gpio 8 0>, <&gpio 9 0>, <&gpio 10 0>, <&gpio 11 0>;
        clk-gpios = <&gpio 12 0>;
        le-gpios = <&gpio 13 0>;
        oe-gpios = <&gpio 16 0>;
        stl-gpios = <&gpio 17 1>;
        gclk-gpios = <&gpio 18 0>;
        stv-gpios = <&gpio 19 1>;
        vcc-supply = <&v3p3>;
        vneg-supply = <&vposneg>;
        vpos-supply = <&vposneg>;
        vcom-supply = <&vcom>;
        vcom-microvolt = <1780000>;
    };
