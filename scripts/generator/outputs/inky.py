# SPDX-License-Identifier: GPL-2.0-only
"""Pimoroni's Python modules, and the variants that an Inky's EEPROM may name."""

import json
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

from ..catalogue import FOLDER, Catalogue, read_all
from ..entries import Product
from ..python import PACKAGE, header
from ..schema import require, require_known

OWNED = (f"{PACKAGE}/inky/*.py",)

PINS = {"dc_pin": 22, "reset_pin": 27, "busy_pin": 17}
OPTIONS = ("h_flip: bool = False", "v_flip: bool = False", "spi_bus: object = None", "i2c_bus: object = None",
           "gpio: object = None")


@dataclass
class Variant:
    number: int
    title: str
    colour: Literal["black", "red", "yellow", "7colour", "spectra6", "red/yellow"]


@dataclass
class Module:
    """None is a key that the file leaves out."""

    name: str
    variants: list[Variant] = field(default_factory=list)
    like: str | None = None
    inks: list[str] | None = None
    colours: list[str] | None = None
    constants: dict[str, int] | None = None
    module_constants: dict[str, int] | None = None
    pure: list[tuple[int, int, int]] | None = None
    measured: list[tuple[int, int, int]] | None = None
    numbers: list[int] | None = None
    resolution: tuple[int, int] | None = None
    hidden_rows: tuple[int, int] | None = None
    resizes: bool | None = None
    has_border: bool | None = None
    chip_selects: dict[str, int] | None = None


def wrapped(start: str, items: list[str], end: str) -> str:
    """A call or a list, broken only between its items."""
    text = " ".join(item.replace(" ", "\0") for item in [*(f"{item}," for item in items[:-1]), items[-1] + end])
    return textwrap.fill(text, 120, initial_indent=start, subsequent_indent=" " * len(start),
                         break_on_hyphens=False).replace("\0", " ") + "\n"


def literal(value: object) -> str:
    return repr(tuple(value) if isinstance(value, list) else value).replace("'", '"')


def assignments(values: dict[str, int], indent: str = "") -> str:
    return "".join(f"{indent}{name} = {value}\n" for name, value in values.items())


def source_of(module: Module, products: list[Product]) -> str:
    assert module.constants and module.colours
    sizes = {product.name: (max(product.size), min(product.size)) for product in products}
    width, height = sizes[products[0].name]
    selects = module.chip_selects or {"cs_pin": 8}
    pins = {**{f"CS{i}_PIN": pin for i, pin in enumerate(selects.values())}, "CS_PIN": 8,
            **{name.upper(): pin for name, pin in PINS.items()}, "MOSI_PIN": 10, "SCLK_PIN": 11}
    palettes = {name: colours for name, colours in (("DESATURATED_PALETTE", module.pure),
                                                    ("SATURATED_PALETTE", module.measured)) if colours}
    family = [literal(module.name), literal(sizes), literal(module.inks), literal(module.colours), *(
        f"{key}={literal(getattr(module, key))}" for key in ("numbers", "hidden_rows", "resizes", "has_border")
        if getattr(module, key))] + ["has_palettes=True"] * bool(palettes)
    parameters = [f"resolution: tuple[int, int] | None = {module.resolution}", f'colour: str = "{module.colours[0]}"',
                  *(f"{name}: int = {pin}" for name, pin in (selects | PINS).items()), *OPTIONS]
    names = [parameter.partition(":")[0] for parameter in parameters]
    return "".join([
        header(f"Pimoroni's {module.name}, on the kernel's driver."),
        "\nfrom epaper_drm.inky._board import Board, Family\n\n",
        assignments(module.constants | (module.module_constants or {})), "\n", assignments(pins),
        *("\n" + wrapped(f"{name} = [", list(map(json.dumps, colours)), "]") for name, colours in palettes.items()),
        '\n\nclass Inky(Board):\n    """The attached Inky, or any panel with its size and inks."""\n\n',
        wrapped("    _family = Family(", family, ")"),
        assignments({"WIDTH": width, "HEIGHT": height, **module.constants}, "    "),
        *(f"    {name} = {name}\n" for name in palettes), "\n",
        wrapped("    def __init__(", ["self", *parameters], ") -> None:"),
        wrapped("        super().__init__(", [*names[:2], *(f"{name}={name}" for name in names[2:])], ")")])


def files(catalogue: Catalogue) -> Iterator[tuple[str, str]]:
    folder = catalogue.root / FOLDER / "sellers/inky"
    modules = read_all(Module, folder)
    by_name = {name: product for product in catalogue.products.values() for name in (product.name, *product.aliases)}
    rows = {}
    for name, module in modules.items():
        where = f"{folder}/{name}.toml"
        if module.like:
            require_known(module.like, (other.name for other in modules.values() if not other.like), where, "model")
            module = replace(modules[module.like], **{key: value for key, value in vars(module).items()
                                                      if value is not None})
        for key in ("variants", "inks", "colours", "constants"):
            require(getattr(module, key), where, f"the key '{key}' is missing")
        products = []
        for variant in module.variants:
            require_known(f"inky-{variant.number}", by_name, where, "product")
            require(variant.number not in rows, where, f"the variant {variant.number} is listed twice")
            products.append(by_name[f"inky-{variant.number}"])
            rows[variant.number] = (variant.title, variant.colour, tuple(sorted(products[-1].size, reverse=True)), name)
        yield f"{PACKAGE}/inky/{name}.py", source_of(module, products)
    yield f"{PACKAGE}/inky/_variants.py", (
        header("By the number in a board's EEPROM: its title, colours, size and module.") + "\nVARIANTS = {\n"
        + "".join(f"    {number}: {literal(row)},\n" for number, row in sorted(rows.items())) + "}\n")
