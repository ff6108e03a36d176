# SPDX-License-Identifier: GPL-2.0-only
"""epaperctl setup on a running system, whose dtoverlay plugs a simulated panel in."""

import os
import subprocess
import unittest
from pathlib import Path

from PIL import Image, ImageChops

from panel import PATIENCE_S, run

BOOT = Path("/boot")


class Setup(unittest.TestCase):
    def setUp(self):
        run("mount", "-t", "tmpfs", "boot", BOOT)
        self.addCleanup(run, "umount", BOOT)
        (BOOT / "dtoverlay").write_text('#!/bin/sh\n[ "$1" = epaper ] && epaper-sim attach gdey0213b74\n')
        (BOOT / "dtoverlay").chmod(0o755)

    def setup(self, *options, name="epd2in13_V4"):
        path = {"PATH": f"{BOOT}:{os.environ['PATH']}"}
        return subprocess.check_output(["epaperctl", "setup", name, *options], env=os.environ | path,
                                       stdin=subprocess.DEVNULL, text=True, timeout=PATIENCE_S)

    def test_loads_the_overlay_and_draws_once(self):
        (BOOT / "config.txt").write_text("dtoverlay=spi0-0cs\n")
        self.assertIn("Reboot", self.setup())
        self.assertIn("Reboot", self.setup())

        # A reboot that brought no panel is not asked for again.
        for path in BOOT.rglob("*"):
            os.utime(path, (0, 0))
        with self.assertRaises(subprocess.CalledProcessError) as failure:
            self.setup()
        self.assertEqual(failure.exception.returncode, 4)

        (BOOT / "config.txt").write_text("")
        self.assertIn("should now show bars", self.setup())
        self.addCleanup(run, "epaper-sim", "detach")
        run("epaper-sim", "glass", BOOT / "glass.png")
        run("epaperctl", "pattern", "bars", "-o", BOOT / "bars.png")
        with Image.open(BOOT / "glass.png") as glass, Image.open(BOOT / "bars.png") as bars:
            self.assertIsNone(ImageChops.difference(glass.convert("RGB"), bars.convert("RGB")).getbbox())
        self.assertIn("keeps its picture", self.setup())

        report = subprocess.check_output(["epaperctl", "report"], text=True, timeout=PATIENCE_S)
        for line in (r"options: +--panel=epd2in13_V4", r"spi0\.0: .*driver epaper", r"panel: +gdey0213b74",
                     r"\[ *[\d.]+\] .*Initialized epaper"):
            self.assertRegex(report, "(?m)^" + line)

        # A run that fails for want of tables has changed the overlay all the same.
        mark = Path("/run/epaper-setup-needs-reboot")
        self.assertFalse(mark.exists())
        with self.assertRaises(subprocess.CalledProcessError) as failure:
            self.setup(name="epd2in13")
        self.assertEqual(failure.exception.returncode, 8)
        self.assertTrue(mark.exists())
        mark.unlink()

        # A bound panel keeps its description, however often setup runs.
        self.assertIn("Reboot", self.setup("--rotation", "90"))
        self.assertIn("Reboot", self.setup())
