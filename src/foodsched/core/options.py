"""Options of methods and generators, from text or from Python."""

from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from foodsched.core.errors import InputError, did_you_mean

Model = TypeVar("Model", bound=BaseModel)


def parse_options(model: type[Model], given: Mapping[str, Any] | None, owner: str) -> Model:
    """Validate options; `owner` names what takes them, for the messages."""
    try:
        return model.model_validate(dict(given or {}))
    except ValidationError as error:
        raise InputError(*(_explain(model, owner, found) for found in error.errors())) from None


def _explain(model: type[BaseModel], owner: str, found: Any) -> str:
    key = ".".join(map(str, found["loc"]))
    if found["type"] == "extra_forbidden":
        choices = did_you_mean(key, model.model_fields) or "; it has no such option"
        return f"{owner}: unknown option {key!r}{choices}"
    cause = found["msg"].removeprefix("Value error, ")
    return f"{owner}: option {key}={found['input']}: {cause}" if key else f"{owner}: {cause}"
