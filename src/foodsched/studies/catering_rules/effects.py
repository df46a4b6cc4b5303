"""The study's comparisons, paired by instance."""

from collections.abc import Iterator

from foodsched.report.effects import Effect, effect_exhibits, objectives
from foodsched.report.exhibits import Exhibit
from foodsched.results.reading import Results

OBJECTIVES = ("total_completion", "makespan", "total_tardiness")


def exhibits(results: Results) -> Iterator[Exhibit]:
    about = "Objectives of synthetic days of 84 dishes with staff, downtime and releases."
    yield from effect_exhibits(about, _effects(results))


def _effects(results: Results) -> Iterator[Effect]:
    for objective in OBJECTIVES:
        runs, words = results.experiment(objective), objective.replace("_", " ")
        ours = objectives(runs[runs["day"] != "plain"], "instance_seed", label="hybrid")
        for label in ("dispatch", "cpsat"):
            other = objectives(runs[runs["day"] != "plain"], "instance_seed", label=label)
            yield Effect(f"{objective}-{label}", f"hybrid against {label}, {words}", ours, other)
        plain = objectives(runs, "instance_seed", day="plain", label="hybrid")
        yield Effect(f"{objective}-rules", f"The rules against none, {words}", ours, plain)
    runs = results.experiment("cooks")
    for cooks in (5, 6, 7, 8):
        more, fewer = (objectives(runs, "instance_seed", cooks=n) for n in (cooks, cooks - 1))
        words = f"{cooks} cooks against {cooks - 1}, total completion"
        yield Effect(f"cooks-{cooks}", words, more, fewer)
