# SPDX-License-Identifier: GPL-2.0-only
"""Merges gcov's JSON reports from standard input into a table of the driver's files."""

import json
import re
import sys
from collections import Counter, defaultdict
from pathlib import Path


def print_row(name: str, counts: list[int]) -> None:
    run = sum(count > 0 for count in counts)
    print(f"{name:<30}{run:6} of {len(counts):4} lines {run / len(counts):7.1%}")


def main() -> None:
    files: dict[str, Counter[int]] = defaultdict(Counter)
    for report in sys.stdin:
        for file in json.loads(report)["files"]:
            if ours := re.search(r"(?:^|/)((?:controllers/|epaper_)\w+\.[ch])$", file["file"]):
                for line in file["lines"]:
                    files[ours[1]][line["line_number"]] += line["count"]

    for name, lines in sorted(files.items()):
        print_row(name, list(lines.values()))
    print_row("total", [count for lines in files.values() for count in lines.values()])
    Path(sys.argv[1]).write_text("".join(f"kernel/{name}:{number}\n" for name, lines in sorted(files.items())
                                         for number, count in sorted(lines.items()) if not count))


if __name__ == "__main__":
    main()
