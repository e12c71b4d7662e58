"""What commit 8b5473d released still works."""

import gzip
import importlib
import json
import re
import shutil
from pathlib import Path

import pandas as pd
import pytest
import yaml
from project import ROOT, follow, leaves

import lesc as api
from lesc.audit import catalogue, provenance
from lesc.audit.claims.judging import CLAIMS
from lesc.config import loading

THEN = Path(__file__).with_name("8b5473d")
SURFACE = yaml.safe_load((THEN / "surface.yaml").read_text())
MODULES = {
    "": "answers designs oracle scoring",
    "decoders.": "algorithm1 algorithm2 and_bp block_model count_rule majority spectral syndrome_bp",
    "bounds.": "algorithm1_error algorithm2_error and_designs and_distortion binomial converses "
    "density_evolution distortion doubling groups information ldpc ldpc_threshold miller_burshtein "
    "needed_degree parity search silent_columns",
}


def test_its_tutorial(lesc):
    shutil.copytree(THEN / "examples", "examples")
    follow(THEN / "tutorial.md", lesc, is_released=True)
    assert list(pd.read_csv("labels.csv")) == ["item", "label", "confidence"]
    assert list(pd.read_csv("workers.csv")) == ["worker", "answers", "reliability"]


def test_its_functions():
    plan = api.plan(items=200, prior=[0.5, 0.5], noise=0.1, target_error=0.04)
    assert {"query", "method", "reachable", "questions", "degree", "anchors", "error", "basis"} <= set(plan)
    sheet = api.design(items=["a", "b", "c"], query="same", degree=None, seed=1, anchors=1)
    assert list(sheet) == ["left", "right", "answer"]
    answers, truth = (pd.read_csv(THEN / f"examples/simulated-{name}.csv") for name in ("answers", "truth"))
    told = dict(method="bp", prior=None, noise=None, labels=["other", "action"], truth=truth)
    found = api.decode(answers=answers, query="and", clusters=2, **told)
    assert isinstance(found, api.Decoded)
    assert (found.accuracy, found.converged, found.unanswered, found.warnings) == (0.99, True, 0, [])
    assert (round(found.noise, 3), found.prior["action"]) == (0.09, pytest.approx(0.452, abs=0.01))
    assert (len(found.labels), len(found.workers)) == (200, 5)
    with pytest.raises(ValueError, match="answers, row 0") as caught:
        api.decode(answers.assign(answer="perhaps"), "same")
    assert caught.type is api.InputError


@pytest.mark.parametrize(
    ("name", "flags"),
    [("and", "and --degree 3"), ("same", "same --degree 3"), ("anchors", "same --anchors 2")],
)
def test_its_question_sheets(lesc, name, flags):
    Path("items").write_text("item\n" + "".join(f"film {number}\n" for number in range(1, 13)))
    sheet = lesc("design", "items", "--seed", 5, "--query", *flags.split()).out
    assert sheet == (THEN / f"questions-{name}.csv").read_text()


def test_its_plan_as_json(lesc):
    flags = ["--items", 200, "--prior", "0.5,0.5", "--noise", 0.1, "--target-error", 0.04, "--json"]
    now, then = json.loads(lesc("plan", *flags).out), json.loads((THEN / "plan.json").read_text())
    assert then.keys() <= now.keys()
    assert now["format_version"] == 1
    assert all(old.items() <= new.items() for old, new in zip(then["plans"], now["plans"], strict=True))


@pytest.mark.parametrize("command", SURFACE["flags"])
def test_its_flags(lesc, command):
    assert set(SURFACE["flags"][command].split()) <= set(re.findall(r"-[\w-]+", lesc(command, "--help").out))


@pytest.mark.parametrize("name", ["config.yaml", "large.yaml"])
def test_its_configs_open_whole(name):
    loaded = dict(leaves(loading.load([ROOT / "config.yaml", THEN / name]).model_dump()))
    written = {key: value for key, value in leaves(loading.read(THEN / name)) if value is not None}
    written = {
        key: list(map(float, value)) if key[-1] == "sizes" else value for key, value in written.items()
    }
    assert written.items() <= loaded.items()


def test_its_config_opens_in_place_of_the_shipped_one():
    assert loading.load([THEN / "config.yaml"]) == loading.load([ROOT / "config.yaml", THEN / "config.yaml"])


def test_its_provenance_opens_whole_and_can_be_traced(lesc):
    shutil.copytree(THEN / "results", "results")
    Path("results/provenance.json").write_bytes(
        stored := gzip.decompress(Path("results/provenance.json.gz").read_bytes())
    )
    assert provenance.read() == json.loads(stored)
    step = json.loads(lesc("trace", "results/bounds/ldpc.csv", "--json").out)
    assert (step["rule"], step["commit"][:7], step["current"]) == ("theorem3_ldpc", "8b5473d", False)
    tree = lesc("trace", "figures/fig07_algorithm2.png").out
    assert tree.count("rule simulate_algorithm2") == 4


def test_its_claims_tables_modules_and_make_targets():
    assert set(SURFACE["claims"]) <= set(CLAIMS)
    for name, header in SURFACE["tables"].items():
        assert set(header.split(",")) <= set(catalogue.declared()[name].columns), name
    for package, names in MODULES.items():
        assert all(importlib.import_module(f"lesc.{package}{name}") for name in names.split())
    assert set(SURFACE["make"]) <= set(re.findall(r"^([\w-]+):", (ROOT / "Makefile").read_text(), re.M))


@pytest.mark.xdist_group("built")
def test_its_targets_and_files(built):
    assert "verify" in built.planned(*SURFACE["targets"])
    for name, header in SURFACE["tables"].items():
        assert set(header.split(",")) <= set(pd.read_csv(built.root / f"results/{name}.csv")), name
    for name in SURFACE["figures"]:
        assert (built.root / f"figures/{name}.pdf").read_bytes().startswith(b"%PDF")
        assert (built.root / f"figures/{name}.png").read_bytes().startswith(b"\x89PNG")
    stored = json.loads(gzip.decompress((THEN / "results/provenance.json.gz").read_bytes()))
    now, table = provenance.read(built.root / "results/provenance.json"), "results/bounds/ldpc.csv"
    assert stored.keys() <= now.keys()
    assert stored["environment"].keys() <= now["environment"].keys()
    assert stored["artifacts"][table].keys() <= now["artifacts"][table].keys()
