# SPDX-License-Identifier: GPL-2.0-only
"""Runs clang-tidy on each C++ file that has changed since it last passed.

Nearly all of its time goes into system headers, so the files of one target are checked as one.
"""

import argparse
import hashlib
import json
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
CONFIG = ROOT / ".clang-tidy"


class Target(NamedTuple):
    name: str
    flags: tuple[str, ...]  # those that decide how a file parses


def read_targets(commands: Path) -> dict[Path, Target]:
    targets = {}
    for entry in json.loads(commands.read_text()):
        words = shlex.split(re.sub(r"-isystem ", "-isystem", entry["command"]))
        flags = tuple(w for w in words if w.startswith(("-I", "-isystem", "-D", "-std", "-W")))
        name = re.findall(r"CMakeFiles/([^/]+)\.dir/", entry["command"])[0]
        file = Path(entry["file"])
        # A unity build's file only includes the real ones.
        real = re.findall(r'^#include "(.*)"', file.read_text(), re.MULTILINE) if file.suffix == ".cxx" else [file]
        targets.update({Path(path).resolve(): Target(name, flags) for path in real})
    return targets


def fingerprint(file: Path, flags: tuple[str, ...], tool: str) -> str:
    """Hashes a file and the project's headers that it includes, wherever the checkout is."""
    rule = subprocess.run(["g++", "-MM", *flags, file], capture_output=True, text=True).stdout
    paths = [ROOT / word for word in shlex.split(rule.replace("\\\n", ""))[1:]]
    digest = hashlib.sha256(tool.encode())
    digest.update(" ".join(flags).replace(str(ROOT), "").encode())
    for path in [CONFIG, file, *paths]:
        digest.update(path.read_bytes())
    return digest.hexdigest()[:32]


def passes(target: Target, stamps: dict[Path, Path]) -> bool:
    """Checks the files that are the keys of stamps, and touches their stamps if all pass."""
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as batch:
        batch.writelines(f'#include "{file}"\n' for file in stamps)
        batch.flush()
        result = subprocess.run(["clang-tidy", "--quiet", f"--config-file={CONFIG}", batch.name, "--", *target.flags],
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    print("clang-tidy", *(file.relative_to(ROOT) for file in stamps), flush=True)
    if result.returncode:
        print(result.stdout, flush=True)
        return False
    for stamp in stamps.values():
        stamp.touch()
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--commands", type=Path, required=True, help="CMake's compile_commands.json")
    parser.add_argument("--stamps", type=Path, required=True, help="folder that remembers what passed")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("files", type=Path, nargs="+", help="headers are checked where they are included")
    args = parser.parse_args()

    known = read_targets(args.commands)
    # Fuzzers and the build host's epaperctl are not in this configuration, and get every include path.
    paths = {flag for _, flags in known.values() for flag in flags if not flag.startswith("-D")}
    fallback = (*sorted(paths), '-DCORPUS=""')
    tool = subprocess.check_output(["clang-tidy", "--version"], text=True).split("Host CPU")[0]
    args.stamps.mkdir(parents=True, exist_ok=True)

    files = [file.resolve() for file in args.files if file.suffix == ".cpp"]
    targets = [known.get(file, Target(str(file), fallback)) for file in files]
    due: dict[Target, dict[Path, Path]] = defaultdict(dict)
    with ThreadPoolExecutor(args.jobs) as pool:
        prints = pool.map(lambda file, target: fingerprint(file, target.flags, tool), files, targets)
        for file, target, name in zip(files, targets, prints):
            if not (args.stamps / name).exists():
                due[target][file] = args.stamps / name
        results = list(pool.map(passes, due, due.values()))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
