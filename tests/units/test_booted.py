# SPDX-License-Identifier: GPL-2.0-only
"""The kiosk under systemd, started by the manual's commands."""

import os
import signal
import time
from pathlib import Path
from unittest import mock

from PIL import Image

import pictures
from case import RESULTS, GlassCase
from manual import example
from panel import run
from server import Server
from uinput import Keyboard, Mouse, Touch

KIOSK = "epaper-kiosk@pi"
FORM = "COMMAND=/usr/local/bin/form.py\n"
# Longer than the pause that cleaning waits for
LONG_PAUSE_S = 11
KEY_X = 45


def setUpModule():
    RESULTS.mkdir(parents=True, exist_ok=True)
    run("cp", "-r", f"{os.environ['EPAPER_BUILD']}/units/usr", "/")
    run("cp", "form.py", "/usr/local/bin")
    run("install", "-D", "-t", "/etc/epaper", *Path("/usr/local/share/epaper/settings").iterdir())
    run("useradd", "--create-home", "pi")
    run("udevadm", "control", "--reload")


def active_terminal():
    return Path("/sys/class/tty/tty0/active").read_text().strip()


class BootedCase(GlassCase):
    def begin(self, panel):
        self.attach(panel)
        run("udevadm", "settle")
        self.panel.ctl("pattern", "ruler")
        self.panel.sim("clear")

    def switch_on(self, unit, page, heading, settings=None):
        Path("/etc/epaper", unit.split("-")[1].split("@")[0] + ".conf").write_text(
            settings or example(page, heading, "ini"))
        self.addCleanup(self.switch_off, unit)
        count = self.panel.sysfs / "epaper/refresh_count"
        before = count.read_text()
        run("bash", "-ec", 'USER=pi; sudo() { "$@"; }\n' + example(page, heading, "sh"))
        self.wait_for(lambda: count.read_text() != before, "picture")

    def switch_off(self, unit):
        run("systemctl", "stop", unit)
        (RESULTS / f"{self.id()}.log").write_text(run("journalctl", "--unit", unit) + str(self.panel.refreshes()))

    def processes(self, unit):
        group = run("systemctl", "show", "--value", "--property=ControlGroup", unit).strip()
        return [Path("/proc", pid) for pid in Path(f"/sys/fs/cgroup{group}/cgroup.procs").read_text().split()]

    def assert_not_root(self, unit):
        self.assertNotIn("Uid:\t0\t", "".join((process / "status").read_text() for process in self.processes(unit)))


class Kiosk(BootedCase):
    def start_kiosk(self, settings=None):
        self.switch_on(KIOSK, "desktops.md", "A kiosk", settings)
        glass = self.panel.glass()
        self.keep_glass(self._testMethodName)
        self.assertGreater(pictures.white_share(glass, (0, 0, *glass.size)), 0.5)
        self.assertGreater(1 - pictures.white_share(glass, (0, 0, *glass.size)), 0.005)

    def assert_comes_to_rest(self):
        """The window in one flash, at most two touch-ups, and then nothing."""
        time.sleep(LONG_PAUSE_S / 2)
        self.assertLessEqual(len(self.panel.refreshes()), 3)
        self.assert_no_refresh(lambda: time.sleep(LONG_PAUSE_S))
        self.keep_glass(self._testMethodName)

    def check_touch(self, touch):
        """Both the sensor and the simulator know only the glass's own axes."""
        before = self.panel.glass()
        # On the form's bare part, and off every axis of symmetry
        across, down = 0.3, 0.85
        rotation = int((self.panel.sysfs / "epaper/rotation").read_text())
        for _ in range(rotation // 90):
            across, down = 1 - down, across
        x, y = int(across * before.width), int(down * before.height)
        touch.tap(x, y)
        self.wait_for(lambda: self.panel.glass().getpixel((x, y)) == (0, 0, 0), "mark under the finger")
        changed = pictures.changes(before, self.panel.glass()).crop((x - 40, y - 40, x + 40, y + 40))
        left, top, right, bottom = changed.getbbox()
        self.assertAlmostEqual((left + right) / 2, 40, delta=2)
        self.assertAlmostEqual((top + bottom) / 2, 40, delta=2)

    def form_with_touch(self, panel):
        self.begin(panel)
        touch = self.enterContext(Touch(self.panel.glass().size))
        self.start_kiosk(FORM)
        return touch

    def test_gtk(self):
        self.begin("gdeq0426t82")
        self.start_kiosk()
        self.assert_comes_to_rest()
        self.assert_not_root(KIOSK)
        self.assert_no_refresh(lambda: run("systemctl", "stop", KIOSK))
        for setting in "full_refresh_pause_ms", "hold_black":
            self.assertEqual((self.panel.sysfs / "epaper" / setting).read_text(), "0\n")

    def test_qt(self):
        keyboard = self.enterContext(Keyboard())
        touch = self.form_with_touch("gdeq0426t82")
        self.assert_comes_to_rest()
        with self.subTest("touch"):
            self.check_touch(touch)
        with self.subTest("keys reach the program, and no login prompt"):
            self.changed_by(lambda: keyboard.press(KEY_X))
            self.assertEqual(active_terminal(), "tty63")
        with self.subTest("the window outlasts its program"):
            form = next(process for process in self.processes(KIOSK) if b"form" in (process / "cmdline").read_bytes())
            self.assert_no_refresh(lambda: (os.kill(int(form.name), signal.SIGKILL), self.wait_for(
                lambda: run("systemctl", "show", "--value", "--property=SubState", KIOSK) == "auto-restart\n", "end")))
        run("systemctl", "stop", KIOSK)
        self.assertEqual((touch.seat(), active_terminal()), ("seat0", "tty1"))

    def changed_by(self, action):
        before = self.panel.glass()
        action()
        self.wait_for(lambda: self.panel.glass() != before, "change")

    def test_three_inks_at_90(self):
        touch = self.form_with_touch("gdey075z08,rotation=90")
        self.assert_comes_to_rest()
        self.check_touch(touch)

    def test_six_inks_at_180(self):
        touch = self.form_with_touch("epd7in3e,rotation=180")
        self.assert_comes_to_rest()
        self.check_touch(touch)

    def test_beside_a_monitor_at_270(self):
        self.begin("gdey042t81,rotation=270")
        self.pretend_monitor()
        keyboard = self.enterContext(Keyboard())
        touch = self.enterContext(Touch(pictures.SIZE))
        mouse = self.enterContext(Mouse())
        self.start_kiosk(FORM + "INPUT=Mouse|* touch")
        self.check_touch(touch)
        self.assertEqual((touch.seat(), keyboard.seat(), active_terminal()), ("seat-epaper", "seat0", "tty1"))
        with self.subTest("a pointer does not flash until it rests"):
            self.panel.sim("clear")
            self.wait_for(lambda: mouse.move(6, 6) or len(self.panel.refreshes()) > 7, "moving pointer")
            self.assertEqual(set(self.panel.refreshes()), {"partial"})
            self.wait_for(lambda: "full" in self.panel.refreshes(), "cleaning")
        with self.subTest("ghosts can be cleared"):
            self.panel.glass()
            self.panel.sim("clear")
            run("bash", "-ec", example("desktops.md", "Clearing ghosts", "sh"))
            self.assertEqual(self.panel.refreshes(), ["full"])

    def pretend_monitor(self):
        """The guest has no other display, so only its connector is made up."""
        folder = Path("/run/drm")
        (folder / "card9-HDMI-A-1").mkdir(parents=True)
        (folder / "card9-HDMI-A-1/status").write_text("connected\n")
        for entry in Path("/sys/class/drm").iterdir():
            (folder / entry.name).symlink_to(entry.resolve())
        run("mount", "--bind", folder, "/sys/class/drm")
        self.addCleanup(run, "umount", "--lazy", "/sys/class/drm")


class Fbdev(BootedCase):
    def test_qt(self):
        self.begin("gdey042t81")
        command = example("desktops.md", "Qt on the fbdev", "sh").replace("./program", "/usr/local/bin/form.py")
        self.start("setpriv", "--reuid=pi", "--regid=pi", "--groups=video", "--reset-env", "bash", "-c",
                   "exec env " + command.replace("fb0", self.panel.fb))
        self.wait_for(self.panel.refreshes, "window")
        self.keep_glass("qt-fbdev")
        self.assertGreater(pictures.white_share(self.panel.glass(), (0, 0, *pictures.SIZE)), 0.5)


class Chromium(BootedCase):
    def setUp(self):
        super().setUp()
        # Under emulation it takes minutes to start.
        self.enterContext(mock.patch("case.PATIENCE_S", 900))
        self.begin("gdey042t81")
        self.page = Image.new("RGB", pictures.SIZE, "white")
        self.page.paste("black", (0, 0, 200, 300))
        Path("/etc/chromium.d/offline").write_text('CHROMIUM_FLAGS="$CHROMIUM_FLAGS --disable-background-networking"')

    def test_kiosk(self):
        self.enterContext(Server(8000))
        self.switch_on(KIOSK, "desktops.md", "A kiosk", example("desktops.md", "A browser", "ini"))
        self.wait_for_glass(self.page)
