"""The study's comparisons, paired by instance."""

from collections.abc import Iterator

from foodsched.report.effects import Effect, effect_exhibits, objectives
from foodsched.report.exhibits import Exhibit
from foodsched.results.reading import Results
from foodsched.studies.catering.public_sets import OBJECTIVES, SETS_WITH_BEST_KNOWN


def exhibits(results: Results) -> Iterator[Exhibit]:
    about = "Objectives of public job shops, and then of synthetic kitchens."
    yield from effect_exhibits(about, [*_public(results), *_kitchens(results)])


def _public(results: Results) -> Iterator[Effect]:
    for name in SETS_WITH_BEST_KNOWN:
        known = results.published(f"catering/{name}", "best_known.csv").set_index("instance")
        ours = objectives(results.experiment("public"), set=name, label="hybrid")
        words = f"hybrid against the best known makespan, {name}"
        yield Effect(name, words, ours, known["makespan_upper"])
    for experiment, objective in OBJECTIVES.items():
        runs = results.experiment(experiment)
        for label in ("milp", "cpsat"):
            ours, other = objectives(runs, label="hybrid"), objectives(runs, label=label)
            words = f"hybrid against {label}, {objective}"
            yield Effect(f"{experiment}-{label}", words, ours, other)


def _kitchens(results: Results) -> Iterator[Effect]:
    for experiment, label, words in (
        ("contested", "milp", "contested kitchens"),
        ("kitchen", "cpsat", "uncontested kitchens"),
        ("whole-day", "dispatch", "whole day"),
    ):
        runs = results.experiment(experiment)
        ours, other = objectives(runs, label="hybrid"), objectives(runs, label=label)
        yield Effect(experiment, f"hybrid against {label}, {words}", ours, other)
    runs = results.experiment("practices")
    for jobs in (8, 84):
        usual = objectives(runs, "instance_seed", jobs=jobs, practice="usual", label="hybrid")
        for practice in ("unsplit", "unshared"):
            other = objectives(runs, "instance_seed", jobs=jobs, practice=practice, label="hybrid")
            words = f"{practice.capitalize()} against usual, {jobs} dishes"
            yield Effect(f"{practice}-{jobs}", words, other, usual)
