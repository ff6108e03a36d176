# SPDX-License-Identifier: GPL-2.0-only
"""The settings files, the folder and the URL."""

import shutil
import subprocess
import unittest

from feeding import FeedCase
from manual import ROOT, example
from server import BASIC, LOGIN, Server

PHOTO = (ROOT / "bench/photos/cat.jpg").read_bytes()
SETTINGS = ROOT / "userspace/units/settings"


class Settings(FeedCase):
    def shown(self, settings):
        self.assertEqual(self.feed("folder", settings), (0, ""))
        return (self.home / "shown").read_text().splitlines()

    def test_the_shipped_files_and_the_manuals(self):
        (self.home / "Pictures").mkdir()
        self.assertEqual(self.shown((SETTINGS / "folder.conf").read_text()), ["--", f"{self.home}/Pictures"])
        for source, heading in ("url", "A picture at a URL"), ("page", "A web page"):
            self.assert_fails(source, (SETTINGS / f"{source}.conf").read_text(), "no URL")
            self.assertEqual(self.feed(source, example("dashboard.md", heading, "ini"), "check"), (0, ""))

    def test_as_people_save_and_type_them(self):
        (self.home / "Trip #2").mkdir()
        for settings in ("FOLDER=~/Trip #2", "\ufeffFOLDER=~/Trip #2\r\nEVERY=2 hours\r\n", "; a\r\rFOLDER=~/Trip #2\r",
                         " folder = ~/Trip #2 \t\n", 'export FOLDER="~/Trip #2"  # Rome\n', "FOLDER='~/Trip #2'\n",
                         "FOLDER=/old\nFOLDER=\u00a0~/Trip #2 # it's Rome\nEVERY=\n"):
            with self.subTest(settings):
                self.assertEqual(self.shown(settings), ["--", f"{self.home}/Trip #2"])

    def test_they_stay_text(self):
        (self.home / "$(touch ran) *").mkdir()
        self.assertEqual(self.shown("FOLDER=$(touch ran) *\nDEVICE=a b\nOPTIONS=--pad '`touch ran` x' ~/y *"),
                         ["--device", "a b", "--pad", "`touch ran` x", f"{self.home}/y", "*", "--", "$(touch ran) *"])
        self.assertFalse((self.home / "ran").exists())

    def test_a_wrong_one_is_named(self):
        url = self.server.url("/a?b=c", LOGIN)
        for settings, cause in ((f"\n{url}", "line 2"), (f"URL={url}".encode("utf-16"), "UTF-8"),
                                (f"ULR={url}", "ULR is none of"), (f"URL={url[7:]}", "http://"),
                                (f"URL={url}\nEVERY=15", "with a unit"), (f"URL={url}\nEVERY=5ms", "with a unit"),
                                (f"URL={url}\nEVERY=0s", "not be 0"), (f"URL={url}\nOPTIONS=a 'b", "not closed"),
                                *((f"URL={self.server.url('/', f'me:s3cret{odd}@')}", "%40")
                                  for odd in ("@a", "/a", "#a", "?a", "@127.0.0.1/a"))):
            with self.subTest(settings):
                self.assert_fails("url", settings, cause)
        self.assertEqual(self.server.asked, [])
        self.assert_fails("folder", "FOLDER=/no where", "no folder '/no where'")


class Url(FeedCase):
    def test_it_arrives_as_it_was_typed(self):
        self.server.offer("/cat", PHOTO)
        query = """?a[1-2]={b,c}&d="e"\\n;$(touch ran)'"""
        self.assertEqual(self.feed("url", f"URL={self.server.url('/cat' + query, LOGIN)}"), (0, ""))
        self.assertEqual(self.server.asked, [("/cat" + query.replace(" ", "%20"), BASIC)])
        self.assertTrue(self.glass.exists())

    def test_another_server_does_not_get_the_password(self):
        with Server() as other:
            other.offer("/cat", PHOTO)
            self.server.offer("/cat", b"", 302, Location=other.url("/cat"))
            self.assertEqual(self.feed("url", f"URL={self.server.url('/cat', LOGIN)}"), (0, ""))
        self.assertEqual(other.asked, [("/cat", None)])

    def test_a_failed_download_keeps_the_picture(self):
        self.server.offer("/error", PHOTO, 500)
        self.server.offer("/short", PHOTO, **{"Content-Length": len(PHOTO) + 1})
        self.server.offer("/empty", b"")
        with Server() as gone:
            pass
        for url, cause in ((self.server.url("/error", LOGIN), "status 500"), (self.server.url("/error"), "status 401"),
                           (self.server.url("/short", LOGIN), "cut short"), (gone.url("/", LOGIN), "not answer"),
                           (self.server.url("/panel.html", LOGIN), "epaperctl"),
                           (self.server.url("/empty", LOGIN), "epaperctl")):
            with self.subTest(url):
                self.assert_fails("url", f"URL={url}", cause)


class Units(FeedCase):
    @unittest.skipUnless(shutil.which("systemd-analyze"), "systemd is not installed")
    def test_systemd_accepts_them_under_any_prefix(self):
        prefix = self.home / "100% new"
        subprocess.run(["cmake", "-Ddata=share", "-Dbin=bin", f"-DCMAKE_INSTALL_PREFIX={prefix}", "-P",
                        ROOT / "userspace/units/install_units.cmake"], check=True, stdout=subprocess.DEVNULL)
        (prefix / "bin").symlink_to(ROOT / "tests/units/stand-ins")
        (prefix / "share").mkdir()
        (prefix / "share/epaper").symlink_to(ROOT / "userspace/units/scripts")
        units = [unit.name.replace("@", "@daemon") for unit in (prefix / "lib/systemd/system").iterdir()]
        self.assertEqual(len(units), 5)
        # It only warns of a line that it does not understand.
        said = subprocess.run(["env", f"SYSTEMD_UNIT_PATH={prefix}/lib/systemd/system:", "systemd-analyze", "verify",
                               "--man=no", *units], capture_output=True, text=True)
        self.assertEqual(said.returncode, 0, said.stderr)
        self.assertNotIn("epaper", said.stderr)
