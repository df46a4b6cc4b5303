"""Performance profiles and convergence curves, the same for every study.

seaborn draws the studies' other statistical figures, but not these. Its `ecdfplot` drops the runs
that never reach a value, which a profile must count, and a trace is one run with nothing to sum up.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from foodsched.plotting.style import log_scale, method_colour, method_marker, new_figure
from foodsched.results.reading import Results
from foodsched.results.statistics import relative_excess

SHORTEST_TIME_S = 0.001
DASHES = ("-", "--", "-.", ":")


def profile_figure(runs: pd.DataFrame) -> Figure:
    """The profiles of runs that cover the same instances; that of the times needs a proof."""
    if (runs["status"] == "optimal").any():
        figure, (quality, speed) = new_figure(1, 2, height_in=2.7, sharey=True)
        time_profile(speed, runs)
        speed.set_ylabel("")
    else:
        figure, quality = new_figure(height_in=2.7)
    quality_profile(quality, runs)
    method_legend(figure, quality)
    return figure


def quality_profile(axes: Any, runs: pd.DataFrame) -> None:
    """The share of each method's runs that end within a gap of the best known plan."""
    gaps = 100 * runs["gap_to_best"]
    _shares(axes, runs, gaps, 0.0, max(0.1, 1.3 * np.nan_to_num(gaps.max())))
    axes.set_xscale("symlog", linthresh=0.1, linscale=0.5)
    axes.xaxis.set_major_formatter(lambda value, _: f"{value:g}")
    axes.set_xlabel("Gap to the best known plan (%)")


def time_profile(axes: Any, runs: pd.DataFrame) -> None:
    """The share of each method's runs that prove the optimum within a factor of the fastest."""
    seconds = runs["wall_s"].clip(lower=SHORTEST_TIME_S).where(runs["status"] == "optimal")
    ratios = seconds / seconds.groupby(runs["instance_sha256"]).transform("min")
    _shares(axes, runs, ratios, 1.0, max(10.0, 1.5 * np.nan_to_num(ratios.max())))
    log_scale(axes, "x")
    axes.set_xlabel("Time to a proof (multiple of the fastest)")


def _shares(axes: Any, runs: pd.DataFrame, values: pd.Series, left: float, right: float) -> None:
    for index, (label, own) in enumerate(values.groupby(runs["label"], sort=False)):
        reached = np.sort(own.dropna().to_numpy())
        shares = 100 * np.arange(len(reached) + 1) / len(own)
        axes.step(
            [left, *reached, right],
            [*shares, shares[-1]],
            where="post",
            label=label,
            color=method_colour(label),
            linestyle=DASHES[index % len(DASHES)],
            clip_on=False,
        )
    axes.set(xlim=(left, right), ylim=(-2, 102), ylabel="Share of runs (%)")


def convergence(axes: Any, results: Results, runs: pd.DataFrame) -> None:
    """Plans (solid) and bounds (dotted) of runs on one instance, against the best known plan."""
    # Earlier runs are drawn wider, so that they show beneath a later one with the same values.
    for width, run in zip(
        np.linspace(0.6 + 0.6 * len(runs), 1.2, len(runs)), runs.itertuples(), strict=True
    ):
        trace = results.trace(run)
        if trace.empty or pd.isna(run.best_objective):
            axes.plot([], [], color=method_colour(run.label), label=f"{run.label} (no plan)")
            continue
        trace = pd.concat([trace, trace.tail(1).assign(time_s=run.wall_s)], ignore_index=True)
        seconds = trace["time_s"].clip(lower=SHORTEST_TIME_S)
        best = pd.Series(run.best_objective, trace.index)
        above = {
            name: 100 * relative_excess(trace[name] - best, best) for name in ("objective", "bound")
        }
        look = {"where": "post", "color": method_colour(run.label)}
        label = run.label if pd.notna(run.objective) else f"{run.label} (no plan)"
        marker = {"marker": method_marker(run.label), "markevery": [-1], "markersize": 3 * width}
        axes.step(seconds, above["objective"], label=label, linewidth=width, **look, **marker)
        axes.step(seconds, above["bound"], linestyle=":", linewidth=width, **look)
    if any(len(line.get_xdata()) for line in axes.lines):
        log_scale(axes, "x")
    axes.set_yscale("symlog", linthresh=1.0)
    axes.yaxis.set_major_formatter(lambda value, _: f"{value:g}")
    low, high = axes.get_ylim()
    axes.set_ylim(min(1.3 * low, -0.3), max(1.5 * high, 1.0))  # room for the markers
    axes.set(xlabel="Wall time (s)", ylabel="Above the best known plan (%)")


def by_method(labels: Iterable[str]) -> dict[str, Any]:
    """seaborn's arguments that give each value of the column `label` its method's look."""
    colours = {label: method_colour(label) for label in labels}
    markers = {label: method_marker(label) for label in colours}
    return {"hue": "label", "style": "label", "palette": colours, "markers": markers, "mec": None}


def method_legend(figure: Figure, *panels: Any) -> None:
    """One legend under all panels, so that it covers no data."""
    for legend in filter(None, (axes.get_legend() for axes in panels)):
        legend.remove()
    entries = {line.get_label(): line for axes in panels for line in axes.lines}
    named = {label: line for label, line in entries.items() if not label.startswith("_child")}
    if named:
        columns = min(len(named), 5)
        figure.legend(named.values(), named, loc="outside lower center", ncols=columns)
