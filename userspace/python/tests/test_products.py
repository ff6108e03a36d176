# SPDX-License-Identifier: LGPL-2.1-or-later
"""Each product has its seller's interface, or says why not."""

import importlib
import unittest

from epaper_drm import _products
from epaper_drm.inky import _table as inky
from epaper_drm.waveshare import _table as waveshare

DRIVEN, NOT_DRIVEN = _products.DRIVEN, _products.NOT_DRIVEN


class Products(unittest.TestCase):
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
