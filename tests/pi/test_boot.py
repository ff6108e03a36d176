# SPDX-License-Identifier: GPL-2.0-only
"""One boot of a Raspberry Pi with a Waveshare HAT, which draws a whole picture and then a small change."""

import os
import random
import shutil
import subprocess
import unittest
from pathlib import Path
from typing import NamedTuple

from PIL import Image, ImageDraw

import devicetree as dt

PANEL, SIZE = "gdey029t94", (128, 296)


class Board(NamedTuple):
    kernel: str
    arch: str
    tree: str
    options: str
    unemulated: tuple = ()


BOARDS = {
    "raspi3b": Board("arm64", "arm64", "bcm2837-rpi-3-b.dtb", "--bus spi --pinctrl spi0_gpio7"),
    "raspi0": Board("armv6", "armel", "bcm2835-rpi-zero.dtb", "--bus spi",
                    ("firmware", "power", "gpu", "serial@7e201000", "serial@7e215040", "mmc@7e202000", "usb@7e980000",
                     "watchdog@7e100000", "rng@7e104000", "thermal@7e212000", "hdmi@7e902000", "mailbox@7e00b840")),
}
MACHINE = os.environ["EPAPER_MACHINE"]
BOARD = BOARDS[MACHINE]
WORK = dt.BUILD / MACHINE
SYSTEM, RECORDING = WORK / "system", WORK / "recording"


def helper(name, *arguments):
    return Path(dt.run(dt.ROOT / "scripts/helpers" / name, *arguments).strip())


def pictures():
    """Noise, so that no shift, mirror or turn goes unseen."""
    first = Image.frombytes("1", SIZE, random.Random(MACHINE).randbytes(SIZE[0] * SIZE[1] // 8)).convert("RGB")
    second = first.copy()
    ImageDraw.Draw(second).rectangle((21, 40, 60, 70), fill="black")
    return first, second


def device_tree():
    overlay = dt.scratch_file(".dtbo")
    dt.epaperctl("overlay", "--panel", PANEL, "--board", "waveshare-hat-rev2.3", *BOARD.options.split(), "-o", overlay)
    tree = dt.apply(next((helper("kernel", BOARD.kernel) / "dtbs").rglob(BOARD.tree)), overlay)
    # QEMU's SPI host has no DMA.
    dt.run("fdtput", "-d", tree, "/soc/spi@7e204000", "dmas", "dma-names")
    for node in BOARD.unemulated:
        dt.run("fdtput", "-ts", tree, f"/soc/{node}", "status", "disabled")
    return tree


def replay(folder):
    command = [dt.BUILD / "bin/epaper-sim", "replay", "--strict", "--panel", PANEL, folder]
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


class Boot(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        shutil.rmtree(WORK, ignore_errors=True)
        for folder in (SYSTEM / "bin", SYSTEM / "pixels", RECORDING):
            folder.mkdir(parents=True)
        shutil.copy(helper("unpacked", "trixie", BOARD.arch, "busybox-static") / "usr/bin/busybox", SYSTEM / "bin")
        shutil.copy(Path(__file__).parent / "draw", SYSTEM / "bin")
        helper("add-kernel", BOARD.kernel, SYSTEM, "spi_bcm2835", "fixed")
        for number, picture in enumerate(pictures(), 1):
            picture.save(RECORDING / f"{number}.png")
            (SYSTEM / f"pixels/{number}").write_bytes(picture.tobytes("raw", "BGRX"))
        cls.said = dt.run(dt.ROOT / "scripts/vm", "--machine", MACHINE, "--root", SYSTEM, "--tree", device_tree(),
                          "--wire", RECORDING / "wire.txt", "--timeout", "400", "--", "draw", text="")
        cls.wire = (RECORDING / "wire.txt").read_text()

    def test_the_pis_own_driver_is_the_host(self):
        self.assertIn("host: spi-bcm2835\n", self.said)

    def test_both_pictures_appear_and_do_no_harm(self):
        verdict = replay(RECORDING)
        self.assertEqual(verdict.returncode, 0, verdict.stdout)
        self.assertIn("2 of 2 pictures appeared, in 2 refreshes", verdict.stdout)

    def test_the_hat_has_power_for_every_command(self):
        powered = False
        for line in self.wire.splitlines():
            powered = line == "# power 1" if line.startswith("# power") else powered
            self.assertTrue(powered or not line.startswith("cmd"), line[:20])

    def test_the_judge_sees_one_wrong_pixel(self):
        spoiled = shutil.copytree(RECORDING, WORK / "spoiled")
        picture = pictures()[1]
        picture.putpixel((30, 50), (255, 255, 255))
        picture.save(spoiled / "2.png")
        self.assertEqual(replay(spoiled).returncode, 1)
