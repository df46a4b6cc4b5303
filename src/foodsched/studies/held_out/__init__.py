"""The default methods on instances that no method was developed on."""

import math
from collections.abc import Iterator
from typing import Any

import pandas as pd

from foodsched.report.effects import between, effects_table
from foodsched.report.exhibits import Exhibit, Fact, Table
from foodsched.results.reading import Results


def exhibits(results: Results) -> Iterator[Exhibit]:
    is_baseline = results.runs["label"] == "fo"
    table = _gaps(results.runs[~is_baseline], results.config["sets"])
    yield table
    gaps = table.frame.set_index("Set")["Mean gap (%)"]
    counterparts = gaps.index.str.replace("held-out, like ", "")
    rises = (gaps - gaps.reindex(counterparts).to_numpy())[gaps.index != counterparts]
    if rises.notna().any():
        yield Fact("largest-rise", f"{math.ceil(10 * rises.max()) / 10:.1f}")

    # Without a start fo does not search at all, so those instances say nothing of it.
    started = results.runs.loc[is_baseline & results.runs["objective"].notna(), "instance"]
    runs = results.runs[results.runs["instance"].isin(started)]
    about = (
        "Costs of the synthetic instances of araujo_random on which the greedy method finds a "
        "plan. From that plan, fo runs fix-and-optimise."
    )
    yield from effects_table(about, [between(runs, "hybrid", "fo")])


def _gaps(runs: pd.DataFrame, sets: dict[str, Any]) -> Table:
    rows, like = [], runs.reindex(columns=["like"])["like"].fillna("")
    for (problem, name, model, label), own in runs.groupby(["problem", "set", like, "label"]):
        gaps = 100 * own["gap"].fillna(1)
        rows.append(
            {"Set": f"{problem}/{name}" + f", like {model}" * bool(model), "Method": label}
            | {"Held out": bool(sets[f"{problem}/{name}"].get("held_out")), "Instances": len(own)}
            | {"Plans": own["objective"].count(), "Proven": (own["status"] == "optimal").sum()}
            | {"Mean gap (%)": gaps.mean(), "Median gap (%)": gaps.median()}
            | {"Worst gap (%)": gaps.max()}
        )
    caption = (
        "The gaps to each run's own bound on the held-out sets, beside sets that were used in "
        f"development, in {runs['time_limit_s'].max():g} s on one thread. A run without a plan or "
        "a bound counts as 100%. All sets but araujo are synthetic."
    )
    return Table("held-out", caption, pd.DataFrame(rows), 1, runs)
