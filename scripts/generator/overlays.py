# SPDX-License-Identifier: GPL-2.0-only
"""The example overlays. epaperctl alone knows how to write an overlay, so these need a build."""

import subprocess
from collections.abc import Iterator
from pathlib import Path

from .catalogue import Catalogue
from .schema import require

# A product is on its own board.
PRODUCTS = ("epd13in3E", "epd7in3e", "inky-21", "inky-22")
BARE_GLASS = {
    "gdem075t41wt": "--board waveshare-hat-rev2.3",
    "kd027qvfsn008": "--board waveshare-hat-rev2.3",
    "mde0213b1s-bw": "--board waveshare-hat-rev2.3",
    "waa0290a2aaa8nxxx000": "--board waveshare-hat-rev2.3 --front-light 12",
}


def files(catalogue: Catalogue, epaperctl: Path) -> Iterator[tuple[str, str]]:
    products = (catalogue.products[name] for name in PRODUCTS)
    for name, options in ({p.panels[0]: f"--board {p.board}" for p in products} | BARE_GLASS).items():
        path = f"dt-bindings/overlays/{name}.dtso"
        command = [str(epaperctl), "overlay", "--panel", name, *options.split()]
        result = subprocess.run(command, capture_output=True, text=True)
        require(result.returncode == 0, path, result.stderr)
        yield path, result.stdout
