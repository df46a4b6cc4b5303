"""The public sets' tables and facts, on made-up runs."""

import pandas as pd
import pytest

from foodsched.results.reading import Results
from foodsched.sets.catalogue import find_set
from foodsched.studies.catering import public_sets


def exhibits(*runs, experiment="public"):
    """Each run is an instance of Brandimarte's, a makespan and a bound."""
    results = Results.__new__(Results)
    results.runs = pd.DataFrame(runs, columns=["instance", "objective", "bound"]).assign(
        experiment=experiment, set="brandimarte", status="feasible", operations=100, seed=0
    )
    results.runs = results.runs.assign(gap=0.1, wall_s=1.0, time_limit_s=1.0)
    return {exhibit.name: exhibit for exhibit in public_sets.exhibits(results)}


def test_other_experiments_give_nothing():
    assert exhibits(("mk01", 40, 40), experiment="kitchen") == {}


def test_the_excess_is_over_the_best_known_and_skips_runs_without_a_plan():
    found = exhibits(("mk01", 42, 39), ("mk04", 60, 60), ("mk10", None, None))
    row = found["public-sets"].frame.iloc[0]
    assert (row["runs"], row["plans"], row["best known or better"]) == (3, 2, 1)
    assert row["mean excess (%)"] == pytest.approx(2.5)
    assert "public-improved" not in found
    assert "public-at-odds" not in found


def test_an_instance_counts_once_with_its_mean_over_the_seeds():
    row = exhibits(("mk01", 40, 39), ("mk01", 42, 39))["public-sets"].frame.iloc[0]
    assert (row["instances"], row["runs"], row["best known or better"]) == (1, 2, 0)
    assert row["worst excess (%)"] == pytest.approx(2.5)


def test_a_plan_better_than_the_best_known_is_named():
    assert exhibits(("mk13", 386, 380))["public-improved"].value == 1


@pytest.mark.parametrize("run", [("mk01", 39, 30), ("mk01", 42, 41)])
def test_a_conflict_with_the_published_bounds_is_named(run):
    assert exhibits(run)["public-at-odds"].value == "mk01"


def test_every_public_file_is_pinned():
    names = (*public_sets.SETS_WITH_BEST_KNOWN, "fattahi_setup")
    assert sum(len(find_set(f"catering/{name}").cases) for name in names) == 119
