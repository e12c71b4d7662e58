import itertools
from collections import Counter
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from project import INPUTS

import lesc as api
from lesc.config.extensions import Rounds
from lesc.experiments.crowds import rounds
from lesc.experiments.crowds.rounds import simulate as simulate_rounds


def pairs_of(sheet):
    return [frozenset(pair) for pair in zip(sheet.left, sheet.right, strict=True)]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("query", "prior", "q", "degree", "most"),
    [("and", [0.5, 0.5], 0.105, 8, 0.3), ("same", [0.25] * 4, 0.15, 14, 0.6)],
)
def test_three_rounds_beat_one(query, prior, q, degree, most):
    case = dict(query=query, prior=prior, q=q, first_share=0.5 if query == "and" else 0.7, degrees=[degree])
    one, three = rounds.simulate(5, 2000, [case], [1, 3], trials=2)
    assert three["error"] < most * one["error"]


@pytest.mark.parametrize("query", ["and", "same"])
def test_a_further_round_asks_new_pairs_about_doubtful_and_new_items(query, rng):
    labels, sheet = np.arange(201) % 2, api.design(range(200), query, 6)
    left, right = labels[sheet.left], labels[sheet.right]
    sheet["answer"] = (left & right if query == "and" else left == right) ^ (rng.random(600) < 0.1)
    more = api.design(range(201), query, after=sheet, questions=100)
    assert len(set(pairs_of(more)) - set(pairs_of(sheet))) == 100
    confidence = api.decode(sheet, query).labels.set_index("item").confidence
    assert {200, *confidence.nsmallest(5).index} <= {*more.left, *more.right}
    assert more.equals(api.design(range(201), query, after=sheet, questions=100))


def test_a_further_round_joins_the_parts_first(lesc):
    flags = ["--query", "same", "--clusters", "auto", "--after", INPUTS / "separate-parts.csv"]
    part = dict(zip("abcdef", (0, 0, 1, 1, 2, 2), strict=True))
    rows = lesc("design", *flags, "--questions", 8).rows
    assert all(part[row["left"][0]] != part[row["right"][0]] for row in rows)
    assert len(lesc("design", *flags, "--questions", 91).rows) == 91
    assert "from 1 to 91" in lesc("design", *flags, "--questions", 92, code=2).err
    assert "takes both" in lesc("design", *flags, code=2).err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "size", "degree", "repeats"),
    [(9, 3, 4, 0), (200, 5, 6, 0), (31, 4, 3, 0), (6, 3, 5, 15), (4, 4, 2, 6)],
)
@pytest.mark.filterwarnings("ignore:.*no multiple")
def test_a_design_of_sorts(n, size, degree, repeats):
    sheet = api.design(range(n), "same", degree, size=size)
    assert sheet.item.value_counts().to_dict() == dict.fromkeys(range(n), degree)
    questions = [sorted(items) for _, items in sheet.groupby("question").item]
    assert Counter(len(set(items)) for items in questions) == +Counter(
        {size - 1: -n * degree % size, size: len(questions) - -n * degree % size}
    )
    met = Counter(pair for items in questions for pair in itertools.combinations(items, 2))
    assert met.total() - len(met) == repeats


@pytest.mark.parametrize(
    ("k", "size", "degree", "accuracy", "excess"), [(2, 12, 3, 0.75, 0.12), (3, 6, 5, 0.85, 0.07)]
)
def test_a_sort_is_one_judgement_of_each_item(k, size, degree, accuracy, excess, rng):
    """The bounds hold what is reached. As independent pairs, the confidence is 0.99 and 0.96."""
    sheet, truth = (
        api.design(range(600), "same", degree, size=size),
        pd.DataFrame(dict(item=range(600), label=np.arange(600) % k)),
    )
    slip = (rng.random(len(sheet)) < 0.2) * rng.integers(1, k, len(sheet))
    found = api.decode(sheet.assign(group=(sheet.item + slip) % k), "same", k, truth=truth)
    assert found.accuracy > accuracy
    assert abs(found.labels.confidence.mean() - found.accuracy) < excess


def test_a_sheet_of_sorts_is_filled_in_decoded_and_not_overwritten(lesc):
    Path("items").write_text("item\n" + "\n".join(f"{kind}{at}" for kind in "ab" for at in range(6)))
    design = ("design", "items", "--query", "same", "--size", 4, "--degree", 3, "-o", "sorts.csv")
    lesc(*design)
    sheet = pd.read_csv("sorts.csv")
    sheet.assign(group=sheet.item.str[0]).to_csv("sorts.csv", index=False)
    assert (
        len({(row["item"][0], row["label"]) for row in lesc("decode", "sorts.csv", "--query", "same").rows})
        == 2
    )
    assert "--force" in lesc(*design, code=2).err


@pytest.mark.slow
def test_the_shards_of_rounds_give_the_rows_of_one_job():
    case = dict(prior=[0.5, 0.5], q=0.1, first_share=0.5, degrees=[4, 6])
    cases = [case | dict(query="same"), case | dict(query="and")]
    section = Rounds(n=40, cases=cases, rounds=[1, 2], trials=2)
    whole = section.model_dump() | dict(seed=1)
    shards = section.shards().values()
    assert len(shards) == 5
    assert [row for shard in shards for row in simulate_rounds(**whole | shard)] == simulate_rounds(**whole)
