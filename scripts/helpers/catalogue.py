# SPDX-License-Identifier: GPL-2.0-only
"""Writes the parts of the bindings and the manual that follow from epaperctl's panel table."""

import argparse
import json
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Panel = dict[str, Any]

# The schema of each controller that serves as a fallback, by its compatible.
FALLBACKS = {
    "solomon,ssd1677": "solomon,ssd1680.yaml",
    "solomon,ssd1680": "solomon,ssd1680.yaml",
    "solomon,ssd1681": "solomon,ssd1680.yaml",
    "solomon,ssd1683": "solomon,ssd1680.yaml",
    "ultrachip,uc8179": "ultrachip,uc8179.yaml",
}
# The schema of all other panels, which lists those with two controllers apart.
OWN_SETUP = "waveshare,epd7in3e.yaml"
TWO_CONTROLLERS = "spectra6-dual"
EXAMPLES = {
    "epd13in3e": "--board waveshare-13.3e-hat",
    "epd7in3e": "--board waveshare-hat-rev2.3",
    "gdem075t41wt": "--board waveshare-hat-rev2.3",
    "inky-21": "--board inky-impression-13.3",
    "inky-22": "--board inky-impression",
    "kd027qvfsn008": "--board waveshare-hat-rev2.3",
    "mde0213b1s-bw": "--board waveshare-hat-rev2.3",
    "waa0290a2aaa8nxxx000": "--board waveshare-hat-rev2.3 --front-light 12",
}


def replace_block(text: str, heading: str, lines: list[str]) -> str:
    """Replaces what lies between the heading and the next empty line."""
    start = text.index(heading) + len(heading)
    rest = text[start - 1:].partition("\n\n")[2]
    return text[:start] + "".join(f"{line}\n" for line in lines) + "\n" + rest


def compatibles(panels: list[Panel], *controllers: str) -> list[str]:
    return sorted(panel["compatible"] for panel in panels if panel["controller"] in controllers)


def schema_with_fallbacks(text: str, fallbacks: list[str], panels: list[Panel]) -> str:
    lines = []
    for fallback in fallbacks:
        lines += ["- items:", "    - enum:"]
        lines += [f"        - {name}" for name in compatibles(panels, fallback.split(",")[1])]
        lines += [f"    - const: {fallback}"]
    return replace_block(text, "\n        oneOf:\n", [" " * 10 + line for line in lines])


def schema_without_fallbacks(text: str, panels: list[Panel]) -> str:
    elsewhere = {TWO_CONTROLLERS, *(fallback.split(",")[1] for fallback in FALLBACKS)}
    single = {panel["controller"] for panel in panels} - elsewhere
    for heading, controllers in (("One controller", single), ("glass each", {TWO_CONTROLLERS})):
        lines = [f"          - {name}" for name in compatibles(panels, *controllers)]
        text = replace_block(text, f"{heading}\n        enum:\n", lines)
    return text


def manual_row(panel: Panel, panel_names: set[str]) -> str:
    inks = panel["colors"].split("-")
    other_names = [f"`{name}`" for name in panel["products"]
                   if name.lower().replace("_", "-") not in panel_names]
    columns = (
        f"`{panel['name']}`",
        ", ".join(filter(None, [panel["sold_as"], *other_names])),
        f"{panel['width']}x{panel['height']}",
        "".join(ink[0] for ink in inks).upper() if len(inks) <= 4 else str(len(inks)),
        ", ".join([mode for mode in panel["modes"] if mode != "full"]
                  + [f"({mode})" for mode in panel["optional_modes"]]),
        evidence_level(panel["evidence"]),
    )
    return "| " + " | ".join(columns) + " |"


def manual_rows(panels: list[Panel]) -> Iterator[str]:
    names = {panel["name"] for panel in panels}
    for controller in dict.fromkeys(panel["controller"] for panel in panels):
        yield f"| **{controller}** |"
        yield from (manual_row(panel, names) for panel in panels if panel["controller"] == controller)


def evidence_level(evidence: str) -> str:
    if evidence.startswith("datasheet"):
        return "C"
    return "A" if len(re.findall(r"GxEPD2|Waveshare|Pimoroni", evidence)) > 1 else "B"


def generated(root: Path, epaperctl: Path) -> Iterator[tuple[Path, str]]:
    def output(*arguments: str) -> str:
        result = subprocess.run([epaperctl, *arguments], capture_output=True, text=True)
        if result.returncode:
            sys.exit(result.stderr)
        return result.stdout

    panels = json.loads(output("panels", "--json"))
    for name in sorted(set(FALLBACKS.values())):
        path = root / "dt-bindings/display" / name
        fallbacks = [fallback for fallback, schema in FALLBACKS.items() if schema == name]
        yield path, schema_with_fallbacks(path.read_text(), fallbacks, panels)

    path = root / "dt-bindings/display" / OWN_SETUP
    yield path, schema_without_fallbacks(path.read_text(), panels)

    for name, options in EXAMPLES.items():
        source = output("overlay", "--panel", name, *options.split())
        yield root / f"dt-bindings/overlays/{name}.dtso", source

    path = root / "docs/panels.md"
    heading = "| Evidence |\n" + "|---" * 6 + "|\n"
    yield path, replace_block(path.read_text(), heading, list(manual_rows(panels)))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("epaperctl", type=Path)
    parser.add_argument("--root", type=Path, default=Path(__file__).resolve().parents[2])
    parser.add_argument("--check", action="store_true", help="only say what is stale")
    args = parser.parse_args()

    status = 0
    for path, text in generated(args.root, args.epaperctl):
        if path.exists() and path.read_text() == text:
            continue
        if args.check:
            print(f"{path.relative_to(args.root)} is stale: run 'make generate'")
            status = 1
        else:
            path.write_text(text)
            print(f"wrote {path.relative_to(args.root)}")
    return status


if __name__ == "__main__":
    sys.exit(main())
