# SPDX-License-Identifier: GPL-2.0-only
"""What follows from the catalogue is fresh, and a slip in it is named."""

import json
import re
import shutil
import sys
import unittest

import devicetree as dt
from generator.catalogue import FOLDER, load
from generator.schema import CatalogueError

GENERATE = (sys.executable, "-B", "-m", "generator")
EPAPERCTL = ("--epaperctl", dt.BUILD / "bin/epaperctl")

SLIPS = [
    ("panels/gdey075t7", "size_mm", "size_m", "no key 'size_m'; did you mean 'size_mm'?"),
    ("panels/gdey075t7", 'vendor = "gooddisplay"', "", "the key 'vendor' is missing"),
    ("panels/gdey075t7", '"uc8179"', '"uc8197"', "no controller 'uc8197'; did you mean"),
    ("panels/gdey075t7", "[800, 480]", "[480, 800]", "the size must be within the uc8179's"),
    ("panels/gdey075t7", "[800, 480]", "[800]", "size: expected 2 items"),
    ("panels/gdey075t7", "= 4000", '= "4000"', "modes.full: typical_ms: expected a whole number"),
    ("panels/gdey075t7", "grey = {", "gray = {", "did you mean 'grey'?"),
    ("panels/gdey075t7", "[modes]", "[modes", "line "),
    ("panels/mde0213b1s-bw", '"depg0213bn"', '"depg0213"', "no panel 'depg0213'"),
    ("controllers/uc8179", "readable = true", "readable = 1", "expected true or false"),
    ("controllers/uc8179", "ultrachip,uc8179", "ultrachip,uc8180", "no binding"),
    ("products/epd7in3e", '["epd7in3e"]', '["epd7in3e"]\naliases = ["EPD4IN0E"]', "already names the product epd4in0e"),
    ("products/epd7in3e", "hat-rev2.3", "hat-rev2.4", "no board 'waveshare-hat-rev2.4'"),
    ("products/epd13in3E", "13.3e-hat", "hat-rev2.3", "wrong number of chip selects"),
    ("products/epd7in5_V2", '"gdew075t7"]', '"gdew0583t8"]', "differ in size"),
    ("proven/epd7in3e", "01:3f ", f"01:3f 20:{'40' * 42} ", "is not a register"),
]


class Catalogue(unittest.TestCase):
    maxDiff = None

    def copy(self):
        root = dt.SCRATCH / self.id()
        for folder in ("docs", "dt-bindings", "userspace"):
            shutil.copytree(dt.ROOT / folder, root / folder)
        shutil.copy(dt.ROOT / "README.md", root)
        return root

    def test_generated_files_are_fresh(self):
        self.assertEqual(dt.complaints(*GENERATE, *EPAPERCTL, "--check"), "")

    def test_a_stale_file_is_noticed_and_mended(self):
        root = self.copy()
        edits = {"docs/panels.md": r".*`gdey029t94`.*\n", "dt-bindings/display/solomon,ssd1680.yaml": r".*gdey029t94\n",
                 "dt-bindings/overlays/inky-22.dtso": r".*busy-gpios.*\n", "README.md": r"\d(?=\d panels\])",
                 "userspace/panels/generated/products.cpp": r".*PhotoPainter.*\n"}
        for name, pattern in edits.items():
            (root / name).write_text(re.sub(pattern, "", (root / name).read_text()))
        found = dt.complaints(*GENERATE, *EPAPERCTL, "--root", root, "--check")
        dt.run(*GENERATE, *EPAPERCTL, "--root", root)
        for name in edits:
            self.assertIn(name, found)
            self.assertEqual((root / name).read_text(), (dt.ROOT / name).read_text())

    def test_a_slip_is_named_with_its_file(self):
        root = self.copy()
        for name, right, wrong, message in SLIPS:
            path = root / FOLDER / f"{name}.toml"
            text = path.read_text()
            with self.subTest(message):
                self.assertIn(right, text)
                path.write_text(text.replace(right, wrong))
                with self.assertRaisesRegex(CatalogueError, f"{name}.toml: .*{re.escape(message)}"):
                    load(root)
            path.write_text(text)

    def test_epaperctl_lists_every_panel_and_product(self):
        catalogue = load(dt.ROOT)
        listed = json.loads(dt.epaperctl("panels", "--json"))
        self.assertCountEqual([panel["name"] for panel in listed], catalogue.panels)
        self.assertEqual({name for panel in listed for name in panel["products"]},
                         {name for product in catalogue.products.values() if product.panels
                          for name in (product.name, *product.aliases)})
