# %% [markdown]
# # Yogurt
#
# Packing lines draw on fermented recipes. Samouilidou, Georgiadis and Georgiadis compare a MILP
# with scheduling by rule in two dairies. Their products and orders are not printed, so our plants
# are synthetic, and only trends can be compared.

# %%
import foodsched
from foodsched.report.notebooks import load_results, show_figure, show_plan, show_verdicts

results = load_results("yogurt")
show_verdicts(results)

# %% [markdown]
# ## What optimisation gains
#
# That depends on the rule. The table shows how far each method's plans lie above the best known,
# in percent. Compare `rule-expert` with and without its repairs: taking a few orders off the board
# and putting them back needs no solver.

# %%
plants = results.experiment("plants")
(100 * plants.pivot_table(index="label", columns="case", values="gap_to_best")).round(2)

# %%
show_figure(results, "figure5-costs-a")

# %% [markdown]
# ## Cost against time
#
# The rules answer at once. `hybrid` starts from the best of them, and spends most of its time on
# the bound (dotted), which says how much is left to gain.

# %%
show_figure(results, "cost-against-time")

# %% [markdown]
# ## A week of your own
#
# Change the options of this synthetic plant and run the cells below again.

# %%
options = {"plant": "krikri-like", "load": 1.0, "copy_line": None}
instance = foodsched.generate("yogurt", seed=1, options=options)
record = foodsched.solve(instance, time_limit_s=2)
f"{record.status}: {record.objective:,.0f} EUR, bound {record.bound:,.0f} EUR"

# %%
show_plan(instance, record)

# %% [markdown]
# ## An outage
#
# On the eve of day 3 we learn that line J4 will be down on day 4. The first two days stay as they
# are.

# %%
changed = foodsched.read(instance.tables() | {"outages": [{"line": "J4", "day": 4}]})
repaired = foodsched.replan(changed, record, from_day=3, time_limit_s=1)
repaired.reason or repaired.notes["changes"][:10]

# %%
show_plan(changed, repaired) if repaired.plan else None
