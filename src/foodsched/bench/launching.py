"""`foodsched run`: checks the request, holds the folder, runs the workflow and reports on it."""

import sys
import tempfile
import time
from pathlib import Path

from foodsched.bench.committed import committed_copy, may_be_committed
from foodsched.bench.counting import Count, count_runs
from foodsched.bench.freshness import is_outside
from foodsched.bench.listings import is_collected
from foodsched.bench.progress import StudyProgress, progress
from foodsched.bench.request import Request, check_methods, plan_studies
from foodsched.bench.snakemake_process import run_snakemake
from foodsched.bench.study import Study
from foodsched.bench.workflow import prepare_folder
from foodsched.core.errors import InputError
from foodsched.io.json_file import load_json
from foodsched.io.records import read_record
from foodsched.results import layout
from foodsched.results.locking import clear_leftovers, lock_folder
from foodsched.runtime.exits import FAILED, INTERRUPTED, say

DRY_RUN_FLAGS = {"-n", "--dry-run", "--dryrun"}
SNAKEMAKE_LOG = layout.LOCAL_STATE / "snakemake.log"
NOTHING_TO_DO = "Nothing to be done"
LAST_LINES_SHOWN = 8


def launch(request: Request, snakemake_options: list[str], verbose: bool = False) -> int:
    """Run the workflow, and return the command's exit status."""
    studies = plan_studies(request)
    if not studies:
        raise InputError("nothing to run: no study or set matches")
    check_methods(studies)
    out, started = request.folder, time.time()
    if DRY_RUN_FLAGS & set(snakemake_options):
        say(describe(count_runs(out, studies), request))
        return _dry_run(request, snakemake_options)
    with lock_folder(out):
        counts = count_runs(out, studies)
        say(describe(counts, request))
        if standing := sum(is_outside(run) for count in counts for run in count.reused):
            _tell(
                f"note: {standing} stored runs of your own methods are reused, as no file that "
                "they imported or read has changed. What compiled code or another program reads, "
                "and the environment, cannot be seen: --solve-again solves them again."
            )
        clear_leftovers(out)
        prepare_folder(request, studies)
        each = [StudyProgress(count, out) for count in counts]
        if verbose:
            status = run_snakemake(request, snakemake_options)
        else:
            with (
                (out / SNAKEMAKE_LOG).open("wb") as log,
                progress(each, live=sys.stderr.isatty()) as update,
            ):
                status = run_snakemake(request, snakemake_options, log, update)
    for one in each:
        one.look()
    if status == 0:
        solved, reused = sum(len(one.solved) for one in each), sum(len(c.reused) for c in counts)
        say(f"Solved {solved} runs and reused {reused}.")
    _conclude(request, studies, status, started, verbose)
    return status or (_report_crashes(out, studies) if request.shard else 0)


def describe(counts: list[Count], request: Request) -> str:
    def cost(some: list[Count]) -> str:
        runs = [run for count in some for run in count.to_solve]
        reused, hours = sum(len(c.reused) for c in some), sum(r.usual_s * r.threads for r in runs)
        most = "at most " * any(count.may_stop_early for count in some)
        return (
            f"{len(runs) + reused} runs, limits of {hours / 3600:.2f} core-hours: "
            f"{most}{len(runs)} to solve, {reused} reused"
        )

    shard = f", shard {request.shard}" if request.shard else ""
    lines = [f"Tier {counts[0].study.tier}{shard}: {cost(counts)}"]
    for count in counts:
        remarks = {
            "more are shared with a study above": count.shared,
            "more are left out, as their method does not apply": count.refused,
            "public instances are not at hand (--data)": count.study.left_out,
        }
        said = "".join(f"; {number} {text}" for text, number in remarks.items() if number)
        lines.append(f"  {count.study.name}: {cost([count])}{said}")
    return "\n".join(lines)


def _dry_run(request: Request, options: list[str]) -> int:
    """Snakemake makes its working folder even for a dry run, so it gets one to throw away."""
    if (request.folder / layout.LOCAL_STATE).is_dir():
        return run_snakemake(request, options)
    with tempfile.TemporaryDirectory() as scratch:
        return run_snakemake(request, options, folder=Path(scratch))


def _report_crashes(out: Path, studies: list[Study]) -> int:
    """For a shard, which has no table to audit."""
    files = (out / study.record_file(run) for study in studies for run in study.runs)
    crashed = [r for r in map(read_record, filter(Path.is_file, files)) if r.ended == "crash"]
    _tell(*(f"error: {r.method} on {r.instance} crashed: {r.reason}" for r in crashed))
    return FAILED if crashed else 0


def _compare(out: Path, studies: list[Study]) -> None:
    """With the stored runs of --against, or with the committed results of the same tier."""
    for study in studies:
        if not is_collected(out, study):
            continue
        if study.against:
            found = load_json(out / study.name / layout.CONFIG)["against"]
            speed = found["time_ratio"] and f"this machine takes {found['time_ratio']:.2f} times"
            if found["warning"]:
                _tell(f"warning: {study.name}: {found['warning']}")
            elif speed:
                _tell(f"{study.name}: {speed} as long; the runs compare")
        elif committed := committed_copy(out, study):
            from foodsched.results.replication import replication  # pandas is slow to import

            folder, chosen = out / study.name, study.chosen_experiments
            rendered = _has_verdicts(folder)
            say(f"\n{replication(committed, folder, with_verdicts=rendered, experiments=chosen)}")
        elif may_be_committed(study):
            say(f"\n{study.name} has no committed results to compare with.")


def _has_verdicts(folder: Path) -> bool:
    """Whether the tables were made from these runs."""
    index, runs = folder / layout.EXHIBITS, folder / layout.RUNS
    return index.is_file() and index.stat().st_mtime >= runs.stat().st_mtime


def _conclude(
    request: Request, studies: list[Study], status: int, started: float, verbose: bool
) -> None:
    """End with where the results are, and with what failed, why, and where its log is."""
    out = request.folder
    logs = [log for log in (out / layout.LOGS).rglob("*.log") if log.stat().st_mtime >= started]
    lines = {log: _lines(log) for log in logs}
    messages = [] if verbose else _lines(out / SNAKEMAKE_LOG)
    if not verbose:
        warnings = (line for own in lines.values() for line in own if line.startswith("warning: "))
        _tell(*dict.fromkeys(warnings))
    if any(NOTHING_TO_DO in line for line in messages):
        _tell(f"{NOTHING_TO_DO}: all results are up to date.")
    if status == 0 and request.shard:
        say(f"\nThe shard is in {_shown(out)}. To join the shards, give each to --reuse.")
    elif status == 0 or any(log.name == "audit.log" for log in logs):
        _show_places(out, studies)
    else:
        how = "Interrupted" if status == INTERRUPTED else "Stopped by an error"
        _tell(f"{how}. Finished runs are kept: the same command goes on.")
    if status != INTERRUPTED and not request.shard:
        _compare(out, studies)
    if status in (0, INTERRUPTED):
        return
    failures = {log: causes for log, own in lines.items() if (causes := _causes(own))}
    for log, causes in failures.items():
        _tell(f"The step {log.stem.partition('-')[0]} failed; its log is {_shown(log)}", *causes)
    if not failures and messages:
        _tell(f"Snakemake failed; its log is {_shown(out / SNAKEMAKE_LOG)}")
        _tell(*messages[-LAST_LINES_SHOWN:])


def _causes(lines: list[str]) -> list[str]:
    """A job's own errors, or the end of a traceback that ended it."""
    if errors := [line for line in lines if line.startswith("error: ")]:
        return list(dict.fromkeys(errors))
    crashed = any(line.startswith("Traceback") for line in lines) and lines[-1][0] != " "
    return [f"error: {lines[-1]}"] if crashed else []


def _lines(log: Path) -> list[str]:
    return list(filter(str.strip, log.read_text(errors="replace").splitlines()))


def _tell(*lines: str) -> None:
    for line in lines:
        print(line, file=sys.stderr, flush=True)


def _shown(path: Path) -> Path:
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path


def _show_places(out: Path, studies: list[Study]) -> None:
    shown = _shown(out)
    say(f"\nResults are in {shown}:")
    for study in studies:
        say(f"  {shown / study.name}: {layout.RUNS}, {layout.TABLES}/, {layout.FIGURES}/")
    for document in (layout.LEADERBOARD, layout.PAPER, layout.SUPPLEMENT, layout.REPORT):
        if (out / document).is_file():
            say(f"  {shown / document}")
