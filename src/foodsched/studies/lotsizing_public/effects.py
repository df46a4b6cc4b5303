"""The study's comparisons, paired by instance."""

from collections.abc import Iterator

from foodsched.report.effects import Effect, effect_exhibits, objectives
from foodsched.report.exhibits import Exhibit
from foodsched.results.reading import Results
from foodsched.studies.lotsizing_public.benchmarks import LONGEST_SHORT_HORIZON
from foodsched.studies.lotsizing_public.plants import SHELF_LIVES
from foodsched.studies.lotsizing_public.summaries import limits, published


def exhibits(results: Results) -> Iterator[Exhibit]:
    about = "Costs of the real plants and of the public pigment instances."
    yield from effect_exhibits(about, _effects(results))


def _effects(results: Results) -> Iterator[Effect]:
    theirs = published(results, "araujo")
    for experiment, column, words in (
        ("araujo", "best", "the published best"),
        ("early", "best", "the published best"),
        ("araujo", "company", "the company's plan"),
    ):
        if len(runs := results.experiment(experiment)):
            words = f"hybrid in {limits(runs)} against {words}"
            ours = objectives(runs, label="hybrid")
            yield Effect(f"{experiment}-{column}", words, ours, theirs[column])
    runs = results.experiment("methods")
    for label in ("milp", "rf", "rf-fo") if len(runs) else ():
        ours, other = objectives(runs, label="hybrid"), objectives(runs, label=label)
        yield Effect(label, f"hybrid against {label}, both in {limits(runs)}", ours, other)
    runs = results.experiment("shelf-lives")
    if len(runs):
        runs = runs.assign(shelf_life=runs["shelf_life"].astype(str))
    lasting = objectives(runs, "public", label="hybrid", shelf_life="none")
    for life in SHELF_LIVES:
        spoiling = objectives(runs, "public", label="hybrid", shelf_life=life)
        words = f"A synthetic shelf life of {life} periods against none"
        yield Effect(f"life-{life}", words, spoiling, lasting)
    if len(runs := results.experiment("psp")):
        ours = objectives(runs[runs["days"] > LONGEST_SHORT_HORIZON], label="hybrid")
        words = "hybrid against the published cost, long pigment instances"
        yield Effect("psp", words, ours, published(results, "psp")["best"])
