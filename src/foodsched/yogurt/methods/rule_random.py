"""Inserts each day's orders in random order, on the line that is free first."""

from foodsched.core.run import Run
from foodsched.yogurt.instance import Instance
from foodsched.yogurt.plan import Plan
from foodsched.yogurt.rules import in_random_order, plan_or_reason, sample_week
from foodsched.yogurt.week import Week


def warm_up() -> None:
    in_random_order(sample_week(), 0)


def solve(instance: Instance, run: Run) -> Plan | None:
    week = Week(instance)
    return plan_or_reason(week, in_random_order(week, run.seed).draft(), run)
