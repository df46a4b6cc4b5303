"""Writes docs/reference/ from the code, its docstrings and the descriptions of the sets."""

import ast
import datetime
import inspect
import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

import typer.main
from pydantic.fields import FieldInfo

import foodsched
from foodsched.bench.configuration import Block, StudyFile
from foodsched.cli.app import app
from foodsched.core.tables import Row
from foodsched.io.columns import Column, columns_of
from foodsched.problems import PAPER_ORDER
from foodsched.registry import backtest_names, get_problem, load_method, method_names
from foodsched.runtime.budget import Budget
from foodsched.sets.catalogue import read_set_file
from foodsched.sets.description import CaseGrid, MethodChoice, SetFile

ROOT = Path(__file__).resolve().parents[1]
FOLDER = ROOT / "docs" / "reference"
MADE = "This page is written from the code by `scripts/reference.py`."
CODE = re.compile(r"(```.*?```|`[^`]*`)", re.DOTALL)
KINDS = {str: "text", int: "whole number", float: "number", bool: "yes or no"}
KINDS |= {datetime.date: "date", datetime.datetime: "date, or date and time"}
YAML_PARTS: dict[str, Any] = {
    "A study": StudyFile,
    "A block": Block,
    "A method": MethodChoice,
    "A set": SetFile,
    "A case": CaseGrid,
}
TEXT_FORMATS = {
    "Job shop files": "catering.formats.job_shop",
    "Flexible job shops": "catering.formats.fjs",
    "Classic job shops": "catering.formats.or_library",
    "Lot sizing files": "lotsizing.formats.tables",
    "Real lot sizing plants": "lotsizing.formats.araujo",
    "Pigment sequencing": "lotsizing.formats.psp",
    "Single lines": "lotsizing.formats.james",
}


def pages() -> dict[str, str]:
    parts = {"commands.md": _commands(), "api.md": _api(), "tables.md": _tables()}
    parts |= {"methods.md": _methods(), "files.md": _files(), "sets.md": _sets()}
    return {name: _as_text("\n\n".join(filter(None, part))) + "\n" for name, part in parts.items()}


def _as_text(markdown: str) -> str:
    """Outside code, a browser would take `<tier>` for a tag."""
    parts = CODE.split(markdown)
    return "".join(part if part.startswith("`") else part.replace("<", "&lt;") for part in parts)


def _commands() -> Iterator[str]:
    yield from ("# Every command and option", MADE)
    group: Any = typer.main.get_command(app)
    for name, command in group.commands.items():
        arguments = [p for p in command.params if p.param_type_name == "argument"]
        yield f"## `foodsched {' '.join([name, *(p.metavar for p in arguments)])}`"
        yield inspect.cleandoc(command.help)
        rows = [(_flag(p), p.help or "", _default(p)) for p in command.params]
        yield _table(("Argument or option", "Meaning", "Default"), rows)


def _flag(parameter: Any) -> str:
    flag = parameter.opts[0] if parameter.param_type_name == "option" else ""
    return f"`{f'{flag} {parameter.metavar or str()}'.strip()}`"


def _default(parameter: Any) -> str:
    if parameter.required:
        return "required"
    return "" if parameter.default is None or parameter.default is False else str(parameter.default)


def _api() -> Iterator[str]:
    yield from ("# The Python API", f"{MADE} Each name is an attribute of `foodsched`.")
    members = {name: getattr(foodsched, name) for name in foodsched.__all__}
    for name in sorted(members, key=lambda name: (inspect.isclass(members[name]), name)):
        yield f"## `{name}`"
        if not inspect.isclass(members[name]):
            yield f"```python\n{_signature(name, members[name])}\n```"
        yield inspect.cleandoc(members[name].__doc__ or "")
        if inspect.isclass(members[name]):
            yield _fields(members[name])
            yield _table(("Member", "Meaning"), _members(members[name]))
    yield from ("## `Budget`", "The class of `run.budget`, which `foodsched.plugins` holds.")
    yield from (inspect.getdoc(Budget) or "", _table(("Member", "Meaning"), _members(Budget)))
    for module in map(import_module, ("foodsched.plugins", "foodsched.plugins.studies")):
        yield from (f"## The module `{module.__name__}`", module.__doc__ or "")
        rows = [(f"`{name}`", _summary(module, name)) for name in module.__all__]
        yield _table(("Name", "Meaning"), rows)


def _summary(module: Any, name: str) -> str:
    """The first paragraph on a name, in the module from which it is imported."""
    for node in ast.parse(inspect.getsource(module)).body:
        if isinstance(node, ast.ImportFrom) and name in (alias.name for alias in node.names):
            home = ast.parse(inspect.getsource(import_module(node.module or "")))
            return _docstrings(home).get(name, "").partition("\n\n")[0]
    return ""


def _docstrings(parent: Any) -> dict[str, str]:
    """Of the source of a module, a class or `__init__`. Python keeps none for assignments."""
    kinds = (ast.ClassDef, ast.FunctionDef)
    found = {x.name: ast.get_docstring(x) or "" for x in parent.body if isinstance(x, kinds)}
    for pair in pairwise(parent.body):
        match pair:
            case (
                ast.Assign(targets=[ast.Name(name) | ast.Attribute(attr=name)])
                | ast.AnnAssign(target=ast.Name(name) | ast.Attribute(attr=name)),
                ast.Expr(ast.Constant(str(text))),
            ):
                found[name] = inspect.cleandoc(text)
    return found


def _source(definition: Any) -> Any:
    return ast.parse(textwrap.dedent(inspect.getsource(definition))).body[0]


def _signature(name: str, function: Any) -> str:
    """As its source has it, with the short names of types."""
    source = inspect.getsource(function)
    return source[source.index(f"def {name}(") :].partition(':\n    """')[0]


def _fields(kind: type) -> str:
    """With their meanings, unless the class leaves those to a page of the manual."""
    meanings = _docstrings(_source(kind))
    rows = []
    for name, annotation in inspect.get_annotations(kind).items():
        shown = re.sub(r"\b(\w+\.)+", "", inspect.formatannotation(annotation))
        rows.append((f"`{name}`", f"`{shown}`", meanings.get(name, "")))
    columns = 3 if all(meaning for *_, meaning in rows) else 2
    return _table(("Field", "Type", "Meaning")[:columns], [row[:columns] for row in rows])


def _members(kind: type) -> Iterator[tuple[str, str]]:
    for node in _source(kind).body:
        if isinstance(node, ast.FunctionDef) and node.name == "__init__":
            yield from ((f"`{name}`", meaning) for name, meaning in _docstrings(node).items())
    for name, member in vars(kind).items():
        if not name.startswith("_") and (
            inspect.isfunction(member) or isinstance(member, property)
        ):
            words = list(inspect.signature(member).parameters)[1:] if callable(member) else None
            call = name if words is None else f"{name}({', '.join(words)})"
            yield f"`{call}`", inspect.getdoc(member) or ""


def _tables() -> Iterator[str]:
    yield from ("# Every table and column", f"{MADE} Each problem's page gives its rules.")
    yield "With the setting `start`, a column that says so also takes [dates](../formats.md)."
    for problem in map(get_problem, PAPER_ORDER):
        yield f"## {problem.title}"
        settings: Any = problem.instance.model_fields["settings"].annotation
        yield from ("### `settings`", _columns(settings, "Key"))
        for tables, what in ((problem.instance, ""), (problem.plan, " (of a plan)")):
            for name, row in tables.row_types().items():
                is_optional = not tables.model_fields[name].is_required()
                yield f"### `{name.rstrip('_')}`{what}{' (optional)' * is_optional}"
                yield from (inspect.cleandoc(row.__doc__ or ""), _columns(row, "Column"))


def _columns(row: type[Row], first: str) -> str:
    rows = [
        (
            f"`{c.name}`",
            _kind(c) + ", or a date" * bool(c.dated),
            c.unit,
            "no" if c.may_be_blank else "yes",
            _default_of(row.model_fields[c.field]),
            c.note,
        )
        for c in columns_of(row).values()
    ]
    return _table((first, "Holds", "Unit", "Needed", "Default", "Meaning"), rows)


def _kind(column: Column) -> str:
    if column.choices:
        return " or ".join(f"`{choice}`" for choice in column.choices)
    return f"a name from `{column.ref.table}`" if column.ref else KINDS[column.kind]


def _methods() -> Iterator[str]:
    yield from ("# Every method and its options", f"{MADE} `--option KEY=VALUE` sets an option.")
    for problem in map(get_problem, (*PAPER_ORDER, *backtest_names())):
        yield f"## {problem.title}"
        for name in [*method_names(problem), *["replan"] * bool(problem.replans)]:
            method = load_method(problem, name)
            yield from (f"### `{name}`", inspect.getdoc(method.module) or "")
            yield _options(method.options)
        yield from ("### The generator", _options(problem.module("generators").Options))


def _options(model: Any) -> str:
    rows = [
        (f"`{name}`", _choices(field.annotation), _default_of(field), field.description or "")
        for name, field in model.model_fields.items()
    ]
    table = _table(("Option", "Choices", "Default", "Meaning"), rows)
    return f"{inspect.cleandoc(model.__doc__ or '')}\n\n{table}".strip() if rows else ""


def _choices(annotation: Any) -> str:
    if get_origin(annotation) is Literal:
        return ", ".join(f"`{choice}`" for choice in get_args(annotation))
    return ", ".join(filter(None, map(_choices, get_args(annotation))))


def _default_of(field: FieldInfo) -> str:
    return "" if field.is_required() or field.default in (None, [], {}) else str(field.default)


def _files() -> Iterator[str]:
    yield from ("# Studies, sets and others' files", MADE, "## The keys of the YAML files")
    for title, model in YAML_PARTS.items():
        meanings = _docstrings(_source(model))
        rows = [
            (f"`{key}`", "required" if field.is_required() else _default_of(field), meanings[key])
            for key, field in model.model_fields.items()
        ]
        yield from (f"### {title}", model.__doc__, _table(("Key", "Default", "Meaning"), rows))
    yield "## Text formats"
    yield "Every command reads these files, and knows them by their content and not by their name."
    for title, module in TEXT_FORMATS.items():
        yield from (f"### {title}", import_module(f"foodsched.problems.{module}").__doc__ or "")


def _sets() -> Iterator[str]:
    yield from ("# Every instance set", f"{MADE} Each set is a folder under `instances/`.")
    for problem in map(get_problem, (*PAPER_ORDER, *backtest_names())):
        rows = []
        for file in sorted((ROOT / "instances" / problem.name).glob("*/set.yaml")):
            found = read_set_file(file.parent)
            origin = found.origin + ", held out" * found.held_out
            rows.append((f"`{file.parent.name}`", origin, found.description, found.source))
        yield from (f"## {problem.title}", _table(("Set", "Origin", "Instances", "Source"), rows))


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [list(map(_cell, row)) for row in rows]
    ruled = [header, ["---"] * len(header), *lines] if lines else []
    return "\n".join(f"| {' | '.join(line)} |" for line in ruled)


def _cell(text: str) -> str:
    """A bar would end the cell, and within code MkDocs shows the backslash that escapes it."""
    text = CODE.sub(lambda code: re.sub(r" ?\| ?", "` or `", code[0]), " ".join(text.split()))
    return text.replace("|", "\\|")


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for file, text in pages().items():
        (FOLDER / file).write_text(text, encoding="utf-8")
