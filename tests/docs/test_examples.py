# SPDX-License-Identifier: GPL-2.0-only
"""A reader types each example of a page in turn, on a made-up Pi whose panel is a preview."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.M | re.S)
BLACK, WHITE, RED = (0, 0, 0), (255, 255, 255), (255, 0, 0)


def inks_in(path):
    with Image.open(path) as picture:
        return {colour for _, colour in picture.convert("RGB").getcolors()}


class Examples(unittest.TestCase):
    def setUp(self):
        self.pi = Path(self.enterContext(tempfile.TemporaryDirectory(dir="/tmp")))
        self.home = self.pi / "home"
        self.glass = self.pi / "glass.png"
        for folder in ("home", "boot/firmware/overlays"):
            (self.pi / folder).mkdir(parents=True)
        (self.pi / "boot/firmware/config.txt").write_text("dtparam=audio=on\n")
        shutil.copy(ROOT / "bench/photos/coffee.jpg", self.home / "photo.jpg")

    def execute(self, *command, **variables):
        result = subprocess.run(command, cwd=self.home, env=os.environ | variables, stdin=subprocess.DEVNULL,
                                capture_output=True, text=True, timeout=120)
        self.assertEqual((result.returncode, command[-1]), (0, command[-1]), result.stderr)
        return result.stdout + result.stderr

    def shell(self, script):
        return self.execute("bash", "-e", "-c", re.sub(r"(?<=\s)/", f"{self.pi}/", script), PI=str(self.pi),
                            CHECKOUT=str(ROOT), BASH_ENV=str(ROOT / "tests/docs/stand-ins.sh"))

    def follow(self, page):
        """Returns what the examples of each language have left on the glass."""
        text = (ROOT / page).read_text()
        self.assertNotRegex(FENCED.sub("", text), r"\n\n    ", "an example without a fence would not be run")
        pictures = {"sh": [], "python": []}
        for language, example in FENCED.findall(text):
            self.assertIn(language, pictures)
            self.glass.unlink(missing_ok=True)
            if language == "sh":
                self.shell(example)
            else:
                panel = (self.pi / "panel").read_text().strip()
                self.execute(sys.executable, "-B", "-c", example, EPAPER_PREVIEW=f"{panel}:{self.glass}")
            if self.glass.exists():
                pictures[language].append(self.glass.read_bytes())
        self.assertIn("dtoverlay=epaper", (self.pi / "boot/firmware/config.txt").read_text())
        return pictures

    def test_the_readme_leads_to_a_colour_photo_by_command_and_by_python(self):
        pictures = self.follow("README.md")
        self.assertEqual(len(pictures["sh"]), 1)
        self.assertEqual(pictures["sh"], pictures["python"])
        self.assertLess({BLACK, WHITE, RED}, inks_in(self.glass))

    def test_getting_started_leads_to_a_picture(self):
        self.assertTrue(self.follow("docs/getting-started.md")["sh"])
        self.assertEqual(inks_in(self.home / "preview.png"), {BLACK, WHITE})
