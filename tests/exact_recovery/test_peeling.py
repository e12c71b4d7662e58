"""The proof of the floor of 2n/Δ, on designs too large to list."""

import numpy as np
import pytest
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

from lesc.bounds import groups
from lesc.experiments.exact_recovery.peeling import every_design, peel


def test_every_design_is_listed_once():
    # Elements in the first query, the second or both: a + c ≤ 2 and b + c ≤ 2.
    assert len(list(every_design(2, 2))) == 9 + 4 + 1


@pytest.mark.parametrize("locality", [2, 3, 4])
def test_a_design_has_a_crowded_set_or_keeps_to_the_count(rng, locality):
    m, outcomes = 60, set()
    for _ in range(150):
        places = rng.permutation(np.repeat(range(m), locality))
        degrees = rng.choice([1, 2, 3], len(places), p=rng.dirichlet([0.5, 4, 1]))
        design = [frozenset(own) for own in np.split(places, np.cumsum(degrees)) if len(own)]
        rounds = rng.choice([3, 10, 60])
        crowded, spare_places = peel(design, m, locality, rounds)
        outcomes.add(bool(crowded))
        if crowded:
            is_asked = csr_array([[query in design[element] for query in range(m)] for element in crowded])
            assert -1 in maximum_bipartite_matching(is_asked, perm_type="column")
        else:
            assert spare_places >= 0
            assert len(design) <= locality * m / 2 + (locality + 0.5) * m / rounds
    assert outcomes == {True, False}


def test_equal_groups_need_not_fail_least_but_the_floor_holds():
    equal, unequal = (1 - np.prod(1 - groups.group_failure(sizes, 0.1)) for sizes in ([2, 2], [1, 3]))
    assert (equal, unequal) == pytest.approx((0.19, 0.1252))
    assert groups.least_failure(4, 2, 0.1) == pytest.approx(unequal)
