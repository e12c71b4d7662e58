"""The same answers give the same clusters and confidences, however they are listed and named."""

import numpy as np
import pandas as pd
import pytest
from project import INPUTS

import lesc as api
from benchmarks import sparse_surveys
from lesc import designs, oracle
from lesc.answers import Answers
from lesc.crowd.ordering import Ordered


def result(found):
    """Each item's fellows and confidence, and each worker's reliability."""
    labels = found.labels.set_index([name for name in ("item", "source") if name in found.labels])
    fellows = {label: frozenset(rows.index) for label, rows in labels.groupby("label")}
    by_item = {item: (fellows[row.label], row.confidence) for item, row in labels.iterrows()}
    return by_item, sorted(found.workers.reliability)


def doubtful_pairs(rng, n=90):
    """So few answers that a sampler's every choice shows."""
    said = oracle.ask_same(rng.integers(4, size=n), designs.random_regular(n, 8, rng), 0.12, rng)
    worker = rng.integers(5, size=len(said))
    return pd.DataFrame(dict(left=said.left, right=said.right, answer=said.value, worker=worker))


@pytest.mark.parametrize(
    "flags", [dict(clusters="auto"), dict(clusters=4), dict(clusters=4, method="spectral")], ids=str
)
def test_pairs_in_any_order_of_rows_files_and_sides(flags, rng):
    answers = doubtful_pairs(rng)
    shuffled = answers.sample(frac=1, random_state=1)
    swapped = shuffled.rename(columns=dict(left="right", right="left"))
    expected = result(api.decode(answers, "same", **flags))
    for listed in (shuffled, swapped, [swapped[100:], shuffled[:100]]):
        assert result(api.decode(listed, "same", **flags)) == expected


@pytest.mark.parametrize(
    "flags", [dict(clusters="auto"), dict(clusters=4), dict(clusters=4, method="spectral")], ids=str
)
def test_other_names_give_the_same_clusters(flags, rng):
    answers = doubtful_pairs(rng)
    alias = rng.permutation(90)
    renamed = answers.assign(left=alias[answers.left], right=alias[answers.right], worker=9 - answers.worker)
    found = api.decode(renamed, "same", **flags)
    found.labels["item"] = np.argsort(alias)[found.labels["item"]]
    assert result(found) == result(api.decode(answers, "same", **flags))


@pytest.mark.parametrize("design", sparse_surveys.CAREFUL_DESIGNS)
def test_items_that_tie_leave_the_decoder_the_same_answers_under_any_names(design, rng):
    truth, pairs = sparse_surveys.careful_pairs(design, rng)
    said = oracle.ask_same(truth, pairs, 0.02, rng)
    # Two copies of the survey tie in every item.
    left, right = (np.r_[ends, ends + said.n] for ends in pairs)
    twice = Answers(2 * said.n, left, right, np.tile(said.value, 2))
    ordered = [Ordered.of(twice, list(map(str, rng.permutation(twice.n))), None) for _ in range(8)]
    assert len({each.item.tobytes() for each in ordered}) > 1
    for column in ("left", "right", "value"):
        assert len({getattr(each.answers, column).tobytes() for each in ordered}) == 1


def test_known_labels_in_any_order(rng):
    answers = doubtful_pairs(rng)
    known = pd.DataFrame(dict(item=[3, 4, 5], label=list("xyz")))
    first, second = (api.decode(answers[::way], "same", "auto", known=known[::way]) for way in (1, -1))
    assert result(first) == result(second)


def test_two_tables_that_share_their_ids(rng):
    answers = doubtful_pairs(rng).eval("right = right % 40").drop_duplicates(["left", "right"])
    first, second = (api.decode(answers[::way], "same", "auto", two_tables=True) for way in (1, -1))
    assert result(first) == result(second)


def test_a_loose_sort_in_any_order_of_cards_and_sorters():
    sort = pd.read_csv(INPUTS / "loose-sort.csv")
    truth = pd.read_csv(INPUTS / "loose-sort-truth.csv")
    orders = sort, pd.read_csv(INPUTS / "loose-sort-reversed.csv"), sort[["item", *sort.columns[:0:-1]]]
    first, *others = (api.decode(each, "same", "auto", layout="item-per-row", truth=truth) for each in orders)
    assert [result(other) for other in others] == [result(first)] * 2
    assert first.pair_f1 == 1


def test_another_answer_does_change_the_result(rng):
    answers = doubtful_pairs(rng)
    changed = answers.assign(answer=np.where(answers.index < 5, 1 - answers.answer, answers.answer))
    assert result(api.decode(changed, "same", "auto")) != result(api.decode(answers, "same", "auto"))
