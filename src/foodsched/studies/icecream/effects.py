"""The study's comparisons, paired by instance."""

from collections.abc import Iterator

from foodsched.report.effects import Effect, effect_exhibits, objectives
from foodsched.report.exhibits import Exhibit
from foodsched.results.reading import Results


def exhibits(results: Results) -> Iterator[Exhibit]:
    about = "Makespans of the published ice cream instances."
    yield from effect_exhibits(about, _effects(results))


def _effects(results: Results) -> Iterator[Effect]:
    runs = results.experiment("methods")
    dp, milp = (objectives(runs, label=label) for label in ("dp", "milp"))
    yield Effect("dp", "dp against milp", dp, milp)
    fixed = objectives(results.experiment("published"), "number", variant="plain", label="dp")
    free = objectives(results.experiment("free-order"), "number", set="published", label="search")
    yield Effect("free", "A free order against the fixed one, plain", free, fixed)
    more = objectives(results.experiment("extra-vessel"), "number", variant="plain", label="dp")
    yield Effect("vessel", "One more vessel on each line against none, plain", more, fixed)
