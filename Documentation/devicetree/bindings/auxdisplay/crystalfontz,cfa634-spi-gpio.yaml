# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/crystalfontz,cfa634-spi-gpio.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Crystalfontz low-speed SPI bus on GPIOs

maintainers:
  - Cfa634 maintainers <maintainers@users.noreply.cfa634.example>

description:
  Any number of CFA634 and CFA632 displays that share a clock line and a data
  line, each with a select line of its own. Their firmware reads the bits in
  software, and needs times that an ordinary SPI bus on GPIOs does not keep.

properties:
  compatible:
    const: crystalfontz,cfa634-spi-gpio

  "#address-cells":
    const: 1

  "#size-cells":
    const: 0

  sck-gpios:
    description: To each display's SPI_CLK, which idles high.
    maxItems: 1

  mosi-gpios:
    description: To each display's DATA_IN.
    maxItems: 1

  cs-gpios:
    description:
      To the SPI_CS of each display, in the order of reg. They are active low.
      Behind an inverter, make one active high and give its display spi-cs-high.
    minItems: 1
    maxItems: 32

patternProperties:
  "^display@[0-9a-f]+$":
    $ref: crystalfontz,cfa634.yaml#
    required:
      - reg

required:
  - compatible
  - "#address-cells"
  - "#size-cells"
  - sck-gpios
  - mosi-gpios
  - cs-gpios

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    cfa634-bus {
        compatible = "crystalfontz,cfa634-spi-gpio";
        #address-cells = <1>;
        #size-cells = <0>;
        sck-gpios = <&gpio 11 GPIO_ACTIVE_HIGH>;
        mosi-gpios = <&gpio 10 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 8 GPIO_ACTIVE_LOW>, <&gpio 7 GPIO_ACTIVE_LOW>;

        display@0 {
            compatible = "crystalfontz,cfa634";
            reg = <0>;
            busy-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
        };

        display@1 {
            compatible = "crystalfontz,cfa632";
            reg = <1>;
        };
    };
