"""Repairing a plan against planning its open part afresh, in cost and in rows moved."""

from collections.abc import Iterator

import pandas as pd

from foodsched.registry import get_problem
from foodsched.report.effects import INTERVAL, TALLY, interval, percent_change, phrase, tally
from foodsched.report.exhibits import Exhibit, Fact, Table
from foodsched.results.reading import Results
from foodsched.search.replanning import NO_PLAN_KEEPS

COUNTS = ["rows_added", "rows_removed", "rows_changed"]
REPAIR, AFRESH = "replan", "afresh"


def exhibits(results: Results) -> Iterator[Exhibit]:
    runs = results.runs.reindex(columns=results.runs.columns.union(COUNTS, sort=False))
    runs = runs.assign(
        moved=runs[COUNTS].sum(axis="columns", min_count=1),
        first_plan_s=[results.first_plan_s(run) for run in runs.itertuples()],
    )
    limit = f"{runs['time_limit_s'].max():g} s"
    yield Table(
        "replanning",
        f"Repairing a plan against planning its open part afresh, each in {limit} on one thread, "
        "after synthetic breakdowns and rush orders. The extra cost is the repair's, with its "
        "paired 95% interval and its wins, ties and losses (W/T/L); an asterisk marks an interval "
        "that includes no difference. Rows are those added, removed or changed, on average. Both "
        "start from the same past.",
        summary(runs),
        {"Extra cost (%)": 2, "Rows, repaired": 0, "Rows, afresh": 0},
    )
    columns = {
        "problem": "Problem",
        "instance": "Instance",
        "label": "Method",
        "objective": "Objective",
        "bound_given_past": "Bound given the past",
        "moved": "Rows moved",
        "first_plan_s": "First plan (s)",
    }
    yield Table("replans", "Every replan.", runs.reindex(columns=columns).rename(columns=columns))
    repairs = runs[runs["label"] == REPAIR]
    means = runs.groupby(["problem", "instance", "label"])[["objective", "moved"]].mean().unstack()
    for column in ("objective", "moved"):
        change = percent_change(means[column, REPAIR], means[column, AFRESH])
        yield Fact(f"effect-{column}", phrase(change))
    yield Fact("limit", limit)
    yield Fact("plans", f"{repairs['objective'].count()} of {len(repairs)}")
    yield Fact("impossible", int(repairs["reason"].str.startswith(NO_PLAN_KEEPS, na=False).sum()))
    yield Fact("first-plan-s", f"{repairs['first_plan_s'].max():.1f}")


def summary(runs: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for problem, own in runs.groupby("problem", sort=False):
        means = own.groupby(["instance", "label"])[["objective", "moved"]].mean().unstack()
        both = means.dropna()
        extra = percent_change(means["objective", REPAIR], means["objective", AFRESH])
        rows.append(
            {"Problem": get_problem(str(problem)).title, "Instances": len(means)}
            | {"Repaired": means["objective", REPAIR].count()}
            | {"Extra cost (%)": extra.mean, INTERVAL: interval(extra, 2)}
            | {TALLY: tally(extra)}
            | {"Rows, repaired": both["moved", REPAIR].mean()}
            | {"Rows, afresh": both["moved", AFRESH].mean()}
        )
    return pd.DataFrame(rows)
