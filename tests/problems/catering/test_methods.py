import subprocess
import sys
import threading
from dataclasses import replace
from functools import partial
from importlib import import_module
from itertools import product

import pytest

import foodsched
from foodsched.problems.catering import PROBLEM
from foodsched.problems.catering.algorithms import annealing, restarts, stages
from foodsched.problems.catering.algorithms.context import begin
from foodsched.problems.catering.algorithms.proofs import Prover
from foodsched.problems.catering.algorithms.restarts import first_schedule
from foodsched.problems.catering.algorithms.rolling_horizon import HorizonParameters
from foodsched.problems.catering.algorithms.ruin_and_recreate import annealer_for
from foodsched.problems.catering.data.building import build_data
from foodsched.problems.catering.data.jobshop import is_plain
from foodsched.problems.catering.methods import hybrid, milp
from foodsched.problems.catering.models.busy_times import busy_time_bound
from foodsched.runtime.budget import Budget
from foodsched.runtime.meters import WorkCounter
from foodsched.runtime.run import Run
from foodsched.search.rng import random_source
from foodsched.sets.building import rebuild_instance
from foodsched.sets.catalogue import find_set
from tests.problems.catering.shops import brute_force, kitchen, odd_kitchen
from tests.support import cases, optimum

EXACT = ("milp", "cpsat", "hybrid")
METHODS = ("dispatch", "search", *EXACT)


def run_here(solve, instance, time_limit_s=300.0, notes=None, **settings):
    """Run a method in this process. Returns the run, and the kinds of news that it sent."""
    restarts.warm_up(instance)
    news = set()

    def send(kind, _, content):
        news.add(kind)
        if kind == "notes" and notes is not None:
            notes.update(content)

    run = Run(PROBLEM, instance, time_limit_s=time_limit_s, send=send, **settings)
    if isinstance(solve, str):
        solve = import_module(f"foodsched.problems.catering.methods.{solve}").solve
    solve(instance, run)
    assert "invalid" not in news
    return run, news


def work(limit):
    return Budget(limit, WorkCounter())


def unaided(way):
    """A proof without the search's plan, which would hide a bound that is too high."""

    def solve(instance, run):
        if context := begin(instance, run, with_bound=True):
            best, data = context.best, context.data
            if not data.minimises_makespan:
                best.prove(busy_time_bound(data, context.windows, Budget(5)))
            prover = Prover(context)
            if way is not Prover.descend:
                prover.descend(Budget(10), stop_after_first_solution=True)
            if way is Prover.descend or not (best.is_settled or data.minimises_makespan):
                way(prover, Budget(10))
            if way is Prover.ascend or data.minimises_makespan:
                prover.descend(Budget(300), linearization_level=2)

    return solve


def as_if_large(instance, run, **sizes):
    """`hybrid` as it treats kitchens that are too large for brute force."""
    if context := begin(instance, run, with_bound=True):
        stages.search_and_prove(context, stages.Sizes(**sizes))


def day(jobs, seed=0, **settings):
    instance = foodsched.generate("catering", seed=seed, options={"jobs": jobs})
    return foodsched.read(instance, settings=settings)


@pytest.mark.parametrize("case", cases("catering"), ids=lambda case: case.stem)
@pytest.mark.parametrize("method", ["cpsat", "hybrid"])
def test_reference_optima_are_proven(case, method):
    run, _ = run_here(method, foodsched.read(case))
    assert run.closed
    assert run.objective == pytest.approx(optimum(case)["objective"])


def test_the_papers_model_proves_a_reference_optimum():
    case = cases("catering")[2]
    run, _ = run_here("milp", foodsched.read(case))
    assert run.closed
    assert run.objective == pytest.approx(optimum(case)["objective"])


ODD = [seed for seed in range(70) if (i := odd_kitchen(seed)).jobs and not is_plain(i)]


@pytest.mark.parametrize(("seed", "rules"), [*product(ODD, [False]), *product(range(40), [True])])
def test_methods_agree_with_brute_force(seed, rules):
    instance = odd_kitchen(seed, rules=rules)
    compare_every_method(instance, brute_force(instance))


def compare_every_method(instance, best):
    if PROBLEM.why_infeasible(instance):
        assert best is None
        return
    for method in (
        *METHODS,
        as_if_large,
        *map(unaided, (Prover.descend, Prover.russian_doll_search, Prover.ascend)),
    ):
        if method == "milp" and milp.refusal(instance):
            continue
        is_exact = method not in ("dispatch", "search")
        run, news = run_here(method, instance, 300 if is_exact else 0.02)
        if best is None:
            assert run.objective is None
            assert "infeasible" in news or not is_exact
            continue
        assert "infeasible" not in news
        assert max(run.fixed_part, run.bound or 0) <= best + 1e-6
        if is_exact:
            assert run.closed
            assert run.objective == pytest.approx(best, rel=1e-4, abs=1e-5)


@pytest.mark.parametrize("method", METHODS)
def test_an_empty_day_is_optimal(method):
    run, _ = run_here(method, kitchen([("m", "unit")], [], []))
    assert (run.objective, run.closed) == (0, True)


@pytest.mark.parametrize("method", METHODS)
def test_an_oven_waits_for_the_second_sublot(method):
    steps = [("a", 1, "prep", 1), ("a", 2, "oven", 5)]
    instance = kitchen([("prep", "unit"), ("oven", "oven", 2)], [("a", 2, 1)], steps)
    assert run_here(method, instance, 5 if method in EXACT else 0.1)[0].objective == 7


@pytest.mark.parametrize("method", EXACT)
def test_a_job_may_be_quicker_with_another_than_alone(method):
    """So the optimum of each job alone is a bound only with the least setups."""
    steps = [("a", 1, "m", 1), ("b", 1, "m", 1)]
    instance = kitchen([("m", "unit")], [("a", 2, 1, 4), ("b", 1, 1)], steps, [("m", "a", "a", 9)])
    run, _ = run_here(method, instance)
    assert (run.objective, run.closed) == (5, True)


def test_a_due_date_that_is_rounded_to_five_decimals_is_met():
    instance = kitchen([("m", "oven", 1)], [("a", 1, 1, 0.33333)], [("a", 1, "m", 1 / 3)])
    assert run_here("hybrid", instance)[0].closed


@pytest.mark.parametrize("objective", ["total_completion", "makespan"])
@pytest.mark.parametrize("threads", [1, 2])
def test_hybrid_and_cpsat_prove_the_same_optimum(objective, threads):
    instance = day(5, objective=objective)
    hybrid, cpsat = (
        run_here(method, instance, threads=threads)[0] for method in ("hybrid", "cpsat")
    )
    assert hybrid.closed and cpsat.closed
    assert hybrid.objective == pytest.approx(cpsat.objective)


@pytest.mark.parametrize("seed", range(5))
def test_dispatch_meets_the_due_dates_of_the_whole_day(seed):
    assert run_here("dispatch", day(84, seed))[0].objective is not None


def test_search_improves_on_dispatch_and_the_stations_bound_on_the_routes():
    instance = day(84)
    dispatch, search, hybrid = (
        run_here(m, instance, budget=work(0.7))[0] for m in ("dispatch", "search", "hybrid")
    )
    assert search.objective < 0.85 * dispatch.objective
    assert search.bound < hybrid.bound < hybrid.objective


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("rules", [False, True])
def test_the_annealer_scores_its_schedule_as_the_checker_does(seed, rules):
    compare_the_annealers_score(odd_kitchen(seed, most_tasks=40, rules=rules), seed)


def compare_the_annealers_score(instance, seed):
    shop = build_data(instance)
    if not all(task.options for task in shop.tasks):
        assert PROBLEM.why_infeasible(instance)
        return
    annealer = annealer_for(shop)(shop, random_source(seed), Budget())
    annealer.round(work(0.01))
    result = foodsched.check(instance, shop.plan(schedule := annealer.schedule()))
    overruns = {"due", "window"}
    if any(shop.task_overrun(schedule, task) for task in range(len(shop.tasks))):
        overruns |= {"staff", "max_wait"}
    assert {violation.rule for violation in result.violations} <= overruns
    assert result.valid == (annealer.objective is not None)
    if result.valid:
        assert shop.in_time_units(annealer.objective) == pytest.approx(result.objective, abs=1e-4)


@pytest.mark.parametrize("seed", range(12))
def test_windows_and_repairs_keep_every_rule_but_the_deadlines(seed):
    instance = odd_kitchen(seed, most_tasks=40, rules=seed % 3 > 0)
    shop = replace(build_data(instance), objective_name="total_completion")
    if not shop.tasks or not all(task.options for task in shop.tasks):
        return
    horizon = HorizonParameters(fewest_tasks=0, least_work_a_task=0, window=6)
    parameters = annealing.AnnealingParameters(horizon=horizon)
    annealer = annealing.Annealer(shop, random_source(seed), Budget(), parameters)
    annealer.repair(work(0.01))
    annealer.round(work(0.02))
    result = foodsched.check(instance, shop.plan(annealer.schedule()))
    assert {violation.rule for violation in result.violations} <= {"due", "window", "staff"}
    assert result.valid or annealer.objective is None


def test_a_heuristic_without_a_plan_names_a_late_job():
    machines = [("m", "unit", None, 1), ("n", "unit", None, 1)]
    steps = [(job, 1, machine, 2) for job in "abc" for machine in "mn"]
    instance = kitchen(machines, [(job, 1, 1, 4) for job in "abc"], steps)
    record = foodsched.solve(instance, method="dispatch")
    assert record.status == "no_solution"
    assert "job c is late by 1" in record.reason
    assert foodsched.solve(instance).status == "infeasible"


@pytest.mark.parametrize(("pairs_a_unit", "is_proven"), [(1e9, True), (1, False)])
def test_only_a_model_that_can_be_built_in_time_shows_that_no_plan_exists(pairs_a_unit, is_proven):
    machines = [(name, "unit", None, 1, 4) for name in "mn"]
    steps = [(job, 1, machine, 2) for job in "abc" for machine in "mn"]
    instance = kitchen(machines, [(job, 1, 1) for job in "abc"], steps)
    run, news = run_here(
        partial(as_if_large, most_pairs=0, pairs_a_unit=pairs_a_unit), instance, 0.4
    )
    assert run.plan is None
    assert ("infeasible" in news) == is_proven


def test_a_tiny_kitchen_loads_no_compiled_code():
    code = (
        "import sys, foodsched;"
        "record = foodsched.solve(foodsched.generate('catering', options={'jobs': 4}));"
        "print(record.status, 'numba' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "optimal False\n"


def test_two_threads_end_with_a_proof_even_if_the_russian_dolls_stall():
    instance = foodsched.generate("catering", options={"jobs": 5, "contested": True})
    plain, _ = run_here("cpsat", instance)
    without = hybrid.Options(without="russian_dolls")
    run, _ = run_here(as_if_large, instance, threads=2, options=without)
    assert run.closed
    assert run.objective == pytest.approx(plain.objective)


def test_cpsat_stops_when_another_thread_has_the_proof():
    instance = foodsched.generate("catering", options={"jobs": 12, "contested": True})
    context = begin(instance, Run(PROBLEM, instance, time_limit_s=60), with_bound=True)
    context.offer(first_schedule(context))
    other_thread = threading.Timer(0.3, context.prove_none_better)
    other_thread.start()
    Prover(context).ascend(context.budget)  # all 12 dishes would take hours
    other_thread.join()
    assert context.budget.left() > 1


@pytest.mark.parametrize("day", ["due-seed1", "due-seed4"])
def test_a_day_too_tight_for_smiths_order_is_still_improved(day):
    instance = rebuild_instance(find_set("catering/rules-day"), day, {})
    record = foodsched.solve(instance, "search", work_limit=6)
    first = next(point.objective for point in record.trace if point.objective)
    assert record.objective < 0.95 * first
