"""Hospital catering (Abderrabi et al.): a flexible job shop with sub-lots, ovens and coolers."""

from foodsched.catering.check import check
from foodsched.catering.infeasible import why_infeasible
from foodsched.catering.input_rules import INPUT_RULES
from foodsched.catering.instance import Instance
from foodsched.catering.plan import Plan
from foodsched.core.problem import Problem


def _sizes(instance: Instance) -> dict[str, int]:
    """The columns of the paper's Table 3, where operations count once per job."""
    return {
        "jobs": len(instance.jobs),
        "sublots": sum(-(-job.portions // job.sublot_portions) for job in instance.jobs),
        "operations": len({(row.job, row.step) for row in instance.operations}),
        "machines": len(instance.machines),
    }


PROBLEM = Problem(
    name="catering",
    title="Hospital catering",
    objective="total completion time or makespan",
    instance=Instance,
    plan=Plan,
    input_rules=INPUT_RULES,
    check=check,
    why_infeasible=why_infeasible,
    sizes=_sizes,
    default_method=lambda instance: "hybrid",
)
