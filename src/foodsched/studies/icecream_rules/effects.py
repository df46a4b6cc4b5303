"""The study's comparisons, paired by instance."""

from collections.abc import Iterator

from foodsched.report.effects import Effect, effect_exhibits, objectives
from foodsched.report.exhibits import Exhibit
from foodsched.results.reading import Results


def exhibits(results: Results) -> Iterator[Exhibit]:
    about = "Optimal makespans of published ice cream instances with synthetic downtime."
    yield from effect_exhibits(about, _effects(results))


def _effects(results: Results) -> Iterator[Effect]:
    runs = results.experiment("downtime").query("method == 'dp'")
    plain = objectives(runs, "number", holiday=0, daily_stop_h=0)
    holidays = objectives(runs.query("holiday > 0"), "number", daily_stop_h=0)
    yield Effect("holiday", "A holiday of 24 h against none", holidays, plain)
    stops = objectives(runs, "number", holiday=0, daily_stop_h=1)
    yield Effect("stops", "A daily stop of 1 h against none", stops, plain)
