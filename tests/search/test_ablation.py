"""A default method stays right without any one of its parts, and every part can be left out."""

import re
from typing import get_args

import pytest
import yaml

import foodsched
from foodsched.core.errors import InputError
from foodsched.registry import get_problem, load_method
from tests.support import ROOT

METHODS = [
    ("icecream", "dp"),
    ("icecream", "search"),
    ("lotsizing", "hybrid"),
    ("yogurt", "hybrid"),
    ("catering", "hybrid"),
]
OPTIONS = {"catering": {"jobs": 6, "contested": True}, "lotsizing": {"tight": True}}


def parts_of(problem, method):
    return get_args(load_method(get_problem(problem), method).module.Part)


@pytest.mark.parametrize(("problem", "method"), METHODS)
def test_no_bound_exceeds_a_plan_whatever_is_left_out(problem, method):
    instance = foodsched.generate(problem, options=OPTIONS.get(problem))
    instance = foodsched.read(instance, settings={"order": "free"} if method == "search" else {})
    records = [
        foodsched.solve(instance, method, time_limit_s=0.5, options={"without": part})
        for part in (None, *parts_of(problem, method))
    ]
    assert all(record.status in ("optimal", "feasible") for record in records)
    highest = max(record.bound or 0 for record in records)
    assert highest <= min(record.objective for record in records) * (1 + 1e-6)


@pytest.mark.parametrize(("problem", "method"), METHODS)
def test_each_part_has_a_switch_an_experiment_and_a_line_in_the_manual(problem, method):
    sources = (ROOT / "src" / "foodsched" / "problems" / problem).rglob("*.py")
    switches = {
        n for file in sources for n in re.findall(r'uses\(.*?, "(\w+)"\)', file.read_text())
    }
    study = yaml.safe_load((ROOT / "workflow" / "experiments" / "ablation.yaml").read_text())
    blocks = [block for block in study["tiers"]["full"] if block["set"].startswith(problem)]
    tried = {choice["options"]["without"] for block in blocks for choice in block["methods"][1:]}
    manual = set(re.findall(r"`(\w+)`", (ROOT / "docs" / "ablations.md").read_text()))
    assert set(parts_of(problem, method)) <= switches & tried & manual


def test_without_dominance_the_beam_must_grow_wider():
    instance = foodsched.generate("icecream", seed=1, options={"batches": 100})
    whole, without = (
        foodsched.solve(instance, time_limit_s=1, options={"without": part})
        for part in (None, "dominance")
    )
    assert whole.notes["beam_width"] < without.notes["beam_width"]


def test_an_unknown_part_is_refused_with_the_choices():
    with pytest.raises(InputError, match=r"without=beam.*dominance"):
        foodsched.solve(foodsched.generate("icecream"), options={"without": "beam"})
