"""Ice cream: one pasteuriser fills aging vessels, which empty into packing lines."""

from foodsched.core.problem import Problem
from foodsched.icecream.check import check
from foodsched.icecream.infeasible import why_infeasible
from foodsched.icecream.input_rules import INPUT_RULES
from foodsched.icecream.instance import Instance
from foodsched.icecream.plan import Plan

PROBLEM = Problem(
    name="icecream",
    title="Ice cream",
    objective="makespan (h)",
    instance=Instance,
    plan=Plan,
    input_rules=INPUT_RULES,
    check=check,
    why_infeasible=why_infeasible,
    sizes=Instance.sizes,
    default_method=lambda instance: "search" if instance.settings.order == "free" else "dp",
)
