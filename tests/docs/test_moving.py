# SPDX-License-Identifier: GPL-2.0-only
"""A reader with a program for Waveshare's library types the examples of docs/moving.md."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
import venv
from pathlib import Path
from unittest import mock

from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
PAGE = (ROOT / "docs/moving.md").read_text()
CLOCK = """
from PIL import Image
from waveshare_epd import epd2in13_V4
epd = epd2in13_V4.EPD()
epd.display(epd.getbuffer(Image.linear_gradient("L").resize((250, 122))))
"""
# It knows one service, and starts that with the variables of its drop-in.
SYSTEMCTL = """#!/bin/sh -e
case $1:$4 in
show:Id) echo "$6" ;;
show:LoadState) echo loaded ;;
restart:) eval "$(sed -n 's/^Environment=/export /p' "/etc/systemd/system/$2.d"/*.conf)"; venv/bin/python clock.py ;;
esac
"""


def examples(language):
    return re.findall(rf"^```{language}\n(.*?)^```$", PAGE, re.M | re.S)


class Moving(unittest.TestCase):
    def setUp(self):
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.glass = self.home / "out.png"
        self.enterContext(mock.patch.dict(os.environ, EPAPER_PREVIEW=f"epd2in13_V4:{self.glass}"))

    def taken_glass(self):
        with Image.open(self.glass) as picture:
            self.glass.unlink()
            return picture.convert("RGB").tobytes()

    def type_in(self, example, *before):
        # As in a user's shell, nothing leads to our package.
        done = subprocess.run([*before, "bash", "-ec", f'unset PYTHONPATH; PATH=$PWD:$PATH\n{example}'],
                              cwd=self.home, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)

    def test_the_commands(self):
        venv.create(self.home / "venv", system_site_packages=True, symlinks=True)
        (self.home / "clock.py").write_text(CLOCK)
        sellers = Image.linear_gradient("L").resize((250, 122)).rotate(90, expand=True).convert("1").convert("RGB")
        for example in examples("sh"):
            with self.subTest(example):
                if "sudo" not in example:
                    self.type_in(example)
                elif os.geteuid() == 0 and shutil.which("systemctl"):
                    (self.home / "systemctl").write_text(SYSTEMCTL)
                    (self.home / "systemctl").chmod(0o755)
                    self.type_in("mount -t tmpfs none /etc/systemd/system\n" + example.replace("sudo ", ""),
                                 "unshare", "--mount")
                else:
                    self.skipTest("needs systemd and root")
                self.assertEqual(self.taken_glass() == sellers.tobytes(), "--dither" not in example)
                self.type_in("! venv/bin/python clock.py")

    def test_the_programs(self):
        image = Image.effect_noise((250, 122), 100).convert("1").convert("RGB").quantize(2)
        for program, panel, turn in zip(examples("python"), ("epd2in13_V4", "inky-23"), (90, -90), strict=True):
            with self.subTest(panel):
                os.environ["EPAPER_PREVIEW"] = f"{panel}:{self.glass}"
                exec(program, {"image": image})
                self.assertTrue(self.taken_glass() == image.rotate(turn, expand=True).convert("RGB").tobytes())
