"""The lot sizing study: the paper's tables and figures on synthetic data, and the extensions."""

from collections.abc import Iterator

from foodsched.report.exhibits import Exhibit
from foodsched.results.reading import Results
from foodsched.studies.lotsizing import effects, extensions, scenarios, sizes, windows


def exhibits(results: Results) -> Iterator[Exhibit]:
    for part in (sizes, scenarios, windows, extensions, effects):
        yield from part.exhibits(results)
