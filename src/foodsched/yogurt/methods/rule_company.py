"""Inserts each day's orders in the company's order of families, on the line that is free first."""

from foodsched.core.run import Run
from foodsched.yogurt.instance import Instance
from foodsched.yogurt.plan import Plan
from foodsched.yogurt.rules import in_company_order, plan_or_reason, sample_week
from foodsched.yogurt.week import Week


def warm_up() -> None:
    in_company_order(sample_week())


def solve(instance: Instance, run: Run) -> Plan | None:
    week = Week(instance)
    return plan_or_reason(week, in_company_order(week).draft(), run)
