# %% [markdown]
# # Hospital catering
#
# Dishes go in sub-lots through preparation, ovens, packing and cooling cells, and the sum of their
# completion times is to be as small as possible. Abderrabi et al. proved optima for up to 8 dishes
# of their hospital's 84. Its data is unpublished, so every kitchen here is synthetic.

# %%
import foodsched
from foodsched.report.notebooks import load_results, show_figure, show_plan, show_verdicts

results = load_results("catering")
show_verdicts(results)

# %% [markdown]
# ## How far a proof reaches
#
# `milp` is the paper's model. `hybrid` first finds a good plan. With each dish's own optimum, that
# plan leaves every task only a narrow window, and CP-SAT searches just those windows.

# %%
runs = results.experiment("table3")
runs.pivot_table(index="jobs", columns="method", values=["wall_s", "gap"]).round(3)

# %%
show_figure(results, "figure2-time")

# %% [markdown]
# ## The whole day
#
# With 84 dishes nothing is proven, and what counts is the plan within the time.

# %%
day = results.experiment("whole-day")
day.groupby(["method", "time_limit_s"])[["objective", "bound", "gap_to_best"]].mean().round(3)

# %% [markdown]
# ## A kitchen of your own
#
# Change the number of dishes, the seed or the method, and run the cell again.

# %%
jobs, seed, method = 7, 0, "hybrid"

instance = foodsched.generate("catering", seed=seed, options={"jobs": jobs})
record = foodsched.solve(instance, method=method, time_limit_s=3)
print(f"{record.status}: objective {record.objective}, bound {record.bound}")
show_plan(instance, record)
