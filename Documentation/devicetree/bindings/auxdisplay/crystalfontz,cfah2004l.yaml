# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/crystalfontz,cfah2004l.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Crystalfontz CFAH2004L and other HD44780 character LCDs

maintainers:
  - Cfa634 maintainers <maintainers@users.noreply.cfa634.example>

description:
  A module with an HD44780 or a clone of it, or with two for up to 40x4 cells.
  Its parallel bus is wired to GPIOs, which may be an expander's, or to the
  PCF8574 or PCF8574A of an I2C backpack, which then serves nothing else.
  Winstar's OLED controller, the WS0010, is initialised in a way of its own.

properties:
  compatible:
    enum:
      - crystalfontz,cfah2004l
      - crystalfontz,cfah2004l-pcf8574
      - winstar,ws0010
      - winstar,ws0010-pcf8574

  reg:
    description: The backpack's address.
    maxItems: 1

  data-gpios:
    description: DB4 to DB7, or DB0 to DB7, in that order.
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  enable-gpios:
    minItems: 1
    items:
      - description: The strobe, E. With two controllers, that of rows 0 and 1.
      - description: The strobe of rows 2 and 3.

  rs-gpios:
    description: The register select line.
    maxItems: 1

  rw-gpios:
    description:
      R/W, unless it is tied low. With it the busy flag is read, so the data
      lines must work as inputs too, and stand the module's supply voltage.
    maxItems: 1

  backlight-gpios:
    description: Switch the backlight on, together; an RGB one has three.
    minItems: 1
    maxItems: 3

  pwms:
    description:
      Dims the backlight, with the level as its duty cycle. A switch that is
      wired as well is on at any level above 0.
    maxItems: 1

  crystalfontz,data-pins:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: Which of the backpack's P0 to P7 are DB4 to DB7, in that order.
    minItems: 4
    maxItems: 4
    items:
      maximum: 7
    default: [4, 5, 6, 7]

  crystalfontz,rs-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The backpack's pin for RS.
    maximum: 7
    default: 0

  crystalfontz,rw-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The backpack's pin for R/W.
    maximum: 7
    default: 1

  crystalfontz,enable-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The backpack's pin for E. With two controllers, that of rows 0 and 1.
    maximum: 7
    default: 2

  crystalfontz,second-enable-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The backpack's pin for the E of rows 2 and 3. It may be that of R/W or of
      the backlight, whose place it then takes. No other two may share a pin.
    maximum: 7

  crystalfontz,backlight-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The backpack's pin that switches the backlight.
    maximum: 7
    default: 3

  crystalfontz,backlight-active-low:
    type: boolean
    description: A low level on that pin lights it.

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Columns; with four rows and one controller, at most 20.
    minimum: 8
    maximum: 40
    default: 20

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows; with two controllers, four.
    enum: [1, 2, 4]
    default: 4

  internal-buffer-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Cells of a line of the controller's memory that a row takes, if that is
      not display-width-chars. With four rows on one controller, the third
      starts at this address. A single row that is longer goes on in the second
      line.
    minimum: 4
    maximum: 40

  character-rom:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The Japanese, European or Cyrillic ROM. With ascii, only the codes of
      ASCII are known.
    enum: [a00, a02, cyrillic, ascii]
    default: a00

  no-shortcuts:
    type: boolean
    description:
      The unit departs from its data sheet, so only the commands that are
      proved on hardware work.

  label:
    description: Tells this display from others.

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Backlight level, in percent. Without pwms, only 0 differs.
    maximum: 100
    default: 100

required:
  - compatible

if:
  properties:
    compatible:
      contains:
        enum:
          - crystalfontz,cfah2004l-pcf8574
          - winstar,ws0010-pcf8574
then:
  patternProperties:
    "-gpios$": false
  required:
    - reg
else:
  properties:
    reg: false
  patternProperties:
    "^crystalfontz,": false
  required:
    - data-gpios
    - enable-gpios
    - rs-gpios

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "crystalfontz,cfah2004l";
        data-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>, <&gpio 26 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        display-width-chars = <16>;
        display-height-chars = <1>;
        internal-buffer-width = <8>;
    };
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@27 {
            compatible = "crystalfontz,cfah2004l-pcf8574";
            reg = <0x27>;
            crystalfontz,second-enable-pin = <1>;
            display-width-chars = <40>;
            character-rom = "a02";
            pwms = <&pwm 0 1000000 0>;
        };
    };
