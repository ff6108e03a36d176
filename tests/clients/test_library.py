# SPDX-License-Identifier: GPL-2.0-only
"""The installed libraries on a panel: the C examples, and programs that take turns."""

import fcntl
import subprocess
from pathlib import Path

import pictures
from case import PANEL, RESULTS, GlassCase
from panel import PATIENCE_S, run

INSTALLED = RESULTS / "installed"


def saved(title):
    path = Path(f"/run/{title}.png")
    pictures.card(title).save(path)
    return path


class Library(GlassCase):
    def test_c_examples(self):
        self.attach()
        run(INSTALLED / "show", saved("C"))
        self.assert_glass(pictures.card("C"))

        run(INSTALLED / "gradient")
        glass = self.panel.glass().convert("L")
        columns = list(glass.resize((4, 1)).getdata())
        self.assertEqual(columns, sorted(set(columns)))
        self.assertLess(columns[0], 40)
        self.assertGreater(columns[-1], 180)

    def test_overlapping_jobs_lose_no_picture(self):
        self.attach(PANEL + ",speed=1")
        # This pause keeps the first job waiting for the glass until the test ends it.
        self.panel.ctl("clear")
        self.panel.set("min_interval_ms", "3600000")
        first = subprocess.Popen(["epaperctl", "pattern", "ruler", "--refresh", "full"])
        self.addCleanup(first.kill)
        self.wait_for(lambda: (self.panel.sysfs / "epaper/state").read_text() == "refreshing\n", "first frame")

        hasty = subprocess.run(["epaperctl", "clear", "--wait", "0.2"], capture_output=True, text=True)
        self.assertEqual(hasty.returncode, 6)
        self.assertIn("--wait", hasty.stderr)

        second = subprocess.Popen(["epaperctl", "show", "--refresh", "fast", saved("Second")])
        self.addCleanup(second.kill)
        self.wait_for(lambda: second.poll() is not None or self.is_queued(second), "second job")
        self.panel.set("min_interval_ms", "0")
        self.assertEqual((first.wait(PATIENCE_S), second.wait(PATIENCE_S)), (0, 0))
        self.assert_glass(pictures.card("Second"))
        self.assertEqual(self.panel.refreshes(), ["full", "full", "fast"])

    def is_queued(self, job):
        """Whether it keeps open the file that it wants to lock, and is asleep."""
        folder = Path(f"/proc/{job.pid}")
        try:
            opened = [fd.readlink().name for fd in (folder / "fd").iterdir()]
            return "panel" in opened and "\nState:\tS" in (folder / "status").read_text()
        except FileNotFoundError:
            return False

    def test_another_holder_is_not_waited_for(self):
        self.attach()
        with open(f"/dev/dri/{self.panel.card}", "r+b", buffering=0):
            refused = subprocess.run(["epaperctl", "clear", "--wait", "86400"], capture_output=True,
                                     timeout=PATIENCE_S)
        self.assertEqual(refused.returncode, 6)

    def test_a_stray_lock_only_delays(self):
        self.attach()
        self.panel.ctl("clear")
        with open(self.panel.sysfs / "epaper/panel") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            self.panel.ctl("clear", "--colour", "black", "--wait", "0.2")
        self.assertEqual(self.panel.glass().getextrema(), ((0, 0),) * 3)

    def test_completion_offers_the_panels_inks(self):
        self.attach("gdey0213z98")
        self.assertEqual(run("epaperctl", "__complete", "clear", "--colour", "").split(), ["white", "black", "red"])
