"""paper.pdf and supplement.pdf: the Typst sources, filled in from a tier's rendered results."""

import json
import shutil
import tempfile
from dataclasses import asdict
from pathlib import Path
from typing import Any

import pandas as pd
import typst

from foodsched import __version__
from foodsched.core.errors import InputError
from foodsched.io import atomic
from foodsched.io.json_file import write_json
from foodsched.report import effects
from foodsched.report.formats import cells_of
from foodsched.report.index import hardware, rendered_studies, software, tier_name
from foodsched.report.rendering import WORK_NOTE
from foodsched.report.standings import standings_tables
from foodsched.results import layout
from foodsched.results.best_known import leaderboard
from foodsched.results.reading import Results
from foodsched.results.versions import leaderboard_version, results_version
from foodsched.runtime.places import bundled


def write_paper(tier_folder: Path) -> list[Path]:
    """Results reach Typst as JSON strings, never as markup."""
    studies = rendered_studies(tier_folder)
    runs = [Results(tier_folder / study["folder"]).runs for study in studies]
    board = leaderboard(tier_folder)
    data = {
        "version": __version__,
        "tier": tier_name(studies),
        "provisional": any(one["tier"] == "quick" or one.get("altered") for one in studies),
        "results-version": results_version(*runs),
        "leaderboard-version": leaderboard_version(board),
        "earlier": [
            study["study"]
            for study, own in zip(studies, runs, strict=True)
            if own.reindex(columns=["code"])["code"].isna().any()
        ],
        "notes": {"work": WORK_NOTE, "effects": effects.CAPTION},
        "hardware": hardware(studies),
        "software": software(studies),
        "sections": sorted(f"{f.parent.name}/{f.stem}" for f in bundled("paper").glob("*/*.typ")),
        "runs": _distinct(runs, "run"),
        "instances": _distinct(runs, "instance_sha256"),
        "standings": _standings(board, studies),
        "studies": {study["study"]: study for study in studies},
    }
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        for source in bundled("paper").rglob("*.*"):
            _copy(source, root / source.relative_to(bundled("paper")))
        write_json(root / "results.json", data)
        for study in studies:
            for figure in (tier_folder / study["folder"] / layout.FIGURES).glob("*.pdf"):
                _copy(figure, root / "figures" / study["study"] / figure.name)
        article = _compiler(root / "main.typ")
        if (lapsed := _marked(article, "lapsed")) and not data["provisional"]:
            cause = f"{tier_folder / layout.PAPER}: these results no longer bear out the finding"
            raise InputError(*(f"{cause} that {words}" for words in dict.fromkeys(lapsed)))
        write_json(root / "article.json", {"exhibits": _marked(article, "exhibit")})
        documents = {layout.PAPER: article, layout.SUPPLEMENT: _compiler(root / "supplement.typ")}
        for name, document in documents.items():
            # A tag for each cell of the long tables would double the supplement's size.
            pdf = document.compile(pdf_tags=name == layout.PAPER)
            assert isinstance(pdf, bytes)
            atomic.write_bytes(tier_folder / name, pdf)
    return [tier_folder / name for name in documents]


def _compiler(source: Path) -> typst.Compiler:
    return typst.Compiler(str(source), root=str(source.parent), ignore_system_fonts=True)


def _marked(document: typst.Compiler, label: str) -> list[Any]:
    """The values that a document leaves under this label."""
    return list(json.loads(document.query(f"<{label}>", field="value")))


def _standings(board: pd.DataFrame, studies: list[dict[str, Any]]) -> dict[str, Any]:
    sets = {name: one for study in studies for name, one in study["sets"].items()}
    origins = {name: one["origin"] for name, one in sets.items()}
    tables = standings_tables(board, origins, [name for name in sets if sets[name].get("held_out")])
    return {table.name: {"caption": table.caption, **asdict(cells_of(table))} for table in tables}


def _distinct(runs: list[pd.DataFrame], column: str) -> str:
    """What several studies share counts once."""
    return f"{len({value for own in runs for value in own[column]}):,}"


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)
