"""Exact clustering of three or more labels, and the hair by which Theorem 11 is false."""

import itertools
from fractions import Fraction
from math import prod

import pytest

from lesc.bounds import converses, miller_burshtein, more_labels
from lesc.experiments.exact_recovery import printed_theorem11
from lesc.experiments.exact_recovery.more_labels import least_failure


@pytest.mark.parametrize("weights", [(1, 1, 1), (5, 3, 2), (4, 3, 2, 1), (1, 1, 1, 1, 6)])
def test_the_chance_of_missing_two_labels_in_exact_rationals(weights):
    shares = [Fraction(weight, sum(weights)) for weight in weights]
    for anchors in range(6):
        draws = itertools.product(range(len(shares)), repeat=anchors)
        exact = sum(prod(shares[at] for at in draw) for draw in draws if len(set(draw)) <= len(shares) - 2)
        assert more_labels.two_labels_missed(weights, anchors) == pytest.approx(float(exact), rel=1e-12)


@pytest.mark.parametrize(
    ("prior", "failure", "needed"),
    [([1, 1, 1], 0.01, 6), ([0.5, 0.3, 0.2], 0.01, 7), ([1] * 4, 0.05, 7), ([1, 1, 1], 1 / 9, 3)]
    + [([1, 1, 1], 1.01 * 3.0 ** (1 - h), h) for h in (2, 40, 400)]
    + [([0.998, 0.001, 0.001], 0.01, 2301)],  # It is the least h with 0.998ʰ ≤ 0.01.
)
def test_the_queries_per_item(prior, failure, needed):
    assert more_labels.exact_clustering(prior, failure) == needed


@pytest.mark.parametrize(
    ("prior", "failure"), [([1, 1], 0.1), ([1, 1, 0], 0.1), ([1, 1, 1], 0), ([1, 1, 1], 1)]
)
def test_what_the_result_does_not_cover_is_refused(prior, failure):
    with pytest.raises(ValueError, match="must"):
        more_labels.exact_clustering(prior, failure)


def test_the_best_decoder_of_three_anchors_nears_its_limit_of_a_ninth():
    found = [least_failure([1 / 3] * 3, 3, n) for n in (6, 8, 10)]
    assert found == pytest.approx([0.049, 0.082, 0.098], abs=5e-4)


def test_theorem11s_excess_against_the_bounds_in_floats():
    narrow, wide = printed_theorem11.table()
    assert (narrow["first_ratio"], narrow["excess"]) == pytest.approx((0.7963, 9.6e-13), rel=1e-2, abs=0)
    for row in (narrow, wide):
        admitted = miller_burshtein.largest_prior(row["c"], row["locality"], "printed")
        assert admitted == pytest.approx(row["p_admitted"], rel=1e-4)
    between = wide["p_admitted"] - wide["excess"] / 2
    assert converses.gallager(between, 30) > 17 / 30 > converses.gallager(between - wide["excess"], 30)
