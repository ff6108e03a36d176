# SPDX-License-Identifier: GPL-2.0-only
"""How a benchmark in Python reports to bench/table."""


def row(case: str, value: float, unit: str, target: float | None = None, peers: str = "") -> None:
    print(case, value, unit, "" if target is None else target, peers, sep="\t", flush=True)
