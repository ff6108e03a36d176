# SPDX-License-Identifier: GPL-2.0-only
"""What an open panel survives: a rebind, a fork, and a container."""

import os
import random
import select
import signal
import subprocess
from pathlib import Path

import epaper_drm
from case import GlassCase
from panel import PATIENCE_S, Panel
from PIL import Image

SMALL = "gdey0154d67"
DRIVER = Path("/sys/bus/spi/drivers/epaper")
CONTAINER = ("unshare", "--mount", "sh", "-ec")
READ_ONLY = "mount -o remount,bind,ro /sys; "


def plain(colour):
    return Image.new("RGB", (200, 200), colour)


def marked(number):
    picture = plain("white")
    picture.paste("black", (0, 0, 8 + number, 8))
    return picture


class Handles(GlassCase):
    def setUp(self):
        super().setUp()
        self.attach(SMALL)
        self.paper = self.enterContext(epaper_drm.open(self.panel.spi))

    def second_panel(self):
        other = Panel(SMALL)
        self.addCleanup(other.sim, "detach")
        return other

    def test_a_handle_keeps_to_its_panel_through_rebinds(self):
        other = self.second_panel()
        untouched = other.glass()
        watch = self.paper.fileno()
        chance = random.Random(int(os.environ.get("EPAPER_SEED", "1")))
        order = [self.panel, other]
        for number, holding in enumerate((False, True, chance.random() < 0.5)):
            self.paper.show(marked(2 * number), block=not holding)
            for panel in chance.sample(order, 2):
                (DRIVER / "unbind").write_text(panel.spi)
            # Each takes the other's node.
            order.reverse()
            (DRIVER / "bind").write_text(order[0].spi)
            if order[0] is other:
                for action in (self.paper.clear, self.paper.wait, lambda: self.paper.state,
                               lambda: self.paper.get("device"), lambda: self.paper.set("refresh", "full")):
                    self.assertRaises(epaper_drm.NoPanelError, action)
            (DRIVER / "bind").write_text(order[1].spi)
            if holding:
                self.assertRaisesRegex(epaper_drm.NoPanelError, "may lack the picture", self.paper.wait)

            self.paper.show(marked(2 * number + 1), block=False)
            while not self.paper.wait(0):
                self.assertEqual(select.select([watch], [], [], PATIENCE_S)[0], [watch])
            self.assertEqual(self.paper.get("device"), f"/dev/dri/{self.panel.card}")
            self.assert_glass(marked(2 * number + 1))
        self.assertEqual((other.glass(), other.refreshes()), (untouched, []))

    def test_a_handle_refuses_another_panel_in_its_place(self):
        self.panel.sim("detach")
        self.assertEqual(Panel("gdeh0154d67").spi, self.panel.spi)
        for action in (self.paper.clear, lambda: self.paper.set("border", "black")):
            self.assertRaises(epaper_drm.NoPanelError, action)
        self.assertEqual(self.panel.refreshes(), [])

    def fork(self, action):
        """Returns a child that has done the action, and lives on."""
        done, says = os.pipe()
        if not (pid := os.fork()):
            try:
                action()
                os.write(says, b"!")
                signal.pause()
            finally:
                os._exit(1)
        self.addCleanup(os.waitpid, pid, 0)
        self.addCleanup(os.kill, pid, signal.SIGKILL)
        os.close(says)
        with open(done, "rb", buffering=0) as pipe:
            self.assertEqual(pipe.read(1), b"!")
        return pid

    def test_a_child_neither_holds_the_display_nor_takes_it_away(self):
        def is_refused():
            self.assertRaises(epaper_drm.BusyError, self.paper.clear, wait=0)

        for number, action in enumerate((lambda: None, self.paper.close, self.paper.wait, is_refused)):
            self.paper.show(marked(number), block=False)
            self.fork(action)
            with epaper_drm.open(self.panel.spi) as rival:
                self.assertRaises(epaper_drm.BusyError, rival.clear, wait=0)
                self.paper.wait()
                self.assert_glass(marked(number))
                rival.clear(wait=0)
        self.fork(lambda: self.paper.show(marked(9)))
        self.assert_glass(marked(9))

    def test_a_killed_holders_child_does_not_hold_the_display(self):
        ends, held = os.pipe()
        self.addCleanup(os.close, held)

        def hold_and_fork():
            self.paper.show(marked(1), block=False)
            if not os.fork():
                os.close(held)
                os.read(ends, 1)
                os._exit(0)

        holder = self.fork(hold_and_fork)
        os.close(ends)
        os.kill(holder, signal.SIGKILL)
        self.paper.show(marked(2), wait=20)
        self.assert_glass(marked(2))

    def contained(self, script):
        return subprocess.run([*CONTAINER, script], capture_output=True, text=True, timeout=PATIENCE_S)

    def test_a_container_has_one_node_and_cannot_write_to_sysfs(self):
        other = self.second_panel()
        enter = (READ_ONLY + f"cp -a /dev/dri/{self.panel.card} /dev/node; mount -t tmpfs none /dev/dri; "
                 f"mv /dev/node /dev/dri/{self.panel.card}; ")
        for options, ink in (("--colour black", "black"), ("", "white"), ("--deep --cycles 1 --colour black", "black")):
            done = self.contained(f"{enter} epaperctl clear {options}")
            self.assertEqual((done.returncode, done.stderr), (0, ""))
            self.assert_glass(plain(ink))

        for command in ("pattern ruler --refresh full", "set border black"):
            done = self.contained(f"{enter} epaperctl {command}")
            self.assertEqual(done.returncode, 5)
            folder = done.stderr.split(" mount ")[1].split()[0]
        self.assert_glass(plain("black"))
        advised = f"mount --bind {folder} {folder}; mount -o remount,bind,rw {folder}; "
        self.assertEqual(self.contained(f"{enter} {advised} epaperctl pattern ruler --refresh full").returncode, 0)
        self.assertEqual(self.panel.refreshes()[-1], "full")

        # The other panel's node, under this one's name.
        done = self.contained(f"mount --bind /dev/dri/{other.card} /dev/dri/{self.panel.card}; "
                              f"epaperctl clear --device {self.panel.spi}")
        self.assertEqual((done.returncode, other.refreshes()), (4, []))

    def test_the_group_video_can_clear_without_the_udev_rule(self):
        os.chmod(f"/dev/dri/{self.panel.card}", 0o666)

        def clear():
            os.setuid(65534)
            self.paper.clear("black")

        self.fork(clear)
        self.assert_glass(plain("black"))
