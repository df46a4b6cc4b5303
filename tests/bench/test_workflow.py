"""The bundled workflow: plain Snakemake, all tiers, and what a change to the code reruns."""

import re
import subprocess
import sys

import pytest
import yaml

from foodsched.bench.request import Request, check_methods, plan_studies
from foodsched.registry import PROBLEMS, get_problem, method_names, source_file
from foodsched.results import layout
from foodsched.results.reading import Results
from foodsched.runtime.fingerprint import imported_sources
from foodsched.runtime.places import PACKAGE
from tests.support import ROOT, command

TINY = """
title: Tiny
tiers:
  quick:
    - {experiment: a, set: icecream/published, where: {instance: 1-plain},
       methods: [dp], time_limit_s: 60}
    - {experiment: b, set: icecream/published, where: {instance: 1-plain},
       methods: [dp], time_limit_s: 60}
"""


def test_plain_snakemake_runs_from_the_root_snakefile(tmp_path):
    (tmp_path / "tiny.yaml").write_text(TINY)
    config = [f"study={tmp_path / 'tiny.yaml'}", f"out={tmp_path / 'out'}"]
    done = snakemake(tmp_path, "--config", *config)
    assert done.returncode == 0, done.stderr
    runs = Results(tmp_path / "out" / "tiny").runs
    assert runs["objective"].tolist() == pytest.approx([118.3254] * 2, abs=1e-3)
    assert runs["run"].nunique() == 1
    page, ours = tmp_path / "report.html", (tmp_path / "out" / "report.html").read_bytes()
    done = snakemake(tmp_path, "--config", *config, "--report")
    assert (tmp_path / "out" / "report.html").read_bytes() == ours
    assert done.returncode == 0, done.stderr
    assert "Shifted geometric means of the times" in page.read_text()
    (tmp_path / "out" / "instances").rename(tmp_path / "unused")
    assert command("verify", tmp_path / "out").returncode == 0


def snakemake(folder, *words):
    root = ["--snakefile", ROOT / "Snakefile", "--cores", "1"]
    return subprocess.run(
        [sys.executable, "-m", "snakemake", *root, *words],
        cwd=folder,
        capture_output=True,
        text=True,
    )


def test_one_table_needs_only_its_own_study(tmp_path):
    done = snakemake(tmp_path, "-n", "results/quick/icecream/tables/table1-makespan.csv")
    assert done.returncode == 0, done.stdout + done.stderr
    rules = set(re.findall(r"rule (\w+):", done.stdout))
    assert rules == {"plan", "generate", "solve", "collect", "exhibit"}
    assert "yogurt" not in done.stdout


def test_the_configuration_is_held_to_its_schema(tmp_path):
    schema = yaml.safe_load((ROOT / "workflow" / "schemas" / "config.schema.yaml").read_text())
    assert set(schema["properties"]) == set(Request.model_fields)
    done = snakemake(tmp_path, "-n", "--config", "teir=full")
    assert done.returncode
    assert "teir" in done.stdout + done.stderr


def test_the_docs_show_every_rule():
    rules = "".join(file.read_text() for file in (ROOT / "workflow" / "rules").iterdir())
    graph = (ROOT / "docs" / "images" / "rule-graph.svg").read_text()
    assert set(re.findall(r"^rule (\w+):", rules, re.M)) - set(
        re.findall(r">(\w+)</text>", graph)
    ) == {"exhibit"}


def test_a_run_that_two_studies_share_is_solved_once(tmp_path):
    for name in ("first", "second"):
        (tmp_path / f"{name}.yaml").write_text(TINY)
    words = ["--study", "first.yaml", "--study", "second.yaml", "--shard", "1/1", "--out", "out"]
    done = command("run", *words, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert "Solved 1 runs" in done.stdout
    first, second = (
        next((tmp_path / "out" / s / "records").iterdir()) for s in ("first", "second")
    )
    assert first.read_bytes() == second.read_bytes()


def test_more_threads_than_cores_give_a_warning(tmp_path):
    (tmp_path / "tiny.yaml").write_text(TINY.replace("[dp],", "[dp], threads: 2,"))
    done = command("run", "--study", "tiny.yaml", "--cores", "1", "--until=solve", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert "runs with 2 threads were given --cores 1" in done.stderr


def test_dry_run_counts_runs_and_core_hours(tmp_path):
    done = command("run", "--tier", "full", "--dry-run", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    for study in (*PROBLEMS, "speed"):
        assert re.search(rf"{study}: [1-9]\d* runs, limits of [\d.]+ core-hours", done.stdout)
    hours = re.search(r"baking: (\d+) runs, limits of ([\d.]+) core-hours", done.stdout)
    assert 0 < float(hours[2]) <= int(hours[1]) / 60  # 60 units at most, not the guards' seconds
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("tier", layout.TIERS)
def test_each_batch_asks_for_what_its_runs_need(tmp_path, monkeypatch, tier):
    monkeypatch.chdir(tmp_path)
    studies = plan_studies(Request.parse({"tier": tier}))
    check_methods(studies)
    for study in studies:
        assert study.runs
        for batch in study.batches:
            assert {run.threads for run in batch.runs} == {batch.threads}
            assert batch.memory_mb > max(run.memory_limit_mb for run in batch.runs)
            assert 60 * batch.minutes > sum(run.time_limit_s for run in batch.runs)


@pytest.mark.parametrize("problem", [*map(get_problem, PROBLEMS)], ids=PROBLEMS)
def test_no_run_depends_on_a_figure_or_on_another_study(problem):
    starts = [source_file(problem, name) for name in method_names(problem)]
    for start in [*starts, PACKAGE / "problems" / problem.name / "__init__.py"]:
        for file in imported_sources(start):
            package, *rest = file.relative_to(PACKAGE).parts
            assert package not in ("plotting", "studies", "report", "bench"), file
            assert package != "problems" or rest[0] in (problem.name, "__init__.py"), file
            assert file.name != "plot.py"
