"""Beyond the paper: cost against time, rising load, unstructured data, and replanning."""

from collections.abc import Iterator

import pandas as pd
import seaborn as sns

from foodsched.plotting import style
from foodsched.report.curves import by_method, convergence, method_legend
from foodsched.report.exhibits import Exhibit, Fact, Figure, Table
from foodsched.results.paired_tests import mean_with_interval
from foodsched.results.reading import Results
from foodsched.studies.yogurt.figures import first_week
from foodsched.studies.yogurt.means import COMPANY, DRAFT, EXPERT, RANDOM, Means

PLANTS = {"krikri-like": "A", "tyras-like": "B"}
RULES = (RANDOM, COMPANY, DRAFT, EXPERT)
MOVES = ["lots_moved", "lots_added", "lots_dropped"]


def cost_against_time(results: Results, means: Means) -> Figure:
    figure, panels = style.new_figure(1, 2, height_in=2.8)
    for axes, case in zip(panels, ("A1", "B1"), strict=True):
        runs = first_week(means, case)
        runs = runs[runs["label"].isin([RANDOM, COMPANY, EXPERT, "milp", "hybrid"])]
        convergence(axes, results, runs[runs["objective"].notna()])
        axes.set_title(case)
    panels[1].set_ylabel("")
    method_legend(figure, *panels)
    caption = (
        "Plans (solid) and bounds (dotted) over time, on the first synthetic week of each yogurt "
        "plant. A method without a plan is not shown. The scale is linear between −1% and 1%, and "
        "logarithmic beyond."
    )
    return Figure(
        "cost-against-time",
        caption,
        figure,
        pd.concat(first_week(means, case) for case in ("A1", "B1")),
    )


def _savings(costs: pd.DataFrame) -> pd.DataFrame:
    costs = costs.reindex(columns=[*RULES, "hybrid"])
    return 100 * (1 - costs[list(RULES)].rdiv(costs["hybrid"], axis="index"))


def _interval(values: pd.Series) -> tuple[float, float]:
    _, low, high = mean_with_interval(values.dropna().to_numpy())
    return low, high


def _gains_by_load(runs: pd.DataFrame) -> pd.DataFrame:
    """The mean saving of `hybrid` on each rule, over the weeks in which both have a plan."""
    rows = []
    for (plant, load), weeks in runs.groupby(["plant", "load"]):
        costs = weeks.groupby(["instance", "label"])["objective"].mean().unstack()
        costs = costs.reindex(columns=[*RULES, "hybrid"])
        row = {"Plant": plant, "Load": load, "Weeks": len(costs)}
        for label in costs:
            row[f"Plans: {label}"] = costs[label].count()
        row |= {f"Saving on {rule} (%)": own.mean() for rule, own in _savings(costs).items()}
        rows.append(row)
    return pd.DataFrame(rows)


def gain_against_load(runs: pd.DataFrame) -> Iterator[Exhibit]:
    frame = _gains_by_load(runs)
    caption = (
        "What hybrid saves on each rule as the volume of synthetic yogurt orders rises: means over "
        "the weeks in which both have a plan, and blank where a rule finds none."
    )
    yield Table("gain-against-load", caption, frame, 1, runs)
    figure, panels = style.new_figure(1, 2, height_in=2.5)
    for axes, plant in zip(panels, PLANTS, strict=True):
        own = runs[runs["plant"] == plant]
        costs = own.groupby(["load", "instance", "label"])["objective"].mean().unstack()
        savings = _savings(costs).reset_index().melt("load", list(RULES), var_name="label")
        look = by_method(RULES) | {"dashes": dict.fromkeys(RULES, "") | {DRAFT: (4, 2)}}
        sns.lineplot(savings, x="load", y="value", errorbar=_interval, ax=axes, **look)
        axes.set(title=f"Plant {PLANTS[plant]} ({plant})", xticks=own["load"].unique())
        axes.set(xlabel="Load (times the usual orders)", ylabel="")
    panels[0].set_ylabel("Saving of hybrid (%)")
    method_legend(figure, *panels)
    caption += " The bands are 95% intervals over the weeks."
    yield Figure("gain-against-load", caption, figure, runs)


def proven_gaps(runs: pd.DataFrame) -> Table:
    rows = [
        {
            "Plant": plant,
            "Data": "dairy" if experiment == "plants" else "random",
            "Method": label,
            "Limit (s)": own["time_limit_s"].max(),
            "Plans": f"{own['objective'].count()}/{len(own)}",
            "Above best plan (%)": 100 * own["gap_to_best"].mean(),
            "Mean proven gap (%)": 100 * own["gap"].mean(),
            "Worst proven gap (%)": 100 * own["gap"].max(),
        }
        for (experiment, plant, label), own in runs.groupby(["experiment", "plant", "label"])
        if label in ("milp", "hybrid")
    ]
    caption = "The paper's model and hybrid at the same limit, on synthetic data of both kinds."
    return Table(
        "proven-gaps",
        caption,
        pd.DataFrame(rows),
        runs=runs[runs["label"].isin(["milp", "hybrid"])],
    )


def gaps_by_week(runs: pd.DataFrame) -> Table:
    names = runs["case"].fillna(runs["plant"] + ", random data").rename("Case")
    weeks = "Week " + runs["instance_seed"].astype(int).astype(str).rename(None) + " (%)"
    frame = (100 * runs["gap"]).groupby([names, weeks]).max().unstack()
    caption = (
        f"The gap that hybrid proves in {runs['time_limit_s'].max():g} s on each synthetic yogurt "
        f"week (threads: {runs['threads'].max()}). Plant A is krikri-like, and plant B tyras-like."
    )
    if frame.isna().any(axis=None):
        caption += " Blank: not run, or no plan."
    return Table("gaps-by-week", caption, frame.reset_index(), runs=runs)


def random_order(runs: pd.DataFrame) -> Iterator[Exhibit]:
    """Whether random order costs more here than in the paper through the rule, or the plant."""
    runs = runs.assign(
        factor=runs["objective"] / runs["best_objective"],
        bought=100 * runs["external_cost"] / runs["objective"],
    )
    rows = []
    for longest_h, own in runs.groupby("longest_h"):
        means = own.groupby("label")[["factor", "bought"]].mean().reindex([RANDOM, COMPANY])
        rows.append(
            {
                "Longest changeover (h)": longest_h,
                "Weeks": own["instance"].nunique(),
                "Best cost (EUR)": own["best_objective"].mean(),
                "Random order / best": means.loc[RANDOM, "factor"],
                "Purchases in its cost (%)": means.loc[RANDOM, "bought"],
                "Company's order / best": means.loc[COMPANY, "factor"],
            }
        )
    caption = (
        "The same two rules on synthetic weeks of plant A, as its longest changeovers are cut. "
        "The last row is the plant as drawn. Means over the weeks."
    )
    decimals = {"Longest changeover (h)": 1, "Best cost (EUR)": 0, "Purchases in its cost (%)": 0}
    yield Table("random-order", caption, pd.DataFrame(rows), decimals, runs)
    for name, row in (("quick", rows[0]), ("drawn", rows[-1])):
        yield Fact(f"random-{name}-longest-h", f"{row['Longest changeover (h)']:g}")
        yield Fact(f"random-{name}-factor", f"{row['Random order / best']:.1f}")
        yield Fact(f"random-{name}-bought", f"{row['Purchases in its cost (%)']:.0f}")


def replanning(runs: pd.DataFrame) -> Table:
    runs = runs.reindex(columns=list(dict.fromkeys([*runs.columns, *MOVES])))
    foresight = runs[runs["label"] == "hybrid"].groupby("instance")["objective"].min()
    runs = runs.assign(extra=100 * (runs["objective"] / runs["instance"].map(foresight) - 1))
    rows = [
        {
            "Plant": plant,
            "Event": event,
            "Method": label,
            "Plans": f"{own['objective'].count()}/{len(own)}",
            "Above foresight (%)": own["extra"].mean(),
            "Lots moved, added or dropped": own[MOVES].sum(axis=1, min_count=1).mean(),
        }
        for (plant, event, label), own in runs.groupby(["plant", "event", "label"])
        if label != "hybrid"
    ]
    caption = (
        "Repairing the open days against planning them afresh, on synthetic disruptions. "
        "Foresight is hybrid on the whole changed week, at the same limit."
    )
    return Table("replanning", caption, pd.DataFrame(rows), 1, runs)


def extensions(results: Results, means: Means) -> Iterator[Exhibit]:
    yield cost_against_time(results, means)
    yield proven_gaps(results.runs[results.runs["experiment"].isin(["plants", "random"])])
    runs = results.runs[results.runs["experiment"].isin(["plants", "more-weeks", "random"])]
    yield gaps_by_week(runs[runs["label"] == "hybrid"])
    if len(runs := results.experiment("load")):
        yield from gain_against_load(runs)
    if len(runs := results.experiment("random-order")):
        yield from random_order(runs)
    if len(runs := results.experiment("replan")):
        yield replanning(runs)
