"""Figure 3. Optimal plans are many, so it is reproduced if both its makespans are."""

from collections.abc import Iterator

from foodsched.plotting.style import new_figure
from foodsched.problems.icecream.plot import draw_on
from foodsched.report.exhibits import Exhibit, Figure
from foodsched.results.reading import Results
from foodsched.studies.icecream.comparison import runs_of, side_by_side
from foodsched.studies.icecream.reproduction import judge

NUMBER = 5
TITLES = {"plain": "Without weeks", "weekend": "With weeks"}


def exhibits(results: Results) -> Iterator[Exhibit]:
    figure, panels = new_figure(2, height_in=2.9, sharex=True)
    longest_h = 1.0
    for axes, (variant, title) in zip(panels, TITLES.items(), strict=True):
        # Of equally good plans only one is stored, and it may be another experiment's.
        runs = runs_of(results, "published")
        runs = runs[(runs["number"] == NUMBER) & (runs["variant"] == variant)]
        alike = results.runs[results.runs["instance_sha256"].isin(runs["instance_sha256"])]
        if (run := results.best_run(alike)) is None:
            axes.set_title(f"{title}: no plan")
            continue
        makespan = draw_on(axes, results.instance(run), results.plan(run), vessels=False)
        axes.set_title(f"{title}: makespan {makespan:.2f} h")
        longest_h = max(longest_h, makespan)
    panels[0].set(xlabel="", xlim=(0, 1.01 * longest_h))
    caption = (
        f"Ice cream instance {NUMBER} without and with the weekend, as in the paper's Figure 3. "
        "Letters and colours are products; the grey band is the clean-up."
    )
    yield Figure("figure3-gantt", caption, figure)
    rows = side_by_side(results).loc[[(variant, NUMBER) for variant in TITLES]]
    yield judge("Figure 3", f"The makespans of instance {NUMBER}", rows, "figure3-gantt")
