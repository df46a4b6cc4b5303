"""A study's comparisons, each paired by instance, as one table and as phrases for the paper."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import pandas as pd

from foodsched.report.exhibits import Exhibit, Fact, Table
from foodsched.report.formats import MISSING
from foodsched.results.paired_tests import PairedTest, paired_test

TIE_PERCENT = 0.01
"""The gap within which a plan counts as optimal."""
INTERVAL, TALLY, ALL_TIES = "95% interval", "W/T/L", "all ties"
CAPTION = (
    "Each row gives the mean change in the objective from the second to the first, with its paired "
    "95% interval over the instances; below 0 the first is better. W/T/L counts the instances on "
    f"which it wins, ties within {TIE_PERCENT}% and loses. A missing plan loses, and stays out of "
    "the mean. An asterisk marks an interval that includes no difference."
)


class Effect(NamedTuple):
    """Two series of objectives with the instances as their index. NaN is a missing plan."""

    name: str
    words: str
    first: pd.Series
    second: pd.Series


def objectives(runs: pd.DataFrame, by: str = "instance", **wanted: Any) -> pd.Series:
    """Of the runs with these values: the mean over the seeds, or NaN unless all have a plan."""
    if not {by, *wanted} <= set(runs.columns):
        return pd.Series(dtype=float)
    for column, value in wanted.items():
        runs = runs[runs[column] == value]
    means = runs.groupby(by, sort=False)["objective"].agg(lambda own: own.mean(skipna=False))
    return means.astype(float)


def percent_change(first: pd.Series, second: pd.Series) -> PairedTest:
    """On the instances that both have, and at least one has a plan for."""
    shared = [key for key in first.index if key in second.index]
    first, second = first.loc[shared], second.loc[shared]
    change = (100 * (first / second - 1)).mask(first == second, 0.0)
    change = change.mask(first.isna(), math.inf).mask(second.isna(), -math.inf)
    change = change[first.notna() | second.notna()]
    test = paired_test(change, change.abs() <= TIE_PERCENT)
    return replace(test, low=-100.0) if test.low < -100 else test  # no objective is negative


def includes_zero(test: PairedTest) -> bool:
    return bool(test.low <= 0 <= test.high)


def interval(test: PairedTest, places: int = 1) -> str:
    return interval_cell(test, _ends(test, places))


def interval_cell(test: PairedTest, ends: str) -> str:
    """The interval's ends as a table shows them, unless there is no interval to show."""
    if math.isnan(test.low):
        return MISSING
    if not (test.wins or test.losses):
        return ALL_TIES
    return ends + "*" * includes_zero(test)


def tally(test: PairedTest) -> str:
    return f"{test.wins}/{test.ties}/{test.losses}"


def phrase(test: PairedTest, unit: str = "%") -> str:
    """Such as "−5.8% (95% interval −9.1 to −2.5; W/T/L 8/0/0)"."""
    places = _places(test)
    if math.isnan(test.low):
        ends = "too few plans for an interval"
    elif test.wins or test.losses:
        warning = ", which includes no difference" * includes_zero(test)
        ends = f"{INTERVAL} {_ends(test, places)}{warning}"
    else:
        ends = ALL_TIES
    mean = "an unknown amount" if math.isnan(test.mean) else f"{_signed(test.mean, places)}{unit}"
    return f"{mean} ({ends}; {TALLY} {tally(test)})"


def effect_exhibits(about: str, effects: Iterable[Effect]) -> Iterator[Exhibit]:
    """The table `effects`, and a fact `effect-NAME` for each that has runs."""
    rows = []
    for effect in effects:
        test = percent_change(effect.first, effect.second)
        if count := test.wins + test.ties + test.losses:
            row = {"Comparison": effect.words, "Instances": count}
            both = effect.first.dropna().index.intersection(effect.second.dropna().index)
            row |= {"Both with a plan": len(both), "Change (%)": test.mean}
            rows.append(row | {INTERVAL: interval(test, 2), TALLY: tally(test)})
            yield Fact(f"effect-{effect.name}", phrase(test))
    if rows:
        yield Table("effects", f"{about} {CAPTION}", pd.DataFrame(rows), {"Change (%)": 2})


def _ends(test: PairedTest, places: int) -> str:
    return " to ".join(_signed(end, places) for end in (test.low, test.high))


def _places(test: PairedTest) -> int:
    return 2 if abs(test.mean) < 1 else 1


def _signed(value: float, places: int) -> str:
    return f"{value:+z,.{places}f}".replace("-", "−")
