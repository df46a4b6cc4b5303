"""The prices against the ratio, with and without opening stock, and against the rule."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from foodsched.plotting import style
from foodsched.report.effects import select
from foodsched.studies.lotsizing_shelf_life.prices import Rule


def draw(prices: pd.DataFrame, rules: dict[str, dict[str, Rule]]) -> Figure:
    figure, (left, middle, right) = style.new_figure(columns=3, height_in=2.5, sharey=True)
    kept, netted = select(prices, opening="kept"), select(prices, opening="netted")
    curve = pd.DataFrame({"ratio": np.geomspace(prices["ratio"].min(), prices["ratio"].max())})
    for axes, opening in ((left, "kept"), (middle, "netted")):
        fitted = rules[opening]["Ratio"](curve)
        axes.plot(curve["ratio"], fitted, "--", color=style.RED, label="Fitted curve")
    middle.legend()
    for axes, own, title in ((left, kept, "With opening stock"), (middle, netted, "Without it")):
        for _, points in own.groupby("plant"):
            axes.plot(points["ratio"], points["price"], color=style.BLUE, linewidth=0.6)
        _points(axes, own, "ratio")
        style.log_scale(axes, "x")
        axes.set(xlabel="Ratio", title=title)
    look: dict[str, Any] = {"size": 7, "bbox": {"color": "white", "pad": 0}}
    for row in kept.loc[kept.groupby("plant")["price"].idxmax()].itertuples():
        left.annotate(row.plant, (row.ratio, row.price), (3, 3), textcoords="offset points", **look)
    left.set(ylabel="Price of the shelf life (%)")
    right.axline((0, 0), slope=1, color=style.GREY, linewidth=0.8)
    right.vlines(kept["rule"], kept["least"], kept["most"], style.BLUE, linewidth=0.6)
    _points(right, kept, "rule")
    right.set(xlabel="Stranded stock + curve (%)", title="With it, and predicted")
    return figure


def _points(axes: Any, prices: pd.DataFrame, x: str) -> None:
    for half, fill in (("stating", "white"), ("checking", style.BLUE)):
        own = select(prices, half=half)
        axes.plot(own[x], own["price"], "o", color=style.BLUE, markerfacecolor=fill)
