"""Adaptive strategies and stars of four, against brute force."""

import itertools
from functools import cache

import numpy as np
import pytest

from lesc.bounds import adaptive, blocks
from lesc.experiments.approximate_recovery import open_problems


def test_the_best_adaptive_strategy_by_listing_the_labellings():
    n, p = 5, 0.3
    labels, chances = blocks.labellings(n), blocks.chances(n, p)

    @cache
    def errors(possible, queries):
        rows = np.array(possible, int)
        if not queries:
            return np.minimum(chances[rows] @ labels[rows], chances[rows] @ (1 - labels[rows])).sum()
        splits = (labels[rows, u] == labels[rows, v] for u, v in itertools.combinations(range(n), 2))
        return min(sum(errors(tuple(rows[side]), queries - 1) for side in (same, ~same)) for same in splits)

    for m in range(1, n):
        assert adaptive.least_distortion(n, m, p) == pytest.approx(errors(tuple(range(2**n)), m) / n)


def test_stars_of_four_have_their_formula_and_win_up_to_0243():
    p = 0.24
    star = blocks.distortion(4, open_problems.COMMON_LABEL_STAR, p)
    assert star == pytest.approx((3 * p**2 + 4 * (1 - p) * p**3) / 4)
    (row,) = (row for row in open_problems.common_label(0.12) if row["p"] == p)
    assert (row["with_stars"], row["same_cluster"]) == pytest.approx((0.0744, 0.0749), abs=5e-5)
    assert row["wins_up_to"] == pytest.approx(0.243, abs=5e-4)
