"""The leaderboard in brief, as two tables of the paper."""

from collections.abc import Collection, Iterator, Mapping

import pandas as pd

from foodsched.report.exhibits import Table
from foodsched.results.best_known import AS_IT_STANDS

ROUNDING = 1e-9
STATUSES = ("optimal", "open", "no plan", "infeasible")


def standings_tables(
    board: pd.DataFrame, origins: Mapping[str, str], held_out: Collection[str] = ()
) -> Iterator[Table]:
    """Instances whose settings a run changed are left out: no source has a value for them."""
    frame = board[board["settings"] == AS_IT_STANDS]
    if frame.empty:
        return
    names = frame["problem"] + "/" + frame["set"]
    frame = frame.assign(set=names, origin=names.map(origins), gap=100 * frame["gap"])
    yield _by_set(frame, frame["set"].isin(held_out))
    public = frame[frame["origin"] == "public"]
    if len(below := public[public["objective"] < public["published"] - ROUNDING]):
        yield _below_published(below.sort_values(["set", "instance"]))


def _by_set(frame: pd.DataFrame, is_held_out: pd.Series) -> Table:
    # Variants of a paper's data share its origin, so the set that is that data goes by its name.
    is_data = frame["set"].str.endswith(("/published", "/bakeries"))
    is_public = (frame["origin"] == "public") | is_data
    names = frame["set"].where(is_public, frame["set"].str.partition("/")[0] + ", all other sets")
    names = names.mask(is_held_out, frame["set"] + " (held out)")
    rows = []
    for (_, name), own in frame.groupby([~is_public, names]):
        gaps = own.loc[own["status"] == "open", "gap"].fillna(100)
        counts = own["status"].value_counts()
        rows.append(
            {"Set": name, "Instances": len(own)}
            | {status.capitalize(): counts.get(status, 0) for status in STATUSES}
            | {"Median gap (%)": gaps.median(), "Largest gap (%)": gaps.max()}
        )
    caption = (
        "The state of the benchmark, from the best plan and bound of any stored run. An instance "
        "is open if the two do not meet, and the gaps are those of the open instances; without a "
        "bound, that is 100%. The named sets hold data that others wrote, or are held out; the "
        "other sets are synthetic, or variants of that data. A set was used in development unless "
        "it is marked as held out. Runs under another objective or order are left out, and an "
        "instance that stands in two sets counts in both."
    )
    return Table("standings", caption, pd.DataFrame(rows), 1)


def _below_published(frame: pd.DataFrame) -> Table:
    columns = {
        "Set": frame["set"],
        "Instance": frame["instance"],
        "Source's best": frame["published"],
        "Our best": frame["objective"],
        "Change (%)": 100 * (frame["objective"] / frame["published"] - 1),
        "Our bound": frame["bound"],
        "Gap (%)": frame["gap"],
        "Study or author": frame["author"].fillna(frame["study"]),
    }
    caption = (
        "The public instances on which our best stored plan, of any seed and limit, is below the "
        "best value of the set's source. Others may have done better since, so we claim no record."
    )
    places = {name: 2 if "%" in name else 0 for name in columns}
    return Table("below-published", caption, pd.DataFrame(columns), places)
