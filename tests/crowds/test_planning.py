import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from project import ROOT, follow

import lesc as api
from lesc import oracle
from lesc.decoders.shared import components


@pytest.mark.slow
@pytest.mark.parametrize(("prior", "q", "target"), [([0.5, 0.5], 0.1, 0.05), ([0.5, 0.3, 0.2], 0.05, 0.1)])
def test_the_plans_promise_holds_in_simulation(prior, q, target, rng):
    n, k = 1000, len(prior)
    for row in api.plan(n, prior, q, target).to_dict("records"):
        errors = []
        for seed in range(5):
            sheet = api.design(range(n), row["query"], row["degree"], anchors=row["anchors"], seed=seed)
            assert len(sheet) == row["questions"]
            labels, pairs = oracle.draw_labels(n, prior, rng), (sheet.left.to_numpy(), sheet.right.to_numpy())
            said = (
                oracle.ask_and(labels, pairs, k, q, rng)
                if row["query"] == "and"
                else oracle.ask_same(labels, pairs, q, rng)
            )
            told = {} if row["method"] == "bp" else dict(prior=prior, noise=q)
            truth = pd.DataFrame({"item": range(n), "label": labels})
            found = api.decode(
                sheet.assign(answer=said.value), row["query"], k, method=row["method"], truth=truth, **told
            )
            errors.append(1 - found.accuracy)
        assert row["error"] <= target
        assert np.mean(errors) < 1.25 * row["error"]
        assert row["basis"] == "upper bound" or np.mean(errors) > 0.75 * row["error"]


@pytest.mark.parametrize("noise", [0.3, 0.5])
def test_a_target_out_of_reach_is_said_to_be(lesc, noise):
    done = lesc(
        "plan", "--items", 20, "--prior", "0.5,0.5", "--noise", noise, "--target-error", 0.001, "--json"
    )
    assert [(row["reachable"], row["questions"]) for row in json.loads(done.out)["plans"]] == [
        (False, None)
    ] * 4
    assert "cannot be reached with 20 items" in done.err
    assert "independent errors" in done.err


@pytest.mark.parametrize("query", ["and", "same"])
@pytest.mark.parametrize(("n", "d"), [(30, 2), (8, 3), (31, 6), (12, 11)])
def test_a_design_has_each_item_in_d_distinct_shuffled_pairs(query, n, d):
    sheet = api.design(range(n), query, d, seed=3)
    assert pd.concat([sheet.left, sheet.right]).value_counts().to_dict() == dict.fromkeys(range(n), d)
    assert len({frozenset(pair) for pair in zip(sheet.left, sheet.right, strict=True)}) == n * d // 2
    assert 0 < (sheet.left < sheet.right).mean() < 1
    assert query == "and" or not components.of_each_element(n, sheet.left, sheet.right).any()
    assert sheet.equals(api.design(range(n), query, d, seed=3))
    assert not sheet.equals(api.design(range(n), query, d, seed=4))


@pytest.mark.parametrize(
    ("n", "options", "message"),
    [
        (5, dict(degree=3), "both numbers are odd"),
        (5, dict(degree=5), "from 1 to 4"),
        (5, {}, "give either"),
        (1, dict(degree=1), "needs two"),
        (10**4, dict(degree=9000), "the limit"),
    ],
)
def test_impossible_designs(n, options, message):
    with pytest.raises(api.InputError, match=message):
        api.design(range(n), "and", **options)


def test_the_tutorial_runs_and_prints_what_it_shows(lesc):
    shutil.copytree(ROOT / "examples", "examples")
    follow(ROOT / "docs/tutorial.md", lesc)
    # The shipped answers are this very sheet, filled in.
    sheet, answers = (
        pd.read_excel("questions.xlsx", engine="openpyxl"),
        pd.read_csv("examples/simulated-answers.csv"),
    )
    assert sheet[["left", "right"]].equals(answers[["left", "right"]])


def test_the_example_is_what_its_script_makes(tmp_path):
    subprocess.run([sys.executable, ROOT / "examples/simulate.py", tmp_path], check=True)
    made, shipped = (
        {path.name: path.read_text() for path in Path(folder).glob("*.csv")}
        for folder in (tmp_path, ROOT / "examples")
    )
    assert made == shipped


def test_help_imports_no_heavy_library():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "lesc", "--help"], capture_output=True, text=True
    )
    assert "reproduce" in done.stdout
    assert (
        re.findall(r"\| +(numpy|scipy|pandas|numba|matplotlib|snakemake|pydantic)$", done.stderr, re.M) == []
    )


@pytest.mark.parametrize("prior", [[0.5, 0.5], [0.8, 0.2], [0.5, 0.3, 0.2]])
def test_no_plan_is_below_its_floor(prior):
    plans = api.plan(1000, prior, 0.105, 0.01)
    assert (plans["floor"] <= plans["questions"]).all()
    assert plans.groupby("query")["floor"].nunique().eq(1).all()


def test_the_floor_is_in_questions_and_is_missing_where_nothing_will_do():
    assert api.plan(1000, [0.5, 0.5], 0.105, 0.01).loc[0, "floor"] == 6488  # A mean degree of 12.975.
    assert api.plan(5, [0.5, 0.5], 0.3, 0.01)["floor"].isna().all()
    assert api.plan(1000, [0.5, 0.5], 0.5, 0.01)["floor"].isna().all()
