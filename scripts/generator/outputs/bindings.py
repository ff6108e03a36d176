# SPDX-License-Identifier: GPL-2.0-only
"""The bindings' lists of compatibles, and the limits of each controller that is a fallback."""

from collections.abc import Iterable, Iterator

from ..catalogue import Catalogue
from ..entries import Controller
from ..text import fill

# The properties that need an ability.
PROPERTIES = {
    "epaper-source-offset": "source_offset",
    "epaper-y-reversed": "y_reversed",
    "epaper-even-gates-first": "even_gates_first",
}
GROUPS = {1: "One controller", 2: "Two controllers, which drive half of the glass each"}


def indented(depth: int, lines: Iterable[str]) -> list[str]:
    return [" " * depth + line if line else "" for line in lines]


def panels_of(catalogue: Catalogue, controllers: Iterable[Controller]) -> list[str]:
    return sorted(f"- {panel.compatible}" for controller in controllers for panel in catalogue.panels_on(controller))


def with_fallbacks(catalogue: Catalogue, every: list[Controller]) -> Iterator[str]:
    controllers = [controller for controller in every if controller.abilities.fallback]
    yield from ("anyOf:", "  - description: A glass that is known by its compatible", "    oneOf:")
    for controller in filter(catalogue.panels_on, controllers):
        yield from indented(6, ["- items:", "    - enum:", *indented(8, panels_of(catalogue, [controller])),
                                f"    - const: {controller.compatible}"])
    if alone := panels_of(catalogue, (controller for controller in every if controller not in controllers)):
        yield from indented(6, ["- enum:", *indented(4, alone)])
    any_of_them = ["- enum:", *(f"    - {controller.compatible}" for controller in controllers)]
    if len(controllers) == 1:
        any_of_them = [f"- const: {controllers[0].compatible}"]
    yield from ("", "  - description: Any other glass, which needs its size and colors", "    items:", "      - {}")
    yield from (*indented(6, any_of_them), "", *indented(2, any_of_them))


def without_fallbacks(catalogue: Catalogue, controllers: list[Controller]) -> Iterator[str]:
    yield "oneOf:"
    for selects, description in GROUPS.items():
        if names := panels_of(catalogue, (c for c in controllers if c.chip_selects == selects)):
            yield from (f"  - description: {description}", "    enum:", *indented(6, names))


def limits(controllers: list[Controller]) -> Iterator[str]:
    for controller in controllers:
        yield from ("- if:", "    properties:", "      compatible:", "        contains:",
                    f"          const: {controller.compatible}", "  then:", "    properties:")
        for name, most in zip(("epaper-width", "epaper-height"), controller.size):
            yield from (f"      {name}:", f"        maximum: {most}")
        for name, ability in PROPERTIES.items():
            if not getattr(controller.abilities, ability) and any(getattr(c.abilities, ability) for c in controllers):
                yield f"      {name}: false"


def files(catalogue: Catalogue) -> Iterator[tuple[str, str]]:
    for binding in sorted({controller.binding for controller in catalogue.controllers.values()}):
        path = f"dt-bindings/display/{binding}.yaml"
        text = (catalogue.root / path).read_text()
        controllers = [controller for controller in catalogue.controllers.values() if controller.binding == binding]
        fallbacks = [controller for controller in controllers if controller.abilities.fallback]
        if fallbacks:
            text = fill(text, path, "limits", limits(fallbacks))
        if "BEGIN with-files" in text:
            panels = (panel for controller in controllers if controller.abilities.waveform_files
                      for panel in catalogue.panels_on(controller) if not catalogue.follows_list(panel))
            text = fill(text, path, "with-files", sorted(f"- {panel.compatible}" for panel in panels))
        yield path, fill(text, path, "compatibles",
                         (with_fallbacks if fallbacks else without_fallbacks)(catalogue, controllers))
