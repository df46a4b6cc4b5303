"""Ice cream beyond the paper's rules, and how firmly its tables fix our reading of them."""

from collections.abc import Iterator

from foodsched.report.exhibits import Exhibit
from foodsched.results.reading import Results
from foodsched.studies.icecream_rules import effects, plant_rules, readings


def exhibits(results: Results) -> Iterator[Exhibit]:
    yield from plant_rules.exhibits(results)
    yield from readings.exhibits(results)
    yield from effects.exhibits(results)
