# SPDX-License-Identifier: GPL-2.0-only
"""The C++ tables that only the simulator links: each panel's insides, and the voltages of proven drivers."""

from collections.abc import Iterator
from dataclasses import asdict

from ..catalogue import Catalogue
from ..cxx import table
from ..entries import MODES, Panel, Proven


def insides_row(panel: Panel) -> object:
    facts = panel.simulator
    return panel.name, asdict(facts) | {
        "presets": " ".join(f"{code}:{value}" for code, value in facts.presets.items()),
        "slots": [facts.slots.get(mode, 0) for mode in MODES],
        "recordings": " ".join(panel.witness.recordings),
    }


def voltage_rows(catalogue: Catalogue, panel: Panel) -> Iterator[object]:
    controller = catalogue.controllers[panel.controller]
    chips = ["", "1/"][:controller.chip_selects]
    codes = [chip + code for chip in chips for code in controller.registers.voltages]
    for driver in catalogue.proven.get(panel.name, Proven()).drivers if codes else ():
        sets = (" ".join(f"{code}:{refresh.values.get(code, '')}" for code in codes) for refresh in driver.refreshes)
        yield from ((panel.name, driver.module, registers) for registers in dict.fromkeys(sets))


def files(catalogue: Catalogue) -> Iterator[tuple[str, str]]:
    panels = catalogue.panels.values()
    yield "userspace/sim/spec/generated/insides.cpp", table(
        "spec/panel_model.h", "epaper::sim", "ListedInsides", "panel_insides", map(insides_row, panels))
    yield "userspace/sim/recording/generated/voltages.cpp", table(
        "recording/voltages.h", "epaper::sim", "ProvenVoltages", "proven_voltages",
        (row for panel in panels for row in voltage_rows(catalogue, panel)))
