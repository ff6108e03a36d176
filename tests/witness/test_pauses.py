# SPDX-License-Identifier: GPL-2.0-only
"""No pause of ours is shorter than the shortest that a proven driver has in the same place.

A place lies between two steps, as the simulator's report has them. Our pauses are measured, so load can only lengthen
them.
"""

import unittest

from evidence import CATALOGUE, proven_drivers, walks

# GxEPD2 yields the processor with delays of 1 ms, up to two in a row.
SLACK_MS = 2
POWER_UP, PULSE = "release>reset", "reset>release"
# A pause after one of these is for its sake, whatever comes next: power, a refresh, Solomon's reset and fills.
SLOW_STEPS = ("release", "02", "04", "12", "20", "46", "47")


def pause_in(pauses, place):
    """A driver that never takes these two steps in a row still shows what each needs beside it."""
    if place in pauses:
        return pauses[place]
    first, second = place.split(">")
    known = {other: ms for other, ms in pauses.items() if not other.endswith(">reset")}
    after = [ms for other, ms in known.items() if other.startswith(f"{first}>")]
    before = [0 if other.startswith(SLOW_STEPS) else ms for other, ms in known.items() if other.endswith(f">{second}")]
    return max((min(some) for some in (after, before) if some), default=None)


def proven_pauses(panel, place):
    """Yields (milliseconds, source)."""
    for proven in proven_drivers(panel, panel.witness.recordings + panel.witness.pauses_from):
        # Only Waveshare's drivers begin by switching the supply on.
        if place == POWER_UP and not proven.driver.startswith("Waveshare"):
            continue
        # A shorter pulse on Waveshare's board says nothing of Pimoroni's.
        if place == PULSE and not proven.driver.startswith("Pimoroni"):
            continue
        if (ms := pause_in(proven.pauses_ms, place)) is not None:
            yield ms, proven.recording
    if (pause := panel.witness.command_pause) and "re" not in place:
        yield pause.ms, pause.source


def is_compared(place):
    """A reset may come at any time. On Waveshare's boards its pulse is the preset's, since a long one is the danger."""
    return place == POWER_UP or not place.endswith(">reset")


class Pauses(unittest.TestCase):
    def test_none_is_shorter_than_a_proven_one(self):
        self.assertTrue(walks())
        for panel, report in walks():
            ours = report["pauses_ms"]
            shortest = {place: min(proven_pauses(panel, place), default=None) for place in filter(is_compared, ours)}
            with self.subTest(panel.name):
                self.assertTrue(any(place.startswith("release>") and shortest[place] for place in shortest))
                if any(product.seller == "waveshare" for product in CATALOGUE.products_with(panel)):
                    self.assertIn(POWER_UP, ours)
                breaches = [f"{place}: {ours[place]} ms, where {proven[1]} has {proven[0]}"
                            for place, proven in shortest.items() if proven and ours[place] < proven[0] - SLACK_MS]
                self.assertEqual(breaches, [])
