# SPDX-License-Identifier: LGPL-2.1-or-later
"""Folders, regions, saved settings and verify, by the command and from Python. tests/clients tries them on a panel."""

import os
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path
from unittest import mock

from PIL import Image

import epaper_drm

PANEL = "gdey0213b74"


class Job(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.glass = self.folder / "glass.png"
        self.state = self.folder / "state/epaper"
        self.enterContext(mock.patch.dict(os.environ, XDG_STATE_HOME=str(self.state.parent), STATE_DIRECTORY="",
                                          EPAPER_SETTINGS=str(self.folder / "etc/panels")))
        self.use(PANEL)

    def use(self, panel):
        os.environ["EPAPER_PREVIEW"] = f"{panel}:{self.glass}"
        self.file = self.folder / f"etc/panels/{panel}@preview.conf"

    def tool(self, *arguments, status=0, answers="", **environment):
        done = subprocess.run(["epaperctl", *arguments], cwd=self.folder, input=answers, capture_output=True,
                              timeout=60, text=True, errors="replace", env=os.environ | environment, umask=0o77)
        self.assertEqual(done.returncode, status, done.stderr)
        self.said = done.stderr
        return done.stdout

    def picture(self, name, colour="black", size=(122, 250)):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        Image.new("RGB", size, colour).save(path, "PNG")
        return path

    def seen(self):
        with Image.open(self.glass) as glass:
            return glass.convert("RGB")

    def inked(self):
        return self.seen().point(lambda level: 255 - level).getbbox()

    def write(self, content):
        self.file.parent.mkdir(parents=True, exist_ok=True)
        self.file.write_bytes(content)


class Folders(Job):
    def fill(self, *names):
        for name in names:
            self.picture(f"in/{name}")

    def next(self, count, *options, **environment):
        return [self.tool("show", "in", *options, **environment).rstrip("\n").removeprefix("in/") for _ in range(count)]

    def test_the_order_holds_while_pictures_come_and_go(self):
        self.fill("10.png", "9.png", "b/1.png", "c.png", ".hidden.png", ".cache/a.png")
        self.assertEqual(self.next(2), ["9.png", "10.png"])
        (self.folder / "in/10.png").unlink()
        self.fill("1.png", "a.png")
        self.assertEqual(self.next(5), ["a.png", "b/1.png", "c.png", "1.png", "9.png"])

    def test_a_systems_bins_and_thumbnails_are_left_out(self):
        for name in ("$RECYCLE.BIN", "$Recycle.Bin", "RECYCLER", "System Volume Information", "b/@eaDir", "#recycle",
                     "@Recycle", "lost+found"):
            self.fill(f"{name}/deleted.png")
        self.fill("#1.png", "Recycler art/a.png")
        (self.folder / "in/Thumbs.db").touch()
        for name in "#1.png", "Recycler art/a.png", "#1.png":
            self.assertEqual((self.next(1), self.said), ([name], ""))

    def test_a_shuffle_shows_each_once_a_round_and_none_twice_in_a_row(self):
        self.fill("a", "b", "c")
        (self.folder / "in/bad").touch()
        shown = self.next(60, "--shuffle")
        rounds = {"".join(shown[at:at + 3]) for at in range(0, 60, 3)}
        self.assertEqual({"".join(sorted(one)) for one in rounds}, {"abc"})
        self.assertGreater(len(rounds), 1)
        self.assertEqual([one for one, other in zip(shown, shown[1:]) if one == other], [])

    def test_a_stored_place_keeps_its_meaning(self):
        self.fill(*"abcdef")
        self.next(1)
        place, = self.state.iterdir()
        place.write_bytes(b"7 b\n")
        self.assertEqual(self.next(1), ["c"])
        self.assertEqual(place.read_bytes(), b"7 c\n")
        # The order under that seed, worked out apart from the library
        place.write_bytes(b"7 d\n")
        self.assertEqual("".join(self.next(5, "--shuffle")), "bcefa")
        for damage in b"", b"7 c", b"\0" * 9:
            place.write_bytes(damage)
            place.with_name(place.name + ".epaper-draft").write_text("left by a power cut")
            self.assertEqual(self.next(2), ["a", "b"])
            self.assertEqual(list(self.state.iterdir()), [place])

    def test_each_panel_folder_and_user_has_a_place(self):
        self.fill("a", "b", "c")
        self.picture("other/z")
        self.assertEqual(self.next(1), ["a"])
        self.tool("show", "other")
        self.assertEqual(self.next(1, EPAPER_PREVIEW="gdey029t94:second.png"), ["a"])
        self.assertEqual(self.next(2, STATE_DIRECTORY=f"{self.folder}/unit:/nonesuch"), ["a", "b"])
        self.assertEqual(self.tool("show", f"{self.folder}/other/../in/"), f"{self.folder}/other/../in/b\n")

    def test_what_cannot_be_shown_is_passed_over_with_the_reason(self):
        self.fill("z\x1b[2J\n.png")
        (self.folder / "in/cut.png").write_bytes(self.picture("whole.png").read_bytes()[:60])
        (self.folder / "in/page.html").write_text("<html>")
        (self.folder / "in/gone").symlink_to("nowhere")
        (self.folder / "in/loop").symlink_to(".")
        os.mkfifo(self.folder / "in/pipe")
        self.assertEqual(self.next(1), ["z?[2J?.png"])
        self.assertRegex(self.said, r"cut.png: .*truncated.*\n.*gone: No such.*\n.*loop: a link.*\n"
                                    r".*page.html: .*web page.*\n.*pipe: not a file\n$")
        (self.folder / "in/z\x1b[2J\n.png").unlink()
        self.tool("show", "in", status=3)
        self.assertIn("no picture that can be shown", self.said)
        self.assertEqual(self.inked(), (0, 0, 122, 250))

    def test_only_a_picture_that_was_shown_moves_the_place(self):
        self.fill("a", "b")
        self.tool("show", "in", status=1, EPAPER_PREVIEW=f"{PANEL}:nonesuch/glass.png")
        self.tool("render", "in", "-o", "out.png")
        self.tool("show", "in", "--ink-colours", "nonesuch", status=3)
        self.assertNotIn("passing over", self.said)
        self.tool("show", "in/a", "--shuffle", status=2)
        self.assertEqual(self.next(1), ["a"])

    def test_python_shares_the_place(self):
        self.picture("in/1", "white")
        (self.folder / "in/2").touch()
        self.fill("3", "4")
        self.next(1)
        with epaper_drm.open() as panel, self.assertWarnsRegex(UserWarning, "2: it is empty") as warning:
            panel.show(self.folder / "in")
        self.assertEqual((warning.filename, self.inked()), (__file__, (0, 0, 122, 250)))
        self.assertEqual(self.next(1), ["4"])


class Dashboard(Job):
    def test_a_region_is_drawn_on_the_previews_file(self):
        self.tool("text", "1", "--region", "0,0,9,9", status=8)
        self.assertIn("whole picture first, without --if-changed", self.said)
        self.tool("pattern", "ruler")
        expected = self.seen()
        self.tool("show", self.picture("icon.png", size=(5, 7)), "--region", "33,50")
        expected.paste("black", (33, 50, 38, 57))
        self.tool("text", "12", "--region", "40,200,60,30")
        epaper_drm.preview((60, 30), self.folder / "clock.png").text("12")
        with Image.open(self.folder / "clock.png") as clock:
            expected.paste(clock, (40, 200))
        self.assertEqual(self.seen().tobytes(), expected.tobytes())
        self.use("gdey029t94")
        self.tool("text", "1", "--region", "0,0,9,9", status=2)

    def test_a_named_panels_output_is_its_glass_even_when_turned_or_grey(self):
        preview = "--panel", "gdem0397t81", "--rotation", "90", "-o", self.glass
        self.tool("pattern", "bars", *preview)
        expected = self.seen()
        self.assertEqual(len(expected.getcolors()), 4)
        self.tool("render", self.picture("icon.png", "white", (5, 7)), "--region", "1,2", *preview)
        expected.paste("white", (791, 1, 798, 6))
        self.assertEqual(self.seen().tobytes(), expected.tobytes())

    def test_if_changed_leaves_the_same_picture_alone(self):
        for words, region, written in (("a", (), True), ("a", (), False), ("b", (), True),
                                       ("c", ("--region=3,4,30,30",), True), ("c", ("--region=3,4,30,30",), False)):
            self.tool("text", words, "--if-changed", *region)
            self.assertEqual(self.glass.stat().st_mtime > 0, written, words)
            os.utime(self.glass, (0, 0))

    def test_an_empty_value_is_not_the_default(self):
        self.tool("text", "", "a")
        before = self.glass.read_bytes()
        self.tool("text", "b", "--region", "", status=2)
        with epaper_drm.open() as panel:
            for option in {"region": ()}, {"font": ""}, {"ink_colours": ""}:
                self.assertRaisesRegex(epaper_drm.UsageError, "''|empty", panel.text, "b", **option)
        self.assertRaises(epaper_drm.UsageError, epaper_drm.preview, (8, 8), inks=[])
        self.assertEqual(self.glass.read_bytes(), before)

    def test_the_web_gets_advice(self):
        self.tool("show", "https://ann:secret@panel.invalid/a.png", status=3)
        self.assertIn("curl", self.said)
        self.assertNotIn("secret", self.said)
        drawing = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><title>a</title></svg>'
        for page in f"<!DOCTYPE html>\n<!-- <svg> -->\n<HTML lang=en><br>{drawing}", "\ufeff <div>a</div>":
            self.tool("show", answers=page, status=3)
            self.assertIn("chromium", self.said)
        self.assertFalse(self.glass.exists())
        self.tool("show", answers=f"<!-- <html> -->{drawing}")


class Saved(Job):
    def status(self, *names):
        with epaper_drm.open() as panel:
            return [panel.get(name) for name in names]

    def test_the_format(self):
        self.write(b"# mine\r\nfuture_thing=1\r\nborder = white\r\nborder=floating")
        for arguments in (("--save", "border", "black"), ("full_refresh_after", "020", "--save"),
                          ("--save", "extra_modes", "partial", "fast"), ("--save", "picture-dither", "ordered"),
                          ("--save", "margin", "1,2,3,4"), ("--save", "font", " $(a) #'b'"),
                          ("--save", "focus", "center")):
            self.tool("set", *arguments)
        self.assertEqual(self.file.read_bytes(),
                         b"# mine\nfuture_thing=1\nborder=black\nfull_refresh_after=20\nextra_modes=partial fast\n"
                         b"picture-dither=ordered\nmargin=1,2,3,4\nfont=\" $(a) #'b'\"\nfocus=centre\n")
        self.assertIn("\nfont= $(a) #'b'\n", self.tool("saved", status=3))
        self.tool("saved", "--forget", "margin", "--forget", "future_thing")
        self.assertNotIn("margin", self.tool("saved"))
        self.tool("saved", "--forget", "all")
        self.assertEqual(self.file.read_bytes(), b"# mine\n")

    def test_a_file_as_people_type_it(self):
        typed = "\n  Full-Refresh-After : 20  # why\t\n\tborder 'Black'\nextra_modes = \"fast,\xa0partial\"\n--margin=7"
        for encoding, end in ("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("latin-1", "\r"):
            self.write(f"# é{typed}".replace("\n", end).encode(encoding).replace(b",\xa0p", b", p"))
            self.assertEqual(self.status("full_refresh_after", "border", "extra_modes"),
                             ["20", "black", "fast partial"])
            self.assertIn("\nmargin=7\n", self.tool("saved"))

    def test_a_comment_may_follow_any_value(self):
        with epaper_drm.open() as panel:
            for typed, font in (("Sans Bold  # why", "Sans Bold"), ("Sans\t#why", "Sans"), ("Sans# why", "Sans"),
                                ('"No. #2" # the "good" one', "No. #2"), ("'a'#b", "a"), ("C#Mono", "C#Mono"),
                                ("#1 # the first", "#1")):
                self.write(f"font = {typed}\nborder='black' # it's dark\nmargin=3#px".encode())
                self.assertEqual(panel.settings.saved(), {"font": font, "border": "black", "margin": "3"})
            for font in "No. #2", 'a" # b', "'a'", "#":
                panel.settings.save("font", font)
                self.assertEqual(panel.settings.saved()["font"], font)
            self.assertRaisesRegex(epaper_drm.UsageError, "no quotes", panel.settings.save, "font", "a' # b\" # c")
        self.write(b"pad=#000000 # black\nextra_modes= # none yet\n")
        self.assertIn("\nextra_modes=\n", self.tool("saved", status=3))
        self.assertIn("line 1: pad: '#000000' is not one of white", self.said)

    def test_chosen_inks_override_a_saved_pad(self):
        self.use("gdey0213z98")
        self.tool("set", "--save", "pad", "red")
        black = self.picture("a.png", size=(122, 50))
        for inks, corner in ("black,white", (255, 255, 255)), ("black,white,red", (255, 0, 0)):
            self.tool("show", black, "--inks", inks)
            self.assertEqual(self.seen().getpixel((0, 0)), corner)
        self.tool("show", black, "--inks", "black,white", "--pad", "red", status=8)

    def test_a_saved_no_grey_holds_unless_greys_are_asked_for(self):
        self.use("gdem0397t81")
        grey = self.picture("a.png", "#555555", (800, 480))
        self.tool("set", "--save", "no-grey", "1")
        for options, colours in ((), 2), (("--grey",), 1), (("--no-saved",), 1):
            self.tool("show", grey, *options)
            self.assertEqual(len(self.seen().getcolors()), colours, options)

    def test_a_bad_or_stale_line_stops_no_other(self):
        self.write(b"border=red\nrefresh=full\nmargin=5\nmargin=99\npad=red\nink-colours=gone\n\xff\nfit=\n"
                   b"min_interval_ms=x\nidle_refresh_s=7\n")
        self.tool("saved", "--apply", status=3)
        self.assertEqual([line.split("line ")[1][0] for line in self.said.splitlines()], list("12456789"))
        self.assertEqual(self.status("idle_refresh_s"), ["7"])
        self.tool("show", self.picture("a.png"), "--fit", "stretch")
        self.assertIn("line 4: the margins leave nothing", self.said)
        self.assertEqual(self.inked(), (5, 5, 117, 245))

    def test_what_is_refused_is_not_saved(self):
        for status, *arguments in ((8, "border", "red"), (2, "margin", "99"), (2, "gamma", "0"), (2, "refresh", "full"),
                                   (2, "next_refresh_mode", "full"), (2, "font", "a\nborder=black"), (8, "pad", "red"),
                                   (3, "ink-colours", "nonesuch")):
            self.tool("set", "--save", *arguments, status=status)
        self.tool("set", "margin", "1", status=2)
        self.tool("saved", "--forget", "margn", status=2)
        self.assertFalse(self.file.exists())

    def test_options_hold_for_the_command_and_python_unless_overridden(self):
        black = self.picture("a.png")
        with epaper_drm.open() as panel:
            panel.settings.save("margin", (1, 2, 3, 4))
            self.tool("set", "--save", "fit", "stretch")
            self.tool("set", "--save", "rotate", "auto")
            self.assertEqual(panel.settings.saved(), {"margin": "1,2,3,4", "fit": "stretch", "rotate": "auto"})
            whole, framed = (0, 0, 122, 250), (4, 1, 120, 247)
            for draw, expected in ((lambda: self.tool("show", black), framed),
                                   (lambda: self.tool("show", black, "--margin", "0"), whole),
                                   (lambda: self.tool("show", black, "--no-saved"), whole),
                                   (lambda: self.tool("render", black, "--panel", PANEL, "-o", self.glass), whole),
                                   (lambda: panel.show(Image.new("RGB", panel.size)), framed),
                                   (lambda: panel.show(black, region=(0, 0, 9, 9)), (0, 0, 120, 247)),
                                   (lambda: panel.show(black, margin=0), whole)):
                draw()
                self.assertEqual(self.inked(), expected)
            self.tool("set", "--save", "margin", "200,0,0,0")
            panel.text("Low")
            self.assertGreaterEqual(self.inked()[1], 200)
            panel.settings.forget("margin")
            panel.show(black)
            self.assertEqual(self.inked(), whole)

    def test_ink_colours_are_copied_for_every_user(self):
        self.use("epd7in3e")
        (self.folder / "mine").write_text("red 901020\n")
        self.tool("set", "--save", "ink-colors", "mine")
        (self.folder / "mine").unlink()
        self.tool("text", "a", "--colour", "red", "--as-seen")
        self.assertIn((0x90, 0x10, 0x20), [colour for _, colour in self.seen().getcolors()])
        self.assertEqual({path.stat().st_mode & 0o777 for path in self.folder.glob("etc/**/*")}, {0o755, 0o644})
        self.tool("saved", "--forget", "ink-colours")
        self.assertEqual(list(self.file.parent.iterdir()), [self.file])


class Verify(Job):
    def setUp(self):
        super().setUp()
        self.use("gdey075t7")
        self.tool("text", "Mine")
        self.before = self.glass.read_bytes()

    def test_the_optional_modes_that_worked_are_saved(self):
        for answers, modes, noted in (("y\nY\r\n yes\nn\ny", "partial grey", "y edges:y partial:y fast:n grey:y"),
                                      ("n\n" * 5, "none", "n edges:n partial:n fast:n grey:n")):
            said = self.tool("verify", answers=answers)
            self.assertEqual(self.file.read_text(), f"extra_modes={modes}\nverified=inks:{noted}\n")
            self.assertEqual(("should work did not" in said, self.glass.read_bytes()), (modes == "none", self.before))

    def test_a_colour_panel_has_two_questions(self):
        self.use("epd7in3e")
        self.glass.unlink()
        self.assertIn("black, red, yellow, green, blue and white", self.tool("verify", answers="y\ny\n"))
        self.assertIsNone(self.inked())

    def test_a_picture_that_is_unknown_is_not_lost_unawares(self):
        self.glass.unlink()
        keys, terminal = os.openpty()
        with open(keys, "wb", buffering=0) as keyboard, open(terminal, "rb") as typed:
            keyboard.write(b"n\n\4")
            done = subprocess.run(["epaperctl", "verify"], stdin=typed, capture_output=True, timeout=60)
        self.assertEqual((done.returncode, self.glass.exists()), (1, False))
        self.assertRegex(self.tool("verify", answers="y\n", status=3),
                         "(?s)^The driver does not know the picture.*No setting is changed.\nThe glass is left white")
        self.assertIn("The picture is put back", self.tool("verify", answers="y\n", status=3))

    def test_a_run_that_is_cut_short_changes_nothing(self):
        self.write(b"extra_modes=fast\n")
        for answers in "", "y\ny\ny\n", "y\nperhaps\n" + "y\n" * 9:
            self.tool("verify", answers=answers, status=3)
            self.assertEqual((self.file.read_text(), self.glass.read_bytes()), ("extra_modes=fast\n", self.before))
        for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
            with subprocess.Popen(["epaperctl", "verify"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                  stderr=subprocess.DEVNULL) as verify:
                self.assertEqual(verify.stdout.read(3), b"Are")
                self.assertNotEqual(self.glass.read_bytes(), self.before)
                verify.send_signal(number)
                self.assertEqual(verify.wait(60), 1)
            self.assertEqual((self.file.read_text(), self.glass.read_bytes()), ("extra_modes=fast\n", self.before))
