"""Finds a finished run that still stands: in the output folder, or in results given to --reuse."""

from collections.abc import Callable, Iterator
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from foodsched.bench.freshness import current_reads, is_outside
from foodsched.bench.study import Batch, RunSpec, Study
from foodsched.core.errors import InputError
from foodsched.core.record import Record
from foodsched.io.records import read_record
from foodsched.results import layout
from foodsched.runtime.environment import solving_libraries

if TYPE_CHECKING:
    from foodsched.bench.stored_rows import StoredRows

DEPTHS = ("", "*/", "*/*/")
"""A study's folder, a tier's, or one above the tiers."""


def folders_with(name: str, root: Path) -> list[Path]:
    return [found.parent for depth in DEPTHS for found in sorted(root.glob(depth + name))]


def require_results(root: Path) -> None:
    """A shard may be empty, so its working folder counts too."""
    if not any(folders_with(name, root) for name in (layout.RUNS, layout.RECORDS, layout.WORK)):
        raise InputError(f"--reuse {root}: holds no results and no shard")


def lacks_plan(record: Record) -> bool:
    """Whether it was taken from a table whose results did not store its plan."""
    return record.plan is None and record.objective is not None


class Found(NamedTuple):
    record: Record
    study_folder: Path
    file: Path | None
    """None for a row of collected results."""


class FinishedRuns:
    """A run stands while its instance, settings, code and solving libraries are unchanged."""

    def __init__(self, out: Path, study: Study) -> None:
        self._out, self._study = out, study

    def find(
        self, run: RunSpec, batch: Batch, instance_sha256: Callable[[], str | None]
    ) -> Found | None:
        """The instance's hash is asked for last, since it may have to be built."""
        own = self._out / self._study.name
        for found in self._candidates(run):
            record, folder, _ = found
            if (
                getattr(record, "code_digest", None) == batch.code_digest
                and solving_libraries(run.solver).items() <= record.versions.items()
                and (record.ended != "crash" or folder == own)
                and (not is_outside(run) or self._reads_stand(run, record, folder))
                and not (lacks_plan(record) and run.id in self._study.kept_plans)
                and instance_sha256() in (record.instance_sha256, None)
            ):
                return found
        return None

    def _reads_stand(self, run: RunSpec, record: Record, folder: Path) -> bool:
        if self._study.solve_again:
            return False
        return getattr(record, "reads_digest", "") == current_reads(folder.parent, run)

    def _candidates(self, run: RunSpec) -> Iterator[Found]:
        beside = [file.parent for file in sorted(self._out.glob(f"*/{layout.RECORDS}"))]
        for folder in dict.fromkeys([self._out / self._study.name, *beside, *self._recorded]):
            if (file := folder / layout.RECORDS / f"{run.id}.json").is_file():
                try:
                    yield Found(read_record(file), folder, file)
                except InputError:
                    continue
        for root in self._study.reuse:
            found = [
                Found(record, rows.folder, None)
                for rows in _tables_in(root)
                if (record := rows.record_of(run))
            ]
            # Of the studies that share a run, only one may have kept its plan.
            yield from sorted(found, key=lambda one: lacks_plan(one.record))

    @cached_property
    def _recorded(self) -> list[Path]:
        return [f for root in self._study.reuse for f in folders_with(layout.RECORDS, root)]


@cache
def _tables_in(root: Path) -> "list[StoredRows]":
    if not (folders := folders_with(layout.RUNS, root)):
        return []
    from foodsched.bench.stored_rows import StoredRows  # pandas is slow to import

    return list(map(StoredRows, folders))
