"""The run record: what ran, and what came of it."""

from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, ValidationError

from foodsched.core.errors import InputError
from foodsched.core.files.json_file import load_json
from foodsched.core.tables import RawTables

RECORD_FORMAT = 1
OPTIMALITY_GAP = 1e-4

Status = Literal["optimal", "feasible", "infeasible", "no_solution"]
Ended = Literal["finished", "time_limit", "memory_limit", "interrupted", "crash"]


class TracePoint(BaseModel):
    time_s: float
    objective: float | None
    bound: float | None


class Record(BaseModel):
    """One run of one method on one instance; `docs/formats.md` explains each key."""

    model_config = ConfigDict(extra="allow", defer_build=True)

    format: int = RECORD_FORMAT
    problem: str
    instance: str
    instance_sha256: str
    method: str
    options: dict[str, Any]
    seed: int
    threads: int
    time_limit_s: float
    status: Status
    ended: Ended
    reason: str | None
    objective: float | None
    bound: float | None
    gap: float | None
    wall_s: float
    cpu_s: float
    peak_mb: float
    parts: dict[str, float]
    measures: dict[str, float]
    notes: dict[str, Any]
    violations: list[str]
    """What the checker found in plans that the method offered and that were thrown away."""
    trace: list[TracePoint]
    plan: RawTables | None
    versions: dict[str, str]
    machine: dict[str, Any]


def read_record(path: Path) -> Record:
    data = load_json(path)
    found = data.get("format") if isinstance(data, dict) else None
    if isinstance(found, int) and found > RECORD_FORMAT:
        raise InputError(f"{path}: record format {found} needs a newer foodsched")
    try:
        return Record.model_validate(data)
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(map(str, first["loc"]))
        raise InputError(f"{path}: not a run record ({place}: {first['msg']})") from None


def relative_gap(objective: float | None, bound: float | None) -> float | None:
    if objective is None or bound is None:
        return None
    if objective - bound <= 1e-9:
        return 0.0
    return (objective - bound) / abs(objective) if objective else 1.0


def is_closed(objective: float | None, bound: float | None) -> bool:
    """Whether the bound proves the objective optimal."""
    gap = relative_gap(objective, bound)
    return gap is not None and gap <= OPTIMALITY_GAP


def bound_is_false(bound: float, objective: float) -> bool:
    """Whether a checked plan lies below the bound by more than the solvers' tolerances."""
    return bound > objective + 1e-5 * abs(objective) + 1e-4
