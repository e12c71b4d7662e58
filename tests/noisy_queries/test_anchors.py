"""Designs with anchors, and the floor that they meet."""

import itertools
from fractions import Fraction
from math import comb

import numpy as np
import pandas as pd
import pytest

import lesc
from lesc import designs, oracle
from lesc.answers import Answers
from lesc.bounds import anchors, blocks
from lesc.crowd import item_order
from lesc.decoders import algorithm1, anchor_vote
from lesc.scoring import clustering_error


def test_a_majoritys_error_in_exact_rationals():
    q = Fraction(3, 10)
    for h in range(8):
        share = (Fraction(1 + (2 * j > h) - (2 * j < h), 2) for j in range(h + 1))
        exact = sum(comb(h, j) * q**j * (1 - q) ** (h - j) * wrong for j, wrong in enumerate(share))
        assert anchors.majority_error(h, 0.3) == pytest.approx(float(exact))


@pytest.mark.parametrize("q", [0, 0.1, 0.3])
def test_no_and_design_on_four_elements_is_below_the_floor(q):
    labels = blocks.labellings(4)
    for m in range(1, 7):
        said = blocks.labellings(m)
        for pairs in itertools.combinations(itertools.combinations(range(4), 2), m):
            true = np.array([labels[:, u] & labels[:, v] for u, v in pairs]).T
            joint = np.where(true[:, None] == said, 1 - q, q).prod(axis=2) / 16
            error = np.minimum(labels.T @ joint, (1 - labels).T @ joint).sum() / 4
            assert error >= anchors.and_floor(m / 4, q) - 1e-12


@pytest.mark.parametrize("count", [1, 2, 3, 7])
def test_the_vote_reaches_the_majoritys_error(rng, count):
    labels = rng.integers(2, size=20_000)
    answers = oracle.ask_same(labels, designs.anchored(len(labels), count), 0.3, rng)
    error = clustering_error(labels, anchor_vote.decode(answers, count))
    assert error == pytest.approx(anchors.majority_error(count, 0.3), abs=0.012)


def test_the_changed_first_stage_is_its_literal_transcription(rng):
    n, size, prior, q = 40, 7, [1 / 3] * 3, 0.1
    for _ in range(20):
        answers = oracle.ask_same(rng.integers(3, size=n), designs.anchored(n, size), q, rng)
        said = np.zeros((n, n), int)
        said[answers.left, answers.right] = said[answers.right, answers.left] = answers.value
        theta, cluster = (n - 2) * (2 * q * (1 - q) + (2 / 3) * (1 - 2 * q) ** 2 / 2), np.arange(size)
        for u, v in itertools.combinations(range(size), 2):
            if sum(said[u, z] ^ said[v, z] for z in range(n) if z not in (u, v)) <= theta:
                cluster[cluster == cluster[v]] = cluster[u]
        found = algorithm1.decode_with_all_elements(answers, size, prior, q)
        assert clustering_error(cluster, found[:size]) == 0
        for u in range(size, n):
            shares = [said[u, :size][found[:size] == label].mean() for label in range(found.max() + 1)]
            assert shares[found[u]] == max(shares)


def test_plan_offers_anchors_only_where_they_are_cheapest():
    assert "majority" not in lesc.plan(200, [0.5, 0.5], 0.1, 0.04).method.tolist()
    plans = lesc.plan(2000, [0.5, 0.5], 0.3, 0.22).set_index("method")
    assert (plans.questions.idxmin(), plans.anchors["majority"]) == ("majority", 3)


@pytest.mark.parametrize(("count", "q"), [(1, 0.3), (3, 0.3), (5, 0.3), (4, 0.15), (9, 0.35)])
def test_decode_does_as_well_as_the_majority_on_anchors(rng, count, q):
    accuracy = {"bp": [], "majority": []}
    for seed in range(4):
        truth = pd.DataFrame(dict(item=range(600), label=rng.integers(2, size=600)))
        sheet = lesc.design(truth, "same", anchors=count, seed=seed)
        same = truth.label[sheet.left].to_numpy() == truth.label[sheet.right].to_numpy()
        sheet["answer"] = (same ^ (rng.random(len(sheet)) < q)).astype(int)
        for method, found in accuracy.items():
            found.append(lesc.decode(sheet, "same", 2, method=method, truth=truth).accuracy)
    assert np.mean(accuracy["majority"]) == pytest.approx(1 - anchors.majority_error(count, q), abs=0.03)
    assert np.mean(accuracy["bp"]) > np.mean(accuracy["majority"]) - 0.015


def test_items_with_like_answers_are_not_sampled_in_a_row(rng):
    pairs = np.repeat(np.arange(3), 600), np.tile(np.arange(3, 603), 3)
    said = rng.integers(2, size=(3, 600))
    places = item_order.of(Answers(603, *pairs, said.ravel()), [str(item) for item in range(603)], None)
    in_turn = said[:, np.argsort(places[3:])]
    assert (in_turn[:, 1:] == in_turn[:, :-1]).all(axis=0).mean() < 0.2
