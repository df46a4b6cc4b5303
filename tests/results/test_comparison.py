"""`foodsched compare` and `load_results`, on the committed results and on edited copies."""

import math
import shutil

import pandas as pd
import pytest
from scipy import stats

import foodsched
from foodsched.report.comparison import Comparison, comparison_exhibits
from foodsched.results.contests import Contest
from foodsched.results.paired_tests import holm, paired_test, primal_integral
from foodsched.results.reading import Results
from tests.support import ROOT, command

STUDY = ROOT / "results" / "full" / "yogurt"


@pytest.fixture(scope="module")
def load():
    runs = foodsched.load_results(STUDY)
    runs = runs[(runs["experiment"] == "load") & runs["label"].isin(["hybrid", "rule-expert"])]
    # Ten instances under one limit: only runs with equal limits are paired.
    return runs[runs["instance_seed"] == 1].assign(time_limit_s=10.0, work_limit=math.nan)


def table(comparison, name):
    return next(one.frame for one in comparison.tables() if one.name == f"compare-{name}")


def test_holm_multiplies_by_the_tests_left_and_never_falls():
    assert holm([0.04, 0.01, 0.03, 0.6]).tolist() == pytest.approx([0.09, 0.04, 0.09, 0.6])


def test_the_interval_and_the_test_are_scipys():
    differences = [-3.0, -1.5, -2.0, 0.5, -4.0, -2.5, -0.7]
    found = paired_test(differences, [False] * 7)
    assert (found.wins, found.ties, found.losses, found.first_ranks_better) == (6, 0, 1, True)
    interval = stats.ttest_1samp(differences, 0).confidence_interval()
    assert (found.low, found.high) == pytest.approx(tuple(interval))
    assert found.p_value == pytest.approx(4 / 2**7)


def test_the_primal_integral_counts_the_time_without_a_plan_in_full():
    trace = pd.DataFrame({"time_s": [0.5, 1, 3, 12], "objective": [math.nan, 200, 125, 100]})
    assert primal_integral(trace, 100, 10) == pytest.approx(1 + 2 * 0.5 + 7 * 0.2)
    assert primal_integral(trace[:0], 100, 10) == 10
    assert primal_integral(trace[1:2].assign(objective=0.0), 0, 10) == 1


def test_seeds_are_averaged_and_missing_plans_lose():
    none = math.nan
    seeds = {
        "mean": ([80, 100], [100]),
        "tie": ([100.001], [100]),
        "zero": ([0], [0]),
        "half": ([1, none], [500]),
        "neither": ([none], [none]),
        "unpaired": ([1], []),
    }
    rows = [
        (name, label, objective, 0.0, 0.0)
        for name, sides in seeds.items()
        for label, objectives in zip("ab", sides, strict=True)
        for objective in objectives
    ]
    columns = ["instance_sha256", "label", "objective", "integral_s", "fixed_part"]
    test = Contest("set", pd.DataFrame(rows, columns=columns)).objectives("a", "b")
    assert (test.wins, test.ties, test.losses, test.without_plan) == (1, 3, 1, 2)
    assert test.mean == pytest.approx(-10 / 3, abs=1e-3)


def test_a_method_against_the_rest(load):
    row = table(Comparison(load, method="hybrid"), "objective").iloc[0]
    costs = load.pivot(index="instance", columns="label", values="objective").dropna()
    assert (row["Method"], row["Against"], row["Better"]) == ("hybrid", "rule-expert", "hybrid")
    assert row["Difference (%)"] == pytest.approx(
        100 * (costs["hybrid"] / costs["rule-expert"] - 1).mean()
    )
    with pytest.raises(foodsched.InputError, match="expected one of: rule-expert, hybrid"):
        Comparison(load, method="hybird")


def test_other_results_bring_new_bests_and_false_bounds(load):
    new = load[load["label"] == "hybrid"].head(3).assign(experiment="mine", study="own")
    new["objective"] *= [0.99, 1, 1.01]
    new["best_objective"] = new["objective"]
    new["bound"] = [new["best_bound"].iloc[0] - 1e5, new["objective"].iloc[1], 1e8]
    new["run"] += "-new"
    comparison = Comparison(load, new.assign(wall_s=1.0))
    row = table(comparison, "objective").set_index("Against").loc["hybrid"]
    assert (row["Method"], row["Wins"], row["Ties"], row["Losses"]) == ("hybrid (other)", 1, 1, 1)
    assert row["Better"] == "undecided"
    assert {"plan", "bound", "false bound"} == set(table(comparison, "new-best")["New"])


@pytest.mark.parametrize(("share", "is_new_best"), [(1.001, False), (0.999, True)])
def test_a_new_best_must_beat_the_other_studies_too(share, is_new_best):
    runs = foodsched.load_results(STUDY.with_name("catering")).query("set == 'whole-day'")
    runs = runs[runs["instance"] == runs["instance"].iloc[0]]
    best, finder = runs.iloc[0][["best_objective", "best_by"]]
    assert runs["objective"].min() > 1.001 * best
    new = runs.head(1).assign(label="mine", run="mine", objective=share * best, bound=math.nan)
    found = table(Comparison(runs, new), "new-best")
    assert found[["Before", "Before, by"]].to_numpy().tolist() == [[best, finder]] * is_new_best


def test_runs_under_other_limits_are_never_paired(load):
    for change in ({"time_limit_s": 11.0}, {"threads": 2}, {"work_limit": 10.0}):
        with pytest.raises(foodsched.InputError, match="share no instance"):
            Comparison(load, load.assign(**change))
    longer = load["time_limit_s"].mask(load["label"] == "hybrid", 11.0)
    assert not Comparison(load.assign(time_limit_s=longer)).contests
    assert (
        Comparison(load, load.assign(time_limit_s=longer)).cautions()[0].startswith("10 new runs")
    )


def test_a_study_can_yield_the_same_tables():
    names = [one.name for one in comparison_exhibits(Results(STUDY), "random")]
    assert names[:2] == ["compare-methods", "compare-objective"]
    assert names[-1].startswith("profile-")


def test_the_command_writes_only_where_it_is_told_and_keeps_text_as_text(tmp_path):
    copy = shutil.copytree(STUDY, tmp_path / "yogurt", ignore=shutil.ignore_patterns("figures"))
    runs = pd.read_csv(copy / "runs.csv").query("experiment == 'random'")
    runs.replace({"label": {"milp": r"$\x_<b>"}}).to_csv(copy / "runs.csv", index=False)
    files = sorted(copy.rglob("*"))
    done = command("compare", copy, "--method", "hybrid", "--out", tmp_path / "out")
    assert (done.returncode, r"$\x_<b>" in done.stdout) == (0, True), done.stderr
    assert sorted(copy.rglob("*")) == files
    assert r"\$\textbackslash{}x\_" in (tmp_path / "out" / "compare-objective.tex").read_text()
    assert len(list((tmp_path / "out").glob("profile-*.pdf"))) == 1


def test_loaded_runs_open_their_plans_and_traces(load):
    assert (load["seed"].dtype, load["bound"].dtype) == ("int64", "float64")
    run = load[load["plan_file"].notna()].iloc[0]
    result = foodsched.check(load.instance_of(run), load.plan_of(run))
    assert result.objective == pytest.approx(run.objective)
    assert load.trace_of(run)["objective"].iloc[-1] == pytest.approx(run.objective)
    assert load.record_of(run).method == run.method
    with pytest.raises(LookupError, match="not stored"):
        load.plan_of(load[load["plan_file"].isna()].head(1))
