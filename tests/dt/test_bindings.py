# SPDX-License-Identifier: GPL-2.0-only
"""The schemas take good nodes, and reject each wrong one for the right reason."""

import re
import unittest

import devicetree as dt

LISTED = {
    "compatible": '"gooddisplay,gdey029t94", "solomon,ssd1680"',
    "reg": "<0>",
    "spi-max-frequency": "<4000000>",
    "dc-gpios": "<&gpio 25 0>",
    "reset-gpios": "<&gpio 17 1>",
    "busy-gpios": "<&gpio 24 0>",
}
UC8179 = LISTED | {"compatible": '"gooddisplay,gdey075t7", "ultrachip,uc8179"'}
COLOUR = LISTED | {"compatible": '"waveshare,epd7in3e"'}
SELECTS = {"chip-select-gpios": "<&gpio 26 1>, <&gpio 16 1>"}
TWO_CHIPS = LISTED | SELECTS | {"compatible": '"pimoroni,inky-21"'}
FLAG = ""
ABSENT = None


def bare(controller, width=128, height=200):
    return LISTED | {
        "compatible": f'"{controller}"',
        "epaper-width": f"<{width}>",
        "epaper-height": f"<{height}>",
        "epaper-colors": '"black-white"',
    }


BARE = bare("solomon,ssd1680")
NEW_GLASS = '"gooddisplay,unheard-of", "ultrachip,uc8179"'
NO_MATCH = "compatible: '(one|any)Of'"
LARGEST = {
    "solomon,ssd1677": (960, 680),
    "solomon,ssd1680": (176, 296),
    "solomon,ssd1681": (200, 200),
    "solomon,ssd1683": (400, 300),
    "ultrachip,uc8179": (800, 600),
}

GOOD = [
    COLOUR | {"rotation": "<90>"},
    TWO_CHIPS,
    LISTED | {"spi-max-frequency": "<20000000>", "dc-gpios": ABSENT},
    LISTED | {"spi-3wire": FLAG, "epaper-external-sensor": FLAG, "epaper-source-offset": "<0>"},
    UC8179 | {"spi-max-frequency": "<10000000>", "epaper-thermal-zone": '"cpu-thermal"'},
    UC8179 | {"rotation": "<270>", "reset-assert-us": "<50>", "firmware-name": '"epaper/a.bin"'},
    BARE | {"epaper-y-reversed": FLAG, "width-mm": "<29>", "height-mm": "<45>"},
    BARE | {"epaper-colors": '"black-white-red"'},
    BARE | {"epaper-colors": '"black-white-yellow"', "epaper-read-miso": FLAG},
    BARE | {"compatible": NEW_GLASS},
    BARE | {"compatible": '"gooddisplay,unheard-of", "solomon,ssd1680"', "epaper-y-reversed": FLAG},
    # A tree written before its glass was listed stays valid.
    BARE | {"compatible": LISTED["compatible"]},
    LISTED | {"pinctrl-names": '"default", "sleep"', "pinctrl-0": "<&gpio>", "pinctrl-1": "<&gpio>"},
    *(bare(controller, *size) for controller, size in LARGEST.items()),
]

WRONG = [
    (COLOUR | {"compatible": '"waveshare,epd7in3e", "ultrachip,uc8179"'}, NO_MATCH),
    (COLOUR | SELECTS, "not allow"),
    (COLOUR | {"spi-3wire": FLAG}, "not allow"),
    (BARE | {"compatible": COLOUR["compatible"]}, "not allow.*128"),
    (LISTED | SELECTS, "'chip-select-gpios' was unexpected"),
    (TWO_CHIPS | {"chip-select-gpios": ABSENT}, "'chip-select-gpios' is a required"),
    (TWO_CHIPS | {"chip-select-gpios": "<&gpio 26 1>"}, "chip-select-gpios: .* is too short"),
    (LISTED | {"compatible": '"gooddisplay,gdey029t94"'}, NO_MATCH),
    (LISTED | {"compatible": '"gooddisplay,gdey029t94", "solomon,ssd1677"'}, NO_MATCH),
    (LISTED | {"compatible": '"solomon,ssd1680", "gooddisplay,gdey029t94"'}, NO_MATCH),
    (LISTED | {"compatible": NEW_GLASS}, NO_MATCH),
    (LISTED | {"compatible": '"solomon,ssd1680"'}, NO_MATCH),
    (BARE | {"compatible": NEW_GLASS, "epaper-width": "<801>"}, "width.*maximum of 800"),
    (LISTED | {"spi-3wire": FLAG, "epaper-read-miso": FLAG}, "not allow"),
    (LISTED | {"reg": ABSENT}, "'reg' is a required"),
    (LISTED | {"reset-gpios": ABSENT}, "'reset-gpios' is a required"),
    (UC8179 | {"busy-gpios": ABSENT}, "'busy-gpios' is a required"),
    (LISTED | {"dc-gpios": "<&gpio 25 0>, <&gpio 26 0>"}, "dc-gpios: .* is too long"),
    (LISTED | {"spi-max-frequency": "<20000001>"}, "maximum of 20000000"),
    (UC8179 | {"spi-max-frequency": "<10000001>"}, "maximum of 10000000"),
    (LISTED | {"rotation": "<45>"}, "rotation.* 45 is not one of"),
    (LISTED | {"reset-assert-us": "<49>"}, "minimum of 50"),
    (LISTED | {"reset-assert-us": "<1000001>"}, "maximum of 1000000"),
    (LISTED | {"width-mm": "<29>"}, "'height-mm' is a dependency"),
    (LISTED | {"firmware-name": '"a.bin", "b.bin"'}, "firmware-name: .* is too long"),
    (LISTED | {"epaper-source-offset": "<4>"}, "offset.* 4 is not one of"),
    (LISTED | {"epaper-external-sensor": FLAG, "epaper-thermal-zone": '"cpu"'}, "not allow.*cpu"),
    (LISTED | {"epaper-width": "<128>"}, "'epaper-height' is a dependency"),
    (LISTED | {"epaper-y-reversed": FLAG}, "'epaper-width' is a dependency"),
    (LISTED | {"rst-gpios": "<&gpio 5 0>"}, "'rst-gpios' was unexpected"),
    (LISTED | {"spi-cpol": FLAG}, "'spi-cpol' was unexpected"),
    (UC8179 | {"epaper-source-offset": "<8>"}, "'epaper-source-offset' was unexpected"),
    (bare("solomon,ssd1681") | {"epaper-source-offset": "<8>"}, "not allow.*8"),
    (bare("ultrachip,uc8179") | {"epaper-y-reversed": FLAG}, "'epaper-y-reversed' was unexpected"),
    (BARE | {"epaper-width": ABSENT}, "'epaper-width' is a dependency"),
    (BARE | {"epaper-height": ABSENT}, "'epaper-height' is a dependency"),
    (BARE | {"epaper-colors": ABSENT}, "'epaper-colors' is a dependency"),
    (BARE | {"epaper-colors": '"yellow"'}, "'yellow' is not one of"),
    (BARE | {"epaper-width": "<7>"}, "minimum of 8"),
    *((bare(name, w + 1, h), f"width.*maximum of {w}") for name, (w, h) in LARGEST.items()),
    *((bare(name, w, h + 1), f"height.*maximum of {h}") for name, (w, h) in LARGEST.items()),
]


def verdicts(nodes):
    """What dt-validate says of each node. One run serves all, since it is slow to start."""
    source = ""
    for number, node in enumerate(nodes):
        body = "".join(
            f"{name} = {value};" if value else f"{name};"
            for name, value in node.items()
            if value is not ABSENT
        )
        cells = "#address-cells = <1>; #size-cells = <0>;"
        source += f"/ {{ spi-{number} {{ {cells} display@{number:x} {{ {body} }}; }}; }};"
    # Whatever the schemas allow, dt-validate wants each compatible listed in one of them.
    report = re.sub(r".*failed to match.*unheard-of.*\n", "", dt.validate(dt.board(source)))
    messages = re.split(r"^(?=\S)", report, flags=re.MULTILINE)
    about = [[m for m in messages if f"display@{n:x}:" in m] for n in range(len(nodes))]
    stray = set(messages).difference(*about, [""])
    assert not stray, stray
    return ["".join(found) for found in about]


class Bindings(unittest.TestCase):
    def test_good_nodes_pass(self):
        for node, verdict in zip(GOOD, verdicts(GOOD)):
            with self.subTest(node=node):
                self.assertEqual(verdict, "")

    def test_wrong_nodes_are_rejected(self):
        for (node, reason), verdict in zip(WRONG, verdicts([node for node, _ in WRONG])):
            with self.subTest(node=node):
                self.assertRegex(verdict, reason)
