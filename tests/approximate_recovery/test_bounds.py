import itertools
import math
from fractions import Fraction

import numpy as np
import pytest
from scipy.optimize import brentq

from lesc.bounds import and_distortion, distortion


def bits(p):
    return -p * math.log2(p) - (1 - p) * math.log2(1 - p)


@pytest.mark.parametrize(("p", "rate", "locality"), [(0.5, 0.1, 2), (0.5, 0.5, 2), (0.2, 0.05, 3)])
def test_theorem6_and_the_rate_distortion_function_as_printed(p, rate, locality):
    least = brentq(lambda x: bits(x) - (bits(p) - rate), 1e-9, 0.5, xtol=1e-15)
    slope = (bits(least + 1e-6) - bits(least - 1e-6)) / 2e-6
    gap = (bits(p) - bits(least)) / (slope * (1 + math.exp(locality * slope)))
    assert distortion.rate_distortion(p, np.array([rate]))[0] == pytest.approx(least)
    assert distortion.floor(p, np.array([rate]), locality)[0] - least == pytest.approx(gap, rel=1e-6)


@pytest.mark.parametrize(("p", "m", "n"), [(0.5, 1, 4), (0.3, 2, 5), (0.1, 1, 3)])
def test_theorem7_and_conjecture1_as_printed(p, m, n):
    # If m answers reveal m labels, the other items are all given label 0.
    labellings = itertools.product([0, 1], repeat=n)
    wrong = sum(p ** sum(x) * (1 - p) ** (n - sum(x)) * sum(x[m:]) / n for x in labellings)
    rate = np.array([m / n])
    assert distortion.same_cluster_achievable(p, rate)[0] == pytest.approx(wrong)
    assert distortion.same_cluster_conjectured(p, rate)[0] == pytest.approx(p * (1 - m / (n * bits(p))))


@pytest.mark.parametrize(("n", "m"), [(2, 0), (2, 3), (5, 4), (30, 25)])
def test_theorem8_equals_the_printed_sum_in_rationals(n, m):
    p, touch = Fraction(3, 10), Fraction(2, n)

    def onto(size, d):
        return sum((-1) ** i * math.comb(size, i) * (size - i) ** d for i in range(size + 1))

    total = p * (1 - touch) ** m
    for d in range(1, m + 1):
        inner = sum(math.comb(n, j) * Fraction(onto(j, d), n**d) * (1 - p) ** j * p for j in range(1, d + 1))
        total += math.comb(m, d) * touch**d * (1 - touch) ** (m - d) * inner
    assert and_distortion.printed(n, m, 0.3) == pytest.approx(float(total), rel=1e-12)


def test_theorem8s_scheme_by_brute_force():
    pairs, total = list(itertools.combinations(range(4), 2)), 0
    for labels in itertools.product([0, 1], repeat=4):
        for asked in itertools.product(pairs, repeat=2):
            found = {u for pair in asked if labels[pair[0]] and labels[pair[1]] for u in pair}
            total += 0.3 ** sum(labels) * 0.7 ** (4 - sum(labels)) * (sum(labels) - len(found)) / 4 / 36
    assert and_distortion.of_scheme(4, 2, 0.3) == pytest.approx(total)


def test_theorem8_at_a_million():
    assert and_distortion.printed(10**6, 10**6, 0.5) == pytest.approx(0.5 / math.e, rel=1e-7)
