"""The catering study's tables, figures and verdicts."""

from collections.abc import Iterator

from foodsched.report.exhibits import Exhibit
from foodsched.results.reading import Results
from foodsched.studies.catering import effects, kitchen_day, public_sets, table3


def exhibits(results: Results) -> Iterator[Exhibit]:
    yield from table3.exhibits(results)
    yield from kitchen_day.exhibits(results)
    yield from public_sets.exhibits(results)
    yield from effects.exhibits(results)
