"""A new method beside stored baselines."""

import shutil

import pandas as pd
import pytest

from foodsched import InputError
from foodsched.bench.baselines import Baselines, caution
from foodsched.bench.best_known import best_of_each
from foodsched.bench.request import Request, plan_studies
from foodsched.results.best_known import open_study
from foodsched.results.reading import Results
from tests.bench.plants import SET, STUDY
from tests.samples import write_method
from tests.support import ROOT, command


def files_of(folder):
    return {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}


def test_only_the_new_method_is_solved(finished, tmp_path):
    stored = shutil.copytree(finished / "out", tmp_path / "stored")
    runs = Results(stored / STUDY).runs
    runs["calibration_s"] /= 100
    runs.to_csv(stored / STUDY / "runs.csv", index=False)
    before = files_of(stored)
    done = command("run", "--against", stored, "--method", "dp", "--cores", 1, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert "times as long as that of the stored runs" in done.stderr
    assert files_of(stored) == before
    results = Results(tmp_path / "results" / "against" / STUDY)
    assert len(list((results.folder / "records").iterdir())) == 3
    ratio = results.config["against"]["time_ratio"]
    assert ratio > 2
    assert f"takes {ratio:.2f} times" in done.stderr
    assert results.runs["label"].value_counts().tolist() == [3, 3, 3]
    assert results.runs.query("label == 'steady.py:solve'")["gap_to_best"].max() > 0
    assert command("verify", results.tier_folder).returncode == 0
    assert not (tmp_path / SET).exists()


def test_the_committed_study_gives_its_instances_and_limits(tmp_path):
    asked = {"against": ROOT / "results" / "full", "method": [str(write_method(tmp_path))]}
    studies = plan_studies(Request.parse(asked | {"study": "icecream"}))
    stored = Results(ROOT / "results" / "full" / "icecream").runs
    cases = stored[["set", "instance", "settings", "work_limit"]].drop_duplicates()
    assert len(studies[0].runs) == len(cases)
    assert {run.problem for study in plan_studies(Request.parse(asked)) for run in study.runs} == {
        "icecream"
    }


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ({"out": "."}, "within the stored"),
        ({"time_limit": 1}, "no others"),
        ({"method": []}, "needs"),
    ],
)
def test_a_request_that_would_not_compare_is_refused(tmp_path, monkeypatch, more, cause):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=cause):
        Request.parse({"against": ".", "method": ["dp"]} | more)


def test_the_best_plan_of_another_experiment_stays_the_best_known():
    folder = ROOT / "results" / "full" / "icecream"
    stored = Results(folder)
    baselines = Baselines(folder, stored.experiment("methods"))
    plans = [*baselines.records.values(), *baselines.other_plans.values()]
    best = (
        open_study(folder)
        .experiment("methods")
        .set_index("instance_sha256")["best_objective"]
        .to_dict()
    )
    found = {sha256: record.objective for sha256, record in best_of_each(plans).items()}
    assert baselines.other_plans
    assert found == pytest.approx(best)


@pytest.mark.parametrize(
    ("repeatable", "ratio", "warning"),
    [
        ([True, True], 3.0, None),
        ([True, False], 3.0, "takes 3.00 times"),
        ([True, None], None, "do not say how fast"),
        ([False, False], 1.1, None),
    ],
)
def test_only_runs_on_the_clock_need_a_like_machine(repeatable, ratio, warning):
    said = caution(pd.DataFrame({"repeatable": repeatable, "ended": "finished"}), ratio)
    assert warning in said if warning else said is None
