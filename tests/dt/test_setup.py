# SPDX-License-Identifier: GPL-2.0-only
"""epaperctl setup on images. tests/clients has it on a running system."""

import os
import pty
import subprocess
import tempfile
import unittest
from pathlib import Path

import devicetree as dt

CONFIG = b"# Saved on Windows\r\ndtoverlay=spi0-0cs\r\n[pi4]\r\narm_boost=1"


class Setup(unittest.TestCase):
    def setUp(self):
        self.root = Path(tempfile.mkdtemp(dir=dt.SCRATCH))
        self.config = self.root / "boot/firmware/config.txt"
        self.overlay = self.root / "boot/firmware/overlays/epaper.dtbo"
        self.config.parent.mkdir(parents=True)
        self.config.write_bytes(CONFIG)

    def setup(self, options, status=0, stdin=subprocess.DEVNULL):
        command = [dt.BUILD / "bin/epaperctl", "setup", *options.split(), "--root", self.root]
        result = subprocess.run(command, stdin=stdin, capture_output=True, text=True, timeout=120)
        self.assertEqual(result.returncode, status, result.stderr)
        return result.stdout + result.stderr

    def assert_overlay(self, panel, board):
        expected = dt.scratch_file(".dtbo")
        dt.epaperctl("overlay", "--panel", panel, "--board", board, "-o", expected)
        self.assertEqual(self.overlay.read_bytes(), expected.read_bytes())

    def test_a_second_run_changes_nothing_and_undo_restores(self):
        said = self.setup("EPD7IN3E")
        self.assertIn("commented out dtoverlay=spi0-0cs", said)
        edited = self.config.read_bytes()
        self.assertTrue(edited.endswith(b"\r\n[all]\r\ndtoverlay=epaper\r\n"))
        self.assertIn("already right", self.setup("epd7in3e"))
        self.assertEqual(self.config.read_bytes(), edited)
        self.assertIn("restored dtoverlay=spi0-0cs", self.setup("--undo"))
        self.assertEqual(self.config.read_bytes(), CONFIG)
        self.assertFalse(self.overlay.exists())
        self.assertIn("nothing to undo", self.setup("--undo"))

    def test_a_product_implies_its_board(self):
        for name, panel, board in (
            ("epd2in13_V4", "gdey0213b74", "waveshare-hat-rev2.3"),
            ("epd2in13bc-yellow", "epd2in13bc-yellow", "waveshare-hat-rev2.3"),
            ("epd13in3E", "epd13in3e", "waveshare-13.3e-hat"),
            ("inky-11", "inky-11", "inky-phat"),
            ("inky-26", "inky-22", "inky-impression"),
            ("inky-27", "inky-21", "inky-impression-13.3"),
        ):
            self.setup(name)
            self.assert_overlay(panel, board)

    def test_it_never_guesses(self):
        self.assertIn("add --board", self.setup("gdey0213b74", 2))
        self.assertIn("name the panel", self.setup("", 2))
        self.assertIn("do not drive", self.setup("inky-4", 2))
        self.assertIn("two controllers", self.setup("inky-21 --board inky-what", 2))
        self.assertEqual(self.config.read_bytes(), CONFIG)
        self.assertFalse(self.overlay.exists())

    def test_a_terminal_is_asked(self):
        keyboard, terminal = pty.openpty()
        self.addCleanup(os.close, keyboard)
        self.addCleanup(os.close, terminal)
        os.write(keyboard, b"nonesuch\n2.13 v4 red\n9\n1\n4\n")
        self.assertIn("No panel that we drive", self.setup("", stdin=terminal))
        self.assert_overlay("gdey0213z98", "adafruit-bonnet")

    def test_another_board_gets_the_overlay_and_advice(self):
        self.config.unlink()
        self.assertIn("not a Raspberry Pi", self.setup("inky-22"))
        self.overlay = self.root / "boot/epaper.dtbo"
        self.assert_overlay("inky-22", "inky-impression")
