# SPDX-License-Identifier: GPL-2.0-only
"""Runs the units' script on the host, where a file stands for the glass."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from manual import ROOT
from server import Server

SCRIPTS = ROOT / "userspace/units/scripts"


class FeedCase(unittest.TestCase):
    def setUp(self):
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.glass = self.home / "glass.png"
        self.server = self.enterContext(Server(private=True))

    def feed(self, source, settings, action="once", **environment):
        return self.run_script([SCRIPTS / "feed", source, action], settings, **environment)

    def run_script(self, command, settings="", **environment):
        """Returns the exit status and what would be in the journal."""
        path = f"{Path(__file__).parent / 'stand-ins'}:{os.environ['PATH']}"
        done = subprocess.run(command, cwd=self.home, timeout=300,
                              input=settings if isinstance(settings, bytes) else settings.encode(),
                              env={"PATH": path, "HOME": self.home, "LANG": "C.UTF-8"} | environment,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.assertNotIn(b"s3cret", done.stdout)
        self.assertEqual(self.server.leaks, [])
        return done.returncode, done.stdout.decode()

    def save(self, lines):
        """As "epaperctl set --save" would."""
        (self.home / "panels").mkdir(exist_ok=True)
        (self.home / "panels/gdey042t81@preview.conf").write_text(lines)

    def assert_fails(self, source, settings, cause):
        self.glass.unlink(missing_ok=True)
        status, said = self.feed(source, settings)
        self.assertIn(cause, said)
        self.assertNotEqual(status, 0)
        self.assertFalse(self.glass.exists())
