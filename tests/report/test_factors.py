import pandas as pd

from foodsched.report.factors import factor_interval, factor_phrase, time_test


def seconds(*runs):
    return pd.Series([time for _, time in runs], [instance for instance, _ in runs], dtype=float)


def test_the_factor_is_a_geometric_mean_with_students_interval():
    ours = seconds(("a", 1), ("b", 2), ("c", 10))
    test = time_test(ours, seconds(("a", 10), ("b", 200), ("c", 10_000)))
    # The logarithms to the base 10 are 1, 2 and 3, and t at two degrees of freedom is 4.303.
    assert factor_phrase(test) == (
        "100 (95% interval 0.33 to 30,489, which includes no difference; W/T/L 3/0/0)"
    )
    assert factor_interval(test) == "0.33 to 30,489*"


def test_the_runs_of_an_instance_count_once_and_close_times_tie():
    ours = seconds(("a", 1), ("a", 4), ("b", 1), ("c", 3))
    test = time_test(ours, seconds(("a", 4), ("a", 4), ("b", 1.05), ("c", 1)))
    assert (test.wins, test.ties, test.losses) == (1, 1, 1)
