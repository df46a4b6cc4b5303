"""leaderboard.html: for each set, the best plan and bound of every instance."""

from collections import Counter
from pathlib import Path
from typing import Any

import pandas as pd

from foodsched.io import atomic
from foodsched.report.formats import MISSING
from foodsched.report.index import rendered_studies
from foodsched.report.web_page import filled
from foodsched.results import layout
from foodsched.results.leaderboard import Standing, leaderboard

ORIGINS = ("public", "published")
"""Data that others wrote comes first."""


def write_leaderboard(tier_folder: Path) -> Path:
    studies = rendered_studies(tier_folder)
    about = {name: one for study in studies for name, one in study["sets"].items()}
    boards = leaderboard(tier_folder / study["folder"] for study in studies)
    sets = [
        {"name": name, "origin": "", "description": "", "source": ""}
        | about.get(name, {})
        | {"rows": list(map(_row, rows)), "counts": Counter(row.status for row in rows)}
        for name, rows in boards.items()
    ]
    sets.sort(key=lambda one: (one["origin"] not in ORIGINS, one["name"]))
    tier = " and ".join(dict.fromkeys(study["tier"] for study in studies))
    page = tier_folder / layout.LEADERBOARD
    atomic.write_text(page, filled("leaderboard.html.jinja", sets=sets, tier=tier))
    return page


def _row(standing: Standing) -> dict[str, Any]:
    def text(value: float) -> str:
        return MISSING if pd.isna(value) else f"{value:z,.2f}"

    numbers = {name: text(getattr(standing, name)) for name in ("objective", "bound", "published")}
    return standing._asdict() | numbers | {"gap": text(100 * standing.gap)}
