# SPDX-License-Identifier: GPL-2.0-only
"""The driver, the catalogue, the bindings and the manual agree on panels and properties."""

import re
import unittest

from ruamel.yaml import YAML

import devicetree as dt
from generator.catalogue import load

KERNEL = dt.ROOT / "kernel"
MANUAL = dt.ROOT / "docs"
SCHEMAS = [YAML(typ="safe").load(path) for path in dt.BINDINGS.glob("display/*.yaml")]
INKS = {
    "bw": "black-white",
    "bwr": "black-white-red",
    "bwy": "black-white-yellow",
    "bwry": "black-white-red-yellow",
    "six": "black-white-red-yellow-green-blue",
    "seven": "black-white-red-yellow-green-blue-orange",
}


def catalogue_row(panel):
    return {
        "name": panel.name,
        "compatible": panel.compatible,
        "controller": panel.controller,
        "width": panel.size[0],
        "height": panel.size[1],
        "colors": panel.inks,
        "modes": set(panel.modes_with("standard")),
        "optional_modes": set(panel.modes_with("optional")),
        "file_modes": {name for name, mode in panel.modes.items() if mode.file},
    }


def without_comments(path):
    return re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.S)


def driver_panels():
    tables = "".join(map(without_comments, sorted(KERNEL.glob("controllers/*_panels.h"))))
    for row in tables.split("EPAPER_PANEL(")[1:]:
        name, vendor, controller, width, height, _, _, inks = re.findall(r"[\w-]+", row)[:8]
        fields = dict(re.findall(r"\.(\w+) = ([^,)]+)", row))

        def modes(field):
            return {mode.lower() for mode in re.findall(r"HAS_(\w+)", fields.get(field, ""))}

        yield {
            "name": name,
            "compatible": f"{vendor},{name}",
            "controller": controller.removesuffix("_listed").replace("_", "-"),
            "width": int(width),
            "height": int(height),
            "colors": INKS[inks],
            "modes": {"full"} | modes("modes") | (modes("file_modes") - modes("optional_modes")),
            "optional_modes": modes("optional_modes"),
            "file_modes": modes("file_modes"),
        }


def binding_compatibles():
    texts = (path.read_text() for path in dt.BINDINGS.glob("display/*.yaml"))
    return set(re.findall(r"^ *- (?:const: )?(\w+,[\w-]+)$", "".join(texts), re.M))


def first_column(page):
    cells = re.findall(r"^\|([^|]*)", page, re.M)
    return set(re.findall(r"`([\w-]+)`", "".join(cells)))


def driver_properties():
    code = "".join(map(without_comments, KERNEL.rglob("*.c")))
    # Any call that reads, tests or gets something of the device's by name
    calls = re.findall(r'(\w*(?:property|read|gpiod|regulator)\w*)\([\w&>.-]*dev,\s*"([\w-]+)"', code)
    found = {"backlight"} if "of_find_backlight(" in code else set()
    if "pinctrl_pm_select_sleep_state(" in code:
        found.add("pinctrl-names")
    for function, name in calls:
        suffix = "-gpios" if "gpio" in function else "-supply" if "regulator" in function else ""
        found.add(name + suffix)
    return found


class Tables(unittest.TestCase):
    maxDiff = None

    def test_driver_and_catalogue_list_the_same_panels(self):
        panels = load(dt.ROOT).panels
        rows = list(driver_panels())
        self.assertCountEqual([row["name"] for row in rows], panels)
        for row in rows:
            self.assertEqual(row, catalogue_row(panels[row["name"]]))

    def test_bindings_list_the_drivers_panels(self):
        self.assertLessEqual({row["compatible"] for row in driver_panels()}, binding_compatibles())

    def test_every_vendor_prefix_is_known_or_added(self):
        known = (dt.kernel_bindings() / "vendor-prefixes.yaml").read_text()
        used = {name.split(",")[0] for name in binding_compatibles()}
        # Not equality: the KUnit run adds ours to the same kernel tree.
        self.assertLessEqual({v for v in used if f'"^{v},' not in known}, set(dt.added_vendors()))
        self.assertLessEqual(set(dt.added_vendors()), used)

    def test_bindings_and_manual_have_the_properties_that_the_driver_reads(self):
        declared = {name for schema in SCHEMAS for name in schema["properties"]}
        read_by_spi_core = {"compatible", "reg", "spi-max-frequency", "spi-3wire"}
        from_panel_common = {"backlight", "power-supply", "rotation"}
        self.assertEqual(driver_properties() | read_by_spi_core, declared | from_panel_common)

        documented = first_column((MANUAL / "device-tree.md").read_text())
        self.assertEqual((declared | from_panel_common) - documented, set())

    def test_abi_page_and_manual_have_the_drivers_attributes(self):
        code = without_comments(KERNEL / "epaper_sysfs.c")
        attributes = set(re.findall(r"&dev_attr_(\w+)\.attr", code) + re.findall(r'\.name = "(\w+)"', code))
        self.assertIn("refresh_mode", attributes)
        abi = (MANUAL / "ABI/sysfs-driver-epaper").read_text()
        self.assertCountEqual(re.findall(r"^What:.*/epaper/(\w+)$", abi, re.M), attributes)

        page = (MANUAL / "sysfs.md").read_text()
        tables = re.findall(r"^\| Attribute .*?\n\n", page, re.M | re.S)
        self.assertEqual(first_column("".join(tables)), attributes)
