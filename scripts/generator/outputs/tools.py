# SPDX-License-Identifier: GPL-2.0-only
"""The C++ tables of the libraries and epaperctl: what users see of the catalogue."""

from collections.abc import Iterator
from dataclasses import asdict

from ..catalogue import Catalogue
from ..cxx import Code, literal, table
from ..entries import INKS, MODES, Board, Controller, Panel, Product


def controller_row(controller: Controller) -> object:
    return {"name": controller.name, "vendor": controller.vendor, "sources": controller.size[0],
            "gates": controller.size[1], "busy_high": controller.busy == "high", "write_hz": controller.write_hz,
            "read_hz": controller.read_hz, "board_hz": controller.board_hz, "chip_selects": controller.chip_selects,
            "greys": controller.greys,
            **{name: True for name, has in asdict(controller.abilities).items() if has}}


def panel_row(panel: Panel) -> object:
    modes = {str(name): (Code(f"Support::{mode.support}"), mode.typical_ms, *([True] if mode.file else []))
             for name in MODES if (mode := panel.modes.get(name))}
    return {"name": panel.name, "vendor": panel.vendor, "controller": [panel.controller],
            "width": panel.size[0], "height": panel.size[1], "width_mm": panel.size_mm[0],
            "height_mm": panel.size_mm[1], "inks": Code(f"inks::{INKS[panel.inks]}"), **modes,
            "sold_as": panel.sold_as or None, "evidence": ", ".join(panel.evidence)}


def name_list(product: Product, key: str) -> Code | None:
    """The array that holds a product's panels or aliases."""
    return Code(f"{key}_of_{product.name.replace('-', '_')}") if getattr(product, key) else None


def name_lists(catalogue: Catalogue) -> Iterator[str]:
    for product in catalogue.products.values():
        for key in ("panels", "aliases"):
            if array := name_list(product, key):
                yield f"constexpr auto {array} = std::to_array<std::string_view>({literal(getattr(product, key))});"
    yield ""


def product_row(product: Product) -> object:
    note = f"We do not drive it: {product.not_driven}." if product.not_driven else product.note
    return {"name": product.name, "title": product.title, "seller": product.seller, "board": product.board or None,
            "width": product.size[0], "height": product.size[1], "panel_names": name_list(product, "panels"),
            "alias_names": name_list(product, "aliases"), "note": note or None, "hz": product.hz or None}


def board_row(board: Board) -> object:
    return {"name": board.name, "description": board.description, "pins": asdict(board.pins),
            "reset_us": board.reset_us, "spare_pin": board.spare_pin, "hz": board.hz}


def pairs(values: dict[str, str]) -> str | None:
    return ",".join(f"{key}={value}" for key, value in values.items()) or None


def recipe_rows(catalogue: Catalogue) -> Iterator[object]:
    for panel in catalogue.panels.values():
        for recipe in panel.recipes:
            library = catalogue.libraries[recipe.library]
            modes: dict[str, object] = {
                str(mode): {"arrays": ",".join(recipe.arrays[mode]),
                            "registers": pairs(recipe.registers.get(mode, {})),
                            "display_mode_2": mode in recipe.display_mode_2 or None}
                for mode in MODES if mode in recipe.arrays}
            row: dict[str, object] = {
                "panel": panel.name, "library": library.title,
                "address": f"{library.repository}/raw/{library.commit}/", "path": recipe.file, **modes,
                "digests": pairs(recipe.digests),
                "grey_map": recipe.grey_codes and Code(f"GreyCodes{literal(recipe.grey_codes)}"),
                "twin": recipe.twin or None}
            yield row


def files(catalogue: Catalogue) -> Iterator[tuple[str, str]]:
    yield "userspace/panels/generated/controllers.cpp", table(
        "panels/panels.h", "epaper", "ControllerInfo", "controllers",
        map(controller_row, catalogue.controllers.values()))
    yield "userspace/panels/generated/panels.cpp", table(
        "panels/panels.h", "epaper", "Panel", "panels", map(panel_row, catalogue.panels.values()))
    yield "userspace/panels/generated/products.cpp", table(
        "panels/products.h", "epaper", "Product", "products", map(product_row, catalogue.products.values()),
        before=name_lists(catalogue))
    yield "userspace/overlay/generated/boards.cpp", table(
        "overlay/overlay.h", "epaper::overlay", "Board", "boards", map(board_row, catalogue.boards.values()),
        storage="const")
    yield "userspace/waveform/generated/recipes.cpp", table(
        "waveform/recipe.h", "epaper::waveform", "Recipe", "recipes", recipe_rows(catalogue))
