"""The stored experiments that stay in a study while `--experiment` solves the others again."""

import json
from pathlib import Path
from typing import Any

import pandas as pd

from foodsched.bench.baselines import rows_beside
from foodsched.bench.study import Study
from foodsched.results.reading import Results


class OtherExperiments:
    """Their rows, traces and plans, unchanged. Those that the study no longer plans are dropped."""

    def __init__(self, folder: Path, study: Study, new: pd.DataFrame) -> None:
        stored, self._order = Results(folder), list(study.all_experiments)
        self._config, chosen = stored.config, study.chosen_experiments
        self._sets = {
            name: [] if name in chosen else sets for name, sets in study.all_experiments.items()
        }
        set_ids = stored.runs["problem"] + "/" + stored.runs["set"]
        kept = stored.runs.loc[list(map(self._stays, stored.runs["experiment"], set_ids))]
        self.runs, self.traces, self.records = rows_beside(stored, kept, new)

    def _stays(self, experiment: str, set_id: str) -> bool:
        return set_id in self._sets.get(experiment, ())

    def in_order(self, runs: pd.DataFrame) -> pd.DataFrame:
        """As a run of the whole study would list them."""
        places = runs["experiment"].map(self._order.index)
        return runs.loc[places.sort_values(kind="stable").index].reset_index(drop=True)

    def joined(self, new: dict[str, Any]) -> dict[str, Any]:
        """The configuration of both."""
        old = self._config
        blocks = [
            block for block in old["blocks"] if self._stays(block["experiment"], block["set"])
        ]
        commits = {*self.runs["commit"]}
        versions = [one for one in old.get("versions", []) if one.get("commit") in commits]
        return new | {
            "altered": new["altered"] or bool(blocks and old.get("altered")),
            "sets": {block["set"]: old["sets"][block["set"]] for block in blocks} | new["sets"],
            "blocks": sorted(
                blocks + new["blocks"], key=lambda block: self._order.index(block["experiment"])
            ),
            "versions": distinct([*versions, *new["versions"]]),
            "machines": distinct([*old.get("machines", []), *new["machines"]]),
        }


def distinct(values: list[Any]) -> list[Any]:
    return list({json.dumps(value): value for value in values}.values())
