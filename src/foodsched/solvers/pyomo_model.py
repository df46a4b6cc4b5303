"""Hands a Pyomo model to the HiGHS wrapper."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import pyomo.environ as pyo
from pyomo.common.errors import InfeasibleConstraintException
from pyomo.repn.plugins.standard_form import LinearStandardFormCompiler, StandardFormFormat

from foodsched.core.run import Run
from foodsched.solvers.highs import Highs, Outcome, Values
from foodsched.solvers.program import Program

AT_MOST, AT_LEAST = 1, -1  # Pyomo's marks for the sense of a row


class CompiledModel:
    """A linear Pyomo model as a `Program`.

    Pyomo's own interface to HiGHS has no callbacks, so plans found before a kill would be lost.
    """

    def __init__(self, model: Any) -> None:
        try:
            form = LinearStandardFormCompiler().write(
                model, format=StandardFormFormat.MIXED_STANDARD_FORM
            )
        except InfeasibleConstraintException:  # a row of constants that does not hold
            self.variables: list[Any] = []
            self.program = Program()
            self.program.constrain([], lower=1.0)
            return
        self.variables = list(form.columns)
        self.program = _as_program(form)
        used = {id(variable) for variable in self.variables}
        for variable in model.component_data_objects(pyo.Var):
            if id(variable) not in used and not variable.fixed:
                variable.set_value(variable.lb or 0, skip_validation=True)

    def indices(self, variables: Any) -> list[int]:
        """The columns of those Pyomo variables that the model uses."""
        column = {id(variable): index for index, variable in enumerate(self.variables)}
        return [column[id(variable)] for variable in variables if id(variable) in column]

    def load(self, values: Values) -> None:
        """Put a solution into the Pyomo variables."""
        for variable, value in zip(self.variables, values.tolist(), strict=True):
            variable.set_value(value, skip_validation=True)


def solve_model(
    model: Any,
    run: Run,
    on_solution: Callable[[], object],
    *,
    exact: bool = True,
    start: bool = False,
    **options: Any,
) -> Outcome:
    """Solve for the rest of the run, calling `on_solution` with each solution loaded.

    Bounds go to the run only if the model is `exact`: it must cut off no valid plan's cost.
    With `start`, the variables' present values are the first solution.
    """
    compiled = CompiledModel(model)
    program = compiled.program
    solver = Highs(program, run.threads, run.seed, **options)
    run.note(
        variables=len(program.costs),
        binaries=sum(program.integer),
        constraints=len(program.row_lower),
        build_s=round(run.elapsed_s(), 3),
    )

    def load(values: Values) -> None:
        compiled.load(values)
        on_solution()

    on_bound = run.prove_bound if exact else None
    first = np.array([v.value for v in compiled.variables], dtype=float) if start else None
    return solver.solve(run.remaining_s(), start=first, on_solution=load, on_bound=on_bound)


def _as_program(form: Any) -> Program:
    matrix = form.A.tocsr()
    rows = list(zip(map(float, form.rhs), (row.bound_type for row in form.rows), strict=True))
    bounds = [variable.bounds for variable in form.columns]
    return Program(
        offset=float(form.c_offset[0]),
        costs=form.c.toarray()[0].tolist(),
        lower=[-math.inf if lower is None else lower for lower, _ in bounds],
        upper=[math.inf if upper is None else upper for _, upper in bounds],
        integer=[variable.is_integer() for variable in form.columns],
        row_lower=[-math.inf if sense == AT_MOST else side for side, sense in rows],
        row_upper=[math.inf if sense == AT_LEAST else side for side, sense in rows],
        row_starts=matrix.indptr.tolist(),
        columns=matrix.indices.tolist(),
        coefficients=matrix.data.tolist(),
    )


def _finish_imports() -> None:
    """Pyomo imports SciPy on first use, which would cost each model half a second of its limit."""
    model = pyo.ConcreteModel()
    model.amount = pyo.Var(bounds=(0, 1))
    model.cost = pyo.Objective(expr=model.amount)
    CompiledModel(model)


_finish_imports()
