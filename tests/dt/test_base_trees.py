# SPDX-License-Identifier: GPL-2.0-only
"""The manual's overlays for other base trees, merged into Linux's own, leave each pin with one owner."""

import collections
import functools
import os
import re
import shutil
import struct
import subprocess
import tempfile
import unittest
from pathlib import Path

import devicetree as dt

MANUAL = (dt.ROOT / "docs/device-tree.md").read_text()
PI_TREES = {
    "Pi 3 and 4": ["bcm2837-rpi-3-b", "bcm2837-rpi-3-b-plus", "bcm2837-rpi-3-a-plus", "bcm2711-rpi-4-b"],
    "Pi 400": ["bcm2711-rpi-400"],
    "CM4": ["bcm2711-rpi-cm4-io"],
    "Zero": ["bcm2835-rpi-zero"],
    "Zero W": ["bcm2835-rpi-zero-w"],
    "Zero 2 W": ["bcm2837-rpi-zero-2-w"],
    "Pi 1": ["bcm2835-rpi-b-plus", "bcm2835-rpi-a-plus"],
    "Pi 2": ["bcm2836-rpi-2-b"],
    "CM3": ["bcm2837-rpi-cm3-io3"],
}
BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9


def parent(node):
    return node.rpartition("/")[0]


@functools.cache
def base_tree(name):
    """Compiled with its labels, as Debian does for the Pi."""
    source = dt.kernel_source()
    folders = ("arm/boot/dts/broadcom", "arm/boot/dts/ti/omap", "arm64/boot/dts/rockchip")
    [path] = [path for folder in folders for path in (source / "arch" / folder).glob(f"{name}.dts")]
    cpp = ("cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp", "-I", source / "include")
    tree = dt.scratch_file(".dtb")
    dt.run("dtc", "--quiet", "--symbols", "--include", path.parent, "--out", tree, text=dt.run(*cpp, path))
    return tree


class Tree:
    """A node is its path. fdtget would take minutes here, and Debian 12's Python libfdt crashes."""

    def __init__(self, file):
        blob = file.read_bytes()
        at, names = struct.unpack_from(">II", blob, 8)
        self.nodes, path = {}, []
        while (token := struct.unpack_from(">III", blob, at))[0] != END:
            at += 4
            if token[0] == BEGIN_NODE:
                path.append(blob[at:blob.index(0, at)].decode())
                self.nodes["/".join(path)] = {}
                at += len(path[-1]) + 1
            elif token[0] == END_NODE:
                path.pop()
            elif token[0] == PROPERTY:
                name = blob[names + token[2]:blob.index(0, names + token[2])].decode()
                self.nodes["/".join(path)][name] = blob[at + 8:at + 8 + token[1]]
                at += 8 + token[1]
            at += -at % 4
        self.by_handle = {handle: node for node in self.nodes for handle in self.cells(node, "phandle")}

    def cells(self, node, name):
        return [cell for cell, in struct.iter_unpack(">I", self.nodes[node].get(name, b""))]

    def strings(self, node, name):
        return self.nodes[node].get(name, b"").decode().split("\0")[:-1]

    def links(self, node, name):
        return [self.by_handle[handle] for handle in self.cells(node, name)]

    def labelled(self, label):
        return self.strings("/__symbols__", label)[0]

    def is_enabled(self, node):
        return not node or self.strings(node, "status") in ([], ["okay"]) and self.is_enabled(parent(node))

    def enabled_nodes(self):
        return [node for node in self.nodes if not node.startswith("/__") and self.is_enabled(node)]

    def pins_of_group(self, group):
        """A pin is its controller's node and its line. TI's pads have numbers of their own."""
        rockchip = self.cells(group, "rockchip,pins")
        yield from ((self.labelled(f"gpio{bank}"), line) for bank, line in zip(rockchip[::4], rockchip[1::4]))
        yield from ((self.labelled("gpio"), line) for line in self.cells(group, "brcm,pins"))
        yield from (("pad", offset) for offset in self.cells(group, "pinctrl-single,pins")[::3])

    def lines(self, node, name):
        cells = self.cells(node, name)
        return [(self.by_handle[handle], line) for handle, line in zip(cells[::3], cells[1::3])]

    def owners(self):
        """For each pin, the devices that the kernel would give it to, by a pin group or as a GPIO."""
        found = collections.defaultdict(set)
        for node in self.enabled_nodes():
            pins = [pin for group in self.links(node, "pinctrl-0") for pin in self.pins_of_group(group)]
            # The Pi's driver lets a pin in some device's group be a GPIO too, and its trees rely on that.
            for name in ("gpio", "gpios", "dc-gpios", "reset-gpios", "busy-gpios", "cs-gpios"):
                pins += [(*pin, "as a GPIO") if "7e200000" in pin[0] else pin for pin in self.lines(node, name)]
            for pin in pins:
                found[pin].add(os.path.basename(node))
        return found

    def display(self):
        [node] = [node for node in self.enabled_nodes() if node.endswith("/display@0")]
        return node


def contested(base, merged):
    def pairs(path):
        return {frozenset(names) for names in Tree(path).owners().values() if len(names) > 1}

    return pairs(merged) - pairs(base)


def merged_pi(name, options):
    overlay = dt.scratch_file(".dtbo")
    dt.epaperctl("overlay", "--panel", "epd7in3e", "--board", "waveshare-hat-rev2.3", *options.split(), "-o", overlay)
    return dt.apply(base_tree(name), overlay)


class BaseTrees(unittest.TestCase):
    def test_each_pi_gets_a_bus_with_the_options_in_its_row(self):
        rows = re.findall(r"^\| (.*) \| `(--bus .*)` \|$", MANUAL, re.M)
        options_of = {model: options for models, options in rows for model in models.split(", ")}
        self.assertCountEqual(options_of, PI_TREES)
        for model, names in PI_TREES.items():
            for name in names:
                with self.subTest(name):
                    merged = merged_pi(name, options_of[model])
                    tree = Tree(merged)
                    owners, gpio = tree.owners(), tree.labelled("gpio")
                    self.assertEqual(parent(tree.display()), tree.labelled("spi"))
                    self.assertEqual([len(owners[gpio, pin]) for pin in range(7, 12)], [1] * 5)
                    self.assertEqual(tree.cells(tree.labelled("spi"), "cs-gpios")[1::3], [8, 7])
                    self.assertEqual(tree.cells(tree.labelled("spi"), "cs-gpios")[2::3], [1, 1])
                    self.assertEqual(contested(base_tree(name), merged), set())

    def test_a_double_claim_is_seen(self):
        name = "bcm2837-rpi-zero-2-w"
        self.assertEqual(contested(base_tree(name), merged_pi(name, "--bus spi --pinctrl spi0_gpio7")),
                         {frozenset({"gpio@7e200000", "spi@7e204000"})})

    def follow(self, heading):
        script = re.search(rf"^### {heading}\n.*?^```sh\n(.*?)^```", MANUAL, re.M | re.S)[1]
        name = re.search(r"fdtoverlay -i (\S+)\.dtb", script)[1]
        folder = Path(tempfile.mkdtemp(dir=dt.SCRATCH))
        shutil.copy(base_tree(name), folder / f"{name}.dtb")
        path = {"PATH": f"{dt.BUILD / 'bin'}:{os.environ['PATH']}"}
        subprocess.run(["sh", "-ec", script], cwd=folder, env=os.environ | path, check=True)
        self.assertEqual(contested(base_tree(name), folder / "with-epaper.dtb"), set())
        return Tree(folder / "with-epaper.dtb")

    def header_pin(self, tree, pin):
        """By the names that the board's own tree gives its lines."""
        return tree.strings(pin[0], "gpio-line-names")[pin[1]].split()[0]

    def panel_pins(self, tree):
        names = ("dc-gpios", "reset-gpios", "busy-gpios")
        return [self.header_pin(tree, *tree.lines(tree.display(), name)) for name in names]

    def test_the_rockchip_example_has_a_hats_header_pins(self):
        tree = self.follow("Rockchip")
        self.assertEqual(self.panel_pins(tree), ["pin-22", "pin-11", "pin-18"])
        [supply] = tree.links(tree.display(), "power-supply")
        self.assertEqual(self.header_pin(tree, *tree.lines(supply, "gpio")), "pin-12")
        bus = os.path.basename(parent(tree.display()))
        self.assertCountEqual([self.header_pin(tree, pin) for pin, names in tree.owners().items() if bus in names],
                              ["pin-19", "pin-21", "pin-23", "pin-24"])

    def test_the_beaglebone_example_has_the_pins_that_it_names(self):
        tree = self.follow("BeagleBone")
        self.assertEqual(self.panel_pins(tree), ["P9_12", "P9_23", "P9_11"])
        header = (dt.kernel_source() / "include/dt-bindings/pinctrl/am33xx.h").read_text()
        addresses = [re.search(rf"AM335X_PIN_SPI0_{pad}\s+(\w+)", header)[1] for pad in ("SCLK", "D1", "CS0")]
        [group] = tree.links(parent(tree.display()), "pinctrl-0")
        self.assertEqual(list(tree.pins_of_group(group)),
                         [("pad", int(address, 16) - 0x800) for address in addresses])
