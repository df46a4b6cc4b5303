"""What each part of a default method earns: the method without it, against the whole."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from foodsched.registry import get_problem
from foodsched.report import effects
from foodsched.report.exhibits import Exhibit, Fact, Table
from foodsched.results.paired_tests import paired_test
from foodsched.results.reading import Results
from foodsched.results.statistics import counted_time, geometric_mean

SHIFT_S = 0.01
"""Ice cream's proofs take milliseconds, which the protocol's shift of a second would hide."""
CAPTION = (
    "Each row leaves out one part, on the same instances and one thread. Plan is the change in the "
    "objective, and Gap that in the proven gap, so above 0 the part helps. Each has its paired 95% "
    "interval, with an asterisk where that includes no difference. W/T/L counts the instances on "
    "which the whole method's gap is smaller, equal and larger. Time is the ratio of geometric "
    "means, with time-outs counted at the limit, and Proofs counts those without the part and "
    "with it."
)


def exhibits(results: Results) -> Iterator[Exhibit]:
    runs = results.runs
    runs = runs.assign(gap_percent=100 * runs["gap"].fillna(1), counted_s=counted_time(runs))
    for problem, own in runs.groupby("problem", sort=False):
        groups = own.groupby(["experiment", "method"], sort=False)
        if rows := [row for _, variants in groups for row in _rows(variants)]:
            frame = pd.DataFrame(rows)
            decimals = {"Limit (s)": 0, "Plan (%)": 2, "Gap (points)": 2, "Time": 2}
            caption = f"Ablations: {get_problem(str(problem)).title.lower()}. {CAPTION}"
            yield Table(str(problem), caption, frame, decimals)
            for row in rows:
                name = f"{row['Experiment']}-{row['Without']}"
                for key, column in (("plan", "Plan (%)"), ("gap", "Gap (points)")):
                    yield Fact(f"{name}-{key}", f"{row[column]:z.1f}".replace("-", "−"))
                yield Fact(f"{name}-time", f"{row['Time']:.1f}")


def _rows(runs: pd.DataFrame) -> Iterator[dict[str, Any]]:
    whole = runs[runs["without"].isna()]
    for part, own in runs.groupby("without", sort=False) if len(whole) else ():
        plan = effects.percent_change(effects.objectives(own), effects.objectives(whole))
        rise = _by_instance(own, "gap_percent") - _by_instance(whole, "gap_percent")
        gap = paired_test(rise, rise.abs() <= effects.TIE_PERCENT)
        times = (geometric_mean(side["counted_s"], SHIFT_S) for side in (own, whole))
        yield {
            "Experiment": runs["experiment"].iloc[0],
            "Limit (s)": runs["time_limit_s"].max(),
            "Without": part,
            "Plan (%)": plan.mean,
            "Plan interval": effects.interval(plan, 2),
            "Gap (points)": gap.mean,
            "Gap interval": effects.interval(gap, 2),
            effects.TALLY: f"{gap.losses}/{gap.ties}/{gap.wins}",
            "Proofs": f"{_proofs(own)} / {_proofs(whole)}",
            "Time": next(times) / next(times),
        }


def _by_instance(runs: pd.DataFrame, column: str) -> pd.Series:
    return runs.groupby("instance")[column].mean()


def _proofs(runs: pd.DataFrame) -> int:
    return int((runs["status"] == "optimal").sum())
