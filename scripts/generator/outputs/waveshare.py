# SPDX-License-Identifier: GPL-2.0-only
"""Waveshare's Python modules, and the names by which `epaperctl run` knows copies of them."""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..catalogue import FOLDER, Catalogue, read_all
from ..python import PACKAGE, header
from ..schema import require, require_known

OWNED = (f"{PACKAGE}/waveshare/*.py",)

# Copies of older releases have Clear(color), whose argument did nothing.
USUAL = {"init()": "init", "getbuffer(image)": "pack", "display(image)": "show", "Clear(*ignored)": "clear"}


@dataclass
class Module:
    name: str
    layout: str
    grey: str = ""
    window: str = ""
    half_width: bool = False
    copies: list[str] = field(default_factory=list)
    constants: dict[str, int] = field(default_factory=dict)
    methods: dict[str, str] = field(default_factory=dict)


def actions_in(catalogue: Catalogue) -> dict[str, ast.FunctionDef]:
    """The methods of Screen, whose descriptions and results the modules' methods take over."""
    source = ast.parse((catalogue.root / PACKAGE / "waveshare/_screen.py").read_text())
    screen = next(node for node in source.body if isinstance(node, ast.ClassDef) and node.name == "Screen")
    return {node.name: node for node in screen.body if isinstance(node, ast.FunctionDef) and node.name[0] != "_"}


def method(declaration: str, call: str, actions: dict[str, ast.FunctionDef], where: str) -> str:
    require(re.fullmatch(r"\w+\((\*?\w+(=\w+)?(, (?!\))|(?=\))))*\)", declaration), where,
            f"'{declaration}' is not a signature such as 'Clear(color=0xFF)'")
    name, _, rest = declaration[:-1].partition("(")
    parameters = [text.partition("=") for text in rest.split(", ") if text]
    action = call.partition("(")[0]
    require_known(action, actions, where, "action")
    if call == action:
        call += f"({', '.join(word for word, _, _ in parameters)})"
    typed = ["self", *(f"{word}: Any" + f" = {default}" * bool(default) for word, _, default in parameters)]
    result = ast.unparse(actions[action].returns or ast.Constant(None)).replace("Buffer", "Any")
    return (f"\n    def {name}({', '.join(typed)}) -> {result}:\n"
            f'        """{ast.get_docstring(actions[action])}"""\n'
            f"        {'return ' * (result != 'None')}self._screen.{call}\n")


def source_of(catalogue: Catalogue, module: Module, actions: dict[str, ast.FunctionDef]) -> str:
    where = f"{catalogue.root}/{FOLDER}/sellers/waveshare/{module.name}.toml"
    require_known(module.name, catalogue.products, where, "product")
    product = catalogue.products[module.name]
    width, height = product.size
    methods = {entry[0].partition("(")[0]: entry for entry in (USUAL | module.methods).items()}
    size = f"(EPD_WIDTH{' * 2' * module.half_width}, EPD_HEIGHT)"
    model = [f'"{module.name}"', size, f"_layouts.{module.layout}"]
    extras = [f"{key}=_layouts.{value}" for key, value in (("grey", module.grey), ("window", module.window)) if value]
    extras += ["two_buffers=True"] * ("," in methods["display"][0]) + ["half_width=True"] * module.half_width
    arguments = f",\n{' ' * 19}".join(", ".join(row) for row in (model, extras) if row)
    return (header(f"Waveshare's {module.name}, on the kernel's driver.") + f'''
import logging
from typing import Any

from epaper_drm.waveshare import _layouts, epdconfig  # noqa: F401
from epaper_drm.waveshare._device import GRAY1, GRAY2, GRAY3, GRAY4, Device  # noqa: F401
from epaper_drm.waveshare._screen import Model

EPD_WIDTH = {width // 2 if module.half_width else width}
EPD_HEIGHT = {height}

logger = logging.getLogger(__name__)


class EPD(Device):
    """The attached {product.title}, or any panel with its size and inks."""

    _model = Model({arguments})
''' + "".join(f"    {name} = {value}\n" for name, value in module.constants.items())
            + "".join(method(*entry, actions, where) for entry in methods.values()))


def refusal(name: str, reason: str) -> str:
    return header(f"Waveshare's {name}, which is not driven.") + f'''
raise ImportError("epaper_drm does not drive {name}: "
                  "{reason}\\n"
                  "Keep the seller's library for it. 'epaperctl panels' lists the panels that are driven.")
'''


def files(catalogue: Catalogue) -> Iterator[tuple[str, str]]:
    modules = read_all(Module, catalogue.root / FOLDER / "sellers/waveshare")
    actions = actions_in(catalogue)
    sources = {name: source_of(catalogue, module, actions) for name, module in modules.items()}
    for name, product in catalogue.products.items():
        if product.not_driven and name.startswith("epd"):
            sources.setdefault(name, refusal(name, product.not_driven))

    spellings: dict[str, str] = {}
    for name, source in sources.items():
        yield f"{PACKAGE}/waveshare/{name}.py", source
        for spelling in (name, *(modules[name].copies if name in modules else ())):
            key = spelling.lower().replace("_", "")
            require(spellings.setdefault(key, name) == name, f"{FOLDER}/sellers/waveshare/{name}.toml",
                    f"'{spelling}' already names {spellings[key]}")
    yield f"{PACKAGE}/_run/_epaper_run/names.py", (
        header("Waveshare's modules, by the names of their copies in lower case and without underscores.")
        + "\nMODULES = {\n" + "".join(f'    "{key}": "{name}",\n' for key, name in sorted(spellings.items())) + "}\n")
