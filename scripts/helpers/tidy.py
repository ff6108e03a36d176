# SPDX-License-Identifier: GPL-2.0-only
"""Runs clang-tidy on each C++ file that has changed since it last passed."""

import argparse
import hashlib
import json
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CONFIG = ROOT / ".clang-tidy"


def read_flags(commands: Path) -> dict[Path, list[str]]:
    """Maps each source file to the flags that decide how it parses."""
    flags = {}
    for entry in json.loads(commands.read_text()):
        words = shlex.split(re.sub(r"-isystem ", "-isystem", entry["command"]))
        flags[Path(entry["file"])] = [w for w in words if w.startswith(("-I", "-isystem", "-D", "-std", "-W"))]
    return flags


def fingerprint(file: Path, flags: list[str], tool: str) -> str:
    """Hashes a file and the project's headers that it includes, wherever the checkout is."""
    rule = subprocess.run(["g++", "-MM", *flags, file], capture_output=True, text=True).stdout
    paths = [ROOT / word for word in shlex.split(rule.replace("\\\n", ""))[1:]]
    digest = hashlib.sha256(tool.encode())
    digest.update(" ".join(flags).replace(str(ROOT), "").encode())
    for path in [CONFIG, file, *paths]:
        digest.update(path.read_bytes())
    return digest.hexdigest()[:32]


def passes(file: Path, flags: list[str], stamp: Path) -> bool:
    if stamp.exists():
        return True
    result = subprocess.run(["clang-tidy", "--quiet", f"--config-file={CONFIG}", file, "--", *flags],
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    print(f"clang-tidy {file.relative_to(ROOT)}", flush=True)
    if result.returncode:
        print(result.stdout, flush=True)
        return False
    stamp.touch()
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--commands", type=Path, required=True, help="CMake's compile_commands.json")
    parser.add_argument("--stamps", type=Path, required=True, help="folder that remembers what passed")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("files", type=Path, nargs="+", help="headers are checked where they are included")
    args = parser.parse_args()

    known = read_flags(args.commands)
    # Fuzzers and cross-built helpers are not in this configuration, and get every include path.
    fallback = sorted({flag for flags in known.values() for flag in flags if not flag.startswith("-D")})
    tool = subprocess.check_output(["clang-tidy", "--version"], text=True).split("Host CPU")[0]
    args.stamps.mkdir(parents=True, exist_ok=True)

    def check(file: Path) -> bool:
        flags = known.get(file, fallback)
        return passes(file, flags, args.stamps / fingerprint(file, flags, tool))

    with ThreadPoolExecutor(args.jobs) as pool:
        results = list(pool.map(check, [file.resolve() for file in args.files if file.suffix == ".cpp"]))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
