"""The ice cream study: the paper's tables and figure beside ours, and the extensions."""

from collections.abc import Iterator

from foodsched.report.exhibits import Exhibit
from foodsched.results.reading import Results
from foodsched.studies.icecream import effects, extensions, figures, reproduction, times


def exhibits(results: Results) -> Iterator[Exhibit]:
    for part in (reproduction, figures, times, extensions, effects):
        yield from part.exhibits(results)
