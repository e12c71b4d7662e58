"""The results of docs/proofs.md on anchors, groups and adaptive queries, against brute force."""

import itertools
from fractions import Fraction
from functools import cache
from math import comb

import numpy as np
import pandas as pd
import pytest

import lesc
from lesc import designs, oracle
from lesc.bounds import adaptive, anchors, blocks, groups
from lesc.decoders import algorithm1, anchor_vote
from lesc.experiments.approximate_recovery import open_problems, small_designs
from lesc.experiments.exact_recovery import side_claims
from lesc.scoring import clustering_error


@pytest.mark.parametrize(("n", "constant"), [(1e6, 1.59), (1e12, 1.26), (1e48, 1.08)])
def test_the_constant_has_its_known_values(n, constant):
    assert groups.saving_constant(n, 0.1, 0.5, equal_groups=True) == pytest.approx(constant, abs=0.005)
    assert constant <= groups.saving_constant(n, 0.1, 0.5) < constant + 0.05


def test_the_constant_is_where_the_floor_crosses_the_failure_allowed():
    saved = groups.saving_constant(10**5, 0.2, 0.3) * 10**5 * groups.saving(10**5, 0.2)
    assert (
        groups.least_failure(10**5, int(saved), 0.2)
        <= 0.3
        <= groups.least_failure(10**5, int(saved) + 1, 0.2)
    )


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


def test_the_best_adaptive_strategy_by_listing_the_labellings():
    n, p = 5, 0.3
    labels, chances = blocks.labellings(n), blocks.chances(n, p)

    @cache
    def errors(possible, queries):
        rows = np.array(possible, int)
        if not queries:
            return np.minimum(chances[rows] @ labels[rows], chances[rows] @ (1 - labels[rows])).sum()
        splits = (labels[rows, u] == labels[rows, v] for u, v in itertools.combinations(range(n), 2))
        return min(sum(errors(tuple(rows[side]), queries - 1) for side in (same, ~same)) for same in splits)

    for m in range(1, n):
        assert adaptive.least_distortion(n, m, p) == pytest.approx(errors(tuple(range(2**n)), m) / n)


def test_stars_of_four_have_their_formula_and_win_up_to_0243():
    p = 0.24
    star = blocks.distortion(4, open_problems.COMMON_LABEL_STAR, p)
    assert star == pytest.approx((3 * p**2 + 4 * (1 - p) * p**3) / 4)
    (row,) = (row for row in open_problems.common_label(0.12) if row["p"] == p)
    assert (row["with_stars"], row["same_cluster"]) == pytest.approx((0.0744, 0.0749), abs=5e-5)
    assert row["wins_up_to"] == pytest.approx(0.243, abs=5e-4)


def test_the_side_claims_tables():
    assert [row["labels_changed"] for row in small_designs.theorem6_step([4, 7, 10])] == [2, 3, 5]
    two, three = side_claims.more_labels([[0.7, 0.3], [0.5, 0.3, 0.2]])
    assert (two["star_distortion"], three["star_distortion"]) == (0, pytest.approx(0.22))
    assert three["entropy"] == pytest.approx(1.4855, abs=1e-4)
    for row in side_claims.theorem4(4, [0.1]):  # Queries that share no element meet the bound.
        assert (row["most_bits"] == pytest.approx(row["bound_bits"])) == (row["m"] * row["locality"] <= 4)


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
