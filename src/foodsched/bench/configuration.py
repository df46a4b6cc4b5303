"""The YAML files that describe instance sets and experiments."""

from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

import yaml
from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from foodsched.bench.layout import Tier
from foodsched.core.errors import InputError
from foodsched.core.files.decoding import read_text

DEFAULT_MEMORY_LIMIT_MB = 4096
Model = TypeVar("Model", bound=BaseModel)
Seconds = Annotated[float, Field(gt=0, allow_inf_nan=False)]
Threads = Annotated[int, Field(ge=1, le=1024)]
Seeds = Annotated[list[Annotated[int, Field(ge=0, lt=2**31)]], Field(min_length=1)]


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class MethodChoice(Strict):
    method: str
    label: str | None = None
    options: dict[str, Any] = {}
    previous: str | None = None
    """For `replan`: the method that makes the plan before the disruption."""


Methods = list[
    Annotated[MethodChoice, BeforeValidator(lambda m: {"method": m} if isinstance(m, str) else m)]
]


class CaseGrid(Strict):
    name: str
    grid: dict[str, list[Any]] = {}
    tags: dict[str, Any] = {}


class SetFile(Strict):
    """A set's `set.yaml`. A folder of instance files needs none."""

    description: str = ""
    origin: Literal["synthetic", "published", "public", "own"] = "own"
    source: str = ""
    builder: str | None = None
    cases: list[CaseGrid] = []
    downloads: str | None = None
    # For a set that runs as a study of its own:
    methods: Methods | None = None
    time_limit_s: Seconds | None = None
    memory_limit_mb: Seconds = DEFAULT_MEMORY_LIMIT_MB
    threads: Threads = 1
    seeds: Seeds = [0]
    published: dict[str, float] = {}


class Block(Strict):
    """Instances times methods times seeds, under one set of limits."""

    experiment: str
    set: str
    where: dict[
        str, Annotated[list[Any], BeforeValidator(lambda v: v if isinstance(v, list) else [v])]
    ] = {}
    settings: dict[str, Any] = {}
    methods: Methods
    time_limit_s: Seconds
    memory_limit_mb: Seconds = DEFAULT_MEMORY_LIMIT_MB
    threads: Threads = 1
    seeds: Seeds = [0]
    keep_plans: bool = False
    runs_per_job: Annotated[int, Field(ge=1)] | None = None
    stop_at_limit: bool = False
    """A method that reaches a limit is not run on the later instances."""
    measure_reading: bool = False
    """Also time the readers on the instance, and the checker on the plan."""


class StudyFile(Strict):
    title: str
    tiers: dict[Tier, list[Block]]


class _Loader(yaml.SafeLoader):
    """Keeps keys as typed, so that an instance named 007 or NO is not read as 7 or false."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode) and key.value != "<<":
                key.tag = "tag:yaml.org,2002:str"
        return super().construct_mapping(node, deep)


def read_yaml(path: Path, model: type[Model]) -> Model:
    try:
        data = yaml.load(read_text(path), _Loader) or {}
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        place = f"{path}, line {mark.line + 1}" if mark else str(path)
        raise InputError(f"{place}: not valid YAML ({getattr(error, 'problem', error)})") from None
    if isinstance(data, dict):  # a key such as x-sizes only holds YAML anchors
        data = {key: value for key, value in data.items() if not str(key).startswith("x-")}
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise InputError(*(_explain(path, found) for found in error.errors())) from None


def _explain(path: Path, found: Any) -> str:
    steps = [f"item {step + 1}" if isinstance(step, int) else step for step in found["loc"]]
    cause = "unknown key" if found["type"] == "extra_forbidden" else found["msg"]
    return f"{path}: {', '.join(steps) or 'top level'}: {cause}"
