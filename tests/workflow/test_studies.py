import base64
import json
import os
import re
import shutil

import numpy as np
import pandas as pd
import pytest
import snakemake
import yaml
from project import artifacts, jobs_in
from rocrate.rocrate import ROCrate

from lesc import designs, oracle
from lesc.experiments.crowds.survey_answers import nearest_first

pytestmark = pytest.mark.xdist_group("built")

TITLE = "<script>alert(1)</script> {x} $1 $(false) 'é\""


def test_the_sub_rings_are_recovered_from_shuffled_pairs(rng):
    answers, order = (
        oracle.ask_same(np.zeros(50, int), designs.ring(50, 10, rng), 0, rng),
        rng.permutation(250),
    )
    assert (order[nearest_first(answers.subset(order))] // 50).tolist() == np.repeat(range(5), 50).tolist()


def unpacked(built, run, folder):
    shutil.unpack_archive(run / "results/lesc-run.crate.zip", folder)
    crate = ROCrate(folder)
    files = {entity.id for entity in crate.data_entities}
    made = {
        file.id
        for action in crate.get_by_type("CreateAction")
        if action.id != "#run"
        for file in action["result"]
    }
    assert made >= {*artifacts(folder), "results/report.html"}
    assert files >= {"Snakefile", "requirements.txt", "config.yaml", "src/lesc/oracle.py", *made}
    assert all(len(entity["sha256"]) == 64 for entity in crate.data_entities)
    assert all(entity["url"] for entity in crate.get_by_type("SoftwareApplication"))
    assert crate.mainEntity["programmingLanguage"]["name"] == "Snakemake"
    assert crate.mainEntity["programmingLanguage"]["version"] == snakemake.__version__
    assert [author["name"] for author in crate.root_dataset["author"]] == ["The lesc contributors"]
    values = [entity["value"] for entity in crate.get_by_type("PropertyValue")]
    assert "Algorithm 2 (AND queries)" in values
    records = json.loads((folder / "results/provenance.json").read_bytes())["artifacts"].values()
    assert crate.get("#run")["endTime"] == max(record["finished"] for record in records)
    assert crate.get("workflow/rules/audit.smk")["encodingFormat"] == "text/plain"
    there = ("--snakefile", folder / "Snakefile", "--directory", folder)
    assert jobs_in(built.run("all", "verify", *there)) == ["verify"]
    return files


def with_its_downloads(page):
    embedded = re.findall(rb"data:[\w/]+;base64,([\w+/=]+)", page)
    return re.sub(rb"base64,[\w+/=]+", b"", page) + b"".join(map(base64.b64decode, embedded))


def test_nothing_of_a_study_is_shared(built, tmp_path):
    run = tmp_path / "run"
    for name in ("results", "figures"):
        shutil.copytree(built.root / name, run / name)
    (run / "secret.csv").write_text("left,right,answer,worker\nsecret a,b,1,secret\nb,c,0,secret\n")
    study = dict(answers="secret.csv", query="and", title="A secret", where="worker=secret")
    (run / "truth.csv").write_text("item,label\nsecret a,1\nb,1\nc,0\n")
    contest = dict(methods=["own"], sets=["secret"], shares=[1], trials=1)
    changes = dict(studies=dict(secret=study | dict(truth="truth.csv")), contests=dict(secrets=contest))
    changes["methods"] = dict(own=dict(decoder="algorithm2"))
    for target in ("all", "archive"):
        built.run(target, "--directory", run, changes=changes)
    assert b"secret a" in (run / "results/studies/secret/report.html").read_bytes()
    assert b"secret" not in with_its_downloads((run / "results/report.html").read_bytes())
    for name in unpacked(built, run, tmp_path / "without"):
        if not name.startswith(("src/", "tools/")):  # These import the module `secrets`.
            assert b"secret" not in name.encode() + with_its_downloads(
                (tmp_path / "without" / name).read_bytes()
            )

    # `make reference` takes the checkout's own config.
    for name in ("results", "figures"):
        shutil.copytree(run / name, tmp_path / "without" / name, dirs_exist_ok=True)
    for name in ("secret.csv", "truth.csv"):
        shutil.copy(run / name, tmp_path / "without")
    config = tmp_path / "without/config.yaml"
    config.write_text(yaml.safe_dump(yaml.safe_load(config.read_text()) | changes))
    built.run("publish_reference", "--snakefile", config.with_name("Snakefile"), "--directory", config.parent)
    assert "secret" not in (config.parent / "reference/config.json").read_text()


def test_studies_in_the_pipeline(built, tmp_path, rng):
    run, private = tmp_path / "run", tmp_path / "home of a user"
    private.mkdir()
    for name in ("results", "figures", ".snakemake"):
        shutil.copytree(built.root / name, run / name)
    labels = np.arange(200) % 2
    ring = oracle.ask_and(labels, designs.ring(200, 10, rng), 2, 0, rng)
    answers = pd.DataFrame(
        dict(left=ring.left, right=ring.right, answer=ring.value ^ (rng.permutation(1000) < 105))
    )
    answers.assign(who=np.resize(["=a", "é"], 1000)).to_csv(
        private / "answers.csv", index=False, encoding="cp1252"
    )
    pd.DataFrame(dict(item=range(200), label=labels)).to_csv(run / "truth.csv", index=False)
    entry = dict(answers=str(private / "answers.csv"), query="and", simulated=True, encoding="cp1252")
    studies = {
        "movies": entry | dict(truth="truth.csv", paper_survey=True, title=TITLE),
        "no-truth": entry | {"columns": {"worker": "who"}, "skip": "maybe", "where": ["who!=x"], True: "yep"},
    }
    (run / "sorts.csv").write_text("card,Ann,note\na,1,x\nb,1,x\nc,2,x\n")
    (private / "more.csv").write_text("left,right,answer\nc,d,yes\n")
    studies["rounds"] = dict(answers=["sorts.csv", str(private / "more.csv")], query="same")
    studies["rounds"] |= dict(layout="item-per-row", ignore_columns="note")
    arguments, changes = ("--directory", run), {"studies": studies}

    built.run(*arguments, changes=changes)
    error = pd.read_csv(run / "results/studies/movies/error.csv").pivot(
        index="share", columns="method", values="error"
    )
    assert error.bp[1] < 0.06 < error.bp[0.2]
    rounds = pd.read_csv(run / "results/studies/rounds/summary.csv").iloc[0]
    assert (rounds["items"], "Passed over 'note'. more.csv: " in rounds["reading"]) == (4, True)
    assert error.bp[1] < error.algorithm2[1]
    assert pd.read_csv(run / "results/studies/no-truth/workers.csv").worker.tolist() == ["'=a", "é"]
    assert (
        "105 of 1000 'and' answers"
        in pd.read_csv(run / "results/claims.csv", index_col="id").evidence["survey-error-counts"]
    )
    provenance, report = (
        (run / "results" / name).read_text("utf-8") for name in ("provenance.json", "report.html")
    )
    assert (
        json.loads(provenance)["artifacts"]["figures/fig05_survey.pdf"]["inputs"][0]["path"]
        == "results/studies/movies/survey.csv"
    )
    page = (run / "results/studies/no-truth/report.html").read_text("utf-8")
    assert "no-truth (simulated answers)" in page
    assert "home of" not in provenance + report + page
    shared = with_its_downloads(report.encode())
    assert [
        mark for mark in (b"studies/movies", b"no-truth", b"alert(1)", b"answers.csv") if mark in shared
    ] == []
    built.run("verify", *arguments, changes=changes)

    # The archive leaves them out unless asked, and then passes `verify` elsewhere, with nothing to rebuild.
    assert "cannot be left out" in built.run("archive", *arguments, changes=changes, succeeds=False)
    built.run("archive", *arguments, changes=changes | {"archive": {"studies": True}})
    assert "results/studies/no-truth/workers.csv" in unpacked(built, run, tmp_path / "with")
    report = (tmp_path / "with/results/report.html").read_text("utf-8")
    assert "<script>" not in report
    assert "<h3>&lt;script&gt;alert(1)" in report

    # A replaced file counts as new even if its date is old.
    (run / "truth.csv").write_text("item,label\n0,0\n")
    os.utime(run / "truth.csv", (0, 0))
    planned = built.planned("studies", *arguments, changes=changes)
    assert planned == ["fig_study_movies", "study_decode_movies", "study_score_movies", "study_survey_movies"]
