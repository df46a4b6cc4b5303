"""A study as planned for one tier: its instances, its runs, and the batches that do them."""

import math
from functools import cached_property
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from foodsched.core.method import PROGRAM, display_name
from foodsched.results import layout
from foodsched.runtime.environment import solving_libraries
from foodsched.runtime.limits import Limits
from foodsched.runtime.places import file_name, short_hash, slug
from foodsched.sets.catalogue import SUBMITTED, InstanceSet
from foodsched.sets.description import StartChoice

START_UP_S = 180
"""Allowed a batch for imports and, at worst, compilation."""


class RunSpec(BaseModel):
    """All that decides one run, apart from the instance's data and the method's code."""

    set: str
    instance: str
    settings: dict[str, Any]
    method: str
    options: dict[str, Any]
    time_limit_s: float
    memory_limit_mb: float
    threads: int
    seed: int
    solver: str | None = None
    previous: str | None = None
    start: StartChoice | None = None
    measure_reading: bool = False
    work_limit: float | None = None

    @property
    def problem(self) -> str:
        return self.set.partition("/")[0]

    @property
    def methods(self) -> list[str]:
        """All whose code decides the run."""
        first = self.start.method if self.start else None
        return [name for name in (self.method, self.previous, first) if name]

    @property
    def limits(self) -> Limits:
        limits = (self.time_limit_s, self.threads, self.seed, self.memory_limit_mb)
        return Limits(*limits, self.work_limit)

    @property
    def usual_s(self) -> float:
        """Its limit. A unit of work is about a second."""
        return min(self.work_limit or math.inf, self.time_limit_s) * (2 if self.previous else 1)

    @property
    def longest_s(self) -> float:
        return self.limits.kill_after_s * (2 if self.previous else 1)

    @cached_property
    def id(self) -> str:
        """The stem of its record; the same on every machine."""
        method = display_name(self.method)
        start = self.start and StartChoice(
            method=display_name(self.start.method), options=_sorted(self.start.options)
        )
        in_order = {"options": _sorted(self.options), "settings": _sorted(self.settings)}
        named = self.model_copy(update={"method": method, "start": start} | in_order)
        portable = named.model_dump_json(exclude_defaults=True)
        readable = f"{self.instance[:50]}.{method.removeprefix(PROGRAM).partition(':')[0][:30]}"
        return f"{file_name(readable)}.{short_hash(portable)}"


def _sorted(values: dict[str, Any]) -> dict[str, Any]:
    return dict(sorted(values.items()))


class Entry(BaseModel):
    """A row of runs.csv. Entries of several experiments may share one run."""

    experiment: str
    label: str
    keep_plan: bool
    run: RunSpec


class Batch(BaseModel):
    """Runs of one method on one set that share a process's start-up."""

    study: str
    runs: list[RunSpec]
    stop_at_limit: bool
    code_digest: str
    set_digest: str = ""

    def with_runs(self, runs: list[RunSpec]) -> "Batch":
        return Batch(runs=runs, **self.model_dump(exclude={"runs"}))

    @cached_property
    def id(self) -> str:
        return short_hash(" ".join([self.study, *(run.id for run in self.runs)]))

    @property
    def stem(self) -> Path:
        """Where its listing lies. Names are plain, since a comma breaks a cluster's commands."""
        run = self.runs[0]
        name = f"{slug(display_name(run.method))}.{self.id}"
        return Path(layout.WORK, slug(self.study), "runs", set_slug(run.set), name)

    @property
    def state(self) -> str:
        """Changes with all that may make its finished runs stale."""
        libraries = short_hash(repr(solving_libraries(self.runs[0].solver)))
        return f"code {self.code_digest}, set {self.set_digest}, libraries {libraries}"

    @property
    def threads(self) -> int:
        return self.runs[0].threads

    @property
    def memory_mb(self) -> int:
        """The run's limit, and room for the process that watches it."""
        return math.ceil(self.runs[0].memory_limit_mb) + 1024

    @property
    def minutes(self) -> int:
        return math.ceil((START_UP_S + sum(run.longest_s + 2 for run in self.runs)) / 60)


class Study(BaseModel):
    name: str
    title: str
    tier: layout.Tier
    data: list[Path]
    sets: dict[str, InstanceSet]
    """By id, cut down to the cases that are used."""
    entries: list[Entry]
    batches: list[Batch]
    blocks: list[dict[str, Any]]
    """The configuration as stored with the results, without local paths."""
    left_out: int = 0
    """Public instances that the quick tier did not find at hand."""
    against: Path | None = None
    """The folder of the stored study whose runs are the baselines."""
    is_bundled: bool = False
    """Whether its experiments come with foodsched."""
    is_altered: bool = False
    all_experiments: dict[str, list[str]] = {}
    """Where `--experiment` has chosen some, all those of the tier, each with its sets."""
    reuse: list[Path] = []
    solve_again: bool = False

    @cached_property
    def kept_plans(self) -> set[str]:
        """The ids of the runs whose plans are stored even where they are not the best."""
        return {entry.run.id for entry in self.entries if entry.keep_plan}

    @property
    def chosen_experiments(self) -> list[str]:
        """Those that `--experiment` has chosen; none if the whole study runs."""
        return [block["experiment"] for block in self.blocks if self.all_experiments]

    @property
    def runs(self) -> list[RunSpec]:
        return [run for batch in self.batches for run in batch.runs]

    def set_named(self, name: str) -> InstanceSet:
        return next(one for key, one in self.sets.items() if set_slug(key) == name)

    def submitted_files(self) -> list[Path]:
        folders = [one.folder / SUBMITTED for one in self.sets.values()]
        return [file for folder in folders for file in sorted(folder.glob("*.json*"))]

    def record_file(self, run: RunSpec) -> Path:
        return Path(self.name, layout.RECORDS, f"{run.id}.json")


def set_slug(set_id: str) -> str:
    return slug(set_id.replace("/", "-", 1))
