"""What commit 78ac002 released still works."""

import importlib
import inspect
import json
import re
import shutil
from pathlib import Path

import pandas as pd
import pytest
import yaml
from project import ROOT, follow, groups, leaves

import lesc as api
from lesc.audit import catalogue, provenance
from lesc.audit.claims.judging import CLAIMS
from lesc.config import loading

THEN = Path(__file__).with_name("78ac002")
SURFACE = yaml.safe_load((THEN / "surface.yaml").read_text())


def test_its_tutorial(lesc):
    shutil.copytree(THEN.with_name("8b5473d") / "examples", "examples")  # Both releases shipped these.
    follow(THEN / "tutorial.md", lesc)
    assert list(pd.read_csv("labels.csv")) == ["item", "label", "confidence"]
    assert list(pd.read_excel("more.xlsx", engine="calamine")) == ["left", "right", "answer"]


@pytest.mark.parametrize("module", SURFACE["functions"])
def test_its_functions_take_their_arguments(module):
    for name, arguments in SURFACE["functions"][module].items():
        function = getattr(importlib.import_module(module), name)
        then = arguments.split()
        now = inspect.signature(getattr(function, "py_func", function)).parameters
        assert set(then) <= set(now), name
        by_position = [key for key, argument in now.items() if argument.kind < argument.KEYWORD_ONLY]
        assert by_position[: len(then)] == then[: len(by_position)], name


def test_its_decoded_has_its_fields():
    decoded = api.decode(pd.DataFrame(dict(left=["a"], right=["b"], answer=[1])), "same", "auto")
    assert [name for name in SURFACE["decoded"] if not hasattr(decoded, name)] == []


@pytest.mark.parametrize("command", SURFACE["flags"])
def test_its_flags(lesc, command):
    assert set(SURFACE["flags"][command].split()) <= set(re.findall(r"-[\w-]+", lesc(command, "--help").out))


def test_its_sheet_of_sorts_is_the_same_and_decodes_when_filled(lesc):
    Path("items").write_text("item\n" + "".join(f"film {number}\n" for number in range(1, 13)))
    flags = ["--seed", 5, "--query", "same", "--size", 4, "--degree", 3]
    assert lesc("design", "items", *flags).out == (THEN / "questions-sorts.csv").read_text()
    sheet = pd.read_csv(THEN / "questions-sorts.csv")
    sheet.assign(group=sheet["item"].str.removeprefix("film ").astype(int) % 2).to_csv("filled", index=False)
    assert groups(lesc("decode", "filled", "--query", "same", "--clusters", 2).rows) == [
        {f"film {number}" for number in range(first, 13, 2)} for first in (1, 2)
    ]


@pytest.mark.parametrize("name", ["config.yaml", "large.yaml"])
def test_its_configs_open_whole(name):
    loaded = dict(leaves(loading.load([ROOT / "config.yaml", THEN / name]).model_dump()))
    for key, value in leaves(loading.read(THEN / name)):
        if value is not None:
            assert loaded[key] == (list(map(float, value)) if key[-1] == "sizes" else value), key


def test_its_config_opens_in_place_of_the_shipped_one():
    assert loading.load([THEN / "config.yaml"]) == loading.load([ROOT / "config.yaml", THEN / "config.yaml"])


def test_its_archive_opens_whole_and_gives_the_same_trace(lesc):
    shutil.unpack_archive(THEN / "archive-excerpt.zip")
    assert provenance.read() == json.loads(Path("results/provenance.json").read_bytes())
    assert loading.load([Path("config.yaml")]).seed == 2020
    assert json.loads(lesc("trace", "results/bounds/ldpc.csv", "--json").out)["commit"][:7] == "78ac002"

    def assert_alike(then, now):
        assert then.keys() <= now.keys()
        lasting = then.keys() - {"current", "reasons", "inputs"}
        assert {key: now[key] for key in lasting} == {key: then[key] for key in lasting}
        for pair in zip(then["inputs"], now["inputs"], strict=True):
            assert_alike(*pair)

    now = json.loads(lesc("trace", "figures/fig07_algorithm2.png", "--json").out)
    assert_alike(json.loads((THEN / "trace.json").read_text()), now)


def test_its_claims_tables_and_make_targets():
    assert set(SURFACE["claims"]) <= set(CLAIMS)
    for name, header in SURFACE["tables"].items():
        assert set(header.split(",")) <= set(catalogue.declared()[name].columns), name
    assert set(SURFACE["make"]) <= set(re.findall(r"^([\w-]+):", (ROOT / "Makefile").read_text(), re.M))


@pytest.mark.xdist_group("built")
def test_its_targets_and_files(built):
    assert "verify" in built.planned(*SURFACE["targets"])
    tables = [name for name in SURFACE["tables"] if not name.startswith(("studies/", "public_crowds/"))]
    files = [f"results/{name}.csv" for name in tables]
    files += [f"figures/{name}.{kind}" for name in SURFACE["figures"] for kind in ("pdf", "png")]
    assert [name for name in files if not (built.root / name).is_file()] == []
