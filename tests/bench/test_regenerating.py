"""Tiers really solve: in a fresh clone, in shards, and from results that are reused."""

import json
import re
import shutil
import subprocess

import pytest

from foodsched import InputError
from foodsched.bench.counting import count_runs
from foodsched.bench.request import Request, plan_studies
from foodsched.bench.rerunning import chosen_runs, rerun
from foodsched.bench.snakemake_process import refuse_unknown_flags
from foodsched.results.provenance import checkout_code
from foodsched.results.reading import Results
from foodsched.results.replication import replication
from foodsched.results.verifying import verify_results
from tests.samples import sample
from tests.support import ROOT, command

STUDY = """
title: Tiny
tiers:
  quick:
    - {experiment: a, set: icecream/published, where: {instance: [1-plain, 2-plain]},
       methods: %s, work_limit: 20, seeds: [0, 1]}
"""
TABLES = ("runs.csv", "traces.csv.gz", "best-known.csv", "config.json")


def run(folder, *words):
    done = command("run", "--study", "tiny.yaml", "--cores", 1, *words, cwd=folder)
    assert done.returncode == 0, done.stderr
    return done.stdout


def planned(folder, methods="[dp]", **asked):
    (folder / "tiny.yaml").write_text(STUDY % methods)
    return plan_studies(Request.parse({"study": str(folder / "tiny.yaml")} | asked))


def files_of(folder):
    """Without the cache of file times that Snakemake keeps for itself."""
    files = (file for file in folder.rglob("*") if file.is_file() and "iocache" not in file.parts)
    return {file: file.stat().st_mtime_ns for file in files}


@pytest.fixture(scope="module")
def joined(tmp_path_factory):
    """One shard is solved apart, and the join solves the rest."""
    folder = tmp_path_factory.mktemp("joined")
    planned(folder)
    assert "2 to solve, 0 reused" in run(folder, "--shard", "1/2", "--out", "shard")
    subprocess.run(["git", "init", "-q"], cwd=folder, check=True)
    status = subprocess.check_output(["git", "status", "--short"], cwd=folder, text=True)
    assert "shard" not in status
    shutil.copytree(folder / "shard" / "tiny", folder / "moved" / "tiny")
    said = run(folder, "--reuse", "moved", "--out", "out", "--until=collect")
    assert "2 to solve, 2 reused" in said
    assert "Solved 2 runs and reused 2" in said
    return folder


def test_the_full_tier_of_a_fresh_clone_solves_every_run(tmp_path):
    committed = ROOT / "results" / "full" / "yogurt_rules"
    study = tmp_path / "results" / "full" / committed.name
    shutil.copytree(committed, study, ignore=shutil.ignore_patterns("records"))
    shutil.copy(committed.parent / "report.html", study.parent)
    before = files_of(tmp_path)
    done = command("run", "--tier", "full", "--study", study.name, "--dry-run", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    (plan,) = plan_studies(Request.parse({"tier": "full", "study": study.name}))
    assert f": {len(plan.runs)} to solve, 0 reused" in done.stdout
    assert re.search(rf"^solve +{len(plan.batches)}$", done.stdout + done.stderr, re.M)
    assert files_of(tmp_path) == before


def test_shards_hold_each_run_once_and_keep_an_instance_together():
    def runs(**shard):
        (study,) = plan_studies(Request.parse({"tier": "full", "study": "speed"} | shard))
        return study.runs

    shards = [runs(shard=f"{number}/3") for number in (1, 2, 3)]
    assert sorted(run.id for some in shards for run in some) == sorted(run.id for run in runs())
    cases = [{(run.set, run.instance, run.seed) for run in some} for some in shards]
    assert all(cases)
    assert len(set.union(*cases)) == sum(map(len, cases))


def test_a_join_keeps_the_shard_s_runs_and_says_what_made_each(joined):
    results = Results(joined / "out" / "tiny")
    for record in (joined / "shard" / "tiny" / "records").iterdir():
        assert record.read_bytes() == (results.folder / "records" / record.name).read_bytes()
    assert not (joined / "shard" / "tiny" / "runs.csv").exists()
    runs = results.runs
    assert (len(runs), set(runs["work_limit"])) == (4, {20})
    assert runs[["date", "commit", "machine", "calibration_s"]].notna().all(axis=None)
    assert list(runs["code"]) == [checkout_code(results.config, row) for row in runs.itertuples()]


def test_tables_without_records_are_reused_whole(joined, tmp_path):
    stored = tmp_path / "stored" / "tiny"
    shutil.copytree(joined / "out" / "tiny", stored, ignore=shutil.ignore_patterns("records"))
    # A study that shares the runs, and keeps none of their plans.
    other = shutil.copytree(stored, stored.with_name("other"))
    Results(other).runs.assign(plan_file=None).to_csv(other / "runs.csv", index=False)
    planned(tmp_path)
    said = run(tmp_path, "--reuse", "stored", "--out", "out", "--until=collect")
    assert "0 to solve, 4 reused" in said
    for name in (*TABLES, *(file.relative_to(stored) for file in stored.glob("plans/*"))):
        assert (tmp_path / "out" / "tiny" / name).read_bytes() == (stored / name).read_bytes()


def test_one_experiment_is_solved_and_the_stored_others_stay(joined, tmp_path):
    folder = tmp_path / "out" / "tiny"
    shutil.copytree(joined / "out" / "tiny", folder, ignore=shutil.ignore_patterns("records"))
    before = Results(folder).runs
    # One of its runs is also a stored run of the other experiment.
    added = """    - {experiment: b, set: icecream/published, methods: [dp], work_limit: 20,
       where: {instance: [1-plain, 3-plain]}}
"""
    (tmp_path / "tiny.yaml").write_text(STUDY % "[dp]" + added)
    said = run(tmp_path, "--experiment", "b", "--out", "out", "--until=collect")
    assert "2 to solve, 0 reused" in said
    after = Results(folder)
    same = ["instance", "seed", "objective", "wall_s", "date", "plan_digest"]
    assert after.experiment("a")[same].equals(before[same])
    assert list(after.experiment("b")["instance"]) == ["1-plain", "3-plain"]
    assert [block["experiment"] for block in after.config["blocks"]] == ["a", "b"]
    assert not verify_results(tmp_path / "out").faults
    with pytest.raises(InputError, match="no experiment 'c' in the tier quick"):
        planned(tmp_path, experiment=["c"])


@pytest.mark.parametrize("column", ["code", "instance_sha256"])
def test_a_run_of_other_code_or_data_is_not_reused(joined, tmp_path, column):
    stored = tmp_path / "stored"
    shutil.copytree(joined / "out" / "tiny", stored, ignore=shutil.ignore_patterns("records"))
    runs = Results(stored).runs
    runs.loc[runs["plan_file"].isna(), column] = "0ther"
    runs.to_csv(stored / "runs.csv", index=False)
    (count,) = count_runs(tmp_path / "out", planned(tmp_path, reuse=[stored]))
    assert (len(count.to_solve), len(count.reused)) == (2, 2)


def test_a_deleted_plan_is_restored_but_not_by_a_dry_run(joined, tmp_path):
    folder = shutil.copytree(joined, tmp_path / "copy")
    plan = next((folder / "out" / "tiny" / "plans").iterdir())
    content = plan.read_bytes()
    plan.unlink()
    shutil.rmtree(folder / "out" / "instances")
    before = files_of(folder / "out")
    run(folder, "--out", "out", "--dry-run")
    assert files_of(folder / "out") == before
    assert "0 to solve, 4 reused" in run(folder, "--out", "out", "--until=collect")
    assert plan.read_bytes() == content
    assert not verify_results(folder / "out").faults


def test_rerun_and_the_closing_comparison_tell_a_changed_run(joined, tmp_path):
    def outcomes():
        return [one.outcome for one in rerun(chosen_runs(changed, [], None, None), [])]

    changed = shutil.copytree(joined / "out" / "tiny", tmp_path / "tiny")
    assert outcomes() == ["identical"] * 4
    runs = Results(changed).runs
    first, second = runs.index[runs["plan_file"].isna()]
    runs.loc[first, "objective"] /= 1.1
    runs.loc[second, ["plan_digest", "repeatable"]] = "another", False
    runs.to_csv(changed / "runs.csv", index=False)
    assert sorted(outcomes()) == ["different", "identical", "identical", "not_repeatable"]
    (changed / "exhibits.json").write_text(
        json.dumps({"verdicts": [{"subject": "Table 1", "title": "A", "outcome": "reproduced"}]})
    )
    said = replication(changed, joined / "out" / "tiny")
    assert "3 runs are identical, and 1 differ" in said
    assert "objective +10.00% on average" in said
    assert "Table 1 (A): reproduced -> none" in said
    assert "On 1 instances the committed runs hold a better plan" in said
    assert "Table 1" not in replication(changed, joined / "out" / "tiny", with_verdicts=False)


def test_rerun_starts_no_program_that_results_name(joined, tmp_path):
    changed = shutil.copytree(joined / "out" / "tiny", tmp_path / "tiny")
    runs = Results(changed).runs.assign(method=f"exec:touch {tmp_path / 'ran'}")
    runs.to_csv(changed / "runs.csv", index=False)
    assert [one.outcome for one in rerun(chosen_runs(changed, [], None, 1), [])] == ["not_run"]
    assert not (tmp_path / "ran").exists()


def test_against_takes_options_a_label_and_the_stored_work_limit(joined):
    asked = {"against": joined / "out", "method": ["search"], "option": {"without": "x"}}
    (study,) = plan_studies(Request.parse(asked | {"label": "mine"}))
    found = {(e.label, e.run.work_limit, *e.run.options.items()) for e in study.entries}
    assert (len(study.entries), found) == (4, {("mine", 20, ("without", "x"))})
    with pytest.raises(InputError, match="have that label"):
        plan_studies(Request.parse(asked | {"label": "dp"}))


def test_a_grid_gives_a_run_for_each_combination(tmp_path):
    methods = "[{method: dp, label: 'w{a}', options: {c: 0}, grid: {a: [1, 2], b: [3, 4]}}]"
    (study,) = planned(tmp_path, methods)
    options = {entry.label: entry.run.options for entry in study.entries}
    assert list(options) == ["w1 b=3", "w1 b=4", "w2 b=3", "w2 b=4"]
    assert options["w2 b=3"] == {"a": 2, "b": 3, "c": 0}


def test_the_order_of_options_makes_no_other_run(tmp_path):
    both = "[{method: dp, options: {a: 1, b: 2}}, {method: dp, options: {b: 2, a: 1}}]"
    assert len(planned(tmp_path, both)[0].runs) == 4


@pytest.mark.parametrize(
    ("asked", "cause"),
    [
        ({"shard": "3/2"}, "I from 1 to N"),
        ({"shard": "half"}, "I from 1 to N"),
        ({"reuse": ["nowhere"]}, "holds no results"),
        ({"option": {"a": 1}}, "--method"),
        ({"label": "mine"}, "exactly one --method"),
        ({"instances": "instances/icecream/mine", "out": "."}, "would replace"),
    ],
)
def test_a_wrong_request_is_refused(tmp_path, monkeypatch, asked, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "instances" / "icecream" / "mine").mkdir(parents=True)
    (tmp_path / "instances" / "icecream" / "mine" / "one.json").write_text(json.dumps(sample()))
    with pytest.raises(InputError, match=cause):
        plan_studies(Request.parse(asked))


def test_an_unknown_flag_is_refused_in_our_words():
    refuse_unknown_flags(["--jobs=3", "-p", "--printshell", "--default-resources", "a=1"], [])
    with pytest.raises(InputError, match=r"no option --lable.*did you mean --label"):
        refuse_unknown_flags(["--lable", "x"], ["--label"])
