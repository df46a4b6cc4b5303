"""Where things are: in the package, and under a tier's output folder."""

import hashlib
import re
from pathlib import Path
from typing import Literal

import foodsched
from foodsched.registry import PROBLEM_NAMES

Tier = Literal["quick", "full", "original"]
TIERS: tuple[Tier, ...] = ("quick", "full", "original")
PACKAGE = Path(foodsched.__file__).parent

# In a study's folder
RESULTS_FORMAT = 1
RUNS = "runs.csv"
TRACES = "traces.csv.gz"
CONFIG = "config.json"
BEST_KNOWN = "best-known.csv"
EXHIBITS = "exhibits.json"
NOTEBOOK = "notebook.ipynb"
TABLES, FIGURES, PLANS, RECORDS = "tables", "figures", "plans", "records"

# In a tier's folder
REPORT, PAPER = "report.html", "paper.pdf"
INSTANCES, WORK = "instances", "work"
LOCAL_STATE = Path(".snakemake") / "foodsched"
"""All that holds a path of this machine lies here, beside Snakemake's own state."""
LOGS = LOCAL_STATE / "logs"


def bundled(name: str) -> Path:
    """A folder such as `workflow`: inside the installed package, or at the checkout's root."""
    packed = PACKAGE / "bundled" / name
    return packed if packed.exists() else PACKAGE.parents[1] / name


def notebook_of(study: str) -> Path | None:
    notebook = bundled("workflow") / "notebooks" / f"{study}.ipynb"
    return notebook if notebook.is_file() else None


def exhibits_of(study: str) -> str:
    """The function that makes a study's own tables and figures."""
    if study in PROBLEM_NAMES:
        return f"foodsched.{study}.study:exhibits"
    if study == "speed":
        return "foodsched.report.speed:exhibits"
    return "foodsched.report.own_sets:exhibits"


def file_name(name: str) -> str:
    """A user's name as part of a path; a short hash keeps changed names apart."""
    safe = (
        re.sub(r"[^\w .,()+=%&·-]|^[. -]|[. ]$", "_", name).encode()[:120].decode(errors="ignore")
    )
    return name if safe == name else f"{safe}-{short_hash(name)[:6]}"


def instance_file(set_id: str, name: str) -> Path:
    return Path(INSTANCES, *map(file_name, set_id.split("/", 1)), f"{file_name(name)}.json")


def short_hash(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:12]
