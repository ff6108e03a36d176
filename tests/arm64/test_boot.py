# SPDX-License-Identifier: GPL-2.0-only
"""One boot with four panels. The README's steps lead to the first, and epaperctl's overlays to the others."""

import json
import random
import re
import shutil
import textwrap
import unittest
from pathlib import Path
from typing import NamedTuple

from PIL import Image

import devicetree as dt

HERE = Path(__file__).parent
SYSTEM, RESULTS = dt.BUILD / "arm64/system", dt.BUILD / "arm64/results"
WHITE, BLACK, RED = (255, 255, 255), (0, 0, 0), (255, 0, 0)

README = (dt.ROOT / "README.md").read_text()
PRODUCT = re.search(r"^sudo scripts/install (\w[\w-]*)", README, re.M)[1]
COMMAND = re.search(r"^epaperctl show .*", README, re.M)[0]
PROGRAM = textwrap.dedent(re.search(r"^import epaper_drm\n+.*open\(.*\n.*\n", README, re.M)[0])
# Two photos, since the driver would not draw the same one again
WAYS = {"tool": (f"#!/bin/sh\n{COMMAND}\n", "cat"), "python": (f"#!/usr/bin/python3\n{PROGRAM}", "coffee")}


class Panel(NamedTuple):
    glass: str
    size: tuple[int, int]
    rotation: int
    options: str
    inks: tuple = (WHITE, BLACK)


LIT, WITH_WAVEFORM = 1, 2
PANELS = {
    LIT: Panel("kd027qvfsn008", (152, 296), 90, "--panel kd027qvfsn008 --power 20 --front-light 21",
               (WHITE, BLACK, RED)),
    WITH_WAVEFORM: Panel("mde0213b1s-bw", (122, 250), 270, "--panel mde0213b1s-bw --waveform board/made-up.bin"),
    3: Panel("gdem075t41wt", (800, 480), 180, "--panel uc8179 --width 800 --height 480 --colors black-white"),
}


def packaged_epaperctl(*arguments):
    dt.run("qemu-aarch64", "-L", SYSTEM, SYSTEM / "usr/bin/epaperctl", *arguments)


def native_picture(panel):
    """Noise, so that no shift, mirror or turn goes unseen."""
    picture = Image.new("RGB", panel.size)
    picture.putdata(random.Random(panel.glass).choices(panel.inks, k=picture.width * picture.height))
    return picture


def overlays_of_setup():
    """Runs the set-up that ends an installation, and then reads config.txt as a Pi's firmware does."""
    firmware = SYSTEM / "boot/firmware"
    (firmware / "overlays").mkdir(parents=True)
    (firmware / "config.txt").write_text("[all]\n")
    packaged_epaperctl("setup", PRODUCT, "--root", SYSTEM)
    names = re.findall(r"^dtoverlay=(\S+)", (firmware / "config.txt").read_text(), re.M)
    return [firmware / f"overlays/{name}.dtbo" for name in names]


def device_tree():
    overlays = overlays_of_setup()
    for slot, panel in PANELS.items():
        wiring = f"--cs {slot} --reset {3 * slot} --dc {3 * slot + 1} --busy {3 * slot + 2}"
        options = f"--board custom --bus simbus --gpio simbus {wiring} --rotation {panel.rotation}"
        overlays.append(dt.scratch_file(".dtbo"))
        dt.epaperctl("overlay", *options.split(), *panel.options.split(), "-o", overlays[-1])
    machine = dt.scratch_file(".dtb")
    dt.run("qemu-system-aarch64", "-machine", f"virt,dumpdtb={machine}", "-cpu", "cortex-a76", "-smp", "2", "-m", "1G",
           "-nodefaults", "-display", "none")
    base = dt.compile_tree(dt.run("dtc", "--quiet", "-Idtb", machine) + (HERE / "board.dts").read_text())
    tree = dt.apply(base, *overlays)

    # The simulator has no spare outputs, so these two move to the machine's GPIO controller.
    gpio = dt.run("fdtget", "-tu", tree, "/pl061@9030000", "phandle").strip()
    for node, name, line in (("regulator", "gpio", "6"), ("backlight", "gpios", "7")):
        dt.run("fdtput", "-tu", tree, f"/{node}-epaper-simbus-{LIT}", name, gpio, line, "0")
    return tree


def write_files():
    for folder in (RESULTS, SYSTEM / "pictures", SYSTEM / "lib/firmware/board"):
        folder.mkdir(parents=True)
    for slot, panel in PANELS.items():
        # What a viewer sees of a glass that is mounted turned counter-clockwise
        upright = native_picture(panel).rotate(panel.rotation, expand=True)
        upright.save(SYSTEM / f"pictures/{slot}.png")
        (SYSTEM / f"pictures/{slot}.xrgb").write_bytes(upright.tobytes("raw", "BGRX"))
    for name, (script, photo) in WAYS.items():
        home = SYSTEM / "home" / name
        home.mkdir(parents=True)
        (home / "script").write_text(script)
        (home / "script").chmod(0o755)
        shutil.copy(dt.ROOT / f"bench/photos/{photo}.jpg", home / "photo.jpg")

    lut = bytearray(153)
    lut[12], lut[24], lut[60] = 0x80, 0x40, 20
    table = dt.scratch_file(".txt")
    table.write_text(lut.hex())
    firmware = SYSTEM / "lib/firmware/board/made-up.bin"
    dt.epaperctl("waveform", "build", "--panel", "ssd1680", "--partial", table, "-o", firmware)


def setUpModule():
    write_files()
    panels = [f"--panel={glass}" for glass in (PRODUCT, *(panel.glass for panel in PANELS.values()))]
    dt.run(dt.ROOT / "scripts/vm", "--machine", "virt", "--root", SYSTEM, "--tree", device_tree(), *panels,
           # Or the kernel would wait for a driver of the header, which is only a map.
           "--append", "fw_devlink=permissive", "--", "tests/arm64/in-guest", text="")


def result(name):
    return (RESULTS / name).read_text()


def level(name, consumer):
    return re.search(rf"\|{consumer}-epaper-sim.*\) out (hi|lo)", result(f"{name}.lines"))[1]


class Boot(unittest.TestCase):
    def assert_glass(self, name, expected):
        with self.subTest(name), Image.open(RESULTS / f"{name}.png") as glass:
            self.assertEqual(glass.size, expected.size)
            self.assertTrue(glass.convert("RGB").tobytes() == expected.convert("RGB").tobytes())

    def test_the_pages_are_a_pi_5s(self):
        self.assertEqual(result("pages").split()[1:], ["16", "kB"])

    def test_the_alias_loads_the_module(self):
        self.assertNotRegex(result("modules.before"), r"(?m)^epaper ")
        self.assertRegex(result("modules.after"), r"(?m)^epaper ")

    def test_each_way_of_the_readme_puts_its_photo_on_the_glass(self):
        for name in WAYS:
            preview = dt.scratch_file(".png")
            packaged_epaperctl("render", "--panel", PRODUCT, SYSTEM / f"home/{name}/photo.jpg", "-o", preview)
            with Image.open(preview) as expected:
                self.assertGreater(len(expected.getcolors()), 2)
                self.assert_glass(name, expected)

    def test_each_glass_shows_and_keeps_its_picture(self):
        self.assert_glass(f"{LIT}.enabled", native_picture(PANELS[LIT]))
        for slot, panel in PANELS.items():
            self.assert_glass(f"{slot}.asleep", native_picture(panel))

    def test_each_picture_costs_one_refresh_and_each_panel_sleeps_unharmed(self):
        for slot in (0, *PANELS):
            with self.subTest(slot=slot):
                report = json.loads(result(f"{slot}.asleep.json"))
                self.assertEqual(report["violations"], [])
                self.assertEqual([refresh["kind"] for refresh in report["refreshes"]],
                                 ["full"] * (1 if slot else len(WAYS)))
                self.assertFalse(report["high_voltage"])

    def test_the_front_light_follows_the_display(self):
        self.assertEqual(level("before", "backlight"), "lo")
        self.assertEqual(level(f"{LIT}.enabled", "backlight"), "hi")
        self.assertEqual(level(f"{LIT}.asleep", "backlight"), "lo")

    def test_the_supply_is_on_only_while_the_panel_is_awake(self):
        self.assertEqual(level("before", "regulator"), "lo")
        self.assertEqual(level(f"{LIT}.enabled", "regulator"), "hi")
        self.assertEqual(level(f"{LIT}.asleep", "regulator"), "lo")

    def test_firmware_name_adds_a_mode(self):
        self.assertEqual(result(f"{WITH_WAVEFORM}.modes"), "full partial\n")
