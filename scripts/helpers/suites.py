# SPDX-License-Identifier: GPL-2.0-only
"""Runs test suites side by side and adds up their cases."""

import argparse
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

EXCERPT_LINES = 60


@dataclass(frozen=True)
class Tally:
    passed: int = 0
    failed: int = 0
    skipped: int = 0

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(self.passed + other.passed, self.failed + other.failed, self.skipped + other.skipped)

    def __str__(self) -> str:
        return f"{self.passed} passed, {self.failed} failed" + (f", {self.skipped} skipped" if self.skipped else "")


def total(pattern: str, text: str) -> int:
    return sum(int(number) for number in re.findall(pattern, text, re.MULTILINE))


def closings(log: str) -> Iterator[Tally]:
    """Yields what the closing lines of each test runner in the log report."""
    for match in re.finditer(r"^(\d+) passed, (\d+) failed(?:, (\d+) skipped)?$", log, re.MULTILINE):
        yield Tally(*map(int, match.groups("0")))

    yield Tally(*(total(rf"^\[  {word} +\] (\d+) tests?[.,]", log) for word in ("PASSED", "FAILED", "SKIPPED")))

    for ran, verdict in re.findall(r"^Ran (\d+) tests? in .*\n\n(.*)", log, re.MULTILINE):
        failed = total(r"(?:\(|, )(?:failures|errors)=(\d+)", verdict)
        skipped = total(r"skipped=(\d+)", verdict)
        # unittest counts each failed subtest, but not each subtest as run.
        yield Tally(max(int(ran) - failed - skipped, 0), failed, skipped)

    for verdict in re.findall(r"Testing complete\. Ran \d+ tests:(.*)", log):
        yield Tally(*(total(rf"{word}: (\d+)", verdict) for word in ("passed", "(?:failed|crashed)", "skipped")))


def count(log: str, status: int) -> Tally:
    """A suite that ends badly without saying why, or runs nothing, counts as one failure."""
    tally = sum(closings(log), Tally())
    if not tally.failed and (status != 0 or not tally.passed):
        return tally + Tally(failed=1)
    return tally


def excerpt(log: str) -> list[str]:
    """GoogleTest says why a test failed where it ran, which may be far from the end of the log."""
    lines: list[str] = []
    for test in re.split(r"^(?=\[ RUN +\])", log, flags=re.MULTILINE):
        if verdict := re.search(r"^\[  FAILED  \] .*\(\d+ ms\)$", test, re.MULTILINE):
            lines += test[:verdict.end()].splitlines()[:EXCERPT_LINES // 2]
    return lines[:EXCERPT_LINES] + log.splitlines()[-(EXCERPT_LINES // 6 if lines else EXCERPT_LINES):]


def suite_name(program: Path) -> str:
    """tests/e2e/run-debug is called e2e-debug, tests/e2e/quick e2e-quick, and tests/pi/long pi-long."""
    return f"{program.parent.name}-{program.name}".replace("-run", "", 1)


def run(program: Path, logs: Path, limit: int) -> Tally:
    name = suite_name(program)
    path = logs / f"{name}.log"
    start = time.monotonic()
    with path.open("wb") as output:
        status = subprocess.call(["timeout", "-k", "10", str(limit), program],
                                 stdin=subprocess.DEVNULL, stdout=output, stderr=output)
    log = path.read_text(errors="replace")
    tally = count(log, status)
    report = f"{'FAIL' if tally.failed else 'ok  '} {name:<20}{time.monotonic() - start:5.0f} s   {tally}"
    if tally.failed:
        report += "".join(f"\n   | {line}" for line in excerpt(log))
        report += f"\n   Exit status {status}. The whole output is in {path}"
    print(report, flush=True)
    return tally


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--logs", type=Path, required=True, help="folder for each suite's output")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--limit", type=int, default=2400, help="seconds for each suite")
    parser.add_argument("programs", type=Path, nargs="+")
    args = parser.parse_args()

    args.logs.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(args.jobs) as pool:
        runs = {pool.submit(run, program, args.logs, args.limit): suite_name(program) for program in args.programs}
        while wait(runs, timeout=60).not_done:
            print("     running:", *(name for future, name in runs.items() if future.running()), flush=True)

    failures = [name for future, name in runs.items() if future.result().failed]
    if failures:
        print("Failed suites:", *failures)
    print(sum((future.result() for future in runs), Tally()))
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
