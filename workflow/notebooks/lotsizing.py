# %% [markdown]
# # Perishable lot sizing
#
# Parallel lines make families of products that age and spoil. Alipour and co-authors solve this
# with two window heuristics, because their model is slow. Are the heuristics needed? All instances
# here are synthetic, drawn with the paper's parameters.

# %%
import foodsched
from foodsched.report.notebooks import load_results, show_figure, show_plan, show_verdicts

results = load_results("lotsizing")
show_verdicts(results)

# %% [markdown]
# ## The formulation matters more than the heuristic
#
# `milp` and `rf-fo printed` use the paper's model. `rf` and `rf-fo` run the paper's algorithms on
# a tighter slot model, and `flow` does without slots. The table gives the gap to the best known
# plan in percent, blank where a run found no plan.

# %%
runs = results.runs[results.runs["experiment"].isin(["sizes", "printed"])]
runs = runs.assign(
    gap=100 * runs["gap_to_best"],
    root_gap=100 * (1 - runs["root_bound"] / runs["best_objective"]),
)
runs.pivot_table("gap", "size", "label", sort=False, dropna=False).round(3)

# %% [markdown]
# The cause shows in the linear relaxations. In the paper's model, a line that is set for a
# fraction of every family never pays for a changeover. Ours ask how much of each demand a line can
# cover, given where it has been. This is the gap of each relaxation, in percent:

# %%
runs.pivot_table("root_gap", "size", "label", sort=False).round(2)

# %%
show_figure(results, "figure4-gaps")

# %% [markdown]
# ## Why the paper's instances are easy
#
# They have as many lines as families, and each line has the hours for all demand. A good plan
# then gives each family a line, and changes over seldom or never. With fewer lines it must.

# %%
flow = results.runs[results.runs["label"] == "flow"]
flow.groupby("experiment", sort=False)[["changeovers", "gap", "wall_s"]].mean().round(4)

# %% [markdown]
# ## A plant of your own
#
# Change the options and run the last two cells again. Try `"tight": True`, or a larger `min_lot`.

# %%
options = {"families": 3, "products": 6, "lines": 2, "days": 7, "loss_factor": 0.1, "min_lot": 1}
instance = foodsched.generate("lotsizing", seed=1, options=options)
record = foodsched.solve(instance, time_limit_s=3)
record.status, {part: round(cost, 1) for part, cost in record.parts.items()}

# %%
show_plan(instance, record)
