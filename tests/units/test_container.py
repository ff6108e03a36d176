# SPDX-License-Identifier: GPL-2.0-only
"""The web page's unit, started by the manual's command. It runs inside tests/units/long-container."""

import shutil
import subprocess
import time
import unittest
from pathlib import Path

from PIL import Image

from manual import example
from server import LOGIN, Server, processes_that_show

UNIT = "epaper-page"
STATE = Path("/var/lib/private", UNIT)
SETTINGS = example("dashboard.md", "A web page", "ini").replace("//", "//" + LOGIN)
PATIENCE_S = 200


def run(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def write(path, text):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(text)


def fact(name):
    return run("systemctl", "show", "--value", f"--property={name}", UNIT).strip()


def setUpModule():
    write(f"/etc/systemd/system/{UNIT}.service.d/preview.conf",
          "[Service]\nEnvironment=EPAPER_PREVIEW=gdey042t81:%S/%N/glass.png\n")
    run("systemctl", "daemon-reload")
    subprocess.run(["systemctl", "is-system-running", "--wait", "--quiet"])


class Page(unittest.TestCase):
    def switch_on(self, settings):
        write("/etc/epaper/page.conf", settings)
        self.addCleanup(lambda: write("/results/journal", run("journalctl")))
        self.addCleanup(run, "systemctl", "stop", UNIT)
        run("bash", "-ec", 'sudo() { "$@"; }\n' + example("dashboard.md", "A web page", "sh"))

    def test_it_reaches_the_glass(self):
        server = self.enterContext(Server(8000, private=True))
        digest, glass = STATE / "earlier.shown", STATE / "glass.png"
        STATE.parent.mkdir(mode=0o700, exist_ok=True)
        write(digest, "")
        self.switch_on(SETTINGS + "OPTIONS=--margin 10")
        self.assertFalse(digest.exists())
        deadline = time.monotonic() + PATIENCE_S
        while "sleep " not in run("systemctl", "status", "--lines=0", UNIT) and time.monotonic() < deadline:
            time.sleep(0.5)
        self.assertTrue(glass.exists(), run("journalctl", "--unit", UNIT))
        shutil.copy(glass, "/results")

        expected = Image.new("L", (400, 300), 255)
        expected.paste(0, (10, 10, 200, 290))
        with Image.open(glass) as shown:
            self.assertTrue(shown.convert("L").tobytes() == expected.tobytes())
        self.assertNotEqual(Path("/proc", fact("MainPID")).stat().st_uid, 0)
        self.assertEqual(server.leaks + processes_that_show("s3cret"), [])
        self.assertNotIn("s3cret", run("journalctl"))

    def test_a_wrong_option_fails_the_start_and_is_not_tried_again(self):
        self.assertRaises(subprocess.CalledProcessError, self.switch_on, SETTINGS + "OPTIONS=--fit covre")
        self.assertEqual(fact("SubState"), "failed")
        run("journalctl", "--sync")
        self.assertIn("covre", run("journalctl", "--unit", UNIT))
