"""Lot sizing and scheduling of perishable food (Alipour, Jolai, Monabbati and Zaerpour)."""

from foodsched.core.problem import Problem
from foodsched.lotsizing.check import check
from foodsched.lotsizing.infeasible import why_infeasible
from foodsched.lotsizing.input_rules import INPUT_RULES
from foodsched.lotsizing.instance import Instance
from foodsched.lotsizing.plan import Plan


def _sizes(instance: Instance) -> dict[str, float]:
    return {
        "families": len({row.family for row in instance.families}),
        "products": len(instance.products),
        "lines": len(instance.lines),
        "days": instance.settings.days,
    }


PROBLEM = Problem(
    name="lotsizing",
    title="Perishable lot sizing",
    objective="total cost",
    instance=Instance,
    plan=Plan,
    input_rules=INPUT_RULES,
    check=check,
    why_infeasible=why_infeasible,
    sizes=_sizes,
    default_method=lambda instance: "flow",
)
