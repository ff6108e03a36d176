# SPDX-License-Identifier: GPL-2.0-only
"""A photo frame, a dashboard and saved settings on the driver. userspace/python/tests has the rest, on previews."""

import os
import subprocess
import tempfile
from pathlib import Path
from unittest import mock

import epaper_drm
import pictures
import udev
from case import PANEL, GlassCase
from epaper_drm.waveshare import epd2in7_V2
from panel import PATIENCE_S, run

DRIVER = Path("/sys/bus/spi/drivers/epaper")


class JobCase(GlassCase):
    def setUp(self):
        super().setUp()
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(dir="/run")))
        self.folder.chmod(0o777)
        self.cards = {name: pictures.card(name) for name in "AB"}
        (self.folder / "in").mkdir()
        for name, card in self.cards.items():
            card.save(self.folder / "in" / name, "PNG")
        self.a, self.b = (self.folder / "in" / name for name in "AB")

    def rebind(self):
        """As after a power cut, the driver no longer knows the picture."""
        for action in "unbind", "bind":
            (DRIVER / action).write_text(self.panel.spi)

    def get(self, name):
        return (self.panel.sysfs / "epaper" / name).read_text().strip()


class Drawing(JobCase):
    def sent(self, *arguments):
        before = len(self.panel.refreshes())
        self.panel.ctl("show", "--if-changed", *arguments)
        return len(self.panel.refreshes()) > before

    def test_if_changed_goes_by_the_frame_and_then_by_a_fresh_digest(self):
        self.attach()
        digest = Path(f"/var/lib/epaper/{PANEL}@{self.panel.spi}.shown")
        self.panel.ctl("show", self.a)
        self.assertFalse(self.sent(self.a, "--refresh", "full"))
        Path("/dev", self.panel.fb).write_bytes(pictures.to_xrgb(self.cards["B"], self.panel.fb_pitch))
        self.assert_glass(self.cards["B"])
        self.assertTrue(self.sent(self.a))

        self.rebind()
        self.assertFalse(self.sent(self.a))
        self.assertRaisesRegex(AssertionError, "with 8: .*nothing has been drawn", self.panel.ctl,
                               "show", self.a, "--region", "0,0,9,9")
        os.utime(digest, (0, digest.stat().st_mtime - 86400))
        self.assertTrue(self.sent(self.a))
        self.rebind()
        self.assertFalse(self.sent(self.a))
        self.panel.ctl("clear")
        self.rebind()
        self.assertTrue(self.sent(self.a))
        self.assert_glass(self.cards["A"])

    def test_a_handle_notices_what_was_drawn_between_its_regions(self):
        self.attach()
        with epaper_drm.open(self.panel.spi) as paper:
            paper.show(self.a)
            # The count of refreshes is then 1 again.
            self.rebind()
            for name, x in ("B", 3), (None, 50), ("A", 90):
                if name:
                    expected = self.cards[name].copy()
                    self.panel.ctl("show", self.folder / "in" / name)
                paper.clear("black", region=(x, 250, 21, 9))
                expected.paste("black", (x, 250, x + 21, 259))
                self.assert_glass(expected)

    def test_a_sellers_window_keeps_another_programs_picture(self):
        self.attach("gdey027t91")
        self.panel.ctl("pattern", "ruler")
        expected = self.panel.glass()
        epd = epd2in7_V2.EPD()
        epd.display_Partial(bytes(176 // 8 * 264), 8, 20, 64, 50)
        expected.paste("black", (8, 20, 64, 50))
        self.assert_glass(expected)
        self.assertEqual(self.panel.refreshes(), ["full", "partial"])
        self.panel.ctl("clear", "--wait", "0")

    def test_a_failed_picture_does_not_count_as_shown(self):
        self.attach()
        self.panel.ctl("show", "--if-changed", self.folder / "in")
        self.panel.sim("fault", "busy-absent")
        self.assertRaisesRegex(AssertionError, "with 7", self.panel.ctl, "show", "--if-changed", self.folder / "in")
        self.assertEqual(list(Path("/var/lib/epaper").glob(f"*{self.panel.spi}.shown")), [])
        (DRIVER / "unbind").write_text(self.panel.spi)
        self.panel.sim("fault", "none")
        (DRIVER / "bind").write_text(self.panel.spi)
        self.assertEqual(self.panel.ctl("show", "--if-changed", self.folder / "in"), f"{self.b}\n")
        self.assert_glass(self.cards["B"])


class Verify(JobCase):
    def start_verify(self, panel):
        self.attach(panel)
        self.file = self.folder / f"{panel.split(',')[0]}@{self.panel.spi}.conf"
        return self.enterContext(subprocess.Popen(
            ["timeout", str(3 * PATIENCE_S), "epaperctl", "verify", "--device", self.panel.spi], text=True, bufsize=1,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=os.environ | {"EPAPER_SETTINGS": str(self.folder)}))

    def test_a_mode_that_ends_in_a_fault_does_not_work(self):
        verify = self.start_verify("gdey075t7")
        self.panel.ctl("set", "autosuspend_delay_ms", "-1")
        verify.stdin.write("y\n")
        said = ""
        while "F read correctly" not in said:
            said += verify.stdout.read(1) or self.fail(said)
        self.panel.glass()
        self.panel.sim("fault", "spi-error,nth=1")
        self.assertIn("The mode partial failed", verify.communicate("y\ny\ny\nn\n")[0])
        self.assertEqual(self.file.read_text(),
                         "extra_modes=fast\nverified=inks:y edges:y partial:fault fast:y grey:n\n")
        self.rebind()  # for the count of errors

    def test_an_it8951_need_not_have_gl16(self):
        self.assertNotIn("should work", self.start_verify("it8951-9in7,lut=M641").communicate("y\n" * 5)[0])
        self.assertIn("partial:y fast:absent grey:y", self.file.read_text())


class WithUdev(JobCase):
    def setUp(self):
        super().setUp()
        for layer in "upper", "work":
            (self.folder / layer).mkdir()
        run("mount", "-t", "overlay", "-o", f"lowerdir=/etc,upperdir={self.folder}/upper,workdir={self.folder}/work",
            "overlay", "/etc")
        self.addCleanup(run, "umount", "--lazy", "/etc")
        self.enterContext(udev.running())

    def as_user(self, *arguments):
        with mock.patch.dict(os.environ, HOME=str(self.folder)):
            return run(*udev.AS_VIDEO, "epaperctl", *arguments, "--device", self.panel.spi)

    def test_a_user_keeps_a_place_and_ticks_on_another_programs_picture(self):
        self.attach()
        udev.settle()
        self.assertEqual([self.as_user("show", self.folder / "in") for _ in "AB"], [f"{self.a}\n", f"{self.b}\n"])
        self.assertTrue(any(self.folder.glob(".local/state/epaper/*.folder-*")))
        self.assertRaisesRegex(AssertionError, "(?s)with 5: .*sudo", self.as_user, "set", "--save", "border", "black")
        self.assertEqual(self.get("border"), "white")

        expected = pictures.card("fbdev")
        Path("/dev", self.panel.fb).write_bytes(pictures.to_xrgb(expected, self.panel.fb_pitch))
        self.assert_glass(expected)
        before = len(self.panel.refreshes())
        for x in 13, 201, 201:
            self.cards["A"].crop((0, 0, 37, 21)).save(self.folder / "part.png")
            self.as_user("show", self.folder / "part.png", "--region", f"{x},141", "--if-changed")
            expected.paste(self.cards["A"].crop((0, 0, 37, 21)), (x, 141))
        self.assert_glass(expected)
        self.assertEqual(self.panel.refreshes()[before:], ["partial"] * 2)

    def test_what_verify_and_set_save_comes_back_at_a_bind_and_at_boot(self):
        self.attach("gdey075t7")
        self.panel.ctl("pattern", "ruler")
        ruler = self.panel.glass()
        subprocess.run(["epaperctl", "verify", "--device", self.panel.spi], input=b"y\ny\ny\nn\nn\n", check=True,
                       stdout=subprocess.DEVNULL, timeout=PATIENCE_S)
        self.assertEqual(self.panel.refreshes()[1:], ["full"] * 2 + ["partial"] * 3 + ["full", "fast", "grey", "full"])
        self.assertEqual(self.get("extra_modes"), "partial")
        self.assert_glass(ruler)
        self.assertIn("verified=inks:y edges:y partial:y fast:n grey:n", run("epaperctl", "report"))

        file = Path(f"/etc/epaper/panels/gdey075t7@{self.panel.spi}.conf")
        file.write_text("border=red\nnonsense\n" + file.read_text())
        self.panel.ctl("set", "--save", "full_refresh_after", "20")
        self.rebind()
        udev.settle()
        self.assertEqual([self.get("extra_modes"), self.get("full_refresh_after")], ["partial", "20"])
        self.panel.set("full_refresh_after", "1")
        # The event that udev replays at boot
        (self.panel.sysfs / "uevent").write_text("add")
        udev.settle()
        self.assertEqual(self.get("full_refresh_after"), "20")
