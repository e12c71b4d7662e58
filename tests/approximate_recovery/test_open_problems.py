import itertools
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lesc.bounds import blocks, distortion, envelope, same_cluster_optimum, trees
from lesc.experiments.approximate_recovery.open_problems import COMMON_LABEL_PATH


def in_rationals(n, queries, p):
    """The optimal decoder, by a literal loop over the labellings."""
    mass = {}
    for labels in itertools.product((0, 1), repeat=n):
        said = tuple(
            q.function >> sum(labels[u] << at for at, u in enumerate(q.elements)) & 1 for q in queries
        )
        for element, label in enumerate(labels):
            mass.setdefault((said, element), [0, 0])[label] += p ** sum(labels) * (1 - p) ** (n - sum(labels))
    return sum(map(min, mass.values())) / n


@pytest.mark.parametrize(
    ("p", "optimum", "size", "path", "at_two_thirds"),
    [
        (0.05, 0.017938, 3, 0.004042, 0.00725),
        (0.1, 0.04285, 5, 0.015667, 0.0238),
        (0.3, 0.14769, 53, 0.123, 0.09692),
    ],
)
def test_independently_computed_values(p, optimum, size, path, at_two_thirds):
    assert same_cluster_optimum.distortion(p, np.array([0.5, 2 / 3])) == pytest.approx(
        [optimum, at_two_thirds], abs=1e-6
    )
    assert same_cluster_optimum.best_size(p) == size
    assert blocks.distortion(3, COMMON_LABEL_PATH, p) == pytest.approx(path, abs=1e-6)


@given(st.floats(0.001, 0.5), st.floats(0, 1))
def test_the_optimum_lies_between_conjecture1_and_theorem7(p, rate):
    low, high = (
        distortion.same_cluster_conjectured(p, np.array(rate)),
        distortion.same_cluster_achievable(p, np.array(rate)),
    )
    assert low - 1e-12 <= same_cluster_optimum.distortion(p, rate) <= high + 1e-12


@pytest.mark.parametrize("size", [2, 3, 4, 5])
@pytest.mark.parametrize("p", [Fraction(1, 10), Fraction(7, 20)])
def test_the_best_tree_in_rationals(size, p):
    ((least, tree),) = trees.best(size, [float(p)])
    assert trees.Tree.parsed(str(tree)) == tree
    assert least == pytest.approx(in_rationals(size, tree.queries, p), abs=1e-12)


@pytest.mark.parametrize("p", [0.05, 0.3, 0.5])
def test_no_design_with_cycles_or_single_labels_beats_the_trees(p):
    points = [(0, p), (1, 0), *((1 - 1 / size, trees.best(size, [p])[0][0]) for size in (2, 3, 4))]
    candidates = blocks.all_pair_queries(4, list(blocks.PAIR_FUNCTIONS.values()), single_labels=True)
    for m in (1, 2, 3):
        assert next(blocks.exhaustive(4, candidates, m, [p]))[0] >= envelope.lowest(points, m / 4) - 1e-12


def test_the_exhaustive_search_against_rationals_over_all_sixteen_functions():
    candidates = blocks.all_pair_queries(3, range(16), single_labels=False)
    least = min(in_rationals(3, design, Fraction(1, 5)) for design in itertools.combinations(candidates, 2))
    ours = blocks.all_pair_queries(3, list(blocks.PAIR_FUNCTIONS.values()), single_labels=True)
    assert next(blocks.exhaustive(3, ours, 2, [0.2]))[0] == pytest.approx(least)
