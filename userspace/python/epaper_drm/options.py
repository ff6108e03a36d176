# SPDX-License-Identifier: LGPL-2.1-or-later
"""The types of the keywords, and their way to the library. None always means the default."""

import functools
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, Literal, Protocol, TypeVar, cast

from ._native import call
from .errors import UsageError

Align = Literal["centre", "left", "right"]
Colour = Literal["black", "red", "yellow", "green", "blue", "orange"]
Dither = Literal["auto", "floyd-steinberg", "atkinson", "ordered", "none"]
Fit = Literal["contain", "cover", "stretch", "none"]
Focus = Literal["auto", "centre", "top", "bottom", "left", "right"]
Pad = Literal["white", "blur", Colour]
Refresh = Literal["auto", "full", "fast", "partial", "partial-always"]
Turn = Literal[0, 90, 180, 270]
Rotate = Literal[Turn, "auto"]
Margin = int | tuple[int, int, int, int]
Region = tuple[int, int, int, int]
Inks = str | Sequence[str]
FilePath = str | os.PathLike[str]


class PillowImage(Protocol):
    def getbands(self) -> tuple[str, ...]: ...


class Array(Protocol):
    def __array__(self) -> Any: ...


class File(Protocol):
    def read(self) -> bytes | str: ...


Picture = FilePath | bytes | bytearray | memoryview | PillowImage | Array | File
Method = TypeVar("Method", bound=Callable[..., Any])


def in_either_spelling(method: Method) -> Method:
    """Lets a method take its keywords in any spelling that the library knows, and refuse others as it would."""
    code = method.__code__
    known = frozenset(code.co_varnames[:code.co_argcount + code.co_kwonlyargcount])

    def ours(keyword: str) -> str:
        name = keyword if keyword in known else str(call("option_name", keyword.replace("_", "-"))).replace("-", "_")
        if name not in known:
            raise UsageError(f"the option '{keyword}' does not apply to {method.__name__}()")
        return name

    @functools.wraps(method)
    def wrapper(*arguments: object, **keywords: object) -> object:
        return method(*arguments, **{ours(keyword): value for keyword, value in keywords.items()})
    return cast(Method, wrapper)


def among(arguments: Mapping[str, object], *others: str) -> dict[str, object]:
    """The options among a method's arguments, from its locals(), with `at` as the region that it stands for."""
    options = {name: value for name, value in arguments.items()
               if value is not None and value is not False and name not in ("self", "block", *others)}
    if "at" in options:
        if "region" in options:
            raise UsageError("the option 'at' excludes the option 'region'")
        options["region"] = options.pop("at")
    return options


def spelt(value: object) -> str:
    if isinstance(value, bool):
        return str(int(value))
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    return ",".join(map(str, value)) if isinstance(value, (list, tuple, set)) else str(value)


@contextmanager
def native(options: Mapping[str, object]) -> Iterator[int]:
    handle = call("options_new")
    try:
        for name, value in options.items():
            if value is not None:
                call("options_set", handle, name.replace("_", "-"), spelt(value))
        yield handle
    finally:
        call("options_free", handle)
