# SPDX-License-Identifier: GPL-2.0-only
"""Writes Python's values as the initialisers of a C++ table."""

import json
from collections.abc import Iterable

from .text import MARK


class Code(str):
    """C++ itself, where any other string becomes a literal."""


def literal(value: object) -> str:
    """A dictionary is a struct, and leaves out the members that are None."""
    if isinstance(value, Code):
        return value
    if isinstance(value, dict):
        return "{" + ", ".join(f".{key} = {literal(item)}" for key, item in value.items() if item is not None) + "}"
    if isinstance(value, (list, tuple)):
        return "{" + ", ".join(map(literal, value)) + "}"
    return json.dumps(value, ensure_ascii=False)


def table(header: str, namespace: str, kind: str, function: str, rows: Iterable[object], *,
          before: Iterable[str] = (), storage: str = "constexpr") -> str:
    """A source file whose `function` returns the rows. Each takes one line, so that additions seldom conflict."""
    array = f"table_of_{function}"
    lines = [
        "// SPDX-License-Identifier: LGPL-2.1-or-later", f"// {MARK}", "// clang-format off",
        f'#include "{header}"', "",
        f"namespace {namespace} {{", "namespace {", "", *before,
        f"{storage} auto {array} = std::to_array<{kind}>({{", *(f"    {literal(row)}," for row in rows), "});", "",
        "}  // namespace", "",
        f"std::span<const {kind}> {function}() {{", f"    return {array};", "}", "",
        f"}}  // namespace {namespace}",
    ]
    return "\n".join(lines) + "\n"
