# SPDX-License-Identifier: GPL-2.0-only
"""Usage: hat.py BASE WIRE KERNEL-LOG QEMU...

Runs QEMU's Raspberry Pi with a Waveshare HAT and a Solomon controller on its header. It follows QEMU's
trace of writes to the registers at BASE, answers on BUSY, and saves the traffic as a recording in WIRE.
The Nth refresh expects the picture N.png. A Pi cannot stop QEMU, so this does when the guest has ended.
"""

import fcntl
import os
import re
import select
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

GPIO_SET, GPIO_CLEAR, SPI_DATA = 0x20001C, 0x200028, 0x204004
SELECT, RESET, POWER, BUSY, DATA = (1 << pin for pin in (8, 17, 18, 24, 25))
SOFT_RESET, SEQUENCE, ACTIVATE, DISPLAY, MODE_2 = 0x12, 0x22, 0x20, 0x04, 0x08
# The Zero's clock counts instructions, so it lags on a busy host. The driver repeats a refresh that seems too short.
FULL_S, PARTIAL_S, BRIEF_S = 5.0, 1.0, 0.05
WRITE = re.compile(rb"addr (0x\w+) value (0x\w+)")


class Hat:
    def __init__(self, base: int, machine: socket.socket) -> None:
        self.base, self.machine = base, machine
        self.pins = 0
        self.lines: list[str] = []
        self.command = self.sequence = self.pictures = 0
        self.busy_until: float | None = None
        self.reset_at = time.monotonic()

    def drive_busy(self, register: int) -> None:
        # QEMU moves the level even of an input.
        self.machine.sendall(f"writel {self.base + register:#x} {BUSY:#x}\n".encode())

    def refreshing(self) -> bool:
        return self.command == ACTIVATE and bool(self.sequence & DISPLAY)

    def pass_time(self) -> None:
        """Whatever the guest sends too soon stands before "wait", and so is a violation."""
        if self.busy_until is not None and time.monotonic() >= self.busy_until:
            self.busy_until = None
            self.drive_busy(GPIO_CLEAR)
            self.lines.append("wait")
            if self.refreshing():
                self.pictures += 1
                self.lines.append(f"expect {self.pictures}.png")

    def set_pins(self, pins: int) -> None:
        changed, self.pins = self.pins ^ pins, pins
        if changed & POWER:
            self.lines.append(f"# power {int(bool(pins & POWER))}")
        if changed & RESET:
            self.end_pause()
            self.lines.append(f"reset {int(bool(pins & RESET))}")

    def end_pause(self) -> None:
        if self.lines and self.lines[-1].startswith("reset"):
            self.lines.append(f"delay {int((time.monotonic() - self.reset_at) * 1000) + 1}")
        self.reset_at = time.monotonic()

    def receive(self, byte: int) -> None:
        if self.pins & DATA:
            self.lines[-1] += f" {byte:02X}"
            self.sequence = byte if self.command == SEQUENCE else self.sequence
            return
        self.end_pause()
        self.command = byte
        self.lines.append(f"cmd {byte:02X}")
        if byte in (SOFT_RESET, ACTIVATE):
            self.drive_busy(GPIO_SET)
            refresh_s = PARTIAL_S if self.sequence & MODE_2 else FULL_S
            self.busy_until = time.monotonic() + (refresh_s if self.refreshing() else BRIEF_S)

    def write(self, address: int, value: int) -> None:
        register = address - self.base
        if register == GPIO_SET:
            self.set_pins(self.pins | value)
        elif register == GPIO_CLEAR:
            self.set_pins(self.pins & ~value)
        elif register == SPI_DATA and not self.pins & SELECT:
            self.receive(value & 0xFF)


def main() -> int:
    base, wire, log, *qemu = sys.argv[1:]
    # A pipe that holds one line keeps the guest from running ahead, however late this process is.
    trace, trace_end = os.pipe2(os.O_DIRECT)
    fcntl.fcntl(trace, fcntl.F_SETPIPE_SZ, 1)
    machine, machine_end = socket.socketpair()
    qemu += ["-chardev", f"socket,id=hat,fd={machine_end.fileno()}", "-object", "qtest,id=test,chardev=hat,log=none"]
    hat = Hat(int(base, 0), machine)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    with subprocess.Popen([*qemu, "-d", "trace:memory_region_ops_write"], stderr=trace_end,
                          pass_fds=[machine_end.fileno()]) as guest:
        try:
            next_look = 0.0
            while guest.poll() is None:
                if time.monotonic() > next_look:
                    if re.search(rb"guest ends: \d+\s|Kernel panic", Path(log).read_bytes()):
                        break
                    next_look = time.monotonic() + 0.2
                ready = select.select([trace, machine.fileno()], [], [], 0.01)[0]
                if machine.fileno() in ready:
                    machine.recv(4096)
                line = os.read(trace, 4096) if trace in ready else b""
                if write := WRITE.search(line):
                    hat.write(int(write[1], 0), int(write[2], 0))
                else:
                    sys.stderr.buffer.write(line)
                hat.pass_time()
        finally:
            guest.kill()
            Path(wire).write_text("".join(f"{line}\n" for line in hat.lines))
    return 0


if __name__ == "__main__":
    sys.exit(main())
