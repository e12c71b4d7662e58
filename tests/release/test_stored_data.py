"""What users stored with any release still opens, whole."""

import gzip
import json
import shutil
from pathlib import Path

import pandas as pd
import pytest
from project import ROOT, groups, in_folder, leaves

import lesc as api
from lesc.audit import provenance
from lesc.config import loading

HERE = Path(__file__).parent
FIRST = HERE / "8b5473d"
FILMS = "item\n" + "".join(f"film {number}\n" for number in range(1, 13))


@pytest.mark.parametrize("config", sorted(HERE.glob("*/config.yaml")), ids=lambda path: path.parent.name)
def test_configs(config):
    loaded = dict(leaves(loading.load([ROOT / "config.yaml", config]).model_dump()))
    for key, value in leaves(loading.read(config)):
        if value is not None:
            is_grid = key[-1].endswith(("sizes", "failures"))  # A grid is read as sorted numbers.
            assert loaded[key] == (sorted(map(float, value)) if is_grid else value), key


def test_answers_and_their_truth():
    answers, truth = (pd.read_csv(FIRST / f"examples/simulated-{name}.csv") for name in ("answers", "truth"))
    found = api.decode(answers, "and", 2, labels=["other", "action"], truth=truth)
    assert (found.accuracy, found.converged, found.unanswered, found.warnings) == (0.99, True, 0, [])
    assert (round(found.noise, 3), found.prior["action"]) == (0.09, pytest.approx(0.452, abs=0.01))
    assert (len(found.labels), len(found.workers)) == (200, 5)


@pytest.mark.parametrize(
    ("stored", "flags"),
    [
        ("8b5473d/questions-and.csv", "and --degree 3"),
        ("8b5473d/questions-same.csv", "same --degree 3"),
        ("8b5473d/questions-anchors.csv", "same --anchors 2"),
        ("78ac002/questions-sorts.csv", "same --size 4 --degree 3"),
    ],
)
def test_the_same_seed_gives_the_same_questions(lesc, stored, flags):
    Path("items").write_text(FILMS)
    assert lesc("design", "items", "--seed", 5, "--query", *flags.split()).out == (HERE / stored).read_text()


def test_a_sheet_of_sorts_decodes_when_filled(lesc):
    sheet = pd.read_csv(HERE / "78ac002/questions-sorts.csv")
    sheet.assign(group=sheet["item"].str.removeprefix("film ").astype(int) % 2).to_csv("filled", index=False)
    assert groups(lesc("decode", "filled", "--query", "same", "--clusters", 2).rows) == [
        {f"film {number}" for number in range(first, 13, 2)} for first in (1, 2)
    ]


def test_labels_and_pairs(lesc):
    stored = HERE / "d100ffe"
    sort = [stored / "simulated-card-sort.csv", "--query", "same", "--layout", "item-per-row"]
    scored = ["--truth", stored / "labels.csv"]
    done = lesc("decode", *sort, "--clusters", "auto", "--pairs-output", "pairs.csv", *scored)
    assert "Accuracy: 1.000" in done.err
    assert list(done.rows[0]) == list(pd.read_csv(stored / "labels.csv"))
    assert Path("pairs.csv").read_bytes() == (stored / "pairs.csv").read_bytes()


def test_a_plan_as_json(lesc):
    flags = ["--items", 200, "--prior", "0.5,0.5", "--noise", 0.1, "--target-error", 0.04, "--json"]
    now, then = json.loads(lesc("plan", *flags).out), json.loads((FIRST / "plan.json").read_text())
    assert then.keys() <= now.keys()
    assert now["format_version"] == 1
    assert all(old.items() <= new.items() for old, new in zip(then["plans"], now["plans"], strict=True))


def first_provenance():
    return gzip.decompress((FIRST / "results/provenance.json.gz").read_bytes())


def test_a_provenance_opens_and_can_be_traced(lesc):
    shutil.copytree(FIRST / "results", "results")
    Path("results/provenance.json").write_bytes(first_provenance())
    assert provenance.read() == json.loads(first_provenance())
    step = json.loads(lesc("trace", "results/bounds/ldpc.csv", "--json").out)
    assert (step["rule"], step["commit"][:7], step["current"]) == ("theorem3_ldpc", "8b5473d", False)
    tree = lesc("trace", "figures/fig07_algorithm2.png").out
    assert tree.count("rule simulate_algorithm2") == 4


@pytest.mark.xdist_group("built")
def test_todays_provenance_has_all_its_keys(built):
    stored = json.loads(first_provenance())
    now, table = provenance.read(built.root / "results/provenance.json"), "results/bounds/ldpc.csv"
    assert stored.keys() <= now.keys()
    assert stored["environment"].keys() <= now["environment"].keys()
    assert stored["artifacts"][table].keys() <= now["artifacts"][table].keys()


def test_an_archive_opens_and_gives_the_same_trace(lesc):
    shutil.unpack_archive(HERE / "78ac002/archive-excerpt.zip")
    assert provenance.read() == json.loads(Path("results/provenance.json").read_bytes())
    assert json.loads(lesc("trace", "results/bounds/ldpc.csv", "--json").out)["commit"][:7] == "78ac002"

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
    assert_alike(json.loads((HERE / "78ac002/trace.json").read_text()), now)


@pytest.mark.slow
def test_a_run_of_a_method_opens_in_trace_verify_and_report(lesc):
    shutil.unpack_archive(HERE / "9216778/run-of-a-method.zip")
    table = "results/methods/second_look.csv"
    step = json.loads(lesc("trace", table, "--json").out)
    assert (step["rule"], step["commit"][:7], step["current"]) == (
        "merge_method_second_look",
        "9216778",
        False,
    )
    assert f"{table}: today's config does not make it" in in_folder(Path.cwd(), "verify", succeeds=False)
    assert "Stale, and so left out" in lesc("report", code=2).err


@pytest.mark.slow
def test_a_contest_can_be_traced_and_is_built_again_with_the_same_table(lesc):
    shutil.copytree(HERE / "58fd402/own-method", ".", dirs_exist_ok=True)
    shutil.unpack_archive(HERE / "58fd402/contest.zip")
    table = Path("results/contests/misjudged.csv")
    stored = pd.read_csv(table)
    assert json.loads(lesc("trace", table, "--json").out)["commit"][:7] == "58fd402"
    assert "simulate_contest_misjudged" in in_folder(Path.cwd(), table)
    # In its first row all trials agreed with the baseline's, and such an interval now has a width.
    differing = pd.read_csv(table).compare(stored)
    assert (list(differing.index), list(differing.columns.unique(0))) == (
        [0],
        ["difference_low", "difference_high"],
    )
