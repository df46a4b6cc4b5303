"""One study's stored results: all that tables, figures and notebooks may read."""

import json
import zlib
from collections.abc import Sequence
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from foodsched import api
from foodsched.core.errors import InputError
from foodsched.io.json_file import load_json
from foodsched.results import layout
from foodsched.runtime.places import bundled
from foodsched.sets.building import rebuild_instance
from foodsched.sets.catalogue import find_set
from foodsched.sets.published import read_published

TEXT_COLUMNS = (
    *("study", "experiment", "problem", "set", "origin", "instance", "label", "method"),
    *("options", "settings", "status", "ended", "reason", "instance_sha256", "run", "plan_file"),
    "commit",
)
LATER_TEXT_COLUMNS = ("plan_digest", "date", "code", "machine")
"""Earlier releases did not write these."""
NUMBER_COLUMNS = ("seed", "threads", "time_limit_s", "objective", "bound", "wall_s")
CONFIG_KEYS = {"study": str, "title": str, "tier": str, "sets": dict, "blocks": list}


class Results:
    """`runs` is runs.csv. The methods take one of its rows, as a Series or from `itertuples`."""

    def __init__(self, folder: Path | str) -> None:
        self.folder = Path(folder)
        self.tier_folder = self.folder.resolve().parent
        self.find_set = cache(find_set)
        self.config = _read_config(self.folder / layout.CONFIG)
        self.study: str = self.config["study"]
        self.title: str = self.config["title"]
        self.tier: str = self.config["tier"]
        self.runs = _read_table(self.folder / layout.RUNS, TEXT_COLUMNS, NUMBER_COLUMNS)
        _check_instances(self.folder / layout.RUNS, self.runs, self.config["sets"])
        if "fixed_part" not in self.runs:  # results of the first release
            self.runs["fixed_part"] = 0.0

    def experiment(self, name: str) -> pd.DataFrame:
        """The runs of one experiment; empty if this tier has none."""
        return self.runs[self.runs["experiment"] == name]

    def best_run(self, runs: pd.DataFrame) -> Any:
        """The best of these runs whose plan is stored, or None."""
        stored = runs[runs["plan_file"].notna()]
        return None if stored.empty else stored.loc[stored["objective"].idxmin()]

    def instance(self, run: Any) -> Any:
        """The run's instance: the copy beside the results, or else built again."""
        settings = json.loads(run.settings)
        copy = self.tier_folder / layout.instance_file(f"{run.problem}/{run.set}", run.instance)
        if copy.is_file():
            instance = api.read(copy, settings)
        else:
            instance = rebuild_instance(
                self.find_set(f"{run.problem}/{run.set}"), run.instance, settings
            )
        if instance.sha256() != run.instance_sha256:
            raise InputError(f"{run.set}/{run.instance}: is not the instance that was solved")
        return instance.model_copy(update={"name": run.instance})

    def plan(self, run: Any) -> Any:
        """The run's plan. Stored are each instance's best, and all under `keep_plans`."""
        if pd.isna(run.plan_file):
            raise LookupError(f"the plan of {run.label} on {run.instance} is not stored")
        return api.read_plan(self.instance(run), self.folder / run.plan_file)

    def trace(self, run: Any) -> pd.DataFrame:
        """The run's `time_s`, `objective` and `bound`."""
        return self.traces.loc[self.traces["run"] == run.run, ["time_s", "objective", "bound"]]

    def first_plan_s(self, run: Any) -> float:
        """When the run had its first plan; NaN if it had none."""
        return float(self.trace(run).dropna(subset="objective")["time_s"].min())

    def published(self, instance_set: str, file: str) -> pd.DataFrame:
        """Published figures, as in `published("icecream/published", "published.csv")`."""
        return read_published(bundled("instances") / instance_set / file)

    @cached_property
    def best_known(self) -> pd.DataFrame:
        path, names = self.folder / layout.BEST_KNOWN, ("instance_sha256", "plan_file")
        best = _read_table(path, names, ("objective", "bound"))
        _require_filled(path, best, names)
        return best

    @cached_property
    def traces(self) -> pd.DataFrame:
        traces = _read_table(self.folder / layout.TRACES, ["run"], ("time_s", "objective", "bound"))
        return traces.astype({"time_s": float, "objective": float, "bound": float})


def _read_config(path: Path) -> dict[str, Any]:
    config = load_json(path)
    if not isinstance(config, dict) or not isinstance(config.get("format", 0), int):
        raise InputError(f"{path}: expected an object whose `format` is a whole number")
    if config.get("format", 0) > layout.RESULTS_FORMAT:
        raise InputError(f"{path.parent}: these results need a newer foodsched")
    for key, kind in CONFIG_KEYS.items():
        if not isinstance(config.get(key), kind):
            raise InputError(f"{path}: the key {key} is missing or damaged")
    for name, about in config["sets"].items():
        if not isinstance(about, dict) or "is_own" not in about:
            raise InputError(f"{path}: sets: {name} lacks the key is_own")
    for block in config["blocks"]:
        if not isinstance(block, dict) or not {"experiment", "set", "methods"} <= block.keys():
            raise InputError(f"{path}: blocks: one lacks its experiment, set or methods")
    return config


def _read_table(path: Path, texts: Sequence[str], numbers: Sequence[str]) -> pd.DataFrame:
    """Names such as 007 and NA stay text."""
    types = dict.fromkeys((*TEXT_COLUMNS, *LATER_TEXT_COLUMNS), str)
    try:
        table = pd.read_csv(
            path, dtype=types, keep_default_na=False, na_values=[""], low_memory=False
        )
    except (OSError, EOFError, ValueError, zlib.error) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{path}: cannot be read ({cause})") from None
    if missing := [name for name in (*texts, *numbers) if name not in table]:
        raise InputError(f"{path}: the column {missing[0]} is missing")
    for name in numbers:
        is_text = pd.to_numeric(table[name], errors="coerce").isna() & table[name].notna()
        if is_text.any():
            raise InputError(f"{path}, row {is_text.argmax() + 2}: {name} is not a number")
    return table.copy()  # joins the columns, or pandas warns whenever one is added


def _require_filled(path: Path, table: pd.DataFrame, names: Sequence[str]) -> None:
    for name in names:
        if (is_blank := table[name].isna()).any():
            raise InputError(f"{path}, row {is_blank.argmax() + 2}: {name} is blank")


def _check_instances(path: Path, runs: pd.DataFrame, sets: dict[str, Any]) -> None:
    _require_filled(path, runs, ("problem", "set", "instance", "settings"))
    for text in runs["settings"].unique():
        try:
            is_object = isinstance(json.loads(text), dict)
        except (ValueError, RecursionError):
            is_object = False
        if not is_object:
            raise InputError(f"{path}: settings must be a JSON object, not {text[:60]!r}")
    for problem, name in runs[["problem", "set"]].drop_duplicates().to_numpy():
        if f"{problem}/{name}" not in sets:
            raise InputError(f"{path}: {layout.CONFIG} does not list the set {problem}/{name}")


def study_folders(root: Path) -> list[Path]:
    """The studies in a tier's folder. A study's own folder, or one above the tiers, will do."""
    for pattern in (layout.RUNS, f"*/{layout.RUNS}", f"*/*/{layout.RUNS}"):
        if found := sorted(file.parent for file in root.glob(pattern)):
            return found
    raise InputError(f"{root}: holds no results; `foodsched run` makes them")


def load_results(study: str) -> Results:
    """For notebooks: the results in this folder, or else the nearest `results/<tier>/<study>`."""
    here = Path.cwd()
    nearby = [
        up / "results" / tier / study for up in (here, *here.parents) for tier in layout.TIERS
    ]
    for folder in (here, *nearby):
        if (folder / layout.RUNS).is_file():
            return Results(folder)
    raise InputError(f"found no results of {study}; run `foodsched run --study {study}` first")
