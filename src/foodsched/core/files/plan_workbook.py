"""A plan as a workbook for people, which `check` can read back."""

from pathlib import Path
from typing import Any

from foodsched.core.files.validation import build_plan
from foodsched.core.files.workbook_writer import write_workbook
from foodsched.core.files.writing import Sheet, sheet_of
from foodsched.core.problem import Problem
from foodsched.core.record import Record
from foodsched.core.tables import BaseInstance


def write_plan_workbook(
    path: Path, problem: Problem, instance: BaseInstance, record: Record
) -> None:
    tables = problem.module("readable").tables(instance, build_plan(problem, record.plan))
    row_types = problem.plan.row_types()
    sheets = {name: sheet_of(rows, row_types.get(name)) for name, rows in tables.items()}
    write_workbook(path, sheets | {"summary": _summary(problem, record)})


def _summary(problem: Problem, record: Record) -> Sheet:
    rows: list[list[Any]] = [
        ["instance", record.instance],
        ["method", record.method],
        ["status", record.status],
        [problem.objective, record.objective],
        *([f"of which {name}", value] for name, value in record.parts.items()),
        ["lower bound", record.bound],
        ["gap (%)", None if record.gap is None else round(100 * record.gap, 3)],
        *([name, value] for name, value in record.measures.items()),
        ["time (s)", record.wall_s],
    ]
    if isinstance(changes := record.notes.get("changes"), list):
        rows += [["change", str(change)] for change in changes]
    return Sheet(["item", "value"], rows, {})
