import itertools
import math
from fractions import Fraction

import pytest

from lesc.bounds import algorithm2_error
from lesc.decoders.algorithm2 import thresholds


def exact_thresholds(prior, q, d):
    k = len(prior)
    return [math.ceil(d * q / (k - 1) + d * share / 2 * (1 - q * k / (k - 1))) for share in prior[1:]]


def test_thresholds_are_those_of_exact_rationals():
    for d, q, p in itertools.product(range(2, 101, 2), range(0, 101, 5), (1, 3, 5)):
        prior = [1 - Fraction(p, 10), Fraction(p, 10)]
        assert thresholds(d, list(map(float, prior)), q / 100).tolist() == exact_thresholds(
            prior, Fraction(q, 100), d
        )


@pytest.mark.parametrize("tenths", [(7, 3), (5, 3, 2), (1, 2, 3, 4)])
@pytest.mark.parametrize("q", [Fraction(0), Fraction(1, 5), Fraction(1)])
def test_algorithm2s_error_by_enumerating_the_answers(tenths, q):
    prior, k, d, error = [Fraction(share, 10) for share in tenths], len(tenths), 5, 0
    needed = exact_thresholds(prior, q, d)
    for label in range(k):
        said = [
            sum(
                prior[other] * (1 - q if y == label * (label == other) else q / (k - 1)) for other in range(k)
            )
            for y in range(k)
        ]
        for answers in itertools.product(range(k), repeat=d):
            if next((i for i in range(1, k) if answers.count(i) >= needed[i - 1]), 0) != label:
                error += prior[label] * math.prod(said[y] for y in answers)
    assert algorithm2_error.error(list(map(float, prior)), float(q), d) == pytest.approx(
        float(error), abs=1e-12
    )
