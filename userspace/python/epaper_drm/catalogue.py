# SPDX-License-Identifier: LGPL-2.1-or-later
"""What this release knows: inks, panels and the sellers' products."""

import os
from functools import cache
from itertools import count, takewhile
from typing import NamedTuple

from . import _native


class Product(NamedTuple):
    """What a seller offers. Its name works wherever a panel's does."""

    name: str
    title: str
    size: tuple[int, int]  # before any rotation
    panels: tuple[str, ...]  # the glass that it may have, the usual first; empty if it is not driven
    aliases: tuple[str, ...]
    note: str


def products() -> list[Product]:
    """Those that are not driven are here too, with the reason as their note."""
    found: list[Product] = []

    def add(row: _native.Product) -> None:
        panels, aliases = (tuple(names.decode().split()) for names in (row.panels, row.aliases))
        found.append(Product(row.name.decode(), row.title.decode(), (row.width, row.height), panels, aliases,
                             row.note.decode()))
    _native.call("list_products", _native.FOUND_PRODUCT(lambda row, _: add(row.contents)), None)
    return found


def panels() -> list[str]:
    """The names of the known panels. A preview() tells their size, inks and modes."""
    return _native.names("list_panels")


@cache
def ink_names() -> tuple[str, ...]:
    """Each ink's name, in the order of their numbers."""
    return tuple(map(os.fsdecode, takewhile(bool, map(_native.function("ink_name"), count()))))
