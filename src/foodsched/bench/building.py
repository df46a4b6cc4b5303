"""Builds a set's instances."""

import pkgutil
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from foodsched import api
from foodsched.bench import layout
from foodsched.bench.downloads import fetch
from foodsched.bench.sets import Case, InstanceSet, find_set
from foodsched.core.errors import InputError
from foodsched.core.files import atomic
from foodsched.core.files.json_file import dumps
from foodsched.core.files.validation import build_instance
from foodsched.core.tables import BaseInstance

BEFORE = ".before"


class Disruption(NamedTuple):
    """For replanning: the instance that was planned for, and the one that came true."""

    before: BaseInstance
    after: BaseInstance


def build_case(
    instances: InstanceSet, case: Case, data: Path | None = None, may_download: bool = False
) -> BaseInstance | Disruption:
    built: BaseInstance | Disruption
    if case.public:
        built = api.read(fetch(case.public, data, may_download))
    elif case.file:
        built = api.read(case.file)
    elif instances.spec.builder:
        built = pkgutil.resolve_name(instances.spec.builder)(instances.folder, **case.params)
    else:
        options = dict(case.params)
        built = api.generate(instances.problem, options.pop("instance_seed", 0), options)
    return built


def write_instances(
    instances: InstanceSet, out: Path, data: Path | None, may_download: bool
) -> None:
    for case in instances.cases:
        built = build_case(instances, case, data, may_download)
        named = {case.name: built}
        if isinstance(built, Disruption):
            named = {case.name: built.after, case.name + BEFORE: built.before}
        for name, instance in named.items():
            assert isinstance(instance, BaseInstance)
            path = out / layout.instance_file(instances.id, name)
            atomic.write_if_changed(path, dumps(instance.tables()) + "\n")


def rebuild_instance(
    set_id: str, name: str, settings: Mapping[str, Any], data: Path | None = None
) -> BaseInstance:
    """An instance of a set in `instances/`, made afresh from its sources. Downloads nothing."""
    instances = find_set(set_id)
    case = next((case for case in instances.cases if case.name == name), None)
    if case is None:
        raise InputError(f"the set {set_id} has no instance {name!r}")
    built = build_case(instances, case, data)
    instance = built.after if isinstance(built, Disruption) else built
    return build_instance(instance.tables(), name, settings)
