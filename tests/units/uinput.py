# SPDX-License-Identifier: GPL-2.0-only
"""Made-up input devices."""

import fcntl
import struct
from pathlib import Path

from panel import run

UI_DEV_CREATE = 0x5501
UI_SET_EVBIT, UI_SET_KEYBIT, UI_SET_RELBIT, UI_SET_ABSBIT, UI_SET_PROPBIT = (
    0x40045500 + number for number in (100, 101, 102, 103, 110))
EV_KEY, EV_REL, EV_ABS = 1, 2, 3
X, Y = 0, 1
BTN_LEFT, BTN_TOUCH = 0x110, 0x14A
INPUT_PROP_DIRECT = 1
BUS_USB = 3


class Device:
    def __init__(self, name, bits, size=(0, 0)):
        self.name = name
        self.file = open("/dev/uinput", "wb", buffering=0)
        for request, *values in bits:
            for value in values:
                fcntl.ioctl(self.file, request, value)
        self.file.write(struct.pack("80s4HI256i", name.encode(), BUS_USB, 1, 1, 1, 0, *size, *[0] * 254))
        fcntl.ioctl(self.file, UI_DEV_CREATE)

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.file.close()

    def send(self, *events):
        self.file.write(b"".join(struct.pack("2l2Hi", 0, 0, *event) for event in (*events, (0, 0, 0))))

    def seat(self):
        run("udevadm", "settle")
        node = next(node for node in Path("/sys/class/input").glob("event*")
                    if (node / "device/name").read_text() == self.name + "\n")
        return run("udevadm", "info", "--query=property", "--property=ID_SEAT", "--value", node).strip() or "seat0"


class Touch(Device):
    def __init__(self, size, name="Panel touch"):
        super().__init__(name, [(UI_SET_EVBIT, EV_KEY, EV_ABS), (UI_SET_KEYBIT, BTN_TOUCH), (UI_SET_ABSBIT, X, Y),
                                (UI_SET_PROPBIT, INPUT_PROP_DIRECT)], [side - 1 for side in size])

    def tap(self, x, y):
        self.send((EV_ABS, X, x), (EV_ABS, Y, y), (EV_KEY, BTN_TOUCH, 1))
        self.send((EV_KEY, BTN_TOUCH, 0))


class Mouse(Device):
    def __init__(self):
        super().__init__("Mouse", [(UI_SET_EVBIT, EV_KEY, EV_REL), (UI_SET_KEYBIT, BTN_LEFT), (UI_SET_RELBIT, X, Y)])

    def move(self, x, y):
        self.send((EV_REL, X, x), (EV_REL, Y, y))


class Keyboard(Device):
    def __init__(self):
        super().__init__("Keyboard", [(UI_SET_EVBIT, EV_KEY), (UI_SET_KEYBIT, *range(1, 89))])

    def press(self, code):
        self.send((EV_KEY, code, 1), (0, 0, 0), (EV_KEY, code, 0))
