"""Helpers for all tests."""

import json
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
CASES = ROOT / "tests" / "cases"
COMMAND = [sys.executable, "-m", "foodsched"]


def cases(problem):
    """The instance files of a problem that come with an optimal plan."""
    optima = sorted((CASES / problem).glob("*.optimal.json"))
    return [path.with_name(path.name.replace(".optimal", "")) for path in optima]


def optimum(case):
    return json.loads(case.with_suffix(".optimal.json").read_text())


def command(*arguments, **options):
    """Run `foodsched` as a user would."""
    words = [*COMMAND, *map(str, arguments)]
    return subprocess.run(words, capture_output=True, text=True, timeout=600, **options)
