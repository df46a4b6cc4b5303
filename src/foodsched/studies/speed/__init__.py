"""The speed study: our methods beside what a user would pick instead, and growth with size."""

from collections.abc import Iterator

from foodsched.report.exhibits import Exhibit
from foodsched.results.reading import Results
from foodsched.studies.speed import baselines, effects, growth, versus_milp, versus_pyjobshop


def exhibits(results: Results) -> Iterator[Exhibit]:
    for part in (versus_milp, versus_pyjobshop, baselines, growth, effects):
        yield from part.exhibits(results)
