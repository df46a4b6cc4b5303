"""Gathers a study's records into runs.csv, thinned traces and the plans worth keeping."""

import json
import math
from collections import Counter
from pathlib import Path
from statistics import median
from typing import Any

import pandas as pd

from foodsched import api
from foodsched.bench.baselines import Baselines
from foodsched.bench.best_known import (
    add_best_known,
    best_known_table,
    best_of_each,
    submitted_plan_file,
    submitted_plans,
)
from foodsched.bench.listings import listed_files, write_listing
from foodsched.bench.other_experiments import OtherExperiments, distinct
from foodsched.bench.reusing import folders_with, lacks_plan
from foodsched.bench.solving import load_instance
from foodsched.bench.study import Entry, Study
from foodsched.core.record import Record, TracePoint
from foodsched.io import atomic
from foodsched.io.json_file import write_json
from foodsched.io.records import read_record
from foodsched.registry import is_backtest
from foodsched.results import layout
from foodsched.results.provenance import machine_name, plan_digest
from foodsched.results.reading import Results
from foodsched.sets.published import published_values

MOST_TRACE_POINTS = 40
RECORD_COLUMNS = (
    *("method", "seed", "threads", "time_limit_s", "status", "ended", "reason"),
    *("objective", "bound", "gap", "wall_s", "cpu_s", "peak_mb"),
    *("work_limit", "work", "repeatable"),
)
COLUMNS = (
    *("study", "experiment", "problem", "set", "origin", "instance", "label", *RECORD_COLUMNS),
    *("best_objective", "best_bound", "gap_to_best", "gap_to_bound", "violations"),
    *("fixed_part", "solver"),
    *("options", "settings", "instance_sha256", "commit", "run", "plan_file"),
    *("plan_digest", "date", "code", "machine", "calibration_s"),
)


def collect_study(study: Study, batch_listings: list[Path], listing: Path) -> None:
    folder = Path(study.name)
    done = {file for batch in batch_listings for file in listed_files(batch)}
    specs = {run.id: run for run in study.runs if study.record_file(run) in done}
    records = {name: read_record(study.record_file(run)) for name, run in specs.items()}
    earlier = _plans_for_unbacked(records, [folder, *study.reuse])
    one_each = {record.instance_sha256: specs[name] for name, record in records.items()}
    sizes = {sha256: _sizes(load_instance(run)) for sha256, run in one_each.items()}
    entries = [entry for entry in study.entries if entry.run.id in specs]
    published = {name: published_values(one.folder) for name, one in study.sets.items()}
    rows = [_row(study, e, records[e.run.id], sizes, published[e.run.set]) for e in entries]
    runs = pd.DataFrame(rows) if rows else pd.DataFrame(columns=COLUMNS)
    submitted = best_of_each([*earlier, *submitted_plans(study, one_each).values()])
    traces, configuration = _traces(records), _configuration(study, records)
    if study.against:
        stored, new = Baselines(study.against, runs), runs
        runs, traces = (
            pd.concat([stored.runs, runs], ignore_index=True),
            pd.concat([stored.traces, traces]),
        )
        records |= stored.records
        submitted = best_of_each([*submitted.values(), *stored.other_plans.values()])
        configuration["against"] = stored.comparability(new)
    kept_plans = study.kept_plans
    if study.all_experiments and (folder / layout.RUNS).is_file():
        others = OtherExperiments(folder, study, runs)
        runs = others.in_order(pd.concat([runs, others.runs], ignore_index=True))
        traces, configuration = pd.concat([others.traces, traces]), others.joined(configuration)
        records, kept_plans = records | others.records, kept_plans | {*others.records}
        earlier = _better_than_the_records(folder, records, {*others.runs["instance_sha256"]})
        submitted = best_of_each([*submitted.values(), *earlier])
    add_best_known(runs, submitted)
    configuration["rows"] = dict(Counter(runs["experiment"]))
    plans = _store_plans(folder, runs, records, kept_plans, submitted)
    _write_csv(folder / layout.BEST_KNOWN, best_known_table(runs, submitted))
    _write_csv(folder / layout.TRACES, traces)
    write_json(folder / layout.CONFIG, configuration)
    _write_csv(folder / layout.RUNS, runs)
    for old in {*(folder / layout.PLANS).glob("*.json.gz")} - {*plans}:
        old.unlink()
    tables = (layout.RUNS, layout.TRACES, layout.BEST_KNOWN, layout.CONFIG)
    write_listing(listing, [*(folder / name for name in tables), *plans])


def _plans_for_unbacked(records: dict[str, Record], sources: list[Path]) -> list[Record]:
    """A run that was reused without its plan may now be an instance's best.

    The plan that beat it in the reused results then stays the best known.
    """
    planned = best_of_each([record for record in records.values() if record.plan is not None])
    unbacked = set()
    for record in filter(lacks_plan, records.values()):
        best = planned.get(record.instance_sha256)
        ours, backed = record.objective or 0.0, (best.objective or 0.0) if best else math.inf
        if math.isclose(ours, backed, rel_tol=1e-11):  # a table keeps 12 digits
            record.objective = backed
        elif ours < backed:
            unbacked.add(record.instance_sha256)
    folders = [f for root in sources for f in folders_with(layout.RUNS, root)] if unbacked else []
    return [
        _credited(read_record(folder / str(row.plan_file)), folder.name)
        for folder in folders
        for row in Results(folder).best_known.itertuples()
        if row.instance_sha256 in unbacked and (folder / str(row.plan_file)).is_file()
    ]


def _better_than_the_records(
    folder: Path, records: dict[str, Record], hashes: set[str]
) -> list[Record]:
    """The stored best plans of these instances. A kept row may rest on one that is now replaced."""
    planned = best_of_each([record for record in records.values() if record.plan is not None])
    costs = {sha256: record.objective or 0.0 for sha256, record in planned.items()}
    return [
        _credited(read_record(folder / row["plan_file"]), folder.name)
        for row in Results(folder).best_known.to_dict("records")
        if (sha256 := row["instance_sha256"]) in hashes
        and row["objective"] < (cost := costs.get(sha256, math.inf))
        and not math.isclose(row["objective"], cost, rel_tol=1e-11)
    ]


def _credited(record: Record, study: str) -> Record:
    finder = {"objective": record.objective, "method": record.method, "study": study}
    is_credited = hasattr(record, "best_known") or hasattr(record, "author")
    return record if is_credited else record.model_copy(update={"best_known": finder})


def _sizes(instance: Any) -> dict[str, float]:
    return dict(api.problem_of(instance).sizes(instance))


def _row(
    study: Study, entry: Entry, record: Record, sizes: dict[str, Any], published: dict[str, float]
) -> dict[str, Any]:
    run, instances = entry.run, study.sets[entry.run.set]
    row = dict.fromkeys(COLUMNS) | {name: getattr(record, name) for name in RECORD_COLUMNS}
    row |= {
        "study": study.name,
        "experiment": entry.experiment,
        "problem": record.problem,
        "set": instances.name,
        "origin": instances.spec.origin,
        "instance": run.instance,
        "label": entry.label,
        "fixed_part": record.fixed_part,
        "solver": record.solver,
        "violations": len(record.violations),
        "options": json.dumps(record.options),
        "settings": json.dumps(run.settings),
        "instance_sha256": record.instance_sha256,
        "commit": record.versions.get("commit"),
        "run": run.id,
        "plan_digest": getattr(record, "plan_digest", None) or plan_digest(record.plan),
        "date": getattr(record, "date", None),
        "code": getattr(record, "code_digest", None),
        "machine": machine_name(record.machine),
        "calibration_s": getattr(record, "calibration_s", None),
    }
    if published:
        row["published"] = published.get(run.instance)
    case = next(case for case in instances.cases if case.name == run.instance)
    details = (run.settings, case.columns, sizes[record.instance_sha256], record.parts)
    for extra in (*details, record.measures, record.notes, record.options):
        for name, value in extra.items():
            # A method without a choice of solver may have a note or an option of that name.
            is_free = name not in row or (name == "solver" and row[name] is None)
            if is_free and not isinstance(value, list | dict):
                row[name] = value
    return row


def _store_plans(
    folder: Path,
    runs: pd.DataFrame,
    records: dict[str, Record],
    kept: set[str],
    submitted: dict[str, Record],
) -> list[Path]:
    """Each instance's best plan, and those asked for. The files are run records, compressed.

    A backtest's plans are never stored, since the demand could be read off its lots.
    """
    names = [
        n for n, one in records.items() if one.plan is not None and not is_backtest(one.problem)
    ]
    planned = runs[runs["run"].isin(names)].sort_values(["objective", "gap", "wall_s"])
    kept = (kept & {*planned["run"]}) | {*planned.drop_duplicates("instance_sha256")["run"]}
    files = {name: f"{layout.PLANS}/{name}.json.gz" for name in kept}
    stored = {files[name]: records[name] for name in kept}
    stored |= {submitted_plan_file(sha256): record for sha256, record in submitted.items()}
    for file, record in stored.items():
        fields = record.model_dump(mode="json", exclude={"from_table"})
        write_json(folder / file, fields | {"trace": []})
    runs["plan_file"] = runs["run"].map(files)
    return [folder / file for file in sorted(stored)]


def _traces(records: dict[str, Record]) -> pd.DataFrame:
    rows = [
        (name, point.time_s, point.objective, point.bound)
        for name, record in records.items()
        for point in (
            record.trace if getattr(record, "from_table", False) else _thinned(record.trace)
        )
    ]
    return pd.DataFrame(rows, columns=["run", "time_s", "objective", "bound"])


def _thinned(trace: list[TracePoint]) -> list[TracePoint]:
    """Keep the first and last plans exactly, and of the rest a point per 10% of time."""
    if len(trace) <= MOST_TRACE_POINTS:
        return trace
    kept = [trace[0]]
    for point in trace[1:-1]:
        is_first = kept[-1].objective is None and point.objective is not None
        is_last = point.objective == trace[-1].objective != kept[-1].objective
        if is_first or is_last or point.time_s > 1.1 * kept[-1].time_s:
            kept.append(point)
    return [*kept, trace[-1]]


def _configuration(study: Study, records: dict[str, Record]) -> dict[str, Any]:
    timed = [seconds for r in records.values() if (seconds := getattr(r, "calibration_s", None))]
    about = {"description", "origin", "source", "held_out"}
    return {
        "format": layout.RESULTS_FORMAT,
        "study": study.name,
        "title": study.title,
        "tier": study.tier,
        "altered": study.is_altered,
        "sets": {
            key: instances.spec.model_dump(include=about) | {"is_own": not instances.is_bundled}
            for key, instances in study.sets.items()
        },
        "blocks": study.blocks,
        "public_instances_left_out": study.left_out,
        "versions": distinct([record.versions for record in records.values()]),
        "machines": distinct([record.machine for record in records.values()]),
        "calibration_s": median(timed) if timed else None,
    }


def _write_csv(path: Path, frame: pd.DataFrame) -> None:
    atomic.write_text(path, frame.to_csv(index=False, float_format="%.12g", lineterminator="\n"))
