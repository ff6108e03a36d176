# SPDX-License-Identifier: GPL-2.0-only
"""How epaperctl setup finds waveform tables. These are made up, so none has a known digest."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import devicetree as dt

MODULE = "RaspberryPi_JetsonNano/python/lib/waveshare_epd/epd2in13_V3.py"
ADDRESS = r"https://github\.com/waveshareteam/e-Paper/raw/[0-9a-f]{40}/" + MODULE


def module(frames=10):
    table = [0x80] + [0] * 59 + [frames] + [0] * 92 + [0x22, 0x17, 0x41, 0, 0x32, 0x36]
    return f"open('was-run', 'w')\nclass EPD:\n    lut_partial_update = {table}\n"


class Tables(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(dir=dt.SCRATCH))
        self.config = self.put("image/boot/firmware/config.txt", "")
        self.file = self.folder / "image/lib/firmware/epaper/depg0213bn.bin"
        # It stands in for curl, and so for the network.
        self.put("bin/curl", f'#!/bin/sh\necho "$@" >{self.folder}/asked\n'
                             f'mkdir "$4" && cp {self.folder}/published "$4/${{6##*/}}"\n').chmod(0o755)
        self.home = self.put("home/.profile", "").parent

    def put(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def setup(self, options="", status=0, answers="", name="epd2in13_V3", root="image"):
        command = [dt.BUILD / "bin/epaperctl", "setup", *name.split(), *options.split(), "--root", self.folder / root]
        environment = {"HOME": str(self.home), "PATH": f"{self.folder}/bin:{os.environ['PATH']}"}
        result = subprocess.run(command, input=answers, capture_output=True, text=True, cwd=self.home, env=environment)
        self.assertEqual(result.returncode, status, result.stderr)
        return result.stdout + result.stderr

    def assert_frames(self, frames):
        self.assertIn(f"duration: {frames} frames", dt.epaperctl("waveform", "describe", self.file))

    def test_without_a_copy_it_prints_a_command_that_gets_one(self):
        said = self.setup()
        self.assertRegex(said, f"partial refresh(?s:.*)--tables epaper-tables:\n  curl .* {ADDRESS}\n")
        self.assertFalse(self.file.exists() or (self.folder / "asked").exists())
        self.put("published", module())
        command = next(line for line in said.splitlines() if line.startswith("  curl"))
        subprocess.run(command, shell=True, check=True, cwd=self.home, env={"PATH": f"{self.folder}/bin:/bin"})
        self.setup("--tables epaper-tables --trust-tables")
        self.assert_frames(10)

    def test_it_finds_a_copy_and_never_runs_it(self):
        for place in ("home/e-Paper/" + MODULE, "image/home/pi/.venv/lib/python3.11/site-packages/x/epd2in13_V3.py",
                      "image/usr/local/lib/python3.11/dist-packages/waveshare_epd/epd2in13_V3.py"):
            copy = self.put(place, module())
            self.assertIn(f"from {copy}", self.setup("--trust-tables"))
            self.assert_frames(10)
            copy.unlink()
            self.file.unlink()
        self.assertEqual(list(self.folder.rglob("was-run")), [])

    def test_another_digest_needs_the_users_word(self):
        self.put("home/e-Paper/" + MODULE, module())
        self.assertIn("--trust-tables", self.setup("--tables e-Paper", status=3, answers="n\n"))
        self.assertEqual(self.config.read_text(), "")
        self.assertIn("another digest", self.setup())
        self.assertFalse(self.file.exists())
        self.setup(answers="Yes\r\n")
        self.assert_frames(10)

    def test_an_installed_file_stays_unless_a_folder_is_named(self):
        self.put("home/lib/epd2in13_V3.py", module(10))
        self.setup("--trust-tables")
        self.put("home/lib/epd2in13_V3.py", module(12))
        self.setup("--trust-tables")
        self.assert_frames(10)
        self.assertIn(".old", self.setup("--trust-tables --tables lib"))
        self.assert_frames(12)
        self.file.write_bytes(self.file.read_bytes()[:-1])
        self.assertIn("truncated", self.setup("--trust-tables"))
        self.assert_frames(12)

    def test_greys_that_come_unasked_do_not_make_a_panel_in_use_flash(self):
        saved = self.folder / "image/etc/epaper/panels/gdey027t91@spi0.0.conf"
        self.put("home/lib/epd2in7_V2.py", module().replace("lut_partial_update", "LUT_DATA_4Gray"))

        def find_greys(options=""):
            self.file.with_name("gdey027t91.bin").unlink(missing_ok=True)
            self.assertIn("Took grey", self.setup("--trust-tables " + options, name="epd2in7_V2"))
            return saved.read_text() if saved.exists() else None

        self.setup()
        self.assertIsNone(find_greys(), "a new panel has them")
        self.assertIsNone(find_greys("--tables lib"), "and so has one whose owner asks")
        self.assertEqual(find_greys(), "no-grey=1\n")
        saved.write_text("no-gray = 0\n")
        self.assertEqual(find_greys(), "no-gray = 0\n")

    def test_it_downloads_only_when_told_to(self):
        self.assertIn("download failed", self.setup("--offer-download", answers="y\n"))
        (self.folder / "asked").unlink()
        self.put("published", module())
        for answer in ("", "\n", "no\n"):
            self.assertIn("curl", self.setup("--offer-download", answers=answer))
        self.assertFalse((self.folder / "asked").exists())
        self.setup("--offer-download", answers="y\nn\n")
        self.assertRegex((self.folder / "asked").read_text(), ADDRESS)
        self.assertFalse(self.file.exists())
        self.setup("--offer-download", answers="y\ny\n")
        self.assert_frames(10)

    def test_what_is_wrong_is_named_and_nothing_changes(self):
        self.put("home/empty/README", "")
        self.put("home/harsh/epd2in13_V3.py", module().replace("23, 65", "23, 76"))
        self.put("home/two/a/epd2in13_V3.py", module(10))
        self.put("home/two/b/epd2in13_V3.py", module(12))
        for folder, cause in (("absent", "No such file"), ("empty", "needs epd2in13_V3.py"), ("harsh", "VSH1 code 4C"),
                              ("two", "have different tables")):
            self.assertIn(cause, self.setup(f"--trust-tables --tables {folder}", status=3))
        self.assertIn("only the boot partition", self.setup("--tables two/a", status=2, root="image/boot/firmware"))
        self.assertEqual(self.config.read_text(), "")

    def test_a_twins_table_is_not_installed(self):
        self.put("home/epd2in13_V3.py", module())
        self.setup("--trust-tables", name="mde0213b1s-bw --board adafruit-bonnet")
        self.assertFalse(self.file.parent.exists())

    def test_it_says_when_the_panel_cannot_draw_without_them(self):
        said = self.setup(name="epd4in2")
        self.assertRegex(said, r"cannot draw without the tables for full(?s:.*)curl .*epd4in2\.py")
        self.assertIn("dtoverlay=epaper", self.config.read_text())
