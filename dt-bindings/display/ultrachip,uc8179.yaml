# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/ultrachip,uc8179.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: UltraChip UC8179 e-paper displays

maintainers:
  - Epaper maintainers <maintainers@users.noreply.epaper.example>

description:
  A controller for e-paper of two or three inks and up to 800x600 pixels, also
  sold as GD7965.

properties:
  compatible:
    anyOf:
      - description: A glass that is known by its compatible
        oneOf:
          - items:
              - enum:
                  - gooddisplay,gdem075t41wt
                  - gooddisplay,gdeq0583t31
                  - gooddisplay,gdeq0583z31
                  - gooddisplay,gdew0583t8
                  - gooddisplay,gdew0583z83
                  - gooddisplay,gdew075t7
                  - gooddisplay,gdew075z08
                  - gooddisplay,gdey075t7
                  - gooddisplay,gdey075z08
              - const: ultrachip,uc8179

      - description: Any other glass, which needs its size and colors
        items:
          - {}
          - const: ultrachip,uc8179

      - const: ultrachip,uc8179

  spi-max-frequency:
    maximum: 10000000

  busy-gpios:
    description:
      Low while the controller is busy, so GPIO_ACTIVE_LOW, although some
      panel datasheets say otherwise.

  epaper-width:
    maximum: 800

  epaper-height:
    maximum: 600

required:
  - compatible

allOf:
  - $ref: epaper-common.yaml#

  - if:
      not:
        required:
          - epaper-width
    then:
      properties:
        compatible:
          $ref: '#/properties/compatible/anyOf/0'

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "gooddisplay,gdem075t41wt", "ultrachip,uc8179";
            reg = <0>;
            spi-max-frequency = <4000000>;
            dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
            reset-assert-us = <2000>;
        };
    };
