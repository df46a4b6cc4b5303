import math

import pandas as pd
import pytest

from foodsched.studies.replanning import summary


def test_costs_and_rows_are_paired_and_leave_out_an_instance_without_both_plans():
    rows = [
        ("a", "replan", 102, 3),
        ("a", "afresh", 100, 30),
        ("b", "replan", 208, 5),
        ("b", "afresh", 200, 50),
        ("c", "replan", 900, 90),
        ("c", "afresh", math.nan, math.nan),
    ]
    runs = pd.DataFrame(rows, columns=["instance", "label", "objective", "moved"])
    row = summary(runs.assign(problem="yogurt")).iloc[0]
    assert list(row[["Instances", "Repaired", "Rows, repaired", "Rows, afresh"]]) == [3, 3, 4, 40]
    # Student's t at one degree of freedom is 12.706.
    assert row["Extra cost (%)"] == pytest.approx(3)
    assert row["95% interval"] == "−9.71 to +15.71*"
