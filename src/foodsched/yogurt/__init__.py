"""Yogurt: lots, lines and sequences for a week of packing, at least cost."""

from foodsched.core.problem import Problem
from foodsched.yogurt.check import check
from foodsched.yogurt.infeasible import why_infeasible
from foodsched.yogurt.input_rules import INPUT_RULES
from foodsched.yogurt.instance import Instance
from foodsched.yogurt.plan import Plan


def sizes(instance: Instance) -> dict[str, int]:
    return {
        "products": len(instance.products),
        "families": len({row.family for row in instance.products}),
        "recipes": len(instance.recipes),
        "lines": len(instance.lines),
        "days": instance.settings.days,
        "orders": len(instance.demand),
    }


PROBLEM = Problem(
    name="yogurt",
    title="Yogurt packing",
    objective="cost (EUR)",
    instance=Instance,
    plan=Plan,
    input_rules=INPUT_RULES,
    check=check,
    why_infeasible=why_infeasible,
    sizes=sizes,
    default_method=lambda _: "hybrid",
    replans=True,
)
