"""The best plan and bound of every instance, over all studies of a tier."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from foodsched.core.record import is_closed
from foodsched.results.reading import Results
from foodsched.sets.published import published_best

AS_IT_STANDS = "{}"
"""The `settings` of a run that overrides none."""


class Standing(NamedTuple):
    """One instance. Each value is NaN or None where no run has it."""

    instance: str
    settings: str
    objective: float
    plan_by: str | None
    plan_file: str | None
    """From the tier's folder."""
    bound: float
    bound_by: str | None
    published: float
    status: str

    @property
    def gap(self) -> float:
        """As a share of the plan."""
        return max(self.objective - self.bound, 0.0) / (abs(self.objective) or 1)


def leaderboard(folders: Iterable[Path]) -> dict[str, list[Standing]]:
    """By set. Of equal plans or bounds, the one from the shortest run counts."""
    studies = [Results(folder) for folder in folders]
    columns = ["problem", "set", "instance", "settings", "instance_sha256", "run", "method"]
    columns += ["status", "objective", "bound", "fixed_part", "wall_s", "published", "plan_file"]
    frames = [
        table.reindex(columns=columns).assign(folder=study.folder.name)
        for study in studies
        for table in (study.runs, _submitted(study))
        if len(table)
    ]
    if not frames:
        return {}
    runs = pd.concat(frames, ignore_index=True).sort_values("wall_s", kind="stable")
    by_hash = dict(list(runs.groupby("instance_sha256", sort=False)))
    listed = runs.sort_index().drop_duplicates(["problem", "set", "instance", "instance_sha256"])
    set_ids = listed["problem"] + "/" + listed["set"]
    return {
        set_id: list(_standings(own, by_hash, published_best(set_id)))
        for set_id, own in listed.groupby(set_ids, sort=False)
    }


def _submitted(study: Results) -> pd.DataFrame:
    """Plans that were handed in are in no run."""
    known = study.best_known
    return known[known["method"].str.startswith("submitted")].drop(columns="bound")


def _standings(
    listed: pd.DataFrame, by_hash: dict[Any, pd.DataFrame], in_source: dict[str, float]
) -> Iterator[Standing]:
    for case in listed.itertuples():
        runs = by_hash[case.instance_sha256]
        plan = _best(runs[runs["plan_file"].notna()], "objective", 1)
        bound = _best(runs, "bound", -1)
        objective, highest = runs["objective"].min(), runs["bound"].max()
        status = "infeasible" if (runs["status"] == "infeasible").any() else "no plan"
        if plan is not None:
            is_proven = is_closed(objective, highest, runs["fixed_part"].max())
            status = "optimal" if is_proven else "open"
        published = in_source.get(case.instance, case.published)
        yield Standing(
            instance=case.instance,
            settings="" if case.settings == AS_IT_STANDS else case.settings,
            objective=objective,
            plan_by=None if plan is None else plan.method,
            plan_file=None if plan is None else f"{plan.folder}/{plan.plan_file}",
            bound=highest,
            bound_by=None if bound is None else bound.method,
            published=published if case.settings == AS_IT_STANDS else float("nan"),
            status=status,
        )


def _best(runs: pd.DataFrame, column: str, sign: int) -> Any:
    values = sign * runs[column].dropna()
    return None if values.empty else runs.loc[values.idxmin()]
