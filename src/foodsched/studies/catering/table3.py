"""Table 3 and Figure 2: how long the proof takes as dishes are added."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import pandas as pd
import seaborn as sns

from foodsched.plotting import style
from foodsched.report import curves
from foodsched.report.effects import factor
from foodsched.report.exhibits import Exhibit, Fact, Figure, Table
from foodsched.report.verdicts import Claim, Verdict, judge_claim, judge_trend, out_of_scope
from foodsched.results.reading import Results
from foodsched.results.statistics import counted_time, geometric_mean

EXACT_METHODS = ("milp", "hybrid")
CALIBRATED_WITHIN = 0.1
FEWEST_JOBS, LAST_PROVEN_JOBS = 4, 8
PAPERS_PROOFS = ((4, 5, "all within 2 s"), (6, 8, "all in 60 to 9,000 s"), (9, 12, "none in 3 h"))


def exhibits(results: Results) -> Iterator[Exhibit]:
    published = results.published("catering/kitchen", "table3.csv")
    runs = results.experiment("contested")
    yield from verdicts(runs[runs["method"] == "milp"])
    if not runs.empty:
        yield _table(runs, published)
        yield _figure(runs, published)
        yield from _facts(runs)
    if not (runs := results.experiment("calibration")).empty:
        yield from _calibration(runs, published)


def verdicts(milp: pd.DataFrame) -> Iterator[Verdict]:
    """The paper's findings, as conditions on the runs of its own model.

    The kitchens were fitted to the optima of Table 3, so those can test nothing.
    """
    steps = list(pairwise(range(FEWEST_JOBS, LAST_PROVEN_JOBS + 1)))
    statement = f"Each further job, up to {LAST_PROVEN_JOBS}, makes P2's proof take longer."
    claims = [
        _time_grows(milp, statement, steps, 1, "factors of 2 to 75"),
        *(_proofs(milp, *sizes) for sizes in PAPERS_PROOFS),
    ]
    yield judge_trend("Table 3", "Sizes that P2 can prove", claims, ["table3-sizes"])
    span = [(FEWEST_JOBS, LAST_PROVEN_JOBS)]
    statement = "P2 takes at least 10 times as long for 8 jobs as for 4."
    claims = [_time_grows(milp, statement, span, 10, "a factor of 18,000")]
    yield judge_trend("Figure 2", "Time against size", claims, ["figure2-time"])


def _time_grows(
    milp: pd.DataFrame, statement: str, steps: list[tuple[int, int]], least: float, paper: str
) -> Claim:
    """A proof that the limit cut short would have taken longer than its run."""
    runs = milp.assign(spent=milp["wall_s"].map(math.log))
    runs["proof"] = runs["spent"].where(runs["status"] == "optimal")

    def times(jobs: int, column: str) -> pd.Series:
        return runs[runs["jobs"] == jobs].groupby("instance_seed")[column].mean(skipna=False)

    cells, floors = (
        {f"{a} to {b} jobs": times(b, column) - times(a, "proof") for a, b in steps}
        for column in ("proof", "spent")
    )
    return judge_claim(
        statement, cells, paper, least=math.log(least), at_worst=floors, show=factor, unit=" times"
    )


def _proofs(milp: pd.DataFrame, fewest: int, most: int, paper: str) -> Claim:
    runs = milp[milp["jobs"].between(fewest, most)]
    limit = f" within {runs['time_limit_s'].max():g} s" if len(runs) else ""
    evidence = f"Our milp proves {(runs['status'] == 'optimal').sum()} of {len(runs)}{limit}."
    return out_of_scope(f"With {fewest} to {most} jobs, CPLEX proves {paper}.", evidence)


def _calibration(runs: pd.DataFrame, published: pd.DataFrame) -> Iterator[Exhibit]:
    """The mean optimum lies between the mean bound and the mean plan."""
    paper = published.set_index("jobs")["total_completion_h"]
    rows = [
        {
            "jobs": jobs,
            "paper: sum (h)": paper[jobs],
            "mean bound (h)": own["best_bound"].mean(),
            "mean plan (h)": own["best_objective"].mean(),
            "above paper (%)": 100 * (own["best_objective"].mean() / paper[jobs] - 1),
            "proven": f"{(own['status'] == 'optimal').sum()}/{len(own)}",
            "longest time (s)": counted_time(own).max(),
        }
        for jobs, own in runs.groupby("jobs")
    ]
    frame = pd.DataFrame(rows)
    caption = (
        "The contested synthetic kitchens beside the optima of the paper's Table 3: sums of "
        "completion times, as means over the seeds, by hybrid in at most "
        f"{runs['time_limit_s'].max():g} s."
    )
    yield Table("calibration", caption, frame, runs=runs)
    ratios = frame[["mean bound (h)", "mean plan (h)"]].div(frame["paper: sum (h)"], axis=0)
    within = ((ratios - 1).abs() <= CALIBRATED_WITHIN).all(axis=1)
    yield Fact("calibrated-sizes", f"{within.sum()} of {len(within)}")
    yield Fact("calibration-proven", f"{(runs['status'] == 'optimal').sum()} of {len(runs)}")


def _methods_of(runs: pd.DataFrame) -> list[str]:
    return [method for method in EXACT_METHODS if (runs["method"] == method).any()]


def _table(runs: pd.DataFrame, published: pd.DataFrame) -> Table:
    rows = []
    paper = published.set_index("jobs")
    for jobs, size in runs.groupby("jobs"):
        row = {
            "jobs": jobs,
            "sub-lots": size["sublots"].iloc[0],
            "operations": size["operations"].iloc[0],
            "paper: sum (h)": paper["total_completion_h"].get(jobs),
            "paper: time (s)": paper["time_s"].get(jobs),
            "sum (h)": size.groupby("instance")["objective"].min().mean(),
        }
        for method in _methods_of(runs):
            own = size[size["method"] == method]
            proven = (own["status"] == "optimal").sum()
            row[f"{method}: proven"] = f"{proven}/{len(own)}" if len(own) else None
            row[f"{method}: time (s)"] = geometric_mean(counted_time(own))
            row[f"{method}: gap (%)"] = 100 * own["gap"].mean(skipna=False)
        rows.append(row)
    caption = (
        "The paper's Table 3 (its hospital's data, CPLEX; blank: open after 3 h) beside "
        "contested synthetic kitchens of the same sizes. Sums are means of the best plans; times "
        f"are geometric means, with time-outs at the limit of {runs['time_limit_s'].max():g} s. A "
        "gap is blank where a run has no plan. At the larger sizes, milp ran on fewer kitchens."
    )
    return Table("table3-sizes", caption, pd.DataFrame(rows), runs=runs)


def _figure(runs: pd.DataFrame, published: pd.DataFrame) -> Figure:
    figure, (time, gap) = style.new_figure(1, 2, height_in=2.7)
    paper = published.dropna(subset="time_s")
    look: dict[str, Any] = {"color": style.PUBLISHED, "marker": "x", "linestyle": ":"}
    time.plot(paper["operations"], paper["time_s"], label="paper (other data, CPLEX)", **look)
    own = runs[runs["method"].isin(EXACT_METHODS)]
    own = own.assign(label=own["method"], time_s=counted_time(own), gap=100 * own["gap"])
    own["is_open"] = own["status"] != "optimal"
    sizes = own.groupby(["label", "operations"], as_index=False).agg(
        {"time_s": geometric_mean, "gap": lambda gaps: gaps.mean(skipna=False), "is_open": "any"}
    )
    look = curves.by_method(_methods_of(runs)) | {"x": "operations", "dashes": False}
    sns.lineplot(sizes, y="time_s", ax=time, **look)
    sns.lineplot(sizes, y="gap", ax=gap, legend=False, **look)
    if sizes["is_open"].any():
        sns.lineplot(
            sizes[sizes["is_open"]], y="time_s", ax=time, legend=False, ls="", mfc="white", **look
        )
    style.log_scale(time, "y")
    time.set(xlabel="Operations", ylabel="Time to a proof (s)")
    gap.set(xlabel="Operations", ylabel="Gap at the limit (%)", xlim=time.get_xlim())
    curves.method_legend(figure, time)
    caption = (
        "The paper's Figure 2 on contested synthetic kitchens, and the gap that remains. A "
        "hollow marker includes runs that reached the limit, counted at the limit."
    )
    return Figure("figure2-time", caption, figure, runs)


def _facts(runs: pd.DataFrame) -> Iterator[Fact]:
    yield Fact("table3-limit", f"{runs['time_limit_s'].max():g}")
    parts = {"small": runs["jobs"] <= LAST_PROVEN_JOBS, "open": runs["jobs"] > LAST_PROVEN_JOBS}
    for method in EXACT_METHODS:
        for name, part in parts.items():
            own = runs[part & (runs["method"] == method)]
            proven = (own["status"] == "optimal").sum()
            yield Fact(f"table3-{method}-{name}-proven", f"{proven} of {len(own)}")
    hybrid = runs[runs["method"] == "hybrid"]
    yield Fact("table3-hybrid-worst-gap", f"{100 * hybrid['gap'].max():.1f}")
