"""How soon a run has a good plan: the time to a target, and the primal integral."""

import math
from typing import Any

import numpy as np
import pandas as pd

from foodsched.report.curves import SHORTEST_TIME_S
from foodsched.report.effects import INTERVAL
from foodsched.report.formats import MISSING
from foodsched.results.paired_tests import mean_with_interval, primal_integral
from foodsched.results.reading import Results
from foodsched.results.statistics import geometric_mean, time_to_reach

TARGET = 0.01
"""Above the best plan that any run of the study has for the instance."""
EXPLANATION = (
    f"The target is a plan within {TARGET:.0%} of the best, and a run that misses it counts at the "
    "limit; ≥ marks a factor that only the baseline's misses cap. Times are geometric means, and "
    "the factor's interval is paired by instance; one that includes 1 shows no difference. The "
    "primal integral is the gap to the best plan, summed over time."
)
DECIMALS = {"Our time (s)": 3, "Its time (s)": 3, "Our integral (s)": 3, "Its integral (s)": 3}


def conditions(runs: pd.DataFrame) -> str:
    """Results of the first release had no common start."""
    return "limit, threads and start plan" if "start" in runs else "threads"


def measured(results: Results, runs: pd.DataFrame) -> pd.DataFrame:
    """With `target_s`, which is NaN after a miss, and `integral_s`."""
    traced = [(results.trace(run), run) for run in runs.itertuples()]
    return runs.assign(
        target_s=[time_to_reach(trace, (1 + TARGET) * run.best_objective) for trace, run in traced],
        integral_s=[
            primal_integral(trace, run.best_objective, run.time_limit_s) for trace, run in traced
        ],
    )


def paired(ours: pd.DataFrame, theirs: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The runs on the instances and seeds that both have, in one order."""
    key = ["instance_sha256", "seed"]
    one, other = ours.set_index(key), theirs.set_index(key)
    shared = one.index.intersection(other.index)
    return one.loc[shared], other.loc[shared]


def _factor(factor: float) -> str:
    return f"{factor:,.0f}" if factor >= 10 else f"{factor:.1f}"


def summary(ours: pd.DataFrame, theirs: pd.DataFrame) -> dict[str, Any]:
    """Of measured and paired runs."""
    times = [
        own["target_s"].fillna(own["time_limit_s"]).clip(lower=SHORTEST_TIME_S)
        for own in (ours, theirs)
    ]
    our_s, their_s = map(geometric_mean, times)
    logarithms = pd.Series(np.log(times[1] / times[0])).groupby(level=0).mean()
    _, low, high = np.exp(mean_with_interval(logarithms.to_numpy()))
    our_misses, their_misses = (int(own["target_s"].isna().sum()) for own in (ours, theirs))
    floor = "≥ " * (their_misses > 0 and our_misses == 0)
    return {
        "Our time (s)": our_s,
        "Its time (s)": their_s,
        "Factor": floor + _factor(their_s / our_s),
        INTERVAL: MISSING if math.isnan(low) else f"{_factor(low)} to {_factor(high)}",
        "Our misses": our_misses,
        "Its misses": their_misses,
        "Our integral (s)": ours["integral_s"].mean(),
        "Its integral (s)": theirs["integral_s"].mean(),
        "Our proofs": int((ours["status"] == "optimal").sum()),
        "Its proofs": int((theirs["status"] == "optimal").sum()),
    }
