"""Lot sizing on real plants and public sets. Every exhibit is left out if its runs are missing."""

from collections.abc import Iterator

from foodsched.report.comparison import comparison_exhibits
from foodsched.report.exhibits import Exhibit
from foodsched.results.reading import Results
from foodsched.studies.lotsizing_public import benchmarks, effects, pictures, plants


def exhibits(results: Results) -> Iterator[Exhibit]:
    for part in (plants, benchmarks, pictures, effects):
        yield from part.exhibits(results)
    if len(results.experiment("methods")):
        yield from comparison_exhibits(results, "methods", "hybrid")
