"""A table as CSV, Markdown and LaTeX. Users' text stays text in each."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd
from tabulate import tabulate

from foodsched.report.exhibits import Table

MISSING = "–"
LATEX = {
    **{character: f"\\{character}" for character in "&%$#_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}"},
    **{"≥": r"$\geq$", "≤": r"$\leq$", "α": r"$\alpha$", "β": r"$\beta$", "−": "$-$", "*": "{*}"},
}


@dataclass(frozen=True)
class Cells:
    """A table's text as every format shows it."""

    header: list[str]
    rows: list[list[str]]
    numeric: list[bool]


def cells_of(table: Table) -> Cells:
    frame = table.frame.infer_objects()
    header = [str(name) for name in frame.columns]
    columns = [frame.iloc[:, index] for index in range(len(header))]
    numeric = [column.dtype.kind in "iuf" for column in columns]
    texts = [_texts(column, _decimals(table, column)) for column in columns]
    return Cells(header, [list(row) for row in zip(*texts, strict=True)], numeric)


def _decimals(table: Table, column: pd.Series) -> int:
    if isinstance(table.decimals, Mapping) and column.name in table.decimals:
        return table.decimals[column.name]
    if column.dtype.kind in "iuf" and (column.dropna() % 1 == 0).all():
        return 0
    return table.decimals if isinstance(table.decimals, int) else 2


def _texts(column: pd.Series, decimals: int) -> list[str]:
    def text(value: Any) -> str:
        if pd.isna(value):
            return MISSING
        if pd.api.types.is_bool(value):
            return "yes" if value else "no"
        if pd.api.types.is_float(value) or (column.dtype.kind in "iu"):
            return f"{value:z,.{decimals}f}"
        return " ".join(str(value).split())

    return [text(value) for value in column]


def as_csv(table: Table) -> str:
    return str(table.frame.to_csv(index=False, float_format="%.10g", lineterminator="\n"))


def escape_markdown(text: str) -> str:
    text = text.replace("&", "&amp;").replace("<", "&lt;")
    return re.sub(r"([\\`*\[\]|$~]|(?<![^\W_])_|_(?![^\W_]))", r"\\\1", text)


def as_markdown(caption: str, cells: Cells) -> str:
    body = tabulate(
        [list(map(escape_markdown, row)) for row in cells.rows],
        list(map(escape_markdown, cells.header)),
        tablefmt="pipe",
        disable_numparse=True,
        colalign=["right" if numeric else "left" for numeric in cells.numeric]
        if cells.rows
        else None,
    )
    return f"{escape_markdown(caption)}\n\n{body}\n"


def as_latex(caption: str, cells: Cells) -> str:
    """A `table` float; it needs the booktabs package."""

    def escaped(text: str) -> str:
        return text.translate(str.maketrans(LATEX))

    def line(row: list[str]) -> str:
        return " & ".join(map(escaped, row)) + r" \\"

    alignment = "".join("r" if numeric else "l" for numeric in cells.numeric)
    lines = [
        *(r"\begin{table}", r"\centering", rf"\caption{{{escaped(caption)}}}"),
        *(rf"\begin{{tabular}}{{{alignment}}}", r"\toprule", line(cells.header), r"\midrule"),
        *map(line, cells.rows),
        *(r"\bottomrule", r"\end{tabular}", r"\end{table}"),
    ]
    return "\n".join(lines) + "\n"
