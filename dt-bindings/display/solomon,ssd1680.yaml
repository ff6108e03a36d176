# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1680.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Solomon SSD1677, SSD1680, SSD1681 and SSD1683 e-paper displays

maintainers:
  - Epaper maintainers <maintainers@users.noreply.epaper.example>

description:
  Controllers for e-paper of two or three inks, with two RAM planes. They
  share a command set and differ in size.

properties:
  compatible:
    anyOf:
      - description: A glass that is known by its compatible
        oneOf:
          - items:
              - enum:
                  - gooddisplay,gdeh075z90
                  - gooddisplay,gdeh116t91
                  - gooddisplay,gdem0397t81
                  - gooddisplay,gdem102t91
                  - gooddisplay,gdem133t91
                  - gooddisplay,gdem133z91
                  - gooddisplay,gdeq0426t82
                  - gooddisplay,gdey116z91
                  - waveshare,epd5in0
                  - waveshare,epd7in5-hd
              - const: solomon,ssd1677
          - items:
              - enum:
                  - dke,depg0213bn
                  - dke,depg0266bn
                  - dke,depg0290bs
                  - gooddisplay,gdem0213b74
                  - gooddisplay,gdem029c90
                  - gooddisplay,gdem029t94
                  - gooddisplay,gdey0213b74
                  - gooddisplay,gdey0213z98
                  - gooddisplay,gdey0266t90
                  - gooddisplay,gdey0266z90
                  - gooddisplay,gdey027t91
                  - gooddisplay,gdey029t94
                  - midas,mde0213b1s-bw
                  - pimoroni,inky-10
                  - pimoroni,inky-11
                  - pimoroni,inky-12
                  - startek,kd027qvfsn008
                  - waveshare,epd2in15b
                  - waveshare,epd2in7b-v2
                  - waveshare,epd2in9-v2
                  - waveshare,epd2in9b-v4
                  - winstar,waa0290a2aaa8nxxx000
              - const: solomon,ssd1680
          - items:
              - enum:
                  - dke,depg0150bn
                  - gooddisplay,gdeh0154d67
                  - gooddisplay,gdeh0154z90
                  - gooddisplay,gdey0154d67
              - const: solomon,ssd1681
          - items:
              - enum:
                  - gooddisplay,gdey042t81
                  - gooddisplay,gdey042z98
                  - pimoroni,inky-17
                  - pimoroni,inky-18
                  - pimoroni,inky-19
              - const: solomon,ssd1683

      - description: Any other glass, which needs its size and colors
        items:
          - {}
          - enum:
              - solomon,ssd1677
              - solomon,ssd1680
              - solomon,ssd1681
              - solomon,ssd1683

      - enum:
          - solomon,ssd1677
          - solomon,ssd1680
          - solomon,ssd1681
          - solomon,ssd1683

  spi-max-frequency:
    maximum: 20000000

  busy-gpios:
    description: High while the controller is busy, so GPIO_ACTIVE_HIGH.

  epaper-source-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 8]
    description:
      The source output that drives the first column. Some products ship wired
      either way. The default is the glass's usual one; for an unlisted glass
      it is 8 up to a width of 160, and 0 above.

  epaper-y-reversed:
    type: boolean
    description: The top row of an unlisted glass is the last one in RAM.

  epaper-even-gates-first:
    type: boolean
    description:
      An unlisted glass is wired for its even gates to be scanned before the odd.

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

  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1677
    then:
      properties:
        epaper-width:
          maximum: 960
        epaper-height:
          maximum: 680

  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1680
    then:
      properties:
        epaper-width:
          maximum: 176
        epaper-height:
          maximum: 296
    else:
      properties:
        epaper-source-offset: false

  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1681
    then:
      properties:
        epaper-width:
          maximum: 200
        epaper-height:
          maximum: 200

  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1683
    then:
      properties:
        epaper-width:
          maximum: 400
        epaper-height:
          maximum: 300

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "winstar,waa0290a2aaa8nxxx000", "solomon,ssd1680";
            reg = <0>;
            spi-max-frequency = <4000000>;
            dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            power-supply = <&vcc_epaper>;
            backlight = <&front_light>;
            rotation = <90>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "solomon,ssd1677";
            reg = <0>;
            spi-max-frequency = <4000000>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            epaper-width = <960>;
            epaper-height = <552>;
            epaper-colors = "black-white";
            epaper-y-reversed;
            epaper-even-gates-first;
        };
    };
