# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/samsung,s6c0641.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: TFT with Samsung S6C0641 source drivers and a plain gate driver

maintainers:
  - The rawpanel maintainers <maintainers@rawpanel.invalid>

description: |
  The S6C0641 drives 300 or 309 sources, with 64 voltages from a ladder that the
  board feeds. The gate driver is any shift register with a start pulse and a
  clock.

allOf:
  - $ref: raw-lcd-common.yaml#
  - if:
      required:
        - reg
    then:
      properties:
        data-gpios: false
        clk2-gpios: false
    else:
      required:
        - data-gpios
        - clk2-gpios

properties:
  compatible:
    const: samsung,s6c0641

  width:
    maximum: 1024

  height:
    maximum: 768

  bus-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The data pins.
    const: 18

  data-gpios:
    description: D00 to D05 (red), D10 to D15 (green), D20 to D25 (blue).
    minItems: 18
    maxItems: 18

  clk2-gpios:
    description: The data clock, active high.
    maxItems: 1

  clk1-gpios:
    description: The latch.
    maxItems: 1

  dio1-gpios:
    description: The start pulse, if SHL is high.
    maxItems: 1

  dio2-gpios:
    description: The start pulse, if SHL is low.
    maxItems: 1

  pol-gpios:
    description: Active while VCOM is to be at its higher voltage.
    maxItems: 1

  stv-gpios:
    description: The gate driver's start pulse.
    maxItems: 1

  ckv-gpios:
    description: Its clock. It shifts as this becomes active.
    maxItems: 1

  oe-gpios:
    description: Its output enable, active while gates may open.
    maxItems: 1

  vdd1-supply:
    description: Logic, 3 to 5.5 V.

  vdd2-supply:
    description: The source outputs, 3 to 5.5 V.

  vgma-supply:
    description: Switches the references VGMA1 to VGMA11; 5.5 V at most.

  vgl-supply:
    description: The negative gate rail, as a magnitude of 20 V at most.

  vgh-supply:
    description: The positive gate rail, 40 V at most.

  vcom-supply:
    description: Switches the circuit that drives VCOM; 10 V at most.

  samsung,channels:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: A chip's channels, as SELT selects.
    enum: [300, 309]
    default: 309

  samsung,source-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Unused pixels, of three channels each, below the glass's first column.
    maximum: 102
    default: 0

  samsung,vgma-microvolt:
    description: The references that are not open, from the highest down.
    minItems: 9
    maxItems: 11

  samsung,vgma-negative-microvolt:
    description: The same while POL is active, on a board that switches them.
    minItems: 9
    maxItems: 11

  samsung,vgma-open:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The numbers of the VGMA pins that are open.
    oneOf:
      - items:
          - enum: [1, 2]
      - items:
          - const: 2
          - const: 10

  samsung,vcom-microvolt:
    items:
      - description: VCOM while POL is inactive; may be negative
      - description: VCOM while POL is active

  samsung,frame-inversion:
    type: boolean
    description: The polarity changes once a frame, not with each line.

  gate-reversed:
    type: boolean
    description: The gate driver begins at the last row.

  gate-lead-clocks:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Clocks after the one that takes the start pulse, until the first row
      opens.
    maximum: 512
    default: 0

  gate-on-ns:
    description: The least time for which a row is open.
    minimum: 15000
    maximum: 200000
    default: 20000

  firmware-name:
    description:
      The gamma curve. The default is rawpanel/s6c0641.bin, if it exists.
    maxItems: 1

required:
  - compatible
  - clk1-gpios
  - stv-gpios
  - ckv-gpios
  - vdd1-supply
  - vdd2-supply
  - samsung,vgma-microvolt
  - samsung,vcom-microvolt

oneOf:
  - required: [dio1-gpios]
  - required: [dio2-gpios]

unevaluatedProperties: false

examples:
  - |
    /* Nine references. */
    display {
        compatible = "samsung,s6c0641";
        width = <320>;
        height = <240>;
        data-gpios = <&gpio 2 0>, <&gpio 3 0>, <&gpio 4 0>, <&gpio 5 0>,
                     <&gpio 6 0>, <&gpio 7 0>, <&gpio 8 0>, <&gpio 9 0>,
                     <&gpio 10 0>, <&gpio 11 0>, <&gpio 12 0>, <&gpio 13 0>,
                     <&gpio 14 0>, <&gpio 15 0>, <&gpio 16 0>, <&gpio 17 0>,
                     <&gpio 18 0>, <&gpio 19 0>;
        clk2-gpios = <&gpio 20 0>;
        clk1-gpios = <&gpio 21 0>;
        dio1-gpios = <&gpio 22 0>;
        stv-gpios = <&gpio 23 0>;
        ckv-gpios = <&gpio 24 0>;
        pol-gpios = <&gpio 25 0>;
        vdd1-supply = <&logic>;
        vdd2-supply = <&analog>;
        samsung,vgma-open = <2 10>;
        samsung,vgma-microvolt = <4500000 3700000 3100000 2750000 2500000
                                  2250000 1900000 1300000 500000>;
        samsung,vcom-microvolt = <0 5000000>;
    };
