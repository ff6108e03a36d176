# SPDX-License-Identifier: GPL-2.0-only
"""Runs dtc, dt-schema and epaperctl for the device-tree tests."""

import atexit
import functools
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BINDINGS = ROOT / "dt-bindings"
BUILD = Path(os.environ.get("EPAPER_BUILD", ROOT / "build"))
SCRATCH = Path(tempfile.mkdtemp(prefix="epaper-dt-"))
atexit.register(shutil.rmtree, SCRATCH)

# What our schemas refer to, and the schemas of the other nodes in our overlays.
KERNEL_SCHEMAS = (
    "display/panel/*-timing*.yaml",
    "display/panel/panel-common.yaml",
    "leds/backlight/common.yaml",
    "leds/backlight/gpio-backlight.yaml",
    "regulator/fixed-regulator.yaml",
    "regulator/regulator.yaml",
    "spi/*-peripheral-props.yaml",
    "vendor-prefixes.yaml",
)


def run(*command: str | Path, text: str | None = None) -> str:
    """Returns the command's output. Its errors go to the terminal, and raise."""
    return subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=True).stdout


def complaints(*command: str | Path) -> str:
    """Returns all that a checker prints, since dt-schema exits with 0 whatever it finds."""
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    return result.stdout + result.stderr + ("failed\n" if result.returncode else "")


def epaperctl(*arguments: str | Path) -> str:
    """Its notes are shown only if it fails."""
    result = subprocess.run([BUILD / "bin/epaperctl", *arguments], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    return result.stdout


def scratch_file(suffix: str) -> Path:
    handle, name = tempfile.mkstemp(suffix, dir=SCRATCH)
    os.close(handle)
    return Path(name)


@functools.cache
def kernel_source() -> Path:
    return Path(run(ROOT / "scripts/helpers/kernel-source").strip())


def kernel_bindings() -> Path:
    return kernel_source() / "Documentation/devicetree/bindings"


def added_vendors() -> dict[str, str]:
    lines = (BINDINGS / "vendor-prefixes.txt").read_text().splitlines()
    return dict(line.split("\t") for line in lines if not line.startswith("#"))


@functools.cache
def schema_folder() -> Path:
    """Our schemas among the kernel's, as they would lie in its tree."""
    folder = SCRATCH / "schemas"
    shutil.copytree(BINDINGS / "display", folder / "display")
    for pattern in KERNEL_SCHEMAS:
        for schema in kernel_bindings().glob(pattern):
            copy = folder / schema.relative_to(kernel_bindings())
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(schema, copy)

    prefixes = folder / "vendor-prefixes.yaml"
    text = prefixes.read_text()
    for prefix, company in added_vendors().items():
        if f'"^{prefix},.*"' not in text:
            entry = f'  "^{prefix},.*":\n    description: {company}\n'
            text = text.replace("\npatternProperties:\n", "\npatternProperties:\n" + entry)
    prefixes.write_text(text)
    return folder


@functools.cache
def processed_schema() -> Path:
    output = scratch_file(".json")
    run("dt-mk-schema", "--json", "--outfile", output, schema_folder())
    return output


def validate(*trees: Path) -> str:
    return complaints("dt-validate", "--show-unmatched", "--schema", processed_schema(), *trees)


def compile_tree(source: str) -> Path:
    output = scratch_file(".dtb")
    run("dtc", "--quiet", "--symbols", "--out", output, text=source)
    return output


def apply(base: Path, *overlays: Path) -> Path:
    output = scratch_file(".dtb")
    run("fdtoverlay", "--input", base, "--output", output, *overlays)
    return output


def board(nodes: str = "") -> Path:
    """The stand-in for Raspberry Pi OS's tree, with more source appended."""
    return compile_tree((ROOT / "tests/dt/board.dts").read_text() + nodes)
