# %% [markdown]
# # Ice cream
#
# One pasteuriser fills aging vessels, which empty into packing lines. Wari and Zhu print enough
# of their data for their makespans to be computed again. Which of them hold?

# %%
import foodsched
from foodsched.icecream.study.comparison import TOLERANCE_H, side_by_side
from foodsched.report.notebooks import load_results, show_figure, show_plan, show_verdicts

results = load_results("icecream")
show_verdicts(results)

# %% [markdown]
# ## Where we differ
#
# Where `proven` is true, ours is the optimum under our rules. A lower value of ours then improves
# on the paper, mostly where its run was stopped at 600 s. A higher one means that the paper's
# rules or data differ from ours: part of the plant is inferred, since it is not printed.

# %%
both = side_by_side(results)
both["difference_h"] = both["ours_h"] - both["published_h"]
both[both["difference_h"].abs() > TOLERANCE_H].round(3)

# %% [markdown]
# ## What the weekend costs
#
# No fill or pack may run into the 2 h of clean-up, so a line often stands still for longer than
# that. This is the paper's case for scheduling the clean-up rather than adding it afterwards.

# %%
(both.loc["weekend", "ours_h"] - both.loc["plain", "ours_h"]).describe().round(2)

# %%
show_figure(results, "figure3-gantt")

# %% [markdown]
# ## Time
#
# With the order fixed, the only choice is which line the pasteuriser serves next. `dp` goes
# through these choices fill by fill, and keeps only the partial plans that nothing beats.

# %%
show_figure(results, "time-against-size")

# %% [markdown]
# ## A plant of your own
#
# Change the options of this synthetic plant and run the last two cells again. With `"fixed"` the
# method is `dp`, and with `"free"` it is `search`.

# %%
options = {
    "batches": 50,
    "products": 8,
    "lines": 2,
    "order": "free",
    "week_h": 40,
    "shelf_slack_h": 6,
}
instance = foodsched.generate("icecream", seed=1, options=options)
record = foodsched.solve(instance, time_limit_s=3)
f"{record.method}: {record.status}, makespan {record.objective:.2f} h, bound {record.bound:.2f} h"

# %%
show_plan(instance, record)
