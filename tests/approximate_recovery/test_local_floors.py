import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import minimize_scalar
from scipy.special import entr

from lesc import codes
from lesc.bounds import blocks, converses, distortion, local_floors
from lesc.bounds.information import entropy


@pytest.mark.parametrize(
    ("p", "locality", "rate", "floor"),
    [
        (0.5, 1, 0.5, 0.25),
        (0.5, 2, 0.5, 0.130464),
        (0.5, 2, 0.25, 0.315232),
        (0.5, 3, 0.5, 0.121752),
        (0.5, 10, 0.05, 0.410573),
        (0.1, 3, 0.25, 0.040305),
        (0.1, 10, 0.25, 0.035626),
    ],
)
def test_the_floor_has_its_separately_computed_values(p, locality, rate, floor):
    assert local_floors.distortion(p, rate, locality) == pytest.approx(floor, abs=1e-6)


@pytest.mark.parametrize(("p", "locality", "rate"), [(0.5, 2, 0.6), (0.2, 5, 0.3), (0.1, 40, 0.1)])
def test_the_floor_is_the_best_that_the_proofs_inequality_gives(p, locality, rate):
    unforced = 1 - rate / (locality * entropy(p))

    def given_by(t):
        return (entropy(p) - rate + unforced * math.log2(1 - t)) / math.log2((1 - t) / t)

    best = minimize_scalar(lambda t: -given_by(t), bounds=(1e-6, 0.499), options=dict(xatol=1e-10))
    assert local_floors.distortion(p, rate, locality) == pytest.approx(-best.fun, rel=1e-6)


@settings(max_examples=300)
@given(st.integers(1, 4), st.integers(4, 8), st.floats(0.01, 0.5), st.data())
def test_no_random_design_beats_a_floor(locality, n, p, data):
    elements = st.permutations(range(n)).map(lambda order: tuple(order[:locality]))
    query = st.builds(blocks.Query, elements, st.integers(0, 2**2**locality - 1))
    queries = data.draw(st.lists(query, min_size=1, max_size=n))
    rate = len(queries) / n
    assert blocks.distortion(n, queries, p) >= local_floors.distortion(p, rate, locality) - 1e-12

    said, chances = blocks.answers(queries, blocks.labellings(n)), blocks.chances(n, p)
    bits = entr(np.bincount(said, chances)).sum() / math.log(2)
    assert bits <= len(queries) * local_floors.answer_entropy(p, locality) + 1e-12
    if rate < local_floors.lone_elements(locality):
        assert 1 - sum(chances[said == answers].max() for answers in set(said)) >= p - 1e-12


@pytest.mark.parametrize("locality", [1, 2, 3, 4, 10, 100, 1000])
@pytest.mark.parametrize("p", [0.001, 0.05, 0.3, 0.5])
def test_theorems_5_and_6_lie_under_our_floors(p, locality):
    rate = np.linspace(0, 1, 2001) * entropy(p)
    for reading in distortion.FLOOR_READINGS:
        theorem6 = distortion.floor(p, rate, locality, reading)
        assert (theorem6 <= local_floors.distortion(p, rate, locality) + 1e-9).all()
    assert converses.any_query(p, locality) <= entropy(p) / local_floors.answer_entropy(p, locality) + 1e-9


def test_the_last_inequality_in_the_proof_of_theorem6():
    locality = np.arange(3, 100_000)
    v = locality * np.log(locality) / (locality - 1)
    assert (v / np.sqrt(2 * locality * np.log(2)) + 1 / (1 + np.exp(v))).max() == pytest.approx(
        0.9695, abs=1e-4
    )


def test_the_floors_gap_is_of_order_one_over_locality():
    rate = np.array([0.5])
    gaps = [
        size * (local_floors.distortion(0.5, rate, size) - distortion.rate_distortion(0.5, rate))
        for size in (100, 1000)
    ]
    assert gaps[0] == pytest.approx(gaps[1], rel=0.01)
    assert gaps[0] > 0.02


def test_the_entropy_bound_alone_is_within_7_percent_of_gallagers():
    p = np.geomspace(1e-5, 0.5, 5000)
    assert (entropy(p) / local_floors.answer_entropy(p, 10) / converses.gallager(p, 10)).min() > 0.93


@pytest.mark.parametrize(("locality", "p", "ratio"), [(2, 0.01, 1.74), (2, 0.1, 1.45), (3, 0.01, 1.58)])
def test_small_xor_queries_are_as_far_from_gallagers_bound_as_the_docs_say(locality, p, ratio):
    queries, n = codes.xor_design(50_000, p, locality).shape
    assert queries / n / converses.gallager(p, locality) == pytest.approx(ratio, abs=0.02)
