# SPDX-License-Identifier: GPL-2.0-only
"""What DRM clients rely on: pacing, a cheap first picture, and buffers from elsewhere."""

import time
from itertools import pairwise
from pathlib import Path

from PIL import Image

import kms
import pictures
from case import PANEL, GlassCase
from panel import Panel

PERIOD_US = 50_000
BLACK = Image.new("RGB", pictures.SIZE, "black")


class KmsCase(GlassCase):
    def connect(self, panel):
        client = kms.Client(panel)
        self.addCleanup(client.close)
        return client


class Pacing(KmsCase):
    def test_flips_and_vblanks(self):
        self.attach()
        client, picture = self.connect(self.panel), pictures.card("Flips")
        buffers = [client.draw(picture), client.draw(picture)]
        client.set_mode(buffers[0])
        self.assert_glass(picture)
        before, traffic = self.panel.counters(), self.panel.report()["refreshes"]
        with self.subTest("a commit without an event does not start the timer"):
            self.assertEqual(before["vblank_ticks"], 0)

        start = time.monotonic()
        events = [client.flip(buffers[i % 2]) for i in range(11)]
        self.assertGreaterEqual(time.monotonic() - start, 10 * PERIOD_US / 1e6)
        events += [client.wait_for_vblank(1), client.wait_for_vblank(3)]
        self.assertGreaterEqual(events[-1].sequence - events[-2].sequence, 3)
        self.assertLessEqual(events[-1].microseconds, time.monotonic() * 1e6)
        for first, second in pairwise(events):
            self.assertGreater(second.sequence, first.sequence)
            self.assertEqual(second.microseconds - first.microseconds,
                             (second.sequence - first.sequence) * PERIOD_US)

        after = self.panel.counters()
        with self.subTest("unchanged pixels do not reach the worker"):
            self.assertEqual(after["commits"], before["commits"] + 11)
            self.assertEqual(after["worker_runs"], before["worker_runs"])
            self.assertEqual(self.panel.report()["refreshes"], traffic)
        with self.subTest("the timer stops, and the count goes on"):
            time.sleep(1)
            self.assertLessEqual(self.panel.counters()["vblank_ticks"], after["vblank_ticks"] + 1)
            self.assertGreaterEqual(client.wait_for_vblank(0).sequence, events[-1].sequence + 20)
        with self.subTest("one changed pixel does reach it"):
            picture.putpixel((399, 299), (255, 255, 255))
            client.flip(client.draw(picture))
            self.assert_glass(picture)


class FirstPicture(KmsCase):
    def test_a_blank_buffer_waits_for_it(self):
        self.attach()
        for count, title in enumerate(("First", "Second"), 1):
            client, picture = self.connect(self.panel), pictures.card(title)
            blank, drawn = client.draw(), client.draw(picture)
            client.set_mode(blank)
            client.flip(blank)
            client.flip(blank)
            client.flip(drawn)
            self.assert_glass(picture)
            self.assertEqual(len(self.panel.refreshes()), count)
            client.close()

    def test_black_can_be_a_picture(self):
        self.attach()
        BLACK.save("/run/black.png")
        self.panel.ctl("show", "/run/black.png")
        self.assert_glass(BLACK)

        client = self.connect(self.panel)
        client.set_mode(client.draw(pictures.card("Then black")))
        client.flip(client.draw())
        self.assert_glass(BLACK)
        self.assertEqual(self.panel.counters()["held_frames"], 0)

        with self.subTest("also as a first frame whose program leaves"):
            client.flip(client.draw(pictures.card("Then black")))
            client.close()
            client = self.connect(self.panel)
            client.set_mode(client.draw())
            client.close()
            self.assert_glass(BLACK)
            self.assertEqual(self.panel.counters()["held_frames"], 1)


class Kiosk(KmsCase):
    def test_the_window_outlasts_a_last_black_frame(self):
        self.attach()
        self.panel.set("hold_black", "1")
        client, picture = self.connect(self.panel), pictures.card("Window")
        client.set_mode(client.draw())
        client.flip(client.draw(picture))
        self.assert_glass(picture)
        client.flip(client.draw())
        client.close()
        self.assert_glass(picture)
        self.assertEqual(self.panel.refreshes(), ["full"])


class Import(KmsCase):
    def test_dma_bufs(self):
        """scripts/vm fails if the kernel warns."""
        self.attach()
        other = Panel(PANEL)
        self.addCleanup(other.sim, "detach")
        client = self.connect(self.panel)
        exporters = {f"/dev/dri/{other.card}": self.connect(other).export,
                     "/dev/dma_heap/system": kms.from_heap, "/dev/udmabuf": kms.from_udmabuf}
        # Debian's 6.1 has only the first.
        for node in filter(Path.exists, map(Path, exporters)):
            with self.subTest(node):
                picture = pictures.card(node.name)
                client.set_mode(client.take(exporters[str(node)](picture)))
                self.assert_glass(picture)
