# SPDX-License-Identifier: GPL-2.0-only
"""The manual's examples, so that the tests type what a reader would."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def example(page: str, heading: str, language: str) -> str:
    """The first example in that language below the heading."""
    section = re.split(rf"^#+ {heading}\n", (ROOT / "docs" / page).read_text(), flags=re.M)[1]
    return section.split(f"```{language}\n")[1].split("```")[0]


if __name__ == "__main__":
    print(example(*sys.argv[1:]), end="")
