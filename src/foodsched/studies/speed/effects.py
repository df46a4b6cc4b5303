"""The study's comparisons, paired by instance."""

from collections.abc import Iterator

from foodsched.report.effects import Effect, effect_exhibits, objectives
from foodsched.report.exhibits import Exhibit
from foodsched.results.reading import Results

BASELINES = ("milp", "cpsat", "pyjobshop")


def exhibits(results: Results) -> Iterator[Exhibit]:
    about = "Final objectives of our methods and the baselines, at the same limit and threads."
    yield from effect_exhibits(about, [*_effects(results), _solvers(results)])


def _solvers(results: Results) -> Effect:
    runs = results.experiment("solvers")
    both = (objectives(runs, "instance_sha256", method="milp", solver=s) for s in ("highs", "scip"))
    return Effect("solvers", "milp on HiGHS against SCIP, all four problems", *both)


def _effects(results: Results) -> Iterator[Effect]:
    runs = results.runs[results.runs["experiment"].isin(["versus-milp", "versus-pyjobshop"])]
    places = ["experiment", "problem", "set", "settings", "time_limit_s"]
    for (_, problem, name, settings, _), own in runs.groupby(places, sort=False):
        place = f"{problem}/{name}" + ", total completion" * ("completion" in str(settings))
        is_baseline = own["method"].isin(BASELINES)
        for ours in own.loc[~is_baseline, "label"].unique():
            for theirs in own.loc[is_baseline, "label"].unique():
                both = (objectives(own, label=label) for label in (ours, theirs))
                yield Effect(f"{place}-{ours}-{theirs}", f"{ours} against {theirs}, {place}", *both)
