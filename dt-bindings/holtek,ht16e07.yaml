# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/holtek,ht16e07.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Holtek HT16E07 segment e-paper driver

maintainers:
  - The rawpanel maintainers <maintainers@rawpanel.invalid>

description: |
  The HT16E07 drives 120 segments and a background, and twice that in cascade.
  It has a charge pump and a temperature sensor, and takes 9-bit words on a
  three-wire bus. It can be read only through a controller that has three-wire
  mode and words of 1, 8 and 9 bits, such as spi-gpio; any other needs
  busy-n-gpios.

  Without holtek,segment-points the picture is 121 pixels wide, with a row for
  each chip: S1 to S120, then the background.

properties:
  compatible:
    const: holtek,ht16e07

  reg:
    maxItems: 1

  spi-max-frequency:
    maximum: 6666666

  spi-3wire: true

  csb-gpios:
    description:
      CSB, active low; for a cascade the master's and then the slave's. These
      rest low, so the bus must carry no other device. Without them, the
      controller's chip select serves one chip.
    minItems: 1
    maxItems: 2

  rst-n-gpios:
    description: RST_N of all chips, active low.
    maxItems: 1

  shd-n-gpios:
    description: The master's SHD_N, active low.
    maxItems: 1

  busy-n-gpios:
    description: The master's BUSY_N, active low. Without it the status is polled.
    maxItems: 1

  power-good-gpios:
    description: Active while vdh-supply and vdl-supply are in regulation.
    maxItems: 1

  vdd-supply:
    description: 2.4 to 3.6 V. A switched one needs csb-gpios.

  avdd-supply:
    description: 2.4 to 3.6 V, where it is not the same as VDD.

  vdh-supply:
    description: 4 to 12 V, in place of the pump.

  vdl-supply:
    description: 2 to 4 V, in place of the pump.

  vdh-microvolt:
    description: What to set an adjustable vdh-supply to.
    minimum: 4000000
    maximum: 12000000

  vdl-microvolt:
    description: What to set an adjustable vdl-supply to.
    minimum: 2000000
    maximum: 4000000

  holtek,red:
    type: boolean
    description: The glass is red and white. Otherwise the pump's VDH is 12 V.

  holtek,vdh-microvolt:
    description: The pump's VDH, in steps of 100 mV.
    minimum: 4000000
    maximum: 8000000
    default: 7000000

  holtek,vdl-microvolt:
    description: The pump's VDL, in steps of 50 mV.
    minimum: 2000000
    maximum: 4000000
    default: 3500000

  holtek,pump-startup-hz:
    description: The pump's clock while it starts.
    enum: [2000000, 4000000, 8000000, 12000000]
    default: 8000000

  holtek,pump-hz:
    description: The pump's clock after that.
    enum: [2000000, 4000000, 8000000, 12000000]
    default: 2000000

  holtek,frame-rate-hz:
    description: The frame rate of the built-in LUT. A loaded LUT brings its own.
    enum: [10, 20, 40, 50, 57, 67, 80, 100]
    default: 50

  holtek,background-mask:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Bit n is set if COMBGn goes to the background, and clear if to COM.
    maximum: 0xe
    default: 0xb

  holtek,float-segments:
    type: boolean
    description: Between updates the segments float, instead of being grounded.

  holtek,float-com:
    type: boolean
    description: Between updates COM floats, instead of being grounded.

  holtek,write-only:
    type: boolean
    description: SDA cannot be read, as behind a one-way level shifter.

  holtek,segment-points:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    description:
      The pixel that each segment shows. The slave's segments are 121 to 240.
      Those left out stay white.
    minItems: 1
    maxItems: 240
    items:
      items:
        - description: The segment.
          minimum: 1
          maximum: 240
        - description: Its column.
        - description: Its row.

  holtek,background-points:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    description: The pixel that each chip's background shows.
    minItems: 1
    maxItems: 2
    items:
      items:
        - description: Its column.
        - description: Its row.

  width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Columns of the picture that the points lie in.
    minimum: 1
    maximum: 1000

  height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Its rows.
    minimum: 1
    maximum: 1000

  width-mm:
    description: Width of the glass.

  height-mm:
    description: Height of the glass.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How the glass is mounted, in degrees counter-clockwise.
    enum: [0, 90, 180, 270]
    default: 0

  firmware-name:
    description: The LUT sets. The default is rawpanel/ht16e07.bin, if it exists.
    maxItems: 1

  thermal-zone:
    $ref: /schemas/types.yaml#/definitions/string
    description: The name of a thermal zone that picks the LUT set, instead of the sensor.

required:
  - compatible
  - reg
  - spi-max-frequency

dependencies:
  vdh-supply: [vdl-supply]
  vdl-supply: [vdh-supply]
  holtek,vdh-microvolt: ['holtek,red']
  holtek,write-only: [busy-n-gpios]
  holtek,segment-points: [width, height]
  holtek,background-points: ['holtek,segment-points']
  width: ['holtek,segment-points']
  height: ['holtek,segment-points']

if:
  required:
    - vdh-supply
then:
  properties:
    holtek,vdh-microvolt: false
    holtek,vdl-microvolt: false

additionalProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        /* One red digit. */
        panel@0 {
            compatible = "holtek,ht16e07";
            reg = <0>;
            spi-max-frequency = <1000000>;
            rst-n-gpios = <&gpio 25 1>;
            busy-n-gpios = <&gpio 24 1>;
            holtek,red;
            holtek,vdh-microvolt = <6000000>;
            width = <5>;
            height = <5>;
            holtek,segment-points = <1 2 0>, <2 3 1>, <3 3 3>, <4 2 4>,
                                    <5 1 3>, <6 1 1>, <7 2 2>;
            holtek,background-points = <0 0>;
        };
    };
