"""By what factor one method is quicker than another, paired by instance."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd

from foodsched.report.effects import INTERVAL, TALLY, includes_zero, interval_cell, tally
from foodsched.results.paired_tests import PairedTest, paired_test

TIE_FACTOR = 1.1
"""Times this close are within the noise of a shared machine."""


def time_test(first_s: pd.Series, second_s: pd.Series) -> PairedTest:
    """Of the logarithm of the second's time over the first's; the first wins where it is quicker.

    The index starts with the instance. Several runs of one instance count as their geometric mean.
    """
    logarithms = pd.Series(np.log(first_s / second_s)).groupby(level=0).mean().dropna()
    test = paired_test(logarithms, logarithms.abs() <= math.log(TIE_FACTOR))
    return replace(test, mean=-test.mean, low=-test.high, high=-test.low)


def factor(logarithm: float) -> str:
    value = math.exp(logarithm)
    return f"{value:,.{0 if value >= 10 else 1 if value >= 2 else 2}f}"


def _ends(test: PairedTest) -> str:
    return f"{factor(test.low)} to {factor(test.high)}"


def factor_interval(test: PairedTest) -> str:
    return interval_cell(test, _ends(test))


def factor_phrase(test: PairedTest) -> str:
    """Such as "117 (95% interval 36 to 377; W/T/L 25/0/0)"."""
    ends = "too few instances for an interval"
    if not math.isnan(test.low):
        ends = f"{INTERVAL} {_ends(test)}"
        ends += ", which includes no difference" * includes_zero(test)
    return f"{factor(test.mean)} ({ends}; {TALLY} {tally(test)})"
