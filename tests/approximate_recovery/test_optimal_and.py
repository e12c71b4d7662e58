import itertools

import numpy as np
import pandas as pd
import pytest

from lesc.bounds import and_designs
from lesc.experiments.approximate_recovery import optimal_and


@pytest.mark.parametrize("p", [0.2, 0.5])
def test_optimal_and_distortion_against_brute_force_over_all_small_designs(p):
    words = np.array(list(itertools.product([0, 1], repeat=4)))
    chances = np.where(words, p, 1 - p).prod(axis=1)
    for m in range(1, 7):
        least = 1
        for design in map(np.array, itertools.combinations(itertools.combinations(range(4), 2), m)):
            _, seen = np.unique(words[:, design].prod(axis=2), axis=0, return_inverse=True)
            wrong = sum(
                np.minimum(*(np.bincount(seen, chances * (column == a)) for a in (0, 1))).sum()
                for column in words.T
            )
            assert and_designs.distortion(p, np.bincount(design.ravel(), minlength=4)) == pytest.approx(
                wrong / 4
            )
            least = min(least, wrong / 4)
        assert and_designs.least_distortion(p, m / 4) == pytest.approx(least)


def test_belief_propagation_reaches_that_optimum():
    table = pd.DataFrame(optimal_and.simulate(seed=1, n=1000, p=0.4, max_rate=1.5, rate_step=0.25, trials=10))
    assert set(table.design) == {"matching", "regular", "random"}
    assert table.error.to_numpy() == pytest.approx(table.optimum, abs=0.02)
