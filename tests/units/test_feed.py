# SPDX-License-Identifier: GPL-2.0-only
"""The settings files, the folder and the URL."""

import shutil
import subprocess
import unittest

from feeding import SCRIPTS, FeedCase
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

    def test_a_comment_may_follow_any_value(self):
        (self.home / "Pictures").mkdir()
        for comment in " # a", "\t#a", " #", " ## it's 5\" wide":
            with self.subTest(comment):
                lines = "DEVICE=spi0.0", "EVERY=5min", "OPTIONS=--pad 'a #b' c#d", "FOLDER='~/Pictures'"
                self.assertEqual(self.shown("".join(f"{line}{comment}\n" for line in lines)),
                                 ["--device", "spi0.0", "--pad", "a #b", "c#d", "--", f"{self.home}/Pictures"])
                self.assertEqual(self.shown(f"DEVICE={comment}\nOPTIONS={comment}"), ["--", f"{self.home}/Pictures"])
        self.assertEqual(self.shown("FOLDER=~/Pictures ## a\nEVERY=1h ; b"), ["--", f"{self.home}/Pictures"])
        self.assert_fails("folder", "FOLDER=~/Pictures #a", "a comment after FOLDER")

    def test_quotes_around_all_the_options(self):
        self.assertEqual(self.shown("FOLDER=.\nOPTIONS=\"--shuffle --ink-colours 'a b'\" # c"),
                         ["--shuffle", "--ink-colours", "a b", "--", "."])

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


class Options(FeedCase):
    def test_check_names_a_wrong_one(self):
        for options, cause in (("--fitt cover", "--fitt"), ("--fit covre", "covre"), ("--gamma", "--gamma"),
                               ("a.png", "not expected"), ("--margin 1,2", "margin"), ("--margin 150", "leave nothing"),
                               ("--region 300,0,200,9", "not a part"), ("--inks black,red", "no red"),
                               ("--pad red", "red"), ("--shuffle", "for a folder"), ("--help", "help"),
                               ("--ink-colours absent.txt", "absent.txt")):
            with self.subTest(options):
                status, said = self.feed("url", f"URL=http://localhost/\nOPTIONS={options}", "check")
                self.assertEqual(status, 2)
                self.assertIn(cause, said)
        self.assertEqual(self.feed("folder", "OPTIONS=--refresh=partial", "check", EPAPER_PREVIEW="epd7in3e"),
                         (2, "OPTIONS: epd7in3e has no partial refresh\n"))

    def test_check_passes_right_ones_and_draws_nothing(self):
        (self.home / "inks").write_text("black 101010\n")
        for options in "--shuffle --fit cover", "--region 9,9,9,9 --refresh partial-always", "--ink-colours ~/inks":
            with self.subTest(options):
                self.assertEqual(self.feed("folder", f"OPTIONS={options}", "check"), (0, ""))
        self.assertFalse(self.glass.exists())

    def test_with_a_late_panel_a_wrong_one_ends_the_first_round(self):
        self.server.offer("/cat", PHOTO)
        settings = f"URL={self.server.url('/cat', LOGIN)}\nEVERY=1s\nOPTIONS=--margin 150"
        (self.home / "late").write_text("3")
        self.assertEqual(self.feed("url", settings, "check"), (0, ""))
        status, said = self.feed("url", settings, "repeat")
        self.assertEqual((status, said.count("the next try"), len(self.server.asked)), (2, 1, 2))
        self.assertIn("leave nothing", said)

    def test_a_page_gets_the_size_that_needs_no_scaling(self):
        measure = '. "$0"; . "$here/show-options.sh"; options=("$@"); read_panel; measure_room; echo "$width $height"'
        for saved, options, size in (
                ("", "", "400 300"), ("", "--margin 08", "384 284"), ("", "--margin=1,2,3,4 --rotate 270", "296 394"),
                ("", "--rotate auto", "400 300"), ("", "--region 10,20 --margin 5", "390 280"),
                ("", "--region 10,20,100,50 --margin 5 --rotate=90", "40 90"),
                ("margin=5\nmargin=10, 20, 10, 20\nrotate=90\nwrong", "", "280 360"),
                ("margin=10\nrotate=90", "--margin 1 --rotate 180", "398 298"),
                ("margin=10\nrotate=90", "--region 0,0,100,50", "50 100"), ("margin=10", "--no-saved", "400 300")):
            with self.subTest(saved=saved, options=options):
                self.save(saved)
                self.assertEqual(self.run_script(["bash", "-c", measure, SCRIPTS / "common.sh", *options.split()]),
                                 (0, size + "\n"))


class Url(FeedCase):
    def test_the_digest_counts_only_at_boot(self):
        digest = self.home / "gdey042t81@spi0.0.shown"
        for system, kept in ("starting", True), ("initializing", True), ("running", False), ("degraded", False):
            with self.subTest(system):
                digest.touch()
                (self.home / "system").write_text(system)
                self.assertEqual(self.feed("url", "", "begin", STATE_DIRECTORY=self.home), (0, ""))
                self.assertEqual(digest.exists(), kept)

    def test_a_comment_is_no_part_of_it(self):
        self.server.offer("/cat", PHOTO)
        for end in " #Tom", "#top # Tom", " ; Tom":
            self.assertEqual(self.feed("url", f"URL={self.server.url('/cat', LOGIN)}{end}"), (0, ""))
        self.assertEqual(self.server.asked, [("/cat", BASIC)] * 3)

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
