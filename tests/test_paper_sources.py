"""Slips in the paper's Typst sources that compile without a word."""

import json
import re

from tests.support import ROOT

# Typst takes such a semicolon for the end of the expression, and prints none.
SWALLOWED_SEMICOLON = re.compile(r"#[\w.-]+(\([^()]*\))?;")


def test_a_semicolon_after_a_value_is_escaped():
    sources = sorted((ROOT / "paper").rglob("*.typ"))
    assert sources
    for source in sources:
        assert not SWALLOWED_SEMICOLON.search(source.read_text(encoding="utf-8")), source.name


def test_every_reference_is_cited():
    text = "".join(file.read_text("utf-8") for file in (ROOT / "paper").rglob("*.typ"))
    keys = re.findall(r"@\w+\{(\w+),", (ROOT / "paper/references.bib").read_text("utf-8"))
    assert [key for key in keys if not re.search(rf"[@<]{key}\b", text)] == ["foodsched"]


def test_every_exhibit_that_the_paper_asks_for_is_in_the_committed_results():
    """A tier may lack one, so the paper would leave a misspelt name out without a word."""
    kinds = {"tab": "tables", "see": "tables", "fig": "figures", "see-fig": "figures"}
    for source in (ROOT / "paper").glob("*/*.typ"):
        index = json.loads(
            (ROOT / "results/full" / source.stem / "exhibits.json").read_text("utf-8")
        )
        calls = re.findall(r'#(tab|fig|see|see-fig|effect)\("(.+?)"', source.read_text("utf-8"))
        names = {one["name"] for kind in set(kinds.values()) for one in index[kind]}
        asked = set(re.findall(r'known\("(.+?)"', source.read_text("utf-8")))
        assert asked - names - set(index["facts"]) <= {"public-at-odds"}, source
        for call, name in calls:
            if call == "effect":
                assert f"effect-{name}" in index["facts"], source
            else:
                assert name in [exhibit["name"] for exhibit in index[kinds[call]]], source
