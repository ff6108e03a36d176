# SPDX-License-Identifier: GPL-2.0-only
"""What the tests share: a panel, programs that draw on it, and assertions about the glass."""

import os
import signal
import subprocess
import time
import unittest
from collections.abc import Callable
from pathlib import Path

import pictures
from panel import PATIENCE_S, Panel
from pictures import Picture

# How long nothing must happen: ten blinks of the cursor, forty flushes of fbdev.
QUIET_S = 2
PANEL = "gdey042t81"
RESULTS = Path(os.environ["EPAPER_BUILD"], "clients", os.environ["EPAPER_KERNEL"])


class Program:
    """A client in the background. Its output goes to RESULTS."""

    def __init__(self, *command: str | Path, **environment: str) -> None:
        self.name = str(command[0])
        self.log = RESULTS / f"{self.name}.log"
        with self.log.open("a") as log:
            self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=log, stderr=log,
                                            env=os.environ | environment, start_new_session=True)

    def signal(self, number: int) -> None:
        self.process.send_signal(number)

    def press_enter(self) -> None:
        self.process.communicate(b"\n", PATIENCE_S)

    def stop(self) -> None:
        self.signal(signal.SIGTERM)
        self.signal(signal.SIGCONT)
        with self.process:
            try:
                self.process.wait(PATIENCE_S)
            finally:
                self.process.kill()


class GlassCase(unittest.TestCase):
    panel: Panel

    def setUp(self) -> None:
        self.programs: list[Program] = []

    def attach(self, description: str = PANEL) -> None:
        self.panel = Panel(description)
        self.addCleanup(self.panel.sim, "detach")
        self.addCleanup(self.assert_healthy, self.panel)

    def start(self, *command: str | Path, **environment: str) -> Program:
        program = Program(*command, **environment)
        self.programs.append(program)
        self.addCleanup(program.stop)
        return program

    def stop(self, program: Program) -> None:
        self.programs.remove(program)
        program.stop()

    def wait_for(self, condition: Callable[[], bool], what: str) -> None:
        deadline = time.monotonic() + PATIENCE_S
        while not condition():
            for program in self.programs:
                if program.process.poll() is not None:
                    self.fail(f"{program.name} ended:\n{program.log.read_text()[-2000:]}")
            if time.monotonic() > deadline:
                self.panel.sim("glass", "--now", RESULTS / f"{self.id()}.png")
                self.fail(f"no {what} after {PATIENCE_S} s; the glass is saved in {RESULTS}")
            time.sleep(0.1)

    def wait_for_glass(self, expected: Picture | Callable[[], Picture]) -> None:
        """Waits until the glass equals a picture, or the one that a function returns then."""
        wanted = expected if callable(expected) else lambda: expected
        self.wait_for(lambda: self.panel.glass() == wanted(), "match with the expected picture")

    def assert_glass(self, expected: Picture) -> None:
        glass = self.panel.glass()
        if glass != expected:
            glass.save(RESULTS / f"{self.id()}.png")
            expected.save(RESULTS / f"{self.id()}.expected.png")
            box = pictures.changes(glass, expected).getbbox()
            self.fail(f"the glass is wrong within {box}; both pictures are saved in {RESULTS}")

    def assert_no_refresh(self, action: Callable[[], object] = lambda: None) -> None:
        """Neither the action nor the quiet time after it may touch the glass."""
        glass, refreshes = self.panel.glass(), self.panel.refreshes()
        action()
        time.sleep(QUIET_S)
        self.assert_glass(glass)
        self.assertEqual(self.panel.refreshes(), refreshes)

    def assert_healthy(self, panel: Panel) -> None:
        self.assertEqual(panel.report()["violations"], [])
        self.assertEqual(panel.counters()["errors"], 0)

    def keep_glass(self, name: str) -> None:
        """Saves one of the manual's pictures."""
        self.panel.sim("glass", RESULTS / f"{name}.png")
