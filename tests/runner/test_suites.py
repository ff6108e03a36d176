# SPDX-License-Identifier: GPL-2.0-only
"""The count that ends "make test" must not be able to hide a failure."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

RUNNER = Path(__file__).resolve().parents[2] / "scripts/helpers/suites.py"


def run_runner(*bodies, limit=60):
    with tempfile.TemporaryDirectory() as folder:
        programs = [Path(folder, f"run-{number}") for number in range(len(bodies))]
        for program, body in zip(programs, bodies):
            program.write_text(f"#!/bin/sh\n{body}\n")
            program.chmod(0o755)
        return subprocess.run([sys.executable, RUNNER, "--logs", folder, "--limit", str(limit), *programs],
                              capture_output=True, text=True)


def run_suites(*bodies, limit=60):
    result = run_runner(*bodies, limit=limit)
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


class Excerpt(unittest.TestCase):
    def test_the_reason_for_an_early_failure_is_shown(self):
        passes = "[ RUN      ] A.Good\n[       OK ] A.Good (1 ms)\n" * 100
        failure = "[ RUN      ] A.Bad\nactual: 9514 vs 600\n[  FAILED  ] A.Bad (2 ms)\n"
        output = run_runner(f"echo '{passes}{failure}{passes}[  FAILED  ] 1 test, listed below:'").stdout
        self.assertIn("actual: 9514 vs 600", output)
        self.assertIn("1 test, listed below", output)
        self.assertLess(output.count("A.Good"), 20)

    def test_other_output_is_shown_from_its_end(self):
        output = run_runner("seq -f line%g. 100; exit 1").stdout
        self.assertIn("line41.", output)
        self.assertNotIn("line40.", output)
