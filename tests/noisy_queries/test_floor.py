import itertools
import math
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lesc.bounds import anchors, noisy_floor


def channel(query, k, q):
    """The chance of each answer, by the two labels. It is written from the paper's model alone."""
    answers = k if query == "and" else 2
    chances = np.full((k, k, answers), q / (answers - 1))
    for left, right in itertools.product(range(k), repeat=2):
        chances[left, right, int(left == right) * (left if query == "and" else 1)] = 1 - q
    return chances


def by_brute_force(query, prior, q, d):
    seen = (channel(query, len(prior), q) * np.array(prior)[:, None]).reshape(len(prior), -1)
    right = 0
    for outcomes in itertools.combinations_with_replacement(range(seen.shape[1]), d):
        ways = math.factorial(d) / math.prod(map(math.factorial, Counter(outcomes).values()))
        right += ways * (prior * seen[:, list(outcomes)].prod(axis=1)).max()
    return 1 - right


QUERIES = st.sampled_from(["and", "same"])
PRIORS = st.lists(st.sampled_from([1, 1, 2, 3, 9, 200]), min_size=2, max_size=4).map(
    lambda weights: np.array(weights) / sum(weights)
)
NOISE = st.sampled_from([0, 0.01, 0.1, 0.25, 0.4999, 0.5, 2 / 3, 0.9, 1])


@given(QUERIES, PRIORS, NOISE)
def test_one_elements_error_by_brute_force(query, prior, q):
    expected = [by_brute_force(query, prior, q, d) for d in range(5)]
    assert noisy_floor.with_partners_known(query, prior, q, 4) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize("query", ["and", "same"])
@pytest.mark.parametrize(("prior", "q"), [([0.5, 0.5], 0.45), ([0.9, 0.1], 0.3), ([0.02, 0.98], 0.48)])
def test_the_integral_agrees_with_binomial_tails_at_large_degrees(query, prior, q):
    degrees, walk = np.arange(540, 630), noisy_floor.Walk.of(query, 2, q)
    by_tails = noisy_floor.with_partners_known(query, prior, q, 629)[degrees]
    assert noisy_floor._near(585, degrees, query, np.array(prior), walk) == pytest.approx(by_tails, abs=1e-9)


@pytest.mark.parametrize(
    ("query", "prior", "q", "d", "alone", "floor"),
    [
        ("and", [0.5, 0.5], 0.105, 14, 0.00777, 0.00777),
        ("and", [0.5, 0.5], 0.3, 8, 0.208395, 0.208395),
        ("and", [0.8, 0.2], 0.105, 4, 0.133206, 0.133206),
        ("and", [0.2] * 5, 0.105, 16, 0.0502786, 0.0502786),
        ("same", [0.5, 0.5], 0.105, 4, 0.0307597, 0.0202947),
        ("same", [0.5, 0.3, 0.2], 0.15, 10, 0.0349714, 0.0349714),
        ("same", [0.2] * 5, 0.105, 16, 0.0391916, 0.0391916),
    ],
)
def test_separately_computed_values(query, prior, q, d, alone, floor):
    assert noisy_floor.with_partners_known(query, prior, q, d)[d] == pytest.approx(alone, abs=1e-6)
    assert noisy_floor.error(query, prior, q, d) == pytest.approx(floor, abs=1e-6)


def bayes_error(query, prior, q, n, pairs):
    labellings = np.array(list(itertools.product(range(len(prior)), repeat=n)))
    joint = np.array(prior)[labellings].prod(axis=1)[:, None]
    for left, right in pairs:
        answer = channel(query, len(prior), q)[labellings[:, left], labellings[:, right]]
        joint = (joint[:, :, None] * answer[:, None, :]).reshape(len(labellings), -1)
    has_label = labellings.T[:, None, :] == np.arange(len(prior))[:, None]
    return 1 - (has_label @ joint).max(axis=1).sum(axis=1).mean()


@pytest.mark.parametrize("query", ["and", "same"])
@pytest.mark.parametrize(
    ("prior", "q", "n"), [([0.5, 0.5], 0.1, 5), ([0.8, 0.2], 0.3, 5), ([0.2, 0.5, 0.3], 0.15, 4)]
)
def test_no_small_graph_has_a_bayes_error_below_the_floor(query, prior, q, n):
    every_pair = list(itertools.combinations(range(n), 2))
    for m in range(len(every_pair) + 1):
        graphs = itertools.combinations(every_pair, m)
        least = min(bayes_error(query, prior, q, n, pairs) for pairs in graphs)
        assert least >= noisy_floor.error(query, prior, q, 2 * m / n) - 1e-12


def test_a_matching_of_and_queries_meets_the_floor():
    on_a_matching = bayes_error("and", [0.5, 0.5], 0.1, 4, [(0, 1), (2, 3)])
    assert noisy_floor.error("and", [0.5, 0.5], 0.1, 1) == pytest.approx(on_a_matching)


@pytest.mark.parametrize("q", [0, 0.105, 0.45])
def test_it_is_never_below_the_floor_of_a_majority(q):
    degrees = np.arange(200)
    by_majority = [anchors.and_floor(d / 2, q) for d in degrees]
    assert (noisy_floor.error("and", [0.5, 0.5], q, degrees) >= np.array(by_majority) - 1e-9).all()


@given(QUERIES, PRIORS, st.sampled_from([0, 0.1, 0.3]), st.sampled_from([0.3, 0.05, 0.001]))
def test_the_least_degree_is_where_the_floor_meets_the_target(query, prior, q, target):
    if prior.min() > 0.02:
        degree = noisy_floor.least_degree(query, prior, q, target)
        reached = noisy_floor.error(query, prior, q, degree)
        assert reached == pytest.approx(min(target, 1 - prior.max()), abs=1e-8)


def test_too_few_partners_put_the_target_out_of_reach():
    assert noisy_floor.least_degree("same", [0.5, 0.5], 0.3, 0.22, most=2) is None
    assert noisy_floor.least_degree("same", [0.5, 0.5], 0.3, 0.216, most=4) == pytest.approx(3)


def test_answers_that_tell_almost_nothing_leave_a_floor_just_below_a_guess(monkeypatch):
    monkeypatch.setattr(noisy_floor, "FAR_ENOUGH", 200)
    assert 0.37 < noisy_floor.error("same", [0.6, 0.3, 0.1], 0.499, 10) < 0.39
