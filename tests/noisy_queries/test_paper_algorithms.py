import itertools
import math
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from lesc import designs, oracle
from lesc.bounds import and_distortion
from lesc.decoders import algorithm1, algorithm2
from lesc.experiments.approximate_recovery import and_scheme
from lesc.experiments.noisy_queries import algorithm1_sweep, algorithm2_sweep, survey

CASES = list(itertools.product([("1/2", "1/2"), ("1/2", "3/10", "1/5")], ["0", "1/10", "3/10"]))


def by_pair(answers):
    return {frozenset(pair): y for *pair, y in zip(answers.left, answers.right, answers.value, strict=True)}


def literal_algorithm1(answers, size, prior, q):
    """The first stage's components, and the clusters that the printed rule gives each other element."""
    y, anchors = by_pair(answers), range(size)
    closest = min(a + b for a, b in itertools.combinations(prior, 2))
    theta = (size - 2) * (2 * q * (1 - q) + closest * (1 - 2 * q) ** 2 / 2)
    graph = nx.empty_graph(size)
    for u, v in itertools.combinations(anchors, 2):
        if sum(int(y[frozenset((u, z))] ^ y[frozenset((v, z))]) for z in anchors if z not in (u, v)) <= theta:
            graph.add_edge(u, v)
    parts = sorted(nx.connected_components(graph), key=min)
    joins = {
        u: [i for i, part in enumerate(parts) if sum(y[frozenset((u, v))] for v in part) >= len(part) / 2]
        for u in range(size, answers.n)
    }
    return parts, joins


@pytest.mark.parametrize(("prior", "q"), CASES)
def test_algorithm1_against_the_pseudo_code(prior, q, rng):
    prior, q = list(map(Fraction, prior)), Fraction(q)
    shares = list(map(float, prior))
    for size in (2, 6, 12, 22):
        answers = oracle.ask_same(
            oracle.draw_labels(40, shares, rng), designs.anchored(40, size), float(q), rng
        )
        found = algorithm1.decode(answers, size, shares, float(q))
        parts, joins = literal_algorithm1(answers, size, prior, q)
        assert [set(np.flatnonzero(found[:size] == i)) for i in range(found.max() + 1)] == parts
        assert all(found[u] in clusters for u, clusters in joins.items() if clusters)


@pytest.mark.parametrize(("prior", "q"), CASES)
def test_algorithm2_against_the_pseudo_code(prior, q, rng):
    prior, q, k, d = list(map(Fraction, prior)), Fraction(q), len(prior), 10
    shares = list(map(float, prior))
    answers = oracle.ask_and(oracle.draw_labels(80, shares, rng), designs.ring(80, d, rng), k, float(q), rng)
    expected = []
    for u in range(80):
        label = 0
        for i in range(1, k):
            cutoff = d * q / (k - 1) + d * prior[i] / 2 * (1 - q * k / (k - 1))
            if sum(y == i for pair, y in by_pair(answers).items() if u in pair) >= math.ceil(cutoff):
                label = i
                break
        expected.append(label)
    assert algorithm2.decode(answers, shares, float(q)).tolist() == expected


def close(row, expected):
    return abs(row["error"] - expected) < row["ci_high"] - row["ci_low"]


@pytest.mark.parametrize("prior", [[0.5, 0.5], [0.2, 0.3, 0.5]])
def test_simulated_algorithm2_has_the_exact_error(prior):
    rows = algorithm2_sweep.simulate([2, 10, 30], seed=1, n=200, prior=prior, q=0.15, trials=200)
    assert all(close(row, row["theory"]) for row in rows)


def test_simulated_theorem8_has_the_schemes_distortion():
    rows = and_scheme.simulate(seed=1, n=10, p=0.4, max_rate=1, rate_step=0.25, trials=1000)
    assert all(close(row, and_distortion.of_scheme(10, row["m"], 0.4)) for row in rows)


def test_a_failed_first_stage_counts_as_all_wrong():
    failed, fine = algorithm1_sweep.simulate([2, 30], seed=1, n=60, prior=[0.5, 0.5], q=0, trials=20)
    assert (failed["error"], failed["first_stage_failures"], failed["queries"]) == (1, 1, 117)
    assert (fine["error"], fine["first_stage_failures"]) == (0, 0)


def test_the_survey_follows_the_theory_for_each_threshold():
    rows = survey.simulate(1, 100, 100, 10, 105, [1, 2, 3, 4], 50)
    assert [row["error"] for row in rows] == pytest.approx([row["theory"] for row in rows], abs=0.015)
    assert [row["error"] for row in rows if row["degree"] == 2 and row["threshold"] > 1] == [0.5] * 3
