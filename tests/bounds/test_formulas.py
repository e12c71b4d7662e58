import itertools
import math
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from project import ROOT

from lesc.bounds import algorithm2_error, and_distortion, converses, distortion, ldpc, miller_burshtein
from lesc.bounds.information import entropy, inverse_entropy
from lesc.decoders.algorithm2 import thresholds

EVALUATE = {
    "ldpc.p_max": lambda r: ldpc.largest_prior(int(r.c), int(r.locality), r.reading),
    "miller_burshtein.p_max": lambda r: miller_burshtein.largest_prior(int(r.c), int(r.locality), r.reading),
    "gallager.rate": lambda r: converses.gallager(r.p, r.locality)[0],
    "any_query.rate": lambda r: converses.any_query(r.p, r.locality)[0],
    "distortion_floor.distortion": lambda r: distortion.floor(r.p, np.array([r.rate]), r.locality, r.reading)[
        0
    ],
    "and_distortion.distortion": lambda r: and_distortion.printed(int(r.n), int(r.m), r.p),
    "algorithm2_error.error": lambda r: algorithm2_error.error([1 - r.p, r.p], r.q, int(r.d)),
}


def test_an_independent_evaluation_agrees():
    values = pd.read_csv(ROOT / "tests/data/independent-values.csv")
    assert set(values.quantity) == set(EVALUATE)
    for row in values.itertuples():
        assert EVALUATE[row.quantity](row) == pytest.approx(row.value, abs=2e-5), row


@pytest.mark.parametrize(("c", "locality"), [(3, 4), (4, 5), (5, 12), (6, 12), (9, 30)])
def test_theorem3_against_its_printed_ratio_on_a_dense_grid(c, locality):
    def needed(p):
        beta = 2 / locality * (2 * locality**2 * p * (1 - p) * math.exp(1.5 * c)) ** (-1 / (c - 2))
        x = np.geomspace(beta, 2 * p, 20_000) if beta <= 2 * p else np.array([])
        rivals = p * entropy(x / 2 / p) + (1 - p) * entropy(x / 2 / (1 - p))
        return np.max(rivals / (1 - np.log2(1 + (1 - 2 * x) ** locality)), initial=0)

    p_max = ldpc.largest_prior(c, locality)
    assert all(needed(p) < c / locality for p in np.linspace(0.02, 0.9999, 30) * p_max)
    assert needed(p_max * 1.0001) > c / locality


@given(st.integers(4, 200), st.data())
def test_no_proved_reading_undercuts_gallager(locality, data):
    c = data.draw(st.integers(3, locality - 1))
    for reading in ("printed", "exact_spectrum"):
        assert converses.gallager(ldpc.largest_prior(c, locality, reading), locality) <= c / locality + 1e-9


def test_theorem5_against_a_dense_grid_of_rho():
    rho = np.linspace(1e-4, 1 - 1e-9, 400_000)
    for p, locality in [(0.001, 10), (0.01, 2), (0.003, 4)]:
        allowed = rho[(1 - rho) * 2 * p * (1 - p) * locality / rho <= 0.5]
        best = max(entropy(p), converses.any_query_term(p, locality, allowed).max())
        assert converses.any_query(p, locality)[0] == pytest.approx(best, rel=1e-4)


@pytest.mark.parametrize("p", [1e-12, 0.01, 0.5])
@pytest.mark.parametrize("locality", [1, 2, 10_000])
def test_the_ends_of_the_ranges(p, locality):
    for bound in (converses.gallager, converses.any_query):
        assert bound([0, 0.5], locality) == pytest.approx([0, 1])
        assert entropy(p) <= bound(p, locality) <= 1 + 1e-9
    floor = distortion.floor(p, np.array([0, 1e-17, float(entropy(p)), 10]), locality)
    assert floor == pytest.approx([p, p, 0, 0], abs=1e-8)


@given(st.floats(0, 0.499))
def test_inverse_entropy(p):
    assert inverse_entropy(entropy(p)) == pytest.approx(p, abs=1e-12)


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
