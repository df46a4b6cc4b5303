"""The measures of the speed study, on traces whose answers are known."""

from types import SimpleNamespace

import pandas as pd
import pytest

from foodsched.studies.speed import measures

TRACES = {"ours": [(0.5, 200), (1, 100)], "late": [(0.5, 200), (4, 100.9)], "never": [(0.5, 200)]}


def summary(ours, theirs):
    def trace(run):
        return pd.DataFrame(TRACES[run.run], columns=["time_s", "objective"])

    runs = pd.DataFrame({"run": [ours, theirs]}).assign(
        best_objective=100, time_limit_s=10, instance_sha256="a", seed=0, status="feasible"
    )
    runs = measures.measured(SimpleNamespace(trace=trace), runs)
    return measures.summary(*measures.paired(runs[:1], runs[1:]))


@pytest.mark.parametrize(
    ("ours", "theirs", "factor"),
    [
        ("ours", "late", "4.0"),
        ("ours", "never", "≥ 10"),
        ("never", "never", "1.00"),
        ("never", "ours", "0.10"),
    ],
)
def test_a_factor_is_a_floor_only_if_the_baseline_alone_misses(ours, theirs, factor):
    assert summary(ours, theirs)["Factor"].removesuffix(".0") == factor.removesuffix(".0")


def test_the_integral_counts_the_time_without_a_plan():
    row = summary("ours", "never")
    assert (row["Our integral (s)"], row["Its integral (s)"]) == pytest.approx((0.75, 5.25))
