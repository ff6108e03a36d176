# SPDX-License-Identifier: GPL-2.0-only
"""A new user with the arm64 packages follows the README. tests/deb/run-arm64 runs this."""

import json
import os
import re
import shutil
import textwrap
import unittest
from pathlib import Path

from PIL import Image

import devicetree as dt
from machine import GUEST, RESULTS, base_tree, boot, kernel_faults, result

ROOT = Path(os.environ["EPAPER_PACKAGES_ROOT"])
README = (dt.ROOT / "README.md").read_text()
PANEL = re.search(r"^ *sudo epaperctl setup (\w[\w-]*)", README, re.M)[1]
COMMAND = re.search(r"^ *(epaperctl show .*)", README, re.M)[1]
PROGRAM = textwrap.dedent(re.search(r"^ *import epaper_drm\n+.*open\(.*\n.*\n", README, re.M)[0])
# Two photos, since the driver would not draw the same one again
WAYS = {"tool": (f"#!/busybox sh\n{COMMAND}\n", "cat"), "python": (f"#!/usr/bin/python3\n{PROGRAM}", "coffee")}

# Gives the machine a Pi's labels, and leads a Waveshare HAT's pins to the simulator's lines.
HAT = """
spi0: &simbus {};
board_gpio: &{/pl061@9030000} {};
/ {
    gpio: header {
        #gpio-cells = <2>;
        gpio-map = <17 0 &simbus 0 0>, <25 0 &simbus 1 0>, <24 0 &simbus 2 0>, <18 0 &board_gpio 6 0>;
        gpio-map-mask = <0xff 0>;
        gpio-map-pass-thru = <0 0xff>;
    };
};
"""


def packaged_epaperctl(*arguments):
    dt.run("qemu-aarch64", "-L", ROOT, ROOT / "usr/bin/epaperctl", *arguments)


def set_up_and_load():
    """Runs the README's set-up, and then does what a Pi's firmware does with config.txt."""
    firmware = ROOT / "boot/firmware"
    (firmware / "overlays").mkdir(parents=True)
    (firmware / "config.txt").write_text("[all]\n")
    packaged_epaperctl("setup", PANEL, "--root", ROOT)
    names = re.findall(r"^dtoverlay=(\S+)", (firmware / "config.txt").read_text(), re.M)
    return dt.apply(base_tree(HAT), *(firmware / f"overlays/{name}.dtbo" for name in names))


def setUpModule():
    for folder in ("dev", "proc", "sys", "run"):
        (ROOT / folder).mkdir(exist_ok=True)
    shutil.copy(GUEST / "bin/busybox", ROOT)
    for name, (script, photo) in WAYS.items():
        home = ROOT / "home" / name
        home.mkdir(parents=True)
        (home / "script").write_text(script)
        (home / "script").chmod(0o755)
        shutil.copy(dt.ROOT / f"bench/photos/{photo}.jpg", home / "photo.jpg")
    boot(
        *("follow-readme", set_up_and_load(), [PANEL]),
        *("-fsdev", f"local,id=packages,path={ROOT},security_model=none,readonly=on"),
        *("-device", "virtio-9p-device,fsdev=packages,mount_tag=packages"),
        # Or the kernel would wait for a driver of the header, which is only a map.
        options="fw_devlink=permissive",
    )


class FirstPicture(unittest.TestCase):
    def test_each_way_puts_its_photo_on_the_glass(self):
        for name in WAYS:
            preview = dt.scratch_file(".png")
            packaged_epaperctl("render", "--panel", PANEL, ROOT / f"home/{name}/photo.jpg", "-o", preview)
            with self.subTest(name), Image.open(preview) as expected, Image.open(RESULTS / f"{name}.png") as glass:
                self.assertGreater(len(glass.getcolors()), 2)
                self.assertTrue(glass.convert("RGB").tobytes() == expected.convert("RGB").tobytes())

    def test_each_photo_costs_one_refresh_and_does_no_harm(self):
        report = json.loads(result("report.json"))
        self.assertEqual(report["violations"], [])
        self.assertEqual(len(report["refreshes"]), len(WAYS))
        self.assertEqual(kernel_faults(), [])
