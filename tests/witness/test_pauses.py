# SPDX-License-Identifier: GPL-2.0-only
"""No pause of ours is shorter than the shortest that a proven driver has in the same place.

A place lies between two steps, as the simulator's report has them. Our pauses are measured, so load can only lengthen
them.
"""

import unittest

from evidence import named_recording, needs_recordings, recordings_of, replayed, walked_panels

# GxEPD2 yields the processor with delays of 1 ms, up to two in a row.
SLACK_MS = 2
POWER_UP, PULSE = "release>reset", "reset>release"
# A pause after one of these is for its sake, whatever comes next: power, a refresh, Solomon's reset and fills.
SLOW_STEPS = ("release", "02", "04", "12", "20", "46", "47")

# Waveshare's drivers for glass whose own recordings lack one: the same product, or the same glass on another board.
MORE_RECORDINGS = {
    "gdeh0154d67": "waveshare_epd1in54_V2",
    "depg0213bn": "waveshare_epd2in13_V3",
    "epd2in9-v2": "waveshare_epd2in9_V2",
    "inky-22": "waveshare_epd7in3e",
    "inky-23": "waveshare_epd2in13g",
    "inky-24": "waveshare_epd4in2g",
    "inky-25": "waveshare_epd4in0e",
}
# Between any two commands, from a driver that has no recording: ESPHome's epaper_spi_t133a01.cpp at 09aa4bd.
READ_FROM_SOURCE_MS = {"inky-21": 10}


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
    name = panel["name"]
    paths = [*recordings_of(panel), *([named_recording(MORE_RECORDINGS[name])] if name in MORE_RECORDINGS else [])]
    for path in paths:
        source = f"{path.parent.name}/{path.name}"
        # Only Waveshare's drivers begin by switching the supply on.
        if place == POWER_UP and "waveshare" not in source:
            continue
        # A shorter pulse on Waveshare's board says nothing of Pimoroni's.
        if place == PULSE and not source.startswith("inky"):
            continue
        if (ms := pause_in(replayed(path, name)["pauses_ms"], place)) is not None:
            yield ms, source
    if name in READ_FROM_SOURCE_MS and "re" not in place:
        yield READ_FROM_SOURCE_MS[name], "source code"


def is_compared(place):
    """A reset may come at any time. On Waveshare's boards its pulse is the preset's, since a long one is the danger."""
    return place == POWER_UP or not place.endswith(">reset")


@needs_recordings
class Pauses(unittest.TestCase):
    def test_none_is_shorter_than_a_proven_one(self):
        panels = walked_panels()
        self.assertTrue(panels)
        for panel in panels:
            ours = panel["report"]["pauses_ms"]
            shortest = {place: min(proven_pauses(panel, place), default=None) for place in filter(is_compared, ours)}
            with self.subTest(panel["name"]):
                self.assertTrue(any(place.startswith("release>") and shortest[place] for place in shortest))
                if panel["sold_as"].startswith("Waveshare"):
                    self.assertIn(POWER_UP, ours)
                breaches = [f"{place}: {ours[place]} ms, where {proven[1]} has {proven[0]}"
                            for place, proven in shortest.items() if proven and ours[place] < proven[0] - SLACK_MS]
                self.assertEqual(breaches, [])
