# SPDX-License-Identifier: GPL-2.0-only
"""The simulator's folders include each other only as the manual's table says."""

import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SIM = ROOT / "userspace/sim"


class Folders(unittest.TestCase):
    def test_each_uses_only_those_before_it(self):
        order = re.findall(r"^\| `(\w+)/` \|", (ROOT / "docs/simulator.md").read_text(), re.M)
        self.assertCountEqual([*order, "fuzz", "tests"], [path.name for path in SIM.iterdir() if path.is_dir()])
        for place, folder in enumerate(order):
            for path in filter(Path.is_file, (SIM / folder).rglob("*")):
                used = set(re.findall(r'^#include "(\w+)/', path.read_text(), re.M))
                self.assertEqual(used & set(order[place + 1:]), set(), path)
