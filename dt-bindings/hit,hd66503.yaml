# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/hit,hd66503.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Passive LCD with Hitachi HD66503 rows and ST8024 columns

maintainers:
  - The rawpanel maintainers <maintainers@rawpanel.invalid>

description: |
  The HD66503 drives 240 rows. Its CL1, M and /DOC are joined to the columns'
  LP, FR and /DISPOFF. Two chips, which share those and FLM, make a dual-scan
  glass of 480 rows.

allOf:
  - $ref: sitronix,st8024-columns.yaml#
  - if:
      required:
        - hit,master
    then:
      properties:
        doc-gpios: false
        alternation-lines:
          maximum: 63
      required:
        - clock-frequency
        - dispoff-gpios
        - reset-gpios
    else:
      properties:
        dispoff-gpios: false
      required:
        - doc-gpios
        - m-gpios

properties:
  compatible:
    const: hit,hd66503

  height:
    minimum: 8
    maximum: 480

  v0-microvolt:
    maximum: 28000000

  cl1-gpios:
    description:
      The line clock, the host's output to a slave, its input from a master.
    maxItems: 1

  flm-gpios:
    description: The first line marker; likewise.
    maxItems: 1

  m-gpios:
    description:
      The polarity, for a slave, or for a master whose MWS0 to MWS5 are low.
    maxItems: 1

  doc-gpios:
    description: A slave's /DOC; must be active low.
    maxItems: 1

  dispoff-gpios:
    description: A master's /DISPOFF; must be active low.
    maxItems: 1

  reset-gpios:
    description: /RESET; must be active low.
    maxItems: 1

  hit,master:
    type: boolean
    description:
      M/S is high, and the chip makes CL1, FLM and M. Unless there is m-gpios,
      alternation-lines is then the number on MWS0 to MWS5, by default 1.

  clock-frequency:
    description: A master's oscillator, which is twice as fast as CL1.
    minimum: 10000
    maximum: 200000

  hit,duty:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: A master's lines in a frame, as DUTY selects.
    enum: [120, 240]
    default: 240

  hit,meor:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The level of a master's MEOR.
    enum: [0, 1]
    default: 1

  hit,shl:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The level of SHL. With 0, the scan begins at X1.
    enum: [0, 1]
    default: 0

  hit,row-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Unused outputs below the first row, of each half for dual scan.
    maximum: 239
    default: 0

required:
  - compatible
  - cl1-gpios
  - flm-gpios

unevaluatedProperties: false

examples:
  - |
    /* A master with 180 kOhm and 100 pF on its oscillator. */
    display {
        compatible = "hit,hd66503";
        width = <320>;
        height = <240>;
        data-gpios = <&gpio 2 0>, <&gpio 3 0>, <&gpio 4 0>, <&gpio 5 0>;
        hit,master;
        clock-frequency = <30000>;
        alternation-lines = <13>;
        xck-gpios = <&gpio 12 0>;
        cl1-gpios = <&gpio 13 0>;
        flm-gpios = <&gpio 16 0>;
        dispoff-gpios = <&gpio 18 1>;
        reset-gpios = <&gpio 19 1>;
        vdd-supply = <&logic>;
        v0-supply = <&bias>;
    };
