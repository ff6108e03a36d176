# SPDX-License-Identifier: GPL-2.0-only
"""At each refresh, our registers are those of a driver that people run on that glass."""

import unittest

from departures import DEPARTURES
from evidence import ALL_PANELS, CATALOGUE, proven_drivers, walks
from generator.proven import TABLES, lead_up
from registers import in_force


def file_voltages(panel):
    return panel.witness.voltages_from if panel.modes["full"].file else ()


def is_witness_for(panel, theirs, mode):
    """Waveshare's 3.7 runs one table for greys and for full refresh."""
    alike = mode == "full" and any(r.arrays.get("full", 0) == r.arrays.get("grey") for r in panel.recipes)
    return theirs.mode == mode or (alike and theirs.mode == "grey")


def proven_refreshes(panel):
    drivers = proven_drivers(panel, panel.witness.recordings + panel.witness.partial_from + file_voltages(panel))
    return [refresh for driver in drivers for refresh in driver.refreshes]


def differences(panel, ours, theirs):
    controller = CATALOGUE.controllers[panel.controller]
    a = in_force(controller, ours["registers"], ours["temperature_source"] == "forced")
    b = in_force(controller, theirs.values, theirs.forced_temperature)
    codes = sorted((a | b).keys() - {*theirs.from_table.split(), *TABLES[controller.family]})
    return [(code, a.get(code), b.get(code)) for code in codes if a.get(code) != b.get(code)]


def departure_for(panel, mode, difference):
    return next((d for d in DEPARTURES if d.covers(panel, mode, *difference)), None)


class Registers(unittest.TestCase):
    def departures_in(self, panel, ours):
        """Compares with the nearest proven refresh as a whole, so that two drivers are never blended."""
        mode = ours["kind"]
        # An IT8951's mode is an argument of its command, and changes no register.
        any_mode = CATALOGUE.controllers[panel.controller].abilities.framed
        found = [differences(panel, ours, theirs) for theirs in proven_refreshes(panel)
                 if is_witness_for(panel, theirs, mode) or any_mode]
        self.assertTrue(found, f"no recording has a {mode} refresh")

        def unexplained(found):
            return [difference for difference in found if not departure_for(panel, mode, difference)]

        nearest = min(found, key=lambda some: (len(unexplained(some)), len(some)))
        self.assertEqual(unexplained(nearest), [], f"(command, ours, theirs) in a {mode} refresh")
        return {departure_for(panel, mode, difference) for difference in nearest}

    def test_each_refresh_has_a_witness(self):
        self.assertTrue(walks())
        needed = set()
        for panel, report in walks():
            with self.subTest(panel.name):
                for ours in report["refreshes"]:
                    needed |= self.departures_in(panel, ours)
        if ALL_PANELS:
            self.assertEqual([d for d in DEPARTURES if d not in needed], [], "departures that we no longer make")

    def test_a_list_without_a_datasheet_goes_in_its_sellers_order(self):
        for panel, report in walks():
            if not CATALOGUE.follows_list(panel):
                continue
            for ours in report["refreshes"]:
                with self.subTest(panel.name):
                    theirs = next(some for some in proven_refreshes(panel) if some.mode == ours["kind"]).lead_up.split()
                    added = {f"{d.code}:{d.ours}" for d in DEPARTURES if d.covers(panel, "full", d.code, d.ours, None)}
                    # Some sellers leave noise in the old plane.
                    added |= {"10"} - set(theirs)
                    self.assertEqual([command for command in lead_up(ours) if command not in added], theirs)
