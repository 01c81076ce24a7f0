# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/sitronix,st8024.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Passive LCD with Sitronix ST8024 column and row drivers

maintainers:
  - The rawpanel maintainers <maintainers@rawpanel.invalid>

description: |
  The ST8024 has 240 outputs, and drives columns or, in common mode, rows. Both
  kinds share LP, FR and /DISPOFF.

allOf:
  - $ref: sitronix,st8024-columns.yaml#

properties:
  compatible:
    const: sitronix,st8024

  height:
    minimum: 8
    maximum: 960

  lp-gpios:
    description: The latch pulse, which also shifts the rows.
    maxItems: 1

  flm-gpios:
    description:
      The rows' start pulse, on EIO1 with L/R high and on EIO2 with L/R low. For
      dual scan it goes to both halves, which in dual mode means to DI7 too.
    maxItems: 1

  fr-gpios:
    description: The polarity.
    maxItems: 1

  dispoff-gpios:
    description: /DISPOFF; must be active low.
    maxItems: 1

  sitronix,common-lr:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The level of the row drivers' L/R. With 1, the scan begins at Y1.
    enum: [0, 1]
    default: 1

  sitronix,common-md:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      1 if the halves of the glass meet in the middle of a row driver, whose MD
      is high. It implies dual-scan.
    enum: [0, 1]
    default: 0

  sitronix,common-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Unused outputs below the first row, of each half for dual scan.
    maximum: 239
    default: 0

required:
  - compatible
  - lp-gpios
  - flm-gpios
  - fr-gpios
  - dispoff-gpios

unevaluatedProperties: false

examples:
  - |
    /* Dual scan on two chains of 4 bits, with an adjustable bias. */
    display {
        compatible = "sitronix,st8024";
        width = <640>;
        height = <480>;
        data-gpios = <&gpio 2 0>, <&gpio 3 0>, <&gpio 4 0>, <&gpio 5 0>,
                     <&gpio 6 0>, <&gpio 7 0>, <&gpio 8 0>, <&gpio 9 0>;
        dual-scan;
        alternation-lines = <13>;
        xck-gpios = <&gpio 12 0>;
        lp-gpios = <&gpio 13 0>;
        flm-gpios = <&gpio 16 0>;
        fr-gpios = <&gpio 17 0>;
        dispoff-gpios = <&gpio 18 1>;
        vdd-supply = <&logic>;
        v0-supply = <&bias>;
        v0-microvolt = <22000000>;
        v0-drop-microvolt = <44000>;
        thermal-zone = "glass";
    };
