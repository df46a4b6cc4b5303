"""The lot sizing study: the paper's tables and figures on synthetic data, and the extensions."""

from collections.abc import Iterator

from foodsched.lotsizing.study import extensions, scenarios, sizes, windows
from foodsched.report.exhibits import Exhibit
from foodsched.report.results import Results


def exhibits(results: Results) -> Iterator[Exhibit]:
    for part in (sizes, scenarios, windows, extensions):
        yield from part.exhibits(results)
