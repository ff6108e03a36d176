# SPDX-License-Identifier: LGPL-2.1-or-later
"""The package's tables against the one that epaperctl is built from."""

import importlib
import re
import unittest
from pathlib import Path

from epaper_drm import _products
from epaper_drm.inky import _table as inky
from epaper_drm.waveshare import _table as waveshare

SOURCE = (Path(__file__).resolve().parents[2] / "panels/product_table.cpp").read_text()
ROWS = re.findall(r'\{"([\w-]+)",\s+"[^"]+",\s+(\d+),\s+(\d+),\s+\{([^}]*)\}(?:,\s+(k\w+))?', SOURCE)
DRIVEN = {name: ((int(width), int(height)), tuple(re.findall(r'"(.*?)"', panels)))
          for name, width, height, panels, _ in ROWS if panels}
NOT_DRIVEN = {name: re.search(rf'{note} =\s+"We do not drive it: (.*?)\.";', SOURCE)[1]
              for name, _, _, panels, note in ROWS if not panels}


class Products(unittest.TestCase):
    def test_the_products_are_those_of_epaperctl(self):
        self.assertEqual(len(ROWS), len(re.findall(r'^    \{"', SOURCE, re.M)))
        self.assertEqual(_products.DRIVEN, DRIVEN)
        self.assertEqual(_products.NOT_DRIVEN, NOT_DRIVEN)

    def test_each_driven_product_has_its_interface(self):
        offered = {*map(waveshare.product_for, waveshare.MODELS),
                   *(product for family in inky.FAMILIES.values() for product in family.products)}
        # The frame holds an epd7in3e, and its programs import that module.
        self.assertEqual(offered, set(DRIVEN) - {"waveshare-photopainter"})

    def test_importing_any_other_says_why_not(self):
        statements = {"inky-1": ["inky import InkyPHAT", "inky.phat import InkyPHAT", "inky.inky import Inky"],
                      "inky-2": ["inky import InkyWHAT", "inky.what import InkyWHAT"]}
        for name, reason in NOT_DRIVEN.items():
            for statement in statements.get(name, [f"waveshare import {name}", f"waveshare.{name} import EPD"]):
                with self.subTest(statement), self.assertRaisesRegex(ImportError, f"does not drive .*: {reason}"):
                    exec(f"from epaper_drm.{statement}", {})
        self.assertRaises(ModuleNotFoundError, importlib.import_module, "epaper_drm.waveshare.epd9in99")
