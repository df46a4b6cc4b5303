"""The kitchen's whole day with staff, downtime and releases: methods, and a cook's worth."""

from collections.abc import Iterator

import pandas as pd

from foodsched.plotting import style
from foodsched.problems.catering.plot import draw
from foodsched.report.exhibits import Exhibit, Fact, Figure, Table
from foodsched.results.reading import Results
from foodsched.studies.catering_rules import effects


def exhibits(results: Results) -> Iterator[Exhibit]:
    days = results.runs[results.runs["experiment"].isin(effects.OBJECTIVES)]
    if not days.empty:
        yield from _methods(results, days[days["day"] != "plain"])
        yield from _price_of_the_rules(days[days["method"] == "hybrid"])
    if not (runs := results.experiment("total_tardiness")).empty:
        yield from _late_day(results, runs[runs["method"] == "hybrid"])
    if not (runs := results.experiment("due-dates")).empty:
        yield Fact("due-plans", f"{runs['objective'].count()} of {len(runs)}")
        if firsts := list(map(results.first_plan_s, runs.dropna(subset="objective").itertuples())):
            yield Fact("due-first-plan", f"{max(firsts):.2f}")
    if not (runs := results.experiment("cooks")).empty:
        yield from _cooks(runs)
    yield from effects.exhibits(results)


def _methods(results: Results, runs: pd.DataFrame) -> Iterator[Exhibit]:
    rows = []
    for (objective, seed), own in runs.groupby(["experiment", "instance_seed"], sort=False):
        values = own.set_index("method")["objective"]
        hybrid = own[own["method"] == "hybrid"].iloc[0]
        rows.append(
            {"objective": str(objective).replace("_", " "), "seed": seed}
            | {f"{name} (h)": values.get(name) for name in ("dispatch", "cpsat", "hybrid")}
            | {"bound (h)": own["bound"].max(), "first plan (s)": results.first_plan_s(hybrid)}
        )
    frame = pd.DataFrame(rows).dropna(axis="columns", how="all")
    limits = runs[runs["method"] != "dispatch"].groupby("method")["time_limit_s"].max()
    caption = (
        "Synthetic days of 84 dishes with two teams, breaks, cleaning stops and releases. Limits: "
        f"{', '.join(f'{name} {limit:g} s' for name, limit in limits.items())}; threads: "
        f"{runs['threads'].max()}. The first plan is that of hybrid."
    )
    if frame.isna().any(axis=None):
        caption += " Blank: not run, or no plan."
    yield Table("whole-day", caption, frame)
    yield Fact("first-plan", f"{frame['first plan (s)'].max():.2f}")
    yield from (Fact(f"{name}-limit", f"{limit:g}") for name, limit in limits.items())
    if "cpsat (h)" in frame:
        both = frame.dropna(subset="cpsat (h)")
        yield Fact("no-worse", f"{(both['hybrid (h)'] <= both['cpsat (h)']).sum()} of {len(both)}")


def _price_of_the_rules(runs: pd.DataFrame) -> Iterator[Fact]:
    for objective, own in runs.groupby("experiment"):
        values = own.pivot_table("objective", "instance_seed", "day").dropna()
        if "plain" in values:
            rise = 100 * (values["rules"] / values["plain"] - 1).mean()
            yield Fact(f"rules-raise-{objective}", f"{rise:.0f}")


def _late_day(results: Results, runs: pd.DataFrame) -> Iterator[Exhibit]:
    yield Fact("late-share", f"{100 * (runs['late_jobs'] / runs['jobs']).mean():.0f}")
    if (run := results.best_run(runs[runs["instance"] == runs["instance"].iloc[0]])) is not None:
        caption = (
            "A plan by hybrid for a synthetic day with every rule, with a total tardiness of "
            f"{run.objective:.2f} h. Numbers are dishes."
        )
        yield Figure("late-day-gantt", caption, draw(results.instance(run), results.plan(run)))


def _cooks(runs: pd.DataFrame) -> Iterator[Exhibit]:
    means = runs.assign(mean=runs["objective"] / runs["jobs"])
    by_seed = means.pivot_table("mean", "cooks", "instance_seed")
    gains = -60 * by_seed.diff()
    frame = pd.DataFrame(
        {
            "cooks": by_seed.index.astype(int),
            "mean completion (h)": by_seed.mean(axis="columns"),
            "gain of the last cook (min)": gains.mean(axis="columns"),
            "least gain (min)": gains.min(axis="columns"),
            "most gain (min)": gains.max(axis="columns"),
        }
    )
    caption = (
        "What a cook is worth: a dish's mean completion time, and how much sooner it is than with "
        f"one cook fewer, over {by_seed.shape[1]} synthetic days. These are plans by hybrid in "
        f"{runs['time_limit_s'].max():g} s, not optima."
    )
    decimals = {name: 0 if "min)" in name else 2 for name in frame.columns[1:]}
    yield Table("cooks", caption, frame, decimals)
    for cooks, gain in gains.mean(axis="columns").dropna().items():
        yield Fact(f"cook-{cooks:.0f}", f"{gain:.0f}")
    figure, axes = style.new_figure(height_in=2.4, width_in=4.0)
    axes.plot(by_seed.index, by_seed, color=style.GREY, linewidth=0.6)
    axes.plot(by_seed.index, by_seed.mean(axis="columns"), color=style.BLUE, marker="o")
    axes.set(xlabel="Cooks", ylabel="Mean completion time (h)", xticks=by_seed.index)
    caption = "Mean completion time by the number of cooks: each synthetic day, and their mean."
    yield Figure("cooks-curve", caption, figure)
