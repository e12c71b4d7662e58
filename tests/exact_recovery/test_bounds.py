import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lesc.bounds import converses, ldpc, near_rivals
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
        assert converses.any_query(p, locality)[0] == pytest.approx(best, rel=1e-4)


@given(st.integers(3, 7), st.integers(8, 20), st.floats(1e-4, 0.5), st.integers(1, 5), st.integers(1, 50))
def test_near_rivals_are_within_our_bound(c, locality, p, weight, room):
    beta = float(smallest_distance(np.array(p), c, locality))
    n = locality * math.ceil(room * weight / min(beta, 1) / locality)
    assert near_rivals.expected(n, c, locality, p, weight) <= near_rivals.bound(n, c, beta, weight)
