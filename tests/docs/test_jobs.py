# SPDX-License-Identifier: GPL-2.0-only
"""A reader types the commands of each job's page, with a preview for the panel."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from PIL import Image, ImageChops

from test_examples import FENCED, ROOT

# The stand-in for epaperctl is for pages that set a Pi up first.
PREAMBLE = f'. "{ROOT}/tests/docs/stand-ins.sh"; unset -f epaperctl\n'


class Jobs(unittest.TestCase):
    def setUp(self):
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.file = self.home / "etc/gdey075t7@preview.conf"
        self.glass = self.home / "glass.png"

    def shell(self, line):
        environment = {"HOME": self.home, "XDG_STATE_HOME": self.home / "state", "STATE_DIRECTORY": "", "USER": "ann",
                       "CHECKOUT": ROOT, "EPAPER_SETTINGS": self.file.parent,
                       "EPAPER_PREVIEW": f"gdey075t7:{self.glass}"}
        done = subprocess.run(["bash", "-e", "-o", "pipefail", "-c", PREAMBLE + line], cwd=self.home, input="y\n" * 5,
                              env=os.environ | environment, capture_output=True, text=True, timeout=120)
        self.assertEqual((done.returncode, done.stderr), (0, ""), line)
        return done.stdout

    def follow(self, page):
        """For each command that mentions epaperctl: what it printed, and the glass after it."""
        steps = []
        for language, example in FENCED.findall((ROOT / "docs" / page).read_text()):
            for line in example.splitlines() if language == "sh" else ():
                said = self.shell(line)
                if "epaperctl" in line:
                    with Image.open(self.glass) as glass:
                        steps.append((said, glass.convert("RGB")))
        return steps

    def test_a_photo_frame(self):
        shutil.copytree(ROOT / "bench/photos", self.home / "Pictures", ignore=shutil.ignore_patterns("*.md"))
        steps = self.follow("photo-frame.md")
        self.assertEqual(steps[0][0], f"{self.home}/Pictures/astronaut.jpg\n")
        self.assertNotEqual(steps[0][1], steps[1][1])
        self.assertEqual(ImageChops.invert(steps[-1][1]).getbbox(), (20, 12, 780, 468))

    def test_a_dashboard(self):
        shutil.copy(ROOT / "docs/images/dashboard.png", self.home)
        Image.radial_gradient("L").resize((64, 64)).save(self.home / "icon.png")
        ground, clock, icon, again, note = (glass for _, glass in self.follow("dashboard.md")[:5])
        for before, after, box in ((ground, clock, (600, 10, 790, 70)), (clock, icon, (520, 8, 584, 72)),
                                   (again, note, (0, 420, 300, 480))):
            change = ImageChops.difference(before, after)
            self.assertIsNotNone(change.getbbox())
            change.paste("black", box)
            self.assertIsNone(change.getbbox())

    def test_settings(self):
        self.assertIn("\nmargin=10\n", self.follow("settings.md")[3][0])
        self.assertEqual(self.file.read_text(), "extra_modes=partial fast grey\n"
                         "verified=inks:y edges:y partial:y fast:y grey:y\nfull_refresh_after=20\n")
        self.file.write_text(dict(FENCED.findall((ROOT / "docs/settings.md").read_text()))["ini"])
        self.assertRegex(self.shell("epaperctl saved --apply; epaperctl status"), r"extra_modes: +partial fast")
