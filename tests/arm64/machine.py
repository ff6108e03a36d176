# SPDX-License-Identifier: GPL-2.0-only
"""Boots the arm64 guest that tests/arm64/run has assembled."""

import re
import shutil
import subprocess
from pathlib import Path

import devicetree as dt

WORK = dt.BUILD / "arm64"
GUEST = WORK / "guest"
RESULTS = WORK / "results"


def qemu(*arguments, machine="virt"):
    command = ["qemu-system-aarch64", "-M", machine, "-cpu", "cortex-a53", "-smp", "2", "-m", "1G"]
    command += ["-nodefaults", "-display", "none", "-no-reboot", *arguments]
    subprocess.run(command, cwd=WORK, stdin=subprocess.DEVNULL, check=True, timeout=600)


def base_tree(nodes=""):
    """The machine's own tree with the simulator's bus, and more source appended."""
    qemu(machine="virt,dumpdtb=virt.dtb")
    source = dt.run("dtc", "--quiet", "-Idtb", WORK / "virt.dtb")
    return dt.compile_tree(source + (Path(__file__).parent / "board.dts").read_text() + nodes)


def console():
    return (WORK / "console.log").read_text(errors="replace")


def boot(script, tree, glass, *qemu_arguments, options=""):
    """Runs the script in the guest, with that glass attached. What it writes ends up in RESULTS."""
    (GUEST / "glass").write_text("".join(f"{name}\n" for name in glass))
    pack = "find . | busybox cpio -o -H newc -R 0:0 >../initramfs.cpio"
    subprocess.run(pack, shell=True, cwd=GUEST, check=True)
    with open(WORK / "results.tar", "wb") as disk:
        disk.truncate(8 << 20)
    kernel = Path(dt.run(dt.ROOT / "scripts/helpers/kernel", "arm64").strip()) / "vmlinuz"
    qemu(
        *("-kernel", kernel, "-dtb", tree, "-initrd", "initramfs.cpio"),
        *("-append", f"console=ttyAMA0 quiet oops=panic panic=-1 script={script} {options}"),
        *("-serial", "file:console.log"),
        *("-drive", "id=results,if=none,format=raw,file=results.tar"),
        *("-device", "virtio-blk-device,drive=results"),
        *qemu_arguments,
    )
    shutil.rmtree(RESULTS, ignore_errors=True)
    RESULTS.mkdir()
    dt.run("tar", "-C", RESULTS, "-xf", WORK / "results.tar")
    assert (RESULTS / "finished").exists(), console()


def result(name):
    return (RESULTS / name).read_text()


def kernel_faults():
    log = result("kernel.log") + console()
    faults = (dt.ROOT / "scripts/guest/kernel-faults").read_text().splitlines()
    return [fault for fault in faults if re.search(fault, log)]
