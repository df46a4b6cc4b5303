"""The public job shop sets: makespans against the best known."""

from collections.abc import Iterator

import pandas as pd
import seaborn as sns

from foodsched.plotting import style
from foodsched.report.curves import method_legend
from foodsched.report.exhibits import Exhibit, Fact, Figure, Table
from foodsched.results.best_known import contradicted
from foodsched.results.reading import Results

SETS_WITH_BEST_KNOWN = ("behnke", "brandimarte", "fattahi", "kacem")
CREDIT = "Best known values are from ScheduleOpt/benchmarks (CC BY-SA 4.0)."


def exhibits(results: Results) -> Iterator[Exhibit]:
    """Nothing where the public files were not at hand."""
    if not (runs := results.experiment("public")).empty:
        runs = beside_best_known(runs, results)
        yield _by_set(runs)
        yield _by_instance(runs)
        yield from _facts(runs)
        if runs["excess"].notna().any():
            yield _gaps(runs)


def beside_best_known(runs: pd.DataFrame, results: Results) -> pd.DataFrame:
    """Adds the published bounds, and in per cent our plan's excess and our bound's shortfall.

    `at_odds` marks a plan below the published bound, or a bound above the published plan.
    """
    known = [
        results.published(f"catering/{name}", "best_known.csv") for name in SETS_WITH_BEST_KNOWN
    ]
    runs = runs.merge(pd.concat(known), on=["set", "instance"], how="left")
    runs = runs.astype({"objective": float, "bound": float, "gap": float})
    return runs.assign(
        excess=100 * (runs["objective"] / runs["makespan_upper"] - 1),
        shortfall=100 * (1 - runs["bound"] / runs["makespan_upper"]),
        at_odds=(runs["objective"] < runs["makespan_lower"])
        | contradicted(runs["makespan_upper"], runs["bound"]),
    )


def _over_seeds(runs: pd.DataFrame) -> pd.DataFrame:
    """A row for each instance, which counts as proven only if every seed proves it."""
    by_instance = runs.assign(proven=runs["status"] == "optimal").groupby(["set", "instance"])
    means = by_instance[["time_limit_s", "objective", "excess", "gap"]].mean(skipna=False)
    return means.assign(seeds=by_instance.size(), proven=by_instance["proven"].all())


def _by_set(runs: pd.DataFrame) -> Table:
    rows = [
        {
            "set": name,
            "instances": len(own),
            "runs": own["seeds"].sum(),
            "limit (s)": own["time_limit_s"].max(),
            "plans": own["objective"].count(),
            "proven": own["proven"].sum(),
            "best known or better": (own["excess"] <= 0).sum() if own["excess"].count() else None,
            "mean excess (%)": own["excess"].mean(),
            "worst excess (%)": own["excess"].max(),
            "mean gap (%)": 100 * own["gap"].mean(),
        }
        for name, own in _over_seeds(runs).groupby("set")
    ]
    caption = (
        "The makespans of hybrid on the public job shops, on one thread. An instance counts with "
        "its mean over the seeds, and as proven if every seed proves it. The excess is over the "
        f"best known plan, and the gap is to the run's own bound. {CREDIT}"
    )
    return Table("public-sets", caption, pd.DataFrame(rows), runs=runs)


def _by_instance(runs: pd.DataFrame) -> Table:
    columns = {
        **{name: name for name in ("set", "instance", "operations", "seed")},
        "makespan_lower": "known bound",
        "makespan_upper": "best known",
        "bound": "our bound",
        "objective": "our makespan",
        "excess": "excess (%)",
        "wall_s": "time (s)",
        "at_odds": "contradicted",
    }
    caption = (
        "The default method on each public instance. The published values are contradicted if "
        f"our plan is below their bound, or our bound above their plan. {CREDIT}"
    )
    return Table(
        "public-instances", caption, runs[list(columns)].rename(columns=columns), runs=runs
    )


def _facts(runs: pd.DataFrame) -> Iterator[Fact]:
    yield Fact("public-instance-count", runs["instance"].nunique())
    yield Fact("public-proven", int(_over_seeds(runs)["proven"].sum()))
    if better := runs.loc[runs["excess"] < 0, "instance"].nunique():
        yield Fact("public-improved", better)
    if runs["at_odds"].any():
        yield Fact("public-at-odds", ", ".join(runs.loc[runs["at_odds"], "instance"].unique()))


def _gaps(runs: pd.DataFrame) -> Figure:
    figure, panels = style.new_figure(1, 2, height_in=2.3, sharex=True)
    titles = {"excess": "Our plan above the best known", "shortfall": "Our bound below it"}
    for axes, (column, title) in zip(panels, titles.items(), strict=True):
        axes.axhline(0, color=style.PUBLISHED, linewidth=0.8)
        known = runs[runs["set"].isin(SETS_WITH_BEST_KNOWN)]
        sns.scatterplot(
            known,
            x="operations",
            y=column,
            hue="set",
            style="set",
            ax=axes,
            linewidth=0,
            alpha=0.7,
            s=28,
        )
        axes.set(title=title, xlabel="Operations", ylabel="Difference (%)")
        style.log_scale(axes, "x")
    method_legend(figure, *panels)
    caption = f"The default method's makespan and bound on each public instance. {CREDIT}"
    return Figure("public-gaps", caption, figure, runs)
