import math

import pandas as pd
import pytest

from foodsched.report.effects import Effect, effect_exhibits, objectives, percent_change, phrase


def costs(**values):
    return pd.Series(values, dtype=float)


def test_the_interval_is_students_over_the_shared_instances():
    test = percent_change(costs(a=90, b=160, c=70, d=1), costs(c=100, b=200, a=100, e=1))
    assert (test.mean, test.low, test.high) == pytest.approx((-20, -44.84, 4.84), abs=0.01)
    assert phrase(test) == (
        "−20.0% (95% interval −44.8 to +4.8, which includes no difference; W/T/L 3/0/0)"
    )


def test_a_missing_plan_loses_and_stays_out_of_the_mean():
    first = costs(a=math.nan, b=5, c=math.nan, d=110, e=0)
    test = percent_change(first, costs(a=5, b=math.nan, c=math.nan, d=100, e=0))
    assert (test.wins, test.ties, test.losses, test.mean) == (1, 1, 2, pytest.approx(5))


def test_seeds_are_averaged_unless_one_has_no_plan():
    rows = [("a", "x", 1), ("a", "x", 3), ("b", "x", 1), ("b", "x", math.nan), ("a", "y", 9)]
    runs = pd.DataFrame(rows, columns=["instance", "label", "objective"])
    assert objectives(runs, label="x").fillna(-1).to_dict() == {"a": 2, "b": -1}
    assert objectives(runs, plant="A").empty


def test_an_effect_without_runs_is_left_out_and_one_instance_has_no_interval():
    effects = [Effect("none", "", costs(), costs(a=1)), Effect("one", "", costs(a=2), costs(a=1))]
    fact, table = effect_exhibits("", effects)
    assert (fact.name, len(table.frame)) == ("effect-one", 1)
    assert fact.value == "+100.0% (too few plans for an interval; W/T/L 0/0/1)"
