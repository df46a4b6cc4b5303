"""The figures that a set's source gives."""

from pathlib import Path
from typing import Any

import pandas as pd

from foodsched.core.errors import InputError
from foodsched.sets.catalogue import read_set_file, set_roots


def read_published(path: Path, **options: Any) -> pd.DataFrame:
    """Comment lines carry the credit, and only an empty cell is missing."""
    return pd.read_csv(path, keep_default_na=False, na_values=[""], comment="#", **options)


def published_values(folder: Path) -> dict[str, float]:
    """The best known objectives of a set's instances, from `published_in` and `published`."""
    spec = read_set_file(folder)
    if spec.published_in is None:
        return spec.published
    path, column = folder / spec.published_in.file, spec.published_in.column
    types = {"instance": str, column: float}
    try:
        table = read_published(path, usecols=list(types), dtype=types)
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot read the published values: {error}") from error
    return dict(zip(table["instance"], table[column], strict=True)) | spec.published


def published_best(set_id: str) -> dict[str, float]:
    """Those of a set under `instances/`, for results whose runs do not hold them."""
    every = (published_values(root / set_id) for root in set_roots())
    return next(filter(None, every), {})
