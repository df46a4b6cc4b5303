"""The results of the full tier, as they lie in the repository."""

import contextlib
import fcntl
import gzip
import io
import json
import re
import shutil
from collections import Counter

import pandas as pd
import pytest

import foodsched
from foodsched.bench.request import experiment_files
from foodsched.problems import PAPER_ORDER
from foodsched.report.documents import render_all
from foodsched.report.paper import write_paper
from foodsched.report.rendering import runs_behind
from foodsched.results import layout
from foodsched.results.verifying import verify_results
from foodsched.sets.catalogue import find_set
from tests.support import ROOT

FULL = ROOT / "results" / "full"
LOCAL = shutil.ignore_patterns(layout.RECORDS, layout.INSTANCES, layout.WORK, ".snakemake*")


@pytest.fixture
def committed(tmp_path):
    return shutil.copytree(FULL, tmp_path / "full", ignore=LOCAL)


@pytest.fixture(scope="module")
def rendered(tmp_path_factory, worker_id):
    """A copy in which all that follows from the runs has been made again, once for all workers."""
    base = tmp_path_factory.getbasetemp()
    folder = (base if worker_id == "master" else base.parent) / "rendered"
    with folder.with_suffix(".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not folder.exists():
            render_copy(tmp_path_factory.mktemp("rendering") / "full").parent.rename(folder)
    return folder / "full"


def render_copy(copy):
    shutil.copytree(FULL, copy, ignore=LOCAL)
    for file in (*copy.glob(f"*/{layout.TABLES}/*"), *copy.glob("*.pdf")):
        file.unlink()
    with contextlib.redirect_stderr(io.StringIO()) as said:
        list(render_all(copy))
    assert "older best known values" not in said.getvalue()
    return copy


def index(tier, study):
    return json.loads((tier / study / layout.EXHIBITS).read_text("utf-8"))


def test_every_plan_verifies_but_those_that_need_a_download(committed, recwarn):
    findings = verify_results(committed)
    assert [str(w.message) for w in recwarn if w.category is foodsched.InputWarning] == []
    assert findings.faults == []
    runs = foodsched.load_results(FULL)
    sets = map(find_set, (runs["problem"] + "/" + runs["set"]).unique())
    public = {f"{one.name}/{case.name}" for one in sets for case in one.cases if case.downloads}
    names = runs["set"] + "/" + runs["instance"]
    assert set(findings.not_checked) == public & set(names)
    assert findings.plans >= runs.loc[~names.isin(public), "plan_file"].nunique()


def test_the_committed_tables_follow_from_the_runs(rendered):
    made, stored = (
        {f.relative_to(tier): f.read_text("utf-8") for f in tier.glob(f"*/{layout.TABLES}/*.md")}
        for tier in (rendered, FULL)
    )
    assert {file.parts[0] for file in made} == set(experiment_files())
    assert [file for file in made | stored if made.get(file) != stored.get(file)] == []
    assert (rendered / layout.SUPPLEMENT).is_file()
    assert 0 < len(re.findall(rb"/Type ?/Page\b", (rendered / layout.PAPER).read_bytes())) <= 16


def test_a_finding_that_the_results_no_longer_bear_out_stops_the_paper(tmp_path):
    study = shutil.copytree(FULL / "icecream", tmp_path / "icecream", ignore=LOCAL)
    found = index(tmp_path, "icecream")
    found["facts"]["agreeing"] = "75"
    (study / layout.EXHIBITS).write_text(json.dumps(found))
    with pytest.raises(foodsched.InputError, match="the finding that nearly all published ice"):
        write_paper(tmp_path)
    assert not list(tmp_path.glob("*.pdf"))

    config = json.loads((study / layout.CONFIG).read_text("utf-8"))
    (study / layout.CONFIG).write_text(json.dumps(config | {"altered": True}))
    assert all(file.is_file() for file in write_paper(tmp_path))


@pytest.mark.parametrize("study", ["baking", "yogurt"])
def test_the_paper_leaves_out_what_a_short_run_of_one_study_lacks(rendered, tmp_path, study):
    folder = shutil.copytree(rendered / study, tmp_path / study)
    found = index(tmp_path, study) | {"tier": "quick"}
    for table in found["tables"]:
        table["rows"] = table["rows"][:1]
    (folder / layout.EXHIBITS).write_text(json.dumps(found))
    assert all(file.is_file() for file in write_paper(tmp_path))


def test_the_paper_finds_all_that_it_asks_for_and_reads_every_fact(rendered):
    """A tier may lack an exhibit, so the paper would leave a misspelt name out without a word."""
    files = (*ROOT.glob("paper/*.typ"), *ROOT.glob("paper/article/*.typ"))
    shared = "".join(file.read_text("utf-8") for file in files)
    for study in (file.parent.name for file in rendered.glob(f"*/{layout.EXHIBITS}")):
        text = "".join(file.read_text("utf-8") for file in ROOT.glob(f"paper/*/{study}.typ"))
        found = index(rendered, study)
        rows = {table["name"]: table["rows"] for table in found["tables"]}
        names = {*rows, *found["facts"], *(figure["name"] for figure in found["figures"])}
        names |= {row[0] for row in rows.get("effects", ())}
        asked = re.findall(
            r'\b(?:tab|fig|see|see-fig|effect|size|change|clearly|known)\("([^"]+)"[,)]', text
        )
        assert set(asked) - names <= {"public-at-odds"}, study
        for arguments in re.findall(r"\brow\((\".+?\")\)", text):
            table, *cells = json.loads(f"[{arguments}]")
            assert any({*cells} <= {*row} for row in rows[table]), arguments
        unread = {name for name in found["facts"] if f'"{name}"' not in text + shared}
        assert unread <= {"runs", "instances"}, study  # the report's page reads these two


def test_the_findings_of_the_readme_are_those_of_the_results(rendered):
    def table(study, name, **options):
        return pd.read_csv(rendered / study / layout.TABLES / f"{name}.csv", **options)

    verdicts = Counter(v["outcome"] for s in PAPER_ORDER for v in index(rendered, s)["verdicts"])
    large = table("baking", "against-published").query("bakery == 'bk50' and work == 60")
    day, ovens = large[large["deadline"].isna()].iloc[0], large.query("deadline == 934").iloc[0]
    real, costs = index(rendered, "lotsizing_public")["facts"], table("lotsizing_public", "araujo")
    waste = table("backtest", "scenarios-against-buffer", index_col="Shelf life")
    short, long = (waste.loc[life, "Waste (%), scenarios"] for life in "25")
    saving = -table("yogurt", "effects", index_col=0)["Change (%)"]
    gaps = table("held_out", "held-out", index_col="Set")["Mean gap (%)"]
    expected = [
        f"Of {verdicts.total()} tables and figures in four papers, "
        f"{verdicts['reproduced'] + verdicts['reproduced in part']} are reproduced",
        f"{verdicts['trend holds']} trends hold and {verdicts['trend differs']} differ",
        f"cannot decide the other {verdicts['not decided']}.",
        f"after {day['mean']:.0f} minutes, where the best published plan takes "
        f"{day['published']:.0f}.",
        f"idle for {ovens['mean']:.0f} minutes, where the published plan has "
        f"{ovens['published']:,.0f}.",
        f"published cost of all {(costs['Ours'] < costs['Published best']).sum()} instances",
        f"The median saving is {real['araujo-median-saving']}%.",
        f"meet only {index(rendered, 'backtest')['facts']['forecast-fills']}% of it",
        f"wastes {short.min():.0f} to {short.max():.0f}% of the food",
        f"under {int(long.max()) + 1}% with five",
        f"saves {saving['optimised against rule-expert (no repairs), plant A']:.0f}% on a rule",
        f"saves only {saving['optimised against rule-expert, plant A']:.2f}% once",
        f"rises by at most {index(rendered, 'held_out')['facts']['largest-rise']} points",
        f"it is {gaps['lotsizing/araujo_random']:.0f}%, where the real instances keep "
        f"{gaps['lotsizing/araujo']:.0f}%.",
    ]
    readme = " ".join((ROOT / "README.md").read_text("utf-8").split())
    assert [words for words in expected if words not in readme] == []


def test_every_comparison_rests_on_five_instances_or_on_a_whole_set(rendered):
    sizes = foodsched.load_results(FULL).groupby("set")["instance"].nunique()
    for file in rendered.glob(f"*/{layout.TABLES}/effects.csv"):
        for words, count in pd.read_csv(file, index_col=0)["Instances"].items():
            assert count >= min(5, sizes.get(words.rpartition(", ")[2], 5)), words


def test_an_exhibit_names_the_runs_behind_it():
    study = FULL / "icecream"
    plain = foodsched.load_results(study).query("experiment == 'published' and variant == 'plain'")
    assert runs_behind(FULL, "table1-makespan") == {study: plain["run"].tolist()}
    for name, cause in (("gap", "icecream/gap"), ("icecream/table1", "no table or figure")):
        with pytest.raises(foodsched.InputError, match=cause):
            runs_behind(FULL, name)


def test_they_are_small_and_name_no_folder_of_a_machine(committed):
    files = [file for file in committed.rglob("*") if file.is_file()]
    assert sum(file.stat().st_size for file in files) <= 30e6
    for file in files:
        content = gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes()
        assert not re.search(rb"[\s\"'(]/(home|tmp|root|work|Users)/\w", content), file
