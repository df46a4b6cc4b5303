"""The study's comparisons, paired by instance."""

from collections.abc import Iterator

from foodsched.report.effects import Effect, effect_exhibits, objectives
from foodsched.report.exhibits import Exhibit
from foodsched.results.reading import Results
from foodsched.studies.lotsizing import printed

SETS = {"sizes": "ten sizes", "tight": "tight hours", "few-lines": "few lines"}


def exhibits(results: Results) -> Iterator[Exhibit]:
    yield from effect_exhibits("Costs of synthetic lot sizing instances.", _effects(results))


def _effects(results: Results) -> Iterator[Effect]:
    for experiment, words in SETS.items():
        runs = results.experiment(experiment)
        flow = objectives(runs, label="flow")
        for label in ("milp", "rf", "rf-fo"):
            other = objectives(runs, label=label)
            yield Effect(f"{experiment}-{label}", f"flow against {label}, {words}", flow, other)
    for experiment, words in (("printed", "ten sizes"), ("scenarios-printed", "scenarios")):
        stages = printed.both_stages(results.experiment(experiment))
        both, first = (objectives(stages, label=label) for label in (printed.RF_FO, printed.RF))
        yield Effect(experiment, f"RF&FO against RF on the paper's model, {words}", both, first)
