"""A program that follows the last release's user docs still works."""

import importlib
import inspect
import re
import shutil
from pathlib import Path

import pandas as pd
import pytest
import yaml
from project import ROOT, follow

import lesc as api
from lesc.api import Reading
from lesc.audit import catalogue
from lesc.audit.claims.judging import CLAIMS

RELEASE = Path(__file__).with_name("58fd402")
SURFACE = yaml.safe_load((RELEASE / "surface.yaml").read_text())
TABLES = {
    name: header for name, header in SURFACE["tables"].items() if name != "methods/NAME"
}  # See CHANGELOG.md.


def test_its_tutorial(lesc):
    shutil.copytree(ROOT / "examples", "examples")
    follow(RELEASE / "tutorial.md", lesc, is_released=True)
    assert list(pd.read_csv("labels.csv")) == ["item", "label", "confidence"]
    assert list(pd.read_csv("workers.csv")) == ["worker", "answers", "reliability"]
    assert list(pd.read_excel("more.xlsx", engine="calamine")) == ["left", "right", "answer"]


def assert_takes_the_same_calls(function, released):
    then = inspect.signature(eval(f"lambda {released[1:-1]}: None")).parameters.values()
    now = inspect.signature(function)
    named = [each for each in then if each.kind != each.VAR_KEYWORD]
    by_position = [each.name for each in named if each.kind == each.POSITIONAL_OR_KEYWORD]
    bound = now.bind(*by_position, **{each.name: each.name for each in named if each.name not in by_position})
    assert all(name == value for name, value in bound.arguments.items())
    now.bind(**{each.name: None for each in named if each.default is each.empty})


def test_its_functions_take_their_arguments():
    for path, released in SURFACE["functions"].items():
        module, _, name = path.rpartition(".")
        assert_takes_the_same_calls(getattr(importlib.import_module(module), name), released)
    assert set(SURFACE["reading"]) <= set(Reading.__annotations__)


@pytest.mark.parametrize("now", ["*, a, b=1", "b, a=1", "a, c=1", "a, b", "a, c=1, b=1"])
def test_a_changed_signature_is_caught(now):
    with pytest.raises((TypeError, AssertionError)):
        assert_takes_the_same_calls(eval(f"lambda {now}: None"), "(a, b=...)")


def test_its_results_in_python():
    plan = api.plan(items=200, prior=[0.5, 0.5], noise=0.1, target_error=0.04)
    assert {"query", "method", "reachable", "questions", "degree", "anchors", "error", "basis"} <= set(plan)
    assert list(api.design(["a", "b", "c"], "same", anchors=1)) == ["left", "right", "answer"]
    decoded = api.decode(pd.DataFrame(dict(left=["a"], right=["b"], answer=[1])), "same", "auto")
    assert isinstance(decoded, api.Decoded)
    assert [name for name in SURFACE["decoded"] if not hasattr(decoded, name)] == []
    assert issubclass(api.InputError, ValueError)


@pytest.mark.parametrize("command", SURFACE["flags"])
def test_its_flags(lesc, command):
    assert set(SURFACE["flags"][command].split()) <= set(re.findall(r"-[\w-]+", lesc(command, "--help").out))


def test_its_claims_tables_and_make_targets():
    assert set(SURFACE["claims"]) <= set(CLAIMS)
    for name, header in TABLES.items():
        assert set(header.split(",")) <= set(catalogue.declared()[name].columns), name
    assert set(SURFACE["make"]) <= set(re.findall(r"^([\w-]+):", (ROOT / "Makefile").read_text(), re.M))


@pytest.mark.xdist_group("built")
def test_its_targets_and_files(built):
    assert "verify" in built.planned(*SURFACE["targets"])
    for name, header in TABLES.items():
        if not name.startswith(("studies/", "contests/", "public_crowds/")):
            assert set(header.split(",")) <= set(pd.read_csv(built.root / f"results/{name}.csv")), name
    for name in SURFACE["figures"]:
        assert (built.root / f"figures/{name}.pdf").read_bytes().startswith(b"%PDF")
        assert (built.root / f"figures/{name}.png").read_bytes().startswith(b"\x89PNG")
