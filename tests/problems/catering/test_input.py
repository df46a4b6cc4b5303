import os
import subprocess
import sys
import warnings

import pytest

import foodsched
from foodsched.core.errors import InputError, InputWarning
from foodsched.problems.catering import PROBLEM
from tests.problems.catering.shops import kitchen

UNIT, JOB, STEP = [("m", "unit")], [("a", 10, 10)], [("a", 1, "m", 1)]


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        (([("m", "oven")], JOB, STEP), "the oven m needs a capacity"),
        (([("m", "unit", None, 5, 4)], JOB, STEP), "closes at 4, before it opens at 5"),
        ((UNIT, [*JOB, ("b", 1, 1)], STEP), "b has no row in the operations table"),
        ((UNIT, JOB, [*STEP, ("a", 3, "m", 1)]), "a step 3 but no step 2"),
        ((UNIT, JOB, [("a", 1, "n", 1)]), "'n'"),
        ((UNIT, [("a", 10**9, 1)], STEP), "the limit is 100,000"),
        ((UNIT, [("a", -1, 0)], STEP), "sublot_portions"),
        ((UNIT, JOB, [("a", 1, "m", 1e8)]), "larger time unit"),
        ((UNIT, JOB, STEP, [("m", str(n), "a", 1) for n in range(5001)]), "pairs of classes"),
    ],
)
def test_mistakes_are_named(tables, words):
    with pytest.raises(InputError, match=words):
        kitchen(*tables)


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        (([("m", "oven", 9)], JOB, STEP), "job a has 10 portions and fits no machine of step 1"),
        ((UNIT, [("a", 10, 10, 9)], STEP), "Job a is due at 9, but its shortest route ends at 10"),
        (([("m", "unit", None, 1, 10)], JOB, STEP), "step 1 within these limits: m closes at 10"),
        ((UNIT, [("a", 10, 5, 9)], STEP), "a needs at least 10 of machine time from m by 9"),
    ],
)
def test_simple_infeasibility_is_explained(tables, words):
    record = foodsched.solve(kitchen(*tables), method="dispatch")
    assert record.status == "infeasible"
    assert words in record.reason


def sizes(seed, jobs):
    instance = foodsched.generate("catering", seed=seed, options={"jobs": jobs})
    return tuple(PROBLEM.sizes(instance).values())


@pytest.mark.parametrize("seed", range(3))
def test_the_kitchen_has_the_sizes_of_table_3(seed):
    sublots = (5, 6, 8, 10, 11, 14, 16, 18, 19)
    operations = (12, 17, 22, 26, 31, 36, 41, 46, 50)
    expected = list(zip(range(4, 13), sublots, operations, [29] * 9, strict=True))
    assert [sizes(seed, jobs) for jobs in range(4, 13)] == expected
    assert sizes(seed, 84)[2] == 372


def test_smaller_kitchens_are_part_of_larger_ones():
    small, large = (foodsched.generate("catering", options={"jobs": jobs}) for jobs in (6, 84))
    assert small.jobs == large.jobs[:6]
    assert small.operations == large.operations[: len(small.operations)]
    assert small.setups == large.setups


def test_a_seed_gives_the_same_kitchen_under_any_hash_seed():
    code = "import foodsched; print(foodsched.generate('catering', options={'jobs': 84}).sha256())"
    environment = os.environ | {"PYTHONHASHSEED": "7"}
    printed = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)
    assert printed.strip() == foodsched.generate("catering", options={"jobs": 84}).sha256()
    assert printed.startswith("302ec7883ca832ca")


@pytest.mark.parametrize("seed", range(3))
def test_contested_dishes_are_no_longer_and_can_meet_their_due_dates(seed):
    def quickest(instance):
        slowest_first = sorted(instance.operations, key=lambda row: -row.time)
        return {(row.job, row.step): row.time for row in slowest_first}

    usual, contested = (
        foodsched.generate("catering", seed, {"jobs": 8, "contested": is_contested})
        for is_contested in (False, True)
    )
    assert quickest(usual) == quickest(contested)
    assert [job.portions for job in usual.jobs] == [job.portions for job in contested.jobs]
    machines = [{row.machine for row in one.operations} for one in (usual, contested)]
    assert len(machines[1]) < len(machines[0])
    assert foodsched.solve(contested, "search", time_limit_s=1).plan


def test_a_spare_setup_class_warns_only_if_a_pair_that_can_occur_has_no_row():
    tables = foodsched.generate("catering", options={"jobs": 2}).tables()
    with warnings.catch_warnings(action="error"):
        foodsched.read(tables)
    tables["operations"][0]["setup_class"] = "vegtable"
    with pytest.warns(InputWarning, match="no operation has the setup class"):
        foodsched.read(tables)
