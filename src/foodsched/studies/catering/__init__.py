"""The catering study's tables, figures and verdicts."""

from collections.abc import Iterator

from foodsched.report.effects import Effect, between, effects_table, select
from foodsched.report.exhibits import Exhibit
from foodsched.results.reading import Results
from foodsched.studies.catering import kitchen_day, public_sets, table3


def exhibits(results: Results) -> Iterator[Exhibit]:
    yield from table3.exhibits(results)
    yield from kitchen_day.exhibits(results)
    yield from public_sets.exhibits(results)
    about = "Objectives of public job shops, and then of synthetic kitchens."
    yield from effects_table(about, _effects(results))


def _effects(results: Results) -> Iterator[Effect]:
    for name in public_sets.SETS_WITH_BEST_KNOWN:
        known = results.published(f"catering/{name}", "best_known.csv").set_index("instance")
        ours = select(results.experiment("public"), set=name, label="hybrid")
        yield Effect(f"hybrid against the best known, {name}", ours, known["makespan_upper"])
    yield between(results.experiment("contested"), "hybrid", "milp", "contested kitchens")
    yield between(results.experiment("kitchen"), "hybrid", "cpsat", "uncontested kitchens")
    yield between(results.experiment("whole-day"), "hybrid", "dispatch", "whole day")
    for jobs in (8, 84):
        runs = select(results.experiment("practices"), jobs=jobs, label="hybrid")
        for name in ("unsplit", "unshared"):
            both = select(runs, practice=name), select(runs, practice="usual")
            yield Effect(
                f"{name.capitalize()} against usual, {jobs} dishes", *both, "instance_seed"
            )
