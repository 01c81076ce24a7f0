# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/sitronix,st8024-columns.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of passive LCDs with ST8024 columns

maintainers:
  - The rawpanel maintainers <maintainers@rawpanel.invalid>

description: |
  The ST8024s are in segment mode, with the enable input of the first one tied
  low. A dual-scan glass has two such chains on one XCK.

allOf:
  - $ref: raw-lcd-common.yaml#
  - if:
      required:
        - reg
    then:
      properties:
        data-gpios: false
        xck-gpios: false
    else:
      required:
        - data-gpios
        - xck-gpios

properties:
  width:
    maximum: 1920

  bus-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The data pins of all chains, 4 or 8 each, as MD selects. On GPIOs it must
      agree with data-gpios; on SPI the default is 8.
    enum: [4, 8, 16]

  data-gpios:
    description:
      DI0 upwards. For dual scan, the upper half's chain and then the lower's.
    minItems: 4
    maxItems: 16

  xck-gpios:
    description: The data clock, active high.
    maxItems: 1

  vdd-supply:
    description:
      Logic, 2.5 to 5.5 V, or from 2.7 V with HD66503 rows. Its voltage sets the
      limit of XCK.

  v0-supply:
    description:
      The bias voltage, with the divider that makes the other levels. 15 to 30 V,
      or to 28 V with HD66503 rows.

  v0-microvolt:
    description:
      What to set an adjustable v0-supply to, for half contrast at 25 degrees
      Celsius. Without it the supply is left as it is.
    minimum: 15000000
    maximum: 30000000

  v0-drop-microvolt:
    description: How much less V0 the glass needs for each degree more.
    maximum: 200000

  dual-scan:
    type: boolean
    description: The two halves of the glass are scanned at once.

  normally-black:
    type: boolean
    description: A pixel that is on is light.

  greys:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number of greys at probe.
    enum: [2, 4, 16]
    default: 16

  alternation-lines:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Lines between changes of polarity, up to those of a frame. With 0, the
      default, it changes once a frame.
    maximum: 480

  sitronix,segment-lr:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The level of the column drivers' L/R. With 1, Y1 is filled first.
    enum: [0, 1]
    default: 1

  sitronix,segment-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Unused outputs below the glass's first column.
    maximum: 239
    default: 0

dependencies:
  v0-drop-microvolt: [v0-microvolt]

required:
  - vdd-supply
  - v0-supply

additionalProperties: true
