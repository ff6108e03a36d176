# SPDX-License-Identifier: GPL-2.0-only
"""The simulator's reports on our driver, and on the recordings of proven ones."""

import functools
import json
import os
import subprocess
import unittest
from pathlib import Path

DATA = Path(os.environ.get("EPAPER_TEST_DATA", ""))
REPORTS = Path(os.environ["EPAPER_REPORTS"])
ALL_PANELS = not os.environ.get("EPAPER_PANELS")

needs_recordings = unittest.skipUnless("EPAPER_TEST_DATA" in os.environ, "needs the recordings in EPAPER_TEST_DATA")


def walked_panels():
    return [json.loads(path.read_text()) for path in sorted(REPORTS.glob("*.json"))]


def named_recording(name):
    folders = (DATA / folder / name for folder in ("recordings-by-product", "recordings", "next-hardware/recordings"))
    return next(folder for folder in folders if folder.exists()) / "wire.txt"


def recordings_of(panel):
    yield from sorted((DATA / "recordings-by-panel" / panel["name"]).glob("*.txt"))
    if panel["recording"]:
        yield named_recording(panel["recording"])


@functools.cache
def replayed(path, panel_name):
    """Also of the few recordings whose pictures land a row out: their registers and pauses still count."""
    command = ["epaper-sim", "replay", "--json", "--panel", panel_name, path]
    return json.loads(subprocess.run(command, capture_output=True, text=True).stdout)
