# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/rawpanel,sim-gpio.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Simulated GPIO controller with panels

maintainers:
  - The rawpanel maintainers <maintainers@rawpanel.invalid>

description: |
  A GPIO controller of rawpanel-sim.ko. Each child that names a model is a panel
  wired to its lines, and the child's name is the panel's folder in debugfs. The
  names of options, pins and rails are the model's.

properties:
  compatible:
    const: rawpanel,sim-gpio

  gpio-controller: true

  "#gpio-cells":
    const: 2

  ngpios:
    minimum: 1
    maximum: 64
    default: 64

  interrupt-controller: true

  "#interrupt-cells":
    const: 2

  "#address-cells":
    const: 0

  rawpanel,kind:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      With set and clear registers for lines 0 to 31, without, or an expander
      that may sleep.
    enum: [registers, plain, expander]
    default: registers

additionalProperties:
  type: object
  additionalProperties: false

  properties:
    phandle: true

    rawpanel,model:
      $ref: /schemas/types.yaml#/definitions/string
      description: The name of the chip in lower case.

    straps:
      type: object
      description: A cell for each strap or property of the glass.
      additionalProperties: true

    pins:
      type: object
      description:
        The line of each pin that goes to the controller. A list of lines under
        the name d stands for the pins d0, d1 and so on.
      additionalProperties: true

    rails:
      type: object
      description:
        A child for each rail that has a supply. One that has no line and follows
        no other is an adjustable regulator.
      additionalProperties:
        type: object
        $ref: /schemas/regulator/regulator.yaml#
        unevaluatedProperties: false
        properties:
          rawpanel,line:
            $ref: /schemas/types.yaml#/definitions/uint32
            description: The line that switches it on when high.

          rawpanel,follows:
            $ref: /schemas/types.yaml#/definitions/string
            description: The rail whose switch and magnitude it shares.

          rawpanel,microvolt:
            $ref: /schemas/types.yaml#/definitions/uint32
            description: Its magnitude; by default the model's typical one.

    rawpanel,tied-high:
      $ref: /schemas/types.yaml#/definitions/string-array
      description: Pins that the board ties high.

    rawpanel,tied-low:
      $ref: /schemas/types.yaml#/definitions/string-array
      description: Pins that the board ties low.

    rawpanel,pulled-up:
      $ref: /schemas/types.yaml#/definitions/string-array
      description: Wired pins whose line has a pull-up resistor.

    rawpanel,power-good-line:
      $ref: /schemas/types.yaml#/definitions/uint32
      description: The line of a supply monitor, which is high when all is good.

    rawpanel,power-good-rails:
      $ref: /schemas/types.yaml#/definitions/string-array
      description: The rails that the monitor watches.

    rawpanel,power-good-delay-us:
      description: From when they are all on until the line rises.

    rawpanel,thermal-zone:
      $ref: /schemas/types.yaml#/definitions/string
      description: The name of a thermal zone that reads the panel's temperature.

    rawpanel,shift-outputs:
      $ref: /schemas/types.yaml#/definitions/non-unique-string-array
      description:
        The pin on each output of shift registers that SPI feeds, starting with
        the last bit of a word. An empty name is an output left open.
      minItems: 1
      maxItems: 32

    rawpanel,shift-clock:
      $ref: /schemas/types.yaml#/definitions/string
      description: The pin that gets a clock for each word.

    rawpanel,shift-falling-edge:
      type: boolean
      description: A word ends with that clock's falling edge, not its rising one.

    rawpanel,shift-chip-select:
      $ref: /schemas/types.yaml#/definitions/uint32
      description: The chip select of the shift registers.
      default: 0

    rawpanel,write-cost-ps:
      description: How far each pin write moves the panel's clock.
      default: 0

    rawpanel,skip-sleep:
      type: boolean
      description: The driver's sleeps move the panel's clock and return at once.

    rawpanel,real-time:
      type: boolean
      description: What the chips do by themselves comes in real time.

required:
  - compatible
  - gpio-controller
  - "#gpio-cells"

examples:
  - |
    gpio {
        compatible = "rawpanel,sim-gpio";
        gpio-controller;
        #gpio-cells = <2>;

        panel0 {
            rawpanel,model = "ek79631";
            rawpanel,tied-high = "shr";

            straps {
                width = <800>;
                height = <600>;
            };

            pins {
                d = <4 5 6 7 8 9 10 11>;
                clk = <12>;
            };

            rails {
                vcc {
                    rawpanel,line = <21>;
                };

                vcom {
                    regulator-min-microvolt = <1000000>;
                    regulator-max-microvolt = <3000000>;
                };
            };
        };
    };
