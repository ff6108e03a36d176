# SPDX-License-Identifier: GPL-2.0-only
"""What epaperctl overlay writes fits real trees and the schemas."""

import json
import re
import subprocess
import unittest
from pathlib import Path

import devicetree as dt
from generator.catalogue import load

# D/C, reset and BUSY
BOARDS = {
    "waveshare-hat-rev2.2": (25, 17, 24),
    "waveshare-hat-rev2.3": (25, 17, 24),
    "waveshare-2.13-hat": (25, 17, 24),
    "waveshare-photopainter": (25, 17, 24),
    "adafruit-bonnet": (22, 27, 17),
    "adafruit-breakout": (22, 27, 17),
    "inky-phat": (22, 27, 17),
    "inky-what": (22, 27, 17),
    "inky-impression": (22, 27, 17),
}
# The panel's two chip selects, and the host's own
TWO_CHIP_BOARDS = {
    "waveshare-13.3e-hat": ([8, 7], [26]),
    "waveshare-10.85-hat": ([8, 7], [26]),
    "inky-impression-13.3": ([26, 16], [8, 7]),
}
ACTIVE_LOW_PULLED_UP = 17
DEBIAN = "--bus spi --pinctrl spi0_gpio7"
PI_SPI = "/soc/spi@7e204000"


def overlay(options):
    output = dt.scratch_file(".bin")
    dt.epaperctl("overlay", *options.split(), "--dtbo", "-o", output)
    return output


def cells(tree, node, name):
    return [int(cell) for cell in dt.run("fdtget", "-tu", tree, node, name).split()]


def string(tree, node, name):
    return dt.run("fdtget", "-ts", "--default=", tree, node, name).strip()


def debian_trees():
    folder = Path(dt.run(dt.ROOT / "scripts/helpers/kernel", "arm64").strip()) / "dtbs/broadcom"
    return [folder / "bcm2837-rpi-3-b.dtb", folder / "bcm2711-rpi-4-b.dtb"]


class Overlays(unittest.TestCase):
    maxDiff = None

    def test_every_board_applies_to_debians_pi_trees(self):
        offered = re.findall(r"^  (\S+)  ", dt.epaperctl("overlay", "--help").split("Boards")[1], re.M)
        self.assertCountEqual(offered, [*BOARDS, *TWO_CHIP_BOARDS, "waveshare-it8951-hat", "custom"])
        for base in debian_trees():
            for board, (dc, reset, busy) in BOARDS.items():
                with self.subTest(base=base.name, board=board):
                    tree = dt.apply(base, overlay(f"--panel gdem075t41wt --board {board} {DEBIAN}"))
                    [gpio] = cells(tree, "/soc/gpio@7e200000", "phandle")
                    node = f"{PI_SPI}/display@0"
                    self.assertEqual(cells(tree, node, "dc-gpios"), [gpio, dc, 0])
                    self.assertEqual(cells(tree, node, "reset-gpios"), [gpio, reset, 1])
                    self.assertEqual(cells(tree, node, "busy-gpios"), [gpio, busy, ACTIVE_LOW_PULLED_UP])
                    self.assertEqual(cells(tree, PI_SPI, "cs-gpios"), [gpio, 8, 1, gpio, 7, 1])
                    self.assertEqual(string(tree, PI_SPI, "status"), "okay")
                    self.assertEqual(
                        cells(tree, PI_SPI, "pinctrl-0"),
                        cells(tree, "/soc/gpio@7e200000/spi0-gpio7", "phandle"),
                    )

    def test_supply_and_light_are_linked_on_debians_pi_trees(self):
        added = overlay(f"--panel gdey029t94 --board waveshare-hat-rev2.3 --front-light 12 {DEBIAN}")
        for base in debian_trees():
            tree = dt.apply(base, added)
            for link, target, line, pin in (
                ("power-supply", "/regulator-epaper-spi-0", "gpio", 18),
                ("backlight", "/backlight-epaper-spi-0", "gpios", 12),
            ):
                self.assertEqual(
                    cells(tree, f"{PI_SPI}/display@0", link), cells(tree, target, "phandle")
                )
                self.assertEqual(cells(tree, target, line)[1:], [pin, 0])

    def test_the_host_does_not_own_the_chip_selects_of_two_controllers(self):
        for board, (panels, hosts) in TWO_CHIP_BOARDS.items():
            options = f"--panel epd13in3e --board {board}"
            trees = [(dt.apply(dt.board(), overlay(options)), "/spi")]
            trees += [(dt.apply(b, overlay(f"{options} {DEBIAN}")), PI_SPI) for b in debian_trees()]
            for tree, bus in trees:
                self.assertEqual(cells(tree, f"{bus}/display@0", "chip-select-gpios")[1::3], panels)
                self.assertEqual(cells(tree, bus, "cs-gpios")[1::3], hosts)
                self.assertEqual(string(tree, f"{bus}/spidev@1", "status") == "disabled", len(hosts) == 1)

    def test_every_panels_overlay_meets_the_schemas(self):
        nodes = ""
        controllers = load(dt.ROOT).controllers
        for number, panel in enumerate(json.loads(dt.epaperctl("panels", "--json"))):
            controller = controllers[panel["controller"]]
            board = "inky-impression" + ("-13.3" if controller.chip_selects == 2 else "")
            options = ["waveshare-it8951-hat", "--vcom=-1.78"] if controller.abilities.framed else [board]
            source = dt.epaperctl("overlay", "--panel", panel["name"], "--board", *options)
            nodes += "/ { spi-%d %s };" % (number, source.split("&spi0")[1])
        self.assertEqual(dt.validate(dt.board(nodes)), "")

    def test_spi1_gets_its_pins_and_chip_selects(self):
        added = overlay(
            "--panel gdey029t94 --board custom --dc 5 --reset 6 --busy 13 --read-miso "
            "--bus spi1 --pinctrl spi1_gpio16 --cs-gpio 18,17 --cs 1"
        )
        for base in debian_trees():
            tree = dt.apply(base, added)
            [gpio] = cells(tree, "/soc/gpio@7e200000", "phandle")
            bus = "/soc/spi@7e215080"
            self.assertEqual(cells(tree, bus, "cs-gpios"), [gpio, 18, 1, gpio, 17, 1])
            self.assertIn("epaper-read-miso", dt.run("fdtget", "-p", tree, f"{bus}/display@1"))

    def test_three_cell_gpios_meet_the_schemas(self):
        base = dt.board("/ { pio: pinctrl { gpio-controller; #gpio-cells = <3>; }; };")
        added = overlay(
            "--panel gdey029t94 --board custom --gpio pio --gpio-cells 3 --dc 71 --reset 6 --busy 7"
        )
        tree = dt.apply(base, added)
        self.assertEqual(cells(tree, "/spi/display@0", "dc-gpios")[1:], [2, 7, 0])
        self.assertEqual(dt.validate(tree), "")

    def test_only_the_panels_spidev_is_disabled(self):
        for used, free in ((0, 1), (1, 0)):
            tree = dt.apply(dt.board(), overlay(f"--panel gdey029t94 --board inky-phat --cs {used}"))
            self.assertEqual(cells(tree, f"/spi/display@{used}", "reg"), [used])
            self.assertEqual(string(tree, f"/spi/spidev@{used}", "status"), "disabled")
            self.assertEqual(string(tree, f"/spi/spidev@{free}", "status"), "")

    def test_two_panels_with_every_option_meet_the_schemas(self):
        first = overlay(
            "--panel mde0213b1s-bw --board waveshare-hat-rev2.3 --front-light 12 --rotation 90 "
            "--can-read --external-sensor --source-offset 0 --waveform epaper/a.bin "
            "--speed 20000000 --reset-us 500"
        )
        second = overlay(
            "--panel ssd1677 --width 960 --height 552 --colors black-white-red --y-reversed --even-gates-first "
            "--board custom --nine-bit --reset 5 --busy 6 --power 13 --front-light 16 --cs 1 "
            "--thermal-zone cpu-thermal --busy-unreliable"
        )
        tree = dt.apply(dt.board(), first, second)
        self.assertEqual(dt.validate(tree), "")
        source = dt.run("dtc", "--quiet", "-Idtb", tree)
        for line in (
            "rotation = <0x5a>",
            "spi-3wire;",
            "epaper-external-sensor;",
            "epaper-source-offset = <0x00>",
            'firmware-name = "epaper/a.bin"',
            "spi-max-frequency = <0x1312d00>",
            "reset-assert-us = <0x1f4>",
            "epaper-width = <0x3c0>",
            "epaper-height = <0x228>",
            'epaper-colors = "black-white-red"',
            "epaper-busy-unreliable;",
            "epaper-y-reversed;",
            "epaper-even-gates-first;",
            'epaper-thermal-zone = "cpu-thermal"',
            "dc-gpios",
        ):
            self.assertEqual(source.count(line), 1, line)
        for link in ("power-supply", "backlight"):
            self.assertNotEqual(*(cells(tree, f"/spi/display@{cs}", link) for cs in (0, 1)))

    def test_a_dtbo_name_implies_compiling(self):
        output = dt.scratch_file(".dtbo")
        dt.epaperctl("overlay", "--panel", "gdey029t94", "--board", "inky-phat", "-o", output)
        self.assertEqual(output.read_bytes()[:4], b"\xd0\x0d\xfe\xed")

    def test_incomplete_requests_are_refused(self):
        for options, reason in (
            ("--panel gdey029t94", "--board is required"),
            ("--panel ssd1680 --board inky-phat --width 128", "needs --width, --height and"),
            ("--panel gdey029t94 --board inky-phat --y-reversed", "describe an unlisted panel"),
            ("--panel gdey029t94 --board inky-phat --cs-gpio 8,", "takes GPIO numbers"),
            ("--panel gdey029t94 --board inky-phat --gpio gpio3", "are a Raspberry Pi's"),
            ("--panel gdey029t94 --board custom --gpio gpio3 --dc 1 --busy 2 --reset 97", "has lines 0 to 31"),
            ("--panel gdey029t94 --board inky-phat --chip-selects 5", "takes two GPIOs"),
        ):
            command = [dt.BUILD / "bin/epaperctl", "overlay", *options.split()]
            result = subprocess.run(command, capture_output=True, text=True, check=False)
            self.assertEqual((result.returncode, result.stdout), (2, ""))
            self.assertIn(reason, result.stderr)
