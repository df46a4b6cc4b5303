# %% [markdown]
# # Speed: our methods beside the papers' models
#
# Each problem's strongest method and its paper's model ran on the same instances with the same
# limit. A ratio marked ≥ is a floor: the model timed out, and was counted at its limit.

# %%
import pandas as pd

import foodsched
from foodsched.report.notebooks import load_results, show_figure, show_plan

results = load_results("speed")
pd.read_csv(results.folder / "tables" / "versus-milp.csv").set_index("Problem").T

# %% [markdown]
# A ratio of run times says little where both methods use the whole limit. The curves show what
# each had in hand meanwhile: plans fall from above, and bounds rise from below.

# %%
show_figure(results, "convergence")

# %% [markdown]
# ## Race them yourself
#
# Change the problem, the seed or the methods. The instance is synthetic.

# %%
instance = foodsched.generate("icecream", seed=1)
records = [foodsched.solve(instance, method, time_limit_s=2) for method in ("dp", "milp")]
shown = {"method", "status", "objective", "bound", "wall_s"}
pd.DataFrame(record.model_dump(include=shown) for record in records)

# %%
show_plan(instance, records[0])
