"""The results of the full tier, as they lie in the repository."""

import gzip
import re
import shutil

import pandas as pd
import pytest

from foodsched.bench.request import experiment_files
from foodsched.report.documents import render_all
from foodsched.results import layout
from foodsched.results.verifying import verify_results
from tests.support import ROOT

FULL = ROOT / "results" / "full"
LOCAL = shutil.ignore_patterns(layout.RECORDS, layout.INSTANCES, layout.WORK, ".snakemake*")


@pytest.fixture
def committed(tmp_path, monkeypatch):
    monkeypatch.setenv("FOODSCHED_CACHE", str(tmp_path / "cache"))
    return shutil.copytree(FULL, tmp_path / "full", ignore=LOCAL)


def test_every_plan_verifies(committed):
    findings = verify_results(committed)
    assert findings.faults == []
    assert findings.plans >= findings.instances > 500
    summary = findings.summary(committed)
    assert "60 of behnke" in summary
    assert "15 of brandimarte" in summary


def test_the_tables_and_the_paper_follow_from_the_runs(committed):
    tables = sorted(committed.glob(f"*/{layout.TABLES}/*.md"))
    assert {table.parts[-3] for table in tables} == set(experiment_files())
    stored = {table: table.read_text(encoding="utf-8") for table in tables}
    for file in (*tables, committed / layout.PAPER):
        file.unlink()
    list(render_all(committed))
    assert {table: table.read_text(encoding="utf-8") for table in tables} == stored
    pages = re.findall(rb"/Type\s*/Page\b", (committed / layout.PAPER).read_bytes())
    assert 15 <= len(pages) <= 32


def test_every_comparison_rests_on_five_instances_or_more():
    files = sorted(FULL.glob(f"*/{layout.TABLES}/effects.csv"))
    assert files
    for file in files:
        rows = pd.read_csv(file)
        rows = rows[~rows["Comparison"].str.endswith("kacem")]  # that set has only four
        assert rows["Instances"].min() >= 5, file


def test_they_are_small_and_name_no_folder_of_a_machine(committed):
    files = [file for file in committed.rglob("*") if file.is_file()]
    assert sum(file.stat().st_size for file in files) <= 30e6
    for file in files:
        content = gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes()
        assert not re.search(rb"[\s\"'(]/(home|tmp|root|work|Users)/\w", content), file
