import itertools
import math
from fractions import Fraction

import numpy as np
import pytest

from lesc import designs, oracle
from lesc.bounds import groups, silent_columns
from lesc.decoders import majority


@pytest.mark.parametrize(("n", "count"), [(7, 1), (7, 2), (8, 2), (8, 3), (4, 4)])
def test_the_exact_failure_is_the_decoders_over_all_labellings(n, count, rng):
    pairs, failure = designs.stars(groups.sizes(n, count)), 0
    assert len(pairs[0]) == n - count
    for labels in map(np.array, itertools.product([0, 1], repeat=n)):
        wrong = not np.array_equal(majority.decode(oracle.ask_same(labels, pairs, 0, rng)), labels)
        failure += wrong * 0.2 ** labels.sum() * 0.8 ** (n - labels.sum())
    assert groups.failure(n, count, 0.2) == pytest.approx(failure)


@pytest.mark.parametrize("p", [0.01, 0.2, 0.49])
@pytest.mark.parametrize("count", [2, 3, 4, 5])
def test_no_split_into_groups_beats_the_floor(p, count):
    splits = (
        sizes for sizes in itertools.combinations_with_replacement(range(1, 15), count) if sum(sizes) == 15
    )
    best = min(1 - np.prod(1 - groups.group_failure(sizes, p)) for sizes in splits)
    floor = groups.least_failure(15, count, p)
    assert floor <= best + 1e-12
    assert floor == pytest.approx(best) or count % 2 == 0  # An odd count can have odd sizes only.


@pytest.mark.parametrize("sockets", [2, 3, 4, 6])
def test_all_even_by_enumeration(sockets):
    placements = list(itertools.combinations(range(16), sockets))
    even = sum(not any(np.bincount(np.array(chosen) // 4) % 2) for chosen in placements)
    assert silent_columns.all_even(8, 2, 4, sockets) == Fraction(even, math.comb(16, sockets))


@pytest.mark.parametrize(("n", "p"), [(1024, 0.1), (5000, 0.2), (4096, 0.3)])
def test_theorem1_as_printed_against_the_exact_failure(n, p):
    divergence = math.log2(0.5 / p) / 2 + math.log2(0.5 / (1 - p)) / 2
    printed = divergence / (2 * n * math.log2(n))
    assert groups.theorem1_bound(n, p) == pytest.approx(printed)
    assert groups.failure(n, math.ceil(n * divergence / (2 * math.log2(n))), p) <= printed
