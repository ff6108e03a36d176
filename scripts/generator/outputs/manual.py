# SPDX-License-Identifier: GPL-2.0-only
"""The manual's tables of panels and boards, and the README's counts."""

import math
import re
import textwrap
from collections.abc import Iterable, Iterator

from ..catalogue import Catalogue, folded
from ..entries import MODES, Panel
from ..schema import require
from ..text import fill


def row(cells: Iterable[str]) -> str:
    return "| " + " | ".join(cells) + " |"


def heading(*cells: str) -> list[str]:
    return ["", row(cells), "|---" * len(cells) + "|"]


def evidence_level(panel: Panel) -> str:
    return "C" if panel.evidence[0].startswith("datasheet") else "A" if len(panel.evidence) > 1 else "B"


def other_names(catalogue: Catalogue, panel: Panel) -> list[str]:
    """An alias stands for its product's first panel, unless a panel has that name."""
    names = (name for product in catalogue.products_with(panel)
             for name in (product.name, *(product.aliases if product.panels[0] == panel.name else ())))
    return [f"`{name}`" for name in names if folded(name) not in catalogue.panels]


def other_modes(panel: Panel) -> Iterator[str]:
    """A star marks what comes from a waveform file. That includes whatever setup adds to the panel's own modes."""
    added = {mode for recipe in panel.recipes if not recipe.twin for mode in recipe.arrays}
    for name in MODES:
        mode = panel.modes.get(name)
        if mode and mode.support != "none":
            marked = name + "\\*" * mode.file
            if marked != "full":
                yield f"({marked})" if mode.support == "optional" else marked
        elif name in added:
            yield name + "\\*"


def panel_table(catalogue: Catalogue) -> Iterator[str]:
    yield from heading("Name", "Sold as", "Pixels", "Inks", "Other modes", "Evidence")
    for controller in filter(catalogue.panels_on, catalogue.controllers.values()):
        yield row([f"**{controller.name}**"])
        for panel in catalogue.panels_on(controller):
            inks = panel.inks.split("-")
            yield row((f"`{panel.name}`",
                       ", ".join(filter(None, [panel.sold_as, *other_names(catalogue, panel)])),
                       "{}x{}".format(*panel.size),
                       "16 greys" if controller.greys == 16
                       else "".join(ink[0] for ink in inks).upper() if len(inks) <= 4 else str(len(inks)),
                       ", ".join(other_modes(panel)),
                       evidence_level(panel)))
    yield ""


def left_out(catalogue: Catalogue) -> Iterator[str]:
    yield ""
    for product in catalogue.products.values():
        if product.not_driven:
            yield from textwrap.wrap(f"- The {product.title} is not driven, because {product.not_driven}.", 120,
                                     subsequent_indent="  ")
    yield ""


def board_table(catalogue: Catalogue) -> Iterator[str]:
    yield from heading("`--board`", "D/C", "Reset", "BUSY", "Power")
    for board in catalogue.boards.values():
        pins = (board.pins.dc, board.pins.reset, board.pins.busy, board.pins.power)
        if board.pins.reset is not None:
            yield row([f"`{board.name}`" + (f" ({board.hint})" if board.hint else ""),
                       *("" if pin is None else str(pin) for pin in pins)])
    yield ""


def readme(catalogue: Catalogue) -> str:
    driven = sum(not product.not_driven for product in catalogue.products.values())
    slowest_ms = max(panel.modes["full"].typical_ms for panel in catalogue.panels.values())
    counts = {
        r"\[(\w+)\s+panels\]\(docs/panels\.md\)": len(catalogue.panels),
        r"cover\s+(\w+)\s+products": driven,
        r"\[(\w+)\s+products\]\(docs/panels\.md#left-out\)": len(catalogue.products) - driven,
        r"takes\s+up\s+to\s+(\w+)\s+seconds": math.ceil(slowest_ms / 1000),
    }
    text = (catalogue.root / "README.md").read_text()
    for pattern, count in counts.items():
        found = list(re.finditer(pattern, text))
        require(len(found) == 1, "README.md", f"{__name__} fills a count into {pattern}, which must match once")
        text = text[:found[0].start(1)] + str(count) + text[found[0].end(1):]
    return text


def files(catalogue: Catalogue) -> Iterator[tuple[str, str]]:
    pages = {"docs/panels.md": {"panels": panel_table, "left-out": left_out},
             "docs/device-tree.md": {"boards": board_table}}
    for path, blocks in pages.items():
        text = (catalogue.root / path).read_text()
        for name, lines in blocks.items():
            text = fill(text, path, name, lines(catalogue))
        yield path, text
    yield "README.md", readme(catalogue)
