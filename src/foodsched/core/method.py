"""Finding a method: one of the problem's own, or a function in a user's file."""

import hashlib
import importlib.util
import inspect
import sys
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Any

from foodsched.core.errors import InputError, did_you_mean
from foodsched.core.problem import Problem
from foodsched.core.tables import BaseInstance, BaseOptions

REPLAN = "replan"


@dataclass(frozen=True)
class Method:
    """A `solve(instance, run)` function, and what its module declares beside it."""

    name: str
    solve: Callable[[Any, Any], Any]
    module: ModuleType

    @property
    def options(self) -> type[BaseOptions]:
        return getattr(self.module, "Options", BaseOptions)

    def refusal(self, instance: BaseInstance) -> str | None:
        """Why the method does not apply to this instance, or None if it does."""
        meant_for = getattr(self.module, "PROBLEM", None)
        if isinstance(meant_for, str) and meant_for != instance.settings.problem:
            return f"it solves {meant_for}, not {instance.settings.problem}"
        return self.module.refusal(instance) if hasattr(self.module, "refusal") else None

    def warm_up(self, instance: BaseInstance | None = None) -> None:
        """Compile or load what the method needs, before its clock starts.

        A `warm_up` with a parameter gets the instance, or None to prepare for every instance.
        """
        if warm_up := getattr(self.module, "warm_up", None):
            warm_up(*[instance][: len(inspect.signature(warm_up).parameters)])


def split_file_method(name: str) -> tuple[Path, str] | None:
    """The file and function in `my_file.py:solve` or `my_file.py`; None for a built-in name."""
    if name.endswith(".py"):
        return Path(name), "solve"
    file, _, function = name.rpartition(":")
    return (Path(file), function) if file.endswith(".py") else None


def display_name(name: str) -> str:
    """The name under which results are stored: a user's file without its folder."""
    in_file = split_file_method(name)
    return f"{in_file[0].name}:{in_file[1]}" if in_file else name


def source_file(problem: Problem, name: str) -> Path:
    """Where a method is written, found without importing it."""
    if in_file := split_file_method(name):
        if not in_file[0].is_file():
            raise InputError(f"{in_file[0]}: no such method file")
        return in_file[0]
    if name == REPLAN and problem.replans:
        return problem.folder / "replan.py"
    if name not in problem.method_names():
        choices = did_you_mean(name, problem.method_names())
        raise InputError(f"{problem.name} has no method {name!r}{choices}, or FILE.py:FUNCTION")
    return problem.folder / "methods" / f"{name.replace('-', '_')}.py"


def load_method(problem: Problem, name: str) -> Method:
    file = source_file(problem, name)
    if in_file := split_file_method(name):
        module = _import_file(file)
        if not callable(function := getattr(module, in_file[1], None)):
            raise InputError(f"{file}: has no function {in_file[1]!r}")
        return Method(display_name(name), function, module)
    module = problem.module(REPLAN if name == REPLAN else f"methods.{file.stem}")
    return Method(name, module.solve, module)


def _import_file(file: Path) -> ModuleType:
    file = file.resolve()
    name = "foodsched_method_" + hashlib.sha256(bytes(file) + file.read_bytes()).hexdigest()[:12]
    if name in sys.modules:
        return sys.modules[name]
    spec = importlib.util.spec_from_file_location(name, file)
    assert spec is not None
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    if str(file.parent) not in sys.path:
        sys.path.append(str(file.parent))  # so that it can import its neighbours
    try:
        # From source, since a bytecode cache misses an edit made within the same second.
        exec(compile(file.read_bytes(), file, "exec"), module.__dict__)
    except Exception as error:
        del sys.modules[name]
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(file)]
        line = lines[-1] if lines else getattr(error, "lineno", "?")
        raise InputError(f"{file.name}, line {line}: {type(error).__name__}: {error}") from None
    return module
