# SPDX-License-Identifier: GPL-2.0-only
"""Loads the catalogue, and checks that its entries fit each other."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from .entries import INKS, Board, Controller, Library, Panel, Product, Proven, Recipe
from .schema import parse, read, require, require_known

FOLDER = "userspace/catalogue"

T = TypeVar("T")


@dataclass
class Catalogue:
    """Each dictionary goes by name. The boards are in the order of their file, and the rest are sorted."""

    root: Path
    boards: dict[str, Board]
    controllers: dict[str, Controller]
    panels: dict[str, Panel]
    products: dict[str, Product]
    proven: dict[str, Proven]
    libraries: dict[str, Library]

    def products_with(self, panel: Panel) -> list[Product]:
        return [product for product in self.products.values() if panel.name in product.panels]

    def follows_list(self, panel: Panel) -> bool:
        """Glass with a mode from a file is driven as on the UC8179, whatever its controller's other glass is."""
        return (self.controllers[panel.controller].abilities.sellers_sequence
                and not any(mode.file for mode in panel.modes.values()))

    def witness_of(self, panel: Panel) -> Panel:
        return self.panels[panel.witness.like or panel.name]

    def panels_on(self, controller: Controller) -> list[Panel]:
        return [panel for panel in self.panels.values() if panel.controller == controller.name]


@dataclass
class BoardFile:
    boards: dict[str, Any]


@dataclass
class LibraryFile:
    libraries: dict[str, Any]


def folded(name: str) -> str:
    """Names that are equal in this form are one name to users."""
    return name.lower().replace("_", "-")


def by_inches(path: Path) -> list[str | int]:
    """Puts epd2in9 before epd13in3, but epd2in13 before epd2in9, and gdey0213 before gdey029."""
    return [int(part) if i % 2 else part for i, part in enumerate(re.split(r"(\d+)(?=in|$)", folded(path.stem), 1))]


def files_in(folder: Path) -> list[Path]:
    paths = sorted((path for path in folder.iterdir() if not path.name.startswith(".")), key=by_inches)
    for path in paths:
        require(re.fullmatch(r"[a-zA-Z][\w-]*\.toml", path.name, re.ASCII), str(path),
                "a file here is NAME.toml, with a name of letters, digits, - and _")
    return paths


def read_all(kind: type[T], folder: Path) -> dict[str, T]:
    return {path.stem: read(kind, path, name=path.stem) for path in files_in(folder)}


def check_registers(values: dict[str, str], where: str) -> None:
    for code, value in values.items():
        require(re.fullmatch(r"(\d/)?([0-9a-f]{2}){1,2}", code) and re.fullmatch(r"([0-9a-f]{2}){1,16}", value), where,
                f"'{code}:{value:.40}' is not a register: give a command and up to 16 bytes in lower-case hexadecimal")


def check_controller(catalogue: Catalogue, controller: Controller, where: str) -> None:
    bindings = (path.stem for path in (catalogue.root / "dt-bindings/display").glob("*,*.yaml"))
    require_known(controller.binding, bindings, where, "binding")
    require(controller.vendor or not controller.abilities.fallback, where, "a fallback compatible needs a vendor")
    require(controller.read_hz or not controller.abilities.readable, where, "a readable controller needs read_hz")
    require(controller.chip_selects in (1, 2), where, "chip_selects is 1 or 2")
    check_registers(controller.registers.at_reset, where)
    check_registers(dict.fromkeys(controller.registers.voltages, "00"), where)


def check_recipe(catalogue: Catalogue, recipe: Recipe, where: str) -> None:
    require_known(recipe.library, catalogue.libraries, where, "library")
    require(re.fullmatch(r"[\w./-]+", recipe.file, re.ASCII), where, "a file's path has only letters, digits and ./-_")
    references = [reference for arrays in recipe.arrays.values() for reference in arrays]
    for mode in (*recipe.registers, *recipe.display_mode_2):
        require(mode in recipe.arrays, where, f"it has settings for '{mode}', but no arrays")
    for registers in recipe.registers.values():
        check_registers({code: "00" if "[" in value else value for code, value in registers.items()}, where)
        references += [value for value in registers.values() if "[" in value]
    for reference in references:
        parts = re.fullmatch(r"\w+(?:\[(\d+):(\d+)\])?", reference, re.ASCII)
        require(parts and (not parts[1] or int(parts[1]) < int(parts[2])), where,
                f"'{reference}' is neither NAME nor NAME[FROM:TO]")
    require({reference.partition("[")[0] for reference in references} == set(recipe.digests), where,
            "digests must have the arrays that the recipe names, and no others")
    for name, digest in recipe.digests.items():
        require(re.fullmatch(r"[0-9a-f]{64}", digest), where, f"the digest of {name} is not a SHA-256")


def check_panel(catalogue: Catalogue, panel: Panel, where: str) -> None:
    require(panel.name == folded(panel.name), where, "a panel's name is a compatible, so it has no capital and no _")
    require_known(panel.controller, catalogue.controllers, where, "controller")
    require_known(panel.inks, INKS, where, "set of inks")
    controller = catalogue.controllers[panel.controller]
    require(all(0 < side <= most for side, most in zip(panel.size, controller.size)), where,
            f"the size must be within the {controller.name}'s {list(controller.size)}")
    require("full" in panel.modes, where, "modes must have 'full'")
    require_known(panel.witness.like or panel.name, catalogue.panels, where, "panel")
    require(panel.evidence and catalogue.witness_of(panel).witness.recordings, where,
            "evidence and witness.recordings cannot be empty")
    for mode in panel.simulator.slots:
        require(mode in panel.modes, where, f"simulator.slots has '{mode}', and modes has not")
    check_registers(panel.simulator.presets, where)
    for recipe in panel.recipes:
        require(controller.abilities.waveform_files, where, f"recipes: the {controller.name} takes no waveform file")
        require_known(recipe.twin or panel.name, catalogue.panels, where, "panel")
        check_recipe(catalogue, recipe, f"{where}: recipes")
    is_sellers = any(product.seller == panel.vendor for product in catalogue.products.values())
    require(not is_sellers or catalogue.products_with(panel), where, "no product has this panel")


def complete_product(catalogue: Catalogue, product: Product, where: str) -> None:
    require(bool(product.panels) != bool(product.not_driven), where, "give either panels or not_driven")
    if product.not_driven:
        require(min(product.size) > 0, where, "a product without panels needs its size")
        return
    require(product.board, where, "the key 'board' is missing")
    require_known(product.board, catalogue.boards, where, "board")
    require(product.size == (0, 0), where, "the size comes from the panels, so leave it out")
    require(bool(product.note) == (len(product.panels) > 1), where,
            "a product has a note if, and only if, it has several panels to tell apart")
    selects = 1 if catalogue.boards[product.board].pins.second_select is None else 2
    for name in product.panels:
        require_known(name, catalogue.panels, where, "panel")
        panel = catalogue.panels[name]
        product.size = catalogue.panels[product.panels[0]].size
        require(panel.size == product.size, where, "its panels differ in size")
        require(catalogue.controllers[panel.controller].chip_selects == selects, where,
                f"{product.board} has the wrong number of chip selects for {name}")
    # The tools look among the panels first.
    require(folded(product.name) not in set(catalogue.panels) - {product.panels[0]}, where,
            "a panel has this name, so it must be the product's first")


def load(root: Path) -> Catalogue:
    folder = root / FOLDER
    boards = folder / "boards.toml"
    libraries = folder / "libraries.toml"
    catalogue = Catalogue(
        root,
        {name: parse(Board, table, f"{boards}: {name}", name=name)
         for name, table in read(BoardFile, boards).boards.items()},
        read_all(Controller, folder / "controllers"),
        read_all(Panel, folder / "panels"),
        read_all(Product, folder / "products"),
        {path.stem: read(Proven, path) for path in files_in(folder / "proven")},
        {name: parse(Library, table, f"{libraries}: {name}", name=name)
         for name, table in read(LibraryFile, libraries).libraries.items()})

    for name, controller in catalogue.controllers.items():
        check_controller(catalogue, controller, f"{folder}/controllers/{name}.toml")
    for name, panel in catalogue.panels.items():
        check_panel(catalogue, panel, f"{folder}/panels/{name}.toml")
    owners = {name: f"the controller {name}" for name in catalogue.controllers}
    for name, product in catalogue.products.items():
        where = f"{folder}/products/{name}.toml"
        complete_product(catalogue, product, where)
        for other in map(folded, (name, *product.aliases)):
            require(other not in owners, where, f"'{other}' already names {owners.get(other)}")
            owners[other] = f"the product {name}"
    for name, proven in catalogue.proven.items():
        where = f"{folder}/proven/{name}.toml"
        require_known(name, catalogue.panels, where, "panel")
        for refresh in (refresh for driver in proven.drivers for refresh in driver.refreshes):
            check_registers(refresh.values, where)
    return catalogue
