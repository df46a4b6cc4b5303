"""Helpers for all tests."""

import json
import subprocess
import sys
import time
from pathlib import Path

import psutil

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


def wait_until(condition, longest_s=120):
    """Poll for something that another process will do."""
    give_up = time.monotonic() + longest_s
    while not (result := condition()):
        assert time.monotonic() < give_up, "it never happened"
        time.sleep(0.05)
    return result


def is_gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
