# SPDX-License-Identifier: GPL-2.0-only
"""From a refresh in the simulator's report to what decides its effect on the glass."""

# Addressing, reads, power and sleep. The pictures and the simulator's violations judge those.
SOLOMON_ACTIONS = "10 11 12 1b 20 22 24 26 2f 44 45 46 47 4e 4f 71".split()
ULTRACHIP_ACTIONS = "02 04 07 10 12 13 2f 71 90 91 92".split()

# The datasheets' values after a reset. A short write leaves the remaining bytes at these.
RESET_VALUES = {
    "ssd1680": {"01": "270100", "18": "48", "21": "0000", "3c": "c0"},
    "ssd1681": {"01": "c70000", "18": "48", "21": "00", "3c": "c0"},
    "ssd1683": {"01": "2b0100", "18": "48", "21": "0000", "3c": "c0"},
    "ssd1677": {"01": "a70200", "18": "48", "21": "00", "3c": "c0"},
    "uc8179": {"15": "00", "41": "00", "60": "22", "65": "00000000", "e0": "00"},
}


def solomon(registers, refresh):
    # One step or two, and when the high voltage comes and goes, make no difference to the ink.
    registers["mode"] = "2" if int(refresh["registers"].get("22", "ff"), 16) & 0x08 else "1"
    if refresh["temperature_source"] == "forced":
        registers.pop("18")
    else:
        registers.pop("1a", None)


def uc8179(registers, refresh):
    if registers["e0"] == "00":
        registers.pop("e5", None)
    # The fifth byte is the red voltage of a register LUT.
    if "01" in registers:
        registers["01"] = registers["01"][:8]
    # A driver may send either plane inverted; the border's choices are then in reverse order.
    options = int(registers["50"][:2], 16)
    if registers["00"] == "0f":
        options &= ~0x02
    if not options & 0x01:
        options ^= 0x31
    registers["50"] = f"{options:02x}{registers['50'][2:]}"


def in_force(panel, refresh):
    controller = panel["controller"]
    is_solomon = controller.startswith("ssd")
    actions = SOLOMON_ACTIONS if is_solomon else ULTRACHIP_ACTIONS
    registers = {code: value for code, value in refresh["registers"].items() if code not in actions}
    for code, default in RESET_VALUES.get(controller, {}).items():
        value = registers.get(code, "")
        registers[code] = (value + default[len(value):])[:len(default)]
    if is_solomon:
        solomon(registers, refresh)
    elif controller == "uc8179":
        uc8179(registers, refresh)
    return registers


def lead_up(refresh):
    """The commands from the last reset to the refresh, without the reads."""
    commands = refresh["commands"]
    start = len(commands) - commands[::-1].index("reset")
    return [command for command in commands[start:] if command not in ("2f", "71")]
