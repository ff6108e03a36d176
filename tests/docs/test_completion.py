# SPDX-License-Identifier: GPL-2.0-only
"""The Tab key, through the script that bash loads."""

import json
import subprocess
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[2] / "userspace/epaperctl/epaperctl.bash"
PRESS_TAB = '. "$0"; COMP_WORDS=(epaperctl "$@"); COMP_CWORD=$#; _epaperctl epaperctl; echo "${COMPREPLY[@]}"'


def completions(*words):
    return subprocess.check_output(["bash", "-c", PRESS_TAB, SCRIPT, *words], text=True).split()


class Completion(unittest.TestCase):
    def test_setup_and_its_options(self):
        self.assertEqual(completions("setu"), ["setup"])
        self.assertEqual(completions("setup", "--u"), ["--undo"])
        self.assertEqual(completions("setup", "gdey0213b74", "--board", "adafruit-bo"), ["adafruit-bonnet"])

    def test_every_panel_and_product(self):
        panels = json.loads(subprocess.check_output(["epaperctl", "panels", "--json"]))
        names = {name for panel in panels for name in (panel["name"], *panel["products"])}
        self.assertIn("epd7in5_V2", names)
        for words in (["setup"], ["render", "--panel"], ["overlay", "--panel"]):
            with self.subTest(words=words):
                self.assertEqual(names - set(completions(*words, "")), set())
