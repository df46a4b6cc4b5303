import math

import pytest

from foodsched.report.standings import standings_tables
from foodsched.results.leaderboard import Standing


def standing(name, objective, bound, published, status, settings=""):
    return Standing(name, settings, objective, "m", "f", bound, "m", published, status)


BOARDS = {
    "p/drawn": [standing("x", 10, math.nan, math.nan, "open")],
    "p/shops": [
        standing("equal", 100, 100, 100, "optimal"),
        standing("below", 200, 190, 250, "open"),
        standing("below", 50, 1, 250, "open", settings='{"objective": "other"}'),
    ],
}


def test_public_sets_come_first_and_changed_instances_stay_out():
    sets, below = standings_tables(BOARDS, {"p/shops": "public", "p/drawn": "synthetic"})
    shown = sets.frame[["Set", "Optimal", "Open", "Largest gap (%)"]].to_numpy().tolist()
    assert shown == [["p/shops", 1, 1, 5], ["p, all other sets", 0, 1, 100]]
    (row,) = below.frame.to_dict("records")
    assert (row["Instance"], row["Change (%)"]) == ("below", pytest.approx(-20))
