# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/waveshare,epd7in3e.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Waveshare and Pimoroni e-paper displays with a setup of their own

maintainers:
  - Epaper maintainers <maintainers@users.noreply.epaper.example>

description:
  Color e-paper, and small displays with older UltraChip controllers. Each needs
  its own register values, voltages included, and most of the controllers are
  unpublished. So there is no fallback compatible.

properties:
  compatible:
    oneOf:
      - description: One controller
        enum:
          - pimoroni,inky-14
          - pimoroni,inky-15
          - pimoroni,inky-20
          - pimoroni,inky-22
          - pimoroni,inky-23
          - pimoroni,inky-24
          - pimoroni,inky-25
          - pimoroni,inky-28
          - waveshare,epd10in2g
          - waveshare,epd1in54c
          - waveshare,epd1in54g
          - waveshare,epd1in64g
          - waveshare,epd2in13b-v3
          - waveshare,epd2in13bc
          - waveshare,epd2in13bc-yellow
          - waveshare,epd2in13g
          - waveshare,epd2in13g-v2
          - waveshare,epd2in15g
          - waveshare,epd2in36g
          - waveshare,epd2in66g
          - waveshare,epd2in9b-v3
          - waveshare,epd2in9bc
          - waveshare,epd2in9bc-yellow
          - waveshare,epd2in9d
          - waveshare,epd2in9g
          - waveshare,epd3in0g
          - waveshare,epd3in52b
          - waveshare,epd3in5g
          - waveshare,epd3in6e
          - waveshare,epd3in7g
          - waveshare,epd3in97g
          - waveshare,epd4in01f
          - waveshare,epd4in0e
          - waveshare,epd4in2b-v2-uc8276
          - waveshare,epd4in2bc
          - waveshare,epd4in2bc-yellow
          - waveshare,epd4in2g
          - waveshare,epd4in37g
          - waveshare,epd5in65f
          - waveshare,epd5in83
          - waveshare,epd5in83bc
          - waveshare,epd5in83bc-yellow
          - waveshare,epd5in83g
          - waveshare,epd7in3e
          - waveshare,epd7in3f
          - waveshare,epd7in3g
          - waveshare,epd7in5
          - waveshare,epd7in5bc
          - waveshare,epd7in5bc-yellow
          - waveshare,epd7in5h

      - description: Two controllers, which drive half of the glass each
        enum:
          - pimoroni,inky-21
          - waveshare,epd13in3e

  spi-max-frequency:
    maximum: 10000000

  busy-gpios:
    description: Low while the controller is busy, so GPIO_ACTIVE_LOW.

  chip-select-gpios:
    items:
      - description: The first controller's, which makes the voltages
      - description: The second controller's
    description:
      Normally GPIO_ACTIVE_LOW. Both must be active at once, from a command to
      the end of its data, so they cannot be the SPI host's. The host's own chip
      select for this node is not wired to the display.

  spi-3wire: false
  firmware-name: false
  epaper-read-miso: false
  epaper-external-sensor: false
  epaper-width: false

required:
  - compatible

allOf:
  - $ref: epaper-common.yaml#

  - if:
      properties:
        compatible:
          $ref: '#/properties/compatible/oneOf/1'
    then:
      required:
        - chip-select-gpios
        - dc-gpios
    else:
      properties:
        chip-select-gpios: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "pimoroni,inky-21";
            reg = <0>;
            spi-max-frequency = <4000000>;
            dc-gpios = <&gpio 22 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 27 GPIO_ACTIVE_LOW>;
            busy-gpios = <&gpio 17 (GPIO_ACTIVE_LOW | GPIO_PULL_UP)>;
            chip-select-gpios = <&gpio 26 GPIO_ACTIVE_LOW>,
                                <&gpio 16 GPIO_ACTIVE_LOW>;
        };
    };
