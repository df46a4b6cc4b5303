"""Switching off one part of a method, to measure what it earns."""

from typing import Any

from pydantic import Field

from foodsched.runtime.run import Run


def part_to_leave_out() -> Any:
    """The field `without` of a method's options. Its type lists the method's parts."""
    return Field(default=None, description="A part to switch off, for an ablation")


def uses(run: Run, part: str) -> bool:
    return getattr(run.options, "without", None) != part
