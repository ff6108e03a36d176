# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/epaper-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of SPI e-paper displays

maintainers:
  - Epaper maintainers <maintainers@users.noreply.epaper.example>

description:
  An e-paper display is a glass with a controller bonded to it. The controller
  holds the picture in RAM, makes the driving voltages, and signals on a BUSY
  line while it moves the ink. A glass is described by its compatible, with the
  controller as fallback if that has one. The fallback says nothing of the
  glass, so a glass that the schema does not list, or that has no compatible,
  also needs its size and colors.

select: false

allOf:
  - $ref: panel/panel-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

properties:
  reg:
    maxItems: 1

  spi-3wire:
    description:
      The board lets the host read over the controller's one data line. This is
      not the datasheets' 3-wire mode, for which see dc-gpios.

  epaper-read-miso:
    type: boolean
    description:
      The controller's data line is joined to the host's MISO, and to its MOSI
      through a resistor, so that a host without a 3-wire mode can read.

  dc-gpios:
    maxItems: 1
    description:
      The D/C line, active for data, so normally GPIO_ACTIVE_HIGH. Absent if
      the controller is strapped for 9-bit words.

  reset-gpios:
    maxItems: 1
    description: The reset line, normally GPIO_ACTIVE_LOW.

  busy-gpios:
    maxItems: 1
    description: The BUSY line, active while the controller is busy.

  epaper-busy-unreliable:
    type: boolean
    description:
      The BUSY line of this board may never become active, or stay active from
      the reset on, although the controller works. Operations then have to be
      given their time by the clock.

  reset-assert-us:
    minimum: 50
    maximum: 1000000
    default: 10000
    description:
      The length of the reset pulse. Boards on which the reset line also cuts
      the supply need about 2000. A display whose compatible implies a longer
      pulse gets that.

  pinctrl-names:
    description:
      The state "sleep" applies while power-supply is off. It should keep the
      SPI lines, the chip select above all, from feeding the controller. A pin
      has one owner, so a state can name the SPI host's pins only if the board
      moves them from the host's default state to this node's.

  width-mm:
    maximum: 1000

  height-mm:
    maximum: 1000

  firmware-name:
    $ref: /schemas/types.yaml#/definitions/string-array
    maxItems: 1
    description:
      A file of waveforms for this glass, which add to or replace those in the
      controller's OTP memory.

  epaper-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 8
    description: The number of source outputs in use, one for each column.

  epaper-height:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 8
    description: The number of gate outputs in use, one for each row.

  epaper-colors:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [black-white, black-white-red, black-white-yellow]
    description: The inks in the glass.

  epaper-external-sensor:
    type: boolean
    description:
      A temperature sensor is wired to the controller's own I2C bus, and is to
      be used in place of the internal one.

  epaper-thermal-zone:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The name of the thermal zone that measures the temperature of the glass,
      to be used in place of the controller's internal sensor.

required:
  - compatible
  - reg
  - reset-gpios
  - busy-gpios

dependentSchemas:
  epaper-external-sensor:
    properties:
      epaper-thermal-zone: false
  epaper-read-miso:
    properties:
      spi-3wire: false

dependencies:
  epaper-width: [epaper-height, epaper-colors]
  epaper-height: [epaper-width]
  epaper-colors: [epaper-width]
  epaper-y-reversed: [epaper-width]
  epaper-even-gates-first: [epaper-width]

additionalProperties: true
