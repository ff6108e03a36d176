# SPDX-License-Identifier: LGPL-2.1-or-later
"""A child of fork() can make pictures, whatever its parent has done or is in the middle of."""

import os
import signal
import subprocess
import sys
import threading
import time
import unittest

import epaper_drm

FORKS = 12
PATIENCE_S = 60
RAMP = bytes(range(256)) * 8
BMP = (b"BM" + bytes(8) + b"\x36\0\0\0\x28\0\0\0\x20\0\0\0\x10\0\0\0\1\0\x18" + bytes(25)) + RAMP
SVG = b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="5" fill="teal"/></svg>'
JOBS = {
    "bmp": lambda panel, _: panel.show(BMP),
    "svg": lambda panel, _: panel.show(SVG),
    "vips": lambda panel, _: panel.show(b"P5 64 32 255\n" + RAMP),
    # Another font makes Pango search again.
    "text": lambda panel, font: panel.text("Back at 3", font=font),
}


def fork_during(job):
    """Runs in a new process, where nothing is loaded and no table is filled yet."""
    panel = epaper_drm.preview("epd1in54g", os.devnull)
    worker = threading.Thread(target=job, args=(panel, "serif"))
    gate, opener = os.pipe()
    children = []

    def fork():
        if not (pid := os.fork()):
            os.close(opener)
            os.read(gate, 1)
            signal.alarm(PATIENCE_S)
            job(panel, "monospace")
            os._exit(0)
        children.append(pid)

    worker.start()
    while worker.is_alive() and len(children) < FORKS:
        fork()
        time.sleep(0.002)
    worker.join()
    job(panel, "sans")
    fork()
    os.close(opener)
    return [os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]) for pid in children]


class Fork(unittest.TestCase):
    def test_no_child_hangs(self):
        for name in JOBS:
            with self.subTest(name):
                statuses = subprocess.check_output([sys.executable, "-W", "ignore", __file__, name], text=True,
                                                   timeout=2 * PATIENCE_S)
                self.assertEqual(set(statuses.split()), {"0"})


if __name__ == "__main__":
    print(*fork_during(JOBS[sys.argv[1]]))
