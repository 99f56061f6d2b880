# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/crystalfontz,cfa634.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Crystalfontz CFA634 and CFA632 character LCDs

maintainers:
  - Cfa634 maintainers <maintainers@users.noreply.cfa634.example>

description:
  Character LCDs of 20x4 (CFA634) and 16x2 (CFA632) cells with their own
  controller. A jumper chooses between an asynchronous serial input and a
  slow SPI one. The -KC units are on I2C instead, at up to 100 kHz. All only
  receive.

properties:
  compatible:
    enum:
      - crystalfontz,cfa632
      - crystalfontz,cfa634

  current-speed:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Under a UART, the baud rate that the display's switches select.
    enum: [1200, 2400, 4800, 9600, 19200]
    default: 19200

  reg:
    description:
      On SPI, the number of the select line. On I2C, the address, which is 0x2a
      as shipped.
    maxItems: 1

  spi-max-frequency:
    minimum: 1000
    maximum: 18181
    default: 18181

  spi-cpha: true
  spi-cpol: true
  spi-cs-high: true

  busy-gpios:
    description:
      On SPI, the SPI_BUSY output, which is high while the input buffer is
      half full. Without it, the display takes only 1000 bytes a second.
    maxItems: 1

  character-rom:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      With ascii, only the codes of ASCII are known, as in firmware 1.x.
    enum: [standard, ascii]
    default: standard

  no-shortcuts:
    type: boolean
    description:
      The unit departs from its data sheet, so only the commands that are
      proved on hardware work.

  label:
    description: Tells this display from others.

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Backlight level, in percent.
    maximum: 100
    default: 100

  crystalfontz,default-contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Contrast, from very light to very dark.
    maximum: 100
    default: 50

  crystalfontz,firmware-marquee:
    type: boolean
    description:
      The firmware has the scrolling marquee commands, as 2.x does. No I2C unit
      has them.

  crystalfontz,no-firmware-marquee:
    type: boolean
    description: It lacks them, even if a program asks for them.

required:
  - compatible

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

unevaluatedProperties: false

examples:
  - |
    serial {
        display {
            compatible = "crystalfontz,cfa634";
            current-speed = <19200>;
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "crystalfontz,cfa634";
            reg = <0>;
            spi-max-frequency = <18181>;
            spi-cpol;
            spi-cpha;
            busy-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
        };
    };
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@2a {
            compatible = "crystalfontz,cfa634";
            reg = <0x2a>;
        };
    };
