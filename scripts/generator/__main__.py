# SPDX-License-Identifier: GPL-2.0-only
"""Writes all that follows from userspace/catalogue."""

import argparse
import importlib
import os
import pkgutil
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from . import outputs, overlays, proven
from .catalogue import Catalogue, load
from .schema import CatalogueError, require
from .text import MARK


def generated(catalogue: Catalogue) -> Iterator[tuple[str, str | None]]:
    """None is the text of a file that should no longer exist."""
    modules = [importlib.import_module(f"{outputs.__name__}.{found.name}")
               for found in pkgutil.iter_modules(outputs.__path__)]
    files = dict(file for module in modules for file in module.files(catalogue))
    yield from files.items()
    for pattern in (pattern for module in modules for pattern in getattr(module, "OWNED", ())):
        for path in filter(Path.is_file, sorted(catalogue.root.glob(pattern))):
            name = str(path.relative_to(catalogue.root))
            if name not in files and MARK.encode() in path.read_bytes():
                yield name, None


def update(root: Path, files: Iterable[tuple[str, str | None]], check: bool, command: str) -> bool:
    """Returns false if a check found a stale file. An error in any of the files leaves them all alone."""
    stale = [(name, text) for name, text in files
             if text != ((root / name).read_text() if (root / name).exists() else None)]
    for name, text in stale:
        if check:
            print(f"{name} is stale: run '{command}'")
        elif text is None:
            (root / name).unlink()
            print(f"deleted {name}")
        else:
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_text(text)
            print(f"wrote {name}")
    return not (check and stale)


def main() -> int:
    parser = argparse.ArgumentParser(prog="generator", description=__doc__)
    parser.add_argument("--root", type=Path, default=Path(__file__).resolve().parents[2])
    parser.add_argument("--check", action="store_true", help="only say what is stale")
    parser.add_argument("--epaperctl", type=Path, help="also write the example overlays, with this program")
    parser.add_argument("--simulator", type=Path, help="first replay the recordings in EPAPER_TEST_DATA with this")
    args = parser.parse_args()

    fresh = True
    if args.simulator:
        data = os.environ.get("EPAPER_TEST_DATA", "")
        require(data, "EPAPER_TEST_DATA", "it must name the folder of the recordings")
        files = proven.files(load(args.root), args.simulator, Path(data))
        fresh &= update(args.root, files, args.check, "scripts/generate --proven")
    catalogue = load(args.root)
    fresh &= update(args.root, generated(catalogue), args.check, "make generate")
    if args.epaperctl:
        fresh &= update(args.root, overlays.files(catalogue, args.epaperctl), args.check, "scripts/generate --overlays")
    return 0 if fresh else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except CatalogueError as error:
        sys.exit(str(error))
