"""The only place that knows the problems by name."""

from importlib import import_module

from foodsched.core.errors import InputError, did_you_mean
from foodsched.core.problem import Problem

PROBLEM_NAMES = ("icecream", "lotsizing", "yogurt", "catering")

# Formats of one problem's own, by file ending: the function that reads them into raw tables.
FILE_READERS = {".fjs": "foodsched.catering.fjs:read_fjs"}


def get_problem(name: str) -> Problem:
    """The problem of this name, imported on first use."""
    if name not in PROBLEM_NAMES:
        raise InputError(f"unknown problem {name!r}{did_you_mean(name, PROBLEM_NAMES)}")
    problem: Problem = import_module(f"foodsched.{name}").PROBLEM
    return problem
