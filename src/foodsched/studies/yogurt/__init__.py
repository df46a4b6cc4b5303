"""The yogurt study: Tables 7, 9, 10 and 12, Figures 4 to 9, their verdicts, and extensions."""

import math
from collections.abc import Iterable, Iterator

from foodsched.report.exhibits import Exhibit, Fact
from foodsched.results.reading import Results
from foodsched.studies.yogurt import effects
from foodsched.studies.yogurt.claims import verdicts
from foodsched.studies.yogurt.extensions import extensions
from foodsched.studies.yogurt.figures import figures
from foodsched.studies.yogurt.means import (
    OPTIMISED,
    PLANT_A,
    PLANT_B,
    Means,
    published_means,
)
from foodsched.studies.yogurt.tables import tables


def _percent_range(values: Iterable[float]) -> str:
    known = sorted(value for value in values if not math.isnan(value))
    ends = dict.fromkeys(f"{value:.1f}%" for value in known[:1] + known[-1:])
    return " to ".join(ends) or "an unknown amount"


def _gap_phrase(gaps: list[float]) -> str:
    missing = sum(map(math.isnan, gaps))
    if missing == len(gaps):
        return "no plan"
    rest = f" (no plan in {missing} of {len(gaps)} runs)" if missing else ""
    return f"proven gaps of {_percent_range(gaps)}{rest}"


def facts(means: Means) -> Iterator[Fact]:
    for plant, cases in (("a", PLANT_A), ("b", PLANT_B)):
        for name, rule in effects.RULES.items():
            savings = (means.saving(case, OPTIMISED, rule) for case in cases)
            yield Fact(f"saving-on-{name}-{plant}", _percent_range(savings))
        for label in ("milp", "hybrid"):
            gaps = [100 * gap for case in cases for gap in means.of(case, label)["gap"]]
            yield Fact(f"gap-of-{label}-{plant}", _gap_phrase(gaps))
    runs = means.of("A1", "hybrid")
    weeks = runs["instance"].nunique()
    yield Fact("weeks-per-case", "one synthetic week" if weeks == 1 else f"{weeks} synthetic weeks")
    yield Fact("time-limit", f"{runs['time_limit_s'].max():g} s")


def exhibits(results: Results) -> Iterator[Exhibit]:
    means = Means(results.experiment("plants"))
    published = results.published("yogurt/plants", "published.csv")
    yield from tables(means, published_means(published))
    yield from figures(results, means)
    yield from extensions(results, means)
    yield from verdicts(means)
    yield from facts(means)
    yield from effects.exhibits(results)
