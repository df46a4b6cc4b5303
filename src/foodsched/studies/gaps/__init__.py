"""The gaps that the default methods leave, and whether plan or bound is to blame."""

from collections.abc import Iterator

import pandas as pd

from foodsched.report.effects import Effect, effects_table
from foodsched.report.exhibits import Exhibit, Fact, Table
from foodsched.results.reading import Results


def exhibits(results: Results) -> Iterator[Exhibit]:
    runs = results.runs[results.runs["method"] == "hybrid"]
    if len(kitchens := runs[runs["experiment"] == "kitchens"]):
        yield _kitchens(kitchens)
    if len(longer := runs[runs["experiment"] == "long"]):
        yield from _plan_or_bound(runs[runs["instance"].isin(longer["instance"])])


def _kitchens(runs: pd.DataFrame) -> Table:
    rows = []
    for (name, jobs), own in runs.groupby(["set", "jobs"], sort=False):
        gaps, limit_s = 100 * own["gap"].fillna(1), own["time_limit_s"].max()
        proven = f"{(own['status'] == 'optimal').sum()} of {len(own)}"
        rows.append(
            {"Set": name, "Dishes": jobs, "Limit (s)": limit_s, "Proven": proven}
            | {"Longest time (s)": own["wall_s"].max(), "Mean gap (%)": gaps.mean()}
            | {"Worst gap (%)": gaps.max()}
            | {"Gap of each instance (%)": ", ".join(f"{gap:.1f}" for gap in gaps)}
        )
    caption = (
        "What hybrid proves on synthetic kitchens, in one run on each instance "
        f"(threads: {runs['threads'].max()}). The set kitchen is the uncontested one."
    )
    return Table("kitchens", caption, pd.DataFrame(rows), 1, runs)


def _plan_or_bound(runs: pd.DataFrame) -> Iterator[Exhibit]:
    frames, effects = [], []
    for problem, own in runs.groupby("problem", sort=False):
        by_limit, instances = own.sort_values("time_limit_s"), own["instance"].unique()
        short, long = (
            by_limit.drop_duplicates("instance", keep=end).set_index("instance").loc[instances]
            for end in ("first", "last")
        )
        plan = 100 * (short["objective"] - long["objective"]) / short["objective"]
        bound = 100 * (long["bound"] - short["bound"]) / short["objective"]
        left = 100 * long["gap"]
        frames.append(
            pd.DataFrame(
                {"Problem": problem, "Instance": instances, "Short (s)": short["time_limit_s"]}
                | {"Gap (%)": 100 * short["gap"], "Long (s)": long["time_limit_s"]}
                | {"Plan falls (%)": plan, "Bound rises (%)": bound, "Gap left (%)": left}
            )
        )
        effects.append(
            Effect(f"Long runs against short, {problem}", long.reset_index(), short.reset_index())
        )
        yield Fact(f"{problem}-bound-rises", f"{bound.max():z.2f}")
        yield Fact(f"{problem}-long-limit", f"{long['time_limit_s'].max():g}")
        yield Fact(f"{problem}-gap-left", f"{left.mean():.1f}")
    yield from effects_table("Objectives of synthetic instances by hybrid.", effects)
    caption = (
        "What a longer run of hybrid gains on synthetic instances with a wide gap, in percent of "
        "the short run's objective."
    )
    yield Table("plan-or-bound", caption, pd.concat(frames, ignore_index=True), runs=runs)
