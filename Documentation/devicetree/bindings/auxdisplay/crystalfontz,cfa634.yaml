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
  slow SPI one. Both only receive.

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

  crystalfontz,no-firmware-marquee:
    type: boolean
    description: The firmware lacks the scrolling marquee commands.

required:
  - compatible

additionalProperties: false

examples:
  - |
    serial {
        display {
            compatible = "crystalfontz,cfa634";
            current-speed = <19200>;
        };
    };
