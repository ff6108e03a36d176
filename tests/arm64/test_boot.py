# SPDX-License-Identifier: GPL-2.0-only
"""One boot with four panels, each added to the tree by an overlay from epaperctl."""

import json
import random
import re
import unittest
from typing import NamedTuple

from PIL import Image

import devicetree as dt
from machine import GUEST, RESULTS, base_tree, boot, kernel_faults, result

WHITE, BLACK, RED = (255, 255, 255), (0, 0, 0), (255, 0, 0)


class Panel(NamedTuple):
    glass: str
    size: tuple[int, int]
    rotation: int
    options: str
    inks: tuple = (WHITE, BLACK)


PANELS = (
    Panel("kd027qvfsn008", (152, 296), 0, "--panel kd027qvfsn008", (WHITE, BLACK, RED)),
    Panel(
        "waa0290a2aaa8nxxx000",
        (128, 296),
        90,
        "--panel waa0290a2aaa8nxxx000 --power 20 --front-light 21",
    ),
    Panel("mde0213b1s-bw", (122, 250), 270, "--panel mde0213b1s-bw --waveform board/made-up.bin"),
    Panel(
        "gdem075t41wt",
        (800, 480),
        180,
        "--panel uc8179 --width 800 --height 480 --colors black-white",
    ),
)
LIT, WITH_WAVEFORM = 1, 2


def native_picture(panel):
    """Noise, so that no shift, mirror or turn goes unseen."""
    picture = Image.new("RGB", panel.size)
    picture.putdata(random.Random(panel.glass).choices(panel.inks, k=picture.width * picture.height))
    return picture


def device_tree():
    overlays = []
    for slot, panel in enumerate(PANELS):
        wiring = f"--cs {slot} --reset {3 * slot} --dc {3 * slot + 1} --busy {3 * slot + 2}"
        options = f"--board custom --bus simbus --gpio simbus {wiring} --rotation {panel.rotation}"
        overlays.append(dt.scratch_file(".dtbo"))
        dt.epaperctl("overlay", *options.split(), *panel.options.split(), "-o", overlays[-1])
    tree = dt.apply(base_tree(), *overlays)

    # The simulator has no spare outputs, so these two move to the machine's GPIO controller.
    gpio = dt.run("fdtget", "-tu", tree, "/pl061@9030000", "phandle").strip()
    for node, name, line in (("regulator", "gpio", "6"), ("backlight", "gpios", "7")):
        dt.run("fdtput", "-tu", tree, f"/{node}-epaper-simbus-{LIT}", name, gpio, line, "0")
    return tree


def write_files():
    (GUEST / "pixels").mkdir()
    for slot, panel in enumerate(PANELS):
        # What a viewer sees of a glass that is mounted turned counter-clockwise
        upright = native_picture(panel).rotate(panel.rotation, expand=True)
        (GUEST / f"pixels/{slot}").write_bytes(upright.tobytes("raw", "BGRX"))

    lut = bytearray(153)
    lut[12], lut[24], lut[60] = 0x80, 0x40, 20
    table = dt.scratch_file(".txt")
    table.write_text(lut.hex())
    firmware = GUEST / "lib/firmware/board/made-up.bin"
    firmware.parent.mkdir(parents=True)
    dt.epaperctl("waveform", "build", "--panel", "ssd1680", "--partial", table, "-o", firmware)


def setUpModule():
    write_files()
    boot("draw-each", device_tree(), [panel.glass for panel in PANELS])


def level(name, consumer):
    return re.search(rf"\|{consumer}-epaper.*\) out (hi|lo)", result(name))[1]


class Boot(unittest.TestCase):
    def test_the_alias_loads_the_module(self):
        self.assertNotRegex(result("modules.before"), r"(?m)^epaper ")
        self.assertRegex(result("modules.after"), r"(?m)^epaper ")

    def test_each_glass_shows_and_keeps_its_picture(self):
        for slot, panel in enumerate(PANELS):
            for phase in ("enabled", "disabled"):
                path = RESULTS / f"{slot}.{phase}.png"
                with self.subTest(path=path), Image.open(path) as glass:
                    self.assertEqual(glass.size, panel.size)
                    same = glass.convert("RGB").tobytes() == native_picture(panel).tobytes()
                    self.assertTrue(same)

    def test_each_panel_refreshes_once_and_sleeps_unharmed(self):
        for slot in range(len(PANELS)):
            with self.subTest(slot=slot):
                report = json.loads(result(f"{slot}.disabled.json"))
                self.assertEqual(report["violations"], [])
                self.assertEqual([refresh["kind"] for refresh in report["refreshes"]], ["full"])
                self.assertFalse(report["high_voltage"])

    def test_the_front_light_follows_the_display(self):
        self.assertEqual(level(f"{LIT}.enabled.lines", "backlight"), "hi")
        self.assertEqual(level(f"{LIT}.disabled.lines", "backlight"), "lo")

    def test_the_supply_is_on_only_while_the_panel_is_awake(self):
        self.assertEqual(level("lines.before", "regulator"), "lo")
        self.assertEqual(level(f"{LIT}.enabled.lines", "regulator"), "hi")
        self.assertEqual(level(f"{LIT}.disabled.lines", "regulator"), "lo")

    def test_firmware_name_adds_a_mode(self):
        self.assertEqual(result(f"{WITH_WAVEFORM}.modes"), "full partial\n")

    def test_the_kernel_reports_no_fault(self):
        self.assertIn("Initialized epaper", result("kernel.log"))
        self.assertEqual(kernel_faults(), [])
