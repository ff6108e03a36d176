# SPDX-License-Identifier: GPL-2.0-only
"""Runs the units' script on the host, where a file stands for the glass."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from manual import ROOT
from server import Server

FEED = ROOT / "userspace/units/scripts/feed"


class FeedCase(unittest.TestCase):
    def setUp(self):
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.glass = self.home / "glass.png"
        self.server = self.enterContext(Server(private=True))

    def feed(self, source, settings, action="once"):
        """Returns the exit status and what would be in the journal."""
        path = f"{Path(__file__).parent / 'stand-ins'}:{os.environ['PATH']}"
        done = subprocess.run([FEED, source, action], cwd=self.home, timeout=300,
                              input=settings if isinstance(settings, bytes) else settings.encode(),
                              env={"PATH": path, "HOME": self.home, "LANG": "C.UTF-8"},
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.assertNotIn(b"s3cret", done.stdout)
        self.assertEqual(self.server.leaks, [])
        return done.returncode, done.stdout.decode()

    def assert_fails(self, source, settings, cause):
        self.glass.unlink(missing_ok=True)
        status, said = self.feed(source, settings)
        self.assertIn(cause, said)
        self.assertNotEqual(status, 0)
        self.assertFalse(self.glass.exists())
