# SPDX-License-Identifier: GPL-2.0-only
"""The kiosk's command, and the settings that it borrows."""

import subprocess
import unittest

from feeding import SCRIPTS, FeedCase

APART = ["unshare", "--map-root-user", "--mount"]


class Command(FeedCase):
    def kiosk(self, command):
        (self.home / "wayland-0").unlink(missing_ok=True)
        return self.run_script([SCRIPTS / "kiosk", "run"], f"COMMAND={command}", XDG_RUNTIME_DIR=self.home,
                               XDG_CONFIG_HOME=self.home)

    def test_its_words(self):
        for name in "my app", "app":
            (self.home / name).write_text('#!/bin/sh\nprintf "[%s]" "${0##*/}" "$@"\n')
            (self.home / name).chmod(0o755)
        for command, words in (
                (f'"{self.home}/my app"', "[my app]"), ("'~/my app' # it's mine", "[my app]"),
                (r"~/my\ app", "[my app]"), ('"./my app" "a b"', "[my app][a b]"),
                ("./app --title='a # b' '' http://localhost/#top #c", "[app][--title=a # b][][http://localhost/#top]"),
                ('"./app a b"', "[app][a][b]"), (r'"./app \"a b\""', "[app][a b]"),
                ("\"'./my app' 'a b'\" # c", "[my app][a b]"),
                (r'./app "\d \\ $(x) é" * &', r"[app][\d \ $(x) é][*][&]")):
            with self.subTest(command):
                self.assertEqual(self.kiosk(command), (0, words))

    def test_a_wrong_one_is_named(self):
        for command, cause in (("./my app", "put quotes around the path"), ("sh 'a", "not closed"),
                               (" # a", "no COMMAND")):
            with self.subTest(command):
                status, said = self.kiosk(command)
                self.assertEqual(status, 2)
                self.assertIn(cause, said)


@unittest.skipIf(subprocess.run([*APART, "true"]).returncode, "there are no user namespaces")
class BorrowedSettings(FeedCase):
    def kiosk(self, action):
        """With folders of ours for /sys and /run. Beside a monitor, the kiosk takes no input device."""
        script = 'mount --bind sys /sys && mount --bind run /run && exec "$@"'
        self.assertEqual(self.run_script([*APART, "sh", "-c", script, "sh", SCRIPTS / "kiosk", action], "COMMAND=a"),
                         (0, ""))
        return [int(file.read_text()) for file in self.files]

    def test_only_those_that_are_still_the_kiosks_go_back(self):
        # A preview's SPI device is "none".
        driver, monitor = self.home / "sys/bus/spi/devices/none/epaper", self.home / "sys/class/drm/card0-HDMI-A-1"
        for folder in driver, monitor, self.home / "run":
            folder.mkdir(parents=True)
        (monitor / "status").write_text("connected\n")
        hold, pause = self.files = driver / "hold_black", driver / "full_refresh_pause_ms"
        for before, meanwhile, saved, after in ((0, 10000, "", 0), (0, 3000, "", 3000), (500, 500, "", 500),
                                                (0, 10000, "full_refresh_pause_ms=10000", 10000)):
            with self.subTest(before=before, meanwhile=meanwhile, saved=saved):
                hold.write_text("0\n")
                pause.write_text(f"{before}\n")
                self.assertEqual(self.kiosk("begin"), [1, before or 10000])
                pause.write_text(f"{meanwhile}\n")
                self.save(saved)
                self.assertEqual(self.kiosk("end"), [0, after])
