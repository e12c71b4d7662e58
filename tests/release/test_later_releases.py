"""What commits 78ac002, d100ffe, 37417f7 and 9216778 released still works."""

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
from lesc.api import Reading
from lesc.audit import catalogue, provenance
from lesc.audit.claims.judging import CLAIMS
from lesc.config import loading

HERE = Path(__file__).parent


@pytest.fixture(scope="module", params=["78ac002", "d100ffe", "37417f7", "9216778"])
def release(request):
    return HERE / request.param


@pytest.fixture(scope="module")
def surface(release):
    return yaml.safe_load((release / "surface.yaml").read_text())


def test_its_tutorial(lesc, release):
    shutil.copytree(HERE / "8b5473d/examples", "examples")  # Every release shipped these.
    shutil.copy(HERE / "d100ffe/simulated-card-sort.csv", "examples")
    follow(release / "tutorial.md", lesc, is_released=True)
    assert list(pd.read_csv("labels.csv")) == ["item", "label", "confidence"]
    assert list(pd.read_excel("more.xlsx", engine="calamine")) == ["left", "right", "answer"]


def test_its_functions_take_their_arguments(surface):
    for module, functions in surface["functions"].items():
        for name, arguments in functions.items():
            function = getattr(importlib.import_module(module), name)
            then = arguments.split()
            now = inspect.signature(getattr(function, "py_func", function)).parameters
            assert set(then) <= set(now), name
            by_position = [key for key, argument in now.items() if argument.kind < argument.KEYWORD_ONLY]
            assert by_position[: len(then)] == then[: len(by_position)], name
    assert set(surface.get("reading", [])) <= set(Reading.__annotations__)


def test_its_decoded_has_its_fields(surface):
    decoded = api.decode(pd.DataFrame(dict(left=["a"], right=["b"], answer=[1])), "same", "auto")
    assert [name for name in surface["decoded"] if not hasattr(decoded, name)] == []


def test_its_flags(lesc, surface):
    for command, flags in surface["flags"].items():
        assert set(flags.split()) <= set(re.findall(r"-[\w-]+", lesc(command, "--help").out)), command


def test_its_files_of_labels_and_pairs_are_the_same_and_open(lesc):
    stored = HERE / "d100ffe"
    sort = [stored / "simulated-card-sort.csv", "--query", "same", "--layout", "item-per-row"]
    scored = ["--truth", stored / "labels.csv"]
    done = lesc("decode", *sort, "--clusters", "auto", "--pairs-output", "pairs.csv", *scored)
    assert "Accuracy: 1.000" in done.err
    assert list(done.rows[0]) == list(pd.read_csv(stored / "labels.csv"))
    assert Path("pairs.csv").read_bytes() == (stored / "pairs.csv").read_bytes()


def test_its_sheet_of_sorts_is_the_same_and_decodes_when_filled(lesc):
    Path("items").write_text("item\n" + "".join(f"film {number}\n" for number in range(1, 13)))
    flags = ["--seed", 5, "--query", "same", "--size", 4, "--degree", 3]
    assert lesc("design", "items", *flags).out == (HERE / "78ac002/questions-sorts.csv").read_text()
    sheet = pd.read_csv(HERE / "78ac002/questions-sorts.csv")
    sheet.assign(group=sheet["item"].str.removeprefix("film ").astype(int) % 2).to_csv("filled", index=False)
    assert groups(lesc("decode", "filled", "--query", "same", "--clusters", 2).rows) == [
        {f"film {number}" for number in range(first, 13, 2)} for first in (1, 2)
    ]


@pytest.mark.parametrize("name", ["config.yaml", "large.yaml"])
def test_its_configs_open_whole(release, name):
    loaded = dict(leaves(loading.load([ROOT / "config.yaml", release / name]).model_dump()))
    for key, value in leaves(loading.read(release / name)):
        if value is not None:
            is_grid = key[-1].endswith(("sizes", "failures"))  # A grid is read as sorted numbers.
            assert loaded[key] == (sorted(map(float, value)) if is_grid else value), key


def test_its_config_opens_in_place_of_the_shipped_one(release):
    assert loading.load([release / "config.yaml"]) == loading.load(
        [ROOT / "config.yaml", release / "config.yaml"]
    )


def test_its_archive_opens_whole_and_gives_the_same_trace(lesc, release):
    shutil.unpack_archive(release / "archive-excerpt.zip")
    assert provenance.read() == json.loads(Path("results/provenance.json").read_bytes())
    assert loading.load([Path("config.yaml")]).seed == 2020
    assert json.loads(lesc("trace", "results/bounds/ldpc.csv", "--json").out)["commit"][:7] == release.name

    def assert_alike(then, now):
        assert then.keys() <= now.keys()
        # Its command redrew a figure, but did not recompute the numbers.
        assert now["rebuild"] == then["rebuild"].replace("--force ", "--forceall ")
        of_today = {"current", "reasons", "inputs", "rebuild", "rebuild_differs", "source"}
        lasting = then.keys() - of_today
        assert {key: now[key] for key in lasting} == {key: then[key] for key in lasting}
        for pair in zip(then["inputs"], now["inputs"], strict=True):
            assert_alike(*pair)

    now = json.loads(lesc("trace", "figures/fig07_algorithm2.png", "--json").out)
    assert_alike(json.loads((release / "trace.json").read_text()), now)


def test_its_method_gives_the_same_table_and_its_notebook_runs(lesc, monkeypatch):
    stored = HERE / "9216778"
    shutil.copytree(stored / "own-method", "skewed")
    table = "results/methods/second_look.csv"
    lesc("reproduce", table, "--directory", "skewed")
    assert Path("skewed", table).read_bytes() == (stored / "second_look.csv").read_bytes()
    (notebook,) = re.findall(r"```python\n(.*?)```", (stored / "own-method.md").read_text("utf-8"), re.S)
    monkeypatch.chdir("skewed")
    exec(notebook, {})
    assert Path("difference.png").read_bytes().startswith(b"\x89PNG")


def test_its_claims_tables_and_make_targets(surface):
    assert set(surface["claims"]) <= set(CLAIMS)
    for name, header in surface["tables"].items():
        assert set(header.split(",")) <= set(catalogue.declared()[name].columns), name
    assert set(surface["make"]) <= set(re.findall(r"^([\w-]+):", (ROOT / "Makefile").read_text(), re.M))


@pytest.mark.xdist_group("built")
def test_its_targets_and_files(built, surface):
    assert "verify" in built.planned(*surface["targets"])
    optional = ("studies/", "methods/", "public_crowds/")
    tables = [name for name in surface["tables"] if not name.startswith(optional)]
    files = [f"results/{name}.csv" for name in tables]
    files += [f"figures/{name}.{kind}" for name in surface["figures"] for kind in ("pdf", "png")]
    assert [name for name in files if not (built.root / name).is_file()] == []
