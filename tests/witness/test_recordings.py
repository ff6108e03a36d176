# SPDX-License-Identifier: GPL-2.0-only
"""The catalogue's proven registers and pauses are those of the recordings."""

import os
import unittest
from pathlib import Path

from evidence import CATALOGUE
from generator import proven

DATA = os.environ.get("EPAPER_TEST_DATA")


@unittest.skipUnless(DATA, "needs the recordings in EPAPER_TEST_DATA")
class Recordings(unittest.TestCase):
    maxDiff = None

    def test_the_catalogue_holds_what_they_show(self):
        for name, text in proven.files(CATALOGUE, Path("epaper-sim"), Path(DATA)):
            with self.subTest(name):
                self.assertEqual((CATALOGUE.root / name).read_text(), text, "run 'scripts/generate --proven'")
