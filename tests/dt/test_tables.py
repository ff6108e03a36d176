# SPDX-License-Identifier: GPL-2.0-only
"""The driver, the tools, the bindings and the manual agree on panels and properties."""

import json
import re
import unittest

from ruamel.yaml import YAML

import devicetree as dt

KERNEL = dt.ROOT / "kernel"
MANUAL = dt.ROOT / "docs"
SCHEMAS = [YAML(typ="safe").load(path) for path in dt.BINDINGS.glob("display/*.yaml")]


def tool_panels():
    return json.loads(dt.epaperctl("panels", "--json"))


def without_comments(path):
    return re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.S)


def driver_panels():
    for row in without_comments(KERNEL / "epaper_panel_list.h").split("EPAPER_PANEL(")[1:]:
        name, vendor, controller, width, height, _, _, inks = re.findall(r"[\w-]+", row)[:8]
        fields = dict(re.findall(r"\.(\w+) = ([^,)]+)", row))

        def modes(field):
            return {mode.lower() for mode in re.findall(r"HAS_(\w+)", fields.get(field, ""))}

        yield {
            "name": name,
            "compatible": f"{vendor},{name}",
            "controller": controller,
            "width": int(width),
            "height": int(height),
            "colors": "black-white-red" if inks == "bwr" else "black-white",
            "modes": {"full"} | modes("modes"),
            "optional_modes": modes("optional_modes"),
        }


def binding_compatibles():
    """Each panel's compatible, with its fallback."""
    for schema in SCHEMAS:
        for choice in schema["properties"].get("compatible", {}).get("oneOf", []):
            if "items" in choice:
                panels, fallback = choice["items"]
                yield from ((panel, fallback["const"]) for panel in panels["enum"])


def manual_row(panel):
    columns = (
        f"`{panel['name']}`",
        panel["compatible"].split(",")[0],
        panel["controller"].upper(),
        f"{panel['width']}x{panel['height']}",
        "BWR" if panel["colors"] == "black-white-red" else "BW",
        ", ".join(panel["modes"] + [f"({mode})" for mode in panel["optional_modes"]]),
        panel["sold_as"] or "",
        panel["evidence"],
    )
    return "| " + " | ".join(columns) + " |"


def driver_properties():
    code = "".join(map(without_comments, KERNEL.glob("epaper_*.c")))
    # Any call that reads, tests or gets something of the device's by name
    calls = re.findall(r'(\w*(?:property|read|gpiod|regulator)\w*)\([\w&>.-]*dev,\s*"([\w-]+)"', code)
    found = {"backlight"} if "of_find_backlight(" in code else set()
    for function, name in calls:
        suffix = "-gpios" if "gpio" in function else "-supply" if "regulator" in function else ""
        found.add(name + suffix)
    return found


class Tables(unittest.TestCase):
    maxDiff = None

    def test_driver_and_tools_list_the_same_panels(self):
        tools = {panel["name"]: panel for panel in tool_panels()}
        rows = list(driver_panels())
        self.assertCountEqual([row["name"] for row in rows], tools)
        for row in rows:
            panel = tools[row["name"]]
            panel |= {key: set(panel[key]) for key in ("modes", "optional_modes")}
            self.assertEqual(row, {key: panel[key] for key in row})

    def test_bindings_list_the_drivers_panels(self):
        self.assertCountEqual(
            [(panel, fallback.split(",")[1]) for panel, fallback in binding_compatibles()],
            [(row["compatible"], row["controller"]) for row in driver_panels()],
        )

    def test_manual_lists_the_tools_panels(self):
        rows = re.findall(r"^\| `.*", (MANUAL / "panels.md").read_text(), re.M)
        self.assertCountEqual(rows, map(manual_row, tool_panels()))

    def test_every_vendor_prefix_is_known_or_added(self):
        known = (dt.kernel_bindings() / "vendor-prefixes.yaml").read_text()
        used = {name.split(",")[0] for pair in binding_compatibles() for name in pair}
        # Not equality: the KUnit run adds ours to the same kernel tree.
        self.assertLessEqual({v for v in used if f'"^{v},' not in known}, set(dt.added_vendors()))
        self.assertLessEqual(set(dt.added_vendors()), used)

    def test_bindings_and_manual_have_the_properties_that_the_driver_reads(self):
        declared = {name for schema in SCHEMAS for name in schema["properties"]}
        read_by_spi_core = {"compatible", "reg", "spi-max-frequency", "spi-3wire"}
        from_panel_common = {"backlight", "power-supply", "rotation"}
        self.assertEqual(driver_properties() | read_by_spi_core, declared | from_panel_common)

        first_column = re.findall(r"^\|([^|]*)", (MANUAL / "device-tree.md").read_text(), re.M)
        documented = set(re.findall(r"`([\w-]+)`", "".join(first_column)))
        self.assertEqual((declared | from_panel_common) - documented, set())
