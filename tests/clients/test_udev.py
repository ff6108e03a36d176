# SPDX-License-Identifier: GPL-2.0-only
"""The packaged udev rules."""

import os
import shutil
import stat
from pathlib import Path

import pictures
import udev
from case import PANEL, GlassCase
from panel import Panel, run

MAX_NR_CONSOLES = 63


class UdevCase(GlassCase):
    def setUp(self):
        super().setUp()
        self.enterContext(udev.running())


class Monitor(UdevCase):
    """The kernel's virtual framebuffer stands in for HDMI."""

    def plug(self):
        module = next(Path(os.environ["EPAPER_KERNEL_FOLDER"], "modules").glob("**/vfb.ko*"))
        run("insmod", module, "vfb_enable=1")
        self.addCleanup(self.unplug)
        udev.settle()

    def plug_later(self):
        self.plug()
        # fbcon remembers each terminal's last move, and would give it to the next test's monitor unasked.
        for terminal in range(1, MAX_NR_CONSOLES + 1):
            self.addCleanup(self.panel.take_console, terminal)

    def unplug(self):
        for binding in Path("/sys/class/vtconsole").glob("vtcon[1-9]/bind"):
            binding.write_text("0")
        run("rmmod", "vfb")

    def assert_console_on(self, number):
        self.assertEqual([self.panel.console_fb(terminal) for terminal in (1, 2)], [number] * 2)

    def test_1_the_monitor_comes_first(self):
        self.plug()
        self.attach()
        udev.settle()
        self.assert_console_on(0)
        self.assertEqual(self.panel.fb, "fb1")

    def test_2_the_monitor_comes_later(self):
        self.attach()
        self.assertTrue(self.panel.has_console())
        self.plug_later()
        self.assert_console_on(1)
        self.assertEqual(self.panel.refreshes(), [])

    def test_3_after_console_off(self):
        self.attach()
        self.panel.ctl("console", "on")
        self.panel.ctl("console", "off")
        self.plug_later()
        self.assert_console_on(1)

    def test_4_a_console_that_was_asked_for_stays(self):
        self.attach()
        self.panel.ctl("console", "on")
        self.plug_later()
        self.assert_console_on(0)


class Settings(GlassCase):
    """The group video gains the panel's settings, and nobody else anything."""

    def assert_only_video_has_them(self):
        udev.settle()
        for name in "epaper/full_refresh_after", "power/autosuspend_delay_ms":
            file = self.panel.sysfs / name
            run(*udev.AS_VIDEO, "sh", "-c", 'echo 7 >"$0"', file)
            with self.assertRaisesRegex(AssertionError, "Permission denied"):
                run(*udev.AS_NOBODY, "sh", "-c", 'echo 8 >"$0"', file)
            self.assertEqual(file.read_text(), "7\n")

        for name, group, mode in (("epaper/refresh", "video", 0o220), ("epaper/state", "root", 0o444),
                                  ("epaper/frame", "video", 0o440), ("power/control", "root", 0o644)):
            file = self.panel.sysfs / name
            self.assertEqual((file.group(), stat.S_IMODE(file.stat().st_mode)), (group, mode), name)

    def test_of_panels_bound_before_and_after_udev_starts(self):
        self.attach()
        with udev.running():
            with self.subTest("before"):
                # The event that udev replays at boot
                (self.panel.sysfs / "uevent").write_text("add")
                self.assert_only_video_has_them()
            with self.subTest("after"):
                self.attach()
                self.assert_only_video_has_them()

    def test_a_rule_of_the_users_own_keeps_a_setting(self):
        with udev.running():
            (udev.RULES / "61-epaper-settings.rules").write_text(
                'ACTION=="add|bind", SUBSYSTEM=="spi", DRIVER=="epaper", ATTR{epaper/full_refresh_after}="20"\n')
            udev.admin("control", "--reload")
            self.attach()
            udev.settle()
        self.assertEqual((self.panel.sysfs / "epaper/full_refresh_after").read_text(), "20\n")


class Seat(UdevCase):
    def test_a_member_of_video_writes_the_fbdev(self):
        self.attach()
        udev.settle()
        picture = pictures.card("video")
        Path("/run/picture.xrgb").write_bytes(pictures.to_xrgb(picture, self.panel.fb_pitch))
        run(*udev.AS_VIDEO, "cp", "/run/picture.xrgb", f"/dev/{self.panel.fb}")
        self.assert_glass(picture)

    def test_the_desktop_takes_only_a_panel_that_it_is_given(self):
        self.attach()
        for node in f"/dev/dri/{self.panel.card}", f"/dev/{self.panel.fb}":
            # Plymouth takes whatever has "seat" here, and logind makes a seat of "master-of-seat".
            self.assertEqual(udev.properties(node)["TAGS"], ":seat-epaper:")

        run("ln", "-s", "/dev/null", "/etc/udev/rules.d/72-epaper-seat.rules")
        udev.admin("control", "--reload")
        given = Panel(PANEL)
        self.addCleanup(given.sim, "detach")
        self.assertIn(":seat:", udev.properties(f"/dev/dri/{given.card}")["TAGS"])

        self.start_sway()
        self.wait_for(given.refreshes, "desktop on the second panel")
        self.assertEqual(self.panel.refreshes(), [])
        picture = pictures.card("Not sway")
        picture.save("/run/shown.png")
        self.panel.ctl("show", "/run/shown.png")
        self.assert_glass(picture)

    def start_sway(self):
        self.start("seatd", "-g", "video", SEATD_VTBOUND="0")
        self.wait_for(Path("/run/seatd.sock").exists, "seatd")
        home = Path("/run/sway")
        home.mkdir(0o700)
        shutil.chown(home, "nobody")
        (home / "config").write_text("xwayland disable\nswaybg_command -\n")
        sway = self.start(*udev.AS_VIDEO, "sway", "--verbose", "--config", home / "config", HOME=str(home),
                          XDG_RUNTIME_DIR=str(home), WLR_RENDERER="pixman", WLR_LIBINPUT_NO_DEVICES="1")
        # It sets the mode seconds earlier, and forgets a SIGTERM that comes in between.
        self.wait_for(lambda: "Running compositor" in sway.log.read_text(), "main loop of sway")
