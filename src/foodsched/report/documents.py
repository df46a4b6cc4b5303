"""`foodsched report`: everything that can be made from stored results without solving."""

from collections.abc import Iterator
from pathlib import Path

from foodsched.bench import layout
from foodsched.bench.locking import lock_folder
from foodsched.registry import PROBLEM_NAMES
from foodsched.report.paper import write_paper
from foodsched.report.rendering import render_study
from foodsched.report.results import study_folders
from foodsched.report.web_page import write_report


def render_all(root: Path) -> Iterator[Path]:
    """Yields each folder or document once it is written."""
    studies = [folder.resolve() if folder == Path() else folder for folder in study_folders(root)]
    for tier in dict.fromkeys(folder.parent for folder in studies):
        with lock_folder(tier):
            own = [folder for folder in studies if folder.parent == tier]
            for folder in own:
                render_study(folder)
                yield from (folder / layout.TABLES, folder / layout.FIGURES)
            if any(folder.name in PROBLEM_NAMES for folder in own):
                yield write_paper(tier)
            yield write_report(tier)
