# SPDX-License-Identifier: GPL-2.0-only
"""udev with the packaged rules, and those of the system's that bear on displays."""

import os
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from panel import PATIENCE_S, run

RULES = Path("/run/udev/rules.d")
SYSTEM_FOLDERS = Path("/usr/lib/udev/rules.d"), Path("/etc/udev/rules.d")
SYSTEM_RULES = "50-udev-default", "70-uaccess", "71-seat", "73-seat-late"
AS_VIDEO = "setpriv", "--reuid=nobody", "--regid=nogroup", "--groups=video"
AS_NOBODY = "setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"


def admin(*arguments: str | Path) -> str:
    return run("env", "SYSTEMD_IGNORE_CHROOT=1", "udevadm", *arguments)


def settle() -> None:
    admin("settle", f"--timeout={PATIENCE_S}")


def properties(node: str) -> dict[str, str]:
    settle()
    lines = admin("info", "--query=property", node).splitlines()
    return dict(line.split("=", 1) for line in lines)


@contextmanager
def running() -> Iterator[None]:
    with ExitStack() as stack:
        RULES.mkdir(parents=True)
        stack.callback(shutil.rmtree, RULES.parent)
        for name in SYSTEM_RULES:
            shutil.copy(SYSTEM_FOLDERS[0] / f"{name}.rules", RULES)
        for rules in Path("../../packaging").glob("*.rules"):
            shutil.copy(rules, RULES)
        (RULES / "00-path.rules").write_text(f'ENV{{PATH}}="{os.environ["PATH"]}"\n')
        # The others are slow without KVM.
        for folder in filter(Path.exists, SYSTEM_FOLDERS):
            run("mount", "-t", "tmpfs", "none", folder)
            stack.callback(run, "umount", "--lazy", folder)

        subprocess.run(["/lib/systemd/systemd-udevd", "--daemon"], check=True,
                       stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        stack.callback(admin, "control", "--exit", f"--timeout={PATIENCE_S}")
        yield
