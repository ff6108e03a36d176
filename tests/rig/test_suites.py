# SPDX-License-Identifier: GPL-2.0-only
"""The count that ends "make test" must not be able to hide a failure."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

RUNNER = Path(__file__).resolve().parents[2] / "scripts/helpers/suites.py"


def run_suites(*bodies, limit=60):
    with tempfile.TemporaryDirectory() as folder:
        programs = [Path(folder, f"run-{number}") for number in range(len(bodies))]
        for program, body in zip(programs, bodies):
            program.write_text(f"#!/bin/sh\n{body}\n")
            program.chmod(0o755)
        result = subprocess.run([sys.executable, RUNNER, "--logs", folder, "--limit", str(limit), *programs],
                                capture_output=True, text=True)
    return result.returncode, result.stdout.splitlines()[-1]


class Counting(unittest.TestCase):
    def test_each_runner_is_understood(self):
        for closing in (
            "3 passed, 2 failed, 1 skipped",
            "[  PASSED  ] 3 tests.\n[  SKIPPED ] 1 test, listed below:\n[  FAILED  ] 2 tests, listed below:",
            "Ran 6 tests in 0.1s\n\nFAILED (failures=1, errors=1, skipped=1)",
            "[07:00:00] Testing complete. Ran 6 tests: passed: 3, failed: 1, crashed: 1, skipped: 1",
        ):
            with self.subTest(closing):
                self.assertEqual(run_suites(f"echo '{closing}'"), (1, "3 passed, 2 failed, 1 skipped"))

    def test_closings_and_suites_add_up(self):
        self.assertEqual(run_suites("echo '[  PASSED  ] 1 test.'; echo 2 passed, 0 failed", "echo 4 passed, 0 failed"),
                         (0, "7 passed, 0 failed"))

    def test_a_crash_fails_and_the_next_suite_runs(self):
        self.assertEqual(run_suites("echo 1 passed, 0 failed; kill -KILL $$", "echo 2 passed, 0 failed"),
                         (1, "3 passed, 1 failed"))

    def test_a_suite_that_runs_nothing_fails(self):
        self.assertEqual(run_suites("true", "echo '[  PASSED  ] 0 tests.'"), (1, "0 passed, 2 failed"))

    def test_a_hang_fails(self):
        self.assertEqual(run_suites("sleep 600", limit=1), (1, "0 passed, 1 failed"))
