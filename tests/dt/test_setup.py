# SPDX-License-Identifier: GPL-2.0-only
"""epaperctl setup on images. tests/clients has it on a running system."""

import os
import pty
import random
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import devicetree as dt

CONFIG = b"# Saved on Windows\r\ndtoverlay=spi0-0cs\r\n[pi4]\r\narm_boost=1"
BLOCK = b"# Added by epaperctl setup\n[all]\ndtoverlay=epaper\n"
HAT = "--board waveshare-hat-rev2.3"


def overlay_of(options):
    output = dt.scratch_file(".dtbo")
    dt.epaperctl("overlay", "--panel", *options.split(), "-o", output)
    return output.read_bytes()


class Image(unittest.TestCase):
    def setUp(self):
        self.root = Path(tempfile.mkdtemp(dir=dt.SCRATCH))
        self.boot = self.root / "boot/firmware"
        self.config = self.boot / "config.txt"
        self.overlay = self.boot / "overlays/epaper.dtbo"
        self.config.parent.mkdir(parents=True)
        self.config.write_bytes(CONFIG)

    def setup(self, options, status=0, stdin=subprocess.DEVNULL):
        command = [dt.BUILD / "bin/epaperctl", "setup", *options.split(), "--root", self.root]
        # The search for waveform tables begins in the working folder and at home.
        result = subprocess.run(command, stdin=stdin, capture_output=True, text=True, timeout=120, cwd=self.root,
                                env=os.environ | {"HOME": str(self.root)})
        self.assertEqual(result.returncode, status, result.stderr)
        return result.stdout + result.stderr

    def put(self, name, content):
        (self.boot / name).parent.mkdir(parents=True, exist_ok=True)
        (self.boot / name).write_bytes(content)

    def files(self):
        return {str(path.relative_to(self.boot)): path.read_bytes() for path in self.boot.rglob("*") if path.is_file()}

    def assert_overlay(self, panel, board, options=""):
        self.assertEqual(self.overlay.read_bytes(), overlay_of(f"{panel} --board {board} {options}"))


class Setup(Image):
    def test_a_second_run_changes_nothing_and_undo_restores(self):
        said = self.setup("EPD7IN3E")
        self.assertIn("commented out dtoverlay=spi0-0cs", said)
        edited = self.config.read_bytes()
        self.assertTrue(edited.endswith(b"\r\n[all]\r\ndtoverlay=epaper\r\n"))
        self.assertIn("already right", self.setup("epd7in3e"))
        self.assertEqual(self.config.read_bytes(), edited)
        self.assertIn("restored dtoverlay=spi0-0cs", self.setup("--undo"))
        self.assertEqual(self.files(), {"config.txt": CONFIG})
        self.assertIn("nothing to undo", self.setup("--undo"))

    def test_a_product_implies_its_board(self):
        for name, panel, board in (
            ("epd2in13_V4", "gdey0213b74", "waveshare-hat-rev2.3"),
            ("epd2in13bc-yellow", "epd2in13bc-yellow", "waveshare-hat-rev2.3"),
            ("epd7in5_V2_old", "gdew075t7", "waveshare-hat-rev2.3"),
            ("epd7in5b_V2_old", "gdew075z08", "waveshare-hat-rev2.3"),
            ("epd4in2b_V2_old", "epd4in2b-v2-uc8276", "waveshare-hat-rev2.3"),
            ("epd13in3E", "epd13in3e", "waveshare-13.3e-hat"),
            ("waveshare-photopainter", "epd7in3e", "waveshare-photopainter"),
            ("inky-11", "inky-11", "inky-phat"),
            ("inky-26", "inky-22", "inky-impression"),
            ("inky-27", "inky-21", "inky-impression-13.3"),
        ):
            self.setup(name)
            self.assert_overlay(panel, board)

    def test_the_hat_is_not_taken_for_the_photopainter(self):
        self.assertIn("epaperctl setup waveshare-photopainter", self.setup("epd7in3e"))

    def test_it_never_guesses(self):
        self.assertIn("add --board", self.setup("gdey0213b74", 2))
        self.assertIn("name the panel", self.setup("", 2))
        self.assertIn("do not drive", self.setup("epd3in52", 2))
        self.assertIn("two controllers", self.setup("inky-21 --board inky-what", 2))
        self.assertEqual(self.files(), {"config.txt": CONFIG})

    def typed(self, keys):
        keyboard, terminal = pty.openpty()
        self.addCleanup(os.close, keyboard)
        self.addCleanup(os.close, terminal)
        os.write(keyboard, keys)
        return terminal

    def test_a_terminal_is_asked(self):
        self.assertIn("No panel that we drive", self.setup("", stdin=self.typed(b"nonesuch\n2.13 v4 red\n9\n1\n5\n")))
        self.assert_overlay("gdey0213z98", "adafruit-bonnet")

    def test_vcom_is_asked_for_and_belongs_to_one_piece_of_glass(self):
        for options in "it8951-10in3", "it8951-10in3 --vcom -17.8":
            self.assertIn("ribbon", self.setup(options, 2))
        self.assertEqual(self.files(), {"config.txt": CONFIG})
        self.setup("it8951-10in3", stdin=self.typed(b"5\n-1.78V\n"))
        self.setup("--rotation 90")
        self.assert_overlay("it8951-10in3", "waveshare-it8951-hat", "--vcom -1.78 --rotation 90")
        self.assertIn("ribbon", self.setup("it8951-7in8", 2))
        self.setup("it8951-7in8 --vcom -2.06")
        self.assert_overlay("it8951-7in8", "waveshare-it8951-hat", "--vcom -2.06 --rotation 90")

    def test_another_board_gets_the_overlay_and_advice(self):
        self.config.unlink()
        self.assertIn("not a Raspberry Pi", self.setup("inky-22"))
        self.overlay = self.root / "boot/epaper.dtbo"
        self.assert_overlay("inky-22", "inky-impression")
        self.setup("--undo")
        self.assertFalse(self.overlay.exists())
        self.overlay.write_bytes(b"mine")
        self.assertIn("nothing to undo", self.setup("--undo"))
        self.assertIn("settings that no option gives", self.setup("inky-22"))
        self.setup("--undo")
        self.assertEqual(self.overlay.read_bytes(), b"mine")


class Choices(Image):
    def test_it_takes_every_option_of_overlay(self):
        def options(command):
            return set(re.findall(r"^  (?:-\w, *)?(--[\w-]+)", dt.epaperctl(command, "--help"), re.M))

        self.assertEqual(options("overlay") - options("setup"), {"--dtbo", "--output"})

    def test_a_later_run_keeps_what_still_fits(self):
        self.setup("epd2in13_V4 --rotation 90 --busy 5 --source-offset 0")
        self.setup("--speed 2000000")
        self.assert_overlay("epd2in13_V4", "waveshare-hat-rev2.3",
                            "--rotation 90 --busy 5 --source-offset 0 --speed 2000000")
        self.assertIn("Dropping the earlier --source-offset=0", self.setup("epd7in3e --power none"))
        self.assert_overlay("epd7in3e", "waveshare-hat-rev2.3", "--rotation 90 --busy 5 --speed 2000000 --power none")
        self.setup("inky-22")
        self.assert_overlay("inky-22", "inky-impression", "--rotation 90")
        self.setup("--rotation 0")
        self.assert_overlay("inky-22", "inky-impression")
        self.setup("--undo")
        self.setup("", 2)

    def test_the_users_own_overlay_is_kept_and_its_options_carry_over(self):
        for options in (
            f"epd7in3e {HAT} --rotation 90",
            "it8951-6in --board waveshare-it8951-hat --vcom -2.06",
            "epd7in3e --board waveshare-photopainter --busy-unreliable",
            "epd13in3e --board waveshare-13.3e-hat --rotation 180",
            "inky-22 --board inky-impression --busy 5",
            "gdey029t94 --board inky-phat --busy 5 --front-light 12 --read-miso --external-sensor --waveform a/b.bin",
            f"gdey075t7 {HAT} --bus spi3 --pinctrl a,b --gpio gpio3 --dc gpio1:4 --reset 1 --busy 10 --power 3",
            "gdey029t94 --board custom --gpio pio --gpio-cells 3 --dc 71 --reset r_pio:2 --busy expander:1",
            "ssd1677 --width 960 --height 552 --colors black-white-red --y-reversed --board custom --nine-bit "
            "--reset 5 --busy 6 --bus spi1 --cs 1 --cs-gpio 18,17 --pinctrl spi1_gpio16 --thermal-zone a --speed 9",
        ):
            with self.subTest(options):
                self.setUp()
                self.setup("inky-22")
                self.overlay.write_bytes(mine := overlay_of(options))
                said = self.setup("")
                self.assertIn("kept the earlier one", said)
                self.assertNotIn("Warning", said)
                self.assertEqual(self.overlay.read_bytes(), mine)
                self.setup("--rotation 270")
                self.assertNotEqual(self.overlay.read_bytes(), mine)
                self.setup("--undo")
                self.assertEqual(self.files(), {"config.txt": CONFIG, "overlays/epaper.dtbo": mine})


class Firmware(Image):
    def test_the_overlay_goes_where_the_prefixes_say(self):
        for config, present, expected in (
            ("os_prefix=current/\n[tryboot]\nos_prefix=new/", "current/overlays/README", ["current/overlays/"]),
            ("os_prefix=old/", "old/vmlinuz", ["overlays/"]),
            ("os_prefix=a-\noverlay_prefix=ov/", "a-ov/README", ["a-ov/"]),
            ("[none]\noverlay_prefix=no/\n[all]\noverlay_prefix=ov/", "README", ["ov/"]),
            ("[pi5]\nos_prefix=five/", "five/overlays/README", ["five/overlays/", "overlays/"]),
        ):
            with self.subTest(config):
                self.setUp()
                self.put("config.txt", b"include more.txt\n")
                self.put("more.txt", config.encode())
                self.put(present, b"")
                before = self.files()
                self.setup("epd7in3e")
                self.assertCountEqual([name for name in self.files() if name.endswith(".dtbo")],
                                      [prefix + "epaper.dtbo" for prefix in expected])
                self.setup("--undo")
                self.assertEqual(self.files(), before)

    def test_an_overlay_that_a_kernel_update_drops_comes_back(self):
        self.put("config.txt", b"os_prefix=current/\n")
        self.put("current/overlays/README", b"")
        self.overlay = self.boot / "current/overlays/epaper.dtbo"
        self.assertIn("kernel update", self.setup("epd7in3e --rotation 90"))
        self.overlay.unlink()
        self.setup("")
        self.assert_overlay("epd7in3e", "waveshare-hat-rev2.3", "--rotation 90")

    def test_what_cannot_work_is_refused_with_nothing_changed(self):
        for config, status, reason in (
            (b"upstream_kernel=1\n", 8, "--bus spi"),
            (b"dtoverlay=spi0-0cs\ndtoverlay=mipi-dbi-spi\n", 8, "line 2: dtoverlay=mipi-dbi-spi takes spi0.0"),
            ("a=1".encode("utf-16"), 3, "UTF-16"),
            (b"The file you are looking for has moved to /boot/firmware/config.txt", 3, "not mounted"),
        ):
            self.put("config.txt", config)
            self.assertIn(reason, self.setup("epd7in3e", status))
            self.assertEqual(self.files(), {"config.txt": config})
        self.put("config.txt", b"upstream_kernel=1\n")
        self.assertIn("raspi-firmware-custom", self.setup("epd7in3e --bus spi"))

    def test_a_file_is_the_same_by_any_name(self):
        self.put("config.txt", b"include ./config.txt\ninclude /a.txt\ninclude sub/../a.txt\n")
        self.put("a.txt", b"include b.txt\n")
        self.put("b.txt", b"dtoverlay=spi0-0cs\n")
        self.assertIn("b.txt: commented out", self.setup("epd7in3e"))
        self.assertTrue(self.config.read_bytes().endswith(BLOCK))

    def test_links_lead_nowhere_outside_the_root(self):
        outside = Path(tempfile.mkdtemp(dir=dt.SCRATCH))
        (outside / "config.txt").write_bytes(CONFIG)
        for link, target in (
            ("overlays", outside),
            ("epaper-setup.txt", outside / "config.txt"),
            ("config.txt", outside / "config.txt"),
            ("config.txt", f"../../../{outside.name}/config.txt"),
        ):
            self.setUp()
            (self.boot / link).unlink(missing_ok=True)
            (self.boot / link).symlink_to(target)
            self.assertIn("is a link to", self.setup("epd7in3e", 3))
        self.assertEqual([path.read_bytes() for path in outside.iterdir()], [CONFIG])

        self.config.unlink()
        self.config.symlink_to("/real.txt")
        (self.root / "real.txt").write_bytes(b"")
        self.setup("epd7in3e")
        self.assertEqual((self.root / "real.txt").read_bytes(), BLOCK)


class FirstRelease(Image):
    """released/ has the source of the overlays that release 1.1's setup compiled."""

    def as_it_was_left(self, name):
        self.setUp()
        self.put("config.txt", b"# Disabled by epaperctl setup: dtoverlay=spi0-0cs\r\n[pi4]\r\nx=1\r\n# Added by "
                 b"epaperctl setup, which also ended the line above\r\n[all]\r\ndtoverlay=epaper\r\n")
        self.overlay.parent.mkdir()
        dt.run("dtc", "--quiet", "-Idts", "-Odtb", "-o", self.overlay, dt.ROOT / f"tests/dt/released/{name}.dtso")
        return {"config.txt": b"dtoverlay=spi0-0cs\r\n[pi4]\r\nx=1"}

    def test_its_files_are_updated_and_undone(self):
        boards = {"epd7in3e": "waveshare-hat-rev2.3", "epd13in3e": "waveshare-13.3e-hat", "inky-22": "inky-impression"}
        for name, board in boards.items():
            original = self.as_it_was_left(name)
            self.setup("--undo")
            self.assertEqual(self.files(), original)

            self.as_it_was_left(name)
            config = self.config.read_bytes()
            self.setup("--rotation 90")
            self.assert_overlay(name, board, "--rotation 90 --speed 4000000")
            self.assertEqual(self.config.read_bytes(), config)
            self.setup("--undo")
            self.assertEqual(self.files(), original)

    def test_its_copy_of_the_users_overlay_comes_back(self):
        original = self.as_it_was_left("epd7in3e")
        self.put("overlays/epaper.dtbo.before-setup", b"mine")
        self.setup("inky-22")
        self.setup("--undo")
        self.assertEqual(self.files(), original | {"overlays/epaper.dtbo": b"mine"})

    def test_an_overlay_written_over_its_own_is_the_users(self):
        original = self.as_it_was_left("epd7in3e")
        self.overlay.write_bytes(mine := overlay_of(f"epd7in3e {HAT} --rotation 90"))
        self.setup("--undo")
        self.assertEqual(self.files(), original | {"overlays/epaper.dtbo": mine})

    def test_an_overlay_in_the_wrong_folder_is_moved(self):
        self.as_it_was_left("epd7in3e")
        self.put("config.txt", b"overlay_prefix=ov/\n" + BLOCK)
        self.setup("")
        self.assertEqual([name for name in self.files() if ".dtbo" in name], ["ov/epaper.dtbo"])


class AnySequence(Image):
    EDITS = (b"[pi4]", b"[none]", b"[all]", b"dtoverlay=spi0-0cs", b"dtoverlay=epaper", b"dtoverlay=epaper2",
             b"dtparam=spi=off", b"dtparam=audio=on", b"include more.txt", b"dtoverlay=spi0-2cs,cs0_pin=5")

    def lines(self, name="config.txt"):
        """A reading of the files that shares nothing with setup's."""
        for line in (self.boot / name).read_bytes().decode().splitlines():
            line = line.partition("#")[0].strip()
            yield from self.lines("more.txt") if line == "include more.txt" else [line]

    def effective(self):
        section = "[all]"
        for line in self.lines():
            section = line if line.startswith("[") else section
            if section != "[none]":
                yield section, line

    def edit(self, dice):
        path = self.boot / dice.choice(["config.txt", "config.txt", "more.txt"])
        lines = path.read_bytes().splitlines()
        taken = lines.pop(dice.randrange(len(lines))) if lines and dice.random() < 0.6 else dice.choice(self.EDITS)
        changed = dice.choice([[], [taken], [taken], [taken, taken], [b"#" + taken], [taken + b" # why"]])
        at = dice.randint(0, len(lines))
        if not (path.name == "more.txt" and b"include" in taken):
            lines[at:at] = changed
        ending = dice.choice([b"\n", b"\n", b"\r\n"])
        path.write_bytes(ending.join(lines) + dice.choice([ending, ending, b""]))

    def test_setup_edit_and_undo_leave_one_working_line_or_none(self):
        seed = int(os.environ.get("EPAPER_SEED", 1))
        wanted = {angle: overlay_of(f"epd7in3e {HAT} --rotation {angle}") for angle in (0, 90)}
        for number in range(seed, seed + 40):
            with self.subTest(seed=number):
                self.play(random.Random(number), wanted)

    def play(self, dice, wanted):
        self.setUp()
        self.put("config.txt", b"include more.txt\n" + CONFIG)
        self.put("more.txt", b"")
        mine, before, own_lines = [], None, None
        for step in range(12):
            action = dice.choice(["setup", "setup", "edit", "edit", "edit", "undo", "overlay"])
            if action == "edit":
                self.edit(dice)
                before = None
            elif action == "overlay":
                mine.append(b"mine %d" % step)
                self.put("overlays/epaper.dtbo", mine[-1])
                before = None
            elif action == "setup":
                if own_lines is None:
                    marked = any(b"epaperctl" in content for content in self.files().values())
                    before, own_lines = None if marked else self.files(), self.config_text().count(b"=epaper")
                angle = dice.choice([0, 90])
                self.setup(f"epd7in3e --rotation {angle}")
                self.assert_working(wanted[angle])
                self.assertTrue(not mine or mine[-1] in self.files().values())
            else:
                self.setup("--undo")
                self.assertNotIn("epaper-setup.txt", self.files())
                self.assertEqual(self.files().get("overlays/epaper.dtbo"), mine[-1] if mine else None)
                if own_lines == 0:
                    self.assertNotIn("dtoverlay=epaper", self.lines())
                if before:
                    self.assertEqual(self.files(), before)
                own_lines = None

    def config_text(self):
        return self.config.read_bytes() + (self.boot / "more.txt").read_bytes()

    def assert_working(self, overlay):
        effective = list(self.effective())
        self.assertEqual([section for section, line in effective if line == "dtoverlay=epaper"], ["[all]"])
        lines = [line for _, line in effective]
        self.assertEqual([line for line in lines if "spi0-" in line], [])
        self.assertNotIn("dtparam=spi=off", lines[lines.index("dtoverlay=epaper"):])
        self.assertEqual(self.overlay.read_bytes(), overlay)

    @unittest.skipUnless(shutil.which("strace"), "strace is not installed")
    def test_a_run_that_is_killed_at_any_step_can_be_undone(self):
        kills = 0
        for mine in ({}, {"overlays/epaper.dtbo": overlay_of(f"epd7in3e {HAT}")}):
            original = {"config.txt": b"dtoverlay=epaper\ninclude a\n", "a": b"dtoverlay=spi0-0cs\n"} | mine
            for earlier, killed, later in (([], "inky-22", []), ([], "inky-22", ["inky-20"]),
                                           (["inky-20"], "inky-22", []), (["inky-20"], "--undo", [])):
                for step in range(1, 20):
                    self.setUp()
                    for name, content in original.items():
                        self.put(name, content)
                    for options in earlier:
                        self.setup(options)
                    strace = ["strace", "-o/dev/null", f"-einject=/^rename:signal=KILL:when={step}"]
                    command = [*strace, dt.BUILD / "bin/epaperctl", "setup", killed, "--root", self.root]
                    if subprocess.run(command, stdout=subprocess.DEVNULL).returncode == 0:
                        break
                    kills += 1
                    for options in [*later, "--undo"]:
                        self.setup(options)
                    self.assertEqual(self.files(), original, (killed, step))
        self.assertGreater(kills, 20)
