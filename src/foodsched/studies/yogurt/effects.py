"""The study's comparisons, paired by instance."""

from collections.abc import Iterator

from foodsched.report.effects import Effect, effect_exhibits, objectives
from foodsched.report.exhibits import Exhibit
from foodsched.results.reading import Results
from foodsched.studies.yogurt.means import COMPANY, DRAFT, EXPERT, OPTIMISED, RANDOM, Means

RULES = {"random": RANDOM, "company": COMPANY, "draft": DRAFT, "expert": EXPERT}


def exhibits(results: Results) -> Iterator[Exhibit]:
    about = (
        "Costs of synthetic yogurt weeks. The cases of a plant share their orders, so each week "
        "counts once, with its mean cost over the cases."
    )
    yield from effect_exhibits(about, _effects(Means(results.experiment("plants"))))


def _effects(means: Means) -> Iterator[Effect]:
    for plant in "AB":
        runs = means.runs[means.runs["case"].astype(str).str.startswith(plant)]
        pairs = {name: (OPTIMISED, rule) for name, rule in RULES.items()}
        for name, (first, second) in (pairs | {"milp": ("hybrid", "milp")}).items():
            costs = (objectives(runs, "instance_seed", label=label) for label in (first, second))
            words = f"{first} against {second}, plant {plant}"
            yield Effect(f"{name}-{plant.lower()}", words, *costs)
