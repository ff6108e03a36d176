# SPDX-License-Identifier: GPL-2.0-only
"""At each refresh, our registers are those of a driver that people run on that glass."""

import unittest

from departures import DEPARTURES
from evidence import ALL_PANELS, DATA, needs_recordings, recordings_of, replayed, walked_panels
from registers import in_force, lead_up

# GxEPD2 ends this panel's partial refresh as it does the twin's, but the recording leaves out all that uploads a table.
PARTIAL_TWINS = {"depg0150bn": "gdeh0154d67/gxepd2.txt"}


def proven_refreshes(panel):
    name = panel["name"]
    for path in recordings_of(panel):
        yield from replayed(path, name)["refreshes"]
    if name in PARTIAL_TWINS:
        twin = replayed(DATA / "recordings-by-panel" / PARTIAL_TWINS[name], name)
        yield from (refresh for refresh in twin["refreshes"] if refresh["kind"] == "partial")


def differences(panel, ours, theirs):
    a, b = in_force(panel, ours), in_force(panel, theirs)
    return [(code, a.get(code), b.get(code)) for code in sorted(a | b) if a.get(code) != b.get(code)]


def departure_for(panel, mode, difference):
    return next((d for d in DEPARTURES if d.covers(panel, mode, *difference)), None)


@needs_recordings
class Registers(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.panels = walked_panels()
        cls.proven = {panel["name"]: list(proven_refreshes(panel)) for panel in cls.panels}

    def departures_in(self, panel, ours):
        """Compares with the nearest proven refresh as a whole, so that two drivers are never blended."""
        mode = ours["kind"]
        found = [differences(panel, ours, theirs) for theirs in self.proven[panel["name"]] if theirs["kind"] == mode]
        self.assertTrue(found, f"no recording has a {mode} refresh")

        def unexplained(found):
            return [difference for difference in found if not departure_for(panel, mode, difference)]

        nearest = min(found, key=lambda some: (len(unexplained(some)), len(some)))
        self.assertEqual(unexplained(nearest), [], f"(command, ours, theirs) in a {mode} refresh")
        return {departure_for(panel, mode, difference) for difference in nearest}

    def test_each_refresh_has_a_witness(self):
        self.assertTrue(self.panels)
        needed = set()
        for panel in self.panels:
            with self.subTest(panel["name"]):
                for ours in panel["report"]["refreshes"]:
                    needed |= self.departures_in(panel, ours)
        if ALL_PANELS:
            self.assertEqual([d for d in DEPARTURES if d not in needed], [], "departures that we no longer make")

    def test_a_list_without_a_datasheet_goes_in_its_sellers_order(self):
        for panel in self.panels:
            if panel["bare"]:
                continue
            theirs = lead_up(self.proven[panel["name"]][0])
            for ours in panel["report"]["refreshes"]:
                with self.subTest(panel["name"]):
                    added = {f"{d.code}:{d.ours}" for d in DEPARTURES if d.covers(panel, "full", d.code, d.ours, None)}
                    self.assertEqual([command for command in lead_up(ours) if command not in added], theirs)
