# SPDX-License-Identifier: GPL-2.0-only
"""The keys of the catalogue's files. userspace/catalogue/README.md explains them."""

from dataclasses import dataclass, field
from typing import Literal, get_args

ModeName = Literal["full", "fast", "partial", "grey"]
MODES: tuple[ModeName, ...] = get_args(ModeName)

# Each set of inks, and its constant in userspace/panels/inks.h.
INKS = {
    "black-white": "black_white",
    "black-white-red": "black_white_red",
    "black-white-yellow": "black_white_yellow",
    "black-white-red-yellow": "four_colours",
    "black-white-red-yellow-green-blue": "six_colours",
    "black-white-red-yellow-green-blue-orange": "seven_colours",
}


@dataclass
class Pins:
    dc: int | None = None
    reset: int | None = None
    busy: int | None = None
    power: int | None = None
    first_select: int | None = None
    second_select: int | None = None


@dataclass
class Board:
    name: str
    description: str
    reset_us: int | None = None
    pins: Pins = field(default_factory=Pins)
    spare_pin: int | None = None
    hz: int = 4_000_000
    hint: str = ""


@dataclass
class Abilities:
    fallback: bool = False
    readable: bool = False
    waveform_files: bool = False
    external_sensor: bool = False
    source_offset: bool = False
    y_reversed: bool = False
    even_gates_first: bool = False
    sellers_sequence: bool = False
    framed: bool = False
    vcom: bool = False


@dataclass
class Registers:
    at_reset: dict[str, str] = field(default_factory=dict)
    voltages: tuple[str, ...] = ()


@dataclass
class Controller:
    name: str
    family: str
    binding: str
    size: tuple[int, int]
    busy: Literal["high", "low"]
    write_hz: int
    board_hz: int
    read_hz: int = 0
    vendor: str = ""
    chip_selects: int = 1
    greys: int = 4
    abilities: Abilities = field(default_factory=Abilities)
    registers: Registers = field(default_factory=Registers)

    @property
    def compatible(self) -> str:
        return f"{self.vendor},{self.name}"


@dataclass
class Mode:
    typical_ms: int
    support: Literal["standard", "optional", "none"] = "standard"
    file: bool = False


@dataclass
class Simulator:
    source_offset: int = 0
    x_reversed: bool = False
    y_reversed: bool = False
    gate_order: int = 0
    presets: dict[str, str] = field(default_factory=dict)
    max_celsius: int = 50
    slots: dict[ModeName, int] = field(default_factory=dict)
    grey_codes: tuple[int, int, int, int] | None = None
    lut_version: str | None = None
    a2_mode: int | None = None
    buffer_address: int | None = None
    aligns_one_bit: bool | None = None


@dataclass
class Library:
    name: str
    title: str
    repository: str
    commit: str


@dataclass
class Recipe:
    library: str
    file: str
    arrays: dict[ModeName, tuple[str, ...]]
    digests: dict[str, str]
    registers: dict[ModeName, dict[str, str]] = field(default_factory=dict)
    display_mode_2: tuple[ModeName, ...] = ()
    grey_codes: tuple[int, int, int, int] | None = None
    twin: str = ""


@dataclass
class Pause:
    ms: int
    source: str


@dataclass
class Witness:
    recordings: tuple[str, ...] = ()
    like: str = ""
    partial_from: tuple[str, ...] = ()
    pauses_from: tuple[str, ...] = ()
    voltages_from: tuple[str, ...] = ()
    command_pause: Pause | None = None

    @property
    def all_recordings(self) -> list[str]:
        return list(dict.fromkeys(self.recordings + self.partial_from + self.pauses_from + self.voltages_from))


@dataclass
class Panel:
    name: str
    vendor: str
    controller: str
    size: tuple[int, int]
    size_mm: tuple[float, float]
    inks: str
    evidence: tuple[str, ...]
    modes: dict[ModeName, Mode]
    witness: Witness
    sold_as: str = ""
    simulator: Simulator = field(default_factory=Simulator)
    recipes: tuple[Recipe, ...] = ()

    @property
    def compatible(self) -> str:
        return f"{self.vendor},{self.name}"

    def modes_with(self, support: str) -> list[str]:
        return [mode for mode in MODES if mode in self.modes and self.modes[mode].support == support]


@dataclass
class Product:
    name: str
    title: str
    seller: str
    board: str = ""
    panels: tuple[str, ...] = ()
    aliases: tuple[str, ...] = ()
    note: str = ""
    hz: int = 0
    not_driven: str = ""
    size: tuple[int, int] = (0, 0)


@dataclass
class ProvenRefresh:
    mode: ModeName
    registers: str
    forced_temperature: bool = False
    lead_up: str = ""
    from_table: str = ""

    @property
    def values(self) -> dict[str, str]:
        return {code: value for code, _, value in (word.partition(":") for word in self.registers.split())}


@dataclass
class ProvenDriver:
    recording: str
    driver: str
    commit: str
    module: str
    pauses_ms: dict[str, float] = field(default_factory=dict)
    refreshes: tuple[ProvenRefresh, ...] = ()


@dataclass
class Proven:
    drivers: tuple[ProvenDriver, ...] = ()
