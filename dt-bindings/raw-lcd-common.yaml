# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/raw-lcd-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of LCDs that the host scans

maintainers:
  - The rawpanel maintainers <maintainers@rawpanel.invalid>

description: |
  The host clocks in every line of every frame, on GPIOs or, as a child of an
  SPI controller, through shift registers. Column 0 and row 0 of the glass are
  at the lowest outputs of their drivers, whatever the shift directions.

properties:
  reg:
    maxItems: 1

  spi-max-frequency: true

  width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Pixels in a row of the glass.
    minimum: 1

  height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows of the glass.
    minimum: 1

  width-mm:
    description: Width of the glass.

  height-mm:
    description: Height of the glass.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How the glass is mounted, in degrees counter-clockwise.
    enum: [0, 90, 180, 270]
    default: 0

  frame-rate-hz:
    description:
      The frame rate to aim for. The default is 60 for a TFT and 70 for a
      passive LCD. It cannot be below min-frame-rate-hz. A slow bus lowers it,
      and a row driver that makes its own timing ignores it.
    minimum: 10
    maximum: 200

  min-frame-rate-hz:
    description:
      The least frame rate that is safe for the glass. The default is 30 for a
      TFT and 40 for a passive LCD.
    minimum: 10
    maximum: 200

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: Lit while the glass shows a picture.

  power-good-gpios:
    description: Active while the drive rails are in regulation.
    maxItems: 1

  thermal-zone:
    $ref: /schemas/types.yaml#/definitions/string
    description: The name of the thermal zone that the glass is in.

required:
  - width
  - height

additionalProperties: true
