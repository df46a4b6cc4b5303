"""What a problem tells the core about itself."""

import pkgutil
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from foodsched.core.checking import CheckResult
from foodsched.core.errors import Mistake
from foodsched.core.tables import BaseInstance, BasePlan


@dataclass(frozen=True)
class Problem:
    """A problem's tables and rules.

    The heavier parts are found by name in its package and imported when needed: `generate`,
    `plot`, `readable`, `study`, `replan` and one module per method in `methods`.
    """

    name: str
    title: str
    objective: str
    """What is minimised, with its unit, as on an axis."""
    instance: type[BaseInstance]
    plan: type[BasePlan]
    input_rules: Sequence[Callable[[Any], Iterable[Mistake]]]
    """Checks across rows. A cell that was already refused reaches them as NaN."""
    check: Callable[[Any, Any], CheckResult]
    why_infeasible: Callable[[Any], str | None]
    """A simple, sound argument that there is no plan; tried before every method."""
    sizes: Callable[[Any], Mapping[str, float]]
    default_method: Callable[[Any], str]
    replans: bool = False

    @property
    def folder(self) -> Path:
        return Path(import_module(f"foodsched.{self.name}").__path__[0])

    def module(self, name: str) -> ModuleType:
        return import_module(f"foodsched.{self.name}.{name}")

    def method_names(self) -> list[str]:
        found = pkgutil.iter_modules([str(self.folder / "methods")])
        return [module.name.replace("_", "-") for module in found if module.name[0] != "_"]
