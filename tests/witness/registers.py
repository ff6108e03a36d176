# SPDX-License-Identifier: GPL-2.0-only
"""From the registers at a refresh to what decides its effect on the glass."""

from generator.proven import ULTRACHIP_TABLES

# Addressing, reads, power and sleep. The pictures and the simulator's violations judge those.
SOLOMON_ACTIONS = "10 11 12 1b 20 22 24 26 2f 44 45 46 47 4e 4f 71 91 a4 a6 c4 c5 ce cf ff".split()
ULTRACHIP_ACTIONS = "02 04 07 10 12 13 2f 71 90 91 92".split()


def solomon(registers, written, forced_temperature):
    # One step or two, and when the high voltage comes and goes, make no difference to the ink.
    registers["mode"] = "2" if int(written.get("22", "ff"), 16) & 0x08 else "1"
    if forced_temperature:
        registers.pop("18")
    else:
        registers.pop("1a", None)


def uc8179(registers):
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


def in_force(controller, written, forced_temperature):
    is_solomon = controller.family == "solomon"
    actions = SOLOMON_ACTIONS if is_solomon else ULTRACHIP_ACTIONS
    # The tables are their vendors', so the walks have made-up ones.
    if controller.family == "ultrachip":
        actions = [*actions, *ULTRACHIP_TABLES]
    # On the EK79686 the commands for a window are settings.
    if controller.name == "ek79686":
        actions = set(actions) - {"90", "91"}
    elif controller.name == "ek79652":
        actions = {*actions, "16"}
    registers = {code: value for code, value in written.items() if code.removeprefix("1/") not in actions}
    # A short write leaves the remaining bytes as they were after the reset.
    for code, default in controller.registers.at_reset.items():
        value = registers.get(code, "")
        registers[code] = (value + default[len(value):])[:len(default)]
    if is_solomon:
        solomon(registers, written, forced_temperature)
    elif controller.name == "uc8179":
        uc8179(registers)
    return registers
