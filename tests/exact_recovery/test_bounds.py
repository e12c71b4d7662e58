import itertools
import math

import numpy as np
import pytest
import scipy.stats
from hypothesis import given
from hypothesis import strategies as st

from lesc.bounds import converses, ldpc, miller_burshtein, near_rivals
from lesc.bounds.information import entropy
from lesc.bounds.parity import smallest_distance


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
        assert converses.any_query(p, locality) == pytest.approx(best, rel=1e-4)


@given(st.integers(3, 7), st.integers(8, 20), st.floats(1e-4, 0.5), st.integers(1, 5), st.integers(1, 50))
def test_near_rivals_are_within_our_bound(c, locality, p, weight, room):
    beta = float(smallest_distance(np.array(p), c, locality))
    n = locality * math.ceil(room * weight / min(beta, 1) / locality)
    assert near_rivals.expected(n, c, locality, p, weight) <= near_rivals.bound(n, c, beta, weight)


def test_entropy_against_scipy():
    for p in (0, 1e-4, 0.11, 0.5, 0.9):
        assert entropy(p) == pytest.approx(scipy.stats.entropy([p, 1 - p], base=2))


@pytest.mark.parametrize(("p", "locality"), [(0.01, 2), (0.05, 7), (0.3, 10)])
def test_theorem4_against_the_parity_of_every_labelling(p, locality):
    ones = [sum(labels) for labels in itertools.product([0, 1], repeat=locality)]
    even = sum(p**count * (1 - p) ** (locality - count) for count in ones if count % 2 == 0)
    assert even == pytest.approx((1 + (1 - 2 * p) ** locality) / 2)
    assert converses.gallager(p, locality) == pytest.approx(entropy(p) / entropy(even))


@pytest.mark.parametrize("locality", [2, 3])
def test_no_fewer_queries_touch_every_element(locality):
    queries = list(itertools.combinations(range(6), locality))
    designs = (design for m in range(1, 4) for design in itertools.combinations(queries, m))
    fewest = min(len(design) for design in designs if len(set().union(*design)) == 6)
    assert converses.coverage(locality) == pytest.approx(fewest / 6)


@pytest.mark.parametrize(("c", "locality"), [(3, 7), (4, 7), (3, 10), (6, 10), (9, 10)])
def test_theorem11_against_its_ratios_on_a_dense_grid(c, locality):
    def holds(p, factor, beta):
        x = np.geomspace(1e-12, 0.5, 400_000)  # Each is a candidate for γ, too.
        exponent = 1 - np.log2(1 + (1 - 2 * x) ** locality)
        first = np.where(x >= beta, (x * np.log2(factor) + entropy(x)) / exponent, -np.inf)
        return np.any(np.maximum(np.maximum.accumulate(first), entropy(p) / exponent) < c / locality)

    def repaired(p):
        beta = 2 / locality * (2 * locality**2 * p * (1 - p) * math.exp(1.5 * c)) ** (-1 / (c - 2))
        return holds(p, 2 * math.sqrt(p * (1 - p)), beta)

    def printed(p):
        return holds(p, math.sqrt(2 * p * (1 - p)), 2 / locality * math.exp(-12 - 6 * math.log(locality) / c))

    p_max = miller_burshtein.largest_prior(c, locality, "like_for_like", allow_empty=True)
    assert repaired(p_max * 0.999)
    assert not repaired(p_max * 1.001)
    assert printed(1e-4) == (miller_burshtein.largest_prior(c, locality, "printed") > 0)
