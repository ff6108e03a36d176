# SPDX-License-Identifier: GPL-2.0-only
"""What is asked of every display server."""

import signal
import time
from pathlib import Path

import pictures
import udev
from case import PANEL, QUIET_S, GlassCase
from panel import run

TERMINAL = 2


class DesktopCase(GlassCase):
    def attach_desktop(self, description: str = PANEL) -> None:
        # The recipes must work although the rules keep other desktops off the panel.
        self.enterContext(udev.running())
        self.attach(description)
        udev.settle()
        # As on a board with one display, the console is waiting when the desktop ends.
        self.panel.take_console(TERMINAL)
        self.addCleanup(run, "chvt", "1")

    def configure(self, name: str, extra: str = "") -> Path:
        """Copies a configuration file of the manual's, with this panel's card in it."""
        path = Path("/run", name)
        path.write_text(Path(name).read_text().replace("card1", self.panel.card) + extra)
        return path

    def wait_for_scanout(self) -> None:
        self.wait_for_glass(lambda: pictures.threshold(self.panel.scanout()))

    def wait_for_last_commit(self) -> dict[str, int]:
        """Returns the counters as they were when the client's last commit was first seen."""
        last, since = self.panel.counters(), time.monotonic()

        def quiet() -> bool:
            nonlocal last, since
            counters = self.panel.counters()
            if counters["commits"] != last["commits"]:
                last, since = counters, time.monotonic()
            return time.monotonic() > since + QUIET_S

        self.wait_for(quiet, "end to the commits")
        return last

    def check_animation(self, *command: str, **environment: str) -> None:
        """Animates far faster than the ink. scripts/vm fails on a flip timeout in the log."""
        self.panel.set("refresh_mode", "full")
        self.panel.sim("set", "speed=2")
        first = self.panel.counters()

        def outrun() -> bool:
            now = self.panel.counters()
            refreshes = now["refreshes"] - first["refreshes"]
            return refreshes >= 2 and now["commits"] - first["commits"] >= refreshes + 15

        animation = self.start(*command, **environment)
        self.wait_for(outrun, "frames merged during a refresh")
        animation.signal(signal.SIGSTOP)
        last = self.wait_for_last_commit()
        self.wait_for_scanout()
        # The refresh that was running, and one for the newest frame.
        self.assertLessEqual(self.panel.counters()["refreshes"] - last["refreshes"], 2)

        self.panel.sim("set", "speed=100")
        self.panel.set("refresh_mode", "auto")
        self.stop(animation)
