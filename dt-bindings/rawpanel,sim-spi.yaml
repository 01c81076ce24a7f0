# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/rawpanel,sim-spi.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Simulated SPI controller

maintainers:
  - The rawpanel maintainers <maintainers@rawpanel.invalid>

description: |
  An SPI controller of rawpanel-sim.ko, by default with the limits of a Raspberry
  Pi's. It feeds the shift registers of a panel that has them, and otherwise
  moves three lines of a simulated GPIO controller.

allOf:
  - $ref: /schemas/spi/spi-controller.yaml#

properties:
  compatible:
    const: rawpanel,sim-spi

  rawpanel,board:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The simulated GPIO controller.

  rawpanel,lines:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: Its lines for the bus.
    items:
      - description: SCLK, by default 11
      - description: MOSI, by default 10
      - description: MISO, by default 9

  rawpanel,max-transfer-size:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: In bytes.
    default: 65532

  rawpanel,nine-bit-words:
    type: boolean
    description: It can send words of 9 bits, as a Pi 5's can.

  rawpanel,any-word-size:
    type: boolean
    description: It can send words of any size, as spi-gpio can.

  rawpanel,no-three-wire:
    type: boolean
    description: It cannot read on MOSI, as a Pi 5's cannot.

required:
  - compatible
  - rawpanel,board

unevaluatedProperties: false

examples:
  - |
    spi {
        compatible = "rawpanel,sim-spi";
        rawpanel,board = <&gpio>;
        #address-cells = <1>;
        #size-cells = <0>;
    };
