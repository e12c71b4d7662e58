import itertools
import math
from fractions import Fraction

import pytest

from lesc.bounds import algorithm2_error, query_laws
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


@pytest.mark.parametrize("at_least", [0, 1, 3, 5])
def test_the_error_at_a_threshold_by_enumerating_the_answers(at_least):
    p, q, d, error = Fraction(3, 10), Fraction(1, 5), 4, 0
    for label, *partners in itertools.product([0, 1], repeat=d + 1):
        for flips in itertools.product([0, 1], repeat=d):
            yeses = sum((label & partner) ^ flip for partner, flip in zip(partners, flips, strict=True))
            chance = math.prod(p if x else 1 - p for x in (label, *partners))
            error += chance * math.prod(q if x else 1 - q for x in flips) * ((yeses >= at_least) != label)
    assert algorithm2_error.threshold_error(0.3, 0.2, d, at_least) == pytest.approx(float(error))


@pytest.mark.parametrize(("prior", "q"), [([0.5, 0.5], 0.1), ([0.2, 0.7, 0.1], 0.3), ([0.9, 0.1], 0.45)])
def test_theorems_9_and_10_as_printed(prior, q):
    k, least, delta = len(prior), min(prior), 0.01
    top, bottom = q * (1 - q) + least * (1 - 2 * q) ** 2, (least * (1 - 2 * q) ** 2) ** 2
    assert query_laws.theorem9(prior, q, delta) == pytest.approx(
        top / bottom * math.log2(top / (delta * bottom))
    )
    kept = 1 - q * k / (k - 1)
    printed = 1 / (least * kept) * max(q / (k * kept * least), 1) * math.log2(k / delta)
    assert query_laws.theorem10(prior, q, delta) == pytest.approx(printed)
