# SPDX-License-Identifier: GPL-2.0-only
"""Turns TOML into dataclasses, whose fields and annotations say which keys there are and what they take."""

import dataclasses
import difflib
import functools
import tomllib
import types
import typing
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Literal, TypeVar

T = TypeVar("T")

PLAIN = {str: "a string", int: "a whole number", float: "a number", bool: "true or false"}

hints_of = functools.cache(typing.get_type_hints)


class CatalogueError(Exception):
    """Its message names the file, the key and the fault."""


def require(condition: object, where: str, otherwise: str) -> None:
    if not condition:
        raise CatalogueError(f"{where}: {otherwise}")


def require_known(name: str, known: Iterable[str], where: str, what: str) -> None:
    if name not in (names := list(known)):
        near = difflib.get_close_matches(name, names, 1)
        advice = f"; did you mean '{near[0]}'?" if near else f"; choose from {', '.join(names)}"
        raise CatalogueError(f"{where}: there is no {what} '{name}'{advice if near or len(names) < 25 else ''}")


def read(kind: type[T], path: Path, **given: Any) -> T:
    try:
        table = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except (OSError, UnicodeError, tomllib.TOMLDecodeError) as error:
        raise CatalogueError(f"{path}: {error}") from None
    return parse(kind, table, str(path), **given)


def parse(kind: type[T], table: object, where: str, **given: Any) -> T:
    """`given` holds the fields that do not come from the table."""
    if not isinstance(table, dict):
        raise CatalogueError(f"{where}: expected a table, not {table!r}")
    hints = {key: hint for key, hint in hints_of(typing.cast(Any, kind)).items() if key not in given}
    for key in table:
        require_known(key, hints, where, "key")
    for field in dataclasses.fields(typing.cast(Any, kind)):
        has_default = field.default is not dataclasses.MISSING or field.default_factory is not dataclasses.MISSING
        require(has_default or field.name in table or field.name in given, where, f"the key '{field.name}' is missing")
    return kind(**given, **{key: convert(hints[key], value, f"{where}: {key}") for key, value in table.items()})


def convert(hint: Any, value: Any, where: str) -> Any:
    origin, inner = typing.get_origin(hint), typing.get_args(hint)
    if hint is Any:
        return value
    if dataclasses.is_dataclass(hint):
        return parse(typing.cast(Any, hint), value, where)
    # TOML has no null, so "X | None" is a key that may be left out.
    if origin in (types.UnionType, typing.Union):
        return convert(inner[0], value, where)
    if origin is Literal:
        require_known(convert(str, value, where), inner, where, "value")
        return value
    if origin is dict:
        require(isinstance(value, dict), where, f"expected a table, not {value!r}")
        return {convert(inner[0], key, where): convert(inner[1], item, f"{where}.{key}") for key, item in value.items()}
    if origin in (list, tuple):
        require(isinstance(value, list), where, f"expected a list, not {value!r}")
        kinds = inner[:1] * len(value) if origin is list or inner[-1] is ... else inner
        require(len(value) == len(kinds), where, f"expected {len(kinds)} items, not {len(value)}")
        return origin(convert(kind, item, f"{where}[{i}]") for i, (kind, item) in enumerate(zip(kinds, value)))
    require(type(value) is hint or (hint, type(value)) == (float, int), where, f"expected {PLAIN[hint]}, not {value!r}")
    return hint(value)
