# SPDX-License-Identifier: GPL-2.0-only
"""The simulator's reports on our driver, and the catalogue's on proven ones."""

import json
import os
from pathlib import Path

from generator.catalogue import load
from generator.entries import Proven

CATALOGUE = load(Path(__file__).resolve().parents[2])
REPORTS = Path(os.environ["EPAPER_REPORTS"])
ALL_PANELS = not os.environ.get("EPAPER_PANELS")


def walks():
    """The panel that has the evidence for each that was walked, with the walk's report."""
    return [(CATALOGUE.witness_of(CATALOGUE.panels[path.stem]), json.loads(path.read_text()))
            for path in sorted(REPORTS.glob("*.json"))]


def proven_drivers(panel, recordings):
    drivers = {driver.recording: driver for driver in CATALOGUE.proven.get(panel.name, Proven()).drivers}
    assert set(recordings) <= set(drivers), f"{panel.name} lacks its evidence: run 'scripts/generate --proven'"
    return [drivers[recording] for recording in recordings]
